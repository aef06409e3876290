//! The parts of a line whose left side is still in doubt, as intervals with rational ends.

use alloc::{vec, vec::Vec};

use num_bigint::BigInt;
use polysect_predicates::{Bounds, Point, cross, dot, turn};

use crate::{
    exact::{Scale, meeting, ratio, rough_meeting},
    sight::Edge,
};

/// What defines a place on the line.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// Infinitely far back (−1) or ahead (1).
    Infinity(i8),
    At(Point),
    Crossing(Edge),
}

/// A place on the line, which is 0 at its first point and 1 at its second. The two floats enclose
/// it, and settle most comparisons.
#[derive(Clone, Copy)]
struct Mark {
    place: Place,
    low: f64,
    high: f64,
}

const WHOLE_LINE: [Mark; 2] = [
    Mark { place: Place::Infinity(-1), low: f64::NEG_INFINITY, high: f64::NEG_INFINITY },
    Mark { place: Place::Infinity(1), low: f64::INFINITY, high: f64::INFINITY },
];

#[derive(Clone, Copy)]
struct Axis(Point, Point);

impl Axis {
    /// The mark of a point of the line. Nothing cancels, so a dozen roundings bound its error.
    fn at(self, point: Point) -> Mark {
        let way = self.1 - self.0;
        let share = (point - self.0).dot(way) / way.dot(way);
        let error = 8.0 * f64::EPSILON * share.abs();
        Mark { place: Place::At(point), low: share - error, high: share + error }
    }

    fn crossing(self, (a, b): Edge) -> Mark {
        if let Some(end) = [a, b].into_iter().find(|&end| turn(self.0, self.1, end) == 0.0) {
            return self.at(end);
        }
        let (share, error) = rough_meeting([self.0, self.1, a, b]);
        Mark { place: Place::Crossing((a, b)), low: share - error, high: share + error }
    }

    /// A numerator, and a denominator that is positive but at infinity.
    fn fraction(self, mark: &Mark) -> (BigInt, BigInt) {
        match mark.place {
            Place::Infinity(sign) => (sign.into(), BigInt::ZERO),
            Place::At(point) => {
                let scale = Scale::of([self.0, self.1, point]);
                let way = scale.vector(self.0, self.1);
                let along = |[x, y]: &[BigInt; 2]| x * &way[0] + y * &way[1];
                (along(&scale.vector(self.0, point)), along(&way))
            }
            Place::Crossing((a, b)) => {
                let ends = [self.0, self.1, a, b];
                meeting(Scale::of(ends), ends)
            }
        }
    }

    fn is_before(self, a: &Mark, b: &Mark) -> bool {
        if a.high < b.low || a.low >= b.high || a.place == b.place {
            return a.high < b.low;
        }
        let (a, b) = (self.fraction(a), self.fraction(b));
        a.0 * b.1 < b.0 * a.1
    }

    /// The mark as a float, good to about 12 digits.
    fn share(self, mark: &Mark) -> f64 {
        let middle = mark.low.midpoint(mark.high);
        if mark.high - mark.low <= 1e-12 * middle.abs() {
            return middle;
        }
        let (top, bottom) = self.fraction(mark);
        ratio(top, bottom)
    }

    fn runs_along(self, (a, b): Edge) -> bool {
        turn(a, b, self.0) == 0.0 && turn(a, b, self.1) == 0.0
    }

    /// The interval whose left side lies to the left of all the given lines. If `closed`, the line
    /// itself need only touch what they enclose.
    fn left_of(self, sides: impl Iterator<Item = Edge>, closed: bool) -> Option<[Mark; 2]> {
        let [mut start, mut end] = WHOLE_LINE;
        for (a, b) in sides {
            let slope = cross(a, b, self.0, self.1);
            if slope == 0.0 {
                let height = turn(a, b, self.0);
                if height < 0.0 || (height == 0.0 && !closed && dot(a, b, self.0, self.1) < 0.0) {
                    return None;
                }
                continue;
            }
            let mark = self.crossing((a, b));
            if slope > 0.0 && self.is_before(&start, &mark) {
                start = mark;
            } else if slope < 0.0 && self.is_before(&mark, &end) {
                end = mark;
            }
        }
        self.is_before(&start, &end).then_some([start, end])
    }
}

pub(super) struct Stretch {
    axis: Axis,
    /// In rising order, and apart.
    open: Vec<[Mark; 2]>,
    /// A box that holds it.
    pub(super) bounds: Bounds,
}

impl Stretch {
    /// The segment between two points.
    pub(super) fn new((from, to): Edge) -> Self {
        let axis = Axis(from, to);
        Self { axis, open: vec![[axis.at(from), axis.at(to)]], bounds: Bounds::of([from, to]) }
    }

    /// The part of a line that runs along the convex cell with these sides.
    pub(super) fn along(line: Edge, sides: impl Iterator<Item = Edge>, bounds: Bounds) -> Self {
        let axis = Axis(line.0, line.1);
        Self { axis, open: axis.left_of(sides, true).into_iter().collect(), bounds }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.open.is_empty()
    }

    /// The first and the last point that is left, rounded.
    pub(super) fn ends(&self) -> Option<[Point; 2]> {
        Some([self.open.first()?[0], self.open.last()?[1]].map(|mark| self.point(&mark)))
    }

    /// The intervals that are left, rounded.
    pub(super) fn parts(&self) -> impl Iterator<Item = [Point; 2]> {
        self.open.iter().map(|marks| marks.map(|mark| self.point(&mark)))
    }

    fn point(&self, mark: &Mark) -> Point {
        match mark.place {
            Place::At(point) => point,
            _ => self.axis.0.lerp(self.axis.1, self.axis.share(mark)).flushed(),
        }
    }

    /// Removes the part whose left side lies in the convex cell with these sides. If `closed`, also
    /// the part that runs along the cell and has it on the right.
    pub(super) fn remove(&mut self, sides: impl Iterator<Item = Edge>, closed: bool) {
        if let Some(interval) = self.axis.left_of(sides, closed) {
            self.subtract(interval);
        }
    }

    /// Removes the part whose left side lies behind a wall, outside the polygon.
    pub(super) fn remove_behind(&mut self, (a, b): Edge) {
        if self.axis.runs_along((a, b)) && dot(self.axis.0, self.axis.1, a, b) < 0.0 {
            self.subtract([self.axis.at(b), self.axis.at(a)]);
        }
    }

    fn subtract(&mut self, [start, end]: [Mark; 2]) {
        let axis = self.axis;
        let first = self.open.partition_point(|part| !axis.is_before(&start, &part[1]));
        let count = self.open[first..].partition_point(|part| axis.is_before(&part[0], &end));
        if count > 0 {
            let rests = [[self.open[first][0], start], [end, self.open[first + count - 1][1]]];
            let rests = rests.into_iter().filter(|[a, b]| axis.is_before(a, b));
            self.open.splice(first..first + count, rests);
        }
    }
}
