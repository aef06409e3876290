//! Whether two points see each other: a straight walk through the triangles.

use polysect_dcel::SideId;
use polysect_predicates::turn;

use super::{Location, SectorMesh};
use crate::Point;

/// How a stretch of the walk ends.
enum Halt {
    Target,
    Wall,
    /// The line runs through the vertex of this sector.
    Vertex(u32),
}

impl SectorMesh {
    /// Whether the segment from `from`, which lies at `location`, to `target` stays inside.
    pub(crate) fn reaches(&self, mut from: Point, mut location: Location, target: Point) -> bool {
        while from != target {
            match self.walk(from, location, target) {
                Halt::Target => break,
                Halt::Wall => return false,
                // The vertex lies on the segment, so the rest is a query of its own, confined to
                // the sector in which the walk arrived.
                Halt::Vertex(sector) => {
                    (from, location) = (self.sector(sector).point, Location::sector(sector));
                }
            }
        }
        true
    }

    fn walk(&self, from: Point, location: Location, target: Point) -> Halt {
        for facing in self.facing(location) {
            let edge = self.line(facing.side);
            let sides = [edge.from, edge.to].map(|end| turn(target, end, from));
            if sides[0] > 0.0 || sides[1] < 0.0 {
                continue;
            }
            if turn(edge.from, edge.to, target) >= 0.0 {
                return Halt::Target;
            }
            return match sides.iter().position(|&side| side == 0.0) {
                Some(end) => Halt::Vertex(self.end_sectors(facing.side)[end]),
                None => self.cross_triangles(from, facing.side, target),
            };
        }
        Halt::Wall
    }

    /// Follows a segment that crosses `edge` between its ends.
    fn cross_triangles(&self, from: Point, edge: SideId, target: Point) -> Halt {
        let (mut exit, mut crossed) = (self.exit(edge), self.line(edge));
        while let Ok(entry) = self.entry(exit) {
            let side = turn(target, entry.apex, from);
            if side > 0.0 {
                (exit, crossed.to) = (entry.right, entry.apex);
            } else {
                (exit, crossed.from) = (entry.left, entry.apex);
            }
            if turn(crossed.from, crossed.to, target) >= 0.0 {
                return Halt::Target;
            }
            if side == 0.0 {
                return Halt::Vertex(entry.apex_sector);
            }
        }
        Halt::Wall
    }
}
