//! Finds a piece for one cell of the polygon.
//!
//! A *cell* is bounded by edges of the polygon and by *cuts*. A convex piece may stand for it if
//!
//! 1. each vertex of the cell is within D of the piece;
//! 2. the piece holds each cut, but for at most D at either end;
//! 3. the piece lies in the polygon grown by D.
//!
//! By 1 and convexity, all of the cell is within D of the piece. Take a point x of the cell that
//! the piece leaves out, its nearest point p in the piece, and go on from p through x to the
//! cell's boundary at y. If y is on an edge of the polygon, x is within D of that. If not, y is on
//! a cut, between its end a and the point b where the piece takes over. The angle ypb is not acute,
//! so p, and x with it, lies in the circle on yb, all of which is within D of a. So what is deeper
//! than D inside the polygon is covered.
//!
//! ```text
//!     a ~~~~~~~~~~~~~~~~ the polygon's boundary
//!     y   x
//!     |     p __________
//!     b --''   the piece
//!     |
//! ```
//!
//! The *seeds* of a cell are points whose hull meets 1 and 2. The piece is grown from that hull.

use alloc::borrow::ToOwned;
use alloc::vec::Vec;
use core::ops::Range;

use polysect_dcel::{Bounds, Point};
use polysect_predicates::Line;

use super::band::{Band, View};
use super::enclose::{Encloser, rectangle};
use super::tolerance::Tolerance;
use crate::geometry::{area, convex_hull, corners, perimeter};

/// The share of a cut that a piece may give up at either end. What is left keeps the pieces of a
/// thin limb joined by more than a point.
const MOST_OF_A_CUT: f64 = 1.0 / 3.0;

/// Edges under this share of the distance are dropped from a piece even if no least edge is set.
const NEEDLESS_EDGE: f64 = 1.0 / 16.0;

/// Into how many groups, at most, the seeds are split to be put back.
const GROUPS: usize = 8;

/// A point that a piece must hold: where it would best lie, and how far in it may be taken.
#[derive(Clone, Copy, Debug)]
struct Seed {
    outer: Point,
    inner: Point,
}

#[derive(Debug)]
pub(super) struct Fitter {
    band: Band,
    tolerance: Tolerance,
    view: View,
    encloser: Encloser,
    seeds: Vec<Seed>,
    points: Vec<Point>,
    hull: Vec<Point>,
    /// The last piece that was found.
    pub(super) piece: Vec<Point>,
    /// About how many points and edges have been handled.
    pub(super) work: usize,
}

impl Fitter {
    pub(super) fn new(band: Band, tolerance: Tolerance) -> Self {
        let (view, encloser, seeds, points, hull, piece) = Default::default();
        Self { band, tolerance, view, encloser, seeds, points, hull, piece, work: 0 }
    }

    /// Whether there is a piece for the cell with this hull and these cuts, which run
    /// counter-clockwise round it.
    pub(super) fn fit(&mut self, hull: &[Point], cuts: &[Line]) -> bool {
        self.sow(hull, cuts);
        self.seed_hull() && (self.grow() || self.take(hull))
    }

    /// Whether the cell's own hull is a piece.
    fn take(&mut self, hull: &[Point]) -> bool {
        self.piece.clear();
        self.piece.extend_from_slice(hull);
        self.tolerance.allows(hull) && self.view.holds(hull)
    }

    /// Whether a ring is a piece, whose cell lies near enough for it to start inside the band.
    pub(super) fn admits(&mut self, ring: &[Point]) -> bool {
        self.band.look_at(Bounds::of(ring), &mut self.view);
        self.take(ring)
    }

    /// Replaces a cell's piece by one that is nearer to its area, by putting seeds back.
    pub(super) fn refine(
        &mut self,
        hull: &[Point],
        cuts: &[Line],
        goal: f64,
        piece: &mut Vec<Point>,
    ) {
        self.sow(hull, cuts);
        let mut offer = |found: &[Point]| {
            let is_better = (area(found) - goal).abs() <= (area(piece) - goal).abs();
            if is_better {
                found.clone_into(piece);
            }
            is_better
        };
        if self.take(hull) && offer(hull) && area(hull) <= goal * (1.0 + 1e-9) {
            return;
        }
        let count = self.seeds.len();
        let mut groups = Vec::from([0..count; 1]);
        while let Some(group) = groups.pop() {
            let before = self.seeds[group.clone()].to_vec();
            self.seeds[group.clone()].iter_mut().for_each(|seed| seed.inner = seed.outer);
            if !(self.seed_hull() && self.grow() && offer(&self.piece)) {
                self.seeds[group.clone()].copy_from_slice(&before);
                let Range { start, end } = group;
                if group.len() > count.div_ceil(GROUPS) {
                    groups.extend([start.midpoint(end)..end, start..start.midpoint(end)]);
                }
            }
        }
    }

    /// Lists the seeds, and looks at the band round them.
    fn sow(&mut self, hull: &[Point], cuts: &[Line]) {
        let Tolerance { reach, padding, .. } = self.tolerance;
        // The padding moves a seed too, and rounding moves it by far less.
        let slack = reach - 2.0 * padding;
        self.seeds.clear();
        for cut in cuts {
            let length = cut.vector().length();
            let along = cut.vector() / length;
            let (inward, beyond) =
                (along * slack.min(MOST_OF_A_CUT * length), along.turned_left() * -padding);
            let [from, to] = [cut.from + beyond, cut.to + beyond];
            self.seeds.push(Seed { outer: from, inner: from + inward });
            self.seeds.push(Seed { outer: to, inner: to - inward });
        }
        // The area over the perimeter is half the width of a long strip, so its sides do not cross.
        let depth = slack.min(area(hull) / perimeter(hull));
        for [a, b, c] in corners(hull) {
            if !cuts.iter().any(|cut| cut.from == b || cut.to == b) {
                let (before, after) = ((b - a) / a.distance(b), (c - b) / b.distance(c));
                // Each term points along the bisector, and they never vanish together.
                let bisector = (after - before) + (before + after).turned_left();
                self.seeds
                    .push(Seed { outer: b, inner: b + bisector * (depth / bisector.length()) });
            }
        }
        let Bounds { min, max } = Bounds::of(hull);
        let margin = Point::new(2.0 * reach, 2.0 * reach);
        self.band.look_at(Bounds { min: min - margin, max: max + margin }, &mut self.view);
        self.work += hull.len() * (1 + cuts.len() / 16) + cuts.len() + self.view.len();
    }

    /// Takes the hull of the seeds, and says whether it lies within the band.
    fn seed_hull(&mut self) -> bool {
        self.points.clear();
        self.points.extend(self.seeds.iter().map(|seed| seed.inner.flushed()));
        convex_hull(&mut self.points, &mut self.hull);
        self.view.holds(&self.hull)
    }

    /// Grows a piece from the hull of the seeds.
    fn grow(&mut self) -> bool {
        let Self { view, hull, piece, .. } = self;
        let Tolerance { reach, padding, .. } = self.tolerance;
        let tidy = self.tolerance.with_edges_of(reach * NEEDLESS_EDGE);
        self.work += hull.len() * (1 + hull.len() / 16);
        piece.clone_from(hull);
        // Within its own cell a piece can grow by the band's width. Across a cut nothing else
        // would hold it back.
        if self.encloser.grow(piece, view, &tidy, 2.0 * reach) {
            return true;
        }
        piece.clear();
        piece.extend(rectangle(hull, tidy.safe_width(), padding));
        let width = piece[0].distance(piece[3]).min(piece[0].distance(piece[1]));
        width < 2.0 * reach && tidy.allows(piece) && view.holds(piece)
    }
}
