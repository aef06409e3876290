//! The result of a split.

use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::{Point, Polygon, PolygonError};

use super::Owned;
use super::label::label_point;
use super::metric::Metric;
use super::rings::{self, Rings};

/// The parts of a polygon, each a valid polygon by the rules of OGC Simple Features.
///
/// An index counts through the polygon's points and then [`Self::new_vertices`].
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Parts {
    parts: Vec<Rings>,
    owners: Vec<u32>,
    areas: Vec<f64>,
    share_areas: Vec<f64>,
    area_error: f64,
    new_vertices: Vec<Point>,
    repaired: Option<PolygonError>,
}

impl Parts {
    /// The first `given` vertices are the polygon's. The owners count up from 0.
    pub(super) fn new(
        vertices: &[Point],
        given: usize,
        (parts, owners): Owned,
        metric: &Metric,
        repaired: Option<PolygonError>,
    ) -> Self {
        let areas: Vec<f64> = parts.iter().map(|part| metric.area(vertices, part)).collect();
        let mut share_areas = vec![0.0; owners.last().map_or(0, |&last| last as usize + 1)];
        owners.iter().zip(&areas).for_each(|(&owner, area)| share_areas[owner as usize] += area);
        let new_vertices = vertices[given..].to_vec();
        Self { parts, owners, areas, share_areas, area_error: 0.0, new_vertices, repaired }
    }

    /// Notes how far the areas are from the ratio of these shares.
    pub(super) fn judged_by(self, shares: &[f64]) -> Self {
        let unit = self.share_areas.iter().sum::<f64>() / shares.iter().sum::<f64>();
        let error = |(area, share): (&f64, &f64)| (area / (share * unit) - 1.0).abs();
        let area_error = self.share_areas.iter().zip(shares).map(error).fold(0.0, f64::max);
        Self { area_error, ..self }
    }

    /// The same shares made of other parts, each with its owner and area. This is for
    /// `polysect-lonlat`, and is not part of the stable interface.
    #[doc(hidden)]
    #[must_use]
    pub fn redrawn(
        self,
        parts: Vec<(Rings, (u32, f64))>,
        new_vertices: Vec<Point>,
        repaired: Option<PolygonError>,
    ) -> Self {
        let (parts, (owners, areas)) = parts.into_iter().unzip();
        Self { parts, owners, areas, new_vertices, repaired, ..self }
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

    /// For each part, the number of its share, in ascending order. For
    /// [`Goal::MaxVertices`](crate::Goal::MaxVertices) each part is a share of its own.
    pub fn owners(&self) -> &[u32] {
        &self.owners
    }

    /// The area of each share: the sum over its parts.
    pub fn share_areas(&self) -> &[f64] {
        &self.share_areas
    }

    /// The most by which a share misses its area, as a fraction of that. It is over 10⁻⁹ only
    /// where a share is so thin that `f64` has too few points in it.
    pub fn area_error(&self) -> f64 {
        self.area_error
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

    /// For each share, a point well inside its largest part, given the polygon that was split.
    pub fn label_points(&self, polygon: &Polygon) -> Vec<Point> {
        let vertices = self.vertices(polygon);
        let numbers: Vec<usize> = (0..self.len()).collect();
        let shares = numbers.chunk_by(|&a, &b| self.owners[a] == self.owners[b]);
        let largest =
            shares.filter_map(|parts| parts.iter().max_by_key(|&&p| self.areas[p].to_bits()));
        largest.map(|&part| label_point(&vertices, &self.parts[part])).collect()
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
