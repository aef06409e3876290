//! Recognises a format by content.

use memchr::{memchr, memchr2};

use super::text::{Text, skip_blanks};
use super::{InputFormat, Parser, geojson, json_stream, numbers, obj, pasted, shapefile, wkb, wkt};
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
    Pasted(Parser),
    Svg,
    Obj,
}

/// The binary format that a file starts like, or `None` for what may be text.
pub(super) fn binary(head: &[u8]) -> Result<Option<InputFormat>, Error> {
    const FOREIGN: &[(&[u8], &str)] = &[
        (b"BZh", "compressed with bzip2; unpack it"),
        (b"\xfd7zXZ", "compressed with xz; unpack it"),
        (b"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it"),
        (b"7z\xbc\xaf", "a 7z archive; unpack it"),
        (b"II*\0", "a TIFF raster; trace it with gdal_polygonize"),
        (b"MM\0*", "a TIFF raster; trace it with gdal_polygonize"),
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
    } else if head.starts_with(b"SQLite format 3") {
        Some(InputFormat::GeoPackage)
    } else if head.starts_with(b"fgb\x03") {
        Some(InputFormat::FlatGeobuf)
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
    if given.is_none()
        && let Some(advice) = foreign_text(text.bytes())
    {
        return Err(Error::Unrecognised(format!("the input is {advice}")));
    } else if matches!(given, None | Some(Json))
        && let Some(parser) = pasted_code(text)?
    {
        return Ok((Json, Layout::Pasted(parser)));
    }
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

/// Formats that are text with rows of numbers, and would pass for a table of vertices.
fn foreign_text(text: &[u8]) -> Option<&'static str> {
    let start = String::from_utf8_lossy(&text[..text.len().min(256)]).to_lowercase();
    let is_number = |word: &str| numbers::is_number(word.as_bytes());
    Some(match start.split_whitespace().collect::<Vec<_>>()[..] {
        ["ncols" | "nrows" | "north:", size, ..] if is_number(size) => {
            "a raster grid; trace it with gdal_polygonize"
        }
        ["dsaa", ..] => "a raster grid; trace it with gdal_polygonize",
        ["p1" | "p2" | "p3", ..] if start.lines().next()?.trim().len() == 2 => {
            "a Netpbm image; convert it to PNG"
        }
        ["ply", "format", ..] | ["off" | "coff", ..] => "a mesh; convert it to OBJ",
        ["solid", ..] if start.contains("facet normal") => "a mesh; convert it to OBJ",
        ["0", "section", ..] | ["999", ..] if start.contains("section") => {
            "a DXF drawing; convert it with ogr2ogr"
        }
        ["version", _, "charset" | "delimiter", ..] => "MapInfo's MIF; convert it with ogr2ogr",
        _ => return None,
    })
}

/// The parser of a list of coordinates in a programming language, or on a single line. JSON and
/// tables have readers of their own, which say more about a fault.
fn pasted_code(text: &mut Text) -> Result<Option<Parser>, Error> {
    let head = skip_blanks(text.bytes());
    // One vertex a line is a table's way, with or without round brackets.
    let lines = head.trim_ascii_end().split(|&byte| byte == b'\n');
    let is_row = |line: &[u8]| {
        line.iter().filter(|&&byte| byte == b'(').count() < 2
            && !line.iter().any(|byte| b"[{=".contains(byte) || byte.is_ascii_alphabetic())
    };
    let is_code = lines.clone().nth(1).is_none() || !lines.take(8).all(is_row);
    let has_geometry = head
        .split(|&byte| byte == b'\n')
        .take(8)
        .any(|line| looks_like_wkt(line) || geometry_in(line, line.len().min(256)).is_some());
    let is_json = |text: &[u8]| {
        let mut values =
            serde_json::Deserializer::from_slice(text).into_iter::<serde_core::de::IgnoredAny>();
        let is_nested = json_stream::starts_with_rings(text)
            && text[1..].iter().take(256).any(|byte| b"[{".contains(byte));
        let is_object = text.starts_with(b"{") || memchr::memmem::find(text, b"\"type\"").is_some();
        (is_nested || is_object) && values.find_map(Result::err).is_none_or(|error| error.is_eof())
    };
    if !is_code
        || has_geometry
        || head.starts_with(b"<")
        || is_json(head)
        || !pasted::may_start(head)
    {
        return Ok(None);
    }
    while text.bytes().len() <= pasted::LONGEST && text.grow()? {}
    Ok((text.bytes().len() <= pasted::LONGEST).then(|| pasted::whole(text.bytes())).flatten())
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
fn looks_like_wkt(text: &[u8]) -> bool {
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
fn first_geometry(text: &mut Text) -> Result<Option<(InputFormat, Layout)>, Error> {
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
fn geometry_in(text: &[u8], length: usize) -> Option<usize> {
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
