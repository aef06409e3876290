//! Checks of paths that keep their distance, and of regions within a field of view.

use alloc::vec::Vec;
use core::f64::consts::TAU;

use polysect_predicates::{Bounds, Point, dot, turn};

use super::region::between;
use super::{SightFault, Walls, distance};
use crate::mesh::edges;

impl Walls {
    /// Checks that a path stays inside and at least `radius` from every wall, less 128 units in the
    /// last place of the greatest coordinate.
    ///
    /// # Errors
    /// A point of the path from which it goes wrong.
    pub fn check_clearance(&self, path: &[Point], radius: f64) -> Result<(), SightFault> {
        let gap = |point: Point, (a, b): (Point, Point)| {
            let share = if a == b { 0.0 } else { dot(a, b, a, point) / dot(a, b, a, b) };
            distance(point, between(a, b, share.clamp(0.0, 1.0)))
        };
        let Some((&from, &to)) = path.first().zip(path.last()) else {
            return Err(SightFault::WrongEnds);
        };
        self.check_path(from, to, path)?;
        // The frame of an unbounded ground says nothing of how finely the rest is drawn.
        let ends = self.tree.walls.iter().map(|wall| wall.0).chain([from, to]);
        let rounding = ends
            .filter(|end| end.x.abs() < Point::MAX_MAGNITUDE)
            .map(Point::resolution)
            .fold(0.0, f64::max);
        for (&a, &b) in path.iter().zip(&path[1..]) {
            let (Bounds { min, max }, reach) = (Bounds::of([a, b]), Point::new(radius, radius));
            for wall in self.tree.near(Bounds { min: min - reach, max: max + reach }) {
                let gaps = [gap(a, wall), gap(b, wall), gap(wall.0, (a, b)), gap(wall.1, (a, b))];
                if gaps.iter().any(|&gap| gap < radius - 128.0 * rounding) {
                    return Err(SightFault::TooNear(a));
                }
            }
        }
        Ok(())
    }

    /// [`Self::check_region`] within a field of view that is `fov` radians wide, about `heading`.
    ///
    /// # Errors
    /// A place where the ring differs from what is seen.
    pub fn check_view(
        &self,
        origin: Point,
        range: Option<f64>,
        [heading, fov]: [f64; 2],
        ring: &[Point],
    ) -> Result<(), SightFault> {
        /// A stretch of wall that spans a lesser angle is the work of rounding.
        const SLIVER: f64 = 1e-12;
        let seen = self.region(origin).ok_or(SightFault::Outside(origin))?;
        if fov >= TAU {
            return self.check_ring(origin, range, ring, &seen);
        }
        // The stretches of wall in view, with their angles from the right side of the view.
        let (right, mut stretches) = (heading - fov / 2.0, Vec::new());
        for (a, b) in edges(&seen).filter(|&(a, b)| turn(a, b, origin) > 0.0) {
            let start = libm::atan2(a.y - origin.y, a.x - origin.x) - right;
            let start = start - TAU * libm::floor(start / TAU);
            let sweep = libm::atan2(turn(a, b, origin), dot(origin, a, origin, b));
            for start in [start, start - TAU] {
                let at = |angle: f64| {
                    let [near, far] = [(a, angle - start), (b, start + sweep - angle)]
                        .map(|(end, angle)| distance(origin, end) * libm::sin(angle));
                    between(a, b, near / (near + far))
                };
                let (from, to) = (start.max(0.0), (start + sweep).min(fov));
                if to - from > SLIVER {
                    stretches.push((from, to, [at(from), at(to)]));
                }
            }
        }
        stretches.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut in_view, mut covered) = (Vec::new(), f64::NEG_INFINITY);
        for (from, to, ends) in stretches {
            in_view
                .extend((from > covered + 2.0 * SLIVER).then_some(origin).into_iter().chain(ends));
            covered = to;
        }
        self.check_ring(origin, range, ring, &in_view)
    }
}

#[cfg(test)]
mod tests {
    use core::f64::consts::{FRAC_PI_2, FRAC_PI_4};

    use super::super::tests::pillars;
    use super::*;

    #[test]
    fn a_view_must_fill_its_cone_and_no_more() {
        let check = |fov: f64, ring: [[i32; 2]; 4]| {
            pillars().check_view([3, 3].into(), None, [-FRAC_PI_4, fov], &ring.map(Point::from))
        };
        let quarter = [[3, 3], [3, 0], [6, 0], [6, 3]];
        assert_eq!(check(FRAC_PI_2, quarter), Ok(()));
        assert!(check(1.5, quarter).is_err());
        assert!(check(FRAC_PI_2, [[3, 3], [4, 0], [6, 0], [6, 3]]).is_err());
    }

    #[test]
    fn a_path_must_keep_its_distance() {
        let path = [[1, 1], [1, 5]].map(Point::from);
        assert_eq!(pillars().check_clearance(&path, 1.0), Ok(()));
        assert_eq!(pillars().check_clearance(&path, 1.001), Err(SightFault::TooNear(path[0])));
    }
}
