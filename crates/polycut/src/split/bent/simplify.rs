//! Takes bends out of a cut without changing the area on either side.
//!
//! Two bends give way to one, on the extension of the segment before or after them.
//!
//! ```text
//!            e
//!          ·   ·
//!        b───────c    ·
//!      ╱           ╲      ·
//!    a               ` ─ ─ ─ d
//! ```

use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::Point;

use crate::split::metric::Chart;
use crate::split::slit_ring::crowding;

/// The cut stays at least this fraction of its former distance from each vertex.
const KEPT_CLEARANCE: f64 = 0.6;

/// No more portals than this are checked for one step, which keeps the whole linear.
const LONGEST_STRETCH: usize = 200;

/// `gaps` has the cut's distance from the right and left end of each portal.
pub(super) fn simplify(
    path: &[(Point, usize)],
    portals: &[[Point; 2]],
    gaps: &[[f64; 2]],
    chart: &Chart,
) -> Vec<Point> {
    // Each point, and the portals between which it lies.
    let mut kept: Vec<(Point, [usize; 2])> = Vec::new();
    for &(point, portal) in path {
        kept.push((point, [portal; 2]));
        while let [.., (a, [first, start]), (b, _), (c, _), (d, [_, last])] = kept[..]
            && (first..=first + LONGEST_STRETCH).contains(&last)
        {
            let is_clear = |e: Point| {
                let is_crossed = |portal| crosses([a, e], portal) || crosses([e, d], portal);
                let is_far = |vertex, old| gap([a, e], vertex).min(gap([e, d], vertex)) >= old;
                (start + 1..last).all(|at| is_crossed(portals[at]))
                    && (first..=last).all(|at| {
                        (0..2).all(|end| is_far(portals[at][end], KEPT_CLEARANCE * gaps[at][end]))
                    })
            };
            // The triangle `a e d` must have the area of `a b c d`.
            let area = chart.twice_area(a, b, c) + chart.twice_area(a, c, d);
            let choices =
                [(a, b, chart.reach(d, [a, b], area)), (d, c, chart.reach(a, [d, c], -area))];
            // Beyond four times the segment's length, `e` would be a spike.
            let choices = choices.into_iter().filter(|choice| (0.0..4.0).contains(&choice.2));
            let detour = |e: &Point| (a.distance(*e) + (*e).distance(d)).to_bits();
            let points = choices.map(|(from, to, t)| from.lerp(to, t));
            let Some(e) = points.filter(|&e| is_clear(e)).min_by_key(detour) else { break };
            let at = kept.len() - 3;
            kept[at] = (e, [start, last]);
            kept.remove(at + 1);
        }
    }
    kept.into_iter().map(|(point, _)| point).collect()
}

/// The surcharge for passing close to vertices, and the path's distance from the right and left end
/// of each portal.
pub(super) fn clearance(path: &[(Point, usize)], portals: &[[Point; 2]]) -> (f64, Vec<[f64; 2]>) {
    let length: f64 = path.windows(2).map(|pair| pair[0].0.distance(pair[1].0)).sum();
    let mut gaps = vec![[f64::INFINITY; 2]; portals.len()];
    let (mut walked, mut worst) = (0.0, 0.0_f64);
    for pair in path.windows(2) {
        let [(a, first), (b, last)] = [pair[0], pair[1]];
        let step = a.distance(b);
        let stretch = first..=last.max(first);
        let vertices = portals[stretch.clone()].as_flattened();
        for (&vertex, least) in vertices.iter().zip(gaps[stretch].as_flattened_mut()) {
            let t = vertex.share_along(a, b).clamp(0.0, 1.0);
            let along = walked + t * step;
            let gap = vertex.distance(a.lerp(b, t));
            worst = worst.max(crowding(along.min(length - along), gap));
            *least = least.min(gap);
        }
        walked += step;
    }
    // A vertex ends several portals in a row, and counts where the path is nearest.
    for end in 0..2 {
        let mut rest = &mut gaps[..];
        for fan in portals.chunk_by(|a, b| a[end] == b[end]) {
            let own = rest.split_off_mut(..fan.len()).unwrap_or_default();
            let least = own.iter().map(|gap| gap[end]).fold(f64::INFINITY, f64::min);
            own.iter_mut().for_each(|gap| gap[end] = least);
        }
    }
    (worst, gaps)
}

fn crosses([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let parts = |a: Point, b, c, d| (a.twice_area(b, c) > 0.0) != (a.twice_area(b, d) > 0.0);
    parts(a, b, c, d) && parts(c, d, a, b)
}

fn gap([a, b]: [Point; 2], vertex: Point) -> f64 {
    vertex.distance(a.lerp(b, vertex.share_along(a, b).clamp(0.0, 1.0)))
}
