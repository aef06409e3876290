use polysect_polycut::{FillRule, Goal, Parts, Point, Polygon, SplitOptions, split, split_with};
use polysect_predicates::turn;
use polysect_repair::outline;
use polysect_shapes::{self as shapes, strategies, to_wkt};
use polysect_verify::{parts_within_rounding, validity};
use proptest::collection::vec;
use proptest::prelude::*;

pub(crate) fn area(polygon: &Polygon) -> f64 {
    let ring_area = |ring: &[Point]| {
        ring.windows(2).map(|pair| turn(ring[0], pair[0], pair[1])).sum::<f64>().abs() / 2.0
    };
    polygon
        .rings()
        .enumerate()
        .map(|(k, ring)| ring_area(ring) * if k == 0 { 1.0 } else { -1.0 })
        .sum()
}

/// Checks that the parts are valid, connected and cover the polygon. Gives their areas.
pub(crate) fn check_parts(polygon: &Polygon, parts: &Parts) -> Vec<f64> {
    let case = to_wkt(polygon);
    let polygons = parts.to_polygons(polygon);
    assert_eq!(parts_within_rounding(polygon, &polygons, FillRule::EvenOdd), Ok(()), "{case}");
    for part in &polygons {
        assert_eq!(validity(part), Ok(()), "{case}");
        assert_eq!(outline(part, None).unwrap().parts().len(), 1, "{case}");
    }
    polygons.iter().map(area).collect()
}

/// Checks the parts, and that those of each share add up to its area.
pub(crate) fn check_areas(polygon: &Polygon, parts: &Parts, shares: &[f64]) {
    let mut areas = vec![0.0; shares.len()];
    for (&owner, area) in parts.owners().iter().zip(check_parts(polygon, parts)) {
        areas[owner as usize] += area;
    }
    let unit = areas.iter().sum::<f64>() / shares.iter().sum::<f64>();
    for ((area, share), reported) in areas.iter().zip(shares).zip(parts.share_areas()) {
        assert!((area / (share * unit) - 1.0).abs() < 1e-9, "{areas:?}: {}", to_wkt(polygon));
        assert!((area / reported - 1.0).abs() < 1e-9);
    }
    assert!(parts.area_error() < 1e-9);
}

/// Were there a T-junction, the edges along it would count as outline and not as cuts.
pub(crate) fn check_no_t_junction(polygon: &Polygon, parts: &Parts) {
    let perimeter = |polygon: &Polygon| -> f64 {
        let edges = polygon.rings().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        edges.map(|(a, b)| a.distance(*b)).sum()
    };
    let all: f64 = parts.to_polygons(polygon).iter().map(perimeter).sum();
    let expected = perimeter(polygon) + 2.0 * parts.cut_length(polygon);
    assert!((all / expected - 1.0).abs() < 1e-12, "{}", to_wkt(polygon));
}

pub(crate) fn check_shares(polygon: &Polygon, shares: &[f64], effort: u32) -> Option<Parts> {
    let repair = Some(FillRule::EvenOdd);
    let options = SplitOptions::default().with_effort(effort).with_repair(repair);
    let result = split_with(polygon, &Goal::Shares(shares.to_vec()), &options);
    let components = outline(polygon, repair).unwrap().parts().len();
    if components == 0 {
        assert_eq!(result.unwrap_err().name(), "empty");
        return None;
    }
    let parts = result.unwrap_or_else(|error| panic!("{error}: {} in {shares:?}", to_wkt(polygon)));
    assert!(components > 1 || parts.len() == shares.len());
    check_areas(polygon, &parts, shares);
    Some(parts)
}

fn cut_length(polygon: &Polygon, parts: usize) -> f64 {
    check_shares(polygon, &vec![1.0; parts], SplitOptions::default().effort)
        .unwrap()
        .cut_length(polygon)
}

pub(crate) fn any_polygon() -> impl Strategy<Value = Polygon> {
    prop_oneof![strategies::valid(60), strategies::degenerate(), strategies::grid_rings()]
}

proptest! {
    #![proptest_config(strategies::config(200))]

    #[test]
    fn equal_parts_are_connected_and_equal(polygon in any_polygon(), parts in 1..8_usize) {
        check_shares(&polygon, &vec![1.0; parts], 1);
    }

    #[test]
    fn shares_are_kept_in_order(polygon in any_polygon(), shares in vec(0.01..1.0, 2..5)) {
        check_shares(&polygon, &shares, 1);
    }

    #[test]
    fn parts_keep_to_the_vertex_limit(polygon in any_polygon(), limit in 3..20_usize) {
        let options = SplitOptions::default().with_repair(Some(FillRule::EvenOdd));
        let parts = split_with(&polygon, &Goal::MaxVertices(limit), &options).unwrap();
        check_parts(&polygon, &parts);
        prop_assert!(parts.as_slice().iter().all(|rings| rings.concat().len() <= limit));
        prop_assert!(parts.repaired().is_some() || parts.new_vertices().is_empty());
    }

    #[test]
    fn neighbours_share_their_vertices(polygon in strategies::simple(30), count in 3..9_usize) {
        let options = SplitOptions::default().with_effort(1);
        check_no_t_junction(&polygon, &split_with(&polygon, &Goal::Parts(count), &options).unwrap());
    }
}

#[test]
fn rectangles_are_cut_square_across() {
    let strip = Polygon::from_ring([[0, 0], [30, 0], [30, 4], [0, 4]]);
    for image in shapes::variants(&strip) {
        assert!((cut_length(&image, 3) - 8.0).abs() < 1e-12);
    }
    assert_eq!(split(&strip, &Goal::Parts(7)).unwrap().new_vertices().len(), 12);
    let square = Polygon::from_ring([[0, 0], [6, 0], [6, 6], [0, 6]]);
    for (parts, grid_length) in [(4, 12.0), (6, 18.0), (9, 24.0), (25, 48.0)] {
        assert!(cut_length(&square, parts) < grid_length + 1e-9, "{parts} parts");
    }
}

#[test]
fn a_frame_is_cut_straight_across_both_sides() {
    let frame =
        Polygon::from_rings([[[0, 0], [9, 0], [9, 9], [0, 9]], [[1, 1], [8, 1], [8, 8], [1, 8]]]);
    assert!((cut_length(&frame, 2) - 2.0).abs() < 1e-9);
}

#[test]
fn a_cut_bends_where_no_straight_one_will_do() {
    // Three hooked arms of equal area: one of them has to be split along its length.
    let xs = [-3, -3, -6, -6, 0, 0, 30, 30, 3, 3, 9, 9, 6, 6];
    let ys = [0, 27, 27, -3, -3, -9, -9, -6, -6, -3, -3, 27, 27, 0];
    for image in shapes::symmetries(&Polygon::from_ring(xs.into_iter().zip(ys))) {
        let segments = check_shares(&image, &[1.0, 1.0], 0).unwrap().cuts().len();
        assert!((2..=5).contains(&segments), "{segments} segments");
    }
    let spiral = shapes::spiral(600);
    assert!(check_shares(&spiral, &[1.0; 5], 1).is_some());
}

#[test]
fn many_parts_and_far_coordinates_work() {
    assert!(check_shares(&shapes::holes(200, 1), &[1.0; 60], 1).is_some());
    let shape = shapes::star(30, 2);
    for scale in [1e-38, 1e55] {
        let scaled = shape.points().iter().map(|p| Point::new(p.x * scale, p.y * scale).flushed());
        assert!(check_shares(&Polygon::from_ring(scaled), &[1.0; 5], 1).is_some());
    }
}

#[test]
fn a_tiny_share_is_as_right_as_a_large_one() {
    let plot = Polygon::from_ring([[0, 0], [9, 1], [8, 9], [4, 5], [0, 8]]);
    for image in shapes::symmetries(&plot) {
        assert!(check_shares(&image, &[1e-9, 1.0, 2e-9], 1).is_some());
    }
    assert_eq!(split(&plot, &Goal::Shares(vec![1e300, 1e-300])).unwrap_err().name(), "too-thin");
}

#[test]
fn points_in_line_as_decimals_make_a_sliver_that_can_be_split() {
    let mut slivers = 0;
    for (origin, step) in [([7_312_345, 633_211], [361, 173]), ([0, 0], [10_000, 30_001])] {
        for last in 2..20 {
            let decimal =
                |k: i32| [0, 1].map(|axis| f64::from(origin[axis] + k * step[axis]) / 1e5);
            let sliver = Polygon::from_ring([0, 1, last].map(decimal));
            if outline(&sliver, None).unwrap().parts().is_empty() {
                continue;
            }
            slivers += 1;
            for (image, count) in shapes::variants(&sliver).zip([2, 3, 7].into_iter().cycle()) {
                let parts = split(&image, &Goal::Parts(count));
                let parts = parts.unwrap_or_else(|error| panic!("{error}: {}", to_wkt(&image)));
                assert_eq!(check_parts(&image, &parts).len(), count);
            }
        }
    }
    assert!(slivers > 20);
}

#[test]
fn a_sliver_has_its_true_areas_and_says_that_they_are_unequal() {
    let sliver = Polygon::from_ring([[3.9, 4.4], [9.5, 6.3], [20.7, 10.1]]);
    let parts = split(&sliver, &Goal::Parts(3)).unwrap();
    let exact: Vec<f64> = parts.to_polygons(&sliver).iter().map(polysect_verify::area).collect();
    let third = polysect_verify::area(&sliver) / 3.0;
    assert!(parts.areas().iter().zip(&exact).all(|(a, b)| (a / b - 1.0).abs() < 1e-9));
    let worst = exact.iter().map(|area| (area / third - 1.0).abs()).fold(0.0, f64::max);
    assert!((parts.area_error() - worst).abs() < 0.1 && parts.area_error() > 1e-6);
}

#[test]
fn a_polygon_within_the_limit_stays_whole() {
    let polygon = shapes::holes(40, 3);
    assert_eq!(split(&polygon, &Goal::MaxVertices(40)).unwrap().len(), 1);
    assert!(split(&polygon, &Goal::MaxVertices(39)).unwrap().len() > 1);
    assert_eq!(split(&polygon, &Goal::MaxVertices(usize::MAX)).unwrap().len(), 1);
}

#[test]
fn refusals_name_the_cause() {
    let square = Polygon::from_ring([[0, 0], [1, 0], [1, 1], [0, 1]]);
    let name = |polygon: &Polygon, goal: Goal| split(polygon, &goal).unwrap_err().name();
    assert_eq!(name(&square, Goal::Parts(0)), "part-count");
    assert_eq!(name(&square, Goal::Parts(usize::MAX)), "part-count");
    assert_eq!(name(&square, Goal::Shares(Vec::new())), "part-count");
    for bad in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert_eq!(name(&square, Goal::Shares(vec![1.0, bad])), "bad-share");
    }
    assert_eq!(name(&square, Goal::MaxVertices(2)), "vertex-limit");
    let crossing = Polygon::from_ring([[0, 0], [4, 4], [4, 0], [0, 4]]);
    assert_eq!(name(&crossing, Goal::Parts(2)), "crossing");
    let next = 1.0 + f64::EPSILON;
    let speck = Polygon::from_ring([[1.0, 1.0], [next, 1.0], [1.0, next]]);
    assert_eq!(name(&speck, Goal::Parts(2)), "too-thin");
}
