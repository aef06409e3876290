//! How triangulation scales with size and threads, and the memory that it takes.

use std::time::Instant;

use clap::Args;
use polysect_bench::{
    Bench, Contender, CountingAllocator, Polygon, Result, Row, Set, anyhow::ensure, peak_bytes,
    shapes, verify,
};
use polysect_triangulate::{
    FillRule, PolygonArray, TriangulateOptions, Triangulator, triangulate_batch_parallel,
    triangulate_with,
};
use rayon::ThreadPoolBuilder;

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

type Generator = fn(usize) -> Polygon;

const FAMILIES: [(&str, Generator); 5] = [
    ("star", |n| shapes::star(n, 1)),
    ("spiral", shapes::spiral),
    ("comb", |n| shapes::comb(n, 1)),
    ("holes", |n| shapes::holes(n, 1)),
    // The star is star-shaped, which a shortcut can use. This one leaves the sweep no such way out.
    ("random", |n| shapes::random_simple(n, 1)),
];

/// How triangulation scales. Input files are used for the table of threads alone
#[derive(Args)]
struct Options {
    /// The size of the largest run; 0 leaves it out
    #[arg(long, value_name = "N", default_value_t = 10_000_000)]
    largest: usize,
    /// Check the largest meshes exactly, not only their number of triangles
    #[arg(long)]
    verify: bool,
}

fn main() -> Result<()> {
    let (mut bench, options) = Bench::start_with::<Options>("scaling");
    for (name, generate) in FAMILIES {
        if bench.wants(name) {
            growth(&mut bench, name, generate)?;
            if options.largest > 0 {
                largest(&mut bench, name, &generate(options.largest), options.verify)?;
            }
        }
    }
    let small = (0..20_000).map(|seed| shapes::random_simple(4 + seed % 60, seed as u64));
    for set in bench.sets(|| vec![Set::new("batch", small)])? {
        threads(&mut bench, &set)?;
    }
    bench.finish(&["rayon"])
}

fn repairing() -> TriangulateOptions {
    TriangulateOptions::default().with_repair(FillRule::EvenOdd)
}

fn growth(bench: &mut Bench, name: &str, generate: Generator) -> Result<()> {
    let sizes = [("100k", generate(100_000)), ("1M", generate(1_000_000))];
    let (mesh, peak) = peak_bytes(|| triangulate_with(&sizes[1].1, &repairing()));
    let mesh = mesh?;
    require_count(&sizes[1].1, mesh.len())?;

    let race = bench.race(
        name,
        sizes.each_ref().map(|(label, polygon)| {
            let (mut engine, options) = (Triangulator::new(), repairing());
            Contender::ours(*label, move || engine.triangulate(polygon, &options).is_ok())
        }),
    );
    let row = Row::new(name)
        .cell("ms at 100k", race.seconds("100k") * 1e3)
        .cell("ms at 1M", race.seconds("1M") * 1e3)
        .cell("growth", race.seconds("1M") / race.seconds("100k"))
        .cell("working bytes", (peak - size_of_val(mesh.indices())) as f64 / 1e6);
    let caption = "From 100,000 to 1,000,000 vertices with a warm engine, and the peak heap of a \
                   cold one for each vertex, beyond its input and output";
    bench.report(caption, row);
    Ok(())
}

fn largest(bench: &mut Bench, name: &str, polygon: &Polygon, verify: bool) -> Result<()> {
    let start = Instant::now();
    let (mesh, peak) = peak_bytes(|| triangulate_with(polygon, &repairing()));
    let (mesh, seconds) = (mesh?, start.elapsed().as_secs_f64());
    require_count(polygon, mesh.len())?;
    if verify {
        verify::tiling(polygon, &mesh)?;
    }
    let vertices = polygon.points().len();
    let row = Row::new(name)
        .cell("vertices", vertices)
        .cell("seconds", seconds)
        .cell("working bytes", (peak - size_of_val(mesh.indices())) as f64 / vertices as f64)
        .cell("checked", if verify { "exact tiling" } else { "triangle count" });
    bench.report("One run of a cold engine on the largest size", row);
    Ok(())
}

/// With no touching rings, n vertices and h holes give n + 2h - 2 triangles.
fn require_count(polygon: &Polygon, triangles: usize) -> Result<()> {
    let expected = polygon.points().len() + 2 * polygon.ring_count() - 4;
    ensure!(triangles == expected, "{triangles} triangles where {expected} are needed");
    Ok(())
}

fn threads(bench: &mut Bench, set: &Set) -> Result<()> {
    let (options, flat) = (repairing(), set.flat());
    let polygons = PolygonArray::interleaved(&flat.xy, 2, &flat.rings, &flat.polygons)?;
    let batch = || triangulate_batch_parallel(&polygons, &options);
    let pool = |threads| ThreadPoolBuilder::new().num_threads(threads).build();
    let (one, two) = (pool(1)?, pool(2)?);
    ensure!(one.install(batch) == two.install(batch), "the result depends on the thread count");

    let contenders = [("1 thread", &one), ("2 threads", &two)];
    let race = bench
        .race(&set.name, contenders.map(|(n, pool)| Contender::ours(n, || pool.install(batch))));
    let row = Row::new(&set.name).cell("polygons", set.polygons.len()).times(&race, set.vertices());
    let speedup = race.seconds("1 thread") / race.seconds("2 threads");
    let caption = "Nanoseconds a vertex for `triangulate_batch_parallel`";
    bench.report(caption, row.cell("speedup", speedup));
    Ok(())
}
