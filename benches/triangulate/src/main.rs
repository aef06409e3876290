//! Triangulation against earcut, i_triangle, lyon and spade, on one thread with engines reused.

mod calls;
mod chart;
mod engines;
mod judge;

use std::fs;

use clap::{Args, ValueEnum};
use engines::Library;
use polysect_bench::{
    Bench, Contender, Polygon, Race, Result, Row, Set,
    anyhow::{Context, ensure},
    root, shapes,
    verify::FillRule,
};
use polysect_triangulate::{TriangulateOptions, triangulate};

const CAPTION: &str = "Nanoseconds a vertex, and how many meshes `verify` accepts \
                       (in brackets, how many cover the right region)";

/// Triangulation against earcut, i_triangle, lyon and spade
#[derive(Args)]
struct Options {
    /// Which table to make
    #[arg(long, value_enum, default_value = "peers")]
    table: Table,
    /// Also race this set's single rings of 8 to 32 vertices, as a set of their own
    #[arg(long, value_name = "NAME")]
    small_rings: Option<String>,
    /// Leave out the polygons that need repair
    #[arg(long)]
    valid_only: bool,
    /// Race only these libraries beside ours
    #[arg(long, value_delimiter = ',', default_value = "earcut,i_triangle,lyon,spade")]
    peers: Vec<Library>,
    /// Do not check the meshes
    #[arg(long)]
    no_verify: bool,
    /// The size of each generated shape
    #[arg(long, value_name = "N", default_value_t = 100_000)]
    vertices: usize,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Table {
    /// The warm engine against all peers
    Peers,
    /// The one-call function, the warm engine and the batch call, against earcut
    Calls,
    /// The named methods, monotone pieces and trapezoids, against i_triangle
    Methods,
}

fn main() -> Result<()> {
    let (mut bench, options) = Bench::start_with::<Options>("triangulate");
    engines::hush_peers();
    let libraries = [&[Library::Polysect], &options.peers[..]].concat();
    let (mut panels, mut all_ours_pass) = (Vec::new(), true);
    let mut sets = bench.sets(|| generated(options.vertices))?;
    if let Some(name) = &options.small_rings {
        let place = sets.iter().position(|set| set.name == *name);
        let place = place.with_context(|| format!("there is no set `{name}`"))?;
        let is_small =
            |it: &&Polygon| it.ring_count() == 1 && (8..=32).contains(&it.points().len());
        let small =
            Set::new(format!("{name} 8-32"), sets[place].polygons.iter().filter(is_small).cloned());
        ensure!(small.vertices() > 0, "{name} has no ring of 8 to 32 vertices");
        sets.insert(place + 1, small);
    }
    if options.table != Table::Peers {
        return calls::run(bench, &sets, options.table);
    }
    let is_generated = sets.iter().all(|set| set.path.is_none());
    for mut set in sets {
        if options.valid_only {
            set.polygons.retain(is_valid);
            ensure!(set.vertices() > 0, "{} has no valid polygon", set.name);
        }
        let race = race(&bench, &set, &libraries);
        let mut row = Row::new(&set.name).ratio(&race);
        row = row.cell("polygons", set.polygons.len()).cell("vertices", set.vertices());
        for (&library, (name, time)) in libraries.iter().zip(race.times()) {
            row = row.time(name, time, set.vertices());
            if !options.no_verify && library.returns_input_indices() {
                let score = time.measured().map(|_| judge::score(library, &set));
                all_ours_pass &= library != Library::Polysect
                    || score.is_some_and(|score| score.accepted == set.polygons.len());
                row = judge::add_score(row, name, score);
            }
        }
        bench.report(if options.no_verify { "Nanoseconds a vertex" } else { CAPTION }, row);
        panels.push(chart::Panel { vertices: set.vertices(), name: set.name, race });
    }

    if options.valid_only {
        bench.use_section("triangulate-valid");
    } else if is_generated {
        bench.use_section("triangulate-hard");
    } else if bench.is_recording() && !panels.is_empty() {
        fs::create_dir_all(root().join("docs/figures"))?;
        fs::write(root().join("docs/figures/speed.svg"), chart::draw(&panels))?;
    }
    bench.finish(&["earcut", "i_triangle", "lyon_tessellation", "spade"])?;
    ensure!(all_ours_pass, "polysect refused a polygon or failed the check");
    Ok(())
}

fn generated(n: usize) -> Vec<Set> {
    // These two take no shortcut: a tilted comb has as many events sideways, and a hole stops
    // the search for a kernel.
    let tilted = shapes::comb(n, 1).map_points(|point| point + point.turned_left());
    let mut pierced = shapes::star(n, 1);
    let least = pierced.points().iter().map(|point| point.length()).fold(f64::MAX, f64::min);
    pierced
        .push_ring(shapes::regular(3).points().iter().map(|&it| it * (least / it.length() / 2.0)));
    vec![
        Set::new("star", [shapes::star(n, 1)]),
        Set::new("spiral", [shapes::spiral(n)]),
        Set::new("comb", [shapes::comb(n, 1)]),
        Set::new("holes", [shapes::holes(n, 1)]),
        Set::new("tilted comb", [tilted]),
        Set::new("star with a hole", [pierced]),
        Set::new("random", [shapes::random_simple(n, 1)]),
    ]
}

fn repairing() -> TriangulateOptions {
    TriangulateOptions::default().with_repair(FillRule::EvenOdd)
}

fn is_valid(polygon: &Polygon) -> bool {
    triangulate(polygon).is_ok()
}

fn race(bench: &Bench, set: &Set, libraries: &[Library]) -> Race {
    // Parsing leaves gaps in the heap, over which the first library's input would be scattered.
    let _fillers = [(); 2].map(|()| Library::Earcut.prepare(&set.polygons));
    let contenders = libraries.iter().map(|&library| {
        let mut engine = library.prepare(&set.polygons);
        let job = move || engine.run_all();
        match library {
            Library::Polysect => Contender::ours(library.name(), job),
            _ => Contender::peer(library.name(), job),
        }
    });
    bench.race(&set.name, contenders)
}
