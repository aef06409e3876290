//! The geometry of the sweep: where two edges cross, and how much room lies between them.

use core::cmp::Ordering;

use polysect_predicates::{Point, turn};

use crate::exact::{Scale, meeting, ratio, rough_meeting};

/// The radius of the smallest fault that counts, over the largest coordinate. A vertex that was
/// rounded several times, as in a repair, stays well within it.
const RELATIVE_TOLERANCE: f64 = 1.0 / (1_u64 << 47) as f64;
/// Computed coordinates that are too small for the predicates become zero.
const LEAST_TOLERANCE: f64 = 4.0 * Point::MIN_MAGNITUDE;

/// The radius of the smallest fault that counts.
pub(super) fn tolerance(places: &[Point]) -> f64 {
    let largest = places.iter().fold(0.0_f64, |most, p| most.max(p.x.abs()).max(p.y.abs()));
    (largest * RELATIVE_TOLERANCE).max(LEAST_TOLERANCE)
}

/// An edge, with its ends in sweep order.
#[derive(Clone, Copy, Default)]
pub(super) struct Segment {
    pub(super) low: Point,
    pub(super) high: Point,
}

impl Segment {
    /// `Greater` if the edge comes after the point on the sweep line.
    pub(super) fn side(self, point: Point) -> Ordering {
        turn(self.low, self.high, point).partial_cmp(&0.0).unwrap_or(Ordering::Equal)
    }

    /// Whether this edge, now before `next`, lies after it where the first of the two ends.
    pub(super) fn passes(self, next: Self) -> bool {
        match self.high.precedes(next.high) {
            true => next.side(self.high).is_lt(),
            false => self.side(next.high).is_gt(),
        }
    }

    /// Exactly how many of the sorted `places` do not come after the crossing with `other`; and two
    /// heights that enclose it, within about `tolerance`.
    pub(super) fn crossing(
        self,
        other: Self,
        places: &[Point],
        tolerance: f64,
    ) -> (usize, [f64; 2]) {
        // Along the flatter edge, an error in the share costs less height.
        let rise = |edge: Self| edge.high.y - edge.low.y;
        let (flat, steep) = if rise(self) < rise(other) { (self, other) } else { (other, self) };
        let (ends, rise) = ([flat.low, flat.high, steep.low, steep.high], rise(flat));
        let (mut share, mut error) = rough_meeting(ends);
        if error.is_infinite() || error * rise > tolerance {
            let (top, bottom) = meeting(Scale::of(ends), ends);
            (share, error) = (ratio(top, bottom), f64::EPSILON);
        }
        let y = flat.low.y + share * rise;
        let error = error * rise + 2.0 * f64::EPSILON * (y.abs() + rise);
        let [low, high] = [y - error, y + error].map(|y| y.clamp(flat.low.y, flat.high.y));

        let is_not_after = |&place: &Point| {
            if place.y < low || place.y > high {
                return place.y < low;
            }
            // A level edge is passed from left to right, and so is the steep one where it is met.
            if rise == 0.0 {
                return steep.side(place).is_ge();
            }
            let scale = Scale::of(ends.into_iter().chain([place]));
            let (top, bottom) = meeting(scale, ends);
            let (offset, way) = (scale.vector(flat.low, place), scale.vector(flat.low, flat.high));
            let along = |axis: usize| (&offset[axis] * &bottom).cmp(&(&way[axis] * &top));
            along(1).then_with(|| along(0)).is_le()
        };
        (places.partition_point(is_not_after), [low, high])
    }

    fn x_at(self, y: f64) -> f64 {
        self.low.x + (y - self.low.y) / (self.high.y - self.low.y) * (self.high.x - self.low.x)
    }

    fn length(self) -> f64 {
        libm::hypot(self.high.x - self.low.x, self.high.y - self.low.y)
    }
}

/// The centre of a disc of this radius that fits between two edges and two heights, if there is one.
/// The width changes evenly, so it is enough to try both ends; the middle only reads better.
pub(super) fn disc_between(
    [left, right]: [Segment; 2],
    [bottom, top]: [f64; 2],
    radius: f64,
) -> Option<Point> {
    if top - bottom <= 2.0 * radius {
        return None;
    }
    let lengths = [left, right].map(Segment::length);
    let sines =
        [(left.high.y - left.low.y) / lengths[0], (right.high.y - right.low.y) / lengths[1]];
    let equally_far = |y: f64| {
        let (start, end) = (left.x_at(y), right.x_at(y));
        Point::new(start + (end - start) * (sines[1] / (sines[0] + sines[1])), y).flushed()
    };
    [bottom.midpoint(top), bottom + radius, top - radius].into_iter().map(equally_far).find(|&at| {
        turn(left.high, left.low, at) > radius * lengths[0]
            && turn(right.low, right.high, at) > radius * lengths[1]
    })
}
