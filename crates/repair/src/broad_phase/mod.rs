//! The broad phase: it tells the few edges that need noding from the many that do not.
//!
//! An edge is *intact* if it meets nothing but its two neighbours, at its ends. All others get
//! *marked*. Consecutive edges lie close together, which gives a hierarchy of boxes for free:
//!
//! 1. [`BroadPhase::box_runs`] boxes each edge, and each [`Run`] of eight edges.
//! 2. [`Pruner::pair_runs`] finds the runs whose boxes meet, by sweep and prune.
//! 3. [`BroadPhase::pair_edges`] finds, in those, the edges whose boxes meet: the *candidates*.
//! 4. [`BroadPhase::test_candidates`] tests them exactly, and marks those that do meet.
//!
//! Where boxes tell little apart (stars, spirals), steps 2 and 3 would be quadratic. They run out
//! of [`Budget`] instead, and every edge is marked.
//!
//! This is not `dcel`'s `BoxTree`, because on real data the whole noding costs less than building
//! that tree. The repair benchmark times both.

mod boxes;
mod prune;
mod run;

use alloc::vec::Vec;

use polysect_dcel::Point;
use polysect_predicates::{Contact, contact, turn};

use self::boxes::{EightBoxes, LANES, Mask, bits, lanes};
use self::prune::Pruner;
pub(crate) use self::run::Candidate;
use self::run::{PairMatrix, Run};
use crate::budget::{Budget, Spent};
use crate::rings::{Ring, Rings};

/// The cost of an exact test of two edges, in tests of one box against eight.
const EXACT_TEST: usize = 3;

/// How many candidates to gather before testing them: enough to keep the two loops apart for the
/// branch predictor, and few enough (4 KB) to stay in the first cache.
const BATCH: usize = 256;

#[derive(Clone, Debug, Default)]
pub(crate) struct BroadPhase {
    /// The marked edges, in the order found.
    pub marked: Vec<u32>,
    /// The numbers of the rings of edges that meet, unless it gave up. Pairs may repeat.
    pub ring_pairs: Vec<[u32; 2]>,
    runs: Vec<Run>,
    /// The distinct runs whose boxes meet, the earlier first.
    pairs: Vec<[u32; 2]>,
    /// The x and the y of the rings' vertices, measured from the first.
    coordinates: [Vec<f32>; 2],
    pruner: Pruner,
    /// Pairs of slots, the earlier first. Lane i of run r is slot 8 r + i.
    candidates: Vec<[usize; 2]>,
    /// Whether the budget ran out, so that all edges are marked.
    pub gave_up: bool,
}

impl BroadPhase {
    /// Steps 1 and 2. Returns what is left of the budget. O(n log n).
    pub(crate) fn prepare(
        &mut self,
        points: &[Point],
        rings: &Rings,
        mut budget: Budget,
    ) -> Result<Budget, Spent> {
        self.marked.clear();
        self.ring_pairs.clear();
        self.gave_up = false;
        self.box_runs(points, rings);
        self.pruner.pair_runs(&self.runs, &mut self.pairs, &mut budget).map(|()| budget)
    }

    /// Steps 3 and 4, with what [`Self::prepare`] returned.
    pub(crate) fn mark_edges(
        &mut self,
        points: &[Point],
        rings: &Rings,
        left: Result<Budget, Spent>,
    ) {
        self.gave_up = left.and_then(|mut left| self.pair_edges(points, rings, &mut left)).is_err();
        if self.gave_up {
            self.marked.clear();
            self.marked.extend(rings.list.iter().flat_map(|ring| ring.edges()));
        }
    }

    /// Step 3 with the caller's own test, which says whether two edges meet. It marks nothing.
    #[inline]
    pub(crate) fn each_candidate(
        &mut self,
        mut budget: Budget,
        mut meet: impl FnMut([Candidate; 2], &mut Budget) -> Result<bool, Spent>,
    ) -> Result<(), Spent> {
        let Self { runs, pairs, ring_pairs, .. } = self;
        let within = runs.iter().map(|run| ([run; 2], run.pairs_within()));
        let between = pairs.iter().map(|&[a, b]| {
            let (a, b) = (&runs[a as usize], &runs[b as usize]);
            ([a, b], a.pairs_with(b))
        });
        within.chain(between).try_for_each(|([a, b], pairs)| {
            let mut any = false;
            for bit in bits(pairs) {
                any |= meet([a.candidate(bit / LANES), b.candidate(bit % LANES)], &mut budget)?;
                budget.spend(EXACT_TEST)?;
            }
            ring_pairs.extend(any.then_some([a.ring.number, b.ring.number]));
            Ok(())
        })
    }

    /// Marks whatever these edges may meet now that they are bent. A bent edge stays in its box.
    pub(crate) fn mark_around(&mut self, bent: &[u32]) {
        if self.gave_up {
            return;
        }
        for &edge in bent {
            let (run, lane) = self.locate(edge);
            if self.runs[run].bent & (1 << lane) == 0 {
                self.runs[run].bent |= 1 << lane;
                self.mark(run, self.runs[run].boxes.meeting(self.runs[run].boxes.lane(lane)));
            }
        }
        for pair in 0..self.pairs.len() {
            let [a, b] = self.pairs[pair].map(|run| run as usize);
            for (from, to) in [(a, b), (b, a)] {
                for lane in lanes(self.runs[from].bent) {
                    self.mark(to, self.runs[to].boxes.meeting(self.runs[from].boxes.lane(lane)));
                }
            }
        }
    }

    fn box_runs(&mut self, points: &[Point], rings: &Rings) {
        self.runs.clear();
        // Far from the origin, `f32` would not tell the vertices apart.
        let origin = points[0];
        let vertices = &rings.vertices[..rings.list.last().map_or(0, |ring| ring.end as usize + 1)];
        // The padding lets the last run load eight lanes like any other.
        self.coordinates.iter_mut().for_each(|axis| axis.resize(vertices.len() + LANES, 0.0));
        let [x, y] = &mut self.coordinates;
        for ((x, y), &vertex) in x.iter_mut().zip(y).zip(vertices) {
            let point = points[vertex as usize];
            (*x, *y) = ((point.x - origin.x) as f32, (point.y - origin.y) as f32);
        }
        for &ring in &rings.list {
            let [x, y] = &self.coordinates;
            self.runs.extend((0..(ring.end - ring.start).div_ceil(LANES as u32)).map(|run| {
                let first_edge = ring.start + LANES as u32 * run;
                let (at, count) = (first_edge as usize, (ring.end - first_edge).min(LANES as u32));
                let boxes =
                    EightBoxes::of_edges(&x[at..at + LANES + 1], &y[at..at + LANES + 1], count);
                let (bounds, live) = (boxes.union(), (1 << count) - 1);
                Run { boxes, bounds, first_edge, ring, live, marked: 0, bent: 0 }
            }));
            if is_collapsed(points, rings, ring) {
                self.mark(self.runs.len() - 1, Mask::MAX);
                self.ring_pairs.push([ring.number; 2]);
            }
        }
    }

    /// Tests the edges whose boxes meet, neighbours aside.
    fn pair_edges(
        &mut self,
        points: &[Point],
        rings: &Rings,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        self.candidates.clear();
        for run in 0..self.runs.len() {
            push_candidates(&mut self.candidates, self.runs[run].pairs_within(), [run; 2]);
            self.test_if_more_than(BATCH, points, rings, budget)?;
        }
        for pair in 0..self.pairs.len() {
            let [a, b] = self.pairs[pair].map(|run| run as usize);
            push_candidates(&mut self.candidates, self.runs[a].pairs_with(&self.runs[b]), [a, b]);
            self.test_if_more_than(BATCH, points, rings, budget)?;
        }
        self.test_if_more_than(0, points, rings, budget)
    }

    #[inline]
    fn test_if_more_than(
        &mut self,
        most: usize,
        points: &[Point],
        rings: &Rings,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        if self.candidates.len() > most {
            budget.spend(EXACT_TEST * self.candidates.len())?;
            self.test_candidates(points, rings);
        }
        Ok(())
    }

    fn test_candidates(&mut self, points: &[Point], rings: &Rings) {
        while let Some(slots) = self.candidates.pop() {
            let [first, second] = [self.edge_in(slots[0]), self.edge_in(slots[1])];
            // The last edge of a long ring and its first are neighbours in different runs.
            let closes_ring = rings.ends(first)[0] == rings.ends(second)[1];
            if !closes_ring && meet(rings.segment(points, first), rings.segment(points, second)) {
                self.mark_pair(slots);
            }
        }
    }

    /// Neighbours are never tested, but a spike shows all the same: the edge beyond it touches the
    /// edge before it. So an edge between two that meet is marked too.
    ///
    /// ```text
    ///            | second
    ///   ---------+======   first runs right, and the edge between comes back
    /// ```
    fn mark_pair(&mut self, [first, second]: [usize; 2]) {
        let ring = self.runs[first / LANES].ring;
        let numbers = [ring.number, self.runs[second / LANES].ring.number];
        if self.ring_pairs.last() != Some(&numbers) {
            self.ring_pairs.push(numbers);
        }
        let same_ring = numbers[0] == numbers[1];
        for (slot, other) in [(first, second), (second, first)] {
            self.mark(slot / LANES, 1 << (slot % LANES));
            let edge = self.edge_in(slot);
            if same_ring && ring.edge_after(ring.edge_after(edge)) == self.edge_in(other) {
                let between = slot + ring.edge_after(edge) as usize - edge as usize;
                self.mark(between / LANES, 1 << (between % LANES));
            }
        }
    }

    #[inline]
    fn edge_in(&self, slot: usize) -> u32 {
        self.runs[slot / LANES].first_edge + (slot % LANES) as u32
    }

    /// Marks the edges in these lanes of a run, each once.
    fn mark(&mut self, run: usize, mask: Mask) {
        let run = &mut self.runs[run];
        let fresh = mask & run.live & !run.marked;
        run.marked |= fresh;
        for lane in lanes(fresh) {
            self.marked.push(run.first_edge + lane as u32);
        }
    }

    /// The run and the lane of an edge.
    fn locate(&self, edge: u32) -> (usize, usize) {
        let run = self.runs.partition_point(|run| run.first_edge <= edge) - 1;
        (run, (edge - self.runs[run].first_edge) as usize)
    }
}

#[inline]
fn push_candidates(candidates: &mut Vec<[usize; 2]>, pairs: PairMatrix, [a, b]: [usize; 2]) {
    for bit in bits(pairs) {
        candidates.push([LANES * a + bit / LANES, LANES * b + bit % LANES]);
    }
}

/// Most candidates are apart. Asking both ways at once saves branches that are hard to guess.
#[inline]
fn meet([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let beside = |a, b, c, d| turn(a, b, c) * turn(a, b, d) > 0.0;
    !(beside(a, b, c, d) | beside(c, d, a, b)) && contact(a, b, c, d) != Contact::Apart
}

/// Whether a ring in which all edges are neighbours has no area.
fn is_collapsed(points: &[Point], rings: &Rings, ring: Ring) -> bool {
    match rings.vertices[ring.start as usize..ring.end as usize] {
        [a, b, c] => turn(points[a as usize], points[b as usize], points[c as usize]) == 0.0,
        ref vertices => vertices.len() < 3,
    }
}
