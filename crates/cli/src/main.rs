//! The `polysect` command: one file a command in [`commands`], all on the same [`frame`].

mod commands;
mod frame;
mod memory;

use std::process::ExitCode;

use clap::Parser;

/// Exact, fast polygon decomposition
#[derive(Parser)]
#[command(name = "polysect", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

const AFTER_HELP: &str = "\
Examples:
  polysect triangulate island.wkt -o out.svg
  echo 'POLYGON((0 0, 4 0, 4 3, 2 1, 0 3))' | polysect convex --format geojson

Exit status: 0 if all polygons were answered, 1 if some failed, 2 for bad usage or unreadable input.";

fn main() -> ExitCode {
    frame::exit_code(Cli::parse().command.run())
}
