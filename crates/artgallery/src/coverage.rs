//! Judging a given set of guards.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use polysect_dcel::{Point, Polygon, PolygonError};

use crate::{
    Camera, CoverageOptions, Error,
    budget::Budget,
    guards::scene,
    sight::{CameraSight, share_seen, triangle_areas},
};

/// What a set of guards leaves unseen.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Coverage {
    unseen: Vec<Vec<Point>>,
    share: f64,
    cameras: Vec<Camera>,
    repaired: Option<PolygonError>,
}

impl Coverage {
    /// Whether every point of the polygon is seen. Exact.
    pub fn is_complete(&self) -> bool {
        self.unseen.is_empty()
    }

    /// The share of the area that is seen, rounded down. It is 1 only if all is seen.
    pub fn share(&self) -> f64 {
        self.share
    }

    /// The guards as they were judged: one that was just outside has moved to the nearest wall.
    pub fn cameras(&self) -> &[Camera] {
        &self.cameras
    }

    /// The unseen region, as convex, counter-clockwise pieces that do not overlap. The pieces are
    /// found exactly and their corners then rounded, which can flatten a very thin one.
    pub fn unseen(&self) -> impl ExactSizeIterator<Item = &[Point]> + Clone {
        self.unseen.iter().map(Vec::as_slice)
    }

    /// [`Self::unseen`] as owned buffers.
    pub fn into_unseen(self) -> Vec<Vec<Point>> {
        self.unseen
    }

    /// A fault of the input, if it had to be repaired.
    pub fn repaired(&self) -> Option<&PolygonError> {
        self.repaired.as_ref()
    }
}

/// The region that no guard sees, and the share of the polygon that is seen.
///
/// Guards may stand anywhere in the closed polygon. No gap is missed, however thin. The cost is
/// that of the guards' visibility regions, and O(k³) at worst for a triangle that k beams of sight
/// cut and none fills.
///
/// ```
/// use polysect_artgallery::{Polygon, coverage};
///
/// let ell = Polygon::from_ring([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
/// let seen = coverage(&ell, [[2, 1]])?;
/// assert!(!seen.is_complete());
/// assert!((seen.share() - 2.0 / 3.0).abs() < 1e-12);
/// # Ok::<(), polysect_artgallery::Error>(())
/// ```
///
/// # Errors
/// If the polygon is invalid, or a guard is outside it.
pub fn coverage(
    polygon: &Polygon,
    guards: impl IntoIterator<Item: Into<Point>>,
) -> Result<Coverage, Error> {
    coverage_with(polygon, guards, &CoverageOptions::default())
}

/// [`coverage`] with options.
///
/// # Errors
/// If the polygon is invalid and not repaired, or a guard is outside it.
pub fn coverage_with(
    polygon: &Polygon,
    guards: impl IntoIterator<Item: Into<Point>>,
    options: &CoverageOptions,
) -> Result<Coverage, Error> {
    camera_coverage(polygon, guards.into_iter().map(Camera::new), options)
}

/// [`coverage_with`] for cameras, each with its own heading, field of view and range.
///
/// A range counts as the regular 128-gon in its circle, which has 0.04% less area.
///
/// ```
/// use polysect_artgallery::{Camera, CoverageOptions, Polygon, camera_coverage};
///
/// let room = Polygon::from_ring([[0, 0], [10, 0], [10, 10], [0, 10]]);
/// let camera = Camera::new([0, 0]).with_cone(45.0, 90.0).with_range(5.0);
/// let seen = camera_coverage(&room, [camera], &CoverageOptions::default())?;
/// assert!((0.1962..0.1964).contains(&seen.share())); // a quarter disc
/// # Ok::<(), polysect_artgallery::Error>(())
/// ```
///
/// # Errors
/// If the polygon is invalid and not repaired, or a camera is outside it or has a bad value.
pub fn camera_coverage(
    polygon: &Polygon,
    cameras: impl IntoIterator<Item = Camera>,
    options: &CoverageOptions,
) -> Result<Coverage, Error> {
    let scene = scene(polygon, options.repair)?;
    let mut go_on = |_: &_| ControlFlow::Continue(());
    let budget = &mut Budget::new(u64::MAX, &mut go_on);
    let cameras = cameras.into_iter().map(|camera| camera.admitted(&scene, options.snap));
    let cameras: Vec<Camera> = cameras.collect::<Result<_, _>>()?;
    let cells = CameraSight::of(&scene, cameras.iter().copied(), budget)?.unseen(budget);
    let share = share_seen(&cells, triangle_areas(&scene).sum());
    let unseen = cells.iter().map(|(_, cell)| cell.outline().map(|(at, _)| at).collect()).collect();
    Ok(Coverage { unseen, share, cameras, repaired: scene.repaired().copied() })
}
