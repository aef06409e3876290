#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod area;
mod bounds;
mod convert;
mod crossing;
mod double;
mod estimate;
mod expansion;
mod line;
mod point;
#[cfg(feature = "reach")]
mod reach;
mod segment;
mod sign;
mod single;
mod vector;

pub use area::signed_area;
pub use bounds::Bounds;
pub use convert::Coordinate;
pub use estimate::Estimate;
pub use line::Line;
pub use point::{Point, are_surely_in_range};
pub use segment::{Contact, contact, on_segment};
pub use sign::{Orientation, cross, dot, in_circle, orient, sign, sum_error, turn};
pub use single::SingleErrors;
