//! The engine: node the rings, keep the paths that bound the filled region, and join those.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use polysect_dcel::{FillRule, Polygon, PolygonError, PolygonErrorKind};

use crate::boundary::{Boundary, Buffers};
use crate::members::{Members, Overlaps, Paths};
use crate::noder::{Fill, Noder};
use crate::noding::{Noding, Path};
use crate::outline::Outline;
use crate::winding::Windings;

/// Takes one polygon after another, and keeps its memory: once warm, [`Self::node`] and
/// [`Self::validate`] allocate nothing, unless there are over 100,000 crossings.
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
    noder: Noder,
    /// How the latest paths were filled.
    fill: Fill,
    windings: Windings,
    members: Members,
    buffers: Buffers,
    scratch: Vec<u32>,
    /// Checks one member of a region by itself.
    checker: Option<Box<(Repairer, Polygon)>>,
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
        if polygon.is_region() {
            polygon.check_range()?;
            self.members.load(&[polygon]);
            self.members.suspect_all();
            return self.member_fault(polygon, None).map_or(Ok(()), Err);
        }
        if self.node(polygon, None)?.only_ring().is_some() {
            return Ok(());
        }
        self.boundary(polygon).1.map_or(Ok(()), Err)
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
        self.node(polygon, rule)?;
        let outline = self.join_paths(polygon);
        outline.repaired.filter(|_| rule.is_none()).map_or(Ok(outline), Err)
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
        let fill = match rule {
            _ if polygon.is_region() => Fill::Members,
            None => Fill::Valid,
            Some(FillRule::NonZero) => Fill::Winding,
            Some(FillRule::Subtract) => Fill::Members,
            Some(_) => Fill::EvenOdd,
        };
        if fill == Fill::Members {
            self.node_members(polygon, &[polygon], rule, |inside, _| inside)?;
        } else if self.mark(polygon, fill)? {
            self.noder.node(polygon, fill)?;
            if fill == Fill::Winding
                && let Some(path) = self.fill_by_winding(polygon, |winding| winding != 0)
            {
                let Noder { noding, rings, .. } = &mut self.noder;
                let filled = || path.error(PolygonErrorKind::FilledHole, polygon, rings, noding);
                noding.fault = noding.fault.or_else(|| Some(filled()));
            }
            self.drop_erased_paths(polygon);
        }
        Ok(&self.noder.noding)
    }

    /// [`overlaps`](crate::overlaps), with this engine's memory.
    ///
    /// # Errors
    /// A coordinate out of range, or too many crossings.
    pub fn overlaps(
        &mut self,
        polygon: &Polygon,
        rule: FillRule,
    ) -> Result<Overlaps, PolygonError> {
        self.members.load(&[polygon]);
        if polygon.ring_count() > 1 && self.mark(polygon, Fill::Members)? {
            self.fill_members(polygon, rule, |inside, _| inside)?;
        }
        Ok(self.members.overlaps)
    }

    /// For `polysect-overlay`: the faces that `combine` takes, told whether they lie in each
    /// operand. `joined` has the rings of the first and then those of the second.
    #[doc(hidden)]
    pub fn combine(
        &mut self,
        joined: &Polygon,
        operands: [&Polygon; 2],
        rule: Option<FillRule>,
        combine: fn(bool, bool) -> bool,
    ) -> Result<Outline, PolygonError> {
        self.node_members(joined, &operands, rule, combine)?;
        Ok(self.join_paths(joined))
    }

    /// For `polysect-overlay`: the faces whose winding number is positive.
    #[doc(hidden)]
    pub fn positive(&mut self, curves: &Polygon) -> Result<Outline, PolygonError> {
        if self.mark(curves, Fill::Positive)? {
            self.noder.node(curves, Fill::Positive)?;
            self.fill_by_winding(curves, |winding| winding > 0);
            self.drop_erased_paths(curves);
        }
        let vertices = [curves.points(), self.noder.noding.new_vertices()].concat();
        let Self { noder: Noder { rings, noding, .. }, windings, buffers, .. } = self;
        let parts =
            Boundary::new(curves, rings, noding, &windings.starts, buffers).parts(&vertices);
        Ok(Outline::from_parts(vertices, parts, None))
    }

    fn mark(&mut self, polygon: &Polygon, fill: Fill) -> Result<bool, PolygonError> {
        self.fill = fill;
        self.windings.starts.clear();
        self.noder.mark(polygon, fill)
    }

    /// Nodes all members together. Only those that look invalid there are checked by themselves.
    fn node_members(
        &mut self,
        joined: &Polygon,
        operands: &[&Polygon],
        rule: Option<FillRule>,
        combine: fn(bool, bool) -> bool,
    ) -> Result<(), PolygonError> {
        if !self.mark(joined, Fill::Members)? {
            return Ok(());
        }
        self.members.load(operands);
        match &self.noder.broad_phase {
            broad_phase if broad_phase.gave_up => self.members.suspect_all(),
            broad_phase => self.members.suspect_contacts(&broad_phase.ring_pairs),
        }
        let refuse = |fault: Option<PolygonError>| fault.filter(|_| rule.is_none());
        let fault = self.member_fault(joined, rule);
        refuse(fault).map_or(Ok(()), Err)?;
        self.fill_members(joined, rule.unwrap_or_default(), combine)?;
        self.drop_erased_paths(joined);
        self.noder.noding.fault = fault.or_else(|| self.member_fault(joined, rule));
        refuse(self.noder.noding.fault).map_or(Ok(()), Err)
    }

    fn fill_members(
        &mut self,
        joined: &Polygon,
        rule: FillRule,
        combine: fn(bool, bool) -> bool,
    ) -> Result<(), PolygonError> {
        self.noder.node(joined, Fill::Members)?;
        let (points, Noder { noding, set, .. }) = (joined.points(), &mut self.noder);
        self.windings.sweep(points, noding);
        let paths = Paths { points, noding, bundles: &set.bundles };
        self.members.fill(&mut self.windings.starts, paths, rule, combine);
        self.windings.erase_inner_paths(noding);
        Ok(())
    }

    /// The first fault in a suspect member.
    fn member_fault(&mut self, joined: &Polygon, rule: Option<FillRule>) -> Option<PolygonError> {
        self.members.take_suspects().find_map(|rings: Range<usize>| {
            let (checker, member) = &mut **self.checker.get_or_insert_default();
            member.clear();
            rings.clone().for_each(|ring| member.push_ring(joined.ring(ring)));
            let mut fault = checker.validate(member).err().or_else(|| {
                let rule = rule.filter(|&rule| rule == FillRule::NonZero)?;
                checker.node(member, Some(rule)).ok()?.fault
            })?;
            fault.edge.ring += rings.start;
            fault.other.iter_mut().for_each(|other| other.ring += rings.start);
            Some(fault)
        })
    }

    /// Returns the first path that bounds nothing.
    fn fill_by_winding(&mut self, polygon: &Polygon, is_filled: fn(i32) -> bool) -> Option<Path> {
        self.windings.sweep(polygon.points(), &self.noder.noding);
        for start in &mut self.windings.starts {
            start.east.winding = i32::from(is_filled(start.east.winding));
        }
        self.windings.erase_inner_paths(&mut self.noder.noding)
    }

    fn drop_erased_paths(&mut self, polygon: &Polygon) {
        let noding = &mut self.noder.noding;
        noding.erase_covered_points(&mut self.scratch);
        if noding.paths.iter().any(|path| path.range.is_empty()) {
            self.windings.forget_erased_paths(noding);
            noding.paths.retain(|path| !path.range.is_empty());
            noding.drop_unused_vertices(polygon.points().len() as u32, &mut self.scratch);
        }
    }

    fn join_paths(&mut self, polygon: &Polygon) -> Outline {
        let vertices = [polygon.points(), self.noder.noding.new_vertices()].concat();
        if let Some(ring) = self.noder.noding.only_ring() {
            return Outline::of_ring(vertices, ring);
        }
        let (boundary, repaired) = self.boundary(polygon);
        let (parts, steiner_points) = (boundary.parts(&vertices), boundary.steiner_points());
        Outline { vertices, parts, steiner_points, repaired }
    }

    /// What surrounds the latest paths, and the polygon's first fault of any kind.
    fn boundary<'a>(&'a mut self, polygon: &'a Polygon) -> (Boundary<'a>, Option<PolygonError>) {
        let Self { noder: Noder { rings, noding, .. }, windings, buffers, scratch, .. } = self;
        // Parity needed no sweep so far.
        if matches!(self.fill, Fill::Valid | Fill::EvenOdd) {
            windings.sweep(polygon.points(), noding);
        }
        let boundary = Boundary::new(polygon, rings, noding, &windings.starts, buffers);
        let fault = match noding.fault {
            None if self.fill != Fill::Members => boundary.nesting_fault(scratch),
            fault => fault,
        };
        (boundary, fault)
    }
}

#[cfg(test)]
mod tests;
