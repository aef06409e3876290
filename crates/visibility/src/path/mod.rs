//! Shortest paths.

mod beams;
mod disc;
mod frontier;
mod graph;
mod grid;
mod hubs;
mod landmarks;
mod matrix;
mod options;
mod parts;
mod roadmap;
mod search;
mod sleeve;
mod tables;
mod tangents;
mod taut;

use alloc::vec::Vec;

use polysect_predicates::turn;

use self::disc::Disc;
use self::hubs::Junction;
use self::matrix::Goals;
pub use self::options::{PathOptions, Prepare};
use self::parts::Parts;
pub use self::roadmap::Roadmap;
use self::search::Search;
use self::sleeve::Sleeve;
use self::tables::Tables;
use crate::scene::{Admitted, Location, SectorMesh};
use crate::{Error, Point, Scene};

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
        self.measure();
    }

    fn measure(&mut self) {
        self.length = self.points.windows(2).map(|ends| ends[0].distance(ends[1])).sum();
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    Path,
    Length,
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
    junction: Junction,
    goals: Goals,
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
    /// it is found in the graph of tangent lines of sight, which holds every shortest path. Lengths
    /// are compared in `f64`, so of two routes that differ by rounding it may take either. An end
    /// that only rounding has left outside counts as inside, and stays as it was given.
    ///
    /// # Errors
    /// [`Error::Outside`] or [`Error::OutOfRange`] for a bad point, and [`Error::Unreachable`] if
    /// the points lie in separate parts. With [`PathOptions::snap`], a point that is too far out
    /// gives [`Error::TooFar`]. With a radius there are also [`Error::TooNearWall`] and
    /// [`Error::TooNarrow`].
    pub fn path(
        &mut self,
        roadmap: &Roadmap,
        from: impl Into<Point>,
        to: impl Into<Point>,
    ) -> Result<&Path, Error> {
        let ends = [roadmap.admit(from.into())?, roadmap.admit(to.into())?];
        self.find_on(roadmap, ends, Wanted::Path)?;
        Ok(&self.path)
    }

    /// The length of [`Self::path`], to within rounding. With full preparation it is quicker, since
    /// the path is not traced.
    ///
    /// # Errors
    /// As for [`Self::path`].
    pub fn length(
        &mut self,
        roadmap: &Roadmap,
        from: impl Into<Point>,
        to: impl Into<Point>,
    ) -> Result<f64, Error> {
        let ends = [roadmap.admit(from.into())?, roadmap.admit(to.into())?];
        self.find_on(roadmap, ends, Wanted::Length)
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
        self.find_distances(
            &roadmap.scene.mesh,
            &roadmap.tables.parts,
            roadmap.admit(from.into())?,
        );
        Ok(&self.distances)
    }

    /// [`Self::find`], for a traveller who may have a radius.
    #[inline]
    fn find_on(
        &mut self,
        roadmap: &Roadmap,
        ends: [Admitted; 2],
        wanted: Wanted,
    ) -> Result<f64, Error> {
        let (mesh, tables) = (&roadmap.scene.mesh, &roadmap.tables);
        let Some(disc) = &roadmap.disc else { return self.find(mesh, tables, ends, wanted) };
        let [from, to] = ends.map(|end| end.shown);
        let no_way = |_| Error::TooNarrow { from, to, radius: disc.radius };
        if !ends.into_iter().any(Disc::steps_out) {
            return self.find(mesh, tables, ends, wanted).map_err(no_way);
        }
        let stepped = ends.map(|end| Admitted { shown: end.point, ..end });
        self.find(mesh, tables, stepped, Wanted::Path).map_err(no_way)?;
        disc.join_ends(&mut self.path.points, [from, to]);
        self.path.measure();
        Ok(self.path.length)
    }

    /// Returns the length, and sets `self.path` unless only that is wanted.
    fn find(
        &mut self,
        mesh: &SectorMesh,
        tables: &Tables,
        ends: [Admitted; 2],
        wanted: Wanted,
    ) -> Result<f64, Error> {
        let ([start, goal], [from, to]) = (ends, ends.map(|end| end.shown));
        let (unreachable, point) =
            (Error::Unreachable { from, to }, |sector| mesh.points[sector as usize]);
        // From a touching point there is a way out through each sector, so no one sleeve.
        let has_one_sleeve =
            tables.parts.are_trees() && !ends.iter().any(|end| end.location.is_touching_point());
        if !tables.parts.connect(mesh, start.location, goal.location) {
            return Err(unreachable);
        } else if mesh.reaches(start.point, start.location, goal.point) {
            self.path.trace(from, core::iter::empty(), to);
        } else if has_one_sleeve {
            self.path.trace(from, self.sleeve.bends(mesh, &tables.parts, start, goal), to);
        } else if let Some(labels) = &tables.labels {
            let finder = &mut self.search.finder;
            self.junction.leave(mesh, labels, start.point, tables.legs(mesh, start, finder));
            let met = self.junction.meet(mesh, labels, goal.point, tables.legs(mesh, goal, finder));
            let traced = met.filter(|_| wanted == Wanted::Path).map(|(way, _)| way);
            let bends = self.junction.clear(labels, traced);
            if traced.is_none() {
                return met.map(|(_, length)| length).ok_or(unreachable);
            }
            self.path.trace(from, bends.iter().copied().map(point), to);
        } else {
            let bends = self.search.bends(mesh, tables, ends).ok_or(unreachable)?;
            self.path.trace(from, bends.map(point), to);
        }
        Ok(self.path.length)
    }

    fn find_distances(&mut self, mesh: &SectorMesh, parts: &Parts, start: Admitted) {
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
        let ends = [self.admit(from.into(), None)?, self.admit(to.into(), None)?];
        let tables = Tables::new(self, &PathOptions::default().with_prepare(Prepare::None));
        pathfinder.find(&self.mesh, &tables, ends, Wanted::Path)?;
        Ok(pathfinder.path)
    }

    /// [`Self::path`] with options: [`Roadmap::new_with`] and [`Pathfinder::path`] in one call.
    ///
    /// # Errors
    /// As for those two.
    pub fn path_with(
        &self,
        from: impl Into<Point>,
        to: impl Into<Point>,
        options: &PathOptions,
    ) -> Result<Path, Error> {
        let roadmap = Roadmap::new_with(self.clone(), &options.clone().with_queries(1))?;
        Pathfinder::new().path(&roadmap, from, to).cloned()
    }

    /// The length of the shortest path to each vertex: [`Pathfinder::distances`] in one call.
    ///
    /// # Errors
    /// If the point is outside or out of range.
    pub fn distances(&self, from: impl Into<Point>) -> Result<Vec<f64>, Error> {
        let mut pathfinder = Pathfinder::new();
        pathfinder.find_distances(
            &self.mesh,
            &Parts::new(&self.mesh),
            self.admit(from.into(), None)?,
        );
        Ok(pathfinder.distances)
    }
}
