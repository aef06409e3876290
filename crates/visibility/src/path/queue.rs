//! The priority queue of the searches.

use alloc::collections::BinaryHeap;
use core::cmp::Reverse;

/// Sectors by increasing key, and by number among equal keys. Keys are not negative, so they are
/// ordered as their bits are.
#[derive(Clone, Debug, Default)]
pub(super) struct Queue(BinaryHeap<Reverse<u128>>);

impl Queue {
    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    #[inline]
    pub(super) fn push(&mut self, key: f64, sector: u32) {
        self.0.push(Reverse(u128::from(key.to_bits()) << 64 | u128::from(sector)));
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<(f64, u32)> {
        self.0.pop().map(|Reverse(entry)| (f64::from_bits((entry >> 64) as u64), entry as u32))
    }
}
