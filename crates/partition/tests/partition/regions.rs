//! The subtract rule and regions, in every method.

use polysect_partition::{FillRule, PartitionMethod, Point, Polygon, Region, partition_with};
use polysect_shapes::strategies::{config, grid_rings};
use proptest::prelude::*;

use crate::judge::{WITH_HOLES, judged, twice_area, using};

fn methods() -> impl Iterator<Item = PartitionMethod> {
    WITH_HOLES.into_iter().chain([PartitionMethod::Chazelle, PartitionMethod::Optimal])
}

fn rectangle([left, bottom, right, top]: [i32; 4]) -> [[i32; 2]; 4] {
    [[left, bottom], [right, bottom], [right, top], [left, top]]
}

fn area(polygon: &Polygon, method: PartitionMethod, rule: Option<FillRule>) -> f64 {
    let partition = judged(polygon, &using(method).with_repair(rule));
    partition.outlines(polygon).map(|piece| twice_area(&Vec::<Point>::from_iter(piece)) / 2.0).sum()
}

#[test]
fn holes_that_overlap_and_stick_out_are_subtracted() {
    let level = Polygon::from_rings([[0, 0, 10, 10], [-2, 2, 4, 5], [3, 4, 7, 8]].map(rectangle));
    for method in methods() {
        assert!((area(&level, method, Some(FillRule::Subtract)) - 73.0).abs() < 1e-9, "{method:?}");
    }
}

#[test]
fn a_region_is_the_union_of_its_members_less_its_obstacles() {
    let polygon = |sides| Polygon::from_ring(rectangle(sides));
    let rooms = [[0, 0, 4, 4], [4, 0, 8, 4], [6, 2, 10, 6], [20, 0, 21, 1]].map(polygon);
    let region = Region::new(&rooms, [polygon([1, -1, 2, 2])]);
    for method in methods() {
        assert!((area(&region, method, None) - 43.0).abs() < 1e-9, "{method:?}");
    }
    let joined = Region::union_of(&rooms[..2]);
    assert!(methods().all(|method| judged(&joined, &using(method)).pieces().len() == 1));
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn any_rings_under_subtract_and_in_regions(a in grid_rings(), b in grid_rings(), c in grid_rings()) {
        for polygon in [a.clone(), Region::new([&a, &b], [&c]).into()] {
            for method in methods() {
                let options = using(method).with_repair(FillRule::Subtract);
                match partition_with(&polygon, &options) {
                    Err(error) if !WITH_HOLES.contains(&method) => prop_assert_eq!(error.name(), "holes"),
                    _ => drop(judged(&polygon, &options)),
                }
            }
        }
    }
}
