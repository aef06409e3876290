//! Random polygons, lines and options.

use polysect_predicates::Bounds;
use polysect_refine::{Error, Point, Polygon, Refiner};
use polysect_shapes::strategies::{config, grid_rings, valid};
use polysect_shapes::variants;
use proptest::prelude::*;

use crate::{at, checked};

fn angles() -> impl Strategy<Value = f64> {
    prop::sample::select(&[0.0, 10.0, 20.0, 30.0, 33.0, 33.0][..])
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn every_variant_of_a_polygon_gets_its_mesh(polygon in valid(30), angle in angles()) {
        let mut engine = Refiner::new();
        variants(&polygon).step_by(7).take(6).for_each(|image| drop(checked(&mut engine, &image, &at(angle))));
    }

    #[test]
    fn rings_that_cross_get_one_too(polygon in grid_rings(), angle in angles()) {
        checked(&mut Refiner::new(), &polygon, &at(angle));
    }

    #[test]
    fn no_triangle_is_too_large(polygon in valid(30), angle in angles(), parts in 1.0..300.0) {
        let size = Bounds::of(polygon.points().iter().copied()).size();
        checked(&mut Refiner::new(), &polygon, &at(angle).with_max_area((size.x * size.y).max(1e-9) / parts));
    }

    #[test]
    fn lines_that_meet_cross_and_overlap_are_followed(
        lines in prop::collection::vec([[0..7, 0..7], [0..7, 0..7]], 1..7),
        angle in angles(),
    ) {
        let lines: Vec<[Point; 2]> = lines.into_iter().map(|ends| ends.map(Point::from)).collect();
        let square = Polygon::from_rings([vec![[0, 0], [6, 0], [6, 6], [0, 6]], vec![[2, 3]]]);
        checked(&mut Refiner::new(), &square, &at(angle).with_lines(&lines));
    }

    #[test]
    fn a_line_between_vertices_is_followed_or_leaves(polygon in valid(20), picks in any::<[[u8; 2]; 2]>()) {
        let points = polygon.points();
        let lines = picks.map(|ends| ends.map(|end| points[usize::from(end) % points.len()]));
        let (mut engine, options) = (Refiner::new(), at(25.0).with_lines(&lines));
        if !matches!(engine.refine(&polygon, &options), Err(Error::LineOutside { .. })) {
            checked(&mut engine, &polygon, &options);
        }
    }
}
