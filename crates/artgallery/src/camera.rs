//! A guard whose sight is limited, and how given positions are let in.

use core::f64::consts::{FRAC_1_SQRT_2, PI, SQRT_2};

use polysect_predicates::{Bounds, Point};
use polysect_visibility::Scene;

use crate::Error;

/// A guard with a heading, a field of view and a range. Angles are in degrees.
///
/// ```
/// use polysect_artgallery::Camera;
///
/// let in_a_corner = Camera::new([0, 0]).with_cone(45.0, 90.0).with_range(15.0);
/// assert_eq!((in_a_corner.heading, Camera::new([0, 0]).fov), (45.0, 360.0));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Camera {
    /// Where it stands.
    pub position: Point,
    /// The middle of its cone, counter-clockwise from the x axis.
    pub heading: f64,
    /// The width of its cone: above 0, and 360 for all round.
    pub fov: f64,
    /// How far it sees. `None` is no limit.
    pub range: Option<f64>,
}

impl Camera {
    /// One that sees all round and without limit.
    pub fn new(position: impl Into<Point>) -> Self {
        Self { position: position.into(), heading: 0.0, fov: 360.0, range: None }
    }

    /// Sets [`Self::heading`] and [`Self::fov`].
    #[must_use]
    pub fn with_cone(self, heading: f64, fov: f64) -> Self {
        Self { heading, fov, ..self }
    }

    /// Sets [`Self::range`].
    #[must_use]
    pub fn with_range(self, range: impl Into<Option<f64>>) -> Self {
        Self { range: range.into(), ..self }
    }

    /// Whether it has a cone or a range.
    pub fn is_limited(&self) -> bool {
        self.fov < 360.0 || self.reach().is_finite()
    }

    pub(crate) fn reach(&self) -> f64 {
        self.range.unwrap_or(f64::INFINITY)
    }

    /// The area that it sees on open ground.
    pub(crate) fn area(&self) -> f64 {
        self.fov / 360.0 * PI * self.reach() * self.reach()
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        Error::require(self.heading.is_finite(), "a heading must be finite")?;
        Error::require(self.fov > 0.0 && self.fov <= 360.0, "fov must be above 0 and at most 360")?;
        Error::require(self.reach() > 0.0, "range must be above 0")
    }

    /// The camera itself, or moved to the nearest wall if it is no further out than `snap`.
    pub(crate) fn admitted(self, scene: &Scene, snap: Option<f64>) -> Result<Self, Error> {
        self.check()?;
        Error::require(snap.is_none_or(|snap| snap >= 0.0), "snap must be 0 or more")?;
        if scene.contains(self.position) {
            return Ok(self);
        }
        let distance = snap.unwrap_or_else(|| decimal_rounding(self.position, scene));
        let position = scene.snap(self.position, distance);
        Ok(Self { position: position.map_err(|_| Error::Outside(self.position))?, ..self })
    }
}

/// How far rounding to its last decimal, the second at least, can have moved a position.
fn decimal_rounding(position: Point, scene: &Scene) -> f64 {
    /// On a plan in degrees or kilometres, the second decimal is no rounding.
    const MAX_SHARE_OF_PLAN: f64 = 0.01;
    let is_multiple = |value: f64, scale: f64| libm::round(value * scale) / scale == value;
    let mut scales = core::iter::successors(Some(100.0), |scale| Some(scale * 10.0)).take(12);
    let scale = scales.find(|&s| is_multiple(position.x, s) && is_multiple(position.y, s));
    let distance = scale.map_or(0.0, |scale| SQRT_2 / 2.0 / scale);
    if distance == 0.0 { 0.0 } else { distance.min(MAX_SHARE_OF_PLAN * diagonal(scene)) }
}

/// No two points of the scene are further apart.
pub(crate) fn diagonal(scene: &Scene) -> f64 {
    let corners = scene.triangles().indices().iter().map(|&v| scene.vertices()[v as usize]);
    let bounds = Bounds::of(corners);
    if bounds == Bounds::EMPTY { 0.0 } else { bounds.size().length() }
}

/// The same angle, from 0 up to 360.
pub(crate) fn normalised(degrees: f64) -> f64 {
    let rest = degrees % 360.0;
    if rest < 0.0 { (rest + 360.0) % 360.0 } else { rest + 0.0 }
}

/// The unit vector at an angle. It lies exactly along an axis or a diagonal where it should, so
/// that a cone can follow the walls of a drawn plan.
pub(crate) fn direction(degrees: f64) -> Point {
    let degrees = normalised(degrees);
    let (quarters, rest) = ((degrees / 90.0) as u32, degrees % 90.0);
    let (y, x) = match rest {
        45.0 => (FRAC_1_SQRT_2, FRAC_1_SQRT_2),
        _ => libm::sincos(rest.to_radians()),
    };
    (0..quarters).fold(Point::new(x, y), |vector, _| vector.turned_left())
}

/// The angle of a vector.
pub(crate) fn bearing(vector: Point) -> f64 {
    libm::atan2(vector.y, vector.x).to_degrees()
}
