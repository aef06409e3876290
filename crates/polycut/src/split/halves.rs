//! From a cut to two polygons with `f64` vertices.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use polysect_dcel::{Point, SideId};

use super::part_mesh::{PartMesh, Source};
use super::rings::{self, Edge, Rings};
use super::slit_ring::{CandidateCut, RingPoint, SlitRing};

/// A part cut in two, not yet checked.
#[derive(Debug)]
pub(super) struct Halves {
    /// The right side of the cut, and the left.
    pub(super) sides: [Rings; 2],
    /// The new vertices on each of the part's edges that has some, in order along it.
    pub(super) insertions: BTreeMap<Edge, Vec<u32>>,
    pub(super) cost: f64,
}

/// Makes a cut, and adds the vertices that this takes to `points`.
pub(super) fn cut(
    part: &PartMesh,
    ring: &SlitRing,
    cut: &CandidateCut,
    points: &mut Vec<Point>,
) -> Halves {
    let mut draft = Draft { part, ring, points: part.mesh.points.clone(), ends: Vec::new() };
    let ends = [cut.from, cut.to].map(|point| draft.vertex_at(point));
    let first_bend = draft.points.len() as u32;
    draft.points.extend(cut.bends.iter().map(|&bend| ring.chart.global(bend).flushed()));
    let bends = first_bend..draft.points.len() as u32;

    let (vertices, [from, to]) = draft.vertices([cut.from.edge, cut.to.edge], ends);
    let arc = |from: usize, to: usize| {
        vertices
            .iter()
            .cycle()
            .skip(from)
            .take((to + vertices.len() - from) % vertices.len() + 1)
            .copied()
    };
    let right: Vec<u32> = arc(from, to).chain(bends.clone().rev()).collect();
    let left: Vec<u32> = arc(to, from).chain(bends).collect();
    let sides =
        [right, left].map(|side| rings::trace(&draft.points, rings::ring_edges(&side).collect()));
    draft.finish(sides, cut.cost, points)
}

/// The part's vertices and those of the cut, numbered as in the mesh.
struct Draft<'a> {
    part: &'a PartMesh,
    ring: &'a SlitRing<'a>,
    points: Vec<Point>,
    /// The new ends of the cut: the side that each lies on, and the vertex.
    ends: Vec<(SideId, u32)>,
}

impl Draft<'_> {
    fn vertex_at(&mut self, point: RingPoint) -> u32 {
        let (mesh, side) = (self.ring.mesh, self.ring.edges[point.edge]);
        let [a, b] = mesh.segment(side);
        let point = a.lerp(b, point.t).flushed();
        if point == a || point == b {
            return mesh.ends(side)[usize::from(point == b)];
        }
        let vertex = self.points.len() as u32;
        self.points.push(point);
        self.ends.push((side, vertex));
        vertex
    }

    /// The ring with the new ends in it, on both sides if on a slit, and where the cut meets it.
    fn vertices(&self, edges: [usize; 2], ends: [u32; 2]) -> (Vec<u32>, [usize; 2]) {
        let mesh = self.ring.mesh;
        let mut vertices = Vec::with_capacity(self.ring.len() + 4);
        let mut starts = [0; 2];
        for (edge, &side) in self.ring.edges.iter().enumerate() {
            let at = vertices.len();
            (0..2).filter(|&end| edges[end] == edge).for_each(|end| starts[end] = at);
            vertices.push(mesh.origin(side).0);
            let here = |&&(on, _): &&(SideId, u32)| on == side || mesh.across(side) == Some(on);
            vertices.extend(self.ends.iter().filter(here).map(|&(_, vertex)| vertex));
            sort_from(&self.points, mesh.origin(side).0, &mut vertices[at + 1..]);
        }
        let find = |end: usize| {
            let mut offsets = (starts[end]..).map(|at| at % vertices.len());
            offsets.find(|&at| vertices[at] == ends[end]).unwrap_or(starts[end])
        };
        let offsets = [find(0), find(1)];
        (vertices, offsets)
    }

    /// Drops the vertices that were only put on edges to be tried, and numbers the rest as the
    /// parts do.
    fn finish(self, mut sides: [Rings; 2], cost: f64, points: &mut Vec<Point>) -> Halves {
        let mut uses = alloc::vec![0_u8; self.points.len()];
        for (bit, side) in [1, 2].into_iter().zip(&sides) {
            side.iter().flatten().for_each(|&vertex| uses[vertex as usize] |= bit);
        }
        let mut insertions = BTreeMap::<Edge, Vec<u32>>::new();
        let number = |vertex: usize| {
            let host = match self.part.sources.get(vertex) {
                Some(&Source::Vertex(own)) => return Some(own),
                _ if uses[vertex] != 3 => return None,
                Some(&Source::Edge(edge)) => Some(edge),
                None => self.edge_under(vertex as u32),
            };
            let new = points.len() as u32;
            points.push(self.points[vertex]);
            host.into_iter().for_each(|host| insertions.entry(host).or_default().push(new));
            Some(new)
        };
        let numbers: Vec<Option<u32>> = (0..self.points.len()).map(number).collect();
        for ring in sides.iter_mut().flatten() {
            *ring = ring.iter().filter_map(|&vertex| numbers[vertex as usize]).collect();
        }
        insertions.iter_mut().for_each(|(edge, new)| sort_from(points, edge[0], new));
        Halves { sides, insertions, cost }
    }

    /// The edge of the part on which a new end lies, unless it lies on a slit.
    fn edge_under(&self, vertex: u32) -> Option<Edge> {
        let mesh = self.ring.mesh;
        let &(side, _) = self.ends.iter().find(|end| end.1 == vertex)?;
        mesh.across(side).is_none().then(|| self.part.host(mesh.ends(side)))
    }
}

fn sort_from(points: &[Point], start: u32, vertices: &mut [u32]) {
    let away = |&vertex: &u32| points[start as usize].distance(points[vertex as usize]).to_bits();
    vertices.sort_by_key(away);
}
