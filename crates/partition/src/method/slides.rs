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

use crate::faces::Faces;
use crate::geometry::{is_convex, sine_and_cosine};

/// How many corners a diagonal looks at on each side, so that a move takes constant time.
const REACH: usize = 32;

/// How often a diagonal may swing without saving a piece. The limit keeps the search linear.
const SWINGS: u8 = 3;

/// How often all diagonals are visited, at most.
const ROUNDS: usize = 2;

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
    /// For each half-edge, how often it has swung.
    swings: Vec<u8>,
}

impl Slides {
    /// Lowers the number of faces of a subdivision whose diagonals are all essential, as they stay. O(n).
    pub(crate) fn improve(&mut self, faces: &mut Faces, diagonals: &[HalfEdgeId]) {
        self.swings.clear();
        self.swings.resize(faces.half_edges().len(), 0);
        for _ in 0..ROUNDS {
            let mut has_moved = false;
            for &edge in diagonals {
                if faces.is_diagonal(edge) {
                    self.pending.extend([edge, edge.twin()]);
                    has_moved |= self.follow_paths(faces);
                }
            }
            if !has_moved {
                break;
            }
        }
    }

    /// Swings the pending diagonals and those that they free. Returns whether any moved.
    fn follow_paths(&mut self, faces: &mut Faces) -> bool {
        let mut has_moved = false;
        while let Some(edge) = self.pending.pop() {
            if !faces.is_diagonal(edge) || faces.is_essential(edge.twin()) {
                continue;
            }
            let swing = Swing::new(faces, edge);
            let (gain, mut target) = swing.most_gainful();
            if gain == Gain::Nothing {
                target = swing.bluntest();
            }
            let swings = &mut self.swings[edge.index()];
            if let Some(target) = target
                && *swings < SWINGS + u8::from(gain == Gain::Removes)
            {
                *swings += 1;
                let after = swing.after;
                faces.move_diagonal(edge, after, target);
                self.settle(faces, edge);
                has_moved = true;
            }
        }
        has_moved
    }

    /// Looks again at the diagonals beside one that has moved.
    fn settle(&mut self, faces: &mut Faces, edge: HalfEdgeId) {
        for half in [edge, edge.twin()] {
            let (before, after) = (faces.previous(half), faces.next(half.twin()));
            for far in [before, after.twin()] {
                if !faces.is_diagonal(far) || faces.is_essential(far.twin()) {
                    continue;
                }
                if faces.is_essential(far) {
                    self.pending.push(far)
                } else {
                    faces.remove_diagonal(far)
                }
            }
        }
    }
}

/// A diagonal that only its origin, the pivot, needs.
struct Swing<'a> {
    faces: &'a Faces,
    edge: HalfEdgeId,
    /// The half-edges into and out of the pivot, were the diagonal removed.
    before: HalfEdgeId,
    after: HalfEdgeId,
    /// The reflex angle that they make, the pivot in the middle.
    notch: [Point; 3],
}

impl<'a> Swing<'a> {
    fn new(faces: &'a Faces, edge: HalfEdgeId) -> Self {
        let (before, after) = (faces.previous(edge), faces.next(edge.twin()));
        let notch = [faces.tail(before), faces.tail(edge), faces.head(after)];
        Self { faces, edge, before, after, notch }
    }

    /// Visits the other corners at which the diagonal would resolve the notch, and says whether
    /// each is on its left. Both faces are convex, so the pivot sees them all.
    #[inline]
    fn for_each_target(&self, mut visit: impl FnMut(HalfEdgeId, bool)) {
        let Self { faces, edge, notch: [from, pivot, to], .. } = *self;
        let mut corner = faces.next(edge);
        for _ in 0..REACH {
            corner = faces.next(corner);
            if !is_convex(faces.tail(corner), pivot, to) {
                break;
            }
            visit(corner, true);
        }
        corner = edge.twin();
        for _ in 0..REACH {
            corner = faces.previous(corner);
            if !is_convex(from, pivot, faces.tail(corner)) {
                break;
            }
            visit(corner, false);
        }
    }

    fn most_gainful(&self) -> (Gain, Option<HalfEdgeId>) {
        let Self { faces, before, after, notch: [_, pivot, _], .. } = *self;
        let mut best = (Gain::Nothing, None);
        self.for_each_target(|corner, is_on_left| {
            let end = faces.tail(corner);
            let mut gain = if is_on_left {
                self.relief_before(before, end)
            } else {
                self.relief_after(after, end)
            };
            if faces.may_need_diagonal(corner) {
                gain = gain.max(self.relief_before(faces.previous(corner), pivot));
                gain = gain.max(self.relief_after(corner, pivot));
            }
            if gain > best.0 {
                best = (gain, Some(corner));
            }
        });
        best
    }

    /// The gain for `edge` if a diagonal from its head to `end` comes after it.
    #[inline]
    fn relief_before(&self, edge: HalfEdgeId, end: Point) -> Gain {
        let (faces, near) = (self.faces, edge.twin());
        let is_relieved = faces.is_inside(near)
            && is_convex(faces.tail(faces.previous(near)), faces.tail(near), end);
        if is_relieved { self.relief(near) } else { Gain::Nothing }
    }

    /// The gain for `edge` if a diagonal from `end` to its origin comes before it.
    #[inline]
    fn relief_after(&self, edge: HalfEdgeId, end: Point) -> Gain {
        let (faces, far) = (self.faces, edge.twin());
        let is_relieved =
            faces.is_inside(far) && is_convex(end, faces.tail(edge), faces.head(faces.next(far)));
        if is_relieved { self.relief(edge) } else { Gain::Nothing }
    }

    /// The gain if a diagonal's origin no longer needs it.
    fn relief(&self, near: HalfEdgeId) -> Gain {
        if !self.faces.is_essential(near) {
            Gain::Nothing
        } else if self.faces.is_essential(near.twin()) {
            Gain::Frees
        } else {
            Gain::Removes
        }
    }

    /// If the diagonal makes a sliver, the target that makes the least of one.
    fn bluntest(&self) -> Option<HalfEdgeId> {
        let Self { faces, edge, notch: [from, pivot, to], .. } = *self;
        let sharpness = |before: Point, end: Point, after: Point| {
            let at_pivot = cotangent(from, pivot, end).max(cotangent(end, pivot, to));
            at_pivot.max(cotangent(before, end, pivot)).max(cotangent(pivot, end, after))
        };
        let (arriving, leaving) = (faces.previous(edge.twin()), faces.next(edge));
        let mut best =
            (sharpness(faces.tail(arriving), faces.tail(leaving), faces.head(leaving)), None);
        if best.0 > SLIVER {
            self.for_each_target(|corner, _| {
                let new = sharpness(
                    faces.tail(faces.previous(corner)),
                    faces.tail(corner),
                    faces.head(corner),
                );
                if new < best.0 {
                    best = (new, Some(corner));
                }
            });
        }
        best.1
    }
}

#[inline]
fn cotangent(a: Point, b: Point, c: Point) -> f64 {
    let [sine, cosine] = sine_and_cosine(a, b, c);
    cosine / sine
}
