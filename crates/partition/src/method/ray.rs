//! Follows a notch's bisector through the triangles, to find where a cut along it can end.

use alloc::vec::Vec;

use polysect_dcel::{HalfEdgeId, Point};
use polysect_predicates::turn;

use crate::faces::Faces;
use crate::geometry::{crossing, is_convex};

/// A cut that would pass a corner closer than this angle, in radians, ends at that corner rather
/// than leave an edge as short as a rounding error. Either end gives a valid partition.
const GRAZING: f64 = 1e-9;

pub(crate) struct Ray {
    /// The half-edge from the notch on whose left the ray starts.
    pub(crate) spoke: HalfEdgeId,
    /// The notch, between its neighbours on the boundary.
    notch: [Point; 3],
    /// A far point on the ray.
    aim: Point,
    /// The unit vector towards it.
    heading: Point,
}

/// The places at which a cut is known to be valid.
pub(crate) struct CutEnds {
    /// The boundary edge that the ray meets, and a point next to it there.
    pub(crate) landing: Option<(HalfEdgeId, Point)>,
    /// The corner nearest the ray in angle, and how many edges are crossed on the way to it.
    pub(crate) corner: Option<(HalfEdgeId, usize)>,
}

impl Ray {
    /// The bisector of the notch at the origin of a boundary edge, unless rounding sends it astray.
    pub(crate) fn bisector(faces: &Faces, edge: HalfEdgeId) -> Option<Self> {
        let notch = [faces.tail(faces.boundary_before(edge)), faces.tail(edge), faces.head(edge)];
        let [from, apex, to] = notch;
        let (a, b) = (direction(from, apex), direction(to, apex));
        // The sum of the edges' directions vanishes near 180°, that of their normals near 360°.
        let bisector = (a + b) + (a - b).turned_left();
        let reach = notch.iter().fold(0.0, |most, p| p.x.abs().max(p.y.abs()).max(most));
        let aim = (apex + bisector * reach).flushed();
        let spoke = faces.fan(edge).find(|&spoke| {
            turn(apex, aim, faces.head(spoke)) <= 0.0
                && turn(apex, aim, faces.tail(faces.previous(spoke))) > 0.0
        })?;
        Some(Self { spoke, notch, aim, heading: direction(apex, aim) })
    }

    /// Walks to the boundary, and lists the diagonals on the way in `crossed`.
    pub(crate) fn walk(&self, faces: &Faces, crossed: &mut Vec<HalfEdgeId>) -> CutEnds {
        let apex = self.notch[1];
        let mut edge = faces.next(self.spoke);
        // All that is strictly between these two, and short of `edge`, is in sight.
        let (mut right, mut left) = (faces.tail(edge), faces.head(edge));
        let (mut corner, mut least_angle) = (None, f64::INFINITY);
        let mut see = |seen: HalfEdgeId, crossings: usize| {
            let angle = self.angle_to(faces.tail(seen));
            if angle < least_angle && self.resolves(faces.tail(seen)) {
                (corner, least_angle) = (Some((seen, crossings)), angle);
            }
            least_angle < GRAZING
        };
        crossed.clear();
        let mut is_grazing = see(edge, 0) | see(faces.next(edge), 0);
        while !is_grazing && faces.is_diagonal(edge) {
            crossed.push(edge);
            let twin = edge.twin();
            let point = faces.tail(faces.previous(twin));
            let is_on_left = turn(apex, self.aim, point) > 0.0;
            if turn(apex, right, point) > 0.0 && turn(apex, left, point) < 0.0 {
                is_grazing = see(faces.previous(twin), crossed.len());
                *(if is_on_left { &mut left } else { &mut right }) = point;
            }
            edge = if is_on_left { faces.next(twin) } else { faces.previous(twin) };
        }
        let is_in_sight = |&point: &Point| {
            turn(apex, right, point) > 0.0 && turn(apex, left, point) < 0.0 && self.resolves(point)
        };
        let landing = if is_grazing { None } else { self.land(faces, edge).filter(is_in_sight) };
        CutEnds { landing: landing.map(|point| (edge, point)), corner }
    }

    /// Where the ray meets a boundary edge, rounded to a point in the edge's triangle.
    fn land(&self, faces: &Faces, edge: HalfEdgeId) -> Option<Point> {
        let (start, end, opposite) =
            (faces.tail(edge), faces.head(edge), faces.tail(faces.previous(edge)));
        let hit = crossing(start, end, self.notch[1], self.aim);
        // About an ulp of each coordinate, signed to lead to the edge's left.
        let step = |a: f64, b: f64, sign: f64| (a.abs().max(b.abs()) * f64::EPSILON).copysign(sign);
        let (x, y) = (step(start.x, end.x, start.y - end.y), step(start.y, end.y, end.x - start.x));
        [0.0, 0.25, 0.5, 1.0, 2.0, 4.0]
            .into_iter()
            .map(|steps| (hit + Point::new(x, y) * steps).flushed())
            .find(|&point| turn(start, end, point) >= 0.0)
            .filter(|&point| turn(end, opposite, point) > 0.0 && turn(opposite, start, point) > 0.0)
    }

    /// Whether a cut to `point` leaves both angles at the notch convex.
    fn resolves(&self, point: Point) -> bool {
        let [from, apex, to] = self.notch;
        is_convex(from, apex, point) && is_convex(point, apex, to)
    }

    /// The distance between unit vectors along the ray and towards `point`.
    fn angle_to(&self, point: Point) -> f64 {
        let gap = self.heading - direction(self.notch[1], point);
        gap.x.abs() + gap.y.abs()
    }
}

fn direction(from: Point, to: Point) -> Point {
    (to - from) / from.distance(to)
}
