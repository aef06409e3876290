//! Why a polygon was not cut or split.

use polysect_dcel::{Point, PolygonError};

/// Why a polygon was not cut or split.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The polygon is invalid, and no repair was asked for or possible.
    #[error(transparent)]
    Polygon(#[from] PolygonError),
    /// The polygon has no area.
    #[error("the polygon has no area, so there is nothing to divide")]
    Empty,
    /// A triangle has no diagonal.
    #[error("a triangle has no diagonal; use `split` with 2 parts to halve its area")]
    Triangle,
    /// Single diagonals were asked of a polygon with holes.
    #[error(
        "there is a hole at {position}, and with holes no single diagonal need cut a polygon in \
         two; use `split`, or a method that does not rest on cutting"
    )]
    #[non_exhaustive]
    Holes {
        /// A vertex of the first hole.
        position: Point,
    },
    /// The interior is not in one piece.
    #[error(
        "the polygon falls into {components} components, the second at {position}; \
         divide each on its own"
    )]
    #[non_exhaustive]
    Disconnected {
        /// How many components there are.
        components: usize,
        /// A vertex of the second.
        position: Point,
    },
    /// Fewer than three vertices weigh anything, so no balance can be promised.
    #[error(
        "a balanced cut needs 3 vertices of positive weight, and the polygon has {weighted}; \
         use the weights `vertices`"
    )]
    #[non_exhaustive]
    TooLittleWeight {
        /// How many vertices have a positive weight.
        weighted: usize,
    },
    /// There is not one weight for each vertex.
    #[error("there are {weights} weights for {vertices} vertices; give one for each vertex")]
    #[non_exhaustive]
    WeightCount {
        /// How many weights there are.
        weights: usize,
        /// How many points the polygon has.
        vertices: usize,
    },
    /// A weight is negative, not a number or over 1e290.
    #[error("the weight of vertex {vertex} is {weight:?}; give a number from 0 to 1e290")]
    #[non_exhaustive]
    Weight {
        /// The index of the vertex.
        vertex: usize,
        /// Its weight.
        weight: f64,
    },
    /// No parts were asked for, or too many.
    #[error("cannot split into {parts} parts; ask for 1 to {}", crate::Goal::MAX_PARTS)]
    #[non_exhaustive]
    PartCount {
        /// How many were asked for.
        parts: usize,
    },
    /// A share is not a positive, finite number.
    #[error("share number {index} (from 0) is {share:?}; give a positive, finite number")]
    #[non_exhaustive]
    Share {
        /// The position in the list of shares.
        index: usize,
        /// The share.
        share: f64,
    },
    /// The limit on the vertices of a part is less than three.
    #[error("no part can have at most {limit} vertices; allow 3 or more")]
    #[non_exhaustive]
    VertexLimit {
        /// The limit.
        limit: usize,
    },
    /// No cut that was tried left valid parts once its vertices were rounded to `f64`.
    #[error(
        "the parts near {position} would be too thin for f64 coordinates; \
         ask for fewer or more even shares, or move the polygon towards the origin"
    )]
    #[non_exhaustive]
    TooThin {
        /// A vertex of the region that could not be divided.
        position: Point,
    },
    /// The angle of strips is not a finite number.
    #[error("the angle is {angle}; give a finite number of degrees")]
    #[non_exhaustive]
    Angle {
        /// The angle.
        angle: f64,
    },
}

impl Error {
    /// A stable name for programs, such as `too-little-weight`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Polygon(fault) => fault.name(),
            Self::Empty => "empty",
            Self::Triangle => "triangle",
            Self::Holes { .. } => "holes",
            Self::Disconnected { .. } => "disconnected",
            Self::TooLittleWeight { .. } => "too-little-weight",
            Self::WeightCount { .. } => "weight-count",
            Self::Weight { .. } => "bad-weight",
            Self::PartCount { .. } => "part-count",
            Self::Share { .. } => "bad-share",
            Self::VertexLimit { .. } => "vertex-limit",
            Self::Angle { .. } => "bad-angle",
            Self::TooThin { .. } => "too-thin",
        }
    }
}
