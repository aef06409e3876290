//! The coverage check, on galleries whose answers are known.

use polysect_shapes::{guard_comb, symmetries};
use polysect_verify::{
    Place, Point, Polygon,
    coverage::{Camera, CoverageFault, complete, share},
    locate,
};

/// Judges rings of flat coordinates in all eight positions, which must agree.
fn is_cover(rings: &[&[f64]], guards: &[f64]) -> bool {
    let all = rings.iter().chain([&guards]).map(|ring| ring.chunks(2).map(|xy| [xy[0], xy[1]]));
    let verdicts: Vec<bool> = symmetries(&Polygon::from_rings(all))
        .map(|image| {
            let polygon = Polygon::from_rings(image.rings().take(rings.len()).map(<[_]>::to_vec));
            match complete(&polygon, image.rings().last().unwrap()) {
                Ok(()) => true,
                Err(CoverageFault::Unseen(_)) => false,
                Err(other) => panic!("{other}"),
            }
        })
        .collect();
    assert_eq!(verdicts, [verdicts[0]; 8]);
    verdicts[0]
}

#[test]
fn one_unit_in_the_last_place_decides() {
    let zed: &[f64] = &[0., 0., 3., 0., 3., 1., 5., 1., 5., 2., 2., 2., 2., 1., 0., 1.];
    assert!(is_cover(&[zed], &[2.5, 1.0]));
    assert!(!is_cover(&[zed], &[2.5, 1.0_f64.next_up()]));
    assert!(!is_cover(&[zed], &[2.5, 1.0_f64.next_down()]));
    assert!(!is_cover(&[zed], &[]));
}

#[test]
fn finds_a_gap_that_touches_no_wall() {
    // A pillar's shadow from the left and its shadow from below cross in the open.
    let hall: &[f64] = &[0., 0., 20., 0., 20., 20., 0., 20.];
    let (west, south): (&[f64], &[f64]) =
        (&[4., 10., 5., 9., 5., 11.], &[10., 4., 11., 5., 9., 5.]);
    let guards = [Point::new(0.0, 10.0), Point::new(10.0, 0.0)];
    let rings = [hall, west, south].map(|ring| ring.chunks(2).map(|xy| [xy[0], xy[1]]));
    let polygon = Polygon::from_rings(rings);
    let Err(CoverageFault::Unseen(at)) = complete(&polygon, &guards) else {
        panic!("the shadows cross");
    };
    // Walls are tried first, so a fault off the walls shows that all of them are seen.
    assert_eq!(locate(&polygon, at), Place::Inside);
}

#[test]
fn sight_does_not_pass_where_walls_touch_but_a_guard_there_looks_both_ways() {
    let parts: [&[f64]; 2] = [&[0., 0., 1., 0., 1., 1., 0., 1.], &[1., 1., 2., 1., 2., 2., 1., 2.]];
    assert!(is_cover(&parts, &[1., 1.]));
    assert!(!is_cover(&parts, &[0., 0.]));
    assert!(is_cover(&parts, &[0., 0., 1.5, 2.]));
}

#[test]
fn a_comb_needs_the_guard_in_every_tooth() {
    let comb = guard_comb(5);
    let top = comb.points().iter().map(|point| point.y).fold(0.0, f64::max);
    let tips: Vec<Point> = comb.points().iter().copied().filter(|point| point.y == top).collect();
    assert!(matches!(complete(&comb, &tips[1..]), Err(CoverageFault::Unseen(_))));
    assert_eq!(complete(&comb, comb.points()), Ok(()));
}

#[test]
fn refuses_guards_outside_or_out_of_range() {
    let triangle = Polygon::from_ring([[0, 0], [4, 0], [0, 4]]);
    let (outside, huge) = (Point::new(3.0, 3.0), Point::new(1e300, 0.0));
    assert_eq!(complete(&triangle, &[outside]), Err(CoverageFault::Outside(outside)));
    assert_eq!(complete(&triangle, &[huge]), Err(CoverageFault::OutOfRange(huge)));
}

#[test]
fn a_share_is_measured_and_a_common_border_counts_once() {
    let ell = Polygon::from_ring([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
    let all_round = |x, y| Camera::new(Point::new(x, y), 0.0, 360.0, f64::INFINITY);
    let in_line = [all_round(2.0, 1.0), all_round(1.5, 1.0), all_round(2.0, 1.0)];
    assert_eq!(share(&ell, &in_line, 2.0 / 3.0), Ok(()));
    for claimed in [0.666, 0.667, f64::NAN] {
        assert!(matches!(share(&ell, &in_line, claimed), Err(CoverageFault::WrongShare { .. })));
    }
    assert!(share(&ell, &[all_round(0.0, 0.0)], 1.0_f64.next_down()).is_err());
}

#[test]
fn range_and_cone_limit_a_camera() {
    let room = Polygon::from_ring([[-5, -5], [5, -5], [5, 5], [-5, 5]]);
    let aimed = |heading, fov, range| Camera::new(Point::new(0.0, 0.0), heading, fov, range);
    for heading in [0.0, 17.0, 180.0, -400.0] {
        let three_quarters = 0.75 * std::f64::consts::PI * 16.0 / 100.0;
        let cameras = [aimed(heading, 180.0, 4.0), aimed(heading + 90.0, 180.0, 4.0)];
        assert_eq!(share(&room, &cameras, three_quarters - 2e-5), Ok(()));
        assert!(share(&room, &cameras, three_quarters).is_err());
        assert_eq!(share(&room, &[aimed(heading, 90.0, f64::INFINITY)], 0.25), Ok(()));
    }
    let halves = [aimed(90.0, 180.0, 7.1), aimed(270.0, 180.0, 7.1)];
    assert_eq!(share(&room, &halves, 1.0), Ok(()));
    assert!(share(&room, &[aimed(0.0, 360.0, 7.0)], 1.0).is_err());
}
