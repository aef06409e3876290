#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod budget;
mod camera;
mod colouring;
mod cover;
mod coverage;
mod error;
mod guards;
mod lists;
mod options;
mod plan;
mod search;
mod sight;

pub use budget::Progress;
pub use camera::Camera;
pub use colouring::Colouring;
pub use coverage::{Coverage, camera_coverage, coverage, coverage_with};
pub use error::Error;
pub use guards::{Guards, guards, guards_with, guards_with_progress};
pub use options::{CoverageOptions, GuardMethod, GuardOptions};
pub use polysect_dcel::{
    Coordinate, EdgeRef, FillRule, LayoutError, NO_TWIN, Point, Polygon, PolygonError,
    PolygonErrorKind, Triangles,
};
