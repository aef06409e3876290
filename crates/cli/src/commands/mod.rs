//! The commands. Each file has an `Args`, whose doc comment is its help, and a `run`.

mod completions;
mod convex;
mod cut;
mod guards;
mod info;
mod monotone;
mod offset;
mod overlay;
mod path;
mod refine;
mod repair;
mod split;
mod trapezoids;
mod triangulate;
mod visibility;

use crate::frame::Outcome;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Triangulate(triangulate::Args),
    Monotone(monotone::Args),
    Trapezoids(trapezoids::Args),
    Convex(convex::Args),
    Cut(cut::Args),
    Split(split::Args),
    Visibility(visibility::Args),
    Path(path::Args),
    Guards(guards::Args),
    Repair(repair::Args),
    Overlay(overlay::Args),
    Offset(offset::Args),
    Info(info::Args),
    Completions(completions::Args),
}

impl Command {
    pub(crate) fn run(&self) -> Outcome {
        match self {
            Self::Triangulate(args) => triangulate::run(args),
            Self::Monotone(args) => monotone::run(args),
            Self::Trapezoids(args) => trapezoids::run(args),
            Self::Convex(args) => convex::run(args),
            Self::Cut(args) => cut::run(args),
            Self::Split(args) => split::run(args),
            Self::Visibility(args) => visibility::run(args),
            Self::Path(args) => path::run(args),
            Self::Guards(args) => guards::run(args),
            Self::Repair(args) => repair::run(args),
            Self::Overlay(args) => overlay::run(args),
            Self::Offset(args) => offset::run(args),
            Self::Info(args) => info::run(args),
            Self::Completions(args) => completions::run(args),
        }
    }
}
