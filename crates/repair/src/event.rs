//! What the two sweeps share. The line moves north, and the status runs from west to east.

use core::cmp::Ordering;

use polysect_dcel::Point;
use polysect_predicates::{sign, turn};
use polysect_sweep::Event;

/// An event at a point. Those at one point come in the order of `T`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct At<T>(pub Point, pub T);

impl<T: Ord> Ord for At<T> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.sweep_cmp(other.0).then_with(|| self.1.cmp(&other.1))
    }
}

impl<T: Ord> PartialOrd for At<T> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: Ord> PartialEq for At<T> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<T: Ord> Eq for At<T> {}

impl<T: Copy + Ord> Event for At<T> {
    #[inline]
    fn position(&self) -> f64 {
        self.0.y
    }
}

/// The clockwise order of two rays from `origin`, which must be less than half a turn apart.
/// For rays that lead up, that is from west to east.
#[inline]
pub(crate) fn clockwise(origin: Point, a: Point, b: Point) -> Ordering {
    sign(turn(origin, a, b))
}
