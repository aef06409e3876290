//! Why there is no mesh.

use crate::{Point, PolygonError, RefineOptions};

/// Why there is no mesh.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The polygon is at fault.
    #[error(transparent)]
    Polygon(#[from] PolygonError),
    /// The least angle is out of range.
    #[error("the least angle must be from 0 to {} degrees", RefineOptions::MAX_ANGLE)]
    MinAngle,
    /// The greatest area, or a value of the size function, is not positive.
    #[error("the greatest area must be a positive number")]
    MaxArea,
    /// The area alone needs more triangles than the limit.
    #[error("triangles of that area would number over the limit of {limit}")]
    #[non_exhaustive]
    AreaTooSmall {
        /// [`RefineOptions::max_triangles`].
        limit: usize,
    },
    /// Two edges run so close together that filling the gap needs more triangles than the limit.
    #[error("the hair-thin gap at {position} needs over the limit of {limit} triangles")]
    #[non_exhaustive]
    ThinGap {
        /// A point on the gap's side.
        position: Point,
        /// [`RefineOptions::max_triangles`].
        limit: usize,
    },
    /// The mesh has reached the limit, and is not finished.
    #[error("the mesh has reached the limit of {limit} triangles, and needs more at {position}")]
    #[non_exhaustive]
    TooManyTriangles {
        /// A corner of the triangle that was next.
        position: Point,
        /// [`RefineOptions::max_triangles`].
        limit: usize,
    },
    /// The triangles would have to be as small as the rounding of their coordinates.
    #[error("the detail at {position} is too fine for a mesh in double precision")]
    #[non_exhaustive]
    TooFine {
        /// Where.
        position: Point,
    },
    /// The triangles get ever smaller without reaching the angle.
    #[error("that least angle cannot be reached at {position}; ask for 33 degrees or less")]
    #[non_exhaustive]
    AngleNotReached {
        /// Where.
        position: Point,
    },
    /// An inner line leaves the polygon.
    #[error("inner line {line} leaves the polygon at {position}")]
    #[non_exhaustive]
    LineOutside {
        /// Its place in [`RefineOptions::lines`].
        line: usize,
        /// An end that is outside, or the last vertex before the line leaves.
        position: Point,
    },
}

impl Error {
    /// A stable name for programs, such as `thin-gap`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Polygon(error) => error.name(),
            Self::MinAngle => "bad-min-angle",
            Self::MaxArea => "bad-max-area",
            Self::AreaTooSmall { .. } => "area-too-small",
            Self::ThinGap { .. } => "thin-gap",
            Self::TooManyTriangles { .. } => "too-many-triangles",
            Self::TooFine { .. } => "too-fine",
            Self::AngleNotReached { .. } => "angle-not-reached",
            Self::LineOutside { .. } => "line-outside",
        }
    }
}
