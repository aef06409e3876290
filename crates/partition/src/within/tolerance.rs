//! How the caller's distance is shared out, and what a piece must be like.

use polysect_dcel::{Bounds, Point};
use polysect_predicates::turn;

use crate::Error;
use crate::geometry::corners;

/// The share of the distance that simplifying the outline may use. More leaves the search fewer
/// vertices to work through, but also fewer to cut at, and a narrower band.
const SIMPLIFYING: f64 = 1.0 / 16.0;

/// The share by which the round corners of the grown outline may miss the true arcs. It gives a
/// full turn 13 edges.
const ROUNDING_CORNERS: f64 = 1.0 / 32.0;

/// The share by which a piece reaches over each of its cuts, so that rounding opens no crack.
const PADDING: f64 = 1.0 / 1024.0;

/// A distance of fewer steps between `f64` numbers than this is not used. Above it the padding is
/// a thousand steps, which is far more than the few operations on a corner can lose.
const FEWEST_STEPS: f64 = 1e6;

/// The lengths that the search works with, all in the caller's units.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tolerance {
    /// How far the simplified outline may be from the true one.
    pub(super) simplifying: f64,
    /// How far a piece may be from the simplified outline. Zero if no vertex may move.
    pub(crate) reach: f64,
    /// How much farther than `reach` the grown outline may be, at its round corners.
    pub(super) rounding_corners: f64,
    pub(super) padding: f64,
    pub(super) max_vertices: usize,
    /// The caller's least edge, and what rounding to `f32` can take from it. Zero if none is set.
    min_edge: f64,
    /// How far rounding to `f32` can move a vertex. Zero if no least edge is set.
    f32_error: f64,
    /// The least distance that would be used.
    least_distance: f64,
}

impl Tolerance {
    pub(crate) fn new(bounds: Bounds, within: f64, min_edge: f64, max_vertices: usize) -> Self {
        let step = bounds.min.resolution().max(bounds.max.resolution());
        let size = step / f64::EPSILON;
        // Beyond the polygon's size and the least edge, more distance is of no use. The limit keeps
        // the pieces near the polygon, and all products in range.
        let useful = bounds.size().length().max(f64::from(f32::EPSILON) * size) + min_edge;
        let within = within.min(16.0 * useful + FEWEST_STEPS * step);
        let within = if within < FEWEST_STEPS * step { 0.0 } else { within };
        // Half a step of `f32` along both axes is less than a whole one.
        let f32_step = f64::from(f32::EPSILON) * (size + within);
        let f32_error = if min_edge > 0.0 { f32_step } else { 0.0 };
        Self {
            simplifying: within * SIMPLIFYING,
            reach: within * (1.0 - SIMPLIFYING - ROUNDING_CORNERS - PADDING),
            rounding_corners: within * ROUNDING_CORNERS,
            padding: within * PADDING,
            max_vertices,
            min_edge: min_edge + 4.0 * f32_error,
            f32_error,
            least_distance: FEWEST_STEPS * step,
        }
    }

    /// The side of a rectangle, or the base and the height of a triangle with its apex over the
    /// base, that is sure to pass [`Self::allows`].
    ///
    /// For a base L and a height H ≤ L, twice the area is LH, no side is over 1.42 L, and the
    /// perimeter is at most 4 L. So H ≥ 0.71 `min_edge` + 4 `f32_error` is enough.
    pub(super) fn safe_width(&self) -> f64 {
        self.min_edge + 4.0 * self.f32_error
    }

    /// Whether any triangle can be made [`Self::safe_width`] wide within the distance.
    pub(super) fn is_enough(&self) -> bool {
        self.safe_width() + self.padding <= self.reach
    }

    /// The error for a place that has no piece.
    pub(crate) fn too_small(&self, position: Point) -> Error {
        Error::TooTight { position, enough: self.enough() }
    }

    /// A distance for which [`Self::is_enough`] holds, rounded up to two digits.
    fn enough(&self) -> f64 {
        let least = self.safe_width() / (1.0 - SIMPLIFYING - ROUNDING_CORNERS - 3.0 * PADDING);
        let least = least.max(self.least_distance);
        let exponent = libm::floor(libm::log10(least)) - 1.0;
        // A power of ten is exact only if it is not below 1, and then the result prints short.
        let power = libm::pow(10.0, exponent.abs());
        if exponent < 0.0 {
            libm::ceil(least * power) / power
        } else {
            libm::ceil(least / power) * power
        }
    }

    /// Whether a counter-clockwise convex ring may be a piece.
    pub(crate) fn allows(&self, ring: &[Point]) -> bool {
        (3..=self.max_vertices).contains(&ring.len())
            && corners(ring).all(|[a, b, c]| !self.is_short(a, b) && !self.is_flat(a, b, c))
    }

    pub(super) fn is_short(&self, a: Point, b: Point) -> bool {
        (b - a).dot(b - a) < self.min_edge * self.min_edge
    }

    /// Whether `b` is too near the line from `a` to `c`. Moving the corners of a triangle by
    /// `f32_error` changes twice its area by at most that times its perimeter.
    pub(super) fn is_flat(&self, a: Point, b: Point, c: Point) -> bool {
        let (twice_area, base) = (turn(a, b, c), a.distance(c));
        let perimeter = a.distance(b) + b.distance(c) + base;
        twice_area <= self.min_edge / 2.0 * base + self.f32_error * perimeter
    }

    /// The same, but with no edge shorter than `length` either.
    pub(super) fn with_edges_of(self, length: f64) -> Self {
        Self { min_edge: self.min_edge.max(length), ..self }
    }
}
