//! Two coordinates for the points of a plane in space.

use polysect_predicates::turn;

use crate::{Point, Polygon};

pub(super) type Vector = [f64; 3];

/// A plane, seen along a coordinate axis.
///
/// Dropping that axis rounds nothing, but foreshortens the plane. `stretch` undoes that.
#[derive(Clone, Copy, Debug)]
pub(super) struct Chart {
    /// The two axes that are kept, and the one that is dropped.
    axes: [usize; 3],
    /// A point of the plane.
    origin: Vector,
    /// How fast the dropped coordinate changes along each kept axis.
    gradient: Point,
    /// `[a, b, c]`: the kept coordinates (p, q) become (a p + b q, c q).
    stretch: [f64; 3],
}

impl Chart {
    /// The view from above of the plane through `origin` with this gradient.
    pub(super) fn from_above(origin: Vector, gradient: Point) -> Self {
        Self { axes: [0, 1, 2], origin, gradient, stretch: [1.0, 0.0, 1.0] }
    }

    /// The view from the side that `normal`, which is not zero, points to.
    pub(super) fn facing(origin: Vector, normal: Vector, keeps_lengths: bool) -> Self {
        let size = |axis: &usize| normal[*axis].abs();
        let dropped = (0..3).max_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or(2);
        // A wall keeps z as its second coordinate, so that its level edges stay exactly level.
        // The axes x, z, y are left-handed, and would show a mirror image.
        let (axes, hand) = [([1, 2, 0], 1.0), ([0, 2, 1], -1.0), ([0, 1, 2], 1.0)][dropped];
        let gradient = -Point::new(normal[axes[0]], normal[axes[1]]) / normal[dropped];
        // A step (p, q) has the squared length p² + q² + (gradient · (p, q))². Completing the
        // square writes that as (a p + b q)² + (c q)².
        let [a, b, c] = if keeps_lengths {
            let a = libm::hypot(1.0, gradient.x);
            [a, gradient.x * gradient.y / a, libm::hypot(1.0, gradient.y / a)]
        } else {
            [1.0, 0.0, 1.0]
        };
        let mirror = hand * normal[dropped].signum();
        Self { axes, origin, gradient, stretch: [mirror * a, mirror * b, c] }
    }

    pub(super) fn flatten(&self, vertex: Vector) -> Point {
        let ([p, q, _], [a, b, c]) = (self.axes.map(|axis| vertex[axis]), self.stretch);
        Point::new(a * p + b * q, c * q).flushed()
    }

    /// The polygon with the rings of `footprint`, whose points in space are `vertices`.
    pub(super) fn flatten_all(&self, footprint: &Polygon, vertices: &[Vector]) -> Polygon {
        let mut flat = vertices.iter().map(|&vertex| self.flatten(vertex));
        footprint.map_points(|point| flat.next().unwrap_or(point))
    }

    /// How far a vertex lies off the plane, along the dropped axis.
    pub(super) fn offset(&self, vertex: Vector) -> f64 {
        let [p, q, dropped] = self.axes.map(|axis| vertex[axis]);
        dropped - self.level(Point::new(p, q))
    }

    /// The vertex with these results of [`Self::flatten`] and [`Self::offset`].
    pub(super) fn lift(&self, point: Point, offset: f64) -> Vector {
        let [a, b, c] = self.stretch;
        let q = point.y / c;
        let kept = Point::new((point.x - b * q) / a, q);
        let mut vertex = [0.0; 3];
        for (axis, value) in self.axes.into_iter().zip([kept.x, kept.y, self.level(kept) + offset])
        {
            // Adding zero turns the -0 of a mirrored 0 into +0.
            vertex[axis] = value + 0.0;
        }
        vertex
    }

    /// The plane's dropped coordinate at these kept ones.
    fn level(&self, kept: Point) -> f64 {
        let [p, q, dropped] = self.axes.map(|axis| self.origin[axis]);
        dropped + self.gradient.dot(kept - Point::new(p, q))
    }
}

/// The unit vector along a ring's area: Newell's normal.
pub(super) fn normal_of(ring: &[Vector]) -> Vector {
    let size = |vector: Vector| libm::hypot(libm::hypot(vector[0], vector[1]), vector[2]);
    let (mut sum, mut largest) = ([0.0; 3], [0.0; 3]);
    for pair in ring.windows(2) {
        let area = [[1, 2], [2, 0], [0, 1]].map(|[u, v]| {
            let [a, b, c] =
                [ring[0], pair[0], pair[1]].map(|vertex| Point::new(vertex[u], vertex[v]));
            turn(a, b, c)
        });
        sum = [0, 1, 2].map(|axis| sum[axis] + area[axis]);
        largest = if size(area) > size(largest) { area } else { largest };
    }
    // The lobes of a ring that crosses itself can cancel, and leave only rounding. Any triangle of
    // the fan still shows the plane.
    let normal = if size(sum) > 1e-9 * size(largest) { sum } else { largest };
    let length = size(normal);
    normal.map(|part| if length > 0.0 { part / length } else { 0.0 })
}
