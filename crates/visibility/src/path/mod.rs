//! Shortest paths.

mod graph;
mod landmarks;
mod parts;
mod queue;
mod search;
mod sleeve;

use alloc::vec::Vec;

use polysect_predicates::turn;

use self::graph::Graph;
use self::landmarks::Landmarks;
use self::parts::Parts;
use self::search::Search;
use self::sleeve::Sleeve;
use crate::scene::Location;
use crate::{Error, Point, Scene};

/// Stands for the start of a path where a sector is expected.
const START: u32 = u32::MAX;

/// A query point, located.
#[derive(Clone, Copy, Debug)]
struct End {
    point: Point,
    location: Location,
}

impl End {
    fn new(scene: &Scene, point: Point) -> Result<Self, Error> {
        Ok(Self { point, location: scene.locate(point)? })
    }
}

/// A shortest path.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Path {
    points: Vec<Point>,
    length: f64,
}

impl Path {
    /// The start, the vertices at which the path bends, and the goal: always two points or more.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The [`Self::points`], as a buffer of their own.
    pub fn into_points(self) -> Vec<Point> {
        self.points
    }

    /// The sum of the lengths of its segments.
    pub fn length(&self) -> f64 {
        self.length
    }

    /// Sets the path from its bends, last to first, and drops those that it passes straight.
    fn trace(&mut self, from: Point, bends: impl Iterator<Item = Point>, to: Point) {
        self.points.clear();
        self.points.push(to);
        for point in bends.chain([from]) {
            if let [.., before, last] = self.points[..]
                && turn(before, last, point) == 0.0
            {
                self.points.pop();
            }
            self.points.push(point);
        }
        self.points.reverse();
        self.length = self.points.windows(2).map(|ends| ends[0].distance(ends[1])).sum();
    }
}

/// What is known about a scene's paths before any query.
#[derive(Clone, Debug)]
struct Routes {
    parts: Parts,
    graph: Graph,
    landmarks: Landmarks,
}

impl Routes {
    /// With nothing stored, a search finds the edges that it needs as it goes.
    fn unprepared(scene: &Scene) -> Self {
        let (graph, landmarks) = Default::default();
        Self { parts: Parts::new(&scene.mesh), graph, landmarks }
    }
}

/// A [`Scene`] prepared for many shortest-path queries. Threads can share it.
///
/// With holes it stores the lines of sight that are tangent to walls at both ends, and the
/// distances to a few landmarks. There can be Θ(n²) such lines, so it stops at a budget that is
/// linear in n, and leaves the rest to be found by each query that needs them.
#[derive(Clone, Debug)]
pub struct Roadmap {
    scene: Scene,
    routes: Routes,
}

impl Roadmap {
    /// Prepares a scene, in O(n log n) time and O(n) memory.
    pub fn new(scene: Scene) -> Self {
        let mut routes = Routes::unprepared(&scene);
        if !routes.parts.are_trees() {
            routes.graph = Graph::new(&scene.mesh);
            routes.landmarks = Landmarks::new(&scene.mesh, &routes.graph);
        }
        Self { scene, routes }
    }

    /// The scene, for queries about sight.
    pub fn scene(&self) -> &Scene {
        &self.scene
    }
}

/// Finds shortest paths, and allocates nothing once warm. Have one for each thread.
///
/// ```
/// use polysect_visibility::{Pathfinder, Polygon, Roadmap, Scene};
///
/// let room = vec![[0, 0], [10, 0], [10, 10], [0, 10]];
/// let pillar = vec![[4, 2], [6, 2], [6, 9], [4, 9]];
/// let roadmap = Roadmap::new(Scene::new(&Polygon::from_rings([room, pillar]))?);
/// let mut pathfinder = Pathfinder::new();
/// assert_eq!(pathfinder.path(&roadmap, [0, 6], [10, 6])?.points().len(), 4);
/// assert_eq!(pathfinder.distances(&roadmap, [0, 6])?[6], 7.0);
/// # Ok::<(), polysect_visibility::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Pathfinder {
    sleeve: Sleeve,
    search: Search,
    path: Path,
    distances: Vec<f64>,
}

impl Pathfinder {
    /// An engine that holds no memory yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The shortest path between two points, which may lie on walls or on vertices.
    ///
    /// That the path stays inside is decided exactly. In a simple polygon so is the path itself,
    /// by the funnel algorithm, in time linear in the triangles between the points. With holes,
    /// A* searches the graph of tangent lines of sight, which holds every shortest path; it
    /// compares lengths in `f64`, so of two routes that differ by rounding it may take either.
    ///
    /// # Errors
    /// [`Error::Outside`] or [`Error::OutOfRange`] for a bad point, and [`Error::Unreachable`] if
    /// the points lie in separate parts.
    pub fn path(
        &mut self,
        roadmap: &Roadmap,
        from: impl Into<Point>,
        to: impl Into<Point>,
    ) -> Result<&Path, Error> {
        self.find_path(&roadmap.scene, &roadmap.routes, from.into(), to.into())?;
        Ok(&self.path)
    }

    /// The length of the shortest path from a point to each of [`Scene::vertices`].
    ///
    /// It is infinite for a vertex that cannot be reached, or that a repair took off the boundary.
    /// A simple polygon takes O(n) time; with holes, it takes one expansion of sight from each
    /// reflex vertex.
    ///
    /// # Errors
    /// If the point is outside or out of range.
    pub fn distances(
        &mut self,
        roadmap: &Roadmap,
        from: impl Into<Point>,
    ) -> Result<&[f64], Error> {
        self.find_distances(&roadmap.scene, &roadmap.routes.parts, from.into())?;
        Ok(&self.distances)
    }

    fn find_path(
        &mut self,
        scene: &Scene,
        routes: &Routes,
        from: Point,
        to: Point,
    ) -> Result<(), Error> {
        let (mesh, start, goal) = (&scene.mesh, End::new(scene, from)?, End::new(scene, to)?);
        let point = |sector| mesh.sector(sector).point;
        // From a touching point there is a way out through each sector, so no one sleeve.
        let has_one_sleeve = routes.parts.are_trees()
            && !start.location.is_touching_point()
            && !goal.location.is_touching_point();
        if !routes.parts.connect(mesh, start.location, goal.location) {
            return Err(Error::Unreachable { from, to });
        } else if mesh.reaches(from, start.location, to) {
            self.path.trace(from, core::iter::empty(), to);
        } else if has_one_sleeve {
            self.path.trace(from, self.sleeve.bends(mesh, &routes.parts, start, goal), to);
        } else {
            let bends = self.search.bends(mesh, routes, start, goal);
            self.path.trace(from, bends.ok_or(Error::Unreachable { from, to })?.map(point), to);
        }
        Ok(())
    }

    fn find_distances(&mut self, scene: &Scene, parts: &Parts, from: Point) -> Result<(), Error> {
        let (mesh, start) = (&scene.mesh, End::new(scene, from)?);
        let distances = &mut self.distances;
        distances.clear();
        distances.resize(mesh.vertices.len(), f64::INFINITY);
        let mut record = |sector: u32, length: f64| {
            let least = &mut distances[mesh.sector(sector).vertex as usize];
            *least = least.min(length);
        };
        if let Location::Vertex { start: sector, .. } = start.location {
            record(sector, 0.0);
        }
        if parts.are_trees() {
            self.sleeve.distances(mesh, start, record);
        } else {
            self.search.distances(mesh, start, record);
        }
        for &[repeat, vertex] in parts.repeats() {
            distances[repeat as usize] = distances[vertex as usize];
        }
        Ok(())
    }
}

impl Scene {
    /// The shortest path between two points: [`Pathfinder::path`] in one call, with no
    /// [`Roadmap`]. For more than a few queries, build one.
    ///
    /// # Errors
    /// If a point is outside or out of range, or the goal cannot be reached.
    pub fn path(&self, from: impl Into<Point>, to: impl Into<Point>) -> Result<Path, Error> {
        let mut pathfinder = Pathfinder::new();
        pathfinder.find_path(self, &Routes::unprepared(self), from.into(), to.into())?;
        Ok(pathfinder.path)
    }

    /// The length of the shortest path to each vertex: [`Pathfinder::distances`] in one call.
    ///
    /// # Errors
    /// If the point is outside or out of range.
    pub fn distances(&self, from: impl Into<Point>) -> Result<Vec<f64>, Error> {
        let mut pathfinder = Pathfinder::new();
        pathfinder.find_distances(self, &Parts::new(&self.mesh), from.into())?;
        Ok(pathfinder.distances)
    }
}
