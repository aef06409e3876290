//! Constrained Delaunay triangulations.

use polysect_shapes::strategies::{config, grid_rings, valid};
use polysect_shapes::{holes, regular, symmetries};
use polysect_triangulate::{
    FillRule, Point, Polygon, Triangles, TriangulateOptions, Triangulator, make_delaunay,
    try_make_delaunay,
};
use polysect_verify::{decomposition, delaunay, tiling};
use proptest::prelude::*;

use crate::{METHODS, holds, with_lone_points};

fn check(engine: &mut Triangulator, polygon: &Polygon) {
    for method in METHODS {
        let options = TriangulateOptions::default().with_method(method).with_delaunay(true);
        let triangles =
            holds(polygon, engine.triangulate(polygon, &options.with_repair(FillRule::EvenOdd)));
        holds(polygon, decomposition(polygon, triangles, FillRule::EvenOdd));
        holds(polygon, delaunay(polygon, triangles));
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn every_method_can_be_made_delaunay(polygon in valid(100), tangle in grid_rings()) {
        let mut engine = Triangulator::new();
        symmetries(&polygon).step_by(3).chain([tangle]).for_each(|image| check(&mut engine, &image));
    }
}

#[test]
fn points_on_or_within_rounding_of_one_circle_are_decided_exactly() {
    let quarter =
        [[65, 0], [63, 16], [60, 25], [56, 33], [52, 39], [39, 52], [33, 56], [25, 60], [16, 63]];
    let turned = |turns: usize| quarter.map(|point| (0..turns).fold(point, |[x, y], _| [-y, x]));
    let exact = Polygon::from_ring((0..4).flat_map(turned));
    for polygon in [exact, regular(200), with_lone_points()] {
        check(&mut Triangulator::new(), &polygon);
    }
}

/// Two fans across a strip are n²/8 flips or more from its Delaunay zigzag, in any order.
#[test]
fn a_strip_of_two_fans_is_rebuilt() {
    let side = 20_000_u32;
    let bottom = (0..side).map(|x| Point::new(f64::from(x), 0.0));
    let top = (0..side).rev().map(|x| Point::new(f64::from(x) + 0.25, 1.0));
    let strip = Polygon::from_ring(bottom.chain(top));
    let fan = |first: u32, apex: u32| (first..first + side - 1).map(move |at| [at, at + 1, apex]);
    let mut triangles: Triangles = fan(0, 2 * side - 1).chain(fan(side, side - 1)).collect();
    make_delaunay(&strip, &mut triangles);
    assert_eq!((tiling(&strip, &triangles), delaunay(&strip, &triangles)), (Ok(()), Ok(())));
}

#[test]
fn triangles_of_another_polygon_are_left_alone() {
    let kite = Polygon::from_ring([[0, 0], [5, -1], [10, 0], [5, 1]]);
    for stray in [[0, 1, 9], [0, 2, 1], [1, 1, 1]] {
        let given = Triangles::from_iter([[0, 1, 2], [0, 2, 3], stray]);
        let mut triangles = given.clone();
        make_delaunay(&kite, &mut triangles);
        assert_eq!(triangles, given);
    }
}

#[test]
fn the_checked_form_names_what_is_wrong() {
    let kite = Polygon::from_ring([[0, 0], [5, -1], [10, 0], [5, 1]]);
    let mut halves = Triangles::from_iter([[0, 1, 2], [0, 2, 3]]);
    for stray in [[0, 1, 9], [0, 2, 1], [1, 1, 1], [0, 1, 2], [1, 3, 0]] {
        let given = Triangles::from_iter(halves.iter().chain([stray]));
        let mut triangles = given.clone();
        let name = try_make_delaunay(&kite, &mut triangles).unwrap_err().name();
        assert_eq!(name, if stray.contains(&9) { "bad-vertex" } else { "not-edge-to-edge" });
        assert_eq!(triangles, given);
    }
    assert!(delaunay(&kite, &halves).is_err());
    assert_eq!(try_make_delaunay(&kite, &mut halves), Ok(()));
    assert_eq!(delaunay(&kite, &halves), Ok(()));
}

#[test]
fn a_warm_engine_allocates_nothing() {
    let (polygon, mut engine) = (holes(200, 1), Triangulator::new());
    let options = TriangulateOptions::default().with_delaunay(true);
    let mut run = || assert!(engine.triangulate(&polygon, &options).is_ok());
    run();
    assert_eq!(allocation_counter::measure(run).count_total, 0);
}
