//! The default triangulator against the independent checkers.

use polysect_predicates::turn;
use polysect_shapes::{self as shapes, strategies, to_wkt, variants};
use polysect_triangulate::*;
use polysect_verify as verify;
use proptest::prelude::*;

fn check_valid(engine: &mut Triangulator, polygon: &Polygon) {
    let triangles = engine.triangulate(polygon, &TriangulateOptions::default());
    let triangles = triangles.unwrap_or_else(|error| panic!("{error}: {}", to_wkt(polygon)));
    assert_eq!(verify::tiling(polygon, triangles), Ok(()), "{}", to_wkt(polygon));
    let mut used = triangles.indices().to_vec();
    used.sort_unstable();
    used.dedup();
    let mut places: Vec<u128> =
        used.iter().map(|&v| polygon.points()[v as usize].sweep_key()).collect();
    places.sort_unstable();
    assert!(places.windows(2).all(|pair| pair[0] != pair[1]), "two indices: {}", to_wkt(polygon));
}

/// None where the oracle has no verdict: a ring without area may be a Steiner point or all there is.
fn validity(polygon: &Polygon) -> Option<bool> {
    let points = polygon.points();
    let is_flat = points.iter().all(|&a| points.iter().all(|&b| turn(points[0], a, b) == 0.0));
    match verify::validity(polygon) {
        Err(verify::Defect::NoArea(_)) => None,
        verdict => (!is_flat).then_some(verdict.is_ok()),
    }
}

/// Refused exactly if invalid, and repaired under both rules.
fn check_any(engine: &mut Triangulator, polygon: &Polygon) {
    let wkt = to_wkt(polygon);
    let is_valid = engine.triangulate(polygon, &TriangulateOptions::default()).is_ok();
    assert_ne!(validity(polygon), Some(!is_valid), "{wkt}");
    if is_valid {
        check_valid(engine, polygon);
    }
    for rule in [FillRule::EvenOdd, FillRule::NonZero] {
        let triangles =
            engine.triangulate(polygon, &TriangulateOptions::default().with_repair(rule));
        let triangles = triangles.unwrap_or_else(|error| panic!("{error}: {wkt}"));
        assert_eq!(verify::tiling_within_rounding(polygon, triangles, rule), Ok(()), "{wkt}");
        if rule == FillRule::EvenOdd {
            assert_eq!(triangles.repaired().is_none(), is_valid, "{wkt}");
        }
    }
}

proptest! {
    #![proptest_config(strategies::config(100))]

    #[test]
    fn valid_polygons_are_tiled_in_every_position(polygon in strategies::valid(40)) {
        let mut engine = Triangulator::new();
        variants(&polygon).for_each(|variant| check_valid(&mut engine, &variant));
    }

    #[test]
    fn grid_rings_are_refused_or_repaired_in_every_position(polygon in strategies::grid_rings()) {
        let mut engine = Triangulator::new();
        variants(&polygon).for_each(|variant| check_any(&mut engine, &variant));
    }
}

#[test]
fn rings_of_five_points_on_a_three_by_three_grid() {
    let mut engine = Triangulator::new();
    for code in (0..9u32.pow(5)).step_by(4) {
        let cells = (0..5).map(|place| code / 9u32.pow(place) % 9);
        let polygon = Polygon::from_ring(cells.map(|cell| [cell % 3, cell / 3]));
        check_any(&mut engine, &polygon);
    }
}

#[test]
fn a_vertex_moved_onto_or_over_a_wall_is_noticed() {
    let mut engine = Triangulator::new();
    for seed in 0..3000 {
        let valid = shapes::degenerate(3 + seed as u32 % 8, seed);
        let mut rings: Vec<Vec<Point>> = valid.rings().map(<[Point]>::to_vec).collect();
        let ring = &mut rings[seed as usize % valid.ring_count()];
        let moved = seed as usize % ring.len();
        ring[moved].x += (seed / 7 % 5) as f64 - 2.0;
        ring[moved].y += (seed / 11 % 3) as f64 - 1.0;
        check_any(&mut engine, &Polygon::from_rings(rings));
    }
}

#[test]
fn large_shapes_are_tiled() {
    let n = 4000;
    let mut engine = Triangulator::new();
    for polygon in [shapes::star(n, 1), shapes::spiral(n), shapes::comb(n, 1), shapes::holes(n, 1)]
    {
        shapes::symmetries(&polygon).for_each(|variant| check_valid(&mut engine, &variant));
    }
}

#[test]
fn a_line_that_meets_many_edges_is_searched_rightly() {
    // The hole stops the shortcut for stars, and the line meets some hundreds of intervals.
    let (mut engine, star) = (Triangulator::new(), shapes::star(3000, 2));
    let pierced =
        |ring: &[Point]| Polygon::from_rings([ring, &[[0, 0], [9, 0], [0, 9]].map(Point::from)]);
    shapes::symmetries(&pierced(star.points())).for_each(|image| check_valid(&mut engine, &image));
    for moved in (0..3000).step_by(97) {
        let mut ring = star.points().to_vec();
        ring[moved] = ring[(moved + 5) % 3000] * 0.99;
        let polygon = pierced(&ring);
        let answer = engine.triangulate(&polygon, &TriangulateOptions::default());
        assert_eq!(answer.is_ok(), polysect_repair::validate(&polygon).is_ok(), "{moved}");
    }
}

#[test]
fn a_notch_that_becomes_straight_is_not_clipped() {
    let polygon = Polygon::from_ring([[1, 1], [0, 3], [0, 2], [0, 1], [0, 0], [2, 0]]);
    variants(&polygon).for_each(|variant| check_valid(&mut Triangulator::new(), &variant));
}

#[test]
fn small_rings_with_nearly_straight_vertices_are_judged_exactly() {
    let mut engine = Triangulator::new();
    for seed in 0..2000 {
        // Rounding moves collinear and touching points a hair to either side.
        let grid = if seed % 2 == 0 {
            shapes::degenerate_simple(4, seed)
        } else {
            shapes::degenerate(4, seed)
        };
        let shear = |point: &Point| [0.1 * point.x + 0.7 * point.y, 0.3 * point.y - 0.9 * point.x];
        check_any(
            &mut engine,
            &Polygon::from_rings(grid.rings().map(|ring| ring.iter().map(shear))),
        );
    }
}

#[test]
fn a_ring_that_winds_twice_is_refused() {
    let pentagram = Polygon::from_ring([[0, 10], [-6, -8], [10, 3], [-10, 3], [6, -8]]);
    let snail = Polygon::from_ring([[0, 0], [2, 0], [0, 3], [-4, 0], [0, -5], [6, 1], [1, 7]]);
    for variant in variants(&pentagram).chain(variants(&snail)) {
        assert_eq!(triangulate(&variant).unwrap_err().kind, PolygonErrorKind::Crossing);
    }
}

#[test]
fn a_ring_of_one_point_is_a_steiner_point() {
    let with_point =
        |point| Polygon::from_rings([vec![[0, 0], [4, 0], [4, 4], [0, 4]], vec![point]]);
    for (point, count) in [([1, 2], 4), ([2, 2], 4), ([2, 0], 3), ([4, 4], 2)] {
        assert_eq!(triangulate(&with_point(point)).unwrap().len(), count);
    }
    assert_eq!(triangulate(&with_point([5, 2])).unwrap_err().kind, PolygonErrorKind::StrayHole);
}

#[test]
fn the_non_zero_rule_fills_a_hole_wound_like_its_shell() {
    let polygon = Polygon::from_rings([[[0, 0], [9, 0], [0, 9]], [[1, 1], [2, 1], [1, 2]]]);
    let count = |rule| {
        triangulate_with(&polygon, &TriangulateOptions::default().with_repair(rule)).unwrap().len()
    };
    assert_eq!((count(FillRule::EvenOdd), count(FillRule::NonZero)), (6, 1));
}

#[test]
fn polygons_without_area_have_no_triangles() {
    for rings in [vec![], vec![vec![]], vec![vec![[1, 1]; 3]], vec![vec![[0, 0], [2, 2], [1, 1]]]] {
        assert!(triangulate(&Polygon::from_rings(rings)).unwrap().is_empty());
    }
}

#[test]
fn the_range_of_coordinates_is_kept() {
    let scaled = |scale: f64| {
        let ring = [[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [2.0, 1.0], [1.0, 4.0], [1.0, 1.0]];
        Polygon::from_ring(ring.map(|point: [f64; 2]| point.map(|value| value * scale)))
    };
    for scale in [1e-50, 1e69] {
        check_valid(&mut Triangulator::new(), &scaled(scale));
    }
    for (scale, kind) in [(1e-60, "out-of-range"), (1e80, "out-of-range"), (f64::NAN, "not-finite")]
    {
        assert_eq!(triangulate(&scaled(scale)).unwrap_err().name(), kind);
    }
}
