//! Covers any rings within a distance, and verifies the distance, the edges and the corners.

#![no_main]

use libfuzzer_sys::fuzz_target;
use polysect_fuzz::{FillRule, Source, expect};
use polysect_partition::{Error, PartitionOptions, partition_with};
use polysect_predicates::Bounds;
use polysect_verify::{min_edge, within};

fuzz_target!(|data: &[u8]| {
    let mut source = Source::new(data);
    let rule = source.choose(&[FillRule::EvenOdd, FillRule::NonZero, FillRule::Subtract]);
    let share = source.choose(&[0.03, 0.1, 0.01, 0.3, 1e-3, 1e-6, 1e-12, 0.0, 7.0]);
    let edge_share =
        source.choose(&[None, Some(0.5), Some(0.89), Some(0.05), Some(1.3), Some(9.0)]);
    let max_vertices = source.choose(&[None, Some(8), Some(4), Some(3)]);
    let polygon = match source.below(5) {
        0 => source.simple(),
        1 => source.valid(),
        2 => source.warp()(&source.valid()),
        3 => source.warp()(&source.grid_rings()),
        _ => source.float_rings(),
    };
    let size = Bounds::of(polygon.points()).size().length();
    if polygon.check_range().is_err() || !(0.0..1e50).contains(&size) {
        return;
    }
    // `f32` must be able to hold the coordinates and the edge.
    let fits_f32 =
        polygon.points().iter().all(|point| point.length() < 1e30) && share * size > 1e-30;
    let least_edge = edge_share.filter(|_| fits_f32).map(|edge| edge * share * size);
    let mut options = PartitionOptions::default()
        .with_repair(rule)
        .with_within(share * size)
        .with_min_edge(least_edge)
        .with_max_vertices(max_vertices);

    let mut outcome = partition_with(&polygon, &options);
    if let Err(Error::TooTight { enough, .. }) = outcome {
        options.within = Some(enough);
        outcome = partition_with(&polygon, &options);
    }
    let told = |fault: &dyn std::fmt::Display| format!("{options:?}: {fault}");
    let pieces = expect(outcome.map_err(|error| told(&error)), &polygon).into_pieces();
    let verdict = within(&polygon, &pieces, rule, options.within.unwrap_or(0.0))
        .and_then(|()| least_edge.map_or(Ok(()), |least| min_edge(&polygon, &pieces, least)));
    expect(verdict.map_err(|fault| told(&fault)), &polygon);
    let most = max_vertices.unwrap_or(usize::MAX);
    let is_small = pieces.iter().all(|piece| piece.len() <= most);
    expect(is_small.then_some(()).ok_or_else(|| told(&"too many vertices")), &polygon);
});
