//! The constrained Delaunay triangulation of a polygon.

use alloc::vec::Vec;
use core::ops::Deref;

use polysect_dcel::{FillRule, Point, Polygon, PolygonError, SideId, TriangleMesh};
use polysect_triangulate::{TriangulateOptions, triangulate_with};

/// A [`TriangleMesh`] and the coordinates of its vertices.
#[derive(Debug)]
pub(super) struct Delaunay {
    pub(super) points: Vec<Point>,
    mesh: TriangleMesh,
}

impl Delaunay {
    pub(super) fn new(polygon: &Polygon, repair: Option<FillRule>) -> Result<Self, PolygonError> {
        let options = TriangulateOptions::default().with_delaunay(true).with_repair(repair);
        let triangles = triangulate_with(polygon, &options)?;
        Ok(Self { points: triangles.vertices(polygon), mesh: TriangleMesh::new(triangles) })
    }

    #[inline]
    pub(super) fn segment(&self, side: SideId) -> [Point; 2] {
        self.ends(side).map(|vertex| self.points[vertex as usize])
    }

    pub(super) fn length(&self, side: SideId) -> f64 {
        let [a, b] = self.segment(side);
        a.distance(b)
    }
}

impl Deref for Delaunay {
    type Target = TriangleMesh;

    fn deref(&self) -> &TriangleMesh {
        &self.mesh
    }
}
