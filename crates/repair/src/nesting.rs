//! The faults that remain once no edges cross or overlap: rings that cross at a vertex, and holes
//! in the wrong place.

use alloc::vec::Vec;

use polysect_dcel::{PolygonError, PolygonErrorKind};

use crate::boundary::{Boundary, PathEnd};
use crate::winding::ChainStart;

const UNSEEN: u32 = u32::MAX;

impl Boundary<'_> {
    /// The noding must have found no fault, so that the paths of each ring follow one another.
    pub(crate) fn nesting_fault(&self, scratch: &mut Vec<u32>) -> Option<PolygonError> {
        self.ring_through_itself(self.ring_table(scratch))
            .or_else(|| self.ring_through_another())
            .or_else(|| self.misplaced_hole(self.ring_table(scratch)))
    }

    fn ring_table<'a>(&self, scratch: &'a mut Vec<u32>) -> &'a mut [u32] {
        scratch.clear();
        scratch.resize(self.polygon.ring_count(), UNSEEN);
        scratch
    }

    /// Around a vertex at which a ring only touches itself, it arrives and leaves by turns.
    ///
    /// ```text
    ///    out   in          out   out
    ///       \ /               \ /
    ///        +   touch         +   crossing
    ///       / \               / \
    ///     in   out          in   in
    /// ```
    fn ring_through_itself(&self, latest: &mut [u32]) -> Option<PolygonError> {
        for (number, end) in (0..).zip(self.ends) {
            let ring = self.noding.paths[end.path as usize].ring;
            let before = core::mem::replace(&mut latest[ring as usize], number);
            if let Some(before) = self.ends.get(before as usize)
                && (before.vertex, before.leaves) == (end.vertex, end.leaves)
            {
                let [first, second] = [before, end].map(|end| self.departure(end));
                return Some(self.crossing(first.min(second), Some(first.max(second))));
            }
        }
        None
    }

    /// Where a ring passes through another, the filled region changes hands.
    fn ring_through_another(&self) -> Option<PolygonError> {
        let (paths, filled) = (&self.noding.paths, self.filled_on_left);
        let path = (1..paths.len())
            .find(|&at| paths[at - 1].ring == paths[at].ring && filled[at - 1] != filled[at])?;
        let vertex = self.noding.indices[paths[path].range.start];
        let other = self
            .ends
            .iter()
            .find(|end| end.vertex == vertex && paths[end.path as usize].ring != paths[path].ring);
        Some(self.crossing(path, other.map(|end| self.departure(end))))
    }

    /// The sweep first meets each ring from its outside, which for a hole has to be filled. If the
    /// shell's outside is filled, some hole around it is a stray one.
    fn misplaced_hole(&self, latest: &mut [u32]) -> Option<PolygonError> {
        self.starts.iter().find_map(|&ChainStart { path, west, .. }| {
            let ring = self.noding.paths[path as usize].ring as usize;
            let first = core::mem::replace(&mut latest[ring], path) == UNSEEN;
            let kind = match west.in_shell {
                true => PolygonErrorKind::NestedHole,
                false => PolygonErrorKind::StrayHole,
            };
            (first && ring > 0 && !west.is_odd()).then(|| self.error(kind, path as usize))
        })
    }

    /// The path on which the ring leaves the vertex, on the same visit as this end.
    fn departure(&self, end: &PathEnd) -> usize {
        let (paths, path) = (&self.noding.paths, end.path as usize);
        match paths.get(path + 1) {
            _ if end.leaves => path,
            Some(next) if next.ring == paths[path].ring => path + 1,
            _ => paths.partition_point(|other| other.ring < paths[path].ring),
        }
    }

    fn crossing(&self, path: usize, other: Option<usize>) -> PolygonError {
        let mut error = self.error(PolygonErrorKind::Crossing, path);
        error.other = other.map(|path| self.rings.name(self.polygon, self.noding.paths[path].edge));
        error
    }

    fn error(&self, kind: PolygonErrorKind, path: usize) -> PolygonError {
        self.noding.paths[path].error(kind, self.polygon, self.rings, self.noding)
    }
}
