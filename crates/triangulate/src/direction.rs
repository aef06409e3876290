//! The direction of a sweep, held exactly.

use core::cmp::Ordering;

use polysect_predicates::{cross, dot, sign};

use crate::Point;
use crate::engine::Axis;

/// A direction of the plane, along which a polygon is swept or is monotone.
///
/// Points are compared along it with exact dot products. They are never rotated, so no rounding
/// decides which of two vertices comes first. Throughout this crate, *up* means along the
/// direction, *level* means at right angles to it, and *left* is as seen looking up.
///
/// ```
/// use polysect_triangulate::Direction;
///
/// assert_eq!(Direction::from_degrees(90.0), Some(Direction::UP));
/// assert_eq!(Direction::from_degrees(45.0), Direction::between([1, 0], [4, 3]));
/// assert_eq!(Direction::between([1, 0], [1, 0]), None);
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "Ends"))]
pub struct Direction {
    // Two points, because their difference might not be a float.
    from: Point,
    to: Point,
}

impl Direction {
    /// Along the y axis. This is the default.
    pub const UP: Self = Self::towards(0.0, 1.0);

    /// Along the x axis.
    pub const RIGHT: Self = Self::towards(1.0, 0.0);

    /// The direction from one point to another, or `None` if they are equal or out of range.
    pub fn between(from: impl Into<Point>, to: impl Into<Point>) -> Option<Self> {
        let (from, to) = (from.into(), to.into());
        (from != to && from.is_in_range() && to.is_in_range()).then_some(Self { from, to })
    }

    /// The direction at this angle, counter-clockwise from the x axis, or `None` if the angle is
    /// not finite.
    ///
    /// Multiples of 45° are exact. Any other angle stands for its rounded cosine and sine, which
    /// are the same on every machine.
    pub fn from_degrees(degrees: f64) -> Option<Self> {
        if !degrees.is_finite() {
            return None;
        }
        let (angle, rest) = (libm::fmod(degrees, 360.0), libm::fmod(degrees, 90.0));
        let (y, x) = match rest {
            45.0 | -45.0 => (rest / 45.0, 1.0),
            _ => libm::sincos(rest.to_radians()),
        };
        let Point { x, y } = Point::new(x, y).flushed();
        let quarters = (((angle - rest) / 90.0) as i32).rem_euclid(4);
        Some((0..quarters).fold(Self::towards(x, y), |direction, _| direction.turned_left()))
    }

    /// The angle counter-clockwise from the x axis, from 0 to 360. Rounded.
    pub fn degrees(self) -> f64 {
        let Point { x, y } = self.vector();
        let angle = libm::atan2(y + 0.0, x).to_degrees();
        if angle < 0.0 { angle + 360.0 } else { angle }
    }

    /// A vector along this direction, of no particular length. It is exact for a direction that
    /// was given by an angle, and otherwise the rounded difference of two points.
    pub fn vector(self) -> Point {
        self.to - self.from
    }

    /// This direction after an exact quarter turn counter-clockwise.
    #[must_use]
    pub fn turned_left(self) -> Self {
        Self { from: self.from.turned_left(), to: self.to.turned_left() }
    }

    /// The opposite direction.
    #[must_use]
    pub fn reversed(self) -> Self {
        Self { from: self.to, to: self.from }
    }

    const fn towards(x: f64, y: f64) -> Self {
        Self { from: Point::new(0.0, 0.0), to: Point::new(x, y) }
    }

    /// The direction of an edge, whose ends must be distinct and in range.
    pub(crate) fn of_edge(from: Point, to: Point) -> Self {
        Self { from, to }
    }

    /// The axis that it points along, if the engine can sweep that way.
    #[inline]
    pub(crate) fn axis(self) -> Option<Axis> {
        // A rounded difference has the exact sign.
        let Point { x, y } = self.vector();
        (x == 0.0 && y > 0.0).then_some(Axis::Y).or((y == 0.0 && x > 0.0).then_some(Axis::X))
    }

    /// In proportion to how much higher b lies than a, with the exact sign.
    #[inline]
    pub(crate) fn rise(self, a: Point, b: Point) -> f64 {
        dot(self.from, self.to, a, b)
    }

    /// Positive if `other` points to the left of this direction, zero if they are parallel.
    #[inline]
    pub(crate) fn turn_to(self, other: Self) -> f64 {
        cross(self.from, self.to, other.from, other.to)
    }

    /// The order in which a sweep meets two points: the lower first, then the one on the left.
    #[inline]
    pub(crate) fn order(self, a: Point, b: Point) -> Ordering {
        sign(-self.rise(a, b)).then_with(|| sign(cross(self.from, self.to, a, b)))
    }
}

/// A direction as it is read, before its check.
#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
struct Ends {
    from: Point,
    to: Point,
}

#[cfg(feature = "serde")]
impl TryFrom<Ends> for Direction {
    type Error = &'static str;

    fn try_from(Ends { from, to }: Ends) -> Result<Self, Self::Error> {
        Self::between(from, to).ok_or("a direction needs two distinct points in range")
    }
}

impl Default for Direction {
    fn default() -> Self {
        Self::UP
    }
}

impl PartialEq for Direction {
    /// Whether the two point exactly the same way.
    fn eq(&self, other: &Self) -> bool {
        self.turn_to(*other) == 0.0 && self.rise(other.from, other.to) > 0.0
    }
}
