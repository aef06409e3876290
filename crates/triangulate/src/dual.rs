//! The dual graph of a triangulation.

use alloc::vec::Vec;

use polysect_dcel::NO_TWIN;

use crate::Triangles;

/// A node for each triangle, and a link for each diagonal between two.
///
/// For a simple polygon this is a tree with at least two leaves (or one node). Each hole that
/// touches nothing, and each lone point inside, adds one cycle. Building takes O(n).
///
/// ```
/// use polysect_triangulate::{DualGraph, Polygon, triangulate};
///
/// let dart = Polygon::from_ring([[0, 0], [2, 1], [4, 0], [2, 4]]);
/// let dual = DualGraph::new(&triangulate(&dart)?);
/// assert_eq!(dual.links().collect::<Vec<_>>(), [[0, 1]]);
/// assert!(dual.ears().all(|ear| ear.tip == 0 || ear.tip == 2));
/// # Ok::<(), polysect_triangulate::PolygonError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DualGraph {
    twins: Vec<u32>,
    ears: Vec<Ear>,
}

/// A triangle with two boundary edges and one diagonal: a leaf of the [`DualGraph`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Ear {
    /// The triangle.
    pub triangle: u32,
    /// The vertex between its two boundary edges.
    pub tip: u32,
}

impl DualGraph {
    /// The dual graph of these triangles.
    pub fn new(triangles: &Triangles) -> Self {
        let twins = triangles.adjacency();
        let ear = |(triangle, (sides, corners)): (u32, (&[u32], [u32; 3]))| {
            let mut diagonals = (0..3).filter(|&side| sides[side] != NO_TWIN);
            let only = diagonals.next().filter(|_| diagonals.next().is_none())?;
            Some(Ear { triangle, tip: corners[(only + 2) % 3] })
        };
        let ears = (0..).zip(twins.chunks_exact(3).zip(triangles.iter())).filter_map(ear).collect();
        Self { twins, ears }
    }

    /// The number of nodes.
    pub fn len(&self) -> usize {
        self.twins.len() / 3
    }

    /// Whether there are no nodes.
    pub fn is_empty(&self) -> bool {
        self.twins.is_empty()
    }

    /// The triangles that share a diagonal with this one; none if there is no such triangle.
    pub fn neighbours(&self, triangle: u32) -> impl Iterator<Item = u32> + Clone {
        let sides = self.twins.chunks_exact(3).nth(triangle as usize).unwrap_or_default();
        sides.iter().filter(|&&twin| twin != NO_TWIN).map(|twin| twin / 3)
    }

    /// The two triangles beside each diagonal, the lesser first.
    pub fn links(&self) -> impl Iterator<Item = [u32; 2]> + Clone {
        let diagonals = (0..).zip(&self.twins).filter(|&(half, &twin)| twin < half);
        diagonals.map(|(half, twin)| [twin / 3, half / 3])
    }

    /// The leaves, in the order of the triangles.
    pub fn ears(&self) -> impl ExactSizeIterator<Item = Ear> + Clone {
        self.ears.iter().copied()
    }
}
