//! The preprocessing: vertices in horizontal order, edges in vertical order.

use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::Point;
use polysect_predicates::turn;
use polysect_sweep::{Handle, Status};

/// The point mirrored in the diagonal, so that the sweep order becomes x, then y.
fn transposed(point: Point) -> Point {
    Point::new(point.y, point.x)
}

/// The offsets in the ring, by x and then y.
pub(super) fn horizontal(ring: &[Point]) -> Vec<u32> {
    let mut keyed: Vec<(u128, u32)> =
        ring.iter().map(|&point| transposed(point).sweep_key()).zip(0..).collect();
    keyed.sort_unstable_by_key(|&(key, _)| key);
    keyed.into_iter().map(|(_, at)| at).collect()
}

/// The edges of a simple ring, in an order in which any vertical line meets them from below.
///
/// A sweep from left to right links each edge into the list just after the edge below its left
/// end. So the list always agrees with the sweep line, and nothing in it ever moves.
pub(super) fn vertical(ring: &[Point], horizontal: &[u32]) -> Vec<u32> {
    let count = ring.len() as u32;
    let point = |at: u32| ring[if at == count { 0 } else { at as usize }];
    let runs_right = |edge: u32| transposed(point(edge)).precedes(transposed(point(edge + 1)));
    let mut list = List::new(count);
    let mut status = Status::new();
    let mut handles = vec![Handle::DANGLING; ring.len()];

    for &vertex in horizontal {
        let (arriving, leaving) = (if vertex == 0 { count } else { vertex } - 1, vertex);
        match (runs_right(arriving), runs_right(leaving)) {
            // ──●──  One edge goes on where the other ends.
            (true, true) | (false, false) => {
                let (old, new) =
                    if runs_right(leaving) { (arriving, leaving) } else { (leaving, arriving) };
                handles[new as usize] = handles[old as usize];
                status[handles[new as usize]] = new;
                list.insert_after(Some(old), new);
            }
            // ══●    Both end.
            (true, false) => {
                status.remove(handles[arriving as usize]);
                status.remove(handles[leaving as usize]);
            }
            //   ●══  Both start.
            (false, true) => {
                let here = point(vertex);
                let mut below = status.search(|&mut edge| {
                    (turn(point(edge), point(edge + 1), here) > 0.0) == runs_right(edge)
                });
                let convex = turn(point(arriving), here, point(vertex + 1)) > 0.0;
                for edge in if convex { [leaving, arriving] } else { [arriving, leaving] } {
                    list.insert_after(below.map(|handle| status[handle]), edge);
                    handles[edge as usize] = status.insert_after(below, edge);
                    below = Some(handles[edge as usize]);
                }
            }
        }
    }
    list.into_vec()
}

/// A circular linked list of edges, whose last slot is its head.
struct List {
    next: Vec<u32>,
    head: u32,
}

impl List {
    fn new(edges: u32) -> Self {
        Self { next: vec![edges; edges as usize + 1], head: edges }
    }

    fn insert_after(&mut self, place: Option<u32>, edge: u32) {
        let place = place.unwrap_or(self.head) as usize;
        self.next[edge as usize] = core::mem::replace(&mut self.next[place], edge);
    }

    fn into_vec(self) -> Vec<u32> {
        let mut at = self.head;
        let advance = |_| {
            at = self.next[at as usize];
            at
        };
        (0..self.head).map(advance).collect()
    }
}
