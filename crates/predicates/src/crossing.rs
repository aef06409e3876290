//! The point at which two lines cross, which as a rule no pair of floats can hold.

use core::cmp::Ordering;

use crate::double::Double;
use crate::expansion::Expansion;
use crate::sign::cross_with_size;
use crate::{Line, Point, sign};

/// Bounds the relative error of the dozen operations on [`Double`]s, with a wide margin.
const ERROR: f64 = 256.0 * f64::EPSILON * f64::EPSILON;

impl Line {
    /// The point in range that is nearest to where two lines cross, which they must do in range.
    ///
    /// Rounding keeps the order of coordinates, so the crossing of two segments lies in the boxes
    /// of both.
    pub fn crossing(self, other: Self) -> Point {
        Crossing::new(self, other.from, other).rounded()
    }

    /// The crossing rounded up in sweep order: it [precedes](Point::precedes) or equals just those
    /// points in range that the true crossing does. A sweep can queue it as an event.
    pub fn crossing_ceiling(self, other: Self) -> Point {
        let crossing = Crossing::new(self, other.from, other);
        match crossing.round_up([self.from.y, self.to.y]) {
            (y, true) => Point::new(crossing.round_up([self.from.x, self.to.x]).0, y),
            (y, false) => Point::new(f64::MIN, y),
        }
    }

    /// Where a ray from `origin` in the direction of `ray` meets this segment, which it must cross.
    /// Quicker than [`Self::crossing`], and not always the nearest point.
    #[inline]
    pub fn hit(self, origin: Point, ray: Self) -> Point {
        /// Below about this sine of the angle between the two, cancellation costs over 16 bits.
        const GLANCING: f64 = 1.0 / 65536.0;
        let (along, edge) = (ray.vector(), self.vector());
        let [slope, size] = cross_with_size(along, edge);
        if slope.abs() < GLANCING * size {
            return Crossing::new(self, origin, ray).rounded();
        }
        // Dividing last keeps the result exact on integer grids.
        let point = self.from + edge * (self.from - origin).cross(along) / slope;
        self.bounds().clamp(point).flushed()
    }
}

/// Where `line` meets the line through `origin` along `direction`: an estimate that settles nearly
/// every question, and the means to settle the rest exactly.
struct Crossing {
    line: Line,
    origin: Point,
    direction: Line,
    /// How far along `line` it lies: 0 at its first point, 1 at its second.
    share: Double,
    /// A bound on the error of `share`.
    error: f64,
}

impl Crossing {
    fn new(line: Line, origin: Point, direction: Line) -> Self {
        let (a, Line { from: c, to: d }) = (line.from, direction);
        let (dx, dy) = (Double::difference(d.x, c.x), Double::difference(d.y, c.y));
        let cross = |to: Point| {
            let (left, right) =
                (Double::difference(to.x, a.x) * dy, Double::difference(a.y, to.y) * dx);
            (left + right, left.high.abs() + right.high.abs())
        };
        let ((part, part_size), (whole, whole_size)) = (cross(origin), cross(line.to));
        let share = part / whole;
        let error = ERROR * (part_size + whole_size * share.high.abs().max(1.0)) / whole.high.abs();
        Self { line, origin, direction, share, error }
    }

    fn rounded(&self) -> Point {
        let nearest = |ends| self.estimate(ends).map_or_else(|| self.exact(ends).0, |e| e.0.high);
        let Line { from, to } = self.line;
        Point::new(nearest([from.x, to.x]), nearest([from.y, to.y])).flushed()
    }

    /// The least float that is not below the coordinate, and whether it is the coordinate.
    /// Between zero and the least magnitude in range there are no points to tell apart.
    fn round_up(&self, ends: [f64; 2]) -> (f64, bool) {
        let (nearest, side) = match self.estimate(ends) {
            _ if ends[0] == ends[1] => (ends[0], Ordering::Equal),
            Some((value, error)) if value.low.abs() > error => {
                (value.high, value.low.total_cmp(&0.0))
            }
            _ => self.exact(ends),
        };
        (if side.is_gt() { nearest.next_up() } else { nearest }, side.is_eq())
    }

    /// The coordinate and a bound on its error, if its high part is surely the nearest float.
    fn estimate(&self, [from, to]: [f64; 2]) -> Option<(Double, f64)> {
        let span = Double::difference(to, from);
        let value = Double::from(from) + self.share * span;
        let error = self.error * span.high.abs() + ERROR * (from.abs() + to.abs());
        let rounds_to_high = |low: f64| value.high + low == value.high;
        (rounds_to_high(value.low - error) && rounds_to_high(value.low + error))
            .then_some((value, error))
    }

    /// One coordinate, given that of the line's two points: the nearest float, and how the true
    /// value compares with it. Far below the range, the float is zero.
    ///
    /// The crossing is the mean of the two points, each weighted by the other's distance from the
    /// second line.
    #[cold]
    fn exact(&self, ends: [f64; 2]) -> (f64, Ordering) {
        let legs = [Line::new(self.origin, self.line.to), Line::new(self.line.from, self.origin)];
        // Two weights of 16 terms. Each product doubles them, and the sum takes three products.
        let (mut total, mut sum) = (Expansion::<33>::zero(), Expansion::<193>::zero());
        for (leg, end) in legs.into_iter().zip(ends) {
            let weight = Expansion::cross(self.direction, leg);
            weight.terms().iter().for_each(|&term| total.add(term));
            sum.add_scaled(weight.terms(), end);
        }
        // The true value less the sum of these, times the size of the total weight.
        let excess_over = |values: &[f64]| {
            let mut remainder = sum.clone();
            values.iter().for_each(|&value| remainder.add_scaled(total.terms(), -value));
            remainder.estimate() * total.estimate().signum()
        };
        let guess = sum.estimate() / total.estimate();
        // Products with a smaller guess could underflow.
        if guess.abs() < Point::MIN_MAGNITUDE / 2.0 {
            return (0.0, sign(excess_over(&[])));
        }
        let near = guess + excess_over(&[guess]) / total.estimate().abs();
        let side = sign(excess_over(&[near]));
        if side.is_eq() {
            return (near, side);
        }
        // Next to a tie the other neighbour may be nearer. A true tie goes to the even one.
        let other = if side.is_gt() { near.next_up() } else { near.next_down() };
        let past_middle = sign(excess_over(&[near, (other - near) / 2.0]));
        let is_other = past_middle == side || (past_middle.is_eq() && other.to_bits() % 2 == 0);
        if is_other { (other, side.reverse()) } else { (near, side) }
    }
}
