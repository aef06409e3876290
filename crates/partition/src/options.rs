//! What the caller can choose.

use polysect_dcel::FillRule;

/// How to find the pieces. Below, a polygon has n vertices, r of them reflex, and h holes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PartitionMethod {
    /// Few pieces for any polygon: a local search that swings diagonals until some are not needed,
    /// and away from slivers. At most 2r + 1 − h pieces, and in practice near the minimum.
    /// O(n) after triangulation.
    #[default]
    Auto,
    /// The quickest: triangulates, and removes each diagonal that neither end needs (Hertel and
    /// Mehlhorn). At most 2r + 1 − h pieces. O(n) after triangulation.
    HertelMehlhorn,
    /// Cuts the polygon recursively at diagonals that balance the reflex vertices, and resolves
    /// the last six of each part one by one (Chazelle). At most 2r + 1 pieces, which is fewer
    /// than 13/3 times the minimum. No holes. O(n log n).
    Chazelle,
    /// Cuts each reflex angle along its bisector, to a new vertex on the first edge or cut in the
    /// way. At most r + 1 − h pieces, each exactly convex. O(n²) at worst.
    ///
    /// A new vertex is rounded into the piece being cut, and the piece across does not list it, so
    /// there may be gaps as wide as a rounding error. A reflex angle so near 360° that no `f64`
    /// point can end its cut, and a Steiner point, get diagonals instead, and may add pieces.
    Bisectors,
    /// The fewest pieces that diagonals can give (Keil and Snoeyink). No holes, and at most
    /// [`Self::OPTIMAL_MAX_VERTICES`] vertices unless it is convex. Its work grows with the number
    /// of triangles of mutually visible vertices, which is at worst cubic.
    Optimal,
}

impl PartitionMethod {
    /// The most distinct vertices that [`Self::Optimal`] takes.
    pub const OPTIMAL_MAX_VERTICES: usize = 2_500;
}

/// Options for [`partition_with`](crate::partition_with).
///
/// ```
/// use polysect_partition::PartitionOptions;
///
/// let for_box2d =
///     PartitionOptions::default().with_within(0.04).with_min_edge(0.02).with_max_vertices(8);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PartitionOptions {
    /// How to find the pieces.
    pub method: PartitionMethod,
    /// The most vertices of a piece, at least 3. Larger pieces are split into strips, so a
    /// method's bound on the number of pieces no longer holds.
    pub max_vertices: Option<usize>,
    /// Whether a piece leaves out the vertices at which its boundary runs straight on, as physics
    /// engines want. A corner of one piece may then lie within an edge of another.
    pub corners_only: bool,
    /// A distance D by which the pieces may differ from the polygon, so that there can be far fewer.
    ///
    /// No point of a piece is farther than D from the polygon, no point of the polygon is farther
    /// than D from the pieces, and all that lies deeper than D inside is covered, with no crack.
    /// So holes and gaps wider than 2D stay open. The pieces list true corners only, may have new
    /// vertices and may overlap a little. It needs [`PartitionMethod::Auto`].
    pub within: Option<f64>,
    /// A length E that no edge of a piece falls below. Each corner also stands at least E/2 off the
    /// line between its neighbours, and both hold after rounding to `f32`. Box2D 3 needs 0.02.
    ///
    /// A distance [`Self::within`] of 1.11 E is always enough, near the origin. With less there may
    /// be an error, which says what would do.
    pub min_edge: Option<f64>,
    /// The radius of an agent, for whom the pieces are then a navigation mesh. 0 by default.
    ///
    /// No point of a piece is nearer than this to a wall, to within rounding. The pieces hold every
    /// point that is 2% farther, and every gap of twice the radius is open. All their vertices are
    /// new. With [`Self::within`], the radius counts as that much greater.
    pub radius: f64,
    /// The rule by which to repair an invalid polygon. With `None` it is refused.
    pub repair: Option<FillRule>,
}

impl PartitionOptions {
    /// Sets [`Self::method`].
    #[must_use]
    pub fn with_method(self, method: PartitionMethod) -> Self {
        Self { method, ..self }
    }

    /// Sets [`Self::max_vertices`].
    #[must_use]
    pub fn with_max_vertices(self, max_vertices: impl Into<Option<usize>>) -> Self {
        Self { max_vertices: max_vertices.into(), ..self }
    }

    /// Sets [`Self::corners_only`].
    #[must_use]
    pub fn with_corners_only(self, corners_only: bool) -> Self {
        Self { corners_only, ..self }
    }

    /// Sets [`Self::within`].
    #[must_use]
    pub fn with_within(self, within: impl Into<Option<f64>>) -> Self {
        Self { within: within.into(), ..self }
    }

    /// Sets [`Self::min_edge`].
    #[must_use]
    pub fn with_min_edge(self, min_edge: impl Into<Option<f64>>) -> Self {
        Self { min_edge: min_edge.into(), ..self }
    }

    /// Sets [`Self::radius`].
    #[must_use]
    pub fn with_radius(self, radius: f64) -> Self {
        Self { radius, ..self }
    }

    /// Sets [`Self::repair`].
    #[must_use]
    pub fn with_repair(self, repair: impl Into<Option<FillRule>>) -> Self {
        Self { repair: repair.into(), ..self }
    }
}
