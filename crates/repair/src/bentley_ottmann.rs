//! All contacts of a set by one sweep, in O((n + k) log n) for n segments and k contacts.
//!
//! Two segments that cross trade places on the sweep line. The order of such swaps between two
//! vertices does not matter: like a bubble sort, any order ends with the line sorted. So a crossing
//! is compared exactly with vertices alone, and never with another crossing.

use alloc::vec::Vec;

use polysect_dcel::Point;
use polysect_predicates::{Line, turn};
use polysect_sweep::{EventQueue, Handle, Status, run};

use crate::contacts::{Allowance, Contacts};
use crate::event::{At, clockwise};
use crate::segment_set::{Cut, SegmentSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    /// Two segments, the western first, have crossed by now.
    Swap([u32; 2]),
    Node(u32),
}

type Queue = EventQueue<At<Step>>;

/// A segment on the sweep line.
#[derive(Clone, Copy, Debug)]
struct Active {
    segment: u32,
    low: Point,
    high: Point,
}

impl Active {
    /// Positive if the point lies to the west, negative if to the east.
    #[inline]
    fn side(&self, point: Point) -> f64 {
        turn(self.low, self.high, point)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct BentleyOttmann {
    queue: Queue,
    line: SweepState,
}

#[derive(Clone, Debug, Default)]
struct SweepState {
    status: Status<Active>,
    /// Of each segment, while it is on the line.
    handles: Vec<Handle>,
    /// For each node, a segment that ends there and saves a search.
    arrivals: Vec<Handle>,
    /// The segments that leave the current node.
    fan: Vec<Active>,
    /// The first segment that the line has not met.
    next_segment: u32,
}

impl BentleyOttmann {
    /// Finds all contacts, or stops once they exceed the allowance.
    pub(crate) fn find(&mut self, set: &SegmentSet, allowance: Allowance, found: &mut Contacts) {
        let Self { queue, line } = self;
        found.clear();
        line.reset(set);
        queue.clear();
        let nodes = (0..).zip(&set.nodes).filter(|(_, node)| node.degree > 0);
        queue.extend(nodes.map(|(number, node)| At(node.point, Step::Node(number))));
        let _stopped_early = run(queue, |At(_, step), queue| {
            match step {
                Step::Swap(segments) => line.swap(segments, queue, found),
                Step::Node(node) => line.pass(set, node, queue, found),
            }
            if found.exceed(allowance) { Err(()) } else { Ok(()) }
        });
    }
}

impl SweepState {
    fn reset(&mut self, set: &SegmentSet) {
        self.status.clear();
        self.next_segment = 0;
        self.handles.clear();
        self.handles.resize(set.segments.len(), Handle::DANGLING);
        self.arrivals.clear();
        self.arrivals.resize(set.nodes.len(), Handle::DANGLING);
    }

    fn swap(&mut self, segments: [u32; 2], queue: &mut Queue, found: &mut Contacts) {
        let [west, east] = segments.map(|segment| self.handles[segment as usize]);
        // They may have swapped already, or a third segment may have come between them.
        if west != Handle::DANGLING && self.status.next(west) == Some(east) {
            found.crossings.push(segments);
            self.status.swap_with_next(west);
            self.watch(self.status.previous(east), queue);
            self.watch(Some(west), queue);
        }
    }

    /// Takes out all segments that meet the node, and puts back in order those that leave it.
    fn pass(&mut self, set: &SegmentSet, node: u32, queue: &mut Queue, found: &mut Contacts) {
        let point = set.point(node);
        let west = self.west_of(node, point);
        self.fan.clear();
        while let Some(next) = self.status.after(west)
            && self.status[next].side(point) == 0.0
        {
            let active = self.status.remove(next);
            self.handles[active.segment as usize] = Handle::DANGLING;
            if active.high != point {
                found.touches.push(Cut { segment: active.segment, node });
                self.fan.push(active);
            }
        }
        // Segments that end here may have kept these from becoming neighbours.
        let crossing = self.fan.windows(2).find(|pair| pair[0].side(pair[1].high) != 0.0);
        found.crossings.extend(crossing.map(|pair| [pair[0].segment, pair[1].segment]));

        self.add_departures(set, node);
        self.fan.sort_unstable_by(|a, b| clockwise(point, a.high, b.high));
        let overlap = self.fan.windows(2).find(|pair| pair[0].side(pair[1].high) == 0.0);
        found.overlap = found.overlap.or(overlap.map(|pair| [pair[0].segment, pair[1].segment]));

        let mut last = west;
        for &active in &self.fan {
            let handle = self.status.insert_after(last, active);
            self.handles[active.segment as usize] = handle;
            self.arrivals[set.segments[active.segment as usize].high as usize] = handle;
            last = Some(handle);
        }
        self.watch(west, queue);
        if last != west {
            self.watch(last, queue);
        }
    }

    /// The last segment that lies strictly west of the node.
    fn west_of(&mut self, node: u32, point: Point) -> Option<Handle> {
        match self.arrivals[node as usize] {
            Handle::DANGLING => self.status.search(|active| active.side(point) < 0.0),
            arrival => {
                let previous = |&handle: &Handle| self.status.previous(handle);
                core::iter::successors(previous(&arrival), previous)
                    .find(|&handle| self.status[handle].side(point) != 0.0)
            }
        }
    }

    fn add_departures(&mut self, set: &SegmentSet, node: u32) {
        while let Some(segment) = set.segments.get(self.next_segment as usize)
            && segment.low == node
        {
            if segment.high != node {
                let [low, high] = set.points(self.next_segment);
                self.fan.push(Active { segment: self.next_segment, low, high });
            }
            self.next_segment += 1;
        }
    }

    /// Queues a swap if this segment is going to cross its eastern neighbour.
    fn watch(&self, west: Option<Handle>, queue: &mut Queue) {
        let Some(west) = west else { return };
        let Some(east) = self.status.next(west) else { return };
        let (west, east) = (&self.status[west], &self.status[east]);
        if east.side(west.high) < 0.0 && west.side(east.high) > 0.0 {
            let due =
                Line::new(west.low, west.high).crossing_ceiling(Line::new(east.low, east.high));
            queue.push(At(due, Step::Swap([west.segment, east.segment])));
        }
    }
}
