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
    coordinates: Coordinates<'a, T>,
    pub(super) vertex_count: usize,
    ring_offsets: &'a [O],
    polygon_offsets: &'a [O],
}

#[derive(Clone, Copy, Debug)]
enum Coordinates<'a, T> {
    Pairs(&'a [[T; 2]]),
    /// With this many numbers a vertex.
    Tuples(&'a [T], usize),
    Separate(&'a [T], &'a [T]),
}

impl<'a, T: Coordinate, O: Copy + Ord + TryInto<usize>> PolygonArray<'a, T, O> {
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
        let coordinates = match dimensions {
            2 => Coordinates::Pairs(coordinates.as_chunks().0),
            _ => Coordinates::Tuples(coordinates, dimensions),
        };
        Self { coordinates, vertex_count: count / dimensions, ring_offsets, polygon_offsets }
            .checked(count)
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
        let coordinates = Coordinates::Separate(x, y);
        Self { coordinates, vertex_count: x.len(), ring_offsets, polygon_offsets }
            .checked(2 * x.len())
    }

    /// The number of polygons.
    pub fn len(&self) -> usize {
        self.polygon_offsets.len().saturating_sub(1)
    }

    /// Whether there are no polygons.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    fn checked(self, count: usize) -> Result<Self, Error> {
        if self.vertex_count > MAX_VERTICES {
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

    /// The polygons' ends in the list of rings.
    #[inline(always)]
    pub(super) fn ring_ends(&self, polygons: Range<usize>) -> impl Iterator<Item = usize> {
        self.polygon_offsets[polygons.start + 1..=polygons.end].iter().map(|&end| index(end))
    }

    /// Where a ring ends.
    #[inline(always)]
    pub(super) fn end_of(&self, ring: usize) -> usize {
        index(self.ring_offsets[ring + 1])
    }

    /// The corners of a ring of four, open or closed.
    #[inline(always)]
    pub(super) fn quadrilateral(&self, Range { start, end }: Range<usize>) -> Option<[Point; 4]> {
        let is_closed = || {
            let ([first], [last]) = (self.points(start), self.points(start + 4));
            first == last
        };
        (end - start == 4 || end - start == 5 && is_closed()).then(
            #[inline(always)]
            || self.points(start),
        )
    }

    #[inline(always)]
    fn points<const N: usize>(&self, start: usize) -> [Point; N] {
        let mut points = [Point::default(); N];
        match self.coordinates {
            Coordinates::Pairs(pairs) => {
                let pairs = &pairs[start..start + N];
                (0..N).for_each(|at| points[at] = pairs[at].into());
            }
            Coordinates::Tuples(values, size) => {
                let xy = |at: usize| [values[at * size], values[at * size + 1]];
                (0..N).for_each(|at| points[at] = xy(start + at).into());
            }
            Coordinates::Separate(x, y) => {
                let (x, y) = (&x[start..start + N], &y[start..start + N]);
                (0..N).for_each(|at| points[at] = [x[at], y[at]].into());
            }
        }
        points
    }

    /// Replaces the polygon's rings with these.
    #[inline(never)]
    pub(super) fn read(&self, rings: Range<usize>, polygon: &mut Polygon) {
        polygon.clear();
        for Range { start, end } in rings.map(|ring| self.vertices(ring..ring + 1)) {
            match self.coordinates {
                Coordinates::Pairs(pairs) => polygon.push_ring(&pairs[start..end]),
                Coordinates::Tuples(values, size) => {
                    let tuples = values[start * size..end * size].chunks_exact(size);
                    polygon.push_ring(tuples.map(|xy| [xy[0], xy[1]]));
                }
                Coordinates::Separate(x, y) => {
                    polygon
                        .push_ring(x[start..end].iter().zip(&y[start..end]).map(|(&x, &y)| [x, y]));
                }
            }
        }
    }
}

/// A negative offset becomes too large for any limit.
#[inline(always)]
fn index(offset: impl TryInto<usize>) -> usize {
    offset.try_into().unwrap_or(usize::MAX)
}

/// `skipped` offsets of the list come before these.
fn check_offsets<O: Copy + Ord + TryInto<usize>>(
    list: &'static str,
    offsets: &[O],
    skipped: usize,
    limit: usize,
) -> Result<(), Error> {
    // In order, only the ends can be out of range. This test has no branch, and runs on vectors.
    let rise = offsets.windows(2).fold(true, |all, pair| all & (pair[0] <= pair[1]));
    if rise
        && [offsets.first(), offsets.last()].into_iter().flatten().all(|&end| index(end) <= limit)
    {
        return Ok(());
    }
    let mut previous = 0;
    let bad = offsets
        .iter()
        .map(|&offset| index(offset))
        .position(|offset| !(core::mem::replace(&mut previous, offset)..=limit).contains(&offset));
    bad.map_or(Ok(()), |at| Err(Error::BadOffset { list, position: skipped + at, limit }))
}
