//! The triangulation, laid out for walking through it.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use polysect_dcel::NO_TWIN;
use polysect_predicates::turn;

use crate::vector::Vector;
use crate::{Point, Triangles};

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
    pub(crate) first_edge: u32,
    /// The sector at the end of `first_edge`.
    pub(crate) next: u32,
    /// Whether it is wider than a half turn, so that a shortest path can bend here.
    pub(crate) is_reflex: bool,
}

impl Sector {
    pub(crate) fn wall(&self) -> Vector {
        Vector::new(self.point, self.after)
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
    /// The ways out, as [`Mesh::exit`] numbers them.
    pub(crate) right: u32,
    pub(crate) left: u32,
}

/// Where a point lies in the mesh.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Location {
    Triangle(u32),
    /// Between the ends of this half-edge.
    Edge(u32),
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
    pub(crate) edge: u32,
    /// Whether a wall through the point, and not another such edge, comes just before it.
    pub(crate) follows_wall: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Mesh {
    pub(crate) vertices: Vec<Point>,
    pub(crate) triangles: Triangles,
    pub(crate) twins: Vec<u32>,
    /// By vertex, then counter-clockwise.
    pub(crate) sectors: Vec<Sector>,
    /// The sector in which each half-edge starts.
    start_sectors: Vec<u32>,
    entries: Vec<Entry>,
}

fn next(edge: u32) -> u32 {
    if edge % 3 == 2 { edge - 2 } else { edge + 1 }
}

fn previous(edge: u32) -> u32 {
    next(next(edge))
}

impl Mesh {
    pub(crate) fn new(vertices: Vec<Point>, triangles: Triangles) -> Self {
        let twins = triangles.adjacency();
        let (sectors, start_sectors, entries) = Default::default();
        let mut mesh = Self { vertices, triangles, twins, sectors, start_sectors, entries };
        let first_edges = mesh.first_edges();
        mesh.start_sectors = mesh.number_sectors(&first_edges);
        mesh.sectors = first_edges.iter().map(|&edge| mesh.new_sector(edge)).collect();
        mesh.entries = (0..mesh.twins.len() as u32).map(|edge| mesh.new_entry(edge)).collect();
        mesh
    }

    /// One half-edge for each sector, in the sectors' order.
    fn first_edges(&self) -> Vec<u32> {
        let edges = 0..self.twins.len() as u32;
        let mut firsts: Vec<u32> = edges.clone().filter(|&edge| self.is_wall(edge)).collect();
        let mut has_sector = vec![false; self.vertices.len()];
        for edge in firsts.iter().copied() {
            has_sector[self.start_vertex(edge) as usize] = true;
        }
        firsts.extend(edges.filter(|&edge| {
            !core::mem::replace(&mut has_sector[self.start_vertex(edge) as usize], true)
        }));
        firsts.sort_unstable_by(|&a, &b| {
            let by_angle = || Vector::EAST.angle_cmp(self.edge(a), self.edge(b));
            self.start_vertex(a).cmp(&self.start_vertex(b)).then_with(by_angle)
        });
        firsts
    }

    fn number_sectors(&self, first_edges: &[u32]) -> Vec<u32> {
        let mut sectors = vec![0; self.twins.len()];
        for (sector, &first) in (0..).zip(first_edges) {
            self.fan(first).for_each(|edge| sectors[edge as usize] = sector);
        }
        sectors
    }

    fn new_sector(&self, first_edge: u32) -> Sector {
        let Vector { from: point, to } = self.edge(first_edge);
        let (before, after) = if self.is_wall(first_edge) {
            let last_edge = self.fan(first_edge).last().unwrap_or(first_edge);
            (self.edge(previous(last_edge)).from, to)
        } else {
            (point, point)
        };
        let (vertex, next) = (self.start_vertex(first_edge), self.end_sectors(first_edge)[1]);
        let is_reflex = turn(before, point, after) < 0.0;
        Sector { point, before, after, vertex, first_edge, next, is_reflex }
    }

    fn new_entry(&self, edge: u32) -> Entry {
        let (right, left) = (next(edge), previous(edge));
        Entry {
            apex: self.edge(left).from,
            apex_sector: self.start_sectors[left as usize],
            right: self.exit(right),
            left: self.exit(left),
        }
    }

    /// The half-edges out of a vertex, counter-clockwise from `first` to the next wall.
    fn fan(&self, first: u32) -> impl Iterator<Item = u32> {
        successors(Some(first), move |&edge| {
            Some(self.twins[previous(edge) as usize])
                .filter(|&twin| twin != NO_TWIN && twin != first)
        })
    }

    fn start_vertex(&self, edge: u32) -> u32 {
        self.triangles.indices()[edge as usize]
    }

    pub(crate) fn is_wall(&self, edge: u32) -> bool {
        self.twins[edge as usize] == NO_TWIN
    }

    #[inline]
    pub(crate) fn edge(&self, edge: u32) -> Vector {
        let start = |edge| self.vertices[self.start_vertex(edge) as usize];
        Vector::new(start(edge), start(next(edge)))
    }

    /// The sectors at the start and the end of a half-edge.
    #[inline]
    pub(crate) fn end_sectors(&self, edge: u32) -> [u32; 2] {
        [edge, next(edge)].map(|edge| self.start_sectors[edge as usize])
    }

    #[inline]
    pub(crate) fn sector(&self, sector: u32) -> &Sector {
        &self.sectors[sector as usize]
    }

    /// What lies beyond a half-edge: its twin, or a wall, numbered after all half-edges.
    #[inline]
    pub(crate) fn exit(&self, edge: u32) -> u32 {
        match self.twins[edge as usize] {
            NO_TWIN => self.twins.len() as u32 + self.start_sectors[edge as usize],
            twin => twin,
        }
    }

    /// The entry behind an exit, or else the wall.
    #[inline]
    pub(crate) fn entry(&self, exit: u32) -> Result<&Entry, u32> {
        self.entries.get(exit as usize).ok_or_else(|| exit - self.entries.len() as u32)
    }

    /// The vertex where a half-edge starts, with all its sectors.
    pub(crate) fn location_of_start(&self, edge: u32) -> Location {
        let (sector, vertex) = (self.start_sectors[edge as usize], self.start_vertex(edge));
        let (earlier, later) = self.sectors.split_at(sector as usize);
        let is_here = |other: &&Sector| other.vertex == vertex;
        Location::Vertex {
            start: sector - earlier.iter().rev().take_while(is_here).count() as u32,
            end: sector + later.iter().take_while(is_here).count() as u32,
        }
    }

    /// A triangle that holds the place, for each side from which it can be reached.
    pub(crate) fn triangles_at(&self, location: Location) -> impl Iterator<Item = u32> {
        let (triangle, sectors) = match location {
            Location::Triangle(triangle) => (Some(triangle), 0..0),
            Location::Edge(edge) => (Some(edge / 3), 0..0),
            Location::Vertex { start, end } => (None, start..end),
        };
        triangle.into_iter().chain(sectors.map(|sector| self.sector(sector).first_edge / 3))
    }

    /// The edges through which a point at `location` looks out of its triangles, counter-clockwise.
    pub(crate) fn facing(&self, location: Location) -> impl Iterator<Item = Facing> {
        let (edges, count, sectors) = match location {
            Location::Triangle(triangle) => ([0, 1, 2, 0].map(|k| 3 * triangle + k), 3, 0..0),
            Location::Edge(edge) => match self.twins[edge as usize] {
                NO_TWIN => ([next(edge), previous(edge), 0, 0], 2, 0..0),
                twin => ([next(edge), previous(edge), next(twin), previous(twin)], 4, 0..0),
            },
            Location::Vertex { start, end } => ([0; 4], 0, start..end),
        };
        let around =
            (0..count).map(move |k| Facing { edge: edges[k], follows_wall: count == 2 && k == 0 });
        let fans = sectors
            .flat_map(|sector| self.fan(self.sector(sector).first_edge))
            .map(|spoke| Facing { edge: next(spoke), follows_wall: self.is_wall(spoke) });
        around.chain(fans)
    }
}
