//! Why an offset fails.

use crate::PolygonError;

/// Why an offset fails.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The polygon is at fault.
    #[error(transparent)]
    Polygon(#[from] PolygonError),
    /// The distance is not finite, or takes a coordinate out of range.
    #[error("the distance must be finite, and keep each coordinate within 1e70")]
    Distance,
    /// The tolerance is not a positive number.
    #[error("the tolerance must be a positive number")]
    Tolerance,
    /// The mitre limit is not a finite number of at least 1.
    #[error("the mitre limit must be a finite number of at least 1")]
    MitreLimit,
    /// The round joins need more than four million vertices.
    #[error("the round joins need over 4 million vertices: give a greater tolerance")]
    TooFine,
    /// The shifted edges cross more often than [`polysect_repair::MAX_CROSSINGS`].
    #[error(
        "the shifted edges cross over 2 million times: use round joins, or a greater tolerance"
    )]
    TooManyCrossings,
}

impl Error {
    /// A stable name for programs, such as `too-fine`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Polygon(error) => error.name(),
            Self::Distance => "bad-distance",
            Self::Tolerance => "bad-tolerance",
            Self::MitreLimit => "bad-mitre-limit",
            Self::TooFine => "too-fine",
            Self::TooManyCrossings => "too-many-crossings",
        }
    }
}
