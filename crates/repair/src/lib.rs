#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod bentley_ottmann;
mod boundary;
mod broad_phase;
mod budget;
mod bundles;
mod contacts;
mod event;
mod fault;
mod general_position;
mod members;
mod nesting;
mod noder;
mod noding;
mod outline;
mod parts;
mod repairer;
mod rings;
mod rounding;
mod segment_set;
mod winding;

use alloc::vec::Vec;

pub use members::Overlaps;
pub use noding::Noding;
pub use outline::Outline;
pub use polysect_dcel::{
    Coordinate, EdgeRef, FillRule, LayoutError, Point, Polygon, PolygonError, PolygonErrorKind,
    Region,
};
pub use repairer::Repairer;

/// The most pairs of crossing edges that a repair takes on, those that rounding adds included.
///
/// Overlapping edges have a limit of the same order: all told, they may be cut twice as often as
/// this number and the number of vertices together.
pub const MAX_CROSSINGS: usize = 2_000_000;

/// Checks that a polygon needs no repair.
///
/// A polygon is valid if no edges cross or overlap, no ring crosses itself or another at a vertex,
/// and each hole lies inside the shell and outside the other holes. Rings may wind either way,
/// repeat points, and touch. A hole may be a single point. If all points lie on one line, the
/// polygon is valid and empty. A [`Region`] is valid if each of its polygons is.
///
/// The answer is exact, and takes O(n log n).
///
/// ```
/// use polysect_repair::{Polygon, validate};
///
/// let bow_tie = Polygon::from_ring([[0, 0], [2, 2], [2, 0], [0, 2]]);
/// let message = validate(&bow_tie).unwrap_err().to_string();
/// assert_eq!(message, "edges cross at (1, 1) (ring 0, edge 0 and ring 0, edge 2)");
/// ```
///
/// # Errors
/// The first fault found, with its kind, edge and position.
pub fn validate(polygon: &Polygon) -> Result<(), PolygonError> {
    Repairer::new().validate(polygon)
}

/// The filled region as clean rings of indices, grouped into connected parts.
///
/// Without a rule the polygon must be valid, and gets no new vertices. A rule is applied to the
/// letter: under [`FillRule::NonZero`] a hole that winds like its shell is filled, and
/// [`Outline::repaired`] says so. Rounding and cost are as for [`repair`].
///
/// ```
/// use polysect_repair::{Polygon, outline};
///
/// // The hole touches the shell's first edge.
/// let polygon = Polygon::from_rings([[[0, 0], [9, 0], [0, 9]], [[3, 0], [4, 2], [2, 2]]]);
/// assert_eq!(outline(&polygon, None)?.parts(), [[vec![0, 3, 1, 2], vec![3, 5, 4]]]);
/// # Ok::<(), polysect_repair::PolygonError>(())
/// ```
///
/// # Errors
/// Without a rule, those of [`validate`]; with one, those of [`repair`].
pub fn outline(polygon: &Polygon, rule: Option<FillRule>) -> Result<Outline, PolygonError> {
    Repairer::new().outline(polygon, rule)
}

/// The region that `rule` fills, as polygons that are valid by the rules of OGC Simple Features.
///
/// Shells are counter-clockwise and holes clockwise; rings are open. The polygons meet only at
/// shared vertices. What has no area is gone: spikes, doubled edges, rings of one point.
///
/// Input vertices never move. A crossing becomes the nearest point that floats can hold; an edge
/// that this bends across a vertex is led through that vertex. For n vertices and k contacts, a
/// round of cutting takes O((n + k) log n), and there are seldom more than two.
///
/// ```
/// use polysect_repair::{FillRule, Polygon, repair};
///
/// let pentagram = Polygon::from_ring([[0, 10], [-6, -8], [10, 3], [-10, 3], [6, -8]]);
/// assert_eq!(repair(&pentagram, FillRule::EvenOdd)?.len(), 5);
/// assert_eq!(repair(&pentagram, FillRule::NonZero)?.len(), 1);
/// # Ok::<(), polysect_repair::PolygonError>(())
/// ```
///
/// # Errors
/// A coordinate out of range, or more than [`MAX_CROSSINGS`] crossings.
pub fn repair(polygon: &Polygon, rule: FillRule) -> Result<Vec<Polygon>, PolygonError> {
    Ok(outline(polygon, Some(rule))?.to_polygons())
}

/// Where the rings of a polygon, or the members of a [`Region`], overlap.
///
/// Rings that only touch, or that cross only themselves, do not count. Members are filled by
/// `rule`, and obstacles are not taken into account. For a valid polygon it costs about as much as
/// [`validate`].
///
/// ```
/// use polysect_repair::{FillRule, Polygon, Region, overlaps};
///
/// let square = |x: i32| [[x, 0], [x + 2, 0], [x + 2, 2], [x, 2]];
/// let rooms = Region::union_of([0, 2].map(|x| Polygon::from_ring(square(x))));
/// let found = overlaps(&rooms, FillRule::EvenOdd)?;
/// assert!(found.shared_edge.is_some() && found.members.is_none());
///
/// let protruding = Polygon::from_rings([square(0), square(1)]);
/// assert!(overlaps(&protruding, FillRule::EvenOdd)?.rings.is_some());
/// # Ok::<(), polysect_repair::PolygonError>(())
/// ```
///
/// # Errors
/// Those of [`repair`].
pub fn overlaps(polygon: &Polygon, rule: FillRule) -> Result<Overlaps, PolygonError> {
    Repairer::new().overlaps(polygon, rule)
}
