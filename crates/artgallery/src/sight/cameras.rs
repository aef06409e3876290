//! What cameras leave unseen: beams, cut down to a cone and a range.
//!
//! A cone is one or two convex wedges, and a range is a regular polygon inside its circle. So all
//! borders are still lines through two points, cells stay exact, and no sight is overstated.

use alloc::{borrow::Cow, vec, vec::Vec};

use polysect_predicates::{Bounds, Line, Point};
use polysect_visibility::Scene;

use super::{BEAM_STEPS, Beam, Cell, GapFinder, Side, Sight};
use crate::{
    Camera, Error,
    budget::Budget,
    camera::{diagonal, direction},
};

/// The chords that stand for a circle. They lose 0.04% of its area.
const CHORDS: usize = 128;
/// The share of the range that they reach in every direction: just under cos(π / 128).
pub(crate) const SURE_RANGE: f64 = 0.9996;
/// A first pass takes only every eighth corner of a range. Most of the ground falls to that pass,
/// at an eighth of the cuts.
const COARSE: usize = 8;

/// A convex part of what a camera sees in one triangle.
#[derive(Clone, Copy)]
struct Patch {
    beam: Beam,
    /// The sides of a wedge of the cone, with the light on their left.
    wedge: Option<[Line; 2]>,
    /// The range has a corner at every so many of the [`CHORDS`].
    stride: usize,
}

/// A growing list of cameras, and their beams.
pub(crate) struct CameraSight<'a> {
    pub(crate) sight: Sight<'a>,
    cameras: Vec<Camera>,
    wedges: Vec<Vec<Option<[Line; 2]>>>,
    circle: Vec<Point>,
    /// A power of two beyond the size of the plan.
    far: f64,
}

impl<'a> CameraSight<'a> {
    pub(crate) fn new(scene: &'a Scene) -> Self {
        let circle = (0..=CHORDS).map(|k| direction(360.0 * k as f64 / CHORDS as f64)).collect();
        let far = libm::ldexp(1.0, libm::frexp(diagonal(scene)).1);
        Self { sight: Sight::new(scene), cameras: Vec::new(), wedges: Vec::new(), circle, far }
    }

    pub(crate) fn of(
        scene: &'a Scene,
        cameras: impl IntoIterator<Item = Camera>,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let mut all = Self::new(scene);
        cameras.into_iter().try_for_each(|camera| all.add(camera, budget)).map(|()| all)
    }

    pub(crate) fn add(&mut self, mut camera: Camera, budget: &mut Budget) -> Result<(), Error> {
        camera.range = camera.range.filter(|&range| range * SURE_RANGE < self.far);
        self.sight.look_within(camera.position, camera.reach(), budget)?;
        self.sight.keep();
        self.wedges.push(self.wedges_of(&camera));
        self.cameras.push(camera);
        Ok(())
    }

    /// None at all if the cone or the range is lost in rounding.
    fn wedges_of(&self, camera: &Camera) -> Vec<Option<[Line; 2]>> {
        let ray = |offset: f64| {
            let way = direction(camera.heading % 360.0 + offset);
            let way = way / way.x.abs().max(way.y.abs()) * self.far;
            Line::new(camera.position, (camera.position + way).flushed())
        };
        let [right, middle, left] = [-0.5, 0.0, 0.5].map(|share| ray(share * camera.fov));
        match camera.fov {
            // Rounding must not bend the chords by as much as they turn.
            _ if camera.reach() < 1e5 * camera.position.resolution() => Vec::new(),
            360.0.. => vec![None],
            ..90.0 if right.cross(left) <= 0.0 => Vec::new(),
            ..=180.0 => vec![Some([right, left.reversed()])],
            _ => vec![Some([right, middle.reversed()]), Some([middle, left.reversed()])],
        }
    }

    /// Convex cells that tile the unseen region, in the order of their triangles.
    pub(crate) fn unseen(&self, budget: &mut Budget) -> Vec<(usize, Cell)> {
        if !self.cameras.iter().any(Camera::is_limited) {
            let all = 0..self.cameras.len() as u32;
            return GapFinder::default().unseen(&self.sight, all, usize::MAX, budget);
        }
        let triangles = 0..self.sight.beams.len();
        self.unseen_of(triangles.map(|triangle| (triangle, self.sight.cell(triangle))), budget)
    }

    /// The same within some cells, which come in the order of their triangles.
    pub(crate) fn unseen_of(
        &self,
        cells: impl IntoIterator<Item = (usize, Cell)>,
        budget: &mut Budget,
    ) -> Vec<(usize, Cell)> {
        let (mut unseen, mut stack, mut dark) = (Vec::new(), Vec::new(), Vec::new());
        for (triangle, cell) in cells {
            let beams = &self.sight.beams[triangle];
            let with_range =
                beams.iter().filter(|b| self.cameras[b.viewer as usize].range.is_some());
            let coarse = beams.iter().flat_map(|&beam| self.patches(beam, COARSE));
            let patches: Vec<Patch> =
                coarse.chain(with_range.flat_map(|&beam| self.patches(beam, 1))).collect();
            stack.push((cell, 0));
            while let Some((cell, first)) = stack.pop() {
                let bounds = cell.bounds();
                let cuts = |patch| self.lit_part(patch, &cell, bounds, &mut dark).is_some();
                let passed = patches[first..].iter().position(cuts);
                let tried = passed.unwrap_or(patches.len() - first);
                budget.spend(BEAM_STEPS * (2 * tried + 48 * dark.len() + 8));
                match passed {
                    Some(passed) => stack.extend(dark.drain(..).map(|c| (c, first + passed + 1))),
                    None => unseen.push((triangle, cell)),
                }
            }
        }
        unseen
    }

    /// The cameras that see some of a cell, each with a point of that part.
    pub(crate) fn seers(&self, triangle: usize, cell: &Cell) -> impl Iterator<Item = [Point; 2]> {
        let patches = self.sight.beams[triangle].iter().flat_map(|&beam| self.patches(beam, 1));
        patches.filter_map(move |patch| {
            let lit = self.lit_part(&patch, cell, cell.bounds(), &mut Vec::new())?;
            Some([self.sight.viewers[patch.beam.viewer as usize], lit.centre()])
        })
    }

    fn patches(&self, beam: Beam, stride: usize) -> impl Iterator<Item = Patch> {
        self.wedges[beam.viewer as usize].iter().map(move |&wedge| Patch { beam, wedge, stride })
    }

    /// The part of a cell that a patch lights. If there is one, the rest goes to `dark`, which
    /// must be empty.
    fn lit_part<'c>(
        &self,
        patch: &Patch,
        cell: &'c Cell,
        bounds: Bounds,
        dark: &mut Vec<Cell>,
    ) -> Option<Cow<'c, Cell>> {
        let camera = &self.cameras[patch.beam.viewer as usize];
        let (centre, range) = (camera.position, camera.reach());
        let rays = self.sight.sides(patch.beam).map(|(_, line)| line);
        let mut sides = rays.chain(patch.wedge.into_iter().flatten());
        let misses = |line| cell.side(line) == Side::Right;
        if centre.distance(bounds.clamp(centre)) > range || sides.clone().any(misses) {
            return None;
        }
        let mut cutter = Cutter { lit: Cow::Borrowed(cell), dark };
        let mut is_lit = sides.all(|line| cutter.cut(line));
        let sure = SURE_RANGE * range;
        if is_lit && cutter.lit.outline().any(|(corner, _)| corner.distance(centre) > sure) {
            // The corners must lie in the circle even after they are rounded.
            let radius = range * (1.0 - 8.0 * f64::EPSILON) - 2.0 * centre.resolution();
            let corner = |k: usize| (centre + self.circle[k] * radius).flushed();
            let quarters = (0..4).map(|k| [k, k + 1].map(|k| k * CHORDS / 4));
            is_lit = quarters.into_iter().all(|arc| cutter.cut_arc(arc, patch.stride, &corner));
        }
        if !is_lit {
            cutter.dark.clear();
        }
        is_lit.then_some(cutter.lit)
    }
}

/// Cuts away what lies to the right of one line after another.
struct Cutter<'c, 'd> {
    lit: Cow<'c, Cell>,
    dark: &'d mut Vec<Cell>,
}

impl Cutter<'_, '_> {
    /// Tells whether anything is left.
    fn cut(&mut self, line: Line) -> bool {
        let side = self.lit.side(line);
        if side == Side::Both {
            self.dark.push(self.lit.dark_part(line));
            self.lit = Cow::Owned(self.lit.lit_part(line));
        }
        side != Side::Right
    }

    /// Cuts along the chords of an arc, the middle one first, so that the dark parts are compact.
    /// What lies beyond one of them lies beyond the chord of the whole arc too.
    fn cut_arc(
        &mut self,
        [from, to]: [usize; 2],
        stride: usize,
        corner: &impl Fn(usize) -> Point,
    ) -> bool {
        if from == to || self.lit.side(Line::new(corner(from), corner(to))) == Side::Left {
            return true;
        }
        let middle = from + (to - from) / stride / 2 * stride;
        self.cut(Line::new(corner(middle), corner(middle + stride)))
            && self.cut_arc([from, middle], stride, corner)
            && self.cut_arc([middle + stride, to], stride, corner)
    }
}

/// The share of the scene that lies in none of the cells. It is rounded down, and 1 only if there
/// are none.
pub(crate) fn share_seen(unseen: &[(usize, Cell)], area: f64) -> f64 {
    if unseen.is_empty() {
        return 1.0;
    }
    let hidden: f64 = unseen.iter().map(|(_, cell)| cell.area() + cell.area_error()).sum();
    (1.0 - hidden / area.max(f64::MIN_POSITIVE)).next_down().max(0.0)
}
