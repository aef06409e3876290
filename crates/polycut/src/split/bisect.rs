//! The cheapest valid cut of one part.

use alloc::vec::Vec;

use fastrand::Rng;
use polysect_dcel::{Point, SideId};

use super::delaunay::Delaunay;
use super::division::Division;
use super::part_mesh::PartMesh;
use super::slit_ring::{CandidateCut, SlitRing};
use super::slits::{RingGraph, Slits};
use super::{bent, halves, straight};

/// How many trees of slits are tried in a part with holes.
const TREES: usize = 6;

/// One way to share a part out between two sides.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ratio {
    /// Each side's share of the area.
    pub(super) fractions: [f64; 2],
    /// The slots that the sides go to.
    pub(super) slots: [usize; 2],
    /// What such a cut achieves. The cut that costs least for this is taken.
    pub(super) merit: f64,
}

struct Offer {
    cut: CandidateCut,
    ring: usize,
    ratio: usize,
    /// Whether the first side is on the cut's left.
    is_mirrored: bool,
    score: f64,
}

/// Cuts the part in `slot` in one of the ratios, for less than `ceiling`, and tells in which.
pub(super) fn bisect(
    division: &mut Division,
    slot: usize,
    ratios: &[Ratio],
    ceiling: f64,
    random: &mut Rng,
) -> Option<usize> {
    let mut attempt = |division: &mut Division, part: Option<PartMesh>, prunes: bool| {
        let part = part?;
        let graph = RingGraph::new(&part.mesh);
        let trees = if graph.len() > 1 { TREES } else { 1 };
        let slit_rings = (0..trees).map(|tree| slits(&part.mesh, &graph, tree, random));
        let slit_rings: Vec<SlitRing> = slit_rings
            .map(|slits| SlitRing::new(&part.mesh, &graph, slits))
            .collect::<Option<_>>()?;
        offers(&slit_rings, ratios, ceiling, prunes).into_iter().find_map(|mut offer| {
            let checkpoint = division.checkpoint();
            let ring = &slit_rings[offer.ring];
            let Ratio { fractions: fractions @ [first, second], slots, .. } = ratios[offer.ratio];
            ring.trim(&mut offer.cut, if offer.is_mirrored { [second, first] } else { fractions });
            let mut halves = halves::cut(&part, ring, &offer.cut, &mut division.points);
            if offer.is_mirrored {
                halves.sides.reverse();
            }
            if division.cut(slot, halves, slots, fractions) {
                return Some(offer.ratio);
            }
            division.undo(checkpoint);
            None
        })
    };
    let refined = |division: &Division| PartMesh::refined(&division.points, division.rings(slot));
    let plain = |division: &Division| PartMesh::plain(&division.points, division.rings(slot));
    let found = attempt(division, refined(division), true);
    if found.is_some() || ceiling.is_finite() {
        return found;
    }
    // Rounding spoilt the few cheapest cuts, or the finer mesh itself.
    attempt(division, refined(division), false)
        .or_else(|| attempt(division, plain(division), false))
}

/// The first tree takes the shortest ways to the shell. Each other starts from some ring, and keeps
/// near some line through it, so that its cycles run across the part rather than around a corner.
fn slits(mesh: &Delaunay, graph: &RingGraph, tree: usize, random: &mut Rng) -> Slits {
    if tree == 0 {
        let shell = mesh
            .boundary()
            .min_by_key(|&outer| mesh.segment(outer)[0].sweep_key())
            .unwrap_or(SideId(0));
        let root = graph.rings[mesh.origin(shell).index()];
        return graph.slits(mesh, root, |side| mesh.length(side));
    }
    let mut pick = || SideId(random.u32(..mesh.sides().len() as u32));
    let (start, towards) = (pick(), pick());
    let middle = |side: SideId| {
        let [a, b] = mesh.segment(side);
        a.lerp(b, 0.5)
    };
    let line: [Point; 2] = [mesh.segment(start)[0], middle(towards)];
    let base = line[0].distance(line[1]);
    let pull = 4.0 * random.f64() / (base * base);
    graph.slits(mesh, graph.rings[mesh.origin(start).index()], |side| {
        // `min` also stands in for the NaN of a line without length.
        let detour = (pull * line[0].twice_area(line[1], middle(side)).abs()).min(100.0);
        mesh.length(side) * (1.0 + detour + 0.5 * random.f64())
    })
}

/// Cuts for each ring and ratio, the best first. If it `prunes`, it skips what cannot be the best.
fn offers(slit_rings: &[SlitRing], ratios: &[Ratio], ceiling: f64, prunes: bool) -> Vec<Offer> {
    let mut offers: Vec<Offer> = Vec::new();
    let mut best = f64::INFINITY;
    for is_bent in [false, true] {
        for (number, ring) in slit_rings.iter().enumerate() {
            for (ratio, &Ratio { fractions, merit, .. }) in ratios.iter().enumerate() {
                // A cut is found from its start, so the same cut backwards is worth a search too.
                let both_ways = fractions[0] != fractions[1] && (!is_bent || !prunes);
                for is_mirrored in [false, true].into_iter().take(1 + usize::from(both_ways)) {
                    let area = ring.total() * fractions[usize::from(is_mirrored)];
                    let limit = if prunes { ceiling.min(best * merit) } else { ceiling };
                    let cuts = if is_bent {
                        bent::candidates(ring, area, limit)
                    } else {
                        // Polishing may yet bring a dearer cut below the limit.
                        straight::cheapest(ring, area, 1.1 * limit).into_iter().collect()
                    };
                    for cut in cuts.into_iter().filter(|cut| cut.cost < ceiling) {
                        let score = cut.cost / merit;
                        best = best.min(score);
                        offers.push(Offer { cut, ring: number, ratio, is_mirrored, score });
                    }
                }
            }
        }
    }
    offers.sort_by(|a, b| a.score.total_cmp(&b.score));
    offers
}
