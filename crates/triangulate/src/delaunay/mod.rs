//! Constrained Delaunay triangulations.
//!
//! Flipping edges is the fastest way on nearly every real polygon, but some triangulations are
//! Θ(n²) flips from the goal in any order. So the flips get a linear budget, and if that runs out
//! a method that rebuilds whole strips takes over.

mod flips;
mod merges;

use alloc::vec::Vec;

use polysect_predicates::turn;

use self::flips::Flips;
use crate::{Error, Locator, Point, Polygon, Triangles};

/// How many flips a triangle may cost, on average, before merging is the cheaper way.
const FLIPS_PER_TRIANGLE: usize = 16;

/// Changes the diagonals of a triangulation so that it becomes constrained Delaunay.
///
/// Afterwards no triangle's circumcircle holds a vertex that can be seen from inside the triangle.
/// Among all triangulations on these vertices and boundary, that gives the greatest least angle. The
/// in-circle tests are exact. The boundary, the vertices and the number of triangles stay the same.
///
/// The cost is O(n) flips, and if those do not suffice, expected O(n log² n) more steps. The order
/// of those is random, from a fixed seed, so the result is always the same.
///
/// The triangles must not overlap. If one has a corner that is missing or out of range, or is not
/// counter-clockwise, they are no triangulation of this polygon, and all are left as they are.
/// [`try_make_delaunay`] tells of both faults.
///
/// ```
/// use polysect_triangulate::{Polygon, Triangles, make_delaunay};
///
/// let kite = Polygon::from_ring([[0, 0], [5, -1], [10, 0], [5, 1]]);
/// let mut triangles = Triangles::from_iter([[0, 1, 2], [0, 2, 3]]);
/// make_delaunay(&kite, &mut triangles);
/// assert!(triangles.iter().all(|corners| corners.contains(&1) && corners.contains(&3)));
/// ```
pub fn make_delaunay(polygon: &Polygon, triangles: &mut Triangles) {
    let point = |vertex: u32| match (vertex as usize).checked_sub(polygon.points().len()) {
        None => Some(polygon.points()[vertex as usize]),
        Some(new) => triangles.new_vertices().get(new).copied(),
    };
    let is_sound = |corners: [u32; 3]| {
        let corners = corners.map(|corner| point(corner).filter(|point| point.is_in_range()));
        matches!(corners, [Some(a), Some(b), Some(c)] if turn(a, b, c) > 0.0)
    };
    if triangles.iter().all(is_sound) {
        Delaunay::default().run(polygon, triangles);
    }
}

/// [`make_delaunay`] for triangles from elsewhere. It checks them first, in O(n log n).
///
/// ```
/// use polysect_triangulate::{Polygon, Triangles, try_make_delaunay};
///
/// let kite = Polygon::from_ring([[0, 0], [5, -1], [10, 0], [5, 1]]);
/// let mut stray = Triangles::from_iter([[0, 1, 2], [0, 2, 9]]);
/// assert_eq!(try_make_delaunay(&kite, &mut stray).unwrap_err().name(), "bad-vertex");
/// ```
///
/// # Errors
/// [`Error::BadVertex`] if a corner is missing or out of range. [`Error::NotEdgeToEdge`] if
/// triangles overlap, or one is flat or clockwise. The triangles are then left as they are.
pub fn try_make_delaunay(polygon: &Polygon, triangles: &mut Triangles) -> Result<(), Error> {
    Locator::from_triangles(polygon, triangles)?;
    let points = triangles.vertices(polygon);
    let mut corners = triangles.iter().map(|corners| corners.map(|at| points[at as usize]));
    if let Some([position, ..]) = corners.find(|&[a, b, c]| turn(a, b, c) <= 0.0) {
        return Err(Error::NotEdgeToEdge { position });
    }
    drop(corners);
    Delaunay::default().run(polygon, triangles);
    Ok(())
}

/// The memory that [`make_delaunay`] works in.
#[derive(Clone, Debug, Default)]
pub(crate) struct Delaunay {
    points: Vec<Point>,
    flips: Flips,
}

impl Delaunay {
    pub(crate) fn run(&mut self, polygon: &Polygon, triangles: &mut Triangles) {
        if triangles.len() < 2 {
            return;
        }
        let mut points = polygon.points();
        if !triangles.new_vertices().is_empty() {
            self.points.clear();
            self.points.extend(points.iter().chain(triangles.new_vertices()));
            points = &self.points;
        }
        let budget = FLIPS_PER_TRIANGLE * triangles.len();
        if !self.flips.run(points, triangles, budget) {
            merges::merge_all(points, triangles);
        }
    }
}
