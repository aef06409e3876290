#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod bounds;
mod convert;
mod expansion;
mod line;
mod point;
mod segment;
mod sign;
mod vector;

pub use bounds::Bounds;
pub use convert::Coordinate;
pub use line::Line;
pub use point::Point;
pub use segment::{Contact, contact, on_segment};
pub use sign::{Orientation, cross, dot, in_circle, orient, sign, turn};
