//! A large star-shaped ring, such as a range scan or a visibility region, in linear time.
//!
//! These are the sweep's worst case: most vertices are events, and most edges meet the line at once.
//!
//! If every edge passes some centre on the same side, and the ring goes around it once, the ring is
//! simple. Then any convex vertex whose triangle leaves the centre outside is an ear, and clipping
//! it keeps the ring star-shaped. Finding the centre is plain floating point; all else is exact.

use alloc::vec::Vec;

use polysect_dcel::Point;
use polysect_predicates::{Bounds, are_surely_in_range, turn};

use super::wound;

/// The search for a centre gives up after this many rounds of the ring.
const MAX_ROUNDS: usize = 4;

/// It gives up too if the region that it narrows gets this many corners, or this many cuts.
const MAX_CORNERS: usize = 24;
const MAX_CUTS: usize = 128;

pub(super) fn triangulate(
    ring: &[Point],
    first: u32,
    stack: &mut Vec<u32>,
    triangles: &mut Vec<[u32; 3]>,
) -> bool {
    let before = triangles.len();
    // The search is bounded whatever its tests say, so the range matters only after it.
    let is_tiled = [1.0, -1.0].into_iter().any(|sign| {
        triangles.truncate(before);
        find_centre(ring, sign).is_some_and(|centre| {
            are_surely_in_range(ring)
                && winds_once(ring, centre)
                && clip_around(ring, centre, sign, stack, triangles)
        })
    });
    triangles.truncate(if is_tiled { triangles.len() } else { before });
    if first > 0 {
        triangles[before..].as_flattened_mut().iter_mut().for_each(|vertex| *vertex += first);
    }
    is_tiled
}

/// A point strictly inside every edge, where `sign` is that of the ring's area. Each edge that
/// the candidate fails cuts down the region that may hold one, and its middle is tried next.
fn find_centre(ring: &[Point], sign: f64) -> Option<Point> {
    let mut kernel = Kernel::around(ring);
    let (mut centre, mut passed, mut cuts) = (kernel.middle()?, 0, 0);
    let mut from = ring[ring.len() - 1];
    for &to in core::iter::repeat_n(ring, MAX_ROUNDS).flatten() {
        while sign * turn(from, to, centre) <= 0.0 {
            kernel = kernel.keep(|corner| sign * turn(from, to, corner))?;
            (centre, passed, cuts) = (kernel.middle().filter(|_| cuts < MAX_CUTS)?, 0, cuts + 1);
        }
        (from, passed) = (to, passed + 1);
        if passed == ring.len() {
            return Some(centre);
        }
    }
    None
}

fn winds_once(ring: &[Point], centre: Point) -> bool {
    let mut was_above = centre.precedes(ring[ring.len() - 1]);
    let changes = ring.iter().filter(|&&point| {
        let is_above = centre.precedes(point);
        core::mem::replace(&mut was_above, is_above) != is_above
    });
    changes.count() == 2
}

/// A Graham scan, then the same across the seam between the last vertex and the first.
fn clip_around(
    ring: &[Point],
    centre: Point,
    sign: f64,
    stack: &mut Vec<u32>,
    triangles: &mut Vec<[u32; 3]>,
) -> bool {
    let mut clip = |corners: [u32; 3]| {
        let [a, b, c] = corners.map(|index| ring[index as usize]);
        let is_ear = sign * turn(a, b, c) > 0.0 && sign * turn(a, c, centre) > 0.0;
        if is_ear {
            triangles.push(wound(corners, sign < 0.0));
        }
        is_ear
    };
    stack.clear();
    for next in 0..ring.len() as u32 {
        while let [.., before, tip] = stack[..]
            && clip([before, tip, next])
        {
            stack.pop();
        }
        stack.push(next);
    }
    let mut rest = &stack[..];
    while let [first, second, .., before, last] = *rest {
        if clip([before, last, first]) {
            rest = &rest[..rest.len() - 1];
        } else if clip([last, first, second]) {
            rest = &rest[1..];
        } else {
            break;
        }
    }

    // Each convex vertex that is left spans half a turn about the centre, so there are at most four.
    let corner = |index: usize| ring[rest[index % rest.len()] as usize];
    let is_convex = |&at: &usize| sign * turn(corner(at - 1), corner(at), corner(at + 1)) > 0.0;
    let clipped = triangles.len();
    (1..=rest.len()).filter(is_convex).any(|apex| {
        triangles.truncate(clipped);
        fan(ring, rest, apex, sign, triangles)
    })
}

/// Adds the fan from one vertex of a simple ring. It tiles the ring if all its triangles turn left.
fn fan(
    ring: &[Point],
    rest: &[u32],
    apex: usize,
    sign: f64,
    triangles: &mut Vec<[u32; 3]>,
) -> bool {
    (1..rest.len() - 1).all(|steps| {
        let corners = [0, steps, steps + 1].map(|steps| rest[(apex + steps) % rest.len()]);
        let [a, b, c] = corners.map(|index| ring[index as usize]);
        triangles.push(wound(corners, sign < 0.0));
        sign * turn(a, b, c) > 0.0
    })
}

/// A rounded convex polygon around what may still be the ring's kernel.
struct Kernel {
    corners: [Point; MAX_CORNERS],
    len: usize,
}

impl Kernel {
    const EMPTY: Self = Self { corners: [Point::new(0.0, 0.0); MAX_CORNERS], len: 0 };

    /// The box of a few evenly spaced vertices.
    fn around(ring: &[Point]) -> Self {
        let sample = ring.iter().step_by(ring.len() / 16 + 1).copied();
        let Bounds { min: low, max: high } = Bounds::of(sample);
        let mut kernel = Self { len: 4, ..Self::EMPTY };
        kernel.corners[..4].copy_from_slice(&[
            low,
            Point::new(high.x, low.y),
            high,
            Point::new(low.x, high.y),
        ]);
        kernel
    }

    fn middle(&self) -> Option<Point> {
        let corners = &self.corners[..self.len];
        let mean =
            |axis: fn(&Point) -> f64| corners.iter().map(axis).sum::<f64>() / self.len as f64;
        Some(Point::new(mean(|point| point.x), mean(|point| point.y)).flushed())
            .filter(|point| point.is_in_range())
    }

    /// The part where a linear function is positive.
    fn keep(&self, height: impl Fn(Point) -> f64) -> Option<Self> {
        let mut kept = Self::EMPTY;
        let mut from = self.corners[self.len - 1];
        for &to in &self.corners[..self.len] {
            let (before, after) = (height(from), height(to));
            let crossing = from.lerp(to, before / (before - after));
            for (corner, is_kept) in
                [(crossing, (before > 0.0) != (after > 0.0)), (to, after > 0.0)]
            {
                *kept.corners.get_mut(kept.len)? = corner;
                kept.len += usize::from(is_kept);
            }
            from = to;
        }
        (kept.len > 0).then_some(kept)
    }
}
