//! The ways to turn triangles into few convex faces.

mod bisectors;
mod candidates;
mod chazelle;
mod flips;
mod hertel_mehlhorn;
mod merging;
mod optimal;
mod ray;
mod slides;

pub(crate) use bisectors::Bisectors;
pub(crate) use chazelle::{cut_at_notches, cut_touching_at_notches, resolve_notches};
pub(crate) use merging::Merging;
pub(crate) use optimal::Optimal;
