//! How many whole turns must be added to each longitude to lay rings out without a jump.

use polysect_dcel::{Bounds, Point, Polygon};

use crate::error::OVERSHOOT;

pub(crate) const TURN: f64 = 360.0;

/// A point as it was given, and the turns that put it beside the one before.
pub(crate) type Turned = (Point, i32);

pub(crate) fn unrolled((point, turns): Turned) -> Point {
    if turns == 0 { point } else { Point::new(point.x + TURN * f64::from(turns), point.y) }
}

/// The least longitude of the range that a polygon is written in: 0 if it goes on past 180°.
pub(crate) fn west_of(polygon: &Polygon) -> f64 {
    let Bounds { min, max } = Bounds::of(polygon.points());
    if min.x >= 0.0 && max.x > 180.0 + OVERSHOOT { 0.0 } else { -180.0 }
}

/// Whether an edge spans more than half a turn, which few do.
pub(crate) fn has_long_edge(ring: &[Point]) -> bool {
    ring.iter().zip(ring.iter().cycle().skip(1)).any(|(a, b)| (a.x - b.x).abs() > TURN / 2.0)
}

/// A ring's points, and the first once more. If that has turns, the ring goes round a pole.
pub(crate) fn follow(ring: &[Point]) -> Vec<Turned> {
    let next = |at: usize| ring[(at + 1) % ring.len()];
    let mut steps: Vec<i32> = (0..ring.len()).map(|at| step(ring, at)).collect();
    // An edge along a pole has no length, so it can go whichever way closes the ring.
    let along_pole =
        (0..ring.len()).filter(|&at| ring[at].y.abs() >= 90.0 && next(at).y == ring[at].y);
    if let Some(at) = along_pole.max_by_key(|&at| (next(at).x - ring[at].x).abs().to_bits()) {
        steps[at] -= steps.iter().sum::<i32>();
    }
    let mut turns = 0;
    let rest = steps.into_iter().enumerate().map(|(at, step)| {
        turns += step;
        (next(at), turns)
    });
    ring.first().map(|&first| (first, 0)).into_iter().chain(rest).collect()
}

/// The turns by which the edge from a vertex goes the short way.
///
/// An edge of a whole turn is kept if it is the side of a band, whose ends run along the
/// antimeridian. Elsewhere it only joins two spellings of one meridian.
///
/// ```text
///    -180 ●              ● 180          ●───● 180
///         │     band     │                    -180 ●───●
///         ●──────────────●
/// ```
fn step(ring: &[Point], at: usize) -> i32 {
    let around = |offset: usize| ring[(at + offset) % ring.len()];
    let (a, b) = (around(0), around(1));
    let span = b.x - a.x;
    if span.abs() <= TURN / 2.0 {
        return 0;
    }
    let is_whole_turns = |span: f64| (span - TURN * (span / TURN).round()).abs() <= OVERSHOOT;
    if is_whole_turns(span) {
        let before = (1..ring.len()).rev().map(around).find(|&point| point != a).unwrap_or(a);
        let after = (2..=ring.len()).map(around).find(|&point| point != b).unwrap_or(b);
        let is_band = is_whole_turns(before.x - a.x) && is_whole_turns(after.x - b.x);
        if is_band && (before.y - a.y) * (after.y - b.y) >= 0.0 {
            return 0;
        }
    }
    -(span / TURN).round() as i32
}

/// The turns of each of a polygon's points that put all rings side by side in the least span of
/// longitude. `None` if they leave no meridian free.
pub(crate) fn align(polygon: &Polygon) -> Option<Vec<i32>> {
    let rings: Vec<_> = polygon.rings().filter(|ring| !ring.is_empty()).map(follow).collect();
    if rings.iter().any(|ring| ring[ring.len() - 1].1 != 0) {
        return None;
    }
    let spans = rings.iter().map(|ring| Bounds::of(ring.iter().copied().map(unrolled)));
    let spans: Vec<[f64; 2]> = spans.map(|bounds| [bounds.min.x, bounds.max.x]).collect();
    let west = west_of(polygon);
    let start = after_widest_gap(&spans, west)?;
    // The slack keeps the ring that sets the start from being moved by rounding.
    let shift = |span: &[f64; 2]| ((start - span[0] - OVERSHOOT) / TURN).ceil() as i32;
    let turns = rings.iter().zip(spans.iter().map(shift));
    Some(
        turns.flat_map(|(ring, by)| ring[..ring.len() - 1].iter().map(move |p| p.1 + by)).collect(),
    )
}

/// The longitude from `west` on at which the widest stretch ends that no span covers.
fn after_widest_gap(spans: &[[f64; 2]], west: f64) -> Option<f64> {
    let wrapped = |span: &[f64; 2]| span.map(|x| x - TURN * ((span[0] - west) / TURN).floor());
    let mut spans: Vec<[f64; 2]> = spans.iter().map(wrapped).collect();
    spans.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]));
    let mut reached = spans.iter().map(|span| span[1] - TURN).fold(f64::NEG_INFINITY, f64::max);
    let mut widest = (OVERSHOOT, None);
    for [from, to] in spans {
        if from - reached > widest.0 {
            widest = (from - reached, Some(from));
        }
        reached = reached.max(to);
    }
    widest.1
}

/// A polygon with these turns added to its points.
pub(crate) fn unroll(polygon: &Polygon, turns: &[i32]) -> Polygon {
    let mut turns = turns.iter().copied();
    polygon.map_points(|point| unrolled((point, turns.next().unwrap_or(0))))
}

/// A point with its longitude from `west` on, and the turns that were taken off.
pub(crate) fn wrap(point: Point, west: f64) -> Turned {
    let turns = if point.x == west + TURN { 0.0 } else { ((point.x - west) / TURN).floor() };
    (Point::new(point.x - TURN * turns, point.y).flushed(), turns as i32)
}
