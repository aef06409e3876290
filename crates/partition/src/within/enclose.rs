//! Grows a convex ring until it may be a piece: few enough vertices, and no short edge or flat
//! corner. Growing keeps all that the ring held, so only the outer edge of the band can object.

use alloc::vec::Vec;

use polysect_dcel::Point;

use super::band::View;
use super::tolerance::Tolerance;
use crate::geometry::{convex_hull, edges};

/// How many edges may be widened. A ring with more that cannot be dropped is better boxed.
const WIDENINGS: usize = 4;

#[derive(Debug, Default)]
pub(super) struct Encloser {
    /// For each edge, how far the ring would grow if it were dropped. Infinite if it cannot be.
    costs: Vec<f64>,
    points: Vec<Point>,
    trial: Vec<Point>,
}

impl Encloser {
    /// Drops edges, the cheapest first, and widens the short ones that cannot be dropped. Returns
    /// whether that made the ring a piece. No step moves the ring by more than `step`.
    pub(super) fn grow(
        &mut self,
        ring: &mut Vec<Point>,
        view: &View,
        tolerance: &Tolerance,
        step: f64,
    ) -> bool {
        for _ in 0..=WIDENINGS {
            if ring.len() < 3 {
                return false;
            }
            self.points.clone_from(ring);
            self.drop_edges(ring, view, tolerance, step);
            if ring.len() > tolerance.max_vertices {
                core::mem::swap(ring, &mut self.points);
                drop_in_turn(ring, view, tolerance.max_vertices, step);
                self.drop_edges(ring, view, tolerance, step);
            }
            if tolerance.allows(ring) {
                return true;
            }
            if ring.len() > tolerance.max_vertices || !self.widen(ring, view, tolerance) {
                return false;
            }
        }
        false
    }

    fn drop_edges(&mut self, ring: &mut Vec<Point>, view: &View, tolerance: &Tolerance, step: f64) {
        self.costs.clear();
        self.costs.extend((0..ring.len()).map(|edge| cost(window(ring, edge))));
        while ring.len() > 3 {
            let is_wanted = |edge: usize| {
                let [a, b, c, d] = window(ring, edge);
                ring.len() > tolerance.max_vertices
                    || tolerance.is_short(b, c)
                    || tolerance.is_flat(a, b, c)
                    || tolerance.is_flat(b, c, d)
            };
            let (mut cheapest, mut least) = (None, step);
            for (edge, &cost) in self.costs.iter().enumerate() {
                if cost < least && is_wanted(edge) {
                    (cheapest, least) = (Some(edge), cost);
                }
            }
            let Some(edge) = cheapest else { return };
            if !try_to_drop(ring, edge, view) {
                self.costs[edge] = f64::INFINITY;
                continue;
            }
            self.costs.remove(edge);
            for neighbour in [edge + ring.len() - 1, edge].map(|edge| edge % ring.len()) {
                self.costs[neighbour] = cost(window(ring, neighbour));
            }
        }
    }

    /// Lengthens one short edge, at both ends or else at either.
    fn widen(&mut self, ring: &mut Vec<Point>, view: &View, tolerance: &Tolerance) -> bool {
        let Some(edge) = edges(ring).find(|edge| tolerance.is_short(edge.from, edge.to)) else {
            return false;
        };
        // A quarter more, as the corners at the ends of so short an edge are seldom square.
        let lack = edge.vector() * (1.25 * tolerance.safe_width() / edge.vector().length() - 1.0);
        [0.5, 0.0, 1.0].into_iter().any(|share| {
            self.points.clear();
            self.points.extend(ring.iter().filter(|&&p| p != edge.from && p != edge.to));
            let ends = [edge.from - lack * share, edge.to + lack * (1.0 - share)];
            self.points.extend(ends.map(Point::flushed));
            convex_hull(&mut self.points, &mut self.trial);
            let fits = view.holds(&self.trial);
            if fits {
                core::mem::swap(ring, &mut self.trial);
            }
            fits
        })
    }
}

/// Goes round from the longest edge, and drops all that can go until few enough are left.
///
/// Dropping the cheapest first stays nearer to the ring, but along a curve it ends with edges that
/// are each too short to stand for a neighbour. This makes each as long as the band allows.
fn drop_in_turn(ring: &mut Vec<Point>, view: &View, most: usize, step: f64) {
    let length = |edge: usize| ring[edge].distance(ring[(edge + 1) % ring.len()]).to_bits();
    let longest = (0..ring.len()).max_by_key(|&edge| length(edge)).unwrap_or(0);
    ring.rotate_left(longest);
    let mut edge = 1;
    while edge < ring.len() && ring.len() > most {
        edge += usize::from(!(cost(window(ring, edge)) < step && try_to_drop(ring, edge, view)));
    }
}

/// Puts the [`apex`] in the place of an edge, if the band allows it.
fn try_to_drop(ring: &mut Vec<Point>, edge: usize, view: &View) -> bool {
    let corners @ [_, b, c, _] = window(ring, edge);
    let (apex, after) = (apex(corners), (edge + 1) % ring.len());
    let fits = view.holds(&[b, apex, c]);
    if fits {
        ring[after] = apex;
        ring.remove(edge);
    }
    fits
}

/// The edge `bc` with this number, and the corners before and after it.
fn window(ring: &[Point], edge: usize) -> [Point; 4] {
    let at = |index: usize| ring[if index < ring.len() { index } else { index - ring.len() }];
    [at(edge + ring.len() - 1), at(edge), at(edge + 1), at(edge + 2)]
}

/// Where the edges on either side of `bc` meet, if they are extended.
///
/// ```text
///          apex
///         .    .
///        c ---- b
///       /        \
///      d          a
/// ```
fn apex([a, b, c, d]: [Point; 4]) -> Point {
    (b + (b - a) * ((c - b).cross(d - c) / (b - a).cross(d - c))).flushed()
}

/// The distance of the [`apex`] from the line of `bc`.
fn cost([a, b, c, d]: [Point; 4]) -> f64 {
    let (before, edge, after) = (b - a, c - b, d - c);
    let height = before.cross(edge) / edge.length() * (edge.cross(after) / before.cross(after));
    if before.cross(after) > 0.0 && height >= 0.0 { height } else { f64::INFINITY }
}

/// The narrowest rectangle round a convex ring that lies along one of its edges, with no side
/// under `width`, and `margin` to spare all round.
pub(super) fn rectangle(ring: &[Point], width: f64, margin: f64) -> [Point; 4] {
    let origin = ring[0];
    let extent = |direction: Point| {
        let places = ring.iter().map(|&point| (point - origin).dot(direction));
        let (low, high) = places.fold((0.0, 0.0), |(low, high), x| (x.min(low), x.max(high)));
        let spare = margin + (width - (high - low)).max(0.0) / 2.0;
        [low - spare, high + spare]
    };
    // For a ring so thin that it needs this, the longest edge is the one to lie along.
    let longest = edges(ring).map(|e| e.vector()).max_by(|a, b| a.dot(*a).total_cmp(&b.dot(*b)));
    let along = longest.filter(|v| v.length() > 0.0).map_or([1, 0].into(), |v| v / v.length());
    let ([back, front], [right, left]) = (extent(along), extent(along.turned_left()));
    [(back, right), (front, right), (front, left), (back, left)]
        .map(|(x, y)| (origin + (along * x + along.turned_left() * y)).flushed())
}

/// A triangle round this one whose base and height are at least `width`. No corner moves farther
/// than `width` and `margin` together.
///
/// The base is the longest side, so the apex lies over it, and raising that keeps the old triangle
/// inside. The margin moves the apex towards the nearer end, where rounding could undo this.
pub(super) fn raised(mut triangle: [Point; 3], width: f64, margin: f64) -> [Point; 3] {
    let length = |first: usize| triangle[first].distance(triangle[(first + 1) % 3]);
    let longest = (0..3).max_by(|&a, &b| length(a).total_cmp(&length(b))).unwrap_or(0);
    triangle.rotate_left(longest);
    let [a, b, c] = triangle;
    let (along, lack) = ((b - a) / a.distance(b), (width - a.distance(b)).max(0.0));
    let rise = (width - along.cross(c - a)).max(0.0);
    let shift = margin.copysign(c.distance(a) - c.distance(b));
    let apex = c + (along.turned_left() * rise + along * shift);
    [a - along * (lack / 2.0), b + along * (lack / 2.0), apex].map(Point::flushed)
}
