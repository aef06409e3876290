//! Cuts the boundary into monotone chains. Only their ends become events.

use alloc::vec::Vec;
use core::cmp::Ordering;

use polysect_dcel::{Point, Polygon};
use polysect_sweep::{EventQueue, Handle};

pub(super) const NONE: u32 = u32::MAX;

/// [`Point::precedes`] for where a branch follows: it looks at x only if it must.
#[inline(always)]
pub(super) fn is_before(a: Point, b: Point) -> bool {
    a.y <= b.y && (a.y < b.y || a.x < b.x)
}

/// A vertex of the boundary. Nodes lie in the order of their ring or path.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub(crate) point: Point,
    /// Its index in the output.
    pub(crate) vertex: u32,
    /// For the builder, to keep what lies below the node on its left and on its right.
    pub(crate) links: [u32; 2],
}

impl Node {
    #[inline]
    fn new(point: Point, vertex: u32, sideways: bool) -> Self {
        let point = if sideways { point.turned_left() } else { point };
        Self { point, vertex, links: [NONE; 2] }
    }
}

/// The range of x that a chain covers, as `f32`. Rounding keeps the order, so a strict inequality
/// between rounded values holds for the true ones too.
#[derive(Clone, Copy, Debug)]
pub(super) struct XRange {
    pub(super) min: f32,
    pub(super) max: f32,
}

/// Consecutive nodes that rise in sweep order from `bottom` to `top`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Chain {
    pub(super) bottom: u32,
    pub(super) top: u32,
    pub(super) ring: u32,
    pub(super) x_range: XRange,
    /// The interval that it bounds. Dangling until the sweep reaches the bottom.
    pub(super) interval: Handle,
}

impl Chain {
    #[inline]
    pub(super) fn has_started(&self) -> bool {
        self.interval != Handle::DANGLING
    }

    /// What to add to a node's index, wrapping, to go up.
    #[inline]
    pub(super) fn step(&self) -> u32 {
        if self.bottom < self.top { 1 } else { u32::MAX }
    }
}

/// A place where chains end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Event {
    pub(super) point: Point,
    /// Two chains that both start or both end here; or one and `NONE`; or `NONE` and the node of a
    /// lone point.
    pub(super) chains: [u32; 2],
}

impl Eq for Event {}

impl Ord for Event {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.point.sweep_cmp(other.point).then_with(|| self.chains.cmp(&other.chains))
    }
}

impl PartialOrd for Event {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    /// Sorting asks only this, and floats answer it sooner than keys do.
    #[inline]
    fn lt(&self, other: &Self) -> bool {
        if self.point.y != other.point.y {
            self.point.y < other.point.y
        } else if self.point.x != other.point.x {
            self.point.x < other.point.x
        } else {
            self.chains < other.chains
        }
    }
}

impl polysect_sweep::Event for Event {
    #[inline]
    fn position(&self) -> f64 {
        self.point.y
    }
}

/// The axis along which to sweep.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Axis {
    X,
    Y,
    /// Whichever seems to have the fewer events.
    Either,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Boundary {
    pub(super) nodes: Vec<Node>,
    pub(super) chains: Vec<Chain>,
    /// Whether the nodes are turned by a right angle, which is exact.
    sideways: bool,
}

impl Boundary {
    /// Makes ready for this polygon's rings or paths.
    pub(super) fn clear(&mut self, polygon: &Polygon, axis: Axis) {
        let nodes = polygon.points().len() + polygon.ring_count();
        self.nodes.clear();
        self.nodes.reserve(nodes);
        self.chains.clear();
        // This spares a new engine most of the growing. For a large polygon, growing costs little
        // and unused room much.
        self.chains.reserve((nodes / 2 + 2).min(512));
        self.sideways = match axis {
            Axis::X => true,
            Axis::Y => false,
            Axis::Either => has_fewer_turns_in_x(polygon.points()),
        };
    }

    /// The place in the input of a point of the sweep.
    pub(super) fn unturned(&self, point: Point) -> Point {
        if self.sideways { -point.turned_left() } else { point }
    }

    /// Adds a ring whose first vertex has the index `first`.
    pub(super) fn add_ring(
        &mut self,
        mut points: &[Point],
        first: u32,
        ring: u32,
        events: &mut EventQueue<Event>,
    ) {
        while let [head, .., tail] = points
            && head == tail
        {
            points = &points[..points.len() - 1];
        }
        if points.is_empty() {
            return;
        }
        // Start where the ring turns, so that no chain wraps around.
        let sideways = self.sideways;
        let turn = first_turn(points, |point| Node::new(point, 0, sideways).point);
        let start = self.nodes.len();
        let nodes = |range: core::ops::Range<usize>| {
            let base = first + range.start as u32;
            let numbered = points[range].iter().enumerate();
            numbered.map(move |(offset, &point)| Node::new(point, base + offset as u32, sideways))
        };
        self.nodes.extend(nodes(turn..points.len()));
        self.nodes.extend(nodes(0..turn + 1));
        self.cut_into_chains(start, ring, events);
    }

    /// Adds an open or closed path of at least one vertex.
    pub(super) fn add_path(
        &mut self,
        vertices: impl Iterator<Item = (Point, u32)>,
        ring: u32,
        events: &mut EventQueue<Event>,
    ) {
        let start = self.nodes.len();
        self.nodes.extend(vertices.map(|(point, vertex)| Node::new(point, vertex, self.sideways)));
        self.cut_into_chains(start, ring, events);
    }

    #[inline]
    fn cut_into_chains(&mut self, start: usize, ring: u32, events: &mut EventQueue<Event>) {
        let first = self.chains.len();
        while !self.find_chains(start, ring) {
            self.chains.truncate(first);
            self.drop_repeats(start);
        }
        let (nodes, chains) = (&self.nodes[..], &self.chains[first..]);
        let (head, tail) = (nodes[start].point, nodes[nodes.len() - 1].point);
        let Some((_, inner)) = chains.split_last() else {
            return events.push(Event { point: head, chains: [NONE, start as u32] });
        };
        let (first, last) = (first as u32, (first + inner.len()) as u32);
        events.extend(inner.iter().zip(first..last).map(|(chain, number)| Event {
            point: nodes[chain.bottom.max(chain.top) as usize].point,
            chains: [number, number + 1],
        }));
        // Chains rise and fall by turns, so a closed path of an even number turns where it closes.
        if head == tail && chains.len().is_multiple_of(2) {
            events.push(Event { point: head, chains: [first, last] });
        } else {
            events.push(Event { point: head, chains: [first, NONE] });
            events.push(Event { point: tail, chains: [last, NONE] });
        }
    }

    /// False if it meets a repeated point.
    #[inline(always)]
    fn find_chains(&mut self, mut from: usize, ring: u32) -> bool {
        let nodes = &self.nodes[..];
        let mut add = |bottom: usize, top: usize, x_range: XRange| {
            let (bottom, top, interval) = (bottom as u32, top as u32, Handle::DANGLING);
            self.chains.push(Chain { bottom, top, ring, x_range, interval });
        };
        while from + 1 < nodes.len() {
            let (peak, x_range) = run(nodes, from, is_before);
            if peak > from {
                add(from, peak, x_range);
            }
            let (valley, x_range) = run(nodes, peak, |last, next| is_before(next, last));
            if valley > peak {
                add(valley, peak, x_range);
            }
            if valley + 1 < nodes.len() && nodes[valley].point == nodes[valley + 1].point {
                return false;
            }
            from = valley;
        }
        true
    }

    #[cold]
    fn drop_repeats(&mut self, start: usize) {
        let mut kept = start;
        for index in start + 1..self.nodes.len() {
            if self.nodes[index].point != self.nodes[kept].point {
                kept += 1;
                self.nodes[kept] = self.nodes[index];
            }
        }
        self.nodes.truncate(kept + 1);
    }
}

/// Whether a sample shows far fewer changes of direction in x than in y, as in an upright comb.
fn has_fewer_turns_in_x(points: &[Point]) -> bool {
    const SAMPLES: usize = 32;
    if points.len() < 16 * SAMPLES {
        return false;
    }
    let (mut in_x, mut in_y) = (0, 0);
    for stretch in points.windows(5).step_by(points.len() / SAMPLES) {
        for three in stretch.windows(3) {
            in_x += u32::from((three[0].x < three[1].x) != (three[1].x < three[2].x));
            in_y += u32::from((three[0].y < three[1].y) != (three[1].y < three[2].y));
        }
    }
    2 * in_x + 8 < in_y
}

/// The first vertex after which an open ring changes between rising and falling.
#[inline]
fn first_turn(points: &[Point], turned: impl Fn(Point) -> Point) -> usize {
    let rises = |from: Point, to: Point| turned(from).precedes(turned(to));
    let rising = rises(points[points.len() - 1], points[0]);
    let turns = |pair: &[Point]| rises(pair[0], pair[1]) != rising && pair[0] != pair[1];
    // A ring that never turns before its last edge is a single point.
    points.windows(2).position(turns).unwrap_or(0)
}

/// The last node up to which each edge `goes_on`, and the x that those edges cover.
#[inline(always)]
fn run(nodes: &[Node], mut at: usize, goes_on: impl Fn(Point, Point) -> bool) -> (usize, XRange) {
    let mut last = nodes[at].point;
    let (mut min, mut max) = (last.x, last.x);
    while let Some(&Node { point, .. }) = nodes.get(at + 1)
        && goes_on(last, point)
    {
        min = if min < point.x { min } else { point.x };
        max = if max > point.x { max } else { point.x };
        (last, at) = (point, at + 1);
    }
    (at, XRange { min: min as f32, max: max as f32 })
}
