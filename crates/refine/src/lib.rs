#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod cavity;
mod error;
mod gaps;
mod improve;
mod lines;
mod options;
mod petal;
mod queue;
mod refined;
mod refiner;
mod segments;

pub use error::Error;
pub use options::RefineOptions;
pub use polysect_dcel::{EdgeRef, FillRule, Point, Polygon, PolygonError, Triangles};
pub use refined::{BoundaryEdge, LineEdge, Refined};
pub use refiner::{Refiner, refine, refine_with};
