//! Partitions any rings by every method, and verifies the pieces and their number.

#![no_main]

use libfuzzer_sys::fuzz_target;
use polysect_fuzz::{FillRule, Polygon, Source, expect, to_wkt};
use polysect_partition::{
    Error, Partition, PartitionMethod, PartitionOptions, Partitioner, overlap, overlap_shape,
};
use polysect_verify::{convex, decomposition, tiling_within_rounding, validity};

const METHODS: [PartitionMethod; 5] = [
    PartitionMethod::Optimal,
    PartitionMethod::Auto,
    PartitionMethod::HertelMehlhorn,
    PartitionMethod::Chazelle,
    PartitionMethod::Bisectors,
];

fuzz_target!(|data: &[u8]| {
    let mut source = Source::new(data);
    let rule = source.choose(&[FillRule::EvenOdd, FillRule::NonZero, FillRule::Subtract]);
    let mut options = PartitionOptions::default().with_repair(rule);
    options.max_vertices = source.choose(&[None, None, None, Some(3), Some(4), Some(8)]);
    options.corners_only = source.below(4) == 3;
    let polygon = match source.below(5) {
        0 => source.simple(),
        1 => source.valid(),
        2 => source.warp()(&source.valid()),
        3 => source.warp()(&source.grid_rings()),
        _ => source.float_rings(),
    };

    // One engine for all methods, to catch state left over from the run before.
    let (mut partitioner, mut minimum) = (Partitioner::new(), 0);
    for method in METHODS {
        options.method = method;
        let partition = match partitioner.partition(&polygon, &options) {
            Err(Error::Polygon(_)) if polygon.check_range().is_err() => return,
            Err(Error::Holes { .. })
                if matches!(method, PartitionMethod::Optimal | PartitionMethod::Chazelle) =>
            {
                continue;
            }
            outcome => expect(outcome, &polygon),
        };
        let verdict = check(&polygon, &options, rule, partition, minimum);
        expect(verdict.map_err(|fault| format!("{options:?}: {fault}")), &polygon);
        if method == PartitionMethod::Optimal {
            minimum = partition.lower_bound();
        }
    }
    if validity(&polygon).is_ok() && polygon.ring_count() > 0 {
        assert!(
            !expect(overlap_shape(&polygon, &polygon), &polygon).is_empty(),
            "{}",
            to_wkt(&polygon)
        );
        assert!(expect(overlap(&polygon, &polygon), &polygon).has_area(), "{}", to_wkt(&polygon));
    }
});

/// `minimum` is the fewest pieces by diagonals, or 0 if that is not known.
fn check(
    polygon: &Polygon,
    options: &PartitionOptions,
    rule: FillRule,
    partition: &Partition,
    minimum: usize,
) -> Result<(), String> {
    let (pieces, has_cuts) = (partition.pieces(), options.method == PartitionMethod::Bisectors);
    let tiling = if has_cuts || options.corners_only {
        tiling_within_rounding(polygon, pieces, rule)
    } else {
        decomposition(polygon, pieces, rule)
    };
    tiling.and_then(|()| convex(polygon, pieces)).map_err(|fault| fault.to_string())?;
    if pieces.iter().any(|piece| piece.len() > options.max_vertices.unwrap_or(usize::MAX)) {
        return Err("a piece has too many vertices".to_owned());
    }
    // Chazelle's method repairs by another route, which may keep other vertices.
    let is_comparable = !has_cuts
        && (options.method != PartitionMethod::Chazelle || partition.repaired().is_none());
    let least = partition.lower_bound().max(if is_comparable { minimum } else { 0 });
    let most = if options.max_vertices.is_none() && is_comparable && minimum > 0 {
        4 * minimum
    } else {
        usize::MAX
    };
    if !(least..=most).contains(&pieces.len()) {
        return Err(format!("{} pieces, not {least} to {most}", pieces.len()));
    }
    Ok(())
}
