//! The surface in space over a flat polygon.

use alloc::vec::Vec;

use polysect_dcel::BoxTree;
use polysect_predicates::{Line, turn};

use super::chart::{Chart, Vector};
use crate::{FillRule, Locator, Point, Polygon, TriangulateOptions, triangulate_with};

/// A computed point of an edge is off it by a few roundings, each of at most one resolution.
const ROUNDINGS: f64 = 8.0;

/// Puts the points of a [`FlatFace`](super::FlatFace) back into space.
///
/// A vertex comes back as it was given. Between the vertices the surface is linear, along each
/// edge and in each constrained Delaunay triangle. Outside the polygon it continues a planar
/// face, and otherwise has the height of the nearest edge.
#[derive(Clone, Debug)]
pub struct Relief {
    chart: Chart,
    /// The given vertices, sorted by the sweep keys of their flat points.
    vertices: Vec<(u128, Vector)>,
    /// Each edge, and the offsets of its ends from the chart's plane.
    edges: Vec<(Line, [f64; 2])>,
    edge_tree: BoxTree,
    /// The flat corners of each triangle, and their offsets.
    triangles: Vec<[(Point, f64); 3]>,
    locator: Option<Locator>,
}

impl Relief {
    pub(super) fn new(flat: &Polygon, given: &[Vector], chart: Chart) -> Self {
        let points = flat.points().iter().copied();
        let mut corners: Vec<_> = points.zip(given.iter().map(|&at| chart.offset(at))).collect();
        let rings = flat.ring_ranges().map(|ring| &corners[ring]);
        let ends = rings.flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        let edges: Vec<_> = ends.map(|(a, b)| (Line::new(a.0, b.0), [a.1, b.1])).collect();
        let edge_tree = BoxTree::new(edges.iter().map(|(line, _)| line.bounds()));
        let keys = flat.points().iter().map(|point| point.sweep_key());
        let mut vertices: Vec<_> = keys.zip(given.iter().copied()).collect();
        vertices.sort_by_key(|&(key, _)| key);
        let mut relief =
            Self { chart, vertices, edges, edge_tree, triangles: Vec::new(), locator: None };

        // Where all offsets are equal, the nearest edge has the answer.
        let options = TriangulateOptions::default().with_delaunay(true);
        if corners.iter().any(|corner| corner.1 != corners[0].1)
            && let Ok(mesh) = triangulate_with(flat, &options.with_repair(FillRule::EvenOdd))
        {
            corners
                .extend(mesh.new_vertices().iter().map(|&at| (at, relief.at_nearest_edge(at).0)));
            relief.triangles =
                mesh.iter().map(|t| t.map(|index| corners[index as usize])).collect();
            relief.locator = Locator::from_triangles(flat, &mesh).ok();
        }
        relief
    }

    /// The place in space of a point of the flat polygon's plane. About O(log n).
    pub fn lift(&self, point: impl Into<Point>) -> [f64; 3] {
        let point: Point = point.into();
        let key = point.sweep_key();
        match self.vertices.get(self.vertices.partition_point(|&(other, _)| other < key)) {
            Some(&(found, vertex)) if found == key => vertex,
            _ => {
                let (offset, is_on_edge) = self.at_nearest_edge(point);
                let inside = if is_on_edge { None } else { self.inside(point) };
                self.chart.lift(point, inside.unwrap_or(offset))
            }
        }
    }

    /// The offset at the nearest point of an edge, and whether that is the point but for rounding.
    fn at_nearest_edge(&self, point: Point) -> (f64, bool) {
        let distance = |edge: usize| self.edges[edge].0.nearest(point).distance(point);
        let Some((edge, distance)) = self.edge_tree.nearest(point, distance) else {
            return (0.0, true);
        };
        let (line, [from, to]) = self.edges[edge];
        let (along, length) = (line.from.distance(line.nearest(point)), line.vector().length());
        let offset = if length > 0.0 { from + (to - from) * (along / length) } else { from };
        (offset, distance <= ROUNDINGS * line.from.resolution().max(line.to.resolution()))
    }

    fn inside(&self, point: Point) -> Option<f64> {
        let triangle = self.locator.as_ref()?.locate(point).piece()?;
        let [(a, at_a), (b, at_b), (c, at_c)] = self.triangles[triangle as usize];
        // The barycentric weights. Their signs are exact, so the result lies between the corners'.
        let weights = [turn(point, b, c), turn(a, point, c), turn(a, b, point)];
        let rise = weights[1] * (at_b - at_a) + weights[2] * (at_c - at_a);
        Some(at_a + rise / weights.iter().sum::<f64>()).filter(|offset| offset.is_finite())
    }
}
