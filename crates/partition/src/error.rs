//! What can go wrong.

use polysect_dcel::{Point, PolygonError};

use crate::PartitionMethod;

/// Why there is no partition, or no answer to a query.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The polygon is invalid.
    #[error(transparent)]
    Polygon(#[from] PolygonError),
    /// The method needs a polygon without holes or Steiner points.
    #[error("there is a hole at {position}, and this method takes none; the default method does")]
    #[non_exhaustive]
    Holes {
        /// A vertex of a hole.
        position: Point,
    },
    /// The polygon has this many vertices, more than [`PartitionMethod::OPTIMAL_MAX_VERTICES`].
    #[error(
        "the optimal method takes at most {most} vertices, not {0}; use the default method",
        most = PartitionMethod::OPTIMAL_MAX_VERTICES
    )]
    TooLarge(usize),
    /// The limit on a piece's vertices is below 3.
    #[error("a piece needs at least 3 vertices, but the limit is {limit}")]
    #[non_exhaustive]
    VertexLimit {
        /// The limit.
        limit: usize,
    },
    /// A ring that should be convex turns the other way, or starts a second lap, at this vertex.
    #[error("the ring is not convex at {0}")]
    NotConvex(Point),
    /// A ring that should be convex has no area.
    #[error("the ring has fewer than 3 corners")]
    Flat,
    /// A point is not finite, or beyond the range of exact arithmetic.
    #[error("a coordinate of {0} is neither 0 nor of magnitude 1e-50 to 1e70")]
    OutOfRange(Point),
    /// A direction is zero, or a line is given by the same point twice.
    #[error("a direction of length zero points nowhere")]
    NoDirection,
    /// The distance, the radius or the least edge is negative, not a number, or beyond 1e60.
    #[error("a distance, a radius or a least edge must be a number from 0 to 1e60")]
    BadLength,
    /// Only the default method keeps to a distance or a least edge.
    #[error("only the default method, auto, takes a distance or a least edge")]
    ExactMethod,
    /// No piece within the distance keeps to the least edge.
    #[error(
        "near {position} no piece within the distance keeps to the least edge; a distance of {enough:?} would do"
    )]
    #[non_exhaustive]
    TooTight {
        /// A vertex that has no piece.
        position: Point,
        /// A distance with which there is always an answer.
        enough: f64,
    },
    /// The polygon cannot be grown by the distance, within the limits of `polysect-overlay`.
    #[error(
        "the polygon is too intricate or too large to be grown by the distance; give a smaller one"
    )]
    TooIntricate,
    /// No diagonal was found for a reflex vertex. That would be a fault of polysect's.
    #[error("found no diagonal for the reflex vertex at {position}; use the default method")]
    #[non_exhaustive]
    Unresolved {
        /// The vertex.
        position: Point,
    },
}

impl Error {
    /// A stable name for programs, such as `too-large`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Polygon(error) => error.name(),
            Self::Holes { .. } => "holes",
            Self::TooLarge(_) => "too-large",
            Self::VertexLimit { .. } => "vertex-limit",
            Self::NotConvex(_) => "not-convex",
            Self::Flat => "flat",
            Self::OutOfRange(_) => "out-of-range",
            Self::NoDirection => "no-direction",
            Self::BadLength => "bad-length",
            Self::ExactMethod => "exact-method",
            Self::TooTight { .. } => "too-tight",
            Self::TooIntricate => "too-intricate",
            Self::Unresolved { .. } => "unresolved",
        }
    }
}
