//! Rows of `f32` worked on side by side, at each vector width.
//!
//! Every lane does the same IEEE operations in the same order, and none is fused. So the results
//! are the same at every width.

#[cfg(all(feature = "std", target_arch = "x86_64"))]
mod x86;

use wide::f32x4;

/// The most lanes of any width.
pub(super) const MAX_LANES: usize = 16;

/// The vector instructions to use.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Width {
    Portable,
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    Avx2(pulp::x86::V3),
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    Avx512(pulp::x86::V4),
}

impl Width {
    /// Those that this processor has, from the narrowest up.
    #[inline]
    pub(crate) fn available() -> impl DoubleEndedIterator<Item = Self> {
        [
            Some(Self::Portable),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            pulp::x86::V3::try_new().map(Self::Avx2),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            pulp::x86::V4::try_new().map(Self::Avx512),
        ]
        .into_iter()
        .flatten()
    }

    /// Runs plain code, which must be inlined, as the compiler vectorises it for this width.
    #[inline(always)]
    pub(crate) fn vectorize<T>(self, job: impl FnOnce() -> T) -> T {
        match self {
            Self::Portable => job(),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            Self::Avx2(lanes) => lanes.vectorize(job),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            Self::Avx512(lanes) => lanes.vectorize(job),
        }
    }
}

impl Default for Width {
    #[inline]
    fn default() -> Self {
        Self::available().next_back().unwrap_or(Self::Portable)
    }
}

/// One vector width. A value of the type proves that the processor has it.
pub(super) trait Lanes: Copy {
    const COUNT: usize;
    type Vector: Copy;

    fn splat(self, value: f32) -> Self::Vector;
    /// The first [`Self::COUNT`] values.
    fn load(self, values: &[f32]) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The lesser of the two magnitudes.
    fn least(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// A bit for each lane in which a < b.
    fn less(self, a: Self::Vector, b: Self::Vector) -> u64;

    fn store(self, vector: Self::Vector, to: &mut [f32]);

    /// Whether the next two are single instructions. If not, they are never called.
    const CAN_PERMUTE: bool = false;
    /// The lanes whose bit is set, in order, and then any values.
    fn compress(self, vector: Self::Vector, _mask: u64) -> Self::Vector {
        vector
    }
    /// The lanes with these numbers.
    fn permute(self, vector: Self::Vector, _order: &[u32; MAX_LANES]) -> Self::Vector {
        vector
    }
}

/// What the build's target always has: SSE2, NEON, WebAssembly's SIMD, or else plain arithmetic.
#[derive(Clone, Copy, Debug)]
pub(super) struct Portable;

impl Lanes for Portable {
    const COUNT: usize = 4;
    type Vector = f32x4;

    #[inline(always)]
    fn splat(self, value: f32) -> f32x4 {
        f32x4::splat(value)
    }

    #[inline(always)]
    fn load(self, values: &[f32]) -> f32x4 {
        f32x4::from_array(first(values))
    }

    #[inline(always)]
    fn store(self, vector: f32x4, to: &mut [f32]) {
        to[..4].copy_from_slice(&vector.to_array());
    }

    #[inline(always)]
    fn add(self, a: f32x4, b: f32x4) -> f32x4 {
        a + b
    }

    #[inline(always)]
    fn sub(self, a: f32x4, b: f32x4) -> f32x4 {
        a - b
    }

    #[inline(always)]
    fn mul(self, a: f32x4, b: f32x4) -> f32x4 {
        a * b
    }

    #[inline(always)]
    fn least(self, a: f32x4, b: f32x4) -> f32x4 {
        a.abs().fast_min(b.abs())
    }

    #[inline(always)]
    fn less(self, a: f32x4, b: f32x4) -> u64 {
        a.simd_lt(b).to_bitmask().into()
    }
}

#[inline(always)]
fn first<T: Copy + Default, const N: usize>(values: &[T]) -> [T; N] {
    let mut array = [T::default(); N];
    array.copy_from_slice(&values[..N]);
    array
}
