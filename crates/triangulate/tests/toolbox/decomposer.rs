//! The engine's monotone pieces and trapezoids against those of the trapezoidal map.
//!
//! Upwards and to the right, the engine sweeps. The opposite directions take the map, and on the
//! polygon turned by half a turn they must give the same.

use polysect_shapes::strategies::{config, grid_rings, valid};
use polysect_shapes::{self as shapes, symmetries, to_wkt};
use polysect_triangulate::{
    Decomposer, Direction, FillRule, MonotoneOptions, Pieces, Point, Polygon, TrapezoidOptions,
    Trapezoids, monotone_pieces_with, trapezoids_with,
};
use proptest::prelude::*;

/// Each piece by its places, since either may pick any index of coincident vertices.
fn places(polygon: &Polygon, pieces: &Pieces, sign: f64) -> Vec<Vec<u128>> {
    let vertices = pieces.vertices(polygon);
    let place = |&vertex: &u32| (vertices[vertex as usize] * sign).sweep_key();
    pieces.iter().map(|piece| piece.iter().map(place).collect()).collect()
}

fn describe(polygon: &Polygon, all: &Trapezoids, sign: f64) -> impl PartialEq + std::fmt::Debug {
    let vertices = all.pieces().vertices(polygon);
    let each = (0..).zip(all).map(|(number, it)| {
        let supports = [[it.bottom, it.top], it.left, it.right];
        let supports = supports.map(|pair| pair.map(|vertex| vertices[vertex as usize] * sign));
        (supports, it.piece, all.below(number).to_vec(), all.above(number).to_vec())
    });
    (each.collect::<Vec<_>>(), places(polygon, all.pieces(), sign), vertices.len())
}

fn compare(engine: &mut Decomposer, polygon: &Polygon, rule: Option<FillRule>) {
    let (turned, wkt) = (polygon.map_points(|point| -point), to_wkt(polygon));
    for direction in [Direction::UP, Direction::RIGHT] {
        let options = TrapezoidOptions::default().with_repair(rule).with_direction(direction);
        let swept = engine.trapezoids(polygon, &options).ok();
        let mapped = trapezoids_with(&turned, &options.with_direction(direction.reversed())).ok();
        assert_eq!(swept.is_some(), mapped.is_some(), "{wkt}");
        let (Some(swept), Some(mapped)) = (swept, mapped) else { continue };
        assert_eq!(swept.repaired().is_some(), mapped.repaired().is_some(), "{wkt}");
        // Crossings need not round alike on both sides of the origin.
        if rule.is_some()
            && !polysect_repair::outline(polygon, rule)
                .is_ok_and(|it| it.vertices() == polygon.points())
        {
            continue;
        }
        assert_eq!(describe(polygon, swept, 1.0), describe(&turned, &mapped, -1.0), "{wkt}");

        for mountains in [false, true] {
            let options = MonotoneOptions::default().with_repair(rule).with_mountains(mountains);
            let options = options.with_direction(direction);
            let mut swept =
                places(polygon, engine.monotone_pieces(polygon, &options).unwrap(), 1.0);
            let mapped =
                monotone_pieces_with(&turned, &options.with_direction(direction.reversed()));
            let mut mapped = places(&turned, &mapped.unwrap(), -1.0);
            swept.sort();
            mapped.sort();
            assert_eq!(swept, mapped, "{wkt}");
        }
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn the_engine_agrees_with_the_map_on_valid_polygons(polygon in valid(60)) {
        let mut engine = Decomposer::new();
        symmetries(&polygon).for_each(|image| compare(&mut engine, &image, None));
    }

    #[test]
    fn the_engine_refuses_and_repairs_as_the_map_does(polygon in grid_rings()) {
        let mut engine = Decomposer::new();
        for rule in [None, Some(FillRule::EvenOdd), Some(FillRule::NonZero), Some(FillRule::Subtract)] {
            symmetries(&polygon).for_each(|image| compare(&mut engine, &image, rule));
        }
    }
}

#[test]
fn the_engine_agrees_with_the_map_where_rounding_joins_corners() {
    let mut engine = Decomposer::new();
    for seed in 0..500 {
        // Floats are whole numbers this far out, so corners fall on each other and on vertices.
        let far = |point: Point| point + Point::new(2_f64.powi(52), 2_f64.powi(52));
        compare(&mut engine, &shapes::degenerate(6, seed).map_points(far), None);
    }
}
