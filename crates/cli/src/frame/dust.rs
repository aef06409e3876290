//! Coordinates such as 1e-310, which some programs write for zero.
//!
//! The exact tests do not reach that low, so the libraries refuse them. The command line works on
//! a copy with true zeros, and writes the coordinates as they were given.

use std::collections::BTreeMap;

use polysect_io::{Answer, Point, Polygon, PolygonError};

use super::Common;

pub(super) struct Dusted {
    pub(super) polygon: Polygon,
    pub(super) fault: PolygonError,
    /// What was given for each vertex that moved, by its new place.
    originals: BTreeMap<u128, Point>,
}

impl Dusted {
    /// `None` if the polygon has no dust, has other faults of range too, or may not be repaired.
    #[inline]
    pub(super) fn of(given: &Polygon, common: &Common) -> Option<Self> {
        let fault = common.repair().and_then(|_| given.check_range().err())?;
        let polygon = given.flushed()?;
        let moved = polygon.points().iter().zip(given.points()).filter(|(new, old)| new != old);
        let originals = moved.map(|(new, &old)| (new.sweep_key(), old)).collect();
        Some(Self { polygon, fault, originals })
    }

    /// Puts the answer's points that lie on moved vertices back where those were given.
    pub(super) fn restore(&self, answer: &mut Answer) {
        for point in answer.points_mut() {
            *point = self.originals.get(&point.sweep_key()).copied().unwrap_or(*point);
        }
    }
}
