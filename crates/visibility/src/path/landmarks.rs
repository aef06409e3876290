//! Lower bounds on the way that is left, from distances to a few far-flung sectors.
//!
//! Along an edge, the distance to a landmark changes by no more than the edge's length. So a path
//! is at least as long as the difference between its ends' distances. Unlike the straight line,
//! that bound knows of detours.

use alloc::vec;
use alloc::vec::Vec;

use polysect_predicates::sum_error;

use super::graph::{Edge, Ends, Graph, TangentFinder};
use super::queue::Queue;
use crate::scene::{Location, SectorMesh};

const COUNT: usize = 16;

type Row = [f64; COUNT];

#[derive(Clone, Debug, Default)]
pub(super) struct Landmarks {
    /// Each sector's distances. NaN where there is no way, which comparisons then pass over.
    rows: Vec<Row>,
    /// The most by which rounding can have raised a bound.
    slack: f64,
}

/// For each landmark, the distances at which a goal counts as reached.
pub(super) struct Target {
    nearest: Row,
    farthest: Row,
}

impl Landmarks {
    /// Takes each landmark as far as possible from those before, in the graph's largest part.
    /// There are none unless the whole graph is stored.
    pub(super) fn new(mesh: &SectorMesh, graph: &Graph) -> Self {
        let count = mesh.sectors.len();
        if count == 0 || graph.edges(count as u32 - 1).is_none() {
            return Self::default();
        }
        let mut finder = TangentFinder::default();
        let mut rows = distances_along_tangents(mesh, graph, &mut finder);
        add_last_legs(mesh, &mut rows, &mut finder);
        let mut longest = 0.0;
        for distance in rows.as_flattened_mut() {
            if distance.is_infinite() {
                *distance = f64::NAN;
            }
            longest = greater(longest, *distance);
        }
        Self { rows, slack: sum_error(longest, count + 8) }
    }

    /// The target for a goal with these edges.
    pub(super) fn target(&self, edges: &[Edge]) -> Target {
        let (mut nearest, mut farthest) = ([f64::INFINITY; COUNT], [f64::NEG_INFINITY; COUNT]);
        for edge in edges {
            let Some(row) = self.rows.get(edge.to as usize) else { break };
            for k in 0..COUNT {
                nearest[k] = less(nearest[k], row[k] + edge.length);
                farthest[k] = greater(farthest[k], row[k] - edge.length);
            }
        }
        Target { nearest, farthest }
    }

    /// No way through the graph from `sector` to the goal is shorter than this.
    #[inline]
    pub(super) fn bound(&self, sector: u32, target: &Target) -> f64 {
        let Some(row) = self.rows.get(sector as usize) else { return 0.0 };
        // Four independent maxima, so that the loop is vectorised.
        let mut bounds = [0.0; 4];
        for k in 0..COUNT {
            let bound = greater(target.nearest[k] - row[k], row[k] - target.farthest[k]);
            bounds[k % 4] = greater(bounds[k % 4], bound);
        }
        bounds.into_iter().fold(0.0, greater) - self.slack
    }
}

/// `best`, unless `other` is greater. Cheaper than `f64::max`.
#[inline]
pub(super) fn greater(best: f64, other: f64) -> f64 {
    if other > best { other } else { best }
}

#[inline]
fn less(best: f64, other: f64) -> f64 {
    if other < best { other } else { best }
}

/// Picks the landmarks. A distance is right where the shortest path arrives along a tangent.
fn distances_along_tangents(
    mesh: &SectorMesh,
    graph: &Graph,
    finder: &mut TangentFinder,
) -> Vec<Row> {
    let count = mesh.sectors.len();
    let mut rows = vec![[f64::INFINITY; COUNT]; count];
    let mut distances = vec![f64::INFINITY; count];
    flood(graph, root_of_largest_part(graph, count), &[], &mut distances);
    let mut gaps = distances.clone();
    for column in 0..COUNT {
        let reached = (0..).zip(&gaps).filter(|(_, gap)| gap.is_finite());
        let landmark = reached.max_by(|a, b| a.1.total_cmp(b.1)).map_or(0, |(sector, _)| sector);
        let (point, location) = (mesh.sector(landmark).point, Location::sector(landmark));
        distances.fill(f64::INFINITY);
        flood(graph, landmark, finder.around(mesh, point, location, Ends::All), &mut distances);
        for ((row, gap), &distance) in rows.iter_mut().zip(&mut gaps).zip(&distances) {
            row[column] = distance;
            if gap.is_finite() {
                *gap = if column == 0 { distance } else { gap.min(distance) };
            }
        }
    }
    rows
}

/// Makes the other distances right too, which tightens the bounds. The legs that are tangent at
/// their start only are many, so they are found again and not stored.
fn add_last_legs(mesh: &SectorMesh, rows: &mut [Row], finder: &mut TangentFinder) {
    for sector in 0..rows.len() {
        let start = rows[sector];
        for leg in finder.leaving(mesh, sector as u32, Ends::All) {
            for (end, start) in rows[leg.to as usize].iter_mut().zip(start) {
                *end = less(*end, start + leg.length);
            }
        }
    }
}

fn root_of_largest_part(graph: &Graph, count: usize) -> u32 {
    let mut distances = vec![f64::INFINITY; count];
    let size = |&root: &u32| {
        let is_new = distances[root as usize].is_infinite();
        if is_new { flood(graph, root, &[], &mut distances) } else { 0 }
    };
    (0..count as u32).max_by_key(size).unwrap_or(0)
}

/// Dijkstra's algorithm, with more edges for the source. Returns how many sectors it reached.
fn flood(graph: &Graph, source: u32, first_legs: &[Edge], distances: &mut [f64]) -> usize {
    let (mut queue, mut reached) = (Queue::default(), 0);
    for leg in first_legs.iter().chain([&Edge { to: source, length: 0.0 }]) {
        distances[leg.to as usize] = leg.length;
        queue.push(leg.length, leg.to);
    }
    while let Some((distance, sector)) = queue.pop() {
        if distance > distances[sector as usize] {
            continue;
        }
        reached += 1;
        for edge in graph.edges(sector).unwrap_or_default() {
            if distance + edge.length < distances[edge.to as usize] {
                distances[edge.to as usize] = distance + edge.length;
                queue.push(distance + edge.length, edge.to);
            }
        }
    }
    reached
}
