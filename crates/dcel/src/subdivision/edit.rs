//! The edits of a subdivision. A half-edge also stands for the corner of its face at its origin.

use core::hint::select_unpredictable;

use super::{HalfEdge, OUTSIDE, REMOVED, Subdivision, UNNUMBERED};
use crate::{Flip, HalfEdgeId, VertexId};

impl Subdivision {
    /// Splits a face between the origins of two of its half-edges. Returns the half of the new
    /// diagonal that leaves the origin of `from`, and is followed by `to`.
    #[inline]
    pub fn insert_diagonal(&mut self, from: HalfEdgeId, to: HalfEdgeId) -> HalfEdgeId {
        let edge = self.push_edge();
        self.restore_diagonal(edge, from, to);
        edge
    }

    /// [`Self::insert_diagonal`] under the name of an edge that was removed.
    #[inline]
    pub fn restore_diagonal(&mut self, edge: HalfEdgeId, from: HalfEdgeId, to: HalfEdgeId) {
        let (start, end) = (self.half_edges[from.index()], self.half_edges[to.index()]);
        for (half, corner, next) in [(edge, start, to), (edge.twin(), end, from)] {
            self.half_edges[half.index()] = HalfEdge { next, ..corner };
            self.half_edges[corner.previous.index()].next = half;
            self.half_edges[next.index()].previous = half;
        }
        self.is_edited = true;
    }

    /// Merges the two faces of a diagonal. The other half-edges keep their names.
    #[inline]
    pub fn remove_diagonal(&mut self, edge: HalfEdgeId) {
        self.remove_diagonal_if(edge, true);
    }

    /// [`Self::remove_diagonal`] with no branch, for where the condition is a coin toss.
    #[inline(always)]
    pub fn remove_diagonal_if(&mut self, edge: HalfEdgeId, goes: bool) {
        let all = &mut self.half_edges[..];
        let (one, other) = (all[edge.index()], all[edge.twin().index()]);
        for (half, own, across) in [(edge, one, other), (edge.twin(), other, one)] {
            all[own.previous.index()].next = select_unpredictable(goes, across.next, half);
            all[own.next.index()].previous = select_unpredictable(goes, across.previous, half);
            all[half.index()].face = select_unpredictable(goes, REMOVED, own.face);
        }
        self.is_edited |= goes;
    }

    /// Moves a diagonal to two other corners of the union of its faces, as
    /// [`Self::insert_diagonal`] would place it.
    #[inline]
    pub fn move_diagonal(&mut self, edge: HalfEdgeId, from: HalfEdgeId, to: HalfEdgeId) {
        self.remove_diagonal(edge);
        self.restore_diagonal(edge, from, to);
    }

    /// Puts a new vertex in an edge. The half-edge keeps its origin and now ends at the vertex.
    /// Returns the rest of it, which leaves the vertex.
    pub fn split_edge(&mut self, edge: HalfEdgeId, vertex: VertexId) -> HalfEdgeId {
        let (rest, twin) = (self.push_edge(), edge.twin());
        self.rename(twin, rest.twin());
        self.half_edges[rest.index()] =
            HalfEdge { origin: vertex, ..self.half_edges[edge.index()] };
        self.half_edges[twin.index()].origin = vertex;
        for (first, second) in [(edge, rest), (rest.twin(), twin)] {
            self.link(second, self.next(first));
            self.link(first, second);
        }
        rest
    }

    /// Joins a new vertex to every corner of the face of `edge`, in O(corners). Returns the
    /// half-edge from the vertex to the origin of `edge`.
    pub fn split_face(&mut self, edge: HalfEdgeId, vertex: VertexId) -> HalfEdgeId {
        let (spoke, corner) = (self.push_edge(), self.half_edges[edge.index()]);
        self.half_edges[spoke.index()] = HalfEdge { origin: vertex, ..corner };
        self.half_edges[spoke.twin().index()] = corner;
        for (from, to) in [(corner.previous, spoke.twin()), (spoke.twin(), spoke), (spoke, edge)] {
            self.link(from, to);
        }
        let (mut last, mut side) = (spoke, self.next(edge));
        while side != spoke.twin() {
            last = self.insert_diagonal(last, side);
            side = self.next(side);
        }
        spoke
    }

    /// Turns a diagonal into two boundary edges, in O(edges at its ends). The half-edge keeps its
    /// name. Returns the new name of its twin.
    pub fn cut_open(&mut self, edge: HalfEdgeId) -> HalfEdgeId {
        let other = self.push_edge();
        self.rename(edge.twin(), other);
        for (inner, opposite) in [(edge, other), (other, edge)] {
            self.half_edges[inner.twin().index()] =
                HalfEdge { face: OUTSIDE, ..self.half_edges[opposite.index()] };
        }
        for inner in [edge, other] {
            self.link(inner.twin(), self.outside_after(inner));
            let mut arriving = inner;
            while self.is_inside(arriving) {
                arriving = self.next(arriving).twin();
            }
            self.link(arriving, inner.twin());
        }
        other
    }

    /// Numbers the faces afresh after edits, in the order of their least half-edges. O(n).
    pub fn number_faces(&mut self) {
        self.faces.clear();
        for half in &mut self.half_edges {
            half.face = half.face.max(UNNUMBERED);
        }
        for first in self.half_edges() {
            let (face, mut edge) = (self.faces.len() as u32, first);
            self.faces.extend((self.half_edges[edge.index()].face == UNNUMBERED).then_some(first));
            while self.half_edges[edge.index()].face == UNNUMBERED {
                self.half_edges[edge.index()].face = face;
                edge = self.next(edge);
            }
        }
        self.is_edited = false;
    }

    #[inline]
    fn push_edge(&mut self) -> HalfEdgeId {
        self.is_edited = true;
        self.half_edges.extend([HalfEdge::REMOVED; 2]);
        HalfEdgeId(self.half_edges.len() as u32 - 2)
    }

    /// Puts `new` in the place that `old` has in its face.
    fn rename(&mut self, old: HalfEdgeId, new: HalfEdgeId) {
        let half = self.half_edges[old.index()];
        self.half_edges[new.index()] = half;
        self.link(half.previous, new);
        self.link(new, half.next);
    }
}

/// The faces on both sides of the diagonal must be triangles.
impl Flip for Subdivision {
    type Edge = HalfEdgeId;

    #[inline(always)]
    fn quadrilateral(&self, ab: HalfEdgeId) -> Option<[VertexId; 4]> {
        let corners = || [ab, ab.twin(), self.previous(ab), self.previous(ab.twin())];
        self.is_diagonal(ab).then(|| corners().map(|edge| self.origin(edge)))
    }

    /// All half-edges keep their names, and ab becomes dc. Returns ca, db, bc and ad.
    #[inline(always)]
    fn flip(&mut self, ab: HalfEdgeId) -> [HalfEdgeId; 4] {
        let (ca, db) = (self.previous(ab), self.previous(ab.twin()));
        let sides = [ca, db, self.next(ab), self.next(ab.twin())];
        self.move_diagonal(ab, db, ca);
        sides
    }
}
