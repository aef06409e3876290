//! The sweep over monotone chains.
//!
//! The line stops only where chains end. The gap between two neighbouring chains is left alone
//! until an event falls in it or on it, and then catches up: a filled gap (an interval) makes its
//! triangles, an empty one checks that its chains kept apart. Every gap is checked over its whole
//! life, so if the sweep ends without a [`Contact`], the chains were in strict order all along.

use alloc::vec::Vec;

use polysect_dcel::Polygon;
use polysect_repair::Noding;
use polysect_sweep::{EventQueue, Status};

use super::Contact;
use super::chains::{Boundary, Event, NONE};
use super::nesting::Nesting;
use super::reflex::Clipper;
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
    pub(super) fn load_rings(&mut self, polygon: &Polygon) {
        self.clear(polygon);
        for (ring, range) in polygon.ring_ranges().enumerate() {
            let (first, points) = (range.start as u32, &polygon.points()[range]);
            self.boundary.add_ring(points, first, ring as u32, &mut self.events);
        }
    }

    pub(super) fn load_paths(&mut self, polygon: &Polygon, noding: &Noding) {
        self.clear(polygon);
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

    /// Replaces `triangles` with those of what was loaded, filled by parity.
    pub(super) fn run(&mut self, triangles: &mut Vec<[u32; 3]>) -> Result<(), Contact> {
        triangles.clear();
        triangles.reserve(self.boundary.nodes.len());
        let mut state = SweepState {
            clipper: Clipper { nodes: &mut self.boundary.nodes, triangles },
            chains: &mut self.boundary.chains,
            intervals: &mut self.intervals,
            nesting: &mut self.nesting,
        };
        let mut until_prefetch = if self.events.len() < PREFETCH_FROM { usize::MAX } else { 0 };
        polysect_sweep::run(&mut self.events, |event, events| {
            until_prefetch =
                until_prefetch.checked_sub(1).unwrap_or_else(|| prefetch(&state, events));
            let mut twin = events.pop_if(|next| next.point == event.point);
            if twin.is_none() && !event.chains.contains(&NONE) {
                return state.turning_vertex(event);
            }
            let more = core::iter::from_fn(|| {
                twin.take().or_else(|| events.pop_if(|next| next.point == event.point))
            });
            state.junction(event, more, &mut self.starting)
        })
        .map_err(|Contact(point)| Contact(self.boundary.unturned(point)))
    }

    /// What the last run saw of the rings' nesting.
    pub(super) fn nesting(&self) -> &Nesting {
        &self.nesting
    }

    fn clear(&mut self, polygon: &Polygon) {
        self.boundary.clear(polygon);
        self.events.clear();
        self.intervals.clear();
        self.nesting.clear(polygon.ring_count());
    }
}

/// Reads what the next events will need, and tells how many they are. The sweep would wait for each
/// of these cache misses in turn; here they overlap.
#[inline(never)]
fn prefetch(state: &SweepState<'_>, events: &EventQueue<Event>) -> usize {
    let (mut count, mut sum) = (0, 0);
    for event in events.upcoming() {
        for chain in event.chains.iter().filter_map(|&chain| state.chains.get(chain as usize)) {
            let vertex = |node: u32| state.clipper.nodes[node as usize].vertex;
            sum ^= vertex(chain.bottom) ^ vertex(chain.top);
        }
        count += 1;
    }
    core::hint::black_box(sum);
    count
}
