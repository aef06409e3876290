//! The one sweep behind trapezoids, monotone pieces, mountains, the exterior and point location.
//!
//! It needs no case for each kind of vertex: any number of edges may end and start at an event.

use alloc::vec;
use alloc::vec::Vec;

use polysect_predicates::turn;
use polysect_sweep::{Handle, Status};

use super::{Cell, NONE, TrapezoidMap};
use crate::Point;

/// Adds the cells to a map that has its events and edges.
pub(super) fn add_cells(map: &mut TrapezoidMap) {
    let cell_count = map.events.len() + map.edges.len() + 1;
    map.cells.reserve(cell_count);
    map.closed.reserve(cell_count);
    map.cells.push(Cell { bottom: NONE, top: NONE, left: NONE, right: NONE });
    let ending = vec![None; map.events.len()];
    let mut sweep = Sweep { map, status: Status::new(), ending, leftmost_cell: 0 };
    for event in sweep.map.event_numbers() {
        let left = sweep.edge_left_of(event);
        let right = sweep.close_cells(event, left);
        sweep.open_cells(event, left, right);
    }
}

/// An edge on the line, and the open cell on its right.
#[derive(Clone, Copy)]
struct Active {
    ends: [Point; 2],
    upper: u32,
    edge: u32,
    cell: u32,
}

struct Sweep<'a> {
    map: &'a mut TrapezoidMap,
    status: Status<Active>,
    /// For each event ahead, an edge on the line that ends there, which saves a search.
    ending: Vec<Option<Handle>>,
    leftmost_cell: u32,
}

impl Sweep<'_> {
    /// The nearest edge that passes to the left of an event.
    fn edge_left_of(&mut self, event: u32) -> Option<Handle> {
        let (status, ending) = (&mut self.status, self.ending[event as usize]);
        if ending.is_none() {
            let point = self.map.point(event);
            return status.search(|edge| turn(edge.ends[0], edge.ends[1], point) < 0.0);
        }
        core::iter::successors(ending, |&edge| status.previous(edge))
            .find(|&edge| status[edge].upper != event)
    }

    /// Removes the edges that end at the event, closes the cells around them, and returns the
    /// nearest edge on the right.
    fn close_cells(&mut self, event: u32, left: Option<Handle>) -> u32 {
        let Self { map, status, .. } = self;
        map.events[event as usize].first_closed = map.closed.len() as u32;
        let mut cell = left.map_or(self.leftmost_cell, |left| status[left].cell);
        loop {
            map.cells[cell as usize].top = event;
            map.closed.push(cell);
            let Some(next) = status.after(left) else { return NONE };
            if status[next].upper != event {
                return status[next].edge;
            }
            cell = status.remove(next).cell;
        }
    }

    /// Inserts the edges that start at the event, and opens the cells around them.
    fn open_cells(&mut self, event: u32, left: Option<Handle>, right: u32) {
        let Self { map, status, .. } = self;
        let first_cell = map.cells.len() as u32;
        *left.map_or(&mut self.leftmost_cell, |left| &mut status[left].cell) = first_cell;

        let (mut place, mut previous) = (left, left.map_or(NONE, |left| status[left].edge));
        for edge in map.starting(event) {
            map.cells.push(Cell { bottom: event, top: NONE, left: previous, right: edge });
            let (upper, cell) = (map.edge(edge).upper, map.cells.len() as u32);
            let ends = [map.point(event), map.point(upper)];
            place = Some(status.insert_after(place, Active { ends, upper, edge, cell }));
            self.ending[upper as usize] = place;
            previous = edge;
        }
        map.cells.push(Cell { bottom: event, top: NONE, left: previous, right });
    }
}
