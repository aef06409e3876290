//! Paths for a traveller with a radius.

use polysect_dcel::Region;
use polysect_overlay::{OffsetOptions, offset_with};
use polysect_shapes::strategies;
use polysect_verify::sight::Walls;
use polysect_visibility::{
    Error, PathOptions, Pathfinder, Point, Polygon, Prepare, Roadmap, Scene, SceneOptions,
};
use proptest::prelude::*;

use crate::{assert_close, grid_polygons, probes, rectangle};

fn with_radius(radius: f64) -> PathOptions {
    PathOptions::default().with_radius(radius)
}

/// Both ends touch the corner, so the shortest path is the arc between them, however short.
#[test]
fn a_path_round_a_corner_is_nearly_the_arc() {
    let block = rectangle([-9, -9], [0, 0]);
    let scene = Scene::new_with(&block, &SceneOptions::default().with_outside(true)).unwrap();
    let (roadmap, mut pathfinder) =
        (Roadmap::new_with(scene, &with_radius(2.0)).unwrap(), Pathfinder::new());
    let walls = Walls::new(&Polygon::from_rings(
        [rectangle([-20, -20], [20, 20]), block].map(|ring| ring.points().to_vec()),
    ));
    let on_arc =
        |degrees: f64| Point::new(degrees.to_radians().cos(), degrees.to_radians().sin()) * 2.0;
    for start in [0.0, 1.0, 3.4, 6.0, 20.0] {
        for sweep in [0.0, 0.01, 1.0, 5.0, 9.0, 16.0, 70.0] {
            let ends = [on_arc(start), on_arc(start + sweep)];
            let path = pathfinder.path(&roadmap, ends[0], ends[1]).unwrap().clone();
            assert_eq!([path.points()[0], *path.points().last().unwrap()], ends);
            assert_eq!(walls.check_clearance(path.points(), 2.0), Ok(()));
            assert!(
                path.length() <= 1.005 * 2.0 * f64::to_radians(sweep),
                "{start} {sweep} {path:?}"
            );
            assert_eq!(
                pathfinder.lengths(&roadmap, [ends[0]], [ends[1]]).unwrap(),
                [path.length()]
            );
        }
    }
}

#[test]
fn a_gap_is_open_just_if_the_traveller_fits() {
    // Between two corners 5 apart, a corner and a wall, and two walls.
    let gaps = [
        [rectangle([-1, -1], [20, 20]), rectangle([23, 24], [61, 61])],
        [Polygon::from_ring([[-1, 11], [24, 25], [-1, 30]]), rectangle([29, 20], [61, 31])],
        [rectangle([-1, 20], [20, 30]), rectangle([25, 20], [61, 30])],
    ];
    for obstacles in &gaps {
        let scene = Scene::new(&Region::new([rectangle([0, 0], [60, 60])], obstacles)).unwrap();
        let path = |radius| scene.path_with([50, 10], [10, 50], &with_radius(radius));
        assert!(path(2.499_999).is_ok() && path(2.5).is_ok(), "{obstacles:?}");
        assert!(matches!(path(2.500_001), Err(Error::TooNarrow { .. })));
    }
}

#[test]
fn a_traveller_who_just_fits_walks_down_a_corridor() {
    let scene = Scene::new(&rectangle([0, 0], [9, 1])).unwrap();
    let path = scene.path_with([0.5, 0.5], [8.5, 0.5], &with_radius(0.5));
    assert_eq!(path.map(|path| path.length()), Ok(8.0));
}

#[test]
fn an_end_that_is_too_near_is_refused_or_snapped() {
    let scene = Scene::new(&rectangle([0, 0], [10, 10])).unwrap();
    let path = |from: [f64; 2], snap: f64| {
        scene.path_with(from, [5, 5], &with_radius(1.0).with_snap(snap))
    };
    assert!(matches!(path([5.0, 0.25], 0.5), Err(Error::TooNearWall { distance: 0.25, .. })));
    assert!(matches!(path([5.0, -0.25], 1.0), Err(Error::TooFar { distance: 0.25, .. })));
    for (from, snap) in [([5.0, 0.25], 0.75), ([5.0, -0.25], 1.25), ([5.0, 1.0], 0.0)] {
        assert_eq!(path(from, snap).unwrap().points(), [[5, 1], [5, 5]].map(Point::from));
    }
    let name = |radius| scene.path_with([5, 5], [5, 5], &with_radius(radius)).unwrap_err().name();
    assert_eq!(
        [6.0, -1.0, f64::INFINITY].map(name),
        ["too-near-wall", "bad-distance", "bad-distance"]
    );
}

proptest! {
    #![proptest_config(strategies::config(40))]

    /// The judge is an offset that is a hundred times finer.
    #[test]
    fn paths_keep_their_distance_and_are_nearly_shortest(polygon in grid_polygons(), radius in 0.05..0.45_f64) {
        let fine = OffsetOptions::default().with_tolerance(2e-5 * radius);
        let fine = Scene::new(&offset_with(&polygon, -radius, &fine).unwrap().to_region()).unwrap();
        let options = with_radius(radius).with_prepare(Prepare::Full);
        let roadmap = Roadmap::new_with(Scene::new(&polygon).unwrap(), &options).unwrap();
        let points: Vec<Point> = probes(&polygon, 6).iter().filter_map(|&p| fine.nearest_inside(p).ok()).take(10).collect();
        let (walls, fine, mut pathfinder) = (Walls::new(&polygon), Roadmap::new(fine), Pathfinder::new());
        let matrix = pathfinder.lengths(&roadmap, points.clone(), points.clone()).unwrap().to_vec();
        for ((&from, &to), listed) in points.iter().flat_map(|a| points.iter().map(move |b| (a, b))).zip(matrix) {
            let Ok(least) = pathfinder.length(&fine, from, to) else { continue };
            let path = pathfinder.path(&roadmap, from, to).unwrap();
            prop_assert_eq!(walls.check_clearance(path.points(), radius), Ok(()));
            prop_assert!(path.length() <= 1.004 * least, "{:?} is longer than {}", path, least);
            assert_close(listed, path.length());
        }
    }
}
