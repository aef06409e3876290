//! Checks the angles and areas of a refined mesh.
//!
//! That the triangles tile the polygon is for [`tiling_within_rounding`](crate::tiling_within_rounding).

use alloc::vec::Vec;

use polysect_dcel::{BoxTree, Polygon, Triangles};
use polysect_predicates::{Bounds, Line, Point, turn};

/// The relative slack on angles and areas, far above the rounding of the few operations here.
const SLACK: f64 = 1e-9;
/// A vertex this many steps of the floating-point grid from an edge is on it. That allows for
/// neighbours that were merged because they agree to 13 digits.
const ROUNDING_STEPS: f64 = 1024.0;

/// A triangle that falls short.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum QualityFault {
    /// The triangle with this number names no vertex, or is flat or clockwise.
    #[error("triangle {0} is not counter-clockwise on vertices of the mesh")]
    Unsound(usize),
    /// The triangle at this corner is too large.
    #[error("a triangle at {0} is over the greatest area")]
    TooLarge(Point),
    /// The triangle at this corner is thin, and in no sharp corner of the input.
    #[error("a triangle at {0} is under the least angle, and in no sharp corner")]
    Thin(Point),
}

/// Counts the triangles under `min_angle` degrees, all of which must lie in sharp corners.
///
/// The shortest edge of each must run between two edges of the polygon or `lines` that meet at
/// under 60°. No triangle may be over `max_area`. O(n), and O(log n) more for each thin triangle.
///
/// # Errors
/// The first triangle at fault.
pub fn angles_and_areas(
    polygon: &Polygon,
    lines: &[[Point; 2]],
    triangles: &Triangles,
    min_angle: f64,
    max_area: f64,
) -> Result<usize, QualityFault> {
    let ring_edges = polygon.rings().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    let edges = ring_edges.map(|(&a, &b)| [a, b]).chain(lines.iter().copied());
    let edges: Vec<Line> = edges.filter(|[a, b]| a != b).map(|[a, b]| Line::new(a, b)).collect();
    let tree = BoxTree::new(edges.iter().map(|edge| {
        let (Bounds { min, max }, margin) = (edge.bounds(), Point::new(1.0, 1.0) * doubt(*edge));
        Bounds::of([min - margin, max + margin])
    }));
    let edges_at = |point: Point| {
        tree.meeting(Bounds::of([point]))
            .map(|at| edges[at])
            .filter(move |&edge| is_on(edge, point))
    };

    let (vertices, mut thin_count) = (triangles.vertices(polygon), 0);
    for (number, corners) in triangles.iter().enumerate() {
        let corner = |index: u32| vertices.get(index as usize).copied().filter(|p| p.is_in_range());
        let (a, b, c) = match corners.map(corner) {
            [Some(a), Some(b), Some(c)] if turn(a, b, c) > 0.0 => (a, b, c),
            _ => return Err(QualityFault::Unsound(number)),
        };
        if turn(a, b, c) / 2.0 > max_area * (1.0 + SLACK) {
            return Err(QualityFault::TooLarge(a));
        }
        let sides = [[a, b, c], [b, c, a], [c, a, b]];
        let angle =
            |[p, q, apex]: [Point; 3]| libm::atan2(turn(p, q, apex), (p - apex).dot(q - apex));
        if sides.iter().any(|&side| angle(side).to_degrees() < min_angle * (1.0 - SLACK)) {
            let least = a.distance(b).min(b.distance(c)).min(c.distance(a));
            let mut shortest =
                sides.iter().filter(|[p, q, _]| p.distance(*q) <= least * (1.0 + SLACK));
            let spans = |&[p, q, _]: &[Point; 3]| {
                edges_at(p).any(|one| edges_at(q).any(|other| meet_sharply(one, other)))
            };
            if !shortest.any(spans) {
                return Err(QualityFault::Thin(a));
            }
            thin_count += 1;
        }
    }
    Ok(thin_count)
}

/// How far off an edge its points may lie. An edge of a few rounding steps still has two ends.
fn doubt(edge: Line) -> f64 {
    let rounding = ROUNDING_STEPS * edge.from.resolution().max(edge.to.resolution());
    rounding.min(edge.vector().length() / 4.0)
}

fn is_on(edge: Line, point: Point) -> bool {
    edge.nearest(point).distance(point) <= doubt(edge)
}

/// Whether two edges meet, and a part of one leaves that point at under 60° to a part of the other.
fn meet_sharply(one: Line, other: Line) -> bool {
    let straddles =
        |a: Line, b: Line| a.side(b.from) == a.side(b.to).reverse() && a.cross(b) != 0.0;
    let crossing = (straddles(one, other) && straddles(other, one)).then(|| one.crossing(other));
    let ends = [one.from, one.to, other.from, other.to].into_iter();
    let mut tips = ends.filter(|&end| is_on(one, end) && is_on(other, end)).chain(crossing);
    let is_sharp = |tip: Point| {
        let arms = |edge: Line| {
            [edge.from - tip, edge.to - tip]
                .into_iter()
                .filter(move |arm| arm.length() > doubt(edge))
        };
        arms(one).any(|a| arms(other).any(|b| a.dot(b) > (0.5 - SLACK) * a.length() * b.length()))
    };
    one != other && tips.any(is_sharp)
}

#[test]
fn a_sharp_corner_counts_at_the_least_magnitudes() {
    let sliver = Polygon::from_ring([[0.0, 0.0], [8e-50, 0.0], [4e-49, 3e-49]]);
    let mut mesh = Triangles::default();
    mesh.raw_triangles().push([0, 1, 2]);
    assert_eq!(angles_and_areas(&sliver, &[], &mesh, 20.0, f64::INFINITY), Ok(1));
}
