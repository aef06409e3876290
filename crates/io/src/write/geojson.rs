//! GeoJSON (RFC 7946), one feature a line: in a collection, or as a sequence.

use std::io::{self, BufWriter, Write};
use std::ops::Range;

use super::Record;
use super::answer::Answer;
use super::decimal::{ROOM, spell_whole};
use super::features::{Features, first_properties, own_properties, shared_properties};
use super::number::{Put, Syntax::Json};
use super::simple::Simple;
use super::spellings::Spellings;
use crate::Space;
use crate::system::System;

/// Every piece repeats its polygon's properties. Long ones would multiply the memory that a record
/// takes, so the encoder leaves this marker, which JSON text cannot hold, then how far back they
/// start and their length. [`Collection`] copies them as it writes.
const REPEAT: u8 = 1;
const LONGEST_COPIED_OPENING: usize = 512;
const WRITE_BYTES: usize = 1 << 16;

/// What stands before and after each feature.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Framing {
    /// A comma and a line feed before.
    Collection,
    /// A record separator before and a line feed after, as in RFC 8142.
    Separators,
    /// A line feed after.
    Lines,
}

pub(super) fn encode(
    record: &Record<'_>,
    query: Option<&str>,
    framing: Framing,
    spellings: &mut Spellings,
    out: &mut Vec<u8>,
) {
    let start = out.len();
    match framing {
        Framing::Collection => out.put(",\n"),
        Framing::Separators => out.push(0x1e),
        Framing::Lines => {}
    }
    out.put("{\"type\":\"Feature\",");
    if let Some(id) = record.feature.id() {
        out.put("\"id\":");
        out.put(id);
        out.push(b',');
    }
    out.put("\"properties\":{");
    shared_properties(record, query, out);
    let opening = start..out.len();
    first_properties(record, out);
    let close = |out: &mut Vec<u8>| match framing {
        Framing::Collection => out.put("}}"),
        _ => out.put("}}\n"),
    };
    match Features::of(record) {
        Features::Shares(answer) => {
            spellings.fill(Json, record, answer);
            let are_alike = out.len() == opening.end
                && answer.fields.iter().all(|(_, field)| field.of_item(0).is_none());
            if let Some(triangles) =
                answer.triangles().filter(|_| are_alike && opening.len() <= LONGEST_COPIED_OPENING)
            {
                return mesh(triangles, start, framing, spellings, out);
            }
            let mut is_first = true;
            answer.for_each_share(|number, parts| {
                if !std::mem::take(&mut is_first) {
                    repeat(opening.clone(), out);
                }
                own_properties(answer, number, out);
                open_geometry(if parts.len() == 1 { "Polygon" } else { "MultiPolygon" }, out);
                spellings.share(Json, out, answer, parts);
                close(out);
            });
        }
        Features::Points(answer) => {
            for (number, &point) in answer.points.iter().enumerate() {
                if number > 0 {
                    repeat(opening.clone(), out);
                }
                own_properties(answer, number, out);
                open_geometry("Point", out);
                Json.point(out, point, record.heights(answer).map(|_| answer.heights[number]));
                close(out);
            }
        }
        Features::Whole(answer) if simple(record, answer, out) => close(out),
        Features::Whole(_) | Features::Failed => {
            out.put("},\"geometry\":null}");
            out.put(if framing == Framing::Collection { "" } else { "\n" });
        }
    }
}

/// The fast path for triangles whose features differ only in their number and their corners. The
/// opening, which lies in `out` from `start` on, stays in one line, and only the rest is rewritten.
fn mesh(
    triangles: &[[u32; 3]],
    start: usize,
    framing: Framing,
    spellings: &mut Spellings,
    out: &mut Vec<u8>,
) {
    const GEOMETRY: &[u8] = b"},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[";
    const CLOSING: &[u8] = b"]]}}\n";
    const TAIL: usize = ROOM + GEOMETRY.len() + Spellings::TRIANGLE_ROOM + CLOSING.len();
    out.put(",\"polysect_piece\":");
    let (mut line, opening) = (std::mem::take(&mut spellings.line), out.len() - start);
    line.resize(line.len().max(opening + TAIL), 0);
    line[..opening].copy_from_slice(&out[start..]);
    out.truncate(start);
    let closing = CLOSING.len() - usize::from(framing == Framing::Collection);
    for (&corners, number) in triangles.iter().zip(0..) {
        let tail = &mut line[opening..opening + TAIL];
        let mut end = spell_whole(number, tail);
        tail[end..end + GEOMETRY.len()].copy_from_slice(GEOMETRY);
        end += GEOMETRY.len();
        end +=
            spellings.triangle(corners, tail[end..].first_chunk_mut().expect("the tail has room"));
        tail[end..end + CLOSING.len()].copy_from_slice(CLOSING);
        out.extend_from_slice(&line[..opening + end + closing]);
    }
    spellings.line = line;
}

/// Writes the answer's one geometry but for its closing brace, and says whether there is any.
fn simple(record: &Record<'_>, answer: &Answer, out: &mut Vec<u8>) -> bool {
    let geometry = Simple::of(answer, &record.feature.polygon);
    let kind = match geometry {
        Simple::Empty => return false,
        Simple::Points(_) => "MultiPoint",
        Simple::Line(_) => "LineString",
        Simple::Polygon(_) => "Polygon",
    };
    open_geometry(kind, out);
    geometry.coordinates(Simple::heights(record, answer).as_deref(), Json, out);
    true
}

fn open_geometry(kind: &str, out: &mut Vec<u8>) {
    out.put("},\"geometry\":{\"type\":\"");
    out.put(kind);
    out.put("\",\"coordinates\":");
}

#[inline]
fn repeat(opening: Range<usize>, out: &mut Vec<u8>) {
    if opening.len() <= LONGEST_COPIED_OPENING {
        return out.extend_from_within(opening);
    }
    let reference = [out.len() - opening.start, opening.len()].map(usize::to_ne_bytes);
    out.push(REPEAT);
    out.extend_from_slice(reference.as_flattened());
}

/// Writes `features` from `start` on, with each marker replaced by what it stands for.
pub(super) fn expand(features: &[u8], mut start: usize, out: &mut impl Write) -> io::Result<()> {
    if memchr::memchr(REPEAT, features).is_none() {
        return out.write_all(&features[start..]);
    }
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
