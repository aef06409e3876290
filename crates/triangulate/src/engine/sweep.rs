//! The sweep over monotone chains.
//!
//! The line stops only where chains end. The gap between two neighbouring chains is left alone
//! until an event falls in it or on it, and then catches up: a filled gap (an interval) hands on its
//! cells, an empty one checks that its chains kept apart. Every gap is checked over its whole
//! life, so if the sweep ends without a contact, the chains were in strict order all along.

use alloc::vec::Vec;

use polysect_dcel::{Point, Polygon};
use polysect_repair::Noding;
use polysect_sweep::{EventQueue, Status};

use super::cell::Builder;
use super::chains::{Axis, Boundary, Chain, Event, NONE, Node};
use super::nesting::Nesting;
use super::state::{Interval, SweepState};

/// From this many events on, their chains and nodes outgrow the nearer caches.
const PREFETCH_FROM: usize = 16_384;

#[derive(Clone, Debug, Default)]
pub(super) struct Sweep {
    boundary: Boundary,
    events: EventQueue<Event>,
    intervals: Status<Interval>,
    nesting: Nesting,
    starting: Vec<u32>,
}

impl Sweep {
    pub(super) fn load_rings(&mut self, polygon: &Polygon, axis: Axis) {
        self.clear(polygon, axis);
        for (ring, range) in polygon.ring_ranges().enumerate() {
            let (first, points) = (range.start as u32, &polygon.points()[range]);
            self.boundary.add_ring(points, first, ring as u32, &mut self.events);
        }
    }

    pub(super) fn load_paths(&mut self, polygon: &Polygon, noding: &Noding, axis: Axis) {
        self.clear(polygon, axis);
        let (old, new) = (polygon.points(), noding.new_vertices());
        let point = |index: usize| *old.get(index).unwrap_or_else(|| &new[index - old.len()]);
        let mut ranges = polygon.ring_ranges().zip(0..);
        for (ring, path) in noding.paths() {
            if noding.is_intact(ring)
                && let Some((range, _)) = ranges.find(|&(_, number)| number == ring)
            {
                // A ring may start where it turns, which saves an event; a path may not.
                let (first, points) = (range.start as u32, &old[range]);
                self.boundary.add_ring(points, first, ring, &mut self.events);
            } else {
                let vertices = path.iter().map(|&vertex| (point(vertex as usize), vertex));
                self.boundary.add_path(vertices, ring, &mut self.events);
            }
        }
    }

    /// Gives the builder the cells of what was loaded, filled by parity. The error is the event at
    /// which a contact showed.
    pub(super) fn run(&mut self, builder: &mut impl Builder) -> Result<(), Point> {
        let Self { boundary, events, intervals, nesting, starting } = self;
        let Boundary { nodes, chains, .. } = boundary;
        builder.restart(nodes.len());
        let mut state = SweepState { builder, nodes, chains, intervals, nesting };
        let mut until_prefetch = if events.len() < PREFETCH_FROM { usize::MAX } else { 0 };
        let mut next = events.pop();
        while let Some(event) = next {
            let refill = || prefetch(state.chains, state.nodes, events);
            until_prefetch = until_prefetch.checked_sub(1).unwrap_or_else(refill);
            next = events.pop();
            let is_here = |next: &mut Event| next.point == event.point;
            let outcome = if next.as_mut().is_some_and(is_here) || event.chains.contains(&NONE) {
                let more = || next.take_if(is_here).inspect(|_| next = events.pop());
                state.junction(event, core::iter::from_fn(more), starting)
            } else {
                state.turning_vertex(event)
            };
            if outcome.is_err() {
                return Err(boundary.unturned(event.point));
            }
        }
        Ok(())
    }

    /// Frees what only a running sweep needs.
    pub(super) fn release(&mut self) {
        (self.boundary.chains, self.events, self.intervals) = Default::default();
    }

    /// The nodes that the cells name. They are turned by a right angle if the axis is x.
    pub(super) fn nodes(&self) -> &[Node] {
        &self.boundary.nodes
    }

    /// What the last run saw of the rings' nesting.
    pub(super) fn nesting(&self) -> &Nesting {
        &self.nesting
    }

    fn clear(&mut self, polygon: &Polygon, axis: Axis) {
        self.boundary.clear(polygon, axis);
        self.events.clear();
        self.intervals.clear();
        self.nesting.clear(polygon.ring_count());
    }
}

/// Reads what the next events will need, and tells how many they are. The sweep would wait for each
/// of these cache misses in turn; here they overlap.
#[inline(never)]
fn prefetch(chains: &[Chain], nodes: &[Node], events: &EventQueue<Event>) -> usize {
    let (mut count, mut sum) = (0, 0);
    for event in events.upcoming() {
        for chain in event.chains.iter().filter_map(|&chain| chains.get(chain as usize)) {
            let vertex = |node: u32| nodes[node as usize].vertex;
            sum ^= vertex(chain.bottom) ^ vertex(chain.top);
        }
        count += 1;
    }
    core::hint::black_box(sum);
    count
}
