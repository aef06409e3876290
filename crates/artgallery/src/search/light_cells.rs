//! The best positions from which to see a set of witness points.
//!
//! Sight is mutual, so the witnesses' beams cut each triangle into cells, and a guard sees the
//! witnesses that light its cell. A cell with a shadow edge is beaten by its neighbour across that
//! edge. Those with none are the *light cells*. For every point of the polygon, some light cell or
//! vertex lists all the witnesses that the point sees; so no guards beat their smallest cover.
//!
//! For guards on walls the same holds along each wall, for the edges of cells that lie on it.

use alloc::{collections::BTreeSet, vec, vec::Vec};

use polysect_predicates::Point;
use polysect_visibility::Scene;

use super::align::Aligner;
use crate::{
    budget::Budget,
    cover::{Instance, Solver},
    sight::{BEAM_STEPS, Beam, Border, Cell, Side, Sight},
};

pub(super) struct LightCell {
    pub(super) position: Point,
    /// A second position in the same cell, with round coordinates.
    pub(super) aligned: Point,
    witnesses: Vec<u32>,
}

/// The light cells of the witnesses so far.
pub(super) struct LightCells<'a> {
    /// No witness may skim an edge of the mesh: the points of that edge could be lit from one of
    /// its triangles and not from the other.
    pub(super) witnesses: Sight<'a>,
    on_walls: bool,
    at_vertices: Vec<LightCell>,
    in_triangles: Vec<Vec<LightCell>>,
    /// How many beams of each triangle are accounted for.
    examined: Vec<usize>,
    aligner: Aligner,
    solver: Solver,
    /// The positions of the last answer.
    latest: BTreeSet<u128>,
}

impl<'a> LightCells<'a> {
    pub(super) fn new(scene: &'a Scene, on_walls: bool) -> Self {
        let at_vertex =
            |&position: &Point| LightCell { position, aligned: position, witnesses: Vec::new() };
        Self {
            witnesses: Sight::new(scene),
            on_walls,
            at_vertices: scene.vertices().iter().map(at_vertex).collect(),
            in_triangles: scene.triangles().iter().map(|_| Vec::new()).collect(),
            examined: vec![0; scene.triangles().len()],
            aligner: Aligner::new(scene.vertices()),
            solver: Solver::default(),
            latest: BTreeSet::new(),
        }
    }

    /// Few light cells that see all witnesses, and a number of guards below which none do. `None` if
    /// the budget ran out before the light cells were found.
    pub(super) fn fewest(
        &mut self,
        effort: u64,
        budget: &mut Budget,
    ) -> Option<(Vec<&LightCell>, usize)> {
        self.update(budget)?;
        let all: Vec<&LightCell> =
            self.at_vertices.iter().chain(self.in_triangles.iter().flatten()).collect();
        let columns = all.iter().map(|light| light.witnesses.iter().copied()).collect();
        let instance = Instance::from_columns(columns, self.witnesses.viewers.len());
        let is_hinted =
            |&light: &u32| self.latest.contains(&all[light as usize].position.sweep_key());
        let hint: Vec<u32> = (0..all.len() as u32).filter(is_hinted).collect();
        let answer = self.solver.solve(&instance, &hint, effort, budget);
        let chosen: Vec<&LightCell> =
            answer.cover.iter().map(|&light| all[light as usize]).collect();
        self.latest = chosen.iter().map(|light| light.position.sweep_key()).collect();
        Some((chosen, answer.bound))
    }

    /// Takes in the new witnesses.
    fn update(&mut self, budget: &mut Budget) -> Option<()> {
        let witnesses = &self.witnesses;
        for (triangle, beams) in witnesses.beams.iter().enumerate() {
            let fresh = &beams[core::mem::replace(&mut self.examined[triangle], beams.len())..];
            if fresh.is_empty() {
                continue;
            }
            for vertex in witnesses.scene.triangles().as_slice()[triangle] {
                let light = &mut self.at_vertices[vertex as usize];
                let reaching =
                    fresh.iter().filter(|&&beam| witnesses.reaches(beam, light.position));
                light.witnesses.extend(reaching.map(|beam| beam.viewer));
                tidy(&mut light.witnesses);
            }
            self.in_triangles[triangle] =
                light_cells_in(triangle, witnesses, &self.aligner, self.on_walls, budget)?;
        }
        Some(())
    }
}

fn tidy(witnesses: &mut Vec<u32>) {
    witnesses.sort_unstable();
    witnesses.dedup();
}

/// A cell on its way through the beams.
struct PendingCell {
    cell: Cell,
    undecided: Vec<Beam>,
    /// How many entries of the shared list of witnesses light it.
    lit_by: usize,
    /// A beam only touches the cell, yet is counted: a guard could stand on that very point. Such
    /// a cell is kept whatever its edges are.
    touched: bool,
}

/// Cuts the triangle along one beam's side after another, depth first.
fn light_cells_in(
    triangle: usize,
    sight: &Sight,
    aligner: &Aligner,
    on_walls: bool,
    budget: &mut Budget,
) -> Option<Vec<LightCell>> {
    let (corners, undecided) = (sight.corners(triangle), sight.beams[triangle].clone());
    let mut stack =
        vec![PendingCell { cell: sight.cell(triangle), undecided, lit_by: 0, touched: false }];
    let (mut light_cells, mut lighting) = (Vec::new(), Vec::new());
    while let Some(PendingCell { cell, mut undecided, lit_by, mut touched }) = stack.pop() {
        budget.spend(BEAM_STEPS * (2 * undecided.len() + 8));
        if budget.is_spent() {
            return None;
        }
        if on_walls && cell.on_walls().next().is_none() {
            continue;
        }
        lighting.truncate(lit_by);
        undecided.retain_mut(|beam| {
            for (side, line) in sight.sides(*beam) {
                match cell.side(line) {
                    Side::Both => continue,
                    Side::Left => {}
                    Side::Right if cell.touches_except_at(line, &corners) => touched = true,
                    Side::Right => return false,
                }
                *beam = beam.opened(side);
            }
            lighting.extend(beam.is_whole().then_some(beam.viewer));
            !beam.is_whole()
        });
        let lit_by = lighting.len();
        let cut = undecided.pop().and_then(|beam| Some((beam, sight.sides(beam).next()?)));
        if let Some((beam, (side, line))) = cut {
            let dark = cell.dark_part(line);
            stack.push(PendingCell { cell: dark, undecided: undecided.clone(), lit_by, touched });
            undecided.push(beam.opened(side));
            stack.push(PendingCell { cell: cell.lit_part(line), undecided, lit_by, touched });
        } else if on_walls {
            for (edge, _) in cell.on_walls().filter(|e| touched || !e.1.contains(&Border::Shadow)) {
                let mut witnesses = lighting.clone();
                tidy(&mut witnesses);
                budget.spend(8 * witnesses.len());
                let middle = edge.from.lerp(edge.to, 0.5).flushed();
                let [position, aligned] = [middle, edge.nearest(aligner.align(&cell))]
                    .map(|point| sight.scene.nearest_inside(point).unwrap_or(middle));
                light_cells.push(LightCell { position, aligned, witnesses });
            }
        } else if touched || cell.outline().all(|(_, border)| border != Border::Shadow) {
            let mut witnesses = lighting.clone();
            tidy(&mut witnesses);
            budget.spend(8 * witnesses.len());
            light_cells.push(LightCell {
                position: cell.centre(),
                aligned: aligner.align(&cell),
                witnesses,
            });
        }
    }
    Some(light_cells)
}
