//! The cutting hierarchy, as its users walk it.

use alloc::vec::Vec;
use core::ops::Range;

use polysect_dcel::{PieceIter, Pieces, PolygonError};

/// A binary tree of balanced cuts for each component of a polygon. It takes O(n) memory.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Hierarchy {
    /// The roots, and then all other nodes, siblings side by side.
    pub(crate) nodes: Vec<Record>,
    pub(crate) root_count: usize,
    pub(crate) leaves: Pieces,
    /// For each of the leaves' indices, its position along the boundary.
    pub(crate) positions: Vec<u32>,
    pub(crate) depth: usize,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub(crate) struct Record {
    /// The first of the two children, or 0 for a leaf.
    pub(crate) children: u32,
    pub(crate) diagonal: [u32; 2],
    pub(crate) first_leaf: u32,
}

impl Hierarchy {
    /// The tree of each component: one for a simple polygon, none for one without area.
    pub fn roots(&self) -> impl ExactSizeIterator<Item = Node<'_>> {
        (0..self.root_count).map(|index| {
            let next = self.nodes[..self.root_count].get(index + 1);
            let end = next.map_or(self.leaves.len(), |root| root.first_leaf as usize);
            Node { tree: self, index, end }
        })
    }

    /// The pieces that were not cut further, in depth-first order. They tile the polygon.
    pub fn leaves(&self) -> &Pieces {
        &self.leaves
    }

    /// The leaves, without a copy.
    pub fn into_leaves(self) -> Pieces {
        self.leaves
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The most cuts between a root and a leaf.
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// A fault of the input, if it had to be repaired.
    pub fn repaired(&self) -> Option<&PolygonError> {
        self.leaves.repaired()
    }
}

/// The leaves.
impl<'a> IntoIterator for &'a Hierarchy {
    type Item = &'a [u32];
    type IntoIter = PieceIter<'a>;

    fn into_iter(self) -> PieceIter<'a> {
        self.leaves.iter()
    }
}

/// A piece of the polygon in a [`Hierarchy`].
#[derive(Clone, Copy)]
pub struct Node<'a> {
    tree: &'a Hierarchy,
    index: usize,
    end: usize,
}

impl Node<'_> {
    /// A number below [`Hierarchy::node_count`], under which to keep data of one's own.
    pub fn index(self) -> usize {
        self.index
    }

    /// The indices of the two vertices between which this piece was cut, unless it is a leaf.
    pub fn diagonal(self) -> Option<[u32; 2]> {
        let record = &self.tree.nodes[self.index];
        (record.children != 0).then_some(record.diagonal)
    }

    /// The pieces to the right and to the left of the diagonal, unless this is a leaf.
    pub fn children(self) -> Option<[Self; 2]> {
        let index = self.tree.nodes[self.index].children as usize;
        (index != 0).then(|| {
            let end = self.tree.nodes[index + 1].first_leaf as usize;
            [Self { index, end, ..self }, Self { index: index + 1, ..self }]
        })
    }

    /// Which of [`Hierarchy::leaves`] make up this piece.
    pub fn leaves(self) -> Range<usize> {
        self.tree.nodes[self.index].first_leaf as usize..self.end
    }

    /// The indices of this piece's m vertices, counter-clockwise. O(m log m).
    pub fn ring(self) -> Vec<u32> {
        let Hierarchy { leaves, positions, .. } = self.tree;
        let offset = |leaf: usize| leaf.checked_sub(1).map_or(0, |last| leaves.ends()[last]);
        let entries = offset(self.leaves().start) as usize..offset(self.end) as usize;
        let mut ring: Vec<_> = entries.map(|at| (positions[at], leaves.indices()[at])).collect();
        ring.sort_unstable();
        ring.dedup();
        ring.into_iter().map(|(_, index)| index).collect()
    }
}

impl core::fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Node")
            .field("index", &self.index)
            .field("diagonal", &self.diagonal())
            .field("leaves", &self.leaves())
            .finish()
    }
}
