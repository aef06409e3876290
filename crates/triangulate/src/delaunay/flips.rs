//! Lawson's flips, in an order that needs few tests.
//!
//! A Delaunay patch grows over the dual graph, one triangle at a time. A triangle that meets the
//! patch along one side brings one new corner, so as in incremental insertion only the edges that
//! face that corner can be wrong: two new suspects for each flip, not four.

use alloc::vec::Vec;

use polysect_dcel::{FaceId, Flip, Flipper, SideId, TriangleMesh, VertexId};
use polysect_predicates::in_circle;

use crate::{Point, Triangles};

/// The triangles reached so far. Every diagonal between two of them is Delaunay, or a suspect.
#[derive(Clone, Debug, Default)]
struct Patch {
    mesh: TriangleMesh,
    has_triangle: Vec<bool>,
}

impl Patch {
    /// Takes in the triangle of a side, and says whether it is new to the patch.
    #[inline(always)]
    fn claim(&mut self, side: SideId) -> bool {
        !core::mem::replace(&mut self.has_triangle[side.face().index()], true)
    }

    /// Whether the triangle beyond a side is in the patch; none on the boundary.
    #[inline(always)]
    fn has_beyond(&self, side: SideId) -> Option<bool> {
        self.has_triangle.get(self.twin(side).face().index()).copied()
    }

    #[inline(always)]
    fn twin(&self, side: SideId) -> SideId {
        SideId(self.mesh.twins()[side.index()])
    }
}

impl Flip for Patch {
    type Edge = SideId;

    #[inline(always)]
    fn quadrilateral(&self, ab: SideId) -> Option<[VertexId; 4]> {
        if self.has_beyond(ab)? { self.mesh.quadrilateral(ab) } else { None }
    }

    #[inline(always)]
    fn flip(&mut self, ab: SideId) -> [SideId; 4] {
        self.mesh.flip(ab)
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Flips {
    patch: Patch,
    flipper: Flipper<SideId>,
    /// Sides that face the patch from outside. Flips do not rename them.
    frontier: Vec<SideId>,
}

impl Flips {
    /// Flips until every diagonal is Delaunay. Returns false if the budget runs out first.
    pub(super) fn run(
        &mut self,
        points: &[Point],
        triangles: &mut Triangles,
        budget: usize,
    ) -> bool {
        self.patch.has_triangle.clear();
        self.patch.has_triangle.resize(triangles.len(), false);
        self.patch.mesh.load(core::mem::take(triangles));
        let is_done = self.grow(points, budget);
        *triangles = self.patch.mesh.take_triangles();
        is_done
    }

    fn grow(&mut self, points: &[Point], mut budget: usize) -> bool {
        let Self { patch, flipper, frontier } = self;
        frontier.clear();
        for seed in (0..patch.has_triangle.len() as u32).map(FaceId).map(SideId::of) {
            if !patch.claim(seed[0]) {
                continue;
            }
            frontier.extend(seed.into_iter().filter_map(|side| patch.mesh.across(side)));
            while let Some(ab) = frontier.pop() {
                if !patch.claim(ab) {
                    continue;
                }
                let mut closes_a_cycle = false;
                for side in [ab.next(), ab.previous()] {
                    match patch.has_beyond(side) {
                        Some(true) => closes_a_cycle = true,
                        Some(false) => frontier.push(patch.twin(side)),
                        None => {}
                    }
                }
                // The one triangle that closes the patch around a hole brings no new corner.
                let is_within_budget = if closes_a_cycle {
                    flipper.suspects.extend([ab, ab.next(), ab.previous()]);
                    flipper.flip_all(patch, &mut budget, |_, _, four| is_wrong(points, four))
                } else {
                    flipper.flip_facing(patch, ab, &mut budget, |_, _, four| is_wrong(points, four))
                };
                if !is_within_budget {
                    return false;
                }
            }
        }
        true
    }
}

#[inline(always)]
fn is_wrong(points: &[Point], [a, b, c, d]: [VertexId; 4]) -> bool {
    in_circle(points[a.index()], points[b.index()], points[c.index()], points[d.index()]) > 0.0
}
