//! The tests against integer arithmetic, on inputs built to defeat plain floating point.

use polysect_predicates::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type Grid = [i64; 2];

fn exact_cross(a: Grid, b: Grid, c: Grid, d: Grid) -> i128 {
    let step = |p: Grid, q: Grid, axis: usize| i128::from(q[axis] - p[axis]);
    step(a, b, 0) * step(c, d, 1) - step(a, b, 1) * step(c, d, 0)
}

fn sign(value: f64) -> i128 {
    i128::from(value > 0.0) - i128::from(value < 0.0)
}

/// Four points within a unit of one long line.
fn nearly_collinear() -> impl Strategy<Value = [Grid; 4]> {
    let along = (-(1i64 << 26)..1 << 26, -1i64..2, -1i64..2);
    (prop::array::uniform2(-(1i64 << 26)..1 << 26), prop::array::uniform4(along)).prop_map(
        |([x, y], steps)| steps.map(|(t, dx, dy)| [t * x + dx * (t & 1), t * y + dy * (t & 1)]),
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn signs_are_exact_across_the_range(grid in nearly_collinear(), power in prop::sample::select(vec![-166, 0, 179])) {
        let [a, b, c, d] = grid;
        let [p, q, r, s] = grid.map(|[x, y]| Point::new(x as f64 * 2f64.powi(power), y as f64 * 2f64.powi(power)));
        prop_assert!([p, q, r, s].iter().all(|point| point.is_in_range()));
        prop_assert_eq!(sign(turn(p, q, r)), exact_cross(a, b, a, c).signum());
        prop_assert_eq!(sign(cross(p, q, r, s)), exact_cross(a, b, c, d).signum());
        let across = |point: Point| Point::new(point.y, -point.x);
        prop_assert_eq!(sign(dot(p, q, across(r), across(s))), exact_cross(a, b, c, d).signum());
    }

    #[test]
    fn cross_agrees_with_turn_when_differences_round(t in prop::array::uniform3(-60i32..60), m in prop::array::uniform3(1.0f64..2.0)) {
        let [a, b, c] = [0, 1, 2].map(|i| m[i] * 2f64.powi(t[i])).map(|x| Point::new(x, x * 0.3));
        prop_assert_eq!(sign(cross(a, b, a, c)), sign(turn(a, b, c)));
    }

    #[test]
    fn contact_matches_the_shared_grid_points(grid in prop::array::uniform4(prop::array::uniform2(0i64..4))) {
        let [a, b, c, d] = grid.map(Point::from);
        let mut shared: Vec<Point> = [a, b, c, d].into_iter().filter(|&p| on_segment(a, b, p) && on_segment(c, d, p)).collect();
        shared.sort_by(|p, q| p.sweep_cmp(*q));
        shared.dedup();
        let wanted = match shared[..] {
            [] if turn(a, b, c) * turn(a, b, d) < 0.0 && turn(c, d, a) * turn(c, d, b) < 0.0 => Contact::Cross,
            [] => Contact::Apart,
            [point] => Contact::Touch(point),
            [first, .., last] => Contact::Overlap(first, last),
        };
        prop_assert_eq!(contact(a, b, c, d), wanted);
    }
}

#[test]
fn in_circle_is_exact_at_both_ends_of_the_range() {
    for size in [Point::MIN_MAGNITUDE, 1.0, Point::MAX_MAGNITUDE / 4.0] {
        // The smallest square that the floats have here.
        let (low, high) = (size, size.next_up());
        let [a, b, c] = [[low, low], [high, low], [high, high]].map(Point::from);
        assert_eq!(in_circle(a, b, c, Point::new(low, high)), 0.0);
        assert!(in_circle(a, b, c, Point::new(low, high.next_up())) < 0.0);
        let [a, b, c] = [[-size, -size], [size, -size], [size, size]].map(Point::from);
        assert!(in_circle(a, b, c, Point::new((-size * 2.0).next_up() / 2.0, size)) > 0.0);
    }
}

#[test]
fn the_range_excludes_what_is_not_exact() {
    for good in [0.0, -0.0, 1e-50, -1e70, f64::from(f32::MAX), f64::from(f32::from_bits(1))] {
        assert!(Point::new(good, good).is_in_range());
    }
    for bad in [f64::NAN, f64::INFINITY, 9e-51, -2e70] {
        assert!(!Point::new(bad, 0.0).is_in_range() && !Point::new(0.0, bad).is_in_range());
    }
}

#[test]
fn an_integer_that_would_round_becomes_nan() {
    assert_eq!(Point::from([1i64 << 60, -3]), Point::new(2f64.powi(60), -3.0));
    assert!(Point::from([(1i64 << 53) + 1, 0]).x.is_nan());
    assert!(Point::from((0, u64::MAX)).y.is_nan());
}

#[test]
fn the_sweep_order_goes_up_then_right_and_has_one_zero() {
    let points = [[5.0, -2.0], [-1.0, -0.0], [-0.0, 0.0], [1.0, 0.0], [-9.0, 3.0]].map(Point::from);
    for pair in points.windows(2) {
        assert!(pair[0].precedes(pair[1]) && pair[0].sweep_cmp(pair[1]).is_lt());
    }
    assert!(Point::new(0.0, -0.0).sweep_cmp(Point::new(-0.0, 0.0)).is_eq());
}

#[test]
fn the_in_circle_filter_never_changes_the_sign() {
    let mut random = fastrand::Rng::with_seed(2);
    for radius in [1e-30, 1.0, 1e60, 0.0].repeat(2000) {
        let points = [(); 4].map(|()| match (random.f64() * 6.3).sin_cos() {
            _ if radius == 0.0 => Point::from([random.u8(..4), random.u8(..4)]),
            (y, x) => Point::new(x, y) * radius,
        });
        let [a, b, c, d] = points.map(|Point { x, y }| robust::Coord { x, y });
        let truth = robust::incircle(a, b, c, d).partial_cmp(&0.0);
        let [a, b, c, d] = points;
        assert_eq!(in_circle(a, b, c, d).partial_cmp(&0.0), truth, "{points:?}");
    }
}
