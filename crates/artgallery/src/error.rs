//! Why there is no answer.

use polysect_dcel::{Point, PolygonError};

use crate::plan::MAX_CAMERAS;

/// Why guards could not be placed or judged.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The polygon is invalid.
    #[error(transparent)]
    Polygon(#[from] PolygonError),
    /// A given guard or allowed position is not in the polygon, or its coordinates are out of range.
    #[error("the position {0} is not in the polygon")]
    Outside(Point),
    /// Guards on all the allowed positions would still leave a region unseen, about this point.
    #[error("no allowed position sees the region about {0}")]
    Hidden(Point),
    /// Guards already placed were given to [`GuardMethod::Fisk`](crate::GuardMethod::Fisk).
    #[error("the method fisk cannot use guards already placed; use vertices or points")]
    PlacedUnsupported,
    /// Allowed positions were given to a method that chooses its own.
    #[error("only the method vertices takes allowed positions")]
    AllowedUnsupported,
    /// A range, a field of view or a share was given to
    /// [`GuardMethod::Fisk`](crate::GuardMethod::Fisk).
    #[error("the method fisk takes no range, fov or cover; use vertices, walls or points")]
    LimitsUnsupported,
    /// An option or a camera has a value that means nothing. The text says which.
    #[error("{0}")]
    BadValue(&'static str),
    /// Cameras on all the positions that the method allows would see only this share.
    #[error("cameras on the allowed places can see a share of only {}", rounded_down(*.share))]
    #[non_exhaustive]
    Unreachable {
        /// What they can see.
        share: f64,
    },
    /// The range or the field of view is far too small for the polygon.
    #[error(
        "that takes more than {MAX_CAMERAS} cameras; are the range and the plan in the same unit?"
    )]
    TooMany,
    /// Repairing the polygon makes so many pieces that planning cameras could exhaust the memory.
    #[error("the polygon crosses itself too often to plan cameras on it")]
    Scribble,
}

impl Error {
    /// A stable name for programs, such as `outside`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Polygon(error) => error.name(),
            Self::Outside(_) => "outside",
            Self::Hidden(_) => "hidden",
            Self::PlacedUnsupported => "placed-unsupported",
            Self::AllowedUnsupported => "allowed-unsupported",
            Self::LimitsUnsupported => "limits-unsupported",
            Self::BadValue(_) => "bad-value",
            Self::Unreachable { .. } => "unreachable",
            Self::TooMany => "too-many",
            Self::Scribble => "scribble",
        }
    }

    pub(crate) fn require(holds: bool, rule: &'static str) -> Result<(), Self> {
        if holds { Ok(()) } else { Err(Self::BadValue(rule)) }
    }
}

/// To four decimals, and down, so that the share can be asked for as it is printed.
fn rounded_down(share: f64) -> f64 {
    libm::floor(share * 1e4) / 1e4
}
