//! Why a query has no answer.

use core::fmt;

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
    #[error("the range of sight is {0:?}; it must be at least 1e-50")]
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
    /// A query point lies further outside than it may be snapped. Its name is `outside` too.
    #[error("the point {point} lies {} outside the polygon", Brief(*.distance))]
    #[non_exhaustive]
    TooFar {
        /// The point.
        point: Point,
        /// How far it is from the nearest wall.
        distance: f64,
    },
    /// An end of a path is inside, but the traveller does not fit there.
    #[error("the point {point} is {} from a wall: too near for a radius of {radius:?}", Brief(*.distance))]
    #[non_exhaustive]
    TooNearWall {
        /// The point.
        point: Point,
        /// How far it is from the nearest wall.
        distance: f64,
        /// The traveller's radius.
        radius: f64,
    },
    /// The traveller fits at both ends of a path, but not between. Its name is `unreachable` too.
    #[error("no way from {from} to {to} is wide enough for a radius of {radius:?}")]
    #[non_exhaustive]
    TooNarrow {
        /// The start.
        from: Point,
        /// The goal.
        to: Point,
        /// The traveller's radius.
        radius: f64,
    },
    /// The walls cannot be moved by the traveller's radius.
    #[error("the walls cannot be moved by the radius: {0}")]
    Offset(#[from] polysect_overlay::Error),
    /// An option that is a distance is negative or NaN.
    #[error("the option {option} is {value:?}; it must be a distance of 0 or more")]
    #[non_exhaustive]
    BadDistance {
        /// The option's name.
        option: &'static str,
        /// Its value.
        value: f64,
    },
}

impl Error {
    /// A stable name for programs, such as `outside`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Polygon(error) => error.name(),
            Self::OutOfRange(_) => "out-of-range",
            Self::Outside(_) | Self::TooFar { .. } => "outside",
            Self::TooNearWall { .. } => "too-near-wall",
            Self::Offset(error) => error.name(),
            Self::Unreachable { .. } | Self::TooNarrow { .. } => "unreachable",
            Self::NoArea => "no-area",
            Self::BadRange(_) => "bad-range",
            Self::BadCone => "bad-cone",
            Self::BadTriangle { .. } => "bad-triangle",
            Self::NotATriangulation(_) => "not-a-triangulation",
            Self::BadDistance { .. } => "bad-distance",
        }
    }

    #[inline]
    pub(crate) fn check_distance(option: &'static str, value: f64) -> Result<(), Self> {
        if value >= 0.0 { Ok(()) } else { Err(Self::BadDistance { option, value }) }
    }
}

/// A measured distance, to about seven digits.
struct Brief(f64);

impl fmt::Display for Brief {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            0.0 | 1e-4..1e12 => write!(f, "{}", self.0 as f32),
            _ => write!(f, "{:.3e}", self.0),
        }
    }
}
