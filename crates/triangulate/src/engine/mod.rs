//! The production triangulator.
//!
//! It takes the cheapest of three methods that can prove its own answer:
//!
//! 1. [`shortcuts`] for a single ring that is small or star-shaped.
//! 2. [`sweep`] over the rings' monotone [`chains`]. It checks, as it goes, that the chains keep
//!    apart, and gives up at the first contact that is not at a chain's end.
//! 3. The same sweep after `polysect-repair` has cut the rings at every contact.
//!
//! Rings may wind either way, repeat points, run straight through vertices and touch.

mod active;
mod chains;
mod junction;
mod nesting;
mod reflex;
mod shortcuts;
mod state;
mod sweep;

use polysect_dcel::{EdgeRef, FillRule, Point, Polygon, PolygonError, PolygonErrorKind, Triangles};
use polysect_repair::Repairer;

use self::shortcuts::Shortcuts;
use self::sweep::Sweep;

/// Chains touch or cross at or before this point of the sweep.
#[derive(Clone, Copy, Debug)]
struct Contact(Point);

#[derive(Clone, Debug, Default)]
pub(crate) struct Engine {
    shortcuts: Shortcuts,
    sweep: Sweep,
    repairer: Repairer,
}

impl Engine {
    /// Replaces `triangles` with those of the polygon.
    #[inline]
    pub(crate) fn triangulate(
        &mut self,
        polygon: &Polygon,
        repair: Option<FillRule>,
        triangles: &mut Triangles,
    ) -> Result<(), PolygonError> {
        triangles.clear();
        polygon.check_range()?;
        if polygon.ring_count() == 1
            && self.shortcuts.triangulate(polygon.points(), triangles.as_mut_vec())
        {
            return Ok(());
        }
        self.sweep_rings(polygon, repair, triangles)
    }

    #[inline(never)]
    fn sweep_rings(
        &mut self,
        polygon: &Polygon,
        repair: Option<FillRule>,
        triangles: &mut Triangles,
    ) -> Result<(), PolygonError> {
        let apart = !polygon.rings().any(is_needle) && {
            self.sweep.load_rings(polygon);
            self.sweep.run(triangles.as_mut_vec()).is_ok()
        };
        // The sweep fills by parity, which is the non-zero rule only if holes wind against the shell.
        if !apart || (repair == Some(FillRule::NonZero) && !self.sweep.nesting().is_alternating()) {
            self.sweep_noded(polygon, repair, triangles)?;
        }
        if triangles.repaired().is_none() && !self.sweep.nesting().is_sound() {
            match self.repairer.validate(polygon) {
                Err(fault) if repair.is_none() => return Err(fault),
                verdict => triangles.set_repaired(verdict.err()),
            }
        }
        Ok(())
    }

    #[cold]
    fn sweep_noded(
        &mut self,
        polygon: &Polygon,
        repair: Option<FillRule>,
        triangles: &mut Triangles,
    ) -> Result<(), PolygonError> {
        let noding = self.repairer.node(polygon, repair)?;
        triangles.new_vertices_mut().extend_from_slice(noding.new_vertices());
        triangles.set_repaired(noding.fault().copied());
        self.sweep.load_paths(polygon, noding);
        // Noded paths have no contact. Were one left, an error is better than a wrong mesh.
        self.sweep.run(triangles.as_mut_vec()).map_err(|Contact(position)| {
            let unplaced = EdgeRef { ring: 0, edge: 0 };
            let fault = PolygonError::new(PolygonErrorKind::Crossing, unplaced, position);
            noding.fault().copied().unwrap_or(fault)
        })
    }
}

/// A ring of two points overlaps itself, so there is no use in trying the sweep first. Snapping to
/// a grid leaves many such holes.
fn is_needle(ring: &[Point]) -> bool {
    match ring {
        [a, b] => a != b,
        [a, b, c] => a == c && a != b,
        _ => false,
    }
}
