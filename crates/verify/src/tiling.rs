//! The exact check that pieces tile a polygon.

use alloc::{vec, vec::Vec};

use polysect_dcel::{FillRule, Polygon};

use crate::{
    Fault, FaultKind, Mesh,
    mesh::{check_each, vertices},
    overlay::{Overlay, Winding},
    simple::require_simple_and_counter_clockwise,
    sweep::walk,
    tiling_within_rounding,
};

/// Proves that the pieces tile the polygon, on the polygon's own vertices.
///
/// Passing means, in exact arithmetic:
///
/// - every piece is simple, counter-clockwise and not flat;
/// - every point inside the polygon, by the even-odd rule, lies in one piece, and no point outside
///   lies in any;
/// - no corner lies inside the edge of another piece;
/// - every vertex on the boundary is a corner, and so is each one-point ring that is not outside.
///
/// The polygon need not be valid, and nothing about it is taken on trust. The cost is
/// O(n log n) for n vertices and indices.
///
/// ```
/// use polysect_verify::{FaultKind, Polygon, tiling};
///
/// let square = Polygon::from_ring([[0, 0], [2, 0], [2, 2], [0, 2]]);
/// assert!(tiling(&square, &[[0, 1, 2], [0, 2, 3]]).is_ok());
/// // These two have the right total area.
/// assert!(tiling(&square, &[[0, 1, 2], [0, 1, 3]]).is_err());
/// assert_eq!(tiling(&square, &[[0, 1, 2]]).unwrap_err().kind, FaultKind::Gap);
/// ```
///
/// # Errors
///
/// The first [`Fault`] found. [`FaultKind::TJunction`] and [`FaultKind::DroppedVertex`] are
/// reported only if the pieces cover the right region.
pub fn tiling(polygon: &Polygon, mesh: &(impl Mesh + ?Sized)) -> Result<(), Fault> {
    let vertices = vertices(polygon, mesh)?;
    if let Some(&added) = mesh.added_vertices().first() {
        return Err(Fault::at(FaultKind::NewVertex, added));
    }
    check_each(&vertices, mesh, require_simple_and_counter_clockwise)?;

    let overlay = Overlay::new(&vertices).with_walls(polygon);
    let overlay = overlay.with(Winding::PIECE, mesh.index_lists());
    let is_corner = marks(&overlay, mesh.index_lists().flatten().copied());
    let is_steiner = marks(&overlay, steiner_points(polygon));
    let mut blemish = None;
    walk(&overlay, |visit| {
        for face in visit.faces {
            Fault::unless_covered(face.pieces, face.is_odd(), visit.point)?;
        }
        let is_needed = visit.is_on_wall || is_steiner[visit.place] && visit.before.is_odd();
        let kind = match is_corner[visit.place] {
            true => visit.is_inside_edge.then_some(FaultKind::TJunction),
            false => is_needed.then_some(FaultKind::DroppedVertex),
        };
        blemish = blemish.or(kind.map(|kind| Fault::at(kind, visit.point)));
        Ok(())
    })?;
    blemish.map_or(Ok(()), Err)
}

/// Checks a decomposition by diagonals, whether or not its polygon had to be repaired.
///
/// Without a repair this is [`tiling`]. After one, it is [`tiling_within_rounding`] under `rule`
/// and an exact proof that the pieces neither overlap nor form a T-junction. So it is for a region,
/// whose members may cross with no repair.
///
/// # Errors
///
/// The first [`Fault`] found.
pub fn decomposition(
    polygon: &Polygon,
    mesh: &(impl Mesh + ?Sized),
    rule: FillRule,
) -> Result<(), Fault> {
    if !mesh.is_repaired() && !polygon.is_region() {
        tiling(polygon, mesh)?;
        // Where the rules differ, a result that claims to need no repair has followed the wrong one.
        let may_differ = rule == FillRule::Subtract && polygon.ring_count() > 1;
        return if may_differ { tiling_within_rounding(polygon, mesh, rule) } else { Ok(()) };
    }
    tiling_within_rounding(polygon, mesh, rule)?;

    let overlay = Overlay::new(&vertices(polygon, mesh)?).with(Winding::PIECE, mesh.index_lists());
    let is_corner = marks(&overlay, mesh.index_lists().flatten().copied());
    walk(&overlay, |visit| {
        if visit.faces.iter().any(|face| face.pieces > 1) {
            Err(Fault::at(FaultKind::Overlap, visit.point))
        } else if visit.is_inside_edge && is_corner[visit.place] {
            Err(Fault::at(FaultKind::TJunction, visit.point))
        } else {
            Ok(())
        }
    })
}

/// For each place, whether one of the vertices lies there.
fn marks(overlay: &Overlay, indices: impl Iterator<Item = u32>) -> Vec<bool> {
    let mut marks = vec![false; overlay.places.len()];
    for index in indices {
        marks[overlay.place_of(index) as usize] = true;
    }
    marks
}

fn steiner_points(polygon: &Polygon) -> impl Iterator<Item = u32> {
    polygon.rings().zip(polygon.ring_ranges()).filter_map(|(ring, range)| {
        let first = ring.first()?;
        ring.iter().all(|point| point == first).then_some(range.start as u32)
    })
}
