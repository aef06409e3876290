//! Lower bounds on the way that is left, from distances to a few far-flung sectors.
//!
//! Along an edge, the distance to a landmark changes by no more than the edge's length. So a path
//! is at least as long as the difference between its ends' distances. Unlike the straight line,
//! that bound knows of detours.

use alloc::vec;
use alloc::vec::Vec;

use super::frontier::{Frontier, START};
use super::graph::Graph;
use super::tangents::{Ends, Leg, TangentFinder};
use crate::scene::{Location, SectorMesh};

/// A sector's distances fill one cache line.
const COUNT: usize = 32;

/// The longest distance, in the units of a [`Row`].
const LONGEST: f64 = 32_000.0;

/// Distances, rounded down. They are all 0 in a part of the mesh that has no landmark.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
struct Row([i16; COUNT]);

#[derive(Clone, Debug, Default)]
pub(super) struct Landmarks {
    rows: Vec<Row>,
    unit: f64,
}

/// For each landmark, the distances at which a goal counts as reached.
pub(super) struct Target {
    nearest: [i16; COUNT],
    farthest: [i16; COUNT],
}

impl Landmarks {
    /// Takes the landmarks in the part of `root`, a reflex sector. The graph must be complete.
    pub(super) fn new(mesh: &SectorMesh, graph: &Graph, root: u32) -> Self {
        // In units of the map's size, every distance fits an `f32`.
        let size = graph.tautness.size.max(f64::MIN_POSITIVE);
        let mut finder = TangentFinder::default();
        let mut rows = distances_along_tangents(mesh, graph, root, size, &mut finder);
        add_last_legs(mesh, &mut rows, size, &mut finder);
        let finite = |distance: f32| if distance.is_finite() { f64::from(distance) } else { 0.0 };
        let longest = rows.as_flattened().iter().fold(1.0, |most, &way| greater(most, finite(way)));
        let scale = LONGEST / longest;
        let rounded = |row: &[f32; COUNT]| Row(row.map(|way| (finite(way) * scale) as i16));
        Self { rows: rows.iter().map(rounded).collect(), unit: size / scale }
    }

    pub(super) fn bytes_for(sectors: usize) -> usize {
        sectors * size_of::<Row>()
    }

    pub(super) fn bytes(&self) -> usize {
        Self::bytes_for(self.rows.len())
    }

    /// The target for a goal with these legs.
    pub(super) fn target(&self, legs: &[Leg]) -> Target {
        let (mut nearest, mut farthest) = ([i16::MAX; COUNT], [i16::MIN; COUNT]);
        for leg in legs {
            let Some(Row(row)) = self.rows.get(leg.to as usize) else { break };
            let length = (leg.length / self.unit) as i16;
            for k in 0..COUNT {
                nearest[k] = nearest[k].min(row[k].saturating_add(length));
                farthest[k] = farthest[k].max(row[k] - length);
            }
        }
        Target { nearest, farthest }
    }

    /// No way through the graph from `sector` to the goal is shorter than this.
    #[inline]
    pub(super) fn bound(&self, sector: u32, target: &Target) -> f64 {
        let Some(Row(row)) = self.rows.get(sector as usize) else { return 0.0 };
        let mut bound = 0;
        for (k, way) in row.iter().enumerate() {
            bound = bound.max(target.nearest[k] - way).max(way.saturating_sub(target.farthest[k]));
        }
        // One unit for rounding down, and one for all the rounding before that.
        f64::from(bound - 2) * self.unit
    }
}

/// `best`, unless `other` is greater. Cheaper than `f64::max`.
#[inline]
pub(super) fn greater(best: f64, other: f64) -> f64 {
    if other > best { other } else { best }
}

/// Picks each landmark as far as possible from those before. A distance is right where the
/// shortest path is straight, or arrives along a tangent.
fn distances_along_tangents(
    mesh: &SectorMesh,
    graph: &Graph,
    root: u32,
    size: f64,
    finder: &mut TangentFinder,
) -> Vec<[f32; COUNT]> {
    let count = mesh.sectors.len();
    let (mut rows, mut frontier) = (vec![[f32::INFINITY; COUNT]; count], Frontier::default());
    let (mut gaps, mut landmark) = (vec![f64::INFINITY; count], root);
    frontier.reset(count);
    frontier.flood(graph, root, |sector, _| {
        landmark = sector;
        true
    });
    #[allow(clippy::needless_range_loop, reason = "it is a column, not a row")]
    for column in 0..COUNT {
        let (point, location) = (mesh.sector(landmark).point, Location::sector(landmark));
        frontier.reset(count);
        for leg in finder.around(mesh, point, location, Ends::Reflex) {
            rows[leg.to as usize][column] = (leg.length / size) as f32;
            if mesh.sector(leg.to).is_tangent_from(point) {
                frontier.relax(START, 0.0, &graph.aim(mesh, point, leg), |_| 0.0);
            }
        }
        let mut farthest = (0.0, landmark);
        frontier.flood(graph, landmark, |sector, label| {
            let (way, gap) = (&mut rows[sector as usize][column], &mut gaps[sector as usize]);
            *way = way.min((label.behind / size) as f32);
            *gap = gap.min(f64::from(*way));
            if *gap > farthest.0 {
                farthest = (*gap, sector);
            }
            true
        });
        landmark = farthest.1;
    }
    rows
}

/// Makes the other distances right too. The legs that are tangent at their start only are many,
/// so they are found again and not stored.
fn add_last_legs(
    mesh: &SectorMesh,
    rows: &mut [[f32; COUNT]],
    size: f64,
    finder: &mut TangentFinder,
) {
    for sector in 0..rows.len() {
        let start = rows[sector];
        for leg in finder.leaving(mesh, sector as u32, Ends::Reflex, |_, _| ()) {
            let length = (leg.length / size) as f32;
            for (end, start) in rows[leg.to as usize].iter_mut().zip(start) {
                *end = if start + length < *end { start + length } else { *end };
            }
        }
    }
}
