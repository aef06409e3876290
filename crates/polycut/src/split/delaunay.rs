//! The constrained Delaunay triangulation of a polygon.

use alloc::vec::Vec;
use core::ops::Deref;

use polysect_dcel::{FillRule, Point, Polygon, PolygonError, SideId, TriangleMesh};
use polysect_triangulate::{TriangulateOptions, triangulate_with};

use super::metric::stretch;

/// A [`TriangleMesh`] and the coordinates of its vertices.
#[derive(Debug)]
pub(super) struct Delaunay {
    pub(super) points: Vec<Point>,
    mesh: TriangleMesh,
    /// The lengths of unit steps in x and y.
    scale: Point,
}

impl Delaunay {
    pub(super) fn new(polygon: &Polygon, repair: Option<FillRule>) -> Result<Self, PolygonError> {
        let options = TriangulateOptions::default().with_delaunay(true).with_repair(repair);
        let triangles = triangulate_with(polygon, &options)?;
        let (points, scale) = (triangles.vertices(polygon), Point::new(1.0, 1.0));
        Ok(Self { points, mesh: TriangleMesh::new(triangles), scale })
    }

    /// The triangulation of a valid polygon on which steps in x are shorter than those in y. It is
    /// stretched by the nearest power of two, which is exact and so keeps it valid.
    pub(super) fn stretched(polygon: &Polygon, scale: Point) -> Option<Self> {
        // Nearer to a pole than this, no single scale fits a part anyway.
        let power = libm::round(libm::log2(scale.y / scale.x)).clamp(0.0, 16.0);
        if power == 0.0 {
            return Some(Self { scale, ..Self::new(polygon, None).ok()? });
        }
        let factor = Point::new(1.0, libm::exp2(power));
        let Self { mesh, .. } =
            Self::new(&polygon.map_points(|p| stretch(p, factor)), None).ok()?;
        Some(Self { points: polygon.points().to_vec(), mesh, scale })
    }

    #[inline]
    pub(super) fn segment(&self, side: SideId) -> [Point; 2] {
        self.ends(side).map(|vertex| self.points[vertex as usize])
    }

    pub(super) fn length(&self, side: SideId) -> f64 {
        let [a, b] = self.segment(side);
        stretch(b - a, self.scale).length()
    }
}

impl Deref for Delaunay {
    type Target = TriangleMesh;

    fn deref(&self) -> &TriangleMesh {
        &self.mesh
    }
}
