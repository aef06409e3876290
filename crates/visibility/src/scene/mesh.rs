//! The triangle mesh with its coordinates, and the sectors round its vertices.

use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::{FaceId, SideId, TriangleMesh};
use polysect_predicates::{Line, turn};

use crate::{Point, Triangles};

/// The direction from which angles are counted.
pub(crate) const EAST: Line = Line::along(Point::new(1.0, 0.0));

/// The triangles round a vertex from one wall to the next.
///
/// Where walls touch, a vertex has several sectors, and no step leads from one to another: that
/// is why nothing squeezes through. A wall has the number of the sector that it leaves.
///
/// ```text
///     \#####/
///      \###/
///    0   v   1     two obstacles touch at v, which has two sectors
///      /###\
///     /#####\
/// ```
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sector {
    pub(crate) point: Point,
    /// The far ends of the walls that arrive and leave; `point` for a vertex on no wall.
    pub(crate) before: Point,
    pub(crate) after: Point,
    pub(crate) vertex: u32,
    /// The most clockwise half-edge out of the vertex: the wall, if there is one.
    pub(crate) first_side: SideId,
    /// The sector at the end of `first_side`.
    pub(crate) next: u32,
    /// Whether it is wider than a half turn, so that a shortest path can bend here.
    pub(crate) is_reflex: bool,
}

impl Sector {
    pub(crate) fn wall(&self) -> Line {
        Line::new(self.point, self.after)
    }

    /// Whether the line from `other` to the vertex leaves both walls on one side.
    #[inline]
    pub(crate) fn is_tangent_from(&self, other: Point) -> bool {
        let [before, after] = [self.before, self.after].map(|end| turn(other, end, self.point));
        // Both have degree 2, so the product neither overflows nor underflows.
        before * after >= 0.0
    }
}

/// All that is needed on entering a triangle through one of its half-edges, in half a cache line.
///
/// It repeats what the [`TriangleMesh`] knows. Without it, a region on a game map takes two fifths
/// more instructions.
///
/// ```text
///            apex
///           /    \
///   left   /      \   right
///         +--------+
///             ^ the way in
/// ```
#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
pub(crate) struct Entry {
    pub(crate) apex: Point,
    pub(crate) apex_sector: u32,
    /// The ways out, as [`SectorMesh::exit`] numbers them.
    pub(crate) right: u32,
    pub(crate) left: u32,
}

/// Where a point lies in the mesh.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Location {
    Triangle(FaceId),
    /// Between the ends of this half-edge.
    Edge(SideId),
    /// At a vertex, with the sectors `start..end` open to it.
    Vertex {
        start: u32,
        end: u32,
    },
}

impl Location {
    pub(crate) fn sector(sector: u32) -> Self {
        Self::Vertex { start: sector, end: sector + 1 }
    }

    pub(crate) fn is_touching_point(self) -> bool {
        matches!(self, Self::Vertex { start, end } if end - start > 1)
    }
}

/// A half-edge that has a point strictly on its left, in a triangle that holds the point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Facing {
    pub(crate) side: SideId,
    /// Whether a wall through the point, and not another such edge, comes just before it.
    pub(crate) follows_wall: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct SectorMesh {
    pub(crate) vertices: Vec<Point>,
    pub(crate) topology: TriangleMesh,
    /// By vertex, then counter-clockwise.
    pub(crate) sectors: Vec<Sector>,
    /// The sectors' points and [`Sector::is_reflex`] again, packed for loops that need no more.
    pub(crate) points: Vec<Point>,
    are_reflex: Vec<bool>,
    /// The sector in which each half-edge starts.
    start_sectors: Vec<u32>,
    entries: Vec<Entry>,
}

impl SectorMesh {
    pub(crate) fn new(vertices: Vec<Point>, triangles: Triangles) -> Self {
        let topology = TriangleMesh::new(triangles);
        let (start_sectors, sectors, entries) = (vec![0; topology.twins().len()], vec![], vec![]);
        let (points, are_reflex) = Default::default();
        let mut mesh =
            Self { vertices, topology, sectors, points, are_reflex, start_sectors, entries };
        let first_sides = mesh.first_sides();
        for (sector, &first) in (0..).zip(&first_sides) {
            mesh.topology.fan(first).for_each(|side| mesh.start_sectors[side.index()] = sector);
        }
        mesh.sectors = first_sides.iter().map(|&side| mesh.new_sector(side)).collect();
        (mesh.points, mesh.are_reflex) =
            mesh.sectors.iter().map(|s| (s.point, s.is_reflex)).unzip();
        mesh.entries = mesh.topology.sides().map(|side| mesh.new_entry(side)).collect();
        mesh
    }

    /// One half-edge for each sector, in the sectors' order.
    fn first_sides(&self) -> Vec<SideId> {
        let origin = |side| self.topology.origin(side).index();
        let mut firsts: Vec<SideId> = self.topology.boundary().collect();
        let mut has_sector = vec![false; self.vertices.len()];
        firsts.iter().for_each(|&side| has_sector[origin(side)] = true);
        let is_new = |&side: &SideId| !core::mem::replace(&mut has_sector[origin(side)], true);
        firsts.extend(self.topology.sides().filter(is_new));
        firsts.sort_unstable_by(|&a, &b| {
            origin(a).cmp(&origin(b)).then_with(|| EAST.angle_cmp(self.line(a), self.line(b)))
        });
        firsts
    }

    fn new_sector(&self, first_side: SideId) -> Sector {
        let Line { from: point, to } = self.line(first_side);
        let (before, after) = if self.topology.is_boundary(first_side) {
            let last_side = self.topology.fan(first_side).last().unwrap_or(first_side);
            (self.line(last_side.previous()).from, to)
        } else {
            (point, point)
        };
        let (vertex, next) = (self.topology.origin(first_side).0, self.end_sectors(first_side)[1]);
        let is_reflex = turn(before, point, after) < 0.0;
        Sector { point, before, after, vertex, first_side, next, is_reflex }
    }

    fn new_entry(&self, side: SideId) -> Entry {
        let (right, left) = (side.next(), side.previous());
        Entry {
            apex: self.line(left).from,
            apex_sector: self.start_sectors[left.index()],
            right: self.exit(right),
            left: self.exit(left),
        }
    }

    pub(crate) fn triangles(&self) -> &Triangles {
        self.topology.triangles()
    }

    #[inline]
    pub(crate) fn line(&self, side: SideId) -> Line {
        let [from, to] = self.topology.ends(side).map(|vertex| self.vertices[vertex as usize]);
        Line::new(from, to)
    }

    /// The sectors at the start and the end of a half-edge.
    #[inline]
    pub(crate) fn end_sectors(&self, side: SideId) -> [u32; 2] {
        [side, side.next()].map(|side| self.start_sectors[side.index()])
    }

    #[inline]
    pub(crate) fn sector(&self, sector: u32) -> &Sector {
        &self.sectors[sector as usize]
    }

    #[inline]
    pub(crate) fn is_reflex(&self, sector: u32) -> bool {
        self.are_reflex[sector as usize]
    }

    /// What lies beyond a half-edge: its twin, or a wall, numbered after all half-edges.
    #[inline]
    pub(crate) fn exit(&self, side: SideId) -> u32 {
        let wall = || self.start_sectors.len() as u32 + self.start_sectors[side.index()];
        self.topology.across(side).map_or_else(wall, |twin| twin.0)
    }

    /// The triangle behind an exit, or else the wall.
    #[inline]
    pub(crate) fn entry(&self, exit: u32) -> Result<&Entry, u32> {
        self.entries.get(exit as usize).ok_or_else(|| exit - self.entries.len() as u32)
    }

    /// Where a point lies in a triangle that holds it.
    pub(crate) fn location(&self, triangle: FaceId, point: Point) -> Location {
        let sides = SideId::of(triangle);
        if let Some(&side) = sides.iter().find(|&&side| self.line(side).from == point) {
            let sector = self.start_sectors[side.index()];
            let (earlier, later) = self.sectors.split_at(sector as usize);
            let is_here = |other: &&Sector| other.vertex == later[0].vertex;
            return Location::Vertex {
                start: sector - earlier.iter().rev().take_while(is_here).count() as u32,
                end: sector + later.iter().take_while(is_here).count() as u32,
            };
        }
        let holds_point = |&side: &SideId| self.line(side).side(point).is_eq();
        sides.into_iter().find(holds_point).map_or(Location::Triangle(triangle), Location::Edge)
    }

    /// A triangle that holds the location, for each direction from which it can be reached.
    pub(crate) fn triangles_at(&self, location: Location) -> impl Iterator<Item = FaceId> {
        let (triangle, sectors) = match location {
            Location::Triangle(triangle) => (Some(triangle), 0..0),
            Location::Edge(side) => (Some(side.face()), 0..0),
            Location::Vertex { start, end } => (None, start..end),
        };
        triangle.into_iter().chain(sectors.map(|sector| self.sector(sector).first_side.face()))
    }

    /// The half-edges through which a point looks out of its triangles, counter-clockwise.
    pub(crate) fn facing(&self, location: Location) -> impl Iterator<Item = Facing> {
        let (sides, count, sectors) = match location {
            Location::Triangle(triangle) => {
                let [a, b, c] = SideId::of(triangle);
                ([a, b, c, a], 3, 0..0)
            }
            Location::Edge(side) => match self.topology.across(side) {
                None => ([side.next(), side.previous(), side, side], 2, 0..0),
                Some(twin) => {
                    ([side.next(), side.previous(), twin.next(), twin.previous()], 4, 0..0)
                }
            },
            Location::Vertex { start, end } => ([SideId(0); 4], 0, start..end),
        };
        let around =
            (0..count).map(move |k| Facing { side: sides[k], follows_wall: count == 2 && k == 0 });
        let spokes = sectors.flat_map(|sector| self.topology.fan(self.sector(sector).first_side));
        around.chain(spokes.map(|spoke| Facing {
            side: spoke.next(),
            follows_wall: self.topology.is_boundary(spoke),
        }))
    }
}
