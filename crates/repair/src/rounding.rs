//! Turns crossings into cuts at points that floats can hold.
//!
//! Rounding a crossing bends both pieces by up to half a unit in the last place. A bent piece can
//! sweep over a vertex, and then crosses the pieces that end there. New points for those crossings
//! would bend more pieces, and in a bundle of near-parallel edges breed without end. Instead the
//! piece is hooked on to the vertex that it swept over, as a taut string would be:
//!
//! ```text
//!      before             bent past v           hooked on v
//!
//!   a-----------b      a--___\_/___--b       a--___\ /___--b
//!        \ /                  v                     v
//! ```
//!
//! **Why it ends.** Each cut lies in the box of its piece and keeps the edge a staircase, so the
//! pieces' total length, counted in steps from float to float along x and along y, never grows.
//! Each round splits at least one piece, and no piece is shorter than one step.

use alloc::vec::Vec;

use polysect_dcel::Point;
use polysect_predicates::turn;

use crate::tangle::{Cut, NEW, Tangle};

/// How far from a piece a vertex can be and still hook it, in units of `f64::EPSILON` times the
/// piece's greatest coordinate along each axis.
const REACH: f64 = 1.0;

/// Adds the cuts for a crossing of two pieces. `bent` tells whether any has been rounded before.
pub(crate) fn resolve(tangle: &mut Tangle, pieces: [u32; 2], bent: bool, cuts: &mut Vec<Cut>) {
    if bent && let Some(cut) = nearest_hook(tangle, pieces) {
        cuts.push(cut);
    } else {
        let point = tangle.line(pieces[0]).crossing(tangle.line(pieces[1]));
        let place = tangle.add_place(point, NEW);
        cuts.extend(pieces.map(|piece| Cut { piece, place }));
    }
}

/// The end of either piece that is nearest to the other piece, if it is within reach.
fn nearest_hook(tangle: &Tangle, [first, second]: [u32; 2]) -> Option<Cut> {
    let (mut nearest, mut least) = (None, REACH);
    for (piece, other) in [(first, second), (second, first)] {
        let other = tangle.pieces[other as usize];
        for place in [other.low, other.high] {
            let gap = gap(tangle.segment(piece), tangle.point(place));
            if gap <= least {
                (nearest, least) = (Some(Cut { piece, place }), gap);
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
