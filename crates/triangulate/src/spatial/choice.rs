//! Tells a wall or a steep roof from a piece of ground that has heights.
//!
//! The slope alone does not: in degrees, with heights in metres, the gentlest field stands almost
//! upright. So a polygon that seems steep is also judged by its footprint, the view from above.

use polysect_predicates::{Bounds, turn};

use super::chart::{Chart, Vector, normal_of};
use crate::{
    FillRule, Point, Polygon, Triangles, TriangulateOptions, triangulate, triangulate_with,
};

/// The cosine of 45°. A normal with less z than this belongs to a face that is more wall than floor.
const STEEP: f64 = core::f64::consts::FRAC_1_SQRT_2;
/// A face counts as planar if it is at most this thick, for its width. That is far more than
/// rounding gives, and far less than ground in degrees has, which is about as thick as it is wide.
const PLANAR: f64 = 0.1;
/// A footprint that is thinner than this, for its length, is a line that rounding has blurred.
const HAIRLINE: f64 = 1e-3;
/// One that is wider than this is no such line, even for a wall of a few centimetres.
const BROAD: f64 = 0.05;
/// Heights that span this many times the length of the footprint suggest two different units.
const TOWERING: f64 = 10.0;
/// So does a footprint that lies this many times its length away from the origin.
const REMOTE: f64 = 1000.0;
/// A degree of latitude, in metres.
const DEGREE: f64 = 111_000.0;

/// Whether the polygon, whose unit normal this is, must be worked on in its own plane.
pub(super) fn needs_own_plane(footprint: &Polygon, vertices: &[Vector], normal: Vector) -> bool {
    if normal[2].abs() >= STEEP {
        return false;
    }
    let bounds = Bounds::of(footprint.points().iter().copied());
    let (length, height) = (bounds.size().length(), span(vertices.iter().map(|vertex| vertex[2])));
    let may_be_degrees = Bounds::of([[-180, -90], [360, 90]]).covers(bounds)
        && (height > TOWERING * length || bounds.min.length() > REMOTE * length);
    let is_planar = is_planar(vertices, normal);
    if is_planar && !may_be_degrees {
        return true;
    }

    let options = TriangulateOptions::default().with_repair(FillRule::EvenOdd);
    let Ok(triangles) = triangulate_with(footprint, &options) else { return is_planar };
    let corners = triangles.vertices(footprint);
    let triangle_area = |[a, b, c]: [Point; 3]| turn(a, b, c) / 2.0;
    let areas = triangles.iter().map(|t| triangle_area(t.map(|index| corners[index as usize])));
    let width = areas.sum::<f64>() / length;
    if triangles.is_empty() {
        return true;
    }
    let is_hairline = width < HAIRLINE * length;
    if may_be_degrees && normal[2].abs() * DEGREE < 1.0 {
        // Steep even if these are degrees.
        return is_planar || is_hairline;
    }
    let is_sound = triangles.repaired().is_none()
        && !has_vertical_edge(vertices)
        && !(is_planar && width < BROAD * length && folds(&triangles, vertices));
    // An unsound footprint belongs to a wall, a warped face of a mesh, or ground with a bad outline.
    let is_face =
        || (is_planar || !may_be_degrees) && is_valid_in_own_plane(footprint, vertices, normal);
    !is_sound && (is_hairline || is_face())
}

fn has_vertical_edge(vertices: &[Vector]) -> bool {
    let mut edges = vertices.iter().zip(vertices.iter().cycle().skip(1));
    edges.any(|(from, to)| from[..2] == to[..2] && from[2] != to[2])
}

fn is_valid_in_own_plane(footprint: &Polygon, vertices: &[Vector], normal: Vector) -> bool {
    triangulate(&Chart::facing(vertices[0], normal, false).flatten_all(footprint, vertices)).is_ok()
}

fn is_planar(vertices: &[Vector], normal: Vector) -> bool {
    let chart = Chart::facing(vertices[0], normal, true);
    let size = Bounds::of(vertices.iter().map(|&vertex| chart.flatten(vertex))).size();
    let Point { x: width, y: height } = size;
    span(vertices.iter().map(|&vertex| chart.offset(vertex))) <= PLANAR * width.min(height)
}

/// Whether, in space, some of the footprint's triangles face one way and some the other.
fn folds(triangles: &Triangles, vertices: &[Vector]) -> bool {
    let normals = triangles.iter().map(|corners| normal_of(&corners.map(|i| vertices[i as usize])));
    let mut first = None;
    normals.into_iter().any(|normal| {
        let first: Vector = *first.get_or_insert(normal);
        (0..3).map(|axis| first[axis] * normal[axis]).sum::<f64>() < 0.0
    })
}

fn span(values: impl Iterator<Item = f64> + Clone) -> f64 {
    values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
}
