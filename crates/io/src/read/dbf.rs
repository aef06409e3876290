//! A Shapefile's attributes: a dBASE table of fixed-width text, one row a shape.
//!
//! The `dbase` crate passes over deleted rows, which would pair later shapes with the wrong
//! attributes, and rounds long identifiers to floats.

use std::fs::{self, File};
use std::io::{BufReader, Read};
use std::path::Path;
use std::sync::Arc;

use super::companions::companion;
use super::parsed::{json_object, json_string};
use super::text::decode;
use super::{Encoding, Parsed};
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
}

impl Dbf {
    pub(super) fn open(path: &Path, encoding: Option<Encoding>) -> Result<Self, Error> {
        let damaged = || Error::Unrecognised(format!("{} has a damaged header", path.display()));
        let mut input = BufReader::new(File::open(path)?);
        let mut header = [0; BLOCK];
        input.read_exact(&mut header).map_err(|_| damaged())?;
        let length_at = |at: usize| usize::from(u16::from_le_bytes([header[at], header[at + 1]]));
        let mut descriptions = vec![0; length_at(8).checked_sub(BLOCK).ok_or_else(damaged)?];
        input.read_exact(&mut descriptions).map_err(|_| damaged())?;

        let declared = || fs::read_to_string(companion(path, "cpg")?).ok()?.parse().ok();
        let encoding = encoding.or_else(declared).or_else(|| language_driver(header[29]));
        let field = |block: &[u8]| {
            let name = block[..11].split(|&byte| byte == 0).next().unwrap_or_default();
            let name = encoding.map_or_else(|| decode(name).0, |known| known.0.decode(name).0);
            Field { name: name.trim().into(), kind: block[11], length: usize::from(block[16]) }
        };
        let blocks = descriptions.chunks_exact(BLOCK).take_while(|block| block[0] != END_OF_FIELDS);
        let fields: Vec<Field> = blocks.map(field).collect();
        let row_length = length_at(10);
        if fields.iter().map(|field| field.length).sum::<usize>() >= row_length {
            return Err(damaged());
        }
        Ok(Self { input, row_length, fields: Arc::new(Fields { fields, encoding }) })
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
    codepage::to_encoding(code_page).map(Encoding)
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
                Some(known) => known.0.decode_without_bom_handling(cell).0,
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
        b'N' | b'F' => (word.parse::<i128>().map(|whole| whole.to_string()).ok())
            .or_else(|| Some(serde_json::Number::from_f64(word.parse().ok()?)?.to_string())),
        b'L' if word.starts_with(['T', 't', 'Y', 'y']) => Some("true".into()),
        b'L' if word.starts_with(['F', 'f', 'N', 'n']) => Some("false".into()),
        b'D' if word.len() == 8 && word.parse::<u32>().is_ok_and(|date| date > 0) => {
            Some(format!("\"{}-{}-{}\"", &word[..4], &word[4..6], &word[6..]))
        }
        _ => None,
    };
    value.unwrap_or_else(|| "null".into())
}
