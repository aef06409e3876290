//! Runs of eight edges, and which of their edges' boxes meet.

use super::boxes::{EightBoxes, LANES, Mask, OneBox, lanes};
use crate::rings::Ring;

/// Up to eight consecutive edges of one ring, one in each lane of a vector register.
#[derive(Clone, Debug)]
pub(super) struct Run {
    pub boxes: EightBoxes,
    /// The union of the boxes.
    pub bounds: OneBox,
    pub first_edge: u32,
    pub ring: Ring,
    /// The lanes that hold an edge. Only a ring's last run has spare ones.
    pub live: Mask,
    pub marked: Mask,
    /// The edges that rounding has bent.
    pub bent: Mask,
}

/// An 8 × 8 matrix of bits: bit 8 i + j is set if the box in lane i of one run meets that in lane j
/// of another. Neighbouring edges always meet, so their bits are left out.
pub(super) type PairMatrix = u64;

/// An edge whose box meets another's.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Candidate {
    pub edge: u32,
    pub ring: Ring,
}

impl Run {
    #[inline]
    pub(super) fn candidate(&self, lane: usize) -> Candidate {
        Candidate { edge: self.first_edge + lane as u32, ring: self.ring }
    }

    /// The pairs among its own edges.
    #[inline]
    pub(super) fn pairs_within(&self) -> PairMatrix {
        let ring_edges = self.ring.end - self.ring.start;
        // The edges of a triangle are all neighbours.
        if ring_edges <= 3 {
            return 0;
        }
        let mut pairs = 0;
        for lane in 0..LANES - 2 {
            let past_neighbour = self.live & (Mask::MAX << (lane + 2));
            let row = self.boxes.meeting(self.boxes.lane(lane)) & past_neighbour;
            pairs |= PairMatrix::from(row) << (LANES * lane);
        }
        // If the run is a whole ring, its first edge (row 0) and its last are neighbours too.
        let closing = if ring_edges <= LANES as u32 { 1 << (ring_edges - 1) } else { 0 };
        pairs & !closing
    }

    /// The pairs of one of its edges and one of a later run.
    #[inline]
    pub(super) fn pairs_with(&self, later: &Self) -> PairMatrix {
        let mut pairs = 0;
        for lane in lanes(self.boxes.meeting(later.bounds) & self.live) {
            let row = later.boxes.meeting(self.boxes.lane(lane)) & later.live;
            pairs |= PairMatrix::from(row) << (LANES * lane);
        }
        // If the later run follows at once, this one's last edge (row 7) and its first (column 0)
        // are neighbours.
        let follows = PairMatrix::from(self.first_edge + LANES as u32 == later.first_edge);
        pairs & !(follows << (LANES * (LANES - 1)))
    }
}
