//! The constrained Delaunay triangulation without flips.
//!
//! At first every diagonal counts as a constraint, which makes any triangulation constrained Delaunay.
//! Then the diagonals are released one by one. Only edges that cross the released one can be new,
//! and they are found in order along it, as in the merge step of divide and conquer:
//!
//! ```text
//!         p ---- p'          The next triangle stands on pq. Its apex is a neighbour of p or of q,
//!       / |                  whichever gives the smaller circle. Old edges that are in the way of
//!     a - | - - - - - b      such a circle are deleted on the way.
//!       \ |
//!         q ---- q'
//! ```
//!
//! A release costs time in proportion to the edges that it changes. In random order the releases
//! are a randomised insertion of segments run backwards, which changes O(n log² n) edges on average.

use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::{HalfEdgeId, Subdivision};
use polysect_predicates::{in_circle, turn};

use crate::{Point, Triangles};

pub(super) fn merge_all(points: &[Point], triangles: &mut Triangles) {
    // Only a caller's own triangles can fail to fit, and they have no Delaunay form then.
    let Ok(mesh) = Subdivision::from_triangles(triangles) else { return };
    let mut diagonals = Vec::new();
    mesh.list_diagonals(&mut diagonals);
    // Drawn as `u32`, so that the order is the same for every width of `usize`.
    let mut random = fastrand::Rng::with_seed(0);
    for last in 1..diagonals.len() {
        diagonals.swap(last, random.u32(..=last as u32) as usize);
    }
    let is_fixed = vec![true; mesh.half_edges().len() / 2];
    let mut merger = Merger { points, mesh, is_fixed, spare: Vec::new() };
    diagonals.into_iter().for_each(|diagonal| merger.release(diagonal));

    let mesh = merger.mesh;
    let sides = mesh.half_edges().map(|edge| [edge, mesh.next(edge), mesh.previous(edge)]);
    let firsts = sides.filter(|&[ab, bc, ca]| mesh.is_inside(ab) && ab < bc.min(ca));
    triangles.raw_triangles().clear();
    triangles.raw_triangles().extend(firsts.map(|sides| sides.map(|side| mesh.origin(side).0)));
}

struct Merger<'a> {
    points: &'a [Point],
    mesh: Subdivision,
    /// For each edge, whether it is on the boundary or has not been released.
    is_fixed: Vec<bool>,
    /// Deleted edges. A triangulation has the most edges possible, so one is here when needed.
    spare: Vec<HalfEdgeId>,
}

impl Merger<'_> {
    /// Frees the diagonal ab, and makes the mesh Delaunay again.
    fn release(&mut self, ab: HalfEdgeId) {
        self.is_fixed[ab.index() / 2] = false;
        let ([a, b], ba) = (self.ends(ab), ab.twin());
        if !self.encloses([a, b, self.beyond(ba, a), self.beyond(ab, a)]) {
            return;
        }
        let mut base = self.open_at_origin(ab);
        while let Some(next) = base.and_then(|base| self.advance(base)) {
            base = Some(next);
        }
    }

    /// Deletes ab and the other edges at a that must go, and closes the first triangle, aqp.
    fn open_at_origin(&mut self, ab: HalfEdgeId) -> Option<HalfEdgeId> {
        let (mut pa, mut aq) = (self.mesh.previous(ab), self.mesh.next(ab.twin()));
        self.delete(ab);
        loop {
            let ([p, a], [_, q]) = (self.ends(pa), self.ends(aq));
            let must_go =
                |edge| !self.is_fixed(edge) && self.encloses([a, q, p, self.beyond(edge, a)]);
            if must_go(pa) {
                self.delete(pa);
                pa = self.mesh.previous(aq);
            } else if must_go(aq) {
                self.delete(aq);
                aq = self.mesh.next(pa);
            } else {
                return self.close_triangle(pa, aq);
            }
        }
    }

    /// Builds the triangle on pq, and returns its far side unless that was the last.
    fn advance(&mut self, pq: HalfEdgeId) -> Option<HalfEdgeId> {
        let [p, q] = self.ends(pq);
        while self.is_in_the_way(self.mesh.previous(pq), p, [p, q]) {
            self.delete(self.mesh.previous(pq));
        }
        while self.is_in_the_way(self.mesh.next(pq), q, [p, q]) {
            self.delete(self.mesh.next(pq));
        }
        let (upper, lower) = (self.mesh.previous(pq), self.mesh.next(pq));
        if self.mesh.next(lower) == upper {
            return None;
        }
        let (after_p, after_q) = (self.mesh.origin(upper).0, self.mesh.target(lower).0);
        let takes_lower = self.turn([p, q, after_p]) <= 0.0
            || (self.turn([p, q, after_q]) > 0.0 && self.encloses([p, q, after_p, after_q]));
        if takes_lower { self.close_triangle(pq, lower) } else { self.close_triangle(upper, pq) }
    }

    /// Whether the circle through p, q and the far end of an edge at `pivot`, which is one of
    /// them, holds the pivot's next neighbour. Then no Delaunay triangulation has that edge.
    fn is_in_the_way(&self, edge: HalfEdgeId, pivot: u32, [p, q]: [u32; 2]) -> bool {
        if self.is_fixed(edge) {
            return false;
        }
        let [from, to] = self.ends(edge);
        let (end, beyond) = (if from == pivot { to } else { from }, self.beyond(edge, pivot));
        self.turn([p, q, end]) > 0.0
            && self.turn([p, q, beyond]) > 0.0
            && self.encloses([p, q, end, beyond])
    }

    /// The neighbour of `pivot` that comes next on the far side of a half-edge at it.
    fn beyond(&self, edge: HalfEdgeId, pivot: u32) -> u32 {
        if self.mesh.origin(edge).0 == pivot {
            self.mesh.target(self.mesh.next(edge.twin())).0
        } else {
            self.mesh.origin(self.mesh.previous(edge.twin())).0
        }
    }

    /// Whether the last vertex lies inside the circle through the first three, counter-clockwise.
    ///
    /// Of four vertices on one circle, the one with the greatest index counts as lying just outside
    /// the circle of the others. So there are no ties, and just one Delaunay triangulation.
    fn encloses(&self, vertices @ [a, b, c, d]: [u32; 4]) -> bool {
        let depth = in_circle(self.point(a), self.point(b), self.point(c), self.point(d));
        if depth != 0.0 {
            return depth > 0.0;
        }
        match (0..4).max_by_key(|&place| vertices[place]) {
            _ if [a, b, c].contains(&d) => false,
            Some(0) => self.turn([d, b, c]) > 0.0,
            Some(1) => self.turn([a, d, c]) > 0.0,
            Some(2) => self.turn([a, b, d]) > 0.0,
            _ => false,
        }
    }

    /// Adds the third side to two consecutive half-edges, and returns its outer half.
    fn close_triangle(&mut self, first: HalfEdgeId, second: HalfEdgeId) -> Option<HalfEdgeId> {
        let inner = self.spare.pop()?;
        self.mesh.restore_diagonal(inner, self.mesh.next(second), first);
        Some(inner.twin())
    }

    fn delete(&mut self, edge: HalfEdgeId) {
        self.mesh.remove_diagonal(edge);
        self.spare.push(edge);
    }

    fn is_fixed(&self, edge: HalfEdgeId) -> bool {
        self.is_fixed[edge.index() / 2]
    }

    fn ends(&self, edge: HalfEdgeId) -> [u32; 2] {
        [self.mesh.origin(edge).0, self.mesh.target(edge).0]
    }

    fn turn(&self, [a, b, c]: [u32; 3]) -> f64 {
        turn(self.point(a), self.point(b), self.point(c))
    }

    fn point(&self, vertex: u32) -> Point {
        self.points[vertex as usize]
    }
}

#[cfg(test)]
mod tests {
    use polysect_shapes::strategies::{config, grid_rings, valid};
    use polysect_verify::{decomposition, delaunay};
    use proptest::prelude::*;

    use super::*;
    use crate::{FillRule, Polygon, TriangulateOptions, triangulate_with};

    /// A square with lone points, so that diagonals have the same region on both sides.
    fn sprinkled() -> impl Strategy<Value = Polygon> {
        prop::collection::vec([1..9, 1..9], 1..40).prop_map(|points: Vec<[i32; 2]>| {
            let square = vec![[0, 0], [9, 0], [9, 9], [0, 9]];
            Polygon::from_rings([square].into_iter().chain(points.into_iter().map(|p| vec![p])))
        })
    }

    proptest! {
        #![proptest_config(config(1000))]

        // Small polygons never use up the budget for flips, so no public call would get here.
        #[test]
        fn merging_alone_reaches_delaunay(polygon in prop_oneof![valid(100), grid_rings(), sprinkled()]) {
            let options = TriangulateOptions::default().with_repair(FillRule::EvenOdd);
            let mut triangles = triangulate_with(&polygon, &options).unwrap();
            merge_all(&triangles.vertices(&polygon), &mut triangles);
            prop_assert_eq!(decomposition(&polygon, &triangles, FillRule::EvenOdd), Ok(()));
            prop_assert_eq!(delaunay(&polygon, &triangles), Ok(()));
        }
    }
}
