//! A table with a column of geometries. The other columns become properties.

use std::borrow::Cow;
use std::sync::Arc;

use super::parsed::{NO_GEOMETRY, Origin, json_object, json_string};
use super::rows::{Row, Rows};
use super::text::{Text, decode};
use super::{BATCH_BYTES, Parsed, Parser, Source, detect, wkb, wkt};
use crate::Error;

pub(super) struct Table {
    rows: Rows,
    columns: Arc<Columns>,
    /// Rows that are read and not yet handed out.
    pending: Vec<Row>,
}

struct Columns {
    geometry: usize,
    names: Vec<String>,
    delimiter: u8,
}

impl Table {
    /// Reads up to the first geometry. The header is the last row before it with a name in that
    /// geometry's column; the rows above the header are titles.
    pub(super) fn new(text: Text, delimiter: u8) -> Result<Self, Error> {
        let mut rows = Rows::new(text, delimiter);
        let mut pending = Vec::new();
        let geometry = loop {
            let no_column = || Error::Unrecognised("the table has no column of geometries".into());
            let row = rows.next()?.ok_or_else(no_column)?;
            let find = |starts: fn(&[u8]) -> bool| row.cells().map(unquote).position(starts);
            let column = find(|cell| wkt::starts_areal(cell) || wkb::starts_areal_hex(cell))
                .or_else(|| find(|cell| wkt::starts(cell) || wkb::starts_hex(cell)));
            pending.push(row);
            if let Some(column) = column {
                break column;
            }
        };
        let is_name = |cell: &[u8]| !is_null(cell) && !detect::looks_like_wkt(cell);
        let above = &pending[..pending.len() - 1];
        let header = above.iter().rposition(|row| is_name(unquote(row.cell(geometry))));
        let names = header.map(|header| names(&pending[header])).unwrap_or_default();
        pending.drain(..header.map_or(0, |header| header + 1));
        Ok(Self { rows, columns: Arc::new(Columns { geometry, names, delimiter }), pending })
    }
}

/// The header's names, made distinct.
fn names(header: &Row) -> Vec<String> {
    let mut seen = std::collections::BTreeSet::new();
    let name = |(column, cell)| match decode(unquote(cell)).0 {
        name if name.is_empty() => unnamed(column),
        name if seen.insert(name.clone()) => name.into_owned(),
        name => format!("{name}_{}", column + 1),
    };
    header.cells().take(header.width()).enumerate().map(name).collect()
}

fn unnamed(column: usize) -> String {
    format!("field_{}", column + 1)
}

fn is_null(cell: &[u8]) -> bool {
    let nulls = ["", "null", "\\N", "NA", "N/A", "None", "nan", "-"];
    nulls.iter().any(|null| cell.eq_ignore_ascii_case(null.as_bytes()))
}

/// A quote after a space does not open a quoted cell, so it is still there.
fn unquote(cell: &[u8]) -> &[u8] {
    let cell = cell.strip_prefix(b"\"").or(cell.strip_prefix(b"'")).unwrap_or(cell);
    cell.strip_suffix(b"\"").or(cell.strip_suffix(b"'")).unwrap_or(cell)
}

impl Source for Table {
    fn next_batch(&mut self) -> Result<Option<Parser>, Error> {
        let mut batch = std::mem::take(&mut self.pending);
        let (mut length, mut fault) = (0, None);
        while length < BATCH_BYTES {
            let Some(row) = self.rows.next().map_err(|error| fault = Some(error)).ok().flatten()
            else {
                break;
            };
            length += row.byte_length();
            batch.push(row);
        }
        if batch.is_empty() && fault.is_none() {
            return Ok(None);
        }
        let columns = Arc::clone(&self.columns);
        Ok(Some(Box::new(move |parsed| {
            batch.iter().try_for_each(|row| columns.parse(row, parsed))?;
            fault.map_or(Ok(()), Err)
        })))
    }
}

impl Columns {
    fn parse(&self, row: &Row, parsed: &mut Parsed) -> Result<(), Error> {
        let (text, spilled) = self.geometry_text(row);
        let text = unquote(&text);
        if is_null(text) {
            parsed.open(&Origin::bare(row.place()));
            parsed.skip(NO_GEOMETRY);
            return Ok(());
        }
        let origin = Origin::new(row.place(), None, self.properties(row, spilled, parsed));
        if wkb::starts_hex(text) {
            return wkb::parse_hex(text, &origin, parsed);
        }
        let mut parser = wkt::Parser::new(text);
        let outcome = parser.geometry(&origin, parsed).and_then(|()| match parser.peek() {
            None => Ok(()),
            Some(_) => Err(parser.expected("the end of the cell")),
        });
        outcome.map_err(|wkt::Fault { offset, message }| {
            let (character, cell) = (offset + 1, self.geometry + 1);
            Error::at(row.place(), format!("{message} (character {character} of cell {cell})"))
        })
    }

    /// The geometry, and over how many further cells it spills because it is not quoted.
    fn geometry_text<'a>(&self, row: &'a Row) -> (Cow<'a, [u8]>, usize) {
        let balance = |cell: &[u8]| {
            let count = |bracket| memchr::memchr_iter(bracket, cell).count() as isize;
            count(b'(') - count(b')')
        };
        let mut text = Cow::Borrowed(row.cell(self.geometry));
        let (mut open, mut spilled) = (balance(&text), 0);
        for cell in row.cells().skip(self.geometry + 1) {
            if open <= 0 {
                break;
            }
            text.to_mut().push(self.delimiter);
            text.to_mut().extend_from_slice(cell);
            open += balance(cell);
            spilled += 1;
        }
        (text, spilled)
    }

    /// Cells stay strings: nothing says that `007` is a number.
    fn properties(&self, row: &Row, spilled: usize, parsed: &mut Parsed) -> Option<String> {
        let width = row.width().saturating_sub(spilled).max(self.names.len());
        let members: Vec<(Cow<'_, str>, String)> = (0..width)
            .filter(|&column| column != self.geometry)
            .map(|column| {
                let name = self.names.get(column).map_or_else(|| unnamed(column).into(), Cow::from);
                let cell = row.cell(if column > self.geometry { column + spilled } else { column });
                (name, json_string(&parsed.decode(cell, row.place())))
            })
            .collect();
        let members = members.iter().map(|(name, value)| (name.as_ref(), value.clone()));
        (width > 1).then(|| json_object(members))
    }
}
