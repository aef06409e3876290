//! The graph in which shortest paths lie: lines of sight between reflex sectors that are tangent
//! to the walls at both ends.
//!
//! An expansion misses a line of sight that grazes walls on both sides. Such a line runs through
//! reflex vertices, so the graph has it in pieces.

use alloc::vec::Vec;

use crate::Point;
use crate::expansion::{Expansion, Sighting, Visitor, Wedge};
use crate::scene::{Location, Sector, SectorMesh};

/// The budget of preparation for each sector, in triangles entered and in edges stored.
const STEPS_EACH: usize = 1024;
const EDGES_EACH: usize = 96;

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub(super) to: u32,
    pub(super) length: f64,
}

/// The edges of the first so many sectors.
#[derive(Clone, Debug, Default)]
pub(super) struct Graph {
    starts: Vec<usize>,
    edges: Vec<Edge>,
}

impl Graph {
    pub(super) fn new(mesh: &SectorMesh) -> Self {
        let count = mesh.sectors.len();
        let mut graph = Self { starts: alloc::vec![0], edges: Vec::new() };
        let (mut finder, mut steps) = (TangentFinder::default(), 0);
        for sector in 0..count as u32 {
            if steps / STEPS_EACH > count || graph.edges.len() / EDGES_EACH > count {
                break;
            }
            graph.edges.extend(finder.leaving(mesh, sector, Ends::Tangent));
            graph.starts.push(graph.edges.len());
            steps += finder.steps;
        }
        graph.edges.shrink_to_fit();
        graph
    }

    /// A sector's edges, if they are stored.
    #[inline]
    pub(super) fn edges(&self, sector: u32) -> Option<&[Edge]> {
        let end = *self.starts.get(sector as usize + 1)?;
        Some(&self.edges[self.starts[sector as usize]..end])
    }
}

/// Which of the vertices in sight are wanted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Ends {
    All,
    /// Those round which a shortest path can go on.
    Tangent,
}

/// Finds edges by expansion.
#[derive(Clone, Debug, Default)]
pub(super) struct TangentFinder {
    expansion: Expansion,
    found: Vec<Edge>,
    /// How many triangles the last expansion entered.
    steps: usize,
}

impl TangentFinder {
    /// The lines of sight from the start or the goal of a path.
    pub(super) fn around(
        &mut self,
        mesh: &SectorMesh,
        origin: Point,
        location: Location,
        ends: Ends,
    ) -> &[Edge] {
        self.look(mesh, origin, location, ends, |_| true)
    }

    /// The lines of sight along which a shortest path can leave a sector.
    pub(super) fn leaving(&mut self, mesh: &SectorMesh, sector: u32, ends: Ends) -> &[Edge] {
        let bend: &Sector = mesh.sector(sector);
        if !bend.is_reflex {
            self.steps = 0;
            return &[];
        }
        self.look(mesh, bend.point, Location::sector(sector), ends, |point| {
            bend.is_tangent_from(point)
        })
    }

    fn look(
        &mut self,
        mesh: &SectorMesh,
        origin: Point,
        location: Location,
        ends: Ends,
        may_head_for: impl Fn(Point) -> bool,
    ) -> &[Edge] {
        self.found.clear();
        let mut visitor =
            Collector { mesh, origin, ends, may_head_for, found: &mut self.found, steps: 0 };
        mesh.expand(&mut self.expansion, origin, location, &mut visitor);
        self.steps = visitor.steps;
        &self.found
    }
}

struct Collector<'a, F> {
    mesh: &'a SectorMesh,
    origin: Point,
    ends: Ends,
    /// The directions that this refuses form one convex cone.
    may_head_for: F,
    found: &'a mut Vec<Edge>,
    steps: usize,
}

impl<F: Fn(Point) -> bool> Visitor for Collector<'_, F> {
    #[inline]
    fn enter(&mut self, wedge: &Wedge) -> bool {
        self.steps += 1;
        (self.may_head_for)(wedge.right.point) || (self.may_head_for)(wedge.left.point)
    }

    #[inline]
    fn vertex(&mut self, seen: Sighting) {
        let sector = self.mesh.sector(seen.id);
        let is_wanted =
            self.ends == Ends::All || (sector.is_reflex && sector.is_tangent_from(self.origin));
        if is_wanted && (self.may_head_for)(seen.point) {
            self.found.push(Edge { to: seen.id, length: self.origin.distance(seen.point) });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Pathfinder, Polygon, Roadmap, Scene};

    /// Specks in a ring, nearly all of which see each other.
    fn specks(count: u32) -> Polygon {
        let mut polygon = Polygon::from_ring([[-2e4, -2e4], [2e4, -2e4], [2e4, 2e4], [-2e4, 2e4]]);
        for k in 0..count {
            let (sin, cos) = libm::sincos(core::f64::consts::TAU * f64::from(k) / f64::from(count));
            let (x, y) = (1e4 * cos, 1e4 * sin);
            polygon.push_ring([[x, y], [x + 1.0, y], [x, y + 1.0]]);
        }
        polygon
    }

    #[test]
    fn an_open_map_stays_within_budget_and_its_paths_are_still_shortest() {
        let polygon = specks(200);
        let roadmap = Roadmap::new(Scene::new(&polygon).unwrap());
        let (graph, points) = (&roadmap.routes.graph, polygon.points());
        assert!(graph.edges(100).is_some() && graph.edges(600).is_none());
        assert!(graph.edges.len() <= (EDGES_EACH + 2) * points.len());
        let mut pathfinder = Pathfinder::new();
        for from in [points[4], points[601]] {
            let distances = roadmap.scene().distances(from).unwrap();
            for (&to, wanted) in points.iter().zip(distances).step_by(7) {
                let length = pathfinder.path(&roadmap, from, to).unwrap().length();
                assert!((length - wanted).abs() < 1e-9);
            }
        }
    }
}
