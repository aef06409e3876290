//! The funnel algorithm: shortest paths through a sleeve or a tree of triangles.
//!
//! The shortest paths to the two ends of a portal share their way up to an apex, and then part as
//! two chains that curve away from each other. The path to the next vertex leaves one of them
//! along a tangent.
//!
//! ```text
//!                 next
//!                 /
//!    left end ---/------ right end
//!            `. /      .'
//!              o      o
//!               \    /
//!                apex --- ... --- start
//! ```

use alloc::vec::Vec;

use polysect_predicates::turn;

use crate::Point;

/// The slots that a funnel takes up, from its left end to its right end.
#[derive(Clone, Copy, Debug)]
struct Chains {
    left: usize,
    apex: usize,
    right: usize,
}

impl Chains {
    /// The funnel whose new left end hangs on the node at `tangent`, and the slot of that end.
    fn with_left_end(self, tangent: usize) -> (Self, usize) {
        (Self { left: tangent - 1, apex: self.apex.max(tangent), ..self }, tangent - 1)
    }

    fn with_right_end(self, tangent: usize) -> (Self, usize) {
        (Self { right: tangent + 1, apex: self.apex.min(tangent), ..self }, tangent + 1)
    }

    /// A funnel that is only its apex, with room for this many more nodes on each side.
    fn open<T: Copy>(slots: &mut Vec<T>, start: T, room: usize) -> Self {
        if slots.len() <= 2 * room {
            slots.resize(2 * room + 1, start);
        }
        slots[room] = start;
        Self { left: room, apex: room, right: room }
    }

    /// The slot from which the path to a point beyond the funnel's mouth leaves it. A node in line
    /// with the point stays on the path, so that the funnel never closes flat.
    ///
    /// The search doubles its stride from the nearer end. That costs the logarithm of the smaller
    /// of the two funnels that result, which sums to O(n) over a tree.
    fn tangent<T>(self, slots: &[(Point, T)], point: Point) -> usize {
        let is_at_or_before = |slot: usize| {
            slot >= self.right
                || (turn(slots[slot].0, slots[slot + 1].0, point) > 0.0) != (slot < self.apex)
        };
        let (mut low, mut high) = (self.left, self.right);
        let from_left = is_at_or_before(low.midpoint(high));
        let mut stride = 1;
        while low < high {
            let middle = low.midpoint(high);
            let probe = if from_left {
                middle.min(self.left + stride - 1)
            } else {
                middle.max(self.right.saturating_sub(stride))
            };
            if is_at_or_before(probe) {
                high = probe;
            } else {
                low = probe + 1;
            }
            stride = (2 * stride).min(self.right);
        }
        low
    }
}

/// Puts a node into a slot, and then, unless that only undoes a change, goes through a portal.
#[derive(Clone, Copy, Debug)]
struct Task {
    slot: usize,
    node: (Point, f64),
    then: Option<(Chains, u32)>,
}

/// The buffers of the funnel algorithm. It is shared with the crates above, and is not part of
/// the stable interface.
#[derive(Clone, Debug, Default)]
pub struct Funnel {
    /// Nodes with the portals that they end.
    bends: Vec<(Point, usize)>,
    path: Vec<(Point, usize)>,
    /// Nodes with their distances from the start.
    nodes: Vec<(Point, f64)>,
    tasks: Vec<Task>,
}

impl Funnel {
    /// The shortest path through portals, each given by its right and its left end. O(n).
    ///
    /// Each point comes with the place where it first appears: 0 for the start, k + 1 for portal
    /// k, and one more than the last portal's for the goal. Successive portals must bound a convex
    /// cell, and neither end of the path may lie on one.
    pub fn shortest_path(
        &mut self,
        start: Point,
        portals: impl ExactSizeIterator<Item = [Point; 2]>,
        goal: Point,
    ) -> &[(Point, usize)] {
        let (slots, path, last) = (&mut self.bends, &mut self.path, portals.len() + 1);
        let mut chains = Chains::open(slots, (start, 0), last);
        path.clear();
        // What lies between the old apex and the new is on every later path.
        let mut settle = |slots: &[(Point, usize)], from: usize, to: usize| {
            path.extend(&slots[from..to.max(from)]);
            path.extend(slots[to.min(from) + 1..=from].iter().rev());
        };
        for (number, [right, left]) in (1..).zip(portals) {
            for (end, is_left) in [(right, false), (left, true)] {
                if end != slots[if is_left { chains.left } else { chains.right }].0 {
                    let (apex, tangent) = (chains.apex, chains.tangent(slots, end));
                    let (next, slot) = match is_left {
                        true => chains.with_left_end(tangent),
                        false => chains.with_right_end(tangent),
                    };
                    if next.apex != apex {
                        settle(slots, apex, next.apex);
                    }
                    (chains, slots[slot]) = (next, (end, number));
                }
            }
        }
        let tangent = chains.tangent(slots, goal);
        settle(slots, chains.apex, tangent);
        path.extend([slots[tangent], (goal, last)]);
        path
    }

    /// The distances from `start` to the vertices of a tree of `count` triangles, by splitting the
    /// funnel in each. O(n).
    ///
    /// The tree lies beyond a portal that `start` faces, given by its number and its right and
    /// left end. `beyond` gives the far corner of the triangle behind a portal, and the numbers of
    /// its right and left portal. `record` is told each portal, and that corner's distance.
    pub fn distances(
        &mut self,
        start: Point,
        (portal, [right, left]): (u32, [Point; 2]),
        count: usize,
        beyond: impl Fn(u32) -> Option<(Point, [u32; 2])>,
        mut record: impl FnMut(u32, f64),
    ) {
        let Self { nodes, tasks, .. } = self;
        let extend = |(from, way): (Point, f64), to: Point| (to, way + from.distance(to));
        let opened = Chains::open(nodes, (start, 0.0), count + 2);
        let (opened, slot) = opened.with_right_end(opened.apex);
        nodes[slot] = extend((start, 0.0), right);
        let (opened, slot) = opened.with_left_end(opened.apex);
        tasks.push(Task { slot, node: extend((start, 0.0), left), then: Some((opened, portal)) });
        while let Some(Task { slot, node, then }) = tasks.pop() {
            let replaced = core::mem::replace(&mut nodes[slot], node);
            let Some((chains, portal)) = then else { continue };
            tasks.push(Task { slot, node: replaced, then: None });
            let Some((corner, [right, left])) = beyond(portal) else { continue };
            let tangent = chains.tangent(nodes, corner);
            let node = extend(nodes[tangent], corner);
            record(portal, node.1);
            let halves =
                [(chains.with_left_end(tangent), right), (chains.with_right_end(tangent), left)];
            for ((chains, slot), portal) in halves {
                tasks.push(Task { slot, node, then: Some((chains, portal)) });
            }
        }
    }
}
