//! Edge flips that fatten triangles, towards the Delaunay triangulation.

use polysect_dcel::{Flipper, HalfEdgeId};
use polysect_predicates::turn;

use crate::faces::Faces;
use crate::geometry::sine_and_cosine;

/// Reaching the Delaunay triangulation can take quadratically many flips, and nothing depends on
/// reaching it.
const FLIPS_PER_EDGE: usize = 8;

/// How far, in the sum of their cotangents, the angles opposite an edge must exceed 180° for a
/// flip to be worth its cost. Two equal angles must be over 97°.
const MARGIN: f64 = 0.25;

pub(crate) fn fatten_all(flipper: &mut Flipper<HalfEdgeId>, faces: &mut Faces) {
    faces.list_diagonals(&mut flipper.suspects);
    fatten(flipper, faces);
}

/// Lawson's flips, spreading from the suspects. All faces must be triangles.
pub(crate) fn fatten(flipper: &mut Flipper<HalfEdgeId>, faces: &mut Faces) {
    let mut budget = FLIPS_PER_EDGE * flipper.suspects.len();
    let (subdivision, points) = faces.split_borrow();
    flipper.flip_all(subdivision, &mut budget, |_, _, corners| {
        let [a, b, c, d] = corners.map(|vertex| points[vertex.index()]);
        let ([sin_c, cos_c], [sin_d, cos_d]) = (sine_and_cosine(b, c, a), sine_and_cosine(a, d, b));
        // Whether a flip pays is a rough guess; whether it is valid is exact.
        let pays = cos_d * sin_c + cos_c * sin_d < -MARGIN * sin_d * sin_c;
        pays && turn(c, a, d) > 0.0 && turn(d, b, c) > 0.0
    });
}
