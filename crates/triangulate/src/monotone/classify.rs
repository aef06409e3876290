//! The kinds of corner that a sweep tells apart.

use alloc::vec::Vec;

use polysect_repair::outline;

use crate::trapezoidal_map::TrapezoidMap;
use crate::{Direction, Polygon, PolygonError};

/// What a corner does to the polygon's cross-section, as a line sweeps upwards.
///
/// ```text
///     \###/       /\       ##\  /##     ########      \###
///      \#/       /##\      ###\/###     ###/\###       >##
///       v       /####\     ########     ##/  \##      /###
///     Start      End         Split        Merge      Regular
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum VertexKind {
    /// A convex corner with both neighbours above: a segment appears.
    Start,
    /// A convex corner with both neighbours below: a segment vanishes.
    End,
    /// A reflex corner with both neighbours above: a segment splits in two.
    Split,
    /// A reflex corner with both neighbours below: two segments merge.
    Merge,
    /// One neighbour above and one below.
    Regular,
    /// A ring of one point inside the polygon, which acts as both a split and a merge.
    Lone,
}

/// The vertex and the kind of each corner of a polygon's interior, in the order of a sweep.
///
/// Of two vertices on one level, the left counts as the lower. A vertex where rings touch has
/// several corners, and a repeated point has one. O(n log n), the validation included.
///
/// ```
/// use polysect_triangulate::{Direction, Polygon, VertexKind::*, classify_vertices};
///
/// let dart = Polygon::from_ring([[2, 0], [4, 4], [2, 2], [0, 3]]);
/// assert_eq!(classify_vertices(&dart, Direction::UP)?, [(0, Start), (2, Split), (3, End), (1, End)]);
/// # Ok::<(), polysect_triangulate::PolygonError>(())
/// ```
///
/// # Errors
/// What is wrong with the polygon, and where.
pub fn classify_vertices(
    polygon: &Polygon,
    direction: Direction,
) -> Result<Vec<(u32, VertexKind)>, PolygonError> {
    let map = TrapezoidMap::of_outline(&outline(polygon, None)?, direction);
    let mut corners = Vec::with_capacity(map.events.len());
    for event in map.event_numbers() {
        let (below, above) = (map.closing(event), map.opening(event));
        let (left, right) = (below[0], below[below.len() - 1]);
        // The outermost cells go on past the vertex; each other one has its tip there.
        let outer: &[(u32, VertexKind)] = match (below.len(), above.len()) {
            (1, 1) => &[(left, VertexKind::Lone)],
            (1, _) => &[(left, VertexKind::Split)],
            (_, 1) => &[(left, VertexKind::Merge)],
            _ => &[(left, VertexKind::Regular), (right, VertexKind::Regular)],
        };
        let ends = below[..below.len() - 1].iter().skip(1).map(|&cell| (cell, VertexKind::End));
        let starts = (above.start + 1..above.end - 1).map(|cell| (cell, VertexKind::Start));
        let all = ends.chain(outer.iter().copied()).chain(starts);
        let inside = all.filter(|&(cell, _)| map.is_inside(cell));
        corners.extend(inside.map(|(_, kind)| (map.vertex(event), kind)));
    }
    Ok(corners)
}
