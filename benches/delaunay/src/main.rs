//! Constrained Delaunay triangulation from scratch, on one thread with engines reused.
//!
//! Peers get their input ready-made in their own types. Our time includes building the `Polygon`,
//! validating it and repairing it.

use std::hint::black_box;

use i_triangle::{
    float::{triangulation::Triangulation, triangulator::Triangulator as ITriangulator},
    i_overlay::core::fill_rule::FillRule as IFillRule,
    int::validation::Validation,
};
use polysect_bench::{
    Bench, Contender, Point, Polygon, Result, Row, Set, anyhow::anyhow, shapes, verify,
};
use polysect_triangulate::{FillRule, TriangulateOptions, Triangulator, triangulate_with};
use spade::{ConstrainedDelaunayTriangulation, Point2};

type Rings = Vec<Vec<[f64; 2]>>;

fn main() -> Result<()> {
    let mut bench = Bench::start("delaunay");
    for set in bench.sets(generated)? {
        check(&set)?;
        let contenders = [polysect(&set), earcut(&set), i_triangle(&set), spade(&set)];
        let race = bench.race(&set.name, contenders);
        let row = Row::new(&set.name).cell("vertices", set.vertices());
        bench.report("Nanoseconds a vertex", row.times(&race, set.vertices()).ratio(&race));
    }
    bench.finish(&["earcut", "i_triangle", "spade"])
}

fn generated() -> Vec<Set> {
    let size = 20_000;
    let ellipse = shapes::regular(size);
    let ellipse = Polygon::from_ring(ellipse.points().iter().map(|p| Point::new(p.x, p.y / 100.0)));
    // Serrated, because a peer may drop collinear vertices.
    let side = |y: f64| {
        (0..size / 2).map(move |x| Point::new(x as f64 + y / 4.0, y + (x % 2) as f64 / 8.0))
    };
    vec![
        Set::new("small", (0..1000).map(|seed| shapes::random_simple(20, seed))),
        Set::new("holes", [shapes::holes(size, 1)]),
        Set::new("spiral", [shapes::spiral(size)]),
        Set::new("ellipse", [ellipse]),
        Set::new("strip", [Polygon::from_ring(side(0.0).chain(side(1.0).rev()))]),
    ]
}

fn options() -> TriangulateOptions {
    TriangulateOptions::default().with_delaunay(true).with_repair(FillRule::EvenOdd)
}

/// A time counts only for meshes that are Delaunay.
fn check(set: &Set) -> Result<()> {
    set.polygons.iter().enumerate().try_for_each(|(number, polygon)| {
        verify::delaunay(polygon, &triangulate_with(polygon, &options())?)
            .map_err(|fault| anyhow!("{}, polygon {number}: {fault}", set.name))
    })
}

fn rings(set: &Set) -> Vec<Rings> {
    let ring = |ring: &[Point]| ring.iter().map(|&point| point.into()).collect();
    set.polygons.iter().map(|polygon| polygon.rings().map(ring).collect()).collect()
}

fn polysect(set: &Set) -> Contender<'static> {
    let (inputs, options) = (rings(set), options());
    let (mut engine, mut polygon) = (Triangulator::new(), Polygon::new());
    Contender::ours("polysect", move || {
        for rings in &inputs {
            polygon.clear();
            rings.iter().for_each(|ring| polygon.push_ring(ring.iter().copied()));
            black_box(engine.triangulate(&polygon, &options).ok());
        }
    })
}

/// `Earcut`, then `Refiner`, whose in-circle test has a tolerance.
fn earcut(set: &Set) -> Contender<'static> {
    let flatten = |(rings, polygon): (Rings, &Polygon)| {
        let holes = polygon.ring_ranges().skip(1).map(|ring| ring.start as u32);
        (rings.concat(), holes.collect::<Vec<u32>>())
    };
    let inputs: Vec<_> = rings(set).into_iter().zip(&set.polygons).map(flatten).collect();
    let (mut engine, mut refiner) = (earcut::Earcut::new(), earcut::Refiner::new());
    let mut indices: Vec<u32> = Vec::new();
    Contender::peer("earcut", move || {
        for (points, holes) in &inputs {
            engine.earcut_slice(points, holes, &mut indices);
            refiner.refine(&mut indices, points);
            black_box(&indices);
        }
    })
}

fn i_triangle(set: &Set) -> Contender<'static> {
    let inputs = rings(set);
    let validation = Validation::with_fill_rule(IFillRule::EvenOdd);
    let mut engine = ITriangulator::<u32>::new(64, validation, Default::default());
    engine.delaunay(true);
    engine.earcut(true);
    let mut mesh = Triangulation::<[f64; 2], u32>::with_capacity(64);
    Contender::peer("i_triangle", move || {
        for rings in &inputs {
            engine.triangulate_into(rings, &mut mesh);
            black_box(&mesh);
        }
    })
}

/// Bulk loading alone: it is not charged for telling the inside from the outside.
fn spade(set: &Set) -> Contender<'static> {
    let convert = |polygon: &Polygon| {
        let points = polygon.points();
        let edges = polygon.ring_ranges().flat_map(|ring| ring.clone().zip(ring.cycle().skip(1)));
        let edges = edges.filter(|&(a, b)| points[a] != points[b]).map(<[usize; 2]>::from);
        (Vec::from_iter(points.iter().map(|p| Point2::new(p.x, p.y))), Vec::from_iter(edges))
    };
    let inputs: Vec<_> = set.polygons.iter().map(convert).collect();
    Contender::peer("spade", move || {
        for (vertices, edges) in inputs.iter().cloned() {
            let mesh = ConstrainedDelaunayTriangulation::<Point2<f64>>::try_bulk_load_cdt(
                vertices,
                edges,
                |_| (),
            );
            black_box(mesh.ok());
        }
    })
}
