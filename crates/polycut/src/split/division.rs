//! All parts so far, the seams between them, and a way back.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::Point;

use super::halves::Halves;
use super::rings::{self, Edge, Rings};

#[derive(Clone, Debug, Default)]
struct Part {
    rings: Rings,
    /// The edges that it shares with other parts, and what each costs for a unit of length.
    seams: BTreeMap<Edge, f64>,
}

impl Part {
    /// Passes the price of a seam on to its pieces between new vertices.
    fn divide_seam(&mut self, [from, to]: Edge, new: impl Iterator<Item = u32>) {
        if let Some(rate) = self.seams.remove(&[from, to]) {
            new.chain([to]).fold(from, |from, to| {
                self.seams.insert([from, to], rate);
                to
            });
        }
    }
}

/// A state to which a [`Division`] can return.
#[derive(Clone, Copy, Debug)]
pub(super) struct Checkpoint {
    changes: usize,
    points: usize,
    pub(super) cost: f64,
}

/// One slot for each share. A region that is still to be divided sits in the slot of one of its
/// shares, and the slots of the others are empty.
#[derive(Debug)]
pub(super) struct Division {
    pub(super) points: Vec<Point>,
    /// The cost of all seams.
    pub(super) cost: f64,
    parts: Vec<Part>,
    /// The slot to the left of each seam.
    owners: BTreeMap<Edge, usize>,
    /// What the slots held before each change.
    journal: Vec<(usize, Part)>,
}

impl Division {
    pub(super) fn new(points: &[Point], whole: Rings, slots: usize) -> Self {
        let mut parts = vec![Part::default(); slots];
        parts[0].rings = whole;
        let (owners, journal) = Default::default();
        Self { points: points.to_vec(), cost: 0.0, parts, owners, journal }
    }

    pub(super) fn rings(&self, slot: usize) -> &Rings {
        &self.parts[slot].rings
    }

    /// The slot beyond each seam of a part.
    pub(super) fn neighbours(&self, slot: usize) -> impl Iterator<Item = usize> {
        self.parts[slot].seams.keys().filter_map(|&[a, b]| self.owners.get(&[b, a]).copied())
    }

    pub(super) fn into_parts(self) -> (Vec<Point>, Vec<Rings>) {
        (self.points, self.parts.into_iter().map(|part| part.rings).collect())
    }

    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint { changes: self.journal.len(), points: self.points.len(), cost: self.cost }
    }

    pub(super) fn undo(&mut self, checkpoint: Checkpoint) {
        for (slot, part) in self.journal.split_off(checkpoint.changes).into_iter().rev() {
            self.swap(slot, part);
        }
        self.points.truncate(checkpoint.points);
        self.cost = checkpoint.cost;
    }

    /// Gives up all checkpoints.
    pub(super) fn commit(&mut self) {
        self.journal.clear();
    }

    /// Joins parts that hang together by their seams, in the first one's slot.
    pub(super) fn merge(&mut self, slots: &[usize]) {
        let parts = || slots.iter().map(|&slot| &self.parts[slot]);
        let edges = parts().flat_map(|part| rings::edges(&part.rings)).collect();
        let all: BTreeMap<Edge, f64> = parts().flat_map(|part| part.seams.clone()).collect();
        let seams = all.iter().filter(|&(&[a, b], _)| !all.contains_key(&[b, a]));
        let seams = seams.map(|(&edge, &rate)| (edge, rate)).collect();
        let merged = Part { rings: rings::trace(&self.points, edges), seams };
        slots[1..].iter().for_each(|&slot| self.set(slot, Part::default()));
        self.set(slots[0], merged);
    }

    /// Replaces the part in `slot` by its halves, in the slots `into`, if they have these fractions
    /// of its area, and they and the neighbours that get a vertex are all valid.
    /// Otherwise the caller must undo what was done.
    pub(super) fn cut(
        &mut self,
        slot: usize,
        halves: Halves,
        into: [usize; 2],
        fractions: [f64; 2],
    ) -> bool {
        let Halves { sides, insertions, cost } = halves;
        let is_sound = |side: &Rings| !side.is_empty() && rings::is_valid(&self.points, side);
        if !sides.iter().all(is_sound) || !self.is_fair(slot, &sides, fractions) {
            return false;
        }
        let mut old = Part { rings: Rings::new(), seams: self.parts[slot].seams.clone() };
        for (&edge, new) in &insertions {
            old.divide_seam(edge, new.iter().copied());
            if !self.insert_beyond(edge, new) {
                return false;
            }
        }
        let [right, left] = sides.each_ref().map(|side| {
            let mut edges: Vec<Edge> = rings::edges(side).collect();
            edges.sort_unstable();
            edges
        });
        let is_shared = |&[a, b]: &Edge| left.binary_search(&[b, a]).is_ok();
        let shared: Vec<Edge> = right.iter().copied().filter(is_shared).collect();
        let rate = cost / shared.iter().map(|&edge| self.length(edge)).sum::<f64>();
        old.seams.extend(shared.iter().flat_map(|&[a, b]| [([a, b], rate), ([b, a], rate)]));
        self.set(slot, Part::default());
        for ((rings, edges), slot) in sides.into_iter().zip([&right, &left]).zip(into) {
            let seams = old.seams.iter().filter(|(edge, _)| edges.binary_search(edge).is_ok());
            let seams = seams.map(|(&edge, &rate)| (edge, rate)).collect();
            self.set(slot, Part { rings, seams });
        }
        true
    }

    /// Whether the areas are as right as rounding allows, and are not made of rounding alone.
    fn is_fair(&self, slot: usize, sides: &[Rings; 2], fractions: [f64; 2]) -> bool {
        let whole = self.rings(slot);
        let area = rings::area(&self.points, whole);
        let spacing = whole[0]
            .iter()
            .map(|&vertex| self.points[vertex as usize].resolution())
            .fold(0.0, f64::max);
        let lengths = sides.each_ref().map(|side| rings::perimeter(&self.points, side));
        (0..2).all(|side| {
            // The larger side takes up what rounding has moved anywhere.
            let length =
                if fractions[side] < 0.5 { lengths[side] } else { lengths[0] + lengths[1] };
            let wanted = fractions[side] * area;
            let error = (rings::area(&self.points, &sides[side]) - wanted).abs();
            error <= (1e-11 * wanted + 2.0 * spacing * length).min(1e-3 * wanted)
        })
    }

    /// Gives the part beyond an edge, if there is one, the vertices that were put on it.
    fn insert_beyond(&mut self, [a, b]: Edge, new: &[u32]) -> bool {
        let Some(&slot) = self.owners.get(&[b, a]) else { return true };
        let mut part = self.parts[slot].clone();
        part.divide_seam([b, a], new.iter().rev().copied());
        for ring in &mut part.rings {
            let found = rings::ring_edges(ring).position(|edge| edge == [b, a]);
            if let Some(at) = found {
                ring.splice(at + 1..at + 1, new.iter().rev().copied());
            }
        }
        let is_valid = rings::is_valid(&self.points, &part.rings);
        self.set(slot, part);
        is_valid
    }

    fn set(&mut self, slot: usize, part: Part) {
        self.cost += self.cost_of(&part) - self.cost_of(&self.parts[slot]);
        let old = self.swap(slot, part);
        self.journal.push((slot, old));
    }

    fn swap(&mut self, slot: usize, part: Part) -> Part {
        for edge in self.parts[slot].seams.keys() {
            self.owners.remove(edge);
        }
        self.owners.extend(part.seams.keys().map(|&edge| (edge, slot)));
        core::mem::replace(&mut self.parts[slot], part)
    }

    /// Each of the two parts at a seam bears half.
    fn cost_of(&self, part: &Part) -> f64 {
        part.seams.iter().map(|(&edge, rate)| rate * self.length(edge) / 2.0).sum()
    }

    fn length(&self, [a, b]: Edge) -> f64 {
        self.points[a as usize].distance(self.points[b as usize])
    }
}
