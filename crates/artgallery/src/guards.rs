//! Placing guards: the entry points and their answer.

use alloc::{vec, vec::Vec};
use core::ops::ControlFlow;

use polysect_dcel::{FillRule, Point, Polygon, PolygonError};
use polysect_triangulate::{TriangulateOptions, triangulate_with};
use polysect_visibility::{KernelOptions, Scene, SceneOptions, kernel_with};

use crate::{
    Colouring, Error, GuardMethod, GuardOptions, Progress, budget::Budget, search::Search,
};

/// Guards that see a whole polygon, and how far their number can be from the least.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Guards {
    points: Vec<Point>,
    lower_bound: usize,
    repaired: Option<PolygonError>,
}

impl Guards {
    /// Where the guards stand, those already placed first. A polygon with no area needs none.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// Each of [`Self::points`].
    pub fn iter(&self) -> core::slice::Iter<'_, Point> {
        self.points.iter()
    }

    /// [`Self::points`] as an owned buffer.
    pub fn into_points(self) -> Vec<Point> {
        self.points
    }

    /// No fewer guards can do, on the positions that the method and the options allow.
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
/// # Errors
/// If the polygon is invalid and not repaired, a given position is outside it, the allowed
/// positions cannot see all of it, or the method does not take the positions given.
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
    match options.method {
        GuardMethod::Fisk | GuardMethod::Points if options.allowed.is_some() => {
            Err(Error::AllowedUnsupported)
        }
        GuardMethod::Fisk if !options.placed.is_empty() => Err(Error::PlacedUnsupported),
        GuardMethod::Fisk => fisk(polygon, options),
        _ => search(polygon, options, &mut Budget::new(options.budget, &mut progress)),
    }
}

fn fisk(polygon: &Polygon, options: &GuardOptions) -> Result<Guards, Error> {
    let meshing = TriangulateOptions::default().with_repair(options.repair);
    let triangles = triangulate_with(polygon, &meshing)?;
    let vertices = triangles.vertices(polygon);
    let points: Vec<Point> =
        Colouring::new(&triangles).smallest_class().map(|v| vertices[v as usize]).collect();
    Ok(Guards { lower_bound: points.len().min(1), points, repaired: triangles.repaired().copied() })
}

fn search(polygon: &Polygon, options: &GuardOptions, budget: &mut Budget) -> Result<Guards, Error> {
    let scene = scene(polygon, options.repair)?;
    let repaired = scene.repaired().copied();
    let mut search = Search::new(&scene, &options.placed, budget)?;
    if let Some(places) = &options.allowed {
        search.among(places, budget)?;
    } else if options.method == GuardMethod::Vertices {
        search.on_vertices(budget)?;
    } else if let Some(guard) = lone_guard(polygon, options)? {
        return Ok(Guards { points: vec![guard], lower_bound: 1, repaired });
    } else {
        search.anywhere(budget)?;
    }
    let (points, lower_bound) = search.finish();
    Ok(Guards { points, lower_bound, repaired })
}

/// A point of the kernel, if no guard is placed yet.
fn lone_guard(polygon: &Polygon, options: &GuardOptions) -> Result<Option<Point>, PolygonError> {
    if !options.placed.is_empty() {
        return Ok(None);
    }
    Ok(kernel_with(polygon, &KernelOptions::default().with_repair(options.repair))?.guard())
}

pub(crate) fn scene(polygon: &Polygon, repair: Option<FillRule>) -> Result<Scene, PolygonError> {
    Scene::new_with(polygon, &SceneOptions::default().with_repair(repair))
}
