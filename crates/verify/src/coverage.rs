//! Checks of what guards and cameras see.
//!
//! The rim of an unseen region runs along walls, and along the borders of the guards' views. So it
//! is enough to ask where the inner side of each wall is seen, and the dark side of each border.
//! That is a question about intervals on a line, answered in whole numbers. What is left is the rim
//! itself, and gives the unseen area. No triangulation is used.

mod stretch;
mod view;

use alloc::vec::Vec;
use core::ops::ControlFlow;

use polysect_dcel::Polygon;
use polysect_predicates::Point;

use self::{stretch::Stretch, view::View};
use crate::sight::Walls;

/// Why a set of guards is no cover, or does not see what is claimed.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum CoverageFault {
    /// This point is NaN, infinite or outside the range where predicates are exact; or the camera
    /// there has a heading, a field of view or a range that means nothing.
    #[error("{0} is out of range")]
    OutOfRange(Point),
    /// This guard is not in the polygon.
    #[error("the guard at {0} is outside the polygon")]
    Outside(Point),
    /// An unseen region borders on this point, which is rounded.
    #[error("no guard sees the region beside {0}")]
    Unseen(Point),
    /// The guards see another share of the area.
    #[error("the guards see a share of {actual:?}, not {claimed:?}")]
    WrongShare {
        /// The share that was claimed.
        claimed: f64,
        /// The share that is seen.
        actual: f64,
    },
}

/// A guard whose sight may be limited.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Camera {
    /// Where it stands.
    pub position: Point,
    /// The middle of its cone, in degrees counter-clockwise from the x axis.
    pub heading: f64,
    /// The width of its cone in degrees; 360 is no limit.
    pub fov: f64,
    /// How far it sees; infinity is no limit.
    pub range: f64,
}

impl Camera {
    /// The camera with these fields.
    pub fn new(position: Point, heading: f64, fov: f64, range: f64) -> Self {
        Self { position, heading, fov, range }
    }
}

/// Proves that the guards stand in the closed polygon and see every point of it.
///
/// The rings may touch and may bound several parts, filled by the even-odd rule, but must not cross
/// or overlap. The cost is O(n log n), O(k log k) for each guard with k walls in or near its sight,
/// and a step wherever the border of one view passes a corner of another.
///
/// ```
/// use polysect_verify::{Point, Polygon, coverage};
///
/// let ell = Polygon::from_ring([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
/// assert!(coverage::complete(&ell, &[Point::new(1.0, 0.5)]).is_ok());
/// assert!(coverage::complete(&ell, &[Point::new(1.0 + f64::EPSILON, 0.5)]).is_err());
/// ```
///
/// # Errors
///
/// The first [`CoverageFault`] found, in the order of its variants.
pub fn complete(polygon: &Polygon, guards: &[Point]) -> Result<(), CoverageFault> {
    let all_round = |&guard: &Point| Camera::new(guard, 0.0, 360.0, f64::INFINITY);
    share(polygon, &guards.iter().map(all_round).collect::<Vec<_>>(), 1.0)
}

/// Checks that cameras see the `claimed` share of a polygon's area. See [`complete`] for the rest.
///
/// A claim of 1 must hold for every point. Any other may be too high by rounding alone. It may be
/// too low by 10⁻⁶, or by 10⁻³ if a camera has a range. A circle counts as the regular 512-gon
/// in it that has a corner on the x axis, and limits hold to within rounding.
///
/// ```
/// use polysect_verify::{Point, Polygon, coverage::{Camera, share}};
///
/// let room = Polygon::from_ring([[0, 0], [10, 0], [10, 10], [0, 10]]);
/// let quarter_disc = [Camera::new(Point::new(0.0, 0.0), 45.0, 90.0, 5.0)];
/// assert!(share(&room, &quarter_disc, 0.1963).is_ok());
/// assert!(share(&room, &quarter_disc, 0.1964).is_err());
/// ```
///
/// # Errors
///
/// The first [`CoverageFault`] found, in the order of its variants.
pub fn share(polygon: &Polygon, cameras: &[Camera], claimed: f64) -> Result<(), CoverageFault> {
    let is_sound = |c: &&Camera| c.heading.is_finite() && c.fov > 0.0 && c.range > 0.0;
    let positions = || cameras.iter().map(|camera| camera.position);
    let stray = polygon.points().iter().copied().chain(positions()).find(|p| !p.is_in_range());
    if let Some(point) = stray.or(cameras.iter().find(|c| !is_sound(c)).map(|c| c.position)) {
        return Err(CoverageFault::OutOfRange(point));
    }
    let walls = Walls::new(polygon);
    if let Some(guard) = positions().find(|&guard| !walls.contains(guard)) {
        return Err(CoverageFault::Outside(guard));
    }
    if claimed == 1.0 {
        let first = unseen_rim(&walls, cameras, |[a, b]| ControlFlow::Break(a.lerp(b, 0.5)));
        return first.break_value().map_or(Ok(()), |point| Err(CoverageFault::Unseen(point)));
    }

    let corner = walls.tree.bounds().min;
    let (mut whole, mut unseen, mut length, mut is_complete) = (0.0, 0.0, 0.0, true);
    let mut twice_area = |a: Point, b: Point| {
        length += a.distance(b);
        (a - corner).cross(b - a)
    };
    walls.tree.walls.iter().for_each(|&(a, b)| whole += twice_area(a, b));
    let _ = unseen_rim(&walls, cameras, |[a, b]| {
        (unseen, is_complete) = (unseen + twice_area(a, b), false);
        ControlFlow::Continue(())
    });
    let actual = if is_complete { 1.0 } else { 1.0 - unseen / whole };
    // Each point of the rim is off by a part in 10¹² of the plan, and by its own rounding.
    let bounds = walls.tree.bounds();
    let shift = 1e-12 * bounds.size().length() + bounds.min.resolution() + bounds.max.resolution();
    let rounding = 1e-9 + 16.0 * shift * length / whole.abs();
    let has_range = cameras.iter().any(|camera| camera.range.is_finite());
    let is_limited = has_range || cameras.iter().any(|camera| camera.fov < 360.0);
    let least = actual - rounding - if has_range { 1e-3 } else { 1e-6 };
    let is_wrong = claimed.is_nan() || claimed < least || claimed > actual + rounding;
    if is_wrong || (is_complete && !is_limited) {
        return Err(CoverageFault::WrongShare { claimed, actual });
    }
    Ok(())
}

/// Reports the rim of the unseen region in rounded segments, each with that region on its left.
fn unseen_rim(
    walls: &Walls,
    cameras: &[Camera],
    mut report: impl FnMut([Point; 2]) -> ControlFlow<Point>,
) -> ControlFlow<Point> {
    let views: Vec<View> = cameras.iter().map(|camera| View::new(camera, walls)).collect();
    let mut others: Vec<usize> = (0..views.len()).collect();
    for &wall in &walls.tree.walls {
        unseen_part(Stretch::new(wall), 0, &views, &mut others)
            .parts()
            .try_for_each(&mut report)?;
    }
    for (number, view) in views.iter().enumerate() {
        others.clear();
        others.extend((0..views.len()).filter(|&other| views[other].bounds.meets(view.bounds)));
        others.retain(|&other| other != number);
        others.sort_by_cached_key(|&other| views[other].guard.distance(view.guard).to_bits());
        for stretch in view.border() {
            unseen_part(stretch, number, &views, &mut others).parts().try_for_each(&mut report)?;
        }
    }
    ControlFlow::Continue(())
}

/// What the `others` leave of a stretch. The views before `own` also take the border that they
/// share with it, so that it counts once.
fn unseen_part(mut stretch: Stretch, own: usize, views: &[View], others: &mut [usize]) -> Stretch {
    for thorough in [false, true] {
        for at in 0..others.len() {
            if stretch.is_empty() {
                return stretch;
            }
            views[others[at]].remove_from(&mut stretch, others[at] < own, thorough);
            if stretch.is_empty() {
                // The view that finished one stretch is likely to see the next.
                others[..=at].rotate_right(1);
            }
        }
    }
    stretch
}
