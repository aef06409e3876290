//! Remembers which boundary edges are the two sides of one cut, to find the pieces that meet along it.

use alloc::vec::Vec;

use polysect_dcel::HalfEdgeId;
use polysect_predicates::dot;

use crate::faces::Faces;

/// A stretch along which the faces of two edges meet.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stretch {
    pub(crate) edge: HalfEdgeId,
    pub(crate) other: HalfEdgeId,
    /// Its end vertices, in the direction of `edge`.
    pub(crate) ends: [u32; 2],
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Seams {
    /// The first edge on each side of each cut.
    cuts: Vec<[HalfEdgeId; 2]>,
    /// For an edge that was split, the one that goes on from it.
    sequels: Vec<Option<HalfEdgeId>>,
    /// One side of a cut.
    side: Vec<HalfEdgeId>,
    /// Sorted by edge.
    stretches: Vec<Stretch>,
}

impl Seams {
    pub(crate) fn clear(&mut self) {
        self.cuts.clear();
        self.sequels.clear();
        self.stretches.clear();
    }

    /// Records a cut.
    pub(crate) fn add(&mut self, edge: HalfEdgeId, opposite: HalfEdgeId) {
        self.cuts.push([edge, opposite]);
    }

    /// Records that `rest`, the newest half-edge, was split off the end of `edge`.
    pub(crate) fn split(&mut self, edge: HalfEdgeId, rest: HalfEdgeId) {
        self.sequels.resize(rest.index() + 1, None);
        self.sequels[rest.index()] = self.sequels[edge.index()].replace(rest);
    }

    /// Merges the edges on the two sides of each cut, in their order along it.
    pub(crate) fn match_sides(&mut self, faces: &Faces) {
        let Self { cuts, sequels, side, stretches } = self;
        let chain = |first: HalfEdgeId| {
            core::iter::successors(Some(first), |&edge| *sequels.get(edge.index())?)
        };
        for &[first, opposite] in &*cuts {
            let (start, end) = (faces.tail(first), faces.tail(opposite));
            side.clear();
            side.extend(chain(opposite));
            let mut from = faces.origin(first).0;
            for edge in chain(first) {
                while let Some(&other) = side.last() {
                    let overhang = dot(start, end, faces.head(edge), faces.tail(other));
                    let to = faces.origin(if overhang >= 0.0 { faces.next(edge) } else { other }).0;
                    stretches.push(Stretch { edge, other, ends: [from, to] });
                    stretches.push(Stretch { edge: other, other: edge, ends: [to, from] });
                    from = to;
                    if overhang <= 0.0 {
                        side.pop();
                    }
                    if overhang >= 0.0 {
                        break;
                    }
                }
            }
        }
        stretches.sort_unstable_by_key(|stretch| (stretch.edge, stretch.other));
    }

    pub(crate) fn stretch_count(&self) -> usize {
        self.stretches.len()
    }

    /// What lies across an edge.
    #[inline]
    pub(crate) fn stretches(&self, edge: HalfEdgeId) -> impl Iterator<Item = &Stretch> {
        let start = self.stretches.partition_point(|stretch| stretch.edge < edge);
        self.stretches[start..].iter().take_while(move |stretch| stretch.edge == edge)
    }
}
