//! Triangular expansion: sight spreads from triangle to triangle, and narrows at each vertex.
//!
//! It is shared with the crates above, and is not part of the stable interface. The caller keeps
//! the triangles, and numbers their corners and exits as it likes.

use alloc::vec::Vec;

use polysect_predicates::turn;

use crate::Point;

/// A corner of a triangle, with the caller's number for it.
#[derive(Clone, Copy, Debug)]
pub struct Sighting {
    /// Where it is.
    pub point: Point,
    /// The caller's number.
    pub id: u32,
}

/// The sight between two rays, about to leave a triangle. Its angle is above zero and below a
/// half turn. Each ray is given by the farthest corner that it has met so far.
#[derive(Clone, Copy, Debug)]
pub struct Wedge {
    /// The clockwise ray.
    pub right: Sighting,
    /// The counter-clockwise ray.
    pub left: Sighting,
    /// The edge through which it leaves.
    pub exit: u32,
}

/// Leads an [`Expansion`] through a triangulation, and is told what it finds.
pub trait Guide {
    /// The far corner of the triangle behind `wedge.exit`, and its right and its left exit. `None`
    /// ends the wedge. Wedges end in counter-clockwise order.
    fn beyond(&mut self, wedge: &Wedge) -> Option<(Sighting, [u32; 2])>;

    /// A corner is seen: strictly inside a wedge, or else `on_ray`, behind an earlier corner.
    fn see(&mut self, corner: Sighting, on_ray: bool);
}

/// The wedges that wait their turn.
#[derive(Clone, Debug, Default)]
pub struct Expansion {
    waiting: Vec<Wedge>,
}

impl Expansion {
    /// Follows one wedge of sight from `origin` to its end.
    ///
    /// The far corner of the next triangle lies to one side of the wedge, or splits it:
    ///
    /// ```text
    ///     \   / apex      \ apex /       apex \   /
    ///      \ /             \ | /               \ /
    ///     origin           origin             origin
    ///    go left     go right, then left     go right
    /// ```
    #[inline]
    pub fn spread(&mut self, origin: Point, mut wedge: Wedge, guide: &mut impl Guide) {
        self.waiting.clear();
        loop {
            while let Some((apex, [right, left])) = guide.beyond(&wedge) {
                let past_right = turn(wedge.right.point, apex.point, origin);
                if past_right <= 0.0 {
                    if past_right == 0.0 {
                        guide.see(apex, true);
                        wedge.right = apex;
                    }
                    wedge.exit = left;
                    continue;
                }
                let past_left = turn(wedge.left.point, apex.point, origin);
                if past_left <= 0.0 {
                    guide.see(apex, past_left == 0.0);
                    if past_left < 0.0 {
                        self.waiting.push(Wedge { right: apex, exit: left, ..wedge });
                    }
                    wedge.left = apex;
                }
                wedge.exit = right;
            }
            let Some(next) = self.waiting.pop() else { return };
            wedge = next;
        }
    }
}
