//! Why a query has no answer.

use crate::{Point, PolygonError};

/// Why a query has no answer.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The polygon is invalid.
    #[error(transparent)]
    Polygon(#[from] PolygonError),
    /// A query point is not finite, or is too great or too small for exact arithmetic.
    #[error("the point {0} has a coordinate that is neither 0 nor of magnitude 1e-50 to 1e70")]
    OutOfRange(Point),
    /// A query point lies outside the polygon, or in a hole.
    #[error("the point {0} lies outside the polygon")]
    Outside(Point),
    /// Both ends of a path are inside, in parts that are apart or only touch.
    #[error("no path leads from {from} to {to}: they lie in separate parts of the polygon")]
    Unreachable {
        /// The start.
        from: Point,
        /// The goal.
        to: Point,
    },
    /// No point is inside, so none is nearest.
    #[error("the polygon has no area")]
    NoArea,
    /// The range of sight is NaN or not positive.
    #[error("the range of sight is {0}; it must be at least 1e-50")]
    BadRange(f64),
    /// The cone of view has no width, or a side of it has no direction.
    #[error("the cone of view needs two different, finite directions that are not zero")]
    BadCone,
    /// One of the caller's own triangles is flat, or names a vertex that is missing or out of range.
    #[error(
        "triangle {triangle}, with corners {corners:?}, is flat or names a vertex that is missing or out of range"
    )]
    #[non_exhaustive]
    BadTriangle {
        /// Its number.
        triangle: u32,
        /// Its indices.
        corners: [u32; 3],
    },
    /// The caller's own triangles do not fill just the polygon, edge to edge, near this point.
    #[error(
        "the triangles overlap, leave a gap, cross a wall or do not meet edge to edge, near {0}"
    )]
    NotATriangulation(Point),
}

impl Error {
    /// A stable name for programs, such as `outside`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Polygon(error) => error.name(),
            Self::OutOfRange(_) => "out-of-range",
            Self::Outside(_) => "outside",
            Self::Unreachable { .. } => "unreachable",
            Self::NoArea => "no-area",
            Self::BadRange(_) => "bad-range",
            Self::BadCone => "bad-cone",
            Self::BadTriangle { .. } => "bad-triangle",
            Self::NotATriangulation(_) => "not-a-triangulation",
        }
    }
}
