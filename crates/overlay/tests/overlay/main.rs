//! Overlays and offsets, against known answers and against brute force.

mod cases;
mod judge;
mod properties;
