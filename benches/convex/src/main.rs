//! Convex partitions: pieces and speed beside the peers, growth, and the cost of the queries.

mod growth;
mod peers;

use std::path::PathBuf;

use polysect_bench::anyhow::Context;
use polysect_bench::{Bench, Contender, Race, Result, Row, Set, Time, figure, shapes, verify};
use polysect_partition::{FillRule, PartitionMethod, PartitionOptions, Partitioner, Polygon};

#[derive(clap::Args)]
struct Extra {
    /// A program to compare `optimal` with. Run as `PROGRAM optimal FILE`, it must print
    /// "N pieces in T ms"
    #[arg(long, value_name = "PROGRAM")]
    optimal_peer: Option<PathBuf>,
}

const AUTO: (&str, PartitionMethod) = ("auto", PartitionMethod::Auto);
const HERTEL_MEHLHORN: (&str, PartitionMethod) =
    ("hertel-mehlhorn", PartitionMethod::HertelMehlhorn);
const OTHERS: [(&str, PartitionMethod); 3] = [
    ("bisectors", PartitionMethod::Bisectors),
    ("chazelle", PartitionMethod::Chazelle),
    ("optimal", PartitionMethod::Optimal),
];
const I_TRIANGLE: &str = "i_triangle";
const PARRY: &str = "earcut + parry2d";

fn main() -> Result<()> {
    let (mut bench, extra) = Bench::start_with::<Extra>("convex");
    let mut is_generated = false;
    let sets = bench.sets(|| {
        is_generated = true;
        generated_sets()
    })?;
    for set in sets {
        let mut counts = Row::new(&set.name);
        counts = beside_peers(&mut bench, &set, counts)?;
        counts = other_methods(&mut bench, &set, counts, &extra)?;
        bench.report("Pieces (a method that refuses any polygon of a set has no entry)", counts);
    }
    if is_generated && bench.wants("growth") {
        growth::partitions(&mut bench);
    }
    if is_generated && bench.wants("queries") {
        growth::queries(&mut bench)?;
    }
    bench.finish(&["i_triangle", "earcut", "parry2d-f64"])
}

fn generated_sets() -> Vec<Set> {
    vec![
        Set::new("random 12", (0..500).map(|seed| shapes::random_simple(12, seed))),
        Set::new("random 100", (0..50).map(|seed| shapes::random_simple(100, seed))),
        Set::new("orthogonal 100", (0..50).map(|seed| shapes::orthogonal(100, seed))),
        Set::new("holes 1,000", (0..3).map(|seed| shapes::holes(1000, seed))),
    ]
}

/// Races the two methods that have peers, and adds everyone's number of pieces to `counts`.
fn beside_peers(bench: &mut Bench, set: &Set, mut counts: Row) -> Result<Row> {
    let [auto, hertel_mehlhorn] = [AUTO, HERTEL_MEHLHORN].map(|method| ours(method, &set.polygons));
    let (mut i_triangle, mut parry) = (peers::i_triangle(set), peers::earcut_and_parry(set));
    let theirs = [Contender::peer(I_TRIANGLE, &mut i_triangle), Contender::peer(PARRY, &mut parry)];
    let race = bench.race(&set.name, [auto, hertel_mehlhorn].into_iter().chain(theirs));

    let fastest = race.fastest_peer().map_or(Time::Failed, |(_, time)| time);
    let row = Row::new(&set.name).cell("vertices", set.vertices()).times(&race, set.vertices());
    let row = ratio(row, "i_triangle / auto", time_of(&race, I_TRIANGLE), race.seconds(AUTO.0));
    let row = ratio(row, "fastest peer / auto", fastest, race.seconds(AUTO.0));
    let row =
        ratio(row, "fastest peer / hertel-mehlhorn", fastest, race.seconds(HERTEL_MEHLHORN.0));
    bench.report("Nanoseconds a vertex, triangulation included", row);

    let auto = verified(set, AUTO.1)?;
    counts = counts.cell("lower bound", auto.map(|total| total.lower_bound));
    counts = counts.cell(AUTO.0, auto.map(|total| total.pieces));
    let hertel_mehlhorn = verified(set, HERTEL_MEHLHORN.1)?;
    counts = counts.cell(HERTEL_MEHLHORN.0, hertel_mehlhorn.map(|total| total.pieces));
    // A peer that stalled or crashed in its trial is not run again.
    counts = counts.cell(I_TRIANGLE, time_of(&race, I_TRIANGLE).measured().map(|_| i_triangle()));
    Ok(counts.cell(PARRY, time_of(&race, PARRY).measured().map(|_| parry())))
}

/// Times each other method that takes the whole set, and adds its number of pieces to `counts`.
fn other_methods(bench: &mut Bench, set: &Set, mut counts: Row, extra: &Extra) -> Result<Row> {
    let mut contenders = Vec::new();
    for method in OTHERS {
        let total = verified(set, method.1)?;
        counts = counts.cell(method.0, total.map(|total| total.pieces));
        contenders.extend(total.map(|_| ours(method, &set.polygons)));
    }
    let race = bench.race(&format!("{}, other methods", set.name), contenders);
    let mut row = Row::new(&set.name).times(&race, set.vertices());
    if let (Some(program), Some(file)) = (&extra.optimal_peer, &set.path)
        && race.seconds("optimal").is_finite()
    {
        let (pieces, seconds) = peers::outside(program, file)?;
        counts = counts.cell("optimal peer", pieces);
        row = row.time("optimal peer", Time::Measured(seconds), set.vertices());
        row = row.cell("peer / optimal", seconds / race.seconds("optimal"));
    }
    bench.report("The other methods, in nanoseconds a vertex", row);
    Ok(counts)
}

fn options(method: PartitionMethod) -> PartitionOptions {
    PartitionOptions::default().with_method(method).with_repair(FillRule::EvenOdd)
}

fn ours<'a>((name, method): (&str, PartitionMethod), polygons: &'a [Polygon]) -> Contender<'a> {
    let (mut partitioner, options) = (Partitioner::new(), options(method));
    Contender::ours(name, move || {
        let count =
            |polygon| partitioner.partition(polygon, &options).map_or(0, |p| p.pieces().len());
        polygons.iter().map(count).sum::<usize>()
    })
}

#[derive(Clone, Copy, Default)]
struct Total {
    pieces: usize,
    lower_bound: usize,
}

/// A method's totals, unless it refuses a polygon. A wrong partition stops the benchmark.
fn verified(set: &Set, method: PartitionMethod) -> Result<Option<Total>> {
    let (mut partitioner, mut total) = (Partitioner::new(), Total::default());
    for (index, polygon) in set.polygons.iter().enumerate() {
        let Ok(partition) = partitioner.partition(polygon, &options(method)) else {
            return Ok(None);
        };
        let pieces = partition.pieces();
        let tiling = match method {
            PartitionMethod::Bisectors => {
                verify::tiling_within_rounding(polygon, pieces, FillRule::EvenOdd)
            }
            _ => verify::decomposition(polygon, pieces, FillRule::EvenOdd),
        };
        let case = || format!("{method:?} on polygon {index} of {}", set.name);
        tiling.and(verify::convex(polygon, pieces)).with_context(case)?;
        total.pieces += pieces.len();
        total.lower_bound += partition.lower_bound();
    }
    Ok(Some(total))
}

fn time_of(race: &Race, name: &str) -> Time {
    race.times().find(|entry| entry.0 == name).map_or(Time::Failed, |entry| entry.1)
}

fn ratio(row: Row, heading: &str, theirs: Time, ours: f64) -> Row {
    match theirs {
        Time::Capped(seconds) => row.text(heading, format!("> {}", figure(seconds / ours))),
        _ => row.cell(heading, theirs.measured().map(|seconds| seconds / ours)),
    }
}
