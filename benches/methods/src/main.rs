//! How the time of each decomposition grows when its polygon gets ten times the vertices.

use std::{cell::RefCell, hint::black_box};

use polysect_bench::{Bench, Contender, Point, Polygon, Result, Row, shapes};
use polysect_triangulate::{
    Decomposer, Direction, DualGraph, Horizon, Locator, MonotoneOptions, TrapezoidOptions,
    TriangulateMethod, TriangulateOptions, Triangulator, classify_vertices, is_monotone,
    monotone_directions, monotone_pieces, monotone_pieces_with, monotone_plane, trapezoids,
    trapezoids_with, triangulate, triangulate_monotone, triangulate_mountain, triangulate_plane,
    triangulate_with,
};

/// A documented cost, and the smaller of the two sizes to try it at.
struct Cost {
    name: &'static str,
    steps: fn(f64) -> f64,
    size: usize,
}

const LINEAR: Cost = Cost { name: "n", steps: |n| n, size: 20_000 };
const SORTING: Cost = Cost { name: "n log n", steps: |n| n * n.ln(), size: 100_000 };
const MERGING: Cost = Cost { name: "n log² n", steps: |n| n * n.ln().powi(2), size: 20_000 };
const QUADRATIC: Cost = Cost { name: "n²", steps: |n| n * n, size: 1000 };

type Shape = (&'static str, fn(usize) -> Polygon);

const STAR: Shape = ("star", |n| shapes::star(n, 1));
const SPIRAL: Shape = ("spiral", shapes::spiral);
const HOLES: Shape = ("holes", |n| shapes::holes(n, 1));
/// A mountain along the x axis.
const RIDGE: Shape = ("ridge", |n| {
    let height = |x: usize| if x == 0 || x == n - 1 { 0 } else { 1 + x * x % 1009 };
    Polygon::from_ring((0..n).map(|x| [x, height(x)]))
});
/// A sweep cuts it into two fans, which are Θ(n²) flips from Delaunay.
const STRIP: Shape = ("strip", |n| {
    let side = |y: f64| (0..n / 2).map(move |x| Point::new(x as f64 + y / 4.0, y));
    Polygon::from_ring(side(0.0).chain(side(1.0).rev()))
});
/// Convex, so it starts as one long thin fan.
const PARABOLA: Shape = ("parabola", |n| Polygon::from_ring((0..n).map(|x| [x, x * x])));
/// A fan again, and one so far from Delaunay that the flips give up.
const ELLIPSE: Shape = ("ellipse", |n| {
    Polygon::from_ring(shapes::regular(n).points().iter().map(|p| Point::new(p.x / 100.0, p.y)))
});

fn main() -> Result<()> {
    let mut bench = Bench::start("methods");
    let b = &mut bench;
    let by = |method| TriangulateOptions::default().with_method(method);
    let slant = Direction::from_degrees(60.0).unwrap_or_default();
    let (slanted, mountains) = (
        TrapezoidOptions::default().with_direction(slant),
        MonotoneOptions::default().with_mountains(true),
    );
    let (general, delaunay) = ([STAR, SPIRAL], by(TriangulateMethod::Auto).with_delaunay(true));

    let (engine, decomposer) = (RefCell::new(Triangulator::new()), RefCell::new(Decomposer::new()));
    grow(b, "trapezoids, warm", SORTING, &general, |p| {
        Ok(decomposer.borrow_mut().trapezoids(p, &Default::default())?.len())
    })?;
    grow(b, "monotone_pieces, warm", SORTING, &general, |p| {
        Ok(decomposer.borrow_mut().monotone_pieces(p, &Default::default())?.len())
    })?;
    for (name, method) in [
        ("triangulate, monotone, warm", TriangulateMethod::Monotone),
        ("triangulate, mountains, warm", TriangulateMethod::Mountains),
    ] {
        grow(b, name, SORTING, &general, |p| {
            Ok(engine.borrow_mut().triangulate(p, &by(method))?.len())
        })?;
    }
    grow(b, "trapezoids", SORTING, &[STAR], |p| Ok(trapezoids(p)?))?;
    grow(b, "trapezoids, slanted", SORTING, &[HOLES], |p| Ok(trapezoids_with(p, &slanted)?))?;
    grow(b, "monotone_pieces", SORTING, &[STAR], |p| Ok(monotone_pieces(p)?))?;
    grow(b, "monotone_pieces, mountains", SORTING, &[HOLES], |p| {
        Ok(monotone_pieces_with(p, &mountains)?)
    })?;
    grow(b, "classify_vertices", SORTING, &[SPIRAL], |p| Ok(classify_vertices(p, Direction::UP)?))?;
    grow(b, "monotone_plane", SORTING, &[SPIRAL], |p| Ok(monotone_plane(p)?))?;
    grow(b, "triangulate_plane", SORTING, &[SPIRAL], |p| {
        Ok(triangulate_plane(p, Horizon::Infinity)?)
    })?;
    grow(b, "triangulate, auto", SORTING, &[SPIRAL, HOLES], |p| Ok(triangulate(p)?))?;
    grow(b, "triangulate, diagonals", QUADRATIC, &[PARABOLA, HOLES], |p| {
        Ok(triangulate_with(p, &by(TriangulateMethod::Diagonals))?)
    })?;
    grow(b, "Delaunay", MERGING, &[SPIRAL, STRIP, ELLIPSE], |p| {
        Ok(triangulate_with(p, &delaunay)?)
    })?;
    grow(b, "triangulate, Locator", SORTING, &[HOLES], |p| {
        Ok(Locator::from_triangles(p, &triangulate(p)?)?)
    })?;
    grow(b, "triangulate_monotone", LINEAR, &[RIDGE], |p| {
        Ok(triangulate_monotone(p, Direction::RIGHT)?)
    })?;
    grow(b, "triangulate_mountain", LINEAR, &[RIDGE], |p| {
        Ok(triangulate_mountain(p, Direction::RIGHT)?)
    })?;
    grow(b, "triangulate_mountain, DualGraph", LINEAR, &[RIDGE], |p| {
        Ok(DualGraph::new(&triangulate_mountain(p, Direction::RIGHT)?))
    })?;
    grow(b, "is_monotone", LINEAR, &[RIDGE], |p| Ok(is_monotone(p, Direction::RIGHT)?))?;
    grow(b, "monotone_directions", LINEAR, &[RIDGE, PARABOLA], |p| Ok(monotone_directions(p)?))?;
    bench.finish(&[])
}

/// Adds a row for each shape. `--set` picks rows by the job's name or the shape's.
fn grow<T>(
    bench: &mut Bench,
    name: &str,
    cost: Cost,
    shapes: &[Shape],
    job: impl Fn(&Polygon) -> Result<T>,
) -> Result<()> {
    for (shape, generate) in shapes {
        if !bench.wants(name) && !bench.wants(shape) {
            continue;
        }
        let size = cost.size;
        let (small, large) = (generate(size), generate(10 * size));
        // A refusal would be timed as if it were an answer.
        job(&small).and(job(&large))?;
        let race = bench.race(
            &format!("{name}, {shape}"),
            [
                Contender::ours("at n", || black_box(job(&small))),
                Contender::ours("at 10 n", || black_box(job(&large))),
            ],
        );
        let (before, after) = (race.seconds("at n"), race.seconds("at 10 n"));
        let row = Row::new(name)
            .cell("shape", *shape)
            .cell("cost", cost.name)
            .cell("n", size)
            .cell("ns a vertex at n", before * 1e9 / size as f64)
            .cell("at 10 n", after * 1e8 / size as f64)
            .cell("growth", after / before)
            .cell(
                "growth of the cost",
                (cost.steps)(10.0 * size as f64) / (cost.steps)(size as f64),
            );
        bench.report("Time at ten times the vertices", row);
    }
    Ok(())
}
