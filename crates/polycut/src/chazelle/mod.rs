//! Chazelle's polygon-cutting theorem ("How to Divide a Polygon Fairly", 1982).
//!
//! The paper assumes that no two vertices share an x. Here they are ordered by x, then y, which is
//! the order by x after an infinitesimal shear. A shear changes no orientation, so every test
//! stays exact, and "vertical" means parallel to the sheared y axis throughout.

mod chord;
mod hourglass;
mod orders;

use alloc::vec;
use alloc::vec::Vec;
use core::cell::Cell;
use core::ops::Range;

use polysect_dcel::Point;
use polysect_predicates::turn;

pub(crate) use self::chord::VerticalChord;
use crate::piece::{Piece, Sides};
use crate::weights::Balance;

/// A simple ring with the paper's three lists. Edge `i` leaves vertex `i` of the ring.
#[derive(Clone, Debug)]
pub(crate) struct OrderedRing {
    /// LP: the vertices, counter-clockwise.
    ring: Vec<u32>,
    /// LH: the offsets in the ring from left to right.
    horizontal: Vec<u32>,
    /// LV: the edges of the original polygon, each after all that lie below it.
    outer_edges: Vec<u32>,
    /// The other edges, which earlier cuts made. A new diagonal need not fit anywhere in `outer_edges`,
    /// but a piece at depth d has at most d of them, so they are put in order where needed.
    diagonals: Vec<u32>,
}

impl OrderedRing {
    /// The preprocessing. O(n log n).
    pub(crate) fn new(points: &[Point], ring: Range<u32>) -> Self {
        let own = &points[ring.start as usize..ring.end as usize];
        let horizontal = orders::horizontal(own);
        let outer_edges = orders::vertical(own, &horizontal);
        Self { ring: ring.collect(), horizontal, outer_edges, diagonals: Vec::new() }
    }

    /// Theorems 2 and 3: a balanced vertical chord, and the steps that it took.
    pub(crate) fn chord(&self, points: &[Point], balance: &Balance) -> (VerticalChord, u64) {
        let view = View::new(self, points);
        (chord::balanced(&view, balance), view.steps.get())
    }

    /// Theorem 1: a balanced diagonal, and the steps that it took.
    pub(crate) fn counted_diagonal(
        &self,
        points: &[Point],
        balance: &Balance,
    ) -> ([usize; 2], u64) {
        let view = View::new(self, points);
        let chord = chord::balanced(&view, balance);
        let hulls = hourglass::hulls(&view, &chord);
        (hourglass::best_diagonal(&view, &hulls, balance), view.steps.get())
    }
}

impl Piece for OrderedRing {
    fn ring(&self) -> &[u32] {
        &self.ring
    }

    fn diagonal(&self, points: &[Point], balance: &Balance) -> [usize; 2] {
        self.counted_diagonal(points, balance).0
    }

    /// Each side keeps its share of each list, in the same order. Nothing is sorted again.
    fn divide(self, sides: Sides) -> [Self; 2] {
        let [inner, outer] = sides.rings(&self.ring);
        [
            self.side(inner, sides.high, sides.high - sides.low, |at| sides.inner(at)),
            self.side(outer, sides.low, sides.low, |at| sides.outer(at)),
        ]
    }
}

impl OrderedRing {
    /// One side of a diagonal, which takes the place of the edge `replaced` and becomes `edge`.
    fn side(
        &self,
        ring: Vec<u32>,
        replaced: u32,
        edge: u32,
        renumber: impl Fn(u32) -> Option<u32>,
    ) -> Self {
        let keep = |list: &[u32], except: Option<u32>| {
            let mut kept = Vec::with_capacity(ring.len().min(list.len() + 1));
            kept.extend(list.iter().filter(|&&at| Some(at) != except).filter_map(|&a| renumber(a)));
            kept
        };
        let horizontal = keep(&self.horizontal, None);
        let outer_edges = keep(&self.outer_edges, Some(replaced));
        let mut diagonals = keep(&self.diagonals, Some(replaced));
        diagonals.push(edge);
        Self { ring, horizontal, outer_edges, diagonals }
    }
}

/// An ordered ring with its coordinates, for the duration of one cut.
struct View<'a> {
    lists: &'a OrderedRing,
    points: &'a [Point],
    /// The inverse of the horizontal order. *Line* `r` is a vertical line with the vertices of
    /// rank less than `r` to its left and the others to its right.
    ranks: Vec<u32>,
    steps: Cell<u64>,
}

impl<'a> View<'a> {
    fn new(lists: &'a OrderedRing, points: &'a [Point]) -> Self {
        let mut ranks = vec![0; lists.ring.len()];
        (0..).zip(&lists.horizontal).for_each(|(rank, &at)| ranks[at as usize] = rank);
        Self { lists, points, steps: Cell::new(ranks.len() as u64), ranks }
    }

    fn len(&self) -> usize {
        self.ranks.len()
    }

    #[inline]
    fn next(&self, at: u32) -> u32 {
        if at as usize + 1 == self.len() { 0 } else { at + 1 }
    }

    #[inline]
    fn rank(&self, at: u32) -> u32 {
        self.ranks[at as usize]
    }

    #[inline]
    fn point(&self, at: u32) -> Point {
        self.points[self.lists.ring[at as usize] as usize]
    }

    #[inline]
    fn turn(&self, a: u32, b: u32, c: u32) -> f64 {
        turn(self.point(a), self.point(b), self.point(c))
    }

    /// Whether a vertex lies strictly on the interior's side of an edge's line.
    #[inline]
    fn faces(&self, edge: u32, vertex: u32) -> bool {
        self.turn(edge, self.next(edge), vertex) > 0.0
    }

    /// Counts vertices or edges that were looked at.
    #[inline]
    fn count(&self, steps: usize) {
        self.steps.set(self.steps.get() + steps as u64);
    }
}
