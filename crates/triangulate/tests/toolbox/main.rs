//! Every decomposition against the exact checkers, brute force, and the counts that theory proves.

mod batch;
mod decomposer;
mod delaunay;
mod exterior;
mod faces;
mod locate;
mod methods;
mod monotone;
mod spatial;
mod trapezoids;

use polysect_shapes::to_wkt;
use polysect_triangulate::{Direction, Point, Polygon, TriangulateMethod};

const METHODS: [TriangulateMethod; 4] = [
    TriangulateMethod::Auto,
    TriangulateMethod::Monotone,
    TriangulateMethod::Mountains,
    TriangulateMethod::Diagonals,
];

/// On small grids each of these has many vertices on one level. The last has none.
const VECTORS: [[f64; 2]; 6] =
    [[0.0, 1.0], [-1.0, 0.0], [1.0, 1.0], [1.0, -2.0], [-3.0, -1.0], [0.8, 0.612_345_678_9]];

fn directions() -> impl Iterator<Item = (Direction, Point)> {
    VECTORS.into_iter().map(|vector| (Direction::between([0, 0], vector).unwrap(), vector.into()))
}

/// Panics with the polygon as text, so that a failure can be made a test.
#[track_caller]
fn holds<T, E: std::fmt::Debug>(polygon: &Polygon, result: Result<T, E>) -> T {
    match result {
        Ok(value) => value,
        Err(fault) => panic!("{fault:?} in {}", to_wkt(polygon)),
    }
}

fn ring_edges(ring: &[u32]) -> impl Iterator<Item = [u32; 2]> {
    (0..ring.len()).map(|place| [ring[place], ring[(place + 1) % ring.len()]])
}

/// A square with a hole that touches it, and three lone points, two of them on one level.
fn with_lone_points() -> Polygon {
    Polygon::from_rings([
        vec![[0, 0], [8, 0], [8, 8], [0, 8]],
        vec![[0, 4], [2, 3], [2, 5]],
        vec![[4, 4]],
        vec![[6, 4]],
        vec![[4, 6]],
    ])
}
