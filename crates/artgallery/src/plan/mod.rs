//! Few cameras that see a share of the polygon.
//!
//! Positions and headings are continuous, so this is a local search and proves no minimum:
//!
//! 1. Weighted `samples` stand for the ground. Cameras are added greedily until enough is seen.
//! 2. *Descent*: `moves` exchange cameras for better ones by simulated annealing, and whenever
//!    enough samples are seen, the camera that is missed least goes.
//! 3. *Settling*: only moves that gain are made, and cameras come back if they must.
//!
//! After every round the layout is measured exactly, which corrects the samples. Only a layout that
//! has been measured can be the answer.

mod bound;
mod layout;
mod measure;
mod mounts;
mod moves;
mod rounds;
mod samples;

use alloc::vec::Vec;

use polysect_predicates::Point;
use polysect_visibility::Scene;

use self::{
    bound::bound_by_area,
    layout::Layout,
    mounts::Mounts,
    samples::{Sampler, spread},
};
use crate::{
    Camera, Error, GuardOptions,
    budget::Budget,
    options::DEFAULT_BUDGET,
    sight::{CameraSight, corners, share_seen, triangle_areas},
};

/// Beyond this many cameras the samples would not fit in memory.
pub(crate) const MAX_CAMERAS: usize = 20_000;
/// Halving can give up to twice as many: 150 MB of them.
const MAX_SAMPLES: f64 = (1 << 20) as f64;

/// The new cameras, the share that they and the placed ones see, and a number of new cameras below
/// which none do.
pub(crate) struct Plan {
    pub(crate) cameras: Vec<Camera>,
    pub(crate) share: f64,
    pub(crate) bound: usize,
}

struct Planner<'a> {
    scene: &'a Scene,
    placed: &'a [Camera],
    /// The field of view and the range of every new camera.
    kind: Camera,
    cover: f64,
    mounts: Mounts<'a>,
    area: f64,
    triangle_areas: Vec<f64>,
    /// The area of the largest even sample, in which the layout counts.
    unit: f64,
    /// Each sample's point and triangle. The even ones come first.
    points: Vec<Point>,
    triangles: Vec<u32>,
    even_count: usize,
    sampler: Sampler<'a>,
    layout: Layout,
    /// The unseen area, by the samples, that the search aims for.
    goal: f64,
    random: fastrand::Rng,
    /// The footprints of the camera on trial, and of an all-round one at the open sample in hand.
    trial: Vec<u32>,
    around: Vec<u32>,
    /// What the last measurement showed.
    share: f64,
    /// The fewest new cameras that were measured to see enough, and their share.
    best: Option<(Vec<Camera>, f64)>,
}

/// `bound` is one that is known already.
pub(crate) fn plan(
    scene: &Scene,
    placed: &[Camera],
    allowed: Option<&[Point]>,
    options: &GuardOptions,
    bound: usize,
    budget: &mut Budget,
) -> Result<Plan, Error> {
    let gaps = CameraSight::of(scene, placed.iter().copied(), budget)?.unseen(budget);
    let share = share_seen(&gaps, triangle_areas(scene).sum());
    if share >= options.cover {
        return Ok(Plan { cameras: Vec::new(), share, bound: 0 });
    }
    let by_area = bound_by_area(scene, placed, share, options);
    if by_area > MAX_CAMERAS as f64 {
        return Err(Error::TooMany);
    }
    let mut planner = Planner::new(scene, placed, allowed, options, budget)?;
    planner.require_reach(budget)?;
    let mut bound = bound.max(by_area as usize);
    if planner.is_for_all() && planner.mounts.is_listed {
        let deadline = budget.deadline(budget.left().min(DEFAULT_BUDGET) / 3);
        bound = bound.max(planner.bound_by_witnesses(deadline, budget)?);
    }
    budget.progress.lower_bound = placed.len() + bound;
    // With no budget, ever longer runs follow each other until the caller stops them.
    let is_endless = options.budget == u64::MAX;
    let (runs, mut steps) =
        if is_endless { (12, DEFAULT_BUDGET / 16) } else { (1, options.budget) };
    for _ in 0..runs {
        planner.search(bound.max(1), steps, budget)?;
        steps = steps.saturating_mul(2);
    }
    planner.polish(budget.deadline(DEFAULT_BUDGET / 32), budget)?;
    let (mut cameras, share) = planner.best.unwrap_or_default();
    // In reading order, so that a number is easy to find in a picture.
    cameras.sort_by(|a, b| {
        b.position.y.total_cmp(&a.position.y).then(a.position.x.total_cmp(&b.position.x))
    });
    Ok(Plan { cameras, share, bound })
}

impl<'a> Planner<'a> {
    fn new(
        scene: &'a Scene,
        placed: &'a [Camera],
        allowed: Option<&[Point]>,
        options: &GuardOptions,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let (kind, triangle_areas) = (options.camera(Point::default()), triangle_areas(scene));
        let triangle_areas: Vec<f64> = triangle_areas.collect();
        let area: f64 = triangle_areas.iter().sum();
        // The search hides about one sample's area between the samples of each camera, so a share
        // near 1 needs many. For all of the area no number would do, and the gaps' samples decide.
        let per_camera = match options.cover {
            1.0 => 400.0,
            cover => (1.0 / (1.0 - cover)).clamp(200.0, 1000.0),
        };
        // Where walls end the sight, and not the range, detail follows the number of triangles.
        let least = (6.0 * triangle_areas.len() as f64).max(2048.0);
        let count = (per_camera * area / kind.area()).max(least).min(MAX_SAMPLES);
        let mut planner = Self {
            mounts: Mounts::new(scene, options.method, allowed, kind.range, budget)?,
            unit: (area / count).max(f64::MIN_POSITIVE),
            sampler: Sampler::new(scene, Vec::new()),
            cover: options.cover,
            points: Vec::new(),
            triangles: Vec::new(),
            even_count: 0,
            layout: Layout::default(),
            goal: 0.0,
            random: fastrand::Rng::with_seed(0),
            trial: Vec::new(),
            around: Vec::new(),
            share: 0.0,
            best: None,
            scene,
            placed,
            kind,
            area,
            triangle_areas,
        };
        planner.goal = planner.allowance();
        Ok(planner)
    }

    fn is_for_all(&self) -> bool {
        self.cover == 1.0
    }

    /// The area that may stay unseen, in units.
    fn allowance(&self) -> f64 {
        (1.0 - self.cover) * self.area / self.unit
    }

    fn is_satisfied(&self) -> bool {
        self.layout.open.is_empty() || (!self.is_for_all() && self.layout.unseen <= self.goal)
    }

    /// Refuses a share that cameras on all the allowed positions would not reach.
    fn require_reach(&mut self, budget: &mut Budget) -> Result<(), Error> {
        let Some(reach) = &self.mounts.reach else { return Ok(()) };
        let mut gaps = reach.unseen(budget);
        if !self.placed.is_empty() {
            gaps = CameraSight::of(self.scene, self.placed.iter().copied(), budget)?
                .unseen_of(gaps, budget);
        }
        let share = share_seen(&gaps, self.area);
        if share < self.cover { Err(Error::Unreachable { share }) } else { Ok(()) }
    }

    fn spread_samples(&mut self) {
        let unit = self.unit;
        for triangle in 0..self.triangle_areas.len() {
            let (corners, area) = (corners(self.scene, triangle), self.triangle_areas[triangle]);
            spread(corners, area, unit, &mut |point, area| {
                let area =
                    if self.is_for_all() { 1.0 } else { (area / unit).max(f32::EPSILON.into()) };
                self.add_sample(triangle, point, area);
            });
        }
        self.even_count = self.points.len();
        let even = (0..self.even_count).map(|at| (self.triangles[at], self.points[at], at as u32));
        self.sampler = Sampler::new(self.scene, even.collect());
    }
}
