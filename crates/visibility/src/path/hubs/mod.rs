//! Hub labels over the tangent graph.
//!
//! Each reflex sector has a *label*: its distances to a few others, its *hubs*. Any shortest path
//! between two sectors runs through a hub of both. So a query needs no search: it gathers the hubs
//! of the corners that each end sees, and takes the best that both have.
//!
//! ```text
//!     start ---- corner ...... hub ...... corner ---- goal
//!            leg        label      label         leg
//! ```
//!
//! A label is sorted by the direction in which each path sets out, so a query reads only the few
//! entries that are [taut](super::taut) after its leg.

mod build;
mod order;
mod query;

use alloc::vec::Vec;

pub(super) use self::query::{Junction, Way};
use super::taut::Tautness;

/// Stands for no entry: the path has reached its hub.
const AT_HUB: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
struct Entry {
    distance: f64,
    /// The hub's rank. The busiest hubs come first, so they share cache lines in a query's table.
    hub: u32,
    /// The angle at which the path sets out.
    angle: f32,
}

/// What only the tracing of a path needs of an entry.
#[derive(Clone, Copy, Debug)]
struct Step {
    /// Whose label the entry is in.
    sector: u32,
    /// The entry for the same hub at the next bend.
    next: u32,
}

#[derive(Clone, Copy, Debug)]
struct Label {
    /// Where its two lanes start, and where the second ends.
    lanes: [u32; 3],
    /// The sector's own rank as a hub.
    rank: u32,
}

#[derive(Clone, Debug)]
pub(super) struct HubLabels {
    labels: Vec<Label>,
    entries: Vec<Entry>,
    steps: Vec<Step>,
    /// The sector of each rank.
    hubs: Vec<u32>,
    tautness: Tautness,
}

impl HubLabels {
    fn bytes_for(sectors: usize, entries: usize) -> usize {
        sectors * (size_of::<Label>() + size_of::<u32>() + Tautness::BYTES_EACH)
            + entries * (size_of::<Entry>() + size_of::<Step>())
    }

    pub(super) fn bytes(&self) -> usize {
        Self::bytes_for(self.labels.len(), self.entries.len())
    }
}
