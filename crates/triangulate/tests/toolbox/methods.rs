//! The named triangulation methods, and the dual graph.

use polysect_shapes::strategies::{config, degenerate_simple, grid_rings, simple, valid};
use polysect_shapes::{holes, spiral, symmetries, variants};
use polysect_triangulate::{
    DualGraph, FillRule, Polygon, TriangulateMethod, TriangulateOptions, triangulate,
    triangulate_with,
};
use polysect_verify::{decomposition, tiling};
use proptest::prelude::*;

use crate::{METHODS, holds, with_lone_points};

fn by(method: TriangulateMethod) -> TriangulateOptions {
    TriangulateOptions::default().with_method(method)
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn each_method_tiles_valid_polygons(polygon in valid(60)) {
        for image in symmetries(&polygon) {
            for method in METHODS {
                holds(&image, tiling(&image, &holds(&image, triangulate_with(&image, &by(method)))));
            }
        }
    }

    #[test]
    fn each_method_refuses_or_repairs_as_the_default_does(polygon in grid_rings()) {
        for method in METHODS {
            let plain = triangulate_with(&polygon, &by(method));
            prop_assert_eq!(plain.is_ok(), triangulate(&polygon).is_ok());
            for rule in [FillRule::EvenOdd, FillRule::NonZero] {
                let triangles = holds(&polygon, triangulate_with(&polygon, &by(method).with_repair(rule)));
                holds(&polygon, decomposition(&polygon, &triangles, rule));
            }
        }
    }

    #[test]
    fn a_simple_polygon_has_a_tree_of_n_minus_2_triangles_with_two_ears(polygon in simple(60)) {
        let n = polygon.points().len();
        for method in METHODS {
            let triangles = triangulate_with(&polygon, &by(method)).unwrap();
            let dual = DualGraph::new(&triangles);
            prop_assert_eq!((dual.len(), dual.links().count()), (n - 2, n - 3));
            let degrees = || (0..dual.len() as u32).map(|node| dual.neighbours(node).count());
            let forks = degrees().filter(|&degree| degree == 3).count();
            prop_assert_eq!(dual.ears().len(), if n > 3 { forks + 2 } else { 0 });
            for ear in dual.ears() {
                let corners = triangles.as_slice()[ear.triangle as usize];
                let has = |step: usize| corners.contains(&((ear.tip + step as u32) % n as u32));
                prop_assert!(has(0) && has(1) && has(n - 1));
            }
        }
    }
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn the_start_vertex_does_not_matter(polygon in degenerate_simple()) {
        for variant in variants(&polygon) {
            for method in METHODS {
                holds(&variant, tiling(&variant, &triangulate_with(&variant, &by(method)).unwrap()));
            }
        }
    }
}

#[test]
fn each_hole_adds_two_triangles_and_a_cycle() {
    let polygon = holes(100, 1);
    let hole_count = polygon.ring_count() - 1;
    for method in METHODS {
        let dual = DualGraph::new(&triangulate_with(&polygon, &by(method)).unwrap());
        assert_eq!(dual.len(), 100 + 2 * hole_count - 2);
        assert_eq!(dual.links().count(), dual.len() - 1 + hole_count);
    }
}

#[test]
fn lone_points_become_vertices() {
    for image in symmetries(&with_lone_points()) {
        for method in METHODS {
            let triangles = triangulate_with(&image, &by(method)).unwrap();
            holds(&image, tiling(&image, &triangles));
            assert!((7..10).all(|lone| triangles.indices().contains(&lone)));
        }
    }
}

#[test]
fn no_area_gives_no_triangles() {
    for polygon in
        [Polygon::new(), Polygon::from_ring([[1, 1]]), Polygon::from_ring([[0, 0], [1, 1], [2, 2]])]
    {
        for method in METHODS {
            let options = by(method).with_repair(FillRule::EvenOdd).with_delaunay(true);
            assert!(triangulate_with(&polygon, &options).unwrap().is_empty());
        }
    }
}

#[test]
fn finding_diagonals_needs_no_deep_stack() {
    let job = || triangulate_with(&spiral(3000), &by(TriangulateMethod::Diagonals)).unwrap().len();
    let thread = std::thread::Builder::new().stack_size(64 * 1024).spawn(job).unwrap();
    assert_eq!(thread.join().unwrap(), 2998);
}

#[test]
fn each_method_tiles_a_region_and_subtracts_a_hole_that_sticks_out() {
    let square = |x: i32, size: i32| [[x, 0], [x + size, 0], [x + size, size], [x, size]];
    let [room, other, pillar] = [square(0, 4), square(2, 6), square(3, 1)].map(Polygon::from_ring);
    let region = polysect_dcel::Region::new([room, other], [pillar]);
    let holed = Polygon::from_rings([square(0, 4), square(3, 2)]);
    for method in METHODS {
        for (polygon, rule, area) in
            [(&*region, None, 43.0), (&holed, Some(FillRule::Subtract), 14.0)]
        {
            let triangles = triangulate_with(polygon, &by(method).with_repair(rule)).unwrap();
            let vertices = triangles.vertices(polygon);
            let corners = triangles.iter().map(|corners| corners.map(|at| vertices[at as usize]));
            assert_eq!(corners.map(|[a, b, c]| (b - a).cross(c - a) / 2.0).sum::<f64>(), area);
            assert_eq!(triangles.repaired().is_some(), rule.is_some());
        }
    }
}
