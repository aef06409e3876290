//! The schedule of the search: a first answer, the rounds of descent, and those of settling.

use alloc::vec::Vec;

use super::{MAX_CAMERAS, Planner};
use crate::{Camera, Error, budget::Budget, camera::bearing, options::DEFAULT_BUDGET, sight::Cell};

/// It takes about ten corrections for the samples to tell the truth about a layout.
const DESCENT_ROUNDS: u64 = 10;
const SETTLING_ROUNDS: u64 = 14;
/// Open samples tried for each camera in a round of descent, under the default budget. A small
/// plan gains nothing from more.
const TARGETS_A_ROUND: u64 = 60;
/// The first temperature, as a share of the area that may stay unseen for each camera. For a full
/// cover, it is a share of a sample's first weight.
const TEMPERATURE: f64 = 0.1;
/// One camera comes back in a round for each so many, since it helps most once its neighbours have
/// made way.
const CAMERAS_PER_RETURN: usize = 128;

impl Planner<'_> {
    /// One run of about `steps`, from the best layout so far. There is one afterwards.
    pub(super) fn search(
        &mut self,
        bound: usize,
        steps: u64,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let is_over = |planner: &Self, budget: &Budget| {
            planner.best.as_ref().is_some_and(|best| best.0.len() <= bound || budget.is_spent())
        };
        if is_over(self, budget) {
            return Ok(());
        }
        if self.points.is_empty() {
            self.spread_samples();
        }
        let start = self.best.clone().unwrap_or_default().0;
        self.lay_out(&start, budget);
        self.complete(budget)?;

        let targets = (TARGETS_A_ROUND as f64 * steps as f64 / DEFAULT_BUDGET as f64
            * (self.layout.len() + 4) as f64) as u64;
        let (end, rounds) = (budget.deadline(steps), DESCENT_ROUNDS + SETTLING_ROUNDS);
        for round in 0..rounds {
            if is_over(self, budget) {
                return Ok(());
            }
            budget.expect_share(round, rounds);
            // A round of descent gets three parts of the steps, and one of settling gets one.
            let descents = DESCENT_ROUNDS.saturating_sub(round);
            let parts = (rounds - round) + 2 * descents;
            let slice = end.saturating_sub(budget.spent()) / (parts + 2);
            if descents > 0 {
                let heat = descents as f64 / DESCENT_ROUNDS as f64;
                self.descend(heat, targets, budget.deadline(3 * slice), budget);
            } else {
                self.settle(targets / 3, budget.deadline(slice), budget);
            }
            let gaps = self.measure(budget)?;
            self.correct(&gaps, budget);
            if self.share >= self.cover && descents <= 1 {
                self.drop_cheapest();
            }
        }
        if self.best.as_ref().is_some_and(|best| self.layout.len() + 1 < best.0.len()) {
            self.complete(budget)?;
        }
        Ok(())
    }

    /// Lets the best layout see as much as its cameras can, though it sees enough already.
    pub(super) fn polish(&mut self, deadline: u64, budget: &mut Budget) -> Result<(), Error> {
        let best = self.best.clone().filter(|best| best.1 < 1.0 && !budget.is_past(deadline));
        let Some((cameras, _)) = best else { return Ok(()) };
        self.lay_out(&cameras, budget);
        self.goal = 0.0;
        for _ in 0..TARGETS_A_ROUND * (cameras.len() as u64 + 4) {
            if budget.is_past(deadline) {
                break;
            }
            self.improve(0.0, budget);
        }
        self.measure(budget).map(drop)
    }

    fn drop_cheapest(&mut self) {
        if let Some(cheapest) = self.layout.cheapest().filter(|_| self.layout.len() > 1) {
            self.layout.remove(cheapest);
        }
    }

    /// `heat` falls from 1 towards 0 over the rounds.
    fn descend(&mut self, heat: f64, targets: u64, deadline: u64, budget: &mut Budget) {
        let per_camera = self.allowance() / self.layout.len().max(1) as f64;
        let temperature = heat * TEMPERATURE * if self.is_for_all() { 1.0 } else { per_camera };
        // Samples that have had few corrections are hopeful, so the goal starts at half.
        self.goal = self.allowance() * (1.0 - heat * heat / 2.0);
        let before = self.layout.len();
        for _ in 0..targets {
            while self.is_satisfied() && self.layout.len() > 1 {
                self.drop_cheapest();
            }
            if budget.is_past(deadline) || self.is_satisfied() {
                break;
            }
            self.improve(temperature, budget);
        }
        // Cooling will still win back a tenth.
        self.goal = self.allowance() * 1.1;
        if self.layout.len() == before {
            self.bring_back(budget);
        }
    }

    fn settle(&mut self, targets: u64, deadline: u64, budget: &mut Budget) {
        // The samples will prove hopeful again, by about as much as they were short.
        let unseen = (1.0 - self.share) * self.area / self.unit;
        let excess = (unseen - self.allowance()).clamp(0.0, self.allowance() / 4.0);
        self.goal = self.allowance() * 0.995 - excess;
        for _ in 0..targets {
            if self.is_satisfied() || budget.is_past(deadline) {
                break;
            }
            self.improve(0.0, budget);
        }
        self.goal = self.allowance();
        self.bring_back(budget);
    }

    /// Adds a few cameras if the goal is missed, but never as many as the best layout has.
    fn bring_back(&mut self, budget: &mut Budget) {
        let fewest = self.best.as_ref().map_or(usize::MAX, |best| best.0.len());
        for _ in 0..=self.layout.len() / CAMERAS_PER_RETURN {
            if !self.is_satisfied() && self.layout.len() + 1 < fewest {
                self.add_camera(budget);
            }
        }
    }

    /// Adds cameras until a measurement shows that they see enough, however late it is.
    fn complete(&mut self, budget: &mut Budget) -> Result<(), Error> {
        /// So many rounds with no gain mean a sliver in which no `f64` point lies.
        const MAX_IDLE_ROUNDS: usize = 8;
        let (mut idle, mut most, mut gaps) = (0, (0.0, usize::MAX), Vec::new());
        self.goal = self.allowance();
        while idle < MAX_IDLE_ROUNDS {
            let before = self.layout.len();
            while !self.is_satisfied() && self.layout.len() <= 2 * MAX_CAMERAS {
                self.add_camera(budget);
            }
            if self.layout.len() > 2 * MAX_CAMERAS {
                return Err(Error::TooMany);
            } else if self.layout.len() == before {
                self.fill_slivers(&gaps, budget);
            }
            gaps = self.measure(budget)?;
            if self.share >= self.cover {
                return Ok(());
            }
            self.correct(&gaps, budget);
            // Aim a little higher, or ever smaller shortfalls could follow each other.
            self.goal *= 0.98;
            idle = if self.share > most.0 || gaps.len() < most.1 { 0 } else { idle + 1 };
            most = (self.share.max(most.0), most.1.min(gaps.len()));
        }
        if self.best.is_some() { Ok(()) } else { Err(Error::Unreachable { share: self.share }) }
    }

    /// Adds cameras for gaps that the samples miss, the largest first. One camera often sees several,
    /// so it adds only a few.
    fn fill_slivers(&mut self, gaps: &[(usize, Cell)], budget: &mut Budget) {
        let mut order: Vec<_> = gaps.iter().collect();
        order.sort_by(|a, b| b.1.area().total_cmp(&a.1.area()));
        let seers =
            order.iter().filter_map(|(triangle, cell)| self.mounts.seeing_cell(*triangle, cell));
        let aimed = seers.map(|[from, to]| self.aimed(from, bearing(to - from)));
        let cameras: Vec<Camera> = aimed.take(gaps.len().isqrt().div_ceil(4)).collect();
        cameras.into_iter().for_each(|camera| self.insert(camera, budget));
    }
}
