//! A* and Dijkstra's algorithm among holes.

use alloc::vec::Vec;
use core::iter::successors;

use super::graph::{Edge, Ends, TangentFinder};
use super::landmarks::greater;
use super::queue::Queue;
use super::{End, Routes, START};
use crate::scene::SectorMesh;

#[derive(Clone, Copy, Debug)]
struct Label {
    /// The shortest way from the start so far.
    behind: f64,
    /// A lower bound on the way to the goal.
    ahead: f64,
    parent: u32,
    sees_goal: bool,
}

impl Label {
    const FRESH: Self = Self { behind: f64::INFINITY, ahead: 0.0, parent: START, sees_goal: false };
}

/// The labels and the queue. Only the labels that a search has touched are reset.
#[derive(Clone, Debug, Default)]
struct Frontier {
    labels: Vec<Label>,
    touched: Vec<u32>,
    queue: Queue,
}

impl Frontier {
    fn reset(&mut self, sectors: usize) {
        self.touched.drain(..).for_each(|sector| self.labels[sector as usize] = Label::FRESH);
        self.labels.resize(sectors, Label::FRESH);
        self.queue.clear();
    }

    /// Follows edges out of `parent`, which lies `behind` from the start.
    #[inline]
    fn relax(&mut self, parent: u32, behind: f64, edges: &[Edge], bound: impl Fn(u32) -> f64) {
        for edge in edges {
            let (label, behind) = (&mut self.labels[edge.to as usize], behind + edge.length);
            if behind < label.behind {
                if label.behind == f64::INFINITY {
                    label.ahead = bound(edge.to);
                    self.touched.push(edge.to);
                }
                (label.behind, label.parent) = (behind, parent);
                self.queue.push(behind + label.ahead, edge.to);
            }
        }
    }

    /// The most promising sector, passing over entries that a shorter way has replaced.
    #[inline]
    fn next(&mut self) -> Option<(u32, Label)> {
        loop {
            let (key, sector) = self.queue.pop()?;
            let label = self.labels[sector as usize];
            if key <= label.behind + label.ahead {
                return Some((sector, label));
            }
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Search {
    frontier: Frontier,
    finder: TangentFinder,
}

impl Search {
    /// The sectors on a shortest path between points that do not see each other, last to first.
    pub(super) fn bends(
        &mut self,
        mesh: &SectorMesh,
        routes: &Routes,
        start: End,
        goal: End,
    ) -> Option<impl Iterator<Item = u32>> {
        let Self { frontier, finder } = self;
        frontier.reset(mesh.sectors.len());
        let last_legs = finder.around(mesh, goal.point, goal.location, Ends::Tangent);
        for leg in last_legs {
            frontier.labels[leg.to as usize].sees_goal = true;
            frontier.touched.push(leg.to);
        }
        let target = routes.landmarks.target(last_legs);
        let straight = |sector| mesh.sector(sector).point.distance(goal.point);
        let bound = |sector| greater(straight(sector), routes.landmarks.bound(sector, &target));

        frontier.relax(
            START,
            0.0,
            finder.around(mesh, start.point, start.location, Ends::Tangent),
            bound,
        );
        // The bound of a sector that sees the goal is its true distance, so the first is the best.
        let last = loop {
            let (sector, label) = frontier.next()?;
            if label.sees_goal {
                break sector;
            }
            let edges = routes.graph.edges(sector);
            let edges = edges.unwrap_or_else(|| finder.leaving(mesh, sector, Ends::Tangent));
            frontier.relax(sector, label.behind, edges, bound);
        };
        let parent =
            |&sector: &u32| Some(frontier.labels[sector as usize].parent).filter(|&p| p != START);
        Some(successors(Some(last), parent))
    }

    /// Reports the distance to each sector that can be reached.
    pub(super) fn distances(
        &mut self,
        mesh: &SectorMesh,
        start: End,
        mut record: impl FnMut(u32, f64),
    ) {
        let Self { frontier, finder } = self;
        frontier.reset(mesh.sectors.len());
        frontier.relax(
            START,
            0.0,
            finder.around(mesh, start.point, start.location, Ends::All),
            |_| 0.0,
        );
        while let Some((sector, label)) = frontier.next() {
            record(sector, label.behind);
            frontier.relax(sector, label.behind, finder.leaving(mesh, sector, Ends::All), |_| 0.0);
        }
    }
}
