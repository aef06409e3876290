//! The trapezoidal map of the whole plane, which every decomposition here is read from.
//!
//! A sweep meets each vertex, and draws an extension from it to the nearest edge on either side.
//! Vertices on one level are met from left to right, as if the line were tilted ever so little.
//! So every cell has exactly one vertex at its bottom and one at its top, and may have no height.
//!
//! ```text
//!         \  opened |  opened /  opened      Around an event, cells and edges alternate.
//!          \        |        /               k edges that end close k + 1 cells, and
//!    - - - - - - - event - - - - - - -        m edges that start open m + 1.
//!             closed  \   closed
//! ```

mod faces;
mod graph;
mod sweep;

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Range;

use polysect_predicates::{sign, turn};
use polysect_repair::Outline;

use crate::{Direction, Point};

/// No event, edge or cell. As a label, the outside.
pub(crate) const NONE: u32 = u32::MAX;

/// The label of a polygon's interior.
pub(crate) const INSIDE: u32 = 0;

/// What the sweep is given: a segment between two vertices, and the label of the region on its
/// left. A segment from a vertex to itself stands for a lone point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment {
    pub(crate) from: u32,
    pub(crate) to: u32,
    pub(crate) label: u32,
}

/// A vertex, and where its edges and cells begin in the map's lists.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Event {
    pub(crate) point: Point,
    pub(crate) vertex: u32,
    first_edge: u32,
    first_closed: u32,
}

/// An edge between two events, and the labels of the regions beside it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) lower: u32,
    pub(crate) upper: u32,
    pub(crate) left: u32,
    pub(crate) right: u32,
}

/// A trapezoid between two events and two edges, any of which is [`NONE`] at infinity.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell {
    pub(crate) bottom: u32,
    pub(crate) top: u32,
    pub(crate) left: u32,
    pub(crate) right: u32,
}

/// Events in sweep order; edges and cells by their lowest event, then from left to right.
#[derive(Clone, Debug, Default)]
pub(crate) struct TrapezoidMap {
    pub(crate) events: Vec<Event>,
    pub(crate) edges: Vec<Edge>,
    pub(crate) cells: Vec<Cell>,
    /// The cells by their top event, then from left to right.
    pub(crate) closed: Vec<u32>,
}

/// The boundary of an outline, with the interior on its left, and its lone points.
pub(crate) fn boundary_segments(outline: &Outline) -> Vec<Segment> {
    let mut segments = Vec::with_capacity(outline.vertices().len());
    for ring in outline.parts().iter().flatten() {
        segments.extend(ring_segments(ring, INSIDE));
    }
    segments
        .extend(outline.steiner_points().chunks(1).flat_map(|lone| ring_segments(lone, INSIDE)));
    segments
}

/// The edges of a ring, with this label on their left.
pub(crate) fn ring_segments(ring: &[u32], label: u32) -> impl Iterator<Item = Segment> {
    let targets = ring.iter().skip(1).chain(ring.first());
    ring.iter().zip(targets).map(move |(&from, &to)| Segment { from, to, label })
}

impl TrapezoidMap {
    /// The map of a polygon. O(n log n).
    pub(crate) fn of_outline(outline: &Outline, direction: Direction) -> Self {
        Self::new(outline.vertices(), &boundary_segments(outline), direction)
    }

    /// The map of segments that meet only at their ends; those that join the same two places
    /// become one edge. Of any other segments the map is meaningless, but shows two at fault on
    /// the two sides of some cell.
    pub(crate) fn new(points: &[Point], segments: &[Segment], direction: Direction) -> Self {
        let (events, edges) = graph::arrange(points, segments, direction);
        let mut map = Self { events, edges, ..Self::default() };
        sweep::add_cells(&mut map);
        map
    }

    pub(crate) fn event_numbers(&self) -> Range<u32> {
        0..self.events.len() as u32
    }

    #[inline]
    pub(crate) fn point(&self, event: u32) -> Point {
        self.events[event as usize].point
    }

    #[inline]
    pub(crate) fn vertex(&self, event: u32) -> u32 {
        self.events[event as usize].vertex
    }

    #[inline]
    pub(crate) fn edge(&self, edge: u32) -> Edge {
        self.edges[edge as usize]
    }

    #[inline]
    pub(crate) fn cell(&self, cell: u32) -> Cell {
        self.cells[cell as usize]
    }

    /// The edges that start at an event, from left to right.
    #[inline]
    pub(crate) fn starting(&self, event: u32) -> Range<u32> {
        let next = self.events.get(event as usize + 1);
        let end = next.map_or(self.edges.len() as u32, |next| next.first_edge);
        self.events[event as usize].first_edge..end
    }

    /// The cells that open at an event, from left to right.
    #[inline]
    pub(crate) fn opening(&self, event: u32) -> Range<u32> {
        // Before them come the first cell of all, and one for each earlier event and edge.
        let edges = self.starting(event);
        edges.start + event + 1..edges.end + event + 2
    }

    /// The cells that close at an event, from left to right.
    #[inline]
    pub(crate) fn closing(&self, event: u32) -> &[u32] {
        let next = self.events.get(event as usize + 1);
        let end = next.map_or(self.closed.len(), |next| next.first_closed as usize);
        &self.closed[self.events[event as usize].first_closed as usize..end]
    }

    /// The edges that end at an event, from left to right.
    #[inline]
    pub(crate) fn ending(&self, event: u32) -> impl ExactSizeIterator<Item = u32> + Clone {
        self.closing(event)[1..].iter().map(|&cell| self.cell(cell).left)
    }

    /// The label of the region that a cell lies in.
    #[inline]
    pub(crate) fn label(&self, cell: Cell) -> u32 {
        self.edges.get(cell.left as usize).map_or(NONE, |edge| edge.right)
    }

    /// Whether a cell lies inside the polygon.
    #[inline]
    pub(crate) fn is_inside(&self, cell: u32) -> bool {
        self.label(self.cell(cell)) == INSIDE
    }

    /// `Less` if the event lies to the left of the edge's line, `Equal` if on it.
    #[inline]
    pub(crate) fn side(&self, event: u32, edge: Edge) -> Ordering {
        sign(-turn(self.point(edge.lower), self.point(edge.upper), self.point(event)))
    }

    /// The order from left to right of two edges that the line meets at once. An edge that starts
    /// where another ends counts as left of it.
    #[inline]
    pub(crate) fn edge_order(&self, a: u32, b: u32) -> Ordering {
        let (first, second) = (self.edge(a), self.edge(b));
        match first.lower.cmp(&second.lower) {
            Ordering::Equal => a.cmp(&b),
            Ordering::Greater => self.side(first.lower, second).then(Ordering::Less),
            Ordering::Less => self.side(second.lower, first).then(Ordering::Less).reverse(),
        }
    }
}
