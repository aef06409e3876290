//! The fewest pieces by diagonals: Keil and Snoeyink's dynamic programme, with collinear corners.
//!
//! A *span* `i < k` is the subpolygon that the diagonal `i`-`k` cuts off. Its *base piece*
//! is the one along that diagonal. Each span is solved from a triangle on it and two shorter spans,
//! whose base pieces may merge with the triangle:
//!
//! ```text
//!              j
//!        .  ` / \ `  .
//!      a     /   \     d       merging on the left needs convex angles at i and at j
//!       `.  /     \  .'
//!          i ----- k
//! ```
//!
//! Only the solutions with the fewest pieces matter, since any other is no better than one of them
//! closed off by the diagonal. Of those, only the *narrowest* matter: the ones whose base piece no
//! other beats in its angles at both `i` and `k`.
//!
//! Merging on one side at a time builds every piece, except one that runs straight through both
//! `i` and `k`. That one has no ear at either, and needs a merge on both sides.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use polysect_dcel::Point;
use polysect_predicates::turn;

use super::candidates::Candidates;
use crate::boundary::Boundary;
use crate::faces::{Faces, NONE};
use crate::{Error, PartitionMethod};

#[derive(Clone, Copy, Debug, Default)]
struct Subpolygon {
    start: u32,
    end: u32,
    /// The fewest pieces; 0 for an edge.
    pieces: u32,
    /// Where its narrowest solutions lie in the list of all.
    solutions: [u32; 2],
}

/// A way to partition a span.
#[derive(Clone, Copy, Debug)]
struct Solution {
    /// The base piece's corner after `i`. A greater number means a narrower angle at `i`.
    first: u32,
    /// Its corner before `k`. A lesser number means a narrower angle at `k`.
    last: u32,
    /// The spans `i`-`j` and `j`-`k`.
    sides: [u32; 2],
    /// For each side, the solution whose base piece is merged, or `NONE`.
    merged: [u32; 2],
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Optimal {
    candidates: Candidates,
    corners: Vec<Point>,
    /// A row of bits for each corner: the ends of the spans that start at it.
    is_span: Vec<u64>,
    /// The spans, grouped by their end, the shortest first.
    spans: Vec<Subpolygon>,
    /// For each corner, where the solved spans that end at it lie in `spans`.
    ending_at: Vec<[u32; 2]>,
    /// For each corner, the latest span to end at it: where it is, its start and its pieces.
    latest: Vec<[u32; 3]>,
    /// The triangles on the span in hand: the spans on their sides, and those spans' pieces.
    triangles: Vec<([u32; 2], u32)>,
    solutions: Vec<Solution>,
    /// The narrowest solutions so far of the span in hand.
    narrowest: Vec<Solution>,
    diagonals: Vec<[u32; 2]>,
}

impl Optimal {
    /// Replaces the triangles inside `boundary` with the fewest convex faces, and counts those.
    pub(crate) fn partition(
        &mut self,
        faces: &mut Faces,
        boundary: Boundary,
    ) -> Result<usize, Error> {
        self.diagonals.clear();
        if faces.is_notch(boundary.edges[0]) {
            if boundary.edges.len() > PartitionMethod::OPTIMAL_MAX_VERTICES {
                return Err(Error::TooLarge(boundary.edges.len()));
            }
            self.list_spans(faces, boundary);
            self.solve_all();
            self.collect_diagonals();
        }
        boundary.redraw(faces, &mut self.diagonals);
        Ok(self.diagonals.len() + 1)
    }

    fn list_spans(&mut self, faces: &Faces, boundary: Boundary) {
        let Self { candidates, corners, is_span, ending_at, .. } = self;
        corners.clear();
        corners.extend(boundary.edges.iter().map(|&edge| faces.tail(edge)));
        let (count, row) = (corners.len(), corners.len().div_ceil(64));
        is_span.clear();
        is_span.resize(count * row, 0);
        ending_at.clear();
        ending_at.resize(count, [0; 2]);
        candidates.for_each_pair(faces, boundary, corners, |start, end| {
            is_span[start as usize * row + end as usize / 64] |= 1 << (end % 64);
            ending_at[end as usize][1] += 1;
        });
        let mut total = 0;
        for range in ending_at {
            total += core::mem::replace(range, [total; 2])[1];
        }
        self.spans.resize(total as usize, Subpolygon::default());
        self.triangles.resize(count, Default::default());
        self.latest.clear();
        self.latest.resize(count, [NONE, NONE, 0]);
        self.solutions.clear();
    }

    /// Solves each span after all those within it.
    fn solve_all(&mut self) {
        let row = self.corners.len().div_ceil(64);
        for start in (0..self.corners.len()).rev() {
            for word in 0..row {
                let mut ends = self.is_span[start * row + word];
                while ends != 0 {
                    self.solve(start as u32, 64 * word as u32 + ends.trailing_zeros());
                    ends &= ends - 1;
                }
            }
        }
    }

    fn solve(&mut self, start: u32, end: u32) {
        let slot = self.ending_at[end as usize][1];
        let (count, least) = self.list_triangles(start, end);
        let mut fewest = if count == 0 { 0 } else { NONE };
        self.narrowest.clear();
        // Sides with `least` pieces give at most one more. Sides with two more could only tie with
        // that by a merge on both sides, whose base piece is the widest of all.
        for wanted in [least, least.saturating_add(1)] {
            if wanted > fewest {
                break;
            }
            for index in 0..count {
                let (sides, pieces) = self.triangles[index];
                if pieces == wanted {
                    self.try_triangle(sides, &mut fewest);
                }
            }
        }
        let first = self.solutions.len() as u32;
        self.solutions.extend_from_slice(&self.narrowest);
        let solutions = [first, self.solutions.len() as u32];
        self.spans[slot as usize] = Subpolygon { start, end, pieces: fewest, solutions };
        self.ending_at[end as usize][1] += 1;
        self.latest[end as usize] = [slot, start, fewest];
    }

    /// Lists the triangles on a span, of which only an edge has none. Returns how many there are,
    /// and the fewest pieces on the sides of any.
    fn list_triangles(&mut self, start: u32, end: u32) -> (usize, u32) {
        let [shortest, slot] = self.ending_at[end as usize];
        let (mut count, mut least) = (0, NONE);
        for (span, right) in self.spans[shortest as usize..slot as usize].iter().zip(shortest..) {
            let [left, left_start, left_pieces] = self.latest[span.start as usize];
            let pieces = select_unpredictable(left_start == start, left_pieces + span.pieces, NONE);
            self.triangles[count] = ([left, right], pieces);
            count += usize::from(left_start == start);
            least = least.min(pieces);
        }
        (count, least)
    }

    /// Offers each way to merge a triangle with the base pieces of its two sides.
    fn try_triangle(&mut self, sides: [u32; 2], fewest: &mut u32) {
        let [left, right] = sides.map(|side| self.spans[side as usize]);
        let (i, j, k) = (left.start, left.end, right.end);
        let Self { corners, solutions, narrowest, .. } = self;
        let point = |corner: u32| corners[corner as usize];
        let [at_i, at_j, at_k] = [point(i), point(j), point(k)];
        let mut offer = |pieces: u32, first: u32, last: u32, merged: [u32; 2]| {
            keep_if_narrowest(narrowest, fewest, pieces, Solution { first, last, sides, merged });
        };
        let of = |span: Subpolygon| {
            (span.solutions[0]..span.solutions[1]).map(|index| (index, solutions[index as usize]))
        };
        let apart = left.pieces + right.pieces + 1;
        offer(apart, j, j, [NONE; 2]);
        let (mut straight_at_i, mut straight_at_k) = (None, None);
        for (l, on_left) in of(left) {
            let turn_i = turn(at_k, at_i, point(on_left.first));
            let turn_j = turn(point(on_left.last), at_j, at_k);
            if turn_i.min(turn_j) >= 0.0 {
                offer(apart - 1, on_left.first, j, [l, NONE]);
            }
            if turn_i == 0.0 {
                straight_at_i = Some((l, on_left));
            }
        }
        for (r, on_right) in of(right) {
            let turn_j = turn(at_i, at_j, point(on_right.first));
            let turn_k = turn(point(on_right.last), at_k, at_i);
            if turn_j.min(turn_k) >= 0.0 {
                offer(apart - 1, j, on_right.last, [NONE, r]);
            }
            if turn_k == 0.0 {
                straight_at_k = Some((r, on_right));
            }
        }
        if let (Some((l, on_left)), Some((r, on_right))) = (straight_at_i, straight_at_k)
            && turn(point(on_left.last), at_j, point(on_right.first)) >= 0.0
        {
            offer(apart - 2, on_left.first, on_right.last, [l, r]);
        }
    }

    /// Follows the choices back from the whole polygon, which is the span on its closing edge.
    fn collect_diagonals(&mut self) {
        let whole = self.spans[self.spans.len() - 1];
        self.narrowest.clear();
        self.narrowest.push(self.solutions[whole.solutions[0] as usize]);
        while let Some(Solution { sides, merged, .. }) = self.narrowest.pop() {
            for (side, merged) in sides.into_iter().zip(merged) {
                let span = self.spans[side as usize];
                if merged != NONE {
                    self.narrowest.push(self.solutions[merged as usize]);
                } else if span.pieces > 0 {
                    self.diagonals.push([span.start, span.end]);
                    self.narrowest.push(self.solutions[span.solutions[0] as usize]);
                }
            }
        }
    }
}

/// Adds a solution to the list unless one there has fewer pieces, or as few and is as narrow.
#[inline]
fn keep_if_narrowest(narrowest: &mut Vec<Solution>, fewest: &mut u32, pieces: u32, new: Solution) {
    let covers = |a: &Solution, b: &Solution| a.first >= b.first && a.last <= b.last;
    if pieces < *fewest {
        *fewest = pieces;
        narrowest.clear();
        narrowest.push(new);
    } else if pieces == *fewest && !narrowest.iter().any(|old| covers(old, &new)) {
        narrowest.retain(|old| !covers(&new, old));
        narrowest.push(new);
    }
}
