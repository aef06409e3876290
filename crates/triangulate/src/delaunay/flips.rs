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
    /// By side and not by triangle, which saves a division before each test.
    has_side: Vec<bool>,
}

impl Patch {
    /// Takes in the triangle of a side, and says whether it is new to the patch.
    #[inline(always)]
    fn claim(&mut self, side: SideId) -> bool {
        let marks = &mut self.has_side.as_chunks_mut().0[side.face().index()];
        !core::mem::replace(marks, [true; 3])[0]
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
        let (mesh, ba) = (&self.mesh, self.twin(ab));
        self.has_side
            .get(ba.index())?
            .then(|| [mesh.origin(ab), mesh.origin(ba), mesh.apex(ab), mesh.apex(ba)])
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
        if is_delaunay_pair(points, triangles.as_slice()) {
            return true;
        }
        self.patch.has_side.clear();
        self.patch.has_side.resize(3 * triangles.len(), false);
        self.patch.mesh.load(core::mem::take(triangles));
        let is_done = self.grow(points, budget);
        *triangles = self.patch.mesh.take_triangles();
        is_done
    }

    fn grow(&mut self, points: &[Point], mut budget: usize) -> bool {
        let Self { patch, flipper, frontier } = self;
        frontier.clear();
        for seed in (0..patch.mesh.triangles().len() as u32).map(FaceId).map(SideId::of) {
            if !patch.claim(seed[0]) {
                continue;
            }
            frontier.extend(seed.into_iter().filter_map(|side| patch.mesh.across(side)));
            while let Some(ab) = frontier.pop() {
                if !patch.claim(ab) {
                    continue;
                }
                let mut closes_a_cycle = false;
                for twin in [patch.twin(ab.next()), patch.twin(ab.previous())] {
                    match patch.has_side.get(twin.index()) {
                        Some(true) => closes_a_cycle = true,
                        Some(false) => frontier.push(twin),
                        None => {}
                    }
                }
                let is_within_budget = if closes_a_cycle {
                    flip_around(flipper, patch, points, ab, &mut budget)
                } else {
                    let c = points[patch.mesh.apex(ab).index()];
                    flipper.flip_facing(patch, ab, &mut budget, |_, _, [a, b, _, d]| {
                        in_circle(points[a.index()], points[b.index()], c, points[d.index()]) > 0.0
                    })
                };
                if !is_within_budget {
                    return false;
                }
            }
        }
        true
    }
}

/// For the one triangle that closes the patch around a hole, and so brings no new corner.
#[cold]
#[inline(never)]
fn flip_around(
    flipper: &mut Flipper<SideId>,
    patch: &mut Patch,
    points: &[Point],
    ab: SideId,
    budget: &mut usize,
) -> bool {
    flipper.suspects.extend([ab, ab.next(), ab.previous()]);
    flipper.flip_all(patch, budget, |_, _, corners| {
        let [a, b, c, d] = corners.map(|corner| points[corner.index()]);
        in_circle(a, b, c, d) > 0.0
    })
}

/// Most polygons of a map are quadrilaterals, which need no mesh unless their diagonal is wrong.
#[inline]
fn is_delaunay_pair(points: &[Point], triangles: &[[u32; 3]]) -> bool {
    let &[[a, b, c], other] = triangles else { return false };
    let point = |vertex: u32| points[vertex as usize];
    let apex = other.into_iter().find(|vertex| ![a, b, c].contains(vertex));
    apex.is_some_and(|d| in_circle(point(a), point(b), point(c), point(d)) <= 0.0)
}
