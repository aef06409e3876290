//! A scene from the caller's own triangles, which are checked first.

use alloc::vec::Vec;

use polysect_dcel::SideId;
use polysect_predicates::{Line, turn};
use polysect_repair::outline;
use polysect_triangulate::Locator;

use super::{EAST, Scene, fault_position};
use crate::{Error, Point, Polygon, Triangles};

impl Scene {
    /// Prepares a polygon on any triangulation of it, such as a navigation mesh.
    ///
    /// The triangles keep their numbers and are not flipped. They may wind either way, use any
    /// index of a repeated point, and have [`Triangles::new_vertices`]. Answers are those of
    /// [`Self::new`], but long thin triangles make them slower. The checks and the point location
    /// take O(n log n) time.
    ///
    /// ```
    /// use polysect_visibility::{Polygon, Scene};
    ///
    /// let dart = Polygon::from_ring([[0, 0], [4, 3], [8, 0], [4, 9]]);
    /// let scene = Scene::from_triangles(&dart, [[0, 1, 3], [1, 2, 3]].into_iter().collect())?;
    /// assert_eq!(scene.path([0, 0], [8, 0])?.length(), 10.0);
    /// # Ok::<(), polysect_visibility::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::BadTriangle`] for a triangle that is flat or names a missing vertex,
    /// [`Error::NotATriangulation`] unless they fill just the polygon, edge to edge, and
    /// [`Error::Polygon`] if the polygon is invalid.
    pub fn from_triangles(polygon: &Polygon, mut triangles: Triangles) -> Result<Self, Error> {
        let outline = outline(polygon, None)?;
        normalise(&triangles.vertices(polygon), triangles.raw_triangles())?;
        let locator = Locator::from_triangles(polygon, &triangles)
            .map_err(|error| Error::NotATriangulation(fault_position(error)))?;
        let scene = Self::assemble(polygon, triangles, locator);

        // Triangles that do not overlap fill the polygon just if they have its boundary.
        let wall = |side: SideId| scene.mesh.line(side).reversed();
        let edges = super::edges(&outline).chain(scene.mesh.topology.boundary().map(wall));
        loose_end(edges).map_or(Ok(scene), |position| Err(Error::NotATriangulation(position)))
    }
}

/// Winds each triangle counter-clockwise, and gives each place its first index.
fn normalise(vertices: &[Point], triangles: &mut [[u32; 3]]) -> Result<(), Error> {
    let mut order: Vec<(u128, u32)> = vertices.iter().map(|p| p.sweep_key()).zip(0..).collect();
    order.sort_unstable();
    let mut firsts = alloc::vec![0; vertices.len()];
    for equal in order.chunk_by(|a, b| a.0 == b.0) {
        equal.iter().for_each(|&(_, vertex)| firsts[vertex as usize] = equal[0].1);
    }
    for (corners, triangle) in triangles.iter_mut().zip(0..) {
        let bad = Error::BadTriangle { triangle, corners: *corners };
        let [Some(&a), Some(&b), Some(&c)] =
            corners.map(|vertex| vertices.get(vertex as usize).filter(|point| point.is_in_range()))
        else {
            return Err(bad);
        };
        *corners = corners.map(|vertex| firsts[vertex as usize]);
        match turn(a, b, c) {
            0.0 => return Err(bad),
            ..0.0 => corners.swap(1, 2),
            _ => {}
        }
    }
    Ok(())
}

/// A point at which directed segments fail to cancel each other, however they are subdivided.
///
/// They cancel if, at each point and along each line through it, as many arrive as leave.
fn loose_end(edges: impl Iterator<Item = Line>) -> Option<Point> {
    let mut ends = Vec::new();
    for edge in edges {
        let upwards = if edge.from.precedes(edge.to) { edge } else { edge.reversed() };
        ends.extend([(edge.from, upwards, 1), (edge.to, upwards, -1)]);
    }
    let order = |a: &(Point, Line, i32), b: &(Point, Line, i32)| {
        a.0.sweep_cmp(b.0).then_with(|| EAST.angle_cmp(a.1, b.1))
    };
    ends.sort_unstable_by(order);
    let mut groups = ends.chunk_by(|a, b| order(a, b).is_eq());
    groups.find(|group| group.iter().map(|end| end.2).sum::<i32>() != 0).map(|group| group[0].0)
}
