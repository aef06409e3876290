//! A slit region as one ring, around which areas are differences of running totals.

use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::{Point, SideId};

use super::delaunay::Delaunay;
use super::slits::{RingGraph, Slits};

/// A point on the ring: a fraction `t` of the way along one of its edges.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct RingPoint {
    pub(super) edge: usize,
    pub(super) t: f64,
}

/// A cut that is not yet rounded or checked. To its right lies what the ring passes between `from` and `to`.
#[derive(Clone, Debug)]
pub(super) struct CandidateCut {
    pub(super) from: RingPoint,
    pub(super) to: RingPoint,
    /// Relative to [`SlitRing::origin`].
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

/// The boundary edges and both sides of each slit, counter-clockwise. The triangles of the mesh form a tree
/// inside it. A vertex of the mesh can be several *corners* of the ring. Edge `i` leaves corner `i`.
#[derive(Debug)]
pub(super) struct SlitRing<'a> {
    pub(super) mesh: &'a Delaunay,
    /// The point from which [`Self::point`] measures, to keep the digits that differ.
    pub(super) origin: Point,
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
    pub(super) fn new(mesh: &'a Delaunay, graph: &'a RingGraph, slits: Slits) -> Option<Self> {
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
        let origin = mesh.segment(start)[0];
        let mut points: Vec<_> = edges.iter().map(|&e| mesh.segment(e)[0] - origin).collect();
        points.push(points[0]);
        let sums = running_sums(&points);
        Some(Self { mesh, origin, edges, corners, points, sums, graph, slits })
    }

    pub(super) fn len(&self) -> usize {
        self.edges.len()
    }

    /// Twice the area, as are all areas here.
    pub(super) fn total(&self) -> f64 {
        self.sums[self.len()]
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

    /// The shoelace sum along the ring from one corner to another.
    #[inline]
    pub(super) fn sum(&self, from: usize, to: usize) -> f64 {
        self.sums[to] - self.sums[from] + if to < from { self.total() } else { 0.0 }
    }

    /// The area between the ring from one corner to another, and the segment back.
    #[inline]
    pub(super) fn pocket(&self, from: usize, to: usize) -> f64 {
        self.sum(from, to) + self.points[to].cross(self.points[from])
    }

    /// Moves a cut's end so that the smaller side has its fraction of the area, the right side's
    /// being first. Differences of running totals are too coarse for a very small share.
    pub(super) fn trim(&self, cut: &mut CandidateCut, [right, left]: [f64; 2]) {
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
        let area: f64 = side.windows(2).map(|pair| side[0].twice_area(pair[0], pair[1])).sum();
        let missing = right.min(left) * self.total() - area;
        let pivot = cut.bends.last().copied().unwrap_or(start);
        let rate = pivot.twice_area(end, self.point(cut.to.edge + 1)) / (1.0 - cut.to.t);
        let t = cut.to.t + if right < left { missing } else { -missing } / rate;
        // Below this, moving the end would only make round coordinates ragged.
        if missing.abs() > 1e-12 * area && t > 0.0 && t < 1.0 {
            cut.to.t = t;
        }
    }

    /// The length of the slits that a cut between two points needs.
    pub(super) fn slit_length(&self, ends: [RingPoint; 2]) -> f64 {
        let rings = |edge: usize| {
            self.mesh.ends(self.edges[edge]).map(|vertex| self.graph.rings[vertex as usize])
        };
        self.slits.between(ends.map(|point| (rings(point.edge), point.t)))
    }
}

/// Compensated, so that a long ring is as accurate as a short one.
fn running_sums(points: &[Point]) -> Vec<f64> {
    let (mut sum, mut lost) = (0.0, 0.0);
    let mut sums = vec![0.0];
    sums.extend(points.windows(2).map(|pair| {
        let term = pair[0].cross(pair[1] - pair[0]) - lost;
        let grown = sum + term;
        (sum, lost) = (grown, (grown - sum) - term);
        sum
    }));
    sums
}
