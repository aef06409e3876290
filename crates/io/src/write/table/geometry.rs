//! One row's geometry, in flat buffers.

use std::io;
use std::ops::Range;

use polysect_dcel::{Bounds, Point};

use crate::write::simple::Simple;
use crate::write::{Answer, Record};

/// Numbered as in well-known binary and FlatGeobuf.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Kind {
    #[default]
    None = 0,
    Point = 1,
    LineString = 2,
    Polygon = 3,
    MultiPoint = 4,
    MultiPolygon = 6,
}

const KINDS: [Kind; 6] = [
    Kind::None,
    Kind::Point,
    Kind::LineString,
    Kind::Polygon,
    Kind::MultiPoint,
    Kind::MultiPolygon,
];

impl Kind {
    pub(super) fn name(self) -> String {
        if self == Self::None { "GEOMETRY".into() } else { format!("{self:?}").to_uppercase() }
    }
}

/// Rings have their closing repeats. A line or a set of points is one ring of one polygon.
#[derive(Debug, Default)]
pub(super) struct Geometry {
    pub(super) kind: Kind,
    pub(super) points: Vec<Point>,
    /// One for each point, or none.
    pub(super) heights: Vec<f64>,
    ring_ends: Vec<usize>,
    polygon_ends: Vec<usize>,
}

impl Geometry {
    pub(super) fn whole(record: &Record<'_>, answer: &Answer) -> Self {
        let simple = Simple::of(answer, &record.feature.polygon);
        let mut geometry = Self::default();
        geometry.kind = match simple {
            Simple::Empty => return geometry,
            Simple::Points(_) => Kind::MultiPoint,
            Simple::Line(_) => Kind::LineString,
            Simple::Polygon(_) => Kind::Polygon,
        };
        for line in simple.lines(Simple::heights(record, answer).as_deref()) {
            geometry.push_ring(line);
        }
        geometry.polygon_ends.push(geometry.ring_ends.len());
        geometry
    }

    pub(super) fn set_point(&mut self, record: &Record<'_>, answer: &Answer, number: usize) {
        self.start(Kind::Point);
        self.push_ring([(
            answer.points[number],
            record.heights(answer).map(|_| answer.heights[number]),
        )]);
        self.polygon_ends.push(1);
    }

    pub(super) fn set_share(&mut self, record: &Record<'_>, answer: &Answer, parts: &[usize]) {
        self.start(if parts.len() == 1 { Kind::Polygon } else { Kind::MultiPolygon });
        let given = record.feature.polygon.points();
        let heights = record.heights(answer).and(record.feature.heights());
        let vertex = |&index: &u32| match (index as usize).checked_sub(given.len()) {
            None => (given[index as usize], heights.map(|heights| heights[index as usize])),
            Some(new) => (answer.points[new], heights.map(|_| answer.heights[new])),
        };
        for &part in parts {
            answer
                .part(part)
                .for_each(|ring| self.push_ring(ring.iter().chain(ring.first()).map(vertex)));
            self.polygon_ends.push(self.ring_ends.len());
        }
    }

    fn start(&mut self, kind: Kind) {
        self.kind = kind;
        self.points.clear();
        self.heights.clear();
        self.ring_ends.clear();
        self.polygon_ends.clear();
    }

    fn push_ring(&mut self, ring: impl IntoIterator<Item = (Point, Option<f64>)>) {
        for (point, height) in ring {
            self.points.push(point);
            self.heights.extend(height);
        }
        self.ring_ends.push(self.points.len());
    }

    /// Where each ring of each polygon lies among the points.
    pub(super) fn polygons(
        &self,
    ) -> impl ExactSizeIterator<Item = impl ExactSizeIterator<Item = Range<usize>>> {
        let span =
            |ends: &[usize], item: usize| item.checked_sub(1).map_or(0, |i| ends[i])..ends[item];
        (0..self.polygon_ends.len()).map(move |polygon| {
            span(&self.polygon_ends, polygon).map(move |ring| span(&self.ring_ends, ring))
        })
    }

    pub(super) fn height(&self, at: usize) -> Option<f64> {
        self.heights.get(at).copied()
    }

    pub(super) fn bounds(&self) -> Bounds {
        Bounds::of(self.points.iter().copied())
    }

    /// Makes a polygon or a point the only member of a collection, if the layer holds those.
    #[cfg(any(feature = "flatgeobuf", feature = "geopackage"))]
    pub(super) fn promote(&mut self, layer: Kind) {
        if self.kind != Kind::None && layer != Kind::None {
            self.kind = layer;
        }
    }

    pub(super) fn encode(&self, out: &mut Vec<u8>) {
        let counts =
            [self.points.len(), self.heights.len(), self.ring_ends.len(), self.kind as usize];
        let ends = self.ring_ends.iter().chain(&self.polygon_ends);
        counts.iter().for_each(|&count| out.extend((count as u64).to_le_bytes()));
        let numbers = self.points.iter().flat_map(|point| [point.x, point.y]);
        numbers
            .chain(self.heights.iter().copied())
            .for_each(|number| out.extend(number.to_le_bytes()));
        ends.for_each(|&end| out.extend((end as u64).to_le_bytes()));
    }

    pub(super) fn decode(&mut self, bytes: &[u8]) -> io::Result<()> {
        let whole = |word: &[u8; 8]| u64::from_le_bytes(*word) as usize;
        let (counts, mut words) =
            bytes.as_chunks().0.split_first_chunk().ok_or(io::ErrorKind::InvalidInput)?;
        let [points, heights, rings, kind] = counts.each_ref().map(whole);
        self.start(KINDS.into_iter().find(|&known| known as usize == kind).unwrap_or_default());
        let mut take = |count| words.split_off(..count).ok_or(io::ErrorKind::InvalidInput);
        let pairs = take(points.saturating_mul(2))?.as_chunks().0.iter();
        self.points
            .extend(pairs.map(|&[x, y]| Point::new(f64::from_le_bytes(x), f64::from_le_bytes(y))));
        self.heights.extend(take(heights)?.iter().copied().map(f64::from_le_bytes));
        self.ring_ends.extend(take(rings)?.iter().map(whole));
        self.polygon_ends.extend(words.iter().map(whole));
        Ok(())
    }
}

/// What the geometries of a table come to.
#[derive(Debug)]
pub(super) struct Extent {
    pub(super) rows: u64,
    pub(super) bounds: Bounds,
    pub(super) kinds: Vec<Kind>,
    /// How many geometries have Z, and how many have none.
    pub(super) with_z: u64,
    pub(super) without_z: u64,
    /// Some ring has a vertical edge.
    pub(super) has_walls: bool,
}

impl Default for Extent {
    fn default() -> Self {
        Self {
            rows: 0,
            bounds: Bounds::EMPTY,
            kinds: vec![],
            with_z: 0,
            without_z: 0,
            has_walls: false,
        }
    }
}

impl Extent {
    pub(super) fn add(&mut self, geometry: &Geometry) {
        self.rows += 1;
        if geometry.kind == Kind::None {
            return;
        }
        self.bounds = self.bounds.union(geometry.bounds());
        if !self.kinds.contains(&geometry.kind) {
            self.kinds.push(geometry.kind);
        }
        if geometry.heights.is_empty() {
            self.without_z += 1;
        } else {
            self.with_z += 1;
            let (points, heights) = (&geometry.points, &geometry.heights);
            let is_upright =
                |at: usize| points[at - 1] == points[at] && heights[at - 1] != heights[at];
            let is_wall = |ring: Range<usize>| ring.skip(1).any(is_upright);
            self.has_walls |= matches!(geometry.kind, Kind::Polygon | Kind::MultiPolygon)
                && geometry.polygons().flatten().any(is_wall);
        }
    }

    /// The kind that all geometries have or can be promoted to, or else [`Kind::None`].
    pub(super) fn kind(&self) -> Kind {
        use Kind::{MultiPoint, MultiPolygon, Point, Polygon};
        match self.kinds[..] {
            [] => Polygon,
            [kind] => kind,
            [Polygon, MultiPolygon] | [MultiPolygon, Polygon] => MultiPolygon,
            [Point, MultiPoint] | [MultiPoint, Point] => MultiPoint,
            _ => Kind::None,
        }
    }

    /// For formats in which all geometries have Z or none has.
    pub(super) fn filled_heights(&self) -> Option<String> {
        (self.with_z > 0 && self.without_z > 0).then(|| {
            format!(
                "some geometries have Z, so the {} without it are written at Z = 0",
                self.without_z
            )
        })
    }
}
