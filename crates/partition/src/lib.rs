#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod boundary;
mod collect;
mod corners;
mod error;
mod faces;
mod geometry;
mod limit;
mod method;
mod navmesh;
mod options;
mod partition;
mod partitioner;
mod query;
mod seams;
mod small;
mod within;

pub use error::Error;
pub use options::{PartitionMethod, PartitionOptions};
pub use partition::{Partition, Portal};
pub use partitioner::{Partitioner, partition, partition_with};
pub use polysect_dcel::{
    Coordinate, EdgeRef, FillRule, LayoutError, NO_TWIN, PieceIter, Pieces, Point, Polygon,
    PolygonError, PolygonErrorKind, Region,
};
pub use query::{
    ConvexPolygon, Overlap, OverlapOptions, overlap, overlap_shape, overlap_shape_with,
    overlap_with,
};
