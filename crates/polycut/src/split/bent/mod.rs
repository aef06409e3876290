//! Bent cuts, which exist for every area.
//!
//! The triangles of a [`SlitRing`] form a tree, so one strip of them, a *sleeve*, leads from any
//! edge to any other. Its diagonals are its *portals*. The path that crosses each portal a fraction
//! `t` from the right end sweeps the whole sleeve as `t` goes from 0 to 1, and the area on its right
//! grows without a jump. So some sleeve from each edge has the wanted area in its range.
//!
//! ```text
//!     ●───────●────────●──────●     left
//!     │ ╲     │ ╲      │    ╱ │
//!   ──┼───────┼────────┼──────┼──►  t
//!     │     ╲ │      ╲ │ ╱    │
//!     ●───────●────────●──────●     right
//! ```
//!
//! 1. [`sleeve`] finds that sleeve from each of many edges, and estimates the cost of its cut.
//! 2. In the best few, the funnel algorithm pulls the path taut within a window around `t` on each
//!    portal, and `t` is solved for again, since that changes the area.
//! 3. [`simplify`] merges bends where there is room.

mod simplify;
mod sleeve;

use alloc::vec::Vec;

use polysect_dcel::Point;
use polysect_triangulate::Funnel;

use self::simplify::{clearance, simplify};
use self::sleeve::Sleeve;
use super::root::find_root;
use super::slit_ring::{CandidateCut, RingPoint, SlitRing};

/// About the most edges from which a sleeve is followed. Each walk can take O(n) steps, so a fixed
/// number keeps the search linear.
const STARTS: usize = 192;

/// How many sleeves get a taut cut, which costs some ten funnels. The estimate ranks them only
/// roughly, so one is not enough.
const FINALISTS: usize = 4;

/// How much of the way from `t` to the nearer end of a portal the cut may stray. The wide window
/// gives the shorter cut, and the narrow one the cut that keeps further from the boundary.
const WINDOWS: [f64; 2] = [0.7, 0.3];

/// A border is easier to mark out if it is straight, so a bent one pays this for a unit of length.
const BENT_RATE: f64 = 1.15;

/// It pays this more for the root of the number of bends: the first few matter most.
const BEND_RATE: f64 = 0.05;

/// Cuts with `area` on their right that cost less than `ceiling`.
pub(super) fn candidates(ring: &SlitRing, area: f64, ceiling: f64) -> Vec<CandidateCut> {
    // The estimated cost and the first edge of each, the cheapest first.
    let mut finalists: Vec<(f64, usize)> = Vec::new();
    let (mut sleeve, mut funnel) = (Sleeve::default(), Funnel::default());
    for edge in (0..ring.len()).step_by(ring.len().div_ceil(STARTS)) {
        let limit = finalists.get(FINALISTS - 1).map_or(ceiling, |last| last.0);
        if let Some(estimate) = sleeve.follow(ring, edge, area, limit) {
            let rank = finalists.partition_point(|other| other.0 <= estimate);
            finalists.insert(rank, (estimate, edge));
            finalists.truncate(FINALISTS);
        }
    }
    let mut cuts = Vec::new();
    for (_, edge) in finalists {
        sleeve.follow(ring, edge, area, f64::INFINITY);
        cuts.extend(WINDOWS.map(|window| taut_cut(ring, &sleeve, area, window, &mut funnel)));
    }
    cuts.retain(|cut| cut.cost < ceiling);
    cuts
}

/// The taut path through a sleeve that has `area` on its right.
fn taut_cut(
    ring: &SlitRing,
    sleeve: &Sleeve,
    area: f64,
    window: f64,
    funnel: &mut Funnel,
) -> CandidateCut {
    let [first, last] = sleeve.edges;
    // The shoelace formula: along the ring from the path's start to its end, and back by the path.
    let excess = |t: f64| {
        let path = taut_path(&sleeve.portals, t, window, funnel);
        let term = |a, b| ring.chart.shoelace(a, b);
        let back: f64 = path.windows(2).map(|pair| term(pair[1].0, pair[0].0)).sum();
        let joints =
            term(path[0].0, ring.point(first + 1)) + term(ring.point(last), path[path.len() - 1].0);
        ring.sum_after(first, last) + joints + back - area
    };
    // Some tens of roundings, which is as near as the sums can tell.
    let t = find_root(excess, 1e-14 * area.min(ring.total() - area));
    let path = taut_path(&sleeve.portals, t, window, funnel);
    // The ring runs along the first edge from left to right, and along the last from right to left.
    let (from, to) = (RingPoint { edge: first, t: 1.0 - t }, RingPoint { edge: last, t });
    let (crowding, gaps) = clearance(path, &sleeve.portals);
    let points = simplify(path, &sleeve.portals, &gaps, &ring.chart);
    let bends = points[1..points.len() - 1].to_vec();
    let length: f64 = points.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
    let rate = BENT_RATE + BEND_RATE * libm::sqrt(bends.len() as f64);
    CandidateCut {
        from,
        to,
        bends,
        cost: rate * length + crowding + ring.cost_of_ends([from, to], area),
    }
}

/// The shortest path from `t` on the first portal to `t` on the last, within a window on the others.
/// Each point comes with the number of its portal.
fn taut_path<'a>(
    portals: &[[Point; 2]],
    t: f64,
    window: f64,
    funnel: &'a mut Funnel,
) -> &'a [(Point, usize)] {
    let at = |portal: usize, t: f64| portals[portal][0].lerp(portals[portal][1], t);
    let (last, margin) = (portals.len() - 1, window * t.min(1.0 - t));
    let windows = (1..last).map(|portal| [at(portal, t - margin), at(portal, t + margin)]);
    funnel.shortest_path(at(0, t), windows, at(last, t))
}
