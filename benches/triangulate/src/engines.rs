//! Each library, set up as its documentation advises.
//!
//! Peers get their input ready-made in their own types, off the clock. Ours starts from the flat
//! coordinates that earcut takes, so building our `Polygon` is on the clock, as are validation and
//! repair.

use std::{
    hint::black_box,
    panic::{self, AssertUnwindSafe, catch_unwind},
};

use clap::ValueEnum;
use i_triangle::{
    float::{triangulation::Triangulation, triangulator::Triangulator as ITriangulator},
    i_overlay::core::fill_rule::FillRule,
    int::validation::Validation,
};
use lyon_tessellation::{
    BuffersBuilder, FillOptions, FillTessellator, VertexBuffers, geometry_builder::Positions, math,
    path::Path,
};
use polysect_bench::Polygon;
use polysect_triangulate::{TriangulateOptions, Triangulator};
use spade::{ConstrainedDelaunayTriangulation, HasPosition, Point2, Triangulation as _};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
#[value(rename_all = "snake_case")]
pub(crate) enum Library {
    #[value(skip)]
    Polysect,
    Earcut,
    ITriangle,
    Lyon,
    Spade,
}

impl Library {
    pub(crate) fn name(self) -> &'static str {
        ["polysect", "earcut", "i_triangle", "lyon", "spade"][self as usize]
    }

    /// The others round the vertices, to a grid or to `f32`, and return those.
    pub(crate) fn returns_input_indices(self) -> bool {
        !matches!(self, Self::ITriangle | Self::Lyon)
    }

    pub(crate) fn prepare(self, polygons: &[Polygon]) -> Box<dyn Prepared> {
        match self {
            Self::Polysect => Box::new(Batch::<Ours>::new(polygons)),
            Self::Earcut => Box::new(Batch::<Earcut>::new(polygons)),
            Self::ITriangle => Box::new(Batch::<ITriangle>::new(polygons)),
            Self::Lyon => Box::new(Batch::<Lyon>::new(polygons)),
            Self::Spade => Box::new(Batch::<Spade>::new(polygons)),
        }
    }
}

/// A peer that panics on a polygon has merely failed on it.
pub(crate) fn hush_peers() {
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if !info.location().is_some_and(|place| place.file().contains("registry")) {
            report(info);
        }
    }));
}

/// A library with its inputs.
pub(crate) trait Prepared {
    fn run_all(&mut self);

    /// The index buffer for one polygon, empty if the library gave up.
    fn indices(&mut self, polygon: usize) -> Vec<u32>;
}

trait Engine {
    type Input;

    fn new() -> Self;
    fn convert(polygon: &Polygon) -> Self::Input;
    fn triangulate(&mut self, input: &Self::Input) -> &[u32];
}

struct Batch<E: Engine> {
    engine: E,
    inputs: Vec<E::Input>,
}

impl<E: Engine> Batch<E> {
    fn new(polygons: &[Polygon]) -> Self {
        Self { engine: E::new(), inputs: polygons.iter().map(E::convert).collect() }
    }

    fn run<T: Default>(&mut self, polygon: usize, take: impl Fn(&[u32]) -> T) -> T {
        let run = AssertUnwindSafe(|| take(self.engine.triangulate(&self.inputs[polygon])));
        catch_unwind(run).unwrap_or_else(|_| {
            self.engine = E::new();
            T::default()
        })
    }
}

impl<E: Engine> Prepared for Batch<E> {
    fn run_all(&mut self) {
        for polygon in 0..self.inputs.len() {
            self.run(polygon, |indices| black_box(indices).len());
        }
    }

    fn indices(&mut self, polygon: usize) -> Vec<u32> {
        self.run(polygon, <[u32]>::to_vec)
    }
}

/// All points, and the index at which each hole starts.
pub(crate) type Flat = (Vec<[f64; 2]>, Vec<u32>);

pub(crate) fn flatten(polygon: &Polygon) -> Flat {
    let points = polygon.points().iter().map(|point| [point.x, point.y]);
    (points.collect(), polygon.ring_ranges().skip(1).map(|ring| ring.start as u32).collect())
}

/// The rings of flat coordinates.
#[inline]
pub(crate) fn rings((points, holes): &Flat) -> impl Iterator<Item = &[[f64; 2]]> {
    let start = |ring: usize| ring.checked_sub(1).map_or(0, |hole| holes[hole] as usize);
    let end = |ring: usize| holes.get(ring).map_or(points.len(), |&end| end as usize);
    (0..holes.len() + 1).map(move |ring| &points[start(ring)..end(ring)])
}

struct Ours(Triangulator, Polygon, TriangulateOptions);

impl Engine for Ours {
    type Input = Flat;

    fn new() -> Self {
        Self(Triangulator::new(), Polygon::new(), crate::repairing())
    }

    fn convert(polygon: &Polygon) -> Flat {
        flatten(polygon)
    }

    fn triangulate(&mut self, (points, holes): &Flat) -> &[u32] {
        let Self(engine, polygon, options) = self;
        polygon.clear();
        let mut start = 0;
        for &end in holes {
            polygon.push_ring(points[start..end as usize].iter().copied());
            start = end as usize;
        }
        polygon.push_ring(points[start..].iter().copied());
        engine.triangulate(polygon, options).map_or(&[], |triangles| triangles.indices())
    }
}

struct Earcut(earcut::Earcut<f64>, Vec<u32>);

impl Engine for Earcut {
    type Input = Flat;

    fn new() -> Self {
        Self(earcut::Earcut::new(), Vec::new())
    }

    fn convert(polygon: &Polygon) -> Flat {
        flatten(polygon)
    }

    fn triangulate(&mut self, (points, holes): &Flat) -> &[u32] {
        self.0.earcut_slice(points, holes, &mut self.1);
        &self.1
    }
}

/// The checked call: the unchecked one is only for input known to be valid and rightly wound.
struct ITriangle(ITriangulator<u32>, Triangulation<[f64; 2], u32>);

impl Engine for ITriangle {
    type Input = Vec<Vec<[f64; 2]>>;

    fn new() -> Self {
        let validation = Validation::with_fill_rule(FillRule::EvenOdd);
        let mut triangulator = ITriangulator::new(64, validation, Default::default());
        triangulator.earcut(true);
        Self(triangulator, Triangulation::with_capacity(64))
    }

    fn convert(polygon: &Polygon) -> Self::Input {
        polygon.rings().map(|ring| ring.iter().map(|point| [point.x, point.y]).collect()).collect()
    }

    fn triangulate(&mut self, rings: &Self::Input) -> &[u32] {
        self.0.triangulate_into(rings, &mut self.1);
        &self.1.indices
    }
}

struct Lyon(FillTessellator, VertexBuffers<math::Point, u32>);

impl Engine for Lyon {
    type Input = Path;

    fn new() -> Self {
        Self(FillTessellator::new(), VertexBuffers::new())
    }

    fn convert(polygon: &Polygon) -> Path {
        let mut path = Path::builder();
        for ring in polygon.rings() {
            let points: Vec<_> = ring.iter().map(|p| math::point(p.x as f32, p.y as f32)).collect();
            path.add_polygon(lyon_tessellation::path::Polygon { points: &points, closed: true });
        }
        path.build()
    }

    fn triangulate(&mut self, path: &Path) -> &[u32] {
        self.1.clear();
        let mut output = BuffersBuilder::new(&mut self.1, Positions);
        match self.0.tessellate_path(path, &FillOptions::even_odd(), &mut output) {
            Ok(()) => &self.1.indices,
            Err(_) => &[],
        }
    }
}

#[derive(Clone, Copy)]
struct Vertex(Point2<f64>, u32);

impl HasPosition for Vertex {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.0
    }
}

/// Bulk loading, then a flood from outside that changes sides at each constraint.
#[derive(Default)]
struct Spade {
    is_seen: Vec<bool>,
    pending: Vec<(spade::handles::FixedDirectedEdgeHandle, bool)>,
    indices: Vec<u32>,
}

impl Engine for Spade {
    type Input = (Vec<Vertex>, Vec<[usize; 2]>);

    fn new() -> Self {
        Self::default()
    }

    fn convert(polygon: &Polygon) -> Self::Input {
        let points = polygon.points();
        let vertices =
            points.iter().zip(0..).map(|(p, index)| Vertex(Point2::new(p.x, p.y), index));
        let edges = polygon.ring_ranges().flat_map(|ring| ring.clone().zip(ring.cycle().skip(1)));
        let edges = edges.filter(|&(a, b)| points[a] != points[b]).map(<[usize; 2]>::from);
        (vertices.collect(), edges.collect())
    }

    fn triangulate(&mut self, (vertices, edges): &Self::Input) -> &[u32] {
        let (vertices, edges) = (vertices.clone(), edges.clone());
        let loaded =
            ConstrainedDelaunayTriangulation::<Vertex>::try_bulk_load_cdt(vertices, edges, |_| ());
        let Ok(mesh) = loaded else { return &[] };
        self.indices.clear();
        self.is_seen.clear();
        self.is_seen.resize(mesh.num_all_faces(), false);
        self.pending.extend(mesh.convex_hull().map(|edge| (edge.fix(), false)));
        while let Some((edge, was_inside)) = self.pending.pop() {
            let edge = mesh.directed_edge(edge).rev();
            let Some(face) = edge.face().as_inner() else { continue };
            if !std::mem::replace(&mut self.is_seen[face.index()], true) {
                let is_inside = was_inside != edge.is_constraint_edge();
                if is_inside {
                    self.indices.extend(face.vertices().map(|vertex| vertex.data().1));
                }
                self.pending.extend([edge.next(), edge.prev()].map(|next| (next.fix(), is_inside)));
            }
        }
        &self.indices
    }
}
