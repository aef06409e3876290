#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod boundary;
mod centroid;
mod chazelle;
mod cut;
mod error;
mod hierarchy;
mod ordered;
mod piece;
mod split;
mod tree;
mod weights;

pub use cut::{Cut, CutMethod, CutOptions, cut, cut_with};
pub use error::Error;
pub use hierarchy::{
    HierarchyOptions, hierarchy, hierarchy_with, triangulate_by_cutting,
    triangulate_by_cutting_with,
};
pub use ordered::{ChazelleOptions, Chord, OrderedPolygon};
pub use polysect_dcel::{
    Coordinate, EdgeRef, FillRule, LayoutError, NO_TWIN, PieceIter, Pieces, Point, Polygon,
    PolygonError, PolygonErrorKind, Region, Triangles,
};
pub use split::{Goal, Parts, SplitOptions, split, split_on, split_with};
pub use tree::{Hierarchy, Node};
pub use weights::Weights;
