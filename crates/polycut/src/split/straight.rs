//! The cheapest straight cut with a given area on its right.

use alloc::vec::Vec;

use polysect_dcel::Point;

use super::slit_ring::{CandidateCut, RingPoint, SlitRing, crowding};

/// About the most starting points that are tried before the best is polished.
const STARTS: usize = 384;

/// A cut ends at a vertex if that misses the smaller area by less than this fraction.
const SNAP: f64 = 1e-12;

/// Looks for straight cuts that cost less than `ceiling`.
pub(super) fn cheapest(ring: &SlitRing, area: f64, ceiling: f64) -> Option<CandidateCut> {
    let mut search = Search { ring, area, ceiling, best: None, passed: Vec::new() };
    let stride = ring.len().div_ceil(STARTS);
    // A coarse pass first lowers the ceiling, and that cuts the other walks short.
    for offset in [0, 4, 2, 6, 1, 5, 3, 7] {
        for edge in (offset * stride..ring.len()).step_by(8 * stride) {
            search.try_from(RingPoint { edge, t: 0.0 }, 0.0);
        }
    }
    search.slide(stride as f64);
    search.square_up();
    search.best
}

struct Search<'a> {
    ring: &'a SlitRing<'a>,
    area: f64,
    ceiling: f64,
    best: Option<CandidateCut>,
    /// The vertices of the triangles that the last cut crossed.
    passed: Vec<Point>,
}

impl Search<'_> {
    /// Moves the best cut's start along the ring in ever smaller steps, while that helps.
    fn slide(&mut self, mut step: f64) {
        let length = self.ring.len() as f64;
        let mut moves = 0;
        while let Some(CandidateCut { from, .. }) = self.best
            && step > 0.02
        {
            let improved = [step, length - step].into_iter().any(|shift| {
                let position = (from.edge as f64 + from.t + shift) % length;
                self.try_from(RingPoint { edge: position as usize, t: position % 1.0 }, 0.0)
            });
            moves += 1;
            if !improved || moves > 64 {
                step /= 2.0;
            }
        }
    }

    /// Between two given edges, the shortest cut meets both at the same angle. A few secant steps
    /// find it; between parallel boundary edges the first makes it perpendicular to the last digit.
    fn square_up(&mut self) {
        let Some(CandidateCut { from, to, .. }) = self.best else { return };
        let ring = self.ring;
        let ends = |point: RingPoint| [ring.point(point.edge), ring.point(point.edge + 1)];
        let direction = |[a, b]: [Point; 2]| (b - a) * (1.0 / a.distance(b));
        let (bisector, [c, d]) = (direction(ends(from)) - direction(ends(to)), ends(to));
        let skew = |t: f64| {
            let point = RingPoint { t, ..from };
            let start = ring.at(point);
            let missing = self.area - area_up_to(ring, point, to.edge);
            (c.lerp(d, ring.chart.reach(start, [c, d], missing)) - start).dot(bisector)
        };
        let (mut old, mut new) = (from.t + 0.01, from.t);
        for _ in 0..6 {
            let step = skew(new) * (new - old) / (skew(new) - skew(old));
            if !step.is_finite() || step.abs() < 1e-14 {
                break;
            }
            (old, new) = (new, new - step);
        }
        // A long boundary edge is several edges of the ring, and the answer may lie on the next.
        let point = ring.at(RingPoint { t: new, ..from });
        let edge = match new {
            ..0.0 => (from.edge + ring.len() - 1) % ring.len(),
            1.0.. => (from.edge + 1) % ring.len(),
            _ => from.edge,
        };
        let t = point.share_along(ring.point(edge), ring.point(edge + 1));
        if (SNAP..1.0 - SNAP).contains(&t) {
            self.try_from(RingPoint { edge, t }, 1e-12);
        }
    }

    /// Keeps the cut from a point, if there is one and it is cheaper than the best. Rounding alone
    /// does not make it so, unless there is some `leeway`.
    fn try_from(&mut self, from: RingPoint, leeway: f64) -> bool {
        let limit = self.ceiling * if leeway > 0.0 { 1.0 + leeway } else { 1.0 - 1e-12 };
        let Some(to) = self.aim(from) else { return false };
        let (start, end) = (self.ring.at(from), self.ring.at(to));
        let length = start.distance(end);
        if length > limit {
            return false;
        }
        let surcharge = |&vertex: &Point| {
            let along = (vertex - start).dot(end - start) / length;
            let reach = along.min(length - along);
            let gap = start.twice_area(end, vertex).abs() / length;
            if reach > 1e-9 * length { crowding(reach, gap) } else { 0.0 }
        };
        let cost = length
            + self.ring.cost_of_ends([from, to], self.area)
            + self.passed.iter().map(surcharge).fold(0.0, f64::max);
        if cost < limit {
            self.ceiling = cost;
            self.best = Some(CandidateCut { from, to, bends: Vec::new(), cost });
        }
        cost < limit
    }

    /// Where the cut from a point must end. The area grows as the cut turns left, but it jumps at
    /// each corner that hides something, so there may be no such end.
    ///
    /// ```text
    ///   left ╲   apex   ╱ right     In each triangle the apex either lies outside the cone of
    ///         ╲   ●    ╱            directions that are still open, or the area up to it tells
    ///          ╲  ┊   ╱             on which side the cut passes, and the cone narrows.
    ///            start
    /// ```
    fn aim(&mut self, from: RingPoint) -> Option<RingPoint> {
        let ring = self.ring;
        let start = ring.at(from);
        let snap = SNAP * self.area.min(ring.total() - self.area);
        let mut right = ring.point(from.edge + 1);
        // From a vertex the cone is open to the left until the cut leaves the fan around it.
        let mut left = (from.t > 0.0).then(|| ring.point(from.edge));
        let mut entry = ring.edges[from.edge];
        self.passed.clear();
        self.passed.extend(left.into_iter().chain([right]));
        loop {
            let corner = ring.apex(entry);
            let apex = ring.point(corner);
            let is_first = entry == ring.edges[from.edge];
            let goes_left = match left.filter(|_| !is_first) {
                Some(_) if start.twice_area(right, apex) <= 0.0 => true,
                Some(left) if start.twice_area(left, apex) >= 0.0 => false,
                _ => {
                    let missing = self.area - area_up_to(ring, from, corner);
                    if missing.abs() <= snap {
                        return Some(RingPoint { edge: corner, t: 0.0 });
                    }
                    if missing > 0.0 {
                        right = apex
                    } else {
                        left = Some(apex)
                    }
                    missing > 0.0
                }
            };
            self.passed.push(apex);
            let exit = if goes_left { entry.previous() } else { entry.next() };
            let (a, b) = (ring.point(ring.corner(exit)), ring.point(ring.corner(exit.next())));
            if is_farther(start, [a, b], 1.001 * self.ceiling) {
                return None;
            }
            let Some(beyond) = ring.beyond(exit) else {
                let edge = ring.corner(exit);
                let t = ring.chart.reach(start, [a, b], self.area - area_up_to(ring, from, edge));
                let end = a.lerp(b, t);
                let is_seen =
                    start.twice_area(right, end) > 0.0 && start.twice_area(left?, end) < 0.0;
                return (is_seen && t > 0.0 && t < 1.0).then_some(RingPoint { edge, t });
            };
            entry = beyond;
        }
    }
}

/// Whether all of a segment is more than `reach` from a point.
#[inline]
fn is_farther(point: Point, [a, b]: [Point; 2], reach: f64) -> bool {
    let (to_a, to_b, base) = (a - point, b - point, b - a);
    let passes_by = to_a.dot(base) < 0.0 && to_b.dot(base) > 0.0;
    to_a.dot(to_a).min(to_b.dot(to_b)) > reach * reach
        && (!passes_by || to_a.cross(to_b) * to_a.cross(to_b) > reach * reach * base.dot(base))
}

/// The area to the right of the segment from a point to a corner.
#[inline]
fn area_up_to(ring: &SlitRing, from: RingPoint, corner: usize) -> f64 {
    let (start, first) = (ring.at(from), from.edge + 1);
    ring.chart.shoelace(start, ring.point(first))
        + ring.sum_after(from.edge, corner)
        + ring.chart.shoelace(ring.point(corner), start)
}
