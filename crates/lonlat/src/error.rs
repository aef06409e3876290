//! Why a polygon could not be taken as lying on the Earth.

use polysect_dcel::{Point, Polygon, PolygonError};

use crate::Projection;

/// Conversions between systems leave coordinates this many degrees past their limits.
pub(crate) const OVERSHOOT: f64 = 1e-6;

/// Why a polygon could not be measured, projected or split.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The polygon is invalid, and no repair was asked for or possible.
    #[error(transparent)]
    Polygon(#[from] PolygonError),
    /// The split failed as it would on the plane.
    #[error(transparent)]
    Split(polysect_polycut::Error),
    /// A latitude is beyond a pole, or a longitude beyond ±360°.
    #[error(
        "{position} is no longitude and latitude: x must be from -360 to 360 and y from -90 to 90"
    )]
    #[non_exhaustive]
    NotDegrees {
        /// The first such point.
        position: Point,
    },
    /// A point is too far from the centre of a [`Projection`].
    #[error(
        "{position} is {:.0} km from the polygon's centre, too far for lengths in metres to be \
         right to 0.1%; keep within {:.0} km, or project the data first",
        distance / 1e3,
        reach / 1e3
    )]
    #[non_exhaustive]
    TooFar {
        /// The point.
        position: Point,
        /// How far it is in metres, with any margin that was asked for.
        distance: f64,
        /// How far it may be: at most [`Projection::REACH`].
        reach: f64,
    },
}

impl Error {
    /// A stable name for programs, such as `not-degrees`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Polygon(fault) => fault.name(),
            Self::Split(error) => error.name(),
            Self::NotDegrees { .. } => "not-degrees",
            Self::TooFar { .. } => "too-far",
        }
    }

    pub(crate) fn too_far(position: Point, distance: f64) -> Self {
        Self::TooFar { position, distance, reach: Projection::REACH }
    }
}

impl From<polysect_polycut::Error> for Error {
    fn from(error: polysect_polycut::Error) -> Self {
        match error {
            polysect_polycut::Error::Polygon(fault) => Self::Polygon(fault),
            _ => Self::Split(error),
        }
    }
}

pub(crate) fn check_point(position: Point) -> Result<(), Error> {
    let is_degrees = position.x.abs() <= 360.0 + OVERSHOOT && position.y.abs() <= 90.0 + OVERSHOOT;
    if is_degrees { Ok(()) } else { Err(Error::NotDegrees { position }) }
}

pub(crate) fn check_polygon(polygon: &Polygon) -> Result<(), Error> {
    polygon.check_range()?;
    polygon.points().iter().copied().try_for_each(check_point)
}
