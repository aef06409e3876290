//! The flat triangle mesh. It knows no coordinates.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::iter::successors;

use crate::subdivision::check_sides;
use crate::{FaceId, Flip, NO_TWIN, SideId, SubdivisionError, Triangles, VertexId};

/// Triangles with the twin of each side, in 24 bytes a triangle.
///
/// Every edit takes O(1) and keeps the triangles in one index buffer. It is for the caller to see
/// that they stay counter-clockwise. Methods panic when given a side that the mesh does not have.
///
/// ```
/// use polysect_dcel::{Flip, SideId, TriangleMesh};
///
/// let mut mesh = TriangleMesh::from_triangles([[0, 1, 2], [0, 2, 3]].into_iter().collect())?;
/// assert_eq!(mesh.across(SideId(2)), Some(SideId(3)));
/// mesh.flip(SideId(2));
/// assert_eq!(mesh.triangles().as_slice(), [[0, 1, 3], [1, 2, 3]]);
/// # Ok::<(), polysect_dcel::SubdivisionError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TriangleMesh {
    triangles: Triangles,
    twins: Vec<u32>,
}

impl TriangleMesh {
    /// The mesh of triangles that are known to fit together, as polysect's do. O(n).
    pub fn new(triangles: Triangles) -> Self {
        Self { twins: triangles.adjacency(), triangles }
    }

    /// The mesh of any triangles. O(n log n).
    ///
    /// # Errors
    /// If a triangle repeats a vertex, or two lie on the same side of an edge.
    pub fn from_triangles(triangles: Triangles) -> Result<Self, SubdivisionError> {
        check_sides(triangles.as_slice().iter().map(|corners| &corners[..]))?;
        Ok(Self::new(triangles))
    }

    /// Starts again as [`Self::new`] would. Allocates nothing once the mesh has grown.
    #[inline]
    pub fn load(&mut self, triangles: Triangles) {
        triangles.adjacency_into(&mut self.twins);
        self.triangles = triangles;
    }

    /// Gives up the triangles, and leaves the mesh empty.
    #[inline]
    pub fn take_triangles(&mut self) -> Triangles {
        self.twins.clear();
        core::mem::take(&mut self.triangles)
    }

    /// The triangles as they are now.
    #[inline(always)]
    pub fn triangles(&self) -> &Triangles {
        &self.triangles
    }

    /// The twin of each side, as [`Triangles::adjacency`] gives it.
    #[inline(always)]
    pub fn twins(&self) -> &[u32] {
        &self.twins
    }

    /// All sides: three for each triangle.
    #[inline]
    pub fn sides(&self) -> impl ExactSizeIterator<Item = SideId> + Clone + use<> {
        (0..self.twins.len() as u32).map(SideId)
    }

    /// The sides on the boundary.
    pub fn boundary(&self) -> impl Iterator<Item = SideId> + Clone {
        self.sides().filter(|&side| self.is_boundary(side))
    }

    /// Each inner edge once, as its two sides, the lesser first.
    pub fn diagonals(&self) -> impl Iterator<Item = [SideId; 2]> + Clone {
        self.sides().filter_map(|side| Some([side, self.across(side).filter(|&twin| side < twin)?]))
    }

    /// The vertex that a side leaves.
    #[inline(always)]
    pub fn origin(&self, side: SideId) -> VertexId {
        VertexId(self.triangles.indices()[side.index()])
    }

    /// The vertex that a side reaches.
    #[inline(always)]
    pub fn target(&self, side: SideId) -> VertexId {
        self.origin(side.next())
    }

    /// The corner opposite a side.
    #[inline(always)]
    pub fn apex(&self, side: SideId) -> VertexId {
        self.origin(side.previous())
    }

    /// The indices of a side's origin and target.
    #[inline(always)]
    pub fn ends(&self, side: SideId) -> [u32; 2] {
        [self.origin(side).0, self.target(side).0]
    }

    /// The same edge in the triangle beyond; none on the boundary.
    #[inline(always)]
    pub fn across(&self, side: SideId) -> Option<SideId> {
        Some(SideId(self.twins[side.index()])).filter(|twin| twin.0 != NO_TWIN)
    }

    /// Whether no triangle lies beyond a side.
    #[inline(always)]
    pub fn is_boundary(&self, side: SideId) -> bool {
        self.across(side).is_none()
    }

    /// The sides that leave the origin of `first`, counter-clockwise from it, up to the boundary
    /// or once around.
    #[inline]
    pub fn fan(&self, first: SideId) -> impl Iterator<Item = SideId> + Clone {
        successors(Some(first), move |side| self.across(side.previous()).filter(|&s| s != first))
    }

    /// Joins a new vertex to the corners of a triangle. Returns the triangle's old sides under
    /// their new names, in their order. Each has the vertex as its apex.
    #[inline]
    pub fn split_triangle(&mut self, triangle: FaceId, vertex: VertexId) -> [SideId; 3] {
        let [ab, bc, ca] = SideId::of(triangle);
        let rim = [ab, self.push_copy(bc, vertex), self.push_copy(ca, vertex)];
        self.set_origin(ca, vertex);
        for (side, following) in [(rim[0], rim[1]), (rim[1], rim[2]), (rim[2], rim[0])] {
            self.link(side.next(), following.previous().0);
        }
        rim
    }

    /// Puts a new vertex in an edge, and joins it to the one or two corners opposite.
    ///
    /// The side and its twin keep their origins, and now end at the vertex. Returns the rest of
    /// `side`, which leaves the vertex.
    #[inline]
    pub fn split_edge(&mut self, side: SideId, vertex: VertexId) -> SideId {
        let twin = self.across(side);
        let rest = self.split_side(side, vertex);
        if let Some(twin) = twin {
            let twin_rest = self.split_side(twin, vertex);
            self.link(side, twin_rest.0);
            self.link(twin, rest.0);
        }
        rest
    }

    /// Replaces a patch of triangles with a fan round a new vertex, as Bowyer and Watson insert it.
    ///
    /// `rim` has the patch's outline counter-clockwise: each side's ends, and its twin. It leaves
    /// out the side that the vertex splits, if that is on the boundary. The fan takes the numbers
    /// in `faces`, to which those of new triangles are added. Each starts with its side of the rim.
    #[doc(hidden)]
    #[inline]
    pub fn fill_cavity(&mut self, faces: &mut Vec<FaceId>, rim: &[[u32; 3]], vertex: VertexId) {
        while faces.len() < rim.len() {
            faces.push(FaceId(self.triangles.len() as u32));
            self.triangles.raw_triangles().push([0; 3]);
            self.twins.extend([NO_TWIN; 3]);
        }
        let (Some(&[_, mut reached, _]), Some(&last)) = (rim.last(), faces.last()) else { return };
        let mut spoke = SideId::of(last)[1];
        for (&face, &[from, to, twin]) in faces.iter().zip(rim) {
            let [side, next, previous] = SideId::of(face);
            self.triangles.raw_triangles()[face.index()] = [from, to, vertex.0];
            self.link(side, twin);
            let is_joined = reached == from;
            self.twins[previous.index()] = if is_joined { spoke.0 } else { NO_TWIN };
            self.twins[spoke.index()] = if is_joined { previous.0 } else { NO_TWIN };
            (reached, spoke) = (to, next);
        }
    }

    /// Turns abc into avc and bcv, and returns vb.
    #[inline]
    fn split_side(&mut self, ab: SideId, v: VertexId) -> SideId {
        let bc = self.push_copy(ab.next(), v);
        self.set_origin(ab.next(), v);
        self.link(ab.next(), bc.next().0);
        bc.previous()
    }

    /// Adds a triangle that takes over a side and its twin. Returns the side's new name.
    #[inline]
    fn push_copy(&mut self, side: SideId, apex: VertexId) -> SideId {
        let (copy, [from, to]) = (SideId(self.twins.len() as u32), self.ends(side));
        self.triangles.raw_triangles().push([from, to, apex.0]);
        self.twins.extend([NO_TWIN; 3]);
        self.link(copy, self.twins[side.index()]);
        copy
    }

    #[inline(always)]
    fn set_origin(&mut self, side: SideId, vertex: VertexId) {
        self.triangles.raw_triangles().as_flattened_mut()[side.index()] = vertex.0;
    }

    /// On the boundary `side` itself takes both writes, as a branch would be a coin toss.
    #[inline(always)]
    fn link(&mut self, side: SideId, twin: u32) {
        let back = select_unpredictable(twin == NO_TWIN, side.0, twin);
        self.twins[back as usize] = side.0;
        self.twins[side.index()] = twin;
    }
}

impl Flip for TriangleMesh {
    type Edge = SideId;

    #[inline(always)]
    fn quadrilateral(&self, ab: SideId) -> Option<[VertexId; 4]> {
        let ba = self.across(ab)?;
        Some([self.origin(ab), self.origin(ba), self.apex(ab), self.apex(ba)])
    }

    /// The sides bc and ad keep their names, db and ca take those of ab and ba, and the new
    /// diagonal takes theirs. Returns db, ca, bc and ad.
    #[inline(always)]
    fn flip(&mut self, ab: SideId) -> [SideId; 4] {
        // Slices of one length, so that one bounds check serves both.
        let origins = self.triangles.raw_triangles().as_flattened_mut();
        let twins = &mut self.twins[..origins.len()];
        let ba = SideId(twins[ab.index()]);
        let (ca, db) = (ab.previous(), ba.previous());
        let (ac, bd) = (twins[ca.index()], twins[db.index()]);
        (origins[ab.index()], origins[ba.index()]) = (origins[db.index()], origins[ca.index()]);
        // On the boundary the write goes to a side that is set next, which spares a branch.
        twins[select_unpredictable(bd == NO_TWIN, ab.0, bd) as usize] = ab.0;
        twins[select_unpredictable(ac == NO_TWIN, ba.0, ac) as usize] = ba.0;
        for (side, twin) in [(ab, bd), (ba, ac), (ca, db.0), (db, ca.0)] {
            twins[side.index()] = twin;
        }
        [ab, ba, ab.next(), ba.next()]
    }
}
