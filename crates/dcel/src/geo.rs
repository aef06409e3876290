//! Conversions to and from `geo-types`.

use geo_types::{Coord, CoordNum, LineString};

use crate::{Polygon, Region};

/// Keeps each ring's closing point, so indices count as `geo`'s `coords_iter` does.
impl<T: CoordNum> From<&geo_types::Polygon<T>> for Polygon {
    fn from(polygon: &geo_types::Polygon<T>) -> Self {
        let rings = [polygon.exterior()].into_iter().chain(polygon.interiors());
        Self::from_rings(rings.map(|ring| ring.coords().copied()))
    }
}

/// The union of the polygons.
impl<T: CoordNum> From<&geo_types::MultiPolygon<T>> for Region {
    fn from(polygons: &geo_types::MultiPolygon<T>) -> Self {
        Self::union_of(polygons.iter().map(Polygon::from))
    }
}

/// The first ring and the others, as they are. Resolve a [`Region`] into polygons first.
impl From<&Polygon> for geo_types::Polygon<f64> {
    fn from(polygon: &Polygon) -> Self {
        let mut rings = polygon
            .rings()
            .map(|ring| ring.iter().map(|&point| Coord::from(point)).collect::<LineString<f64>>());
        let shell = rings.next().unwrap_or_else(|| LineString::new(alloc::vec::Vec::new()));
        Self::new(shell, rings.collect())
    }
}
