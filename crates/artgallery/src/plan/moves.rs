//! The local search: proposing cameras, and exchanging them for those in the layout.

use alloc::vec::Vec;
use core::mem::take;

use polysect_predicates::Point;

use super::Planner;
use crate::{
    Camera,
    budget::Budget,
    camera::{bearing, direction, normalised},
};

/// Cameras tried for one open sample. Finding what that sample sees costs about one more.
const TRIALS: u32 = 12;
/// A shift is as likely to be small as large, over this many halvings.
const OCTAVES: f64 = 6.0;

impl Planner<'_> {
    /// Adds the best of some cameras that see an open sample, or gives that sample up.
    pub(super) fn add_camera(&mut self, budget: &mut Budget) {
        let Some(target) = self.choose_target(budget) else { return };
        let (mut best, mut most) = (None, 0.0);
        for trial in 0..TRIALS {
            let Some(camera) = self.jump(target, trial == 0) else { continue };
            self.sampler.footprint(&camera, &mut self.trial, budget);
            let gain = self.layout.gain(&self.trial);
            if gain > most {
                (best, most) = (Some((camera, take(&mut self.trial))), gain);
            }
        }
        match best {
            Some((camera, footprint)) => self.layout.add(camera, footprint),
            None => self.layout.give_up(target),
        }
    }

    /// Tries some exchanges about an open sample. One that loses weight is made by chance, the more
    /// often the higher the `temperature`; at zero it must gain.
    pub(super) fn improve(&mut self, temperature: f64, budget: &mut Budget) {
        let Some(target) = self.choose_target(budget) else { return };
        if self.is_for_all() {
            // A sample that stays open gains weight, until it is worth opening others.
            self.layout.samples[target as usize].weight += 0.5;
        }
        budget.spend(2 * self.layout.members.len());
        let Some(cheapest) = self.layout.cheapest() else { return };
        for trial in 0..TRIALS {
            // Among few positions there is little to shift to.
            let is_jump = self.random.f64() < if self.mounts.has_posts() { 0.6 } else { 0.25 };
            let camera = if is_jump { self.jump(target, trial == 0) } else { self.shift(target) };
            let Some(camera) = camera else { continue };
            self.sampler.footprint(&camera, &mut self.trial, budget);
            let (leaving, gain) = self.layout.best_exchange(&self.trial, cheapest);
            // Sums of weights drift by rounding, which must not pass for a gain.
            if gain > 1e-6 + temperature * libm::log(self.random.f64()).max(-50.0) {
                budget.spend(8 * self.trial.len());
                let spare = self.layout.remove(leaving);
                self.layout.add(camera, core::mem::replace(&mut self.trial, spare));
                if self.is_satisfied() {
                    return;
                }
            }
        }
    }

    /// Picks an open sample, a heavy one more often, and finds the samples from which it is seen.
    fn choose_target(&mut self, budget: &mut Budget) -> Option<u32> {
        let [a, b] = [(); 2].map(|()| pick(&mut self.random, &self.layout.open));
        let weight = |number: u32| self.layout.samples[number as usize].weight;
        let target = if weight(a?) > weight(b?) { a? } else { b? };
        let all_round = Camera::new(self.points[target as usize]).with_range(self.kind.range);
        self.sampler.footprint(&all_round, &mut self.around, budget);
        Some(target)
    }

    /// A camera from anywhere in sight of the target, aimed to see it. The first try `is_sure` to.
    fn jump(&mut self, target: u32, is_sure: bool) -> Option<Camera> {
        let (point, triangle) = (self.points[target as usize], self.triangles[target as usize]);
        let position = match pick(&mut self.random, &self.around) {
            Some(sample) if !(is_sure || self.mounts.is_listed && self.random.bool()) => {
                self.mount(self.points[sample as usize])?
            }
            _ => self.mounts.seeing(point, triangle as usize, self.random.u32(..))?,
        };
        let heading = bearing(point - position) + 0.9 * (self.random.f64() - 0.5) * self.kind.fov;
        Some(if is_sure { self.aimed(position, heading) } else { self.finished(position, heading) })
    }

    /// A camera near the target, moved or turned a little.
    fn shift(&mut self, target: u32) -> Option<Camera> {
        let point = self.points[target as usize];
        // The nearest of a few samples that one camera sees alone names that camera.
        let nearby: Vec<u32> =
            (0..8).filter_map(|_| pick(&mut self.random, &self.around)).collect();
        let owned = nearby.into_iter().filter(|&s| self.layout.samples[s as usize].depth == 1);
        let gap = |&sample: &u32| self.points[sample as usize].distance(point);
        let owner = match owned.take(3).min_by(|a, b| gap(a).total_cmp(&gap(b))) {
            Some(sample) => self.layout.samples[sample as usize].owner,
            None => self.random.u32(..self.layout.members.len() as u32),
        };
        let member = self.layout.members[owner as usize].as_ref()?;
        let Camera { mut position, mut heading, fov, .. } = member.camera;
        let width = libm::sqrt(member.footprint.len() as f64 * self.unit).min(self.kind.reach());
        let size = libm::exp2(-OCTAVES * self.random.f64());

        let (turns, moves) = match self.random.u32(..3) {
            _ if fov >= 360.0 => (false, true),
            choice => (choice != 0, choice != 1),
        };
        if turns {
            // About a point of its axis, so that a free camera can turn without leaving its ground.
            let (arm, before) = (width * self.random.f64(), direction(heading));
            heading += size * fov.min(180.0) * if self.random.bool() { 1.0 } else { -1.0 };
            if moves {
                position = position + (before - direction(heading)) * arm;
            }
        }
        if moves {
            // Half of the time, roughly towards the target.
            let spread = if self.random.bool() { 120.0 } else { 360.0 };
            let angle = bearing(point - position) + spread * (self.random.f64() - 0.5);
            position = self.mount(position + direction(angle) * (size * width / 2.0))?;
        }
        let camera = self.finished(position, heading);
        let known = self.layout.members[owner as usize].as_ref()?.camera;
        (camera != known).then_some(camera)
    }

    /// An allowed position near a point: now and then a corner, which chance would never hit.
    fn mount(&mut self, point: Point) -> Option<Point> {
        if self.mounts.has_posts() || self.random.u32(..12) > 0 {
            return self.mounts.nearest(point);
        }
        let wall = self.mounts.nearest_wall(point)?;
        Some(if point.distance(wall.from) < point.distance(wall.to) { wall.from } else { wall.to })
    }

    /// The camera, now and then with a side of its cone along the nearest wall.
    fn finished(&mut self, position: Point, heading: f64) -> Camera {
        /// Just under half the step of headings, so that they round to the far side of the wall.
        const OVERLAP: f64 = 0.0499;
        let aligns = self.kind.fov < 360.0 && self.random.u32(..12) == 0;
        let half = self.kind.fov / 2.0 - OVERLAP.min(self.kind.fov / 200.0);
        let heading = match aligns.then(|| self.mounts.nearest_wall(position)).flatten() {
            Some(wall) if self.random.bool() => bearing(wall.vector()) + half,
            Some(wall) => bearing(-wall.vector()) - half,
            None => heading,
        };
        self.aimed(position, heading)
    }

    /// Someone must set the heading by hand, so it has one decimal, unless the cone is narrow.
    pub(super) fn aimed(&self, position: Point, heading: f64) -> Camera {
        let heading = match self.kind.fov {
            360.0.. => 0.0,
            10.0.. => libm::round(normalised(heading) * 10.0) / 10.0 % 360.0,
            _ => normalised(heading),
        };
        Camera { position, heading, ..self.kind }
    }
}

/// A `usize` would be drawn differently on 32-bit machines.
fn pick(random: &mut fastrand::Rng, list: &[u32]) -> Option<u32> {
    (!list.is_empty()).then(|| list[random.u32(..list.len() as u32) as usize])
}
