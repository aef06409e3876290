//! Typed indices into the two meshes.

use core::hint::select_unpredictable;

/// A vertex: an index into the polygon's points, then the new vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VertexId(pub u32);

/// A face: the index of the piece or triangle that it was made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FaceId(pub u32);

/// One side of an edge of a [`Subdivision`](crate::Subdivision), with its face on its left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct HalfEdgeId(pub u32);

/// A half-edge of a [`TriangleMesh`](crate::TriangleMesh): `3 * t + k` leaves corner `k` of
/// triangle `t`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SideId(pub u32);

macro_rules! index {
    ($($handle:ty),*) => {$(
        impl $handle {
            /// The number, as an index into a table of the caller's own.
            #[inline(always)]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}
index!(VertexId, FaceId, HalfEdgeId, SideId);

impl HalfEdgeId {
    /// The other side of the same edge. The two are stored as a pair.
    #[inline]
    #[must_use]
    pub fn twin(self) -> Self {
        Self(self.0 ^ 1)
    }
}

impl SideId {
    /// The three sides of a triangle, counter-clockwise.
    #[inline(always)]
    pub fn of(triangle: FaceId) -> [Self; 3] {
        [0, 1, 2].map(|corner| Self(3 * triangle.0 + corner))
    }

    /// The triangle on its left.
    #[inline(always)]
    pub fn face(self) -> FaceId {
        FaceId(self.0 / 3)
    }

    /// The side that follows in the same triangle.
    #[inline(always)]
    #[must_use]
    pub fn next(self) -> Self {
        let next = self.0 + 1;
        Self(select_unpredictable(next.is_multiple_of(3), next.wrapping_sub(3), next))
    }

    /// The side that comes before in the same triangle.
    #[inline(always)]
    #[must_use]
    pub fn previous(self) -> Self {
        Self(select_unpredictable(self.0.is_multiple_of(3), self.0 + 2, self.0.wrapping_sub(1)))
    }
}
