//! Bounding boxes.

use crate::Point;

/// A closed box with sides parallel to the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    /// The least x and y.
    pub min: Point,
    /// The greatest x and y.
    pub max: Point,
}

impl Bounds {
    /// The box of no points. It meets nothing.
    pub const EMPTY: Self = Self {
        min: Point::new(f64::INFINITY, f64::INFINITY),
        max: Point::new(f64::NEG_INFINITY, f64::NEG_INFINITY),
    };

    /// The least box that holds these points. NaN is passed over.
    #[inline]
    pub fn of(points: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        points.into_iter().fold(Self::EMPTY, |bounds, point| bounds.with(point.into()))
    }

    /// The least box that holds this one and a point.
    #[inline]
    #[must_use]
    pub fn with(self, point: Point) -> Self {
        self.union(Self { min: point, max: point })
    }

    /// The least box that holds both.
    #[inline]
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        Self { min: lower(other.min, self.min), max: higher(other.max, self.max) }
    }

    /// The width and the height.
    #[inline]
    pub fn size(self) -> Point {
        self.max - self.min
    }

    /// Whether the boxes share a point.
    #[inline]
    pub fn meets(self, other: Self) -> bool {
        is_at_most(self.min, other.max) & is_at_most(other.min, self.max)
    }

    /// Whether all of `other` lies in this box.
    #[inline]
    pub fn covers(self, other: Self) -> bool {
        is_at_most(self.min, other.min) & is_at_most(other.max, self.max)
    }

    /// Whether the point lies in this box.
    #[inline]
    pub fn contains(self, point: Point) -> bool {
        self.covers(Self { min: point, max: point })
    }

    /// The nearest point of this box.
    #[inline]
    pub fn clamp(self, point: Point) -> Point {
        lower(higher(point, self.min), self.max)
    }
}

#[inline]
fn is_at_most(a: Point, b: Point) -> bool {
    (a.x <= b.x) & (a.y <= b.y)
}

// Unlike `f64::min` and `f64::max`, these are one instruction. NaN in `a` gives `b`.
#[inline]
fn lower(a: Point, b: Point) -> Point {
    Point::new(if a.x < b.x { a.x } else { b.x }, if a.y < b.y { a.y } else { b.y })
}

#[inline]
fn higher(a: Point, b: Point) -> Point {
    Point::new(if a.x > b.x { a.x } else { b.x }, if a.y > b.y { a.y } else { b.y })
}
