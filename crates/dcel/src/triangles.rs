//! A decomposition into triangles.

use alloc::vec::Vec;

use crate::twins::twins;
use crate::{Point, Polygon, PolygonError, SideId};

/// Counter-clockwise triangles of a polygon, as an index buffer.
///
/// An index counts through the polygon's points and then [`Self::new_vertices`]. Where several
/// vertices lie at one place, polysect's algorithms use one of their indices throughout.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Triangles {
    triangles: Vec<[u32; 3]>,
    new_vertices: Vec<Point>,
    repaired: Option<PolygonError>,
}

impl Triangles {
    /// No triangles.
    pub const fn new() -> Self {
        Self { triangles: Vec::new(), new_vertices: Vec::new(), repaired: None }
    }

    /// The number of triangles.
    #[inline]
    pub fn len(&self) -> usize {
        self.triangles.len()
    }

    /// Whether there are no triangles.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.triangles.is_empty()
    }

    /// The corners of each triangle.
    #[inline]
    pub fn as_slice(&self) -> &[[u32; 3]] {
        &self.triangles
    }

    /// The corners of each triangle, in turn.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = [u32; 3]> + DoubleEndedIterator + Clone {
        self.triangles.iter().copied()
    }

    /// The corners of all triangles, three by three, as a GPU takes them.
    #[inline]
    pub fn indices(&self) -> &[u32] {
        self.triangles.as_flattened()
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

    /// The twin of each half-edge, or [`NO_TWIN`](crate::NO_TWIN) on the boundary. O(n).
    ///
    /// Half-edge `3 * t + k` runs from corner `k` of triangle `t` to the next corner, so the
    /// triangle beyond it is `twin / 3`.
    pub fn adjacency(&self) -> Vec<u32> {
        let mut adjacency = Vec::new();
        self.adjacency_into(&mut adjacency);
        adjacency
    }

    /// Replaces `adjacency` with [`Self::adjacency`]. Allocates nothing once it has grown.
    pub fn adjacency_into(&self, adjacency: &mut Vec<u32>) {
        let indices = self.indices();
        twins(indices, |side| indices[SideId(side as u32).next().index()], adjacency);
    }

    /// The owned buffers: the corners of each triangle, and [`Self::new_vertices`].
    /// `into_flattened` turns the first into [`Self::indices`] with no copy.
    pub fn into_buffers(self) -> (Vec<[u32; 3]>, Vec<Point>) {
        (self.triangles, self.new_vertices)
    }

    /// Removes everything and keeps the memory.
    #[inline]
    pub fn clear(&mut self) {
        self.triangles.clear();
        self.new_vertices.clear();
        self.repaired = None;
    }

    /// The triangles, for the algorithm that makes or changes them.
    #[doc(hidden)]
    #[inline]
    pub fn raw_triangles(&mut self) -> &mut Vec<[u32; 3]> {
        &mut self.triangles
    }

    /// The new vertices, for the algorithm that makes the triangles.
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

    /// The triangles, to be changed.
    #[deprecated = "this is an internal of polysect's algorithms"]
    pub fn as_mut_vec(&mut self) -> &mut Vec<[u32; 3]> {
        self.raw_triangles()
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

impl<'a> IntoIterator for &'a Triangles {
    type Item = [u32; 3];
    type IntoIter = core::iter::Copied<core::slice::Iter<'a, [u32; 3]>>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.triangles.iter().copied()
    }
}

impl IntoIterator for Triangles {
    type Item = [u32; 3];
    type IntoIter = alloc::vec::IntoIter<[u32; 3]>;

    fn into_iter(self) -> Self::IntoIter {
        self.triangles.into_iter()
    }
}

impl FromIterator<[u32; 3]> for Triangles {
    fn from_iter<I: IntoIterator<Item = [u32; 3]>>(triangles: I) -> Self {
        Self { triangles: triangles.into_iter().collect(), ..Self::new() }
    }
}
