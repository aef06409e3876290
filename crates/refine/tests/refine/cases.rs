//! Particular shapes, limits and errors.

use polysect_dcel::Region;
use polysect_refine::{
    Error, Point, Polygon, RefineOptions, Refiner, Triangles, refine, refine_with,
};
use polysect_verify::quality::{QualityFault, angles_and_areas};

use crate::{at, checked};

fn rectangle(width: f64, height: f64) -> Polygon {
    Polygon::from_ring([[0.0, 0.0], [width, 0.0], [width, height], [0.0, height]])
}

#[test]
fn a_good_mesh_gets_no_new_vertex() {
    let mesh = refine_with(&rectangle(1.0, 1.0), &at(45.0)).unwrap();
    assert_eq!((mesh.triangles.len(), mesh.triangles.new_vertices()), (2, &[][..]));
    assert!(refine(&Polygon::new()).unwrap().triangles.is_empty());
}

#[test]
fn only_a_corner_under_the_angle_keeps_thin_triangles() {
    for degrees in [0.001, 1.0, 10.0, 29.0, 31.0, 45.0, 59.0, 61.0_f64] {
        let (sine, cosine) = degrees.to_radians().sin_cos();
        let tip = Point::new(7.0 * cosine, 7.0 * sine);
        let wedge = Polygon::from_ring([
            Point::new(0.0, 0.0),
            Point::new(9.0, 0.0),
            tip + Point::new(9.0, 0.0),
            tip,
        ]);
        let mesh = checked(&mut Refiner::new(), &wedge, &at(30.0));
        assert_eq!(mesh.thin_count > 0, degrees < 30.0, "{degrees}");
    }
}

#[test]
fn every_scale_and_offset_works() {
    let plate = |scale: f64, shift: f64| {
        let rings = [vec![[0, 0], [90, 7], [83, 50], [5, 61]], vec![[20, 20], [21, 20], [20, 22]]];
        Polygon::from_rings(rings).map_points(|point| point * scale + Point::new(shift, -shift))
    };
    for (scale, shift) in [(1e-40, 0.0), (1e60, 0.0), (1e-3, 5e6), (1.0, 1e12)] {
        assert_eq!(checked(&mut Refiner::new(), &plate(scale, shift), &at(30.0)).thin_count, 0);
    }
}

#[test]
fn a_region_is_meshed_as_one() {
    let moved = |x: f64| rectangle(4.0, 1.0).map_points(|point| point + Point::new(x, 0.5));
    let region = Region::new([rectangle(9.0, 1.0), moved(7.0)], [moved(-1.0)]);
    let mesh = checked(&mut Refiner::new(), &region, &at(30.0));
    assert!((0..3).all(|ring| mesh.boundary.iter().any(|edge| edge.source.ring == ring)));
}

#[test]
fn the_size_function_bounds_each_triangle() {
    let (square, size) = (rectangle(8.0, 8.0), |at: Point| 0.01 + 0.1 * at.x * at.x);
    let mesh = checked(&mut Refiner::new(), &square, &at(25.0).with_size(&size));
    let vertices = mesh.triangles.vertices(&square);
    for [a, b, c] in mesh.into_iter().map(|corners| corners.map(|at| vertices[at as usize])) {
        assert!(a.twice_area(b, c) / 2.0 <= size((a + b + c) / 3.0) * (1.0 + 1e-12));
    }
    assert!(mesh.triangles.len() < 1000, "the size at x = 0 would take 6,400");
}

#[test]
fn a_line_may_end_on_a_slanted_edge_but_not_leave() {
    let frame =
        Polygon::from_rings([vec![[0, 0], [9, 1], [9, 9], [0, 9]], vec![[4, 4], [5, 4], [5, 5]]]);
    for x in 1..9 {
        let lines = [[Point::new(f64::from(x), f64::from(x) / 9.0), Point::new(4.0, 3.0)]];
        checked(&mut Refiner::new(), &frame, &at(25.0).with_lines(&lines));
    }
    for end in [[20.0, 3.0], [8.0, 4.5], [f64::NAN, 0.0]] {
        let lines = [[[1, 1].into(); 2], [Point::new(1.0, 4.5), end.into()]];
        let error = refine_with(&frame, &at(20.0).with_lines(&lines)).unwrap_err();
        assert!(matches!(error, Error::LineOutside { line: 1, .. }), "{error}");
    }
}

#[test]
fn a_vertex_that_is_repeated_but_for_rounding_is_merged() {
    let ring =
        [[1.0, 1.0], [9.0, 1.0], [9.0, 5.0], [9.0_f64.next_down(), 5.0_f64.next_up()], [1.0, 5.0]];
    let mesh = checked(&mut Refiner::new(), &Polygon::from_ring(ring), &at(30.0));
    assert_eq!((mesh.merged, mesh.thin_count), (vec![[3, 2]], 0));
}

#[test]
fn what_cannot_be_done_is_refused_by_name() {
    let (square, no_room) = (rectangle(1.0, 1.0), |_| 0.0);
    let pinched = Polygon::from_rings([
        vec![[1.0, 1.0], [9.0, 1.0], [9.0, 9.0], [1.0, 9.0]],
        vec![[5.0, 1.0_f64.next_up()], [6.0, 3.0], [4.0, 3.0]],
    ]);
    for (polygon, options, name) in [
        (&square, at(-1.0), "bad-min-angle"),
        (&square, at(f64::NAN), "bad-min-angle"),
        (&square, at(20.0).with_max_area(0.0), "bad-max-area"),
        (&square, at(20.0).with_size(&no_room), "bad-max-area"),
        (&square, at(20.0).with_max_area(1e-300), "area-too-small"),
        (&square, at(20.0).with_max_area(0.01).with_max_triangles(110), "too-many-triangles"),
        (&rectangle(1.0, 1e-9), at(20.0), "thin-gap"),
        (&pinched, at(20.0), "too-fine"),
        (&polysect_shapes::holes(9, 1), at(44.0), "angle-not-reached"),
        (
            &Polygon::from_ring([[0, 0], [2, 2], [2, 0], [0, 2]]),
            RefineOptions::default(),
            "crossing",
        ),
    ] {
        assert_eq!(refine_with(polygon, &options).err().map(|error| error.name()), Some(name));
    }
}

#[test]
fn the_checker_refuses_thin_large_and_clockwise_triangles() {
    let check = |polygon: &Polygon, corners: &[[u32; 3]], max_area| {
        angles_and_areas(polygon, &[], &Triangles::from_iter(corners.to_vec()), 20.0, max_area)
    };
    let (halves, origin) = ([[0, 1, 2], [0, 2, 3]], Point::new(0.0, 0.0));
    assert_eq!(check(&rectangle(2.0, 1.0), &halves, 1.0), Ok(0));
    assert_eq!(check(&rectangle(2.0, 1.0), &halves, 0.99), Err(QualityFault::TooLarge(origin)));
    assert_eq!(check(&rectangle(3.0, 1.0), &halves, 9.0), Err(QualityFault::Thin(origin)));
    assert_eq!(check(&rectangle(2.0, 1.0), &[[0, 2, 1]], 9.0), Err(QualityFault::Unsound(0)));
    assert_eq!(check(&Polygon::from_ring([[0, 0], [9, 0], [9, 1]]), &[[0, 1, 2]], 9.0), Ok(1));
}
