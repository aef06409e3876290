//! Builds hub labels by pruned searches (Akiba, Iwata and Yoshida's pruned landmark labelling).
//!
//! Sectors become hubs one by one. A search from the new hub enters it in the label of each sector
//! that it reaches, and stops wherever the earlier hubs give as short a way already.

use alloc::vec;
use alloc::vec::Vec;

use polysect_predicates::sum_error;

use super::order::Forest;
use super::{AT_HUB, Entry, HubLabels, Label, Step};
use crate::path::frontier::{Frontier, START};
use crate::path::graph::Graph;
use crate::path::taut::Heading;
use crate::scene::SectorMesh;

const NO_RANK: u32 = u32::MAX;

/// Two sums of the same lengths may differ by about this many roundings. To count them as equal
/// keeps labels small where many corners are in line.
const TIE_ROUNDINGS: usize = 8;

/// An entry of a label that is still growing.
#[derive(Clone, Copy, Debug)]
struct Draft {
    distance: f64,
    hub: u32,
    /// The next sector on the way to the hub.
    next: u32,
}

pub(super) struct Builder<'a> {
    graph: &'a Graph,
    /// For each sector, by rising rank of the hub.
    drafts: Vec<Vec<Draft>>,
    ranks: Vec<u32>,
    hubs: Vec<u32>,
    frontier: Frontier,
    /// The label of the running search's source, spread out by rank.
    from_source: Vec<f64>,
}

impl HubLabels {
    /// The labels of a complete graph, unless they need more than `bytes`.
    pub(in crate::path) fn new(mesh: &SectorMesh, graph: &Graph, bytes: usize) -> Option<Self> {
        let count = mesh.sectors.len();
        let mut builder = Builder {
            graph,
            drafts: vec![Vec::new(); count],
            ranks: vec![NO_RANK; count],
            hubs: Vec::new(),
            frontier: Frontier::default(),
            from_source: vec![f64::INFINITY; count],
        };
        let mut waiting: Vec<u32> =
            (0..count as u32).filter(|&sector| mesh.is_reflex(sector)).collect();
        let (mut forest, mut entries) = (Forest::new(count), 0);
        let fits = |entries| Self::bytes_for(count, entries) <= bytes && entries < AT_HUB as usize;
        while !waiting.is_empty() {
            for hub in forest.next_hubs(&mut builder, &mut waiting) {
                entries += builder.add_hub(hub);
                if !fits(entries) {
                    return None;
                }
            }
            waiting.retain(|&sector| builder.ranks[sector as usize] == NO_RANK);
        }
        fits(entries).then(|| builder.finish(mesh, entries))
    }
}

impl Builder<'_> {
    /// Searches the paths from `source` that no hub covers yet. `reach` is told each sector with its
    /// parent and its distance, parents first. Returns how many sectors the search looked at.
    pub(super) fn search(&mut self, source: u32, mut reach: impl FnMut(u32, u32, f64)) -> usize {
        let Self { graph, drafts, ranks, frontier, from_source, .. } = self;
        let own = &drafts[source as usize];
        own.iter().for_each(|draft| from_source[draft.hub as usize] = draft.distance);
        frontier.reset(drafts.len());
        let mut visits = 0;
        frontier.flood(graph, source, |sector, label| {
            visits += 1;
            let as_short = label.behind + sum_error(label.behind, TIE_ROUNDINGS);
            let covers =
                |draft: &Draft| from_source[draft.hub as usize] + draft.distance <= as_short;
            // The latest hubs are the nearest, and the likeliest to cover a short path.
            let is_new = ranks[sector as usize] == NO_RANK
                && !drafts[sector as usize].iter().rev().any(covers);
            if is_new {
                reach(sector, label.parent, label.behind);
            }
            is_new
        });
        own.iter().for_each(|draft| from_source[draft.hub as usize] = f64::INFINITY);
        visits
    }

    /// Returns how many entries it made.
    fn add_hub(&mut self, sector: u32) -> usize {
        let (hub, mut reached) = (self.hubs.len() as u32, Vec::new());
        self.search(sector, |sector, next, distance| {
            if next != START {
                reached.push((sector, Draft { distance, hub, next }));
            }
        });
        self.ranks[sector as usize] = hub;
        self.hubs.push(sector);
        reached.iter().for_each(|&(sector, draft)| self.drafts[sector as usize].push(draft));
        reached.len()
    }

    /// Sorts each label by direction, and links each entry to the next on its way.
    fn finish(mut self, mesh: &SectorMesh, count: usize) -> HubLabels {
        let (mut entries, mut steps) = (Vec::with_capacity(count), Vec::with_capacity(count));
        let (mut labels, mut ways) = (Vec::with_capacity(self.drafts.len()), Vec::new());
        // Where the entries of each hub will start, in a list of all entries by hub.
        let mut by_hub_ends = vec![0; self.hubs.len() + 1];
        for ((sector, bend), drafts) in (0..).zip(&mesh.sectors).zip(&mut self.drafts) {
            ways.clear();
            ways.extend(core::mem::take(drafts).into_iter().map(|draft| {
                let direction = mesh.points[draft.next as usize] - bend.point;
                (self.graph.tautness.heading(sector, direction), draft)
            }));
            ways.sort_unstable_by(|a, b| a.0.cmp(b.0).then(a.1.hub.cmp(&b.1.hub)));
            let lanes = [0, ways.partition_point(|way| way.0.lane.is_multiple_of(2)), ways.len()];
            let lanes = lanes.map(|at| (entries.len() + at) as u32);
            labels.push(Label { lanes, rank: self.ranks[sector as usize] });
            for &(Heading { angle, .. }, Draft { distance, hub, next }) in &ways {
                entries.push(Entry { distance, hub, angle });
                steps.push(Step { sector, next });
                by_hub_ends[hub as usize + 1] += 1;
            }
        }
        (0..self.hubs.len()).for_each(|hub| by_hub_ends[hub + 1] += by_hub_ends[hub]);
        let mut by_hub = vec![0; count];
        for (entry, at) in entries.iter().zip(0_u32..) {
            by_hub[by_hub_ends[entry.hub as usize]] = at;
            by_hub_ends[entry.hub as usize] += 1;
        }
        let (mut entry_of, mut start) = (vec![AT_HUB; labels.len()], 0);
        for (&hub, end) in self.hubs.iter().zip(by_hub_ends) {
            let tree = &by_hub[core::mem::replace(&mut start, end)..end];
            tree.iter().for_each(|&at| entry_of[steps[at as usize].sector as usize] = at);
            entry_of[hub as usize] = AT_HUB;
            for &at in tree {
                steps[at as usize].next = entry_of[steps[at as usize].next as usize];
            }
        }
        self.hubs.shrink_to_fit();
        HubLabels { labels, entries, steps, hubs: self.hubs, tautness: self.graph.tautness.clone() }
    }
}
