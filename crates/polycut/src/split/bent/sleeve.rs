//! The sleeve from a given edge in which a cut can have a given area on its right.
//!
//! Each triangle is entered by one side and left by another. What lies right of the path at `t` is
//! a corner of the triangle, or all but a corner and the *pocket* beyond the unused side:
//!
//! ```text
//!     left ●─────────● apex        left ●──────────● apex     leaves on the right: t² of it
//!          │       ╱                    │    ↗   ╱
//!        ──┼──╮  ╱                    ──┼───╯  ╱              leaves on the left: 1 − (1 − t)²
//!          │   ↘                        │   ╱  pocket         of it, and the pocket
//!    right ●╱                     right ●╱
//! ```

use alloc::vec::Vec;

use polysect_dcel::Point;

use crate::split::slit_ring::{RingPoint, SlitRing};

#[derive(Default)]
pub(super) struct Sleeve {
    /// The ring's edges at the two ends.
    pub(super) edges: [usize; 2],
    /// The right and left end of the first edge, of each diagonal, and of the last edge.
    pub(super) portals: Vec<[Point; 2]>,
}

impl Sleeve {
    /// Follows the sleeve from an edge whose middle line comes nearest to having `area` on its
    /// right. Gives an estimate of the cut's cost, if that is below `limit`.
    pub(super) fn follow(
        &mut self,
        ring: &SlitRing,
        edge: usize,
        area: f64,
        limit: f64,
    ) -> Option<f64> {
        let mut entry = ring.edges[edge];
        let (mut right, mut left) = (ring.corner(entry.next()), edge);
        self.portals.clear();
        self.portals.push([right, left].map(|corner| ring.point(corner)));
        // The area on the right is `pockets + t² · right_exits + (2t − t²) · left_exits`.
        let mut pockets = ring.loads.between(edge, right);
        let (mut right_exits, mut left_exits, mut length) = (0.0, 0.0, 0.0);
        loop {
            let apex = ring.apex(entry);
            let triangle =
                ring.chart.twice_area(ring.point(left), ring.point(right), ring.point(apex));
            let pocket = ring.pocket(right, apex);
            // The area at t = ½ of a path that ends at the apex. More than that lies further left.
            let so_far = pockets + 0.25 * right_exits + 0.75 * left_exits;
            let goes_left = area > so_far + 0.5 * triangle + pocket;
            let passed = if goes_left { &mut right } else { &mut left };
            // The middle line is half as long as the side that it runs along.
            length += 0.5 * ring.point(*passed).distance(ring.point(apex));
            *passed = apex;
            if length > limit {
                return None;
            }
            self.portals.push([right, left].map(|corner| ring.point(corner)));
            let exit = if goes_left {
                (pockets, left_exits) = (pockets + pocket, left_exits + triangle);
                entry.previous()
            } else {
                right_exits += triangle;
                entry.next()
            };
            let Some(beyond) = ring.beyond(exit) else { break };
            entry = beyond;
        }
        self.edges = [edge, right];
        // The quadratic's root, in the form that does not cancel.
        let discriminant = left_exits * left_exits + (right_exits - left_exits) * (area - pockets);
        let t = (area - pockets) / (left_exits + libm::sqrt(discriminant));
        // The divisor is 1 in the middle of the sleeve, and 0 where the cut would touch its side.
        let fixed = ring.cost_of_ends(self.edges.map(|edge| RingPoint { edge, t: 0.5 }), area);
        let estimate = length / (4.0 * t * (1.0 - t)) + fixed;
        (t > 0.0 && t < 1.0 && estimate < limit).then_some(estimate)
    }
}
