//! What can go wrong, beyond a fault of the polygon.

use crate::{LayoutError, Point, PolygonError};

/// Why a job that asks more of its input than a valid polygon has no answer.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The polygon is invalid.
    #[error(transparent)]
    Polygon(#[from] PolygonError),
    /// The hole offsets do not make rings.
    #[error(transparent)]
    Layout(#[from] LayoutError),
    /// Flat coordinates do not make vertices.
    #[error("{count} coordinates do not make vertices: {reason}")]
    #[non_exhaustive]
    BadCoordinates {
        /// How many coordinates there are.
        count: usize,
        /// What is wrong with them.
        reason: &'static str,
    },
    /// An offset into the vertices or the rings makes no range.
    #[error(
        "{list} offset number {position} is negative, below the one before it, or over {limit}"
    )]
    #[non_exhaustive]
    BadOffset {
        /// `ring` or `polygon`.
        list: &'static str,
        /// The position in that list.
        position: usize,
        /// The number of vertices, or of rings.
        limit: usize,
    },
    /// A monotone polygon has one ring.
    #[error("a monotone polygon has one ring, but ring {ring} is a hole")]
    #[non_exhaustive]
    HasHole {
        /// The first hole.
        ring: usize,
    },
    /// The ring does not consist of two chains that rise and stay apart.
    #[error("the polygon is not monotone: its boundary turns back or touches itself at {position}")]
    #[non_exhaustive]
    NotMonotone {
        /// A vertex at fault.
        position: Point,
    },
    /// The polygon is monotone, but neither chain is a single edge.
    #[error("the polygon is no mountain: no edge spans its height, from {lowest} to {highest}")]
    #[non_exhaustive]
    NotMountain {
        /// A lowest vertex.
        lowest: Point,
        /// A highest vertex.
        highest: Point,
    },
    /// The corners of a triangle around the polygon would be out of range.
    #[error("the polygon is too large for a frame: the corner {corner} is out of range")]
    #[non_exhaustive]
    FrameOutOfRange {
        /// The corner that is out of range.
        corner: Point,
    },
    /// A piece names a vertex that does not exist, or that is out of range.
    #[error("piece {piece} names vertex {vertex}, which is missing or out of range")]
    #[non_exhaustive]
    BadVertex {
        /// The piece.
        piece: u32,
        /// The index that it holds.
        vertex: u32,
    },
    /// Pieces overlap, wind clockwise, or have a vertex in the middle of an edge.
    #[error("the pieces overlap, wind clockwise or do not meet edge to edge, near {position}")]
    #[non_exhaustive]
    NotEdgeToEdge {
        /// An end of an edge at fault.
        position: Point,
    },
}

impl Error {
    /// A stable name for programs, such as `not-monotone`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Polygon(error) => error.name(),
            Self::Layout(_) | Self::BadCoordinates { .. } | Self::BadOffset { .. } => "layout",
            Self::HasHole { .. } => "has-hole",
            Self::NotMonotone { .. } => "not-monotone",
            Self::NotMountain { .. } => "not-mountain",
            Self::FrameOutOfRange { .. } => "frame-out-of-range",
            Self::BadVertex { .. } => "bad-vertex",
            Self::NotEdgeToEdge { .. } => "not-edge-to-edge",
        }
    }
}
