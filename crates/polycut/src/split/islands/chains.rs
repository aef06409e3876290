//! Which island goes with which.
//!
//! Each island hangs on the nearest larger one, or on the part that is cut if that is nearer. So
//! every chain ends on that part's coast, and an islet stays with the island that it lies beside.

use alloc::rc::Rc;
use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::{BoxTree, Point};
use polysect_predicates::Line;

use crate::split::division::Part;
use crate::split::loads::Anchor;
use crate::split::metric::Chart;
use crate::split::moments::Moments;
use crate::split::rings::{self, Edge};

/// The gaps between islands only rank them, so a ring stands for at most this many chords.
const CHORDS: usize = 64;

/// The gaps are measured from this many vertices of a tiny island, and up to eight times as many of
/// the largest.
const PROBES: f64 = 4.0;

/// An island is a satellite of one with this many times its area, if its gap to that one or to
/// another satellite is less than that one's width.
const HOST_FACTOR: f64 = 10.0;

pub(super) struct Chains<'a> {
    parts: &'a [Rc<Part>],
    chart: Chart<'a>,
    /// The parts from the largest down.
    order: Vec<usize>,
    /// The points from which each part's gaps are measured.
    probes: Vec<Vec<Point>>,
    /// For each part, the nearest larger one and the gap to it.
    parents: Vec<(usize, f64)>,
    /// For each part, the end of its chain of satellites: itself, if it is none.
    hosts: Vec<usize>,
}

impl<'a> Chains<'a> {
    /// About O(c log c) for c parts.
    pub(super) fn new(points: &[Point], parts: &'a [Rc<Part>], chart: Chart<'a>) -> Self {
        let area = |part: usize| parts[part].moments.area;
        let mut order: Vec<usize> = (0..parts.len()).collect();
        order.sort_by(|&a, &b| area(b).total_cmp(&area(a)));
        let sample = |ring: &[u32], count: usize| -> Vec<Point> {
            let vertices = ring.iter().step_by(ring.len().div_ceil(count));
            vertices.map(|&vertex| chart.local(points[vertex as usize])).collect()
        };
        let probes = (0..parts.len()).map(|part| {
            let count = PROBES * (1.0 + 7.0 * libm::sqrt(area(part) / area(order[0])));
            sample(&parts[part].rings[0], (count as usize).max(1))
        });
        let probes: Vec<_> = probes.collect();
        let (mut chords, mut ranks) = (Vec::new(), Vec::new());
        for (rank, &part) in order.iter().enumerate() {
            for ring in parts[part].rings.iter().map(|ring| sample(ring, CHORDS)) {
                let ends = ring.iter().zip(ring.iter().cycle().skip(1));
                chords.extend(ends.map(|(&from, &to)| Line::new(from, to)));
            }
            ranks.resize(chords.len(), rank);
        }
        let coasts = Coasts::new(chords);
        let mut parents = vec![(order[0], f64::INFINITY); parts.len()];
        let mut hosts: Vec<usize> = (0..parts.len()).collect();
        for (rank, &part) in order.iter().enumerate().skip(1) {
            let Some((chord, _, gap)) = coasts.nearest(&probes[part], |chord| ranks[chord] < rank)
            else {
                continue;
            };
            let parent = order[ranks[chord]];
            parents[part] = (parent, gap);
            let host = hosts[parent];
            if area(host) > HOST_FACTOR * area(part) && gap * gap < area(host) {
                hosts[part] = host;
            }
        }
        Self { parts, chart, order, probes, parents, hosts }
    }

    /// The parts from the largest down.
    pub(super) fn by_area(&self) -> &[usize] {
        &self.order
    }

    /// Each part that is no satellite, and its moments together with those of its satellites.
    pub(super) fn clusters(&self) -> Vec<(usize, Moments)> {
        let mut sums = vec![Moments::default(); self.parts.len()];
        for (part, &host) in self.parts.iter().zip(&self.hosts) {
            sums[host] = sums[host] + part.moments;
        }
        sums.into_iter().enumerate().filter(|&(part, _)| self.hosts[part] == part).collect()
    }

    /// Two sorted lists of hosts, with their satellites added.
    pub(super) fn members(&self, sides: &[Vec<usize>; 2]) -> [Vec<usize>; 2] {
        let is_first = |&part: &usize| sides[0].binary_search(&self.hosts[part]).is_ok();
        <(Vec<_>, Vec<_>)>::into((0..self.parts.len()).partition(is_first))
    }

    /// The anchors of all other parts on the part `cut`, and the most area that hangs on one.
    ///
    /// `outwards` can give a direction for a host. Then it is anchored to the vertex that lies
    /// furthest that way.
    pub(super) fn anchors(
        &self,
        points: &[Point],
        cut: usize,
        outwards: impl Fn(usize) -> Option<Point>,
    ) -> (Vec<Anchor>, f64) {
        let edges: Vec<Edge> = rings::edges(&self.parts[cut].rings).collect();
        let local = |vertex: u32| self.chart.local(points[vertex as usize]);
        let coast =
            Coasts::new(edges.iter().map(|&[a, b]| Line::new(local(a), local(b))).collect());
        let mut extremes: Vec<(Point, usize)> = Vec::new();
        let mut extreme = |direction: Point| {
            if extremes.iter().all(|known| known.0 != direction) {
                let height = |&edge: &usize| coast.edges[edge].from.dot(direction);
                let furthest = (0..edges.len()).max_by(|a, b| height(a).total_cmp(&height(b)));
                extremes.push((direction, furthest.unwrap_or(0)));
            }
            extremes.iter().find(|known| known.0 == direction).map_or(0, |known| known.1)
        };
        // For each part, the first of its chain and where that is anchored.
        let mut ends = vec![(cut, 0, Point::default()); self.parts.len()];
        let mut weights = vec![0.0; self.parts.len()];
        let mut anchors = Vec::with_capacity(self.parts.len() - 1);
        for &part in self.order.iter().filter(|&&part| part != cut) {
            let (parent, gap) = self.parents[part];
            let direct = coast.nearest(&self.probes[part], |_| true);
            ends[part] = match (outwards(part).map(&mut extreme), direct) {
                (Some(edge), _) => (part, edge, coast.edges[edge].from),
                (_, Some((edge, point, own))) if own <= gap || parent == cut => (part, edge, point),
                _ => ends[parent],
            };
            let (first, edge, point) = ends[part];
            weights[first] += self.parts[part].moments.area;
            anchors.push(Anchor { part, edge: edges[edge], point: self.chart.global(point) });
        }
        (anchors, weights.into_iter().fold(0.0, f64::max))
    }
}

/// Edges, and an index of them.
struct Coasts {
    edges: Vec<Line>,
    tree: BoxTree,
}

impl Coasts {
    fn new(edges: Vec<Line>) -> Self {
        Self { tree: BoxTree::new(edges.iter().map(|edge| edge.bounds())), edges }
    }

    /// Of the edges that count, the nearest to any of the probes, its point, and the gap.
    fn nearest(
        &self,
        probes: &[Point],
        counts: impl Fn(usize) -> bool,
    ) -> Option<(usize, Point, f64)> {
        let from = |&probe: &Point| {
            let foot = |edge: usize| self.edges[edge].nearest(probe);
            let gap = |edge| if counts(edge) { probe.distance(foot(edge)) } else { f64::INFINITY };
            self.tree.nearest(probe, gap).map(|(edge, gap)| (edge, foot(edge), gap))
        };
        probes.iter().filter_map(from).min_by(|a, b| a.2.total_cmp(&b.2))
    }
}
