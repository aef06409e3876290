//! Shortest paths beside `polyanya`, and how preparation grows with the map.

use std::time::Instant;

use polyanya::{Mesh, Triangulation};
use polysect_bench::anyhow::Context;
use polysect_bench::{
    Bench, Contender, CountingAllocator, Point, Polygon, Result, Row, Set, peak_bytes,
};
use polysect_bench_visibility::{QueryOptions, largest, maps, open_field, random_pairs};
use polysect_repair::outline;
use polysect_visibility::{FillRule, PathOptions, Pathfinder, Prepare, Roadmap, Scene};

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

const GROWTH: usize = 10;

fn main() -> Result<()> {
    let (mut bench, queries) = Bench::start_with::<QueryOptions>("path");
    for set in bench.sets(maps)? {
        compare(&mut bench, &set, &queries)?;
        let polygon = largest(&set)?;
        grow(&mut bench, &set.name, [polygon, &in_a_row(polygon)?])?;
    }
    if bench.wants("open field") {
        grow(&mut bench, "open field", [&open_field(600), &open_field(600 * GROWTH)])?;
    }
    bench.finish(&["polyanya"])
}

fn prepare(polygon: &Polygon, level: Prepare) -> Result<Roadmap> {
    Ok(Roadmap::new_with(Scene::new(polygon)?, &PathOptions::default().with_prepare(level))?)
}

/// A result and its milliseconds. Preparation is timed once, since on the largest map it takes
/// many seconds.
fn timed<T>(job: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (job(), start.elapsed().as_secs_f64() * 1e3)
}

fn paths<'a>(name: &str, roadmap: &'a Roadmap, pairs: &'a [[Point; 2]]) -> Contender<'a> {
    let mut pathfinder = Pathfinder::new();
    Contender::ours(name, move || {
        let length =
            |&[a, b]: &[Point; 2]| pathfinder.path(roadmap, a, b).map_or(0.0, |path| path.length());
        pairs.iter().map(length).sum::<f64>()
    })
}

fn narrow(point: Point) -> [f32; 2] {
    [point.x as f32, point.y as f32]
}

/// Merged until nothing is left to merge, then baked.
fn peer_mesh(polygon: &Polygon) -> Mesh {
    let mut rings =
        polygon.rings().map(|ring| ring.iter().map(|&p| narrow(p).into()).collect::<Vec<_>>());
    let mut triangulation = Triangulation::from_outer_edges(&rings.next().unwrap_or_default());
    triangulation.add_obstacles(rings);
    let mut mesh = triangulation.as_navmesh();
    while mesh.merge_polygons() {}
    mesh.bake();
    mesh
}

fn peer_length(mesh: &Mesh, pair: [Point; 2]) -> Option<f64> {
    let [from, to] = pair.map(|point| polyanya::Coords::on_mesh(narrow(point).into()));
    mesh.path(from, to).map(|path| f64::from(path.length))
}

fn compare(bench: &mut Bench, set: &Set, queries: &QueryOptions) -> Result<()> {
    let polygon = largest(set)?;
    let (light, light_ms) = timed(|| prepare(polygon, Prepare::Light));
    let (full, full_ms) = timed(|| prepare(polygon, Prepare::Full));
    let (light, full, (mesh, peer_ms)) = (light?, full?, timed(|| peer_mesh(polygon)));
    let (pairs, mut pathfinder) = (queries.pairs(set, light.scene())?, Pathfinder::new());
    let peer = Contender::peer("polyanya", || {
        pairs.iter().filter_map(|&pair| peer_length(&mesh, pair)).sum::<f64>()
    });
    // The first contender sets the time after which a peer is stopped.
    let race =
        bench.race(&set.name, [paths("light", &light, &pairs), paths("full", &full, &pairs), peer]);
    let mut row = Row::new(&set.name)
        .cell("vertices", polygon.points().len())
        .times(&race, 1000 * pairs.len());
    for level in ["light", "full"] {
        row = row.cell(&format!("ratio, {level}"), race.seconds("polyanya") / race.seconds(level));
    }
    if race.seconds("polyanya").is_finite() {
        let agrees = |&&[a, b]: &&[Point; 2]| {
            let theirs = peer_length(&mesh, [a, b]).unwrap_or(f64::NAN);
            [&light, &full].into_iter().all(|roadmap| {
                pathfinder
                    .length(roadmap, a, b)
                    .is_ok_and(|ours| (theirs - ours).abs() <= 1e-3 * ours)
            })
        };
        row = row.cell(
            "equal lengths",
            format!("{} of {}", pairs.iter().filter(agrees).count(), pairs.len()),
        );
    }
    bench.report("Microseconds a path", row);
    let row =
        Row::new(&set.name).cell("light", light_ms).cell("full", full_ms).cell("polyanya", peer_ms);
    bench.report("Milliseconds of preparation, in one run", row);

    let (starts, goals) = (pairs.iter().map(|pair| pair[0]), pairs.iter().map(|pair| pair[1]));
    let mut other = Pathfinder::new();
    let race = bench.race(
        &format!("{}, lengths", set.name),
        [
            Contender::ours("alone", || {
                pairs.iter().filter_map(|&[a, b]| other.length(&full, a, b).ok()).sum::<f64>()
            }),
            Contender::ours("matrix", || {
                pathfinder.lengths(&full, starts.clone(), goals.clone()).map(<[f64]>::len)
            }),
        ],
    );
    let micros = |name, count: usize| race.seconds(name) * 1e6 / count as f64;
    let row = Row::new(&set.name)
        .cell("alone", micros("alone", pairs.len()))
        .cell("in a square matrix", micros("matrix", pairs.len().pow(2)));
    bench.report("Microseconds a length, with full preparation", row);
    Ok(())
}

fn grow(bench: &mut Bench, name: &str, polygons: [&Polygon; 2]) -> Result<()> {
    for (polygon, name) in polygons.into_iter().zip([name.to_owned(), format!("{name} × {GROWTH}")])
    {
        for (level, label) in [(Prepare::Light, "light"), (Prepare::Full, "full")] {
            let ((roadmap, ms), peak) = peak_bytes(|| timed(|| prepare(polygon, level)));
            let roadmap = roadmap?;
            let pairs = random_pairs(roadmap.scene(), 200)?;
            let race = bench.race(&format!("{name}, {label}"), [paths("query", &roadmap, &pairs)]);
            let row = Row::new(&name)
                .cell("vertices", polygon.points().len())
                .cell(
                    "level",
                    if roadmap.prepared() == level { label } else { "full, over budget" },
                )
                .cell("preparation, ms", ms)
                .cell("tables, MB", roadmap.memory() as f64 / 1e6)
                .cell("peak with the scene, MB", peak as f64 / 1e6)
                .cell("µs a random path", race.seconds("query") * 1e6 / pairs.len() as f64);
            bench.report("Growth with the map", row);
        }
    }
    Ok(())
}

/// Copies of a map side by side, with one straight road through them all.
fn in_a_row(polygon: &Polygon) -> Result<Polygon> {
    let span = |axis: fn(&Point) -> f64| {
        let values = polygon.points().iter().map(axis);
        (values.clone().fold(f64::MAX, f64::min), values.fold(f64::MIN, f64::max))
    };
    let ((west, east), (south, north)) = (span(|point| point.x), span(|point| point.y));
    let (pitch, middle) = (1.01 * (east - west), south.midpoint(north));
    let (far, kerb) = (west + pitch * GROWTH as f64, middle + (north - south) / 200.0);
    let mut row = Polygon::from_ring([[west, middle], [far, middle], [far, kerb], [west, kerb]]);
    let clean = outline(polygon, None)?;
    for copy in 0..GROWTH {
        for ring in clean.parts().iter().flatten() {
            let points = ring.iter().map(|&vertex| clean.vertices()[vertex as usize]);
            row.push_ring(points.map(|point| [point.x + pitch * copy as f64, point.y]));
        }
    }
    let parts = outline(&row, Some(FillRule::NonZero))?.to_polygons();
    parts.into_iter().max_by_key(|part| part.points().len()).context("the map has no area")
}
