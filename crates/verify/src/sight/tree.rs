//! A tree of boxes over the walls. It only spares work: a query may give walls that do not matter.

use alloc::{
    collections::{BTreeMap, BinaryHeap},
    vec,
    vec::Vec,
};
use core::{
    cmp::{Ordering, Reverse},
    ops::Range,
};

use polysect_predicates::{Bounds, Point, turn};

use super::{Edge, by_angle};

/// Testing this many walls costs about as much as going down one more level.
const LEAF_SIZE: usize = 8;

#[derive(Clone, Debug)]
struct Node {
    bounds: Bounds,
    walls: Range<usize>,
    /// The first of two children that follow each other; 0 at a leaf.
    children: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct WallTree {
    pub(crate) walls: Vec<Edge>,
    nodes: Vec<Node>,
}

impl WallTree {
    pub(super) fn new(mut walls: Vec<Edge>) -> Self {
        let node = |all: &[Edge], walls: Range<usize>| {
            let bounds = Bounds::of(all[walls.clone()].iter().flat_map(|&(a, b)| [a, b]));
            Node { bounds, walls, children: 0 }
        };
        let (mut nodes, mut next) = (vec![node(&walls, 0..walls.len())], 0);
        while let Some(Node { bounds, walls: range, .. }) = nodes.get(next).cloned() {
            if range.len() > LEAF_SIZE {
                let is_wide = bounds.size().x > bounds.size().y;
                let key = |&(a, b): &Edge| if is_wide { a.x + b.x } else { a.y + b.y };
                let half = range.len() / 2;
                walls[range.clone()].select_nth_unstable_by(half, |a, b| key(a).total_cmp(&key(b)));
                nodes[next].children = nodes.len();
                let halves = [range.start..range.start + half, range.start + half..range.end];
                nodes.extend(halves.map(|half| node(&walls, half)));
            }
            next += 1;
        }
        Self { walls, nodes }
    }

    pub(crate) fn bounds(&self) -> Bounds {
        self.nodes[0].bounds
    }

    /// All walls whose boxes meet a box, and some more.
    pub(super) fn near(&self, bounds: Bounds) -> impl Iterator<Item = Edge> {
        let mut stack = vec![0];
        let leaves = core::iter::from_fn(move || {
            loop {
                let node = &self.nodes[stack.pop()?];
                match (node.bounds.meets(bounds), node.children) {
                    (false, _) => {}
                    (true, 0) => return Some(&self.walls[node.walls.clone()]),
                    (true, first) => stack.extend([first, first + 1]),
                }
            }
        });
        leaves.flatten().copied()
    }

    /// All walls but some that lie behind others, seen from `origin`.
    ///
    /// Boxes are opened nearest first. A wall joins the horizon once all of it is nearer than any
    /// box still closed, so a box whose directions the horizon holds is hidden.
    pub(super) fn unhidden(&self, origin: Point) -> Vec<Edge> {
        /// Far more than the rounding of a squared distance.
        const MARGIN: f64 = 1.0 + 1e-12;
        let squared = |point: Point| (point - origin).dot(point - origin);
        let (mut found, mut horizon) = (Vec::<Edge>::new(), Horizon::default());
        // Squares are not negative, so they are ordered as their bits are.
        let (mut boxes, mut walls) = (BinaryHeap::from([Reverse((0, 0))]), BinaryHeap::new());
        while let Some(Reverse((gap, number))) = boxes.pop() {
            while let Some(&Reverse((_, wall))) =
                walls.peek().filter(|w: &&Reverse<(u64, usize)>| w.0.0 < gap)
            {
                horizon.add(origin, found[wall]);
                walls.pop();
            }
            let node: &Node = &self.nodes[number];
            if gap > 0 && horizon.hides(origin, node.bounds) {
                continue;
            }
            if node.children == 0 {
                for &(a, b) in &self.walls[node.walls.clone()] {
                    let farthest = MARGIN * squared(a).max(squared(b));
                    walls.push(Reverse((farthest.to_bits(), found.len())));
                    found.push((a, b));
                }
                continue;
            }
            for child in [node.children, node.children + 1] {
                let gap = squared(self.nodes[child].bounds.clamp(origin));
                boxes.push(Reverse((gap.to_bits(), child)));
            }
        }
        found
    }
}

/// The direction from an origin to a point, in the order of [`by_angle`].
#[derive(Clone, Copy)]
struct Bearing(Point, Point);

impl Ord for Bearing {
    fn cmp(&self, other: &Self) -> Ordering {
        by_angle(self.0, self.1, other.1)
    }
}

impl PartialOrd for Bearing {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Bearing {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Bearing {}

/// The circle of directions, cut open.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Direction {
    First,
    Towards(Bearing),
    Last,
}

/// The blocked directions: closed intervals that are apart, each as its start and its end.
#[derive(Default)]
struct Horizon(BTreeMap<Direction, Direction>);

/// The directions from `right` counter-clockwise to `left`, in two intervals if they pass the cut.
fn intervals(origin: Point, right: Point, left: Point) -> impl Iterator<Item = [Direction; 2]> {
    let [start, end] = [right, left].map(|point| Direction::Towards(Bearing(origin, point)));
    let both = match start <= end {
        true => [Some([start, end]), None],
        false => [Some([start, Direction::Last]), Some([Direction::First, end])],
    };
    both.into_iter().flatten()
}

impl Horizon {
    /// Sight meets the inner side of a wall first, so the other side need not be added.
    fn add(&mut self, origin: Point, (a, b): Edge) {
        if turn(a, b, origin) <= 0.0 {
            return;
        }
        for [mut start, mut end] in intervals(origin, a, b) {
            while let Some((&from, &to)) = self.0.range(..=end).next_back()
                && to >= start
            {
                self.0.remove(&from);
                (start, end) = (start.min(from), end.max(to));
            }
            self.0.insert(start, end);
        }
    }

    /// The origin must lie outside the box. One on the horizon's very edge is not hidden, since
    /// sight may run along its walls.
    fn hides(&self, origin: Point, Bounds { min, max }: Bounds) -> bool {
        let (mut right, mut left) = (min, min);
        for corner in [max, Point::new(min.x, max.y), Point::new(max.x, min.y)] {
            right = if turn(origin, right, corner) < 0.0 { corner } else { right };
            left = if turn(origin, left, corner) > 0.0 { corner } else { left };
        }
        intervals(origin, right, left).all(|[start, end]| {
            self.0.range(..=start).next_back().is_some_and(|(&from, &to)| {
                (from < start || from == Direction::First) && (to > end || to == Direction::Last)
            })
        })
    }
}
