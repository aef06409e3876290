//! Overlays and offsets any regions, and judges the results by brute force.

#![no_main]

#[path = "../../crates/overlay/tests/overlay/judge.rs"]
mod judge;

use libfuzzer_sys::fuzz_target;
use polysect_dcel::Bounds;
use polysect_fuzz::{FillRule, Polygon, Source, expect};
use polysect_overlay::{Join, OffsetOptions, Region, offset_with, overlay};

/// The judge is cubic in the crossings, which are quadratic in the vertices.
const MOST_VERTICES: usize = 24;

fuzz_target!(|data: &[u8]| {
    let mut source = Source::new(data);
    let rules = [FillRule::EvenOdd, FillRule::NonZero, FillRule::Subtract].map(Some);
    let rule = source.choose(&[rules[0], rules[1], rules[2], None]);
    let (operation, is_offset) = (source.choose(&judge::OPERATIONS), source.below(3) == 0);
    let share = source.choose(&[0.125, -0.125, 0.25, -0.05, 0.01, 1.0, 30.0, -1e-9, 1e-16]);
    let tolerance = source.choose(&[0.1, 0.02, 1.0]);
    let options = OffsetOptions::default()
        .with_join(source.choose(&[Join::Round, Join::Mitre]))
        .with_mitre_limit(source.choose(&[5.0, 1.0, 2.0, 100.0]))
        .with_repair(rule);
    let roles = [(); 6].map(|()| source.below(5));
    let rings = match source.below(5) {
        0 => source.warp()(&source.valid()),
        1 | 2 => source.warp()(&source.grid_rings()),
        _ => source.float_rings(),
    };
    if rings.check_range().is_err() {
        assert!(overlay(&rings, &rings, operation).is_err());
        assert!(offset_with(&rings, 1.0, &options).is_err());
    } else if rings.points().len() <= MOST_VERTICES {
        let [first, second] = operands(&rings, roles);
        let verdict = if is_offset {
            // The result must stay in range.
            let distance = share * Bounds::of(first.points()).size().x.clamp(1e-40, 1e60);
            let options = options.with_tolerance(tolerance * distance.abs());
            let fits = first.points().iter().all(|point| (*point * 2.0).is_in_range());
            if fits { judge::judge_offset(&first, distance, &options) } else { Ok(()) }
        } else {
            judge::judge_overlay([&first, &second], operation, rule)
        };
        let case = |why| format!("{why}: {is_offset} {operation:?} {share} {options:?} {roles:?}");
        expect(verdict.map_err(case), &rings);
    }
});

/// Makes each ring a member or an obstacle of either operand, or a hole of the polygon before it.
fn operands(rings: &Polygon, roles: [usize; 6]) -> [Polygon; 2] {
    let (mut groups, mut latest) = ([const { Vec::<Polygon>::new() }; 4], 0);
    for (ring, role) in rings.rings().zip(roles.into_iter().cycle()) {
        if role < 4 || groups[latest].is_empty() {
            latest = [0, 2, 1, 3][role % 4];
            groups[latest].push(Polygon::new());
        }
        groups[latest].last_mut().into_iter().for_each(|polygon| polygon.push_ring(ring));
    }
    [0, 2].map(|first| Region::new(&groups[first], &groups[first + 1]).into())
}
