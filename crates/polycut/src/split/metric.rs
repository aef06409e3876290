//! Areas and lengths, on the plane or on a surface whose scale changes with y.
//!
//! On the Earth, with longitude and latitude as x and y, an area is the integral of a density that
//! depends on y alone. Edges stay straight in x and y, so every exact test holds as it is, and a
//! triangle's area is its plane area times its mean density. Where the density is a polynomial,
//! that mean is twice a second divided difference of its second antiderivative (Hermite and
//! Genocchi's formula), which Horner's scheme gives with no division and no cancellation.

use alloc::vec;
use alloc::vec::Vec;
use core::f64::consts::PI;

use polysect_dcel::{Bounds, Point};
use polysect_predicates::signed_area;

use super::rings::{self, Rings};

/// For a y, the lengths of a unit step in x and of one in y.
pub(super) type Scale<'a> = &'a dyn Fn(f64) -> Point;

/// The density is interpolated at this many points. From pole to pole that leaves 1e-14 of it.
const NODES: usize = 24;

/// Chebyshev coefficients under this fraction of the first are rounding noise.
const NOISE: f64 = 1e-14;

/// How areas and lengths are measured. The default is the plane.
#[derive(Default)]
pub(super) struct Metric<'a> {
    scale: Option<Scale<'a>>,
    /// `(y - middle) / radius` runs from -1 to 1 over the polygon.
    middle: f64,
    radius: f64,
    /// Twice the density's second antiderivative in that variable, from the highest power down.
    coefficients: Vec<f64>,
}

impl<'a> Metric<'a> {
    /// The metric of a surface, as far as these points reach.
    pub(super) fn new(scale: Option<Scale<'a>>, points: &[Point]) -> Self {
        let Some(at) = scale else { return Self::default() };
        let Bounds { min, max } = Bounds::of(points);
        let middle = min.y.midpoint(max.y);
        let radius = (max.y - middle).max(Point::MIN_MAGNITUDE);
        let powers = interpolate(|u| {
            let scale = at(middle + radius * u);
            scale.x * scale.y
        });
        let integrate = |(n, c): (usize, &f64)| 2.0 * c / ((n + 1) * (n + 2)) as f64;
        let coefficients = powers.iter().enumerate().rev().map(integrate).collect();
        Self { scale, middle, radius, coefficients }
    }

    #[inline]
    pub(super) fn is_plane(&self) -> bool {
        self.scale.is_none()
    }

    /// The lengths of unit steps in x and y at a point.
    #[inline]
    pub(super) fn scale(&self, point: Point) -> Point {
        self.scale.map_or(Point::new(1.0, 1.0), |at| at(point.y))
    }

    /// The length of a segment by the scale at its middle, which is enough to rank cuts.
    #[inline]
    pub(super) fn distance(&self, a: Point, b: Point) -> f64 {
        stretch(b - a, self.scale(a.lerp(b, 0.5))).length()
    }

    /// The mean density over a triangle whose corners have these y.
    #[inline]
    pub(super) fn density(&self, ys: [f64; 3]) -> f64 {
        if self.is_plane() {
            return 1.0;
        }
        let [a, b, c] = ys.map(|y| (y - self.middle) / self.radius);
        let mut sums = [0.0; 3];
        for coefficient in &self.coefficients {
            sums[0] = sums[0] * a + coefficient;
            sums[1] = sums[1] * b + sums[0];
            sums[2] = sums[2] * c + sums[1];
        }
        sums[2]
    }

    /// The signed area of a triangle.
    #[inline]
    pub(super) fn triangle(&self, a: Point, b: Point, c: Point) -> f64 {
        0.5 * a.twice_area(b, c) * self.density([a.y, b.y, c.y])
    }

    /// The area inside some rings, with a small relative error even if they make a sliver.
    pub(super) fn area(&self, points: &[Point], rings: &Rings) -> f64 {
        let ring_area = |ring: &Vec<u32>| {
            let point = |&vertex: &u32| points[vertex as usize];
            let plane = signed_area(ring.iter().map(point));
            let Some(origin) = ring.first().filter(|_| !self.is_plane()).map(point) else {
                return plane;
            };
            // Only what the density adds to its value at the origin is left to plain rounding.
            let base = self.density([origin.y; 3]);
            let excess = rings::ring_edges(ring).map(|edge| {
                let [a, b] = edge.each_ref().map(point);
                origin.twice_area(a, b) * (self.density([origin.y, a.y, b.y]) - base)
            });
            plane * base + 0.5 * excess.sum::<f64>()
        };
        rings.iter().map(ring_area).sum()
    }

    /// The chart whose origin is a given point, and whose lengths are right at `centre`.
    pub(super) fn chart(&'a self, origin: Point, centre: Point) -> Chart<'a> {
        Chart { metric: self, origin, scale: self.scale(centre) }
    }
}

/// A vector with each coordinate multiplied by its own factor.
#[inline]
pub(super) fn stretch(vector: Point, scale: Point) -> Point {
    Point::new(vector.x * scale.x, vector.y * scale.y)
}

/// The coefficients, lowest power first, of the polynomial that matches a function at Chebyshev's
/// nodes in [-1, 1].
fn interpolate(function: impl Fn(f64) -> f64) -> Vec<f64> {
    let angles: [f64; NODES] = core::array::from_fn(|k| PI * (k as f64 + 0.5) / NODES as f64);
    let values = angles.map(|angle| function(libm::cos(angle)));
    let mut weights: [f64; NODES] = core::array::from_fn(|n| {
        let terms = angles.iter().zip(values).map(|(angle, v)| v * libm::cos(n as f64 * angle));
        terms.sum::<f64>() * 2.0 / NODES as f64
    });
    weights[0] /= 2.0;
    let count = 1 + weights.iter().rposition(|w| w.abs() > NOISE * weights[0]).unwrap_or(0);
    // T(n + 1) = 2u T(n) - T(n - 1), from T(-1) = u and T(0) = 1.
    let (mut before, mut current) = ([0.0; NODES + 1], [0.0; NODES + 1]);
    (before[1], current[0]) = (1.0, 1.0);
    let mut powers = vec![0.0; count];
    for weight in &weights[..count] {
        powers.iter_mut().zip(current).for_each(|(power, term)| *power += weight * term);
        let shifted = |n: usize| n.checked_sub(1).map_or(0.0, |lower| current[lower]);
        (before, current) = (current, core::array::from_fn(|n| 2.0 * shifted(n) - before[n]));
    }
    powers
}

/// Coordinates for one part. They start from one of its points, to keep the digits that differ,
/// and are stretched so that lengths and angles are about right. Areas are right, and are doubled.
#[derive(Clone, Copy)]
pub(super) struct Chart<'a> {
    metric: &'a Metric<'a>,
    origin: Point,
    scale: Point,
}

impl Chart<'_> {
    /// Newton's method starts a few per cent off, so this many steps reach the last digit.
    const NEWTON_STEPS: usize = 4;

    #[inline]
    pub(super) fn local(&self, point: Point) -> Point {
        stretch(point - self.origin, self.scale)
    }

    pub(super) fn global(&self, point: Point) -> Point {
        Point::new(point.x / self.scale.x, point.y / self.scale.y) + self.origin
    }

    /// How often a solution that is exact on the plane must be corrected.
    #[inline]
    pub(super) fn corrections(&self) -> usize {
        if self.metric.is_plane() { 0 } else { Self::NEWTON_STEPS }
    }

    /// The true area of a triangle over its area in this chart.
    #[inline]
    pub(super) fn density(&self, corners: [Point; 3]) -> f64 {
        if self.metric.is_plane() {
            return 1.0;
        }
        let ys = corners.map(|corner| corner.y / self.scale.y + self.origin.y);
        self.metric.density(ys) / (self.scale.x * self.scale.y)
    }

    /// A term of the shoelace formula: twice the area of the triangle with the origin.
    #[inline]
    pub(super) fn shoelace(&self, a: Point, b: Point) -> f64 {
        a.cross(b) * self.density([Point::default(), a, b])
    }

    #[inline]
    pub(super) fn twice_area(&self, a: Point, b: Point, c: Point) -> f64 {
        a.twice_area(b, c) * self.density([a, b, c])
    }

    /// How far from `a` towards `b` the triangle with `apex` must reach to have this doubled area.
    #[inline]
    pub(super) fn reach(&self, apex: Point, [a, b]: [Point; 2], area: f64) -> f64 {
        let mut t = area / self.twice_area(apex, a, b);
        for _ in 0..self.corrections() {
            let end = a.lerp(b, t);
            let rate = apex.twice_area(a, b) * self.density([apex, end, end]);
            t += (area - self.twice_area(apex, a, end)) / rate;
        }
        t
    }
}
