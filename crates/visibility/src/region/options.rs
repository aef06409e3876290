//! The range and the cone of view.

use core::f64::consts::{PI, TAU};

use polysect_predicates::Line;

use crate::{Error, Point};

/// The directions from a right side counter-clockwise to a left side. It may be wider than a
/// half turn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cone {
    /// `None` for the full turn.
    sides: Option<[Point; 2]>,
}

impl Cone {
    /// The cone of this width about the direction `facing`, both in radians; 0 faces along the x
    /// axis. A width of 2π or more is no limit.
    pub fn new(facing: f64, width: f64) -> Self {
        let side = |angle: f64| Point::new(libm::cos(angle), libm::sin(angle)).flushed();
        let facing = facing % TAU;
        Self::of_width(side(facing - width / 2.0), side(facing + width / 2.0), width)
    }

    /// The cone of `fov` degrees about `heading` degrees, counter-clockwise from the x axis. A side
    /// at a multiple of 45° is exact, so it can run along a wall.
    pub fn from_degrees(heading: f64, fov: f64) -> Self {
        let side = |degrees: f64| {
            let quarters = libm::floor(degrees / 90.0);
            let rest = degrees - 90.0 * quarters;
            let (sin, cos) =
                if rest == 45.0 { (1.0, 1.0) } else { libm::sincos(rest.to_radians()) };
            let turns = 0..(quarters as i64).rem_euclid(4);
            turns.fold(Point::new(cos, sin), |side, _| side.turned_left()).flushed()
        };
        let heading = heading % 360.0;
        Self::of_width(side(heading - fov / 2.0), side(heading + fov / 2.0), fov.to_radians())
    }

    fn of_width(right: Point, left: Point, width: f64) -> Self {
        // Rounding can swap the sides of a cone that is nearly empty or nearly full.
        let opening = Line::along(right).cross(Line::along(left));
        if width >= TAU || (width > 1.5 * PI && opening >= 0.0) {
            Self { sides: None }
        } else if width <= 0.0 || (width < 0.5 * PI && opening <= 0.0) {
            Self::between(right, right)
        } else {
            Self::between(right, left)
        }
    }

    /// The cone between two directions, which are taken exactly and need not be unit vectors.
    pub fn between(right: impl Into<Point>, left: impl Into<Point>) -> Self {
        Self { sides: Some([right.into(), left.into()]) }
    }
}

/// Options of [`Viewer::region_with`](crate::Viewer::region_with).
///
/// ```
/// use polysect_visibility::{Cone, Polygon, RegionOptions, Scene};
///
/// let scene = Scene::new(&Polygon::from_ring([[0, 0], [9, 0], [9, 9], [0, 9]]))?;
/// let torch = RegionOptions::default().with_range(2.0).with_cone(Cone::between([1, 0], [0, 1]));
/// let lit = scene.region_with([4, 4], &torch)?;
/// assert!((lit.area() - std::f64::consts::PI).abs() < 0.01);
/// # Ok::<(), polysect_visibility::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RegionOptions {
    /// How far sight reaches. No limit by default.
    pub range: Option<f64>,
    /// In which directions it goes. All by default.
    pub cone: Option<Cone>,
    /// How many chords would stand for a whole circle at the range: 128 by default, and taken as
    /// at least 4.
    pub circle_segments: u16,
    /// A point up to this far outside looks from the nearest point inside, which is then the
    /// region's origin. With `Some`, even of 0, a point further out is refused with its distance.
    pub snap: Option<f64>,
}

impl Default for RegionOptions {
    fn default() -> Self {
        Self { range: None, cone: None, circle_segments: 128, snap: None }
    }
}

impl RegionOptions {
    /// Limits sight to this distance.
    #[must_use]
    pub fn with_range(mut self, range: impl Into<Option<f64>>) -> Self {
        self.range = range.into();
        self
    }

    /// Limits sight to this cone.
    #[must_use]
    pub fn with_cone(mut self, cone: impl Into<Option<Cone>>) -> Self {
        self.cone = cone.into();
        self
    }

    /// Draws arcs with this many chords to the full circle.
    #[must_use]
    pub fn with_circle_segments(mut self, count: u16) -> Self {
        self.circle_segments = count;
        self
    }

    /// Brings in a point that is up to this far outside.
    #[must_use]
    pub fn with_snap(mut self, distance: impl Into<Option<f64>>) -> Self {
        self.snap = distance.into();
        self
    }

    pub(super) fn limits(&self) -> Result<Limits, Error> {
        if let Some(range) = self.range.filter(|&r| r.is_nan() || r < Point::MIN_MAGNITUDE) {
            return Err(Error::BadRange(range));
        }
        // No two points are farther apart than this.
        let range = self.range.filter(|&range| range < 3.0 * Point::MAX_MAGNITUDE);
        let cone = self.cone.and_then(|cone| cone.sides).map(|sides| sides.map(Line::along));
        if let Some([right, left]) = cone {
            let is_direction = |side: Line| side.to.is_in_range() && side.to != side.from;
            if !is_direction(right) || !is_direction(left) || right.points_along(left) {
                return Err(Error::BadCone);
            }
        }
        Ok(Limits { range, cone, chord_angle: TAU / f64::from(self.circle_segments.max(4)) })
    }
}

/// Options that have been checked.
#[derive(Clone, Copy, Debug)]
pub(super) struct Limits {
    pub(super) range: Option<f64>,
    /// The right side and the left.
    pub(super) cone: Option<[Line; 2]>,
    pub(super) chord_angle: f64,
}
