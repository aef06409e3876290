//! Recognises a format by content.

use memchr::{memchr, memchr2};

use super::text::{Text, skip_blanks};
use super::{InputFormat, json_stream, numbers, obj, shapefile, wkb, wkt};
use crate::Error;
use crate::error::excerpt;

/// Titles, comments and headers may take up this many lines.
const LONGEST_PREAMBLE: usize = 1000;

/// How a text file is to be taken apart.
pub(super) enum Layout {
    Wkt { start: usize },
    Table { delimiter: u8 },
    Json,
    Xy,
    Svg,
    Obj,
}

/// The binary format that a file starts like, or `None` for what may be text.
pub(super) fn binary(head: &[u8]) -> Result<Option<InputFormat>, Error> {
    const FOREIGN: [(&[u8], &str); 8] = [
        (b"PK\x03\x04", "a ZIP archive or a workbook; unpack it, or save it as CSV"),
        (b"\x1f\x8b", "compressed with gzip; pipe it through `gzip -dc`"),
        (b"SQLite format", "a GeoPackage or SQLite database; convert it with ogr2ogr"),
        (b"fgb\x03", "FlatGeobuf; convert it with ogr2ogr"),
        (b"PAR1", "Parquet; convert it with ogr2ogr"),
        (b"%PDF", "a PDF document; convert it to SVG"),
        (b"\x89PNG", "a PNG image; trace it to SVG"),
        (b"\xff\xd8\xff", "a JPEG image; trace it to SVG"),
    ];
    if let Some((_, advice)) = FOREIGN.iter().find(|(magic, _)| head.starts_with(magic)) {
        return Err(Error::Unrecognised(format!("the input is {advice}")));
    }
    Ok(if head.starts_with(&shapefile::MAGIC) {
        Some(InputFormat::Shapefile)
    } else {
        wkb::starts(head).then_some(InputFormat::Wkb)
    })
}

pub(super) fn text(
    text: &mut Text,
    given: Option<InputFormat>,
) -> Result<(InputFormat, Layout), Error> {
    use InputFormat::{Csv, GeoJson, Json, Obj, Svg, Wkb, Wkt, Xy};
    while skip_blanks(&text.bytes()[text.bytes().len().saturating_sub(64)..]).is_empty()
        && text.grow()?
    {}
    let head = skip_blanks(text.bytes());
    let Some(first) = head.first() else {
        return Err(Error::Unrecognised("the input is empty".into()));
    };
    match (given, first) {
        (Some(format @ (GeoJson | Json)), _) => return Ok((format, Layout::Json)),
        (None, b'{' | b'[' | 0x1e) if json_stream::starts_with_rings(head) => {
            return Ok((Json, Layout::Json));
        }
        (None, b'{' | b'[' | 0x1e) => return Ok((GeoJson, Layout::Json)),
        (Some(Svg), _) | (None, b'<') => return Ok((Svg, Layout::Svg)),
        (Some(Obj), _) => return Ok((Obj, Layout::Obj)),
        (None, _) if obj::starts(head) => return Ok((Obj, Layout::Obj)),
        (Some(Xy), _) => return Ok((Xy, Layout::Xy)),
        _ => {}
    }
    match (given, first_geometry(text)?) {
        (Some(Wkt), Some(found @ (Wkt, _)))
        | (Some(Wkb), Some(found @ (Wkb | Csv, _)))
        | (Some(Csv) | None, Some(found)) => Ok(found),
        (Some(Wkt), _) => Ok((Wkt, Layout::Wkt { start: 0 })),
        (Some(Wkb), _) => Err(Error::Unrecognised("the input is not well-known binary".into())),
        _ if looks_like_wkt(text.bytes()) => Ok((Wkt, Layout::Wkt { start: 0 })),
        _ if let Some(line) = late_document(text.bytes()) => Err(Error::Unrecognised(format!(
            "JSON or SVG starts on line {line}; remove what comes before it"
        ))),
        _ if numbers::delimiter(text.bytes()).is_some() => Ok((Xy, Layout::Xy)),
        _ => Err(Error::Unrecognised(format!(
            "found no geometry and no rows of x and y in the input, which starts with {}; \
             expected WKT, GeoJSON, WKB, a Shapefile, SVG or CSV",
            excerpt(skip_blanks(text.bytes())),
        ))),
    }
}

/// The line where JSON or SVG starts below a comment or a title.
fn late_document(text: &[u8]) -> Option<usize> {
    let is_start = |line: &[u8]| {
        matches!(skip_blanks(line), [b'{' | b'<', ..] | [b'[', b'[', ..])
            || line.trim_ascii() == b"["
    };
    Some(1 + text.split(|&byte| byte == b'\n').take(LONGEST_PREAMBLE).position(is_start)?)
}

/// Whether a line that holds no geometry was meant to. Such a line is a fault, not a title.
pub(super) fn looks_like_wkt(text: &[u8]) -> bool {
    let line = skip_blanks(text).split(|&byte| byte == b'\n').next().unwrap_or_default();
    let letters = line.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    let body = skip_blanks(&line[letters..]).strip_prefix(b"(").map(skip_blanks);
    letters > 0 && body.is_some_and(|body| body.starts_with(b"("))
}

/// Looks for the first geometry, and at what stands beside it.
fn first_geometry(text: &mut Text) -> Result<Option<(InputFormat, Layout)>, Error> {
    let mut line_start = 0;
    let mut broken_line = None;
    for _ in 0..LONGEST_PREAMBLE {
        let feed = text.find(line_start, |bytes| memchr(b'\n', bytes))?;
        let line = &text.bytes()[line_start..feed.unwrap_or(text.bytes().len())];
        if looks_like_wkt(line) {
            broken_line.get_or_insert(line_start);
        }
        if !skip_blanks(line).starts_with(b"#")
            && let Some(offset) = geometry_in(&text.bytes()[line_start..], line.len())
        {
            let cell = line_start + offset;
            return layout_around(text, line_start, cell, broken_line).map(Some);
        }
        let Some(feed) = feed else { break };
        line_start = feed + 1;
    }
    Ok(broken_line.map(|start| (InputFormat::Wkt, Layout::Wkt { start })))
}

/// Where in the first `length` bytes a geometry starts a cell.
fn geometry_in(text: &[u8], length: usize) -> Option<usize> {
    (0..length).find(|&offset| {
        (text[offset].is_ascii_alphanumeric() || text[offset] == b'\\')
            && (offset == 0 || !text[offset - 1].is_ascii_alphanumeric())
            && (wkt::starts(&text[offset..]) || wkb::starts_hex(&text[offset..]))
    })
}

fn layout_around(
    text: &mut Text,
    line_start: usize,
    cell: usize,
    broken_line: Option<usize>,
) -> Result<(InputFormat, Layout), Error> {
    let is_delimiter = |byte: &u8| b",;\t|".contains(byte);
    let is_padding = |byte: &u8| b" \"'".contains(byte);
    let is_hex = wkb::starts_hex(&text.bytes()[cell..]);
    let end = if is_hex { cell + hex_length(&text.bytes()[cell..]) } else { wkt_end(text, cell)? };
    let line_end = text.find(end, |bytes| memchr(b'\n', bytes))?.unwrap_or(text.bytes().len());

    let (preamble, before) = text.bytes()[..cell].split_at(line_start);
    let after = &text.bytes()[end..line_end];
    let after = &after[after.iter().take_while(|byte| is_padding(byte)).count()..];
    let header = preamble.trim_ascii_end().rsplit(|&byte| byte == b'\n').next().unwrap_or(&[]);
    let left = before.iter().rfind(|byte| !is_padding(byte)).filter(|byte| is_delimiter(byte));
    // Tabs before a geometry may only indent it.
    let left = left.filter(|&&byte| !skip_blanks(before).is_empty() || header.contains(&byte));
    let right = after.first().filter(|byte| is_delimiter(byte)).filter(|byte| {
        let rest = skip_blanks(&after[1..]);
        header.contains(byte) || !(rest.is_empty() || wkt::starts(rest))
    });
    Ok(match left.or(right) {
        Some(&delimiter) => (InputFormat::Csv, Layout::Table { delimiter }),
        None if is_hex => (InputFormat::Wkb, Layout::Table { delimiter: b'\t' }),
        None => (InputFormat::Wkt, Layout::Wkt { start: broken_line.unwrap_or(line_start) }),
    })
}

fn hex_length(text: &[u8]) -> usize {
    text.iter().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'\\').count()
}

/// Just past the geometry that starts at `start`, or wherever the search for that gives up.
fn wkt_end(text: &mut Text, start: usize) -> Result<usize, Error> {
    if let Some(length) = wkt::empty_length(&text.bytes()[start..]) {
        return Ok(start + length);
    }
    let (mut position, mut depth) = (start, 0_usize);
    while let Some(bracket) = text.find(position, |bytes| memchr2(b'(', b')', bytes))? {
        let skipped = &text.bytes()[position..bracket];
        if let Some(quote) = memchr(b'"', skipped) {
            return Ok(position + quote);
        }
        // A new geometry with no comma before it: this one lacks a bracket.
        if position > start && wkt::starts(&text.bytes()[position..]) && skipped.contains(&b'\n') {
            break;
        }
        position = bracket + 1;
        depth = if text.bytes()[bracket] == b'(' { depth + 1 } else { depth.saturating_sub(1) };
        if depth == 0 {
            break;
        }
    }
    Ok(position)
}
