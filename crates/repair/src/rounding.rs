//! Turns crossings into cuts at points that floats can hold.
//!
//! Rounding a crossing bends both segments by up to half a unit in the last place. A bent one can
//! sweep over a vertex, and then crosses the segments that end there. New points for those
//! crossings would bend more segments, and in a bundle of near-parallel edges breed without end.
//! Instead the segment is hooked on to the vertex that it swept over, as a taut string would be:
//!
//! ```text
//!      before             bent past v           hooked on v
//!
//!   a-----------b      a--___\_/___--b       a--___\ /___--b
//!        \ /                  v                     v
//! ```
//!
//! **Why it ends.** Each cut lies in the box of its segment and keeps the edge a staircase, so the
//! segments' total length, counted in steps from float to float along x and along y, never grows.
//! Each round splits at least one segment, and no segment is shorter than one step.

use alloc::vec::Vec;

use polysect_dcel::Point;
use polysect_predicates::turn;

use crate::segment_set::{Cut, NEW, SegmentSet};

/// How far from a segment a vertex can be and still hook it, in units of `f64::EPSILON` times the
/// segment's greatest coordinate along each axis.
const REACH: f64 = 1.0;

/// Adds the cuts for a crossing of two segments. `bent` tells whether any has been rounded before.
pub(crate) fn resolve(set: &mut SegmentSet, segments: [u32; 2], bent: bool, cuts: &mut Vec<Cut>) {
    if bent && let Some(cut) = nearest_hook(set, segments) {
        cuts.push(cut);
    } else {
        let point = set.line(segments[0]).crossing(set.line(segments[1]));
        let node = set.add_node(point, NEW);
        cuts.extend(segments.map(|segment| Cut { segment, node }));
    }
}

/// The end of either segment that is nearest to the other segment, if it is within reach.
fn nearest_hook(set: &SegmentSet, [first, second]: [u32; 2]) -> Option<Cut> {
    let (mut nearest, mut least) = (None, REACH);
    for (segment, other) in [(first, second), (second, first)] {
        let other = set.segments[other as usize];
        for node in [other.low, other.high] {
            let gap = gap(set.points(segment), set.point(node));
            if gap <= least {
                (nearest, least) = (Some(Cut { segment, node }), gap);
            }
        }
    }
    nearest
}

/// The distance of a point from a segment, in the units of [`REACH`]. Infinite outside its box.
fn gap([low, high]: [Point; 2], point: Point) -> f64 {
    let across = low.x.min(high.x)..=low.x.max(high.x);
    if !across.contains(&point.x) || !(low.y..=high.y).contains(&point.y) {
        return f64::INFINITY;
    }
    let unit = |a: f64, b: f64| (f64::EPSILON * a.abs().max(b.abs())).max(Point::MIN_MAGNITUDE);
    let (width, height) = ((high.x - low.x).abs(), high.y - low.y);
    turn(low, high, point).abs() / (unit(low.x, high.x) * height + unit(low.y, high.y) * width)
}
