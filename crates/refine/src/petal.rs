//! Where a new vertex goes.
//!
//! ```text
//!          _.-o-._  off-centre
//!        /         \           The petal of a short edge pq is the disc from which pq is seen at
//!       |     +     |          the least angle or more. A vertex anywhere in it mends the thin
//!        \         /           triangle on pq. The point of it that is farthest from all other
//!          p-----q             vertices spreads them most, and so needs the fewest (Erten and Üngör).
//! ```

use polysect_dcel::SideId;

use crate::Point;
use crate::cavity::Triangulation;

/// The Voronoi edges that the search for a point follows. At 30° the first saves 15% of the
/// triangles, the second 2%, and more save none.
const CLIMB_STEPS: usize = 2;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Petal {
    /// The ends of the short edge. All else is relative to `p`, to keep its digits.
    p: Point,
    edge: Point,
    centre: Point,
    squared_radius: f64,
    /// The off-centre: the point farthest from the edge.
    top: Point,
}

/// The shape of all petals for one angle.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Petals {
    /// The heights of the centre and the top over an edge of length 1.
    centre: f64,
    top: f64,
}

impl Petals {
    pub(crate) fn new(radians: f64) -> Self {
        Self { centre: 0.5 / libm::tan(radians), top: 0.5 / libm::tan(radians / 2.0) }
    }

    #[inline]
    pub(crate) fn on(self, [p, q]: [Point; 2]) -> Petal {
        let edge = q - p;
        let [centre, top] = [self.centre, self.top].map(|up| edge * 0.5 + edge.turned_left() * up);
        Petal { p, edge, centre, squared_radius: centre.dot(centre), top }
    }
}

/// The circumcentre of the triangle on the left of a side, relative to `origin`.
#[inline]
pub(crate) fn circumcentre([a, b]: [Point; 2], apex: Point, origin: Point) -> Point {
    let (to_a, to_b) = (a - apex, b - apex);
    let cotangent = to_a.dot(to_b) / to_a.cross(to_b).abs();
    (a - origin) + (b - a) * 0.5 + (b - a).turned_left() * (0.5 * cotangent)
}

impl Petal {
    /// About the point of the petal on `side` that is farthest from all vertices. It lies on the
    /// Voronoi diagram, so this climbs along that from the thin triangle's circumcentre.
    #[inline]
    pub(crate) fn best_point(&self, all: &Triangulation, mut side: SideId) -> Point {
        let mut best = circumcentre(all.ends(side), all.apex(side), self.p);
        if !self.holds(best) {
            return self.p + self.top;
        }
        let mut room = best.dot(best);
        for _ in 0..CLIMB_STEPS {
            let (from, mut onward) = (best, None);
            for exit in [side.next(), side.previous()] {
                let Some(twin) = all.through(exit) else { continue };
                let ends = all.ends(twin);
                let centre = circumcentre(ends, all.apex(twin), self.p);
                let is_inside = self.holds(centre);
                let reached =
                    if is_inside { centre } else { from.lerp(centre, self.span(from, centre)[1]) };
                let gap = reached - (ends[0] - self.p);
                if gap.dot(gap) > room && self.edge.cross(reached) > 0.0 {
                    (best, room, onward) = (reached, gap.dot(gap), is_inside.then_some(twin));
                }
            }
            let Some(next) = onward else { break };
            side = next;
        }
        self.p + best
    }

    /// The share of the way from a to b at which to split that fixed side: the point nearest to
    /// its middle that is still in the petal, or else the point nearest to the petal. Neither
    /// part is shorter than `growth` times the short edge, unless both are.
    #[inline]
    pub(crate) fn best_share(&self, [a, b]: [Point; 2], growth: f64) -> f64 {
        let [enter, leave] = self.span(a - self.p, b - self.p);
        let share = if enter <= leave {
            0.5_f64.max(enter).min(leave)
        } else {
            self.centre.share_along(a - self.p, b - self.p)
        };
        let margin = (growth * libm::sqrt(self.edge.dot(self.edge) / (b - a).dot(b - a))).min(0.5);
        share.max(margin).min(1.0 - margin)
    }

    #[inline]
    fn holds(&self, point: Point) -> bool {
        (point - self.centre).dot(point - self.centre) <= self.squared_radius
    }

    /// The shares of the way from a to b at which that line enters and leaves; NaN if it misses.
    #[inline]
    fn span(&self, a: Point, b: Point) -> [f64; 2] {
        let (along, to_centre) = (b - a, self.centre - a);
        let scale = 1.0 / along.dot(along);
        let (middle, aside) = (along.dot(to_centre) * scale, along.cross(to_centre) * scale);
        let half = libm::sqrt(self.squared_radius * scale - aside * aside);
        [middle - half, middle + half]
    }
}
