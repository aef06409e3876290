//! From flat pieces to half-edges.

use alloc::vec::Vec;

use super::{HalfEdge, OUTSIDE, Subdivision, SubdivisionError};
use crate::{HalfEdgeId, NO_TWIN, Pieces, Triangles, VertexId};

impl Subdivision {
    /// The subdivision whose faces are the pieces, in their order.
    ///
    /// # Errors
    /// If the pieces do not fit together. Those that polysect makes always do.
    pub fn from_pieces(pieces: &Pieces) -> Result<Self, SubdivisionError> {
        check_sides(pieces.iter())?;
        let mut subdivision = Self::default();
        subdivision.load_pieces(pieces);
        Ok(subdivision)
    }

    /// The subdivision whose faces are the triangles, in their order.
    ///
    /// # Errors
    /// As for [`Self::from_pieces`].
    pub fn from_triangles(triangles: &Triangles) -> Result<Self, SubdivisionError> {
        Self::from_pieces(&triangles.into())
    }

    /// Starts again from pieces that are known to fit together, as polysect's do. It takes O(n),
    /// and allocates nothing once the subdivision has grown.
    pub fn load_pieces(&mut self, pieces: &Pieces) {
        pieces.adjacency_into(&mut self.targets, &mut self.scratch);
        self.targets.clear();
        self.number_corners();
        let mut start = 0;
        for (face, piece) in (0..).zip(pieces) {
            let edges = &self.corners[start..start + piece.len()];
            start += piece.len();
            let mut previous = edges[edges.len() - 1];
            for (corner, &edge) in edges.iter().enumerate() {
                let (origin, next) = (VertexId(piece[corner]), edges[(corner + 1) % edges.len()]);
                self.half_edges[edge.index()] = HalfEdge { origin, next, previous, face };
                previous = edge;
            }
            self.faces.push(edges[0]);
        }
        self.link_outside();
    }

    /// [`Self::load_pieces`] for triangles.
    pub fn load_triangles(&mut self, triangles: &Triangles) {
        triangles.adjacency_into(&mut self.scratch);
        self.number_corners();
        let (sides, half_edges) = (self.corners.as_chunks().0, &mut self.half_edges[..]);
        for ((&[ab, bc, ca], &[a, b, c]), face) in sides.iter().zip(triangles.as_slice()).zip(0..) {
            for (origin, previous, edge, next) in
                [(a, ca, ab, bc), (b, ab, bc, ca), (c, bc, ca, ab)]
            {
                half_edges[edge.index()] =
                    HalfEdge { origin: VertexId(origin), next, previous, face };
            }
        }
        self.faces.extend(sides.iter().map(|sides| sides[0]));
        self.link_outside();
    }

    /// The half-edge that left each entry of the pieces' index buffer when they were loaded.
    #[inline]
    pub fn loaded_corners(&self) -> &[HalfEdgeId] {
        &self.corners
    }

    /// Those of [`Self::loaded_corners`] that lay on the boundary.
    #[inline]
    pub fn loaded_boundary(&self) -> &[HalfEdgeId] {
        &self.boundary
    }

    /// Names the half-edges, from the twins in `scratch`. An edge gets its pair of numbers at the
    /// last corner that has it. The kind of edge is a coin toss, so all writes are always made.
    fn number_corners(&mut self) {
        let (twins, blank) = (&self.scratch[..], HalfEdgeId(0));
        self.corners.resize(twins.len(), blank);
        self.boundary.resize(twins.len(), blank);
        let (corners, boundary) = (&mut self.corners[..twins.len()], &mut self.boundary[..]);
        let (mut count, mut boundary_count) = (0, 0);
        for (corner, &twin) in twins.iter().enumerate() {
            let (is_second, is_alone) = ((twin as usize) < corner, twin == NO_TWIN);
            corners[corner.min(twin as usize)] = HalfEdgeId(count);
            corners[corner] = HalfEdgeId(count + u32::from(is_second));
            boundary[boundary_count] = HalfEdgeId(count);
            boundary_count += usize::from(is_alone);
            count += 2 * u32::from(is_second | is_alone);
        }
        self.boundary.truncate(boundary_count);
        self.half_edges.resize(count as usize, HalfEdge::REMOVED);
        self.faces.clear();
        self.is_edited = false;
    }

    /// Fills in the outer half of each boundary edge.
    fn link_outside(&mut self) {
        // Most vertices have one outer half-edge that leaves them, and a table finds it with no
        // walk. Vertex numbers beyond the table, which is ample for a polygon's own, take the walk.
        let (leaving, half_edges) = (&mut self.scratch, &mut self.half_edges[..]);
        leaving.clear();
        leaving.resize(2 * self.boundary.len(), NO_TWIN);
        let mut needs_walk = false;
        for &edge in &self.boundary {
            let origin = half_edges[half_edges[edge.index()].next.index()].origin;
            let outer = &mut half_edges[edge.twin().index()];
            (outer.origin, outer.face) = (origin, OUTSIDE);
            let entry = leaving.get_mut(origin.index());
            needs_walk |= entry.is_none_or(|e| core::mem::replace(e, edge.twin().0) != NO_TWIN);
        }
        for at in 0..self.boundary.len() {
            let edge = self.boundary[at];
            let next = if needs_walk {
                self.outside_after(edge)
            } else {
                HalfEdgeId(self.scratch[self.origin(edge).index()])
            };
            self.link(edge.twin(), next);
        }
        self.scratch.clear();
    }
}

pub(crate) fn check_sides<'a>(
    pieces: impl Iterator<Item = &'a [u32]>,
) -> Result<(), SubdivisionError> {
    let mut sides: Vec<(u32, u32)> = Vec::new();
    for (number, piece) in pieces.enumerate() {
        let edges = piece.iter().copied().zip(piece.iter().copied().cycle().skip(1));
        if piece.len() < 3 || edges.clone().any(|(from, to)| from == to) {
            return Err(SubdivisionError::DegeneratePiece(number));
        }
        sides.extend(edges);
    }
    sides.sort_unstable();
    match sides.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(pair) => Err(SubdivisionError::SharedSide(pair[0].0, pair[0].1)),
        None => Ok(()),
    }
}
