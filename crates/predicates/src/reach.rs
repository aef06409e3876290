//! How far a ray goes. The test has degree six, which overflows floats, so it needs big integers.

use core::cmp::Ordering;

use bnum::cast::As;

use crate::sign::cross_with_size;
use crate::{Line, Point, sign};

/// 352 bytes hold a product of six differences of coordinates, each of which spans 456 bits. The
/// width is fixed so that no query allocates.
type Integer = bnum::Int<352>;

impl Line {
    /// `Less` if a ray from `origin` in the direction of `ray` meets this line nearer than `range`.
    /// Exact. It needs the feature `reach`.
    #[inline]
    pub fn reach_cmp(self, origin: Point, ray: Self, range: f64) -> Ordering {
        // The distance is |ray| · height / slope. Both sides are squared and multiplied out.
        let (along, edge) = (ray.vector(), self.vector());
        let [reach, reach_size] =
            cross_with_size(self.from - origin, edge).map(|h| h * h * along.dot(along));
        let [limit, limit_size] = cross_with_size(along, edge).map(|s| (range * s) * (range * s));
        // No term passes through more than 15 roundings. Only the last products can underflow, and
        // an overflow makes the bound infinite.
        let bound = 16.0 * f64::EPSILON * (reach_size + limit_size) + f64::MIN_POSITIVE;
        if (reach - limit).abs() > bound {
            return sign(reach - limit);
        }
        exact([ray, self, Self::new(origin, self.from), Self::along(Point::new(range, 0.0))])
    }
}

#[cold]
fn exact(vectors: [Line; 4]) -> Ordering {
    let coordinates = vectors.iter().flat_map(|v| [v.from.x, v.from.y, v.to.x, v.to.y]);
    let unit = coordinates.filter(|&c| c != 0.0).map(|c| split(c).1).min().unwrap_or(0);
    let integer = |value: f64| {
        let (mantissa, exponent) = split(value);
        mantissa.as_::<Integer>() << (exponent - unit).max(0).unsigned_abs()
    };
    let [ray, edge, to_edge, [range, _]] =
        vectors.map(|v| [integer(v.to.x) - integer(v.from.x), integer(v.to.y) - integer(v.from.y)]);
    let cross = |u: [Integer; 2]| u[0] * edge[1] - u[1] * edge[0];
    let (height, slope) = (cross(to_edge), range * cross(ray));
    (height * height * (ray[0] * ray[0] + ray[1] * ray[1])).cmp(&(slope * slope))
}

/// m and e such that `value` is m · 2^e.
fn split(value: f64) -> (i64, i32) {
    const BITS: i32 = f64::MANTISSA_DIGITS as i32;
    let (fraction, exponent) = libm::frexp(value);
    (libm::ldexp(fraction, BITS) as i64, exponent - BITS)
}
