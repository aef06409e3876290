#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

pub use polysect_dcel::{FillRule, Point, Polygon, PolygonError, Region};

#[cfg(feature = "artgallery")]
pub use polysect_artgallery as artgallery;
#[cfg(feature = "dcel")]
pub use polysect_dcel as dcel;
#[cfg(feature = "io")]
pub use polysect_io as io;
#[cfg(feature = "lonlat")]
pub use polysect_lonlat as lonlat;
#[cfg(feature = "overlay")]
pub use polysect_overlay as overlay;
#[cfg(feature = "partition")]
pub use polysect_partition as partition;
#[cfg(feature = "polycut")]
pub use polysect_polycut as polycut;
#[cfg(feature = "predicates")]
pub use polysect_predicates as predicates;
#[cfg(feature = "refine")]
pub use polysect_refine as refine;
#[cfg(feature = "repair")]
pub use polysect_repair as repair;
#[cfg(feature = "shapes")]
pub use polysect_shapes as shapes;
#[cfg(feature = "sweep")]
pub use polysect_sweep as sweep;
#[cfg(feature = "triangulate")]
pub use polysect_triangulate as triangulate;
#[cfg(feature = "verify")]
pub use polysect_verify as verify;
#[cfg(feature = "visibility")]
pub use polysect_visibility as visibility;
