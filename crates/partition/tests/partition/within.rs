//! Pieces within a distance.

use polysect_partition::{
    Error, FillRule, Partition, PartitionMethod, PartitionOptions, Point, Polygon, Region,
    partition, partition_with,
};
use polysect_predicates::Bounds;
use polysect_shapes::strategies::{config, degenerate, grid_rings, valid};
use polysect_shapes::{comb, holes, regular, spiral, star, starts, symmetries, to_wkt, variants};
use polysect_verify as verify;
use proptest::prelude::*;

use crate::judge::{portals_are_mutual, twice_area};

fn near(distance: f64) -> PartitionOptions {
    PartitionOptions::default().with_within(distance)
}

fn for_box2d() -> PartitionOptions {
    near(0.04).with_min_edge(0.02).with_max_vertices(8)
}

fn judged(polygon: &Polygon, options: &PartitionOptions) -> Partition {
    let case = || format!("{options:?} on {}", to_wkt(polygon));
    let partition = partition_with(polygon, options).unwrap_or_else(|e| panic!("{e}: {}", case()));
    let (pieces, rule) = (partition.pieces(), options.repair.unwrap_or_default());
    assert_eq!(
        verify::within(polygon, pieces, rule, options.within.unwrap_or(0.0)),
        Ok(()),
        "{}",
        case()
    );
    if let Some(length) = options.min_edge {
        assert_eq!(verify::min_edge(polygon, pieces, length), Ok(()), "{}", case());
    }
    let most = options.max_vertices.unwrap_or(usize::MAX);
    assert!(pieces.iter().all(|piece| piece.len() <= most), "{}", case());
    assert!(portals_are_mutual(&partition), "{}", case());
    partition
}

fn count(polygon: &Polygon, options: &PartitionOptions) -> usize {
    judged(polygon, options).pieces().len()
}

fn size(polygon: &Polygon) -> f64 {
    Bounds::of(polygon.points()).size().length()
}

/// A distance as a share of the polygon's size, a least edge as a share of that, and a limit.
fn settings() -> impl Strategy<Value = (f64, Option<f64>, Option<usize>)> {
    let distances = prop::sample::select(&[1e-4, 0.004, 0.02, 0.07, 0.3, 5.0][..]);
    (distances, prop::option::of(0.05..0.89), prop::option::of(3..9_usize))
}

fn options(
    polygon: &Polygon,
    (share, edge, most): (f64, Option<f64>, Option<usize>),
) -> PartitionOptions {
    let distance = share * size(polygon);
    let options =
        near(distance).with_max_vertices(most).with_min_edge(edge.map(|edge| edge * distance));
    // Far from the origin, rounding to `f32` asks for more.
    match partition_with(polygon, &options) {
        Err(Error::TooTight { enough, .. }) if enough > distance => options.with_within(enough),
        _ => options,
    }
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn the_guarantees_hold(polygon in prop_oneof![valid(40), degenerate()], settings in settings()) {
        for polygon in symmetries(&polygon).step_by(3).chain(starts(&polygon).skip(1).take(1)) {
            judged(&polygon, &options(&polygon, settings));
        }
    }

    #[test]
    fn they_hold_for_repaired_rings_and_regions(a in grid_rings(), b in grid_rings(), share in 0.01..1.0) {
        for rule in [FillRule::EvenOdd, FillRule::NonZero, FillRule::Subtract] {
            for polygon in [a.clone(), Region::union_of([&a, &b]).into(), Region::new([&a], [&b]).into()] {
                judged(&polygon, &near(share).with_min_edge(share / 2.0).with_repair(rule));
            }
        }
    }

    #[test]
    fn the_distance_that_an_error_names_does(polygon in valid(30), share in 0.001..0.5, most in 3..9_usize) {
        let options = near(0.0).with_min_edge(share * size(&polygon)).with_max_vertices(most);
        match partition_with(&polygon, &options) {
            Err(Error::TooTight { enough, .. }) => judged(&polygon, &options.with_within(enough)),
            _ => judged(&polygon, &options),
        };
    }
}

#[test]
fn what_is_already_fit_keeps_its_own_vertices() {
    let ell = Polygon::from_ring([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
    for ell in variants(&ell) {
        let partition = judged(&ell, &for_box2d());
        assert_eq!((partition.pieces().len(), partition.pieces().new_vertices()), (2, &[][..]));
    }
}

#[test]
fn a_corner_that_is_reflex_by_rounding_costs_no_piece() {
    let dented = Polygon::from_ring([[0.0, 0.0], [0.5, 1e-7], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]);
    for dented in variants(&dented) {
        assert!(judged(&dented, &for_box2d()).iter().map(<[u32]>::len).eq([4]));
    }
}

#[test]
fn the_steps_of_a_sprite_cost_no_pieces() {
    let half_width = |row: i32| (1024.0 - (f64::from(row) + 0.5).powi(2)).sqrt().round();
    let side =
        (-32..32).flat_map(|row| [row, row + 1].map(|y| Point::new(half_width(row), y.into())));
    let disc = Polygon::from_ring(side.clone().chain(side.map(|point| -point)));
    assert!(partition(&disc).unwrap().pieces().len() > 30);
    assert_eq!(count(&disc, &near(1.5)), 1);
    assert!(count(&disc, &near(1.5).with_min_edge(0.64).with_max_vertices(8)) <= 2);
}

#[test]
fn both_halves_of_the_band_are_used() {
    // A hull would be 1.5 from the dent. The top has to come down, and the corners with it.
    let dented =
        Polygon::from_ring([[0.0, 0.0], [40.0, 0.0], [40.0, 20.0], [20.0, 18.5], [0.0, 20.0]]);
    assert_eq!([1.0, 0.7].map(|distance| count(&dented, &near(distance))), [1, 2]);
}

#[test]
fn a_hole_stays_open_unless_it_is_narrow() {
    let frame = Polygon::from_rings([
        [[0, 0], [30, 0], [30, 30], [0, 30]],
        [[9, 14], [21, 14], [21, 16], [9, 16]],
    ]);
    assert!(count(&frame, &near(0.9)) > 1);
    assert_eq!(count(&frame, &near(1.2)), 1);
}

#[test]
fn a_hair_is_thickened_and_not_lost() {
    let hair = Polygon::from_ring([[0.0, 0.0], [1.0, 0.0], [2.0, 0.5], [1.0, 1e-9]]);
    for most in [3, 8] {
        let partition = judged(&hair, &for_box2d().with_max_vertices(most));
        assert_eq!(partition.pieces().len(), 2);
        assert!(partition.outlines(&hair).all(|piece| twice_area(&Vec::from_iter(piece)) > 0.01));
    }
}

#[test]
fn a_speck_that_simplifying_turns_round_is_not_lost() {
    let speck = [[0.0, 0.0], [3.0, 0.1], [6.0, 0.0], [5.9, 0.011], [3.0, 0.101], [0.1, 0.011]];
    for speck in variants(&Polygon::from_ring(speck)) {
        assert!([0.5, 2.0, 9.0].iter().all(|&distance| count(&speck, &near(distance)) == 1));
    }
}

#[test]
fn large_shapes_at_any_scale() {
    for shape in [star(300, 1), spiral(600), comb(300, 1), holes(300, 1), regular(3000)] {
        let exact = partition(&shape).unwrap().pieces().len();
        for (scale, shift) in [(1e-30, 0.0), (1e40, 0.0), (1.0, 1e7)] {
            let polygon = shape.map_points(|point| point * scale + Point::new(shift, shift));
            assert!(count(&polygon, &near(0.003 * size(&polygon))) <= exact);
        }
    }
}

#[test]
fn refusals_say_what_would_do() {
    let sliver = Polygon::from_ring([[0.0, 0.0], [1.0, 0.0], [0.5, 0.001]]);
    let refusal = |options: PartitionOptions| partition_with(&sliver, &options).unwrap_err();
    for distance in [None, Some(0.001)] {
        let message = refusal(for_box2d().with_within(distance)).to_string();
        assert!(message.ends_with("a distance of 0.023 would do"), "{message}");
    }
    for length in [-1.0, f64::NAN, f64::INFINITY] {
        assert_eq!(
            [near(length), near(1.0).with_min_edge(length)].map(refusal),
            [Error::BadLength; 2]
        );
    }
    assert_eq!(refusal(near(1.0).with_method(PartitionMethod::Optimal)), Error::ExactMethod);
    assert_eq!(count(&Polygon::new(), &for_box2d()), 0);
}
