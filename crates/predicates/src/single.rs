//! Error bounds for vector code that works in `f32`.

/// Bounds on rounding errors, for points that are held as `f32` offsets from one origin.
///
/// Let u be half an epsilon, and r the greatest offset along an axis. An offset is off by u r at
/// most, and a difference of two, which is at most 2 r, by 4 u r.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct SingleErrors {
    /// Of the cross product of two differences. Each of its two products is off by 16 u rx ry from
    /// its factors and 4 u rx ry from its own rounding: 20 epsilons in all, and 4 to spare.
    pub cross: f32,
    /// Of a difference along one axis, plus or minus at most half of one along the other. That is
    /// off by 6 u (rx + ry): 3 epsilons, and 1 to spare.
    pub sum: f32,
}

impl SingleErrors {
    /// For the greatest offsets along x and y. None unless both are between 10⁻¹² and 10¹², so that
    /// no product overflows, and what underflows is far below the bounds.
    #[inline(always)]
    pub fn within([x, y]: [f32; 2]) -> Option<Self> {
        let errors = Self { cross: 24.0 * f32::EPSILON * x * y, sum: 4.0 * f32::EPSILON * (x + y) };
        ((x > 1e-12) & (y > 1e-12) & (x + y < 1e12)).then_some(errors)
    }
}
