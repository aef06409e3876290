//! Numbers of about 106 bits, as pairs of floats, after Dekker.
//!
//! They round nearly every crossing without the cost of an expansion.

use core::ops::{Add, Div, Mul};

use crate::expansion::{exact_product, exact_sum};

/// `high + low`, of which `high` is the nearest float.
///
/// A product or quotient is off by a few times 2⁻¹⁰⁶ of its size, and a sum by a few times that of
/// the sizes of its terms.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Double {
    pub high: f64,
    pub low: f64,
}

impl Double {
    /// Exact.
    pub(crate) fn difference(a: f64, b: f64) -> Self {
        Self::sum(a, -b)
    }

    fn sum(a: f64, b: f64) -> Self {
        let [high, low] = exact_sum(a, b);
        Self { high, low }
    }
}

impl From<f64> for Double {
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

impl Add for Double {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let [high, lost] = exact_sum(self.high, other.high);
        Self::sum(high, lost + (self.low + other.low))
    }
}

impl Mul for Double {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let [high, lost] = exact_product(self.high, other.high);
        Self::sum(high, lost + (self.high * other.low + self.low * other.high))
    }
}

impl Div for Double {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        let guess = self.high / other.high;
        let remainder = self + other * Self::from(-guess);
        Self::sum(guess, remainder.high / other.high)
    }
}
