//! The rows of a delimited table, each with its line.

use std::io::Read;

use csv::{ByteRecord, ReaderBuilder, Terminator};

use super::Bytes;
use super::text::{Text, count_lines, decode, skip_blanks};
use crate::limits::MAX_RECORD_BYTES;
use crate::{Error, Place};

/// Follows the input. It ends the last line, and turns up inside a cell if a quote is left open.
const SENTINEL: &[u8] = b"\n\x1a\n";

pub(super) struct Row {
    cells: ByteRecord,
    pub(super) line: u64,
    /// Whether an empty row comes directly before this one.
    pub(super) follows_gap: bool,
}

impl Row {
    /// The cell without the blanks round it; empty past the end of the row.
    pub(super) fn cell(&self, column: usize) -> &[u8] {
        self.cells.get(column).map_or(&[], trim)
    }

    pub(super) fn cells(&self) -> impl DoubleEndedIterator<Item = &[u8]> + ExactSizeIterator {
        self.cells.iter().map(trim)
    }

    /// The number of cells, not counting empty ones at the end.
    pub(super) fn width(&self) -> usize {
        self.cells().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    /// The row without a first cell that is only a comment mark.
    pub(super) fn uncommented(self) -> Self {
        Self { cells: self.cells().skip_while(|&cell| cell == b"#").collect(), ..self }
    }

    /// The cells as the names of columns, made distinct.
    pub(super) fn names(&self) -> Vec<String> {
        let mut seen = std::collections::BTreeSet::new();
        let name = |(column, cell)| match decode(unquote(cell)).0 {
            name if name.is_empty() => unnamed(column),
            name if seen.insert(name.clone()) => name.into_owned(),
            name => format!("{name}_{}", column + 1),
        };
        self.cells().take(self.width()).enumerate().map(name).collect()
    }

    pub(super) fn byte_length(&self) -> usize {
        self.cells.as_slice().len() + self.cells.len()
    }

    pub(super) fn place(&self) -> Place {
        Place::Line(self.line)
    }

    /// Whether the row is a rule under a header, or the count that `psql` prints last.
    fn is_furniture(&self) -> bool {
        let text = self.cells.as_slice().trim_ascii();
        (text.len() > 2 && text.iter().all(|byte| b"-+=: ".contains(byte))) || is_row_count(text)
    }
}

pub(super) fn unnamed(column: usize) -> String {
    format!("field_{}", column + 1)
}

/// A quote after a space does not open a quoted cell, so it is still there.
pub(super) fn unquote(cell: &[u8]) -> &[u8] {
    let cell = cell.strip_prefix(b"\"").or(cell.strip_prefix(b"'")).unwrap_or(cell);
    cell.strip_suffix(b"\"").or(cell.strip_suffix(b"'")).unwrap_or(cell)
}

fn trim(cell: &[u8]) -> &[u8] {
    let cell = skip_blanks(cell).trim_ascii_end();
    cell.strip_suffix("\u{a0}".as_bytes()).unwrap_or(cell)
}

/// `(12 rows)`
pub(super) fn is_row_count(line: &[u8]) -> bool {
    let line = line.trim_ascii();
    line.starts_with(b"(") && (line.ends_with(b" rows)") || line.ends_with(b" row)"))
}

/// The rows that hold anything.
pub(super) struct Rows {
    reader: csv::Reader<std::io::Take<Bytes>>,
    record: ByteRecord,
    pub(super) splits_at_blanks: bool,
    last_line: u64,
}

impl Rows {
    /// A space as the delimiter stands for any run of blanks.
    pub(super) fn new(text: Text, delimiter: u8) -> Self {
        let input: Bytes = Box::new(text.into_stream().chain(SENTINEL));
        let reader = ReaderBuilder::new()
            .delimiter(delimiter)
            .terminator(Terminator::Any(b'\n'))
            .has_headers(false)
            .flexible(true)
            .from_reader(input.take(0));
        Self {
            reader,
            record: ByteRecord::new(),
            splits_at_blanks: delimiter == b' ',
            last_line: 0,
        }
    }

    pub(super) fn next(&mut self) -> Result<Option<Row>, Error> {
        loop {
            self.reader.get_mut().set_limit(MAX_RECORD_BYTES as u64);
            if !self.reader.read_byte_record(&mut self.record).map_err(std::io::Error::from)? {
                return Ok(None);
            }
            let bytes = self.record.as_slice();
            let end = self.reader.position().line();
            let line = end.saturating_sub(count_lines(bytes));
            if self.reader.get_ref().limit() == 0 {
                return Err(Error::too_long(Place::Line(line)));
            } else if bytes.ends_with(SENTINEL) {
                return Err(Error::at(Place::Line(line), "a quote is opened and never closed"));
            }
            let cells = if self.splits_at_blanks {
                let words = self.record.iter().flat_map(|cell| cell.split(|&byte| byte == b'\t'));
                words.filter(|word| !trim(word).is_empty()).collect()
            } else {
                self.record.clone()
            };
            let row = Row { cells, line: line - 1, follows_gap: line > self.last_line + 2 };
            if row.width() > 0 {
                self.last_line = end - 1;
                if !row.is_furniture() {
                    return Ok(Some(row));
                }
            }
        }
    }
}
