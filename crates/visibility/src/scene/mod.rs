//! A polygon prepared for queries.

mod given;
mod ground;
mod mesh;
mod nearest;
mod walk;

use alloc::vec::Vec;

use polysect_dcel::{BoxTree, FaceId, PolygonErrorKind};
use polysect_predicates::Line;
use polysect_repair::Outline;
use polysect_triangulate::{Locator, TriangulateOptions, make_delaunay, triangulate_with};

pub(crate) use self::mesh::{EAST, Location, Sector, SectorMesh};
pub(crate) use self::nearest::{Admitted, rounding};
use crate::{Bounds, Error, FillRule, Point, Polygon, PolygonError, Triangles};

/// Options of [`Scene::new_with`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SceneOptions {
    /// The rule by which an invalid polygon is repaired. `None`, the default, refuses it.
    pub repair: Option<FillRule>,
    /// Whether the polygon, or each member of a region, is an obstacle on open ground. The scene is
    /// then what lies outside it, within a frame whose corners are the last four vertices.
    pub outside: bool,
    /// A box that open ground must cover. The frame then lies round it and the obstacles, with a
    /// margin of a tenth. By default the frame lies at the end of the range of coordinates, which
    /// suits paths, and sight with a range.
    pub ground: Option<Bounds>,
}

impl SceneOptions {
    /// Repairs an invalid polygon by this rule.
    #[must_use]
    pub fn with_repair(mut self, repair: impl Into<Option<FillRule>>) -> Self {
        self.repair = repair.into();
        self
    }

    /// Takes the polygon as an obstacle on open ground.
    #[must_use]
    pub fn with_outside(self, outside: bool) -> Self {
        Self { outside, ..self }
    }

    /// Ends open ground a little beyond this box and the obstacles.
    #[must_use]
    pub fn with_ground(self, ground: impl Into<Option<Bounds>>) -> Self {
        Self { ground: ground.into(), ..self }
    }
}

/// A polygon prepared for queries about sight: its constrained Delaunay triangulation, with
/// point location.
///
/// It takes O(n) memory and never changes, so threads can share it.
///
/// ```
/// use polysect_visibility::{Polygon, Scene};
///
/// let scene = Scene::new(&Polygon::from_ring([[0, 0], [4, 0], [4, 2], [2, 2], [2, 4], [0, 4]]))?;
/// assert!(scene.contains([4, 1]));
/// assert!(scene.sees([4, 0], [0, 4])?); // grazes the corner (2, 2)
/// assert!(!scene.sees([4, 1], [1, 4])?);
/// # Ok::<(), polysect_visibility::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Scene {
    pub(crate) mesh: SectorMesh,
    locator: Locator,
    /// The sectors that a wall leaves, and the boxes of those walls.
    walls: Vec<u32>,
    wall_boxes: BoxTree,
    is_outside: bool,
}

impl Scene {
    /// Prepares a polygon, at the cost of a constrained Delaunay triangulation.
    ///
    /// # Errors
    /// If the polygon is invalid.
    pub fn new(polygon: &Polygon) -> Result<Self, PolygonError> {
        Self::new_with(polygon, &SceneOptions::default())
    }

    /// [`Self::new`] with options.
    ///
    /// # Errors
    /// If the polygon is invalid and is not to be repaired, or a coordinate is out of range.
    pub fn new_with(polygon: &Polygon, options: &SceneOptions) -> Result<Self, PolygonError> {
        let mut triangles = match options.outside {
            true => ground::triangulate_outside(polygon, options)?,
            false => triangulate_with(
                polygon,
                &TriangulateOptions::default().with_repair(options.repair),
            )?,
        };
        make_delaunay(polygon, &mut triangles);
        let locator = Locator::from_triangles(polygon, &triangles)
            .map_err(|error| overlap(polygon, error))?;
        Ok(Self { is_outside: options.outside, ..Self::assemble(polygon, triangles, locator) })
    }

    fn assemble(polygon: &Polygon, triangles: Triangles, locator: Locator) -> Self {
        let mesh = SectorMesh::new(triangles.vertices(polygon), triangles);
        let walls: Vec<u32> =
            mesh.topology.boundary().map(|side| mesh.end_sectors(side)[0]).collect();
        let wall_boxes = BoxTree::new(walls.iter().map(|&wall| mesh.sector(wall).wall().bounds()));
        Self { mesh, locator, walls, wall_boxes, is_outside: false }
    }

    /// What all indices refer to: the polygon's points, then those that a repair added.
    pub fn vertices(&self) -> &[Point] {
        &self.mesh.vertices
    }

    /// The triangulation.
    pub fn triangles(&self) -> &Triangles {
        self.mesh.triangles()
    }

    /// The triangulation's [`Triangles::adjacency`].
    pub fn adjacency(&self) -> &[u32] {
        self.mesh.topology.twins()
    }

    /// A fault of the input, if it had to be repaired.
    pub fn repaired(&self) -> Option<&PolygonError> {
        self.triangles().repaired()
    }

    /// Whether a point lies inside the polygon or on a wall. Exact. False for a point that is
    /// out of range. Queries also take a point that only rounding has left outside: see
    /// [`Self::snap`].
    pub fn contains(&self, point: impl Into<Point>) -> bool {
        self.locate(point.into()).is_ok()
    }

    /// Whether the segment between two points stays in the polygon.
    ///
    /// Exact. The segment may graze walls and end on them, but not pass between two walls that
    /// touch. It costs point location and a step for each triangle on the way.
    ///
    /// # Errors
    /// If a point is outside or out of range.
    pub fn sees(&self, from: impl Into<Point>, to: impl Into<Point>) -> Result<bool, Error> {
        let (from, to) = (self.admit(from.into(), None)?, to.into());
        let reaches = |to| self.mesh.reaches(from.point, from.location, to);
        if to.is_in_range() && reaches(to) {
            return Ok(true);
        }
        self.admit(to, None).map(|moved| moved.point != to && reaches(moved.point))
    }

    pub(crate) fn locate(&self, point: Point) -> Result<Location, Error> {
        if !point.is_in_range() {
            return Err(Error::OutOfRange(point));
        }
        let triangle = self.triangle_at(point).ok_or(Error::Outside(point))?;
        Ok(self.mesh.location(triangle, point))
    }

    pub(crate) fn triangle_at(&self, point: Point) -> Option<FaceId> {
        self.locator.locate(point).piece().map(FaceId)
    }
}

/// The edges of an outline, with the interior on their left.
pub(crate) fn edges(outline: &Outline) -> impl Iterator<Item = Line> {
    outline.parts().iter().flatten().flat_map(|ring| {
        let points = ring.iter().map(|&vertex| outline.vertices()[vertex as usize]);
        points.clone().zip(points.cycle().skip(1)).map(|(from, to)| Line::new(from, to))
    })
}

fn fault_position(error: polysect_triangulate::Error) -> Point {
    match error {
        polysect_triangulate::Error::NotEdgeToEdge { position, .. } => position,
        _ => Point::default(),
    }
}

/// The locator refuses only triangles that overlap, and those can only come from walls that cross.
fn overlap(polygon: &Polygon, error: polysect_triangulate::Error) -> PolygonError {
    let position = fault_position(error);
    let vertex = polygon.points().iter().position(|&point| point == position).unwrap_or(0);
    PolygonError::new(PolygonErrorKind::Crossing, polygon.edge_from(vertex), position)
}
