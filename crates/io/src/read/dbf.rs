//! A Shapefile's attributes: a dBASE table of fixed-width text, one row a shape.
//!
//! The `dbase` crate passes over deleted rows, which would pair later shapes with the wrong
//! attributes, and rounds long identifiers to floats.

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;
use std::sync::Arc;

use super::companions::text_beside;
use super::parsed::{json_object, json_string};
use super::text::decode;
use super::{Encoding, Parsed, Warnings};
use crate::column::{ColumnType, PREFIX, SHORT_PREFIX};
use crate::{Error, Place};

/// The length of the header's fixed part, and of each field's description.
const BLOCK: usize = 32;
const END_OF_FIELDS: u8 = 0x0d;

pub(super) struct Dbf {
    input: BufReader<File>,
    row_length: usize,
    fields: Arc<Fields>,
}

pub(super) struct Fields {
    fields: Vec<Field>,
    encoding: Option<Encoding>,
}

struct Field {
    name: String,
    kind: u8,
    length: usize,
    has_decimals: bool,
}

impl Dbf {
    pub(super) fn open(
        path: &Path,
        encoding: Option<Encoding>,
        warnings: &mut Warnings,
    ) -> Result<Self, Error> {
        let damaged = || Error::Unrecognised(format!("{} has a damaged header", path.display()));
        let mut input = BufReader::new(File::open(path)?);
        let mut header = [0; BLOCK];
        input.read_exact(&mut header).map_err(|_| damaged())?;
        let length_at = |at: usize| usize::from(u16::from_le_bytes([header[at], header[at + 1]]));
        let mut descriptions = vec![0; length_at(8).checked_sub(BLOCK).ok_or_else(damaged)?];
        input.read_exact(&mut descriptions).map_err(|_| damaged())?;

        let declared = text_beside(Some(path), "cpg")?.and_then(|name| name.parse().ok());
        let encoding = encoding.or(declared).or_else(|| language_driver(header[29]));
        let field = |block: &[u8]| {
            let name = block[..11].split(|&byte| byte == 0).next().unwrap_or_default();
            let name = encoding.map_or_else(|| decode(name).0, |known| known.decode(name));
            Field {
                name: name.trim().into(),
                kind: block[11],
                length: usize::from(block[16]),
                has_decimals: block[17] > 0,
            }
        };
        let blocks = descriptions.chunks_exact(BLOCK).take_while(|block| block[0] != END_OF_FIELDS);
        let mut fields: Vec<Field> = blocks.map(field).collect();
        if ["ps_index", "ps_feature"]
            .iter()
            .all(|ours| fields.iter().any(|field| field.name == *ours))
        {
            for field in &mut fields {
                field.name = field
                    .name
                    .strip_prefix(SHORT_PREFIX)
                    .map_or(field.name.clone(), |name| format!("{PREFIX}{name}"));
            }
        }
        if let Some(Field { name, kind, .. }) =
            fields.iter().find(|field| !b"CNFLD".contains(&field.kind))
        {
            let kind = char::from(*kind);
            warnings.add(
                "field",
                format!("the .dbf column {name:?} is of the type {kind:?}, which is read as null"),
            );
        }
        let row_length = length_at(10);
        if fields.iter().map(|field| field.length).sum::<usize>() >= row_length {
            return Err(damaged());
        }
        Ok(Self { input, row_length, fields: Arc::new(Fields { fields, encoding }) })
    }

    /// The widths that tell the types of numbers apart are GDAL's.
    pub(super) fn columns(&self) -> impl Iterator<Item = (String, ColumnType)> {
        self.fields.fields.iter().map(|field| {
            let kind = match field.kind {
                b'N' | b'F' if field.has_decimals => ColumnType::Real,
                b'N' | b'F' if field.length < 10 => ColumnType::Integer,
                b'N' | b'F' => ColumnType::Integer64,
                b'L' => ColumnType::Boolean,
                b'D' => ColumnType::Date,
                _ => ColumnType::Text,
            };
            (field.name.clone(), kind)
        })
    }

    pub(super) fn fields(&self) -> Arc<Fields> {
        Arc::clone(&self.fields)
    }

    pub(super) fn next_row(&mut self, place: Place) -> Result<Vec<u8>, Error> {
        let mut row = vec![0; self.row_length];
        let missing = |_| Error::at(place, "the .dbf file has no row for this shape");
        self.input.read_exact(&mut row).map(|()| row).map_err(missing)
    }

    pub(super) fn is_deleted(row: &[u8]) -> bool {
        row.starts_with(b"*")
    }
}

/// The code page that the header's language driver stands for.
fn language_driver(id: u8) -> Option<Encoding> {
    let code_page = match id {
        0x01 | 0x09 | 0x0b | 0x0d | 0x0f | 0x11 | 0x15 | 0x18 | 0x19 | 0x1b => 437,
        0x02 | 0x0a | 0x0e | 0x10 | 0x12 | 0x14 | 0x16 | 0x1a | 0x1d | 0x25 | 0x37 => 850,
        0x08 | 0x17 | 0x66 => 865,
        0x1f | 0x22 | 0x23 | 0x40 | 0x64 => 852,
        0x24 => 860,
        0x67 => 861,
        0x6a => 737,
        0x6b => 857,
        0x03 | 0x57..=0x59 => 1252,
        0x13 | 0x7b => 932,
        0x26 | 0x65 => 866,
        0x4d | 0x7a => 936,
        0x4e | 0x79 => 949,
        0x4f | 0x78 => 950,
        0x50 | 0x7c => 874,
        0x7d => 1255,
        0x7e => 1256,
        0xc8 => 1250,
        0xc9 => 1251,
        0xca => 1254,
        0xcb => 1253,
        0xcc => 1257,
        _ => return None,
    };
    Encoding::of_code_page(code_page)
}

impl Fields {
    /// The row as a JSON object.
    pub(super) fn json(&self, row: &[u8], place: Place, parsed: &mut Parsed) -> String {
        // The first byte marks deleted rows.
        let mut rest = &row[1..];
        json_object(self.fields.iter().map(|field| {
            let cell;
            (cell, rest) = rest.split_at(field.length);
            let text = match self.encoding {
                Some(known) => known.decode(cell),
                None => parsed.decode(cell, place),
            };
            (field.name.as_str(), value(field.kind, text.trim_end_matches([' ', '\0'])))
        }))
    }
}

fn value(kind: u8, text: &str) -> String {
    let word = text.trim_start();
    let value = match kind {
        _ if word.is_empty() => None,
        b'C' => Some(json_string(text)),
        b'N' | b'F' => (word.parse::<i128>().map(|whole| whole.to_string()).ok()).or_else(|| {
            Some(serde_json::Number::from_f64(word.replace(',', ".").parse().ok()?)?.to_string())
        }),
        b'L' if word.starts_with(['T', 't', 'Y', 'y']) => Some("true".into()),
        b'L' if word.starts_with(['F', 'f', 'N', 'n']) => Some("false".into()),
        b'D' if word.len() == 8 && word.parse::<u32>().is_ok_and(|date| date > 0) => {
            Some(format!("\"{}-{}-{}\"", &word[..4], &word[4..6], &word[6..]))
        }
        _ => None,
    };
    value.unwrap_or_else(|| "null".into())
}
