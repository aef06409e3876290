//! A polygon with heights, laid flat for any job, and the way back into space.

use alloc::vec::Vec;

use super::chart::{Chart, Vector, normal_of};
use super::choice::needs_own_plane;
use super::relief::Relief;
use crate::{Point, Polygon, PolygonError, PolygonErrorKind};

/// The sine of 1°. Rounding tilts a vertical wall, but less than this.
const VERTICAL: f64 = 0.0175;

/// The plane in which a polygon with heights is worked on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FacePlane {
    /// Its own for a face steeper than 45°. Otherwise x and y: for floors, roofs and ground, also
    /// where that is in degrees with heights in metres.
    #[default]
    Auto,
    /// That of x and y, whatever the heights are.
    Xy,
    /// Its own.
    Own,
}

/// How [`FlatFace::new_with`] lays a polygon flat.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FlatFaceOptions {
    /// The plane.
    pub plane: FacePlane,
    /// Whether lengths, angles and areas in the polygon's own plane are true, which rounds the
    /// coordinates. This is the default. Otherwise the polygon is foreshortened and nothing is
    /// rounded, which is better for plain triangles.
    pub keeps_lengths: bool,
}

impl Default for FlatFaceOptions {
    fn default() -> Self {
        Self { plane: FacePlane::Auto, keeps_lengths: true }
    }
}

impl FlatFaceOptions {
    /// Sets [`Self::plane`].
    #[must_use]
    pub fn with_plane(self, plane: FacePlane) -> Self {
        Self { plane, ..self }
    }

    /// Sets [`Self::keeps_lengths`].
    #[must_use]
    pub fn with_keeps_lengths(self, keeps_lengths: bool) -> Self {
        Self { keeps_lengths, ..self }
    }
}

/// A polygon with heights, laid flat so that any job can take it.
///
/// Give [`Self::polygon`] to the job. The indices of the result name your own vertices, and
/// [`Self::relief`] puts its new vertices into space. The polygon need not be planar. O(n log n).
///
/// ```
/// use polysect_triangulate::{FlatFace, Polygon, trapezoids};
///
/// // A gable wall on the line from (0, 0) to (6, 8).
/// let footprint = Polygon::from_ring([[0, 0], [6, 8], [6, 8], [3, 4], [0, 0]]);
/// let wall = FlatFace::new(&footprint, &[0.0, 0.0, 2.0, 5.0, 4.0])?;
/// assert!(wall.is_in_own_plane());
///
/// let pieces = trapezoids(wall.polygon())?;
/// let relief = wall.relief();
/// let mut added = pieces.pieces().new_vertices().iter().map(|&vertex| relief.lift(vertex));
/// assert!(added.any(|vertex| vertex == [0.0, 0.0, 2.0]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct FlatFace {
    vertices: Vec<Vector>,
    flat: Polygon,
    normal: Vector,
    /// The polygon's own plane, if it is worked on there.
    own: Option<Chart>,
}

impl FlatFace {
    /// Lays flat the polygon that has this `footprint` and a height for each of its points.
    ///
    /// # Errors
    /// A coordinate or height that is out of range. A missing height counts as NaN.
    pub fn new(footprint: &Polygon, heights: &[f64]) -> Result<Self, PolygonError> {
        Self::new_with(footprint, heights, &FlatFaceOptions::default())
    }

    /// [`Self::new`] with options.
    ///
    /// # Errors
    /// As for [`Self::new`].
    pub fn new_with(
        footprint: &Polygon,
        heights: &[f64],
        options: &FlatFaceOptions,
    ) -> Result<Self, PolygonError> {
        let vertices = vertices_of(footprint, heights)?;
        // A region has many shells, of which the first that has an area gives the plane.
        let mut normals = footprint.ring_ranges().map(|ring| normal_of(&vertices[ring]));
        let normal = normals.find(|&normal| normal != [0.0; 3]).unwrap_or_default();
        let is_own = normal != [0.0; 3]
            && match options.plane {
                FacePlane::Auto => needs_own_plane(footprint, &vertices, normal),
                FacePlane::Xy => false,
                FacePlane::Own => true,
            };
        let own = is_own.then(|| Chart::facing(vertices[0], normal, options.keeps_lengths));
        let flat = match own {
            Some(chart) => chart.flatten_all(footprint, &vertices),
            None => footprint.clone(),
        };
        Ok(Self { vertices, flat, normal, own })
    }

    /// The flat polygon, with the rings and the order of vertices that were given.
    pub fn polygon(&self) -> &Polygon {
        &self.flat
    }

    /// Whether the polygon lies in its own plane, and not in that of x and y.
    pub fn is_in_own_plane(&self) -> bool {
        self.own.is_some()
    }

    /// Whether counter-clockwise pieces must be reversed to face as the shell does. That is so for
    /// a shell that is clockwise from above and stays in the plane of x and y.
    pub fn is_reversed(&self) -> bool {
        self.own.is_none() && self.normal[2] < 0.0
    }

    /// The point of the flat polygon's plane that has this x and y in space. A face within a
    /// degree of vertical has no one such point.
    pub fn locate(&self, point: impl Into<Point>) -> Option<Point> {
        let point: Point = point.into();
        let Some(own) = self.own else { return Some(point) };
        Some(own.flatten(self.plane_from_above()?.lift(point, 0.0))).filter(|p| p.is_in_range())
    }

    /// The way back into space, for the new vertices of a result. O(n log n).
    pub fn relief(&self) -> Relief {
        Relief::new(&self.flat, &self.vertices, self.own.unwrap_or_else(|| self.chart_from_above()))
    }

    /// The plane of a planar polygon, else z = 0, so that offsets are plain heights.
    fn chart_from_above(&self) -> Chart {
        // Heights that were computed from a plane are off it by rounding, and by no more than this.
        const ROUNDING: f64 = 1e-12;
        let holds_all = |chart: &Chart| {
            let scale = self.vertices.iter().fold(0.0, |most: f64, v| most.max(v[2].abs()));
            self.vertices.iter().all(|&vertex| chart.offset(vertex).abs() <= ROUNDING * scale)
        };
        let level = Chart::from_above([0.0; 3], Point::default());
        self.plane_from_above().filter(holds_all).unwrap_or(level)
    }

    fn plane_from_above(&self) -> Option<Chart> {
        let [x, y, z] = self.normal;
        (z.abs() > VERTICAL).then(|| Chart::from_above(self.vertices[0], -Point::new(x, y) / z))
    }
}

fn vertices_of(footprint: &Polygon, heights: &[f64]) -> Result<Vec<Vector>, PolygonError> {
    footprint.check_range()?;
    let vertex = |(index, &point): (usize, &Point)| {
        let height = heights.get(index).copied().unwrap_or(f64::NAN);
        let kind = match height.abs() {
            size if size <= Point::MAX_MAGNITUDE => return Ok([point.x, point.y, height]),
            size if size.is_finite() => PolygonErrorKind::OutOfRange,
            _ => PolygonErrorKind::NotFinite,
        };
        Err(PolygonError::new(kind, footprint.edge_from(index), point))
    };
    footprint.points().iter().enumerate().map(vertex).collect()
}
