//! Cameras with a range, a cone or a share to see, and guards on walls.

use polysect_artgallery::{GuardMethod::*, *};
use polysect_dcel::Region;
use polysect_shapes::{strategies, to_wkt, variants};
use polysect_verify::coverage as judge;
use proptest::prelude::*;

use crate::{by, checked, half_grid, some_subset_covers};

fn room(width: i32, depth: i32) -> Polygon {
    Polygon::from_ring([[0, 0], [width, 0], [width, depth], [0, depth]])
}

fn assert_share(polygon: &Polygon, cameras: &[Camera], share: f64) {
    let own = |c: &Camera| {
        judge::Camera::new(c.position, c.heading, c.fov, c.range.unwrap_or(f64::INFINITY))
    };
    let verdict = judge::share(polygon, &cameras.iter().map(own).collect::<Vec<_>>(), share);
    assert_eq!(verdict, Ok(()), "{} {cameras:?}", to_wkt(polygon));
}

/// A short search, and the checks that every answer must pass.
fn planned(polygon: &Polygon, options: GuardOptions, budget: u64) -> Result<Guards, Error> {
    let found = guards_with(polygon, &options.clone().with_budget(budget))?;
    assert_share(polygon, found.cameras(), found.share());
    assert!(found.share() >= options.cover && found.lower_bound() <= found.points().len());
    Ok(found)
}

fn wall_distance(polygon: &Polygon, point: Point) -> f64 {
    let edges = polygon.rings().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    let gaps =
        edges.map(|(&a, &b)| polysect_predicates::Line::new(a, b).nearest(point).distance(point));
    gaps.fold(f64::INFINITY, f64::min)
}

proptest! {
    #![proptest_config(strategies::config(12))]

    #[test]
    fn coverage_agrees_with_the_checker(
        polygon in strategies::valid(14),
        kinds in prop::collection::vec((0..100_usize, 0..24, 1..=8, 0..5), 1..5),
    ) {
        for polygon in variants(&polygon).step_by(5) {
            let size = polygon.points()[0].distance(polygon.points()[1]).max(1e-3);
            let camera = |&(vertex, heading, fov, range): &(usize, i32, i32, i32)| {
                Camera::new(polygon.points()[vertex % polygon.points().len()])
                    .with_cone(15.0 * f64::from(heading), 45.0 * f64::from(fov))
                    .with_range((range > 0).then(|| size * f64::from(range) / 2.0))
            };
            let seen = camera_coverage(&polygon, kinds.iter().map(camera), &Default::default())?;
            assert_share(&polygon, seen.cameras(), seen.share());
        }
    }

    #[test]
    fn every_method_sees_what_it_claims(
        polygon in strategies::valid(12),
        method in prop::sample::select(&[Vertices, Walls, Points][..]),
        fov in prop::sample::select(&[60.0, 180.0, 270.0, 360.0][..]),
        cover in prop::sample::select(&[0.8, 0.999, 1.0][..]),
        range in prop::sample::select(&[0.3, 0.6, f64::INFINITY][..]),
    ) {
        let size = polysect_dcel::Bounds::of(polygon.points().iter().copied()).size().length();
        let options = by(method).with_fov(fov).with_cover(cover).with_range(range * size);
        match planned(&polygon, options, 3_000_000) {
            Err(Error::Unreachable { share, .. }) => prop_assert!(method != Points && share < cover),
            found => prop_assert!(method == Points || found?.iter().all(|&p| wall_distance(&polygon, p) <= 1e-9 * size)),
        }
    }

    #[test]
    fn the_bound_for_walls_holds_for_all_their_points(polygon in strategies::valid(10)) {
        let found = checked(&polygon, &by(Walls));
        let size = polysect_dcel::Bounds::of(polygon.points().iter().copied()).size().length();
        prop_assert!(found.iter().all(|&guard| wall_distance(&polygon, guard) <= 1e-9 * size));
        prop_assert!(found.points().len() <= checked(&polygon, &by(Vertices)).points().len());
        let mut on_walls = half_grid(&polygon);
        on_walls.retain(|&point| wall_distance(&polygon, point) == 0.0);
        let fewer = (found.lower_bound() - 1).min(2);
        prop_assert!(!some_subset_covers(&polygon, &[], &on_walls, fewer));
    }
}

#[test]
fn the_middle_of_a_wall_beats_every_vertex() {
    // Both alcoves are seen only from between x = 4 and x = 6 of the bottom wall.
    let alcoves = Polygon::from_ring([
        [0, 0],
        [10, 0],
        [10, 2],
        [8, 2],
        [11, 5],
        [6, 2],
        [4, 2],
        [-1, 5],
        [2, 2],
        [0, 2],
    ]);
    let found = checked(&alcoves, &by(Walls));
    assert_eq!((found.points().len(), found.lower_bound(), found.points()[0].y), (1, 1, 0.0));
    assert_eq!(checked(&alcoves, &by(Vertices)).points().len(), 2);
}

#[test]
fn one_camera_in_a_corner_sees_a_whole_room() {
    for method in [Vertices, Walls, Points] {
        let found = planned(&room(8, 5), by(method).with_fov(90.0), 100_000_000).unwrap();
        assert_eq!((found.points().len(), found.share(), found.is_optimal()), (1, 1.0, true));
        assert_eq!(found.cameras()[0].heading % 90.0, 45.0);
    }
}

#[test]
fn a_range_gives_a_bound() {
    // Four discs of radius 3.54 cover the square, three need 5.04, and two have too little area.
    let found = planned(&room(10, 10), by(Points).with_range(3.7), 300_000_000).unwrap();
    assert_eq!((found.points().len(), found.lower_bound()), (4, 3));
    let found = planned(&room(10, 10), by(Vertices).with_range(7.1), 100_000_000).unwrap();
    assert_eq!((found.points().len(), found.lower_bound()), (4, 4));
}

#[test]
fn a_share_out_of_reach_is_named() {
    let reach = |options| match guards_with(&room(10, 10), &options) {
        Err(Error::Unreachable { share, .. }) => share,
        other => panic!("{other:?}"),
    };
    assert!((0.639..=0.64).contains(&reach(by(Walls).with_range(2.0).with_cover(0.7))));
    assert!((0.1255..0.1257).contains(&reach(by(Vertices).with_range(2.0).with_cover(0.7))));
    assert!(planned(&room(10, 10), by(Walls).with_range(2.0).with_cover(0.639), 1).is_ok());
}

#[test]
fn placed_cameras_keep_their_own_limits() {
    let half = Camera::new([0, 0]).with_cone(22.5, 45.0);
    let found = planned(&room(6, 6), by(Vertices).with_placed_cameras([half]), 10_000_000).unwrap();
    assert_eq!((found.cameras().len(), found.cameras()[0]), (2, half));
    let enough = by(Vertices).with_placed_cameras([half]).with_cover(0.499);
    assert_eq!(planned(&room(6, 6), enough, 1).unwrap().cameras(), [half]);
}

#[test]
fn a_rounded_position_is_let_in_and_a_wrong_one_is_not() {
    let slanted = Polygon::from_ring([[0, 0], [9, 0], [0, 7]]);
    let judge = |x: f64, y: f64, snap: Option<f64>| {
        let options = CoverageOptions::default().with_snap(snap);
        coverage_with(&slanted, [[x, y]], &options).map(|seen| seen.is_complete())
    };
    assert_eq!(judge(3.0, 4.67, None), Ok(true));
    assert_eq!(judge(3.0, 4.68, None), Err(Error::Outside(Point::new(3.0, 4.68))));
    assert!(judge(3.0, 4.669, None).is_err() && judge(3.0, 4.67, Some(0.0)).is_err());
    assert_eq!(judge(3.0, 4.68, Some(0.02)), Ok(true));
}

#[test]
fn a_region_is_one_plan() {
    let next_door = room(4, 4).map_points(|point| point + Point::new(4.0, 0.0));
    let island = room(1, 1).map_points(|point| point + Point::new(20.0, 0.0));
    let pillar = Polygon::from_ring([[3, 1], [5, 1], [4, 3]]);
    let plan = Region::new([room(4, 4), next_door, island], [pillar]);
    for method in [Vertices, Walls, Points] {
        let found = guards_with(&plan, &by(method)).unwrap();
        assert_eq!((found.points().len(), found.lower_bound()), (3, 3));
    }
    let alone = coverage(&plan, [[20.5, 0.5]]).unwrap();
    assert!((alone.share() - 1.0 / 31.0).abs() < 1e-12);
}

#[test]
fn bad_limits_are_refused_at_once() {
    let name = |options| guards_with(&room(9, 9), &options).unwrap_err().name();
    for bad in [0.0, -1.0, f64::NAN] {
        assert_eq!(name(by(Points).with_range(bad)), "bad-value");
        assert_eq!(name(by(Points).with_fov(bad)), "bad-value");
        assert_eq!(name(by(Points).with_cover(bad)), "bad-value");
    }
    assert_eq!(name(by(Points).with_fov(90.0).with_placed([[1, 1]])), "bad-value");
    assert_eq!(name(by(Fisk).with_range(5.0)), "limits-unsupported");
    assert_eq!(name(by(Points).with_range(1e-300)), "too-many");
    assert_eq!(name(by(Points).with_fov(1e-300)), "too-many");
}

#[test]
fn a_scribble_is_not_searched() {
    // Each edge of this star crosses nearly every other.
    let tips = (0..801).map(|k| f64::from(k * 400 % 801) / 801.0 * std::f64::consts::TAU);
    let star = Polygon::from_ring(tips.map(|angle| [2.0 + angle.cos(), 2.0 + angle.sin()]));
    let options = by(Points).with_repair(FillRule::EvenOdd).with_cover(0.5);
    assert_eq!(guards_with(&star, &options), Err(Error::Scribble));
}
