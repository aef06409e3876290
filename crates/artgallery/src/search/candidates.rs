//! Guards on the vertices, or on the caller's own positions.

use alloc::{vec, vec::Vec};

use polysect_predicates::{Line, Point};
use polysect_visibility::Scene;

use super::Search;
use crate::{
    Error,
    budget::Budget,
    colouring::Colouring,
    sight::{MAX_BEAMS, walls},
};

impl Search<'_> {
    /// The fewest guards among `positions`.
    pub(crate) fn among(&mut self, positions: &[Point], budget: &mut Budget) -> Result<(), Error> {
        for &position in positions {
            self.sight.add(position, budget)?;
        }
        self.minimise(true, budget.deadline(u64::MAX), budget).map(drop)
    }

    /// The fewest guards on vertices.
    pub(crate) fn on_vertices(&mut self, budget: &mut Budget) -> Result<(), Error> {
        self.try_vertices(true, u64::MAX, budget).map(drop)
    }

    /// Makes the vertices candidates and searches for at most `steps`. Gives a bound on vertex
    /// guards, which counts for the answer if guards may stand `only` there.
    pub(super) fn try_vertices(
        &mut self,
        only: bool,
        steps: u64,
        budget: &mut Budget,
    ) -> Result<usize, Error> {
        if self.is_within(0) {
            return Ok(0);
        }
        let scene = self.sight.scene;
        if let Some(vertex) = (self.placed == 0).then(|| vertex_in_kernel(scene)).flatten() {
            self.offer(vec![vertex], budget);
            return Ok(1);
        }
        // Half of what is left goes to looking, at most.
        let looking = budget.deadline(budget.left() / 2);
        let mut waiting = vec![false; scene.vertices().len()];
        scene.triangles().indices().iter().for_each(|&vertex| waiting[vertex as usize] = true);
        if !self.first_cover(&mut waiting, looking, budget)? {
            return Ok(0);
        }
        let mut rest = scene.vertices().iter().zip(waiting).filter(|&(_, waits)| waits).peekable();
        while let Some((&vertex, _)) = rest.next_if(|_| self.has_room(looking, budget)) {
            self.sight.add(vertex, budget)?;
        }
        let all = rest.peek().is_none();
        let floor = self.minimise(only && all, budget.deadline(steps), budget)?;
        Ok(if all { floor } else { 0 })
    }

    pub(super) fn has_room(&self, deadline: u64, budget: &Budget) -> bool {
        self.sight.beam_count < MAX_BEAMS && !budget.is_past(deadline)
    }

    /// Fisk's guards, less those whose triangles earlier guards see whole: a cover to fall back
    /// on. Tells whether there was room to make them all candidates.
    fn first_cover(
        &mut self,
        waiting: &mut [bool],
        deadline: u64,
        budget: &mut Budget,
    ) -> Result<bool, Error> {
        let scene = self.sight.scene;
        let colouring = Colouring::along(scene.triangles(), scene.adjacency());
        let mut cover = Vec::new();
        for (triangle, vertex) in colouring.rarest_corners(scene.triangles()).enumerate() {
            let is_seen = self.sight.beams[triangle].iter().any(|beam| beam.is_whole());
            if !is_seen && core::mem::take(&mut waiting[vertex as usize]) {
                let guard = scene.vertices()[vertex as usize];
                cover.push(guard);
                if self.has_room(deadline, budget) {
                    self.latest.push(self.sight.add(guard, budget)?);
                }
            }
        }
        let is_complete = self.latest.len() == cover.len();
        self.offer(cover, budget);
        Ok(is_complete)
    }
}

/// A vertex on the inner side of every wall, if a short search finds one. Such a polygon can be
/// so open that the beams of all its vertices would not fit in memory.
fn vertex_in_kernel(scene: &Scene) -> Option<Point> {
    let walls: Vec<Line> = walls(scene).collect();
    // The wall that ruled out one vertex mostly rules out the next.
    let mut scanned = 0;
    for &Line { from: vertex, .. } in &walls {
        let (front, back) = walls.split_at(scanned % walls.len());
        match back.iter().chain(front).position(|wall| wall.side(vertex).is_lt()) {
            None => return Some(vertex),
            Some(steps) => scanned += steps,
        }
        // The search is only a shortcut, so it gets linear time.
        if scanned > 32 * walls.len() {
            break;
        }
    }
    None
}
