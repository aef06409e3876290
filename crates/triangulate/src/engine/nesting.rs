//! Checks that the rings play the parts they were given: one shell, and holes in it.

use alloc::vec::Vec;

use super::chains::Chain;

#[derive(Clone, Debug, Default)]
pub(super) struct Nesting {
    /// For each ring that the sweep has met, whether the filled side is on its right.
    filled_on_right: Vec<Option<bool>>,
    unsound: bool,
}

impl Nesting {
    pub(super) fn clear(&mut self, ring_count: usize) {
        self.filled_on_right.clear();
        self.filled_on_right.resize(ring_count, None);
        self.unsound = false;
    }

    /// Notes a chain, and whether the gap to its right is filled. Chains come in sweep order.
    ///
    /// A ring's first chain has the ring's own inside to its right, which must be filled for the
    /// shell alone. Later chains change sides only if the ring crosses another at a vertex.
    #[inline(always)]
    pub(super) fn note(&mut self, chain: &Chain, opens: bool) {
        let side = opens == (chain.bottom < chain.top);
        self.unsound |= match self.filled_on_right[chain.ring as usize].replace(side) {
            None => opens != (chain.ring == 0),
            Some(before) => side != before,
        };
    }

    /// Notes a one-point ring in the open.
    pub(super) fn note_stray_point(&mut self) {
        self.unsound = true;
    }

    pub(super) fn is_sound(&self) -> bool {
        !self.unsound
    }

    /// Whether the winding number is the same throughout the filled gaps, and zero elsewhere.
    pub(super) fn is_alternating(&self) -> bool {
        let mut sides = self.filled_on_right.iter().flatten();
        let first = sides.next();
        self.is_sound() && sides.all(|side| Some(side) == first)
    }
}
