//! Runs the triangular expansion on a scene's mesh. A [`Sighting`]'s number is its sector.

use polysect_dcel::SideId;
use polysect_triangulate::expansion::Guide;
pub(crate) use polysect_triangulate::expansion::{Expansion, Sighting, Wedge};

use crate::Point;
use crate::scene::{Location, SectorMesh};

/// Is told what an expansion finds. Walls come in counter-clockwise order.
pub(crate) trait Visitor {
    /// Sight starts out through this half-edge.
    fn start(&mut self, _side: SideId, _follows_wall: bool, _wedge: &Wedge) {}

    /// Whether to follow sight into the triangle that has the half-edge `wedge.exit`.
    fn enter(&mut self, _wedge: &Wedge) -> bool {
        true
    }

    /// A vertex is seen. One that lies on the ray between two wedges may be seen by both.
    fn vertex(&mut self, _seen: Sighting) {}

    /// Sight ends on this wall.
    fn wall(&mut self, _wedge: &Wedge, _wall: u32) {}
}

impl SectorMesh {
    /// Looks all round from `origin`, which lies `at` a location.
    #[inline]
    pub(crate) fn expand(
        &self,
        expansion: &mut Expansion,
        origin: Point,
        at: Location,
        visitor: &mut impl Visitor,
    ) {
        for facing in self.facing(at) {
            let sighting = |id| Sighting { point: self.sector(id).point, id };
            let [right, left] = self.end_sectors(facing.side).map(sighting);
            let wedge = Wedge { right, left, exit: self.exit(facing.side) };
            visitor.start(facing.side, facing.follows_wall, &wedge);
            if facing.follows_wall {
                visitor.vertex(right);
            }
            visitor.vertex(left);
            expansion.spread(origin, wedge, &mut InMesh(self, visitor));
        }
    }
}

struct InMesh<'a, V>(&'a SectorMesh, &'a mut V);

impl<V: Visitor> Guide for InMesh<'_, V> {
    #[inline(always)]
    fn beyond(&mut self, wedge: &Wedge) -> Option<(Sighting, [u32; 2])> {
        match self.0.entry(wedge.exit) {
            Ok(entry) if self.1.enter(wedge) => {
                let apex = Sighting { point: entry.apex, id: entry.apex_sector };
                return Some((apex, [entry.right, entry.left]));
            }
            Ok(_) => {}
            Err(wall) => self.1.wall(wedge, wall),
        }
        None
    }

    #[inline(always)]
    fn see(&mut self, corner: Sighting, _: bool) {
        self.1.vertex(corner);
    }
}
