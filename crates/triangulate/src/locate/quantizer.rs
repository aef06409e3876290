//! Coarse integer positions that settle most comparisons of a query without arithmetic.
//!
//! Rounding never reverses an order here, so unequal buckets prove which number is the greater.
//! Equal buckets prove nothing, and the exact test decides.

use alloc::vec;
use alloc::vec::Vec;

use crate::Point;

/// Maps numbers to the buckets from 0 to `last`, never decreasing.
#[derive(Clone, Copy, Debug)]
pub(super) struct Quantizer {
    start: f64,
    scale: f64,
    last: u32,
}

impl Quantizer {
    /// Spreads the buckets evenly over the range of these numbers.
    pub(super) fn new(values: impl Iterator<Item = f64> + Clone, last: u32) -> Self {
        let (start, end) =
            (values.clone().fold(f64::MAX, f64::min), values.fold(f64::MIN, f64::max));
        Self { start, scale: if start < end { f64::from(last) / (end - start) } else { 0.0 }, last }
    }

    #[inline]
    pub(super) fn bucket(&self, value: f64) -> u32 {
        (((value - self.start) * self.scale) as u32).min(self.last)
    }
}

/// Points in sweep order, with a table from each bucket of height to where its points begin.
#[derive(Clone, Debug)]
pub(super) struct SortedPoints {
    pub(super) points: Vec<Point>,
    quantizer: Quantizer,
    starts: Vec<u32>,
}

impl SortedPoints {
    pub(super) fn new(points: Vec<Point>) -> Self {
        let quantizer = Quantizer::new(points.iter().map(|point| point.y), points.len() as u32);
        let mut starts = vec![0; points.len() + 2];
        points.iter().for_each(|point| starts[quantizer.bucket(point.y) as usize + 1] += 1);
        (1..starts.len()).for_each(|bucket| starts[bucket] += starts[bucket - 1]);
        Self { points, quantizer, starts }
    }

    /// The last point that does not come after this one. O(log n), and O(1) if heights are even.
    #[inline]
    pub(super) fn last_up_to(&self, point: Point) -> Option<usize> {
        let bucket = self.quantizer.bucket(point.y) as usize;
        let (start, end) = (self.starts[bucket] as usize, self.starts[bucket + 1] as usize);
        (start + self.points[start..end].partition_point(|&other| !point.precedes(other)))
            .checked_sub(1)
    }
}
