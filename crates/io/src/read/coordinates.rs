//! Nested JSON arrays of coordinates, read in one pass without knowing their depth.
//!
//! GeoJSON may name a geometry's type after its coordinates, and bare arrays name none.

use std::fmt;

use polysect_dcel::Point;
use serde_core::de::{
    Deserialize, DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor,
};

use super::Parsed;
use super::parsed::Origin;
use super::rings::Rings;

/// How many arrays deep the numbers lie.
pub(super) const POSITION: u8 = 1;
pub(super) const RING: u8 = 2;
pub(super) const POLYGON: u8 = 3;
pub(super) const MULTIPOLYGON: u8 = 4;

#[derive(Default)]
pub(super) struct Coordinates {
    /// `None` if there are no numbers at all.
    pub(super) depth: Option<u8>,
    rings: Rings,
    polygon_ends: Vec<usize>,
}

impl Coordinates {
    /// Adds the polygons, if the coordinates are at least a ring deep.
    pub(super) fn emit(&self, origin: &Origin, parsed: &mut Parsed) -> Result<(), crate::Error> {
        let ends = if self.depth == Some(RING) { &[1][..] } else { &self.polygon_ends };
        let starts = [0].iter().chain(ends);
        starts.zip(ends).try_for_each(|(&start, &end)| self.rings.emit(start..end, origin, parsed))
    }
}

impl<'de> Deserialize<'de> for Coordinates {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut coordinates = Self::default();
        coordinates.depth = match Level(&mut coordinates).deserialize(deserializer)? {
            Node::Number(_) => return Err(D::Error::custom("expected an array of coordinates")),
            Node::Empty => None,
            Node::Array(depth) => Some(depth),
        };
        Ok(coordinates)
    }
}

enum Node {
    Number(f64),
    Empty,
    Array(u8),
}

/// Reads one value at any level, and adds its points and ends to the coordinates.
struct Level<'a>(&'a mut Coordinates);

impl<'de> DeserializeSeed<'de> for Level<'_> {
    type Value = Node;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Level<'_> {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number or an array of coordinates")
    }

    fn visit_f64<E>(self, value: f64) -> Result<Node, E> {
        Ok(Node::Number(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Node, E> {
        Ok(Node::Number(value as f64))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Node, E> {
        Ok(Node::Number(value as f64))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Node, A::Error> {
        let mut depth = None;
        while let Some(item) = items.next_element_seed(Level(self.0))? {
            match (item, depth) {
                (Node::Empty, _) => {}
                (Node::Number(x), None) => return self.position(x, items),
                (Node::Array(inner), None) => depth = Some(inner + 1),
                (Node::Array(inner), Some(depth)) if inner + 1 == depth => {}
                _ => return Err(A::Error::custom("coordinates are nested to unequal depths")),
            }
        }
        match depth {
            None => return Ok(Node::Empty),
            Some(RING) => self.0.rings.end_ring(),
            Some(POLYGON) => self.0.polygon_ends.push(self.0.rings.len()),
            Some(MULTIPOLYGON) => {}
            Some(_) => return Err(A::Error::custom("coordinates are nested too deep")),
        }
        Ok(depth.map_or(Node::Empty, Node::Array))
    }

    /// `{"x": 1, "y": 2}`
    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<Node, A::Error> {
        let (mut x, mut y, mut z) = (None, None, None);
        while let Some(name) = members.next_key::<String>()? {
            match name.as_str() {
                "x" => x = Some(members.next_value()?),
                "y" => y = Some(members.next_value()?),
                "z" => z = members.next_value()?,
                _ => drop(members.next_value::<IgnoredAny>()?),
            }
        }
        let (x, y) = x.zip(y).ok_or_else(|| A::Error::custom("a point needs \"x\" and \"y\""))?;
        self.0.rings.push(Point::new(x, y), z);
        Ok(Node::Array(POSITION))
    }
}

impl Level<'_> {
    #[inline]
    fn position<'de, A: SeqAccess<'de>>(self, x: f64, mut rest: A) -> Result<Node, A::Error> {
        let y = rest.next_element()?.ok_or_else(|| A::Error::custom("a position needs x and y"))?;
        // Z and M may follow. More is a flat list of coordinates, which must not pass for a point.
        let mut z = None;
        for _ in 0..=2 {
            let Some(number) = rest.next_element::<Option<f64>>()? else {
                self.0.rings.push(Point::new(x, y), z.flatten());
                return Ok(Node::Array(POSITION));
            };
            z.get_or_insert(number);
        }
        Err(A::Error::custom("a position has over four numbers; write each vertex as [x, y]"))
    }
}
