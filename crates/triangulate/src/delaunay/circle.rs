//! The in-circle test, in the two forms that flips and merges need.

use polysect_predicates::{in_circle, turn};

use crate::Point;

/// The test below rounds nine times on the way to each of its two terms.
const ERROR_BOUND: f64 = 5.0 * f64::EPSILON;

/// A value with the exact sign of [`in_circle`]: positive if the diagonal ab must give way to cd.
///
/// ```text
///       c         It must if the angles at c and d add up to more than half a turn, which the
///     /   \       sine of their sum tells. That is the same polynomial in fewer products, and
///    a-----b      for the rectangles that fill real data both terms are exactly zero, so they
///     \   /       need no exact arithmetic.
///       d
/// ```
#[inline(always)]
pub(super) fn depth(a: Point, b: Point, c: Point, d: Point) -> f64 {
    let ([sine_c, sine_size_c], [cosine_c, cosine_size_c]) = angle(c, a, b);
    let ([sine_d, sine_size_d], [cosine_d, cosine_size_d]) = angle(d, b, a);
    let sine = sine_c * cosine_d + cosine_c * sine_d;
    let size = sine_size_c * cosine_size_d + cosine_size_c * sine_size_d;
    if sine.abs() >= ERROR_BOUND * size { -sine } else { exact_depth(a, b, c, d) }
}

/// Multiples of the sine and the cosine of the angle from a to b at `apex`, each with the size of
/// the terms that it was summed from.
#[inline(always)]
fn angle(apex: Point, a: Point, b: Point) -> ([f64; 2], [f64; 2]) {
    let (ax, ay, bx, by) = (a.x - apex.x, a.y - apex.y, b.x - apex.x, b.y - apex.y);
    let sum = |left: f64, right: f64| [left + right, left.abs() + right.abs()];
    (sum(ax * by, -(ay * bx)), sum(ax * bx, ay * by))
}

#[cold]
#[inline(never)]
fn exact_depth(a: Point, b: Point, c: Point, d: Point) -> f64 {
    in_circle(a, b, c, d)
}

/// Whether the last vertex lies inside the circle through the first three, counter-clockwise.
///
/// Of four vertices on one circle, the one with the greatest index counts as lying just outside
/// the circle of the others. So there are no ties, and just one Delaunay triangulation.
pub(super) fn encloses(points: &[Point], vertices: [u32; 4]) -> bool {
    let [a, b, c, d] = vertices.map(|vertex| points[vertex as usize]);
    let depth = depth(a, b, c, d);
    if depth != 0.0 {
        return depth > 0.0;
    }
    match (0..4).max_by_key(|&place| vertices[place]) {
        _ if vertices[..3].contains(&vertices[3]) => false,
        Some(0) => turn(d, b, c) > 0.0,
        Some(1) => turn(a, d, c) > 0.0,
        Some(2) => turn(a, b, d) > 0.0,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use polysect_shapes::strategies::config;
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(config(5000))]

        #[test]
        fn the_filter_never_changes_the_sign(
            angles in prop::array::uniform4(0.0..6.3_f64),
            grid in prop::array::uniform4([0..4, 0..4]),
            radius in prop::sample::select(&[1e-30, 1.0, 1e60][..]),
        ) {
            let nearly_on_circle = angles.map(libm::sincos).map(|(y, x)| Point::new(radius * x, radius * y));
            for [a, b, c, d] in [nearly_on_circle, grid.map(|point: [i32; 2]| point.into())] {
                prop_assert_eq!(polysect_predicates::sign(depth(a, b, c, d)), polysect_predicates::sign(in_circle(a, b, c, d)));
            }
        }
    }
}
