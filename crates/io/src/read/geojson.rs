//! GeoJSON objects (RFC 7946) and bare arrays of rings.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use serde_core::de::{Deserialize, Deserializer, IgnoredAny, MapAccess, Visitor};
use serde_json::Value;
use serde_json::value::RawValue;

use super::Parsed;
use super::coordinates::{Coordinates, MULTIPOLYGON, POLYGON, RING};
use super::parsed::{NO_GEOMETRY, Origin};
use super::text::{Chunk, count_lines};
use crate::error::{excerpt, too_deep};
use crate::system::System;
use crate::{Error, Place};

const NOT_POLYGONS: [&str; 4] = ["Point", "MultiPoint", "LineString", "MultiLineString"];

/// Parses the `values` that were found in `chunk`.
pub(super) fn parse(
    chunk: &Chunk,
    values: &[Range<usize>],
    parsed: &mut Parsed,
) -> Result<(), Error> {
    let (mut line, mut counted) = (chunk.line, 0);
    for value in values {
        line += count_lines(&chunk.bytes[counted..value.start]);
        counted = value.start;
        let origin = Origin::bare(Place::Line(line));
        let text = parsed.decode(&chunk.bytes[value.clone()], origin.place);
        let malformed = |error| {
            let (offset, mut message) = locate(&text, &error);
            if matches!(text, Cow::Owned(_)) {
                message += "; the text is not UTF-8, so name its encoding with --encoding";
            }
            Error::at(chunk.place(value.start + offset), message)
        };
        if text.starts_with('[') {
            rings(&serde_json::from_str(&text).map_err(malformed)?, &origin, parsed)?;
        } else {
            collect(&serde_json::from_str(&text).map_err(malformed)?, &origin, parsed)?;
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
        let origin = Origin::new(origin.place, object.id(), object.properties());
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

impl Object<'_> {
    fn id(&self) -> Option<String> {
        let is_string_or_number =
            |id: &&str| id.starts_with(|c| matches!(c, '"' | '-' | '0'..='9'));
        self.id.map(RawValue::get).filter(is_string_or_number).map(String::from)
    }

    fn properties(&self) -> Option<String> {
        self.properties.map(RawValue::get).filter(|text| text.starts_with('{')).map(compact)
    }
}

/// Well-formed JSON without the white space between its tokens.
fn compact(json: &str) -> String {
    let (mut in_string, mut is_escaped) = (false, false);
    let mut compacted = String::from(json);
    compacted.retain(|character| {
        in_string ^= character == '"' && !is_escaped;
        is_escaped = character == '\\' && !is_escaped;
        in_string || character > ' '
    });
    compacted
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
