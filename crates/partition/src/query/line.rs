//! Where a line or a segment meets a convex polygon.

use polysect_dcel::Point;
use polysect_predicates::{Line, turn};

use super::convex::{first_in, in_range};
use crate::geometry::crossing;
use crate::{ConvexPolygon, Error};

impl ConvexPolygon {
    /// The points at which the line from `a` through `b` enters and leaves the polygon, if it meets
    /// it. They are equal where it only touches a corner. O(log n).
    ///
    /// # Errors
    /// If a point is out of range, or the two are the same.
    pub fn clip_line(
        &self,
        a: impl Into<Point>,
        b: impl Into<Point>,
    ) -> Result<Option<[Point; 2]>, Error> {
        let (a, b) = (in_range(a)?, in_range(b)?);
        if a == b {
            return Err(Error::NoDirection);
        }
        Ok(self.crossed_edges(a, b).map(|edges| edges.map(|[from, to]| crossing(from, to, a, b))))
    }

    /// The part of the segment from `a` to `b` that lies in the polygon, if any, in the same
    /// direction. O(log n).
    ///
    /// # Errors
    /// If a point is out of range.
    pub fn clip_segment(
        &self,
        a: impl Into<Point>,
        b: impl Into<Point>,
    ) -> Result<Option<[Point; 2]>, Error> {
        let (a, b) = (in_range(a)?, in_range(b)?);
        if a == b {
            return Ok(self.contains(a)?.then_some([a, a]));
        }
        let part = self.clip(Line::new(a, b), |edge| crossing(edge.from, edge.to, a, b));
        Ok(part.map(|part| [part.from, part.to]))
    }

    /// The part of a segment that lies in the polygon, given where it crosses an edge.
    #[inline]
    pub(super) fn clip(&self, segment: Line, crossing: impl Fn(Line) -> Point) -> Option<Line> {
        let Line { from: a, to: b } = segment;
        let [entry, exit] = self.crossed_edges(a, b)?;
        // `end` if it is within the edge; else the crossing, if the other end reaches that far.
        let clip = |[from, to]: [Point; 2], end: Point, other: Point| {
            let reach = turn(from, to, other);
            if turn(from, to, end) >= 0.0 {
                Some(end)
            } else if reach == 0.0 {
                Some(other)
            } else {
                (reach > 0.0).then(|| crossing(Line::new(from, to)))
            }
        };
        Some(Line::new(clip(entry, a, b)?, clip(exit, b, a)?))
    }

    /// The edges by which the line from `a` to `b` enters and leaves. Neither is parallel to it.
    ///
    /// ```text
    ///            leftmost
    ///      entry /     \ exit
    ///    a -----/-------\-----> b
    ///           \       /
    ///           rightmost
    /// ```
    fn crossed_edges(&self, a: Point, b: Point) -> Option<[[Point; 2]; 2]> {
        let corners = self.corners();
        let count = corners.len();
        let corner = |place: usize| corners[if place < count { place } else { place - count }];
        let side = |place: usize| turn(a, b, corner(place));
        let (leftmost, rightmost) = (self.farthest_left(a, b), self.farthest_left(b, a));
        if side(leftmost) < 0.0 || side(rightmost) > 0.0 {
            return None;
        }
        // Corners on the line count as right of it, unless that would leave none on the left.
        let has_left = side(leftmost) > 0.0;
        let is_left = |place: usize| if has_left { side(place) > 0.0 } else { side(place) >= 0.0 };
        let edge_between = |from: usize, to: usize, ends_left: bool| {
            let to = if to > from { to } else { to + count };
            let end = first_in(from + 1..to, |place| is_left(place) == ends_left);
            [corner(end - 1), corner(end)]
        };
        Some([edge_between(leftmost, rightmost, false), edge_between(rightmost, leftmost, true)])
    }
}
