//! Wavefront OBJ.
//!
//! A face of an OBJ input is replaced by its pieces, and all else is kept. Any other polygon
//! becomes an object, and so does a solid: a feature of several polygons with heights.

mod corners;
mod numbering;

use polysect_dcel::{FillRule, Point, Polygon};
use polysect_triangulate::{FlatFace, FlatFaceOptions, TriangulateOptions, triangulate_with};

use self::corners::{Corners, Vertex};
pub(super) use self::numbering::Numbering;
use self::numbering::{SOLID, marker};
use super::Record;
use super::answer::{Answer, Kind};
use super::number::Put;
use super::simple::Simple;
use crate::Feature;
use crate::mesh::MeshFace;

pub(super) fn encode(record: &Record<'_>, out: &mut Vec<u8>) {
    let face = mesh_face(record.feature);
    match face {
        Some(face) => out.put(&face.before),
        None if is_solid(record.feature) && record.feature.member() > 0 => {}
        None => start_object(record, out),
    }
    match record.outcome {
        Ok(answer) if matches!(answer.kind, Kind::Pieces | Kind::Parts) => {
            pieces(record, answer, face, out);
        }
        Ok(answer) => simple(record, answer, out),
        Err(failure) => {
            out.put(&format!("# error {}\n", failure.kind));
            if let Some(face) = face {
                let vertices = face.values(0).unwrap_or_default();
                Corners::of_face(face, &vertices, out).element("f", 0..vertices.len() as u32, out);
            }
        }
    }
    out.put(face.map_or("", |face| &face.after));
}

/// The face that the polygon starts with. A caller may have put another polygon in its place.
fn mesh_face(feature: &Feature) -> Option<&MeshFace> {
    let face = feature.mesh_face.as_deref()?;
    let (positions, points) = (face.values(0)?, feature.polygon.points());
    let is_same = |(&[x, y, _], point): (&Vertex, &Point)| x == point.x && y.abs() == point.y.abs();
    (positions.len() <= points.len() && positions.iter().zip(points).all(is_same)).then_some(face)
}

fn is_solid(feature: &Feature) -> bool {
    feature.member_count() > 1 && feature.heights().is_some()
}

fn start_object(record: &Record<'_>, out: &mut Vec<u8>) {
    marker(SOLID, 0, out);
    out.put("o polygon_");
    out.put_integer(record.index);
    out.push(b'\n');
    // JSON text holds no control characters, so it can neither end the comment nor be a marker.
    for (name, text) in [("id", record.feature.id()), ("properties", record.feature.properties())] {
        if let Some(text) = text {
            out.put(&format!("# {name} {text}\n"));
        }
    }
}

fn pieces(record: &Record<'_>, answer: &Answer, face: Option<&MeshFace>, out: &mut Vec<u8>) {
    let heights = record.heights(answer).into_iter().flatten().chain(std::iter::repeat(0.0));
    let vertices: Vec<Vertex> =
        record.vertices(answer).zip(heights).map(|(point, z)| [point.x, point.y, z]).collect();
    let corners = match face {
        Some(face) => Corners::of_face(face, &vertices, out),
        None if is_solid(record.feature) => Corners::shared(&vertices, out),
        None => Corners::own(&vertices, out),
    };
    for rings in answer.parts() {
        polygon(&rings.collect::<Vec<_>>(), &vertices, &corners, out);
    }
    // A face without area has no pieces, but its neighbours need it to make a closed surface.
    if let Some(face) = face.filter(|_| answer.parts().next().is_none())
        && !record.feature.polygon.is_region()
    {
        (2..face.corners.len() as u32)
            .for_each(|last| corners.element("f", [0, last - 1, last], out));
    }
    corners.finish(out);
}

fn simple(record: &Record<'_>, answer: &Answer, out: &mut Vec<u8>) {
    let shape = Simple::of(answer, &record.feature.polygon);
    let mut lines = shape.lines(Simple::heights(record, answer).as_deref());
    if matches!(shape, Simple::Polygon(_)) {
        // A face does not repeat its first vertex.
        lines.iter_mut().for_each(|ring| ring.truncate(ring.len() - 1));
    }
    let vertices: Vec<Vertex> =
        lines.iter().flatten().map(|&(point, z)| [point.x, point.y, z.unwrap_or(0.0)]).collect();
    let corners = Corners::own(&vertices, out);
    let mut all = 0..vertices.len() as u32;
    match shape {
        Simple::Empty => {}
        Simple::Points(_) => corners.element("p", all, out),
        Simple::Line(_) => corners.element("l", all, out),
        Simple::Polygon(_) => {
            let rings: Vec<Vec<u32>> =
                lines.iter().map(|ring| all.by_ref().take(ring.len()).collect()).collect();
            polygon(&rings, &vertices, &corners, out);
        }
    }
    corners.finish(out);
}

/// A face cannot have holes, so a polygon with holes becomes triangles, or failing that, lines.
fn polygon(
    rings: &[impl AsRef<[u32]>],
    vertices: &[Vertex],
    corners: &Corners<'_>,
    out: &mut Vec<u8>,
) {
    let rings = || rings.iter().map(AsRef::as_ref);
    if rings().len() == 1 {
        return corners.element("f", rings().flatten().copied(), out);
    }
    match triangles(&rings().collect::<Vec<_>>(), vertices) {
        Some(triangles) => triangles.into_iter().for_each(|face| corners.element("f", face, out)),
        None => rings().for_each(|ring| {
            corners.element("l", ring.iter().chain(ring.first()).copied(), out);
        }),
    }
}

/// Triangles that face as the shell does, unless they would need new vertices.
fn triangles(rings: &[&[u32]], vertices: &[Vertex]) -> Option<Vec<[u32; 3]>> {
    let indices = rings.concat();
    let point = |&index: &u32| [vertices[index as usize][0], vertices[index as usize][1]];
    let footprint = Polygon::from_rings(rings.iter().map(|ring| ring.iter().map(point)));
    let heights: Vec<f64> = indices.iter().map(|&index| vertices[index as usize][2]).collect();
    let unrounded = FlatFaceOptions::default().with_keeps_lengths(false);
    let face = FlatFace::new_with(&footprint, &heights, &unrounded).ok()?;
    let options = TriangulateOptions::default().with_repair(FillRule::EvenOdd);
    let mesh = triangulate_with(face.polygon(), &options).ok()?;
    let turned = |[a, b, c]: [u32; 3]| if face.is_reversed() { [c, b, a] } else { [a, b, c] };
    let named = |triangle| turned(triangle).map(|index| indices[index as usize]);
    mesh.new_vertices().is_empty().then(|| mesh.iter().map(named).collect())
}
