//! Triangles and quadrilaterals, which are most of the polygons of a map.

use polysect_dcel::Point;
use polysect_predicates::{are_surely_in_range, turn};

use super::wound;

#[inline(always)]
pub(crate) fn triangle(corners @ [a, b, c]: [Point; 3], first: u32) -> Option<[u32; 3]> {
    let side = are_surely_in_range(&corners).then(|| turn(a, b, c))?;
    (side != 0.0).then(|| wound([first, first + 1, first + 2], side < 0.0))
}

/// Cuts along a diagonal that has the other two corners on different sides.
#[inline(always)]
pub(crate) fn quadrilateral(
    corners @ [a, b, c, d]: [Point; 4],
    first: u32,
) -> Option<[[u32; 3]; 2]> {
    /// By the diagonal's first corner, then by whether the ring is clockwise.
    const CUTS: [[[[u32; 3]; 2]; 2]; 2] = [
        [[[0, 1, 2], [0, 2, 3]], [[0, 2, 1], [0, 3, 2]]],
        [[[1, 2, 3], [1, 3, 0]], [[1, 3, 2], [1, 0, 3]]],
    ];
    if !are_surely_in_range(&corners) {
        return None;
    }
    // In range, a product of two turns neither overflows nor vanishes.
    let cut = |corner: usize, one: f64, other: f64| {
        (one * other < 0.0).then(|| &CUTS[corner][usize::from(one < 0.0)])
    };
    let &[[p, q, r], [s, t, u]] = match cut(0, turn(a, b, c), turn(a, d, c)) {
        Some(triangles) => triangles,
        None => cut(1, turn(b, c, d), turn(b, a, d))?,
    };
    Some([[first + p, first + q, first + r], [first + s, first + t, first + u]])
}
