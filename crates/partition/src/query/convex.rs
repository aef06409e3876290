//! The convex polygon type, and its queries about one point or one direction.

use alloc::vec::Vec;
use core::ops::Range;

use polysect_dcel::Point;
use polysect_predicates::{Orientation, cross, turn};

use crate::Error;
use crate::geometry::{convex_winding, runs_on};

/// A convex polygon that answers queries in O(log n).
///
/// The polygon is closed: what touches its boundary meets it. Every yes or no is exact, and only
/// the points where a line crosses an edge are rounded.
///
/// ```
/// use polysect_partition::{ConvexPolygon, Point};
///
/// let diamond = ConvexPolygon::new([[0, -2], [2, 0], [0, 2], [-2, 0]])?;
/// assert!(diamond.contains([1, 1])?);
/// assert_eq!(diamond.extreme([3, 1])?, Point::new(2.0, 0.0));
/// assert_eq!(diamond.clip_line([0, 1], [1, 1])?, Some([[-1, 1].into(), [1, 1].into()]));
/// assert!(diamond.meets(&ConvexPolygon::new([[1, 1], [3, 1], [3, 3]])?));
/// # Ok::<(), polysect_partition::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct ConvexPolygon {
    /// Counter-clockwise from the first corner in sweep order, which is repeated at the end.
    ring: Vec<Point>,
    /// Where the last corner in sweep order lies in `ring`.
    top: usize,
}

/// As the list of its corners.
#[cfg(feature = "serde")]
impl serde::Serialize for ConvexPolygon {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.corners().serialize(serializer)
    }
}

/// From a ring, which [`ConvexPolygon::new`] must accept.
#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for ConvexPolygon {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(Vec::<Point>::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}

impl ConvexPolygon {
    /// Takes a convex ring of either winding, open or closed. Repeated vertices, and those at
    /// which the ring runs straight on, are dropped. O(n).
    ///
    /// # Errors
    /// If a vertex is out of range, or the ring is not convex or has no area.
    pub fn new(ring: impl IntoIterator<Item: Into<Point>>) -> Result<Self, Error> {
        let mut points = ring.into_iter().map(in_range).collect::<Result<Vec<_>, _>>()?;
        points.dedup();
        if points.len() > 1 && points.first() == points.last() {
            points.pop();
        }
        Self::from_distinct(&points)
    }

    fn from_distinct(points: &[Point]) -> Result<Self, Error> {
        let count = points.len();
        let is_corner = |&index: &usize| {
            let [a, b, c] = [count - 1, 0, 1].map(|step| points[(index + step) % count]);
            turn(a, b, c) != 0.0 || !runs_on(a, b, c)
        };
        let mut ring = Vec::with_capacity(count + 1);
        ring.extend((0..count).filter(is_corner).map(|index| points[index]));
        if ring.len() < 3 {
            return Err(Error::Flat);
        }
        // The lowest corner turns the way the ring winds, so with it last the true fault is named.
        let bottom = (0..ring.len()).min_by_key(|&index| ring[index].sweep_key()).unwrap_or(0);
        ring.rotate_left(bottom + 1);
        match convex_winding(&ring).map_err(|index| Error::NotConvex(ring[index]))? {
            Orientation::Clockwise => ring.reverse(),
            _ => ring.rotate_right(1),
        }
        let top = (0..ring.len()).max_by_key(|&index| ring[index].sweep_key()).unwrap_or(0);
        ring.push(ring[0]);
        Ok(Self { ring, top })
    }

    /// The corners, counter-clockwise from the leftmost of the lowest.
    pub fn corners(&self) -> &[Point] {
        &self.ring[..self.ring.len() - 1]
    }

    /// Whether a point is inside or on the boundary. O(log n).
    ///
    /// # Errors
    /// If the point is out of range.
    pub fn contains(&self, point: impl Into<Point>) -> Result<bool, Error> {
        let point = in_range(point)?;
        let (rising, falling) = (self.rising(), self.falling());
        if point.precedes(rising[0]) || falling[0].precedes(point) {
            return Ok(false);
        }
        let right = first_in(1..rising.len() - 1, |index| point.precedes(rising[index]));
        let left = first_in(1..falling.len() - 1, |index| falling[index].precedes(point));
        Ok(turn(rising[right - 1], rising[right], point) >= 0.0
            && turn(falling[left - 1], falling[left], point) >= 0.0)
    }

    /// The corner that lies farthest in a direction; of two, the one that comes first
    /// counter-clockwise. O(log n).
    ///
    /// # Errors
    /// If the direction is zero or out of range.
    pub fn extreme(&self, direction: impl Into<Point>) -> Result<Point, Error> {
        let (origin, Point { x, y }) = (Point::default(), in_range(direction)?);
        if x == 0.0 && y == 0.0 {
            return Err(Error::NoDirection);
        }
        Ok(self.ring[self.farthest_left(origin, Point::new(y, -x))])
    }

    /// The place of the corner that lies farthest left of the line from `a` to `b`: the start of
    /// the first edge that has turned as far as the direction from `b` to `a`.
    pub(super) fn farthest_left(&self, a: Point, b: Point) -> usize {
        let count = self.corners().len();
        let edges = if b.precedes(a) { 0..self.top } else { self.top..count };
        first_in(edges, |edge| cross(a, b, self.ring[edge], self.ring[edge + 1]) <= 0.0) % count
    }

    /// The right side, from the bottom to the top.
    pub(super) fn rising(&self) -> &[Point] {
        &self.ring[..=self.top]
    }

    /// The left side, from the top to the bottom.
    pub(super) fn falling(&self) -> &[Point] {
        &self.ring[self.top..]
    }
}

pub(super) fn in_range(point: impl Into<Point>) -> Result<Point, Error> {
    let point = point.into();
    if point.is_in_range() { Ok(point) } else { Err(Error::OutOfRange(point)) }
}

/// The first number in a range that passes a test which all later ones pass too, or else its end.
#[inline]
pub(super) fn first_in(range: Range<usize>, test: impl Fn(usize) -> bool) -> usize {
    let Range { mut start, mut end } = range;
    while start < end {
        let middle = start.midpoint(end);
        if test(middle) { end = middle } else { start = middle + 1 }
    }
    start
}
