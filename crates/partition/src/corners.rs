//! What the merges and swings need of a subdivision, so that one code serves large and small ones.

use alloc::vec::Vec;

use polysect_dcel::{Flip, HalfEdgeId, Point, VertexId};

use crate::faces::Faces;
use crate::geometry::is_convex;

/// Faces whose diagonals can be removed and moved. A half-edge also stands for the corner of its
/// face at its origin.
pub(crate) trait Corners: Flip<Edge = HalfEdgeId> {
    fn next(&self, edge: HalfEdgeId) -> HalfEdgeId;

    fn previous(&self, edge: HalfEdgeId) -> HalfEdgeId;

    fn twin(&self, edge: HalfEdgeId) -> HalfEdgeId;

    fn origin(&self, edge: HalfEdgeId) -> VertexId;

    fn point(&self, vertex: VertexId) -> Point;

    /// One more than the greatest vertex.
    fn vertex_count(&self) -> usize;

    /// Whether a vertex is known to need no diagonal.
    fn is_plain(&self, vertex: VertexId) -> bool;

    /// Whether a half-edge that had a face is still there, with a face across it.
    fn is_diagonal(&self, edge: HalfEdgeId) -> bool;

    /// Replaces `diagonals` with one half of each diagonal.
    fn list_diagonals(&self, diagonals: &mut Vec<HalfEdgeId>);

    /// Removes a diagonal or leaves it, with no branch.
    fn remove_diagonal_if(&mut self, edge: HalfEdgeId, goes: bool);

    /// Swings a diagonal about its origin to another corner of its two faces, and returns the half
    /// that now leaves that origin.
    fn swing(&mut self, edge: HalfEdgeId, target: HalfEdgeId) -> HalfEdgeId;

    /// Where a half-edge starts.
    #[inline(always)]
    fn tail(&self, edge: HalfEdgeId) -> Point {
        self.point(self.origin(edge))
    }

    /// Where a half-edge ends.
    #[inline(always)]
    fn head(&self, edge: HalfEdgeId) -> Point {
        self.tail(self.twin(edge))
    }

    /// False if the origin of `edge` is known to need no diagonal.
    #[inline(always)]
    fn may_need_diagonal(&self, edge: HalfEdgeId) -> bool {
        !self.is_plain(self.origin(edge))
    }

    /// Whether the corner at the origin of this half of a diagonal would be convex without it.
    #[inline(always)]
    fn can_spare(&self, edge: HalfEdgeId) -> bool {
        let after = self.head(self.next(self.twin(edge)));
        is_convex(self.tail(self.previous(edge)), self.tail(edge), after)
    }

    /// Whether removing a diagonal would leave a reflex angle at the origin of this half of it.
    #[inline(always)]
    fn is_essential(&self, edge: HalfEdgeId) -> bool {
        self.may_need_diagonal(edge) && !self.can_spare(edge)
    }
}

impl Flip for Faces {
    type Edge = HalfEdgeId;

    #[inline(always)]
    fn quadrilateral(&self, ab: HalfEdgeId) -> Option<[VertexId; 4]> {
        (**self).quadrilateral(ab)
    }

    #[inline(always)]
    fn flip(&mut self, ab: HalfEdgeId) -> [HalfEdgeId; 4] {
        (**self).flip(ab)
    }
}

impl Corners for Faces {
    #[inline(always)]
    fn next(&self, edge: HalfEdgeId) -> HalfEdgeId {
        (**self).next(edge)
    }

    #[inline(always)]
    fn previous(&self, edge: HalfEdgeId) -> HalfEdgeId {
        (**self).previous(edge)
    }

    #[inline(always)]
    fn twin(&self, edge: HalfEdgeId) -> HalfEdgeId {
        edge.twin()
    }

    #[inline(always)]
    fn origin(&self, edge: HalfEdgeId) -> VertexId {
        (**self).origin(edge)
    }

    #[inline(always)]
    fn point(&self, vertex: VertexId) -> Point {
        self.points()[vertex.index()]
    }

    fn vertex_count(&self) -> usize {
        self.points().len()
    }

    #[inline(always)]
    fn is_plain(&self, vertex: VertexId) -> bool {
        Faces::is_plain(self, vertex)
    }

    #[inline(always)]
    fn is_diagonal(&self, edge: HalfEdgeId) -> bool {
        self.is_inside(edge.twin())
    }

    #[inline(always)]
    fn list_diagonals(&self, diagonals: &mut Vec<HalfEdgeId>) {
        (**self).list_diagonals(diagonals);
    }

    #[inline(always)]
    fn remove_diagonal_if(&mut self, edge: HalfEdgeId, goes: bool) {
        (**self).remove_diagonal_if(edge, goes);
    }

    #[inline(always)]
    fn swing(&mut self, edge: HalfEdgeId, target: HalfEdgeId) -> HalfEdgeId {
        let after = Corners::next(self, edge.twin());
        self.move_diagonal(edge, after, target);
        edge
    }
}
