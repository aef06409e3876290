//! The result: convex pieces, which of them meet, and how few there could be.

use alloc::vec::Vec;

use polysect_dcel::{PieceIter, Pieces, Point, Polygon, PolygonError};

/// A stretch of a piece's boundary that it shares with another piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Portal {
    /// The piece on the other side.
    pub neighbour: u32,
    /// The vertices at which the stretch starts and ends, counter-clockwise round its own piece.
    /// Within a [distance](crate::PartitionOptions::within) they are the ends of the diagonal along
    /// which the two pieces meet, and need not be corners of either.
    pub ends: [u32; 2],
}

/// A polygon's convex pieces.
///
/// ```
/// use polysect_partition::{Polygon, partition};
///
/// let ell = Polygon::from_ring([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
/// let partition = partition(&ell)?;
/// assert_eq!((partition.pieces().len(), partition.lower_bound()), (2, 2));
/// assert_eq!(partition.portals(0)[0].neighbour, 1);
/// # Ok::<(), polysect_partition::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Partition {
    pub(crate) pieces: Pieces,
    pub(crate) portals: Vec<Portal>,
    pub(crate) portal_ends: Vec<u32>,
    lower_bound: usize,
}

impl Partition {
    /// The pieces, as counter-clockwise lists of vertex indices.
    #[inline]
    pub fn pieces(&self) -> &Pieces {
        &self.pieces
    }

    /// The pieces, without the rest.
    pub fn into_pieces(self) -> Pieces {
        self.pieces
    }

    /// The vertices of each piece in turn.
    #[inline]
    pub fn iter(&self) -> PieceIter<'_> {
        self.pieces.iter()
    }

    /// The owned buffers: the pieces, the portals of one piece after another, and where each
    /// piece's portals end in that list.
    pub fn into_buffers(self) -> (Pieces, Vec<Portal>, Vec<u32>) {
        (self.pieces, self.portals, self.portal_ends)
    }

    /// Where a piece meets others: its edges in the adjacency graph. Empty if there is no such
    /// piece.
    #[inline]
    pub fn portals(&self, piece: usize) -> &[Portal] {
        let Some(&end) = self.portal_ends.get(piece) else { return &[] };
        let start = piece.checked_sub(1).map_or(0, |before| self.portal_ends[before]);
        // Only a deserialised partition can have ends that are out of order.
        self.portals.get(start as usize..end as usize).unwrap_or_default()
    }

    /// A number of pieces that no convex partition goes below, with new vertices or without:
    /// ⌈r/2⌉ + 1 − h for r reflex vertices and h holes.
    ///
    /// Holes that touch count as one, and as none if they touch the shell. With
    /// [`PartitionMethod::Optimal`](crate::PartitionMethod::Optimal) it is instead the true
    /// minimum among partitions by diagonals. It takes no account of a limit on vertices. Within a
    /// [distance](crate::PartitionOptions::within), no bound above 1 is known.
    #[inline]
    pub fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// A fault of the input, if it had to be repaired.
    #[inline]
    pub fn repaired(&self) -> Option<&PolygonError> {
        self.pieces.repaired()
    }

    /// The corners of each piece as points, given the polygon that was partitioned.
    ///
    /// # Panics
    /// May panic if it is another polygon.
    pub fn outlines<'a>(
        &'a self,
        polygon: &'a Polygon,
    ) -> impl ExactSizeIterator<Item = impl ExactSizeIterator<Item = Point> + Clone> {
        let (old, new) = (polygon.points(), self.pieces.new_vertices());
        let point = move |&index: &u32| match old.get(index as usize) {
            Some(&point) => point,
            None => new[index as usize - old.len()],
        };
        self.pieces.iter().map(move |piece| piece.iter().map(point))
    }

    #[inline]
    pub(crate) fn reset(&mut self, lower_bound: usize) {
        self.pieces.clear();
        self.portals.clear();
        self.portal_ends.clear();
        self.lower_bound = lower_bound;
    }

    /// Becomes the one piece of a convex polygon.
    #[inline]
    pub(crate) fn set_whole(&mut self, ring: impl Iterator<Item = u32>) {
        self.reset(1);
        self.pieces.push(ring);
        self.portal_ends.push(0);
    }
}

impl<'a> IntoIterator for &'a Partition {
    type Item = &'a [u32];
    type IntoIter = PieceIter<'a>;

    #[inline]
    fn into_iter(self) -> PieceIter<'a> {
        self.iter()
    }
}
