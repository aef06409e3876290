//! Along which directions a polygon is monotone, in linear time.
//!
//! Walk once around the ring and follow the angle of its normal. It gains a full turn in all, but
//! loses some at each reflex vertex. An edge is level just when its normal is the direction or its
//! opposite, so the ring is monotone just when the angle passes each of those two only once.

use alloc::vec::Vec;
use core::cmp::{Ordering, max_by, min_by};

use polysect_predicates::sign;

use super::ring::{edges, first_cusp, has_hole, shell};
use crate::{Direction, Polygon, PolygonError};

/// The directions from `start` counter-clockwise to `end`, both included. They may be equal.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct DirectionRange {
    /// The first direction, at an angle from 0° up to but not including 180°.
    pub start: Direction,
    /// The last direction, at most half a turn further.
    pub end: Direction,
}

impl DirectionRange {
    /// Whether the range holds this direction or its opposite. Exact.
    pub fn contains(&self, direction: Direction) -> bool {
        let sides = [self.start.turn_to(direction), direction.turn_to(self.end)];
        sides.iter().all(|&side| side >= 0.0) || sides.iter().all(|&side| side <= 0.0)
    }
}

/// Whether every line at right angles to the direction meets the polygon in one segment at most.
///
/// Exact, and O(n). That leaves no time to look for crossings, so the polygon must be valid for
/// the answer to mean anything. One with a hole, or with no area, is not monotone.
///
/// ```
/// use polysect_triangulate::{Direction, Polygon, is_monotone};
///
/// let crown = Polygon::from_ring([[0, 0], [4, 0], [4, 3], [2, 1], [0, 3]]);
/// assert!(is_monotone(&crown, Direction::RIGHT)? && !is_monotone(&crown, Direction::UP)?);
/// # Ok::<(), polysect_triangulate::PolygonError>(())
/// ```
///
/// # Errors
/// If a coordinate is out of range.
pub fn is_monotone(polygon: &Polygon, direction: Direction) -> Result<bool, PolygonError> {
    polygon.check_range()?;
    let ring = shell(polygon, direction);
    Ok(ring.len() > 2
        && !has_hole(polygon)
        && first_cusp(polygon.points(), &ring, direction).is_none())
}

/// All the directions for which [`is_monotone`] holds, as disjoint ranges in order of angle.
///
/// A direction and its opposite are listed once, so a convex polygon has the one range from 0° to
/// 180°. The ends of the ranges are exact. O(n); the polygon must be valid, as there.
///
/// ```
/// use polysect_triangulate::{Polygon, monotone_directions};
///
/// let ell = Polygon::from_ring([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
/// let [range] = monotone_directions(&ell)?[..] else { panic!("one range") };
/// assert_eq!((range.start.degrees(), range.end.degrees()), (90.0, 180.0));
/// # Ok::<(), polysect_triangulate::PolygonError>(())
/// ```
///
/// # Errors
/// If a coordinate is out of range.
pub fn monotone_directions(polygon: &Polygon) -> Result<Vec<DirectionRange>, PolygonError> {
    polygon.check_range()?;
    let angles = if has_hole(polygon) { None } else { normal_angles(polygon) };
    let once = angles.map(|angles| passed_once(&angles)).unwrap_or_default();
    Ok(with_opposite_too(&once))
}

/// An angle that keeps count of its half turns. `within` is from 0° up to but not including 180°.
#[derive(Clone, Copy)]
struct Angle {
    half_turns: i64,
    within: Direction,
}

impl Angle {
    fn order(&self, other: &Self) -> Ordering {
        let within = || sign(other.within.turn_to(self.within));
        self.half_turns.cmp(&other.half_turns).then_with(within)
    }

    fn plus(self, half_turns: i64) -> Self {
        Self { half_turns: self.half_turns + half_turns, ..self }
    }

    fn max(self, other: Self) -> Self {
        max_by(self, other, Self::order)
    }

    fn min(self, other: Self) -> Self {
        min_by(self, other, Self::order)
    }
}

/// The angle of each edge's normal, and of the first one's again, a full turn later. `None` if the
/// ring has a spike or does not make exactly one turn.
fn normal_angles(polygon: &Polygon) -> Option<Vec<Angle>> {
    let ring = shell(polygon, Direction::UP);
    let edges = edges(polygon.points(), if ring.len() > 2 { &ring } else { &[] });
    let mut normals = edges.map(|[from, to]| Direction::of_edge(from, to).turned_left());
    let folded = |normal: Direction| {
        let vector = normal.vector();
        if (vector.y, vector.x) > (0.0, 0.0) { normal } else { normal.reversed() }
    };
    let first = normals.next()?;
    let (mut previous, mut angle) = (first, Angle { half_turns: 0, within: folded(first) });
    let mut angles = Vec::from([angle]);
    for normal in normals.chain([first]) {
        let turn = sign(previous.turn_to(normal));
        if turn.is_eq() && normal != previous {
            return None;
        }
        // If the folded angle moves against the turn, it has wrapped around.
        let next = Angle { within: folded(normal), ..angle };
        angle = next.plus(if next.order(&angle) == turn { 0 } else { turn as i64 });
        angles.push(angle);
        previous = normal;
    }
    (angle.half_turns == 2).then_some(angles)
}

/// The ranges, within one full turn, that lie above all earlier angles and below all later ones,
/// however often the walk is repeated.
fn passed_once(angles: &[Angle]) -> Vec<[Angle; 2]> {
    let (greatest, least) =
        angles.iter().fold((angles[0], angles[0]), |(greatest, least), &angle| {
            (greatest.max(angle), least.min(angle))
        });
    let mut ceilings = angles[1..].to_vec();
    ceilings.iter_mut().rev().fold(least.plus(2), |ceiling, angle| {
        *angle = ceiling.min(*angle);
        *angle
    });
    let (mut floor, mut ranges) = (greatest.plus(-2), Vec::new());
    for (&angle, ceiling) in angles.iter().zip(ceilings) {
        floor = floor.max(angle);
        push_range(&mut ranges, [floor, ceiling]);
    }
    ranges
}

/// Adds a range that starts no earlier than the last, unless it is empty; joins them if they meet.
fn push_range(ranges: &mut Vec<[Angle; 2]>, [start, end]: [Angle; 2]) {
    match ranges.last_mut() {
        _ if end.order(&start).is_lt() => {}
        Some([_, last]) if start.order(last).is_le() => *last = last.max(end),
        _ => ranges.push([start, end]),
    }
}

/// The directions that lie in the ranges, and whose opposites do too.
fn with_opposite_too(once: &[[Angle; 2]]) -> Vec<DirectionRange> {
    let Some([first, _]) = once.first() else { return Vec::new() };
    // Two rounds of the ranges cover this half turn, even when they are set back by another.
    let zero = Angle { half_turns: first.half_turns + 1, within: Direction::RIGHT };
    let rounds = |shift: i64| {
        let round = move |by: i64| once.iter().map(move |range| range.map(|end| end.plus(by)));
        round(shift).chain(round(shift + 2)).peekable()
    };
    let (mut these, mut opposites, mut both) = (rounds(0), rounds(-1), Vec::new());
    while let (Some(&[a, b]), Some(&[c, d])) = (these.peek(), opposites.peek()) {
        push_range(&mut both, [a.max(c).max(zero), b.min(d).min(zero.plus(1))]);
        if b.order(&d).is_lt() {
            these.next()
        } else {
            opposites.next()
        };
    }

    // A range that reaches 180° goes on in the one that starts at 0°.
    let is_beyond = |angle: Angle| angle.half_turns > zero.half_turns;
    if let [[_, wrapped], .., [start, end]] = &mut both[..]
        && is_beyond(*end)
    {
        *end = wrapped.plus(1);
        if is_beyond(*start) {
            both.pop()
        } else {
            Some(both.remove(0))
        };
    }
    let direction =
        |angle: Angle| if is_beyond(angle) { angle.within.reversed() } else { angle.within };
    both.iter()
        .map(|&[start, end]| DirectionRange { start: direction(start), end: direction(end) })
        .collect()
}
