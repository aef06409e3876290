#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod antimeridian;
mod ellipsoid;
mod error;
mod parcels;
mod projection;
mod split;
mod turns;

pub use antimeridian::{Flattened, cut_at_antimeridian};
pub use ellipsoid::{area, area_with, length, scale};
pub use error::Error;
pub use polysect_dcel::{FillRule, Point, Polygon, PolygonError, Region};
pub use polysect_polycut::{Goal, Parts, SplitOptions};
pub use projection::Projection;
pub use split::{cut_length, split, split_with};
