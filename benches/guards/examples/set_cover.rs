//! Writes a set cover problem of vertex guards for each polygon of a file, with our solver's result.
//! `highs.py` then gives the same problems to HiGHS:
//!
//! ```sh
//! cargo run --release -p polysect-bench-guards --example set_cover maps.wkt > problems.jsonl
//! python3 guards/highs.py < problems.jsonl
//! ```

extern crate alloc;

// The solver is private to its crate, so its source is compiled here.
#[allow(dead_code, unreachable_pub)]
#[path = "../../../crates/artgallery/src/budget.rs"]
mod budget;
#[allow(dead_code)]
#[path = "../../../crates/artgallery/src/cover/mod.rs"]
mod cover;
#[path = "../../../crates/artgallery/src/lists.rs"]
mod lists;

use std::{ops::ControlFlow, path::Path, time::Instant};

use polysect_artgallery::{CoverageOptions, FillRule, coverage_with};
use polysect_bench::{Point, Result, Set, anyhow::Context};
use polysect_visibility::{Corner, Scene, SceneOptions};

use crate::{
    budget::Budget,
    cover::{Instance, Solver},
};

/// Each round adds witnesses where the last cover leaves gaps.
const ROUNDS: usize = 12;
/// The passes over the problem that our solver may make in the race.
const EFFORT: u64 = 1 << 13;

fn main() -> Result<()> {
    let path = std::env::args().nth(1).context("name a file of WKT polygons")?;
    let mut go_on = |_: &_| ControlFlow::Continue(());
    let budget = &mut Budget::new(u64::MAX, &mut go_on);
    for polygon in Set::read(Path::new(&path))?.polygons {
        let scene =
            Scene::new_with(&polygon, &SceneOptions::default().with_repair(FillRule::EvenOdd))?;
        let options = CoverageOptions::default().with_repair(FillRule::EvenOdd);
        let instance = |rows: &[Vec<u32>]| {
            Instance::from_rows(rows.iter().cloned().collect(), scene.vertices().len())
        };
        let (mut rows, mut cover, mut solver) = (Vec::new(), Vec::new(), Solver::default());
        for _ in 0..ROUNDS {
            let guards = cover.iter().map(|&vertex: &u32| scene.vertices()[vertex as usize]);
            for gap in coverage_with(&polygon, guards, &options)?.unseen() {
                let centre =
                    gap.iter().fold(Point::default(), |sum, &p| sum + p) / gap.len() as f64;
                let Ok(region) = scene.region(centre) else { continue };
                let vertex =
                    |corner: &Corner| if let Corner::Vertex(v) = corner { Some(*v) } else { None };
                let mut row: Vec<u32> = region.corners().iter().filter_map(vertex).collect();
                row.sort_unstable();
                row.dedup();
                rows.push(row);
            }
            cover = solver.solve(&instance(&rows), &cover, 64, budget).cover;
        }
        let (instance, start) = (instance(&rows), Instant::now());
        let found = Solver::default().solve(&instance, &[], EFFORT, budget);
        let (seconds, columns) = (start.elapsed().as_secs_f64(), scene.vertices().len());
        println!(
            "{{\"cover\":{},\"bound\":{},\"seconds\":{seconds},\"columns\":{columns},\"rows\":{rows:?}}}",
            found.cover.len(),
            found.bound
        );
    }
    Ok(())
}
