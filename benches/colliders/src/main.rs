//! Convex pieces within a distance: what Box2D makes of them, and a race with parry2d's VHACD.

mod error;
mod vhacd;

use polysect_bench::anyhow::Context;
use polysect_bench::{Bench, Contender, Point, Polygon, Result, Row, Set, shapes, verify};
use polysect_partition::{FillRule, Partition, PartitionOptions, Partitioner};
use polysect_predicates::Bounds;

/// The recipe for Box2D, in metres.
const WITHIN: f64 = 0.04;
const MIN_EDGE: f64 = 0.02;
const MAX_VERTICES: usize = 8;

/// The sizes, in metres, to which each polygon is scaled for Box2D.
const SIZES: [f64; 2] = [1.0, 4.0];

/// VHACD's threshold for cutting: its default, and two finer ones.
const CONCAVITIES: [f64; 3] = [0.1, 0.01, 0.001];

/// VHACD is slow, so it gets at most this many polygons of a set, evenly spread.
const SAMPLE: usize = 100;

fn main() -> Result<()> {
    let mut bench = Bench::start("colliders");
    boxdd::Foundation::initialize_default()?;
    let generated = || {
        vec![
            Set::new("random 100", (0..20).map(|seed| shapes::random_simple(100, seed))),
            Set::new("spiral 1,000", [shapes::spiral(1000)]),
        ]
    };
    for set in bench.sets(generated)? {
        for size in SIZES {
            let polygons: Vec<Polygon> = set.polygons.iter().map(|p| scaled(p, size)).collect();
            let row = in_box2d(&format!("{}, {size} m", set.name), &polygons)?;
            bench.report("Pieces, and those that Box2D refuses or takes vertices from", row);
        }
        let sample = set.polygons.iter().step_by(set.polygons.len().div_ceil(SAMPLE).max(1));
        let sample: Vec<Polygon> = sample.map(|polygon| scaled(polygon, 1.0)).collect();
        for concavity in CONCAVITIES {
            let row =
                beside_vhacd(&bench, &format!("{}, {concavity}", set.name), &sample, concavity)?;
            bench.report("Beside VHACD at each concavity, in microseconds a polygon", row);
        }
    }
    bench.finish(&["boxdd", "parry2d-f64"])
}

/// The polygon at the origin, with the longer side of its box as given.
fn scaled(polygon: &Polygon, size: f64) -> Polygon {
    let bounds = Bounds::of(polygon.points());
    let scale = size / bounds.size().x.max(bounds.size().y);
    polygon.map_points(|point| (point - bounds.min) * scale)
}

fn repairing() -> PartitionOptions {
    PartitionOptions::default().with_repair(FillRule::EvenOdd)
}

fn in_box2d(name: &str, polygons: &[Polygon]) -> Result<Row> {
    let exact = repairing().with_max_vertices(MAX_VERTICES).with_corners_only(true);
    let near = exact.clone().with_within(WITHIN).with_min_edge(MIN_EDGE);
    let (mut partitioner, mut row) = (Partitioner::new(), Row::new(name));
    for (heading, options) in [("exact", exact), ("within 0.04", near)] {
        let (mut pieces, mut refused) = (0, 0);
        for polygon in polygons {
            let partition = partitioner.partition(polygon, &options)?;
            pieces += partition.pieces().len();
            refused += refusals(partition, polygon);
        }
        row = row.cell(heading, pieces).cell(&format!("{heading}, refused"), refused);
    }
    Ok(row)
}

fn refusals(partition: &Partition, polygon: &Polygon) -> usize {
    let is_taken = |piece: &[Point]| {
        let corners = piece.iter().map(|corner| [corner.x as f32, corner.y as f32]);
        boxdd::Polygon::from_points(corners, 0.0).is_ok_and(|shape| shape.count() == piece.len())
    };
    partition.outlines(polygon).map(Vec::from_iter).filter(|piece| !is_taken(piece)).count()
}

/// Measures VHACD's error on each polygon, and asks polysect to keep within just that.
fn beside_vhacd(bench: &Bench, name: &str, polygons: &[Polygon], concavity: f64) -> Result<Row> {
    let inputs: Vec<vhacd::Input> = polygons.iter().map(vhacd::Input::new).collect();
    let mut partitioner = Partitioner::new();
    let (mut errors, mut options, mut counts) = (Vec::new(), Vec::new(), [0, 0]);
    for (index, (polygon, input)) in polygons.iter().zip(&inputs).enumerate() {
        let theirs = input.decompose(concavity);
        let error = error::hausdorff(polygon, &theirs);
        let within = repairing().with_within(error);
        let ours = partitioner.partition(polygon, &within)?.pieces();
        verify::within(polygon, ours, FillRule::EvenOdd, error)
            .with_context(|| format!("polygon {index} of {name}"))?;
        counts = [counts[0] + ours.len(), counts[1] + theirs.len()];
        errors.push(error);
        options.push(within);
    }
    let ours = Contender::ours("polysect", || {
        let count = |(polygon, options)| {
            partitioner.partition(polygon, options).map_or(0, |found| found.pieces().len())
        };
        polygons.iter().zip(&options).map(count).sum::<usize>()
    });
    let theirs = Contender::peer("VHACD", || {
        inputs.iter().map(|input| input.decompose(concavity).len()).sum::<usize>()
    });
    let race = bench.race(name, [ours, theirs]);
    errors.sort_by(f64::total_cmp);
    Ok(Row::new(name)
        .cell("median error, % of size", errors.get(errors.len() / 2).map(|error| 100.0 * error))
        .cell("pieces", counts[0])
        .cell("VHACD's pieces", counts[1])
        // The harness gives nanoseconds for each of a count.
        .times(&race, 1000 * polygons.len())
        .ratio(&race))
}
