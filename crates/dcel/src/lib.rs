#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod box_tree;
mod error;
mod flips;
#[cfg(feature = "geo-types")]
mod geo;
mod handles;
mod mesh;
mod pieces;
mod polygon;
mod region;
mod subdivision;
mod triangles;
mod twins;

pub use box_tree::BoxTree;
pub use error::{EdgeRef, PolygonError, PolygonErrorKind};
pub use flips::{Flip, Flipper};
pub use handles::{FaceId, HalfEdgeId, SideId, VertexId};
pub use mesh::TriangleMesh;
pub use pieces::{PieceIter, Pieces};
pub use polygon::{FillRule, LayoutError, Polygon};
pub use polysect_predicates::{Bounds, Coordinate, Point};
pub use region::Region;
pub use subdivision::{Subdivision, SubdivisionError};
pub use triangles::Triangles;
pub use twins::NO_TWIN;
