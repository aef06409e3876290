//! Tables of numbers that go with the polygons, such as queries and cameras.

use std::fs::File;
use std::path::Path;

use super::numbers::{self, Numbers, words};
use super::parsed::{json_object, json_string};
use super::rows::{Row, Rows};
use super::text::{Text, decode};
use super::xy::{X_NAMES, Y_NAMES};
use crate::column::PREFIX;
use crate::{Error, Place};

/// One row of [`read_rows`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TableRow<const N: usize, const M: usize> {
    /// The numbers in the required columns.
    pub values: [f64; N],
    /// Those in the optional columns; `None` where the column or the cell is empty.
    pub optional: [Option<f64>; M],
    /// The other columns, as the text of a JSON object of strings.
    pub others: Option<String>,
    /// Whether [`others`](Self::others) has text that is not UTF-8, and was read as Windows-1252.
    pub is_encoding_guessed: bool,
    /// The row's line.
    pub place: Place,
}

/// Reads the named columns of a table of numbers: [`read_rows`] without the other columns.
///
/// # Errors
///
/// If the file cannot be read, lacks a column, or has a cell there that is not a finite number.
pub fn read_columns<const N: usize>(
    path: impl AsRef<Path>,
    names: [&str; N],
) -> Result<Vec<[f64; N]>, Error> {
    Ok(read_rows(path, names, [])?.into_iter().map(|row| row.values).collect())
}

/// Reads a table of numbers, such as a CSV file of queries.
///
/// The header is the first row with all the `required` names, in any order and letter case. In a
/// name, `x` and `y` also match `lon` and `lat` or the like, and a unit in brackets may follow.
/// Delimiter, decimal mark and encoding are recognised as for a table of vertices.
///
/// # Errors
///
/// If the file cannot be read, lacks a required column, or has a cell in a named column that is
/// not a finite number.
pub fn read_rows<const N: usize, const M: usize>(
    path: impl AsRef<Path>,
    required: [&str; N],
    optional: [&str; M],
) -> Result<Vec<TableRow<N, M>>, Error> {
    let text = Text::new(Box::new(File::open(path)?), None)?;
    let delimiter = numbers::delimiter(text.bytes()).unwrap_or(b',');
    let mut rows = Rows::new(text, delimiter);
    let (header, columns) = loop {
        let Some(row) = rows.next()?.map(Row::uncommented) else {
            let names = required.join(", ");
            return Err(Error::Unrecognised(format!("no header row has the columns {names}")));
        };
        if let Some(columns) =
            required.iter().map(|name| find(&row, name)).collect::<Option<Vec<_>>>()
        {
            break (row, columns);
        }
    };
    let extras = optional.map(|name| find(&header, name));
    let is_other = |(column, _): &(usize, String)| {
        !columns.contains(column) && !extras.contains(&Some(*column))
    };
    let others: Vec<(usize, String)> =
        header.names().into_iter().enumerate().filter(is_other).collect();

    let (mut numbers, mut table) = (Numbers::new(delimiter), Vec::new());
    while let Some(row) = rows.next()? {
        // A query may be called "#1".
        let is_named =
            !columns.contains(&0) && columns.iter().all(|&at| numbers::is_number(row.cell(at)));
        if (numbers::is_comment(&row) && !is_named) || numbers::is_repeat(&row, Some(&header)) {
            continue;
        } else if numbers::is_summary(&row) {
            return Err(Error::at(row.place(), "this looks like a row of totals; remove it"));
        }
        numbers::check_width(&row, header.cells().len())?;
        let (mut values, mut optional) = ([0.0; N], [None; M]);
        for (value, &column) in values.iter_mut().zip(&columns) {
            *value = numbers.read(&row, column)?;
        }
        for (value, column) in optional.iter_mut().zip(extras) {
            let column = column.filter(|&column| !row.cell(column).is_empty());
            *value = column.map(|column| numbers.read(&row, column)).transpose()?;
        }
        let members = others
            .iter()
            .map(|(column, name)| (name.as_str(), json_string(&decode(row.cell(*column)).0)));
        let is_encoding_guessed = others.iter().any(|(column, _)| decode(row.cell(*column)).1);
        let others = (!others.is_empty()).then(|| json_object(members));
        table.push(TableRow { values, optional, others, is_encoding_guessed, place: row.place() });
    }
    numbers.finish().map(|()| table)
}

/// The column called `name`, or else one that means the same.
fn find(header: &Row, name: &str) -> Option<usize> {
    let meaning = |cell: &[u8]| {
        let cell = cell.strip_prefix(PREFIX.as_bytes()).unwrap_or(cell);
        let axis = |word: String| match word.as_str() {
            word if X_NAMES.contains(&word) => "x".into(),
            word if Y_NAMES.contains(&word) => "y".into(),
            _ => word,
        };
        let without_unit = cell.split(|byte| b"([".contains(byte)).next().unwrap_or_default();
        words(without_unit).into_iter().map(axis).collect::<String>()
    };
    let exact = header.cells().position(|cell| words(cell).join("_") == name);
    exact.or_else(|| header.cells().position(|cell| meaning(cell) == name.replace('_', "")))
}
