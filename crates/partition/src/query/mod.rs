//! Questions about convex polygons, and about any two polygons through their convex pieces.

mod area;
mod convex;
mod line;
mod overlap;
mod separation;
mod shape;

pub use convex::ConvexPolygon;
pub use overlap::{Overlap, OverlapOptions, overlap, overlap_with};
pub use shape::{overlap_shape, overlap_shape_with};
