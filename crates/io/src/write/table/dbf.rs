//! A Shapefile's attributes: a dBASE III table in UTF-8.
//!
//! The `dbase` crate holds every number as a float, which rounds long identifiers, and writes a
//! fixed number of decimals, which rounds small areas to zero.

use std::collections::BTreeSet;
use std::io;

use super::schema::{Cell, Column, Names, renamed};
use crate::column::{ColumnType, PREFIX, SHORT_PREFIX, json_real};

const LONGEST_NAME: usize = 10;
const LONGEST_TEXT: usize = 254;
/// The length of the header's fixed part, and of each field's description.
const BLOCK: usize = 32;
const END_OF_FIELDS: u8 = 0x0d;
pub(super) const END_OF_FILE: u8 = 0x1a;

struct Field {
    name: String,
    kind: u8,
    width: usize,
    decimals: u8,
}

pub(super) struct Fields(Vec<Field>);

impl Fields {
    pub(super) fn new(columns: &[Column], warnings: &mut Vec<String>) -> Self {
        let mut taken = Names::of_up_to(LONGEST_NAME);
        let short = |column: &Column| match column.name.strip_prefix(PREFIX) {
            Some(ours) => taken.take(&format!("{SHORT_PREFIX}{ours}")),
            None => taken.take(&column.name),
        };
        let names: Vec<String> = columns.iter().map(short).collect();
        warnings.extend(renamed(
            columns,
            &names,
            "a Shapefile's names have ten bytes and no letter case",
        ));
        let long = columns.iter().filter(|column| column.width > LONGEST_TEXT);
        let long: BTreeSet<&str> = long.map(|column| column.name.as_str()).collect();
        if !long.is_empty() {
            warnings.push(format!(
                "a Shapefile holds {LONGEST_TEXT} bytes of text, so values of {long:?} are cut short"
            ));
        }
        let field = |(column, name): (&Column, String)| {
            // GDAL tells the types of numbers by these widths.
            let (kind, width, decimals) = match column.kind {
                ColumnType::Boolean => (b'L', 1, 0),
                ColumnType::Integer => (b'N', column.width.max(9), 0),
                ColumnType::Integer64 => (b'N', column.width.max(18), 0),
                ColumnType::Real => (b'N', 24, 15),
                ColumnType::Date => (b'D', 8, 0),
                _ => (b'C', column.width.clamp(1, LONGEST_TEXT), 0),
            };
            Field { name, kind, width, decimals }
        };
        Self(columns.iter().zip(names).map(field).collect())
    }

    /// The date is left at the format's earliest, so that the same input gives the same bytes.
    pub(super) fn header(&self, rows: u64) -> io::Result<Vec<u8>> {
        let too_wide =
            |_| io::Error::other("the attributes are too many for a Shapefile; write a GeoPackage");
        let row_length = 1 + self.0.iter().map(|field| field.width).sum::<usize>();
        let mut header = vec![3, 0, 1, 1];
        header.extend((rows as u32).to_le_bytes());
        for length in [BLOCK * (1 + self.0.len()) + 1, row_length] {
            header.extend(u16::try_from(length).map_err(too_wide)?.to_le_bytes());
        }
        header.resize(BLOCK, 0);
        for field in &self.0 {
            let mut block = [0; BLOCK];
            block[..field.name.len()].copy_from_slice(field.name.as_bytes());
            (block[11], block[16], block[17]) = (field.kind, field.width as u8, field.decimals);
            header.extend(block);
        }
        header.push(END_OF_FIELDS);
        Ok(header)
    }

    pub(super) fn row(&self, cells: &[Cell], out: &mut Vec<u8>) {
        out.push(b' ');
        for (field, cell) in self.0.iter().zip(cells) {
            let text = match cell {
                Cell::Null => String::new(),
                Cell::Boolean(value) => if *value { "T" } else { "F" }.into(),
                Cell::Integer(value) => value.to_string(),
                Cell::Real(value) => json_real(*value),
                Cell::Text(date) if field.kind == b'D' => date.replace('-', ""),
                Cell::Text(text) => text[..text.floor_char_boundary(field.width)].into(),
            };
            let end = out.len() + field.width;
            if field.kind == b'N' {
                out.resize(end.saturating_sub(text.len()).max(out.len()), b' ');
            }
            out.extend_from_slice(text.as_bytes());
            out.resize(end, b' ');
        }
    }
}
