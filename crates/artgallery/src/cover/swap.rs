//! Local search with row weights.
//!
//! Hold one column fewer than the best cover, and swap columns in and out. A row gains weight
//! while it is open, until covering it is worth opening others; that leads out of local minima.

use alloc::{vec, vec::Vec};
use core::cmp::Reverse;

use super::instance::Instance;
use crate::budget::Budget;

/// A cover no larger than `cover`. Stops at `goal` columns, or at the deadline.
pub(super) fn improve(
    instance: &Instance,
    mut cover: Vec<u32>,
    goal: usize,
    deadline: u64,
    budget: &mut Budget,
) -> Vec<u32> {
    let mut state = State::new(instance);
    cover.iter().for_each(|&column| state.add(column));
    let mut newest = None;
    // Seeded by the work so far: a second try takes another way, yet every run is the same.
    let mut random = fastrand::Rng::with_seed(budget.spent());
    while cover.len() > goal && !budget.is_past(deadline) {
        state.clock += 1;
        if state.open.is_empty() {
            if state.chosen.len() < cover.len() {
                cover.clone_from(&state.chosen);
            }
            state.remove_cheapest(None);
            continue;
        }
        let oldest = state.remove_cheapest(newest);
        // A `usize` would be drawn differently on 32-bit machines.
        let row = state.open[random.u32(..state.open.len() as u32) as usize];
        let choices = instance.rows[row as usize].iter().copied();
        newest = choices.filter(|&c| Some(c) != oldest).max_by_key(|&c| state.merit(c));
        newest.into_iter().for_each(|column| state.add(column));
        state.weigh_open_rows();
        budget.spend(2 * core::mem::take(&mut state.steps));
    }
    cover
}

#[derive(Clone, Copy)]
struct Row {
    weight: i64,
    /// How many chosen columns cover the row.
    depth: u32,
    /// Those columns, xor-ed: at depth one, the column itself.
    owners: u32,
    /// The row's place in `open`, at depth zero.
    place: u32,
}

struct State<'a> {
    instance: &'a Instance,
    rows: Vec<Row>,
    open: Vec<u32>,
    chosen: Vec<u32>,
    /// By how much the covered weight changes if the column goes in, or out.
    scores: Vec<i64>,
    last_moved: Vec<u64>,
    clock: u64,
    steps: usize,
}

impl<'a> State<'a> {
    fn new(instance: &'a Instance) -> Self {
        let open: Vec<u32> = (0..instance.rows.len() as u32).collect();
        Self {
            instance,
            rows: open.iter().map(|&place| Row { weight: 1, depth: 0, owners: 0, place }).collect(),
            open,
            chosen: Vec::new(),
            scores: instance.columns.iter().map(|rows| rows.len() as i64).collect(),
            last_moved: vec![0; instance.columns.len()],
            clock: 0,
            steps: 0,
        }
    }

    /// Ties go to the column that has rested longest.
    fn merit(&self, column: u32) -> (i64, Reverse<u64>) {
        (self.scores[column as usize], Reverse(self.last_moved[column as usize]))
    }

    fn add(&mut self, column: u32) {
        let gain = self.scores[column as usize];
        for &number in &self.instance.columns[column as usize] {
            let row = &mut self.rows[number as usize];
            let Row { weight, depth, owners, place } = *row;
            (row.depth, row.owners) = (depth + 1, owners ^ column);
            if depth == 0 {
                self.open.swap_remove(place as usize);
                if let Some(&moved) = self.open.get(place as usize) {
                    self.rows[moved as usize].place = place;
                }
                self.credit(number, -weight);
            } else if depth == 1 {
                self.scores[owners as usize] += weight;
            }
        }
        self.chosen.push(column);
        self.settle(column, -gain);
    }

    fn remove_cheapest(&mut self, except: Option<u32>) -> Option<u32> {
        self.steps += self.chosen.len() + 16;
        let places = (0..self.chosen.len()).filter(|&at| Some(self.chosen[at]) != except);
        let place = places
            .max_by_key(|&at| self.merit(self.chosen[at]))
            .or(self.chosen.len().checked_sub(1))?;
        let column = self.chosen.swap_remove(place);
        let loss = self.scores[column as usize];
        for &number in &self.instance.columns[column as usize] {
            let row = &mut self.rows[number as usize];
            (row.depth, row.owners) = (row.depth - 1, row.owners ^ column);
            let weight = row.weight;
            if row.depth == 0 {
                row.place = self.open.len() as u32;
                self.open.push(number);
                self.credit(number, weight);
            } else if row.depth == 1 {
                self.scores[row.owners as usize] -= weight;
            }
        }
        self.settle(column, -loss);
        Some(column)
    }

    fn settle(&mut self, column: u32, score: i64) {
        self.scores[column as usize] = score;
        self.last_moved[column as usize] = self.clock;
        self.steps += 2 * self.instance.columns[column as usize].len();
    }

    fn weigh_open_rows(&mut self) {
        for at in 0..self.open.len() {
            self.rows[self.open[at] as usize].weight += 1;
            self.credit(self.open[at], 1);
        }
    }

    fn credit(&mut self, row: u32, weight: i64) {
        let columns = &self.instance.rows[row as usize];
        columns.iter().for_each(|&column| self.scores[column as usize] += weight);
        self.steps += columns.len() / 2 + 4;
    }
}
