//! Polygons with heights, laid flat and lifted again.

use polysect_predicates::turn;
use polysect_shapes::strategies::{config, valid};
use polysect_shapes::variants;
use polysect_triangulate::{
    FacePlane, FlatFace, FlatFaceOptions, Point, Polygon, PolygonErrorKind, triangulate,
};
use proptest::prelude::*;

fn face(vertices: &[[f64; 3]]) -> FlatFace {
    let footprint = Polygon::from_ring(vertices.iter().map(|&[x, y, _]| [x, y]));
    FlatFace::new(&footprint, &vertices.iter().map(|vertex| vertex[2]).collect::<Vec<_>>()).unwrap()
}

fn distance(a: [f64; 3], b: [f64; 3]) -> f64 {
    (0..3).map(|axis| (a[axis] - b[axis]).powi(2)).sum::<f64>().sqrt()
}

fn area(polygon: &Polygon) -> f64 {
    let corners = |triangle: [u32; 3]| triangle.map(|index| polygon.points()[index as usize]);
    triangulate(polygon).unwrap().iter().map(corners).map(|[a, b, c]| turn(a, b, c) / 2.0).sum()
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn a_tilted_polygon_keeps_its_lengths_and_comes_back(
        polygon in valid(16),
        heading in 0.0..6.3_f64,
        tilt in 0.0..6.3_f64,
    ) {
        let embed = |Point { x, y }: Point| {
            let (level, z) = (y * tilt.cos(), y * tilt.sin());
            let (sin, cos) = heading.sin_cos();
            [x * cos - level * sin + 500.0, x * sin + level * cos, z]
        };
        for polygon in variants(&polygon).take(8) {
            let heights: Vec<f64> = polygon.points().iter().map(|&point| embed(point)[2]).collect();
            let footprint = polygon.map_points(|point| Point::new(embed(point)[0], embed(point)[1]));
            let options = FlatFaceOptions::default().with_plane(FacePlane::Own);
            let face = FlatFace::new_with(&footprint, &heights, &options).unwrap();
            let (flat, given, relief) = (face.polygon().points(), polygon.points(), face.relief());
            let slack = 1e-9 * given.iter().fold(500.0, |most: f64, point| most.max(point.length()));
            for (&a, &from) in flat.iter().zip(given) {
                prop_assert_eq!(relief.lift(a), embed(from));
                for (&b, &to) in flat.iter().zip(given) {
                    prop_assert!((a.distance(b) - from.distance(to)).abs() < slack);
                    let between = relief.lift(a.lerp(b, 0.3));
                    prop_assert!(distance(between, embed(from.lerp(to, 0.3))) < slack);
                }
            }
            let shell = face.polygon().rings().next().unwrap();
            let winding: f64 = shell.windows(2).map(|edge| turn(shell[0], edge[0], edge[1])).sum();
            prop_assert!(winding > 0.0 && !face.is_reversed());
        }
    }

    #[test]
    fn ground_in_degrees_stays_in_x_and_y(polygon in valid(16), slope in 0.0..0.3_f64, bumps in 0..2_u32) {
        let size = polygon.points().iter().fold(1.0, |most: f64, point| most.max(point.length()));
        // A power of two near 100 m, so that the polygon stays valid.
        let unit = 0.5_f64.powi(10 + size.log2().ceil() as i32);
        let footprint = polygon.map_points(|point| point * unit);
        let height = |point: &Point| {
            let metres = *point * 111_000.0;
            400.0 + slope * metres.x + f64::from(bumps) * 3.0 * (metres.y / 7.0).sin()
        };
        let heights: Vec<f64> = footprint.points().iter().map(height).collect();
        prop_assert!(!FlatFace::new(&footprint, &heights).unwrap().is_in_own_plane());
    }
}

#[test]
fn walls_and_steep_roofs_get_their_own_plane() {
    let wall = face(&[[0., 0., 0.], [3., 4., 0.], [3., 4., 2.], [0., 0., 2.]]);
    let roof = face(&[[0., 0., 0.], [2., 0., 0.], [2., 3., 4.], [0., 3., 4.]]);
    let in_degrees = face(&[[8.5, 47., 0.], [8.5001, 47., 0.], [8.5001, 47., 9.], [8.5, 47., 9.]]);
    assert!([&wall, &roof, &in_degrees].iter().all(|face| face.is_in_own_plane()));
    assert!(
        (area(wall.polygon()) - 10.0).abs() < 1e-12 && (area(roof.polygon()) - 10.0).abs() < 1e-12
    );
    assert_eq!(wall.locate([3, 4]), None);
    let found = roof.relief().lift(roof.locate([1.0, 1.5]).unwrap());
    assert!(distance(found, [1.0, 1.5, 2.0]) < 1e-12);
}

#[test]
fn a_floor_that_faces_down_stays_in_x_and_y_and_is_reversed() {
    let floor = face(&[[0., 0., 1.], [0., 4., 1.], [4., 4., 2.], [4., 0., 2.]]);
    assert!(!floor.is_in_own_plane() && floor.is_reversed());
    assert!(distance(floor.relief().lift([8, 9]), [8.0, 9.0, 3.0]) < 1e-12);
}

#[test]
fn uneven_ground_is_linear_between_its_vertices() {
    let rings = [vec![[0, 0], [8, 0], [8, 8], [0, 8]], vec![[4, 4]]];
    let hill = FlatFace::new(&Polygon::from_rings(rings), &[0., 2., 0., 0., 3.]).unwrap().relief();
    let heights = [[4, 0], [2, 2], [4, 2], [4, -5]].map(|point| hill.lift(point)[2]);
    assert_eq!(heights, [1.0, 1.5, 2.0, 1.0]);
}

#[test]
fn a_bad_or_missing_height_is_named() {
    let triangle = Polygon::from_ring([[0, 0], [1, 0], [0, 1]]);
    for heights in [&[0.0, 0.0, f64::NAN][..], &[0.0, 0.0]] {
        let error = FlatFace::new(&triangle, heights).unwrap_err();
        assert_eq!((error.kind, error.edge.edge), (PolygonErrorKind::NotFinite, 2));
    }
}
