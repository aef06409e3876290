//! Lines and directions kept as two points, so that comparing them is exact.

use core::cmp::Ordering;

use crate::{Bounds, Point, cross, dot, sign, turn};

/// The directed line through two points. It also stands for the segment between them, and for the
/// unrounded vector `to - from`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Line {
    /// Where it starts.
    pub from: Point,
    /// Where it heads.
    pub to: Point,
}

impl Line {
    /// The line from one point to another.
    #[inline]
    pub const fn new(from: Point, to: Point) -> Self {
        Self { from, to }
    }

    /// The line from the origin along a vector.
    #[inline]
    pub const fn along(vector: Point) -> Self {
        Self::new(Point::new(0.0, 0.0), vector)
    }

    /// `to - from`, rounded.
    #[inline]
    pub fn vector(self) -> Point {
        self.to - self.from
    }

    /// The box of the segment.
    #[inline]
    pub fn bounds(self) -> Bounds {
        Bounds { min: self.from, max: self.from }.with(self.to)
    }

    /// The same line, heading the other way.
    #[inline]
    #[must_use]
    pub fn reversed(self) -> Self {
        Self::new(self.to, self.from)
    }

    /// This line after a quarter turn counter-clockwise about the origin. Exact.
    #[inline]
    #[must_use]
    pub fn turned_left(self) -> Self {
        Self::new(self.from.turned_left(), self.to.turned_left())
    }

    /// `Greater` if the point lies to the left. Exact.
    #[inline]
    pub fn side(self, point: Point) -> Ordering {
        sign(turn(self.from, self.to, point))
    }

    /// The cross product, with the exact sign: positive if `other` points to the left.
    #[inline]
    pub fn cross(self, other: Self) -> f64 {
        cross(self.from, self.to, other.from, other.to)
    }

    /// The dot product, with the exact sign.
    #[inline]
    pub fn dot(self, other: Self) -> f64 {
        dot(self.from, self.to, other.from, other.to)
    }

    /// Whether the two point the same way. Exact.
    #[inline]
    pub fn points_along(self, other: Self) -> bool {
        self.cross(other) == 0.0 && self.dot(other) > 0.0
    }

    /// Orders two directions by their counter-clockwise angle from this one. Exact.
    #[inline]
    pub fn angle_cmp(self, first: Self, second: Self) -> Ordering {
        let past_half_turn = |other| self.cross(other) <= 0.0 && !self.points_along(other);
        past_half_turn(first).cmp(&past_half_turn(second)).then_with(|| sign(second.cross(first)))
    }

    /// The point of the segment that is nearest to `point`, rounded.
    #[inline]
    pub fn nearest(self, point: Point) -> Point {
        let (along, vector) = (self.dot(Self::new(self.from, point)), self.vector());
        let whole = vector.dot(vector);
        // Dividing last keeps the result exact on integer grids.
        let foot = self.from + vector * along / whole;
        if along >= whole { self.to } else { self.bounds().clamp(foot).flushed() }
    }
}
