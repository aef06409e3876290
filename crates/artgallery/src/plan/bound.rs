//! Lower bounds for cameras. Each solves an easier problem than the one posed.

use alloc::vec::Vec;

use polysect_predicates::{Point, turn};
use polysect_visibility::Scene;

use super::Planner;
use crate::{
    Camera, Error, GuardOptions,
    budget::Budget,
    camera::diagonal,
    cover::{Instance, Solver},
    lists::Lists,
    sight::{CameraSight, Cell, triangle_areas},
};

/// The rounds of witnesses, and the passes over their set cover problem in each.
const ROUNDS: usize = 40;
const EFFORT: u64 = 256;

/// No camera sees more than it would on open ground, out to the far corner of the plan. `share` is
/// what the placed ones see.
pub(super) fn bound_by_area(
    scene: &Scene,
    placed: &[Camera],
    share: f64,
    options: &GuardOptions,
) -> f64 {
    /// More than the share of a disc that its chords lose.
    const BEYOND_CHORDS: f64 = 1e-3;
    /// More than rounding takes from a share.
    const ROUNDING: f64 = 1e-6;
    let size = diagonal(scene);
    let in_plan = |camera: Camera| camera.with_range(camera.reach().min(size)).area();
    let discs = placed.iter().filter(|camera| camera.reach().is_finite());
    let uncounted: f64 = discs.map(|camera| in_plan(camera.with_cone(0.0, 360.0))).sum();
    let area: f64 = triangle_areas(scene).sum();
    let needed = (options.cover - share - ROUNDING) * area - BEYOND_CHORDS * uncounted;
    libm::ceil(needed / in_plan(options.camera(Point::default()))).max(0.0)
}

impl Planner<'_> {
    /// For a full cover from listed positions: the fewest all-round cameras that see some witness
    /// points. Their gaps give more witnesses. If they leave none, and need no heading, they are
    /// an answer too.
    pub(super) fn bound_by_witnesses(
        &mut self,
        deadline: u64,
        budget: &mut Budget,
    ) -> Result<usize, Error> {
        let (mut rows, mut solver) = (Lists::default(), Solver::default());
        let (mut chosen, mut bound) = (Vec::new(), 0);
        let Some(reach) = &self.mounts.reach else { return Ok(0) };
        let all_round = |camera: &Camera| camera.with_cone(0.0, 360.0);
        let placed = CameraSight::of(self.scene, self.placed.iter().map(all_round), budget)?;
        for _ in 0..ROUNDS {
            let at = |&post: &u32| self.aimed(reach.sight.viewers[post as usize], 0.0);
            let cameras: Vec<Camera> = chosen.iter().map(at).collect();
            let all = self.placed.iter().chain(&cameras).map(all_round);
            let gaps = CameraSight::of(self.scene, all, budget)?.unseen(budget);
            let is_as_posed = self.placed.iter().chain([&self.kind]).all(|c| c.fov >= 360.0);
            if gaps.is_empty()
                && is_as_posed
                && self.best.as_ref().is_none_or(|b| chosen.len() < b.0.len())
            {
                self.best = Some((cameras, 1.0));
            }
            let known = rows.len();
            for cells in gaps.chunk_by(|a, b| a.0 == b.0) {
                // A few for each triangle: more would mostly repeat the same row.
                for (triangle, cell) in cells.iter().step_by(cells.len() / 4 + 1) {
                    let of_placed =
                        witness_row(&placed, *triangle, cell, |v| self.placed[v].reach());
                    let row = witness_row(reach, *triangle, cell, |_| self.kind.reach());
                    budget.spend(32 * reach.sight.beams[*triangle].len());
                    if let Some(row) =
                        row.filter(|row| !row.is_empty() && of_placed == Some(Vec::new()))
                    {
                        rows.push(row);
                    }
                }
            }
            if rows.len() == known || budget.is_past(deadline) {
                break;
            }
            let instance = Instance::from_rows(rows.clone(), reach.sight.viewers.len());
            let solution = solver.solve(&instance, &chosen, EFFORT, budget);
            (chosen, bound) = (solution.cover, bound.max(solution.bound));
        }
        Ok(bound)
    }
}

/// All viewers that may see a point near a cell's farthest corner; none that does is left out. `None`
/// if rounding has put that point out of the triangle.
fn witness_row(
    cameras: &CameraSight,
    triangle: usize,
    cell: &Cell,
    range: impl Fn(usize) -> f64,
) -> Option<Vec<u32>> {
    let (sight, centre) = (&cameras.sight, cell.centre());
    let far = |a: &_, b: &_| centre.distance(*a).total_cmp(&centre.distance(*b));
    let point = centre.lerp(cell.outline().map(|(corner, _)| corner).max_by(far)?, 0.9).flushed();
    let [a, b, c] = sight.corners(triangle);
    let is_inside = [(a, b), (b, c), (c, a)].iter().all(|&(a, b)| turn(a, b, point) > 0.0);
    let seeing = sight.beams[triangle].iter().filter(|&&beam| {
        let viewer = beam.viewer as usize;
        sight.viewers[viewer].distance(point) <= range(viewer) * (1.0 + 8.0 * f64::EPSILON)
            && sight.reaches(beam, point)
    });
    let mut row: Vec<u32> = seeing.map(|beam| beam.viewer).collect();
    row.dedup();
    is_inside.then_some(row)
}
