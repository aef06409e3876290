//! How far some convex pieces are from a polygon.

use polysect_bench::verify::{Place, locate};
use polysect_bench::{Point, Polygon};
use polysect_predicates::Line;

/// How many points are tried along each side of the unit square, and along each edge of a piece.
const GRID: u32 = 48;
const ALONG_EDGE: u32 = 8;

/// The Hausdorff distance between a polygon in the unit square and the union of some pieces.
///
/// It is the greatest among sample points, so it is never too great, and it counts no crack. Both
/// favour the pieces that it measures.
pub(crate) fn hausdorff(polygon: &Polygon, pieces: &[Vec<Point>]) -> f64 {
    let middle = |step: u32, steps: u32| (f64::from(step) + 0.5) / f64::from(steps);
    let grid =
        (0..GRID * GRID).map(|at| Point::new(middle(at % GRID, GRID), middle(at / GRID, GRID)));
    let piece_edges: Vec<Line> = pieces.iter().flat_map(|piece| edges(piece)).collect();
    let outline: Vec<Line> = polygon.rings().flat_map(edges).collect();
    let is_covered =
        |point| pieces.iter().any(|piece| edges(piece).all(|edge| edge.side(point).is_ge()));
    let is_inside = |point| locate(polygon, point) != Place::Outside;

    let on_pieces = piece_edges.iter().flat_map(|edge| {
        (0..ALONG_EDGE).map(move |step| edge.from.lerp(edge.to, middle(step, ALONG_EDGE)))
    });
    let of_pieces = on_pieces.chain(grid.clone().filter(|&point| is_covered(point)));
    let of_polygon = polygon.points().iter().copied().filter(|&point| !is_covered(point));
    let uncovered = grid.filter(|&point| !is_covered(point) && is_inside(point));
    let outward = farthest(of_pieces.filter(|&point| !is_inside(point)), &outline);
    outward.max(farthest(of_polygon.chain(uncovered), &piece_edges))
}

fn farthest(points: impl Iterator<Item = Point>, edges: &[Line]) -> f64 {
    points.fold(0.0, |most, point| {
        let distances = edges.iter().map(|edge| point.distance(edge.nearest(point)));
        let is_nearer = distances.clone().any(|distance| distance <= most);
        if is_nearer { most } else { distances.fold(f64::INFINITY, f64::min) }
    })
}

fn edges(ring: &[Point]) -> impl Iterator<Item = Line> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| Line::new(from, to))
}
