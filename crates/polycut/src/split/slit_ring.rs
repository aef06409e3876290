//! A slit region as one ring, around which areas are differences of running totals.

use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::{Point, SideId};

use super::delaunay::Delaunay;
use super::loads::Loads;
use super::metric::Chart;
use super::slits::{RingGraph, Slits};

/// A point on the ring: a fraction `t` of the way along one of its edges.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct RingPoint {
    pub(super) edge: usize,
    pub(super) t: f64,
}

/// A cut that is not yet rounded or checked. To its right lies what the ring passes between `from`
/// and `to`.
#[derive(Clone, Debug)]
pub(super) struct CandidateCut {
    pub(super) from: RingPoint,
    pub(super) to: RingPoint,
    /// In the coordinates of [`SlitRing::chart`].
    pub(super) bends: Vec<Point>,
    /// The length, slits included, and surcharges for bends and for crowding boundary edges.
    pub(super) cost: f64,
}

/// The surcharge for passing `gap` from a vertex, at `reach` from the cut's nearer end.
///
/// The shortest cut often grazes a corner, and leaves a part that hangs together by a hair. This
/// is nothing while the vertex is seen more than 17° off the cut, and unbounded as the gap closes.
pub(super) fn crowding(reach: f64, gap: f64) -> f64 {
    let shortfall = 0.3 * reach - gap;
    if shortfall > 0.0 { 0.5 * reach * shortfall / gap } else { 0.0 }
}

/// The boundary edges and both sides of each slit, counter-clockwise. The triangles of the mesh
/// form a tree inside it.
///
/// A vertex of the mesh can be several *corners* of the ring. Edge `i` leaves corner `i`.
pub(super) struct SlitRing<'a> {
    pub(super) mesh: &'a Delaunay,
    /// The coordinates of [`Self::point`].
    pub(super) chart: Chart<'a>,
    /// The islands that go with each corner.
    pub(super) loads: Loads,
    /// The side of each edge.
    pub(super) edges: Vec<SideId>,
    /// The corner that each side leaves.
    corners: Vec<u32>,
    points: Vec<Point>,
    /// The shoelace sum up to each corner, and then of all.
    sums: Vec<f64>,
    graph: &'a RingGraph,
    slits: Slits,
}

impl<'a> SlitRing<'a> {
    /// `None` if the mesh is not connected.
    pub(super) fn new(
        mesh: &'a Delaunay,
        graph: &'a RingGraph,
        slits: Slits,
        chart: Chart<'a>,
    ) -> Option<Self> {
        let mut is_slit = vec![false; mesh.sides().len()];
        for side in slits.iter().flat_map(|slit| [Some(slit), mesh.across(slit)]).flatten() {
            is_slit[side.index()] = true;
        }
        let start = mesh.boundary().next()?;
        let mut corners = vec![0; is_slit.len()];
        let mut edges = vec![start];
        let mut side = start.next();
        loop {
            corners[side.index()] = edges.len() as u32;
            match mesh.across(side).filter(|_| !is_slit[side.index()]) {
                Some(twin) => side = twin.next(),
                None if side == start => break,
                None => {
                    edges.push(side);
                    side = side.next();
                }
            }
        }
        // The last turn was around the first corner.
        corners.iter_mut().filter(|corner| **corner as usize == edges.len()).for_each(|p| *p = 0);
        if edges.len() != mesh.triangles().len() + 2 {
            return None;
        }
        let mut points: Vec<_> = edges.iter().map(|&e| chart.local(mesh.segment(e)[0])).collect();
        points.push(points[0]);
        let sums = running_sums(&points, &chart);
        Some(Self {
            mesh,
            chart,
            loads: Loads::default(),
            edges,
            corners,
            points,
            sums,
            graph,
            slits,
        })
    }

    pub(super) fn len(&self) -> usize {
        self.edges.len()
    }

    /// The area inside the ring. It is doubled, as are all areas here.
    #[inline]
    pub(super) fn own_area(&self) -> f64 {
        self.sums[self.len()]
    }

    /// The area with that of the islands.
    #[inline]
    pub(super) fn total(&self) -> f64 {
        self.own_area() + self.loads.total()
    }

    /// A corner, or the first once more for [`Self::len`].
    #[inline]
    pub(super) fn point(&self, corner: usize) -> Point {
        self.points[corner]
    }

    #[inline]
    pub(super) fn at(&self, point: RingPoint) -> Point {
        self.points[point.edge].lerp(self.points[point.edge + 1], point.t)
    }

    #[inline]
    pub(super) fn corner(&self, side: SideId) -> usize {
        self.corners[side.index()] as usize
    }

    /// The corner opposite a side.
    #[inline]
    pub(super) fn apex(&self, side: SideId) -> usize {
        self.corner(side.previous())
    }

    /// The side by which one enters the triangle beyond, unless this one is on the ring.
    #[inline]
    pub(super) fn beyond(&self, side: SideId) -> Option<SideId> {
        self.mesh.across(side).filter(|_| self.edges[self.corner(side)] != side)
    }

    /// The shoelace sum along the ring from one corner to another, without islands.
    #[inline]
    pub(super) fn sum(&self, from: usize, to: usize) -> f64 {
        self.sums[to] - self.sums[from] + if to < from { self.own_area() } else { 0.0 }
    }

    /// The shoelace sum from the end of an edge to a corner, with the islands on the way.
    #[inline]
    pub(super) fn sum_after(&self, edge: usize, to: usize) -> f64 {
        self.sum(edge + 1, to) + self.loads.between(edge, to)
    }

    /// The area between the ring from one corner to another and the segment back, with the islands
    /// after the first corner.
    #[inline]
    pub(super) fn pocket(&self, from: usize, to: usize) -> f64 {
        self.sum(from, to)
            + self.chart.shoelace(self.points[to], self.points[from])
            + self.loads.between(from, to)
    }

    /// Moves a cut's end so that the smaller side has its fraction of the ring's own area, the
    /// right side's being first. Differences of running totals are too coarse for a very small share.
    pub(super) fn trim(&self, cut: &mut CandidateCut, fractions: [f64; 2]) {
        (0..=self.chart.corrections()).for_each(|_| self.newton_step(cut, fractions));
    }

    fn newton_step(&self, cut: &mut CandidateCut, [right, left]: [f64; 2]) {
        let (start, end) = (self.at(cut.from), self.at(cut.to));
        let (first, last) = if right < left { (cut.from, cut.to) } else { (cut.to, cut.from) };
        let count = (last.edge + self.len() - first.edge) % self.len();
        let mut side = vec![self.at(first)];
        side.extend((1..=count).map(|step| self.point((first.edge + step) % self.len())));
        side.push(self.at(last));
        if right < left {
            side.extend(cut.bends.iter().rev());
        } else {
            side.extend(&cut.bends);
        }
        let area: f64 =
            side.windows(2).map(|pair| self.chart.twice_area(side[0], pair[0], pair[1])).sum();
        let missing = right.min(left) * self.own_area() - area;
        let pivot = cut.bends.last().copied().unwrap_or(start);
        let rate = pivot.twice_area(end, self.point(cut.to.edge + 1))
            * self.chart.density([pivot, end, end])
            / (1.0 - cut.to.t);
        let t = cut.to.t + if right < left { missing } else { -missing } / rate;
        // Below this, moving the end would only make round coordinates ragged.
        if missing.abs() > 1e-12 * area && t > 0.0 && t < 1.0 {
            cut.to.t = t;
        }
    }

    /// What a cut with `area` on its right costs wherever it runs between its ends: the slits that
    /// it needs, and the surcharge for cutting off a scrap.
    pub(super) fn cost_of_ends(&self, ends: [RingPoint; 2], area: f64) -> f64 {
        let rings = |edge: usize| {
            self.mesh.ends(self.edges[edge]).map(|vertex| self.graph.rings[vertex as usize])
        };
        let right = area - self.loads.between(ends[0].edge, ends[1].edge);
        self.slits.between(ends.map(|point| (rings(point.edge), point.t)))
            + self.loads.surcharge(0.5 * right.min(self.own_area() - right))
    }
}

/// Compensated, so that a long ring is as accurate as a short one.
fn running_sums(points: &[Point], chart: &Chart) -> Vec<f64> {
    let (mut sum, mut lost) = (0.0, 0.0);
    let mut sums = vec![0.0];
    sums.extend(points.windows(2).map(|pair| {
        let density = chart.density([Point::default(), pair[0], pair[1]]);
        let term = pair[0].cross(pair[1] - pair[0]) * density - lost;
        let grown = sum + term;
        (sum, lost) = (grown, (grown - sum) - term);
        sum
    }));
    sums
}
