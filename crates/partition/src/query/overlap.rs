//! Whether, and over what area, any two polygons overlap.

use alloc::vec::Vec;

use polysect_dcel::{Bounds, BoxTree, FillRule, Polygon, PolygonError};

use super::area::shared_area;
use crate::{ConvexPolygon, Error, Partition, PartitionMethod, PartitionOptions, partition_with};

/// Options for [`overlap_with`] and [`overlap_shape_with`](crate::overlap_shape_with).
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct OverlapOptions {
    /// The rule by which to repair an invalid polygon. With `None` it is refused.
    pub repair: Option<FillRule>,
}

impl OverlapOptions {
    /// Sets [`Self::repair`].
    #[must_use]
    pub fn with_repair(self, repair: impl Into<Option<FillRule>>) -> Self {
        Self { repair: repair.into() }
    }
}

/// What two polygons have in common.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Overlap {
    meets: bool,
    has_area: bool,
    area: f64,
    repaired: Option<PolygonError>,
}

impl Overlap {
    /// Whether they share a point, if only on their boundaries. Exact.
    pub fn meets(&self) -> bool {
        self.meets
    }

    /// Whether they share some area, however little. Exact.
    pub fn has_area(&self) -> bool {
        self.has_area
    }

    /// The area that they share. Rounded, but exactly zero if they share none.
    pub fn area(&self) -> f64 {
        self.area
    }

    /// A fault of the first polygon, or else of the second, if one had to be repaired.
    pub fn repaired(&self) -> Option<&PolygonError> {
        self.repaired.as_ref()
    }
}

/// Finds whether two polygons, with or without holes, overlap, and over what area.
///
/// Both are split into convex pieces, and an index pairs the pieces whose boxes meet. The cost
/// is O(n log n), plus a test for each such pair. [`overlap_shape`](crate::overlap_shape) gives the
/// shared area itself.
///
/// ```
/// use polysect_partition::{Polygon, overlap};
///
/// let ell = Polygon::from_ring([[0, 0], [4, 0], [4, 2], [2, 2], [2, 4], [0, 4]]);
/// let square = Polygon::from_ring([[1, 1], [3, 1], [3, 3], [1, 3]]);
/// assert_eq!(overlap(&ell, &square)?.area(), 3.0);
/// # Ok::<(), polysect_partition::Error>(())
/// ```
///
/// # Errors
/// The first polygon's fault if it is invalid, or else the second's.
pub fn overlap(a: &Polygon, b: &Polygon) -> Result<Overlap, Error> {
    overlap_with(a, b, &OverlapOptions::default())
}

/// The same as [`overlap`], with options.
///
/// # Errors
/// If a polygon is invalid and not to be repaired.
pub fn overlap_with(a: &Polygon, b: &Polygon, options: &OverlapOptions) -> Result<Overlap, Error> {
    let ((partition_a, of_a), (partition_b, of_b)) =
        (pieces_of(a, options)?, pieces_of(b, options)?);
    let repaired = partition_a.repaired().or(partition_b.repaired()).copied();
    let mut overlap = Overlap { meets: false, has_area: false, area: 0.0, repaired };
    near_pairs(&of_a, &of_b, |a, b| {
        let depth = of_a[a].depth(&of_b[b]);
        overlap.meets |= depth.is_ge();
        if depth.is_gt() {
            overlap.has_area = true;
            overlap.area += shared_area(&of_a[a], &of_b[b]);
        }
    });
    Ok(overlap)
}

pub(super) fn pieces_of(
    polygon: &Polygon,
    options: &OverlapOptions,
) -> Result<(Partition, Vec<ConvexPolygon>), Error> {
    let quickest = PartitionOptions::default().with_method(PartitionMethod::HertelMehlhorn);
    let partition = partition_with(polygon, &quickest.with_repair(options.repair))?;
    let pieces = partition.outlines(polygon).map(ConvexPolygon::new).collect::<Result<_, _>>()?;
    Ok((partition, pieces))
}

/// Visits the numbers of each pair of pieces, one from each list, whose boxes meet.
pub(super) fn near_pairs(
    a: &[ConvexPolygon],
    b: &[ConvexPolygon],
    mut visit: impl FnMut(usize, usize),
) {
    let tree = BoxTree::new(b.iter().map(|piece| Bounds::of(piece.corners())));
    for (number, piece) in a.iter().enumerate() {
        tree.meeting(Bounds::of(piece.corners())).for_each(|other| visit(number, other));
    }
}
