//! Small tests and constructions that the methods and the queries share.

use alloc::vec::Vec;

use polysect_dcel::Point;
use polysect_predicates::{Line, Orientation, signed_area, turn};

/// Whether the path `a`, `b`, `c` makes an angle of at most 180° on its left.
#[inline(always)]
pub(crate) fn is_convex(a: Point, b: Point, c: Point) -> bool {
    let turn = turn(a, b, c);
    if turn == 0.0 { runs_on(a, b, c) } else { turn > 0.0 }
}

/// Whether a path through three distinct points in line keeps its direction.
#[inline]
pub(crate) fn runs_on(a: Point, b: Point, c: Point) -> bool {
    a.precedes(b) == b.precedes(c)
}

/// Whether the direction to `point` lies strictly within a corner. Where rings touch, this tells
/// apart the corners at one place.
pub(crate) fn opens_towards([from, apex, to]: [Point; 3], point: Point) -> bool {
    let (after, before) = (turn(apex, to, point) > 0.0, turn(from, apex, point) > 0.0);
    if is_convex(from, apex, to) { after && before } else { after || before }
}

/// The edges of an open ring, from its first vertex on.
#[inline]
pub(crate) fn edges(ring: &[Point]) -> impl Iterator<Item = Line> + Clone {
    let after = |at: usize| if at + 1 == ring.len() { 0 } else { at + 1 };
    (0..ring.len()).map(move |at| Line::new(ring[at], ring[after(at)]))
}

/// Each vertex of an open ring, between its neighbours.
#[inline]
pub(crate) fn corners(ring: &[Point]) -> impl Iterator<Item = [Point; 3]> {
    let mut before = ring.last().copied().unwrap_or_default();
    edges(ring).map(move |edge| [core::mem::replace(&mut before, edge.from), edge.from, edge.to])
}

pub(crate) fn area(ring: &[Point]) -> f64 {
    signed_area(ring.iter().copied())
}

pub(crate) fn perimeter(ring: &[Point]) -> f64 {
    edges(ring).map(|edge| edge.from.distance(edge.to)).sum()
}

/// Replaces `hull` with the true corners of the points' convex hull, counter-clockwise, by Andrew's
/// monotone chains. It sorts the points.
pub(crate) fn convex_hull(points: &mut [Point], hull: &mut Vec<Point>) {
    points.sort_unstable_by(|a, b| match a.y == b.y {
        true => a.x.total_cmp(&b.x),
        false => a.y.total_cmp(&b.y),
    });
    hull.clear();
    for _side in ["right", "left"] {
        let start = hull.len();
        for &point in &*points {
            while let &[.., a, b] = &hull[start..]
                && turn(a, b, point) <= 0.0
            {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
        points.reverse();
    }
}

/// The unsigned sine and the cosine of the angle at `b`, both rounded and both times the lengths
/// of its sides. Only for ranking choices that are all valid.
#[inline(always)]
pub(crate) fn sine_and_cosine(a: Point, b: Point, c: Point) -> [f64; 2] {
    [(a - b).cross(c - b).abs(), (a - b).dot(c - b)]
}

/// Where the line through `a` and `b` meets the segment from `start` to `end`, which it must.
/// Exact at the segment's ends, and rounded between them.
pub(crate) fn crossing(start: Point, end: Point, a: Point, b: Point) -> Point {
    let (at_start, at_end) = (turn(a, b, start).abs(), turn(a, b, end).abs());
    let (near, far) = if at_start <= at_end { (start, end) } else { (end, start) };
    near.lerp(far, at_start.min(at_end) / (at_start + at_end))
}

/// The way that an open ring winds, if it turns that way at every vertex and goes round once.
/// Otherwise, a vertex at which it fails to.
#[inline]
pub(crate) fn convex_winding(ring: &[Point]) -> Result<Orientation, usize> {
    // Four turns one way cannot make two laps.
    if let [a, b, c, d] = *ring {
        let (one, other) = (turn(a, b, c), turn(c, d, a));
        // In range, a product of two turns neither overflows nor vanishes.
        if (one * other > 0.0) & (one * turn(b, c, d) > 0.0) & (one * turn(d, a, b) > 0.0) {
            let [left, right] = [Orientation::CounterClockwise, Orientation::Clockwise];
            return Ok(if one > 0.0 { left } else { right });
        }
    }
    let [first, .., mut a, mut b] = *ring else { return Err(0) };
    let is_left = turn(a, b, first) > 0.0;
    let mut reversals = 0;
    for (index, &c) in ring.iter().enumerate() {
        let turn = turn(a, b, c);
        reversals += usize::from(a.precedes(b) != b.precedes(c));
        if (turn == 0.0) | ((turn > 0.0) != is_left) | (reversals > 2) {
            return Err(index.checked_sub(1).unwrap_or(ring.len() - 1));
        }
        (a, b) = (b, c);
    }
    Ok(if is_left { Orientation::CounterClockwise } else { Orientation::Clockwise })
}
