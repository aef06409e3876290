//! The entry points for triangles.

use alloc::boxed::Box;

use crate::delaunay::Delaunay;
use crate::engine::shortcuts::{Shortcuts, opened, tiny};
use crate::engine::{Axis, Engine};
use crate::{
    Decomposer, Polygon, PolygonError, Triangles, TriangulateMethod, TriangulateOptions, methods,
};

/// Counter-clockwise triangles that tile the polygon, as indices into its own points.
///
/// Every distinct vertex is used, no vertex is added, no triangle is flat, and no vertex lies
/// inside another triangle's edge. Every decision is exact. O(n log n) time, O(n) memory.
///
/// ```
/// use polysect_triangulate::{Polygon, PolygonErrorKind, triangulate};
///
/// let notched = Polygon::from_ring([[0, 0], [4, 0], [4, 4], [2, 1], [0, 4]]);
/// assert_eq!(triangulate(&notched)?.len(), 3);
///
/// let bow_tie = Polygon::from_ring([[0, 0], [2, 2], [2, 0], [0, 2]]);
/// assert_eq!(triangulate(&bow_tie).unwrap_err().kind, PolygonErrorKind::Crossing);
/// # Ok::<(), polysect_triangulate::PolygonError>(())
/// ```
///
/// # Errors
/// If edges cross or overlap, a hole is out of place, or a coordinate is out of range.
#[inline]
pub fn triangulate(polygon: &Polygon) -> Result<Triangles, PolygonError> {
    triangulate_with(polygon, &TriangulateOptions::default())
}

/// [`triangulate`], with options.
///
/// # Errors
/// As for [`triangulate`]. With repair: only a coordinate out of range, or a limit passed.
#[inline]
pub fn triangulate_with(
    polygon: &Polygon,
    options: &TriangulateOptions,
) -> Result<Triangles, PolygonError> {
    // For these, setting up an engine would cost more than the work.
    if options.is_plain() && polygon.ring_count() == 1 {
        let tiny = match *opened(polygon.points()) {
            [a, b, c] => tiny::triangle([a, b, c], 0).map(|one| Triangles::from_iter([one])),
            [a, b, c, d] => tiny::quadrilateral([a, b, c, d], 0).map(Triangles::from_iter),
            _ => None,
        };
        if let Some(triangles) = tiny {
            return Ok(triangles);
        }
    }
    let mut triangulator = Triangulator::new();
    triangulator.triangulate_any(polygon, options)?;
    Ok(core::mem::take(&mut triangulator.triangles))
}

/// Triangulates one polygon after another. With [`TriangulateMethod::Auto`] it allocates
/// nothing once its buffers have grown, but for the rare polygon that flips alone do not
/// make Delaunay.
#[derive(Clone, Debug, Default)]
pub struct Triangulator {
    pub(crate) shortcuts: Shortcuts,
    engine: Engine,
    /// These two are set up by the first call that needs them.
    decomposer: Option<Box<Decomposer>>,
    delaunay: Option<Box<Delaunay>>,
    triangles: Triangles,
    /// The polygon of a batch that is being worked on.
    pub(crate) polygon: Polygon,
}

impl Triangulator {
    /// An engine with empty buffers.
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// As [`triangulate_with`]. The result lasts until the next call.
    ///
    /// # Errors
    /// As for [`triangulate_with`].
    #[inline(always)]
    pub fn triangulate(
        &mut self,
        polygon: &Polygon,
        options: &TriangulateOptions,
    ) -> Result<&Triangles, PolygonError> {
        self.triangles.clear();
        // The commonest polygon of a map is done in the caller's own loop.
        if let &[a, b, c, d] = polygon.points()
            && polygon.ring_count() == 1
            && options.is_plain()
            && let Some(two) = tiny::quadrilateral([a, b, c, d], 0)
        {
            self.triangles.raw_triangles().extend_from_slice(&two);
            return Ok(&self.triangles);
        }
        self.triangulate_any(polygon, options)
    }

    #[inline]
    fn triangulate_any(
        &mut self,
        polygon: &Polygon,
        options: &TriangulateOptions,
    ) -> Result<&Triangles, PolygonError> {
        let is_done = options.method == TriangulateMethod::Auto
            && polygon.ring_count() == 1
            && self.shortcuts.triangulate(polygon.points(), 0, self.triangles.raw_triangles());
        if !is_done {
            self.sweep(polygon, options)?;
        }
        if options.delaunay {
            self.delaunay.get_or_insert_default().run(polygon, &mut self.triangles);
        }
        Ok(&self.triangles)
    }

    /// [`Self::triangulate`] up to the flips, for a polygon that no shortcut takes.
    #[inline]
    pub(crate) fn sweep(
        &mut self,
        polygon: &Polygon,
        &TriangulateOptions { method, repair, .. }: &TriangulateOptions,
    ) -> Result<&Triangles, PolygonError> {
        let Self { engine, decomposer, triangles, .. } = self;
        if method == TriangulateMethod::Auto {
            let fault = engine.run(polygon, repair, Axis::Either, triangles.raw_triangles())?;
            triangles.record_repair(fault);
            triangles.raw_new_vertices().clone_from(&engine.new_vertices);
        } else {
            let decomposer = decomposer.get_or_insert_default();
            methods::triangulate(decomposer, polygon, method, repair, triangles)?;
        }
        Ok(triangles)
    }
}
