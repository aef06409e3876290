//! Sets of vertices, as the bits of one or two words.

use core::ops::{BitAnd, BitOr, BitXor};

/// A set of vertices.
pub(crate) trait Set:
    Copy + Eq + BitAnd<Output = Self> + BitOr<Output = Self> + BitXor<Output = Self>
{
    const EMPTY: Self;

    fn only(vertex: usize) -> Self;
    /// The vertices before this one.
    fn below(vertex: usize) -> Self;
    fn lowest(self) -> usize;
    fn highest(self) -> usize;
    /// This set, or none, with no branch.
    fn kept_if(self, is_kept: bool) -> Self;
    /// The next member after a vertex, going round.
    fn after(self, vertex: usize) -> usize;
    /// The last member before a vertex, going round.
    fn before(self, vertex: usize) -> usize;
}

macro_rules! set {
    ($($word:ty),*) => {$(
        impl Set for $word {
            const EMPTY: Self = 0;

            #[inline(always)]
            fn only(vertex: usize) -> Self {
                Self::wrapping_shl(1, vertex as u32)
            }

            #[inline(always)]
            fn below(vertex: usize) -> Self {
                Self::only(vertex) - 1
            }

            #[inline(always)]
            fn lowest(self) -> usize {
                (self.trailing_zeros() % Self::BITS) as usize
            }

            #[inline(always)]
            fn highest(self) -> usize {
                (self | 1).ilog2() as usize
            }

            #[inline(always)]
            fn kept_if(self, is_kept: bool) -> Self {
                self & Self::from(is_kept).wrapping_neg()
            }

            #[inline(always)]
            fn after(self, vertex: usize) -> usize {
                (vertex + 1 + self.rotate_right(vertex as u32 + 1).lowest()) % Self::BITS as usize
            }

            #[inline(always)]
            fn before(self, vertex: usize) -> usize {
                (vertex + self.rotate_right(vertex as u32).highest()) % Self::BITS as usize
            }
        }
    )*};
}

set!(u64, u128);
