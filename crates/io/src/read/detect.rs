//! Recognises a format by content.

pub(super) use super::preamble::Layout;
use super::preamble::{LONGEST_PREAMBLE, first_geometry, geometry_in, looks_like_wkt};
use super::text::{Text, skip_blanks};
use super::{InputFormat, Parser, json_stream, numbers, obj, pasted, shapefile, wkb};
use crate::Error;
use crate::error::excerpt;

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
        (b"\xff\xd8\xff", "a JPEG image; save it as PNG with a transparent background"),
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
    } else if head.starts_with(super::sprite::MAGIC) {
        Some(InputFormat::Png)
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
        matches!(skip_blanks(line), [b'{', ..] | [b'[', b'[', ..] | [b'<', b'?' | b'!', ..])
            || skip_blanks(line).starts_with(b"<svg")
            || line.trim_ascii() == b"["
    };
    Some(1 + text.split(|&byte| byte == b'\n').take(LONGEST_PREAMBLE).position(is_start)?)
}
