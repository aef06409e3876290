//! All parts so far, the seams between them, and a way back.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::rc::Rc;
use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::Point;

use super::halves::Halves;
use super::metric::Metric;
use super::moments::Moments;
use super::rings::{self, Edge, Rings};
use super::sets::Sets;

/// What a share of several islands pays for each unit of its radius of gyration. A square's half of
/// its seams is 4.9 such radii long, so at this price the two count about alike.
pub(super) const SPREAD_RATE: f64 = 4.0;

/// A connected polygon: a component of the input, which is called an island, or some of one.
#[derive(Clone, Debug)]
pub(super) struct Part {
    pub(super) rings: Rings,
    pub(super) moments: Moments,
    island: usize,
    /// The edges that it shares with other parts, and what each costs for a unit of length.
    seams: BTreeMap<Edge, f64>,
}

/// Passes the price of a seam on to its pieces between new vertices.
fn divide_seam(seams: &mut BTreeMap<Edge, f64>, [from, to]: Edge, new: impl Iterator<Item = u32>) {
    if let Some(rate) = seams.remove(&[from, to]) {
        new.chain([to]).fold(from, |from, to| {
            seams.insert([from, to], rate);
            to
        });
    }
}

/// What one share, or a group of shares, has. No two of its parts are of one island.
#[derive(Clone, Debug, Default)]
struct Slot {
    parts: Vec<Rc<Part>>,
    /// What it pays for being spread out, once it is a single share.
    spread: f64,
}

/// A state to which a [`Division`] can return.
#[derive(Clone, Copy, Debug)]
pub(super) struct Checkpoint {
    changes: usize,
    points: usize,
    pub(super) cost: f64,
}

/// What some slots came to hold, and the vertices that this took.
pub(super) struct Changes {
    slots: Vec<(usize, Slot)>,
    points: Vec<Point>,
}

/// One slot for each share. What is still to be divided sits in the slot of one of its shares, and
/// the slots of the others are empty.
pub(super) struct Division<'a> {
    pub(super) points: Vec<Point>,
    pub(super) metric: &'a Metric<'a>,
    /// The cost of all seams, and of the spread of the finished shares.
    pub(super) cost: f64,
    /// On a single island short seams are enough to keep shares compact.
    pub(super) has_islands: bool,
    slots: Vec<Slot>,
    /// The slot to the left of each seam.
    owners: BTreeMap<Edge, usize>,
    /// What the slots held before each change.
    journal: Vec<(usize, Slot)>,
}

impl<'a> Division<'a> {
    pub(super) fn new(
        points: &[Point],
        islands: &[Rings],
        shares: usize,
        metric: &'a Metric<'a>,
    ) -> Self {
        let mut slots = vec![Slot::default(); shares];
        slots[0].parts.extend(islands.iter().enumerate().map(|(island, rings)| {
            let moments = Moments::of(points, rings, metric);
            Rc::new(Part { rings: rings.clone(), moments, island, seams: BTreeMap::new() })
        }));
        let (owners, journal) = Default::default();
        let has_islands = islands.len() > 1;
        Self { points: points.to_vec(), metric, cost: 0.0, has_islands, slots, owners, journal }
    }

    pub(super) fn parts(&self, slot: usize) -> &[Rc<Part>] {
        &self.slots[slot].parts
    }

    pub(super) fn moments(&self, slot: usize) -> Moments {
        self.parts(slot).iter().map(|part| part.moments).sum()
    }

    /// The slot beyond each seam of a slot.
    pub(super) fn neighbours(&self, slot: usize) -> impl Iterator<Item = usize> {
        let seams = self.parts(slot).iter().flat_map(|part| part.seams.keys());
        seams.filter_map(|&[a, b]| self.owners.get(&[b, a]).copied())
    }

    /// The vertices, and the parts of each share.
    pub(super) fn into_shares(self) -> (Vec<Point>, Vec<Vec<Rings>>) {
        let rings = |slot: &Slot| slot.parts.iter().map(|part| part.rings.clone()).collect();
        (self.points, self.slots.iter().map(rings).collect())
    }

    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint { changes: self.journal.len(), points: self.points.len(), cost: self.cost }
    }

    pub(super) fn undo(&mut self, checkpoint: Checkpoint) {
        for (slot, old) in self.journal.split_off(checkpoint.changes).into_iter().rev() {
            self.swap(slot, old);
        }
        self.points.truncate(checkpoint.points);
        self.cost = checkpoint.cost;
    }

    /// Undoes what was done since a checkpoint, and gives it for [`Self::redo`].
    pub(super) fn take_back(&mut self, checkpoint: Checkpoint) -> Changes {
        let changed: BTreeSet<usize> =
            self.journal[checkpoint.changes..].iter().map(|c| c.0).collect();
        let slots = changed.into_iter().map(|slot| (slot, self.slots[slot].clone())).collect();
        let points = self.points[checkpoint.points..].to_vec();
        self.undo(checkpoint);
        Changes { slots, points }
    }

    /// Makes changes again, in the state from which they were made.
    pub(super) fn redo(&mut self, Changes { slots, points }: Changes) {
        self.points.extend(points);
        // Emptied first, since a seam may pass from one slot to another.
        slots.iter().for_each(|&(number, _)| self.set(number, Slot::default()));
        slots.into_iter().for_each(|(number, slot)| self.set(number, slot));
    }

    /// Gives up all checkpoints.
    pub(super) fn commit(&mut self) {
        self.journal.clear();
    }

    /// Joins what some slots hold in the first, unless that leaves two parts of one island apart.
    pub(super) fn merge(&mut self, slots: &[usize]) -> bool {
        let mut parts: Vec<_> = slots.iter().flat_map(|&slot| self.parts(slot)).cloned().collect();
        parts.sort_by_key(|part| part.island);
        let joined = parts.chunk_by(|a, b| a.island == b.island).map(|parts| self.join(parts));
        let Some(parts) = joined.collect() else { return false };
        slots[1..].iter().for_each(|&slot| self.set(slot, Slot::default()));
        self.set(slots[0], Slot { parts, spread: 0.0 });
        true
    }

    /// The union of parts of one island, if their seams hold them together.
    fn join(&self, parts: &[Rc<Part>]) -> Option<Rc<Part>> {
        if let [only] = parts {
            return Some(only.clone());
        }
        let numbered = parts.iter().zip(0..).flat_map(|(part, number)| {
            part.seams.iter().map(move |(&edge, &rate)| (edge, (rate, number)))
        });
        let all: BTreeMap<Edge, (f64, u32)> = numbered.collect();
        let (mut seams, mut sets, mut apart) =
            (BTreeMap::new(), Sets::new(parts.len()), parts.len());
        for (&[a, b], &(rate, number)) in &all {
            match all.get(&[b, a]) {
                Some(&(_, other)) => apart -= usize::from(sets.join(number, other)),
                None => drop(seams.insert([a, b], rate)),
            }
        }
        (apart == 1).then(|| {
            let edges = parts.iter().flat_map(|part| rings::edges(&part.rings)).collect();
            let rings = rings::trace(&self.points, edges);
            let moments = Moments::of(&self.points, &rings, self.metric);
            Rc::new(Part { rings, moments, island: parts[0].island, seams })
        })
    }

    /// The halves of a part, if they have these fractions of its area, and they and the neighbours
    /// that get a vertex are all valid. Otherwise the caller must undo what was done.
    pub(super) fn cut(
        &mut self,
        part: &Part,
        Halves { sides, insertions, cost }: Halves,
        fractions: [f64; 2],
    ) -> Option<[Rc<Part>; 2]> {
        if !sides.iter().all(|side| !side.is_empty() && rings::is_valid(&self.points, side)) {
            return None;
        }
        let mut halves = sides.map(|rings| {
            let moments = Moments::of(&self.points, &rings, self.metric);
            Part { rings, moments, island: part.island, seams: BTreeMap::new() }
        });
        if !self.is_fair(part, &halves, fractions) {
            return None;
        }
        let mut seams = part.seams.clone();
        for (&edge, new) in &insertions {
            divide_seam(&mut seams, edge, new.iter().copied());
            if !self.insert_beyond(edge, new) {
                return None;
            }
        }
        let edges = halves.each_ref().map(|half| {
            let mut edges: Vec<Edge> = rings::edges(&half.rings).collect();
            edges.sort_unstable();
            edges
        });
        let is_shared = |&[a, b]: &Edge| edges[1].binary_search(&[b, a]).is_ok();
        let shared: Vec<Edge> = edges[0].iter().copied().filter(is_shared).collect();
        let rate = cost / shared.iter().map(|&edge| self.length(edge)).sum::<f64>();
        seams.extend(shared.iter().flat_map(|&[a, b]| [([a, b], rate), ([b, a], rate)]));
        for (half, edges) in halves.iter_mut().zip(&edges) {
            half.seams.extend(seams.iter().filter(|(edge, _)| edges.binary_search(edge).is_ok()));
        }
        Some(halves.map(Rc::new))
    }

    /// Replaces what the first of two slots holds by two sides, with these numbers of shares.
    pub(super) fn fill(
        &mut self,
        slots: [usize; 2],
        sides: [Vec<Rc<Part>>; 2],
        shares: [usize; 2],
    ) {
        self.set(slots[0], Slot::default());
        for ((slot, parts), shares) in slots.into_iter().zip(sides).zip(shares) {
            let moments = parts.iter().map(|part| part.moments);
            let radius = (self.has_islands && shares == 1)
                .then(|| moments.sum::<Moments>().radius(self.metric));
            self.set(slot, Slot { parts, spread: SPREAD_RATE * radius.unwrap_or(0.0) });
        }
    }

    /// Whether the areas are as right as rounding allows, and are not made of rounding alone.
    fn is_fair(&self, whole: &Part, halves: &[Part; 2], fractions: [f64; 2]) -> bool {
        let shell = whole.rings[0].iter().map(|&vertex| self.points[vertex as usize]);
        let spacing = shell.map(Point::resolution).fold(0.0, f64::max);
        let lengths = halves.each_ref().map(|half| rings::perimeter(&self.points, &half.rings));
        let density = self.metric.density([whole.moments.centroid.y; 3]);
        (0..2).all(|side| {
            // The larger side takes up what rounding has moved anywhere.
            let length =
                if fractions[side] < 0.5 { lengths[side] } else { lengths[0] + lengths[1] };
            let wanted = fractions[side] * whole.moments.area;
            let error = (halves[side].moments.area - wanted).abs();
            error <= (1e-11 * wanted + 2.0 * spacing * length * density).min(1e-3 * wanted)
        })
    }

    /// Gives the part beyond an edge, if there is one, the vertices that were put on it.
    fn insert_beyond(&mut self, [a, b]: Edge, new: &[u32]) -> bool {
        let Some(&number) = self.owners.get(&[b, a]) else { return true };
        let mut slot = self.slots[number].clone();
        let beyond = slot.parts.iter_mut().find(|part| part.seams.contains_key(&[b, a]));
        let Some(part) = beyond.map(Rc::make_mut) else { return false };
        divide_seam(&mut part.seams, [b, a], new.iter().rev().copied());
        for ring in &mut part.rings {
            let found = rings::ring_edges(ring).position(|edge| edge == [b, a]);
            if let Some(at) = found {
                ring.splice(at + 1..at + 1, new.iter().rev().copied());
            }
        }
        part.moments.area = self.metric.area(&self.points, &part.rings);
        let is_valid = rings::is_valid(&self.points, &part.rings);
        self.set(number, slot);
        is_valid
    }

    fn set(&mut self, number: usize, slot: Slot) {
        self.cost += self.cost_of(&slot) - self.cost_of(&self.slots[number]);
        let old = self.swap(number, slot);
        self.journal.push((number, old));
    }

    fn swap(&mut self, number: usize, slot: Slot) -> Slot {
        for edge in self.slots[number].parts.iter().flat_map(|part| part.seams.keys()) {
            self.owners.remove(edge);
        }
        let seams = slot.parts.iter().flat_map(|part| part.seams.keys());
        self.owners.extend(seams.map(|&edge| (edge, number)));
        core::mem::replace(&mut self.slots[number], slot)
    }

    /// Each of the two parts at a seam bears half.
    fn cost_of(&self, slot: &Slot) -> f64 {
        let seams = slot.parts.iter().flat_map(|part| &part.seams);
        seams.map(|(&edge, rate)| rate * self.length(edge) / 2.0).sum::<f64>() + slot.spread
    }

    fn length(&self, [a, b]: Edge) -> f64 {
        self.metric.distance(self.points[a as usize], self.points[b as usize])
    }
}
