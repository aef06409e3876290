//! A ring that one of its vertices sees whole, as the only notch of a ring does.
//!
//! If each triangle of the fan turns strictly left, and together they sweep less than a full turn,
//! no two overlap. So the ring is simple, and the fan tiles it.

use alloc::vec::Vec;

use polysect_dcel::Point;

/// Fans out the `count` vertices that `next` leads through, counter-clockwise from `apex`.
///
/// `error` bounds the rounding error of [`Point::cross`] for any two of the ring's diagonals.
#[inline(always)]
pub(super) fn triangulate(
    point: impl Fn(usize) -> Point,
    next: impl Fn(usize) -> usize,
    [apex, count]: [usize; 2],
    error: f64,
    triangles: &mut Vec<[u32; 3]>,
) -> bool {
    let (centre, mut from) = (point(apex), next(apex));
    let first = point(from) - centre;
    let (mut last, mut is_past_half, mut is_proven) = (first, false, true);
    triangles.extend((2..count).map(|_| {
        let to = next(from);
        let spoke = point(to) - centre;
        let side = first.cross(spoke);
        // Once a spoke may lie right of the first, each later one surely must.
        is_proven &= (last.cross(spoke) > error) & (!is_past_half | (side < -error));
        (last, is_past_half) = (spoke, side <= error);
        [apex as u32, core::mem::replace(&mut from, to) as u32, to as u32]
    }));
    is_proven
}
