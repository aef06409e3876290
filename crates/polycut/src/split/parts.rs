//! The result of a split.

use alloc::vec::Vec;

use polysect_dcel::{Point, Polygon, PolygonError};

use super::rings::{self, Rings};

/// The parts of a polygon, each a valid polygon by the rules of OGC Simple Features.
///
/// An index counts through the polygon's points and then [`Self::new_vertices`].
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Parts {
    parts: Vec<Rings>,
    areas: Vec<f64>,
    new_vertices: Vec<Point>,
    repaired: Option<PolygonError>,
}

impl Parts {
    pub(super) fn new(
        polygon: &Polygon,
        vertices: &[Point],
        parts: Vec<Rings>,
        repaired: Option<PolygonError>,
    ) -> Self {
        let areas = parts.iter().map(|part| rings::area(vertices, part)).collect();
        Self { parts, areas, new_vertices: vertices[polygon.points().len()..].to_vec(), repaired }
    }

    /// The number of parts.
    pub fn len(&self) -> usize {
        self.parts.len()
    }

    /// Whether there are no parts.
    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    /// Each part as its shell, counter-clockwise, and then its holes, clockwise. Rings are open.
    pub fn as_slice(&self) -> &[Vec<Vec<u32>>] {
        &self.parts
    }

    /// The rings of each part, in turn.
    pub fn iter(&self) -> core::slice::Iter<'_, Vec<Vec<u32>>> {
        self.parts.iter()
    }

    /// The parts of [`Self::as_slice`] and the [new vertices](Self::new_vertices), without a copy.
    pub fn into_parts(self) -> (Vec<Vec<Vec<u32>>>, Vec<Point>) {
        (self.parts, self.new_vertices)
    }

    /// The area of each part.
    pub fn areas(&self) -> &[f64] {
        &self.areas
    }

    /// The vertices that repair and the cuts added. Their indices follow the polygon's.
    pub fn new_vertices(&self) -> &[Point] {
        &self.new_vertices
    }

    /// Everything that the indices refer to: the polygon's points, then the new vertices.
    pub fn vertices(&self, polygon: &Polygon) -> Vec<Point> {
        [polygon.points(), &self.new_vertices].concat()
    }

    /// Each part as a polygon of its own, given the polygon that was split.
    pub fn to_polygons(&self, polygon: &Polygon) -> Vec<Polygon> {
        let vertices = self.vertices(polygon);
        self.parts.iter().map(|part| rings::to_polygon(&vertices, part)).collect()
    }

    /// The edges that two parts share, each once, as pairs of indices. O(n log n).
    pub fn cuts(&self) -> Vec<[u32; 2]> {
        let mut edges: Vec<_> = self.parts.iter().flat_map(rings::edges).collect();
        edges.sort_unstable();
        let is_shared = |&[a, b]: &[u32; 2]| a < b && edges.binary_search(&[b, a]).is_ok();
        edges.iter().copied().filter(is_shared).collect()
    }

    /// The total length of [`Self::cuts`], given the polygon that was split.
    pub fn cut_length(&self, polygon: &Polygon) -> f64 {
        let vertices = self.vertices(polygon);
        let length = |[a, b]: [u32; 2]| vertices[a as usize].distance(vertices[b as usize]);
        self.cuts().into_iter().fold(0.0, |total, cut| total + length(cut))
    }

    /// A fault of the input, if it had to be repaired.
    pub fn repaired(&self) -> Option<&PolygonError> {
        self.repaired.as_ref()
    }
}

impl<'a> IntoIterator for &'a Parts {
    type Item = &'a Vec<Vec<u32>>;
    type IntoIter = core::slice::Iter<'a, Vec<Vec<u32>>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
