//! Measuring a layout exactly, and correcting the samples by what that shows.
//!
//! A search on fixed samples learns to leave its gaps between them. So each measurement puts new
//! samples in the true gaps, and scales the areas until they are right in every triangle.

use alloc::{vec, vec::Vec};

use polysect_predicates::Point;

use super::{Planner, samples::SampleTrees};
use crate::{
    Camera, Error,
    budget::Budget,
    sight::{CameraSight, Cell, share_seen},
};

/// New samples for each camera in one measurement. Where discs meet, a camera has about two gaps.
const NEW_SAMPLES: usize = 6;
/// And this many more, for layouts of few cameras with many gaps.
const LEAST_NEW_SAMPLES: usize = 200;
/// One measurement scales an area by no more than this, so that none vanishes for good.
const MAX_CORRECTION: f64 = 16.0;

impl Planner<'_> {
    /// What the layout truly leaves unseen. Records it if it sees enough.
    pub(super) fn measure(&mut self, budget: &mut Budget) -> Result<Vec<(usize, Cell)>, Error> {
        let cameras: Vec<Camera> = self.layout.cameras().collect();
        let all = self.placed.iter().chain(&cameras).copied();
        let gaps = CameraSight::of(self.scene, all, budget)?.unseen(budget);
        self.share = share_seen(&gaps, self.area);
        let is_better = self
            .best
            .as_ref()
            .is_none_or(|(best, share)| (cameras.len(), -self.share) < (best.len(), -share));
        if self.share >= self.cover && is_better {
            budget.progress.guards = Some(self.placed.len() + cameras.len());
            self.best = Some((cameras, self.share));
        }
        Ok(gaps)
    }

    pub(super) fn correct(&mut self, gaps: &[(usize, Cell)], budget: &mut Budget) {
        let count = NEW_SAMPLES * self.layout.len() + LEAST_NEW_SAMPLES;
        let known = self.points.len();
        if self.is_for_all() {
            // Every gap counts, and its corners are the last to be seen.
            for (triangle, cell) in gaps.iter().step_by(gaps.len() / (2 * count) + 1) {
                let corner = self.point_in(cell, 0.9);
                self.add_sample(*triangle, corner, 1.0);
            }
        } else {
            // One sample for each `step` of area, so that a gap's chance follows its size.
            let total: f64 = gaps.iter().map(|(_, cell)| cell.area()).sum();
            let (step, mut due) = (total / count as f64, self.random.f64());
            for (triangle, cell) in gaps.iter().filter(|_| step > 0.0) {
                due += cell.area() / step;
                while due >= 1.0 {
                    let outwards = libm::sqrt(self.random.f64()) * 0.8;
                    let point = self.point_in(cell, outwards);
                    // The scaling below then shares the gap between old samples and new.
                    self.add_sample(*triangle, point, (step / self.unit).min(1.0));
                    due -= 1.0;
                }
            }
            self.scale_areas(gaps);
        }
        if self.points.len() > known {
            let added = self.even_count..self.points.len();
            let added = added.map(|at| (self.triangles[at], self.points[at], at as u32)).collect();
            self.sampler.trees[1] = SampleTrees::new(self.triangle_areas.len(), added);
        }
        let cameras: Vec<Camera> = self.layout.cameras().collect();
        self.lay_out(&cameras, budget);
    }

    /// Makes the open samples of each triangle stand for its gaps, and the others for the rest.
    fn scale_areas(&mut self, gaps: &[(usize, Cell)]) {
        let mut wanted: Vec<[f64; 2]> =
            self.triangle_areas.iter().map(|&area| [0.0, area]).collect();
        for (triangle, cell) in gaps {
            let [unseen, seen] = &mut wanted[*triangle];
            (*unseen, *seen) = (*unseen + cell.area(), *seen - cell.area());
        }
        let mut sums = vec![[0.0; 2]; wanted.len()];
        let (samples, areas) = (&mut self.layout.samples, &mut self.layout.areas);
        for ((sample, &area), &triangle) in samples.iter().zip(&*areas).zip(&self.triangles) {
            sums[triangle as usize][usize::from(sample.depth > 0)] += f64::from(area);
        }
        for ((sample, area), &triangle) in samples.iter_mut().zip(areas).zip(&self.triangles) {
            let (triangle, side) = (triangle as usize, usize::from(sample.depth > 0));
            let factor = wanted[triangle][side] / self.unit / sums[triangle][side];
            #[expect(clippy::manual_clamp, reason = "`clamp` would keep the NaN of 0 / 0")]
            let factor = factor.max(1.0 / MAX_CORRECTION).min(MAX_CORRECTION);
            *area = (*area * factor as f32).max(f32::EPSILON);
            sample.weight = *area;
        }
    }

    /// A point this share of the way from a cell's centre to some corner.
    fn point_in(&mut self, cell: &Cell, share: f64) -> Point {
        let choice = self.random.u32(..cell.outline().len() as u32) as usize;
        let corner = cell.outline().nth(choice).map_or(cell.centre(), |(corner, _)| corner);
        cell.centre().lerp(corner, share).flushed()
    }

    /// `area` is in units.
    pub(super) fn add_sample(&mut self, triangle: usize, point: Point, area: f64) {
        let is_sure = self.mounts.reach.is_none();
        self.layout.push_sample(area, is_sure || self.mounts.seeing(point, triangle, 0).is_some());
        self.points.push(point);
        self.triangles.push(triangle as u32);
    }

    /// Starts the layout afresh with these cameras.
    pub(super) fn lay_out(&mut self, cameras: &[Camera], budget: &mut Budget) {
        let mut settled = Vec::new();
        for camera in self.placed {
            self.sampler.footprint(camera, &mut self.trial, budget);
            settled.extend_from_slice(&self.trial);
        }
        budget.spend(16 * self.points.len());
        self.layout.restart(&settled);
        cameras.iter().for_each(|&camera| self.insert(camera, budget));
    }

    pub(super) fn insert(&mut self, camera: Camera, budget: &mut Budget) {
        let mut footprint = Vec::new();
        self.sampler.footprint(&camera, &mut footprint, budget);
        self.layout.add(camera, footprint);
    }
}
