//! Refines any rings, with inner lines, and verifies the tiling, the angles and the areas.

#![no_main]

use libfuzzer_sys::fuzz_target;
use polysect_fuzz::{Source, expect};
use polysect_refine::{Error, FillRule, RefineOptions, refine_with};
use polysect_verify::quality::angles_and_areas;
use polysect_verify::tiling_within_rounding;

fuzz_target!(|data: &[u8]| {
    let mut source = Source::new(data);
    let angle = source.choose(&[0.0, 20.0, 30.0, 33.0]);
    let area = source.choose(&[f64::INFINITY, 4.0, 0.5]);
    let lines = Vec::from_iter((0..source.below(4)).map(|_| [source.point(), source.query()]));
    let is_on_grid = source.choose(&[true, true, false]);
    let polygon = if is_on_grid { source.grid_rings() } else { source.float_rings() };
    let options = RefineOptions::default().with_min_angle(angle).with_max_area(area);
    let options =
        options.with_lines(&lines).with_repair(FillRule::EvenOdd).with_max_triangles(20_000);
    let mesh = match refine_with(&polygon, &options) {
        Err(Error::LineOutside { .. }) => return,
        // The widest grid has room for more small triangles than the limit allows.
        Err(Error::TooManyTriangles { .. }) if area < 1.0 => return,
        // Only free floats can have detail at the level of rounding, or need that many triangles.
        Err(_) if !is_on_grid => return,
        outcome => expect(outcome, &polygon),
    };
    expect(
        tiling_within_rounding(&mesh.polygon(&polygon), &mesh.triangles, FillRule::EvenOdd),
        &polygon,
    );
    let thin = expect(angles_and_areas(&polygon, &lines, &mesh.triangles, angle, area), &polygon);
    assert!(thin <= mesh.thin_count);
});
