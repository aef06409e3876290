//! Keeps the pieces within a number of vertices.

use alloc::vec::Vec;

use polysect_dcel::HalfEdgeId;
use polysect_predicates::turn;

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
    /// Faces that may be too large.
    pending: Vec<HalfEdgeId>,
    /// The vertices that count of the face in hand.
    ring: Vec<HalfEdgeId>,
    /// How many true corners come before each place in two laps of `ring`.
    corners_before: Vec<u32>,
}

impl Limiter {
    /// Splits each convex face of m vertices into the fewest that fit, ⌈(m − 2) / (K − 2)⌉, then
    /// merges the neighbours that this has freed. O(n log n).
    pub(crate) fn enforce(&mut self, faces: &mut Faces, limit: Limit) {
        self.is_seen.clear();
        self.is_seen.resize(faces.half_edges().len(), false);
        for start in faces.loaded_corners().iter().copied().chain(faces.added_edges()) {
            if faces.is_inside(start) && !self.is_seen[start.index()] {
                faces.cycle(start).for_each(|edge| self.is_seen[edge.index()] = true);
                self.pending.push(start);
            }
        }
        while let Some(face) = self.pending.pop() {
            self.ring.clear();
            self.ring.extend(limit.counted(faces, face));
            if self.ring.len() > limit.vertices {
                let chord = self.halve(faces, limit.vertices);
                self.pending.extend([chord, chord.twin()]);
            }
        }
        faces.list_diagonals(&mut self.ring);
        for &edge in &self.ring {
            if faces.can_spare(edge)
                && faces.can_spare(edge.twin())
                && fit_together(faces, edge, limit)
            {
                faces.remove_diagonal(edge);
            }
        }
    }

    /// Draws the shortest chord that leaves about half of the face, in full pieces, on one side.
    ///
    /// A chord needs a true corner on each side, or it would run along the boundary. With three
    /// corners in the face, some chord of any given span has that.
    fn halve(&mut self, faces: &mut Faces, most: usize) -> HalfEdgeId {
        let Self { ring, corners_before, .. } = self;
        let count = ring.len();
        let span = (count - 2).div_ceil(most - 2) / 2 * (most - 2) + 1;
        corners_before.clear();
        corners_before.push(0);
        for (place, &edge) in ring.iter().chain(&*ring).enumerate() {
            corners_before.push(corners_before[place] + u32::from(!faces.is_straight(edge)));
        }
        let has_corner =
            |after: usize, before: usize| corners_before[before] > corners_before[after + 1];
        let ends = |start: usize| (ring[start], ring[(start + span) % count]);
        let length = |start: usize| {
            if !has_corner(start, start + span) || !has_corner(start + span, start + count) {
                return f64::INFINITY;
            }
            let (from, to) = (faces.tail(ends(start).0), faces.tail(ends(start).1));
            (to - from).dot(to - from)
        };
        let shortest = (0..count).min_by_key(|&start| length(start).to_bits()).unwrap_or(0);
        let (from, to) = ends(shortest);
        faces.insert_diagonal(from, to)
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
