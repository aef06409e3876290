//! Points as vectors. All of this is rounded: it measures and ranks, and decides no topology.

use core::ops::{Add, Div, Mul, Neg, Sub};

use crate::Point;

impl Point {
    /// The rounded dot product. [`dot`](crate::dot) has the exact sign.
    #[inline]
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The rounded cross product. [`cross`](crate::cross) has the exact sign.
    #[inline]
    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// The distance from the origin. Squares of coordinates in range neither overflow nor
    /// underflow, so this needs no `hypot`.
    #[inline]
    pub fn length(self) -> f64 {
        libm::sqrt(self.dot(self))
    }

    /// The distance between two points.
    #[inline]
    pub fn distance(self, other: Self) -> f64 {
        (other - self).length()
    }

    /// The point `share` of the way to `other`. It stays on a horizontal or vertical line.
    #[inline]
    #[must_use]
    pub fn lerp(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }

    /// How far from `a` to `b` the perpendicular from this point lands: the inverse of
    /// [`Self::lerp`].
    #[inline]
    pub fn share_along(self, a: Self, b: Self) -> f64 {
        (self - a).dot(b - a) / (b - a).dot(b - a)
    }

    /// Twice the signed area of a triangle, rounded. [`turn`](crate::turn) has the exact sign.
    #[inline]
    pub fn twice_area(self, b: Self, c: Self) -> f64 {
        (b - self).cross(c - self)
    }

    /// This vector after a quarter turn counter-clockwise. Exact.
    #[inline]
    #[must_use]
    pub fn turned_left(self) -> Self {
        Self::new(-self.y, self.x)
    }

    /// At least the spacing of the points in range around this one, along either axis.
    #[inline]
    pub fn resolution(self) -> f64 {
        (f64::EPSILON * self.x.abs().max(self.y.abs())).max(Self::MIN_MAGNITUDE)
    }
}

impl Add for Point {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Neg for Point {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self::new(-self.x, -self.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl Div<f64> for Point {
    type Output = Self;
    #[inline]
    fn div(self, divisor: f64) -> Self {
        Self::new(self.x / divisor, self.y / divisor)
    }
}
