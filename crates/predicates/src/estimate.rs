//! On which side of a line two other lines cross.
//!
//! The test has degree four, so expansions hold it for all points in range. A caller that asks
//! about one crossing many times keeps an [`Estimate`] of it, which settles nearly every question.

use core::cmp::Ordering;

use crate::expansion::Expansion;
use crate::sign::cross_with_size;
use crate::{Line, Point, sign};

/// Eight roundings: twice what a cross product of differences can gather.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// A crossing whose place along its line is less certain than this is worked out exactly, since
/// the error bound below is of the first order.
const MAX_SHARE_ERROR: f64 = 1e-9;

/// A point, and how far it can be from the one that it stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    /// The rounded point.
    pub point: Point,
    /// A bound on the error of each coordinate. Zero only if the point is exact.
    pub error: f64,
}

impl Estimate {
    /// A point that stands for itself.
    #[inline]
    pub fn exact(point: Point) -> Self {
        Self { point, error: 0.0 }
    }

    /// The last term keeps the error from underflowing when it is multiplied by a length.
    fn rounded(point: Point, error: f64) -> Self {
        Self { point, error: error + ROUNDING * point.x.abs().max(point.y.abs()) + 1e-200 }
    }
}

impl Line {
    /// Where two lines that are not parallel cross, quickly. Exact at one of their four points.
    #[inline]
    pub fn estimate_crossing(self, other: Self) -> Estimate {
        for (line, ends) in [(self, other), (other, self)] {
            if let Some(end) = [ends.from, ends.to].into_iter().find(|&p| line.side(p).is_eq()) {
                return Estimate::exact(end);
            }
        }
        let ([start, start_size], [end, end_size]) =
            (other.height(self.from), other.height(self.to));
        let share_error = ROUNDING * (start_size + end_size) / (start - end).abs();
        if share_error > MAX_SHARE_ERROR {
            return Estimate::rounded(self.crossing(other), Point::MIN_MAGNITUDE);
        }
        let (share, Point { x, y }) = (start / (start - end), self.vector());
        let error = 2.0 * (share_error + ROUNDING) * (1.0 + share.abs()) * x.abs().max(y.abs());
        Estimate::rounded(self.from.lerp(self.to, share), error)
    }

    /// [`Self::side`] for the point that an estimate stands for, if the estimate settles it.
    #[inline]
    pub fn side_of_estimate(self, Estimate { point, error }: Estimate) -> Option<Ordering> {
        if error == 0.0 {
            return Some(self.side(point));
        }
        let ([height, size], Point { x, y }) = (self.height(point), self.vector());
        (height.abs() > ROUNDING * size + 2.0 * (x.abs() + y.abs()) * error).then(|| sign(height))
    }

    /// `Greater` if two lines that are not parallel cross to the left of this one. Exact.
    #[inline]
    pub fn side_of_crossing(self, [first, second]: [Self; 2]) -> Ordering {
        // The crossing lies `offset / slope` of the way along `first`, and its height over this
        // line is `height` plus that much of `rise`.
        let factors = [
            [self, Self::new(self.from, first.from)],
            [first, second],
            [self, first],
            [Self::new(first.from, second.from), second],
        ];
        let [height, slope, rise, offset] =
            factors.map(|[u, v]| cross_with_size(u.vector(), v.vector()));
        let [value, size] = [0, 1].map(|k| height[k] * slope[k] + rise[k] * offset[k]);
        // Each of the two terms is ten roundings off at most.
        let side =
            if value.abs() >= 2.0 * ROUNDING * size { value } else { sum_of_products(factors) };
        if first.cross(second) > 0.0 { sign(side) } else { sign(-side) }
    }

    #[inline]
    fn height(self, point: Point) -> [f64; 2] {
        cross_with_size(self.vector(), point - self.from)
    }
}

/// ab + cd for four cross products, with the exact sign.
#[cold]
fn sum_of_products(factors: [[Line; 2]; 4]) -> f64 {
    let [a, b, c, d] = factors.map(|[u, v]| Expansion::cross(u, v));
    let mut sum = Expansion::<{ 2 * 2 * 16 * 16 + 1 }>::zero();
    for (left, right) in [(a, b), (c, d)] {
        right.terms().iter().for_each(|&term| sum.add_scaled(left.terms(), term));
    }
    sum.estimate()
}
