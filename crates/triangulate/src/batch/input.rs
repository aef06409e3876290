//! Many polygons in the caller's own flat arrays.

use core::ops::Range;

use crate::{Coordinate, Error, Point, Polygon};

/// The most vertices in one array. The upper half of `u32` is left for those that repair adds.
const MAX_VERTICES: usize = 1 << 31;

/// Polygons in GeoArrow's layout, borrowed from the caller.
///
/// Polygon p has the rings from `polygon_offsets[p]` up to `polygon_offsets[p + 1]`, the shell
/// first. Ring r has the vertices from `ring_offsets[r]` up to `ring_offsets[r + 1]`, and may be
/// open or closed. Offsets need not start at zero, so a part of `polygon_offsets` gives a part of
/// the polygons. For multipolygons, leave out the outermost offsets.
///
/// Coordinates are of any [`Coordinate`] type, and offsets of any integer type.
#[derive(Clone, Copy, Debug)]
pub struct PolygonArray<'a, T, O> {
    /// Vertex v has the coordinates at `v * stride` in these, which are equally long.
    x: &'a [T],
    y: &'a [T],
    stride: usize,
    pub(super) vertex_count: usize,
    ring_offsets: &'a [O],
    polygon_offsets: &'a [O],
}

impl<'a, T: Coordinate, O: Copy + TryInto<usize>> PolygonArray<'a, T, O> {
    /// From `dimensions` numbers a vertex, of which the first two count.
    ///
    /// # Errors
    /// [`Error::BadCoordinates`] or [`Error::BadOffset`]. Faults of the polygons come later.
    pub fn interleaved(
        coordinates: &'a [T],
        dimensions: usize,
        ring_offsets: &'a [O],
        polygon_offsets: &'a [O],
    ) -> Result<Self, Error> {
        let count = coordinates.len();
        if dimensions < 2 {
            return Err(Error::BadCoordinates { count, reason: "a vertex needs two dimensions" });
        } else if !count.is_multiple_of(dimensions) {
            return Err(Error::BadCoordinates { count, reason: "the last vertex is incomplete" });
        }
        let (x, y) = (&coordinates[..count.saturating_sub(1)], &coordinates[count.min(1)..]);
        let (stride, vertex_count) = (dimensions, count / dimensions);
        Self { x, y, stride, vertex_count, ring_offsets, polygon_offsets }.checked()
    }

    /// From one array of x and one of y.
    ///
    /// # Errors
    /// As for [`Self::interleaved`].
    pub fn separate(
        x: &'a [T],
        y: &'a [T],
        ring_offsets: &'a [O],
        polygon_offsets: &'a [O],
    ) -> Result<Self, Error> {
        if x.len() != y.len() {
            let count = x.len() + y.len();
            return Err(Error::BadCoordinates { count, reason: "x and y differ in length" });
        }
        Self { x, y, stride: 1, vertex_count: x.len(), ring_offsets, polygon_offsets }.checked()
    }

    /// The number of polygons.
    pub fn len(&self) -> usize {
        self.polygon_offsets.len().saturating_sub(1)
    }

    /// Whether there are no polygons.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    fn checked(self) -> Result<Self, Error> {
        if self.vertex_count > MAX_VERTICES {
            let count = self.vertex_count.saturating_mul(self.stride.max(2));
            return Err(Error::BadCoordinates { count, reason: "there are over 2^31 vertices" });
        }
        let rings = self.ring_offsets.len().saturating_sub(1);
        check_offsets("polygon", self.polygon_offsets, 0, rings)?;
        // Only the rings in use, so that the parts of a large array cost no more than the whole.
        if let [first, .., last] = *self.polygon_offsets {
            let used = self.ring_offsets.get(index(first)..=index(last)).unwrap_or(&[]);
            check_offsets("ring", used, index(first), self.vertex_count)?;
        }
        Ok(self)
    }

    /// The rings of some of the polygons.
    #[inline(always)]
    pub(super) fn rings(&self, polygons: Range<usize>) -> Range<usize> {
        index(self.polygon_offsets[polygons.start])..index(self.polygon_offsets[polygons.end])
    }

    /// The vertices of some of the rings.
    #[inline(always)]
    pub(super) fn vertices(&self, rings: Range<usize>) -> Range<usize> {
        let offset = |ring: usize| self.ring_offsets.get(ring).map_or(0, |&offset| index(offset));
        offset(rings.start)..offset(rings.end)
    }

    #[inline(always)]
    pub(super) fn point(&self, vertex: usize) -> Point {
        let (at, y) = (vertex * self.stride, &self.y[..self.x.len()]);
        [self.x[at], y[at]].into()
    }

    /// Replaces the polygon's rings with these.
    #[inline(always)]
    pub(super) fn read(&self, rings: Range<usize>, polygon: &mut Polygon) {
        polygon.clear();
        for ring in rings {
            polygon.push_ring(self.vertices(ring..ring + 1).map(|vertex| self.point(vertex)));
        }
    }
}

/// A negative offset becomes too large for any limit.
#[inline(always)]
fn index(offset: impl TryInto<usize>) -> usize {
    offset.try_into().unwrap_or(usize::MAX)
}

/// `skipped` offsets of the list come before these.
fn check_offsets<O: Copy + TryInto<usize>>(
    list: &'static str,
    offsets: &[O],
    skipped: usize,
    limit: usize,
) -> Result<(), Error> {
    let mut previous = 0;
    let is_bad = |&offset: &O| {
        !(core::mem::replace(&mut previous, index(offset))..=limit).contains(&index(offset))
    };
    let bad = offsets.iter().position(is_bad);
    bad.map_or(Ok(()), |at| Err(Error::BadOffset { list, position: skipped + at, limit }))
}
