//! The choices that a triangulation takes.

use crate::FillRule;

/// The algorithm that finds the triangles. All take the same polygons, holes included, and give
/// the same guarantees; they differ in which diagonals they choose, and in cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TriangulateMethod {
    /// The fastest: shortcuts for easy rings, else one sweep that gives triangles as it goes.
    /// O(n log n).
    #[default]
    Auto,
    /// Cuts the polygon into monotone pieces, and triangulates each with a stack. O(n log n).
    Monotone,
    /// Cuts the polygon's trapezoids into monotone mountains, and clips their ears. O(n log n).
    Mountains,
    /// Finds a diagonal at the lowest vertex, and goes on with the two sides. O(n²).
    Diagonals,
}

/// How to triangulate.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct TriangulateOptions {
    /// The algorithm.
    pub method: TriangulateMethod,
    /// Whether to follow it with [`make_delaunay`](crate::make_delaunay).
    pub delaunay: bool,
    /// The rule by which an invalid polygon is repaired. With `None`, it is refused.
    /// A valid polygon pays nothing for this.
    pub repair: Option<FillRule>,
}

impl TriangulateOptions {
    /// Whether the triangles of a shortcut are the answer as they stand.
    #[inline]
    pub(crate) fn is_plain(&self) -> bool {
        self.method == TriangulateMethod::Auto && !self.delaunay
    }

    /// Sets [`Self::method`].
    #[must_use]
    pub fn with_method(self, method: TriangulateMethod) -> Self {
        Self { method, ..self }
    }

    /// Sets [`Self::delaunay`].
    #[must_use]
    pub fn with_delaunay(self, delaunay: bool) -> Self {
        Self { delaunay, ..self }
    }

    /// Sets [`Self::repair`].
    #[must_use]
    pub fn with_repair(mut self, repair: impl Into<Option<FillRule>>) -> Self {
        self.repair = repair.into();
        self
    }
}
