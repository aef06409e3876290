//! What a set of viewers leaves unseen.

use alloc::{vec, vec::Vec};

use super::{BEAM_STEPS, Beam, Cell, Overlap, Side, Sight};
use crate::budget::Budget;

/// Checks one set of viewers after another. A triangle that was seen and has lost no beam since
/// is not cut up again.
#[derive(Default)]
pub(crate) struct GapFinder {
    is_guard: Vec<bool>,
    seen: Vec<bool>,
}

impl GapFinder {
    /// Convex cells that no guard sees any of, each with its triangle. With no `limit` on the
    /// cells a triangle, they tile the unseen region.
    pub(crate) fn unseen(
        &mut self,
        sight: &Sight,
        guards: impl IntoIterator<Item = u32>,
        limit: usize,
        budget: &mut Budget,
    ) -> Vec<(usize, Cell)> {
        let mut before = core::mem::replace(&mut self.is_guard, vec![false; sight.viewers.len()]);
        before.resize(sight.viewers.len(), false);
        guards.into_iter().for_each(|guard| self.is_guard[guard as usize] = true);
        self.seen.resize(sight.beams.len(), false);

        let (mut unseen, mut lit) = (Vec::new(), Vec::new());
        for (triangle, beams) in sight.beams.iter().enumerate() {
            let (mut whole, mut lost) = (false, false);
            lit.clear();
            for &beam in beams {
                if self.is_guard[beam.viewer as usize] {
                    whole = beam.is_whole();
                    if whole {
                        break;
                    }
                    lit.push(beam);
                } else {
                    lost |= before[beam.viewer as usize];
                }
            }
            budget.spend(beams.len());
            let count = unseen.len();
            if !whole && (lost || !self.seen[triangle]) {
                let cells = subtract(sight, sight.cell(triangle), &lit, budget);
                unseen.extend(cells.take(limit).map(|cell| (triangle, cell)));
            }
            self.seen[triangle] = unseen.len() == count;
        }
        unseen
    }
}

/// The cell without the beams, in convex pieces.
fn subtract(
    sight: &Sight,
    cell: Cell,
    beams: &[Beam],
    budget: &mut Budget,
) -> impl Iterator<Item = Cell> {
    let mut stack = vec![(cell, beams)];
    core::iter::from_fn(move || {
        while let Some((cell, beams)) = stack.pop() {
            let Some((&beam, rest)) = beams.split_first() else { return Some(cell) };
            budget.spend(2 * BEAM_STEPS);
            match sight.overlap(beam, &cell) {
                Overlap::None => stack.push((cell, rest)),
                Overlap::All => {}
                Overlap::Cut(side, line) => {
                    budget.spend(8 * BEAM_STEPS);
                    // A narrow beam leaves a piece on each side.
                    for (_, other) in sight.sides(beam.opened(side)) {
                        if cell.side(other) == Side::Both {
                            stack.push((cell.dark_part(other), rest));
                        }
                    }
                    stack.push((cell.dark_part(line), rest));
                }
            }
        }
        None
    })
}
