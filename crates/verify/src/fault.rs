//! What a check found, and where.

use core::fmt;

use polysect_predicates::Point;

/// A reason why pieces are not what they claim to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum FaultKind {
    /// A coordinate is NaN, infinite or outside the range where predicates are exact.
    #[error("a coordinate is out of range")]
    OutOfRange,
    /// An index names no vertex.
    #[error("an index names no vertex")]
    BadIndex,
    /// The result has a vertex of its own where only the input's are allowed.
    #[error("a vertex was added")]
    NewVertex,
    /// A piece has no area.
    #[error("a piece is flat")]
    Flat,
    /// A piece runs clockwise.
    #[error("a piece is clockwise")]
    Clockwise,
    /// A piece crosses or touches itself, or repeats a vertex.
    #[error("a piece is not simple")]
    NotSimple,
    /// Part of the polygon lies in no piece.
    #[error("the pieces leave a gap")]
    Gap,
    /// Two pieces share some area.
    #[error("pieces overlap")]
    Overlap,
    /// Part of a piece lies outside the polygon.
    #[error("a piece reaches outside the polygon")]
    Outside,
    /// Edges of the polygon cross, so no pieces on its own vertices can tile it.
    #[error("the polygon's edges cross")]
    CrossingWalls,
    /// The region is right, but a corner of one piece lies inside an edge of another.
    #[error("a vertex lies inside the edge of a piece (T-junction)")]
    TJunction,
    /// The region is right, but a vertex of the polygon belongs to no piece.
    #[error("a vertex of the polygon is unused")]
    DroppedVertex,
    /// A piece has a reflex corner.
    #[error("a piece is not convex")]
    NotConvex,
    /// A piece turns back more than twice along the direction.
    #[error("a piece is not monotone")]
    NotMonotone,
    /// A vertex lies inside the circumcircle of the triangle across an inner edge.
    #[error("an edge is not Delaunay")]
    NotDelaunay,
    /// An edge of a piece is below the least length.
    #[error("an edge is too short")]
    ShortEdge,
    /// A corner of a piece is too near the line between its neighbours.
    #[error("a corner is too flat")]
    FlatCorner,
}

/// The first thing that a check found wrong.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fault {
    /// What is wrong.
    pub kind: FaultKind,
    /// The number of the piece to blame, if it is one piece alone.
    pub piece: Option<usize>,
    /// A point in or beside the fault. Only a bad index and an empty piece have none.
    pub position: Option<Point>,
}

impl Fault {
    pub(crate) fn at(kind: FaultKind, position: Point) -> Self {
        Self { kind, piece: None, position: Some(position) }
    }

    pub(crate) fn of_piece(kind: FaultKind, piece: usize, position: Option<Point>) -> Self {
        Self { kind, piece: Some(piece), position }
    }

    /// Compares how many pieces lie over a place with whether one should.
    pub(crate) fn unless_covered(pieces: i64, filled: bool, position: Point) -> Result<(), Self> {
        match (pieces, filled) {
            (0, false) | (1, true) => Ok(()),
            (..=0, true) => Err(Self::at(FaultKind::Gap, position)),
            (_, true) => Err(Self::at(FaultKind::Overlap, position)),
            (_, false) => Err(Self::at(FaultKind::Outside, position)),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.kind)?;
        if let Some(piece) = self.piece {
            write!(f, " (piece {piece})")?;
        }
        self.position.map_or(Ok(()), |Point { x, y }| write!(f, " at ({x:?}, {y:?})"))
    }
}

impl core::error::Error for Fault {}
