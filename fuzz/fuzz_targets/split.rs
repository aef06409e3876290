//! Splits polygons by area and by vertex count, and verifies the parts.

#![no_main]

use libfuzzer_sys::fuzz_target;
use polysect_fuzz::{FillRule, Point, Polygon, Source, expect, to_wkt};
use polysect_polycut::{Error, Goal, Parts, SplitOptions, split_with};
use polysect_repair::outline;
use polysect_verify::{parts_within_rounding, validity};

const RULE: FillRule = FillRule::EvenOdd;

fuzz_target!(|data: &[u8]| {
    let mut source = Source::new(data);
    let goal = match source.below(4) {
        0 => Goal::MaxVertices(3 + source.below(12)),
        1 => {
            Goal::Shares((0..2 + source.below(3)).map(|_| 1.0 + source.below(99) as f64).collect())
        }
        _ => Goal::Parts(2 + source.below(6)),
    };
    let options = SplitOptions::default().with_effort(source.below(2) as u32).with_repair(RULE);
    let angle = source.choose(&[None, None, Some(0.0), Some(45.0), Some(100.0)]);
    let options = options.with_angle(angle).with_boxes(source.below(2) == 1);
    let warp = source.warp();
    let (polygon, may_be_thin) = match source.below(6) {
        0 => (source.grid_rings(), false),
        1 => (source.float_rings(), true),
        2 => (warp(&source.valid()), true),
        _ => (source.valid(), false),
    };
    let components = outline(&polygon, Some(RULE)).map(|outline| outline.parts().len());
    match split_with(&polygon, &goal, &options) {
        Err(Error::Polygon(_)) if components.is_err() => {}
        Err(Error::Empty) if components == Ok(0) => {}
        Err(Error::TooThin { .. }) if may_be_thin => {}
        outcome => check(&polygon, &goal, &expect(outcome, &polygon)),
    }
});

fn check(polygon: &Polygon, goal: &Goal, parts: &Parts) {
    let case = || format!("{goal:?}\n{}", to_wkt(polygon));
    let polygons = parts.to_polygons(polygon);
    expect(parts_within_rounding(polygon, &polygons, RULE), polygon);
    for part in &polygons {
        expect(validity(part), polygon);
        assert_eq!(expect(outline(part, None), polygon).parts().len(), 1, "{}", case());
    }
    let shares = match goal {
        Goal::Parts(count) => vec![1.0; *count],
        Goal::Shares(shares) => shares.clone(),
        Goal::MaxVertices(limit) => {
            return assert!(
                polygons.iter().all(|part| part.points().len() <= *limit),
                "{}",
                case()
            );
        }
        _ => unreachable!("no other goal is made above"),
    };
    assert_eq!(parts.share_areas().len(), shares.len(), "{}", case());
    let edges = || polygon.rings().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    let perimeter: f64 = edges().map(|(a, b)| (a.x - b.x).hypot(a.y - b.y)).sum();
    let size = polygon.points().iter().map(|p| p.x.abs().max(p.y.abs())).fold(0.0, f64::max);
    let rounding = 8.0 * (f64::EPSILON * size).max(Point::MIN_MAGNITUDE) * perimeter;
    let unit = parts.areas().iter().sum::<f64>() / shares.iter().sum::<f64>();
    for (area, share) in parts.share_areas().iter().zip(shares) {
        assert!((area - share * unit).abs() <= 1e-9 * share * unit + rounding, "{}", case());
    }
}
