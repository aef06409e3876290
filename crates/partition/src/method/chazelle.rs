//! Chazelle's Theorem 7: cut until few notches are left in each part, then resolve those.
//!
//! The edge into a notch is extended to the first edge in its way. The corner in sight that is
//! nearest that ray on its left resolves the notch if it lies in the notch's cone. If not, the cone
//! sees only the one edge, and the nearest corner on the right takes a second diagonal.
//!
//! ```text
//!      q --------------- p
//!        b .     :     . a
//!            .   :   .
//!              . v .
//!               /|
//!              / | <- the edge into the notch
//! ```

use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::{FillRule, HalfEdgeId, Pieces, Point, Polygon};
use polysect_polycut::{self as polycut, CutMethod, HierarchyOptions, Weights, hierarchy_with};
use polysect_predicates::{dot, turn};

use crate::Error;
use crate::faces::{Faces, NONE};
use crate::geometry::{is_convex, opens_towards};

/// Cuts recursively, with the notches as weights, until each part has fewer than seven.
pub(crate) fn cut_at_notches(polygon: &Polygon, repair: Option<FillRule>) -> Result<Pieces, Error> {
    let options = HierarchyOptions::default()
        .with_method(CutMethod::Chazelle)
        .with_weights(Weights::Reflex)
        .with_repair(repair);
    match hierarchy_with(polygon, &options) {
        Ok(hierarchy) => Ok(hierarchy.into_leaves()),
        Err(polycut::Error::Polygon(fault)) => Err(fault.into()),
        Err(polycut::Error::Holes { position, .. }) => Err(Error::Holes { position }),
        Err(other) => unreachable!("only a single cut, a split or given weights fail so: {other}"),
    }
}

/// [`cut_at_notches`] for a polygon whose holes all touch its shell, given its triangles.
///
/// The interior is a disc, but its outline comes twice to each point where rings touch, and the
/// cutting theorem speaks of simple rings. So a few diagonals part it into simple rings first.
pub(crate) fn cut_touching_at_notches(faces: &mut Faces) -> Result<Pieces, Error> {
    // Each face takes in every triangle that brings it a vertex which it does not have yet.
    let (mut last_face, mut is_taken) =
        (vec![NONE; faces.points().len()], vec![false; faces.half_edges().len()]);
    let (mut parts, mut frontier) = (Pieces::new(), Vec::new());
    for face in 0..faces.loaded_corners().len() as u32 {
        let mut start = faces.loaded_corners()[face as usize];
        if is_taken[start.index()] {
            continue;
        }
        frontier.extend(faces.cycle(start));
        for &edge in &frontier {
            (is_taken[edge.index()], last_face[faces.origin(edge).index()]) = (true, face);
        }
        while let Some(edge) = frontier.pop() {
            let Some(entry) = faces.across(edge).filter(|entry| !is_taken[entry.index()]) else {
                continue;
            };
            let sides = [faces.next(entry), faces.previous(entry)];
            if core::mem::replace(&mut last_face[faces.origin(sides[1]).index()], face) != face {
                [entry, sides[0], sides[1]].iter().for_each(|side| is_taken[side.index()] = true);
                frontier.extend(sides);
                faces.remove_diagonal(edge);
                start = sides[0];
            }
        }
        let ring: Vec<u32> = faces.cycle(start).map(|edge| faces.origin(edge).0).collect();
        let simple = Polygon::from_ring(faces.cycle(start).map(|edge| faces.tail(edge)));
        for part in &cut_at_notches(&simple, None)? {
            parts.push(part.iter().map(|&vertex| ring[vertex as usize]));
        }
    }
    Ok(parts)
}

/// Makes all faces convex, with at most two diagonals for each reflex corner, each found in time
/// linear in its face.
pub(crate) fn resolve_notches(faces: &mut Faces) -> Result<(), Error> {
    let mut added = faces.half_edges().len();
    for corner in 0..faces.loaded_corners().len() {
        resolve(faces, faces.loaded_corners()[corner])?;
    }
    // A diagonal that ends at a notch can hand the reflex angle to one of its own halves.
    while added < faces.half_edges().len() {
        resolve(faces, HalfEdgeId(added as u32))?;
        added += 1;
    }
    Ok(())
}

/// Makes one corner convex. The ray starts into a bounded face, so it must leave through an edge;
/// there is an error only if the face is not a closed counter-clockwise ring.
#[inline]
fn resolve(faces: &mut Faces, notch: HalfEdgeId) -> Result<(), Error> {
    let [from, apex, to] = faces.corner(notch);
    if is_convex(from, apex, to) {
        return Ok(());
    }
    let is_left = |point: Point| turn(from, apex, point) >= 0.0;
    let hit = faces
        .cycle(notch)
        .filter(|&edge| !is_left(faces.tail(edge)) && is_left(faces.head(edge)))
        .filter(|&edge| turn(faces.tail(edge), faces.head(edge), apex) > 0.0)
        .reduce(|nearest, edge| if hides(faces, nearest, edge) { nearest } else { edge })
        .ok_or(Error::Unresolved { position: apex })?;

    // Starting from an end of the edge that is hit, closes in on the ray.
    let nearest_in_angle = |end: HalfEdgeId, sign: f64| {
        faces.cycle(notch).fold(end, |best, corner| {
            let (point, rival) = (faces.tail(corner), faces.tail(best));
            let outward = sign * turn(apex, rival, point);
            let is_better = is_left(point) == (sign > 0.0)
                && (outward < 0.0 || (outward == 0.0 && dot(apex, point, point, rival) > 0.0))
                && turn(faces.tail(hit), faces.head(hit), point) > 0.0
                && opens_towards(faces.corner(corner), apex);
            if is_better { corner } else { best }
        })
    };
    let left = nearest_in_angle(faces.next(hit), 1.0);
    let right = (!is_convex(faces.tail(left), apex, to)).then(|| nearest_in_angle(hit, -1.0));
    for end in core::iter::once(left).chain(right) {
        faces.insert_diagonal(notch, end);
    }
    Ok(())
}

/// Of two edges that a ray crosses from their left, whether it crosses `edge` first.
fn hides(faces: &Faces, edge: HalfEdgeId, other: HalfEdgeId) -> bool {
    let sides = |line: HalfEdgeId, ends: HalfEdgeId| {
        [faces.tail(ends), faces.head(ends)]
            .map(|end| turn(faces.tail(line), faces.head(line), end))
    };
    sides(edge, other).iter().all(|&side| side <= 0.0)
        || sides(other, edge).iter().all(|&side| side >= 0.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ray_that_hits_nothing_is_an_error() {
        let clockwise = Polygon::from_ring([[0, 0], [0, 1], [1, 0]]);
        let mut faces = Faces::default();
        faces.load_parts(&clockwise, &Pieces::from_iter([[0, 1, 2]]));
        let position = Point::new(0.0, 0.0);
        assert_eq!(resolve_notches(&mut faces), Err(Error::Unresolved { position }));
    }
}
