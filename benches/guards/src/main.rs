//! The time to place guards, beside the floor: the visibility region of every vertex.

mod cameras;

use std::{collections::BTreeMap, time::Instant};

use polysect_artgallery::{FillRule, GuardMethod, GuardOptions, Guards, guards_with};
use polysect_bench::{Bench, Contender, Polygon, Result, Row, Set, figure, shapes};
use polysect_visibility::{Scene, SceneOptions, Viewer};

/// Polygons of one size that are timed, taken evenly from a file.
const SAMPLE: usize = 6;
/// A tenth of the default, so that a hard polygon does not hold up the run.
const BUDGET: u64 = 1_000_000_000;

#[derive(clap::Args)]
struct Extra {
    /// Count cameras of limited sight, beside a greedy choice; the plans should be in metres
    #[arg(long)]
    cameras: bool,
}

fn main() -> Result<()> {
    let (mut bench, extra) = Bench::start_with::<Extra>("guards");
    if extra.cameras {
        bench.use_section("cameras");
        for set in bench.sets(|| vec![Set::new("holes", [shapes::holes(100, 1)])])? {
            cameras::count_cameras(&mut bench, &set)?;
        }
        return bench.finish(&[]);
    }
    for mut set in bench.sets(generated)? {
        for polygon in &mut set.polygons {
            if let Some(clean) = polygon.flushed() {
                *polygon = clean;
            }
        }
        for (name, polygons) in by_size(&set) {
            time_vertex_guards(&mut bench, &name, &polygons)?;
            count_guards(&mut bench, &name, polygons[0])?;
        }
    }
    if bench.wants("fisk") {
        time_fisk(&mut bench);
    }
    bench.finish(&[])
}

fn generated() -> Vec<Set> {
    let family = |name, make: fn(usize, u64) -> Polygon, sizes: &[usize]| {
        Set::new(name, sizes.iter().flat_map(|&n| (1..=3).map(move |seed| make(n, seed))))
    };
    vec![
        family("random", shapes::random_simple, &[100, 500, 2500]),
        family("orthogonal", shapes::orthogonal, &[100, 500, 2500]),
        family("holes", shapes::holes, &[100]),
    ]
}

/// A sample of the set's polygons for each class of size, and its name.
fn by_size(set: &Set) -> Vec<(String, Vec<&Polygon>)> {
    let mut classes: BTreeMap<usize, Vec<&Polygon>> = BTreeMap::new();
    for polygon in &set.polygons {
        let size = polygon.points().len() - polygon.ring_count().min(polygon.points().len());
        let mut limits = [100, 500, 1000, 2500].into_iter();
        classes
            .entry(limits.find(|&limit| size <= limit).unwrap_or(usize::MAX))
            .or_default()
            .push(polygon);
    }
    let sample = |(limit, polygons): (usize, Vec<_>)| {
        let size =
            if limit == usize::MAX { "over 2500".to_owned() } else { format!("up to {limit}") };
        let step = polygons.len().div_ceil(SAMPLE);
        (format!("{}, {size}", set.name), polygons.into_iter().step_by(step).collect())
    };
    classes.into_iter().map(sample).collect()
}

fn solve(polygon: &Polygon, method: GuardMethod) -> Result<Guards> {
    let options = GuardOptions::default().with_repair(FillRule::EvenOdd).with_budget(BUDGET);
    Ok(guards_with(polygon, &options.with_method(method))?)
}

/// Prepares the scene, and counts the corners of what each vertex sees.
fn floor(polygon: &Polygon) -> Result<usize> {
    let scene = Scene::new_with(polygon, &SceneOptions::default().with_repair(FillRule::EvenOdd))?;
    let mut viewer = Viewer::new();
    let corners = |&vertex| viewer.region(&scene, vertex).map_or(0, |region| region.points().len());
    Ok(scene.vertices().iter().map(corners).sum())
}

fn time_vertex_guards(bench: &mut Bench, name: &str, polygons: &[&Polygon]) -> Result<()> {
    let solve_all =
        || polygons.iter().map(|p| solve(p, GuardMethod::Vertices)).collect::<Result<Vec<_>>>();
    let proven = solve_all()?.iter().filter(|found| found.is_optimal()).count();
    let race = bench.race(
        name,
        [
            Contender::ours("guards", solve_all),
            Contender::ours("floor", || polygons.iter().map(|p| floor(p)).sum::<Result<usize>>()),
        ],
    );
    let vertices: usize = polygons.iter().map(|polygon| polygon.points().len()).sum();
    let ratio = race.seconds("guards") / race.seconds("floor");
    let row = Row::new(name)
        .cell("mean vertices", vertices / polygons.len())
        .text("proven", format!("{proven} of {}", polygons.len()))
        .times(&race, 1_000_000 * polygons.len())
        .text("times the floor", figure(ratio))
        .field("times the floor", ratio);
    bench.report("Fewest vertex guards: milliseconds a polygon", row);
    Ok(())
}

fn count_guards(bench: &mut Bench, name: &str, polygon: &Polygon) -> Result<()> {
    let (fisk, vertices) =
        (solve(polygon, GuardMethod::Fisk)?, solve(polygon, GuardMethod::Vertices)?);
    let start = Instant::now();
    let points = solve(polygon, GuardMethod::Points)?;
    let row = Row::new(name)
        .cell("size", polygon.points().len())
        .cell("fisk", fisk.points().len())
        .cell("vertices", vertices.points().len())
        .cell("vertex bound", vertices.lower_bound())
        .cell("points", points.points().len())
        .cell("point bound", points.lower_bound())
        .cell("milliseconds for points", start.elapsed().as_millis() as u64);
    bench.report("Guards by method, for the first polygon of each set", row);
    Ok(())
}

fn time_fisk(bench: &mut Bench) {
    for size in [10_000, 1_000_000] {
        let polygon = shapes::random_simple(size, 1);
        let race =
            bench.race("fisk", [Contender::ours("fisk", || solve(&polygon, GuardMethod::Fisk))]);
        let row = Row::new("random").cell("vertices", size).times(&race, size);
        bench.report("Fisk's guards, triangulation included: nanoseconds a vertex", row);
    }
}
