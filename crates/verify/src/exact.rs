//! The checkers' own exact arithmetic: coordinates as whole numbers of any length.
//!
//! It is slow and plain on purpose, and takes nothing from the arithmetic that it judges.

use num_bigint::BigInt;
use num_rational::Ratio;
use num_traits::{ToPrimitive, Zero, float::FloatCore};
use polysect_predicates::Point;

pub(crate) type Vector = [BigInt; 2];

/// A power of two of which some coordinates are all multiples.
#[derive(Clone, Copy)]
pub(crate) struct Scale(i16);

impl Scale {
    pub(crate) fn of(points: impl IntoIterator<Item = Point>) -> Self {
        let values = points.into_iter().flat_map(|p| [p.x, p.y]).filter(|&value| value != 0.0);
        Self(values.map(|value| value.integer_decode().1).min().unwrap_or(0))
    }

    fn whole(self, value: f64) -> BigInt {
        match value.integer_decode() {
            (0, ..) => BigInt::zero(),
            (digits, exponent, sign) => {
                BigInt::from(digits as i64 * i64::from(sign)) << (exponent - self.0)
            }
        }
    }

    pub(crate) fn vector(self, from: Point, to: Point) -> Vector {
        [self.whole(to.x) - self.whole(from.x), self.whole(to.y) - self.whole(from.y)]
    }

    /// A product of two whole coordinates, rounded, in the caller's units.
    pub(crate) fn area(self, product: &BigInt) -> f64 {
        libm::scalbn(product.to_f64().unwrap_or(f64::NAN), 2 * i32::from(self.0))
    }
}

pub(crate) fn cross(u: &Vector, v: &Vector) -> BigInt {
    &u[0] * &v[1] - &u[1] * &v[0]
}

/// The quotient, rounded.
pub(crate) fn ratio(top: BigInt, bottom: BigInt) -> f64 {
    Ratio::new_raw(top, bottom).to_f64().unwrap_or(0.0)
}

/// How far along the line `from`, `to` it meets the line `a`, `b`: a numerator and a positive
/// denominator. The lines must not be parallel.
pub(crate) fn meeting(scale: Scale, [from, to, a, b]: [Point; 4]) -> (BigInt, BigInt) {
    let other = scale.vector(a, b);
    let (top, bottom) =
        (cross(&other, &scale.vector(from, a)), cross(&other, &scale.vector(from, to)));
    if bottom < BigInt::zero() { (-top, -bottom) } else { (top, bottom) }
}

/// [`meeting`] in floating point, and a bound on its error, which may be infinite.
pub(crate) fn rough_meeting([from, to, a, b]: [Point; 4]) -> (f64, f64) {
    // A cross product of differences passes through four roundings, each of half an epsilon.
    let cross = |end: Point| {
        let (left, right) = ((b.x - a.x) * (end.y - from.y), (b.y - a.y) * (end.x - from.x));
        (left - right, 2.5 * f64::EPSILON * (left.abs() + right.abs()))
    };
    let ((top, top_error), (bottom, bottom_error)) = (cross(a), cross(to));
    if bottom.abs() <= 2.0 * bottom_error {
        return (0.0, f64::INFINITY);
    }
    let share = top / bottom;
    let error = (top_error + share.abs() * bottom_error) / (bottom.abs() - bottom_error);
    (share, error + 2.0 * f64::EPSILON * share.abs())
}
