//! The nearest point of the boundary.

use polysect_predicates::Line;

use super::Scene;
use crate::Point;

impl Scene {
    /// The nearest wall and its distance.
    pub(crate) fn nearest_wall(&self, point: Point) -> Option<(Line, f64)> {
        let wall = |number: usize| self.mesh.sector(self.walls[number]).wall();
        let gap = |number| point.distance(wall(number).nearest(point));
        self.wall_boxes.nearest(point, gap).map(|(number, gap)| (wall(number), gap))
    }

    /// A point of the scene as near as can be found to the wall's point that is nearest to `point`.
    ///
    /// Once rounded, that point may lie outside. Ever longer steps are tried, inwards and then both
    /// ways along the wall, since a sharp corner can be too narrow to hold any `f64` point near its
    /// tip.
    pub(super) fn foot_inside(&self, wall: Line, point: Point) -> Point {
        let start = wall.nearest(point);
        if self.contains(start) {
            return start;
        }
        let end =
            if start.distance(wall.to) < start.distance(wall.from) { wall.to } else { wall.from };
        let (along, least_step) = (wall.vector(), start.resolution());
        let mut step = least_step;
        while step < start.distance(end) {
            for (ahead, inwards) in [(0.0, step), (step, least_step), (-step, least_step)] {
                let offset = (along * ahead + along.turned_left() * inwards) / along.length();
                let moved = (start + offset).flushed();
                if self.contains(moved) {
                    return moved;
                }
            }
            step *= 2.0;
        }
        end
    }
}
