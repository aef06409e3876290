use polysect_polycut::{Goal, Parts, Point, Polygon, Region, split};
use polysect_shapes::{self as shapes, strategies};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::splits::check_shares;

fn square(x: f64, y: f64, side: f64) -> Polygon {
    Polygon::from_ring([[x, y], [x + side, y], [x + side, y + side], [x, y + side]])
}

/// The shares of the parts whose first vertex passes a test.
fn owners_where(region: &Polygon, parts: &Parts, test: impl Fn(Point) -> bool) -> Vec<u32> {
    let owned = parts.to_polygons(region).into_iter().zip(parts.owners());
    owned.filter(|(part, _)| test(part.points()[0])).map(|(_, &owner)| owner).collect()
}

proptest! {
    #![proptest_config(strategies::config(60))]

    #[test]
    fn no_share_has_two_parts_on_one_island(
        islands in vec((any::<u64>(), 0.02..1.0_f64), 2..9),
        shares in vec(0.1..1.0, 1..9),
    ) {
        // Each lies within 1000 of the middle of its own cell.
        let middle = |number: usize| Point::new((number % 3) as f64, (number / 3) as f64) * 2100.0;
        let region = Region::union_of(islands.iter().enumerate().map(|(number, &(seed, size))| {
            shapes::star(12, seed).map_points(|point| point * size + middle(number))
        }));
        let parts = check_shares(&region, &shares, 1).unwrap();
        for number in 0..islands.len() {
            let owners = owners_where(&region, &parts, |p| p.distance(middle(number)) < 1001.0);
            prop_assert!(!owners.is_empty() && owners.windows(2).all(|pair| pair[0] < pair[1]));
        }
    }
}

#[test]
fn islands_that_add_up_are_not_cut() {
    let cells =
        (0..16).map(|cell| square(f64::from(cell % 4) * 3.0, f64::from(cell / 4) * 3.0, 1.0));
    let region = Region::union_of(cells);
    let parts = check_shares(&region, &[1.0; 4], 2).unwrap();
    assert_eq!((parts.len(), parts.new_vertices().len()), (16, 0));
    assert_eq!(
        owners_where(&region, &parts, |p| p.x < 5.0 && p.y < 5.0)
            .windows(2)
            .filter(|o| o[0] == o[1])
            .count(),
        3
    );
}

#[test]
fn an_islet_goes_whole_with_the_coast_beside_it() {
    let land = Polygon::from_ring([[0, 0], [40, 0], [40, 10], [0, 10]]);
    let region = Region::union_of([land, square(-3.0, 4.0, 2.0), square(34.0, 11.0, 1.0)]);
    for image in [1.0, -1.0].map(|sign| region.map_points(|p| Point::new(p.x, sign * p.y))) {
        let parts = check_shares(&image, &[1.0; 4], 2).unwrap();
        assert_eq!(parts.len(), 6);
        let polygons = parts.to_polygons(&image);
        let all = |test: fn(&Point) -> bool| {
            let owned = polygons.iter().zip(parts.owners());
            owned
                .filter(|(part, _)| part.points().iter().all(test))
                .map(|(_, &o)| o)
                .collect::<Vec<_>>()
        };
        for end in [all(|p| p.x < 12.0), all(|p| p.x > 28.0)] {
            assert!(end.len() == 2 && end[0] == end[1], "{end:?}");
        }
    }
}

#[test]
fn an_island_in_a_lake_and_a_speck_find_their_shares() {
    let land = Polygon::from_rings(
        [square(0.0, 0.0, 10.0), square(1.0, 1.0, 4.0)].iter().map(|s| s.points().to_vec()),
    );
    let region = Region::union_of([land, square(2.0, 2.0, 2.0), square(10.0, 10.0, 1e-4)]);
    assert_eq!(check_shares(&region, &[1.0; 2], 2).unwrap().len(), 4);
    assert_eq!(split(&region, &Goal::Parts(1)).unwrap().owners(), [0, 0, 0]);
}
