//! Where the segments of a set meet, other than end to end.

use alloc::vec::Vec;

use polysect_dcel::{Polygon, PolygonError};
use polysect_predicates::{Contact, contact};

use crate::MAX_CROSSINGS;
use crate::budget::{Budget, SWEPT_CROSSING, Spent};
use crate::fault::Reporter;
use crate::segment_set::{Cut, Segment, SegmentSet};

/// The cost of an exact test of two segments, in tests of boxes.
const EXACT_TEST: usize = 4;

/// How many contacts a search may find before it stops.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Allowance {
    pub crossings: usize,
    pub touches: usize,
}

impl Allowance {
    /// A valid polygon has at most one touch for each vertex, though a scan lists it once for each
    /// edge there. More touches than that take overlapping edges.
    pub(crate) fn for_polygon(polygon: &Polygon, repairing: bool) -> Self {
        let crossings = if repairing { MAX_CROSSINGS } else { 0 };
        Self { crossings, touches: 2 * (polygon.points().len() + crossings) }
    }

    pub(crate) fn deduct(&mut self, found: &Contacts) {
        self.crossings = self.crossings.saturating_sub(found.crossings.len());
        self.touches = self.touches.saturating_sub(found.touches.len());
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Contacts {
    /// The ends of segments that lie inside other segments. One may be listed more than once.
    pub touches: Vec<Cut>,
    /// The pairs of segments that cross.
    pub crossings: Vec<[u32; 2]>,
    /// The first pair of segments that share a stretch.
    pub overlap: Option<[u32; 2]>,
}

impl Contacts {
    pub(crate) fn clear(&mut self) {
        self.touches.clear();
        self.crossings.clear();
        self.overlap = None;
    }

    pub(crate) fn exceed(&self, allowance: Allowance) -> bool {
        self.crossings.len() > allowance.crossings || self.touches.len() > allowance.touches
    }

    /// A crossing if there is one, or else an overlap.
    pub(crate) fn fault(&self, set: &SegmentSet, report: Reporter<'_>) -> Option<PolygonError> {
        let overlap = self.overlap.map(|pair| pair.map(|segment| set.segments[segment as usize]));
        let crossing = self.crossings.first().map(|&segments| report.crossing(set, segments));
        crossing.or_else(|| overlap.map(|segments| report.overlap(set, segments)))
    }

    /// Tests each segment against those that start below its top. That is the quickest way for the
    /// scattered bad spots of real data.
    pub(crate) fn scan(
        &mut self,
        set: &SegmentSet,
        allowance: Allowance,
        mut budget: Budget,
    ) -> Result<(), Spent> {
        self.clear();
        for (first, segment) in (0..).zip(&set.segments) {
            let [a, b] = set.points(first);
            let (west, east) = (a.x.min(b.x), a.x.max(b.x));
            let (known, mut steps) = (self.crossings.len(), 0);
            let later = (first + 1..).zip(&set.segments[first as usize + 1..]);
            for (second, other) in later.take_while(|(_, other)| other.low < segment.high) {
                let (c, d) = (set.point(other.low).x, set.point(other.high).x);
                let apart = ((c < west) & (d < west)) | ((c > east) & (d > east));
                steps += 1;
                if !apart & (segment.fresh | other.fresh) {
                    steps += EXACT_TEST;
                    self.test(set, [first, second], [segment, other]);
                }
            }
            if self.exceed(allowance) {
                // With nothing to report, the sweep goes on: it lists each touch once.
                let reportable = !self.crossings.is_empty() || self.overlap.is_some();
                return if reportable { Ok(()) } else { Err(Spent) };
            }
            budget.earn(SWEPT_CROSSING * (self.crossings.len() - known));
            budget.spend(steps)?;
        }
        Ok(())
    }

    fn test(&mut self, set: &SegmentSet, numbers: [u32; 2], [first, second]: [&Segment; 2]) {
        let ([a, b], [c, d]) = (set.points(numbers[0]), set.points(numbers[1]));
        let shared = match contact(a, b, c, d) {
            Contact::Apart => return,
            Contact::Cross => return self.crossings.push(numbers),
            Contact::Touch(point) => [point, point],
            Contact::Overlap(start, end) => {
                self.overlap.get_or_insert(numbers);
                [start, end]
            }
        };
        for (segment, inside, ends) in [(numbers[0], first, second), (numbers[1], second, first)] {
            for node in [ends.low, ends.high] {
                let between = inside.low < node && node < inside.high;
                if between && shared.contains(&set.point(node)) {
                    self.touches.push(Cut { segment, node });
                }
            }
        }
    }
}
