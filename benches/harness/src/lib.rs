//! What all benchmarks share: the command line, inputs, interleaved timing and tables.
//!
//! A benchmark is a binary package in `benches/NAME`, which `cargo xtask bench NAME` runs:
//!
//! ```no_run
//! use polysect_bench::{Bench, Contender, Result, Row, Set, shapes};
//!
//! fn main() -> Result<()> {
//!     let mut bench = Bench::start("heights");
//!     for set in bench.sets(|| vec![Set::new("star", [shapes::star(1000, 1)])])? {
//!         let heights = || set.polygons.iter().flat_map(|p| p.points()).map(|point| point.y);
//!         let race = bench.race(&set.name, [
//!             Contender::ours("polysect", || heights().fold(f64::MIN, f64::max)),
//!             Contender::peer("std", || heights().max_by(f64::total_cmp)),
//!         ]);
//!         let row = Row::new(&set.name).cell("vertices", set.vertices());
//!         bench.report("Nanoseconds a vertex", row.times(&race, set.vertices()).ratio(&race));
//!     }
//!     bench.finish(&[])
//! }
//! ```

mod cap;
mod memory;
mod race;
mod record;
mod set;
mod table;

use std::{
    path::{Path, PathBuf},
    time::Duration,
};

pub use anyhow::{self, Result};
use clap::{Args, Parser};
pub use memory::{CountingAllocator, peak_bytes};
pub use polysect_dcel::{Point, Polygon};
pub use polysect_shapes as shapes;
pub use polysect_verify as verify;
pub use race::{Contender, Race, Time};
pub use set::{Flat, Set};
use table::Table;
pub use table::{Row, figure};

/// The options of every benchmark.
#[derive(Args)]
#[command(about = None, long_about = None)]
struct Options {
    /// A file with a WKT polygon on each line; without one, generated shapes are used
    #[arg(long, value_name = "FILE")]
    input: Vec<PathBuf>,
    /// Use the generated shapes as well as the files
    #[arg(long)]
    generated: bool,
    /// Use only the sets with this name
    #[arg(long, value_name = "NAME")]
    set: Vec<String>,
    /// Print a line of JSON for each row, in place of the tables
    #[arg(long)]
    json: bool,
    /// Rewrite this benchmark's section of docs/performance.md
    #[arg(long)]
    record: bool,
    /// How long to measure each contender on each set
    #[arg(long, value_name = "SECONDS", default_value = "0.2", value_parser = seconds)]
    time: Duration,
    /// Give up on a peer whose single run takes this long, and twenty times as long as ours
    #[arg(long, value_name = "SECONDS", default_value = "1.5", value_parser = seconds)]
    cap: Duration,
}

#[derive(Parser)]
struct Arguments<Extra: Args> {
    #[command(flatten)]
    extra: Extra,
    #[command(flatten)]
    options: Options,
}

#[derive(Args)]
struct NoExtra {}

fn seconds(text: &str) -> Result<Duration> {
    let duration = Duration::try_from_secs_f64(text.parse()?)?;
    anyhow::ensure!((1e-3..=1e5).contains(&duration.as_secs_f64()), "expected 0.001 to 100000");
    Ok(duration)
}

/// The top folder of the repository.
pub fn root() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))
}

/// One run of one benchmark.
pub struct Bench {
    name: &'static str,
    section: String,
    options: Options,
    tables: Vec<Table>,
}

impl Bench {
    /// Reads the command line. `name` is the benchmark's folder.
    pub fn start(name: &'static str) -> Self {
        Self::start_with::<NoExtra>(name).0
    }

    /// Reads a command line that has options of the benchmark's own.
    pub fn start_with<Extra: Args>(name: &'static str) -> (Self, Extra) {
        let Arguments { options, extra } = Arguments::parse();
        (Self { name, section: name.to_owned(), options, tables: Vec::new() }, extra)
    }

    /// Records under another marker than the benchmark's name.
    pub fn use_section(&mut self, section: &str) {
        section.clone_into(&mut self.section);
    }

    /// Whether this run goes into the docs.
    pub fn is_recording(&self) -> bool {
        self.options.record
    }

    /// Whether `--set` lets a set of this name run.
    pub fn wants(&self, set: &str) -> bool {
        self.options.set.is_empty() || self.options.set.iter().any(|name| name == set)
    }

    /// The sets of the `--input` files, or the generated ones if there are no files.
    pub fn sets(&self, generate: impl FnOnce() -> Vec<Set>) -> Result<Vec<Set>> {
        let files = self.options.input.iter().map(|path| Set::read(path));
        let mut sets = files.collect::<Result<Vec<Set>>>()?;
        if sets.is_empty() || self.options.generated {
            sets.extend(generate());
        }
        sets.retain(|set| self.wants(&set.name));
        Ok(sets)
    }

    /// Times the contenders in turn, round after round. Ours go first.
    pub fn race<'a>(&self, set: &str, contenders: impl IntoIterator<Item = Contender<'a>>) -> Race {
        eprintln!("Measuring {set}");
        let (id, Options { time, cap, .. }) = (format!("{}/{set}", self.name), &self.options);
        race::run(&id, contenders.into_iter().collect(), *time, *cap)
    }

    /// Adds a row to the table with this caption, which should state the unit.
    pub fn report(&mut self, caption: &str, row: Row) {
        if self.options.json {
            println!("{}", row.to_json(caption));
        }
        match self.tables.iter_mut().find(|table| table.caption == caption) {
            Some(table) => table.rows.push(row),
            None => self.tables.push(Table { caption: caption.to_owned(), rows: vec![row] }),
        }
    }

    /// Prints the tables, and records them if asked, with the versions of the `peers` crates.
    pub fn finish(self, peers: &[&str]) -> Result<()> {
        anyhow::ensure!(
            !self.tables.is_empty(),
            "nothing was measured: check the names of the sets"
        );
        let tables = self.tables.iter().map(Table::to_markdown).collect::<Vec<_>>().join("\n");
        if !self.options.json {
            print!("{tables}");
        }
        if self.options.record {
            record::write(self.name, &self.section, &tables, peers)?;
        }
        Ok(())
    }
}
