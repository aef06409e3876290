//! Guards anywhere in the polygon, bounded by two finite problems.
//!
//! The fewest guards that see a set of witness *points* bound the answer from below, and where
//! they stand suggests candidates. The fewest *candidates* that see everything bound it from above.
//! What the first kind leave unseen gives the next witnesses. The bounds need not meet: some
//! galleries need a guard at a point that no `f64` names.

use alloc::{collections::BTreeMap, vec, vec::Vec};

use polysect_predicates::Point;

use super::{FIRST_EFFORT, Search, light_cells::LightCells};
use crate::{
    Error,
    budget::Budget,
    sight::{Border, Cell, GapFinder, Sight, View},
};

/// The search ends after this many rounds in which neither bound has moved.
const MAX_IDLE_ROUNDS: usize = 16;
/// Up to this many new witnesses in a round are all taken.
const FEW_WITNESSES: usize = 32;
/// How many of the first witnesses one vertex may see. Witnesses far apart prove the most.
const FIRST_WITNESSES_PER_VERTEX: u8 = 3;
/// How far a witness stands from the rim of its cell, as a share of the way to the centre.
const INSET: f64 = 1e-4;

impl Search<'_> {
    /// Few guards anywhere, or anywhere `on_walls`, and never more than [`Self::on_vertices`] would give.
    pub(crate) fn anywhere(&mut self, on_walls: bool, budget: &mut Budget) -> Result<(), Error> {
        let vertex_bound = self.try_vertices(false, slice(budget), budget)?;
        // No witnesses: the answer needed no search, or there was no room for one.
        if !self.witnesses.is_empty() {
            self.narrow_bounds(on_walls, budget.deadline(budget.left() / 3), budget)?;
            self.minimise(false, budget.deadline(u64::MAX), budget)?;
        }
        if !self.is_within(vertex_bound.max(self.bound)) && !budget.is_interrupted() {
            budget.renew();
            let placed = &self.sight.viewers[..self.placed as usize];
            let mut vertex_search = Search::new(self.sight.scene, placed, budget)?;
            vertex_search.try_vertices(false, u64::MAX, budget)?;
            vertex_search.best.into_iter().for_each(|cover| self.offer(cover, budget));
        }
        Ok(())
    }

    /// Gathers candidates and raises the bound, until the bounds meet or stall.
    fn narrow_bounds(
        &mut self,
        on_walls: bool,
        deadline: u64,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let mut light_cells = LightCells::new(self.sight.scene, on_walls);
        let mut numbers: BTreeMap<u128, u32> =
            self.sight.viewers.iter().map(|position| position.sweep_key()).zip(0..).collect();
        let mut gap_finder = GapFinder::default();
        let mut fresh = self.first_witnesses();
        let mut idle = 0;
        while idle < MAX_IDLE_ROUNDS
            && !self.is_within(self.bound)
            && self.has_room(deadline, budget)
        {
            let before = (self.bound, budget.progress.guards);
            self.admit(&fresh, &mut light_cells.witnesses, budget);
            let Some((chosen, bound)) = light_cells.fewest(2 * FIRST_EFFORT, budget) else { break };
            self.raise_bound(bound, budget);

            let mut candidate = |position| self.candidate(position, &mut numbers, budget);
            let guards: Vec<u32> =
                chosen.iter().filter_map(|light| candidate(light.position)).collect();
            if idle > 0 {
                chosen.iter().for_each(|light| _ = candidate(light.aligned));
            }
            let gaps = gap_finder.unseen(&self.sight, (0..self.placed).chain(guards), 1, budget);
            fresh = gaps.iter().map(|(_, cell)| witness_point(cell)).collect();

            self.minimise(false, budget.deadline(slice(budget)), budget)?;
            idle = if before == (self.bound, budget.progress.guards) { idle + 1 } else { 0 };
        }
        Ok(())
    }

    /// A sparse choice of the cells that the fewest vertices see.
    fn first_witnesses(&self) -> Vec<Point> {
        let mut cells: Vec<_> = self.witnesses.iter().collect();
        cells.sort_by_key(|witness| witness.viewers.len());
        let mut seen = vec![0; self.sight.viewers.len()];
        cells.retain(|witness| {
            let is_apart =
                witness.viewers.iter().all(|&v| seen[v as usize] < FIRST_WITNESSES_PER_VERTEX);
            witness.viewers.iter().for_each(|&v| seen[v as usize] += u8::from(is_apart));
            is_apart
        });
        cells.iter().map(|witness| witness_point(&witness.cell)).collect()
    }

    /// Makes the points witnesses, but not one that is in sight of a guard already placed, or that
    /// rounding has put outside or in line with an edge. Nor, of many, one that sees another:
    /// it would add many cells and prove little. Leaving one out can only weaken the bound.
    fn admit(&self, points: &[Point], witnesses: &mut Sight, budget: &mut Budget) {
        let known =
            if points.len() > FEW_WITNESSES { witnesses.viewers.len() as u32 } else { u32::MAX };
        for &point in points {
            let Ok(&View { origin_triangle, runs_along_an_edge: false, .. }) =
                witnesses.look(point, budget)
            else {
                continue;
            };
            if !self.sight.is_seen(point, origin_triangle, 0..self.placed)
                && !witnesses.is_seen(point, origin_triangle, known..u32::MAX)
            {
                witnesses.keep();
            }
        }
    }

    /// The number of the candidate at `position`, new if need be. `None` if the position is outside.
    fn candidate(
        &mut self,
        position: Point,
        numbers: &mut BTreeMap<u128, u32>,
        budget: &mut Budget,
    ) -> Option<u32> {
        if let Some(&number) = numbers.get(&position.sweep_key()) {
            return Some(number);
        }
        let number = self.sight.add(position, budget).ok()?;
        numbers.insert(position.sweep_key(), number);
        Some(number)
    }
}

/// The steps for one search among the candidates: little enough to leave room for some dozens of
/// rounds, and about half a second where there is no budget.
fn slice(budget: &Budget) -> u64 {
    (budget.left() / 32).min(1 << 29)
}

/// A point just inside a cell, where it is hardest to see: in a corner between walls, else by the
/// middle of a wall, else at the centre.
fn witness_point(cell: &Cell) -> Point {
    let centre = cell.centre();
    let edges = cell.outline().zip(cell.outline().cycle().skip(1));
    let on_walls = edges.filter(|&((_, border), _)| border == Border::Wall);
    let rim = on_walls
        .max_by_key(|&(_, (_, next))| next == Border::Wall)
        .map(|((a, _), (b, next))| if next == Border::Wall { b } else { a.lerp(b, 0.5) });
    rim.map_or(centre, |rim| rim.lerp(centre, INSET).flushed())
}
