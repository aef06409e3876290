//! Our other calls and methods, each against the one peer that it is to be compared with.

use std::hint::black_box;

use polysect_bench::{Bench, Contender, Polygon, Result, Row, Set, verify::FillRule};
use polysect_triangulate::{
    Decomposer, MonotoneOptions, PolygonArray, TrapezoidOptions, TriangleBatch, TriangulateMethod,
    Triangulator, triangulate_with,
};

use crate::engines::{Flat, Library, flatten, rings};
use crate::{Table, repairing};

pub(crate) fn run(mut bench: Bench, sets: &[Set], table: Table) -> Result<()> {
    for set in sets {
        // Parsing leaves gaps in the heap, over which the first input would be scattered.
        let _fillers = [(); 2].map(|()| Library::Earcut.prepare(&set.polygons));
        let inputs: Vec<Flat> = set.polygons.iter().map(flatten).collect();
        match table {
            Table::Methods => methods(&mut bench, set, &inputs),
            _ => calls(&mut bench, set, &inputs)?,
        }
    }
    let (section, peer) = match table {
        Table::Methods => ("triangulate-methods", "i_triangle"),
        _ if cfg!(feature = "std") => ("triangulate-calls", "earcut"),
        _ => ("triangulate-portable", "earcut"),
    };
    bench.use_section(section);
    bench.finish(&[peer])
}

fn calls(bench: &mut Bench, set: &Set, inputs: &[Flat]) -> Result<()> {
    let (flat, options) = (set.flat(), repairing());
    let array = || PolygonArray::interleaved(&flat.xy, 2, &flat.rings, &flat.polygons);
    array()?;
    let (mut engine, mut batch) = (Triangulator::new(), TriangleBatch::new());
    let [mut warm, mut earcut] =
        [Library::Polysect, Library::Earcut].map(|it| it.prepare(&set.polygons));
    let contenders = [
        Contender::ours("warm", || warm.run_all()),
        Contender::ours("batch", || {
            batch.clear();
            array().map(|array| engine.triangulate_batch(&array, &options, &mut batch))
        }),
        Contender::ours("one call", || {
            for input in inputs {
                black_box(&triangulate_with(&Polygon::from_rings(rings(input)), &options));
            }
        }),
        Contender::peer("earcut", || earcut.run_all()),
        Contender::peer("fresh earcut", || {
            for (points, holes) in inputs {
                let mut indices = Vec::<u32>::new();
                earcut::Earcut::new().earcut_slice(points, holes, &mut indices);
                black_box(&indices);
            }
        }),
    ];
    let race = bench.race(&set.name, contenders);
    let mut row = Row::new(&set.name).times(&race, set.vertices());
    for (ours, peer) in [("warm", "earcut"), ("batch", "earcut"), ("one call", "fresh earcut")] {
        row = row.cell(&format!("ratio, {ours}"), race.seconds(peer) / race.seconds(ours));
    }
    bench.report("Nanoseconds a vertex, and earcut's time over ours", row);
    Ok(())
}

fn methods(bench: &mut Bench, set: &Set, inputs: &[Flat]) {
    let by = |name, method| {
        let (mut engine, options) = (Triangulator::new(), repairing().with_method(method));
        warm(name, inputs, move |polygon| engine.triangulate(polygon, &options).is_ok())
    };
    let (mut first, mut second) = (Decomposer::new(), Decomposer::new());
    let monotone = MonotoneOptions::default().with_repair(FillRule::EvenOdd);
    let trapezoids = TrapezoidOptions::default().with_repair(FillRule::EvenOdd);
    let mut peer = Library::ITriangle.prepare(&set.polygons);
    let contenders = [
        by("by monotone", TriangulateMethod::Monotone),
        by("by mountains", TriangulateMethod::Mountains),
        warm("monotone pieces", inputs, |polygon| {
            first.monotone_pieces(polygon, &monotone).is_ok()
        }),
        warm("trapezoids", inputs, |polygon| second.trapezoids(polygon, &trapezoids).is_ok()),
        Contender::peer("i_triangle", || peer.run_all()),
    ];
    let race = bench.race(&set.name, contenders);
    let theirs = race.seconds("i_triangle");
    let mut row =
        Row::new(&set.name).cell("i_triangle, ns a vertex", theirs * 1e9 / set.vertices() as f64);
    for (name, _) in race.times().take(4) {
        row = row.cell(name, theirs / race.seconds(name));
    }
    bench.report("The time of i_triangle's triangulation over ours, with warm engines", row);
}

/// Builds each polygon in turn, on the clock, and gives it to the job.
fn warm<'a>(
    name: &str,
    inputs: &'a [Flat],
    mut job: impl FnMut(&Polygon) -> bool + 'a,
) -> Contender<'a> {
    let mut polygon = Polygon::new();
    Contender::ours(name, move || {
        for input in inputs {
            polygon.clear();
            rings(input).for_each(|ring| polygon.push_ring(ring));
            assert!(job(&polygon), "a refusal would be timed as if it were an answer");
        }
    })
}
