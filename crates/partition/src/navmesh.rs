//! The pieces for an agent with a radius: those of the polygon once its walls have moved in.

use polysect_overlay::{OffsetOptions, offset_with};

use crate::{Error, FillRule, Partition, PartitionOptions, Partitioner, Polygon};

/// How far a piece may stay back from the arc round a corner, as a share of the radius. Each vertex
/// of an arc costs a piece, and this gives a right angle four.
const ARC_TOLERANCE: f64 = 0.02;

pub(crate) fn navmesh(
    engine: &mut Partitioner,
    polygon: &Polygon,
    options: &PartitionOptions,
) -> Result<Partition, Error> {
    // Approximate pieces may stick out by `within`, so the walls move that much more.
    let distance = options.radius + options.within.unwrap_or(0.0);
    if !(options.radius > 0.0 && distance >= options.radius) {
        return Err(Error::BadLength);
    }
    let moving = OffsetOptions::default()
        .with_tolerance(ARC_TOLERANCE * distance)
        .with_open_gaps(true)
        .with_repair(options.repair);
    let moved = offset_with(polygon, -distance, &moving).map_err(|error| match error {
        polysect_overlay::Error::Polygon(fault) => Error::Polygon(fault),
        polysect_overlay::Error::Distance => Error::BadLength,
        _ => Error::TooIntricate,
    })?;
    let floor = moved.to_region();
    let plain = options.clone().with_radius(0.0).with_repair(FillRule::EvenOdd);
    let mut result = engine.partition(&floor, &plain)?.clone();

    // All vertices are new, so they come after the polygon's.
    let (found, first) = (core::mem::take(&mut result.pieces), polygon.points().len() as u32);
    found.iter().for_each(|piece| result.pieces.push(piece.iter().map(|vertex| first + vertex)));
    *result.pieces.raw_new_vertices() = found.vertices(&floor);
    result.pieces.record_repair(moved.repaired().copied());
    result.portals.iter_mut().for_each(|portal| portal.ends = portal.ends.map(|end| first + end));
    Ok(result)
}
