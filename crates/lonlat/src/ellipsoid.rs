//! Lengths and areas on WGS 84, for edges that are straight in longitude and latitude.

use std::sync::LazyLock;

use geographiclib_rs::Geodesic;
use polysect_dcel::{FillRule, Point, Polygon};

use crate::{Error, cut_at_antimeridian};

pub(crate) static WGS84: LazyLock<Geodesic> = LazyLock::new(Geodesic::wgs84);

/// Gauss and Legendre's three nodes on [0, 1], at ½ and ½ ± √15/10, and their weights.
const NODES: [(f64, f64); 3] = [
    (0.112_701_665_379_258_3, 5.0 / 18.0),
    (0.5, 8.0 / 18.0),
    (0.887_298_334_620_741_7, 5.0 / 18.0),
];

/// The rule is exact to degree five, so over this many degrees of latitude it errs by under 1e-13.
const STEP: f64 = 0.5;

/// The metres in a degree of longitude (x) and of latitude (y) at a latitude.
pub fn scale(latitude: f64) -> Point {
    let (radius, flattening) = (WGS84.equatorial_radius(), WGS84.flattening());
    let eccentricity_squared = flattening * (2.0 - flattening);
    let (sin, cos) = libm::sincos(latitude.to_radians());
    let w_squared = 1.0 - eccentricity_squared * sin * sin;
    // The radii of curvature across the meridian and along it.
    let across = radius / w_squared.sqrt();
    let along = across * (1.0 - eccentricity_squared) / w_squared;
    Point::new(across * cos, along) * 1_f64.to_radians()
}

/// The mean of a function along a segment.
fn mean(a: Point, b: Point, function: impl Fn(Point) -> f64) -> f64 {
    let steps = ((b.y - a.y).abs() / STEP).ceil().clamp(1.0, 180.0 / STEP);
    let samples = (0..steps as u32).flat_map(|step| NODES.map(|node| (f64::from(step), node)));
    samples.map(|(step, (t, weight))| weight * function(a.lerp(b, (step + t) / steps))).sum::<f64>()
        / steps
}

/// The length in metres of the edge from `a` to `b` that is straight in longitude and latitude.
/// The longitudes are taken as they are, so from 170° to -170° is the long way.
pub fn length(a: Point, b: Point) -> f64 {
    mean(a, b, |point| {
        let scale = scale(point.y);
        Point::new((b.x - a.x) * scale.x, (b.y - a.y) * scale.y).length()
    })
}

/// The area of rings that have the interior on their left, by Green's theorem: the integral of
/// the longitude times the density over the latitude.
pub(crate) fn signed_area(polygon: &Polygon) -> f64 {
    let ring_area = |ring: &[Point]| {
        // Measured from a vertex, a small ring keeps the digits that differ.
        let local = |point: &Point| Point::new(point.x - ring[0].x, point.y);
        let edges = ring.iter().map(local).zip(ring.iter().cycle().skip(1).map(local));
        let strip = |point: Point| {
            let scale = scale(point.y);
            point.x * scale.x * scale.y
        };
        edges.map(|(a, b)| (b.y - a.y) * mean(a, b, strip)).sum::<f64>()
    };
    polygon.rings().map(ring_area).sum()
}

/// The area of a polygon or region in square metres. O(n log n).
///
/// ```
/// use polysect_lonlat::{Polygon, area};
///
/// let earth = Polygon::from_ring([[-180, -90], [180, -90], [180, 90], [-180, 90]]);
/// assert_eq!((area(&earth)? / 1e6).round(), 510_065_622.0);
/// # Ok::<(), polysect_lonlat::Error>(())
/// ```
///
/// # Errors
/// If the polygon is invalid, or is not in degrees.
pub fn area(polygon: &Polygon) -> Result<f64, Error> {
    area_with(polygon, None)
}

/// [`area`] with a rule by which an invalid polygon is repaired. `None` refuses it.
///
/// # Errors
/// Those of [`area`].
pub fn area_with(polygon: &Polygon, rule: Option<FillRule>) -> Result<f64, Error> {
    let flattened = cut_at_antimeridian(polygon, rule)?;
    let flat = flattened.as_ref().map_or(polygon, |flattened| &flattened.polygon);
    let parts = polysect_repair::outline(flat, rule)?.to_polygons();
    Ok(parts.iter().map(signed_area).fold(0.0, |total, area| total + area))
}
