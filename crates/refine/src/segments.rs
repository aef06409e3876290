//! The fixed edges of the first triangulation, and the sharp corners between them.
//!
//! Refinement cuts these *segments* into fixed sides. Each vertex has a *host*: a first vertex is
//! its own, and a later one has the segment that it lies on, if any.

use alloc::vec::Vec;

use polysect_dcel::SideId;
use polysect_predicates::turn;

use crate::Point;
use crate::cavity::{NONE, Triangulation};

/// The cosine of 60°. In a sharper corner, splitting one side can force a split of the other
/// nearer to the tip, and so on for ever.
const SHARP: f64 = 0.5;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Corner {
    pub(crate) tip: Point,
    pub(crate) cosine: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Segments {
    /// Sorted. On the boundary the polygon is on the left; an inner line's lesser end is first.
    pub(crate) ends: Vec<[u32; 2]>,
    /// Where the segments that start at each first vertex are in `ends`.
    starts: Vec<u32>,
    /// The segment of each later vertex.
    hosts: Vec<u32>,
    /// For each segment, whether it is a side of a sharp corner.
    pub(crate) is_sharp: Vec<bool>,
    /// Sorted, the hosts of two vertices that lie on the two sides of a sharp corner.
    spans: Vec<([u32; 2], Corner)>,
}

impl Segments {
    pub(crate) fn survey(&mut self, all: &Triangulation) {
        let mesh = &all.mesh;
        let fixed = || mesh.sides().filter(|&side| all.through(side).is_none());
        let is_named = |&side: &SideId| mesh.is_boundary(side) || mesh.ends(side).is_sorted();
        self.ends.clear();
        self.ends.extend(fixed().filter(is_named).map(|side| mesh.ends(side)));
        self.ends.sort_unstable_by_key(|&[from, to]| u64::from(from) << 32 | u64::from(to));
        self.starts.clear();
        for (number, &[from, _]) in (0..).zip(&self.ends) {
            self.starts.resize(from as usize + 1, number);
        }
        self.starts.resize(all.points.len(), self.ends.len() as u32);
        self.hosts.clear();

        self.spans.clear();
        self.is_sharp.clear();
        self.is_sharp.resize(self.ends.len(), false);
        for leaving in fixed() {
            let mut arriving = leaving.previous();
            while let Some(spoke) = all.through(arriving) {
                arriving = spoke.previous();
            }
            let ([tip, after], [before, _]) = (all.ends(leaving), all.ends(arriving));
            let (one, other) = (after - tip, before - tip);
            if one.dot(other) <= 0.0 || turn(tip, after, before) <= 0.0 {
                continue;
            }
            let cosine = one.dot(other) / (one.length() * other.length());
            if cosine > SHARP {
                let [first, second] = [(leaving, 1), (arriving, 0)].map(|(side, far)| {
                    let ends = mesh.ends(side);
                    let segment = self.of(ends);
                    self.is_sharp[segment as usize] = true;
                    [ends[far], self.first_count() + segment]
                });
                for hosts in first.into_iter().flat_map(|a| second.map(|b| [a.min(b), a.max(b)])) {
                    self.spans.push((hosts, Corner { tip, cosine }));
                }
            }
        }
        self.spans.sort_by(|a, b| a.0.cmp(&b.0).then(b.1.cosine.total_cmp(&a.1.cosine)));
    }

    fn first_count(&self) -> u32 {
        self.starts.len() as u32
    }

    /// Records the next vertex.
    #[inline]
    pub(crate) fn push_vertex(&mut self, segment: u32) {
        self.hosts.push(segment);
    }

    /// The segment that the fixed side with these ends is a part of.
    #[inline]
    pub(crate) fn of(&self, [from, to]: [u32; 2]) -> u32 {
        if let Some(later) = from.max(to).checked_sub(self.first_count()) {
            return self.hosts[later as usize];
        }
        let find = |ends: [u32; 2]| {
            let start = self.starts[ends[0] as usize] as usize;
            let end =
                self.starts.get(ends[0] as usize + 1).map_or(self.ends.len(), |&end| end as usize);
            self.ends[start..end].binary_search(&ends).ok().map(|at| (start + at) as u32)
        };
        find([from, to]).or_else(|| find([to, from])).unwrap_or(NONE)
    }

    /// The sharpest corner on whose two sides these vertices lie.
    #[inline]
    pub(crate) fn corner_between(&self, ends: [u32; 2]) -> Option<Corner> {
        let host = |vertex: u32| match vertex.checked_sub(self.first_count()) {
            Some(later) => self.first_count().checked_add(self.hosts[later as usize]),
            None => Some(vertex),
        };
        let (a, b) = (host(ends[0])?, host(ends[1])?);
        let hosts = [a.min(b), a.max(b)];
        let at = self.spans.partition_point(|span| span.0 < hosts);
        self.spans.get(at).filter(|span| span.0 == hosts).map(|span| span.1)
    }
}
