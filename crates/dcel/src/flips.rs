//! Lawson's flip algorithm, for either mesh and any test.

use alloc::vec::Vec;

use crate::{SideId, VertexId};

/// A mesh in which the diagonal between two triangles can be flipped.
///
/// ```text
///       c                c
///     /   \            / | \
///    a-----b    ->    a  |  b
///     \   /            \ | /
///       d                d
/// ```
pub trait Flip {
    /// The mesh's handle of a half-edge.
    type Edge: Copy;

    /// The corners a, b, c and d round the half-edge ab, unless it is no diagonal.
    fn quadrilateral(&self, ab: Self::Edge) -> Option<[VertexId; 4]>;

    /// Replaces the diagonal ab by cd, and returns the four sides of the quadrilateral.
    fn flip(&mut self, ab: Self::Edge) -> [Self::Edge; 4];
}

/// Lawson's algorithm: flips each suspect that fails a test, and then suspects the edges round it.
///
/// The test gets the mesh, the half-edge and its [quadrilateral](Flip::quadrilateral). It must
/// refuse a quadrilateral that is not convex, as the in-circle test does.
#[derive(Clone, Debug)]
pub struct Flipper<Edge> {
    /// The half-edges still to be tested, the last one first.
    pub suspects: Vec<Edge>,
}

impl<Edge> Default for Flipper<Edge> {
    fn default() -> Self {
        Self { suspects: Vec::new() }
    }
}

impl<Edge: Copy> Flipper<Edge> {
    /// Flips until no suspect is left, and takes one from `budget` for each flip. Returns false,
    /// and drops the suspects, if the budget does not suffice.
    #[inline]
    pub fn flip_all<M: Flip<Edge = Edge>>(
        &mut self,
        mesh: &mut M,
        budget: &mut usize,
        must_flip: impl FnMut(&M, Edge, [VertexId; 4]) -> bool,
    ) -> bool {
        let Some(first) = self.suspects.pop() else { return true };
        self.run(mesh, first, budget, must_flip, |suspects, [first, second, third, last]| {
            suspects.extend([first, second, third]);
            last
        })
    }

    /// `spread` stacks the new suspects, but for the one to be tested next, which it returns.
    #[inline(always)]
    fn run<M: Flip<Edge = Edge>>(
        &mut self,
        mesh: &mut M,
        mut edge: Edge,
        budget: &mut usize,
        mut must_flip: impl FnMut(&M, Edge, [VertexId; 4]) -> bool,
        spread: impl Fn(&mut Vec<Edge>, [Edge; 4]) -> Edge,
    ) -> bool {
        loop {
            if let Some(corners) = mesh.quadrilateral(edge)
                && must_flip(mesh, edge, corners)
            {
                if *budget == 0 {
                    self.suspects.clear();
                    return false;
                }
                *budget -= 1;
                edge = spread(&mut self.suspects, mesh.flip(edge));
            } else if let Some(suspect) = self.suspects.pop() {
                edge = suspect;
            } else {
                return true;
            }
        }
    }
}

impl Flipper<SideId> {
    /// [`Self::flip_all`] where `side` and the suspects face a vertex that has just joined a
    /// Delaunay mesh. Only edges that face it can be wrong: two new suspects a flip, not four.
    ///
    /// The mesh must return the sides of a flip as [`TriangleMesh`](crate::TriangleMesh) does.
    #[inline(always)]
    pub fn flip_facing<M: Flip<Edge = SideId>>(
        &mut self,
        mesh: &mut M,
        side: SideId,
        budget: &mut usize,
        must_flip: impl FnMut(&M, SideId, [VertexId; 4]) -> bool,
    ) -> bool {
        self.run(mesh, side, budget, must_flip, |suspects, [db, _, _, ad]| {
            suspects.push(ad);
            db
        })
    }
}
