//! Where one may stand: on walls, near them, in regions and on open ground.

use polysect_dcel::Region;
use polysect_shapes::{holes, strategies};
use polysect_visibility::{
    Bounds, Cone, Error, FillRule, KernelOptions, PathOptions, Pathfinder, Point, Polygon, Prepare,
    RegionOptions, Roadmap, Scene, SceneOptions, kernel, kernel_with,
};
use proptest::prelude::*;

use crate::{assert_close, grid_polygons, probes, rectangle};

#[test]
fn the_middle_of_each_wall_and_each_corner_of_a_region_is_inside() {
    for shift in [0.0, 5e6] {
        let polygon = holes(120, 3)
            .map_points(|p| (p + p.turned_left() * 0.3) / 7.0 + Point::new(shift, 0.1));
        let (scene, home) = (Scene::new(&polygon).unwrap(), polygon.points()[0]);
        let walls = polygon.rings().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        let mut points: Vec<Point> = walls.map(|(&a, &b)| (a + b) / 2.0).collect();
        for from in points.clone().into_iter().step_by(9) {
            let region = scene.region(from).unwrap();
            assert!(region.area() > 0.0 && region.origin().distance(from) < 1e-8);
            points.extend(&region);
        }
        assert!(points.iter().filter(|&&point| !scene.contains(point)).count() > points.len() / 10);
        for point in points {
            let path = scene.path(point, home).unwrap();
            assert_eq!(path.points()[0], point);
            assert_eq!(scene.sees(path.points()[1], point), Ok(true));
            assert!((scene.distances(point).unwrap()[0] - path.length()).abs() < 1e-7);
        }
    }
}

#[test]
fn a_point_further_out_is_refused_or_snapped() {
    let (scene, out) = (Scene::new(&rectangle([0, 0], [4, 4])).unwrap(), Point::new(2.0, -0.5));
    assert_eq!(scene.region([2.0, -1e-12]), Err(Error::Outside([2.0, -1e-12].into())));
    let path = |snap: f64| scene.path_with(out, [2, 3], &PathOptions::default().with_snap(snap));
    assert!(matches!(path(0.4), Err(Error::TooFar { distance: 0.5, .. })));
    assert_eq!(path(0.5).unwrap().points(), [[2, 0], [2, 3]].map(Point::from));
    assert_eq!(path(f64::NAN).unwrap_err().name(), "bad-distance");
    let region = scene.region_with(out, &RegionOptions::default().with_snap(1.0)).unwrap();
    assert_eq!((region.origin(), region.area()), ([2, 0].into(), 16.0));
}

#[test]
fn overlapping_walls_are_one_obstacle_by_the_subtract_rule() {
    let level = |walls: &[Polygon]| {
        let room = rectangle([0, 0], [10, 10]);
        Polygon::from_rings([room].iter().chain(walls).map(|ring| ring.points().to_vec()))
    };
    let walls = level(&[rectangle([1, 4], [6, 6]), rectangle([4, 4], [9, 6])]);
    let length = |rule| {
        let scene = Scene::new_with(&walls, &SceneOptions::default().with_repair(rule)).unwrap();
        scene.path([5, 1], [5, 9]).unwrap().length()
    };
    assert_eq!([FillRule::EvenOdd, FillRule::Subtract].map(length), [8.0, 12.0]);
    // A wall that sticks out of the room leaves an L.
    let options = KernelOptions::default().with_repair(FillRule::Subtract);
    let found = kernel_with(&level(&[rectangle([6, 7], [12, 12])]), &options).unwrap();
    assert_eq!(Bounds::of(&found), Bounds::of([[0, 0], [6, 7]]));
}

#[test]
fn the_rooms_of_a_region_are_joined() {
    let rooms = [rectangle([0, 0], [4, 8]), rectangle([4, 0], [10, 8])];
    assert_eq!(Bounds::of(&kernel(&Region::union_of(&rooms)).unwrap()).size(), [10, 8].into());
    let scene = Scene::new(&Region::new(&rooms, [rectangle([3, -1], [5, 5])])).unwrap();
    assert_eq!(scene.path([0, 1], [8, 1]).unwrap().length(), 12.0);
    assert_eq!((scene.contains([4, 6]), scene.contains([4, 4])), (true, false));
    assert_eq!(scene.region([3, 5]).unwrap().area(), 45.0);
}

#[test]
fn open_ground_has_no_end_unless_it_is_given_one() {
    let obstacles = Region::union_of([rectangle([3, 2], [6, 5]), rectangle([3, 4], [6, 7])]);
    let outside = SceneOptions::default().with_outside(true);
    let scene = Scene::new_with(&obstacles, &outside).unwrap();
    assert_close(scene.path([3, 5], [8, 5]).unwrap().length(), 5.0 + 8f64.sqrt());
    assert_eq!(scene.path([4, 4], [0, 0]), Err(Error::Outside([4, 4].into())));
    assert_eq!(scene.vertices()[..8], *obstacles.points());
    for prepare in [Prepare::Light, Prepare::Full] {
        let roadmap =
            Roadmap::new_with(scene.clone(), &PathOptions::default().with_prepare(prepare))
                .unwrap();
        let path = Pathfinder::new().path(&roadmap, [-1e30, 6.0], [7.0, 6.0]).unwrap().clone();
        assert_eq!(path.length(), 1e30);
        assert!(path.points().len() > 2);
    }
    let bounded = Scene::new_with(&obstacles, &outside.with_ground(Bounds::of([[-4, 0]]))).unwrap();
    // The ground runs from (-5, -1) to (7, 8).
    let west = RegionOptions::default().with_cone(Cone::from_degrees(180.0, 180.0));
    assert_eq!(bounded.region_with([0, 0], &west).unwrap().area(), 45.0);
}

#[test]
fn the_sides_of_a_cone_in_degrees_run_along_walls() {
    let scene = Scene::new(&rectangle([0, 0], [4, 4])).unwrap();
    let area = |heading, fov| {
        let options = RegionOptions::default().with_cone(Cone::from_degrees(heading, fov));
        scene.region_with([0, 0], &options).map(|region| (region.area(), region.points().len()))
    };
    assert_eq!([area(45.0, 90.0), area(-315.0, 360.0)], [Ok((16.0, 4)); 2]);
    assert_eq!([area(0.0, 90.0), area(810.0, 90.0)], [Ok((8.0, 3)); 2]);
    assert_eq!((area(180.0, 180.0), area(f64::NAN, 9.0)), (Ok((0.0, 0)), Err(Error::BadCone)));
}

proptest! {
    #![proptest_config(strategies::config(32))]

    #[test]
    fn open_ground_is_a_wide_room_less_the_obstacles(polygon in grid_polygons()) {
        let scene = Scene::new_with(&polygon, &SceneOptions::default().with_outside(true)).unwrap();
        let room = Scene::new(&Region::new([rectangle([-99, -99], [99, 99])], [&polygon])).unwrap();
        let mut points = probes(&polygon, 4);
        points.extend([[-30, 1], [2, 30], [20, -9]].map(Point::from));
        let full = PathOptions::default().with_prepare(Prepare::Full);
        let (roadmap, mut pathfinder) = (Roadmap::new_with(scene, &full).unwrap(), Pathfinder::new());
        for (&from, &to) in points.iter().flat_map(|from| points.iter().map(move |to| (from, to))) {
            let wanted = room.path(from, to).map_or(-1.0, |path| path.length());
            assert_close(pathfinder.length(&roadmap, from, to).unwrap_or(-1.0), wanted);
        }
    }
}
