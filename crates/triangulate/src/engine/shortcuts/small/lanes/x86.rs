//! The wider vectors of x86-64, which the processor may or may not have.

use core::arch::x86_64::{__m256, __m512, _CMP_LT_OQ};

use pulp::cast;
use pulp::x86::{V3, V4};

use super::{Lanes, MAX_LANES, first};

/// The operations that are one instruction at both widths.
macro_rules! arithmetic {
    ($set:ident: $splat:ident, $($name:ident = $instruction:ident),*) => {
        #[inline(always)]
        fn splat(self, value: f32) -> Self::Vector {
            self.$set.$splat(value)
        }

        #[inline(always)]
        fn load(self, values: &[f32]) -> Self::Vector {
            cast(first::<f32, { Self::COUNT }>(values))
        }

        #[inline(always)]
        fn store(self, vector: Self::Vector, to: &mut [f32]) {
            to[..Self::COUNT].copy_from_slice(&cast::<_, [f32; Self::COUNT]>(vector));
        }

        $(#[inline(always)]
        fn $name(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            self.$set.$instruction(a, b)
        })*
    };
}

/// For each mask of eight lanes, the numbers of its set bits, four bits each.
const SET_BITS: [u32; 256] = {
    let (mut table, mut mask) = ([0; 256], 1_usize);
    while mask < 256 {
        table[mask] = table[mask & (mask - 1)] << 4 | mask.trailing_zeros();
        mask += 1;
    }
    table
};

/// AVX2.
impl Lanes for V3 {
    const COUNT: usize = 8;
    const CAN_PERMUTE: bool = true;
    type Vector = __m256;

    arithmetic!(avx: _mm256_set1_ps,
        add = _mm256_add_ps, sub = _mm256_sub_ps, mul = _mm256_mul_ps);

    #[inline(always)]
    fn least(self, a: __m256, b: __m256) -> __m256 {
        let (avx, sign) = (self.avx, self.splat(-0.0));
        avx._mm256_min_ps(avx._mm256_andnot_ps(sign, a), avx._mm256_andnot_ps(sign, b))
    }

    #[inline(always)]
    fn less(self, a: __m256, b: __m256) -> u64 {
        let less = self.avx._mm256_cmp_ps::<_CMP_LT_OQ>(a, b);
        u64::from(self.avx._mm256_movemask_ps(less) as u8)
    }

    #[inline(always)]
    fn compress(self, vector: __m256, mask: u64) -> __m256 {
        let packed = cast([SET_BITS[usize::from(mask as u8)]; 8]);
        let order = self.avx2._mm256_srlv_epi32(packed, cast([0, 4, 8, 12, 16, 20, 24, 28]));
        self.avx2._mm256_permutevar8x32_ps(vector, order)
    }

    #[inline(always)]
    fn permute(self, vector: __m256, order: &[u32; MAX_LANES]) -> __m256 {
        self.avx2._mm256_permutevar8x32_ps(vector, cast(first::<u32, 8>(order)))
    }
}

/// AVX-512.
impl Lanes for V4 {
    const COUNT: usize = 16;
    const CAN_PERMUTE: bool = true;
    type Vector = __m512;

    arithmetic!(avx512f: _mm512_set1_ps,
        add = _mm512_add_ps, sub = _mm512_sub_ps, mul = _mm512_mul_ps);

    #[inline(always)]
    fn least(self, a: __m512, b: __m512) -> __m512 {
        let avx = self.avx512f;
        avx._mm512_min_ps(avx._mm512_abs_ps(a), avx._mm512_abs_ps(b))
    }

    #[inline(always)]
    fn less(self, a: __m512, b: __m512) -> u64 {
        self.avx512f._mm512_cmp_ps_mask::<_CMP_LT_OQ>(a, b).into()
    }

    #[inline(always)]
    fn compress(self, vector: __m512, mask: u64) -> __m512 {
        self.avx512f._mm512_maskz_compress_ps(mask as u16, vector)
    }

    #[inline(always)]
    fn permute(self, vector: __m512, order: &[u32; MAX_LANES]) -> __m512 {
        self.avx512f._mm512_permutexvar_ps(cast(*order), vector)
    }
}
