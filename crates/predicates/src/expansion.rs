//! Exact sums of products, after Shewchuk.
//!
//! `robust` has no test on two unrelated vectors, and keeps its arithmetic private.

use crate::Line;

/// A number as a sum of at most `N` non-zero floats that do not overlap, least first.
/// Each product added needs room for two more.
#[derive(Clone)]
pub(crate) struct Expansion<const N: usize> {
    terms: [f64; N],
    len: usize,
}

impl Expansion<16> {
    /// The cross product of two vectors: eight products of the two parts of their coordinates.
    #[cold]
    pub(crate) fn cross(u: Line, v: Line) -> Self {
        let mut sum = Self::zero();
        for factor in exact_sum(u.to.x, -u.from.x) {
            sum.add_scaled(&exact_sum(v.to.y, -v.from.y), factor);
        }
        for factor in exact_sum(u.from.y, -u.to.y) {
            sum.add_scaled(&exact_sum(v.to.x, -v.from.x), factor);
        }
        sum
    }
}

impl<const N: usize> Expansion<N> {
    pub(crate) fn zero() -> Self {
        Self { terms: [0.0; N], len: 0 }
    }

    pub(crate) fn terms(&self) -> &[f64] {
        &self.terms[..self.len]
    }

    /// The value to within a few units in the last place, with the exact sign.
    pub(crate) fn estimate(&self) -> f64 {
        self.terms().iter().sum()
    }

    /// Adds `factor` times the sum of `terms`.
    pub(crate) fn add_scaled(&mut self, terms: &[f64], factor: f64) {
        for &term in terms.iter().filter(|&&term| term != 0.0 && factor != 0.0) {
            let [product, lost] = exact_product(term, factor);
            self.add(lost);
            self.add(product);
        }
    }

    pub(crate) fn add(&mut self, mut value: f64) {
        if value == 0.0 {
            return;
        }
        for at in 0..core::mem::take(&mut self.len) {
            let [sum, lost] = exact_sum(value, self.terms[at]);
            self.push(lost);
            value = sum;
        }
        self.push(value);
    }

    fn push(&mut self, term: f64) {
        self.terms[self.len] = term;
        self.len += usize::from(term != 0.0);
    }
}

/// The rounded sum and its error.
pub(crate) fn exact_sum(a: f64, b: f64) -> [f64; 2] {
    let sum = a + b;
    let from_b = sum - a;
    [sum, (a - (sum - from_b)) + (b - from_b)]
}

/// The rounded product and its error.
pub(crate) fn exact_product(left: f64, right: f64) -> [f64; 2] {
    let (product, (a, b), (c, d)) = (left * right, split(left), split(right));
    [product, b * d - (product - a * c - b * c - a * d)]
}

/// The upper and the lower 26 bits, whose products are exact.
fn split(value: f64) -> (f64, f64) {
    let shifted = value * f64::from((1 << 27) + 1);
    let upper = shifted - (shifted - value);
    (upper, value - upper)
}
