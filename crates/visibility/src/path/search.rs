//! A* and Dijkstra's algorithm among holes.

use alloc::vec::Vec;
use core::iter::successors;

use super::frontier::{Frontier, Label, START};
use super::graph::{Edge, Graph, Onward};
use super::landmarks::greater;
use super::tables::Tables;
use super::tangents::{Ends, Leg, TangentFinder};
use crate::scene::{Admitted, SectorMesh};

/// Once a path is this many times as long as the map is wide, its length is too coarse to tell a
/// taut bend from a slack one. The search then tries every edge.
const FAR: f64 = 64.0;

/// What a sector has to do with the goal.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Mark {
    None,
    /// A dead end that reaches it may lead to the goal.
    OnTheWay,
    SeesGoal,
}

/// The sectors near the goal, found backwards from it.
#[derive(Clone, Debug, Default)]
struct Approaches {
    marks: Vec<Mark>,
    marked: Vec<u32>,
    /// For each lane, how many of its edges have been followed.
    followed: Vec<u32>,
    waiting: Vec<Onward>,
}

impl Approaches {
    fn find(&mut self, mesh: &SectorMesh, graph: &Graph, goal: Admitted, legs: &[Leg]) {
        for sector in self.marked.drain(..).map(|sector| sector as usize) {
            self.marks[sector] = Mark::None;
            self.followed[2 * sector..][..2].fill(0);
        }
        self.marks.resize(mesh.sectors.len(), Mark::None);
        self.followed.resize(2 * mesh.sectors.len(), 0);
        for leg in legs {
            self.marks[leg.to as usize] = Mark::SeesGoal;
            self.marked.push(leg.to);
            self.waiting.push(graph.aim(mesh, goal.point, leg).onward);
        }
        while let Some(onward) = self.waiting.pop() {
            let (edges, followed) =
                (graph.edges(onward).unwrap_or_default(), &mut self.followed[onward.lane as usize]);
            let new = edges.get(*followed as usize..).unwrap_or_default();
            *followed += new.len() as u32;
            for edge in new.iter().filter(|edge| edge.leaves_dead_end) {
                let mark = &mut self.marks[edge.onward.sector() as usize];
                if *mark == Mark::None {
                    *mark = Mark::OnTheWay;
                    self.marked.push(edge.onward.sector());
                }
                self.waiting.push(edge.onward);
            }
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Search {
    frontier: Frontier,
    approaches: Approaches,
    pub(super) finder: TangentFinder,
}

impl Search {
    /// The sectors on a shortest path between points that do not see each other, last to first.
    pub(super) fn bends(
        &mut self,
        mesh: &SectorMesh,
        tables: &Tables,
        [start, goal]: [Admitted; 2],
    ) -> Option<impl Iterator<Item = u32>> {
        let (Self { frontier, approaches, finder }, graph) = (self, &tables.graph);
        frontier.reset(mesh.sectors.len());
        let last_legs = tables.legs(mesh, goal, finder);
        approaches.find(mesh, graph, goal, last_legs);
        let (target, marks) = (tables.landmarks.target(last_legs), &approaches.marks[..]);
        let straight = |sector| mesh.points[sector as usize].distance(goal.point);
        let bound = |sector| greater(straight(sector), tables.landmarks.bound(sector, &target));

        for leg in tables.legs(mesh, start, finder) {
            let edge = graph.aim(mesh, start.point, leg);
            if !edge.onward.is_empty()
                || marks[leg.to as usize] == Mark::SeesGoal
                || is_far(graph, leg.length)
            {
                frontier.relax(START, 0.0, &edge, bound);
            }
        }
        // The bound of a sector that sees the goal is its true distance, so the first is the best.
        let last = loop {
            let (sector, label) = frontier.next()?;
            if marks[sector as usize] == Mark::SeesGoal {
                break sector;
            }
            each_edge(mesh, graph, &label, finder, |edge| {
                if !edge.enters_dead_end || marks[edge.onward.sector() as usize] != Mark::None {
                    frontier.relax(sector, label.behind, edge, bound);
                }
            });
        };
        let parent = |&sector: &u32| Some(frontier.label(sector).parent).filter(|&p| p != START);
        Some(successors(Some(last), parent))
    }

    /// Finds the shortest way to each sector that a shortest path can bend at, for [`Self::behind`].
    pub(super) fn flood(&mut self, mesh: &SectorMesh, tables: &Tables, start: Admitted) {
        let (Self { frontier, finder, .. }, graph) = (self, &tables.graph);
        frontier.reset(mesh.sectors.len());
        for leg in tables.legs(mesh, start, finder) {
            frontier.relax(START, 0.0, &graph.aim(mesh, start.point, leg), |_| 0.0);
        }
        while let Some((sector, label)) = frontier.next() {
            each_edge(mesh, graph, &label, finder, |edge| {
                frontier.relax(sector, label.behind, edge, |_| 0.0)
            });
        }
    }

    pub(super) fn behind(&self, sector: u32) -> f64 {
        self.frontier.label(sector).behind
    }

    /// Reports the distance to each sector that can be reached.
    pub(super) fn distances(
        &mut self,
        mesh: &SectorMesh,
        start: Admitted,
        mut record: impl FnMut(u32, f64),
    ) {
        let Self { frontier, finder, .. } = self;
        frontier.reset(mesh.sectors.len());
        for leg in finder.around(mesh, start.point, start.location, Ends::All) {
            frontier.relax(START, 0.0, &leg.into(), |_| 0.0);
        }
        while let Some((sector, label)) = frontier.next() {
            record(sector, label.behind);
            for leg in finder.leaving(mesh, sector, Ends::All, |_, _| ()) {
                frontier.relax(sector, label.behind, &leg.into(), |_| 0.0);
            }
        }
    }
}

fn is_far(graph: &Graph, length: f64) -> bool {
    length > FAR * graph.tautness.size
}

/// The edges by which a path can go on: those that are stored, or else all that can be found.
#[inline(always)]
fn each_edge(
    mesh: &SectorMesh,
    graph: &Graph,
    label: &Label,
    finder: &mut TangentFinder,
    mut follow: impl FnMut(&Edge),
) {
    match graph.edges(label.onward).filter(|_| !is_far(graph, label.behind)) {
        Some(edges) => edges.iter().for_each(follow),
        None => {
            let legs = finder.leaving(mesh, label.onward.sector(), Ends::Tangent, |_, _| ());
            legs.iter().for_each(|leg| follow(&leg.into()));
        }
    }
}
