//! The point type, its order and its range.

use core::cmp::Ordering;
use core::fmt;

/// A point of the plane. The y axis points up.
///
/// It converts from `[T; 2]` and `(T, T)` for every [`Coordinate`](crate::Coordinate) type.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct Point {
    /// The horizontal coordinate.
    pub x: f64,
    /// The vertical coordinate.
    pub y: f64,
}

impl Point {
    /// The least magnitude, zero aside, for which the tests are exact.
    ///
    /// The in-circle test multiplies four differences. From here up their lowest bits do not
    /// underflow.
    pub const MIN_MAGNITUDE: f64 = 1e-50;

    /// The greatest magnitude for which the tests are exact: a product of four does not overflow.
    pub const MAX_MAGNITUDE: f64 = 1e70;

    /// The point (x, y).
    #[inline]
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// Whether the exact tests hold for this point. False for NaN and infinity.
    #[inline]
    pub fn is_in_range(self) -> bool {
        in_range(self.x) & in_range(self.y)
    }

    /// This point with coordinates below [`Self::MIN_MAGNITUDE`] set to zero.
    ///
    /// A point computed from points in range can land that close to an axis.
    #[inline]
    #[must_use]
    pub fn flushed(self) -> Self {
        let flush = |value: f64| if value.abs() < Self::MIN_MAGNITUDE { 0.0 } else { value };
        Self::new(flush(self.x), flush(self.y))
    }

    /// Whether a line sweeping upwards meets this point first: by y, then by x.
    #[inline]
    pub fn precedes(self, other: Self) -> bool {
        (self.y < other.y) | ((self.y == other.y) & (self.x < other.x))
    }

    /// The order of [`Self::precedes`]. The two zeros are equal.
    #[inline]
    pub fn sweep_cmp(self, other: Self) -> Ordering {
        self.sweep_key().cmp(&other.sweep_key())
    }

    /// An integer that orders as [`Self::sweep_cmp`] does, and is equal for equal points.
    #[inline]
    pub fn sweep_key(self) -> u128 {
        (u128::from(ordered_bits(self.y)) << 64) | u128::from(ordered_bits(self.x))
    }
}

/// [`Point::is_in_range`] for all the points, without branches and on x and y side by side. Near the
/// ends of the range it may say no in vain.
#[doc(hidden)]
#[inline(always)]
pub fn are_surely_in_range(points: &[Point]) -> bool {
    let add = |[x, y]: [u64; 2], point: &Point| [x | residue(point.x), y | residue(point.y)];
    let [x, y] = points.iter().fold([0; 2], add);
    x | y == 0
}

/// Zero only for a coordinate in range, and for all but those near its ends. It needs no branch.
///
/// Scaled by 2⁷⁹², a value of 2²³² or more overflows and leaves a NaN. A value under 2⁻¹⁶⁵ does not
/// survive having 2⁻¹¹² added and taken away, unless it is zero.
#[inline(always)]
fn residue(value: f64) -> u64 {
    const SCALE: f64 = f64::from_bits((1023 + 792) << 52);
    const SIEVE: f64 = f64::from_bits((1023 + 792 - 112) << 52);
    let scaled = value * SCALE;
    (((scaled + SIEVE) - SIEVE) - scaled).to_bits()
}

#[inline]
fn in_range(value: f64) -> bool {
    let size = value.abs();
    (size <= Point::MAX_MAGNITUDE) & ((size >= Point::MIN_MAGNITUDE) | (size == 0.0))
}

#[inline]
fn ordered_bits(value: f64) -> u64 {
    // Adding zero turns -0 into +0.
    let bits = (value + 0.0).to_bits();
    bits ^ (((bits as i64 >> 63) as u64) | (1 << 63))
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut write = |before: &str, value: f64| {
            if value == 0.0 || (1e-7..1e16).contains(&value.abs()) {
                write!(f, "{before}{value}")
            } else {
                write!(f, "{before}{value:e}")
            }
        };
        write("(", self.x)?;
        write(", ", self.y)?;
        f.write_str(")")
    }
}
