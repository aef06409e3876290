//! The result.

use alloc::vec::Vec;

use polysect_dcel::BoxTree;
use polysect_predicates::Line;

use crate::cavity::{NONE, Triangulation};
use crate::segments::Segments;
use crate::{EdgeRef, Point, Polygon, PolygonError, Triangles};

/// An edge of the mesh on the polygon's boundary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct BoundaryEdge {
    /// Its vertices, with the mesh on the left.
    pub ends: [u32; 2],
    /// The edge of the input that it is a part of.
    pub source: EdgeRef,
}

/// An edge inside the mesh that follows an inner line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct LineEdge {
    /// Its vertices.
    pub ends: [u32; 2],
    /// The first of [`RefineOptions::lines`](crate::RefineOptions::lines) that it is a part of.
    pub line: usize,
}

/// A refined mesh. Its new vertices come after the polygon's own.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Refined {
    /// The triangles, and the new vertices.
    pub triangles: Triangles,
    /// Every edge on the boundary, in no particular order.
    pub boundary: Vec<BoundaryEdge>,
    /// Every inner edge that follows an inner line.
    pub lines: Vec<LineEdge>,
    /// How many triangles fall short of the least angle. The shortest edge of each spans a corner
    /// of under 60° between two edges or inner lines of the input.
    pub thin_count: usize,
    /// Each vertex of the input that was left out, and the neighbour that stands for it. The two
    /// agree to 13 digits. This is done only where there is no mesh otherwise.
    pub merged: Vec<[u32; 2]>,
}

impl Refined {
    /// A fault of the input, if it had to be repaired.
    pub fn repaired(&self) -> Option<&PolygonError> {
        self.triangles.repaired()
    }

    /// The polygon that was meshed: the input, with each [merged](Self::merged) vertex moved.
    pub fn polygon(&self, input: &Polygon) -> Polygon {
        let mut points = input.points().to_vec();
        for &[vertex, kept] in &self.merged {
            if let Some((point, &place)) =
                points.get_mut(vertex as usize).zip(input.points().get(kept as usize))
            {
                *point = place;
            }
        }
        let mut points = points.into_iter();
        input.map_points(|point| points.next().unwrap_or(point))
    }

    /// Takes the triangles out of a finished triangulation. `sources` is memory to work in.
    pub(crate) fn collect(
        &mut self,
        polygon: &Polygon,
        all: &mut Triangulation,
        segments: &Segments,
        sources: &mut Vec<EdgeRef>,
    ) {
        find_sources(polygon, all, segments, sources);
        let mesh = &all.mesh;
        self.boundary.clear();
        self.boundary.extend(
            mesh.boundary()
                .map(|side| mesh.ends(side))
                .map(|ends| BoundaryEdge { ends, source: sources[segments.of(ends) as usize] }),
        );
        self.lines.clear();
        for (side, &line) in mesh.sides().zip(&all.lines).filter(|&(_, &line)| line != NONE) {
            let ends = mesh.ends(side);
            self.lines.extend(ends.is_sorted().then_some(LineEdge { ends, line: line as usize }));
        }
        self.triangles = all.mesh.take_triangles();
        self.triangles.raw_new_vertices().clear();
        self.triangles.raw_new_vertices().extend_from_slice(&all.points[polygon.points().len()..]);
    }
}

impl<'a> IntoIterator for &'a Refined {
    type Item = [u32; 3];
    type IntoIter = <&'a Triangles as IntoIterator>::IntoIter;

    fn into_iter(self) -> Self::IntoIter {
        (&self.triangles).into_iter()
    }
}

/// The input edge of each segment. Most are one as they stand. The rest, which end at a touch, a
/// crossing or a repeated point, get the edge that is nearest to both their ends.
fn find_sources(
    polygon: &Polygon,
    all: &Triangulation,
    segments: &Segments,
    sources: &mut Vec<EdgeRef>,
) {
    let edge = |vertex: usize| {
        let source = polygon.edge_from(vertex);
        let ring = polygon.ring(source.ring);
        (source, Line::new(ring[source.edge], *ring.get(source.edge + 1).unwrap_or(&ring[0])))
    };
    let (count, mut tree) = (polygon.points().len(), None);
    sources.clear();
    sources.extend(segments.ends.iter().map(|&[from, to]| {
        let [a, b]: [Point; 2] = [from, to].map(|vertex| all.point(vertex));
        let own = [(from, b), (to, a)].into_iter().filter(|&(start, _)| (start as usize) < count);
        let mut own = own.map(|(start, end)| (edge(start as usize), end));
        if let Some(((source, _), _)) = own.find(|&((_, line), end)| line.to == end) {
            return source;
        }
        let tree =
            tree.get_or_insert_with(|| BoxTree::new((0..count).map(|at| edge(at).1.bounds())));
        let distance = |at: usize| {
            let line = edge(at).1;
            let [near_a, near_b] = [a, b].map(|end| line.nearest(end).distance(end));
            if line.from == line.to { f64::INFINITY } else { near_a.max(near_b) }
        };
        edge(tree.nearest(a, distance).map_or(0, |(at, _)| at)).0
    }));
}
