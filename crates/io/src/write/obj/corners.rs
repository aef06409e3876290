//! The vertices of one record, and how its faces name them.

use polysect_dcel::Polygon;
use polysect_triangulate::{FacePlane, FlatFace, FlatFaceOptions, triangulate_3d_with};
use polysect_triangulate::{FillRule, TriangulateOptions};

use super::numbering::{ADDED, ENTRY, SHARED, marker};
use crate::mesh::{Corner, LISTS, MeshFace};
use crate::write::number::Put;

pub(super) type Vertex = [f64; 3];

/// The first vertices may be corners of the input's mesh, and the rest are the record's own.
#[derive(Default)]
pub(super) struct Corners<'a> {
    given: &'a [Corner],
    /// How many entries the record adds to each of the `LISTS`.
    added: [u32; 3],
}

impl<'a> Corners<'a> {
    /// Writes each vertex.
    pub(super) fn own(vertices: &[Vertex], out: &mut Vec<u8>) -> Self {
        vertices.iter().for_each(|vertex| line("v", vertex, out));
        Self { given: &[], added: [vertices.len() as u32, 0, 0] }
    }

    /// Writes the vertices that no earlier face of the solid has.
    pub(super) fn shared(vertices: &[Vertex], out: &mut Vec<u8>) -> Self {
        let mut text = Vec::new();
        for vertex in vertices {
            text.clear();
            // Adding zero turns -0 into 0, so that equal vertices have equal lines.
            line("v", &vertex.map(|value| value + 0.0), &mut text);
            marker(SHARED, text.len() as u32, out);
            out.extend_from_slice(&text);
        }
        Self::default()
    }

    /// Writes the vertices that follow the face's own corners, with texture coordinates, normals
    /// and colours between those of the corners.
    pub(super) fn of_face(face: &'a MeshFace, vertices: &[Vertex], out: &mut Vec<u8>) -> Self {
        let (given, new) = vertices.split_at(face.corners.len());
        let mut added = [new.len() as u32, 0, 0];
        if new.is_empty() {
            return Self { given: &face.corners, added };
        }
        let spread = |values: Option<Vec<Vertex>>| interpolate(given, &values?, new);
        match spread(face.colours()) {
            Some(colours) => {
                new.iter()
                    .zip(colours)
                    .for_each(|(&at, colour)| line("v", [at, colour].as_flattened(), out));
            }
            None => new.iter().for_each(|vertex| line("v", vertex, out)),
        }
        for list in [1, 2] {
            for value in spread(face.values(list)).unwrap_or_default() {
                let is_flat = LISTS[list] == "vt" && value[2] == 0.0;
                line(LISTS[list], &value[..if is_flat { 2 } else { 3 }], out);
                added[list] += 1;
            }
        }
        Self { given: &face.corners, added }
    }

    /// Writes a face, a line or points.
    pub(super) fn element(
        &self,
        keyword: &str,
        indices: impl IntoIterator<Item = u32>,
        out: &mut Vec<u8>,
    ) {
        out.put(keyword);
        for index in indices {
            let given = self.given.get(index as usize);
            let has = |list: usize| given.map_or(self.added[list] > 0, |corner| corner[list] > 0);
            let lists = if has(2) { 3 } else { 1 + usize::from(has(1)) };
            for list in 0..lists {
                out.push(if list == 0 { b' ' } else { b'/' });
                match given {
                    _ if list > 0 && !has(list) => {}
                    Some(corner) => out.put_integer(corner[list]),
                    None => marker(ENTRY + list as u8, index - self.given.len() as u32, out),
                }
            }
        }
        out.push(b'\n');
    }

    /// Ends the record.
    pub(super) fn finish(self, out: &mut Vec<u8>) {
        (ADDED..).zip(self.added).for_each(|(kind, count)| marker(kind, count, out));
    }
}

fn line(keyword: &str, numbers: &[f64], out: &mut Vec<u8>) {
    out.put(keyword);
    for &number in numbers {
        out.push(b' ');
        out.put_float(number);
    }
    out.push(b'\n');
}

/// The values at `points` of a face that has `values` at its `corners`. Each component is taken as
/// a height over the face, seen along the axis that is nearest its normal.
fn interpolate(corners: &[Vertex], values: &[Vertex], points: &[Vertex]) -> Option<Vec<Vertex>> {
    let options = TriangulateOptions::default().with_repair(FillRule::EvenOdd);
    let normal = triangulate_3d_with(corners, &[], &options).ok()?.normal().map(f64::abs);
    let axis = (0..3).max_by(|&a, &b| normal[a].total_cmp(&normal[b]))?;
    let flatten = |vertex: &Vertex| [vertex[(axis + 1) % 3], vertex[(axis + 2) % 3]];
    let flat = Polygon::from_ring(corners.iter().map(flatten));
    let from_above = FlatFaceOptions::default().with_plane(FacePlane::Xy);
    let relief = |component: usize| {
        let heights: Vec<f64> = values.iter().map(|value| value[component]).collect();
        Some(FlatFace::new_with(&flat, &heights, &from_above).ok()?.relief())
    };
    let reliefs = [relief(0)?, relief(1)?, relief(2)?];
    Some(
        points
            .iter()
            .map(|at| reliefs.each_ref().map(|relief| relief.lift(flatten(at))[2]))
            .collect(),
    )
}
