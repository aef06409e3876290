//! The subdivision that every method edits, from triangles to convex faces, with its coordinates.
//!
//! A half-edge also stands for the corner of its face at its origin. A *boundary edge* is always
//! given by its inner half.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::{Deref, DerefMut};

use polysect_dcel::{HalfEdgeId, Pieces, Point, Polygon, Subdivision, Triangles, VertexId};
use polysect_predicates::turn;

use crate::geometry::is_convex;

/// No vertex, piece or entry.
pub(crate) const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    /// The boundary makes no reflex angle at the vertex, or no face uses it.
    Plain,
    /// The boundary makes a reflex angle there.
    Notch,
    /// It is not on the boundary, so it needs at least two diagonals.
    Steiner,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Faces {
    subdivision: Subdivision,
    points: Vec<Point>,
    roles: Vec<Role>,
    lower_bound: usize,
}

impl Deref for Faces {
    type Target = Subdivision;

    #[inline(always)]
    fn deref(&self) -> &Subdivision {
        &self.subdivision
    }
}

impl DerefMut for Faces {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Subdivision {
        &mut self.subdivision
    }
}

impl Faces {
    /// Starts again from a triangulation.
    pub(crate) fn load(&mut self, polygon: &Polygon, triangles: &Triangles) {
        self.subdivision.load_triangles(triangles);
        self.survey([polygon.points(), triangles.new_vertices()], triangles.indices());
    }

    /// Starts again from pieces of any shape.
    pub(crate) fn load_parts(&mut self, polygon: &Polygon, pieces: &Pieces) {
        self.subdivision.load_pieces(pieces);
        self.survey([polygon.points(), pieces.new_vertices()], pieces.indices());
    }

    /// Takes the coordinates, and finds the role of each vertex.
    fn survey(&mut self, points: [&[Point]; 2], used: &[u32]) {
        self.points.clear();
        points.into_iter().for_each(|points| self.points.extend_from_slice(points));
        let mut roles = core::mem::take(&mut self.roles);
        roles.clear();
        roles.resize(self.points.len(), Role::Plain);
        used.iter().for_each(|&vertex| roles[vertex as usize] = Role::Steiner);
        let mut notches = 0_usize;
        for &edge in self.loaded_boundary() {
            let before = self.tail(self.boundary_before(edge));
            let is_notch = !is_convex(before, self.tail(edge), self.head(edge));
            let role = &mut roles[self.origin(edge).index()];
            *role =
                select_unpredictable(is_notch | (*role == Role::Notch), Role::Notch, Role::Plain);
            notches += usize::from(is_notch);
        }
        let steiner_points = roles.iter().filter(|&&role| role == Role::Steiner).count();
        // No edit of the diagonals changes the number of faces less that of diagonals.
        let diagonals = (used.len() - self.loaded_boundary().len()) / 2;
        self.lower_bound =
            (notches.div_ceil(2) + steiner_points + self.faces().len()).saturating_sub(diagonals);
        self.roles = roles;
    }

    /// A count that no convex partition goes below: a diagonal has two ends, a notch needs one
    /// and a Steiner point two.
    pub(crate) fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// The half-edges that have been added since loading, inner and outer.
    pub(crate) fn added_edges(&self) -> impl Iterator<Item = HalfEdgeId> + use<> {
        self.half_edges().skip(self.loaded_corners().len() + self.loaded_boundary().len())
    }

    /// A vertex that is not on the boundary, if there is one.
    pub(crate) fn steiner_point(&self) -> Option<Point> {
        self.roles.iter().position(|&role| role == Role::Steiner).map(|vertex| self.points[vertex])
    }

    #[inline]
    pub(crate) fn points(&self) -> &[Point] {
        &self.points
    }

    /// Where a half-edge starts.
    #[inline(always)]
    pub(crate) fn tail(&self, edge: HalfEdgeId) -> Point {
        self.points[self.origin(edge).index()]
    }

    /// Where a half-edge ends.
    #[inline(always)]
    pub(crate) fn head(&self, edge: HalfEdgeId) -> Point {
        self.tail(edge.twin())
    }

    /// The corner at the origin of `edge`, between its neighbours in the face.
    #[inline(always)]
    pub(crate) fn corner(&self, edge: HalfEdgeId) -> [Point; 3] {
        [self.tail(self.previous(edge)), self.tail(edge), self.head(edge)]
    }

    /// Whether the boundary makes a reflex angle at the origin of this edge of it.
    #[inline]
    pub(crate) fn is_notch(&self, edge: HalfEdgeId) -> bool {
        !is_convex(self.tail(self.boundary_before(edge)), self.tail(edge), self.head(edge))
    }

    /// Whether the face runs straight through the origin of `edge`.
    #[inline]
    pub(crate) fn is_straight(&self, edge: HalfEdgeId) -> bool {
        let [a, b, c] = self.corner(edge);
        turn(a, b, c) == 0.0
    }

    /// Whether a vertex is known to need no diagonal.
    #[inline]
    pub(crate) fn is_plain(&self, vertex: VertexId) -> bool {
        self.roles[vertex.index()] == Role::Plain
    }

    /// Puts a new vertex in a boundary edge, and returns the edge that leaves it.
    pub(crate) fn split_boundary(&mut self, edge: HalfEdgeId, point: Point) -> HalfEdgeId {
        let vertex = VertexId(self.points.len() as u32);
        self.points.push(point);
        self.roles.push(Role::Notch);
        self.split_edge(edge, vertex)
    }
}
