//! All contacts of a tangle by one sweep, in O((n + k) log n) for n pieces and k contacts.
//!
//! Two pieces that cross trade places on the sweep line. The order of such swaps between two
//! vertices does not matter: like a bubble sort, any order ends with the line sorted. So a crossing
//! is compared exactly with vertices alone, and never with another crossing.

use alloc::vec::Vec;

use polysect_dcel::Point;
use polysect_predicates::{Line, turn};
use polysect_sweep::{EventQueue, Handle, Status, run};

use crate::contacts::{Allowance, Contacts};
use crate::event::{At, clockwise};
use crate::tangle::{Cut, Tangle};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    /// Two pieces, the western first, have crossed by now.
    Swap([u32; 2]),
    Place(u32),
}

type Queue = EventQueue<At<Step>>;

/// A piece on the sweep line.
#[derive(Clone, Copy, Debug)]
struct Active {
    piece: u32,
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
    /// Of each piece, while it is on the line.
    handles: Vec<Handle>,
    /// For each place, a piece that ends there and saves a search.
    arrivals: Vec<Handle>,
    /// The pieces that leave the current place.
    fan: Vec<Active>,
    /// The first piece that the line has not met.
    next_piece: u32,
}

impl BentleyOttmann {
    /// Finds all contacts, or stops once they exceed the allowance.
    pub(crate) fn find(&mut self, tangle: &Tangle, allowance: Allowance, found: &mut Contacts) {
        let Self { queue, line } = self;
        found.clear();
        line.reset(tangle);
        queue.clear();
        let places = (0..).zip(&tangle.places).filter(|(_, place)| place.degree > 0);
        queue.extend(places.map(|(number, place)| At(place.point, Step::Place(number))));
        let _stopped_early = run(queue, |At(_, step), queue| {
            match step {
                Step::Swap(pieces) => line.swap(pieces, queue, found),
                Step::Place(place) => line.pass(tangle, place, queue, found),
            }
            if found.exceed(allowance) { Err(()) } else { Ok(()) }
        });
    }
}

impl SweepState {
    fn reset(&mut self, tangle: &Tangle) {
        self.status.clear();
        self.next_piece = 0;
        self.handles.clear();
        self.handles.resize(tangle.pieces.len(), Handle::DANGLING);
        self.arrivals.clear();
        self.arrivals.resize(tangle.places.len(), Handle::DANGLING);
    }

    fn swap(&mut self, pieces: [u32; 2], queue: &mut Queue, found: &mut Contacts) {
        let [west, east] = pieces.map(|piece| self.handles[piece as usize]);
        // They may have swapped already, or a third piece may have come between them.
        if west != Handle::DANGLING && self.status.next(west) == Some(east) {
            found.crossings.push(pieces);
            self.status.swap_with_next(west);
            self.watch(self.status.previous(east), queue);
            self.watch(Some(west), queue);
        }
    }

    /// Takes out all pieces that meet the place, and puts back in order those that leave it.
    fn pass(&mut self, tangle: &Tangle, place: u32, queue: &mut Queue, found: &mut Contacts) {
        let point = tangle.point(place);
        let west = self.west_of(place, point);
        self.fan.clear();
        while let Some(next) = self.status.after(west)
            && self.status[next].side(point) == 0.0
        {
            let active = self.status.remove(next);
            self.handles[active.piece as usize] = Handle::DANGLING;
            if active.high != point {
                found.touches.push(Cut { piece: active.piece, place });
                self.fan.push(active);
            }
        }
        // Pieces that end here may have kept these from becoming neighbours.
        let crossing = self.fan.windows(2).find(|pair| pair[0].side(pair[1].high) != 0.0);
        found.crossings.extend(crossing.map(|pair| [pair[0].piece, pair[1].piece]));

        self.add_departures(tangle, place);
        self.fan.sort_unstable_by(|a, b| clockwise(point, a.high, b.high));
        let overlap = self.fan.windows(2).find(|pair| pair[0].side(pair[1].high) == 0.0);
        found.overlap = found.overlap.or(overlap.map(|pair| [pair[0].piece, pair[1].piece]));

        let mut last = west;
        for &active in &self.fan {
            let handle = self.status.insert_after(last, active);
            self.handles[active.piece as usize] = handle;
            self.arrivals[tangle.pieces[active.piece as usize].high as usize] = handle;
            last = Some(handle);
        }
        self.watch(west, queue);
        if last != west {
            self.watch(last, queue);
        }
    }

    /// The last piece that lies strictly west of the place.
    fn west_of(&mut self, place: u32, point: Point) -> Option<Handle> {
        match self.arrivals[place as usize] {
            Handle::DANGLING => self.status.search(|active| active.side(point) < 0.0),
            arrival => {
                let previous = |&handle: &Handle| self.status.previous(handle);
                core::iter::successors(previous(&arrival), previous)
                    .find(|&handle| self.status[handle].side(point) != 0.0)
            }
        }
    }

    fn add_departures(&mut self, tangle: &Tangle, place: u32) {
        while let Some(piece) = tangle.pieces.get(self.next_piece as usize)
            && piece.low == place
        {
            if piece.high != place {
                let [low, high] = tangle.segment(self.next_piece);
                self.fan.push(Active { piece: self.next_piece, low, high });
            }
            self.next_piece += 1;
        }
    }

    /// Queues a swap if this piece is going to cross its eastern neighbour.
    fn watch(&self, west: Option<Handle>, queue: &mut Queue) {
        let Some(west) = west else { return };
        let Some(east) = self.status.next(west) else { return };
        let (west, east) = (&self.status[west], &self.status[east]);
        if east.side(west.high) < 0.0 && west.side(east.high) > 0.0 {
            let due =
                Line::new(west.low, west.high).crossing_ceiling(Line::new(east.low, east.high));
            queue.push(At(due, Step::Swap([west.piece, east.piece])));
        }
    }
}
