//! Determinants whose sign is exact.

use core::cmp::Ordering;

use crate::Point;
use crate::expansion::difference_of_products;

/// Which way three points turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Orientation {
    /// To the right.
    Clockwise,
    /// Neither way: the points lie on one line.
    Collinear,
    /// To the left.
    CounterClockwise,
}

impl Orientation {
    /// The orientation that the sign of a [`turn`] or [`cross`] value stands for.
    #[inline]
    pub fn of(value: f64) -> Self {
        if value > 0.0 {
            Self::CounterClockwise
        } else if value < 0.0 {
            Self::Clockwise
        } else {
            Self::Collinear
        }
    }

    /// The orientation of the same points in the opposite order.
    #[inline]
    #[must_use]
    pub fn reversed(self) -> Self {
        match self {
            Self::Clockwise => Self::CounterClockwise,
            Self::Collinear => Self::Collinear,
            Self::CounterClockwise => Self::Clockwise,
        }
    }
}

/// How a value compares with zero. NaN counts as zero.
#[inline]
pub fn sign(value: f64) -> Ordering {
    (i8::from(value > 0.0) - i8::from(value < 0.0)).cmp(&0)
}

/// Shewchuk's bound on the relative error of a difference of two products of differences.
const ERROR_BOUND: f64 = (3.0 + 8.0 * f64::EPSILON) * (f64::EPSILON / 2.0);

/// `left - right`, if rounding cannot have changed its sign.
///
/// Products of unlike sign always pass, and rightly, since they do not cancel. So do two zeros,
/// which makes collinear points on a level or upright line as cheap as any others.
#[inline(always)]
fn filtered(left: f64, right: f64) -> Option<f64> {
    let difference = left - right;
    (difference.abs() >= ERROR_BOUND * (left + right).abs()).then_some(difference)
}

/// Which way the path a, b, c turns. Exact.
#[inline]
pub fn orient(a: Point, b: Point, c: Point) -> Orientation {
    Orientation::of(turn(a, b, c))
}

/// About twice the signed area of the triangle a, b, c, with the exact sign: positive if c lies
/// to the left of the line from a to b, zero if it lies on it.
#[inline(always)]
pub fn turn(a: Point, b: Point, c: Point) -> f64 {
    match filtered((a.x - c.x) * (b.y - c.y), (a.y - c.y) * (b.x - c.x)) {
        Some(value) => value,
        None => exact_turn(a, b, c),
    }
}

#[cold]
#[inline(never)]
fn exact_turn(a: Point, b: Point, c: Point) -> f64 {
    robust::orient2d(coord(a), coord(b), coord(c))
}

/// About the cross product of b − a and d − c, with the exact sign: positive if the second vector
/// points to the left of the first, zero if they are parallel.
#[inline]
pub fn cross(a: Point, b: Point, c: Point, d: Point) -> f64 {
    filtered((b.x - a.x) * (d.y - c.y), (b.y - a.y) * (d.x - c.x))
        .unwrap_or_else(|| difference_of_products([b.x, a.x], [d.y, c.y], [b.y, a.y], [d.x, c.x]))
}

/// About the dot product of b − a and d − c, with the exact sign.
#[inline]
pub fn dot(a: Point, b: Point, c: Point, d: Point) -> f64 {
    cross(a, b, c.turned_left(), d.turned_left())
}

/// A value with the exact sign: positive if d lies inside the circle through the
/// counter-clockwise triangle a, b, c, zero if it lies on it.
#[inline]
pub fn in_circle(a: Point, b: Point, c: Point, d: Point) -> f64 {
    robust::incircle(coord(a), coord(b), coord(c), coord(d))
}

#[inline]
fn coord(Point { x, y }: Point) -> robust::Coord<f64> {
    robust::Coord { x, y }
}
