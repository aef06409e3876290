//! Chooses the order of the hubs, which decides the size of the labels.
//!
//! The best next hub lies on the most shortest paths that no hub covers yet. Those paths are
//! sampled as trees from random roots: a sector lies on one path for each of its descendants.
//! Hubs are picked greedily until most of the sample is covered, and then a new one is drawn.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;

use super::build::Builder;
use crate::path::frontier::START;

/// A sample's searches look at this many sectors for each one that is not a hub yet.
const SAMPLE_EACH: usize = 16;

/// A sample is spent when no more than one of this many paths is left.
const SPENT: u64 = 4;

const NONE: u32 = u32::MAX;

/// A sector in one tree. Links are indices of nodes.
#[derive(Clone, Copy, Debug)]
struct Node {
    sector: u32,
    /// `NONE` for a child of the root. The root has no node: it lies on all its paths by chance.
    parent: u32,
    first_child: u32,
    next_sibling: u32,
    /// The same sector in an earlier tree.
    twin: u32,
    /// How many paths that are not covered run through it, or end at it.
    paths: u32,
}

pub(super) struct Forest {
    nodes: Vec<Node>,
    /// For each sector, its node in the latest tree that has it.
    latest: Vec<u32>,
    /// For each sector, the sum of its nodes' paths.
    paths: Vec<u64>,
    random: fastrand::Rng,
}

impl Forest {
    pub(super) fn new(sectors: usize) -> Self {
        let (latest, paths) = (vec![NONE; sectors], vec![0; sectors]);
        Self { nodes: Vec::new(), latest, paths, random: fastrand::Rng::with_seed(0) }
    }

    /// Some of the sectors that are `waiting`, the best hub first. At least one.
    pub(super) fn next_hubs(&mut self, builder: &mut Builder, waiting: &mut [u32]) -> Vec<u32> {
        self.sample(builder, waiting);
        let mut queue: BinaryHeap<(u64, u32)> =
            waiting.iter().map(|&sector| (self.paths[sector as usize], sector)).collect();
        let (all, mut hubs) = (self.nodes.len() as u64, Vec::new());
        let mut left = all;
        // If the sample has no paths, few are left to cover, and any order will do.
        while (all == 0 || left * SPENT > all)
            && let Some((listed, sector)) = queue.pop()
        {
            let paths = self.paths[sector as usize];
            if paths < listed {
                queue.push((paths, sector));
            } else {
                hubs.push(sector);
                left -= paths;
                self.cover(sector);
            }
        }
        hubs
    }

    fn sample(&mut self, builder: &mut Builder, waiting: &mut [u32]) {
        let Self { nodes, latest, paths, random } = self;
        nodes.clear();
        latest.fill(NONE);
        paths.fill(0);
        let mut visits = 0;
        for drawn in 0..waiting.len() {
            // In 32 bits, so that the draw is the same on every machine.
            waiting.swap(drawn, random.u32(drawn as u32..waiting.len() as u32) as usize);
            let root = waiting[drawn];
            visits += builder.search(root, |sector, parent, _| {
                if parent == START {
                    return;
                }
                let at = nodes.len() as u32;
                let parent = if parent == root { NONE } else { latest[parent as usize] };
                let next_sibling = nodes
                    .get_mut(parent as usize)
                    .map_or(NONE, |parent| core::mem::replace(&mut parent.first_child, at));
                let twin = core::mem::replace(&mut latest[sector as usize], at);
                nodes.push(Node {
                    sector,
                    parent,
                    first_child: NONE,
                    next_sibling,
                    twin,
                    paths: 1,
                });
            });
            if visits >= SAMPLE_EACH.saturating_mul(waiting.len()).min(NONE as usize / 2) {
                break;
            }
        }
        for at in (0..nodes.len()).rev() {
            let node = nodes[at];
            paths[node.sector as usize] += u64::from(node.paths);
            if let Some(parent) = nodes.get_mut(node.parent as usize) {
                parent.paths += node.paths;
            }
        }
    }

    /// Takes out the paths through a sector.
    fn cover(&mut self, sector: u32) {
        let (mut at, mut below) = (self.latest[sector as usize], Vec::new());
        while let Some(&Node { parent, twin, paths: covered, .. }) = self.nodes.get(at as usize) {
            let mut above = if covered > 0 { parent } else { NONE };
            while let Some(node) = self.nodes.get_mut(above as usize) {
                node.paths -= covered;
                self.paths[node.sector as usize] -= u64::from(covered);
                above = node.parent;
            }
            below.push(at);
            while let Some(top) = below.pop() {
                let node = &mut self.nodes[top as usize];
                let paths = core::mem::take(&mut node.paths);
                self.paths[node.sector as usize] -= u64::from(paths);
                let mut child = if paths > 0 { node.first_child } else { NONE };
                while child != NONE {
                    below.push(child);
                    child = self.nodes[child as usize].next_sibling;
                }
            }
            at = twin;
        }
    }
}
