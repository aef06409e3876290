//! The half-edge structure. It knows no coordinates.

mod edit;
mod load;

use alloc::vec::Vec;
use core::iter::successors;

pub(crate) use self::load::check_sides;
use crate::{FaceId, HalfEdgeId, VertexId};

/// Pieces that do not fit together as faces.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SubdivisionError {
    /// This piece has fewer than three vertices, or an edge from a vertex to itself.
    #[error("piece {0} has fewer than three vertices or repeats one")]
    DegeneratePiece(usize),
    /// Two pieces run along the edge between these vertices in the same direction.
    #[error("two pieces lie on the same side of the edge from vertex {0} to vertex {1}")]
    SharedSide(u32, u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct HalfEdge {
    origin: VertexId,
    next: HalfEdgeId,
    previous: HalfEdgeId,
    /// The number of a face, or one of the three marks below. Their order lets one comparison
    /// tell whether a half-edge is inside.
    face: u32,
}

const UNNUMBERED: u32 = u32::MAX - 2;
const REMOVED: u32 = u32::MAX - 1;
const OUTSIDE: u32 = u32::MAX;

impl HalfEdge {
    const REMOVED: Self =
        Self { origin: VertexId(0), next: HalfEdgeId(0), previous: HalfEdgeId(0), face: REMOVED };
}

/// A decomposition as a doubly connected edge list, which can be edited.
///
/// The outer sides of the boundary edges are half-edges too, with no face. They follow each other
/// around the pieces, so where rings touch, turning about the vertex stays on one side of the touch.
///
/// An edit takes O(1) unless it says otherwise, because it does not number the faces anew. After
/// edits, call [`Self::number_faces`] before any method that takes or gives a [`FaceId`]. Those
/// panic otherwise, as all methods do when given a handle that the subdivision does not have.
///
/// ```
/// use polysect_dcel::{FaceId, Pieces, Subdivision};
///
/// let mut square = Subdivision::from_pieces(&Pieces::from_iter([[0, 1, 2, 3]]))?;
/// let sides: Vec<_> = square.edges_of(FaceId(0)).collect();
/// square.insert_diagonal(sides[0], sides[2]);
/// square.number_faces();
/// assert!(square.neighbours(FaceId(0)).eq([FaceId(1)]));
/// # Ok::<(), polysect_dcel::SubdivisionError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Subdivision {
    half_edges: Vec<HalfEdge>,
    faces: Vec<HalfEdgeId>,
    is_edited: bool,
    corners: Vec<HalfEdgeId>,
    boundary: Vec<HalfEdgeId>,
    /// Tables that loading needs. Empty at other times.
    scratch: Vec<u32>,
    targets: Vec<VertexId>,
}

impl Subdivision {
    /// All faces.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = FaceId> + use<> {
        (0..self.numbered().faces.len() as u32).map(FaceId)
    }

    /// All half-edges: twice as many as there are edges, removed ones included.
    #[inline]
    pub fn half_edges(&self) -> impl ExactSizeIterator<Item = HalfEdgeId> + use<> {
        (0..self.half_edges.len() as u32).map(HalfEdgeId)
    }

    /// Replaces `diagonals` with one half of each diagonal.
    pub fn list_diagonals(&self, diagonals: &mut Vec<HalfEdgeId>) {
        let pairs = self.half_edges.as_chunks().0;
        diagonals.resize(pairs.len(), HalfEdgeId(0));
        let mut count = 0;
        // Always written and sometimes kept, as a branch would be a coin toss.
        for ([one, other], odd) in pairs.iter().zip((1..).step_by(2)) {
            diagonals[count] = HalfEdgeId(odd);
            count += usize::from(one.face.max(other.face) < REMOVED);
        }
        diagonals.truncate(count);
    }

    /// The vertex that a half-edge leaves.
    #[inline]
    pub fn origin(&self, edge: HalfEdgeId) -> VertexId {
        self.half_edges[edge.index()].origin
    }

    /// The vertex that a half-edge reaches.
    #[inline]
    pub fn target(&self, edge: HalfEdgeId) -> VertexId {
        self.origin(edge.twin())
    }

    /// The half-edge that follows around the same face.
    #[inline]
    pub fn next(&self, edge: HalfEdgeId) -> HalfEdgeId {
        self.half_edges[edge.index()].next
    }

    /// The half-edge that comes before around the same face.
    #[inline]
    pub fn previous(&self, edge: HalfEdgeId) -> HalfEdgeId {
        self.half_edges[edge.index()].previous
    }

    /// The twin of a half-edge, if a face lies on that side.
    #[inline]
    pub fn across(&self, edge: HalfEdgeId) -> Option<HalfEdgeId> {
        self.is_inside(edge.twin()).then_some(edge.twin())
    }

    /// The face on a half-edge's left; none outside the polygon.
    #[inline]
    pub fn face(&self, edge: HalfEdgeId) -> Option<FaceId> {
        self.is_inside(edge).then(|| FaceId(self.numbered().half_edges[edge.index()].face))
    }

    /// Whether the half-edge has a face on its left: it is neither outside nor removed.
    #[inline]
    pub fn is_inside(&self, edge: HalfEdgeId) -> bool {
        self.half_edges[edge.index()].face < REMOVED
    }

    /// Whether the edge has been removed. Its vertices and links mean nothing then.
    #[inline]
    pub fn is_removed(&self, edge: HalfEdgeId) -> bool {
        self.half_edges[edge.index()].face == REMOVED
    }

    /// Whether the edge has a face on both sides.
    #[inline]
    pub fn is_diagonal(&self, edge: HalfEdgeId) -> bool {
        self.is_inside(edge) & self.is_inside(edge.twin())
    }

    /// Whether the edge lies on the polygon's boundary.
    #[inline]
    pub fn is_wall(&self, edge: HalfEdgeId) -> bool {
        self.is_inside(edge) != self.is_inside(edge.twin())
    }

    /// For the inner half of a boundary edge, that of the boundary edge which ends at its origin.
    #[inline]
    pub fn boundary_before(&self, edge: HalfEdgeId) -> HalfEdgeId {
        self.next(edge.twin()).twin()
    }

    /// The half-edges around a face, counter-clockwise from the piece's first vertex.
    pub fn edges_of(&self, face: FaceId) -> impl Iterator<Item = HalfEdgeId> {
        self.cycle(self.numbered().faces[face.index()])
    }

    /// The half-edges around the face of `first`, from it on.
    #[inline]
    pub fn cycle(&self, first: HalfEdgeId) -> impl Iterator<Item = HalfEdgeId> + Clone {
        successors(Some(first), move |&edge| Some(self.next(edge)).filter(|&next| next != first))
    }

    /// The half-edges that leave the same vertex as `first`, counter-clockwise from it.
    #[inline]
    pub fn edges_around(&self, first: HalfEdgeId) -> impl Iterator<Item = HalfEdgeId> {
        successors(Some(first), move |&edge| {
            Some(self.previous(edge).twin()).filter(|&next| next != first)
        })
    }

    /// [`Self::edges_around`], up to the boundary.
    #[inline]
    pub fn fan(&self, first: HalfEdgeId) -> impl Iterator<Item = HalfEdgeId> {
        self.edges_around(first).take_while(|&edge| self.is_inside(edge))
    }

    /// The face beyond each diagonal of a face.
    pub fn neighbours(&self, face: FaceId) -> impl Iterator<Item = FaceId> {
        self.edges_of(face).filter_map(|edge| self.face(edge.twin()))
    }

    #[inline]
    fn numbered(&self) -> &Self {
        assert!(!self.is_edited, "call number_faces after editing a subdivision");
        self
    }

    /// The outer half-edge that is met by turning counter-clockwise from a boundary edge.
    fn outside_after(&self, mut leaving: HalfEdgeId) -> HalfEdgeId {
        while self.is_inside(leaving) {
            leaving = self.previous(leaving).twin();
        }
        leaving
    }

    #[inline]
    fn link(&mut self, edge: HalfEdgeId, next: HalfEdgeId) {
        self.half_edges[edge.index()].next = next;
        self.half_edges[next.index()].previous = edge;
    }
}
