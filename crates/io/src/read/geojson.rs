//! GeoJSON objects (RFC 7946) and bare arrays of rings.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use serde_core::de::{Deserialize, Deserializer, IgnoredAny, MapAccess, Visitor};
use serde_json::Value;
use serde_json::value::RawValue;

use super::Parsed;
use super::coordinates::{Coordinates, MULTIPOLYGON, POLYGON, RING};
use super::json_number::PADDING;
use super::json_text::{NOT_NUMBERS, id, properties, with_nulls};
use super::parsed::{NO_GEOMETRY, Origin};
use super::plain_feature::PlainFeature;
use super::text::Chunk;
use crate::error::{excerpt, too_deep};
use crate::system::System;
use crate::written::{AsWritten, Written};
use crate::{Error, Place};

/// The text of a longer batch is not kept for the writer, which would double its memory.
const LONGEST_KEPT: usize = 4 << 20;
const NOT_POLYGONS: [&str; 4] = ["Point", "MultiPoint", "LineString", "MultiLineString"];

/// Whether a cell of a table starts with a geometry or a feature.
pub(super) fn starts(cell: &[u8]) -> bool {
    let name = cell
        .strip_prefix(b"{")
        .map(|rest| &rest[rest.iter().take_while(|byte| b" \"".contains(byte)).count()..]);
    let has_geometry =
        || memchr::memmem::find(&cell[..cell.len().min(4096)], b"coordinates\"").is_some();
    name.is_some_and(|name| {
        [&b"type\""[..], b"coordinates\"", b"bbox\"", b"crs\""]
            .iter()
            .any(|first| name.starts_with(first))
    }) && has_geometry()
}

/// Parses the one object of a table's cell. The row gives the attributes.
pub(super) fn parse_cell(cell: &[u8], origin: &Origin, parsed: &mut Parsed) -> Result<(), Error> {
    let text = parsed.decode(cell, origin.place);
    let object: Object<'_> = serde_json::from_str(&text)
        .map_err(|error| Error::at(origin.place, locate(&text, &error).1))?;
    collect(object.geometry.as_deref().unwrap_or(&object), origin, parsed)
}

/// Parses the `values` that were found in `chunk`.
pub(super) fn parse(
    mut chunk: Chunk,
    values: &[Range<usize>],
    parsed: &mut Parsed,
) -> Result<(), Error> {
    chunk.bytes.extend([b' '; PADDING]);
    parsed.features.reserve(values.len());
    let mut feeds = memchr::memchr_iter(b'\n', &chunk.bytes).peekable();
    let (mut line, mut plain) = (chunk.line, PlainFeature::default());
    // Few vertices have under 12 bytes.
    plain.spellings =
        (chunk.bytes.len() <= LONGEST_KEPT).then(|| Vec::with_capacity(chunk.bytes.len() / 12));
    let mut firsts = Vec::with_capacity(values.len());
    for value in values {
        while feeds.next_if(|&feed| feed < value.start).is_some() {
            line += 1;
        }
        let place = Place::Line(line);
        let mut first = plain.spellings.as_ref().map_or(0, Vec::len);
        if plain.read(&chunk.bytes, value.start) == Some(value.end) {
            let compact = plain.properties.filter(|_| plain.are_compact).map(String::from);
            let origin =
                Origin::new(place, id(plain.id), compact.or_else(|| properties(plain.properties)));
            for (&start, &end) in [0].iter().chain(&plain.polygon_ends).zip(&plain.polygon_ends) {
                let feature = parsed.features.len();
                plain.rings.emit(start..end, &origin, parsed)?;
                firsts.push((feature, first));
                first += parsed.features[feature].polygon.points().len();
            }
            continue;
        }
        let text = parsed.decode(&chunk.bytes[value.clone()], place);
        let malformed = |error| {
            let (offset, mut message) = locate(&text, &error);
            if matches!(text, Cow::Owned(_)) {
                message += "; the text is not UTF-8, so name its encoding with --encoding";
            }
            Error::at(chunk.place(value.start + offset), message)
        };
        let origin = Origin::bare(place);
        if text.starts_with('[') {
            rings(&serde_json::from_str(&text).map_err(malformed)?, &origin, parsed)?;
            continue;
        }
        match serde_json::from_str(&text) {
            Ok(object) => collect(&object, &origin, parsed)?,
            Err(error) => {
                let mended = with_nulls(&text);
                collect(
                    &serde_json::from_str(&mended).map_err(|_| malformed(error))?,
                    &origin,
                    parsed,
                )?;
                parsed.warn("nan", place, "NaN and Infinity are not JSON; they were read as null");
            }
        }
    }
    if let Some(vertices) = plain.spellings.take() {
        let written = Arc::new(Written { text: chunk.bytes, vertices });
        for (feature, first) in firsts {
            parsed.features[feature].written = AsWritten(Some((Arc::clone(&written), first)));
        }
    }
    Ok(())
}

/// The offset of `error` in `text`, and its message without the position.
pub(super) fn locate(text: &str, error: &serde_json::Error) -> (usize, String) {
    let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let message = error.to_string();
    let message = match message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause) {
        "recursion limit exceeded" => too_deep(),
        _ if let Some(word) = NOT_NUMBERS
            .iter()
            .find(|word| text.get(offset..).is_some_and(|rest| rest.starts_with(**word))) =>
        {
            format!("{word} is not a number that JSON or a coordinate may have")
        }
        cause => format!("bad JSON: {}", cause.chars().take(160).collect::<String>()),
    };
    (offset, message)
}

fn rings(coordinates: &Coordinates, origin: &Origin, parsed: &mut Parsed) -> Result<(), Error> {
    if coordinates.depth.is_some_and(|depth| depth < RING) {
        return Err(Error::at(origin.place, "expected an array of [x, y] points, found one point"));
    }
    parsed.open(origin);
    coordinates.emit(origin, parsed)
}

fn collect(object: &Object<'_>, origin: &Origin, parsed: &mut Parsed) -> Result<(), Error> {
    let refuse = |message: &str| Err(Error::at(origin.place, message));
    let Some(kind) = object.kind.as_deref() else {
        return refuse("a GeoJSON object needs a \"type\", such as \"Polygon\" or \"Feature\"");
    };
    let is = |name: &str| kind.eq_ignore_ascii_case(name);
    parsed.state_system(object.crs.as_ref().and_then(System::from_member), origin.place);
    if !is("Feature") && !is("FeatureCollection") {
        parsed.open(origin);
    }
    if is("Feature") {
        let origin = Origin::new(
            origin.place,
            id(object.id.map(RawValue::get)),
            properties(object.properties.map(RawValue::get)),
        );
        parsed.open(&origin);
        match &object.geometry {
            Some(geometry) => return collect(geometry, &origin, parsed),
            None => parsed.skip(NO_GEOMETRY),
        }
    } else if is("Polygon") || is("MultiPolygon") {
        let depth = if is("Polygon") { POLYGON } else { MULTIPOLYGON };
        let Some(coordinates) = &object.coordinates else {
            return refuse(&format!("a {kind} needs \"coordinates\""));
        };
        match coordinates.depth {
            None if depth == POLYGON => parsed.push(polysect_dcel::Polygon::new(), origin)?,
            Some(found) if found != depth => {
                return refuse(&format!(
                    "the numbers of a {kind} lie {depth} arrays deep, but these lie {found} deep"
                ));
            }
            _ => rings(coordinates, origin, parsed)?,
        }
    } else if is("FeatureCollection") || is("GeometryCollection") {
        let Some(members) = &object.members else {
            let name = if is("FeatureCollection") { "features" } else { "geometries" };
            return refuse(&format!("a {kind} needs \"{name}\""));
        };
        members.iter().try_for_each(|member| collect(member, origin, parsed))?;
    } else if let Some(name) = NOT_POLYGONS.iter().find(|name| is(name)) {
        parsed.skip(name);
    } else if is("Topology") {
        return refuse("this is TopoJSON, not GeoJSON; convert it with ogr2ogr");
    } else {
        return refuse(&format!("{} is not a GeoJSON type", excerpt(kind.as_bytes())));
    }
    Ok(())
}

/// Any GeoJSON object. Its members come in any order, and foreign ones are passed over.
#[derive(Default)]
struct Object<'a> {
    kind: Option<String>,
    coordinates: Option<Coordinates>,
    geometry: Option<Box<Object<'a>>>,
    members: Option<Vec<Object<'a>>>,
    id: Option<&'a RawValue>,
    properties: Option<&'a RawValue>,
    crs: Option<Value>,
}

impl<'de> Deserialize<'de> for Object<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Object<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a GeoJSON object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut members: A) -> Result<Self, A::Error> {
        while let Some(name) = members.next_key::<String>()? {
            match name.as_str() {
                "type" => self.kind = Some(members.next_value()?),
                "coordinates" => self.coordinates = members.next_value()?,
                "geometry" => self.geometry = members.next_value()?,
                "features" | "geometries" => self.members = members.next_value()?,
                "id" => self.id = members.next_value()?,
                "properties" => self.properties = members.next_value()?,
                "crs" => self.crs = members.next_value()?,
                _ => drop(members.next_value::<IgnoredAny>()?),
            }
        }
        Ok(self)
    }
}
