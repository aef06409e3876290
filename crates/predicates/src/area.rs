//! The area of a ring.

use crate::expansion::Expansion;
use crate::sign::cross_with_size;
use crate::{Line, Point, sum_error};

/// The area that a ring winds around, positive if counter-clockwise. The ring may be open or
/// closed. For points in range the sign is exact and the relative error under 1e-9, even on a
/// sliver.
///
/// ```
/// use polysect_predicates::{Point, signed_area};
///
/// let tip = Point::new(3.0, 3.0_f64.next_up());
/// assert_eq!(signed_area([Point::new(0.0, 0.0), Point::new(1.0, 1.0), tip]), f64::EPSILON);
/// ```
pub fn signed_area(ring: impl IntoIterator<Item = Point, IntoIter: Clone>) -> f64 {
    let ring = ring.into_iter();
    let Some(origin) = ring.clone().next() else { return 0.0 };
    let fan = ring.clone().zip(ring.clone().skip(1));
    // A term is four roundings off, and each addition brings one more.
    let (mut sum, mut size, mut roundings) = (0.0, 0.0, 4);
    for (a, b) in fan.clone() {
        let term = cross_with_size(a - origin, b - origin);
        (sum, size, roundings) = (sum + term[0], size + term[1], roundings + 1);
    }
    if sum_error(size, roundings) <= 1e-9 * sum.abs() || !ring.clone().all(Point::is_in_range) {
        return sum / 2.0;
    }
    // Terms do not overlap, and a sum of products in range spans fewer bits than this.
    let mut sum = Expansion::<1000>::zero();
    for (a, b) in fan {
        let term = Expansion::cross(Line::new(origin, a), Line::new(origin, b));
        term.terms().iter().for_each(|&term| sum.add(term));
    }
    sum.estimate() / 2.0
}
