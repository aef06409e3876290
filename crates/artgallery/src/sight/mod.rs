//! Who sees what, triangle by triangle.
//!
//! A viewer's sight enters a triangle as a *beam*: a wedge between two rays that graze vertices.
//!
//! ```text
//!                 left  _..-+-------+
//!               _..-o''     |:::::/        the viewer sees the dotted part;
//!   viewer  *<''            |:::/          a beam's side that misses the
//!             ''--o-........|:/            triangle is not stored
//!               right       +
//! ```
//!
//! So all questions of coverage are about convex cells and wedges within one triangle, and no
//! union of regions is ever built. Sight of no width is left out: what guards do not see is open,
//! so a line of sight alone never completes a cover.

mod cameras;
mod cell;
mod unseen;

use alloc::{vec, vec::Vec};
use core::ops::Range;

use polysect_dcel::{NO_TWIN, SideId};
use polysect_predicates::{Bounds, Line, Point, turn};
use polysect_visibility::{Scene, Viewer};

pub(crate) use self::{
    cameras::{CameraSight, SURE_RANGE, share_seen},
    cell::{Border, Cell, Side},
    unseen::GapFinder,
};
use crate::{Error, budget::Budget};

/// Stands for the side of a beam that does not cut the triangle.
const OPEN: u32 = u32::MAX;
/// No more viewers are added beyond this many beams, 200 MB of them.
pub(crate) const MAX_BEAMS: usize = 1 << 24;
/// The steps that testing a beam against a cell counts for.
pub(crate) const BEAM_STEPS: usize = 16;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Beam {
    pub(crate) viewer: u32,
    /// The vertices that the right and the left ray graze.
    grazed: [u32; 2],
}

impl Beam {
    pub(crate) fn is_whole(self) -> bool {
        self.grazed == [OPEN; 2]
    }

    /// The same beam without the right (0) or the left (1) side.
    pub(crate) fn opened(mut self, side: usize) -> Self {
        self.grazed[side] = OPEN;
        self
    }
}

/// How a beam lies on a cell.
pub(crate) enum Overlap {
    None,
    All,
    /// This side of the beam passes through the cell.
    Cut(usize, Line),
}

/// The beams of one point that is not yet a viewer.
#[derive(Default)]
pub(crate) struct View {
    from: Point,
    beams: Vec<(u32, [u32; 2])>,
    /// A triangle that holds the point.
    pub(crate) origin_triangle: usize,
    /// Whether some beam's side runs along an edge of its triangle.
    pub(crate) runs_along_an_edge: bool,
}

/// A growing list of viewers, and for each triangle their beams, in the viewers' order.
pub(crate) struct Sight<'a> {
    pub(crate) scene: &'a Scene,
    pub(crate) viewers: Vec<Point>,
    pub(crate) beams: Vec<Vec<Beam>>,
    pub(crate) beam_count: usize,
    engine: Viewer,
    view: View,
}

impl<'a> Sight<'a> {
    pub(crate) fn new(scene: &'a Scene) -> Self {
        let beams = vec![Vec::new(); scene.triangles().len()];
        let (engine, view) = (Viewer::new(), View::default());
        Self { scene, viewers: Vec::new(), beams, beam_count: 0, engine, view }
    }

    /// Adds a viewer and gives its number.
    pub(crate) fn add(&mut self, from: Point, budget: &mut Budget) -> Result<u32, Error> {
        self.look(from, budget)?;
        Ok(self.keep())
    }

    /// Finds what a point sees; [`Self::keep`] then makes it a viewer.
    pub(crate) fn look(&mut self, from: Point, budget: &mut Budget) -> Result<&View, Error> {
        self.look_within(from, f64::INFINITY, budget)
    }

    /// The same, less triangles that are plainly out of range.
    fn look_within(
        &mut self,
        from: Point,
        range: f64,
        budget: &mut Budget,
    ) -> Result<&View, Error> {
        if !from.is_in_range() {
            return Err(Error::Outside(from));
        }
        let (scene, view) = (self.scene, &mut self.view);
        view.beams.clear();
        (view.from, view.runs_along_an_edge) = (from, false);
        let gap = |triangle| from.distance(Bounds::of(corners(scene, triangle)).clamp(from));
        let looked = self.engine.beams_while(scene, from, |beam| {
            // The margin is for the rounding of the distance.
            let is_near = range.is_infinite() || gap(beam.triangle as usize) <= range * 1.000_001;
            if is_near {
                view.record(scene, beam);
            }
            is_near
        });
        looked.map_err(|_| Error::Outside(from))?;
        budget.spend(3 * BEAM_STEPS * view.beams.len());
        Ok(view)
    }

    pub(crate) fn keep(&mut self) -> u32 {
        let viewer = self.viewers.len() as u32;
        self.viewers.push(self.view.from);
        for &(triangle, grazed) in &self.view.beams {
            let beams = &mut self.beams[triangle as usize];
            // A triangle that holds the viewer is reported once for each edge.
            if !beams.last().is_some_and(|last| last.viewer == viewer && last.is_whole()) {
                beams.push(Beam { viewer, grazed });
            }
        }
        self.beam_count += self.view.beams.len();
        viewer
    }

    pub(crate) fn corners(&self, triangle: usize) -> [Point; 3] {
        corners(self.scene, triangle)
    }

    pub(crate) fn cell(&self, triangle: usize) -> Cell {
        let border = |k: usize| match self.scene.adjacency()[3 * triangle + k] {
            NO_TWIN => Border::Wall,
            _ => Border::Diagonal,
        };
        Cell::triangle(self.corners(triangle), [0, 1, 2].map(border))
    }

    /// The sides of a beam that cut its triangle, numbered, each with the light on its left.
    #[inline]
    pub(crate) fn sides(&self, beam: Beam) -> impl Iterator<Item = (usize, Line)> + Clone {
        (0..2).filter(move |&side| beam.grazed[side] != OPEN).map(move |side| {
            let grazed = self.scene.vertices()[beam.grazed[side] as usize];
            (side, beam_side(self.viewers[beam.viewer as usize], grazed, side))
        })
    }

    /// Whether the closed beam holds a point of its triangle.
    pub(crate) fn reaches(&self, beam: Beam, point: Point) -> bool {
        self.sides(beam).all(|(_, line)| line.side(point).is_ge())
    }

    /// Whether one of the `viewers` sees a point that lies inside `triangle`.
    pub(crate) fn is_seen(&self, point: Point, triangle: usize, viewers: Range<u32>) -> bool {
        self.beams[triangle]
            .iter()
            .any(|&beam| viewers.contains(&beam.viewer) && self.reaches(beam, point))
    }

    /// How a beam lies on the interior of a cell of its triangle.
    #[inline]
    pub(crate) fn overlap(&self, beam: Beam, cell: &Cell) -> Overlap {
        let mut overlap = Overlap::All;
        for (side, line) in self.sides(beam) {
            match cell.side(line) {
                Side::Right => return Overlap::None,
                Side::Both => overlap = Overlap::Cut(side, line),
                Side::Left => {}
            }
        }
        overlap
    }
}

#[inline]
fn beam_side(from: Point, to: Point, side: usize) -> Line {
    if side == 0 { Line::new(from, to) } else { Line::new(to, from) }
}

impl View {
    fn record(&mut self, scene: &Scene, beam: polysect_visibility::Beam) {
        let (triangle, mut grazed) = (beam.triangle, [beam.right, beam.left]);
        let corners = corners(scene, triangle as usize);
        let holds_origin = holds_origin(scene, beam, self.from);
        if holds_origin {
            self.origin_triangle = triangle as usize;
        }
        for (side, vertex) in grazed.iter_mut().enumerate() {
            let line = beam_side(self.from, scene.vertices()[*vertex as usize], side);
            let sides = corners.map(|corner| line.side(corner));
            self.runs_along_an_edge |= sides.iter().filter(|side| side.is_eq()).count() > 1;
            if holds_origin || sides.iter().all(|side| side.is_ge()) {
                *vertex = OPEN;
            }
        }
        self.beams.push((triangle, grazed));
    }
}

#[inline]
pub(crate) fn corners(scene: &Scene, triangle: usize) -> [Point; 3] {
    scene.triangles().as_slice()[triangle].map(|vertex| scene.vertices()[vertex as usize])
}

/// Whether a beam starts in its own triangle.
#[inline]
pub(crate) fn holds_origin(scene: &Scene, beam: polysect_visibility::Beam, origin: Point) -> bool {
    let vertices = scene.triangles().as_slice()[beam.triangle as usize];
    let corners = corners(scene, beam.triangle as usize);
    [beam.right, beam.left].iter().all(|vertex| vertices.contains(vertex))
        && (0..3).all(|k| turn(corners[k], corners[(k + 1) % 3], origin) >= 0.0)
}

pub(crate) fn triangle_areas(scene: &Scene) -> impl Iterator<Item = f64> {
    let triangles = (0..scene.triangles().len()).map(|triangle| corners(scene, triangle));
    triangles.map(|[a, b, c]| turn(a, b, c) / 2.0)
}

/// Each wall, with the interior on its left.
pub(crate) fn walls(scene: &Scene) -> impl Iterator<Item = Line> {
    let indices = scene.triangles().indices();
    let start = |side: SideId| scene.vertices()[indices[side.index()] as usize];
    let sides = (0..indices.len() as u32).map(SideId);
    let boundary = sides.filter(|side| scene.adjacency()[side.index()] == NO_TWIN);
    boundary.map(move |side| Line::new(start(side), start(side.next())))
}
