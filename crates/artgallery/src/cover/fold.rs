//! Folding, and with it the whole simplification of an instance.
//!
//! Take a row with just the columns a and b, where a lies in only one other row r. Some optimal
//! cover has exactly one of the two: b if another column covers r, and a if none does. So count
//! one, drop both columns and both rows, and let each other column of r cover all that b did.
//! This removes the short odd cycles that keep the relaxation below the optimum.

use alloc::{collections::BTreeSet, vec, vec::Vec};

use super::{
    instance::{Decisions, Instance},
    reduce::{Reduced, Unsolved, reduce},
};
use crate::{budget::Budget, lists::Lists};

/// A choice that waits for the rest of the cover. All by name.
struct Fold {
    /// The other columns of r.
    substitutes: Vec<u32>,
    /// The columns a and b.
    choice: [u32; 2],
}

/// An instance in independent parts, and the way back.
pub(super) struct Simplified {
    /// Smallest first.
    pub(super) parts: Vec<Instance>,
    forced: Vec<u32>,
    folds: Vec<Fold>,
}

impl Simplified {
    /// Reduces and folds until neither applies. The arguments are those of [`reduce`].
    pub(super) fn new(
        instance: &Instance,
        decisions: &Decisions,
        preferred: &[bool],
        budget: &mut Budget,
    ) -> Result<Self, Unsolved> {
        let Reduced { forced, parts: mut waiting } =
            reduce(instance, decisions, preferred, budget)?;
        let mut all = Self { parts: Vec::new(), forced, folds: Vec::new() };
        while let Some(part) = waiting.pop() {
            if let Some(folded) = fold(&part, &mut all.folds) {
                let reduced = reduce(&folded, &Decisions::default(), preferred, budget)?;
                all.forced.extend(reduced.forced);
                waiting.extend(reduced.parts);
            } else {
                all.parts.push(part);
            }
        }
        all.parts.sort_by_key(Instance::size);
        Ok(all)
    }

    /// The columns that a cover has beside those of the parts.
    pub(super) fn settled(&self) -> usize {
        self.forced.len() + self.folds.len()
    }

    /// A cover of the whole, from the names of a cover of the parts.
    pub(super) fn complete(&self, names: Vec<u32>) -> Vec<u32> {
        let mut cover: BTreeSet<u32> = self.forced.iter().copied().chain(names).collect();
        for Fold { substitutes, choice } in self.folds.iter().rev() {
            cover
                .insert(choice[usize::from(substitutes.iter().any(|other| cover.contains(other)))]);
        }
        cover.into_iter().collect()
    }
}

/// Makes as many folds as share no row. `None` if there is none to make.
fn fold(part: &Instance, folds: &mut Vec<Fold>) -> Option<Instance> {
    #[derive(Clone, Copy, PartialEq)]
    enum Fate {
        Kept,
        Dropped,
        /// The row loses b, and gains the columns of r other than a.
        Inherits {
            b: u32,
            a: u32,
            r: u32,
        },
    }
    let mut fates = vec![Fate::Kept; part.rows.len()];
    let known = folds.len();
    for (a, rows) in (0..).zip(part.columns.iter()) {
        let &[first, second] = rows else { continue };
        for (pair, r) in [(first, second), (second, first)] {
            let &[left, right] = &part.rows[pair as usize] else { continue };
            let b = left ^ right ^ a;
            let rows_of_b = &part.columns[b as usize];
            if rows_of_b.iter().chain([&r]).all(|&row| fates[row as usize] == Fate::Kept) {
                rows_of_b.iter().for_each(|&row| fates[row as usize] = Fate::Inherits { b, a, r });
                (fates[pair as usize], fates[r as usize]) = (Fate::Dropped, Fate::Dropped);
                let name = |column: u32| part.column_names[column as usize];
                let substitutes =
                    part.rows[r as usize].iter().filter(|&&c| c != a).map(|&c| name(c)).collect();
                folds.push(Fold { substitutes, choice: [name(a), name(b)] });
            }
        }
    }
    if folds.len() == known {
        return None;
    }
    let (mut rows, mut row_names) = (Lists::default(), Vec::new());
    for ((row, fate), &name) in part.rows.iter().zip(fates).zip(&part.row_names) {
        match fate {
            Fate::Dropped => continue,
            Fate::Kept => rows.push(row.iter().copied()),
            Fate::Inherits { b, a, r } => {
                let mut merged = [row, &part.rows[r as usize]].concat();
                merged.sort_unstable();
                merged.dedup();
                rows.push(merged.into_iter().filter(|&column| column != a && column != b));
            }
        }
        row_names.push(name);
    }
    let columns = rows.transposed(part.columns.len());
    Some(Instance { rows, columns, row_names, column_names: part.column_names.clone() })
}
