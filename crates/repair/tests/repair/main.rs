//! Validation and repair, against known answers and against brute force.

mod cases;
mod hard;
mod judge;
mod properties;
mod regions;
