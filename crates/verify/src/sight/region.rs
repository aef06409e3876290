//! Checks of visibility regions.

use alloc::vec::Vec;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, float::FloatCore};
use polysect_dcel::Polygon;
use polysect_predicates::{Point, dot, turn};

use super::{Edge, Fan, SightFault, Walls, distance};
use crate::mesh::edges;
use crate::oracle::{Place, locate};

impl Walls {
    /// The ring of what a point sees, counter-clockwise, in O(n log n). `None` if it is outside.
    ///
    /// Between two neighbouring directions to vertices, one wall is nearest. The corners are
    /// worked out in rational numbers and then rounded.
    pub fn region(&self, origin: Point) -> Option<Vec<Point>> {
        if !self.contains(origin) {
            return None;
        }
        let fan = Fan::new(self, origin, &[]);
        let rays = &fan.directions;
        let mut ring = Vec::new();
        for (&ray, number) in rays.iter().zip(0..) {
            let sides = [fan.seen((number + rays.len() - 1) % rays.len()), fan.seen(number)];
            if sides[0] != sides[1] {
                ring.extend(sides.map(|side| side.map_or(origin, |wall| hit(origin, ray, wall))));
            }
        }
        ring.dedup();
        if ring.first() == ring.last() {
            ring.pop();
        }
        Some(ring)
    }

    /// Checks a ring against [`Self::region`], cut to `range` if there is one.
    ///
    /// Each must follow the other to within 10⁻⁹ of the polygon's extent, and their areas must
    /// agree. Chords may stand for arcs at the range.
    ///
    /// # Errors
    /// A place where the two differ.
    pub fn check_region(
        &self,
        origin: Point,
        range: Option<f64>,
        ring: &[Point],
    ) -> Result<(), SightFault> {
        let seen = self.region(origin).ok_or(SightFault::Outside(origin))?;
        self.check_ring(origin, range, ring, &seen)
    }

    /// Checks a ring against the one that is truly `seen`.
    pub(super) fn check_ring(
        &self,
        origin: Point,
        range: Option<f64>,
        ring: &[Point],
        seen: &[Point],
    ) -> Result<(), SightFault> {
        if let Some(&point) = ring.iter().find(|point| !point.is_in_range()) {
            return Err(SightFault::Outside(point));
        }
        let (range, tolerance) = (range.unwrap_or(f64::INFINITY), self.tolerance(origin));
        let (mut true_border, mut border) =
            (Border::new(seen, tolerance), Border::new(ring, tolerance));
        let filled = Polygon::from_ring(seen.iter().copied());
        let is_seen = |point| locate(&filled, point) != Place::Outside;
        let is_at_range = |point| (distance(origin, point) - range).abs() <= tolerance;

        let mut claimed = 0.0;
        for (a, b) in edges(ring) {
            let is_within_range = distance(origin, a) <= range + tolerance;
            if !(is_within_range && (true_border.is_near(a) || (is_at_range(a) && is_seen(a)))) {
                return Err(SightFault::Strays(a));
            }
            claimed += if true_border.is_near(middle(a, b)) {
                turn(a, b, origin) / 2.0
            } else if is_at_range(a) && is_at_range(b) && is_seen(middle(a, b)) {
                slice(origin, range, a, b)
            } else {
                return Err(SightFault::Strays(middle(a, b)));
            };
        }
        let probes = edges(seen).flat_map(|(a, b)| [a, middle(a, b)]);
        let mut probes = probes.filter(|&point| distance(origin, point) < range - tolerance);
        if let Some(point) = probes.find(|&point| !border.is_near(point)) {
            return Err(SightFault::Misses(point));
        }
        let actual: f64 = edges(seen).map(|(a, b)| area_within(origin, range, a, b)).sum();
        let perimeter: f64 = edges(seen).map(|(a, b)| distance(a, b)).sum();
        if (claimed - actual).abs() > tolerance * perimeter {
            return Err(SightFault::WrongArea { claimed, actual });
        }
        Ok(())
    }

    fn tolerance(&self, origin: Point) -> f64 {
        let extent =
            self.tree.walls.iter().map(|wall| distance(origin, wall.0)).fold(0.0, f64::max);
        let rounding = 16.0 * f64::EPSILON * origin.x.abs().max(origin.y.abs());
        1e-9 * extent + rounding + 2.0 * Point::MIN_MAGNITUDE
    }
}

fn hit(origin: Point, through: Point, (a, b): Edge) -> Point {
    if let Some(end) = [a, b].into_iter().find(|&end| turn(origin, through, end) == 0.0) {
        return end;
    }
    let parts =
        [origin, through, a, b].map(|point| [point.x, point.y].map(FloatCore::integer_decode));
    // Zero decodes with the least exponent of all, which would only make the numbers long.
    let unit = parts
        .as_flattened()
        .iter()
        .filter(|part| part.0 != 0)
        .fold(0, |unit, part| part.1.min(unit));
    let integer = |(digits, exponent, sign): (u64, i16, i8)| {
        (BigInt::from(digits) * sign) << (exponent - unit).max(0)
    };
    let [o, t, a, b] = parts.map(|point| point.map(integer));
    let side =
        |p: &[BigInt; 2]| (&t[0] - &o[0]) * (&p[1] - &o[1]) - (&t[1] - &o[1]) * (&p[0] - &o[0]);
    let (side_a, side_b) = (side(&a), side(&b));
    let [x, y] = [0, 1].map(|k| {
        let (top, bottom) = (&b[k] * &side_a - &a[k] * &side_b, (&side_a - &side_b) << -unit);
        BigRational::new_raw(top, bottom).to_f64().unwrap_or(f64::NAN)
    });
    Point::new(x, y).flushed()
}

/// A ring that is probed in its own order, so that each search starts where the last one ended.
struct Border<'a> {
    ring: &'a [Point],
    tolerance: f64,
    cursor: usize,
}

impl<'a> Border<'a> {
    fn new(ring: &'a [Point], tolerance: f64) -> Self {
        Self { ring, tolerance, cursor: 0 }
    }

    fn is_near(&mut self, point: Point) -> bool {
        let count = self.ring.len();
        let found = (self.cursor..count).chain(0..self.cursor).find(|&k| {
            let (a, b) = (self.ring[k], self.ring[(k + 1) % count]);
            let share = if a == b { 0.0 } else { dot(a, b, a, point) / dot(a, b, a, b) };
            distance(point, between(a, b, share.clamp(0.0, 1.0))) <= self.tolerance
        });
        self.cursor = found.unwrap_or(self.cursor);
        found.is_some()
    }
}

pub(super) fn between(a: Point, b: Point, share: f64) -> Point {
    Point::new(a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)).flushed()
}

fn middle(a: Point, b: Point) -> Point {
    between(a, b, 0.5)
}

/// The signed area of the slice of a disc between the directions to a and b.
fn slice(centre: Point, radius: f64, a: Point, b: Point) -> f64 {
    radius * radius * libm::atan2(turn(a, b, centre), dot(centre, a, centre, b)) / 2.0
}

/// The signed area of the part of the triangle (centre, a, b) that lies in a disc.
fn area_within(centre: Point, radius: f64, a: Point, b: Point) -> f64 {
    let twice_area = turn(a, b, centre);
    if twice_area == 0.0 || distance(centre, a).max(distance(centre, b)) <= radius {
        return twice_area / 2.0;
    }
    let length = distance(a, b);
    let (foot, height) = (dot(a, b, a, centre) / length, twice_area / length);
    let half_chord = libm::sqrt((radius * radius - height * height).max(0.0));
    let [enters, leaves] =
        [-half_chord, half_chord].map(|way| (foot + way).clamp(0.0, length) - foot);
    let angle = |way: f64| libm::atan(way / height);
    let arcs = angle(enters) - angle(-foot) + angle(length - foot) - angle(leaves);
    (radius * radius * arcs + height * (leaves - enters)) / 2.0
}

#[cfg(test)]
mod tests {
    use super::super::tests::pillars;
    use super::*;

    fn check(origin: [i32; 2], range: Option<f64>, ring: &[[i32; 2]]) -> Result<(), SightFault> {
        let ring: Vec<Point> = ring.iter().map(|&point| point.into()).collect();
        pillars().check_region(origin.into(), range, &ring)
    }

    #[test]
    fn each_kind_of_bad_ring_is_refused() {
        let mut both = [[3, 3], [3, 0], [6, 0], [6, 3], [3, 3], [3, 6], [0, 6], [0, 3]];
        assert_eq!(check([3, 3], None, &both), Ok(()));
        assert_eq!(check([4, 4], None, &both), Err(SightFault::Outside([4, 4].into())));
        assert!(matches!(check([3, 3], None, &both[..4]), Err(SightFault::Misses(_))));
        assert!(matches!(check([3, 3], None, &both[..7]), Err(SightFault::Strays(_))));
        both.reverse();
        assert_eq!(
            check([3, 3], None, &both),
            Err(SightFault::WrongArea { claimed: -18.0, actual: 18.0 })
        );
    }

    #[test]
    fn chords_may_stand_for_arcs() {
        assert_eq!(check([0, 0], Some(2.0), &[[0, 0], [2, 0], [0, 2]]), Ok(()));
        assert_eq!(
            check([0, 0], Some(1.0), &[[0, 0], [2, 0], [0, 2]]),
            Err(SightFault::Strays([2, 0].into()))
        );
        assert!(check([0, 0], Some(2.5), &[[0, 0], [2, 0], [0, 2]]).is_err());
    }
}
