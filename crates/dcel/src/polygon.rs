//! The input shape.

use alloc::vec::Vec;
use core::ops::Range;

use polysect_predicates::are_surely_in_range;

use crate::region::Role;
#[cfg(feature = "serde")]
use crate::region::serial::Lists;
use crate::{Coordinate, EdgeRef, Point, PolygonError, PolygonErrorKind};

/// Which points rings that cross or nest enclose.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum FillRule {
    /// Those from which a ray crosses the rings an odd number of times.
    #[default]
    EvenOdd,
    /// Those around which the rings wind, on balance, at least once either way.
    NonZero,
    /// Those inside the shell and inside no hole, however the rings wind, cross or overlap. A point
    /// is inside a ring if that ring alone winds around it.
    Subtract,
}

/// Flat coordinates that do not form rings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LayoutError {
    /// There are fewer than two dimensions, or the last vertex is incomplete.
    #[error("{count} coordinates do not make vertices of {dimensions} (at least 2) dimensions")]
    #[non_exhaustive]
    Dimensions {
        /// How many coordinates there are.
        count: usize,
        /// How many a vertex should have.
        dimensions: usize,
    },
    /// A hole starts before the ring before it, or past the last vertex.
    #[error("hole offset number {hole} is out of order or past the last vertex")]
    #[non_exhaustive]
    HoleOffset {
        /// The position in the list of offsets.
        hole: usize,
    },
}

/// A shell and its holes, exactly as the caller gave them.
///
/// Rings may wind either way, be open or closed, and repeat points. Nothing is dropped, so an
/// index into [`Self::points`] is an index into the caller's own vertices, ring after ring.
/// Nothing is checked either: each algorithm finds the faults as it goes.
/// For several polygons at once, see [`Region`](crate::Region).
///
/// ```
/// use polysect_dcel::Polygon;
///
/// let rings = Polygon::from_rings([vec![[0, 0], [9, 0], [0, 9]], vec![[1, 1], [2, 1], [1, 2]]]);
/// let flat = Polygon::from_flat(&[0, 0, 9, 0, 0, 9, 1, 1, 2, 1, 1, 2], &[3], 2)?;
/// assert_eq!(rings, flat);
/// # Ok::<(), polysect_dcel::LayoutError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(from = "Lists", into = "Lists"))]
pub struct Polygon {
    points: Vec<Point>,
    /// Where each ring but the first starts, so that one ring takes one allocation.
    hole_starts: Vec<usize>,
    ring_count: usize,
    /// Empty unless it is a region.
    pub(crate) roles: Vec<Role>,
}

impl Polygon {
    /// The most vertices that the algorithms take: all half-edges must have `u32` indices.
    pub const MAX_VERTICES: usize = 500_000_000;

    /// A polygon with no rings.
    pub const fn new() -> Self {
        Self { points: Vec::new(), hole_starts: Vec::new(), ring_count: 0, roles: Vec::new() }
    }

    /// A polygon without holes.
    pub fn from_ring(ring: impl IntoIterator<Item: Into<Point>>) -> Self {
        Self::from_rings([ring])
    }

    /// A polygon from its shell, then its holes.
    pub fn from_rings(rings: impl IntoIterator<Item: IntoIterator<Item: Into<Point>>>) -> Self {
        let mut polygon = Self::new();
        rings.into_iter().for_each(|ring| polygon.push_ring(ring));
        polygon
    }

    /// A polygon from flat coordinates, as earcut takes them: `dimensions` numbers a vertex, of
    /// which the first two count, and the index of the vertex at which each hole starts.
    ///
    /// # Errors
    /// If the coordinates do not make whole vertices, or the offsets do not make rings.
    pub fn from_flat<T: Coordinate>(
        coordinates: &[T],
        hole_offsets: &[usize],
        dimensions: usize,
    ) -> Result<Self, LayoutError> {
        let count = coordinates.len();
        if dimensions < 2 || !count.is_multiple_of(dimensions) {
            return Err(LayoutError::Dimensions { count, dimensions });
        }
        let points: Vec<Point> =
            coordinates.chunks_exact(dimensions).map(|xy| [xy[0], xy[1]].into()).collect();
        let mut previous = 0;
        for (hole, &offset) in hole_offsets.iter().enumerate() {
            if !(previous..=points.len()).contains(&offset) {
                return Err(LayoutError::HoleOffset { hole });
            }
            previous = offset;
        }
        let (hole_starts, ring_count) = (hole_offsets.to_vec(), hole_offsets.len() + 1);
        Ok(Self { points, hole_starts, ring_count, roles: Vec::new() })
    }

    /// Removes all rings and keeps the memory, for the next polygon.
    #[inline]
    pub fn clear(&mut self) {
        self.points.clear();
        self.hole_starts.clear();
        self.ring_count = 0;
        self.roles.clear();
    }

    /// Adds a ring: the shell if it is the first, else a hole.
    #[inline]
    pub fn push_ring(&mut self, ring: impl IntoIterator<Item: Into<Point>>) {
        if self.ring_count > 0 {
            self.hole_starts.push(self.points.len());
        }
        self.ring_count += 1;
        self.points.extend(ring.into_iter().map(Into::into));
    }

    /// All vertices, ring after ring.
    #[inline]
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The number of rings, the shell included.
    #[inline]
    pub fn ring_count(&self) -> usize {
        self.ring_count
    }

    /// The vertices of each ring, the shell first.
    #[inline]
    pub fn rings(&self) -> impl ExactSizeIterator<Item = &[Point]> + DoubleEndedIterator + Clone {
        self.ring_ranges().map(|range| &self.points[range])
    }

    /// The vertices of the ring with this number; none if there is no such ring.
    #[inline]
    pub fn ring(&self, number: usize) -> &[Point] {
        &self.points[self.ring_start(number)..self.ring_start(number.saturating_add(1))]
    }

    /// Where each ring lies in [`Self::points`].
    #[inline]
    pub fn ring_ranges(
        &self,
    ) -> impl ExactSizeIterator<Item = Range<usize>> + DoubleEndedIterator + Clone {
        (0..self.ring_count).map(|ring| self.ring_start(ring)..self.ring_start(ring + 1))
    }

    /// The edge that leaves the vertex with this index into [`Self::points`]. O(log rings).
    pub fn edge_from(&self, vertex: usize) -> EdgeRef {
        let ring = self.hole_starts.partition_point(|&start| start <= vertex);
        EdgeRef { ring, edge: vertex - self.ring_start(ring) }
    }

    /// Checks what the exact tests need: the coordinates' range and the number of vertices.
    ///
    /// # Errors
    /// Names the first vertex that is out of range or over the limit.
    #[inline]
    pub fn check_range(&self) -> Result<(), PolygonError> {
        let is_sure = self.points.len() <= Self::MAX_VERTICES && are_surely_in_range(&self.points);
        if is_sure { Ok(()) } else { self.check_each_vertex() }
    }

    /// A copy with each coordinate of magnitude under 1e-210 set to zero, if that brings the polygon
    /// into range and leaves both axes a coordinate that is not zero.
    ///
    /// Some programs write such values where they mean zero. It is too small to tip any triangle of
    /// points in range, so what is counter-clockwise in the copy is so in the original too.
    pub fn flushed(&self) -> Option<Self> {
        let flush = |value: f64| if value.abs() < 1e-210 { 0.0 } else { value };
        let copy = self.map_points(|point| Point::new(flush(point.x), flush(point.y)));
        let has_extent = copy.points.iter().any(|point| point.x != 0.0)
            && copy.points.iter().any(|point| point.y != 0.0);
        (has_extent && copy.check_range().is_ok()).then_some(copy)
    }

    #[doc(hidden)]
    #[deprecated(note = "renamed to `flushed`")]
    pub fn without_dust(&self) -> Option<Self> {
        self.flushed()
    }

    /// A copy with each point moved, one after another, and all else as it is.
    #[must_use]
    pub fn map_points(&self, mut map: impl FnMut(Point) -> Point) -> Self {
        let mut copy = self.clone();
        copy.points.iter_mut().for_each(|point| *point = map(*point));
        copy
    }

    #[cold]
    fn check_each_vertex(&self) -> Result<(), PolygonError> {
        let (vertex, kind) = match self.points.iter().enumerate().find(|(_, p)| !p.is_in_range()) {
            None if self.points.len() <= Self::MAX_VERTICES => return Ok(()),
            None => (Self::MAX_VERTICES, PolygonErrorKind::TooManyVertices),
            Some((vertex, p)) if p.x.is_finite() && p.y.is_finite() => {
                (vertex, PolygonErrorKind::OutOfRange)
            }
            Some((vertex, _)) => (vertex, PolygonErrorKind::NotFinite),
        };
        Err(PolygonError::new(kind, self.edge_from(vertex), self.points[vertex]))
    }

    #[inline]
    fn ring_start(&self, ring: usize) -> usize {
        let hole_start = |hole| self.hole_starts.get(hole).copied().unwrap_or(self.points.len());
        ring.checked_sub(1).map_or(0, hole_start)
    }
}
