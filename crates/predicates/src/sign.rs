//! Determinants whose sign is exact.

use core::cmp::Ordering;

use crate::expansion::Expansion;
use crate::{Line, Point};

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
        .unwrap_or_else(|| exact_cross(a, b, c, d))
}

#[cold]
#[inline(never)]
fn exact_cross(a: Point, b: Point, c: Point, d: Point) -> f64 {
    Expansion::cross(Line::new(a, b), Line::new(c, d)).estimate()
}

/// The rounded cross product, and what it would be if its two terms did not cancel.
#[inline(always)]
pub(crate) fn cross_with_size(u: Point, v: Point) -> [f64; 2] {
    let (left, right) = (u.x * v.y, u.y * v.x);
    [left - right, left.abs() + right.abs()]
}

/// A bound on the error that so many roundings leave in a sum that never exceeds `size`.
#[inline]
pub fn sum_error(size: f64, roundings: usize) -> f64 {
    size * f64::EPSILON * roundings as f64
}

/// About the dot product of b − a and d − c, with the exact sign.
#[inline]
pub fn dot(a: Point, b: Point, c: Point, d: Point) -> f64 {
    cross(a, b, c.turned_left(), d.turned_left())
}

/// A value with the exact sign: positive if d lies inside the circle through the
/// counter-clockwise triangle a, b, c, zero if it lies on it.
#[inline(always)]
pub fn in_circle(a: Point, b: Point, c: Point, d: Point) -> f64 {
    //       c         It does if the angles at c and d add up to more than half a turn, which the
    //     /   \       sine of their sum tells. That is the usual determinant in fewer products, and
    //    a-----b      for the rectangles that fill real data both terms are exactly zero, so they
    //     \   /       need no exact arithmetic.
    //       d
    let (sine_c, cosine_c) = sine_and_cosine(a - c, b - c);
    let (sine_d, cosine_d) = sine_and_cosine(b - d, a - d);
    let sine = sine_c[0] * cosine_d[0] + cosine_c[0] * sine_d[0];
    let size = sine_c[1] * cosine_d[1] + cosine_c[1] * sine_d[1];
    // Each of the two terms is nine roundings off at most.
    if sine.abs() >= 5.0 * f64::EPSILON * size { -sine } else { exact_in_circle(a, b, c, d) }
}

/// Multiples of the sine and the cosine of the angle from u to v, each with the size of its terms.
#[inline(always)]
fn sine_and_cosine(u: Point, v: Point) -> ([f64; 2], [f64; 2]) {
    (cross_with_size(u, v), cross_with_size(u, v.turned_left()))
}

#[cold]
#[inline(never)]
fn exact_in_circle(a: Point, b: Point, c: Point, d: Point) -> f64 {
    robust::incircle(coord(a), coord(b), coord(c), coord(d))
}

#[inline]
fn coord(Point { x, y }: Point) -> robust::Coord<f64> {
    robust::Coord { x, y }
}
