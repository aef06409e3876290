//! A decomposition into polygons of any size.

use alloc::vec::Vec;
use core::ops::{Index, Range};

use crate::twins::twins;
use crate::{Point, Polygon, PolygonError, Triangles, VertexId};

/// Counter-clockwise pieces of a polygon, as index lists in one flat buffer.
///
/// An index counts through the polygon's points and then [`Self::new_vertices`]. Where several
/// vertices lie at one place, polysect's algorithms use one of their indices throughout.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "RawPieces"))]
pub struct Pieces {
    indices: Vec<u32>,
    ends: Vec<u32>,
    new_vertices: Vec<Point>,
    repaired: Option<PolygonError>,
}

impl Pieces {
    /// No pieces.
    pub const fn new() -> Self {
        Self { indices: Vec::new(), ends: Vec::new(), new_vertices: Vec::new(), repaired: None }
    }

    /// The number of pieces.
    #[inline]
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there are no pieces.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The vertices of one piece.
    #[inline]
    pub fn get(&self, piece: usize) -> Option<&[u32]> {
        (piece < self.len()).then(|| &self[piece])
    }

    /// The vertices of each piece.
    #[inline]
    pub fn iter(&self) -> PieceIter<'_> {
        PieceIter { pieces: self, left: 0..self.len() }
    }

    /// The vertices of all pieces, one piece after another.
    #[inline]
    pub fn indices(&self) -> &[u32] {
        &self.indices
    }

    /// Where each piece ends in [`Self::indices`].
    #[inline]
    pub fn ends(&self) -> &[u32] {
        &self.ends
    }

    /// The vertices that the algorithm added. Their indices follow the polygon's.
    #[inline]
    pub fn new_vertices(&self) -> &[Point] {
        &self.new_vertices
    }

    /// Everything that the indices refer to: the polygon's points, then the new vertices.
    pub fn vertices(&self, polygon: &Polygon) -> Vec<Point> {
        [polygon.points(), &self.new_vertices].concat()
    }

    /// A fault of the input, if it had to be repaired.
    #[inline]
    pub fn repaired(&self) -> Option<&PolygonError> {
        self.repaired.as_ref()
    }

    /// For the edge that leaves each entry of [`Self::indices`], the entry that the same edge
    /// leaves in the piece on its other side, or [`NO_TWIN`](crate::NO_TWIN) on the boundary.
    pub fn adjacency(&self) -> Vec<u32> {
        let mut adjacency = Vec::new();
        self.adjacency_into(&mut Vec::new(), &mut adjacency);
        adjacency
    }

    /// [`Self::adjacency`] in the caller's memory.
    pub(crate) fn adjacency_into(&self, targets: &mut Vec<VertexId>, adjacency: &mut Vec<u32>) {
        targets.clear();
        for piece in self.iter() {
            targets.extend(piece.iter().skip(1).chain(piece.first()).map(|&to| VertexId(to)));
        }
        twins(&self.indices, |edge| targets[edge].0, adjacency);
    }

    /// The owned buffers: [`Self::indices`], [`Self::ends`] and [`Self::new_vertices`].
    pub fn into_buffers(self) -> (Vec<u32>, Vec<u32>, Vec<Point>) {
        (self.indices, self.ends, self.new_vertices)
    }

    /// Removes everything and keeps the memory.
    #[inline]
    pub fn clear(&mut self) {
        self.indices.clear();
        self.ends.clear();
        self.new_vertices.clear();
        self.repaired = None;
    }

    /// Adds a piece.
    #[inline]
    pub fn push(&mut self, piece: impl IntoIterator<Item = u32>) {
        self.indices.extend(piece);
        self.ends.push(self.indices.len() as u32);
    }

    /// The new vertices, for the algorithm that makes the pieces.
    #[doc(hidden)]
    #[inline]
    pub fn raw_new_vertices(&mut self) -> &mut Vec<Point> {
        &mut self.new_vertices
    }

    /// Records the fault that was repaired.
    #[doc(hidden)]
    #[inline]
    pub fn record_repair(&mut self, fault: Option<PolygonError>) {
        self.repaired = fault;
    }

    /// The new vertices, to be changed.
    #[deprecated = "this is an internal of polysect's algorithms"]
    pub fn new_vertices_mut(&mut self) -> &mut Vec<Point> {
        self.raw_new_vertices()
    }

    /// Sets the fault that was repaired.
    #[deprecated = "this is an internal of polysect's algorithms"]
    pub fn set_repaired(&mut self, fault: Option<PolygonError>) {
        self.record_repair(fault);
    }
}

/// [`Pieces`] as they are read, before the ends are known to lie within the indices.
#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
#[serde(rename = "Pieces")]
struct RawPieces {
    indices: Vec<u32>,
    ends: Vec<u32>,
    new_vertices: Vec<Point>,
    repaired: Option<PolygonError>,
}

#[cfg(feature = "serde")]
impl TryFrom<RawPieces> for Pieces {
    type Error = &'static str;

    fn try_from(raw: RawPieces) -> Result<Self, Self::Error> {
        let RawPieces { indices, ends, new_vertices, repaired } = raw;
        if !ends.is_sorted() || ends.last().map_or(0, |&end| end as usize) != indices.len() {
            return Err("the ends of the pieces must rise to the number of indices");
        }
        Ok(Self { indices, ends, new_vertices, repaired })
    }
}

impl Index<usize> for Pieces {
    type Output = [u32];

    #[inline]
    fn index(&self, piece: usize) -> &[u32] {
        let start = piece.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.indices[start as usize..self.ends[piece] as usize]
    }
}

impl<P: IntoIterator<Item = u32>> FromIterator<P> for Pieces {
    fn from_iter<I: IntoIterator<Item = P>>(pieces: I) -> Self {
        let mut all = Self::new();
        pieces.into_iter().for_each(|piece| all.push(piece));
        all
    }
}

impl From<&Triangles> for Pieces {
    fn from(triangles: &Triangles) -> Self {
        Self {
            indices: triangles.indices().to_vec(),
            ends: (1..=triangles.len() as u32).map(|count| 3 * count).collect(),
            new_vertices: triangles.new_vertices().to_vec(),
            repaired: triangles.repaired().copied(),
        }
    }
}

impl<'a> IntoIterator for &'a Pieces {
    type Item = &'a [u32];
    type IntoIter = PieceIter<'a>;

    #[inline]
    fn into_iter(self) -> PieceIter<'a> {
        self.iter()
    }
}

/// The vertices of each piece in turn, from [`Pieces::iter`].
#[derive(Clone, Debug)]
pub struct PieceIter<'a> {
    pieces: &'a Pieces,
    left: Range<usize>,
}

impl<'a> Iterator for PieceIter<'a> {
    type Item = &'a [u32];

    #[inline]
    fn next(&mut self) -> Option<&'a [u32]> {
        self.left.next().map(|piece| &self.pieces[piece])
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.left.size_hint()
    }
}

impl DoubleEndedIterator for PieceIter<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.left.next_back().map(|piece| &self.pieces[piece])
    }
}

impl ExactSizeIterator for PieceIter<'_> {}
