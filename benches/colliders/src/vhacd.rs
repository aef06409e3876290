//! parry2d's VHACD, called as its own `SharedShape::convex_decomposition` calls it.

use parry2d_f64::math::Vector;
use parry2d_f64::transformation::vhacd::{VHACD, VHACDParameters};
use parry2d_f64::transformation::voxelization::FillMode;
use polysect_bench::{Point, Polygon};

pub(crate) struct Input {
    points: Vec<Vector>,
    edges: Vec<[u32; 2]>,
    has_holes: bool,
}

impl Input {
    pub(crate) fn new(polygon: &Polygon) -> Self {
        let edges = polygon.ring_ranges().flat_map(|ring| {
            ring.clone().zip(ring.cycle().skip(1)).map(|(from, to)| [from as u32, to as u32])
        });
        Self {
            points: polygon.points().iter().map(|point| Vector::new(point.x, point.y)).collect(),
            edges: edges.collect(),
            has_holes: polygon.ring_count() > 1,
        }
    }

    pub(crate) fn decompose(&self, concavity: f64) -> Vec<Vec<Point>> {
        // Without this it would fill the holes.
        let fill_mode = FillMode::FloodFill {
            detect_cavities: self.has_holes,
            detect_self_intersections: false,
        };
        let parameters = VHACDParameters { concavity, fill_mode, ..VHACDParameters::default() };
        let parts = VHACD::decompose(&parameters, &self.points, &self.edges, true);
        let hulls = parts.compute_exact_convex_hulls(&self.points, &self.edges);
        let piece = |hull: Vec<Vector>| hull.iter().map(|v| Point::new(v.x, v.y)).collect();
        hulls.into_iter().filter(|hull| hull.len() > 2).map(piece).collect()
    }
}
