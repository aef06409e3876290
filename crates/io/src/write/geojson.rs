//! GeoJSON (RFC 7946): a feature collection, one feature a line.

use std::collections::BTreeMap;
use std::io::{self, BufWriter, Write};
use std::ops::Range;

use serde_json::value::RawValue;

use super::answer::{Answer, Kind};
use super::field::Field;
use super::number::{Put, Spellings, Syntax::Json};
use super::simple::Simple;
use super::{Record, jsonl};
use crate::Space;
use crate::system::System;

/// Keeps our properties apart from the user's.
const PREFIX: &str = "polysect_";

/// Every piece repeats its polygon's properties. Long ones would multiply the memory that a record
/// takes, so the encoder leaves this marker, which JSON text cannot hold, then how far back they
/// start and their length. [`Collection`] copies them as it writes.
const REPEAT: u8 = 1;
const LONGEST_COPIED_OPENING: usize = 160;
const WRITE_BYTES: usize = 1 << 16;

pub(super) fn encode(record: &Record<'_>, spellings: &mut Spellings, out: &mut Vec<u8>) {
    let start = out.len();
    open_feature(record, out);
    let opening = start..out.len();
    let Ok(answer) = record.outcome else { return out.put("},\"geometry\":null}") };
    fields(answer, Field::is_long, out);
    let mut is_first = true;
    let mut start_feature = |number: usize, kind: &str, out: &mut Vec<u8>| {
        if !std::mem::take(&mut is_first) {
            repeat(opening.clone(), out);
        }
        out.put(",\"polysect_piece\":");
        out.put_integer(number);
        for (name, value) in answer.fields.iter().filter_map(|(_, field)| field.of_item(number)) {
            jsonl::key(PREFIX, name, out);
            out.put_json(value);
        }
        open_geometry(kind, out);
    };
    if answer.parts().next().is_some() {
        spellings.fill(Json, record, answer);
        answer.for_each_share(|number, parts| {
            start_feature(number, if parts.len() == 1 { "Polygon" } else { "MultiPolygon" }, out);
            spellings.share(Json, out, answer, parts);
            out.put("}}");
        });
    } else if is_one_feature_a_point(answer) {
        for (number, &point) in answer.points.iter().enumerate() {
            start_feature(number, "Point", out);
            Json.point(out, point, record.heights(answer).map(|_| answer.heights[number]));
            out.put("}}");
        }
    } else {
        simple(record, answer, out);
    }
}

fn is_one_feature_a_point(answer: &Answer) -> bool {
    matches!(answer.kind, Kind::Points(_))
        && !answer.points.is_empty()
        && answer.fields.iter().any(|(_, field)| field.of_item(0).is_some())
}

fn simple(record: &Record<'_>, answer: &Answer, out: &mut Vec<u8>) {
    let geometry = Simple::of(answer, &record.feature.polygon);
    let kind = match geometry {
        Simple::Empty => return out.put("},\"geometry\":null}"),
        Simple::Points(_) => "MultiPoint",
        Simple::Line(_) => "LineString",
        Simple::Polygon(_) => "Polygon",
    };
    open_geometry(kind, out);
    geometry.coordinates(Simple::heights(record, answer).as_deref(), Json, out);
    out.put("}}");
}

#[inline]
fn open_geometry(kind: &str, out: &mut Vec<u8>) {
    out.put("},\"geometry\":{\"type\":\"");
    out.put(kind);
    out.put("\",\"coordinates\":");
}

/// Writes those of the fields for the whole answer that are `wanted`.
fn fields(answer: &Answer, wanted: impl Fn(&Field) -> bool, out: &mut Vec<u8>) {
    for (name, field) in &answer.fields {
        if !matches!(field, Field::Each(..)) && wanted(field) {
            jsonl::key(PREFIX, name, out);
            field.put(out);
        }
    }
}

fn repeat(opening: Range<usize>, out: &mut Vec<u8>) {
    if opening.len() <= LONGEST_COPIED_OPENING {
        return out.extend_from_within(opening);
    }
    let reference = [out.len() - opening.start, opening.len()].map(usize::to_ne_bytes);
    out.push(REPEAT);
    out.extend_from_slice(reference.as_flattened());
}

/// Writes `features` from `start` on, with each marker replaced by what it stands for.
fn expand(features: &[u8], mut start: usize, out: &mut impl Write) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(WRITE_BYTES, out);
    while let Some(offset) = memchr::memchr(REPEAT, &features[start..]) {
        let marker = start + offset;
        let ([distance, length, ..], _) = features[marker + 1..].as_chunks() else {
            return Err(io::ErrorKind::InvalidInput.into());
        };
        let opening = &features[marker - usize::from_ne_bytes(*distance)..];
        out.write_all(&features[start..marker])?;
        out.write_all(&opening[..usize::from_ne_bytes(*length)])?;
        start = marker + 1 + distance.len() + length.len();
    }
    out.write_all(&features[start..])?;
    out.flush()
}

/// Writes what all features of a record share, and leaves `properties` open.
fn open_feature(record: &Record<'_>, out: &mut Vec<u8>) {
    out.put(",\n{\"type\":\"Feature\",");
    if let Some(id) = record.feature.id() {
        out.put("\"id\":");
        out.put(id);
        out.push(b',');
    }
    out.put("\"properties\":{");
    users_properties(record.feature.properties().unwrap_or("{}"), out);
    out.put("\"polysect_index\":");
    out.put_integer(record.index);
    out.put(",\"polysect_feature\":");
    out.put_integer(record.feature.number());
    match record.outcome {
        Ok(answer) => fields(answer, |field| !field.is_long(), out),
        Err(failure) => jsonl::error(failure, PREFIX, out),
    }
}

/// Writes the members of `object`, each followed by a comma. Those left by an earlier run are
/// dropped, or their keys would appear twice.
fn users_properties(object: &str, out: &mut Vec<u8>) {
    if object.contains(PREFIX)
        && let Ok(members) = serde_json::from_str::<BTreeMap<String, &RawValue>>(object)
    {
        for (name, value) in members.iter().filter(|(name, _)| !name.starts_with(PREFIX)) {
            out.put_json_string(name);
            out.push(b':');
            out.put(value.get());
            out.push(b',');
        }
    } else if object.len() > "{}".len() {
        out.put(&object[1..object.len() - 1]);
        out.push(b',');
    }
}

/// The collection round the features.
#[derive(Debug)]
pub(super) struct Collection {
    unwritten_header: Option<String>,
    space: Space,
}

impl Collection {
    pub(super) fn new(space: &Space) -> Self {
        let crs = space.system.as_ref().and_then(System::to_member);
        let crs = crs.map(|crs| format!("\"crs\":{crs},")).unwrap_or_default();
        let header = format!("{{\"type\":\"FeatureCollection\",{crs}\"features\":[");
        Self { unwritten_header: Some(header), space: space.clone() }
    }

    pub(super) fn write(&mut self, features: &[u8], out: &mut impl Write) -> io::Result<()> {
        // Every feature is encoded with a comma before it, which the first must lose.
        if !features.is_empty()
            && let Some(header) = self.unwritten_header.take()
        {
            out.write_all(header.as_bytes())?;
            return expand(features, 1, out);
        }
        expand(features, 0, out)
    }

    pub(super) fn finish(self, out: &mut impl Write) -> io::Result<()> {
        let late = self.space.late_system.get().filter(|_| self.space.system.is_none());
        let crs = late.and_then(System::to_member).map(|crs| format!(",\"crs\":{crs}"));
        write!(
            out,
            "{}\n]{}}}\n",
            self.unwritten_header.unwrap_or_default(),
            crs.unwrap_or_default()
        )
    }
}
