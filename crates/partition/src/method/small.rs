//! Hertel and Mehlhorn's rule on a simple ring so small that a set of its vertices fits in one word.
//!
//! Around a vertex of a simple polygon, its edges and diagonals come in the order in which their
//! far ends come along the ring. So the set of each vertex's neighbours does the work of half-edges.

use polysect_dcel::{Point, Polygon, Triangles};
use polysect_predicates::turn;

use crate::faces::NONE;
use crate::geometry::is_convex;
use crate::{Partition, Portal};

const MAX_VERTICES: usize = 64;

/// Vertices go by their *rank*, their place along the ring counter-clockwise.
#[derive(Clone, Debug)]
pub(crate) struct SmallMerger {
    count: usize,
    is_clockwise: bool,
    points: [Point; MAX_VERTICES],
    neighbours: [u64; MAX_VERTICES],
    /// The piece that has been cut off along the edge that now arrives at each vertex.
    behind: [u32; MAX_VERTICES],
}

impl Default for SmallMerger {
    fn default() -> Self {
        let points = [Point::default(); MAX_VERTICES];
        let (neighbours, behind) = ([0; MAX_VERTICES], [NONE; MAX_VERTICES]);
        Self { count: 0, is_clockwise: false, points, neighbours, behind }
    }
}

impl SmallMerger {
    /// Fills `out` and returns true, if the polygon is one small, simple ring.
    pub(crate) fn merge(
        &mut self,
        polygon: &Polygon,
        triangles: &Triangles,
        out: &mut Partition,
    ) -> bool {
        if !self.load(polygon, triangles) {
            return false;
        }
        for triangle in triangles {
            // Each diagonal spans the ranks of just one triangle.
            let [a, b, c] = triangle.map(|vertex| self.rank(vertex as usize));
            let (low, high) = (a.min(b).min(c), a.max(b).max(c));
            let is_diagonal = high - low < self.count - 1;
            let goes = is_diagonal && self.can_spare(low, high) & self.can_spare(high, low);
            self.neighbours[low] ^= u64::from(goes) << high;
            self.neighbours[high] ^= u64::from(goes) << low;
        }
        out.reset(self.notch_count().div_ceil(2) + 1);
        self.collect(out);
        true
    }

    fn load(&mut self, polygon: &Polygon, triangles: &Triangles) -> bool {
        let (ring, count) = (polygon.points(), triangles.len() + 2);
        let is_whole = ring.len() == count || (ring.len() == count + 1 && ring[0] == ring[count]);
        let Some(&[a, b, c]) = triangles.as_slice().first() else { return false };
        if !is_whole
            || count > MAX_VERTICES
            || polygon.ring_count() != 1
            || triangles.repaired().is_some()
            || triangles.indices().iter().max() >= Some(&(count as u32))
        {
            return false;
        }
        self.count = count;
        self.is_clockwise = u8::from(a < b) + u8::from(b < c) + u8::from(c < a) == 1;
        for (vertex, &point) in ring[..count].iter().enumerate() {
            let rank = self.rank(vertex);
            (self.points[rank], self.neighbours[rank], self.behind[rank]) = (point, 0, NONE);
        }
        for triangle in triangles {
            let ranks = triangle.map(|vertex| self.rank(vertex as usize));
            let all = ranks.iter().fold(0, |all, rank| all | 1 << rank);
            ranks.into_iter().for_each(|rank| self.neighbours[rank] |= all ^ 1 << rank);
        }
        // Where a ring touches itself, a vertex is left out or an edge is cut.
        let has_edge = |from: usize, to: usize| self.neighbours[from] >> to & 1 == 1;
        (1..count).all(|rank| has_edge(rank - 1, rank)) && has_edge(0, count - 1)
    }

    /// From an index to a rank, and back.
    #[inline(always)]
    fn rank(&self, vertex: usize) -> usize {
        (if self.is_clockwise { self.count - 1 - vertex } else { vertex }) % MAX_VERTICES
    }

    /// Whether the corner at `from` would be convex without the diagonal to `to`.
    #[inline(always)]
    fn can_spare(&self, from: usize, to: usize) -> bool {
        let others = self.neighbours[from].rotate_right(to as u32) & !1;
        let after = to + others.trailing_zeros() as usize;
        let before = to + MAX_VERTICES - 1 - others.leading_zeros() as usize;
        let [a, b, c] = [after, from, before].map(|rank| self.points[rank % MAX_VERTICES]);
        is_convex(a, b, c)
    }

    fn notch_count(&self) -> usize {
        let ring = &self.points[..self.count];
        let [.., mut a, mut b] = *ring else { return 0 };
        let is_notch = |&c: &Point| {
            let side = turn(a, b, c);
            (a, b) = (b, c);
            usize::from(side < 0.0)
        };
        ring.iter().map(is_notch).sum()
    }

    /// Walks the ring, and cuts off a piece along each diagonal that leads back.
    fn collect(&mut self, out: &mut Partition) {
        let mut left = u64::MAX;
        for high in 2..self.count {
            let mut back = self.neighbours[high] & ((1 << (high - 1)) - 1);
            while let Some(low) = back.checked_ilog2() {
                back ^= 1 << low;
                let between = left & ((1 << high) - (2 << low));
                left ^= between;
                self.cut_off(low as usize, between, high, out);
            }
        }
    }

    #[inline(always)]
    fn cut_off(&mut self, low: usize, between: u64, high: usize, out: &mut Partition) {
        let piece = out.portal_ends.len() as u32;
        let [first, last] = [low, high].map(|rank| self.rank(rank) as u32);
        let (mut rest, mut from) = (between | 1 << high, first);
        let later = (0..rest.count_ones()).map(|_| {
            let rank = rest.trailing_zeros() as usize % MAX_VERTICES;
            rest &= rest - 1;
            let (to, neighbour) = (self.rank(rank) as u32, self.behind[rank]);
            if let Some(&end) = out.portal_ends.get(neighbour as usize) {
                out.portals[end as usize - 1].neighbour = piece;
                out.portals.push(Portal { neighbour, ends: [from, to] });
            }
            from = to;
            to
        });
        out.pieces.push(core::iter::once(first).chain(later));
        if high - low < self.count - 1 {
            // The piece beyond comes later, and fills in its number.
            out.portals.push(Portal { neighbour: NONE, ends: [last, first] });
        }
        out.portal_ends.push(out.portals.len() as u32);
        self.behind[high] = piece;
    }
}
