//! Noding in one pass, for edges that cross well clear of all vertices and of other crossings.
//!
//! That is the usual case in an overlay or an offset. Rounding moves a crossing by about one
//! *resolution*. If no vertex or crossing is within a few of those of a segment that it does not
//! end, none is swept over, and the rounded edges meet just as the true ones do: no second round is
//! needed. Two tests show that, with a margin of [`CLEARANCE`] resolutions.
//!
//! 1. Any two edges whose boxes meet are apart by the margin, or cross with all four ends that far
//!    from the other's line, or share one end and keep the others clear.
//! 2. Along each edge, no crossing edge is within the margin of the next crossing.
//!
//! For let X be the crossing of e and f, and g a third edge. If g crosses e or f, test 2 keeps it
//! from X. If it is apart from either, test 1 does. If it shares an end with each, the three form a
//! triangle, whose height at X is at least half the margin by test 1 on e and f.
//!
//! Where a test fails, the general noder does the whole job.

use alloc::vec::Vec;

use polysect_dcel::Point;
use polysect_predicates::Line;

use crate::MAX_CROSSINGS;
use crate::broad_phase::{BroadPhase, Candidate};
use crate::budget::{Budget, SWEPT_CROSSING, Spent};
use crate::bundles::SINGLE;
use crate::noding::Noding;
use crate::rings::Rings;

/// In resolutions. A rounded height is off by up to 4, and half of the rest must exceed the 3 by
/// which a crossing and a segment can move towards each other. This is three times that.
const CLEARANCE: f64 = 32.0;

/// A crossing on an edge, or a vertex of another ring at its start.
#[derive(Clone, Copy, Debug)]
struct Cut {
    edge: u32,
    vertex: u32,
    /// How far along the edge: between 0 and 1 for a crossing, and else 0.
    share: f64,
    /// How much of the edge, to each side, is within the margin of the crossing edge.
    spread: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct GeneralPosition {
    cuts: Vec<Cut>,
    crossings: Vec<Point>,
    margin: f64,
}

impl GeneralPosition {
    /// Finds all contacts, or fails if the tests do. The broad phase must have paired its runs.
    pub(crate) fn find(
        &mut self,
        points: &[Point],
        rings: &Rings,
        broad_phase: &mut BroadPhase,
        budget: Budget,
    ) -> Result<(), Spent> {
        self.cuts.clear();
        self.crossings.clear();
        self.margin = CLEARANCE * resolution(points);
        broad_phase
            .each_candidate(budget, |pair, budget| self.test(points, rings, pair, budget))?;
        // Shares that are too close for 32 bits may stay out of order, and then fail below.
        let key = |cut: &Cut| (u64::from(cut.edge) << 32) | u64::from((cut.share * 4e9) as u32);
        self.cuts.sort_unstable_by_key(key);
        let is_clear = |a: &Cut, b: &Cut| {
            let starts = a.share == 0.0 && b.share == 0.0;
            a.edge != b.edge || starts || b.share - a.share > a.spread + b.spread
        };
        if self.cuts.windows(2).all(|pair| is_clear(&pair[0], &pair[1])) {
            Ok(())
        } else {
            Err(Spent)
        }
    }

    /// Returns whether the edges meet.
    #[inline]
    fn test(
        &mut self,
        points: &[Point],
        rings: &Rings,
        pair: [Candidate; 2],
        budget: &mut Budget,
    ) -> Result<bool, Spent> {
        let edges = pair.map(|candidate| candidate.edge);
        // The last edge of a long ring and its first are neighbours in different runs.
        if rings.ends(edges[0])[0] == rings.ends(edges[1])[1] {
            return Ok(false);
        }
        let line = |edge| {
            let [from, to] = rings.segment(points, edge);
            Line::new(from, to)
        };
        let (first, second) = (line(edges[0]), line(edges[1]));
        let heights = [self.heights(first, second), self.heights(second, first)];
        if heights[0].are_on_one_side() | heights[1].are_on_one_side() {
            return Ok(false);
        }
        if !(heights[0].are_on_both_sides() & heights[1].are_on_both_sides()) {
            return self.test_touch(rings, pair, [first, second], heights).map(|()| true);
        }
        if self.crossings.len() == MAX_CROSSINGS {
            return Err(Spent);
        }
        budget.earn(SWEPT_CROSSING);
        let vertex = (points.len() + self.crossings.len()) as u32;
        self.crossings.push(first.crossing(second));
        for (edge, Heights { ends: [from, to], margin }) in edges.into_iter().zip(heights) {
            let per_height = 1.0 / (from - to);
            let (share, spread) = (from * per_height, margin * per_height.abs());
            self.cuts.push(Cut { edge, vertex, share, spread });
        }
        Ok(true)
    }

    /// Accepts edges that have just one end in common.
    fn test_touch(
        &mut self,
        rings: &Rings,
        [a, b]: [Candidate; 2],
        [first, second]: [Line; 2],
        heights: [Heights; 2],
    ) -> Result<(), Spent> {
        let flips = [[false, false], [false, true], [true, false], [true, true]];
        let flipped = |line: Line, flip: bool| if flip { line.reversed() } else { line };
        let mut ways = flips.into_iter().map(|[i, j]| (flipped(first, i), flipped(second, j)));
        let (one, other) = ways.find(|(one, other)| one.from == other.from).ok_or(Spent)?;
        let diverge = one.dot(other) <= 0.0 || heights.iter().all(Heights::has_one_clear);
        // The edge between two that meet could be a spike, which no pair would show.
        let is_next_but_one = |edge, later| a.ring.edge_after(a.ring.edge_after(edge)) == later;
        let same_ring = a.ring.number == b.ring.number;
        if !diverge
            || same_ring && (is_next_but_one(a.edge, b.edge) || is_next_but_one(b.edge, a.edge))
        {
            return Err(Spent);
        }
        // Each two passes through a point have one pair of edges that both start there.
        if first.from == second.from {
            let vertex = rings.ends(a.edge)[0].min(rings.ends(b.edge)[0]);
            self.cuts.extend([a.edge, b.edge].map(|edge| Cut {
                edge,
                vertex,
                share: 0.0,
                spread: 0.0,
            }));
        }
        Ok(())
    }

    #[inline]
    fn heights(&self, of: Line, over: Line) -> Heights {
        let along = over.vector();
        let ends = [along.cross(of.from - over.from), along.cross(of.to - over.from)];
        Heights { ends, margin: self.margin * (along.x.abs() + along.y.abs()) }
    }

    /// Walks the rings, and starts a new path at each cut.
    pub(crate) fn assemble(&self, rings: &Rings, noding: &mut Noding) {
        noding.new_vertices.extend_from_slice(&self.crossings);
        let mut cuts = self.cuts.iter().peekable();
        for &ring in &rings.list {
            let (first_index, mut at) = (noding.indices.len(), ring.start as usize);
            noding.set_intact(ring, cuts.peek().is_none_or(|cut| cut.edge >= ring.end));
            noding.start(ring, ring.start, (1, SINGLE), rings.vertices[at]);
            while let Some(cut) = cuts.next_if(|cut| cut.edge < ring.end) {
                noding.extend(&rings.vertices[at + 1..=cut.edge as usize]);
                let has_moved = core::mem::replace(&mut at, cut.edge as usize) < cut.edge as usize;
                if cut.share > 0.0 {
                    noding.extend(&[cut.vertex]);
                    noding.start(ring, cut.edge, (1, SINGLE), cut.vertex);
                    continue;
                }
                // A junction has the least index of all vertices there.
                if has_moved {
                    noding.start(ring, cut.edge, (1, SINGLE), rings.vertices[at]);
                }
                let copies = if cut.edge == ring.start { 1 } else { 2 };
                for index in noding.indices.iter_mut().rev().take(copies) {
                    *index = cut.vertex.min(*index);
                }
            }
            noding.extend(&rings.vertices[at + 1..ring.end as usize]);
            noding.extend(&[noding.indices[first_index]]);
        }
    }
}

/// How far the two ends of an edge lie to the left of another, and the margin, all times the
/// other's length.
#[derive(Clone, Copy)]
struct Heights {
    ends: [f64; 2],
    margin: f64,
}

impl Heights {
    #[inline]
    fn are_on_one_side(&self) -> bool {
        let Self { ends: [a, b], margin } = *self;
        ((a > margin) & (b > margin)) | ((a < -margin) & (b < -margin))
    }

    #[inline]
    fn are_on_both_sides(&self) -> bool {
        Self { ends: [self.ends[0], -self.ends[1]], ..*self }.are_on_one_side()
    }

    fn has_one_clear(&self) -> bool {
        self.ends.iter().any(|height| height.abs() > self.margin)
    }
}

/// The greatest [`Point::resolution`].
fn resolution(points: &[Point]) -> f64 {
    let greater = |a: f64, b: f64| if a > b { a } else { b };
    let widen =
        |far: Point, p: &Point| Point::new(greater(far.x, p.x.abs()), greater(far.y, p.y.abs()));
    points.iter().fold(Point::default(), widen).resolution()
}
