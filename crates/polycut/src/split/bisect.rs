//! The cheapest valid cut of one part.

use alloc::rc::Rc;
use alloc::vec::Vec;

use fastrand::Rng;
use polysect_dcel::{Point, SideId};

use super::delaunay::Delaunay;
use super::division::{Division, Part};
use super::loads::{self, Anchor, Loads};
use super::part_mesh::PartMesh;
use super::slit_ring::{CandidateCut, SlitRing};
use super::slits::{RingGraph, Slits};
use super::{bent, halves, straight};

/// How many trees of slits are tried in a part with holes.
const TREES: usize = 6;

/// One way to share a slot out between two sides.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ratio {
    /// Each side's fraction of the area.
    pub(super) fractions: [f64; 2],
    /// The slots that the sides go to.
    pub(super) slots: [usize; 2],
    /// How many shares each side is for.
    pub(super) shares: [usize; 2],
}

impl Ratio {
    /// What such a cut achieves. The cut that costs least for this is taken. It grows as the root
    /// of the smaller side's area, as the length of a cut around that side does.
    fn merit(&self) -> f64 {
        libm::sqrt(self.shares[0] as f64 * self.shares[1] as f64)
    }
}

/// Which part of a slot is cut, and what becomes of the others.
#[derive(Debug, Default)]
pub(super) struct Plan {
    pub(super) part: usize,
    /// The parts that go to the same side as some point of its boundary.
    pub(super) anchors: Vec<Anchor>,
    /// The parts that go to the first side and to the second in any case. A ratio's fractions do
    /// not count them.
    pub(super) fixed: [Vec<usize>; 2],
    /// The area of a share, if scraps of one are to be avoided.
    pub(super) share_area: Option<f64>,
}

struct Offer {
    cut: CandidateCut,
    ring: usize,
    ratio: usize,
    /// Whether the first side is on the cut's left.
    is_mirrored: bool,
    score: f64,
}

/// Cuts a slot by a plan in one of the ratios, for less than `ceiling`, and tells in which.
pub(super) fn bisect(
    division: &mut Division,
    plan: &Plan,
    ratios: &[Ratio],
    ceiling: f64,
    random: &mut Rng,
) -> Option<usize> {
    let (metric, parts) = (division.metric, division.parts(ratios[0].slots[0]).to_vec());
    let Part { rings, moments, .. } = &*parts[plan.part];
    let scale = metric.scale(moments.centroid);
    let mut attempt = |division: &mut Division, part: Option<PartMesh>, prunes: bool| {
        let part = part?;
        let graph = RingGraph::new(&part.mesh);
        let origin = part.mesh.segment(part.mesh.boundary().next()?)[0];
        let chart = metric.chart(origin, moments.centroid);
        let anchor_sides = loads::sides_of(&part, &plan.anchors);
        let slit_ring = |tree| {
            let slits = slits(&part.mesh, &graph, tree, random);
            let mut ring = SlitRing::new(&part.mesh, &graph, slits, chart)?;
            let areas = plan.anchors.iter().map(|anchor| parts[anchor.part].moments.area);
            let corners = anchor_sides.iter().map(|&side| ring.corner(side));
            ring.loads = Loads::new(ring.len(), corners.zip(areas), plan.share_area);
            Some(ring)
        };
        let trees = if graph.len() > 1 { TREES } else { 1 };
        let slit_rings: Vec<SlitRing> = (0..trees).map(slit_ring).collect::<Option<_>>()?;
        offers(&slit_rings, ratios, ceiling, prunes).into_iter().find_map(|offer| {
            let (checkpoint, number) = (division.checkpoint(), offer.ratio);
            let ring = &slit_rings[offer.ring];
            let Some(mut sides) = accept(
                division,
                &parts,
                plan,
                (&part, ring, &anchor_sides),
                &ratios[number],
                offer,
            ) else {
                division.undo(checkpoint);
                return None;
            };
            for (side, fixed) in sides.iter_mut().zip(&plan.fixed) {
                side.extend(fixed.iter().map(|&number| parts[number].clone()));
            }
            division.fill(ratios[number].slots, sides, ratios[number].shares);
            Some(number)
        })
    };
    let refined = |division: &Division| PartMesh::refined(&division.points, rings, scale);
    let plain = |division: &Division| PartMesh::plain(&division.points, rings, scale);
    let found = attempt(division, refined(division), true);
    if found.is_some() || ceiling.is_finite() || !plan.anchors.is_empty() {
        return found;
    }
    // Rounding spoilt the few cheapest cuts, or the finer mesh itself.
    attempt(division, refined(division), false)
        .or_else(|| attempt(division, plain(division), false))
}

/// Rounds and checks a cut. Gives each side's half of the part, and the islands anchored to it.
fn accept(
    division: &mut Division,
    parts: &[Rc<Part>],
    plan: &Plan,
    (mesh, ring, anchor_sides): (&PartMesh, &SlitRing, &[SideId]),
    ratio: &Ratio,
    Offer { mut cut, is_mirrored, .. }: Offer,
) -> Option<[Vec<Rc<Part>>; 2]> {
    let first = usize::from(is_mirrored);
    // From here on the right side comes first.
    let mut fractions = [ratio.fractions[first], ratio.fractions[1 - first]];
    let mut sides = [Vec::new(), Vec::new()];
    if !plan.anchors.is_empty() {
        let steps = |corner: usize| (corner + ring.len() - 1 - cut.from.edge) % ring.len();
        let mut areas = fractions.map(|fraction| 0.5 * fraction * ring.total());
        for (anchor, &side) in plan.anchors.iter().zip(anchor_sides) {
            let hand = usize::from(steps(ring.corner(side)) > steps(cut.to.edge));
            areas[hand] -= parts[anchor.part].moments.area;
            sides[hand].push(parts[anchor.part].clone());
        }
        fractions = areas.map(|area| area / (areas[0] + areas[1]));
    }
    ring.trim(&mut cut, fractions);
    let halves = halves::cut(mesh, ring, &cut, &mut division.points);
    let halves = division.cut(&parts[plan.part], halves, fractions)?;
    sides.iter_mut().zip(halves).for_each(|(side, half)| side.push(half));
    sides.swap(0, first);
    Some(sides)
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
            for (ratio, wanted) in ratios.iter().enumerate() {
                let (fractions, merit) = (wanted.fractions, wanted.merit());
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
