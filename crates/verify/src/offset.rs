//! Checks of an offset, by distances alone.
//!
//! Given that one of the polygon and its offset holds the other, the offset is right if their
//! boundaries [keep apart](Distances::keep_apart), and the band between them lies
//! [within reach](Distances::cover) of the polygon's boundary. Both checks are complete, to within
//! rounding.

use alloc::vec::Vec;

use polysect_dcel::{BoxTree, Polygon};
use polysect_predicates::{Line, Point};

/// As for [`tiling_within_rounding`](crate::tiling_within_rounding): up to 64 units in the last
/// place.
const ROUNDING: f64 = 32.0;

/// A point of an offset that is too near to the polygon's boundary, or too far from it.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("the offset is {distance:?} from the boundary at {point}")]
#[non_exhaustive]
pub struct WrongDistance {
    /// Where.
    pub point: Point,
    /// The distance that was found.
    pub distance: f64,
}

/// The edges of some polygons, to measure distances from.
#[derive(Clone, Debug)]
pub struct Distances {
    edges: Vec<Line>,
    tree: BoxTree,
    rounding: f64,
}

impl Distances {
    /// Takes all rings of a polygon or region.
    pub fn new(polygon: &Polygon) -> Self {
        let ends = polygon.rings().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        let edges: Vec<Line> = ends.map(|(&from, &to)| Line::new(from, to)).collect();
        let resolution = edges.iter().map(|edge| edge.from.resolution()).fold(0.0, f64::max);
        let tree = BoxTree::new(edges.iter().map(|edge| edge.bounds()));
        Self { edges, tree, rounding: ROUNDING * resolution }
    }

    /// Checks that two boundaries that do not cross come no nearer than `least`.
    ///
    /// # Errors
    /// A vertex of one that is too near to the other.
    pub fn keep_apart(&self, other: &Self, least: f64) -> Result<(), WrongDistance> {
        let least = least - self.rounding.max(other.rounding);
        for (vertices, edges) in [(self, other), (other, self)] {
            for point in vertices.edges.iter().map(|edge| edge.from) {
                if let Some((_, distance)) = edges.nearest(point).filter(|found| found.1 < least) {
                    return Err(WrongDistance { point, distance });
                }
            }
        }
        Ok(())
    }

    /// Checks that no point of the triangles is further than `reach` from the boundary. A point
    /// that is further by up to `slack` may pass; the less slack, the more work.
    ///
    /// # Errors
    /// A point that is too far.
    pub fn cover(
        &self,
        triangles: impl IntoIterator<Item = [Point; 3]>,
        reach: f64,
        slack: f64,
    ) -> Result<(), WrongDistance> {
        let mut open: Vec<[Point; 3]> = triangles.into_iter().collect();
        while let Some(corners @ [a, b, c]) = open.pop() {
            let point = (a + b + c) / 3.0;
            let rounding = self.rounding.max(ROUNDING * point.resolution());
            let (edge, distance) = self.nearest(point).unwrap_or((Line::new(a, a), f64::INFINITY));
            if distance > reach + rounding {
                return Err(WrongDistance { point, distance });
            }
            // What lies within reach of one edge is convex. Else the longest side is halved.
            let passed = reach + slack + 2.0 * rounding;
            if corners.iter().any(|&corner| corner.distance(edge.nearest(corner)) > passed) {
                let length = |[a, b, _]: &[Point; 3]| a.distance(*b);
                let longer = |x, y| if length(&y) > length(&x) { y } else { x };
                let [a, b, c] = [[b, c, a], [c, a, b]].into_iter().fold(corners, longer);
                let middle = a.lerp(b, 0.5);
                open.extend([[a, middle, c], [middle, b, c]]);
            }
        }
        Ok(())
    }

    fn nearest(&self, point: Point) -> Option<(Line, f64)> {
        let distance = |edge: usize| point.distance(self.edges[edge].nearest(point));
        self.tree.nearest(point, distance).map(|(edge, distance)| (self.edges[edge], distance))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_corner_too_near_and_a_hole_left_out_are_found() {
        let square = |half: i32| [[-half, -half], [half, -half], [half, half], [-half, half]];
        let [inner, outer] = [4, 5].map(|half| Distances::new(&Polygon::from_ring(square(half))));
        assert_eq!(inner.keep_apart(&outer, 1.0), Ok(()));
        assert_eq!(inner.keep_apart(&outer, 1.001).unwrap_err().distance, 1.0);

        // The corners are on the boundary, and only the middle is 4 away.
        let [a, b, c, _] = square(4).map(Point::from);
        assert_eq!(inner.cover([[a, b, c]], 4.0, 0.001), Ok(()));
        assert!(inner.cover([[a, b, c]], 3.99, 0.001).unwrap_err().point.length() < 0.02);
    }
}
