//! Areas, measured without help from what is judged.

use num_bigint::BigInt;
use num_traits::Signed;
use polysect_dcel::Polygon;
use polysect_predicates::Point;

use crate::{
    exact::{Scale, cross},
    mesh::edges,
};

/// The area of a valid polygon: its shell less its holes, however they wind.
///
/// It is summed in whole numbers and rounded once, so it is right for the thinnest sliver. NaN if a
/// coordinate is out of range.
///
/// ```
/// use polysect_verify::{Polygon, area};
///
/// let sliver = Polygon::from_ring([[0.0, 0.0], [1.0, 1.0], [3.0, 3.0_f64.next_up()]]);
/// assert_eq!(area(&sliver), f64::EPSILON);
/// ```
pub fn area(polygon: &Polygon) -> f64 {
    if !polygon.points().iter().all(|point| point.is_in_range()) {
        return f64::NAN;
    }
    let scale = Scale::of(polygon.points().iter().copied());
    let twice_area = |ring: &[Point]| {
        let fan = edges(ring).map(|(a, b)| cross(&scale.vector(ring[0], a), &scale.vector(a, b)));
        fan.sum::<BigInt>().abs()
    };
    let mut rings = polygon.rings().map(twice_area);
    let shell = rings.next().unwrap_or_default();
    scale.area(&(shell - rings.sum::<BigInt>())) / 2.0
}
