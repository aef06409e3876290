//! Moves the ends of cuts along the outline, so that one cell takes over a part of the next.
//!
//! A cell that has given up all that its neighbours can take may fit into one of them. One that
//! does not has room to take from its other neighbours, so spare room gathers until a piece is saved.
//!
//! ```text
//!    ---a----c1---c2---        The cut ab may move to c1-b or to a-d1, and so on from there,
//!       |                      while both cells still have pieces.
//!  taker|      giver
//!    ---b----d1---d2---
//! ```

use polysect_dcel::HalfEdgeId;
use polysect_predicates::{Contact, contact};

use super::cells::{Cell, Cells};
use crate::geometry::{opens_towards, perimeter};

/// How many corners that are out of sight an end of a cut may pass over.
const HIDDEN_CORNERS: usize = 6;

/// What a shift is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Aim {
    /// To leave as little as possible to the giver.
    Fewer,
    /// To make the thinner of the two cells fatter.
    Fatter,
}

impl Cells<'_> {
    /// Lets the cell on the left of a cut take from that on its right, a step at each end in turn.
    pub(super) fn shift(&mut self, cut: HalfEdgeId, aim: Aim, trial: &mut [Cell; 2]) {
        // The steps double while they succeed, so a long way costs few. Zero marks a stuck end.
        let mut strides = [1, 1];
        while strides != [0, 0] && !self.is_spent() {
            for (is_head, stride) in [false, true].into_iter().zip(&mut strides) {
                if *stride == 0 {
                    continue;
                }
                let Some(sides @ [taker, giver]) = self.sides(cut) else { return };
                if aim == Aim::Fatter && fatness(&self.cells[taker]) >= fatness(&self.cells[giver])
                {
                    return;
                }
                let corners = self.landing(cut, is_head, *stride);
                if !corners.is_some_and(|corners| self.step(cut, corners, sides, aim, trial)) {
                    *stride = usize::from(*stride > 1);
                    continue;
                }
                *stride *= 2;
                if aim == Aim::Fewer && self.merge_beside(cut) {
                    return;
                }
            }
        }
        if let (Aim::Fewer, Some([_, giver])) = (aim, self.sides(cut)) {
            let cuts = self.cells[giver].cuts.clone();
            cuts.into_iter().any(|other| other != cut.twin() && self.merge_across(other));
        }
    }

    /// Tries the cuts that share an end with one that has moved: it may have relieved them.
    fn merge_beside(&mut self, cut: HalfEdgeId) -> bool {
        let beside =
            [cut, cut.twin()].map(|half| [self.faces.previous(half), self.faces.next(half)]);
        beside.into_iter().flatten().any(|other| self.merge_across(other))
    }

    /// The corners that a cut would join if one end went on by `stride` corners, or a few more.
    fn landing(
        &mut self,
        cut: HalfEdgeId,
        is_head: bool,
        stride: usize,
    ) -> Option<[HalfEdgeId; 2]> {
        let faces = &*self.faces;
        let (head, tail) = (cut.twin(), faces.next(cut.twin()));
        let (moving, pivot) = if is_head { (head, tail) } else { (tail, head) };
        let onward = |&corner: &HalfEdgeId| {
            Some(if is_head { faces.previous(corner) } else { faces.next(corner) })
        };
        let ahead = core::iter::successors(Some(moving), onward).take_while(|&at| at != pivot);
        let from = faces.tail(pivot);
        let corner = ahead.skip(stride).take(1 + HIDDEN_CORNERS).find(|&corner| {
            let to = faces.tail(corner);
            let is_clear = |edge| match contact(from, to, faces.tail(edge), faces.head(edge)) {
                Contact::Apart => true,
                Contact::Touch(at) => at == from || at == to,
                _ => false,
            };
            opens_towards(faces.corner(pivot), to)
                && opens_towards(faces.corner(corner), from)
                && faces.cycle(pivot).inspect(|_| self.fitter.work += 1).all(is_clear)
        })?;
        Some(if is_head { [tail, corner] } else { [corner, faces.next(cut)] })
    }

    /// Moves a cut to two corners, if that serves the aim and both cells then have pieces.
    fn step(
        &mut self,
        cut: HalfEdgeId,
        [from, to]: [HalfEdgeId; 2],
        [taker, giver]: [usize; 2],
        aim: Aim,
        [grown, shrunk]: &mut [Cell; 2],
    ) -> bool {
        let (old_from, old_to) = (self.faces.next(cut.twin()), self.faces.next(cut));
        self.faces.move_diagonal(cut, from, to);
        self.describe(cut, taker as u32, grown);
        let is_kept = self.fit(grown) && {
            self.describe(cut.twin(), giver as u32, shrunk);
            let is_fatter = || fatness(grown).min(fatness(shrunk)) > fatness(&self.cells[taker]);
            (aim == Aim::Fewer || is_fatter()) && self.fit(shrunk)
        };
        if is_kept {
            core::mem::swap(&mut self.cells[taker], grown);
            core::mem::swap(&mut self.cells[giver], shrunk);
        } else {
            self.faces.move_diagonal(cut, old_from, old_to);
            self.label(cut.twin(), giver as u32);
        }
        is_kept
    }
}

/// Half the radius of a disc, and half the width of a long strip.
fn fatness(cell: &Cell) -> f64 {
    cell.area / perimeter(&cell.hull)
}
