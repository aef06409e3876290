//! A part that is to be cut, triangulated finely enough to offer good cuts.

use alloc::vec::Vec;

use polysect_dcel::{Point, Polygon, SideId};

use super::delaunay::Delaunay;
use super::rings::{self, Edge, Rings};

/// Where a vertex of the mesh comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Source {
    /// It is this vertex of the part.
    Vertex(u32),
    /// It was put on this edge of the part. Only if a cut uses it does it stay.
    Edge(Edge),
}

#[derive(Debug)]
pub(super) struct PartMesh {
    pub(super) mesh: Delaunay,
    pub(super) sources: Vec<Source>,
}

impl PartMesh {
    /// The part's own vertices, triangulated.
    pub(super) fn plain(points: &[Point], rings: &Rings, scale: Point) -> Option<Self> {
        Self::with_marks(points, rings, scale, |_, _| {})
    }

    /// The same with more vertices on long edges, where cuts can start: at even steps and, for the
    /// slits to holes, straight across from other vertices. `None` if rounding them does harm.
    pub(super) fn refined(points: &[Point], rings: &Rings, scale: Point) -> Option<Self> {
        let perimeter = rings::perimeter(points, rings);
        // Six steps across a square part, and no more than 256 around a thin one.
        let step = (libm::sqrt(rings::area(points, rings)) / 6.0).max(perimeter / 256.0);
        let feet =
            if rings.len() > 1 { Self::plain(points, rings, scale)?.feet() } else { Vec::new() };
        Self::with_marks(points, rings, scale, |edge, marks| {
            let length = points[edge[0] as usize].distance(points[edge[1] as usize]);
            let foot = feet.binary_search_by_key(&edge, |foot| foot.0).ok().map(|at| feet[at].1);
            let steps = (length / step) as u32 + 1;
            let is_clear = |t: &f64| foot.is_none_or(|foot| (t - foot).abs() * length > step / 4.0);
            marks
                .extend((1..steps).map(|mark| f64::from(mark) / f64::from(steps)).filter(is_clear));
            marks.extend(foot);
            marks.sort_unstable_by(f64::total_cmp);
        })
    }

    /// `mark` lists the fractions of an edge at which it gets more vertices.
    fn with_marks(
        points: &[Point],
        rings: &Rings,
        scale: Point,
        mut mark: impl FnMut(Edge, &mut Vec<f64>),
    ) -> Option<Self> {
        let mut polygon = Polygon::new();
        let (mut sources, mut ring_points, mut marks) = (Vec::new(), Vec::new(), Vec::new());
        for ring in rings {
            for edge in rings::ring_edges(ring) {
                let [a, b] = edge.map(|vertex| points[vertex as usize]);
                mark(edge, &mut marks);
                sources.push(Source::Vertex(edge[0]));
                sources.extend(marks.iter().map(|_| Source::Edge(edge)));
                ring_points.push(a);
                ring_points.extend(marks.drain(..).map(|t| a.lerp(b, t).flushed()));
            }
            polygon.push_ring(ring_points.drain(..));
        }
        let part = Self { mesh: Delaunay::stretched(&polygon, scale)?, sources };
        part.follows(&polygon).then_some(part)
    }

    /// Whether the boundary edges of the mesh are just those that were meant: no new vertex has
    /// come to lie on another vertex or edge.
    fn follows(&self, polygon: &Polygon) -> bool {
        let mut used = alloc::vec![false; self.sources.len()];
        self.mesh.boundary().for_each(|outer| used[self.mesh.origin(outer).index()] = true);
        let has_marks = self.sources.iter().any(|source| matches!(source, Source::Edge(_)));
        let is_distinct = || {
            let mut order: Vec<_> =
                polygon.points().iter().map(|p| p.sweep_key()).zip(0..).collect();
            order.sort_unstable();
            order.windows(2).all(|pair: &[(u128, usize)]| {
                pair[0].0 != pair[1].0 || self.sources[pair[0].1] == self.sources[pair[1].1]
            })
        };
        self.mesh.boundary().count() == self.sources.len()
            && self.mesh.triangles().new_vertices().is_empty()
            && (!has_marks || used.iter().all(|&used| used) || is_distinct())
    }

    /// For each edge, in order, where the perpendicular from the vertex opposite lands on it.
    fn feet(&self) -> Vec<(Edge, f64)> {
        let mesh = &self.mesh;
        let foot_on = |outer: SideId| {
            let ([a, b], apex) = (mesh.segment(outer), mesh.segment(outer.previous())[0]);
            let t = apex.share_along(a, b);
            let is_apart = t.min(1.0 - t) * a.distance(b) > 0.1 * apex.distance(a.lerp(b, t));
            is_apart.then(|| (self.host(mesh.ends(outer)), t))
        };
        let mut feet: Vec<_> = mesh.boundary().filter_map(foot_on).collect();
        feet.sort_unstable_by_key(|&(edge, _)| edge);
        feet
    }

    /// The edge of the part that a boundary edge of the mesh lies on.
    pub(super) fn host(&self, ends: Edge) -> Edge {
        match ends.map(|vertex| self.sources[vertex as usize]) {
            [Source::Edge(edge), _] | [_, Source::Edge(edge)] => edge,
            [Source::Vertex(from), Source::Vertex(to)] => [from, to],
        }
    }
}
