//! Edge flips that fatten triangles, towards the Delaunay triangulation.

use polysect_dcel::{Flipper, HalfEdgeId, VertexId};
use polysect_predicates::turn;

use crate::corners::Corners;

/// Reaching the Delaunay triangulation can take quadratically many flips, and nothing depends on
/// reaching it.
const FLIPS_PER_EDGE: usize = 8;

/// How far, in the sum of their cotangents, the angles opposite an edge must exceed 180° for a
/// flip to be worth its cost. Two equal angles must be over 97°.
const MARGIN: f64 = 0.25;

pub(crate) fn fatten_all(flipper: &mut Flipper<HalfEdgeId>, faces: &mut impl Corners) {
    faces.list_diagonals(&mut flipper.suspects);
    fatten(flipper, faces);
}

/// Lawson's flips, spreading from the suspects. All faces must be triangles.
pub(crate) fn fatten(flipper: &mut Flipper<HalfEdgeId>, faces: &mut impl Corners) {
    let mut budget = FLIPS_PER_EDGE * flipper.suspects.len();
    flipper.flip_all(
        faces,
        &mut budget,
        #[inline(always)]
        |faces, _, corners| pays(faces, corners),
    );
}

/// Whether to flip the diagonal ab, which has c on its left and d on its right.
#[inline(always)]
fn pays(faces: &impl Corners, [a, b, c, d]: [VertexId; 4]) -> bool {
    let [a, b, c, d] = [faces.point(a), faces.point(b), faces.point(c), faces.point(d)];
    // Each sine and cosine is multiplied by the lengths of its angle's sides.
    let (ca, cb, da, db) = (a - c, b - c, a - d, b - d);
    let ([sin_c, cos_c], [sin_d, cos_d]) = ([ca.cross(cb), ca.dot(cb)], [db.cross(da), db.dot(da)]);
    // Whether a flip pays is a rough guess; whether it is valid is exact.
    let pays = sin_c * (cos_d + MARGIN * sin_d) + cos_c * sin_d < 0.0;
    pays && (turn(a, d, c) > 0.0) & (turn(d, b, c) > 0.0)
}
