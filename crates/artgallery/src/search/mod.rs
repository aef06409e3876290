//! The fewest guards among a list of candidates.
//!
//! Cover a few witnesses with as few candidates as possible; that bounds the answer from below.
//! Find exactly what those candidates leave unseen, put new witnesses there, and go round again.
//! A smallest cover of the witnesses that leaves nothing unseen is a smallest cover of all.

mod align;
mod anywhere;
mod candidates;
mod light_cells;
mod witness;

use alloc::vec::Vec;

use polysect_predicates::Point;
use polysect_visibility::Scene;

use self::witness::Witness;
use crate::{
    Error,
    budget::Budget,
    cover::{Instance, Solver, greedy},
    sight::{Cell, GapFinder, Sight},
};

/// Passes over a part of the set cover instance, until a full cover shows that more are needed.
const FIRST_EFFORT: u64 = 256;
/// New witnesses in one triangle in one round. More would mostly repeat the same row.
const WITNESSES_A_ROUND: usize = 2;

pub(crate) struct Search<'a> {
    /// The viewers are the guards already placed, then the candidates.
    sight: Sight<'a>,
    placed: u32,
    gap_finder: GapFinder,
    witnesses: Vec<Witness>,
    solver: Solver,
    /// The last set of candidates tried.
    latest: Vec<u32>,
    /// The smallest full cover so far, without the guards already placed.
    best: Option<Vec<Point>>,
    /// No fewer than this many more guards will do.
    bound: usize,
}

impl<'a> Search<'a> {
    pub(crate) fn new(
        scene: &'a Scene,
        placed: &[Point],
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let mut sight = Sight::new(scene);
        for &guard in placed {
            sight.add(guard, budget)?;
        }
        // Settled whatever the budget, so that adding a guard proves that one was needed.
        let (placed, mut gap_finder) = (placed.len() as u32, GapFinder::default());
        let is_covered = placed > 0 && gap_finder.unseen(&sight, 0..placed, 1, budget).is_empty();
        Ok(Self {
            sight,
            placed,
            gap_finder,
            witnesses: Vec::new(),
            solver: Solver::default(),
            latest: Vec::new(),
            best: is_covered.then(Vec::new),
            bound: 0,
        })
    }

    /// All guards, those already placed first, and the lower bound on their number.
    pub(crate) fn finish(self) -> (Vec<Point>, usize) {
        let placed = &self.sight.viewers[..self.placed as usize];
        let added = self.best.unwrap_or_default();
        ([placed, &added].concat(), placed.len() + self.bound.max(added.len().min(1)))
    }

    /// Improves `best` until no set of candidates can beat it, or the deadline. There is a full
    /// cover afterwards, however late it is. Gives the bound that the candidates obey, which counts
    /// for the answer only if they are `all` the positions there are.
    fn minimise(&mut self, all: bool, deadline: u64, budget: &mut Budget) -> Result<usize, Error> {
        if self.is_within(self.bound) {
            return Ok(self.bound);
        }
        self.witnesses.iter_mut().for_each(|witness| witness.update(&self.sight, budget));
        if self.witnesses.is_empty() {
            self.seed(budget)?;
        }
        let (mut effort, mut floor) = (FIRST_EFFORT, self.bound);
        loop {
            let answer = self.solver.solve(&self.instance(0), &self.latest, effort, budget);
            floor = floor.max(answer.bound);
            if all {
                self.raise_bound(floor, budget);
            }
            self.latest = answer.cover;
            if self.is_within(floor) {
                return Ok(floor);
            }
            let known = self.witnesses.len();
            let is_full = self.try_latest(budget)?;
            let is_late = budget.is_past(deadline);
            if is_full {
                effort = effort.saturating_mul(2);
            } else if is_late || self.latest.len() > floor {
                // The proof may be far off, so have a full cover in hand.
                self.patch(known, budget)?;
            }
            if is_late || self.is_within(floor) {
                return Ok(floor);
            }
        }
    }

    /// Whether the best full cover has at most `count` guards.
    fn is_within(&self, count: usize) -> bool {
        self.best.as_ref().is_some_and(|best| best.len() <= count)
    }

    /// The set cover instance of the witnesses from `first` on.
    fn instance(&self, first: usize) -> Instance {
        let rows = self.witnesses[first..].iter().map(|witness| witness.viewers.iter().copied());
        Instance::from_rows(rows.collect(), self.sight.viewers.len())
    }

    /// Records `latest` if it sees everything, else adds witnesses that refute it.
    fn try_latest(&mut self, budget: &mut Budget) -> Result<bool, Error> {
        let is_full = self.witness_gaps(&self.latest.clone(), budget)? == 0;
        if is_full {
            self.offer(
                self.latest.iter().map(|&c| self.sight.viewers[c as usize]).collect(),
                budget,
            );
        }
        Ok(is_full)
    }

    /// Adds candidates to `latest`, which sees the witnesses before `first`, until it sees all.
    fn patch(&mut self, mut first: usize, budget: &mut Budget) -> Result<(), Error> {
        loop {
            self.latest.extend(greedy(&self.instance(first), []));
            first = self.witnesses.len();
            if self.try_latest(budget)? {
                return Ok(());
            }
        }
    }

    /// Adds witnesses where the guards see nothing, and counts them.
    fn witness_gaps(&mut self, guards: &[u32], budget: &mut Budget) -> Result<usize, Error> {
        let guards = (0..self.placed).chain(guards.iter().copied());
        let gaps = self.gap_finder.unseen(&self.sight, guards, WITNESSES_A_ROUND, budget);
        let count = gaps.len();
        self.witness(gaps, budget).map(|()| count)
    }

    /// The first witnesses: in the triangles that no more beams reach than reach their neighbours.
    fn seed(&mut self, budget: &mut Budget) -> Result<(), Error> {
        let mut gaps = self.gap_finder.unseen(&self.sight, 0..self.placed, 1, budget);
        let beams = |triangle: usize| self.sight.beams.get(triangle).map_or(usize::MAX, Vec::len);
        gaps.retain(|&(triangle, _)| {
            let twins = &self.sight.scene.adjacency()[3 * triangle..][..3];
            twins.iter().all(|&twin| beams(triangle) <= beams(twin as usize / 3))
        });
        self.witness(gaps, budget)
    }

    fn witness(&mut self, gaps: Vec<(usize, Cell)>, budget: &mut Budget) -> Result<(), Error> {
        for (triangle, cell) in gaps {
            let witness = Witness::within(triangle, cell, &self.sight, budget);
            if witness.viewers.is_empty() {
                return Err(Error::Hidden(witness.cell.centre()));
            }
            self.witnesses.push(witness);
        }
        Ok(())
    }

    fn offer(&mut self, cover: Vec<Point>, budget: &mut Budget) {
        if !self.is_within(cover.len()) {
            let count = self.placed as usize + cover.len();
            budget.progress.guards = Some(budget.progress.guards.map_or(count, |c| c.min(count)));
            self.best = Some(cover);
        }
    }

    fn raise_bound(&mut self, bound: usize, budget: &mut Budget) {
        self.bound = self.bound.max(bound);
        budget.progress.lower_bound = self.placed as usize + self.bound;
    }
}
