//! The state of Dijkstra's algorithm and of A*, on sectors.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::graph::{Edge, Graph, Onward};
use super::tangents::Leg;

/// Stands for the start of a path where a sector is expected.
pub(super) const START: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
pub(super) struct Label {
    /// The shortest way from the start so far.
    pub(super) behind: f64,
    /// A lower bound on the way to the goal.
    ahead: f64,
    pub(super) parent: u32,
    /// How that way can go on.
    pub(super) onward: Onward,
}

impl Label {
    const FRESH: Self =
        Self { behind: f64::INFINITY, ahead: 0.0, parent: START, onward: Onward::all(0) };
}

/// The labels and the queue. Only the labels that a search has touched are reset.
#[derive(Clone, Debug, Default)]
pub(super) struct Frontier {
    labels: Vec<Label>,
    touched: Vec<u32>,
    /// Sectors by increasing key, and by number among equal keys. Keys are not negative, so they
    /// are ordered as their bits are.
    queue: BinaryHeap<Reverse<u128>>,
}

impl Frontier {
    pub(super) fn reset(&mut self, sectors: usize) {
        self.touched.drain(..).for_each(|sector| self.labels[sector as usize] = Label::FRESH);
        self.labels.resize(sectors, Label::FRESH);
        self.queue.clear();
    }

    #[inline]
    pub(super) fn label(&self, sector: u32) -> &Label {
        &self.labels[sector as usize]
    }

    /// Follows an edge out of `parent`, which lies `behind` from the start.
    #[inline(always)]
    pub(super) fn relax(
        &mut self,
        parent: u32,
        behind: f64,
        edge: &Edge,
        bound: impl Fn(u32) -> f64,
    ) {
        let (sector, behind) = (edge.onward.sector(), behind + edge.length);
        let label = &mut self.labels[sector as usize];
        if behind < label.behind {
            if label.behind == f64::INFINITY {
                label.ahead = bound(sector);
                self.touched.push(sector);
            }
            (label.behind, label.parent, label.onward) = (behind, parent, edge.onward);
            let key = u128::from((behind + label.ahead).to_bits());
            self.queue.push(Reverse(key << 64 | u128::from(sector)));
        }
    }

    /// The most promising sector, passing over entries that a shorter way has replaced.
    #[inline]
    pub(super) fn next(&mut self) -> Option<(u32, Label)> {
        loop {
            let Reverse(entry) = self.queue.pop()?;
            let (key, sector) = (f64::from_bits((entry >> 64) as u64), entry as u32);
            let label = self.labels[sector as usize];
            if key <= label.behind + label.ahead {
                return Some((sector, label));
            }
        }
    }

    /// Dijkstra's algorithm along the taut paths from a sector of a complete graph. It goes on from
    /// the sectors for which `settle` says so.
    #[inline]
    pub(super) fn flood(
        &mut self,
        graph: &Graph,
        source: u32,
        mut settle: impl FnMut(u32, &Label) -> bool,
    ) {
        let arrival = Leg { to: source, length: 0.0 };
        self.relax(START, 0.0, &(&arrival).into(), |_| 0.0);
        while let Some((sector, label)) = self.next() {
            if settle(sector, &label) {
                for edge in graph.edges(label.onward).unwrap_or_default() {
                    self.relax(sector, label.behind, edge, |_| 0.0);
                }
            }
        }
    }
}
