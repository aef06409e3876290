//! Local search that slides diagonals until some become inessential.
//!
//! A partition has few pieces when many diagonals resolve a notch at both ends, which is a matching
//! problem. A diagonal that only one end needs may swing about that end to any corner in the
//! notch's cone. Where it lands, it may relieve another diagonal, which is then either removed or
//! free to swing about its own far end: an augmenting path.
//!
//! ```text
//!    t     w            t     w       v-t swings to w, where it takes over from w-y;
//!    |    / \                /        if y does not need w-y either, a piece is saved
//!    |   .   y              /    y
//!    |  .                  /
//!    v                    v
//! ```

use alloc::vec::Vec;

use polysect_dcel::{HalfEdgeId, Point};

use crate::corners::Corners;
use crate::geometry::{is_convex, sine_and_cosine};

/// How many corners a diagonal looks at on each side, so that a move takes constant time.
const REACH: usize = 32;

/// How often diagonals may swing about one vertex without saving a piece. The limit keeps the search
/// linear. Twice as many save about one piece in 300.
const SWINGS: u8 = 5;

/// The cotangent of 20°. A sharper corner at a diagonal's end is worth a swing to avoid.
const SLIVER: f64 = 2.75;

/// What a swing does for the other diagonals, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Gain {
    Nothing,
    /// One that both ends needed becomes free to swing.
    Frees,
    /// One becomes inessential.
    Removes,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Slides {
    /// Halves of diagonals that may be able to swing about their origin.
    pending: Vec<HalfEdgeId>,
    /// For each vertex, how often a diagonal has swung about it.
    swings: Vec<u8>,
    /// The diagonals that have had their turn, for the second round.
    done: Vec<HalfEdgeId>,
}

impl Slides {
    /// Lowers the number of faces, given the diagonals that only their origin needs. All diagonals
    /// must be essential, and they stay so. O(n).
    ///
    /// The second round finds what the first has opened up, and avoids slivers.
    pub(crate) fn improve<F: Corners>(&mut self, faces: &mut F, diagonals: &[HalfEdgeId]) {
        self.swings.clear();
        self.swings.resize(faces.vertex_count(), 0);
        self.done.clear();
        self.done.extend(diagonals.iter().rev());
        for avoids_slivers in [false, true] {
            core::mem::swap(&mut self.done, &mut self.pending);
            self.follow_paths(faces, avoids_slivers);
        }
    }

    /// Swings the pending diagonals and those that they free.
    #[inline]
    fn follow_paths<F: Corners>(&mut self, faces: &mut F, avoids_slivers: bool) {
        while let Some(mut edge) = self.pending.pop() {
            if !faces.is_diagonal(edge) || faces.is_essential(faces.twin(edge)) {
                continue;
            }
            let swings = &mut self.swings[faces.origin(edge).index()];
            // Of equal gains the first and the last win in turn, so a path that comes back to a
            // vertex leaves it by another way.
            let prefers_last = avoids_slivers != (*swings % 2 == 1);
            if let Some((gain, target)) = Swing::new(faces, edge).best(prefers_last, avoids_slivers)
                && *swings < SWINGS + u8::from(gain == Gain::Removes)
            {
                *swings += 1;
                edge = faces.swing(edge, target);
                self.settle(faces, edge);
            }
            self.done.push(edge);
        }
    }

    /// Looks again at the diagonals beside one that has moved.
    fn settle<F: Corners>(&mut self, faces: &mut F, edge: HalfEdgeId) {
        for half in [edge, faces.twin(edge)] {
            let (before, after) = (faces.previous(half), faces.next(faces.twin(half)));
            for (inner, near) in [(before, faces.twin(before)), (after, after)] {
                if !faces.is_diagonal(inner) || faces.is_essential(near) {
                    continue;
                }
                let far = faces.twin(near);
                if faces.is_essential(far) {
                    self.pending.push(far);
                } else {
                    faces.remove_diagonal_if(far, true);
                }
            }
        }
    }
}

/// A diagonal that only its origin, the pivot, needs.
struct Swing<'a, F> {
    faces: &'a F,
    edge: HalfEdgeId,
    /// The half-edges into and out of the pivot, were the diagonal removed.
    before: HalfEdgeId,
    after: HalfEdgeId,
    /// The reflex angle that they make, the pivot in the middle.
    notch: [Point; 3],
}

impl<'a, F: Corners> Swing<'a, F> {
    #[inline(always)]
    fn new(faces: &'a F, edge: HalfEdgeId) -> Self {
        let (before, after) = (faces.previous(edge), faces.next(faces.twin(edge)));
        let notch = [faces.tail(before), faces.tail(edge), faces.head(after)];
        Self { faces, edge, before, after, notch }
    }

    /// The corner that gains most, or else one that avoids a sliver.
    #[inline(always)]
    fn best(&self, prefers_last: bool, avoids_slivers: bool) -> Option<(Gain, HalfEdgeId)> {
        let Self { faces, edge, notch: [from, pivot, to], .. } = *self;
        let (mut best, mut has_targets) = ((Gain::Nothing, edge), false);
        self.for_each_target(
            #[inline(always)]
            |corner, end, is_on_left| {
                let gain = self.gain(corner, end, is_on_left);
                if gain > best.0 || (prefers_last && gain == best.0) {
                    best = (gain, corner);
                }
                has_targets = true;
            },
        );
        if best.0 != Gain::Nothing || !(has_targets && avoids_slivers) {
            return (best.0 != Gain::Nothing).then_some(best);
        }

        let sharpness = |arriving: HalfEdgeId, leaving: HalfEdgeId| {
            let (before, end, after) =
                (faces.tail(arriving), faces.tail(leaving), faces.head(leaving));
            let at_pivot = cotangent(from, pivot, end).max(cotangent(end, pivot, to));
            at_pivot.max(cotangent(before, end, pivot)).max(cotangent(pivot, end, after))
        };
        let (mut least, mut target) =
            (sharpness(faces.previous(faces.twin(edge)), faces.next(edge)), None);
        if least > SLIVER {
            self.for_each_target(|corner, _, _| {
                let new = sharpness(faces.previous(corner), corner);
                if new < least {
                    (least, target) = (new, Some((Gain::Nothing, corner)));
                }
            });
        }
        target
    }

    /// Visits the other corners at which the diagonal would resolve the notch, and says where each
    /// is and whether it is on the left. Both faces are convex, so the pivot sees them all.
    #[inline(always)]
    fn for_each_target(&self, mut visit: impl FnMut(HalfEdgeId, Point, bool)) {
        let Self { faces, edge, notch: [from, pivot, to], .. } = *self;
        let mut corner = faces.next(edge);
        for _ in 0..REACH {
            let end = faces.head(corner);
            if !is_convex(end, pivot, to) {
                break;
            }
            corner = faces.next(corner);
            visit(corner, end, true);
        }
        corner = faces.twin(edge);
        for _ in 0..REACH {
            corner = faces.previous(corner);
            let end = faces.tail(corner);
            if !is_convex(from, pivot, end) {
                break;
            }
            visit(corner, end, false);
        }
    }

    #[inline(always)]
    fn gain(&self, corner: HalfEdgeId, end: Point, is_on_left: bool) -> Gain {
        let Self { faces, before, after, notch: [_, pivot, _], .. } = *self;
        let gain = if is_on_left {
            self.relief_before(before, end)
        } else {
            self.relief_after(after, end)
        };
        if !faces.may_need_diagonal(corner) {
            return gain;
        }
        gain.max(self.relief_before(faces.previous(corner), pivot))
            .max(self.relief_after(corner, pivot))
    }

    /// The gain for `edge` if a diagonal from its head to `end` comes after it.
    #[inline(always)]
    fn relief_before(&self, edge: HalfEdgeId, end: Point) -> Gain {
        let (faces, near) = (self.faces, self.faces.twin(edge));
        let is_relieved = faces.is_diagonal(edge)
            && is_convex(faces.tail(faces.previous(near)), faces.tail(near), end);
        if is_relieved { self.relief(near) } else { Gain::Nothing }
    }

    /// The gain for `edge` if a diagonal from `end` to its origin comes before it.
    #[inline(always)]
    fn relief_after(&self, edge: HalfEdgeId, end: Point) -> Gain {
        let (faces, far) = (self.faces, self.faces.twin(edge));
        let is_relieved = faces.is_diagonal(edge)
            && is_convex(end, faces.tail(edge), faces.head(faces.next(far)));
        if is_relieved { self.relief(edge) } else { Gain::Nothing }
    }

    /// The gain if a diagonal's origin no longer needs it.
    fn relief(&self, near: HalfEdgeId) -> Gain {
        if !self.faces.is_essential(near) {
            Gain::Nothing
        } else if self.faces.is_essential(self.faces.twin(near)) {
            Gain::Frees
        } else {
            Gain::Removes
        }
    }
}

#[inline(always)]
fn cotangent(a: Point, b: Point, c: Point) -> f64 {
    let [sine, cosine] = sine_and_cosine(a, b, c);
    cosine / sine
}
