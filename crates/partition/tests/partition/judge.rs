//! Checks everything that a partition promises.

use std::collections::BTreeSet;

use polysect_partition::{
    FillRule, Partition, PartitionMethod, PartitionOptions, Point, Polygon, partition_with,
};
use polysect_predicates::turn;
use polysect_shapes::to_wkt;
use polysect_verify as verify;

pub(crate) const WITH_HOLES: [PartitionMethod; 3] =
    [PartitionMethod::Auto, PartitionMethod::HertelMehlhorn, PartitionMethod::Bisectors];

pub(crate) fn using(method: PartitionMethod) -> PartitionOptions {
    PartitionOptions::default().with_method(method)
}

/// Partitions a polygon, and returns the result if nothing is wrong with it.
pub(crate) fn judged(polygon: &Polygon, options: &PartitionOptions) -> Partition {
    let case = || format!("{options:?} on {}", to_wkt(polygon));
    let partition = partition_with(polygon, options).unwrap_or_else(|e| panic!("{e}: {}", case()));
    let (pieces, rule) = (partition.pieces(), options.repair.unwrap_or(FillRule::EvenOdd));
    let tiling = if options.method == PartitionMethod::Bisectors || options.corners_only {
        verify::tiling_within_rounding(polygon, pieces, rule)
    } else {
        verify::decomposition(polygon, pieces, rule)
    };
    assert_eq!(tiling.and(verify::convex(polygon, pieces)), Ok(()), "{}", case());
    let most = options.max_vertices.unwrap_or(usize::MAX);
    assert!(pieces.iter().all(|piece| piece.len() <= most), "{}", case());
    assert!(partition.lower_bound() <= pieces.len(), "{}", case());
    assert!(portals_are_mutual(&partition), "{}", case());
    partition
}

/// Each portal as its piece, its neighbour and its ends.
pub(crate) fn portals(partition: &Partition) -> BTreeSet<[u32; 4]> {
    let of = |piece: usize| {
        let portals = partition.portals(piece).iter();
        portals.map(move |portal| [piece as u32, portal.neighbour, portal.ends[0], portal.ends[1]])
    };
    (0..partition.pieces().len()).flat_map(of).collect()
}

pub(crate) fn portals_are_mutual(partition: &Partition) -> bool {
    let all = portals(partition);
    all.iter()
        .all(|&[piece, other, from, to]| piece != other && all.contains(&[other, piece, to, from]))
}

pub(crate) fn corners(ring: &[Point]) -> impl Iterator<Item = [Point; 3]> {
    (0..ring.len()).map(|index| [0, 1, 2].map(|step| ring[(index + step) % ring.len()]))
}

pub(crate) fn twice_area(ring: &[Point]) -> f64 {
    corners(ring).map(|[a, b, _]| turn(ring[0], a, b)).sum()
}

/// The reflex vertices of the rings as given, which is too many where rings touch.
pub(crate) fn reflex_count(polygon: &Polygon) -> usize {
    let count = |(number, ring): (usize, &[Point])| {
        let mut ring = ring.to_vec();
        ring.dedup();
        ring.truncate(ring.len() - usize::from(ring.first() == ring.last()));
        let sign = if (twice_area(&ring) > 0.0) == (number == 0) { 1.0 } else { -1.0 };
        corners(&ring).filter(|&[a, b, c]| sign * turn(a, b, c) < 0.0).count()
    };
    polygon.rings().enumerate().map(count).sum()
}
