#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

pub mod coverage;
pub mod offset;
pub mod quality;
pub mod sight;

mod area;
mod exact;
mod faces;
mod fault;
mod fill;
mod mesh;
mod oracle;
mod overlay;
mod rounded;
mod shape;
mod simple;
mod sweep;
mod tiling;
mod within;

pub use area::area;
pub use fault::{Fault, FaultKind};
pub use mesh::Mesh;
pub use oracle::{Defect, Place, is_simple, locate, validity};
pub use polysect_dcel::{FillRule, Pieces, Polygon, Triangles};
pub use polysect_predicates::Point;
pub use rounded::{parts_within_rounding, tiling_within_rounding};
pub use shape::{convex, delaunay, monotone, monotone_along};
pub use tiling::{decomposition, tiling};
pub use within::{min_edge, within};
