//! Minimum set cover: choose the fewest columns so that each row holds one.
//!
//! Knows no geometry. Rows are witnesses and columns are positions for a guard. The steps:
//!
//! 1. `reduce` and `fold` shrink the instance, and split it into independent *parts*.
//! 2. `greedy` gives each part a first cover, and `relax` a lower bound.
//! 3. While the two differ, `swap` looks for a smaller cover by local search.
//! 4. If they still differ, `branch` runs branch and bound, with steps 1 and 2 at each node.
//!
//! A part numbers its rows and columns from 0. Their *names* are their numbers in the whole.

mod branch;
mod fold;
mod greedy;
mod instance;
mod reduce;
mod relax;
mod swap;
#[cfg(test)]
mod tests;

use alloc::{collections::BTreeMap, vec, vec::Vec};

use self::{
    fold::Simplified,
    instance::Decisions,
    relax::{WarmStart, relax},
};
pub(crate) use self::{greedy::greedy, instance::Instance};
use crate::{budget::Budget, lists::Lists};

/// Branching seldom closes a wider gap than this between the bounds of one part.
const CLOSABLE_GAP: usize = 5;
/// The total size of the parts whose results are remembered: some tens of megabytes.
const MAX_REMEMBERED: usize = 1 << 22;
/// The steps that a pass over a part costs beside its size, so that small parts get enough.
const PASS_OVERHEAD: u64 = 500;
/// The relaxation gains next to nothing from more iterations than this in one call.
const MAX_ITERATIONS: u64 = 1 << 12;

/// A cover, and a size that no cover is below.
#[derive(Clone, Debug)]
pub(crate) struct Solution {
    pub(crate) cover: Vec<u32>,
    pub(crate) bound: usize,
}

/// A size that no cover is below, and a cover if one was found.
struct Outcome {
    cover: Option<Vec<u32>>,
    bound: usize,
}

/// Solves a series of instances that differ little, each with what it learnt from the last.
#[derive(Default)]
pub(crate) struct Solver {
    warm: WarmStart,
    /// By name, the columns of the hint.
    preferred: Vec<bool>,
    /// The bounds proven for parts, with a cover, in the part's own numbers, if it is optimal. Most
    /// parts outlive a round, and branches meet the same parts again.
    known: BTreeMap<Lists, Outcome>,
    /// The total size of the parts in `known`.
    remembered: usize,
    /// When the branch and bound in hand must stop.
    deadline: u64,
}

impl Solver {
    /// The best cover found with about `effort` passes over each part. No row may be empty.
    /// Keeps to the columns of `hint` where that costs nothing.
    pub(crate) fn solve(
        &mut self,
        instance: &Instance,
        hint: &[u32],
        effort: u64,
        budget: &mut Budget,
    ) -> Solution {
        self.warm.prices.resize(instance.rows.len(), 0.0);
        self.warm.shares.resize(instance.columns.len(), 0.0);
        self.preferred = vec![false; instance.columns.len()];
        hint.iter().for_each(|&column| self.preferred[column as usize] = true);

        let simple = Simplified::new(instance, &Decisions::default(), &self.preferred, budget);
        let Ok(simple) = simple else {
            return Solution { cover: greedy(instance, hint.iter().copied()), bound: 0 };
        };
        let (mut cover, mut bound) = (Vec::new(), simple.settled());
        for part in &simple.parts {
            let solution = self.solve_part(part, effort, budget);
            cover.extend(part.named(&solution.cover));
            bound += solution.bound;
        }
        Solution { cover: simple.complete(cover), bound }
    }

    /// Steps 2 to 4, the cheapest first.
    fn solve_part(&mut self, part: &Instance, effort: u64, budget: &mut Budget) -> Solution {
        let hinted = |&column: &u32| self.preferred[part.column_names[column as usize] as usize];
        let mut cover = greedy(part, (0..part.columns.len() as u32).filter(hinted));
        if let Some(optimal) = self.known_optimum(part) {
            let cover = if cover.len() > optimal.len() { optimal.to_vec() } else { cover };
            return Solution { bound: cover.len(), cover };
        }
        // An iteration costs two passes, so the relaxation takes a quarter of the effort.
        let iterations = (effort / 8).min(MAX_ITERATIONS) as usize;
        let relaxation = relax(part, cover.len(), iterations, &mut self.warm, budget);
        let mut bound = relaxation.bound().max(self.known_bound(part));

        // The cap keeps the product from overflowing.
        let steps = effort.min(1 << 30) * (part.size() as u64 + PASS_OVERHEAD);
        if bound < cover.len() {
            cover = swap::improve(part, cover, bound, budget.deadline(steps), budget);
        }
        if bound < cover.len() {
            // Where no proof is in reach, a short run is still worth its rounded covers.
            let is_close = cover.len() - bound <= CLOSABLE_GAP;
            self.deadline = budget.deadline(if is_close { 2 * steps } else { steps / 16 });
            let outcome = self.branch(part, &relaxation, bound..cover.len(), 0, budget);
            cover = outcome.cover.unwrap_or(cover);
            bound = bound.max(outcome.bound);
        }
        self.remember(part, bound, Some(&cover));
        Solution { cover, bound }
    }

    /// An irreducible part needs two columns at least.
    fn known_bound(&self, part: &Instance) -> usize {
        self.known.get(&part.rows).map_or(2, |known| known.bound)
    }

    fn known_optimum(&self, part: &Instance) -> Option<&[u32]> {
        self.known.get(&part.rows)?.cover.as_deref()
    }

    fn remember(&mut self, part: &Instance, bound: usize, cover: Option<&Vec<u32>>) {
        if self.remembered > MAX_REMEMBERED {
            (self.known, self.remembered) = Default::default();
        }
        self.remembered += part.size();
        let cover = cover.filter(|cover| cover.len() == bound).cloned();
        self.known.insert(part.rows.clone(), Outcome { cover, bound });
    }
}
