#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod error;
mod expansion;
mod kernel;
mod path;
mod region;
mod scene;

pub use error::Error;
pub use kernel::{Kernel, KernelOptions, KernelShape, is_star_shaped, kernel, kernel_with};
pub use path::{Path, PathOptions, Pathfinder, Prepare, Roadmap};
pub use polysect_dcel::{
    Bounds, Coordinate, EdgeRef, FillRule, LayoutError, NO_TWIN, Point, Polygon, PolygonError,
    PolygonErrorKind, Triangles,
};
pub use region::{Beam, Cone, Corner, Ray, Region, RegionOptions, Viewer};
pub use scene::{Scene, SceneOptions};

/// Lets a result be iterated over as its points.
macro_rules! iterate_points {
    ($($result:ty),*) => {$(
        impl<'a> IntoIterator for &'a $result {
            type Item = Point;
            type IntoIter = core::iter::Copied<core::slice::Iter<'a, Point>>;

            fn into_iter(self) -> Self::IntoIter {
                self.points().iter().copied()
            }
        }
    )*};
}
iterate_points!(Kernel, Path, Region);
