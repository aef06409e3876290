//! The engine: mark the edges that meet others, node those, assemble paths, apply the rule.

use alloc::vec::Vec;

use polysect_dcel::{FillRule, Point, Polygon, PolygonError, PolygonErrorKind};
use polysect_predicates::turn;

use crate::bentley_ottmann::BentleyOttmann;
use crate::boundary::{Boundary, Buffers};
use crate::broad_phase::BroadPhase;
use crate::budget::Budget;
use crate::contacts::{Allowance, Contacts};
use crate::fault::Reporter;
use crate::noding::Noding;
use crate::outline::Outline;
use crate::rings::Rings;
use crate::rounding;
use crate::segment_set::SegmentSet;
use crate::winding::Windings;

/// Takes one polygon after another, and keeps its memory: once warm, [`Self::node`] and
/// [`Self::validate`] allocate nothing.
///
/// ```
/// use polysect_repair::{FillRule, Point, Polygon, Repairer};
///
/// let bow_tie = Polygon::from_ring([[0, 0], [2, 2], [2, 0], [0, 2]]);
/// let mut repairer = Repairer::new();
/// let noding = repairer.node(&bow_tie, Some(FillRule::EvenOdd))?;
/// assert_eq!(noding.new_vertices(), [Point::new(1.0, 1.0)]);
/// let paths: Vec<&[u32]> = noding.paths().map(|(_ring, indices)| indices).collect();
/// assert_eq!(paths, [&[0, 4][..], &[4, 1, 2, 4], &[4, 3, 0]]);
/// # Ok::<(), polysect_repair::PolygonError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Repairer {
    rings: Rings,
    noding: Noding,
    windings: Windings,
    buffers: Buffers,
    broad_phase: BroadPhase,
    set: SegmentSet,
    contacts: Contacts,
    sweep: BentleyOttmann,
    scratch: Vec<u32>,
    /// Lets tests take the paths that only hard input takes.
    #[cfg(test)]
    sweep_only: bool,
}

impl Repairer {
    /// An engine that holds no memory yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// [`validate`](crate::validate), with this engine's memory.
    ///
    /// # Errors
    /// The first fault found.
    pub fn validate(&mut self, polygon: &Polygon) -> Result<(), PolygonError> {
        if self.node(polygon, None)?.only_ring().is_some() {
            return Ok(());
        }
        self.survey(polygon).1.map_or(Ok(()), Err)
    }

    /// [`outline`](crate::outline), with this engine's memory.
    ///
    /// # Errors
    /// A coordinate out of range, or too many crossings. Without a rule, any fault.
    pub fn outline(
        &mut self,
        polygon: &Polygon,
        rule: Option<FillRule>,
    ) -> Result<Outline, PolygonError> {
        let noding = self.node(polygon, rule)?;
        let vertices = [polygon.points(), noding.new_vertices()].concat();
        if let Some(ring) = noding.only_ring() {
            return Ok(Outline::of_ring(vertices, ring));
        }
        let (boundary, fault) = self.survey(polygon);
        match fault {
            Some(fault) if rule.is_none() => Err(fault),
            repaired => {
                let (parts, steiner_points) =
                    (boundary.parts(&vertices), boundary.steiner_points());
                Ok(Outline { vertices, parts, steiner_points, repaired })
            }
        }
    }

    /// The boundary of the region that `rule` fills, cut wherever edges meet.
    ///
    /// Input vertices never move. Each crossing becomes a vertex at the nearest point that floats
    /// can hold, and the edges bent by that are cut again until none cross. A polygon whose points
    /// all lie on one line has no paths.
    ///
    /// For n vertices and k contacts, a round of cutting takes O((n + k) log n) at worst; on real
    /// data the whole takes about O(n).
    ///
    /// # Errors
    /// A coordinate out of range, or more than [`MAX_CROSSINGS`](crate::MAX_CROSSINGS) crossings.
    /// Without a rule, also the first crossing, overlap or spike.
    pub fn node(
        &mut self,
        polygon: &Polygon,
        rule: Option<FillRule>,
    ) -> Result<&Noding, PolygonError> {
        let points = polygon.points();
        polygon.check_range()?;
        self.noding.clear();
        if is_flat(points) {
            return Ok(&self.noding);
        }
        self.rings.read(polygon);
        self.broad_phase.mark_edges(points, &self.rings, self.budget(points.len()));
        self.node_marked(polygon, rule)?;
        self.broad_phase.marked.sort_unstable();
        self.noding.assemble(points, &self.rings, &self.broad_phase.marked, &mut self.set);
        if rule == Some(FillRule::NonZero) {
            self.drop_inner_paths(polygon);
        }
        self.noding.drop_covered_points(&mut self.scratch);
        Ok(&self.noding)
    }

    /// Cuts the marked edges, round after round, until their segments meet only end to end.
    fn node_marked(
        &mut self,
        polygon: &Polygon,
        rule: Option<FillRule>,
    ) -> Result<(), PolygonError> {
        let mut allowance = Allowance::for_polygon(polygon, rule);
        let (mut taken, mut bent, mut settled) = (0, false, false);
        self.set.clear();
        while !self.broad_phase.marked.is_empty() {
            self.set.add_edges(polygon.points(), &self.rings, &self.broad_phase.marked[taken..]);
            taken = self.broad_phase.marked.len();
            self.merge(polygon, rule)?;
            if settled || !self.find_contacts(polygon, rule, &mut allowance)? {
                break;
            }
            let Self { set, contacts: Contacts { touches, crossings, .. }, scratch, .. } = self;
            scratch.clear();
            for &segments in crossings.iter() {
                scratch.extend(segments.map(|segment| set.segments[segment as usize].edge));
                rounding::resolve(set, segments, bent, touches);
            }
            set.cut(touches);
            // A cut at a touch is exact, and so makes no new contact.
            (bent, settled) = (true, crossings.is_empty());
            if !settled {
                self.broad_phase.mark_around(scratch);
            }
        }
        Ok(())
    }

    fn merge(&mut self, polygon: &Polygon, rule: Option<FillRule>) -> Result<(), PolygonError> {
        self.set.weld();
        let overlap = match rule {
            Some(FillRule::NonZero) => self.set.merge(|weight| weight != 0),
            _ => self.set.merge(|weight| weight % 2 != 0),
        };
        if self.noding.fault.is_none() {
            let report = Reporter { polygon, rings: &self.rings };
            self.noding.fault = overlap.map(|segments| report.overlap(&self.set, segments));
        }
        self.refuse_unless(rule.is_some())
    }

    /// Returns whether there are any.
    fn find_contacts(
        &mut self,
        polygon: &Polygon,
        rule: Option<FillRule>,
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
            && let (Some(_), Some(fault)) = (rule, &mut self.noding.fault)
        {
            fault.kind = PolygonErrorKind::TooManyCrossings;
            return Err(*fault);
        }
        self.refuse_unless(rule.is_some())?;
        allowance.deduct(&self.contacts);
        Ok(!self.contacts.crossings.is_empty() || !self.contacts.touches.is_empty())
    }

    /// Keeps the paths that have winding number zero on one side.
    fn drop_inner_paths(&mut self, polygon: &Polygon) {
        let inner = &mut self.scratch;
        inner.clear();
        inner.resize(self.noding.paths.len(), 0);
        for start in self.windings.survey(polygon.points(), &self.noding) {
            let (west, east) = (start.west.winding, start.east.winding);
            inner[start.path as usize] = u32::from(west != east && west != 0 && east != 0);
        }
        let Some(first) = inner.iter().position(|&inner| inner == 1) else { return };
        let (noding, kind) = (&mut self.noding, PolygonErrorKind::FilledHole);
        if noding.fault.is_none() {
            noding.fault = Some(noding.paths[first].error(kind, polygon, &self.rings, noding));
        }
        let mut inner = inner.iter();
        noding.paths.retain(|_| inner.next() == Some(&0));
        noding.drop_unused_vertices(polygon.points().len() as u32, &mut self.scratch);
    }

    /// What surrounds the latest paths, and the polygon's first fault of any kind.
    fn survey<'a>(&'a mut self, polygon: &'a Polygon) -> (Boundary<'a>, Option<PolygonError>) {
        // Whatever the rule was, each path that it left lies between filled and empty.
        self.noding.paths.iter_mut().for_each(|path| path.weight = 1);
        let starts = self.windings.survey(polygon.points(), &self.noding);
        let boundary = Boundary::new(polygon, &self.rings, &self.noding, starts, &mut self.buffers);
        let fault = self.noding.fault.or_else(|| boundary.nesting_fault(&mut self.scratch));
        (boundary, fault)
    }

    fn refuse_unless(&self, repairing: bool) -> Result<(), PolygonError> {
        self.noding.fault.filter(|_| !repairing).map_or(Ok(()), Err)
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

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use polysect_shapes::{grid_rings, to_wkt};

    use super::*;

    #[test]
    fn the_sweep_agrees_with_the_shortcuts() {
        let mut quick = Repairer::new();
        let mut sweep = Repairer { sweep_only: true, ..Repairer::new() };
        for seed in 0..6000 {
            let polygon = grid_rings([2, 3, 4, 6, 12, 64][seed as usize % 6], seed);
            for rule in [None, Some(FillRule::EvenOdd), Some(FillRule::NonZero)] {
                let [quick, sweep] = [&mut quick, &mut sweep].map(|engine| {
                    let noding = engine.node(&polygon, rule).ok()?;
                    let paths: Vec<_> = noding.paths().collect();
                    Some((paths, noding.new_vertices(), noding.fault().is_some()))
                });
                assert_eq!(quick, sweep, "{rule:?} {}", to_wkt(&polygon));
            }
        }
    }
}
