//! Sweep and prune: which runs have boxes that meet.

use alloc::vec::Vec;

use super::boxes::{LANES, Sides, bits};
use super::run::Run;
use crate::budget::{Budget, Spent};

/// The cost of opening a pair of runs: a test for each lane. It also bounds the memory for pairs.
const RUN_PAIR: usize = LANES;

#[derive(Clone, Debug, Default)]
pub(super) struct Pruner {
    /// For each run its southern side in the upper half, and its number in the lower. Sorted.
    by_south: Vec<u64>,
    /// The runs' boxes in that order.
    sorted: Sides<Vec<f32>>,
}

impl Pruner {
    /// Sorts the runs from south to north, and tests each against those that start below its top.
    #[inline]
    pub(super) fn pair_runs(
        &mut self,
        runs: &[Run],
        pairs: &mut Vec<[u32; 2]>,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        let Self { by_south, sorted } = self;
        pairs.clear();
        if runs.len() == 1 {
            return Ok(());
        }
        by_south.clear();
        by_south.extend(runs.iter().zip(0..).map(|(run, at)| sort_key(run.bounds.south) | at));
        by_south.sort_unstable();
        sorted.refill(by_south.iter().map(|&key| runs[key as u32 as usize].bounds));
        for (rank, &key) in by_south.iter().enumerate() {
            let (run, known) = (key as u32, pairs.len());
            let bounds = runs[run as usize].bounds;
            let mut next = rank + 1;
            // The padding of `sorted` is NaN, which ends both loops.
            while sorted.south[next] <= bounds.north {
                // Gathering 64 answers in one word leaves fewer branches to guess.
                let (first, mut meeting) = (next, 0);
                while next < first + 64 && sorted.south[next] <= bounds.north {
                    meeting |= u64::from(sorted.eight_from(next).meeting(bounds)) << (next - first);
                    next += LANES;
                }
                for bit in bits(meeting) {
                    let other = by_south[first + bit] as u32;
                    pairs.push([run.min(other), run.max(other)]);
                }
            }
            budget.spend((next - rank) / LANES + RUN_PAIR * (pairs.len() - known))?;
        }
        Ok(())
    }
}

/// The order of a float, in the upper half of an integer. Floats order as their bits do once the
/// sign bit of a positive one is set, and all bits of a negative one are flipped.
fn sort_key(value: f32) -> u64 {
    let bits = value.to_bits();
    u64::from(bits ^ (((bits as i32 >> 31) as u32) | (1 << 31))) << 32
}
