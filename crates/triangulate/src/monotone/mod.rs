//! Monotone polygons: recognising them, cutting a polygon into them, and triangulating them.

mod builder;
mod classify;
pub(crate) mod cuts;
mod directions;
mod exterior;
mod mountain;
mod ring;
mod stack;

use polysect_repair::{Outline, outline};

pub(crate) use self::builder::{PieceBuffers, PieceBuilder};
pub use self::classify::{VertexKind, classify_vertices};
pub use self::directions::{DirectionRange, is_monotone, monotone_directions};
pub use self::exterior::triangulate_monotone_plane;
pub(crate) use self::mountain::clip_mountain_piece;
pub use self::mountain::triangulate_mountain;
pub use self::stack::triangulate_monotone;
pub(crate) use self::stack::{ReflexChain, USUAL_STACK};
use crate::trapezoidal_map::{INSIDE, TrapezoidMap};
use crate::{Decomposer, Direction, FillRule, Pieces, Polygon, PolygonError};

/// How to cut a polygon into monotone pieces.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct MonotoneOptions {
    /// The direction along which the pieces are monotone. The y axis by default.
    pub direction: Direction,
    /// Whether to cut further, until one of each piece's two chains is a single edge.
    pub mountains: bool,
    /// The rule to repair an invalid polygon by. `None`, the default, refuses it.
    pub repair: Option<FillRule>,
}

impl MonotoneOptions {
    /// Sets [`Self::direction`].
    #[must_use]
    pub fn with_direction(self, direction: Direction) -> Self {
        Self { direction, ..self }
    }

    /// Sets [`Self::mountains`].
    #[must_use]
    pub fn with_mountains(self, mountains: bool) -> Self {
        Self { mountains, ..self }
    }

    /// Sets [`Self::repair`].
    #[must_use]
    pub fn with_repair(self, repair: impl Into<Option<FillRule>>) -> Self {
        Self { repair: repair.into(), ..self }
    }
}

/// Cuts a polygon along diagonals into pieces that are monotone along the y axis.
///
/// Every level line meets a piece in at most one segment. Each split and merge vertex (see
/// [`VertexKind`]) is joined to its helper, so a simple polygon with r of them gives between
/// r/2 + 1 and r + 1 pieces. Each piece starts at its lowest vertex. O(n log n).
///
/// ```
/// use polysect_triangulate::{Polygon, monotone_pieces};
///
/// let crown = Polygon::from_ring([[0, 0], [4, 0], [4, 3], [2, 1], [0, 3]]);
/// assert_eq!(monotone_pieces(&crown)?.len(), 2);
/// # Ok::<(), polysect_triangulate::PolygonError>(())
/// ```
///
/// # Errors
/// What is wrong with the polygon, and where.
pub fn monotone_pieces(polygon: &Polygon) -> Result<Pieces, PolygonError> {
    monotone_pieces_with(polygon, &MonotoneOptions::default())
}

/// [`monotone_pieces`] along any direction, into mountains, or with repair.
///
/// # Errors
/// What is wrong with the polygon, and where.
pub fn monotone_pieces_with(
    polygon: &Polygon,
    options: &MonotoneOptions,
) -> Result<Pieces, PolygonError> {
    let mut decomposer = Decomposer::new();
    decomposer.monotone_pieces(polygon, options)?;
    Ok(decomposer.pieces)
}

/// The pieces from the trapezoidal map, which takes any direction.
pub(crate) fn from_map(
    polygon: &Polygon,
    options: &MonotoneOptions,
) -> Result<Pieces, PolygonError> {
    let outline = outline(polygon, options.repair)?;
    let map = TrapezoidMap::of_outline(&outline, options.direction);
    let faces = map.faces(&cuts::inside_only(&map, cuts::chosen(&map, options)));
    Ok(with_repair(polygon, &outline, faces.bounded(INSIDE)))
}

/// The pieces, with a copy of what the repair added and why.
pub(crate) fn with_repair(polygon: &Polygon, outline: &Outline, mut pieces: Pieces) -> Pieces {
    pieces.raw_new_vertices().extend(&outline.vertices()[polygon.points().len()..]);
    pieces.record_repair(outline.repaired().copied());
    pieces
}
