//! Finds the lines of sight that a shortest path can follow: those tangent to the walls where it
//! bends.
//!
//! An expansion misses a line of sight that grazes walls on both sides. Such a line runs through
//! reflex vertices, so it is found in pieces.

use alloc::vec::Vec;

use polysect_dcel::SideId;
use polysect_predicates::turn;

use crate::Point;
use crate::expansion::{Expansion, Sighting, Visitor, Wedge};
use crate::scene::{Location, Sector, SectorMesh};

/// A straight line to a sector.
#[derive(Clone, Copy, Debug)]
pub(super) struct Leg {
    pub(super) to: u32,
    pub(super) length: f64,
}

/// Which of the vertices in sight are wanted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Ends {
    None,
    All,
    Reflex,
    /// Those round which a shortest path can go on.
    Tangent,
}

/// Finds legs by expansion.
#[derive(Clone, Debug, Default)]
pub(super) struct TangentFinder {
    expansion: Expansion,
    pub(super) found: Vec<Leg>,
}

impl TangentFinder {
    /// The lines of sight from the start or the goal of a path.
    pub(super) fn around(
        &mut self,
        mesh: &SectorMesh,
        origin: Point,
        location: Location,
        ends: Ends,
    ) -> &[Leg] {
        self.found.clear();
        let mut collector = Collector { mesh, origin, ends, found: &mut self.found };
        mesh.expand(&mut self.expansion, origin, location, &mut collector);
        &self.found
    }

    /// The lines of sight along which a shortest path can leave a sector. `lit` is told each
    /// half-edge through which they enter a triangle, or leave the first, with the wedge.
    pub(super) fn leaving(
        &mut self,
        mesh: &SectorMesh,
        sector: u32,
        ends: Ends,
        lit: impl FnMut(SideId, &Wedge),
    ) -> &[Leg] {
        self.found.clear();
        let bend = mesh.sector(sector);
        if bend.is_reflex {
            let collector = Collector { mesh, origin: bend.point, ends, found: &mut self.found };
            let mut visitor = AlongTangents { bend, is_all_tangent: false, collector, lit };
            mesh.expand(&mut self.expansion, bend.point, Location::sector(sector), &mut visitor);
        }
        &self.found
    }
}

struct Collector<'a> {
    mesh: &'a SectorMesh,
    origin: Point,
    ends: Ends,
    found: &'a mut Vec<Leg>,
}

impl Visitor for Collector<'_> {
    #[inline(always)]
    fn vertex(&mut self, seen: Sighting) {
        let is_wanted = match self.ends {
            Ends::None => false,
            Ends::All => true,
            _ if !self.mesh.is_reflex(seen.id) => false,
            Ends::Reflex => true,
            Ends::Tangent => self.mesh.sector(seen.id).is_tangent_from(self.origin),
        };
        if is_wanted {
            self.found.push(Leg { to: seen.id, length: self.origin.distance(seen.point) });
        }
    }
}

/// Keeps an expansion from a reflex sector to the directions that are tangent there. The others
/// form one convex cone, so a wedge that has both rays in it lies wholly in it.
struct AlongTangents<'a, F> {
    bend: &'a Sector,
    /// Whether the wedge that sight started out in has only tangent directions.
    is_all_tangent: bool,
    collector: Collector<'a>,
    lit: F,
}

impl<F: FnMut(SideId, &Wedge)> AlongTangents<'_, F> {
    #[inline(always)]
    fn is_tangent(&self, ray: Sighting) -> bool {
        self.is_all_tangent || self.bend.is_tangent_from(ray.point)
    }

    #[inline(always)]
    fn light(&mut self, side: SideId, wedge: &Wedge) -> bool {
        let is_lit = self.is_tangent(wedge.right) || self.is_tangent(wedge.left);
        if is_lit {
            (self.lit)(side, wedge);
        }
        is_lit
    }
}

impl<F: FnMut(SideId, &Wedge)> Visitor for AlongTangents<'_, F> {
    fn start(&mut self, side: SideId, _: bool, wedge: &Wedge) {
        // The walls' extensions bound the cone: the wedge ends before one, or starts after the other.
        let Sector { point, before, after, .. } = *self.bend;
        self.is_all_tangent = [wedge.right, wedge.left]
            .map(|ray| [before, after].map(|end| turn(end, ray.point, point)))
            .as_flattened()
            .iter()
            .fold([true; 2], |[left, right], &side| [left && side >= 0.0, right && side <= 0.0])
            .contains(&true);
        self.light(side, wedge);
    }

    #[inline(always)]
    fn enter(&mut self, wedge: &Wedge) -> bool {
        self.light(SideId(wedge.exit), wedge)
    }

    #[inline(always)]
    fn vertex(&mut self, seen: Sighting) {
        if self.is_tangent(seen) {
            self.collector.vertex(seen);
        }
    }
}
