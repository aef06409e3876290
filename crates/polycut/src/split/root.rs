//! One equation in one unknown.

/// Where a rising function on (0, 1) is within `tolerance` of zero, by secant steps that fall back
/// on bisection. If rounding keeps it from coming that near, the nearest that it came.
pub(super) fn find_root(mut function: impl FnMut(f64) -> f64, tolerance: f64) -> f64 {
    let (mut low, mut high) = (0.0, 1.0);
    let (mut t, mut before) = (0.5, None);
    let mut best = (f64::INFINITY, t);
    // Bisection alone would run out of digits after 53 steps.
    for _ in 0..64 {
        let value = function(t);
        if value.abs() < best.0 {
            best = (value.abs(), t);
        }
        if value.abs() <= tolerance || high - low < 4.0 * f64::EPSILON {
            break;
        }
        *(if value < 0.0 { &mut low } else { &mut high }) = t;
        let secant = before.map(|(s, old): (f64, f64)| t - value * (t - s) / (value - old));
        before = Some((t, value));
        if secant == Some(t) {
            break;
        }
        t = secant.filter(|&t| low < t && t < high).unwrap_or(low.midpoint(high));
    }
    best.1
}
