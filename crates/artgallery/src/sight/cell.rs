//! Convex cells with exact corners.
//!
//! Every edge lies on a line through two given points, so a corner is never more than one crossing
//! away from the input, however often a cell is cut.

use alloc::vec::Vec;
use core::cmp::Ordering::{self, Equal, Greater, Less};

use polysect_predicates::{Bounds, Estimate, Line, Point};

/// What an edge of a cell lies on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Border {
    Wall,
    Diagonal,
    /// The side of a beam that lights the cell.
    Light,
    /// The side of a beam that lights what lies beyond.
    Shadow,
}

/// Where a cell's interior lies, seen along a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
    Both,
}

/// The crossing of the edge before it with `edge`, which leaves it.
#[derive(Clone, Copy, Debug)]
struct Corner {
    estimate: Estimate,
    edge: Line,
    border: Border,
}

/// A strictly convex, counter-clockwise polygon of positive area.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    corners: Vec<Corner>,
}

impl Cell {
    pub(crate) fn triangle(points: [Point; 3], borders: [Border; 3]) -> Self {
        let corner = |k: usize| Corner {
            estimate: Estimate::exact(points[k]),
            edge: Line { from: points[k], to: points[(k + 1) % 3] },
            border: borders[k],
        };
        Self { corners: (0..3).map(corner).collect() }
    }

    /// The corners, rounded, each with the kind of the edge that leaves it.
    pub(crate) fn outline(&self) -> impl ExactSizeIterator<Item = (Point, Border)> + Clone {
        self.corners.iter().map(|corner| (corner.estimate.point.flushed(), corner.border))
    }

    /// The mean of the corners. It can miss a cell that is thinner than rounding.
    pub(crate) fn centre(&self) -> Point {
        let sum = self.outline().fold(Point::default(), |sum, (corner, _)| sum + corner);
        (sum / self.corners.len() as f64).flushed()
    }

    /// The area, to within rounding.
    pub(crate) fn area(&self) -> f64 {
        let spoke = |corner: &Corner| corner.estimate.point - self.corners[0].estimate.point;
        let fan = self.corners.windows(2).map(|pair| spoke(&pair[0]).cross(spoke(&pair[1])));
        fan.sum::<f64>().max(0.0) / 2.0
    }

    /// A bound on the error of [`Self::area`]: a strip along the outline, as wide as a corner is off.
    pub(crate) fn area_error(&self) -> f64 {
        let errors = self.corners.iter().map(|corner| corner.estimate.error);
        let size = self.bounds().size();
        4.0 * (size.x + size.y) * (errors.fold(0.0, f64::max) + f64::EPSILON * (size.x + size.y))
    }

    /// The box of the rounded corners.
    pub(crate) fn bounds(&self) -> Bounds {
        Bounds::of(self.corners.iter().map(|corner| corner.estimate.point))
    }

    /// The edges that lie on a wall, each with the kinds of the edges before and after it.
    pub(crate) fn on_walls(&self) -> impl Iterator<Item = (Line, [Border; 2])> {
        let count = self.corners.len();
        (0..count).filter(|&k| self.corners[k].border == Border::Wall).map(move |k| {
            let [before, own, after] = [count - 1, 0, 1].map(|j| self.corners[(k + j) % count]);
            let [from, to] = [own, after].map(|corner| corner.estimate.point.flushed());
            (Line::new(from, to), [before.border, after.border])
        })
    }

    #[inline]
    fn corner_side(&self, k: usize, line: Line) -> Ordering {
        let side = line.side_of_estimate(self.corners[k].estimate);
        side.unwrap_or_else(|| self.exact_corner_side(k, line))
    }

    #[cold]
    fn exact_corner_side(&self, k: usize, line: Line) -> Ordering {
        let before = k.checked_sub(1).unwrap_or(self.corners.len() - 1);
        let edges = [before, k].map(|k| self.corners[k].edge);
        // Most often the line runs along an edge, which takes less to show.
        let is_along = |edge: &Line| line.side(edge.from).is_eq() && line.side(edge.to).is_eq();
        if edges.iter().any(is_along) { Equal } else { line.side_of_crossing(edges) }
    }

    pub(crate) fn side(&self, line: Line) -> Side {
        let (mut left, mut right) = (false, false);
        for k in 0..self.corners.len() {
            let side = self.corner_side(k, line);
            (left, right) = (left | side.is_gt(), right | side.is_lt());
            if left & right {
                return Side::Both;
            }
        }
        if left { Side::Left } else { Side::Right }
    }

    /// Whether a line that misses the interior meets the cell anywhere but at one of `points`.
    pub(crate) fn touches_except_at(&self, line: Line, points: &[Point]) -> bool {
        let mut on_line = (0..self.corners.len()).filter(|&k| self.corner_side(k, line).is_eq());
        on_line.next().is_some_and(|k| {
            let Estimate { point, error } = self.corners[k].estimate;
            error > 0.0 || !points.contains(&point) || on_line.next().is_some()
        })
    }

    /// The part that a beam's side lights. The line must pass through the interior.
    pub(crate) fn lit_part(&self, line: Line) -> Self {
        self.left_part(line, Border::Light)
    }

    /// The other part.
    pub(crate) fn dark_part(&self, line: Line) -> Self {
        self.left_part(line.reversed(), Border::Shadow)
    }

    fn left_part(&self, line: Line, border: Border) -> Self {
        let mut corners = Vec::with_capacity(self.corners.len() + 1);
        let first = self.corner_side(0, line);
        let mut here = first;
        for (k, &corner) in self.corners.iter().enumerate() {
            let next =
                if k + 1 < self.corners.len() { self.corner_side(k + 1, line) } else { first };
            let crossing = || corner.edge.estimate_crossing(line);
            match (here, next) {
                (Greater, Less) => {
                    corners.extend([corner, Corner { estimate: crossing(), edge: line, border }]);
                }
                (Equal, Less) => corners.push(Corner { edge: line, border, ..corner }),
                (Greater | Equal, _) => corners.push(corner),
                (Less, Greater) => corners.push(Corner { estimate: crossing(), ..corner }),
                (Less, _) => {}
            }
            here = next;
        }
        Self { corners }
    }
}
