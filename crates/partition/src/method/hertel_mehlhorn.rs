//! Hertel and Mehlhorn's rule: remove each diagonal that neither of its ends needs.
//!
//! Removal only widens angles, so a diagonal that was needed stays needed and one pass is enough.
//! At most two diagonals are essential at a notch, which leaves at most 2r of them.

use alloc::vec::Vec;

use polysect_dcel::HalfEdgeId;

use crate::faces::Faces;

#[derive(Clone, Debug, Default)]
pub(crate) struct Merger {
    diagonals: Vec<HalfEdgeId>,
}

impl Merger {
    /// Leaves only essential diagonals between convex faces. O(n).
    pub(crate) fn remove_inessential(&mut self, faces: &mut Faces) {
        faces.list_diagonals(&mut self.diagonals);
        let mut kept = 0;
        for index in 0..self.diagonals.len() {
            let edge = self.diagonals[index];
            self.diagonals[kept] = edge;
            // The outcome is a coin toss, so both ends are always tested.
            let goes = faces.can_spare(edge) & faces.can_spare(edge.twin());
            faces.remove_diagonal_if(edge, goes);
            kept += usize::from(!goes);
        }
        self.diagonals.truncate(kept);
    }

    /// One half of each diagonal that is left.
    pub(crate) fn kept(&self) -> &[HalfEdgeId] {
        &self.diagonals
    }
}
