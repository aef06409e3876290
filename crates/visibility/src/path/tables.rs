//! What is worked out about a scene's paths before any query, within a budget of memory.

use alloc::vec;

use polysect_dcel::SideId;

use super::beams::BeamLists;
use super::graph::Graph;
use super::grid::Grid;
use super::hubs::HubLabels;
use super::landmarks::Landmarks;
use super::parts::Parts;
use super::tangents::{Ends, Leg, TangentFinder};
use super::{PathOptions, Prepare};
use crate::Scene;
use crate::scene::{Admitted, Location, SectorMesh};

/// An open map can have Θ(n²) tangents. Light preparation stays linear: for each sector, it enters
/// this many triangles and stores this many bytes of edges at most.
const LIGHT_STEPS_EACH: usize = 1024;
const LIGHT_BYTES_EACH: usize = 2048;

/// Full preparation enters at most this many triangles for each byte of its budget.
const FULL_STEPS_EACH: usize = 4;

/// Any table may be empty. A query then works out what it needs.
#[derive(Clone, Debug)]
pub(super) struct Tables {
    pub(super) parts: Parts,
    /// What was reached, which is less than was asked for if the budget ran out.
    pub(super) level: Prepare,
    pub(super) graph: Graph,
    pub(super) landmarks: Landmarks,
    pub(super) labels: Option<HubLabels>,
    pub(super) grid: Grid,
    beams: BeamLists,
}

impl Tables {
    pub(super) fn new(scene: &Scene, options: &PathOptions) -> Self {
        let mesh = &scene.mesh;
        let (count, parts) = (mesh.sectors.len(), Parts::new(mesh));
        let (level, bytes) = (options.level(count), options.bytes(count));
        let (graph, landmarks, labels, grid, beams) = Default::default();
        let mut tables = Self { parts, level, graph, landmarks, labels, grid, beams };
        // In a tree of triangles the funnel needs no table.
        if level != Prepare::None && !tables.parts.are_trees() {
            tables.fill(scene, bytes);
        }
        tables
    }

    /// Adds tables in the order of their worth, as far as they fit.
    fn fill(&mut self, scene: &Scene, bytes: usize) {
        let mesh = &scene.mesh;
        let (count, is_full) = (mesh.sectors.len(), self.level == Prepare::Full);
        let mut beam_counts = vec![0_u32; if is_full { mesh.triangles().len() } else { 0 }];
        let light_steps = count.saturating_mul(LIGHT_STEPS_EACH);
        self.graph = if is_full {
            let lit = |side: SideId| beam_counts[side.face().index()] += 1;
            Graph::new(mesh, bytes, light_steps.max(bytes.saturating_mul(FULL_STEPS_EACH)), lit)
        } else {
            Graph::new(mesh, bytes.min(count.saturating_mul(LIGHT_BYTES_EACH)), light_steps, |_| ())
        };
        self.level = Prepare::Light;
        if !self.graph.is_complete(mesh) {
            return;
        }
        let bounds = self.graph.tautness.bounds;
        if is_full {
            self.labels = HubLabels::new(mesh, &self.graph, bytes - self.bytes());
        }
        if self.labels.is_some() {
            (self.level, self.graph) = (Prepare::Full, Graph::default());
        } else if Landmarks::bytes_for(count) <= bytes - self.bytes()
            && let Some(root) = self.parts.bend_in_largest(mesh)
        {
            self.landmarks = Landmarks::new(mesh, &self.graph, root);
        }
        if is_full {
            self.grid = Grid::new(scene, bounds, bytes - self.bytes());
            self.beams = BeamLists::new(mesh, &beam_counts, bytes - self.bytes());
        }
    }

    pub(super) fn bytes(&self) -> usize {
        let labels = self.labels.as_ref().map_or(0, HubLabels::bytes);
        self.graph.bytes()
            + self.landmarks.bytes()
            + labels
            + self.grid.bytes()
            + self.beams.bytes()
    }

    /// The legs by which a path can leave one of its ends.
    #[inline]
    pub(super) fn legs<'a>(
        &self,
        mesh: &SectorMesh,
        end: Admitted,
        finder: &'a mut TangentFinder,
    ) -> &'a [Leg] {
        let triangle = match end.location {
            Location::Triangle(triangle) => Some(triangle),
            Location::Edge(side) => Some(side.face()),
            Location::Vertex { .. } => None,
        };
        if !triangle.is_some_and(|triangle| {
            self.beams.find_legs(mesh, triangle, end.point, &mut finder.found)
        }) {
            finder.around(mesh, end.point, end.location, Ends::Tangent);
        }
        &finder.found
    }
}
