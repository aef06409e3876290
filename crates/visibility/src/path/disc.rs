//! Paths for a traveller with a radius.
//!
//! The walls are moved inwards by the radius, and the traveller's centre is a point in what is
//! left. Round a corner the moved wall is drawn as tangents to the true arc, so it errs on the safe
//! side. A thin band is lost between the two. An end that lies in it steps out of it first.
//!
//! ```text
//!      ____.____
//!     / . ' ' . \    the band
//!    / '    v    ' \
//!          /#\
//! ```

use alloc::vec::Vec;

use polysect_overlay::{OffsetOptions, offset_with};
use polysect_predicates::{Bounds, Contact, Line, contact};

use crate::scene::{Admitted, rounding};
use crate::{Error, FillRule, Point, Scene, SceneOptions};

/// The width of the band, as a share of the radius. To push a path out of the band stretches it by
/// at most twice this share, which keeps it within the 0.5% that is promised.
const BAND: f64 = 0.002;

/// Halvings that find how far a bend can slide: far finer than the promise needs.
const HALVINGS: usize = 24;

#[derive(Clone, Debug)]
pub(super) struct Disc {
    pub(super) radius: f64,
    /// The scene with its walls where they really are.
    walls: Scene,
}

impl Disc {
    /// Also gives the scene in which the disc's centre moves.
    pub(super) fn new(walls: Scene, radius: f64) -> Result<(Self, Scene), Error> {
        let rule = FillRule::EvenOdd;
        let options = OffsetOptions::default()
            .with_tolerance(BAND * radius)
            .with_open_gaps(true)
            .with_repair(rule);
        let is_open = walls.is_unbounded();
        let moved = offset_with(&walls.rings(), if is_open { radius } else { -radius }, &options)?;
        let options = SceneOptions::default().with_outside(is_open).with_repair(rule);
        Ok((Self { radius, walls }, Scene::new_with(&moved.to_region(), &options)?))
    }

    /// Lets an end in. It is shown as it was given, unless it had to be snapped.
    pub(super) fn admit(
        &self,
        centres: &Scene,
        given: Point,
        snap: Option<f64>,
    ) -> Result<Admitted, Error> {
        match centres.admit(given, None) {
            Err(Error::Outside(_)) => {}
            admitted => return admitted,
        }
        let nearest = centres.admit(given, Some(f64::INFINITY)).ok();
        let is_inside = self.walls.admit(given, snap.map(|_| 0.0));
        if is_inside.is_ok() && self.fits(Line::new(given, given)) {
            // Only a pocket that lies wholly in the band has no step out.
            let step = nearest.filter(|out| self.fits(Line::new(given, out.point)));
            if let Some(out) = step {
                return Ok(Admitted { shown: given, ..out });
            }
        }
        let reach = snap.unwrap_or(0.0) + rounding(Line::new(given, given));
        if let Some(out) = nearest.filter(|out| given.distance(out.point) <= reach) {
            return Ok(out);
        }
        is_inside?;
        let distance = self.walls.nearest_wall(given).map_or(0.0, |(_, distance)| distance);
        Err(Error::TooNearWall { point: given, distance, radius: self.radius })
    }

    /// Whether an end steps out of the band by more than rounding.
    pub(super) fn steps_out(end: Admitted) -> bool {
        end.shown.distance(end.point) > rounding(Line::new(end.shown, end.point))
    }

    /// Whether the disc can move along a segment that starts inside, to within rounding.
    pub(super) fn fits(&self, way: Line) -> bool {
        let (Bounds { min, max }, reach) = (way.bounds(), Point::new(self.radius, self.radius));
        self.walls.walls_meeting(Bounds { min: min - reach, max: max + reach }).all(|wall| {
            let least = self.radius - rounding(wall).max(rounding(way));
            let ends = [(wall, way.from), (wall, way.to), (way, wall.from), (way, wall.to)];
            ends.iter().all(|&(line, end)| end.distance(line.nearest(end)) >= least)
                && (way.from == way.to
                    || contact(wall.from, wall.to, way.from, way.to) == Contact::Apart)
        })
    }

    /// Adds the steps out of the band to a path, and pulls them tight.
    ///
    /// The bend next to an end slides along the path for as long as the end has a clear way to it.
    /// That makes the way a tangent. Twice from each end, since both may share one bend.
    pub(super) fn join_ends(&self, points: &mut Vec<Point>, [from, to]: [Point; 2]) {
        points.insert(0, from);
        points.push(to);
        for _ in 0..4 {
            while points.len() > 2 && self.fits(Line::new(points[0], points[2])) {
                points.remove(1);
            }
            if let [end, ref mut bend, next, ..] = points[..] {
                let (from, mut step, mut share) = (*bend, 0.5, 0.0);
                for _ in 0..HALVINGS {
                    let slid = from.lerp(next, share + step).flushed();
                    if self.fits(Line::new(end, slid)) {
                        (*bend, share) = (slid, share + step);
                    }
                    step /= 2.0;
                }
            }
            points.reverse();
        }
        points.dedup();
        if points.len() < 2 {
            points.push(to);
        }
    }
}
