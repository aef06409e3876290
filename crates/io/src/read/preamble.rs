//! Finds the first geometry of a text below its titles, and tells a table from plain lines.

use memchr::{memchr, memchr2};

use super::text::{Text, skip_blanks};
use super::{InputFormat, Parser, geojson, numbers, wkb, wkt};
use crate::Error;

/// Titles, comments and headers may take up this many lines.
pub(super) const LONGEST_PREAMBLE: usize = 1000;

/// How a text file is to be taken apart.
pub(super) enum Layout {
    Wkt { start: usize },
    Table { delimiter: u8 },
    Json,
    Xy,
    Pasted(Parser),
    Svg,
    Obj,
}

/// Whether a line that holds no geometry was meant to. Such a line is a fault, not a title.
pub(super) fn looks_like_wkt(text: &[u8]) -> bool {
    let line = skip_blanks(text).split(|&byte| byte == b'\n').next().unwrap_or_default();
    let letters = line.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    let body = skip_blanks(&line[letters..]).strip_prefix(b"(").map(skip_blanks);
    (letters > 0 && body.is_some_and(|body| body.starts_with(b"("))) || wkt::is_meant(line)
}

/// Whether a line or a cell above the first geometry is one that is damaged, and not a name: it
/// lists vertices, closes their brackets, or has a long run of hexadecimal digits.
pub(super) fn is_broken_geometry(text: &[u8]) -> bool {
    let is_pair = |item: &[u8]| {
        let words = item.split(|byte| b" \t()".contains(byte));
        words.filter(|word| numbers::is_number(word)).count() > 1
    };
    looks_like_wkt(text)
        || text.split(|&byte| byte == b',').filter(|item| is_pair(item)).nth(1).is_some()
        || text.windows(3).any(|end| end[0].is_ascii_digit() && end[1..] == *b"))")
        || text.split(|byte| !byte.is_ascii_hexdigit()).any(|digits| digits.len() >= 18)
        || geojson::starts(text)
        || (text.starts_with(b"{") && text.contains(&b'['))
}

/// Whether a cell starts with a geometry in any notation. A short run of digits may be an empty
/// geometry or the number of a parcel, so it counts only if it `is_alone` in its row.
pub(super) fn starts_geometry(cell: &[u8], is_alone: bool) -> bool {
    /// The digits of a point, the shortest geometry that is not empty.
    const SHORTEST: usize = 42;
    wkt::starts(cell)
        || geojson::starts(cell)
        || (wkb::starts_hex(cell)
            && (is_alone || hex_length(&cell[..cell.len().min(SHORTEST)]) == SHORTEST))
}

/// Looks for the first geometry, and at what stands beside it.
pub(super) fn first_geometry(text: &mut Text) -> Result<Option<(InputFormat, Layout)>, Error> {
    let mut line_start = 0;
    let (mut meant_line, mut broken_line) = (None, None);
    for _ in 0..LONGEST_PREAMBLE {
        let feed = text.find(line_start, |bytes| memchr(b'\n', bytes))?;
        let line = &text.bytes()[line_start..feed.unwrap_or(text.bytes().len())];
        if looks_like_wkt(line) {
            meant_line.get_or_insert(line_start);
        }
        let is_comment = skip_blanks(line).starts_with(b"#");
        if !is_comment && let Some(offset) = geometry_in(&text.bytes()[line_start..], line.len()) {
            let cell = line_start + offset;
            return layout_around(text, line_start, cell, broken_line).map(Some);
        } else if !is_comment && broken_line.is_none() && is_broken_geometry(line) {
            broken_line = Some(line_start);
        }
        let Some(feed) = feed else { break };
        line_start = feed + 1;
    }
    Ok(meant_line.map(|start| (InputFormat::Wkt, Layout::Wkt { start })))
}

/// Where in the first `length` bytes a geometry starts a cell.
pub(super) fn geometry_in(text: &[u8], length: usize) -> Option<usize> {
    (0..length).find(|&offset| {
        let is_alone =
            || offset == 0 && text[..length].trim_ascii_end().iter().all(u8::is_ascii_alphanumeric);
        (text[offset].is_ascii_alphanumeric()
            || text[offset] == b'\\'
            || (text[offset] == b'{' && offset > 0))
            && (offset == 0 || !text[offset - 1].is_ascii_alphanumeric())
            && starts_geometry(&text[offset..], is_alone())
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
    if text.bytes()[cell] == b'{' {
        // The cell's own commas hide what follows it, so the delimiter is before it or above it.
        let before = text.bytes()[line_start..cell].iter().rfind(|byte| !is_padding(byte));
        let above = text.bytes()[..line_start].iter().rfind(|byte| is_delimiter(byte));
        let delimiter = before.or(above).copied().filter(is_delimiter);
        let is_quoted = text.bytes()[..cell].ends_with(b"\"");
        return Ok(match delimiter.or(is_quoted.then_some(b',')) {
            Some(delimiter) => (InputFormat::Csv, Layout::Table { delimiter }),
            None => (InputFormat::GeoJson, Layout::Json),
        });
    }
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
