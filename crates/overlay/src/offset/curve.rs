//! The raw offset curve of one ring. The ring has the growing side on its left.
//!
//! Each edge is shifted to the right. Were neighbours joined by arcs at all corners, the curve
//! would wind around a point once for each piece of the polygon in the disc about that point, less
//! once for each hole that lies wholly in the disc. Such holes vanish, and get no curve. So the
//! winding number is positive just where the disc meets the polygon. The joins keep that true:
//!
//! ```text
//!     outer corner          inner corner, long edges       inner corner, a short edge
//!
//!     ------+--.                     |  |                           |     |
//!               \           ---------X  |                   --------+--,  |
//!     ------v    +                      |                           | /   |
//!           |    |          ------------v                   --------'-----v
//! ```
//!
//! - At an outer corner the join lies outside the arc, which only adds area, within the tolerance.
//! - At an inner corner the shifted edges are cut where they cross, if that is in the nearer half
//!   of each. The loop that goes had two pieces in its disc, and is still wound around once.
//! - Otherwise a chord takes the place of the arc. That adds only points of the disc about v.

use alloc::vec::Vec;

use polysect_dcel::Bounds;
use polysect_predicates::turn;

use super::Gaps;
use crate::{Error, Join, OffsetOptions, Point};

/// The most vertices that arcs may add. Noding takes up to 200 bytes for each.
const MAX_ARC_VERTICES: f64 = 4e6;

/// Draws the curves of one offset.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tracer {
    /// Positive.
    distance: f64,
    join: Join,
    mitre_limit: f64,
    /// The tangent of half the greatest angle that one vertex of an arc turns through.
    half_step_tangent: f64,
    /// That whole angle.
    step: f64,
    arc_vertices: f64,
    gaps: Gaps,
    ring: Vec<Point>,
}

/// An edge as a unit vector and a length.
#[derive(Clone, Copy)]
struct Edge {
    along: Point,
    length: f64,
}

impl Edge {
    fn new(from: Point, to: Point) -> Self {
        let length = from.distance(to);
        Self { along: (to - from) / length, length }
    }

    /// One unit to the right of an end, and `ahead` along the edge.
    fn beside(self, ahead: f64) -> Point {
        self.along * ahead - self.along.turned_left()
    }
}

impl Tracer {
    pub(super) fn reset(&mut self, distance: f64, gaps: Gaps, options: &OffsetOptions) {
        // Two tangents meet at sqrt(1 + tangent²) times the radius. The cap keeps an edge of an
        // arc, and so the mouth of a filled pocket, no longer than the distance.
        let share = options.tolerance_for(distance) / distance;
        self.half_step_tangent = libm::sqrt(share * (2.0 + share)).min(0.5);
        self.step = 2.0 * libm::atan(self.half_step_tangent);
        (self.distance, self.join, self.mitre_limit) =
            (distance, options.join, options.mitre_limit);
        (self.arc_vertices, self.gaps) = (0.0, gaps);
    }

    /// The curve of a simple ring, or `None` if it is a hole too narrow to hold the disc.
    pub(super) fn trace(
        &mut self,
        ring: impl Iterator<Item = Point>,
        is_hole: bool,
    ) -> Result<Option<Vec<Point>>, Error> {
        self.load(ring);
        if is_hole
            && let size = Bounds::of(&self.ring).size()
            && size.x.min(size.y) <= 2.0 * self.distance
        {
            return Ok(None);
        }
        let count = self.ring.len();
        let mut curve = Vec::with_capacity(2 * count);
        let mut before = self.ring[count - 1];
        let mut arriving = Edge::new(before, self.ring[0]);
        for at in 0..count {
            let (corner, after) =
                (self.ring[at], self.ring[if at + 1 < count { at + 1 } else { 0 }]);
            let leaving = Edge::new(corner, after);
            let distance = self.distance;
            let mut put = |offset: Point| curve.push((corner + offset * distance).flushed());
            let turn = turn(before, corner, after);
            while turn > 0.0
                && let Some(along) = self.gaps.tangent(corner, [arriving.along, leaving.along])
            {
                self.draw_join(turn, [arriving, Edge { along, ..arriving }], &mut put)?;
                arriving.along = along;
            }
            self.draw_join(turn, [arriving, leaving], put)?;
            (before, arriving) = (corner, leaving);
        }
        Ok(Some(curve))
    }

    /// Copies the ring. For round joins, it fills the pockets whose mouths are no longer than an
    /// edge of an arc: the shifted mouth stays within the tolerance of the discs about its two
    /// ends. A coast that is much finer than the distance would otherwise cross itself without end.
    fn load(&mut self, ring: impl Iterator<Item = Point>) {
        let mouth = 2.0 * self.distance * self.half_step_tangent;
        let longest = if self.join == Join::Round { mouth * mouth } else { 0.0 };
        self.ring.clear();
        for point in ring {
            // The first two points stay, so that there are at least three in the end.
            while let [_, .., before, corner] = self.ring[..]
                && (point - before).dot(point - before) <= longest
                && turn(before, corner, point) <= 0.0
                && [before, corner, point].iter().all(|&end| self.gaps.at(end).next().is_none())
            {
                self.ring.pop();
            }
            self.ring.push(point);
        }
    }

    /// Gives `put` the vertices at one corner, as offsets from it in units of the distance.
    #[inline]
    fn draw_join(
        &mut self,
        turn: f64,
        [arriving, leaving]: [Edge; 2],
        mut put: impl FnMut(Point),
    ) -> Result<(), Error> {
        // These have twice the cosine and the sine of half the angle of the turn for lengths.
        let (sum, difference) = (arriving.along + leaving.along, arriving.along - leaving.along);
        let (cosine_squared, sine_squared) = (sum.dot(sum) / 4.0, difference.dot(difference) / 4.0);
        let has_tangent_up_to = |most: f64| sine_squared <= most * most * cosine_squared;
        let tangent_limit = match self.join {
            _ if turn < 0.0 => arriving.length.min(leaving.length) / (2.0 * self.distance),
            Join::Round => self.half_step_tangent,
            Join::Mitre => libm::sqrt(self.mitre_limit * self.mitre_limit - 1.0),
        };
        if turn == 0.0 && cosine_squared > sine_squared {
            // The ring runs straight on.
        } else if has_tangent_up_to(tangent_limit) {
            // Measured along an edge, which stays accurate at the sharpest corner. If one is
            // parallel to an axis, that one, so that it stays so.
            let ahead = libm::sqrt(sine_squared / cosine_squared).copysign(turn);
            let is_axial = leaving.along.x == 0.0 || leaving.along.y == 0.0;
            put(if is_axial { leaving.beside(-ahead) } else { arriving.beside(ahead) });
        } else if turn < 0.0 {
            [arriving, leaving].into_iter().for_each(|edge| put(edge.beside(0.0)));
        } else if self.join == Join::Mitre {
            // (limit − cosine) / sine, in a form that does not cancel at a limit of 1.
            let (cosine, sine) = (libm::sqrt(cosine_squared), libm::sqrt(sine_squared));
            let ahead = (self.mitre_limit - 1.0) / sine + sine / (1.0 + cosine);
            put(arriving.beside(ahead));
            put(leaving.beside(-ahead));
        } else {
            let angle = 2.0 * libm::atan2(libm::sqrt(sine_squared), libm::sqrt(cosine_squared));
            self.draw_arc(angle, [arriving, leaving], put)?;
        }
        Ok(())
    }

    /// The corners of tangents at even steps. The first and the last lie on the shifted edges.
    fn draw_arc(
        &mut self,
        angle: f64,
        [arriving, leaving]: [Edge; 2],
        mut put: impl FnMut(Point),
    ) -> Result<(), Error> {
        let count = libm::ceil(angle / self.step).max(2.0);
        self.arc_vertices += count;
        if self.arc_vertices > MAX_ARC_VERTICES {
            return Err(Error::TooFine);
        }
        let (sine, cosine) = libm::sincos(angle / count);
        let ahead = sine / (1.0 + cosine);
        let mut vertex = arriving.beside(ahead);
        for _ in 1..count as usize {
            put(vertex);
            vertex = vertex * cosine + vertex.turned_left() * sine;
        }
        put(leaving.beside(-ahead));
        Ok(())
    }
}
