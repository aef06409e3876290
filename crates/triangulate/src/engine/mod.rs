//! The production engine.
//!
//! It takes the cheapest of three methods that can prove its own answer:
//!
//! 1. For triangles only, [`shortcuts`] for a single ring that is small or star-shaped.
//! 2. [`sweep`] over the rings' monotone [`chains`], which hands each [`cell`] to a builder. It
//!    checks, as it goes, that the chains keep apart, and gives up at the first contact that is not
//!    at a chain's end.
//! 3. The same sweep after `polysect-repair` has cut the rings at every contact.
//!
//! Rings may wind either way, repeat points, run straight through vertices and touch.

mod active;
pub(crate) mod cell;
mod chains;
mod junction;
mod nesting;
mod reflex;
mod search;
pub(crate) mod shortcuts;
mod state;
mod sweep;

use alloc::boxed::Box;
use alloc::vec::Vec;

use polysect_dcel::{EdgeRef, FillRule, Point, Polygon, PolygonError, PolygonErrorKind};
use polysect_predicates::are_surely_in_range;
use polysect_repair::Repairer;

pub(crate) use self::active::Cursor;
use self::cell::Builder;
pub(crate) use self::chains::{Axis, Node};
use self::shortcuts::Width;
use self::sweep::Sweep;

/// Chains touch or cross.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Contact;

#[derive(Clone, Debug, Default)]
pub(crate) struct Engine {
    width: Width,
    sweep: Sweep,
    /// It is large, and most polygons need none.
    repairer: Option<Box<Repairer>>,
    /// What the last repair added.
    pub(crate) new_vertices: Vec<Point>,
}

impl Engine {
    /// Gives the builder the cells of the polygon. The answer is the fault that was repaired.
    #[inline(never)]
    pub(crate) fn run(
        &mut self,
        polygon: &Polygon,
        rule: Option<FillRule>,
        axis: Axis,
        builder: &mut impl Builder,
    ) -> Result<Option<PolygonError>, PolygonError> {
        let points = polygon.points();
        let (is_in_range, has_spike) = self.width.vectorize(
            #[inline(always)]
            || (are_surely_in_range(points), has_spike(points)),
        );
        if !is_in_range || points.len() > Polygon::MAX_VERTICES {
            polygon.check_range()?;
        }
        // Snapping to a grid leaves many spikes, and many holes of two points. Those overlap
        // themselves, so there is no use in trying the sweep first.
        let overlaps = has_spike || polygon.rings().any(|ring| matches!(ring, [a, b] if a != b));
        self.new_vertices.clear();
        let is_apart = !polygon.is_region() && !overlaps && {
            self.sweep.load_rings(polygon, axis);
            self.sweep.run(builder).is_ok()
        };
        // The sweep fills by parity. The other rules agree with that only if the rings nest well.
        let is_done = is_apart
            && match rule {
                None | Some(FillRule::EvenOdd) => true,
                Some(FillRule::NonZero) => self.sweep.nesting().is_alternating(),
                Some(_) => self.sweep.nesting().is_sound(),
            };
        let fault = if is_done { None } else { self.run_noded(polygon, rule, axis, builder)? };
        // For these two, the noding has looked at how the rings nest.
        let is_checked = polygon.is_region() || rule == Some(FillRule::Subtract);
        if fault.is_some() || is_checked || self.sweep.nesting().is_sound() {
            return Ok(fault);
        }
        match self.repairer.get_or_insert_default().validate(polygon) {
            Err(fault) if rule.is_none() => Err(fault),
            verdict => Ok(verdict.err()),
        }
    }

    /// The nodes that the cells of the last run name.
    pub(crate) fn nodes(&self) -> &[Node] {
        self.sweep.nodes()
    }

    #[cold]
    fn run_noded(
        &mut self,
        polygon: &Polygon,
        rule: Option<FillRule>,
        axis: Axis,
        builder: &mut impl Builder,
    ) -> Result<Option<PolygonError>, PolygonError> {
        let noding = self.repairer.get_or_insert_default().node(polygon, rule)?;
        let fault = noding.fault().copied();
        self.new_vertices.extend_from_slice(noding.new_vertices());
        self.sweep.load_paths(polygon, noding, axis);
        let is_scribble = noding.is_scribble(polygon);
        if is_scribble {
            self.repairer = None;
        }
        let outcome = self.sweep.run(builder);
        if is_scribble {
            self.sweep.release();
        }
        // Noded paths have no contact. Were one left, an error is better than a wrong mesh.
        outcome.map(|()| fault).map_err(|position| {
            let unplaced = EdgeRef { ring: 0, edge: 0 };
            fault.unwrap_or(PolygonError::new(PolygonErrorKind::Crossing, unplaced, position))
        })
    }
}

/// Whether any point comes again two steps later. Across the end of a ring that is no spike, but
/// it is rare, and costs only time.
#[inline(always)]
fn has_spike(points: &[Point]) -> bool {
    let pairs = points.iter().zip(points.get(2..).unwrap_or(&[]));
    pairs.fold(false, |any, (a, b)| any | (a.x == b.x) & (a.y == b.y))
}
