//! Reductions that keep the optimum, and the independent parts that they leave.
//!
//! - A row with one column forces that column.
//! - A row that holds all the columns of another row is covered along with it.
//! - A column whose rows all lie in another column can give way to it.

use alloc::{collections::VecDeque, vec, vec::Vec};

use super::instance::{Decisions, Instance};
use crate::{budget::Budget, lists::Lists};

/// An optimal cover is `forced` together with an optimal cover of each part.
pub(super) struct Reduced {
    /// Column names.
    pub(super) forced: Vec<u32>,
    /// Connected and irreducible, so each needs at least two columns.
    pub(super) parts: Vec<Instance>,
}

pub(super) enum Unsolved {
    NoCover,
    BudgetSpent,
}

/// Reduces `instance` with the columns `taken` in the cover and `barred` out of it. Of two equal
/// columns, one whose name is `preferred` stays.
pub(super) fn reduce(
    instance: &Instance,
    Decisions { taken, barred }: &Decisions,
    preferred: &[bool],
    budget: &mut Budget,
) -> Result<Reduced, Unsolved> {
    let (rows, columns) = (Side::new(&instance.rows), Side::new(&instance.columns));
    let mut reducer = Reducer { instance, preferred, rows, columns, forced: Vec::new(), budget };
    reducer.budget.spend(8 * instance.size());
    taken.iter().for_each(|&column| reducer.force(column));
    barred.iter().for_each(|&column| reducer.columns.remove(column, &mut reducer.rows));
    while !(reducer.rows.shrunk.is_empty() && reducer.columns.shrunk.is_empty()) {
        while let Some(row) = reducer.rows.next_shrunk(&reducer.columns) {
            reducer.examine_row(row)?;
        }
        while let Some(column) = reducer.columns.next_shrunk(&reducer.rows) {
            reducer.examine_column(column)?;
        }
    }
    Ok(Reduced { parts: reducer.parts(), forced: reducer.forced })
}

#[derive(Clone, Copy)]
struct Entry {
    /// One bit for each item modulo 64: a quick refusal for the subset test.
    signature: u64,
    start: usize,
    /// Items stored. Removed ones linger until the list is next examined.
    stored: u32,
    /// Items not removed.
    live: u32,
    queued: bool,
}

/// The rows, or the columns, of a shrinking instance.
struct Side {
    entries: Vec<Entry>,
    items: Vec<u32>,
    alive: Vec<bool>,
    /// Only a list that has lost an item can have become a subset of another.
    shrunk: VecDeque<u32>,
}

impl Side {
    fn new(lists: &Lists) -> Self {
        let entry = |(number, list): (usize, &[u32])| {
            let (start, length) = (lists.span(number).start, list.len() as u32);
            Entry { signature: signature(list), start, stored: length, live: length, queued: true }
        };
        let entries: Vec<Entry> = lists.iter().enumerate().map(entry).collect();
        // Short rows remove the most, so they go first.
        let mut shrunk: Vec<u32> = (0..lists.len() as u32).collect();
        shrunk.sort_by_key(|&list| entries[list as usize].live);
        let alive = vec![true; lists.len()];
        Self { entries, items: lists.items().to_vec(), alive, shrunk: shrunk.into() }
    }

    fn list(&self, list: u32) -> &[u32] {
        let entry = &self.entries[list as usize];
        &self.items[entry.start..][..entry.stored as usize]
    }

    fn live(&self, list: u32) -> u32 {
        self.entries[list as usize].live
    }

    fn remove(&mut self, list: u32, other: &mut Side) {
        if !core::mem::take(&mut self.alive[list as usize]) {
            return;
        }
        self.entries[list as usize].signature = 0;
        for &item in self.list(list) {
            let entry = &mut other.entries[item as usize];
            entry.live -= 1;
            if !core::mem::replace(&mut entry.queued, true) {
                other.shrunk.push_back(item);
            }
        }
    }

    /// Moves those of `lists` that are still marked alive to `part`.
    fn claim(&mut self, lists: &[u32], part: &mut Vec<u32>) {
        part.extend(lists.iter().filter(|&&list| core::mem::take(&mut self.alive[list as usize])));
    }

    /// The next list to examine, rid of its removed items.
    fn next_shrunk(&mut self, other: &Side) -> Option<u32> {
        let list = core::iter::from_fn(|| self.shrunk.pop_front())
            .find(|&list| self.alive[list as usize])?;
        let entry = &mut self.entries[list as usize];
        entry.queued = false;
        if entry.live < entry.stored {
            let items = &mut self.items[entry.start..][..entry.stored as usize];
            let mut kept = 0;
            for at in 0..items.len() {
                items[kept] = items[at];
                kept += usize::from(other.alive[items[at] as usize]);
            }
            (entry.stored, entry.signature) = (entry.live, signature(&items[..kept]));
        }
        Some(list)
    }

    /// The item of `list` that the fewest lists hold. Each superset of `list` is among those.
    fn rarest(&self, list: u32, other: &Side) -> Option<u32> {
        self.list(list).iter().copied().min_by_key(|&item| other.live(item))
    }

    /// Whether `large` is another list, alive, that holds all of the freshly examined `small`.
    fn includes(&self, large: u32, small: u32, steps: &mut usize) -> bool {
        let (outer, inner) = (&self.entries[large as usize], &self.entries[small as usize]);
        *steps += 2;
        if inner.signature & !outer.signature != 0 || outer.live < inner.live || large == small {
            return false;
        }
        let mut rest = self.list(large).iter();
        let found = self.list(small).iter().all(|item| rest.find(|&x| x >= item) == Some(item));
        *steps += 2 * (outer.stored as usize - rest.len());
        found
    }
}

fn signature(list: &[u32]) -> u64 {
    list.iter().fold(0, |bits, item| bits | 1 << (item % 64))
}

struct Reducer<'a, 'b> {
    instance: &'a Instance,
    preferred: &'a [bool],
    rows: Side,
    columns: Side,
    forced: Vec<u32>,
    budget: &'a mut Budget<'b>,
}

impl Reducer<'_, '_> {
    fn force(&mut self, column: u32) {
        self.forced.push(self.instance.column_names[column as usize]);
        for &row in &self.instance.columns[column as usize] {
            self.rows.remove(row, &mut self.columns);
        }
        self.columns.remove(column, &mut self.rows);
    }

    fn spend(&mut self, steps: usize) -> Result<(), Unsolved> {
        self.budget.spend(steps);
        if self.budget.is_spent() { Err(Unsolved::BudgetSpent) } else { Ok(()) }
    }

    fn examine_row(&mut self, row: u32) -> Result<(), Unsolved> {
        let column = self.rows.rarest(row, &self.columns).ok_or(Unsolved::NoCover)?;
        if self.rows.live(row) == 1 {
            self.force(column);
            return Ok(());
        }
        let mut steps = self.rows.list(row).len();
        for at in 0..self.columns.list(column).len() {
            let other = self.columns.list(column)[at];
            if self.rows.includes(other, row, &mut steps) {
                self.rows.remove(other, &mut self.columns);
            }
        }
        self.spend(steps)
    }

    fn examine_column(&mut self, column: u32) -> Result<(), Unsolved> {
        let is_preferred = |c: u32| self.preferred[self.instance.column_names[c as usize] as usize];
        let Some(row) = self.columns.rarest(column, &self.rows) else {
            self.columns.remove(column, &mut self.rows);
            return Ok(());
        };
        let mut steps = self.columns.list(column).len();
        for at in 0..self.rows.list(row).len() {
            let other = self.rows.list(row)[at];
            if self.columns.includes(other, column, &mut steps) {
                if is_preferred(column) && self.columns.live(other) == self.columns.live(column) {
                    self.columns.remove(other, &mut self.rows);
                } else {
                    self.columns.remove(column, &mut self.rows);
                    break;
                }
            }
        }
        self.spend(steps)
    }

    /// The connected components of what is left. Uses up the `alive` marks.
    fn parts(&mut self) -> Vec<Instance> {
        let mut parts = Vec::new();
        let mut numbers = vec![0; self.columns.alive.len()];
        for seed in 0..self.columns.alive.len() {
            if !core::mem::take(&mut self.columns.alive[seed]) {
                continue;
            }
            let (rows, columns) = self.flood(seed as u32);
            (0..).zip(&columns).for_each(|(number, &column)| numbers[column as usize] = number);
            let renumbered = |&row: &u32| self.rows.list(row).iter().map(|&c| numbers[c as usize]);
            let lists: Lists = rows.iter().map(renumbered).collect();
            parts.push(Instance {
                columns: lists.transposed(columns.len()),
                rows: lists,
                row_names: rows.iter().map(|&row| self.instance.row_names[row as usize]).collect(),
                column_names: self.instance.named(&columns),
            });
        }

        parts
    }

    /// The rows and the columns connected to the column `seed`, in rising order.
    fn flood(&mut self, seed: u32) -> (Vec<u32>, Vec<u32>) {
        let (mut rows, mut columns) = (Vec::new(), vec![seed]);
        let mut next = 0;
        while let Some(&column) = columns.get(next) {
            next += 1;
            let known = rows.len();
            self.rows.claim(self.columns.list(column), &mut rows);
            for &row in &rows[known..] {
                self.columns.claim(self.rows.list(row), &mut columns);
            }
        }
        rows.sort_unstable();
        columns.sort_unstable();
        (rows, columns)
    }
}
