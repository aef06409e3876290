//! Areas, splits and projections against closed formulas and geodesics.

use geographiclib_rs::{Geodesic, InverseGeodesic, PolygonArea, Winding};
use polysect_lonlat::{
    FillRule, Goal, Parts, Point, Polygon, Projection, Region, SplitOptions, area, area_with,
    cut_at_antimeridian, cut_length, length, split, split_with,
};
use polysect_shapes::{self as shapes, strategies};
use polysect_verify::{parts_within_rounding, validity};
use proptest::prelude::*;

/// The area between two parallels over a span of longitude, in closed form.
fn zone(span: f64, south: f64, north: f64) -> f64 {
    let (a, f) = (6_378_137.0, 1.0 / 298.257_223_563_f64);
    let e = (f * (2.0 - f)).sqrt();
    let authalic = |latitude: f64| {
        let s = e * latitude.to_radians().sin();
        (s / (1.0 - s * s) + s.atanh()) / e
    };
    span.to_radians() * a * a * (1.0 - e * e) / 2.0 * (authalic(north) - authalic(south))
}

fn rectangle(west: f64, south: f64, east: f64, north: f64) -> Polygon {
    Polygon::from_ring([[west, south], [east, south], [east, north], [west, north]])
}

fn is_near(a: f64, b: f64) -> bool {
    (a / b - 1.0).abs() < 1e-9
}

/// Checks that valid parts cover the polygon, and that the shares have equal true areas.
fn check_equal(polygon: &Polygon, parts: &Parts, count: usize) {
    let flattened = cut_at_antimeridian(polygon, None).unwrap();
    let flat = flattened.as_ref().map_or(polygon, |flattened| &flattened.polygon);
    let polygons = parts.to_polygons(polygon);
    assert_eq!(parts_within_rounding(flat, &polygons, FillRule::EvenOdd), Ok(()));
    let mut areas = vec![0.0; count];
    for ((part, &owner), &reported) in polygons.iter().zip(parts.owners()).zip(parts.areas()) {
        assert_eq!(validity(part), Ok(()));
        assert!(is_near(area(part).unwrap(), reported));
        areas[owner as usize] += reported;
    }
    let wanted = area(polygon).unwrap() / count as f64;
    assert!(areas.iter().all(|&area| is_near(area, wanted)), "{areas:?}");
}

/// A star this many degrees across, written within ±180°.
fn star(seed: u64, size: f64, centre: Point) -> Polygon {
    shapes::star(24, seed).map_points(|point| {
        let point = point * (size / 2000.0) + centre;
        Point::new(if point.x > 180.0 { point.x - 360.0 } else { point.x }, point.y)
    })
}

fn any_centre() -> impl Strategy<Value = Point> {
    (prop_oneof![-150.0..150.0, Just(180.0)], -68.0..68.0).prop_map(|(x, y)| Point::new(x, y))
}

proptest! {
    #![proptest_config(strategies::config(60))]

    #[test]
    fn shares_are_equal_on_the_ellipsoid(
        seed in any::<u64>(),
        size in prop_oneof![Just(0.1), 1.0..40.0],
        centre in any_centre(),
        count in 2..7_usize,
        angle in proptest::option::of(0.0..180.0),
    ) {
        let polygon = star(seed, size, centre);
        let options = SplitOptions::default().with_effort(1).with_angle(angle);
        check_equal(&polygon, &split_with(&polygon, &Goal::Parts(count), &options)?, count);
    }

    #[test]
    fn a_projection_keeps_its_stated_error(
        seed in any::<u64>(),
        size in prop_oneof![0.001..0.02, 0.02..5.0],
        centre in any_centre(),
    ) {
        let polygon = star(seed, size, centre);
        let (plane, earth) = (Projection::new(&polygon)?, Geodesic::wgs84());
        prop_assert!(plane.error() < 1e-3);
        for (&a, &b) in polygon.points().iter().zip(polygon.points().iter().cycle().skip(7)) {
            let geodesic: f64 = earth.inverse(a.y, a.x, b.y, b.x);
            let drawn = plane.project(a)?.distance(plane.project(b)?);
            prop_assert!((drawn / geodesic - 1.0).abs() <= plane.error() + 1e-9);
            prop_assert!(plane.unproject(plane.project(a)?).distance(a) < 1e-11);
        }
    }
}

#[test]
fn areas_and_lengths_match_closed_formulas() {
    assert!(is_near(area(&rectangle(5.0, -80.0, 35.0, 70.0)).unwrap(), zone(30.0, -80.0, 70.0)));
    assert!(is_near(length(Point::new(3.0, 0.0), Point::new(3.0, 90.0)), 10_001_965.729));
    let land = rectangle(0.0, -10.0, 1.0, 10.0);
    let halves = split(&land, &Goal::Parts(2)).unwrap();
    assert!((cut_length(&halves, &land) - 111_319.49).abs() < 0.01);
}

#[test]
fn a_long_edge_goes_the_short_way_unless_it_is_the_side_of_a_band() {
    let strait = zone(20.0, 60.0, 70.0);
    let stitched = [
        [170, 60],
        [180, 60],
        [-180, 60],
        [-170, 60],
        [-170, 70],
        [-180, 70],
        [180, 70],
        [170, 70],
    ];
    let cases = [
        (rectangle(170.0, 60.0, -170.0, 70.0), strait),
        (rectangle(350.0, 60.0, 10.0, 70.0), strait),
        (rectangle(170.0, 60.0, 190.0, 70.0), strait),
        (Polygon::from_ring(stitched), strait),
        (rectangle(170.0, -90.0, -170.0, -80.0), zone(20.0, -90.0, -80.0)),
        (rectangle(-180.0, 60.0, 180.0, 70.0), zone(360.0, 60.0, 70.0)),
        (rectangle(-180.0, -90.0, 180.0, -70.0), zone(360.0, -90.0, -70.0)),
    ];
    for (polygon, wanted) in cases {
        for start in shapes::starts(&polygon) {
            assert!(is_near(area(&start).unwrap(), wanted), "{start:?}");
        }
    }
}

#[test]
fn a_ring_round_a_pole_encloses_it() {
    for (latitude, way) in [(80.0, 1.0), (80.0, -1.0), (-80.0, 1.0), (-80.0, -1.0)] {
        let parallel = |y: f64| [-135.0, -45.0, 45.0, 135.0].map(|x| [way * x, y]);
        let cap = Polygon::from_ring(parallel(latitude));
        assert!(is_near(area(&cap).unwrap(), zone(360.0, 80.0, 90.0)));
        let parts = split(&cap, &Goal::Parts(5)).unwrap();
        assert!(parts.share_areas().iter().all(|&a| is_near(a, zone(72.0, 80.0, 90.0))));
        assert!(parts.repaired().is_none());

        let belt = Polygon::from_rings([parallel(latitude), parallel(latitude * 85.0 / 80.0)]);
        assert!(is_near(area(&belt).unwrap(), zone(360.0, 80.0, 85.0)));
        let plane = Projection::new(&Polygon::from_ring(parallel(latitude * 89.0 / 80.0))).unwrap();
        assert!(plane.project(Point::new(17.0, latitude * 90.0 / 80.0)).unwrap().length() < 1e-6);
    }
}

#[test]
fn islands_on_both_sides_of_the_antimeridian_are_near() {
    let islands = [170.0, 178.5, -179.5, -171.0].map(|x| rectangle(x, 0.0, x + 1.0, 1.0));
    let region = Region::union_of(&islands);
    let parts = split(&region, &Goal::Shares(vec![1.0, 3.0])).unwrap();
    let alone = parts.to_polygons(&region).remove(0);
    assert!(parts.new_vertices().is_empty() && alone.points()[0].x.abs() < 172.0);
}

#[test]
fn parcels_are_equal_with_geodesic_edges_too() {
    let (field, earth) =
        (Polygon::from_ring([[5.0, 52.0], [5.01, 52.0], [5.003, 52.004]]), Geodesic::wgs84());
    let parts = split(&field, &Goal::Parts(3)).unwrap();
    check_equal(&field, &parts, 3);
    for (part, wanted) in parts.to_polygons(&field).iter().zip(parts.share_areas()) {
        let mut measure = PolygonArea::new(&earth, Winding::CounterClockwise);
        part.points().iter().for_each(|point| measure.add_point(point.y, point.x));
        assert!((measure.compute(true).1 / wanted - 1.0).abs() < 5e-7);
    }
}

#[test]
fn refusals_name_the_cause() {
    assert_eq!(area(&rectangle(0.0, 0.0, 10.0, 100.0)).unwrap_err().name(), "not-degrees");
    assert_eq!(Projection::new(&rectangle(0.0, 0.0, 9.0, 9.0)).unwrap_err().name(), "too-far");
    let field = rectangle(0.0, 50.0, 0.001, 50.001);
    assert_eq!(Projection::with_margin(&field, 5e5).unwrap_err().name(), "too-far");
    let far = Projection::new(&field).unwrap().project(Point::new(0.0, 51.0));
    assert_eq!(far.unwrap_err().name(), "too-far");
    let bow_tie = Polygon::from_ring([[179, 0], [-177, 2], [-177, 0], [179, 2]]);
    let message = area(&bow_tie).unwrap_err().to_string();
    assert!(message.starts_with("edges cross at (-179, 1)"), "{message}");
    assert!(area_with(&bow_tie, Some(FillRule::EvenOdd)).is_ok());
}
