//! Noding: mark the edges that meet others, cut those, and assemble the paths.

use alloc::vec::Vec;

use polysect_dcel::{Point, Polygon, PolygonError, PolygonErrorKind};
use polysect_predicates::turn;

use crate::bentley_ottmann::BentleyOttmann;
use crate::broad_phase::BroadPhase;
use crate::budget::Budget;
use crate::contacts::{Allowance, Contacts};
use crate::fault::Reporter;
use crate::general_position::GeneralPosition;
use crate::noding::Noding;
use crate::rings::Rings;
use crate::rounding;
use crate::segment_set::SegmentSet;

/// How the faces will be filled, which says what becomes of edges that coincide.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Fill {
    /// They are a fault, as is a crossing.
    #[default]
    Valid,
    /// They cancel in pairs.
    EvenOdd,
    /// By the winding number: they cancel if they run opposite ways.
    Winding,
    /// The same, for curves whose crossings are no fault.
    Positive,
    /// Each member by itself: they cancel only within one ring.
    Members,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Noder {
    pub rings: Rings,
    pub broad_phase: BroadPhase,
    pub set: SegmentSet,
    pub noding: Noding,
    general_position: GeneralPosition,
    is_in_general_position: bool,
    contacts: Contacts,
    sweep: BentleyOttmann,
    bent_edges: Vec<u32>,
    /// Lets tests take the paths that only hard input takes.
    #[cfg(test)]
    pub sweep_only: bool,
}

impl Noder {
    /// Runs the broad phase. Returns false, and leaves no paths, if all points lie on one line.
    pub(crate) fn mark(&mut self, polygon: &Polygon, fill: Fill) -> Result<bool, PolygonError> {
        let points = polygon.points();
        polygon.check_range()?;
        self.noding.clear();
        if is_flat(points) {
            return Ok(false);
        }
        self.rings.read(polygon);
        // Where crossings are the rule, it pays to try much harder for a single pass.
        let expects_crossings = matches!(fill, Fill::Positive | Fill::Members);
        let budget = self.budget(points.len() * if expects_crossings { 8 } else { 1 });
        let Self { rings, broad_phase, general_position, .. } = self;
        let left = broad_phase.prepare(points, rings, budget);
        self.is_in_general_position = expects_crossings
            && broad_phase.marked.is_empty()
            && left
                .and_then(|left| general_position.find(points, rings, broad_phase, left))
                .is_ok();
        if !self.is_in_general_position {
            broad_phase.mark_edges(points, rings, left);
        }
        Ok(true)
    }

    /// Makes the paths, after [`Self::mark`].
    pub(crate) fn node(&mut self, polygon: &Polygon, fill: Fill) -> Result<(), PolygonError> {
        if self.is_in_general_position {
            self.general_position.assemble(&self.rings, &mut self.noding);
            return Ok(());
        }
        self.cut_marked(polygon, fill)?;
        let marked = &mut self.broad_phase.marked;
        marked.sort_unstable();
        self.noding.assemble(polygon.points(), &self.rings, marked, &mut self.set);
        if self.noding.is_scribble(polygon) {
            let bundles = core::mem::take(&mut self.set.bundles);
            (self.set, self.contacts, self.sweep, self.bent_edges) = Default::default();
            self.set.bundles = bundles;
        }
        Ok(())
    }

    /// Cuts the marked edges, round after round, until their segments meet only end to end.
    fn cut_marked(&mut self, polygon: &Polygon, fill: Fill) -> Result<(), PolygonError> {
        let mut allowance = Allowance::for_polygon(polygon, fill != Fill::Valid);
        let (mut taken, mut bent, mut settled) = (0, false, false);
        self.set.clear();
        while !self.broad_phase.marked.is_empty() {
            self.set.add_edges(polygon.points(), &self.rings, &self.broad_phase.marked[taken..]);
            taken = self.broad_phase.marked.len();
            self.merge(polygon, fill)?;
            if settled || !self.find_contacts(polygon, fill, &mut allowance)? {
                break;
            }
            let Self { set, contacts: Contacts { touches, crossings, .. }, bent_edges, .. } = self;
            bent_edges.clear();
            for &segments in crossings.iter() {
                bent_edges.extend(segments.map(|segment| set.segments[segment as usize].edge));
                rounding::resolve(set, segments, bent, touches);
            }
            set.cut(touches);
            // A cut at a touch is exact, and so makes no new contact.
            (bent, settled) = (true, crossings.is_empty());
            if !settled {
                self.broad_phase.mark_around(bent_edges);
            }
        }
        Ok(())
    }

    fn merge(&mut self, polygon: &Polygon, fill: Fill) -> Result<(), PolygonError> {
        self.set.weld();
        let overlap = self.set.merge(fill, &self.rings);
        if self.noding.fault.is_none() {
            let report = Reporter { polygon, rings: &self.rings };
            self.noding.fault = overlap.map(|segments| report.overlap(&self.set, segments));
        }
        self.refuse_fault(fill)
    }

    /// Returns whether there are any.
    fn find_contacts(
        &mut self,
        polygon: &Polygon,
        fill: Fill,
        allowance: &mut Allowance,
    ) -> Result<bool, PolygonError> {
        let budget = self.budget(self.set.segments.len());
        let Self { set, contacts, rings, .. } = self;
        // Boxes that told the broad phase nothing would tell a scan nothing.
        if self.broad_phase.gave_up || contacts.scan(set, *allowance, budget).is_err() {
            self.sweep.find(set, *allowance, contacts);
        }
        let report = Reporter { polygon, rings };
        self.noding.fault = self.noding.fault.or_else(|| contacts.fault(set, report));
        if contacts.exceed(*allowance)
            && fill != Fill::Valid
            && let Some(fault) = &mut self.noding.fault
        {
            fault.kind = PolygonErrorKind::TooManyCrossings;
            return Err(*fault);
        }
        self.refuse_fault(fill)?;
        allowance.deduct(&self.contacts);
        Ok(!self.contacts.crossings.is_empty() || !self.contacts.touches.is_empty())
    }

    fn refuse_fault(&self, fill: Fill) -> Result<(), PolygonError> {
        self.noding.fault.filter(|_| fill == Fill::Valid).map_or(Ok(()), Err)
    }

    fn budget(&self, edges: usize) -> Budget {
        #[cfg(test)]
        if self.sweep_only {
            return Budget(0);
        }
        Budget::of_sweep(edges)
    }
}

/// Whether all points lie on one line.
fn is_flat(points: &[Point]) -> bool {
    let mut others = points.iter().filter(|&&point| point != points[0]);
    others.next().is_none_or(|&second| others.all(|&point| turn(points[0], second, point) == 0.0))
}
