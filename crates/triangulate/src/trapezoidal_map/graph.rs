//! Puts vertices and segments in the order that the sweep wants them, so that it reads its input
//! from front to back and compares events by their numbers.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::convert::Infallible;

use polysect_predicates::{sign, turn};
use polysect_sweep::{EventQueue, run};

use super::{Edge, Event, NONE, Segment};
use crate::{Direction, Point};

/// An event for each place that a segment uses, and an edge for each two events that any join.
pub(super) fn arrange(
    points: &[Point],
    segments: &[Segment],
    direction: Direction,
) -> (Vec<Event>, Vec<Edge>) {
    let (mut events, event_of) = number_events(points, segments, direction);
    let edge = |segment: &Segment| {
        let (from, to, label) =
            (event_of[segment.from as usize], event_of[segment.to as usize], segment.label);
        let (left, right) = if from < to { (label, NONE) } else { (NONE, label) };
        (from != to).then_some(Edge { lower: from.min(to), upper: from.max(to), left, right })
    };
    let mut edges = by_lower_event(segments.iter().filter_map(edge), events.len());
    for fan in edges.chunk_by_mut(|a, b| a.lower == b.lower) {
        let point = |event: u32| events[event as usize].point;
        fan.sort_unstable_by(|a, b| sign(turn(point(a.lower), point(a.upper), point(b.upper))));
    }
    edges.dedup_by(join_sides);

    let mut first_edge = 0;
    for (number, event) in (0..).zip(&mut events) {
        event.first_edge = first_edge as u32;
        first_edge += edges[first_edge..].iter().take_while(|edge| edge.lower == number).count();
    }
    (events, edges)
}

/// The events in order, and the event of each vertex that is used.
fn number_events(
    points: &[Point],
    segments: &[Segment],
    direction: Direction,
) -> (Vec<Event>, Vec<u32>) {
    let mut event_of = vec![NONE; points.len()];
    for segment in segments {
        (event_of[segment.from as usize], event_of[segment.to as usize]) = (0, 0);
    }
    let slant = (direction != Direction::UP).then_some(&direction);
    let used = (0..).zip(points).filter(|&(vertex, _)| event_of[vertex as usize] != NONE);
    let mut queue: EventQueue<Visit> =
        used.map(|(vertex, &point)| Visit { point, vertex, slant }).collect();

    let mut events: Vec<Event> = Vec::with_capacity(queue.len());
    let Ok(()) = run(&mut queue, |Visit { point, vertex, .. }, _| {
        if events.last().is_none_or(|last| last.point != point) {
            events.push(Event { point, vertex, first_edge: 0, first_closed: 0 });
        }
        event_of[vertex as usize] = events.len() as u32 - 1;
        Ok::<(), Infallible>(())
    });
    (events, event_of)
}

/// A counting sort.
fn by_lower_event(edges: impl Iterator<Item = Edge> + Clone, event_count: usize) -> Vec<Edge> {
    let mut places = vec![0_u32; event_count + 1];
    edges.clone().for_each(|edge| places[edge.lower as usize + 1] += 1);
    (0..event_count).for_each(|event| places[event + 1] += places[event]);
    let blank = Edge { lower: NONE, upper: NONE, left: NONE, right: NONE };
    let mut sorted = vec![blank; places[event_count] as usize];
    for edge in edges {
        sorted[places[edge.lower as usize] as usize] = edge;
        places[edge.lower as usize] += 1;
    }
    sorted
}

/// Makes one edge of two that join the same events. Two claims to one side stay two edges, so that
/// the overlap can be seen.
fn join_sides(other: &mut Edge, kept: &mut Edge) -> bool {
    let fits = |a: u32, b: u32| a == NONE || b == NONE;
    let joins = (other.lower, other.upper) == (kept.lower, kept.upper)
        && fits(kept.left, other.left)
        && fits(kept.right, other.right);
    if joins {
        (kept.left, kept.right) = (kept.left.min(other.left), kept.right.min(other.right));
    }
    joins
}

/// The event of meeting a vertex. `slant` is the direction, unless that is the y axis.
#[derive(Clone, Copy)]
struct Visit<'a> {
    point: Point,
    vertex: u32,
    slant: Option<&'a Direction>,
}

impl Ord for Visit<'_> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let (a, b) = (self.point, other.point);
        let order = self.slant.map_or_else(|| a.sweep_cmp(b), |direction| direction.order(a, b));
        order.then(self.vertex.cmp(&other.vertex))
    }
}

impl PartialOrd for Visit<'_> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Visit<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.vertex == other.vertex
    }
}

impl Eq for Visit<'_> {}

impl polysect_sweep::Event for Visit<'_> {
    /// Along a slant, a rounded height could disagree with the exact order.
    #[inline]
    fn position(&self) -> f64 {
        if self.slant.is_none() { self.point.y } else { 0.0 }
    }
}
