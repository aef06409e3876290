//! Guards, judged by the independent checker and by brute force.

mod cameras;
mod colouring;
mod coverage;
mod minimum;
mod options;

use polysect_artgallery::{GuardMethod, GuardOptions, Guards, Point, Polygon, guards_with};
use polysect_shapes::to_wkt;
use polysect_verify::coverage::complete;

/// The answer, after the checks that every answer must pass.
fn checked(polygon: &Polygon, options: &GuardOptions) -> Guards {
    let found = guards_with(polygon, options).unwrap();
    assert_eq!(complete(polygon, found.points()), Ok(()), "{}", to_wkt(polygon));
    assert!((1..=found.points().len()).contains(&found.lower_bound()), "{}", to_wkt(polygon));
    found
}

fn by(method: GuardMethod) -> GuardOptions {
    GuardOptions::default().with_method(method)
}

/// Whether `fixed` and some `count` of the places see everything.
fn some_subset_covers(polygon: &Polygon, fixed: &[Point], places: &[Point], count: usize) -> bool {
    if count == 0 {
        return complete(polygon, fixed).is_ok();
    }
    (0..places.len()).any(|at| {
        some_subset_covers(polygon, &[fixed, &[places[at]]].concat(), &places[..at], count - 1)
    })
}

fn distinct_vertices(polygon: &Polygon) -> Vec<Point> {
    let mut vertices = polygon.points().to_vec();
    vertices.sort_by(|a, b| a.sweep_cmp(*b));
    vertices.dedup();
    vertices
}

/// The points of the polygon whose coordinates are multiples of a half, up to 8.
fn half_grid(polygon: &Polygon) -> Vec<Point> {
    let grid = (0..17 * 17).map(|i| Point::new(f64::from(i % 17) / 2.0, f64::from(i / 17) / 2.0));
    grid.filter(|&p| polysect_verify::locate(polygon, p) != polysect_verify::Place::Outside)
        .collect()
}
