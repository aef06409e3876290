//! A walk over every face of an overlay whose edges may cross.
//!
//! This is Bentley and Ottmann's sweep on the standard library's B-tree. The order of the edges at
//! each vertex is exact. The gap between two neighbours, for as long as they are neighbours, is a
//! trapezoid of one face. One with the wrong number of pieces is a fault, unless it is so thin
//! that rounding could have made it.
//!
//! ```text
//!      \   /        |
//!       \ /  - - - -|    a crossing ends three trapezoids, and starts three
//!       / \         |
//!      /   \ - - - -o    a vertex ends those that it touches
//! ```

mod trapezoid;

use alloc::{
    collections::{BTreeMap, BinaryHeap},
    vec,
    vec::Vec,
};
use core::{
    cell::Cell,
    cmp::{Ordering, Reverse},
};

use polysect_dcel::{FillRule, Polygon};
use polysect_predicates::Point;

use self::trapezoid::{Segment, disc_between, tolerance};
use crate::{
    Fault,
    fill::{Fill, Step, Windings},
    overlay::Overlay,
};

/// The slot that stands before the first edge and after the last. Its cell holds the probe.
const END: usize = 0;
/// The number of the probe: a point, equal to each edge through it.
const PROBE: u32 = u32::MAX;

/// An edge on the sweep line.
#[derive(Clone, Copy, Default)]
struct Entry {
    segment: Segment,
    number: u32,
    /// The place at which it was put on the line.
    since: (u32, Point),
}

/// A position in the tree. Where two edges cross, their slots exchange entries and stay put.
struct Slot<'a>(&'a Cell<Entry>);

impl Ord for Slot<'_> {
    /// The tree compares only an entry that is new at the current place with the others.
    fn cmp(&self, other: &Self) -> Ordering {
        let order = |old: Entry, new: Entry| {
            let by_number = || match new.number {
                PROBE => Ordering::Equal,
                _ => old.number.cmp(&new.number),
            };
            let side = |point| old.segment.side(point);
            side(new.since.1).then_with(|| side(new.segment.high)).then_with(by_number)
        };
        let (a, b) = (self.0.get(), other.0.get());
        if a.since.0 > b.since.0 { order(b, a).reverse() } else { order(a, b) }
    }
}

impl PartialOrd for Slot<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Slot<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Slot<'_> {}

/// What lies between a slot and the next.
#[derive(Clone, Default)]
struct Gap {
    previous: usize,
    next: usize,
    face: Windings,
    /// The height above which its two edges are sure to be neighbours.
    bottom: f64,
}

/// Two neighbours that will change sides. Those due before one place come lowest first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Crossing {
    before_place: u32,
    /// The least and the greatest height that it can have, as [`ordered`] bits.
    heights: [i64; 2],
    slot: usize,
    numbers: [u32; 2],
}

/// Maps the bits of floats to integers in the same order, and back.
fn ordered(bits: i64) -> i64 {
    bits ^ (bits >> 63 & i64::MAX)
}

struct Sweep<'a> {
    places: &'a [Point],
    /// The steps of each edge.
    edges: &'a [&'a [Step]],
    fill: &'a Fill,
    tolerance: f64,
    cells: &'a [Cell<Entry>],
    status: BTreeMap<Slot<'a>, usize>,
    gaps: Vec<Gap>,
    free: Vec<usize>,
    crossings: BinaryHeap<Reverse<Crossing>>,
    next_place: u32,
    /// No event so far lies above this.
    height: f64,
}

/// Checks that one of the `pieces` lies over each face that is filled, and none over the others.
pub(crate) fn require_cover(
    polygon: &Polygon,
    pieces: &Overlay,
    rule: FillRule,
) -> Result<(), Fault> {
    let fill = Fill::new(polygon, rule);
    let steps = fill.steps(polygon, pieces);
    let edges: Vec<&[Step]> = steps.chunk_by(|a, b| a.ends == b.ends).collect();
    let mut has_edge = vec![false; pieces.places.len()];
    for end in steps.iter().flat_map(|step| [step.ends.low, step.ends.high]) {
        has_edge[end as usize] = true;
    }
    let cells = vec![Cell::default(); edges.len() + 1];
    let mut sweep = Sweep {
        places: &pieces.places,
        edges: &edges,
        fill: &fill,
        tolerance: tolerance(&pieces.places),
        cells: &cells,
        status: BTreeMap::new(),
        gaps: vec![Gap::default()],
        free: Vec::new(),
        crossings: BinaryHeap::new(),
        next_place: 0,
        height: f64::MIN,
    };
    let (mut waiting, mut leaving) = ((0..).zip(&edges).peekable(), Vec::new());
    for place in (0..has_edge.len() as u32).filter(|&place| has_edge[place as usize]) {
        sweep.cross_until(place)?;
        leaving.clear();
        while let Some((number, _)) = waiting.next_if(|(_, steps)| steps[0].ends.low == place) {
            leaving.push(number);
        }
        sweep.visit(place, &mut leaving)?;
    }
    Ok(())
}

impl Sweep<'_> {
    fn entry(&self, slot: usize) -> Entry {
        self.cells[slot].get()
    }

    /// Exchanges the neighbours that cross before a place.
    fn cross_until(&mut self, place: u32) -> Result<(), Fault> {
        while self.crossings.peek().is_some_and(|first| first.0.before_place <= place)
            && let Some(Reverse(Crossing { heights, slot, numbers, .. })) = self.crossings.pop()
        {
            let Gap { previous, next, .. } = self.gaps[slot];
            if next == END || [slot, next].map(|slot| self.entry(slot).number) != numbers {
                continue;
            }
            let [low, high] = heights.map(|bits| f64::from_bits(ordered(bits) as u64));
            self.height = self.height.max(high);
            [previous, slot, next].into_iter().try_for_each(|gap| self.close(gap, low))?;
            self.cells[slot].swap(&self.cells[next]);
            self.wind(slot);
            self.foresee(previous);
            self.foresee(next);
        }
        Ok(())
    }

    /// Takes out the edges through a place, and puts in those that go on and those `leaving`.
    fn visit(&mut self, place: u32, leaving: &mut Vec<u32>) -> Result<(), Fault> {
        let (cells, point) = (self.cells, self.places[place as usize]);
        (self.next_place, self.height) = (place + 1, self.height.max(point.y));
        let segment = Segment { low: point, high: point };
        cells[END].set(Entry { segment, number: PROBE, since: (PROBE, point) });
        let probe = Slot(&cells[END]);
        let arrivals = core::iter::from_fn(|| self.status.remove(&probe)).count();
        let first = self.status.range(..probe).next_back().map_or(END, |(_, &slot)| slot);

        self.close(first, point.y)?;
        let mut after = self.gaps[first].next;
        for _ in 0..arrivals {
            let (slot, entry) = (after, self.entry(after));
            self.close(slot, point.y)?;
            leaving.extend((entry.segment.high != point).then_some(entry.number));
            after = core::mem::replace(&mut self.gaps[slot].next, END);
            self.free.push(slot);
        }

        let (places, edges) = (self.places, self.edges);
        let entry = |number: u32| {
            let ends = edges[number as usize][0].ends;
            let [low, high] = [ends.low, ends.high].map(|end| places[end as usize]);
            Entry { segment: Segment { low, high }, number, since: (place, point) }
        };
        leaving.sort_by(|&a, &b| Slot(&Cell::new(entry(a))).cmp(&Slot(&Cell::new(entry(b)))));
        let mut last = first;
        for &number in &*leaving {
            let slot = self.free.pop().unwrap_or(self.gaps.len());
            self.gaps.resize_with(self.gaps.len().max(slot + 1), Gap::default);
            cells[slot].set(entry(number));
            self.status.insert(Slot(&cells[slot]), slot);
            (self.gaps[last].next, self.gaps[slot].previous) = (slot, last);
            self.gaps[slot].bottom = self.height;
            self.wind(slot);
            last = slot;
        }
        (self.gaps[last].next, self.gaps[after].previous) = (after, last);
        self.foresee(first);
        if last != first {
            self.foresee(last);
        }
        Ok(())
    }

    /// Works out the face after a slot from the one before it.
    fn wind(&mut self, slot: usize) {
        let mut face = core::mem::take(&mut self.gaps[slot].face);
        let steps = self.edges[self.entry(slot).number as usize];
        face.set(&self.gaps[self.gaps[slot].previous].face, steps);
        self.gaps[slot].face = face;
    }

    /// Queues the crossing of a slot's edge with the next, if they have one ahead.
    fn foresee(&mut self, slot: usize) {
        let next = self.gaps[slot].next;
        let (left, right) = (self.entry(slot), self.entry(next));
        if slot == END || next == END || !left.segment.passes(right.segment) {
            return;
        }
        let numbers = [left.number, right.number];
        let [a, b] = numbers.map(|number| self.edges[number as usize][0].ends.high);
        let between = &self.places[self.next_place as usize..a.min(b) as usize];
        let (earlier, heights) = left.segment.crossing(right.segment, between, self.tolerance);
        self.crossings.push(Reverse(Crossing {
            before_place: self.next_place + earlier as u32,
            heights: heights.map(|height| ordered(height.to_bits() as i64)),
            slot,
            numbers,
        }));
    }

    /// Judges the trapezoid after a slot, which ends at `top`, and starts the next.
    fn close(&mut self, slot: usize, top: f64) -> Result<(), Fault> {
        let bottom = core::mem::replace(&mut self.gaps[slot].bottom, self.height);
        let Gap { next, ref face, .. } = self.gaps[slot];
        if slot == END || next == END || self.fill.judge(face, Point::default()).is_ok() {
            return Ok(());
        }
        let sides = [slot, next].map(|slot| self.entry(slot).segment);
        let centre = disc_between(sides, [bottom, top], self.tolerance);
        centre.map_or(Ok(()), |centre| self.fill.judge(face, centre))
    }
}
