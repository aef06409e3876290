//! What a mesh must meet.

use core::fmt;

use crate::{Error, FillRule, Point};

/// What a mesh must meet.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct RefineOptions<'a> {
    /// The least angle of a triangle, in degrees; 20 by default, and 0 for no bound.
    pub min_angle: f64,
    /// The greatest area of a triangle; infinite by default.
    pub max_area: f64,
    /// A further greatest area for each triangle, as a function of its centroid.
    pub size: Option<&'a (dyn Fn(Point) -> f64 + Sync)>,
    /// Line segments in the polygon that the mesh must follow. They may meet, cross, and end on the
    /// boundary. One whose ends are equal asks for just a vertex.
    pub lines: &'a [[Point; 2]],
    /// The most triangles; 15 million by default, and at most 1,000 million.
    pub max_triangles: usize,
    /// The rule by which an invalid polygon is repaired. With `None`, it is refused.
    pub repair: Option<FillRule>,
}

impl Default for RefineOptions<'_> {
    fn default() -> Self {
        let (max_area, max_triangles) = (f64::INFINITY, 15_000_000);
        Self { min_angle: 20.0, max_area, size: None, lines: &[], max_triangles, repair: None }
    }
}

impl<'a> RefineOptions<'a> {
    /// The greatest [`Self::min_angle`]. Refinement seldom reaches more than 37°.
    pub const MAX_ANGLE: f64 = 45.0;

    /// Sets [`Self::min_angle`].
    #[must_use]
    pub fn with_min_angle(self, min_angle: f64) -> Self {
        Self { min_angle, ..self }
    }

    /// Sets [`Self::max_area`].
    #[must_use]
    pub fn with_max_area(self, max_area: f64) -> Self {
        Self { max_area, ..self }
    }

    /// Sets [`Self::size`].
    #[must_use]
    pub fn with_size(self, size: &'a (dyn Fn(Point) -> f64 + Sync)) -> Self {
        Self { size: Some(size), ..self }
    }

    /// Sets [`Self::lines`].
    #[must_use]
    pub fn with_lines(self, lines: &'a [[Point; 2]]) -> Self {
        Self { lines, ..self }
    }

    /// Sets [`Self::max_triangles`].
    #[must_use]
    pub fn with_max_triangles(self, max_triangles: usize) -> Self {
        Self { max_triangles, ..self }
    }

    /// Sets [`Self::repair`].
    #[must_use]
    pub fn with_repair(self, repair: impl Into<Option<FillRule>>) -> Self {
        Self { repair: repair.into(), ..self }
    }

    /// Checks the numbers, for those who want to know before they have a polygon.
    ///
    /// # Errors
    /// [`Error::MinAngle`] or [`Error::MaxArea`].
    pub fn check(&self) -> Result<(), Error> {
        if !(0.0..=Self::MAX_ANGLE).contains(&self.min_angle) {
            return Err(Error::MinAngle);
        }
        if self.max_area > 0.0 { Ok(()) } else { Err(Error::MaxArea) }
    }

    /// Every side of every triangle must have a `u32` index.
    pub(crate) fn limit(&self) -> usize {
        self.max_triangles.min(1_000_000_000)
    }
}

impl fmt::Debug for RefineOptions<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RefineOptions")
            .field("min_angle", &self.min_angle)
            .field("max_area", &self.max_area)
            .field("size", &self.size.map(|_| "a function"))
            .field("lines", &self.lines)
            .field("max_triangles", &self.max_triangles)
            .field("repair", &self.repair)
            .finish()
    }
}
