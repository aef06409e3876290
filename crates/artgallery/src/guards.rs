//! Placing guards: the entry points and their answer.

use alloc::{vec, vec::Vec};
use core::ops::ControlFlow;

use polysect_dcel::{FillRule, Point, Polygon, PolygonError, Triangles};
use polysect_triangulate::{TriangulateOptions, triangulate_with};
use polysect_visibility::{KernelOptions, Scene, SceneOptions, kernel_with};

use crate::{
    Camera, Colouring, Error, GuardMethod, GuardOptions, Progress, budget::Budget,
    options::DEFAULT_BUDGET, plan::plan, search::Search,
};

/// Guards that see a polygon, or a share of it, and how far their number can be from the least.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Guards {
    points: Vec<Point>,
    cameras: Vec<Camera>,
    share: f64,
    lower_bound: usize,
    repaired: Option<PolygonError>,
}

impl Guards {
    fn new(
        cameras: Vec<Camera>,
        lower_bound: usize,
        share: f64,
        fault: Option<&PolygonError>,
    ) -> Self {
        let points = cameras.iter().map(|camera| camera.position).collect();
        Self { points, cameras, share, lower_bound, repaired: fault.copied() }
    }

    /// Where the guards stand, those already placed first. A polygon with no area needs none.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The same guards, with their headings and limits.
    pub fn cameras(&self) -> &[Camera] {
        &self.cameras
    }

    /// The share of the area that they see, never more than is true. It is 1 only if all is seen.
    pub fn share(&self) -> f64 {
        self.share
    }

    /// Each of [`Self::points`].
    pub fn iter(&self) -> core::slice::Iter<'_, Point> {
        self.points.iter()
    }

    /// [`Self::points`] as an owned buffer.
    pub fn into_points(self) -> Vec<Point> {
        self.points
    }

    /// No fewer guards can do, on the positions that the method and the options allow. For a share
    /// under 1 and no range, nothing is proven beyond one guard, or those already placed.
    pub fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// Whether the number of guards is proven least: it equals the lower bound.
    pub fn is_optimal(&self) -> bool {
        self.points.len() == self.lower_bound
    }

    /// A fault of the input, if it had to be repaired.
    pub fn repaired(&self) -> Option<&PolygonError> {
        self.repaired.as_ref()
    }
}

impl<'a> IntoIterator for &'a Guards {
    type Item = &'a Point;
    type IntoIter = core::slice::Iter<'a, Point>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The fewest vertices from which all of a polygon is seen. Holes are allowed.
///
/// The guards always see everything, decided exactly. The problem is NP-hard, so the search has a
/// budget; [`Guards::is_optimal`] tells whether it finished. Time and memory start at those of
/// every vertex's visibility region.
///
/// ```
/// use polysect_artgallery::{Point, Polygon, guards};
///
/// let ell = Polygon::from_ring([[0, 0], [4, 0], [4, 1], [1, 1], [2, 4], [-1, 4]]);
/// let found = guards(&ell)?;
/// assert_eq!((found.points().len(), found.is_optimal()), (1, true));
/// # Ok::<(), polysect_artgallery::Error>(())
/// ```
///
/// # Errors
/// If the polygon is invalid.
pub fn guards(polygon: &Polygon) -> Result<Guards, Error> {
    guards_with(polygon, &GuardOptions::default())
}

/// [`guards`] with options.
///
/// ```
/// use polysect_artgallery::{GuardOptions, Point, Polygon, guards_with};
///
/// let walls = [[0, 0], [9, 0], [9, 9], [0, 9]];
/// let court = Polygon::from_rings([walls, [[3, 3], [6, 3], [6, 6], [3, 6]]]);
/// let options = GuardOptions::default().with_placed([[1, 1]]).with_allowed([[1, 8], [8, 8]]);
/// let found = guards_with(&court, &options)?;
/// assert_eq!(found.points(), [Point::new(1.0, 1.0), Point::new(8.0, 8.0)]);
/// # Ok::<(), polysect_artgallery::Error>(())
/// ```
///
/// With a range, a field of view or a share under 1, a local search places the cameras. What they
/// see is measured exactly, but their number is seldom proven least.
///
/// ```
/// use polysect_artgallery::{GuardMethod, GuardOptions, Polygon, guards_with};
///
/// let hall = Polygon::from_ring([[0, 0], [20, 0], [20, 10], [0, 10]]);
/// let real = GuardOptions::default().with_range(15.0).with_fov(90.0).with_cover(0.95);
/// let found = guards_with(&hall, &real.with_method(GuardMethod::Walls))?;
/// assert!(found.cameras().len() == 2 && found.share() >= 0.95);
/// # Ok::<(), polysect_artgallery::Error>(())
/// ```
///
/// # Errors
/// If the polygon is invalid and not repaired, a given position is outside it, the allowed
/// positions cannot see enough of it, or [`GuardOptions::check`] fails.
pub fn guards_with(polygon: &Polygon, options: &GuardOptions) -> Result<Guards, Error> {
    guards_with_progress(polygon, options, |_| ControlFlow::Continue(()))
}

/// [`guards_with`], with a call to `progress` every few milliseconds of the search.
///
/// When `progress` breaks, the search ends with the best full cover so far. That is how to set a
/// time limit:
///
/// ```
/// use std::{ops::ControlFlow, time::Instant};
/// use polysect_artgallery::{GuardOptions, Polygon, guards_with_progress};
///
/// let zed = Polygon::from_ring([[0, 0], [5, 0], [5, 3], [9, 3], [9, 4], [4, 4], [4, 1], [0, 1]]);
/// let start = Instant::now();
/// let found = guards_with_progress(&zed, &GuardOptions::default(), |_| {
///     if start.elapsed().as_secs() < 2 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
/// })?;
/// assert_eq!(found.points().len(), 2);
/// # Ok::<(), polysect_artgallery::Error>(())
/// ```
///
/// # Errors
/// As [`guards_with`].
pub fn guards_with_progress(
    polygon: &Polygon,
    options: &GuardOptions,
    mut progress: impl FnMut(&Progress) -> ControlFlow<()>,
) -> Result<Guards, Error> {
    options.check()?;
    if options.method == GuardMethod::Fisk {
        return Ok(fisk(polygon, &triangles(polygon, options)?));
    }
    if let Some(triangles) = scribble(polygon, options) {
        return if options.has_limits() {
            Err(Error::Scribble)
        } else {
            Ok(fisk(polygon, &triangles))
        };
    }
    let budget = &mut Budget::new(options.budget, &mut progress);
    let scene = scene(polygon, options.repair)?;
    let admit = |camera: Camera| camera.admitted(&scene, options.snap);
    let placed = options.placed.iter().map(|&position| options.camera(position));
    let placed = placed.chain(options.placed_cameras.iter().copied()).map(admit);
    let mut cameras: Vec<Camera> = placed.collect::<Result<_, _>>()?;
    let position = |&point: &Point| admit(Camera::new(point)).map(|camera| camera.position);
    let allowed = options.allowed.as_ref().map(|all| all.iter().map(position).collect());
    let allowed: Option<Vec<Point>> = allowed.transpose()?;

    let placed: Vec<Point> = cameras.iter().map(|camera| camera.position).collect();
    let classic =
        |budget: &mut Budget| search(polygon, &scene, &placed, allowed.as_deref(), options, budget);
    let (lower_bound, share) = if options.has_limits() {
        // Whatever unlimited guards need for a full cover, cameras need too.
        let steps = options.budget.min(DEFAULT_BUDGET) / 32;
        let unlimited =
            (options.cover == 1.0).then(|| budget.within(steps, classic).ok()).flatten();
        let known = unlimited.map_or(0, |(_, bound)| bound - placed.len());
        let plan = plan(&scene, &cameras, allowed.as_deref(), options, known, budget)?;
        cameras.extend(plan.cameras);
        // Some camera is needed if none is there at all.
        ((placed.len() + plan.bound).max(cameras.len().min(1)), plan.share)
    } else {
        let (points, bound) = classic(budget)?;
        cameras.extend(points[placed.len()..].iter().map(|&point| Camera::new(point)));
        (bound, 1.0)
    };
    Ok(Guards::new(cameras, lower_bound, share, scene.repaired()))
}

fn triangles(polygon: &Polygon, options: &GuardOptions) -> Result<Triangles, PolygonError> {
    triangulate_with(polygon, &TriangulateOptions::default().with_repair(options.repair))
}

/// The triangles of a small input that crosses itself so often that merely preparing the search
/// would take seconds and gigabytes. `None` for any other, or for the classic problem with a table.
fn scribble(polygon: &Polygon, options: &GuardOptions) -> Option<Triangles> {
    /// A scene of this many triangles takes about a second.
    const MANY: usize = 1 << 18;
    let count = polygon.points().len();
    let may_be = options.repair.is_some() && count.saturating_mul(count) > MANY;
    let suits_fisk = || options.clone().with_method(GuardMethod::Fisk).check().is_ok();
    let found = (may_be && (options.has_limits() || suits_fisk()))
        .then(|| triangles(polygon, options).ok())??;
    // A polygon without crossings has fewer than two triangles to a vertex.
    (found.len() > MANY.max(8 * count)).then_some(found)
}

fn fisk(polygon: &Polygon, triangles: &Triangles) -> Guards {
    let vertices = triangles.vertices(polygon);
    let colouring = Colouring::new(triangles);
    let cameras: Vec<Camera> =
        colouring.smallest_class().map(|vertex| Camera::new(vertices[vertex as usize])).collect();
    let lower_bound = cameras.len().min(1);
    Guards::new(cameras, lower_bound, 1.0, triangles.repaired())
}

/// The classic problem: all guards, those already placed first, and a bound on their number.
fn search(
    polygon: &Polygon,
    scene: &Scene,
    placed: &[Point],
    allowed: Option<&[Point]>,
    options: &GuardOptions,
    budget: &mut Budget,
) -> Result<(Vec<Point>, usize), Error> {
    let mut search = Search::new(scene, placed, budget)?;
    let may_be_alone = placed.is_empty() && options.method == GuardMethod::Points;
    if let Some(positions) = allowed {
        search.among(positions, budget)?;
    } else if options.method == GuardMethod::Vertices {
        search.on_vertices(budget)?;
    } else if may_be_alone && let Some(guard) = lone_guard(polygon, options)? {
        return Ok((vec![guard], 1));
    } else {
        search.anywhere(options.method == GuardMethod::Walls, budget)?;
    }
    Ok(search.finish())
}

/// A point of the kernel.
fn lone_guard(polygon: &Polygon, options: &GuardOptions) -> Result<Option<Point>, PolygonError> {
    Ok(kernel_with(polygon, &KernelOptions::default().with_repair(options.repair))?.guard())
}

pub(crate) fn scene(polygon: &Polygon, repair: Option<FillRule>) -> Result<Scene, PolygonError> {
    Scene::new_with(polygon, &SceneOptions::default().with_repair(repair))
}
