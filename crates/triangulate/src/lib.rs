#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod batch;
mod decomposer;
mod delaunay;
mod diagonals;
mod direction;
mod dual;
mod engine;
mod error;
#[doc(hidden)]
pub mod expansion;
mod exterior;
mod funnel;
mod locate;
mod methods;
mod monotone;
mod options;
mod spatial;
mod trapezoidal_map;
mod trapezoids;
mod triangulator;

#[cfg(feature = "rayon")]
pub use batch::triangulate_batch_parallel;
pub use batch::{PolygonArray, Status, TriangleBatch, triangulate_batch};
pub use decomposer::Decomposer;
pub use delaunay::{make_delaunay, try_make_delaunay};
pub use direction::Direction;
pub use dual::{DualGraph, Ear};
pub use error::Error;
pub use exterior::{
    Horizon, Plane, monotone_plane, monotone_plane_with, triangulate_plane, triangulate_plane_with,
};
#[doc(hidden)]
pub use funnel::Funnel;
pub use locate::{Location, Locator};
pub use monotone::{
    DirectionRange, MonotoneOptions, VertexKind, classify_vertices, is_monotone,
    monotone_directions, monotone_pieces, monotone_pieces_with, triangulate_monotone,
    triangulate_monotone_plane, triangulate_mountain,
};
pub use options::{TriangulateMethod, TriangulateOptions};
pub use polysect_dcel::{
    Coordinate, EdgeRef, FaceId, FillRule, HalfEdgeId, LayoutError, NO_TWIN, PieceIter, Pieces,
    Point, Polygon, PolygonError, PolygonErrorKind, Region, Subdivision, SubdivisionError,
    Triangles, VertexId,
};
pub use spatial::{
    FacePlane, FlatFace, FlatFaceOptions, Relief, Triangles3d, triangulate_3d, triangulate_3d_with,
};
pub use trapezoids::{Trapezoid, TrapezoidOptions, Trapezoids, trapezoids, trapezoids_with};
pub use triangulator::{Triangulator, triangulate, triangulate_with};
