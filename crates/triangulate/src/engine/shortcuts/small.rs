//! Ear clipping for a ring so small that a set of its vertices fits in one word.
//!
//! The textbook tests each ear for vertices inside it. Here the smaller ear beside a notch is
//! clipped untested, which is nearly always right, and the whole answer is proven instead: the
//! pockets between the ring and its convex hull are clipped in the same way.
//!
//! ```text
//!   +-----+- - -+-----+      If all ears and pockets turn strictly left, and the hull is convex,
//!   |   / | `.  | \   |      they cover the hull exactly once: no two overlap and no two vertices
//!   | /   +-----+   \ |      or edges touch. So the ring is simple, and the ears tile it.
//!   +-----------------+      A wrong guess leaves a remainder that no fan tiles.
//! ```
//!
//! Turns are rounded, and count only where they exceed one error bound for the whole ring.
//! Indices are taken modulo [`MAX_VERTICES`], which changes none and spares the bounds checks.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use polysect_dcel::Point;
use polysect_predicates::{cross_error, turn};

use super::fan;

pub(super) const MAX_VERTICES: usize = 64;

/// A small ear seldom holds a vertex, so large ears wait. An ear between edges of length 1/n has
/// an area of the order 1/n², and the first round takes those up to this many times area / n².
/// The factor is measured: less costs more rounds, and more costs more wrong guesses.
const FIRST_EAR_LIMIT: f64 = 40.0;

#[derive(Clone, Debug)]
pub(super) struct Small {
    points: [Point; MAX_VERTICES],
    /// The ring as it loses its ears.
    inner: Links,
    /// The ring as it grows to its convex hull.
    outer: Links,
}

/// A doubly linked, counter-clockwise ring of some of the points.
#[derive(Clone, Debug)]
struct Links {
    /// Twice the area of each vertex's ear, less the error bound: negative unless surely convex.
    margins: [f64; MAX_VERTICES],
    previous: [u8; MAX_VERTICES],
    next: [u8; MAX_VERTICES],
}

/// A ring that is being clipped.
struct Ring<'a> {
    points: &'a [Point; MAX_VERTICES],
    links: &'a mut Links,
    /// The bound on the rounding error of a turn.
    error: f64,
    /// A bit for each vertex that is not surely convex.
    notches: u64,
    count: usize,
}

impl Default for Small {
    fn default() -> Self {
        let none = [0; MAX_VERTICES];
        let links = Links { margins: [0.0; MAX_VERTICES], previous: none, next: none };
        Self { points: [Point::default(); MAX_VERTICES], inner: links.clone(), outer: links }
    }
}

impl Small {
    /// For a ring of three to [`MAX_VERTICES`] vertices.
    #[inline(always)]
    pub(super) fn triangulate(&mut self, ring: &[Point], triangles: &mut Vec<[u32; 3]>) -> bool {
        let (area, error) = self.load(ring);
        let clockwise = area < 0.0;
        let notches = self.find_notches(ring, clockwise, error);
        let (points, count) = (&self.points, ring.len());
        // With one notch, the fan from it is proof enough.
        if has_several(notches) {
            self.outer.link(count, clockwise);
            if !(Ring { points, links: &mut self.outer, error, notches, count }).clip_pockets() {
                return false;
            }
        }
        self.inner.link(count, clockwise);
        Ring { points, links: &mut self.inner, error, notches, count }
            .clip_ears(area.abs(), triangles)
    }

    /// Copies the ring. Gives twice its signed area, and the error bound of its turns. The area is
    /// rounded: if its sign is wrong, the proof fails.
    #[inline(always)]
    fn load(&mut self, ring: &[Point]) -> (f64, f64) {
        // The shoelace formula's two sums are kept apart, so that x and y share a vector register.
        let (mut last, mut sums, mut reach) = ([0.0; 2], [0.0; 2], [0.0; 2]);
        for (slot, &point) in self.points.iter_mut().zip(ring) {
            let offset: [f64; 2] = (point - ring[0]).into();
            for axis in 0..2 {
                sums[axis] += last[axis] * offset[1 - axis];
                reach[axis] =
                    if reach[axis] > offset[axis].abs() { reach[axis] } else { offset[axis].abs() };
            }
            (*slot, last) = (point, offset);
        }
        (sums[0] - sums[1], cross_error(Point::new(reach[0], reach[1])))
    }

    /// Sets each vertex's margin. It goes backwards, so that vertex 0 is shifted in last.
    #[inline(always)]
    fn find_notches(&mut self, ring: &[Point], clockwise: bool, error: f64) -> u64 {
        let sign = if clockwise { -1.0 } else { 1.0 };
        let mut notches = 0;
        let mut note = |index: usize, arriving: Point, leaving: Point| {
            let margin = sign * arriving.cross(leaving) - error;
            self.inner.margins[index % MAX_VERTICES] = margin;
            self.outer.margins[index % MAX_VERTICES] = margin;
            notches = 2 * notches + sign_bit(margin);
        };
        let closing = ring[0] - ring[ring.len() - 1];
        let mut leaving = closing;
        for index in (1..ring.len()).rev() {
            let arriving = ring[index] - ring[index - 1];
            note(index, arriving, core::mem::replace(&mut leaving, arriving));
        }
        note(0, closing, leaving);
        notches
    }
}

impl Links {
    #[inline(always)]
    fn link(&mut self, count: usize, clockwise: bool) {
        let (mut down, mut up) = (&mut self.previous, &mut self.next);
        if clockwise {
            core::mem::swap(&mut down, &mut up);
        }
        *down = core::array::from_fn(|index| (index as u8).wrapping_sub(1));
        *up = core::array::from_fn(|index| index as u8 + 1);
        (down[0], up[(count - 1) % MAX_VERTICES]) = (count as u8 - 1, 0);
    }
}

impl Ring<'_> {
    /// Removes reflex vertices until none is left, and tells whether the rest is convex.
    ///
    /// A round skips the neighbours of what it removes, so no step waits for the one before.
    #[inline(always)]
    fn clip_pockets(mut self) -> bool {
        let mut kept = 0;
        while self.notches != 0 {
            let mut round = self.notches;
            while round != 0 {
                let notch = take_lowest(&mut round);
                self.notches &= !(1 << notch);
                // The turn is within the error bound of zero, so only the exact test can tell.
                if self.links.margins[notch] >= -2.0 * self.error {
                    let [a, b, c] =
                        [self.previous(notch), notch, self.next(notch)].map(|at| self.points[at]);
                    let side = turn(a, b, c);
                    // A straight vertex may stay on the hull, but not the tip of a spike.
                    if side == 0.0 && (a == b || b == c || a.precedes(b) != b.precedes(c)) {
                        return false;
                    } else if side >= 0.0 {
                        continue;
                    }
                }
                if self.count == 3 {
                    return false;
                }
                let [before, after] = self.remove(notch);
                (round, kept) = (round & !(1 << before) & !(1 << after), before);
            }
        }
        self.winds_once(kept)
    }

    /// Whether a ring that never turns right goes round just once: it has one local maximum in y.
    #[inline(always)]
    fn winds_once(&self, mut at: usize) -> bool {
        let mut height = self.points[at].y;
        let (mut rose, mut maxima) = (self.points[self.previous(at)].y < height, 0);
        for _ in 0..self.count {
            at = self.next(at);
            let rises = height < self.points[at].y;
            maxima += u32::from(rose & !rises);
            (height, rose) = (self.points[at].y, rises);
        }
        maxima == 1
    }

    /// Goes round the notches, one ear each, until one at most is left. Then fans out the rest.
    #[inline(always)]
    fn clip_ears(mut self, area: f64, triangles: &mut Vec<[u32; 3]>) -> bool {
        // Adding the error bound keeps the limit above zero, so that doubling it gets somewhere.
        let mut limit = FIRST_EAR_LIMIT * area / (self.count * self.count) as f64 + self.error;
        let mut kept = 0;
        while has_several(self.notches) {
            let (mut round, count) = (self.notches, self.count);
            while round != 0 {
                let notch = take_lowest(&mut round);
                let (left, right) = (self.previous(notch), self.next(notch));
                // As bits, the negative margins come after all others: a notch is never the tip.
                let size = |index: usize| self.links.margins[index].to_bits();
                let tip = select_unpredictable(size(left) < size(right), left, right);
                if size(tip) <= limit.to_bits() && self.count > 3 {
                    let [before, after] = self.remove(tip);
                    triangles.push([before as u32, tip as u32, after as u32]);
                    (round, kept) = (round & !(1 << tip), before);
                }
            }
            // No true ear is larger than the ring.
            if self.count == count && limit > area {
                return false;
            }
            limit *= 2.0;
        }
        let apex =
            select_unpredictable(self.notches == 0, kept, self.notches.trailing_zeros() as usize);
        let point = |index: usize| self.points[index % MAX_VERTICES];
        let next = |index: usize| self.next(index % MAX_VERTICES);
        fan::triangulate(point, next, [apex, self.count], self.error, triangles)
    }

    /// Takes a vertex out, and looks again at its two neighbours, which it gives.
    #[inline(always)]
    fn remove(&mut self, index: usize) -> [usize; 2] {
        let (before, after) = (self.previous(index), self.next(index));
        let [a, b, c, d] =
            [self.previous(before), before, after, self.next(after)].map(|at| self.points[at]);
        (self.links.next[before], self.links.previous[after]) = (after as u8, before as u8);
        for (at, side) in [(before, (b - a).cross(c - b)), (after, (c - b).cross(d - c))] {
            self.links.margins[at] = side - self.error;
            self.notches = self.notches & !(1 << at) | sign_bit(side - self.error) << at;
        }
        self.count -= 1;
        [before, after]
    }

    #[inline(always)]
    fn previous(&self, index: usize) -> usize {
        usize::from(self.links.previous[index]) % MAX_VERTICES
    }

    #[inline(always)]
    fn next(&self, index: usize) -> usize {
        usize::from(self.links.next[index]) % MAX_VERTICES
    }
}

#[inline(always)]
fn take_lowest(set: &mut u64) -> usize {
    core::mem::replace(set, *set & (*set - 1)).trailing_zeros() as usize
}

#[inline(always)]
fn has_several(set: u64) -> bool {
    set & set.wrapping_sub(1) != 0
}

#[inline(always)]
fn sign_bit(value: f64) -> u64 {
    value.to_bits() >> 63
}
