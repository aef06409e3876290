//! Strips and boxes, which are cut along whole lines.

use polysect_dcel::Bounds;
use polysect_polycut::{FillRule, Goal, Parts, Point, Polygon, SplitOptions, split, split_with};
use polysect_shapes::{self as shapes, strategies, to_wkt};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::splits::{any_polygon, check_areas, check_no_t_junction, check_parts};

fn options() -> SplitOptions {
    SplitOptions::default().with_repair(FillRule::EvenOdd)
}

fn any_angle() -> impl Strategy<Value = f64> {
    prop_oneof![(-8..8).prop_map(|eighths| f64::from(eighths) * 45.0), -400.0..400.0]
}

fn box_area(polygon: &Polygon, parts: &Parts) -> f64 {
    let sizes = parts.to_polygons(polygon).into_iter().map(|part| Bounds::of(part.points()).size());
    sizes.map(|size| size.x * size.y).sum()
}

proptest! {
    #![proptest_config(strategies::config(300))]

    #[test]
    fn strips_have_their_areas_and_lie_in_order(
        polygon in any_polygon(),
        shares in prop_oneof![vec(Just(1.0), 1..9), vec(0.01..1.0, 2..6)],
        angle in any_angle(),
    ) {
        let goal = Goal::Shares(shares.clone());
        let parts = match split_with(&polygon, &goal, &options().with_angle(angle)) {
            Err(error) if error.name() == "empty" => return Ok(()),
            result => result?,
        };
        check_areas(&polygon, &parts, &shares);
        let across = Point::new(-angle.to_radians().sin(), angle.to_radians().cos());
        let mut spans = vec![[f64::INFINITY, f64::NEG_INFINITY]; shares.len()];
        for (part, &owner) in parts.to_polygons(&polygon).iter().zip(parts.owners()) {
            for height in part.points().iter().map(|point| point.dot(across)) {
                let [low, high] = spans[owner as usize];
                spans[owner as usize] = [low.min(height), high.max(height)];
            }
        }
        prop_assert!(spans.windows(2).all(|pair| pair[0][1] <= pair[1][0] + 1e-10), "{}", to_wkt(&polygon));
    }

    #[test]
    fn boxes_keep_to_the_vertex_limit(polygon in any_polygon(), limit in 3..20_usize) {
        let parts = split_with(&polygon, &Goal::MaxVertices(limit), &options().with_boxes(true))?;
        check_parts(&polygon, &parts);
        prop_assert!(parts.iter().all(|rings| rings.concat().len() <= limit));
    }

    #[test]
    fn neighbours_share_their_vertices(
        polygon in strategies::simple(80),
        count in 4..16_usize,
        angle in any_angle(),
    ) {
        let options = options().with_boxes(true).with_angle(angle);
        for goal in [Goal::Parts(count), Goal::MaxVertices(count)] {
            check_no_t_junction(&polygon, &split_with(&polygon, &goal, &options)?);
        }
    }
}

#[test]
fn a_strip_ends_exactly_at_a_corner() {
    let ell = Polygon::from_ring([
        [0.0, 0.0],
        [0.6, 0.0],
        [0.6, 0.1],
        [0.2, 0.1],
        [0.2, 0.4],
        [0.0, 0.4],
    ]);
    for angle in [0.0, 180.0] {
        let parts = split_with(&ell, &Goal::Parts(2), &options().with_angle(angle)).unwrap();
        assert_eq!(parts.new_vertices(), [Point::new(0.0, 0.1)]);
    }
    let error = split_with(&ell, &Goal::Parts(2), &options().with_angle(f64::NAN)).unwrap_err();
    assert_eq!(error.name(), "bad-angle");
}

#[test]
fn boxes_are_far_smaller_than_those_of_diagonals() {
    let (disc, goal) = (shapes::regular(4000), Goal::MaxVertices(64));
    let boxes = split_with(&disc, &goal, &options().with_boxes(true)).unwrap();
    let land: f64 = check_parts(&disc, &boxes).iter().sum();
    assert!(box_area(&disc, &boxes) < 1.03 * land && boxes.len() < 130);
    assert!(box_area(&disc, &split(&disc, &goal).unwrap()) > 1.3 * land);

    let lakes = shapes::holes(2000, 1);
    let boxes = split_with(&lakes, &goal, &options().with_boxes(true)).unwrap();
    check_parts(&lakes, &boxes);
    check_no_t_junction(&lakes, &boxes);
}
