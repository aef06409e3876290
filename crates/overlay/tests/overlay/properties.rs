use fastrand::Rng;
use polysect_overlay::{FillRule, Join, OffsetOptions, Point, Polygon, Region};
use polysect_shapes::{degenerate, grid_rings, holes, spiral, star, to_wkt, variants};

use crate::judge::{OPERATIONS, judge_offset, judge_overlay};

const RULES: [Option<FillRule>; 4] =
    [None, Some(FillRule::EvenOdd), Some(FillRule::NonZero), Some(FillRule::Subtract)];

/// One to four polygons on one small grid, some of them obstacles.
fn region(size: u32, valid: bool, random: &mut Rng) -> Polygon {
    let counts = [random.usize(1..3), random.usize(..3)];
    let mut polygon = |_| if valid { degenerate } else { grid_rings }(size, random.u64(..));
    let [members, obstacles] = counts.map(|count| (0..count).map(&mut polygon).collect::<Vec<_>>());
    Region::new(members, obstacles).into()
}

#[test]
fn overlays_of_regions_on_a_grid() {
    for seed in 0..1200 {
        let mut random = Rng::with_seed(seed);
        let (size, rule) = (random.u32(2..7), RULES[random.usize(..4)]);
        // Tenths are not exact, so edges that would coincide only nearly do.
        let scale = [1.0, 1.0, 0.1][random.usize(..3)];
        let valid = random.u8(..8) < if rule.is_none() { 7 } else { 3 };
        let [a, b] = [(); 2].map(|()| region(size, valid, &mut random).map_points(|p| p * scale));
        assert_eq!(judge_overlay([&a, &b], OPERATIONS[seed as usize % 4], rule), Ok(()), "{seed}");
    }
}

#[test]
fn overlays_of_a_polygon_with_itself_in_every_position() {
    for seed in 0..12 {
        let polygon = degenerate(4, seed);
        for (variant, operation) in variants(&polygon).zip(OPERATIONS.into_iter().cycle()) {
            let verdict = judge_overlay([&polygon, &variant], operation, None);
            assert_eq!(verdict, Ok(()), "{} {}", to_wkt(&polygon), to_wkt(&variant));
        }
    }
}

fn options(random: &mut Rng) -> OffsetOptions {
    OffsetOptions::default()
        .with_join([Join::Round, Join::Mitre][random.usize(..2)])
        .with_tolerance([0.003, 0.05, 1.0][random.usize(..3)])
        .with_mitre_limit([1.0, 2.0, 5.0][random.usize(..3)])
        .with_repair(FillRule::EvenOdd)
}

#[test]
fn offsets_of_regions_on_a_grid() {
    for seed in 0..700 {
        let mut random = Rng::with_seed(seed);
        let polygon = region(random.u32(3..12), random.bool(), &mut random);
        let distance = [0.1, 0.5, 1.0, 2.3, 9.0, -0.1, -0.5, -1.0][random.usize(..8)];
        assert_eq!(judge_offset(&polygon, distance, &options(&mut random)), Ok(()), "{seed}");
    }
}

#[test]
fn offsets_in_every_position() {
    let mut random = Rng::with_seed(1);
    for seed in 0..6 {
        let (polygon, options) = (degenerate(6, seed), options(&mut random));
        for (variant, distance) in variants(&polygon).zip([0.5, -0.3, 2.0].into_iter().cycle()) {
            assert_eq!(judge_offset(&variant, distance, &options), Ok(()), "{}", to_wkt(&variant));
        }
    }
}

/// Edges much shorter than the distance, as a shell and as a hole.
#[test]
fn offsets_of_fine_outlines() {
    let mut random = Rng::with_seed(2);
    for seed in 0..60 {
        let shape = [star(60, seed), spiral(80), holes(120, seed)][seed as usize % 3].clone();
        let bounds = polysect_dcel::Bounds::of(shape.points());
        let shape = shape.map_points(|point| (point - bounds.min) / bounds.size().length() * 10.0);
        let frame = Polygon::from_ring([[-9, -9], [19, -9], [19, 19], [-9, 19]]);
        let polygon = if random.bool() { shape } else { Region::new([frame], [shape]).into() };
        let distance = (random.f64() - 0.5) * [1.0, 8.0][random.usize(..2)];
        assert_eq!(judge_offset(&polygon, distance, &options(&mut random)), Ok(()), "{seed}");
    }
}

#[test]
fn a_needle_shrinks_accurately() {
    let needle = Polygon::from_ring([[0.0, 0.0], [0.0, 3.0], [1e-8 / 3.0, 0.0]]);
    assert_eq!(judge_offset(&needle, -1e-9 / 6.0, &OffsetOptions::default()), Ok(()));
}

#[test]
fn offsets_of_crowds() {
    let mut random = Rng::with_seed(3);
    let speck = |at: i32| {
        let corner = Point::from([at % 12, at / 12]) + Point::new(random.f64(), random.f64()) * 0.5;
        Polygon::from_ring([corner, corner + Point::new(0.3, 0.0), corner + Point::new(0.1, 0.3)])
    };
    let specks: Vec<_> = (0..144).map(speck).collect();
    let frame = Polygon::from_ring([[-20, -20], [30, -20], [30, 30], [-20, 30]]);
    let options = OffsetOptions::default().with_tolerance(0.05);
    assert_eq!(judge_offset(&Region::union_of(&specks), 4.0, &options), Ok(()));
    assert_eq!(judge_offset(&Region::new([frame], &specks), -4.0, &options), Ok(()));
}
