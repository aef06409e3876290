//! Hertel and Mehlhorn's rule: remove each diagonal that neither of its ends needs.
//!
//! Removal only widens angles, so a diagonal that was needed stays needed and one pass is enough.
//! At most two diagonals are essential at a notch, which leaves at most 2r of them.
//!
//! The rule leaves the order free. Here the diagonals are sorted by how many of their ends are
//! notches, because no other end needs a test.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use polysect_dcel::HalfEdgeId;

use crate::corners::Corners;

#[derive(Clone, Debug, Default)]
pub(crate) struct Merger {
    diagonals: Vec<HalfEdgeId>,
    /// Three lists of equal room: the diagonals with no, one and two notches, each from a notch.
    by_notches: Vec<HalfEdgeId>,
}

impl Merger {
    /// Leaves only essential diagonals between convex faces, and returns those that only one end
    /// needs, each from that end. O(n).
    ///
    /// Every outcome here is a coin toss, so lists and links are written with no branch.
    pub(crate) fn remove_inessential(&mut self, faces: &mut impl Corners) -> &[HalfEdgeId] {
        faces.list_diagonals(&mut self.diagonals);
        let room = self.diagonals.len();
        self.by_notches.resize(self.by_notches.len().max(3 * room), HalfEdgeId(0));
        let (diagonals, lists) = (&mut self.diagonals[..], &mut self.by_notches[..]);
        let mut ends = [0, room, 2 * room];
        for &edge in &*diagonals {
            let twin = faces.twin(edge);
            let (at_tail, at_head) = (faces.may_need_diagonal(edge), faces.may_need_diagonal(twin));
            let end = &mut ends[usize::from(at_tail) + usize::from(at_head)];
            lists[*end] = select_unpredictable(at_tail, edge, twin);
            *end += 1;
        }
        lists[..ends[0]].iter().for_each(|&edge| faces.remove_diagonal_if(edge, true));
        let mut kept = 0;
        for &edge in &lists[room..ends[1]] {
            let goes = faces.can_spare(edge);
            faces.remove_diagonal_if(edge, goes);
            diagonals[kept] = edge;
            kept += usize::from(!goes);
        }
        for &edge in &lists[2 * room..ends[2]] {
            let twin = faces.twin(edge);
            let (at_tail, at_head) = (faces.can_spare(edge), faces.can_spare(twin));
            faces.remove_diagonal_if(edge, at_tail & at_head);
            diagonals[kept] = select_unpredictable(at_tail, twin, edge);
            kept += usize::from(at_tail != at_head);
        }
        &self.diagonals[..kept]
    }
}
