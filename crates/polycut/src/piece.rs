//! What the two methods of cutting have in common.

use alloc::vec::Vec;

use polysect_dcel::Point;

use crate::weights::Balance;

/// A simple polygon, prepared so that it can be cut in linear time and hand the preparation down.
pub(crate) trait Piece: Sized {
    /// The vertices, counter-clockwise, as ascending positions in the boundary's points.
    fn ring(&self) -> &[u32];

    /// A balanced diagonal, as two ascending offsets in the ring, which has four vertices or more.
    fn diagonal(&self, points: &[Point], balance: &Balance) -> [usize; 2];

    /// The two sides of a diagonal, in the order of [`Sides::rings`].
    fn divide(self, sides: Sides) -> [Self; 2];
}

/// Renumbers a ring's vertices for the two sides of the diagonal from `low` to `high`.
///
/// ```text
///   0 .. low  low+1 .. high-1  high .. n-1
///        [------- inner -------]
///   [outer]                    [outer]
/// ```
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sides {
    pub(crate) low: u32,
    pub(crate) high: u32,
}

impl Sides {
    pub(crate) fn new([low, high]: [usize; 2]) -> Self {
        Self { low: low as u32, high: high as u32 }
    }

    /// The inner ring, then the outer.
    pub(crate) fn rings(self, ring: &[u32]) -> [Vec<u32>; 2] {
        let (low, high) = (self.low as usize, self.high as usize);
        [ring[low..=high].to_vec(), [&ring[..=low], &ring[high..]].concat()]
    }

    /// The offset of a vertex in the inner ring.
    #[inline]
    pub(crate) fn inner(self, at: u32) -> Option<u32> {
        (self.low..=self.high).contains(&at).then(|| at - self.low)
    }

    /// The offset of a vertex in the outer ring.
    #[inline]
    pub(crate) fn outer(self, at: u32) -> Option<u32> {
        if at <= self.low {
            Some(at)
        } else {
            (at >= self.high).then(|| at - (self.high - self.low - 1))
        }
    }
}
