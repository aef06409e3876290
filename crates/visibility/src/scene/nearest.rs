//! The nearest point of the boundary, and query points that lie just outside it.

use polysect_predicates::Line;

use super::{Location, Scene};
use crate::{Bounds, Error, Point};

/// How far from a wall a point may be and still lie on it to within rounding.
///
/// A point that is computed on a wall is off by a few units in the last place of the wall's ends.
/// Printing it with 15 digits, as many programs do, adds up to 32 more.
pub(crate) fn rounding(wall: Line) -> f64 {
    64.0 * wall.from.resolution().max(wall.to.resolution())
}

/// A query point that has been let in.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Admitted {
    /// Exactly inside.
    pub(crate) point: Point,
    pub(crate) location: Location,
    /// The point as it was given, unless it had to be moved by more than rounding.
    pub(crate) shown: Point,
}

impl Scene {
    /// The point itself if it is inside, else the nearest point of a wall.
    ///
    /// [`Self::contains`] holds for the result, so it can start or end a path: where rounding
    /// would leave it outside, it is moved inwards. It takes O(log n) time on most inputs.
    ///
    /// ```
    /// # use polysect_visibility::{Point, Polygon, Scene};
    /// let scene = Scene::new(&Polygon::from_ring([[0, 0], [4, 0], [0, 4]]))?;
    /// assert_eq!(scene.nearest_inside([4, 2])?, Point::new(3.0, 1.0));
    /// # Ok::<(), polysect_visibility::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the point is out of range, or the polygon has no area.
    pub fn nearest_inside(&self, point: impl Into<Point>) -> Result<Point, Error> {
        match self.snap(point, f64::INFINITY) {
            Err(Error::Outside(_)) => Err(Error::NoArea),
            snapped => snapped,
        }
    }

    /// [`Self::nearest_inside`], for a point that is at most `distance` outside.
    ///
    /// A distance of 0 takes the points that lie on a wall to within rounding, as all queries do.
    ///
    /// ```
    /// # use polysect_visibility::{Polygon, Scene};
    /// let scene = Scene::new(&Polygon::from_ring([[0, 0], [1, 0], [0, 1]]))?;
    /// assert!(!scene.contains([0.1, 0.9]) && scene.contains(scene.snap([0.1, 0.9], 0.0)?));
    /// assert_eq!(scene.snap([0.5, -0.25], 0.3)?, [0.5, 0.0].into());
    /// let refusal = scene.snap([0.5, -0.25], 0.2).unwrap_err();
    /// assert_eq!(refusal.to_string(), "the point (0.5, -0.25) lies 0.25 outside the polygon");
    /// # Ok::<(), polysect_visibility::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooFar`] for a point further out, or [`Error::Outside`] if the polygon has no area.
    /// Also if the point is out of range, or the distance is negative or NaN.
    pub fn snap(&self, point: impl Into<Point>, distance: f64) -> Result<Point, Error> {
        Ok(self.admit(point.into(), Some(distance))?.point)
    }

    /// Locates a query point, and first moves it inside if rounding or `snap` allows that.
    #[inline]
    pub(crate) fn admit(&self, point: Point, snap: Option<f64>) -> Result<Admitted, Error> {
        Error::check_distance("snap", snap.unwrap_or(0.0))?;
        match self.locate(point) {
            Ok(location) => Ok(Admitted { point, location, shown: point }),
            Err(Error::Outside(_)) => self.bring_in(point, snap),
            Err(error) => Err(error),
        }
    }

    #[cold]
    fn bring_in(&self, given: Point, snap: Option<f64>) -> Result<Admitted, Error> {
        let (wall, distance) = self.nearest_wall(given).ok_or(Error::Outside(given))?;
        if distance > rounding(wall) + snap.unwrap_or(0.0) {
            let too_far = Error::TooFar { point: given, distance };
            return Err(if snap.is_some() { too_far } else { Error::Outside(given) });
        }
        let point = self.foot_inside(wall, given);
        let shown = if distance <= rounding(wall) { given } else { point };
        Ok(Admitted { point, location: self.locate(point)?, shown })
    }

    /// The nearest wall and its distance.
    pub(crate) fn nearest_wall(&self, point: Point) -> Option<(Line, f64)> {
        let wall = |number: usize| self.mesh.sector(self.walls[number]).wall();
        let gap = |number| point.distance(wall(number).nearest(point));
        self.wall_boxes.nearest(point, gap).map(|(number, gap)| (wall(number), gap))
    }

    /// The walls whose boxes meet a box.
    pub(crate) fn walls_meeting(&self, bounds: Bounds) -> impl Iterator<Item = Line> {
        self.wall_boxes.meeting(bounds).map(|number| self.mesh.sector(self.walls[number]).wall())
    }

    /// A point of the scene as near as can be found to the wall's point that is nearest to `point`.
    ///
    /// Once rounded, that point may lie outside. Ever longer steps are tried, inwards and then both
    /// ways along the wall, since a sharp corner can be too narrow to hold any `f64` point near its
    /// tip.
    fn foot_inside(&self, wall: Line, point: Point) -> Point {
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
