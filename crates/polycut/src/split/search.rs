//! Which cuts to make: halve recursively, then merge groups of neighbours and divide them afresh.

use alloc::vec;
use alloc::vec::Vec;

use fastrand::Rng;
use polysect_dcel::Point;

use super::bisect::Ratio;
use super::division::Division;
use super::islands;
use super::metric::Metric;
use super::rings::{self, Rings};
use crate::Error;

/// The most parts that are divided afresh together.
const LARGEST_GROUP: usize = 7;

/// A regular layout is not given up for cuts that are cheaper by less than this fraction.
const WORTHWHILE: f64 = 0.01;

/// How many vertices each unit of effort may take through a cut in each phase, so that large
/// polygons and many parts get fewer attempts.
const WORK_PER_EFFORT: u64 = 150_000;

/// What a cut costs beside the part's own vertices, in vertices.
const WORK_PER_CUT: u64 = 48;

const STRAIGHTENING_ROUNDS: usize = 2;

/// How often the first division starts over if rounding leaves it no valid cut.
const RESTARTS: usize = 4;

/// The vertices, and the parts of each share.
pub(super) fn divide(
    points: &[Point],
    islands: &[Rings],
    shares: &[f64],
    effort: u32,
    metric: &Metric,
) -> Result<(Vec<Point>, Vec<Vec<Rings>>), Error> {
    let has_choices =
        shares.len() > 2 || (shares.len() == 2 && islands.len() + islands[0].len() > 2);
    let division = Division::new(points, islands, shares.len(), metric);
    let mut search = Search { division, shares, random: Rng::with_seed(0), work: 0 };
    let allowance = u64::from(effort) * WORK_PER_EFFORT;
    search.divide_first(allowance).map_err(|position| Error::TooThin { position })?;
    if has_choices && effort > 0 {
        search.improve(effort, allowance);
        search.straighten();
    }
    Ok(search.division.into_shares())
}

/// Success, or a vertex of the region that could not be cut.
type Outcome<T = ()> = Result<T, Point>;

/// The numbers of shares, out of a given number, that a cut may put on its first side.
type Sizes = fn(usize) -> Vec<usize>;

/// A region that is still to be divided lies in the first of its `slots`.
struct Search<'a> {
    division: Division<'a>,
    shares: &'a [f64],
    random: Rng,
    work: u64,
}

impl Search<'_> {
    fn divide_first(&mut self, allowance: u64) -> Outcome {
        let all: Vec<usize> = (0..self.shares.len()).collect();
        let start = self.division.checkpoint();
        let mut outcome = self.divide_with_lookahead(&all, allowance);
        for _ in 0..RESTARTS {
            if outcome.is_err() {
                self.division.undo(start);
                outcome = self.divide_randomly(&all, f64::INFINITY);
            }
        }
        outcome
    }

    /// Gives each part in turn the chance of a cheaper division of it and some neighbours.
    fn improve(&mut self, effort: u32, allowance: u64) {
        let budget = self.work + allowance;
        for slot in (0..effort).flat_map(|_| 0..self.shares.len()) {
            if self.work > budget {
                break;
            }
            let group = self.group_around(slot);
            self.redivide(&group, WORTHWHILE);
        }
    }

    /// Where a junction has moved, it leaves a kink in a third part's border. Cutting each pair
    /// with such a border once more takes most of them out.
    fn straighten(&mut self) {
        let budget = self.work + WORK_PER_EFFORT;
        for slot in (0..STRAIGHTENING_ROUNDS).flat_map(|_| 0..self.shares.len()) {
            let mut beyond: Vec<usize> = self.division.neighbours(slot).collect();
            beyond.sort_unstable();
            for seams in beyond.chunk_by(|a, b| a == b).filter(|s| s.len() > 1 && s[0] > slot) {
                let still_meet = self.division.neighbours(slot).any(|other| other == seams[0]);
                if still_meet && self.work <= budget {
                    self.redivide(&[slot, seams[0]], 1e-6);
                }
            }
        }
    }

    /// Merges some parts that hang together and divides them again, if that saves the fraction
    /// `gain` of the cuts between them.
    fn redivide(&mut self, group: &[usize], gain: f64) {
        self.division.commit();
        let before = self.division.checkpoint();
        if group.len() < 2 || !self.division.merge(group) {
            return;
        }
        let limit = before.cost - gain * (before.cost - self.division.cost);
        if self.divide_randomly(group, limit).is_err() || self.division.cost >= limit {
            self.division.undo(before);
        }
    }

    /// Some parts that hang together, in no particular order.
    fn group_around(&mut self, slot: usize) -> Vec<usize> {
        let size = 2 + self.pick(LARGEST_GROUP - 1);
        let mut group = vec![slot];
        while group.len() < size {
            let beyond = group.iter().flat_map(|&member| self.division.neighbours(member));
            let mut beyond: Vec<usize> = beyond.filter(|other| !group.contains(other)).collect();
            beyond.dedup();
            let Some(&new) = beyond.get(self.pick(beyond.len().max(1))) else { break };
            group.insert(self.pick(group.len() + 1), new);
        }
        group
    }

    /// Judges each ratio for a cut by the whole division that it leads to, where the allowance of
    /// work covers that. So a square in nine becomes three rows, not four parts beside five.
    fn divide_with_lookahead(&mut self, slots: &[usize], allowance: u64) -> Outcome {
        if slots.len() == 1 {
            return Ok(());
        }
        let mut firsts = first_side_sizes(slots.len());
        let count = slots.len() as u64;
        let trial = self.work_of_cut(slots[0]) * u64::from(count.ilog2()) + count * WORK_PER_CUT;
        let needed = firsts.len() as u64 * trial;
        let looks_ahead = firsts.len() > 1 && needed <= allowance / 2;
        if looks_ahead && let Some(best) = self.best_first_size(slots, &firsts) {
            firsts = vec![best];
        }
        let left = if looks_ahead { allowance - needed } else { allowance };
        for side in self.cut(slots, &firsts, f64::INFINITY)? {
            self.divide_with_lookahead(side, left / count * side.len() as u64)?;
        }
        Ok(())
    }

    /// The size of the first side after which a greedy division, or a grid, is cheapest.
    fn best_first_size(&mut self, slots: &[usize], firsts: &[usize]) -> Option<usize> {
        let (start, random) = (self.division.checkpoint(), self.random.clone());
        let (mut best, mut limit) = (None, f64::INFINITY);
        let grid = grid_side_size(slots.len())[0];
        let plans = firsts.iter().map(|&first| (first, first_side_sizes as Sizes));
        for (first, sizes) in
            plans.chain((slots.len() >= 8).then_some((grid, grid_side_size as Sizes)))
        {
            if self.divide(slots, &[first], sizes, limit).is_ok() && self.division.cost < limit {
                (best, limit) = (Some(first), self.division.cost * (1.0 - 1e-9));
            }
            self.division.undo(start);
            // With the same random slits, the cut that is made is the one that was judged.
            self.random = random.clone();
        }
        best
    }

    /// Makes the first cut in a ratio picked at random, and the others greedily.
    fn divide_randomly(&mut self, slots: &[usize], limit: f64) -> Outcome {
        let least = slots.len().div_ceil(8);
        let first = least + self.pick(slots.len() / 2 + 1 - least);
        self.divide(slots, &[first], first_side_sizes, limit)
    }

    /// Divides a region greedily, unless the cost of all seams would pass `limit`.
    fn divide(&mut self, slots: &[usize], firsts: &[usize], sizes: Sizes, limit: f64) -> Outcome {
        for side in self.cut(slots, firsts, limit)? {
            if side.len() > 1 {
                self.divide(side, &sizes(side.len()), sizes, limit)?;
            }
        }
        Ok(())
    }

    /// Cuts a region once, with one of the numbers of shares in `firsts` on the first side.
    fn cut<'s>(
        &mut self,
        slots: &'s [usize],
        firsts: &[usize],
        limit: f64,
    ) -> Outcome<[&'s [usize]; 2]> {
        let weight = |slots: &[usize]| slots.iter().map(|&slot| self.shares[slot]).sum::<f64>();
        let ratio = |&first: &usize| Ratio {
            fractions: [&slots[..first], &slots[first..]].map(|side| weight(side) / weight(slots)),
            slots: [slots[0], slots[first]],
            shares: [first, slots.len() - first],
        };
        let ratios: Vec<Ratio> = firsts.iter().map(ratio).collect();
        let position = self.division.points[self.division.parts(slots[0])[0].rings[0][0] as usize];
        self.work += self.work_of_cut(slots[0]);
        let ceiling = limit - self.division.cost;
        let taken = islands::bisect(&mut self.division, &ratios, ceiling, &mut self.random);
        Ok(slots.split_at(firsts[taken.ok_or(position)?]).into())
    }

    /// A number below `count`. Drawn as a `u32`, it is the same whatever the width of `usize`.
    fn pick(&mut self, count: usize) -> usize {
        self.random.u32(..count as u32) as usize
    }

    fn work_of_cut(&self, slot: usize) -> u64 {
        let parts = self.division.parts(slot);
        let vertices: usize = parts.iter().map(|part| rings::vertex_count(&part.rings)).sum();
        let work = vertices as u64 + WORK_PER_CUT;
        // Holes take several trees of slits, and islands several plans.
        if parts.len() > 1 || parts[0].rings.len() > 1 { 2 * work } else { work }
    }
}

/// Half, or somewhat less if a neck makes that cheap. The recursion stays O(log count) deep.
fn first_side_sizes(count: usize) -> Vec<usize> {
    let mut sizes = [12, 10, 8, 5].map(|in_24| (count * in_24 / 24).max(1)).to_vec();
    sizes.dedup();
    sizes
}

/// Half the columns of the squarest grid of `count` cells.
fn grid_side_size(count: usize) -> Vec<usize> {
    let rows = (2..=count.isqrt()).rfind(|&rows| count.is_multiple_of(rows)).unwrap_or(1);
    vec![count / rows / 2 * rows]
}
