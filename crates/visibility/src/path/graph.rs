//! The graph in which shortest paths lie: lines of sight between reflex sectors that are tangent
//! to the walls at both ends. Each edge knows the [taut](super::taut) ways on from its end.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use polysect_dcel::SideId;

use super::tangents::{Ends, Leg, TangentFinder};
use super::taut::{Heading, Tautness};
use crate::Point;
use crate::scene::SectorMesh;

/// How many times dead ends are peeled off. Each round finds fewer, and makes a query mark more.
const DEAD_END_DEPTH: usize = 6;

/// The edges by which a path can go on: the first `count` of a lane.
#[derive(Clone, Copy, Debug)]
#[repr(C, packed(2))]
pub(super) struct Onward {
    pub(super) lane: u32,
    /// `u16::MAX` stands for all edges of the sector, in both its lanes.
    count: u16,
}

impl Onward {
    pub(super) const fn all(sector: u32) -> Self {
        Self { lane: 2 * sector, count: u16::MAX }
    }

    #[inline]
    pub(super) fn is_empty(self) -> bool {
        self.count == 0
    }

    #[inline]
    pub(super) fn sector(self) -> u32 {
        self.lane / 2
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub(super) length: f64,
    pub(super) onward: Onward,
    /// Whether every taut path that takes this edge ends within a few more.
    pub(super) enters_dead_end: bool,
    /// Whether its reverse does.
    pub(super) leaves_dead_end: bool,
}

impl From<&Leg> for Edge {
    #[inline]
    fn from(leg: &Leg) -> Self {
        let onward = Onward::all(leg.to);
        Self { length: leg.length, onward, enters_dead_end: false, leaves_dead_end: false }
    }
}

/// The edges of the first so many sectors.
#[derive(Clone, Debug, Default)]
pub(super) struct Graph {
    /// Where each lane starts.
    starts: Vec<u32>,
    edges: Vec<Edge>,
    /// Each edge's [`Heading::angle`] at its start.
    angles: Vec<f32>,
    pub(super) tautness: Tautness,
}

impl Graph {
    /// Stops before it takes more than `bytes`, or after it has entered `steps` triangles. `lit`
    /// is told of each.
    pub(super) fn new(
        mesh: &SectorMesh,
        bytes: usize,
        mut steps: usize,
        mut lit: impl FnMut(SideId),
    ) -> Self {
        let count = mesh.sectors.len();
        let Some(bytes) = bytes.checked_sub(Self::bytes_for(count, 0)) else {
            return Self::default();
        };
        let most = (bytes / (size_of::<Edge>() + size_of::<f32>())).min(u32::MAX as usize);
        let mut graph = Self { starts: vec![0], tautness: Tautness::new(mesh), ..Self::default() };
        let (mut finder, mut ways) = (TangentFinder::default(), Vec::new());
        for (sector, bend) in (0..).zip(&mesh.sectors) {
            let step = |side, _: &_| {
                steps = steps.saturating_sub(1);
                lit(side);
            };
            let legs = finder.leaving(mesh, sector, Ends::Tangent, step);
            if steps == 0 || graph.edges.len() + legs.len() > most {
                break;
            }
            ways.clear();
            let heading =
                |to: u32| graph.tautness.heading(sector, mesh.points[to as usize] - bend.point);
            ways.extend(legs.iter().map(|leg| (heading(leg.to), *leg)));
            ways.sort_unstable_by(|a, b| a.0.cmp(b.0).then(a.1.to.cmp(&b.1.to)));
            ways.dedup_by_key(|(_, leg)| leg.to);
            let second_lane =
                graph.edges.len() + ways.partition_point(|way| way.0.lane.is_multiple_of(2));
            graph.edges.extend(ways.iter().map(|(_, leg)| Edge::from(leg)));
            graph.angles.extend(ways.iter().map(|(way, _)| way.angle));
            graph.starts.extend([second_lane as u32, graph.edges.len() as u32]);
        }
        graph.starts.shrink_to_fit();
        graph.edges.shrink_to_fit();
        graph.angles.shrink_to_fit();
        for (sector, bend) in (0..).zip(&mesh.sectors) {
            for at in graph.range(Onward::all(sector)).unwrap_or_default() {
                let Edge { length, onward, .. } = graph.edges[at];
                graph.edges[at] = graph.aim(mesh, bend.point, &Leg { to: onward.sector(), length });
            }
        }
        if graph.is_complete(mesh) {
            graph.find_dead_ends(count as u32);
        }
        graph
    }

    fn bytes_for(sectors: usize, edges: usize) -> usize {
        (2 * sectors + 1) * size_of::<u32>()
            + sectors * Tautness::BYTES_EACH
            + edges * (size_of::<Edge>() + size_of::<f32>())
    }

    pub(super) fn bytes(&self) -> usize {
        if self.starts.is_empty() {
            0
        } else {
            Self::bytes_for(self.starts.len() / 2, self.edges.len())
        }
    }

    pub(super) fn is_complete(&self, mesh: &SectorMesh) -> bool {
        self.starts.len() > 2 * mesh.sectors.len()
    }

    /// The edges by which a path can go on, if they are stored.
    #[inline]
    pub(super) fn edges(&self, onward: Onward) -> Option<&[Edge]> {
        self.range(onward).map(|range| &self.edges[range])
    }

    #[inline]
    fn range(&self, Onward { lane, count }: Onward) -> Option<Range<usize>> {
        let start = *self.starts.get(lane as usize)? as usize;
        let end = match count {
            u16::MAX => *self.starts.get(lane as usize + 2)? as usize,
            _ => start + usize::from(count),
        };
        Some(start..end)
    }

    /// A leg from a point, with the taut ways on from its end.
    #[inline]
    pub(super) fn aim(&self, mesh: &SectorMesh, from: Point, leg: &Leg) -> Edge {
        let taut = || {
            self.starts.get(2 * leg.to as usize + 2)?;
            let Heading { lane, angle } = self.tautness.onward(mesh, from, leg)?;
            let [start, end] = [lane, lane + 1].map(|lane| self.starts[lane as usize] as usize);
            // Often no way on is taut.
            let angles = &self.angles[start..end];
            let count = if angles.first().is_none_or(|&first| first > angle) {
                0
            } else {
                angles.partition_point(|&other| other <= angle)
            };
            Some(Onward { lane, count: u16::try_from(count).ok().filter(|&c| c < u16::MAX)? })
        };
        Edge { onward: taut().unwrap_or(Onward::all(leg.to)), ..leg.into() }
    }

    /// Most edges lead into a bay or a notch, and matter only if the goal lies there. A search from
    /// the goal finds those by their reverses, so an edge without a reverse is never a dead end.
    fn find_dead_ends(&mut self, sectors: u32) {
        let all = |graph: &Self, sector| graph.range(Onward::all(sector)).unwrap_or_default();
        // For each lane, how many edges at its start are known to be dead ends.
        let mut known = vec![0; 2 * sectors as usize];
        for _ in 0..DEAD_END_DEPTH {
            for sector in 0..sectors {
                for at in all(self, sector) {
                    let Edge { onward, enters_dead_end, .. } = self.edges[at];
                    if enters_dead_end || usize::from(onward.count) > known[onward.lane as usize] {
                        continue;
                    }
                    let is_reverse = |&back: &usize| self.edges[back].onward.sector() == sector;
                    if let Some(back) = all(self, onward.sector()).find(is_reverse) {
                        self.edges[at].enters_dead_end = true;
                        self.edges[back].leaves_dead_end = true;
                    }
                }
            }
            for (known, lane) in known.iter_mut().zip(self.starts.windows(2)) {
                let edges = self.edges[lane[0] as usize..lane[1] as usize].iter();
                *known = edges
                    .take_while(|edge| edge.enters_dead_end)
                    .take(usize::from(u16::MAX - 1))
                    .count();
            }
        }
    }
}
