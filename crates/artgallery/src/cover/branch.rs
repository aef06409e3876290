//! Branch and bound. Two steps call each other: `branch` splits one part in two nodes, and
//! `solve_node` simplifies a node, which may leave several parts to branch on.
//!
//! Both look only for a cover of fewer than `limit` columns. Unless the deadline cuts them short,
//! they give an optimal cover, or a bound that has reached the limit.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::{
    Outcome, Solver,
    fold::Simplified,
    greedy::rounded,
    instance::{Decisions, Instance},
    reduce::Unsolved,
    relax::{Relaxation, relax},
};
use crate::budget::Budget;

/// Branching stops here, to spare the stack. The bound stays sound.
const MAX_DEPTH: usize = 128;
/// Iterations of the relaxation at each node. Few will do, since it starts from the last solution.
const NODE_ITERATIONS: usize = 64;

impl Solver {
    /// Looks for a cover of `part` with one column, and then without it. Its size is to lie in
    /// `sizes`, whose start is a proven bound.
    pub(super) fn branch(
        &mut self,
        part: &Instance,
        relaxation: &Relaxation,
        sizes: Range<usize>,
        depth: usize,
        budget: &mut Budget,
    ) -> Outcome {
        budget.spend(4 * part.size());
        let mut cover = Some(rounded(part, &relaxation.shares)).filter(|c| c.len() < sizes.end);
        let (floor, mut limit) = (sizes.start, cover.as_ref().map_or(sizes.end, Vec::len));
        if floor >= limit || depth == MAX_DEPTH || budget.is_past(self.deadline) {
            return Outcome { cover, bound: floor };
        }

        // Reduced cost fixing. The covers that it rules out have at least `limit` columns.
        let (mut nodes, mut bound) = (vec![relaxation.decided(limit)], limit);
        if let Some(column) = branching_column(part, &relaxation.shares, &nodes[0]) {
            nodes.push(nodes[0].clone());
            nodes[0].taken.push(column);
            nodes[1].barred.push(column);
        }
        for decisions in &nodes {
            let outcome = self.solve_node(part, decisions, limit, depth + 1, budget);
            bound = bound.min(outcome.bound);
            if let Some(names) = outcome.cover {
                limit = names.len();
                cover = Some(part.numbered(&names));
            }
            if limit <= floor {
                break;
            }
        }
        Outcome { cover, bound: bound.max(floor) }
    }

    /// Looks for a cover below `limit` under the `decisions`. Gives column names.
    ///
    /// The node's bound is the sum of its parts' bounds. Three passes raise those, each dearer than
    /// the last, and the node is given up as soon as the sum reaches the limit.
    pub(super) fn solve_node(
        &mut self,
        instance: &Instance,
        decisions: &Decisions,
        limit: usize,
        depth: usize,
        budget: &mut Budget,
    ) -> Outcome {
        let no_cover = |bound| Outcome { cover: None, bound };
        if budget.is_past(self.deadline) {
            return no_cover(0);
        }
        let simple = match Simplified::new(instance, decisions, &self.preferred, budget) {
            Ok(simple) => simple,
            Err(Unsolved::NoCover) => return no_cover(limit),
            Err(Unsolved::BudgetSpent) => return no_cover(0),
        };
        // First pass: what is remembered.
        let (mut cover, mut bound, mut unsolved) = (Vec::new(), simple.settled(), Vec::new());
        for part in &simple.parts {
            let floor = self.known_bound(part);
            bound += floor;
            match self.known_optimum(part) {
                Some(optimal) => cover.extend(part.named(optimal)),
                None => unsolved.push((part, floor)),
            }
        }
        // Second pass: the relaxation. A part's own limit is what the others leave of the node's.
        let mut open = Vec::new();
        for (part, floor) in unsolved {
            if bound >= limit {
                return no_cover(bound);
            }
            let others = bound - floor;
            let relaxation = relax(part, limit - others, NODE_ITERATIONS, &mut self.warm, budget);
            let floor = floor.max(relaxation.bound());
            bound = others + floor;
            open.push((part, relaxation, floor));
        }
        // Third pass: branching.
        for (part, relaxation, floor) in open {
            if bound >= limit {
                return no_cover(bound);
            }
            let others = bound - floor;
            let outcome = self.branch(part, &relaxation, floor..limit - others, depth, budget);
            bound = others + outcome.bound;
            self.remember(part, outcome.bound, outcome.cover.as_ref());
            let Some(found) = outcome.cover else { return no_cover(bound) };
            cover.extend(part.named(&found));
        }
        let is_below = bound.max(cover.len() + simple.settled()) < limit;
        Outcome { cover: is_below.then(|| simple.complete(cover)), bound }
    }
}

/// The undecided column whose two branches should differ most from the relaxation: one that covers
/// many rows, and whose share x is far from whole, so that x(1 − x) is great.
fn branching_column(part: &Instance, shares: &[f32], decided: &Decisions) -> Option<u32> {
    /// Lets length decide among columns whose shares are whole.
    const LEAST_DOUBT: f32 = 0.05;
    let merit = |column: u32| {
        let (share, length) = (shares[column as usize], part.columns[column as usize].len() as f32);
        (share * (1.0 - share) + LEAST_DOUBT) * length * length
    };
    let lists = [&decided.taken, &decided.barred];
    (0..part.columns.len() as u32)
        .filter(|column| lists.iter().all(|list| list.binary_search(column).is_err()))
        .max_by(|&a, &b| merit(a).total_cmp(&merit(b)))
}
