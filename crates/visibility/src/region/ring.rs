//! The ring of a region that only walls limit, written as the expansion meets them.

use polysect_dcel::SideId;
use polysect_predicates::Line;

use super::{Corner, Ray, Region};
use crate::Point;
use crate::expansion::{Sighting, Visitor, Wedge};
use crate::scene::SectorMesh;

pub(super) struct Ring<'a> {
    mesh: &'a SectorMesh,
    region: &'a mut Region,
    first_wall: Option<u32>,
    last_wall: Option<u32>,
}

impl<'a> Ring<'a> {
    pub(super) fn new(mesh: &'a SectorMesh, region: &'a mut Region) -> Self {
        Self { mesh, region, first_wall: None, last_wall: None }
    }

    /// Joins the last stretch of wall to the first, if they are one.
    pub(super) fn finish(self) {
        if self.first_wall == self.last_wall && self.region.corners.first() != Some(&Corner::Origin)
        {
            self.region.pop();
            self.region.corners.remove(0);
            self.region.points.remove(0);
        }
    }
}

/// The vertices at the start and the end of a wall.
#[inline]
pub(super) fn wall_vertices(mesh: &SectorMesh, wall: u32) -> [u32; 2] {
    let start = mesh.sector(wall);
    [start.vertex, mesh.sector(start.next).vertex]
}

/// Where the ray through `seen` meets a wall, of which `end` is the end on that side.
#[inline(always)]
fn corner(
    mesh: &SectorMesh,
    origin: Point,
    seen: Sighting,
    wall: u32,
    end: u32,
) -> (Corner, Point) {
    let vertex = mesh.sector(seen.id).vertex;
    if seen.id == end {
        return (Corner::Vertex(vertex), seen.point);
    }
    let point = mesh.sector(wall).wall().hit(origin, Line::new(origin, seen.point));
    (Corner::Hit { ray: Ray::Through(vertex), wall: wall_vertices(mesh, wall) }, point)
}

impl Visitor for Ring<'_> {
    fn start(&mut self, _: SideId, follows_wall: bool, _: &Wedge) {
        if follows_wall {
            self.region.push((Corner::Origin, self.region.origin));
            self.last_wall = None;
        }
    }

    #[inline]
    fn wall(&mut self, wedge: &Wedge, wall: u32) {
        let (mesh, origin) = (self.mesh, self.region.origin);
        if self.last_wall == Some(wall) {
            // A vertex on no wall split the sight, but casts no shadow.
            self.region.pop();
        } else if wedge.right.id == wall {
            self.region.push(corner(mesh, origin, wedge.right, wall, wall));
        } else {
            self.region.append(corner(mesh, origin, wedge.right, wall, wall));
        }
        // Only the vertex that starts a wall can repeat the corner before it.
        self.region.append(corner(mesh, origin, wedge.left, wall, mesh.sector(wall).next));
        self.first_wall.get_or_insert(wall);
        self.last_wall = Some(wall);
    }
}
