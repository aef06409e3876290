//! What can be wrong with a polygon.

use core::fmt;

use crate::Point;

/// An edge of the input: the one that leaves vertex `edge` of ring `ring`. Both count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct EdgeRef {
    /// The ring; 0 is the shell.
    pub ring: usize,
    /// The edge within its ring.
    pub edge: usize,
}

impl fmt::Display for EdgeRef {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ring {}, edge {}", self.ring, self.edge)
    }
}

/// The kinds of [`PolygonError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum PolygonErrorKind {
    /// A coordinate is NaN or infinite, or an integer that no `f64` equals.
    NotFinite,
    /// A coordinate is too great or too small for exact arithmetic.
    OutOfRange,
    /// There are more than [`Polygon::MAX_VERTICES`](crate::Polygon::MAX_VERTICES) vertices.
    TooManyVertices,
    /// There are more crossings than repair takes on.
    TooManyCrossings,
    /// The boundary crosses itself, between vertices or at one.
    Crossing,
    /// Two edges share more than a point.
    Overlap,
    /// A ring turns straight back on itself.
    Spike,
    /// A hole lies outside the shell.
    StrayHole,
    /// A hole lies inside another hole.
    NestedHole,
    /// A ring has the filled region on both sides under the non-zero rule.
    FilledHole,
}

impl PolygonErrorKind {
    /// A stable name for programs, such as `stray-hole`.
    pub fn name(self) -> &'static str {
        self.words().0
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::NotFinite => ("not-finite", "a coordinate is NaN, infinite or not exact as f64"),
            Self::OutOfRange => {
                ("out-of-range", "a coordinate is neither 0 nor of magnitude 1e-50 to 1e70")
            }
            Self::TooManyVertices => ("too-many-vertices", "more than 500 million vertices"),
            Self::TooManyCrossings => ("too-many-crossings", "too many crossings to repair"),
            Self::Crossing => ("crossing", "edges cross"),
            Self::Overlap => ("overlap", "edges overlap"),
            Self::Spike => ("spike", "the ring turns straight back on itself"),
            Self::StrayHole => ("stray-hole", "a hole lies outside the shell"),
            Self::NestedHole => ("nested-hole", "a hole lies inside another hole"),
            Self::FilledHole => ("filled-hole", "the non-zero rule fills both sides of a ring"),
        }
    }
}

impl fmt::Display for PolygonErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.words().1)
    }
}

/// What is wrong with a polygon, and where.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("{kind} at {position} ({edge}{})", OtherEdge(*other))]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct PolygonError {
    /// What is wrong.
    pub kind: PolygonErrorKind,
    /// The edge at fault.
    pub edge: EdgeRef,
    /// The edge that it crosses or overlaps, if any.
    pub other: Option<EdgeRef>,
    /// Where; rounded if it is a crossing point.
    pub position: Point,
}

impl PolygonError {
    /// A fault of one edge or of the vertex that it leaves.
    pub fn new(kind: PolygonErrorKind, edge: EdgeRef, position: Point) -> Self {
        Self { kind, edge, other: None, position }
    }

    /// The same fault, naming the second edge that has a part in it.
    #[must_use]
    pub fn with_other(self, other: EdgeRef) -> Self {
        Self { other: Some(other), ..self }
    }

    /// The kind's stable name.
    pub fn name(&self) -> &'static str {
        self.kind.name()
    }
}

struct OtherEdge(Option<EdgeRef>);

impl fmt::Display for OtherEdge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.map_or(Ok(()), |edge| write!(f, " and {edge}"))
    }
}
