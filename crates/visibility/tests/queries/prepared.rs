//! Every kind of preparation, and every budget, gives the same lengths.

use polysect_shapes::{holes, strategies};
use polysect_verify::sight::{Geodesics, Walls};
use polysect_visibility::{PathOptions, Pathfinder, Point, Polygon, Prepare, Roadmap, Scene};
use proptest::prelude::*;

use crate::{assert_close, grid_polygons, probes, repaired};

fn full() -> PathOptions {
    PathOptions::default().with_prepare(Prepare::Full)
}

/// Checks paths, lengths and the matrix against brute force.
fn assert_shortest(scene: &Scene, polygon: &Polygon, points: &[Point], all: &[PathOptions]) {
    let (walls, mut pathfinder) = (Walls::new(polygon), Pathfinder::new());
    let geodesics = Geodesics::new(walls.clone());
    let starts = || points.iter().copied().step_by(points.len().div_ceil(6).max(1));
    let pairs = || starts().flat_map(|from| points.iter().map(move |&to| (from, to)));
    let least: Vec<Option<f64>> = pairs().map(|(from, to)| geodesics.distance(from, to)).collect();
    for options in all {
        let roadmap = Roadmap::new_with(scene.clone(), options).unwrap();
        let matrix =
            pathfinder.lengths(&roadmap, starts(), points.iter().copied()).unwrap().to_vec();
        assert_eq!(matrix.len(), least.len());
        for (((from, to), listed), &least) in pairs().zip(matrix).zip(&least) {
            let least = least.unwrap_or(f64::INFINITY);
            assert_close(listed, least);
            assert_close(pathfinder.length(&roadmap, from, to).unwrap_or(f64::INFINITY), least);
            let path = pathfinder.path(&roadmap, from, to);
            assert_close(path.map_or(f64::INFINITY, |path| path.length()), least);
            assert!(path.iter().all(|path| walls.check_path(from, to, path.points()).is_ok()));
        }
    }
}

fn levels() -> [PathOptions; 3] {
    [Prepare::None, Prepare::Light, Prepare::Full].map(|level| full().with_prepare(level))
}

/// Unit squares on about a quarter of a grid: they touch, and their corners line up.
fn blocks(side: i32, seed: u64) -> Polygon {
    let square = |x, y, side| [[x, y], [x + side, y], [x + side, y + side], [x, y + side]];
    let mut random = fastrand::Rng::with_seed(seed);
    let cells = (0..side * side).filter(|_| random.u8(..4) == 0);
    let blocks = cells.map(|cell| square(cell % side, cell / side, 1));
    Polygon::from_rings([square(-1, -1, side + 2)].into_iter().chain(blocks))
}

proptest! {
    #![proptest_config(strategies::config(48))]

    #[test]
    fn on_small_grids(polygon in grid_polygons()) {
        assert_shortest(&Scene::new(&polygon).unwrap(), &polygon, &probes(&polygon, 16), &levels());
    }

    #[test]
    fn in_repaired_rings(polygon in strategies::grid_rings()) {
        let (scene, clean) = repaired(&polygon);
        prop_assume!(!clean.points().is_empty());
        assert_shortest(&scene, &clean, &probes(&clean, 10), &levels());
    }
}

/// Once the grid is turned, rounding alone decides which of the lines through corners are taut.
#[test]
fn among_blocks_straight_and_turned() {
    for (seed, (sin, cos)) in (0..).zip([0.0, 0.0, 0.3, 1.1, 2.0, 4.0].map(f64::sin_cos)) {
        let turned =
            |p: Point| Point::new(cos * p.x - sin * p.y + 0.5, sin * p.x + cos * p.y).flushed();
        let (_, straight) = repaired(&blocks(9, seed));
        let (scene, polygon) = repaired(&straight.map_points(turned));
        let points = probes(&straight, 40).into_iter().step_by(3).map(turned);
        let points: Vec<Point> = points.map(|point| scene.snap(point, 0.0).unwrap()).collect();
        assert_shortest(&scene, &polygon, &points, &levels()[1..]);
    }
}

#[test]
fn within_any_budget() {
    let polygon = holes(300, 5);
    let scene = Scene::new(&polygon).unwrap();
    let centre = |corners: [u32; 3]| {
        let [a, b, c] = corners.map(|vertex| scene.vertices()[vertex as usize]);
        (a + b + c) / 3.0
    };
    let points: Vec<Point> = scene.triangles().iter().step_by(17).map(centre).collect();
    let most = Roadmap::new_with(scene.clone(), &full()).unwrap().memory();
    let budgets = [0, 100, most / 64, most / 16, most / 8, most / 4, most / 2, most - 1];
    let all = budgets.map(|bytes| full().with_memory(bytes));
    let roadmaps = all.each_ref().map(|options| Roadmap::new_with(scene.clone(), options).unwrap());
    assert!(roadmaps.iter().zip(budgets).all(|(roadmap, bytes)| roadmap.memory() <= bytes));
    assert_eq!([roadmaps[0].prepared(), roadmaps[7].prepared()], [Prepare::Light, Prepare::Full]);
    assert_shortest(&scene, &polygon, &points, &all);
}

#[test]
fn auto_goes_by_the_number_of_queries() {
    let scene = Scene::new(&holes(100, 1)).unwrap();
    let prepared = [Some(1), Some(20), None, Some(10_000)].map(|queries| {
        Roadmap::new_with(scene.clone(), &PathOptions::default().with_queries(queries))
            .unwrap()
            .prepared()
    });
    assert_eq!(prepared, [Prepare::None, Prepare::Light, Prepare::Light, Prepare::Full]);
}

#[test]
fn warm_queries_on_labels_allocate_nothing() {
    let polygon = holes(100, 1);
    let roadmap = Roadmap::new_with(Scene::new(&polygon).unwrap(), &full()).unwrap();
    let (points, mut pathfinder) = (polygon.points().iter().copied(), Pathfinder::new());
    let mut ask = || {
        for (from, to) in points.clone().zip(points.clone().rev()) {
            pathfinder.path(&roadmap, from, to).unwrap();
        }
        pathfinder.lengths(&roadmap, points.clone().take(9), points.clone()).unwrap();
    };
    assert!(allocation_counter::measure(&mut ask).count_total > 0);
    assert_eq!(allocation_counter::measure(&mut ask).count_total, 0);
}
