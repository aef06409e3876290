//! How far an area is spread out.

use core::iter::Sum;
use core::ops::Add;

use polysect_dcel::Point;

use super::metric::{Metric, stretch};
use super::rings::{self, Rings};

/// An area, its centroid, and its polar moment of inertia about that.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Moments {
    pub(super) area: f64,
    pub(super) centroid: Point,
    /// The mean squared distance from the centroid, in x and in y.
    variance: Point,
}

impl Moments {
    /// The area is the true one. The rest only ranks cuts, and takes the density as even.
    pub(super) fn of(points: &[Point], rings: &Rings, metric: &Metric) -> Self {
        let origin = points[rings[0][0] as usize];
        let (mut weight, mut first, mut second) = (0.0, Point::default(), Point::default());
        for edge in rings::edges(rings) {
            let [a, b] = edge.map(|vertex| points[vertex as usize] - origin);
            // The means of the coordinates and of their squares over the triangle with the origin.
            weight += a.cross(b);
            first = first + (a + b) * (a.cross(b) / 3.0);
            second = second + (stretch(a, a + b) + stretch(b, b)) * (a.cross(b) / 6.0);
        }
        let area = metric.area(points, rings);
        let mean = first / weight;
        let variance = second / weight - stretch(mean, mean);
        // On a sliver the sums are all rounding.
        if weight > 0.0 && variance.x >= 0.0 && variance.y >= 0.0 {
            Self { area, centroid: origin + mean, variance }
        } else {
            Self { area, centroid: origin, variance: Point::default() }
        }
    }

    /// The radius of gyration: the root of the mean squared distance from the centroid.
    pub(super) fn radius(&self, metric: &Metric) -> f64 {
        let scale = metric.scale(self.centroid);
        libm::sqrt(self.variance.dot(stretch(scale, scale)))
    }

    /// The same shape with another area.
    pub(super) fn with_area(self, area: f64) -> Self {
        Self { area, ..self }
    }
}

/// The parallel axis theorem.
impl Add for Moments {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        if self.area <= 0.0 {
            return other;
        }
        let area = self.area + other.area;
        let (share, step) = (other.area / area, other.centroid - self.centroid);
        let variance = self.variance.lerp(other.variance, share)
            + stretch(step, step) * (share * (1.0 - share));
        Self { area, centroid: self.centroid + step * share, variance }
    }
}

impl Sum for Moments {
    fn sum<I: Iterator<Item = Self>>(moments: I) -> Self {
        moments.fold(Self::default(), Add::add)
    }
}
