//! A point well inside a part, to put its label on.

use alloc::vec::Vec;

use polysect_dcel::Point;
use polysect_predicates::{Line, turn};

use super::delaunay::Delaunay;
use super::metric::Metric;
use super::moments::Moments;
use super::rings::{self, Rings};

/// The centroids of this many of the largest triangles are tried, beside that of the part.
const CANDIDATES: usize = 16;

/// The candidate that is furthest from the boundary. O(n log n).
pub(super) fn label_point(points: &[Point], part: &Rings) -> Point {
    let some_vertex = points[part[0][0] as usize];
    let Ok(mesh) = Delaunay::new(&rings::to_polygon(points, part), None) else {
        return some_vertex;
    };
    let corners = mesh.triangles().iter().map(|triangle| triangle.map(|v| mesh.points[v as usize]));
    let mut triangles: Vec<[Point; 3]> = corners.collect();
    triangles.sort_by_key(|&[a, b, c]| !turn(a, b, c).to_bits());
    let centroid = Moments::of(points, part, &Metric::default()).centroid.flushed();
    let holds = |&[a, b, c]: &[Point; 3]| {
        [[a, b], [b, c], [c, a]].iter().all(|&[p, q]| turn(p, q, centroid) >= 0.0)
    };
    let middles = triangles.iter().take(CANDIDATES).map(|&[a, b, c]| (a + b + c) / 3.0);
    let clearance = |point: Point| {
        let edges =
            rings::edges(part).map(|[a, b]| Line::new(points[a as usize], points[b as usize]));
        edges.map(|edge| edge.nearest(point).distance(point).to_bits()).min()
    };
    let candidates = middles.chain(triangles.iter().any(holds).then_some(centroid));
    candidates.max_by_key(|&point| clearance(point)).unwrap_or(some_vertex)
}
