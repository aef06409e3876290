#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod column;
mod epsg;
mod error;
mod face;
mod feature;
pub mod limits;
mod mesh;
mod read;
mod ring;
mod system;
mod write;
mod written;

pub use error::Error;
pub use feature::{Feature, Place};
pub use polysect_dcel::{
    Coordinate, EdgeRef, FillRule, LayoutError, Point, Polygon, PolygonError, PolygonErrorKind,
};
pub use read::{
    Batch, Encoding, InputFormat, Parsed, ReadOptions, Reader, TableRow, Warnings, read_columns,
    read_rows, read_text,
};
pub use serde_json::Value;
pub use system::Space;
pub use write::{Answer, CameraPlan, Encoder, Failure, Finished, OutputFormat, Record, Writer};
