//! The ways to turn triangles into few convex faces.

mod bisectors;
mod candidates;
mod chazelle;
mod flips;
mod hertel_mehlhorn;
mod optimal;
mod ray;
mod slides;
mod small;

pub(crate) use bisectors::Bisectors;
pub(crate) use chazelle::{cut_at_notches, cut_touching_at_notches, resolve_notches};
pub(crate) use flips::fatten_all;
pub(crate) use hertel_mehlhorn::Merger;
pub(crate) use optimal::Optimal;
pub(crate) use slides::Slides;
pub(crate) use small::SmallMerger;
