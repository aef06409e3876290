//! Paths in a mesh whose triangles form a tree, where the funnel algorithm needs no search.

use alloc::vec::Vec;

use polysect_dcel::{FaceId, SideId};
use polysect_predicates::on_segment;
use polysect_triangulate::Funnel;

use super::parts::Parts;
use crate::Point;
use crate::scene::{Admitted, SectorMesh};

#[derive(Clone, Debug, Default)]
pub(super) struct Sleeve {
    funnel: Funnel,
    /// The half-edges that the path crosses.
    edges: Vec<SideId>,
}

impl Sleeve {
    /// The bends of the shortest path between two points of one tree, last to first.
    pub(super) fn bends(
        &mut self,
        mesh: &SectorMesh,
        parts: &Parts,
        start: Admitted,
        goal: Admitted,
    ) -> impl Iterator<Item = Point> {
        let triangle = |end: Admitted| mesh.triangles_at(end.location).next().unwrap_or(FaceId(0));
        parts.sleeve(mesh, triangle(start), triangle(goal), &mut self.edges);
        let ends = |&edge: &SideId| [mesh.line(edge).from, mesh.line(edge).to];
        let holds = |[from, to]: [Point; 2], end: Admitted| on_segment(from, to, end.point);
        while self.edges.pop_if(|edge| holds(ends(edge), goal)).is_some() {}
        let behind = self.edges.iter().take_while(|edge| holds(ends(edge), start)).count();
        let portals = self.edges[behind..].iter().map(ends);
        let path = self.funnel.shortest_path(start.point, portals, goal.point);
        path[1..path.len() - 1].iter().rev().map(|bend| bend.0)
    }

    /// Reports the distance to each sector.
    pub(super) fn distances(
        &mut self,
        mesh: &SectorMesh,
        start: Admitted,
        mut record: impl FnMut(u32, f64),
    ) {
        for facing in mesh.facing(start.location) {
            let ends = mesh.end_sectors(facing.side).map(|sector| {
                record(sector, start.point.distance(mesh.sector(sector).point));
                mesh.sector(sector).point
            });
            self.funnel.distances(
                start.point,
                (mesh.exit(facing.side), ends),
                mesh.triangles().len(),
                |exit| mesh.entry(exit).ok().map(|entry| (entry.apex, [entry.right, entry.left])),
                |exit, way| {
                    mesh.entry(exit).iter().for_each(|entry| record(entry.apex_sector, way))
                },
            );
        }
    }
}
