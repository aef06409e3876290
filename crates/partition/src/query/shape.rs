//! The shape that two polygons share, put together from the intersections of their convex pieces.
//!
//! The boundary of one such intersection is the edges of each piece, clipped to the other. In the
//! sum over all pairs, a diagonal that runs through a piece comes once in each direction and
//! cancels, so it is never clipped. What is left are stretches of the polygons' own edges. They
//! meet end to end, because each crossing is the nearest point to the true one, whichever two
//! segments give it.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use polysect_dcel::{FillRule, NO_TWIN, Point, Polygon};
use polysect_predicates::{Line, turn};
use polysect_repair::repair;

use super::overlap::{near_pairs, pieces_of};
use crate::geometry::edges;
use crate::{ConvexPolygon, Error, OverlapOptions, Partition};

/// The area that two polygons share, as polygons that are valid by the rules of OGC Simple Features.
///
/// Both are split into convex pieces, the pieces are intersected in pairs, and the results are put
/// together again. No vertex moves, and a crossing is the nearest point that floats can hold. Where
/// the polygons only touch, there is nothing. A pair of pieces whose boxes meet costs O(m log m) for
/// m vertices, and there can be quadratically many; `polysect-overlay` has no such worst case.
///
/// ```
/// use polysect_partition::{Polygon, overlap_shape};
///
/// let cup = Polygon::from_ring([[0, 0], [6, 0], [6, 4], [4, 4], [4, 1], [2, 1], [2, 4], [0, 4]]);
/// let bar = Polygon::from_ring([[-1, 2], [7, 2], [7, 3], [-1, 3]]);
/// let shared = overlap_shape(&cup, &bar)?;
/// assert_eq!((shared.len(), shared[0].points().len()), (2, 4));
/// # Ok::<(), polysect_partition::Error>(())
/// ```
///
/// # Errors
/// The first polygon's fault if it is invalid, or else the second's.
pub fn overlap_shape(a: &Polygon, b: &Polygon) -> Result<Vec<Polygon>, Error> {
    overlap_shape_with(a, b, &OverlapOptions::default())
}

/// The same as [`overlap_shape`], with options.
///
/// # Errors
/// If a polygon is invalid and not to be repaired.
pub fn overlap_shape_with(
    a: &Polygon,
    b: &Polygon,
    options: &OverlapOptions,
) -> Result<Vec<Polygon>, Error> {
    let ((partition_a, of_a), (partition_b, of_b)) =
        (pieces_of(a, options)?, pieces_of(b, options)?);
    let (edges_a, edges_b) = (edges_of(&partition_a, a), edges_of(&partition_b, b));
    let mut stretches = Vec::new();
    near_pairs(&of_a, &of_b, |a, b| {
        if of_a[a].depth(&of_b[b]).is_gt() {
            // Where both pieces have an edge along one line, that of `a` stands for both.
            clip(&edges_a[a], &of_b[b], true, &mut stretches);
            clip(&edges_b[b], &of_a[a], false, &mut stretches);
        }
    });
    Ok(repair(&rings(join(stretches)), FillRule::NonZero)?)
}

/// The part of an edge that lies in a piece of the other polygon.
#[derive(Clone, Copy)]
struct Stretch {
    edge: Line,
    part: Line,
}

/// The edges of each piece, and whether each is on the polygon's boundary.
fn edges_of(partition: &Partition, polygon: &Polygon) -> Vec<Vec<(Line, bool)>> {
    let mut twins = partition.pieces().adjacency().into_iter();
    let of_piece =
        |ring: Vec<Point>| edges(&ring).map(|edge| (edge, twins.next() == Some(NO_TWIN))).collect();
    partition.outlines(polygon).map(Vec::from_iter).map(of_piece).collect()
}

fn clip(
    edges: &[(Line, bool)],
    window: &ConvexPolygon,
    takes_shared: bool,
    stretches: &mut Vec<Stretch>,
) {
    for &(edge, is_boundary) in edges {
        let rightmost = window.corners()[window.farthest_left(edge.to, edge.from)];
        let is_shared = turn(edge.from, edge.to, rightmost) == 0.0;
        if if is_shared { takes_shared } else { is_boundary } {
            let part = window.clip(edge, |side| side.crossing(edge));
            stretches.extend(
                part.filter(|part| part.from != part.to).map(|part| Stretch { edge, part }),
            );
        }
    }
}

/// Joins the stretches of one edge that follow each other, as only a diagonal parted them.
fn join(mut stretches: Vec<Stretch>) -> impl Iterator<Item = Line> {
    stretches.sort_by_cached_key(|&Stretch { edge, part }| {
        // Rounding keeps the order of each coordinate along the edge.
        let Point { x, y } = edge.vector();
        let along = Point::new(part.from.x * x.signum(), part.from.y * y.signum());
        [edge.from, edge.to, along].map(Point::sweep_key)
    });
    stretches.dedup_by(|next, last| {
        let follows = next.edge == last.edge && next.part.from == last.part.to;
        if follows {
            last.part.to = next.part.to;
        }
        follows
    });
    stretches.into_iter().map(|stretch| stretch.part)
}

/// Links segments into closed rings. As many leave each point as arrive, and which of them follows
/// which does not change what the rings wind round.
fn rings(segments: impl Iterator<Item = Line>) -> Polygon {
    let mut leaving: BTreeMap<(u128, usize), Line> = segments
        .enumerate()
        .map(|(number, line)| ((line.from.sweep_key(), number), line))
        .collect();
    let mut polygon = Polygon::new();
    while let Some((_, first)) = leaving.pop_first() {
        let ring = core::iter::successors(Some(first), |last| {
            let key = last.to.sweep_key();
            let (&next, _) = leaving.range((key, 0)..(key, usize::MAX)).next()?;
            leaving.remove(&next)
        });
        polygon.push_ring(ring.map(|line| line.from));
    }
    polygon
}
