//! A query on hub labels: spread out the start's hubs by rank, and look up the goal's among them.

use alloc::vec::Vec;
use core::iter::successors;
use core::ops::Range;

use super::{AT_HUB, Entry, HubLabels, Label};
use crate::Point;
use crate::path::tangents::Leg;
use crate::path::taut::Heading;
use crate::scene::SectorMesh;

/// A way from one end of a path to a hub.
#[derive(Clone, Copy, Debug)]
pub(in crate::path) struct Way {
    distance: f64,
    hub: u32,
    entry: u32,
}

impl HubLabels {
    /// Tells `visit` the ways to hubs that start with a leg from `point`, and returns their entries.
    #[inline(always)]
    fn each_way(
        &self,
        mesh: &SectorMesh,
        point: Point,
        leg: &Leg,
        mut visit: impl FnMut(Way),
    ) -> Range<u32> {
        let Label { lanes, rank } = self.labels[leg.to as usize];
        visit(Way { distance: leg.length, hub: rank, entry: AT_HUB });
        let (start, end, most) = match self.tautness.onward(mesh, point, leg) {
            Some(Heading { lane, angle }) => {
                (lanes[lane as usize % 2], lanes[lane as usize % 2 + 1], angle)
            }
            None => (lanes[0], lanes[2], f32::INFINITY),
        };
        let mut entry = start;
        for &Entry { distance, hub, angle } in &self.entries[start as usize..end as usize] {
            if angle > most {
                break;
            }
            visit(Way { distance: leg.length + distance, hub, entry });
            entry += 1;
        }
        start..entry
    }

    /// The sectors from an entry's own up to its hub, which is left out.
    fn trail(&self, entry: u32) -> impl Iterator<Item = u32> {
        let step = |entry: u32| self.steps.get(entry as usize);
        successors(step(entry), move |last| step(last.next)).map(|step| step.sector)
    }
}

/// The buffers of a query. Each [`Self::leave`] is followed by one [`Self::clear`].
#[derive(Clone, Debug, Default)]
pub(in crate::path) struct Junction {
    /// The start's legs, each with its taut entries.
    outward: Vec<(Leg, Range<u32>)>,
    /// The shortest way from the start to each hub; infinite for one that it does not have.
    nearest: Vec<f64>,
    bends: Vec<u32>,
}

impl Junction {
    /// Sets the start.
    pub(in crate::path) fn leave(
        &mut self,
        mesh: &SectorMesh,
        labels: &HubLabels,
        start: Point,
        legs: &[Leg],
    ) {
        self.nearest.resize(labels.hubs.len(), f64::INFINITY);
        let nearest = &mut self.nearest[..];
        self.outward.extend(legs.iter().map(|leg| {
            let entries = labels.each_way(mesh, start, leg, |way| {
                let least = &mut nearest[way.hub as usize];
                *least = if way.distance < *least { way.distance } else { *least };
            });
            (*leg, entries)
        }));
    }

    /// The goal's way to the hub of a shortest path, and that path's length.
    pub(in crate::path) fn meet(
        &self,
        mesh: &SectorMesh,
        labels: &HubLabels,
        goal: Point,
        legs: &[Leg],
    ) -> Option<(Way, f64)> {
        let (mut best, mut least, nearest) = (None, f64::INFINITY, &self.nearest[..]);
        for leg in legs {
            labels.each_way(mesh, goal, leg, |way| {
                let length = nearest[way.hub as usize] + way.distance;
                if length < least {
                    core::hint::cold_path();
                    (best, least) = (Some(way), length);
                }
            });
        }
        Some((best?, least))
    }

    /// The length of the shortest path that ends with one of these ways.
    pub(in crate::path) fn length_through(&self, ways: &[Way]) -> f64 {
        ways.iter()
            .map(|way| self.nearest[way.hub as usize] + way.distance)
            .fold(f64::INFINITY, f64::min)
    }

    /// Adds the shortest way to each hub from a point with these legs.
    pub(in crate::path) fn gather(
        &mut self,
        mesh: &SectorMesh,
        labels: &HubLabels,
        point: Point,
        legs: &[Leg],
        ways: &mut Vec<Way>,
    ) {
        self.leave(mesh, labels, point, legs);
        for leg in legs {
            labels.each_way(mesh, point, leg, |way| {
                ways.extend(Some(way).filter(|way| way.distance == self.nearest[way.hub as usize]));
            });
        }
        self.clear(labels, None);
    }

    /// Forgets the start. Returns the sectors on its path through a way that [`Self::meet`] gave,
    /// last to first.
    pub(in crate::path) fn clear(&mut self, labels: &HubLabels, inward: Option<Way>) -> &[u32] {
        let nearest = &mut self.nearest[..];
        let (wanted, least) =
            inward.map_or((AT_HUB, 0.0), |way| (way.hub, nearest[way.hub as usize]));
        let mut outward = AT_HUB;
        for (leg, entries) in self.outward.drain(..) {
            nearest[labels.labels[leg.to as usize].rank as usize] = f64::INFINITY;
            let taut = &labels.entries[entries.start as usize..entries.end as usize];
            for (entry, at) in taut.iter().zip(entries.start..) {
                nearest[entry.hub as usize] = f64::INFINITY;
                if entry.hub == wanted && leg.length + entry.distance == least {
                    outward = at;
                }
            }
        }
        self.bends.clear();
        if let Some(inward) = inward {
            self.bends.extend(labels.trail(inward.entry));
            let hub_at = self.bends.len();
            self.bends.extend(labels.trail(outward));
            self.bends.push(labels.hubs[inward.hub as usize]);
            self.bends[hub_at..].reverse();
        }
        &self.bends
    }
}
