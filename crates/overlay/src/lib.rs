#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod boolean;
mod error;
mod offset;

pub use boolean::{Operation, OverlayOptions, overlay, overlay_with};
pub use error::Error;
pub use offset::{Join, OffsetOptions, offset, offset_with};
use polysect_repair::Repairer;
pub use polysect_repair::{
    FillRule, Outline, Point, Polygon, PolygonError, PolygonErrorKind, Region, outline,
};

/// Overlays and offsets one polygon after another, and keeps its working memory.
#[derive(Clone, Debug, Default)]
pub struct Overlayer {
    repairer: Repairer,
    /// What is being noded: both operands, or the offset curves.
    rings: Polygon,
    tracer: offset::Tracer,
}

impl Overlayer {
    /// An engine that holds no memory yet.
    pub fn new() -> Self {
        Self::default()
    }
}
