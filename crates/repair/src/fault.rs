//! Crossings and overlaps as errors in the caller's terms.

use polysect_dcel::{Point, Polygon, PolygonError, PolygonErrorKind};

use crate::rings::Rings;
use crate::segment_set::{Segment, SegmentSet};

#[derive(Clone, Copy)]
pub(crate) struct Reporter<'a> {
    pub polygon: &'a Polygon,
    pub rings: &'a Rings,
}

impl Reporter<'_> {
    pub(crate) fn crossing(self, set: &SegmentSet, [a, b]: [u32; 2]) -> PolygonError {
        let position = set.line(a).crossing(set.line(b));
        let edges = [a, b].map(|segment| set.segments[segment as usize].edge);
        self.error(PolygonErrorKind::Crossing, edges, position)
    }

    /// An overlap of neighbouring edges is a spike, and is reported at its tip.
    pub(crate) fn overlap(self, set: &SegmentSet, [a, b]: [Segment; 2]) -> PolygonError {
        let (ring, edges) = (self.rings.ring_of(a.edge), [a.edge, b.edge]);
        for [before, after] in [edges, [b.edge, a.edge]] {
            if ring.edges().contains(&before) && ring.edge_after(before) == after {
                let [tip, _] = self.rings.segment(self.polygon.points(), after);
                return self.error(PolygonErrorKind::Spike, edges, tip);
            }
        }
        self.error(PolygonErrorKind::Overlap, edges, set.point(a.low.max(b.low)))
    }

    fn error(self, kind: PolygonErrorKind, [a, b]: [u32; 2], position: Point) -> PolygonError {
        let [edge, other] = [a.min(b), a.max(b)].map(|edge| self.rings.name(self.polygon, edge));
        PolygonError::new(kind, edge, position).with_other(other)
    }
}
