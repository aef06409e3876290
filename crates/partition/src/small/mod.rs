//! The faces of a simple ring so small that a set of its vertices fits in a word or two.
//!
//! Around a vertex of a simple polygon, its edges and diagonals come in the order in which their
//! far ends come along the ring. So the set of each vertex's neighbours does the work of half-edges.
//!
//! It stands beside `Subdivision` because it pays: nothing has to be paired or linked. On the
//! `convex` benchmark's `random 100`, Hertel and Mehlhorn's rule takes a quarter fewer instructions.

mod set;

use alloc::vec::Vec;

use polysect_dcel::{Flip, HalfEdgeId, Point, Polygon, Triangles, VertexId};
use polysect_predicates::turn;

pub(crate) use self::set::Set;
use crate::corners::Corners;
use crate::{Partition, Portal};

/// Vertices go by their *rank*, which grows counter-clockwise: the index, or for a clockwise ring
/// `N - 1` less the index. `N` is the number of bits in `S`.
#[derive(Clone, Debug)]
pub(crate) struct SmallFaces<S, const N: usize> {
    /// The least rank and the greatest.
    ends: [usize; 2],
    /// Turns an index into a rank and back, by exclusive or.
    reversal: usize,
    notch_count: usize,
    points: [Point; N],
    is_notch: [bool; N],
    neighbours: [S; N],
    /// The rank that follows each along the ring.
    successors: [u8; N],
    /// For each piece, its lowest rank, its highest, and the piece across the edge between them.
    queue: [[u8; 3]; N],
    portals: [[Portal; 2]; N],
}

impl<S: Set, const N: usize> Default for SmallFaces<S, N> {
    fn default() -> Self {
        Self {
            ends: [0; 2],
            reversal: 0,
            notch_count: 0,
            points: [Point::default(); N],
            is_notch: [false; N],
            neighbours: [S::EMPTY; N],
            successors: [0; N],
            queue: [[0; 3]; N],
            portals: [[Portal { neighbour: 0, ends: [0; 2] }; 2]; N],
        }
    }
}

/// A half-edge is named by the ranks of its two ends, a byte each.
#[inline(always)]
fn edge(from: usize, to: usize) -> HalfEdgeId {
    HalfEdgeId((from | to << 8) as u32)
}

impl<S: Set, const N: usize> SmallFaces<S, N> {
    /// Takes a triangulation and returns true, if the polygon is one small, simple ring.
    pub(crate) fn load(&mut self, polygon: &Polygon, triangles: &Triangles) -> bool {
        let (ring, count) = (polygon.points(), triangles.len() + 2);
        let is_whole = ring.len() == count || (ring.len() == count + 1 && ring[0] == ring[count]);
        let Some(&[a, b, c]) = triangles.as_slice().first() else { return false };
        if !is_whole || count > N || polygon.ring_count() != 1 || triangles.repaired().is_some() {
            return false;
        }
        let is_clockwise = u8::from(a < b) + u8::from(b < c) + u8::from(c < a) == 1;
        let (first, reversal) = if is_clockwise { (N - count, N - 1) } else { (0, 0) };
        (self.ends, self.reversal) = ([first, first + count - 1], reversal);
        for (vertex, &point) in ring[..count].iter().enumerate() {
            let rank = (vertex ^ reversal) % N;
            (self.points[rank], self.neighbours[rank]) = (point, S::EMPTY);
        }
        let mut greatest = 0;
        for triangle in triangles {
            let ranks = triangle.map(|vertex| (vertex as usize ^ reversal) % N);
            let [a, b, c] = ranks.map(S::only);
            for (rank, others) in ranks.into_iter().zip([b | c, a | c, a | b]) {
                self.neighbours[rank] = self.neighbours[rank] | others;
            }
            greatest = triangle.into_iter().fold(greatest, u32::max);
        }
        // Where a ring touches itself, a vertex is left out or an edge is cut.
        let mut is_simple = (greatest as usize) < count;
        let (mut before, mut rank) = ((first + count - 2) % N, (first + count - 1) % N);
        self.notch_count = 0;
        for next in (first..first + count).map(|next| next % N) {
            is_simple &= self.neighbours[rank] & S::only(next) != S::EMPTY;
            let is_notch = turn(self.points[before], self.points[rank], self.points[next]) < 0.0;
            (self.is_notch[rank], self.successors[rank]) = (is_notch, next as u8);
            self.notch_count += usize::from(is_notch);
            (before, rank) = (rank, next);
        }
        is_simple
    }

    /// Hertel and Mehlhorn's rule, on the triangles that were loaded. Each diagonal spans the ranks
    /// of just one triangle, so no list of them is needed.
    pub(crate) fn merge(&mut self, triangles: &Triangles) {
        for triangle in triangles {
            let [a, b, c] = triangle.map(|vertex| (vertex as usize ^ self.reversal) % N);
            let (low, high) = (a.min(b).min(c), a.max(b).max(c));
            if [low, high] != self.ends {
                let goes = self.can_spare(edge(low, high)) & self.can_spare(edge(high, low));
                self.remove_diagonal_if(edge(low, high), goes);
            }
        }
    }

    /// Walks each face from its lowest rank to its highest. The face behind each diagonal on the
    /// way joins a queue, and its place there is its number.
    pub(crate) fn collect(&mut self, out: &mut Partition) {
        out.reset(self.notch_count.div_ceil(2) + 1);
        let Self { neighbours, reversal, queue, portals, .. } = self;
        let (portals, index) =
            (portals.as_flattened_mut(), |rank: usize| (rank ^ *reversal) as u32);
        queue[0] = [self.ends[0] as u8, self.ends[1] as u8, 0];
        let (mut piece, mut queued, mut portal_count) = (0, 1, 0);
        while piece < queued {
            let [low, high, parent] = queue[piece % N];
            let (low, high) = (usize::from(low) % N, usize::from(high) % N);
            // The first step must not take the edge that closes the face.
            let (mut from, mut ahead) = (low, S::below(high));
            let ring = core::iter::from_fn(|| {
                if from >= high {
                    return (core::mem::replace(&mut from, N) == high).then(|| index(high));
                }
                let to = (neighbours[from] & ahead).highest() % N;
                // Both entries are written, and kept only for a diagonal, which spares a branch.
                queue[queued % N] = [from as u8, to as u8, piece as u8];
                portals[portal_count % (2 * N)] =
                    Portal { neighbour: queued as u32, ends: [index(from), index(to)] };
                let is_diagonal = usize::from(to != from + 1);
                (queued, portal_count) = (queued + is_diagonal, portal_count + is_diagonal);
                ahead = ahead | S::only(high);
                Some(index(core::mem::replace(&mut from, to)))
            });
            out.pieces.push(ring);
            portals[portal_count % (2 * N)] =
                Portal { neighbour: parent.into(), ends: [index(high), index(low)] };
            portal_count += usize::from(piece > 0);
            out.portal_ends.push(portal_count as u32);
            piece += 1;
        }
        out.portals.extend_from_slice(&portals[..portal_count]);
    }

    #[inline(always)]
    fn ranks(edge: HalfEdgeId) -> [usize; 2] {
        [edge.index() % N, (edge.index() >> 8) % N]
    }

    #[inline(always)]
    fn toggle_if(&mut self, [a, b]: [usize; 2], is_toggled: bool) {
        self.neighbours[a] = self.neighbours[a] ^ S::only(b).kept_if(is_toggled);
        self.neighbours[b] = self.neighbours[b] ^ S::only(a).kept_if(is_toggled);
    }
}

impl<S: Set, const N: usize> Flip for SmallFaces<S, N> {
    type Edge = HalfEdgeId;

    #[inline(always)]
    fn quadrilateral(&self, ab: HalfEdgeId) -> Option<[VertexId; 4]> {
        let [a, b] = Self::ranks(ab);
        let corners = || [a, b, self.neighbours[a].after(b), self.neighbours[a].before(b)];
        self.is_diagonal(ab).then(|| corners().map(|rank| VertexId(rank as u32)))
    }

    #[inline(always)]
    fn flip(&mut self, ab: HalfEdgeId) -> [HalfEdgeId; 4] {
        let [a, b] = Self::ranks(ab);
        let (c, d) = (self.neighbours[a].after(b), self.neighbours[a].before(b));
        self.toggle_if([a, b], true);
        self.toggle_if([c, d], true);
        [edge(c, a), edge(d, b), edge(b, c), edge(a, d)]
    }
}

impl<S: Set, const N: usize> Corners for SmallFaces<S, N> {
    #[inline(always)]
    fn next(&self, half: HalfEdgeId) -> HalfEdgeId {
        let [a, b] = Self::ranks(half);
        edge(b, self.neighbours[b].before(a))
    }

    #[inline(always)]
    fn previous(&self, half: HalfEdgeId) -> HalfEdgeId {
        let [a, b] = Self::ranks(half);
        edge(self.neighbours[a].after(b), a)
    }

    #[inline(always)]
    fn twin(&self, half: HalfEdgeId) -> HalfEdgeId {
        let [a, b] = Self::ranks(half);
        edge(b, a)
    }

    #[inline(always)]
    fn origin(&self, half: HalfEdgeId) -> VertexId {
        VertexId(Self::ranks(half)[0] as u32)
    }

    #[inline(always)]
    fn point(&self, vertex: VertexId) -> Point {
        self.points[vertex.index() % N]
    }

    fn vertex_count(&self) -> usize {
        N
    }

    #[inline(always)]
    fn is_plain(&self, vertex: VertexId) -> bool {
        !self.is_notch[vertex.index() % N]
    }

    #[inline(always)]
    fn is_diagonal(&self, half: HalfEdgeId) -> bool {
        let [a, b] = Self::ranks(half);
        (usize::from(self.successors[a]) != b) & (self.neighbours[a] & S::only(b) != S::EMPTY)
    }

    #[inline]
    fn list_diagonals(&self, diagonals: &mut Vec<HalfEdgeId>) {
        diagonals.clear();
        for high in (self.ends[0] + 2..=self.ends[1]).map(|high| high % N) {
            let mut back = self.neighbours[high] & S::below(high - 1);
            while back != S::EMPTY {
                diagonals.push(edge(back.highest(), high));
                back = back ^ S::only(back.highest());
            }
        }
        // The last is the edge that closes the ring.
        diagonals.pop();
    }

    #[inline(always)]
    fn remove_diagonal_if(&mut self, half: HalfEdgeId, goes: bool) {
        self.toggle_if(Self::ranks(half), goes);
    }

    #[inline(always)]
    fn swing(&mut self, half: HalfEdgeId, target: HalfEdgeId) -> HalfEdgeId {
        let ([pivot, old], [new, _]) = (Self::ranks(half), Self::ranks(target));
        self.toggle_if([pivot, old], true);
        self.toggle_if([pivot, new], true);
        edge(pivot, new)
    }
}
