//! The mesh with its coordinates, and the insertion of a vertex (Bowyer and Watson).
//!
//! The cavity of a point is the triangles whose circumcircles hold it. It is found before anything
//! changes, so a point that turns out badly can be given up at no further cost.

use alloc::vec::Vec;

use polysect_dcel::{FaceId, NO_TWIN, SideId, TriangleMesh, VertexId};
use polysect_predicates::{in_circle, turn};

use crate::Point;

/// In `hosts`, a vertex on no segment; in `lines`, a side on no inner line.
pub(crate) const NONE: u32 = u32::MAX;

/// A constrained Delaunay triangulation. A side is *fixed* on the boundary and on inner lines.
#[derive(Clone, Debug, Default)]
pub(crate) struct Triangulation {
    pub(crate) mesh: TriangleMesh,
    pub(crate) points: Vec<Point>,
    /// The inner line that each side lies on. Empty if there are no inner lines.
    pub(crate) lines: Vec<u32>,
}

impl Triangulation {
    #[inline(always)]
    pub(crate) fn point(&self, vertex: u32) -> Point {
        self.points[vertex as usize]
    }

    #[inline(always)]
    pub(crate) fn ends(&self, side: SideId) -> [Point; 2] {
        self.mesh.ends(side).map(|vertex| self.point(vertex))
    }

    #[inline(always)]
    pub(crate) fn apex(&self, side: SideId) -> Point {
        self.point(self.mesh.apex(side).0)
    }

    #[inline(always)]
    pub(crate) fn line(&self, side: SideId) -> u32 {
        self.lines.get(side.index()).copied().unwrap_or(NONE)
    }

    /// The twin of a side that is not fixed.
    #[inline(always)]
    pub(crate) fn through(&self, side: SideId) -> Option<SideId> {
        self.mesh.across(side).filter(|_| self.line(side) == NONE)
    }
}

/// Why a point cannot be inserted.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Obstacle {
    /// The point is behind this fixed side, or too near it.
    Side(SideId),
    /// Rounding has put the point where not all new triangles would be counter-clockwise.
    Rounding,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Cavity {
    point: Point,
    /// The triangles that go; after [`Self::fill`], those that have come.
    pub(crate) faces: Vec<FaceId>,
    /// The outline, counter-clockwise: the ends and the twin of each side.
    pub(crate) rim: Vec<[u32; 3]>,
    /// Sides still to be looked at, the next one last.
    pending: Vec<SideId>,
    /// The ends of the side that is split, and its inner line.
    split: Option<([u32; 2], u32)>,
}

impl Cavity {
    /// Finds the cavity of a point in the circumcircle of `face`. A fixed side is an obstacle if
    /// the point sees it at an angle whose cotangent is below `flatness`, which is negative.
    #[inline]
    pub(crate) fn open(
        &mut self,
        all: &Triangulation,
        face: FaceId,
        point: Point,
        flatness: f64,
    ) -> Result<(), Obstacle> {
        self.start(point, None);
        let [first, second, third] = SideId::of(face);
        self.faces.push(face);
        self.pending.extend([third, second, first]);
        self.spread(all, flatness)
    }

    /// Finds the cavity of a point that lies on a side, to within rounding.
    #[inline]
    pub(crate) fn open_on(
        &mut self,
        all: &Triangulation,
        side: SideId,
        point: Point,
    ) -> Result<(), Obstacle> {
        self.start(point, Some((all.mesh.ends(side), all.line(side))));
        for side in all.mesh.across(side).into_iter().chain([side]) {
            self.enter(side);
        }
        self.spread(all, f64::MIN).map_err(|_| Obstacle::Rounding)
    }

    fn start(&mut self, point: Point, split: Option<([u32; 2], u32)>) {
        (self.point, self.split) = (point, split);
        self.faces.clear();
        self.rim.clear();
        self.pending.clear();
    }

    #[inline(always)]
    fn enter(&mut self, side: SideId) {
        self.faces.push(side.face());
        self.pending.extend([side.previous(), side.next()]);
    }

    /// Every side that is crossed or kept has the point on its left, so the search fans out from
    /// the point, and the new triangles are counter-clockwise.
    #[inline]
    fn spread(&mut self, all: &Triangulation, flatness: f64) -> Result<(), Obstacle> {
        let (x, mut obstacle) = (self.point, None);
        while let Some(side) = self.pending.pop() {
            let [from, to] = all.mesh.ends(side);
            let (a, b) = (all.point(from), all.point(to));
            let twin = all.through(side);
            if let Some(twin) = twin
                && in_circle(b, a, all.apex(twin), x) > 0.0
            {
                if self.faces.len() > all.mesh.triangles().len() {
                    return Err(Obstacle::Rounding);
                }
                self.enter(twin);
                continue;
            }
            let height = turn(a, b, x);
            if twin.is_none() && (height <= 0.0 || (a - x).dot(b - x) < flatness * height) {
                return Err(Obstacle::Side(side));
            } else if height <= 0.0 {
                obstacle = Some(Obstacle::Rounding);
            }
            self.rim.push([from, to, all.mesh.twins()[side.index()]]);
        }
        obstacle.map_or(Ok(()), Err)
    }

    /// The squared length of the shortest edge that the point would get.
    pub(crate) fn clearance(&self, all: &Triangulation) -> f64 {
        let gaps =
            self.rim.iter().flat_map(|side| &side[..2]).map(|&end| all.point(end) - self.point);
        gaps.map(|gap| gap.dot(gap)).fold(f64::INFINITY, f64::min)
    }

    /// Inserts the point whose cavity was found last.
    #[inline]
    pub(crate) fn fill(&mut self, all: &mut Triangulation) -> u32 {
        let vertex = all.points.len() as u32;
        all.points.push(self.point);
        all.mesh.fill_cavity(&mut self.faces, &self.rim, VertexId(vertex));
        if !all.lines.is_empty() {
            all.lines.resize(all.mesh.twins().len(), NONE);
            let (ends, line) = self.split.unwrap_or(([NONE; 2], NONE));
            let spoke = |end: u32| if ends.contains(&end) { line } else { NONE };
            for (face, &[from, to, twin]) in self.faces.iter().zip(&self.rim) {
                let outer = if twin == NO_TWIN { NONE } else { all.lines[twin as usize] };
                all.lines[3 * face.index()..][..3].copy_from_slice(&[
                    outer,
                    spoke(to),
                    spoke(from),
                ]);
            }
        }
        vertex
    }
}
