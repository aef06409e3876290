//! Meshes with a least angle, from the rings on, on one thread. Then one mesh of ten million
//! triangles, for its memory.

mod triangle;

use std::time::Instant;

use polysect_bench::{
    Bench, Contender, CountingAllocator, Polygon, Result, Row, Set, peak_bytes, shapes, verify,
};
use polysect_refine::{FillRule, RefineOptions, Refiner, refine_with};
use spade::{
    AngleLimit, ConstrainedDelaunayTriangulation, Point2, RefinementParameters, Triangulation,
};

use self::triangle::Triangle;

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

fn main() -> Result<()> {
    let mut bench = Bench::start("refine");
    let generated = || {
        let simple = (0..20).map(|seed| shapes::random_simple(200, seed));
        vec![Set::new("holes", [shapes::holes(5000, 1)]), Set::new("simple", simple)]
    };
    for set in bench.sets(generated)? {
        for angle in [20.0, 30.0] {
            race(&mut bench, &set, angle)?;
        }
    }
    if bench.wants("large") {
        large(&mut bench)?;
    }
    bench.finish(&["spade"])
}

fn race(bench: &mut Bench, set: &Set, angle: f64) -> Result<()> {
    let name = format!("{}, {angle}°", set.name);
    let options = RefineOptions::default().with_min_angle(angle).with_repair(FillRule::EvenOdd);
    let (mut engine, mut count) = (Refiner::new(), 0);
    // A time counts only for meshes that have the angle.
    for polygon in &set.polygons {
        let triangles = &engine.refine(polygon, &options)?.triangles;
        verify::quality::angles_and_areas(polygon, &[], triangles, angle, f64::INFINITY)?;
        count += triangles.len();
    }
    let mut row = Row::new(&name).cell("polysect", count);
    // Quiet, and without the boundary markers and segments that it would otherwise return.
    let mut triangle = Triangle::start(&set.polygons, &format!("pq{angle}BPQ"));
    let mut contenders = vec![Contender::ours("polysect", || {
        set.polygons.iter().filter(|polygon| engine.refine(polygon, &options).is_ok()).count()
    })];
    if let Some(triangle) = &mut triangle
        && let Some(count) = triangle.run()
    {
        row = row.cell("Triangle", count);
        contenders.push(Contender::peer("Triangle", || triangle.run()));
    }
    let by_spade =
        || set.polygons.iter().map(|polygon| spade(polygon, angle)).sum::<Option<usize>>();
    if let Some(count) = by_spade() {
        row = row.cell("spade", count);
        contenders.push(Contender::peer("spade", by_spade));
    }
    let race = bench.race(&name, contenders);
    bench.report("Triangles", row);
    bench.report(
        "Nanoseconds an input vertex",
        Row::new(&name).times(&race, set.vertices()).ratio(&race),
    );
    Ok(())
}

/// The number of triangles inside; none if edges cross. Where it does not finish, it stops at
/// thirty new vertices for each old one.
fn spade(polygon: &Polygon, angle: f64) -> Option<usize> {
    let points = polygon.points();
    let edges = polygon.ring_ranges().flat_map(|ring| ring.clone().zip(ring.cycle().skip(1)));
    let edges = edges.filter(|&(a, b)| points[a] != points[b]).map(<[usize; 2]>::from).collect();
    let (vertices, mut is_valid) = (points.iter().map(|p| Point2::new(p.x, p.y)).collect(), true);
    let mut mesh =
        ConstrainedDelaunayTriangulation::<Point2<f64>>::try_bulk_load_cdt(vertices, edges, |_| {
            is_valid = false
        })
        .ok()?;
    let parameters = RefinementParameters::new()
        .with_angle_limit(AngleLimit::from_deg(angle))
        .with_max_additional_vertices(30 * points.len())
        .exclude_outer_faces(true);
    let outside = is_valid.then(|| mesh.refine(parameters).excluded_faces.len())?;
    Some(mesh.num_inner_faces() - outside)
}

fn large(bench: &mut Bench) -> Result<()> {
    let square = Polygon::from_ring([[0, 0], [1, 0], [1, 1], [0, 1]]);
    let options = RefineOptions::default().with_min_angle(30.0).with_max_area(1.5e-7);
    let start = Instant::now();
    let (count, bytes) =
        peak_bytes(|| refine_with(&square, &options).map(|mesh| mesh.triangles.len()));
    let (seconds, count) = (start.elapsed().as_secs_f64(), count?);
    let row = Row::new("large").cell("triangles", count).cell("seconds", seconds);
    bench.report(
        "One square, by area",
        row.cell("peak bytes a triangle", bytes as f64 / count as f64),
    );
    Ok(())
}
