//! What the caller can choose.

use alloc::vec::Vec;

use polysect_dcel::{FillRule, Point};

use crate::{Camera, Error};

/// Some seconds of search.
pub(crate) const DEFAULT_BUDGET: u64 = 4_000_000_000;

/// Where guards stand, and how hard the search tries.
///
/// In the bounds below, a vertex that touches the inside of an edge counts twice in n.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GuardMethod {
    /// The fewest guards on vertices, or on the [allowed](GuardOptions::allowed) positions. Proven
    /// minimal unless the budget runs out, and never more than ⌊(n + 2h)/3⌋ on vertices.
    #[default]
    Vertices,
    /// The smallest class of a [`Colouring`](crate::Colouring): at most ⌊(n + 2h)/3⌋ vertices for
    /// h holes, in linear time after the triangulation. Its lower bound is 1.
    Fisk,
    /// Guards anywhere in the polygon: one in the kernel of a star-shaped polygon, and never more
    /// than [`GuardMethod::Vertices`] gives, which can take the budget a second time. The lower bound
    /// holds for guards at any real coordinates.
    Points,
    /// Guards anywhere along a wall, and with unlimited sight never more than
    /// [`GuardMethod::Vertices`] gives. The lower bound holds for all points of the walls.
    Walls,
}

/// Options of [`guards_with`](crate::guards_with).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct GuardOptions {
    /// Where guards stand, and how hard the search tries.
    pub method: GuardMethod,
    /// Guards that are there already, anywhere in the polygon. They come first in the answer, and
    /// count towards its size and its bound. They have the [`Self::range`], and no heading, so
    /// they cannot go with a [`Self::fov`].
    pub placed: Vec<Point>,
    /// More of them, each with limits of its own. They come next.
    pub placed_cameras: Vec<Camera>,
    /// How far each new guard sees. `None` is no limit.
    pub range: Option<f64>,
    /// The width of each new guard's cone, in degrees. Under 360, each gets a heading, and several
    /// may share a position.
    pub fov: f64,
    /// The share of the area that must be seen: above 0 and at most 1.
    pub cover: f64,
    /// How far outside the polygon a given position may lie; it is moved to the nearest wall.
    /// `None` allows what rounding to its last decimal can explain: 0.007 for two or fewer, and
    /// never more than a hundredth of the polygon's diagonal.
    pub snap: Option<f64>,
    /// The only positions for new guards, in place of the vertices.
    pub allowed: Option<Vec<Point>>,
    /// The steps after which the search settles for the best full cover so far. A step takes
    /// about a nanosecond, and their count is the same on every machine.
    pub budget: u64,
    /// Repairs an invalid polygon by this rule. `None` refuses it.
    pub repair: Option<FillRule>,
}

impl Default for GuardOptions {
    /// Guards on vertices with unlimited sight, a full cover, 4·10⁹ steps, and no repair.
    fn default() -> Self {
        Self {
            method: GuardMethod::default(),
            placed: Vec::new(),
            placed_cameras: Vec::new(),
            range: None,
            fov: 360.0,
            cover: 1.0,
            snap: None,
            allowed: None,
            budget: DEFAULT_BUDGET,
            repair: None,
        }
    }
}

impl GuardOptions {
    /// Sets [`Self::method`].
    #[must_use]
    pub fn with_method(self, method: GuardMethod) -> Self {
        Self { method, ..self }
    }

    /// Sets [`Self::placed`].
    #[must_use]
    pub fn with_placed(self, placed: impl IntoIterator<Item: Into<Point>>) -> Self {
        Self { placed: placed.into_iter().map(Into::into).collect(), ..self }
    }

    /// Sets [`Self::placed_cameras`].
    #[must_use]
    pub fn with_placed_cameras(self, placed_cameras: impl IntoIterator<Item = Camera>) -> Self {
        Self { placed_cameras: placed_cameras.into_iter().collect(), ..self }
    }

    /// Sets [`Self::range`].
    #[must_use]
    pub fn with_range(self, range: impl Into<Option<f64>>) -> Self {
        Self { range: range.into(), ..self }
    }

    /// Sets [`Self::fov`].
    #[must_use]
    pub fn with_fov(self, fov: f64) -> Self {
        Self { fov, ..self }
    }

    /// Sets [`Self::cover`].
    #[must_use]
    pub fn with_cover(self, cover: f64) -> Self {
        Self { cover, ..self }
    }

    /// Sets [`Self::snap`].
    #[must_use]
    pub fn with_snap(self, snap: impl Into<Option<f64>>) -> Self {
        Self { snap: snap.into(), ..self }
    }

    /// Sets [`Self::allowed`].
    #[must_use]
    pub fn with_allowed(self, allowed: impl IntoIterator<Item: Into<Point>>) -> Self {
        Self { allowed: Some(allowed.into_iter().map(Into::into).collect()), ..self }
    }

    /// Sets [`Self::budget`].
    #[must_use]
    pub fn with_budget(self, budget: u64) -> Self {
        Self { budget, ..self }
    }

    /// Sets [`Self::repair`].
    #[must_use]
    pub fn with_repair(self, repair: impl Into<Option<FillRule>>) -> Self {
        Self { repair: repair.into(), ..self }
    }

    /// Refuses options that mean nothing or do not go together, whatever the polygon.
    ///
    /// # Errors
    /// Those of [`guards_with`](crate::guards_with) that need no polygon.
    pub fn check(&self) -> Result<(), Error> {
        self.placed_cameras
            .iter()
            .chain([&self.camera(Point::default())])
            .try_for_each(Camera::check)?;
        Error::require(
            self.cover > 0.0 && self.cover <= 1.0,
            "cover must be above 0 and at most 1",
        )?;
        let has_headings = self.placed.is_empty() || self.fov == 360.0;
        Error::require(has_headings, "with a fov, each guard already placed needs a heading")?;
        let is_placed = !(self.placed.is_empty() && self.placed_cameras.is_empty());
        match self.method {
            GuardMethod::Vertices => Ok(()),
            _ if self.allowed.is_some() => Err(Error::AllowedUnsupported),
            GuardMethod::Fisk if is_placed => Err(Error::PlacedUnsupported),
            GuardMethod::Fisk if self.has_limits() => Err(Error::LimitsUnsupported),
            _ => Ok(()),
        }
    }

    /// Whether this is a problem of cameras, and not the classic one.
    pub(crate) fn has_limits(&self) -> bool {
        let new = self.camera(Point::default());
        self.cover < 1.0 || self.placed_cameras.iter().chain([&new]).any(Camera::is_limited)
    }

    pub(crate) fn camera(&self, position: Point) -> Camera {
        let range = self.range.filter(|&range| range != f64::INFINITY);
        Camera::new(position).with_cone(0.0, self.fov).with_range(range)
    }
}

/// Options of [`coverage_with`](crate::coverage_with).
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct CoverageOptions {
    /// As [`GuardOptions::snap`].
    pub snap: Option<f64>,
    /// Repairs an invalid polygon by this rule. `None` refuses it.
    pub repair: Option<FillRule>,
}

impl CoverageOptions {
    /// Sets [`Self::snap`].
    #[must_use]
    pub fn with_snap(self, snap: impl Into<Option<f64>>) -> Self {
        Self { snap: snap.into(), ..self }
    }

    /// Sets [`Self::repair`].
    #[must_use]
    pub fn with_repair(mut self, repair: impl Into<Option<FillRule>>) -> Self {
        self.repair = repair.into();
        self
    }
}
