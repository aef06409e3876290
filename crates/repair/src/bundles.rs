//! Which rings run along a segment, once those that coincide have been made one.
//!
//! A sum of weights is enough for one polygon. Members of a region are each filled by themselves,
//! so their rings must be told apart.

use alloc::vec::Vec;
use core::ops::Range;

use crate::rings::Rings;
use crate::segment_set::Segment;

/// The bundle of a segment or path along which only its own ring runs, once.
pub(crate) const SINGLE: u32 = u32::MAX;

/// A ring, and how often it runs along a segment on balance, in the segment's own direction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Strand {
    pub ring: u32,
    pub weight: i32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Bundles {
    ranges: Vec<Range<usize>>,
    strands: Vec<Strand>,
    gathered: Vec<Strand>,
}

impl Bundles {
    pub(crate) fn clear(&mut self) {
        self.ranges.clear();
        self.strands.clear();
    }

    /// The strands of a segment or path that comes from `ring`.
    #[inline]
    pub(crate) fn strands(&self, bundle: u32, ring: u32) -> impl Iterator<Item = Strand> {
        strands(&self.ranges, &self.strands, bundle, ring)
    }

    /// Gives the first of these coinciding segments the strands of all. Only it keeps a weight,
    /// and only if some ring does not cancel itself.
    pub(crate) fn join(&mut self, segments: &mut [Segment], rings: &Rings) {
        let rises = segments[0].rises;
        for segment in segments.iter_mut() {
            let sign = if segment.rises == rises { 1 } else { -1 };
            let ring = rings.ring_of(segment.edge).number;
            let own = strands(&self.ranges, &self.strands, segment.bundle, ring);
            self.gathered.extend(own.map(|s| Strand { weight: sign * s.weight, ..s }));
            segment.weight = 0;
        }
        self.gathered.sort_unstable_by_key(|strand| strand.ring);
        let start = self.strands.len();
        for same in self.gathered.chunk_by(|a, b| a.ring == b.ring) {
            let weight = same.iter().map(|strand| strand.weight).sum();
            self.strands.extend((weight != 0).then_some(Strand { weight, ..same[0] }));
        }
        self.gathered.clear();
        segments[0].weight = i32::from(self.strands.len() > start);
        segments[0].bundle = self.ranges.len() as u32;
        self.ranges.push(start..self.strands.len());
    }
}

#[inline]
fn strands(
    ranges: &[Range<usize>],
    all: &[Strand],
    bundle: u32,
    ring: u32,
) -> impl Iterator<Item = Strand> {
    let listed = ranges.get(bundle as usize).map_or(&[][..], |range| &all[range.clone()]);
    listed.iter().copied().chain((bundle == SINGLE).then_some(Strand { ring, weight: 1 }))
}
