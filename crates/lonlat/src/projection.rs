//! A plane in metres around one polygon.

use geographiclib_rs::{DirectGeodesic, InverseGeodesic};
use polysect_dcel::{Bounds, Point, Polygon};

use crate::ellipsoid::{WGS84, scale};
use crate::error::{Error, check_point, check_polygon};
use crate::turns::{TURN, align, follow, unroll, unrolled, west_of, wrap};

/// The radius in metres of the sphere that curves as WGS 84 does where it curves most: at the equator.
const RADIUS: f64 = 6_356_752.0;

/// Scaling the two axes keeps every edge straight, so it is used while it errs by less than this.
const SCALING_ERROR: f64 = 1e-4;

/// The scale of a plane that stays in degrees.
const DEGREES: Point = Point::new(1.0, 1.0);

/// A local plane in metres, with x to the east and y to the north of its centre.
///
/// For a small polygon, such as a field or a building, longitude and latitude are only scaled. That
/// keeps every edge straight and is used while lengths stay right to 0.01%. Otherwise it is the
/// azimuthal equidistant projection, in which an edge is straight between its projected ends.
/// [`Self::error`] and [`Self::bow`] say how far each is off.
///
/// ```
/// use polysect_lonlat::{Point, Polygon, Projection};
///
/// let sea = Polygon::from_ring([[179, 0], [-179, 0], [-179, 1], [179, 1]]);
/// let plane = Projection::new(&sea)?;
/// let [a, b] = [179.5, -179.5].map(|x| plane.project(Point::new(x, 0.0)));
/// assert!((a?.distance(b?) / 111_319.5 - 1.0).abs() <= plane.error());
/// # Ok::<(), polysect_lonlat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Projection {
    centre: Point,
    /// The metres in a degree, if the axes are only scaled.
    scale: Option<Point>,
    /// The least longitude of the range that the polygon is written in.
    west: f64,
    /// If the polygon is written without a jump, so are points near it, even past 180°.
    is_continuous: bool,
    error: f64,
}

impl Projection {
    /// The furthest that a point may be from the centre, in metres. Lengths there are right to
    /// 0.1%, and areas too.
    pub const REACH: f64 = 450_000.0;

    /// The plane around a polygon, or around the members of a region. O(n).
    ///
    /// # Errors
    /// If the polygon is not in degrees, or goes further than [`Self::REACH`] from its centre.
    pub fn new(polygon: &Polygon) -> Result<Self, Error> {
        Self::with_margin(polygon, 0.0)
    }

    /// [`Self::new`] for a job that goes up to `margin` metres beyond the polygon.
    ///
    /// # Errors
    /// Those of [`Self::new`], with the margin counted.
    pub fn with_margin(polygon: &Polygon, margin: f64) -> Result<Self, Error> {
        check_polygon(polygon)?;
        let rings = polygon.members().flatten().map(|ring| polygon.ring(ring).iter().copied());
        let members = Polygon::from_rings(rings);
        let turns = align(&members);
        let is_continuous =
            turns.as_ref().is_some_and(|turns| turns.iter().all(|&t| t == turns[0]));
        let west = west_of(polygon);
        let mut plane =
            Self { centre: Point::default(), scale: None, west, is_continuous, error: 0.0 };
        if members.points().is_empty() {
            return Ok(plane);
        }
        let Bounds { min, max } = match &turns {
            Some(turns) if !is_continuous => Bounds::of(unroll(&members, turns).points()),
            _ => Bounds::of(members.points()),
        };
        plane.centre = min.lerp(max, 0.5);
        if turns.is_none() || max.x - min.x > TURN / 2.0 {
            // Within reach, only a polygon near a pole spans so many longitudes.
            plane.centre = Point::new(0.0, 90_f64.copysign(plane.centre.y));
        } else {
            let centre_scale = scale(plane.centre.y);
            let beyond = margin / centre_scale.y;
            let error = |y: f64| {
                scaling_error(centre_scale, y, (max.x - min.x) / 2.0 + margin / centre_scale.x)
            };
            plane.error = error(min.y - beyond).max(error(max.y + beyond));
            if plane.error <= SCALING_ERROR {
                return Ok(Self { scale: Some(centre_scale), ..plane });
            }
        }
        let reaches = members.points().iter().map(|&point| (plane.forward(point).length(), point));
        let (radius, furthest) = reaches.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
        if radius + margin > Self::REACH {
            return Err(Error::too_far(furthest, radius + margin));
        }
        // On a sphere the circle at the angle c is drawn c / sin c times as long as it is.
        // That is 1 + c²/6 and a little more.
        let angle = (radius + margin) / RADIUS;
        Ok(Self { error: angle * angle / 6.0 * 1.01, ..plane })
    }

    /// The plane of longitude and latitude themselves, shifted so that a polygon across the
    /// antimeridian is in one piece. It has no metres and no limit of reach. `None` if the polygon
    /// goes right round the globe.
    pub fn unrolling(polygon: &Polygon) -> Option<Self> {
        let Bounds { min, max } = Bounds::of(unroll(polygon, &align(polygon)?).points());
        // Whole degrees are added with the least rounding.
        let (centre, west) = (Point::new(min.x.midpoint(max.x).round(), 0.0), west_of(polygon));
        let is_within = (max.x - centre.x).max(centre.x - min.x) < TURN / 2.0;
        is_within.then_some(Self {
            centre,
            scale: Some(DEGREES),
            west,
            is_continuous: false,
            error: f64::INFINITY,
        })
    }

    /// The most by which a length within the polygon and its margin is off, as a fraction.
    pub fn error(&self) -> f64 {
        self.error
    }

    /// The most by which the middle of one of a polygon's edges, which are straight in longitude and
    /// latitude, lies off the straight line between its projected ends, in metres. For an edge of
    /// length L along a parallel that is L² tan(latitude) / 8R: 2 m for 10 km at 45°.
    pub fn bow(&self, polygon: &Polygon) -> f64 {
        if self.scale.is_some() {
            return 0.0;
        }
        let bow = |pair: &[_]| {
            let (a, b) = (unrolled(pair[0]), unrolled(pair[1]));
            let [a, middle, b] = [a, a.lerp(b, 0.5), b].map(|point| self.forward(point));
            // An edge along a pole is a point.
            if a.distance(b) < 1.0 {
                middle.distance(a)
            } else {
                a.twice_area(b, middle).abs() / a.distance(b)
            }
        };
        let ring_bow = |ring: &[Point]| follow(ring).windows(2).map(bow).fold(0.0, f64::max);
        polygon.rings().map(ring_bow).fold(0.0, f64::max)
    }

    /// A polygon or region in metres, with the same vertices in the same order.
    pub fn project_polygon(&self, polygon: &Polygon) -> Polygon {
        polygon.map_points(|point| self.forward(point))
    }

    /// A point in metres.
    ///
    /// # Errors
    /// If it is not in degrees, or so far out that lengths would be off by more than 0.1%.
    pub fn project(&self, position: Point) -> Result<Point, Error> {
        check_point(position)?;
        let point = self.forward(position);
        let distance = point.length();
        if let Some(centre_scale) = self.scale.filter(|&scale| scale != DEGREES) {
            let error = scaling_error(centre_scale, position.y, (point.x / centre_scale.x).abs());
            if error > 1e-3 {
                return Err(Error::TooFar { position, distance, reach: distance * 1e-3 / error });
            }
        }
        if distance > Self::REACH { Err(Error::too_far(position, distance)) } else { Ok(point) }
    }

    /// The longitude and latitude of a point in metres, to within some nanometres. A projected
    /// point comes back exactly if it had at most 11 decimals.
    pub fn unproject(&self, point: Point) -> Point {
        let (y, east) = match self.scale {
            Some(scale) => (self.centre.y + point.y / scale.y, point.x / scale.x),
            None => WGS84.direct(
                self.centre.y,
                0.0,
                libm::atan2(point.x, point.y).to_degrees(),
                point.length(),
            ),
        };
        let position = Point::new(self.centre.x + east, y).flushed();
        let position = if self.is_continuous { position } else { wrap(position, self.west).0 };
        let short =
            Point::new((position.x * 1e11).round() / 1e11, (position.y * 1e11).round() / 1e11);
        if self.forward(short) == point { short } else { position }
    }

    fn forward(&self, position: Point) -> Point {
        let east = position.x - self.centre.x;
        let east = east - TURN * (east / TURN).round();
        let point = match self.scale {
            Some(scale) => Point::new(east * scale.x, (position.y - self.centre.y) * scale.y),
            None => {
                let (distance, azimuth, _, _): (f64, f64, f64, f64) =
                    WGS84.inverse(self.centre.y, 0.0, position.y.clamp(-90.0, 90.0), east);
                let (sin, cos) = libm::sincos(azimuth.to_radians());
                Point::new(sin, cos) * distance
            }
        };
        point.flushed()
    }
}

/// How far lengths are off at a latitude, if the axes keep the scale of the centre. Also counted is
/// that a straight line over `east` degrees each way is longer than the geodesic.
fn scaling_error(centre_scale: Point, latitude: f64, east: f64) -> f64 {
    let there = scale(latitude.clamp(-90.0, 90.0));
    let stretch =
        (centre_scale.x / there.x - 1.0).abs().max((centre_scale.y / there.y - 1.0).abs());
    stretch + east.to_radians().powi(2) / 6.0
}
