//! The shortcuts against the sweep and the checker, at every vector width.

use polysect_shapes::{self as shapes, symmetries, to_wkt};

use super::super::Axis;
use super::super::sweep::Sweep;
use super::*;

/// Whether a shortcut took the ring. If one did, the sweep and the checker must agree with it.
/// Every vector width must give the same answer.
fn is_taken(polygon: &Polygon) -> bool {
    let mut answers = Width::available().map(|width| {
        let (mut shortcuts, mut triangles) =
            (Shortcuts { width, ..Default::default() }, Vec::new());
        (shortcuts.triangulate(polygon.points(), 0, &mut triangles), triangles)
    });
    let first = answers.next().unwrap();
    answers.for_each(|answer| assert_eq!(answer, first, "{}", to_wkt(polygon)));
    let (taken, quick) = first;
    let (mut swept, mut sweep) = (Vec::<[u32; 3]>::new(), Sweep::default());
    if taken {
        sweep.load_rings(polygon, Axis::Y);
        assert!(sweep.run(&mut swept).is_ok(), "{}", to_wkt(polygon));
        assert_eq!(polysect_verify::tiling(polygon, &quick[..]), Ok(()), "{}", to_wkt(polygon));
    }
    assert_eq!(quick.len(), swept.len(), "{}", to_wkt(polygon));
    taken
}

/// A ring that is taken must be simple. The checker counts a closing point as a repeat.
fn check(ring: &[Point]) -> bool {
    let polygon = Polygon::from_ring(ring);
    let taken = is_taken(&polygon);
    let is_closed = ring.first() == ring.last();
    assert!(!taken || is_closed || polysect_verify::is_simple(&polygon), "{}", to_wkt(&polygon));
    taken
}

#[test]
fn most_small_simple_rings_are_taken() {
    let (mut taken, mut all) = (0, 0);
    for seed in 0..400 {
        let size = 3 + seed as usize % if seed % 8 == 0 { OneWord::MAX_VERTICES - 2 } else { 12 };
        for polygon in [
            shapes::random_simple(size, seed),
            shapes::orthogonal(size, seed),
            shapes::degenerate_simple(2 + seed as u32 % 4, seed),
        ] {
            taken += symmetries(&polygon).filter(is_taken).count();
            all += symmetries(&polygon).count();
        }
        assert!(is_taken(&shapes::regular(3 + seed as usize % (OneWord::MAX_VERTICES - 2))));
    }
    assert!(3 * taken > 2 * all, "{taken} of {all}");
}

#[test]
fn a_random_ring_is_taken_only_if_simple() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..200_000 {
        let (count, size) = (random.u32(4..10), random.u32(3..9));
        let polygon = Polygon::from_ring((0..count).map(|_| [(); 2].map(|()| random.u32(..size))));
        check(polygon.points());
    }
}

#[test]
fn a_small_ring_with_a_moved_vertex_is_taken_only_if_simple() {
    for seed in 0..4000 {
        let mut ring = shapes::degenerate_simple(3 + seed as u32 % 4, seed).points().to_vec();
        let moved = seed as usize % ring.len();
        ring[moved].x += (seed / 7 % 5) as f64 - 2.0;
        ring[moved].y += (seed / 11 % 3) as f64 - 1.0;
        check(&ring);
    }
}

#[test]
fn rings_of_several_words_are_taken_only_if_simple() {
    let (mut random, mut taken) = (fastrand::Rng::with_seed(2), 0);
    for len in OneWord::MAX_VERTICES - 2..=FourWords::MAX_VERTICES + 1 {
        // A rough circle, and then the same with one vertex thrown anywhere.
        let circle = shapes::regular(len);
        let rough = |&point: &Point| point * (1.0 + random.f64() * 8.0 / len as f64);
        let mut ring: Vec<Point> = circle.points().iter().map(rough).collect();
        taken += usize::from(check(&ring));
        ring.reverse();
        taken += usize::from(check(&ring));
        let [moved, target] = [(); 2].map(|()| random.u32(..len as u32) as usize);
        ring[moved] = ring[target] * [0.5, 1.0, 1.01][len % 3];
        check(&ring);
    }
    assert!(taken > 300, "{taken}");
}

#[test]
fn a_band_that_comes_round_is_taken_only_if_its_ends_keep_apart() {
    // Its triangles all turn left however far it goes, so only the pockets can tell.
    for (steps, length) in
        (4..60).flat_map(|steps| [0.6, 0.9, 1.0, 1.05, 1.4].map(|turns| (steps, turns)))
    {
        let at = |step: u32, radius: f64| {
            let angle = core::f64::consts::TAU * length * f64::from(step) / f64::from(steps);
            // The teeth give the ears notches to start from.
            let radius = radius + f64::from(step % 2);
            Point::new(
                libm::round(radius * libm::cos(angle)),
                libm::round(radius * libm::sin(angle)),
            ) + Point::new(0.5, 0.5)
        };
        let ring = (0..=steps)
            .map(|step| at(step, 90.0))
            .chain((0..=steps).rev().map(|step| at(step, 60.0)));
        let taken = check(&ring.collect::<Vec<_>>());
        assert!(!taken || length < 1.0);
    }
}

#[test]
fn a_slit_narrower_than_single_precision_is_not_trusted() {
    for gap in [-1e-9, 0.0, 1e-9] {
        let slit = [
            [0.0, 0.0],
            [8.0, 0.0],
            [8.0, 8.0],
            [4.0 + gap, 8.0],
            [5.0, 2.0],
            [3.0, 2.0],
            [4.0, 8.0],
            [0.0, 8.0],
        ];
        for variant in shapes::variants(&Polygon::from_ring(slit)) {
            assert!(!check(variant.points()) || gap > 0.0);
        }
    }
}

#[test]
fn a_fan_is_taken_only_short_of_a_full_turn() {
    let coil = [[0, 0], [4, 0], [0, 5], [-6, 0], [0, -7]];
    for (last, is_simple) in [([8, -1], true), ([8, 0], false), ([8, 1], false)] {
        let polygon = Polygon::from_ring(coil.into_iter().chain([last]));
        for variant in shapes::variants(&polygon) {
            assert_eq!(is_taken(&variant), is_simple, "{}", to_wkt(&variant));
        }
    }
}

#[test]
fn large_stars_are_taken_unless_they_cross_or_wind_twice() {
    for seed in 0..8 {
        let star =
            if seed == 0 { shapes::regular(STAR_FROM) } else { shapes::star(STAR_FROM, seed) };
        assert!(symmetries(&star).all(|variant| is_taken(&variant)));
        let twice = star.points().iter().step_by(2).chain(star.points()[1..].iter().step_by(2));
        assert!(!is_taken(&Polygon::from_ring(twice)));
        let mut crossed = star.points().to_vec();
        crossed.swap(7, 300);
        assert!(!is_taken(&Polygon::from_ring(crossed)));
    }
}
