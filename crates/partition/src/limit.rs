//! Keeps the pieces within a number of vertices.

use alloc::vec::Vec;

use polysect_dcel::{HalfEdgeId, Point};
use polysect_predicates::turn;

use crate::corners::Corners;
use crate::faces::Faces;

/// The most vertices of a piece, and which of them count.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limit {
    pub(crate) vertices: usize,
    pub(crate) corners_only: bool,
}

impl Limit {
    #[inline]
    pub(crate) fn counts(self, faces: &Faces, edge: HalfEdgeId) -> bool {
        !(self.corners_only && faces.is_straight(edge))
    }

    fn counted(self, faces: &Faces, start: HalfEdgeId) -> impl Iterator<Item = HalfEdgeId> {
        faces.cycle(start).filter(move |&edge| self.counts(faces, edge))
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Limiter {
    is_seen: Vec<bool>,
    /// A half-edge of each face, and later of each diagonal.
    edges: Vec<HalfEdgeId>,
    /// The vertices that count of the face in hand.
    ring: Vec<HalfEdgeId>,
    /// Two laps of `ring`.
    places: Vec<Place>,
}

/// A vertex of a face, from the face's first, with sums over the way there.
#[derive(Clone, Copy, Debug, Default)]
struct Place {
    point: Point,
    twice_area: f64,
    length: f64,
    /// The true corners, this one included.
    corners: u32,
}

impl Limiter {
    /// Splits each convex face that is too large, then merges the neighbours that this has freed.
    pub(crate) fn enforce(&mut self, faces: &mut Faces, limit: Limit) {
        self.is_seen.clear();
        self.is_seen.resize(faces.half_edges().len(), false);
        self.edges.clear();
        for start in faces.half_edges() {
            if faces.is_inside(start) && !self.is_seen[start.index()] {
                faces.cycle(start).for_each(|edge| self.is_seen[edge.index()] = true);
                self.edges.push(start);
            }
        }
        while let Some(start) = self.edges.pop() {
            self.split(faces, start, limit);
        }
        faces.list_diagonals(&mut self.edges);
        for &edge in &self.edges {
            if faces.can_spare(edge)
                && faces.can_spare(edge.twin())
                && fit_together(faces, edge, limit)
            {
                faces.remove_diagonal(edge);
            }
        }
    }

    /// Splits a convex face of m vertices into the fewest that fit, ⌈(m − 2) / (K − 2)⌉. O(m).
    ///
    /// A piece with one chord is as thin as the boundary is flat. So there are only two of those,
    /// the least possible, and the others are strips between two chords. Each chord is the one
    /// that makes the thinner of its two sides fattest.
    ///
    /// ```text
    ///       . - + - + - .
    ///     /  |  |   |  |  \
    ///     \  |  |   |  |  /
    ///       ` - + - + - '
    /// ```
    ///
    /// A chord needs a true corner on each side, or it would run along the boundary. With three
    /// corners in the face, some chord of any given span has that. A strip has the ends of the last
    /// chord for corners, and if all choices left a flat rest, the face would be flat already.
    pub(crate) fn split(&mut self, faces: &mut Faces, start: HalfEdgeId, limit: Limit) {
        self.ring.clear();
        self.ring.extend(limit.counted(faces, start));
        let count = self.ring.len();
        if count <= limit.vertices {
            return;
        }
        self.measure(faces);
        let (ring, places) = (&mut self.ring, &self.places[..]);
        // The part between two places, closed by a chord: twice its area, its way and its chord.
        let part = |[low, high]: [usize; 2]| {
            let (low, high) = (places[low], places[high]);
            let twice_area = high.twice_area - low.twice_area + high.point.cross(low.point);
            [twice_area, high.length - low.length, low.point.distance(high.point)]
        };
        let has_corner = |low: usize, high: usize| places[high - 1].corners > places[low].corners;

        let mut rest = [0, count];
        for pieces in (2..=(count - 2).div_ceil(limit.vertices - 2)).rev() {
            let ([low, high], [whole, way, chord]) = (rest, part(rest));
            let is_first = high - low == count;
            let taken = ((high - low + 1).min(count) - 2).div_ceil(pieces);
            let choice = |shift: usize| match is_first {
                true => [shift, shift + count - 1 - taken],
                false => [low + shift, high + shift - taken],
            };
            let is_valid = |&[low, high]: &[usize; 2]| {
                has_corner(low, high) && (!is_first || has_corner(high, low + count))
            };
            // Area over perimeter, which for a strip is half its width.
            let fatness = |rest: [usize; 2]| {
                let [kept, kept_way, new_chord] = part(rest);
                let piece = (whole - kept) / (way - kept_way + chord + new_chord);
                (piece.min(kept / (kept_way + new_chord)), rest)
            };
            let choices = (0..if is_first { count } else { taken + 1 }).map(choice);
            let best = choices.filter(is_valid).map(fatness).max_by(|a, b| a.0.total_cmp(&b.0));
            rest = best.map_or(choice(0), |(_, rest)| rest);
            let [low, high] = rest.map(|place| place % count);
            ring[high] = faces.insert_diagonal(ring[high], ring[low]);
        }
    }

    fn measure(&mut self, faces: &Faces) {
        let (origin, mut last) = (faces.tail(self.ring[0]), Place::default());
        self.places.clear();
        for &edge in self.ring.iter().chain(&self.ring) {
            let point = faces.tail(edge) - origin;
            last = Place {
                point,
                twice_area: last.twice_area + last.point.cross(point),
                length: last.length + last.point.distance(point),
                corners: last.corners + u32::from(!faces.is_straight(edge)),
            };
            self.places.push(last);
        }
    }
}

/// Whether the two faces of a diagonal would be within the limit as one.
fn fit_together(faces: &Faces, edge: HalfEdgeId, limit: Limit) -> bool {
    let count_side = |half: HalfEdgeId| {
        let (before, after) = (faces.previous(half), faces.next(half.twin()));
        let is_straight = turn(faces.tail(before), faces.tail(half), faces.head(after)) == 0.0;
        let others = faces.cycle(half).skip(2).filter(|&other| limit.counts(faces, other));
        others.take(limit.vertices).count() + usize::from(!(limit.corners_only && is_straight))
    };
    count_side(edge) + count_side(edge.twin()) <= limit.vertices
}
