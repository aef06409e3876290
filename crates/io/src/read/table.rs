//! A table with a column of geometries. The other columns become properties.

use std::borrow::Cow;
use std::sync::Arc;

use super::numbers::words;
use super::parsed::{NO_GEOMETRY, Origin, json_object, json_string};
use super::rows::{Row, Rows, unnamed, unquote};
use super::text::Text;
use super::{BATCH_BYTES, Parsed, Parser, Source, geojson, preamble, wkb, wkt};
use crate::column::{ColumnType, json_real};
use crate::{Error, Space};

/// Of several columns with polygons, one with such a name is the geometry.
const GEOMETRY_NAMES: [&str; 5] = ["geom", "geometry", "wkt", "wkb", "shape"];

pub(super) struct Table {
    rows: Rows,
    columns: Arc<Columns>,
    /// Rows that are read and not yet handed out.
    pending: Vec<Row>,
}

struct Columns {
    geometry: usize,
    /// The first geometry was a point or a line, so the polygons may be in another column.
    is_in_doubt: bool,
    /// Another column with polygons, which is left as text.
    rival: Option<usize>,
    names: Vec<String>,
    /// Those of a `.csvt` file.
    types: Vec<ColumnType>,
    delimiter: u8,
}

impl Table {
    /// Reads up to the first geometry. The header is the last row before it with a name in that
    /// geometry's column; the rows above the header are titles.
    pub(super) fn new(
        text: Text,
        delimiter: u8,
        types: Option<&str>,
        space: &mut Space,
    ) -> Result<Self, Error> {
        let mut rows = Rows::new(text, delimiter);
        let mut pending = Vec::new();
        let (first, areal) = loop {
            let no_column = || Error::Unrecognised("the table has no column of geometries".into());
            let row = rows.next()?.ok_or_else(no_column)?;
            let areal: Vec<usize> = (0..row.width()).filter(|&at| is_areal(row.cell(at))).collect();
            let any = || {
                row.cells()
                    .map(unquote)
                    .position(|cell| preamble::starts_geometry(cell, row.width() == 1))
            };
            let column = areal.first().copied().or_else(any);
            pending.push(row);
            if let Some(column) = column {
                break (column, areal);
            }
        };
        let is_name = |cell: &[u8]| !is_null(cell) && !preamble::is_broken_geometry(cell);
        let above = &pending[..pending.len() - 1];
        // A broken geometry without quotes is cut into cells, of which the first may be a bare word.
        let is_header = |row: &Row| {
            is_name(unquote(row.cell(first))) && !row.cells().any(preamble::is_broken_geometry)
        };
        let header = above.iter().rposition(is_header);
        let names = header.map(|header| pending[header].names()).unwrap_or_default();
        pending.drain(..header.map_or(0, |header| header + 1));

        let is_named = |&at: &usize| {
            names.get(at).is_some_and(|name| {
                words(name.as_bytes()).iter().any(|word| GEOMETRY_NAMES.contains(&word.as_str()))
            })
        };
        let geometry = areal.iter().copied().find(is_named).unwrap_or(first);
        let rival = areal.iter().copied().find(|&at| at != geometry);
        // Without quotes round it, the members of a collection look like further columns.
        let rival =
            rival.filter(|_| pending.last().is_some_and(|row| balance(row.cell(first)) == 0));
        let types =
            types.map(column_types).filter(|types| types.len() == names.len()).unwrap_or_default();
        let typed = names.iter().cloned().zip(types.iter().copied()).enumerate();
        space.columns = typed.filter(|&(at, _)| at != geometry).map(|(_, column)| column).collect();
        let columns =
            Columns { geometry, is_in_doubt: areal.is_empty(), rival, names, types, delimiter };
        Ok(Self { rows, columns: Arc::new(columns), pending })
    }
}

fn is_areal(cell: &[u8]) -> bool {
    let cell = unquote(cell);
    wkt::starts_areal(cell)
        || (wkb::starts_areal_hex(cell) && preamble::starts_geometry(cell, false))
        || (geojson::starts(cell) && memchr::memmem::find(cell, b"Polygon").is_some())
}

/// How many more brackets are opened than closed.
fn balance(cell: &[u8]) -> isize {
    let count = |[a, b]: [u8; 2]| memchr::memchr2_iter(a, b, cell).count() as isize;
    if cell.starts_with(b"{") && cell.ends_with(b"}") { 0 } else { count(*b"({") - count(*b")}") }
}

/// The line of a `.csvt` file, such as `WKT,"Integer(Boolean)","Real(10.2)"`.
fn column_types(line: &str) -> Vec<ColumnType> {
    let kind = |name: &str| match name.trim().trim_matches('"').to_lowercase().as_str() {
        "integer(boolean)" => ColumnType::Boolean,
        name => match name.split('(').next().unwrap_or_default() {
            "integer" => ColumnType::Integer,
            "integer64" => ColumnType::Integer64,
            "real" | "coordx" | "coordy" => ColumnType::Real,
            "date" => ColumnType::Date,
            "datetime" => ColumnType::DateTime,
            _ => ColumnType::Text,
        },
    };
    line.trim().split([',', ';']).map(kind).collect()
}

/// The JSON of a cell that is declared to be of `kind`. What does not fit stays text.
fn typed(text: &str, kind: ColumnType) -> String {
    let value = match kind {
        ColumnType::Text => None,
        _ if text.is_empty() => Some("null".into()),
        ColumnType::Boolean if ["1", "true"].contains(&&*text.to_lowercase()) => {
            Some("true".into())
        }
        ColumnType::Boolean if ["0", "false"].contains(&&*text.to_lowercase()) => {
            Some("false".into())
        }
        ColumnType::Integer | ColumnType::Integer64 => {
            text.parse::<i64>().ok().map(|whole| whole.to_string())
        }
        ColumnType::Real => text.parse().ok().map(json_real),
        // GDAL writes `2024/02/29 12:00:00+00`.
        ColumnType::Date | ColumnType::DateTime => {
            let iso = text.replace('/', "-").replacen(' ', "T", 1);
            let has_hours_only =
                iso.len() > 19 && matches!(iso.as_bytes()[iso.len() - 3], b'+' | b'-');
            Some(json_string(&(iso + if has_hours_only { ":00" } else { "" })))
                .filter(|iso| ColumnType::of(iso) != Some(ColumnType::Text))
        }
        _ => None,
    };
    value.unwrap_or_else(|| json_string(text))
}

fn is_null(cell: &[u8]) -> bool {
    let nulls = ["", "null", "\\N", "NA", "N/A", "None", "nan", "-"];
    nulls.iter().any(|null| cell.eq_ignore_ascii_case(null.as_bytes()))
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
        let elsewhere = self.is_in_doubt.then(|| row.cells().position(is_areal)).flatten();
        let geometry = elsewhere.unwrap_or(self.geometry);
        if let Some([taken, left]) =
            self.rival.map(|rival| [geometry, rival].map(|at| self.name(at)))
        {
            let message = format!(
                "took the polygons of the column {taken:?}, and left those of {left:?} as text"
            );
            parsed.warn("column", row.place(), &message);
        }
        let (text, spilled) = self.geometry_text(row, geometry);
        let text = unquote(&text);
        if is_null(text) {
            parsed.open(&Origin::bare(row.place()));
            parsed.skip(NO_GEOMETRY);
            return Ok(());
        }
        let origin =
            Origin::new(row.place(), None, self.properties(row, geometry, spilled, parsed));
        if wkb::starts_hex(text) {
            return wkb::parse_hex(text, &origin, parsed);
        } else if text.starts_with(b"{") {
            return geojson::parse_cell(text, &origin, parsed);
        }
        let mut parser = wkt::Parser::new(text);
        let outcome = parser.geometry(&origin, parsed).and_then(|()| match parser.peek() {
            None => Ok(()),
            Some(_) => Err(parser.expected("the end of the cell")),
        });
        outcome.map_err(|wkt::Fault { offset, message }| {
            let (character, cell) = (offset + 1, geometry + 1);
            Error::at(row.place(), format!("{message} (character {character} of cell {cell})"))
        })
    }

    /// The geometry, and over how many further cells it spills because it is not quoted.
    fn geometry_text<'a>(&self, row: &'a Row, geometry: usize) -> (Cow<'a, [u8]>, usize) {
        let mut text = Cow::Borrowed(row.cell(geometry));
        let (mut open, mut spilled) = (balance(&text), 0);
        for cell in row.cells().skip(geometry + 1) {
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

    fn name(&self, column: usize) -> Cow<'_, str> {
        self.names.get(column).map_or_else(|| unnamed(column).into(), Cow::from)
    }

    /// Cells of no declared type stay strings: nothing says that `007` is a number.
    fn properties(
        &self,
        row: &Row,
        geometry: usize,
        spilled: usize,
        parsed: &mut Parsed,
    ) -> Option<String> {
        let width = row.width().saturating_sub(spilled).max(self.names.len());
        let members: Vec<(Cow<'_, str>, String)> = (0..width)
            .filter(|&column| column != geometry)
            .map(|column| {
                let cell = row.cell(if column > geometry { column + spilled } else { column });
                let kind = self.types.get(column).copied().unwrap_or(ColumnType::Text);
                (self.name(column), typed(&parsed.decode(cell, row.place()), kind))
            })
            .collect();
        let members = members.iter().map(|(name, value)| (name.as_ref(), value.clone()));
        (width > 1).then(|| json_object(members))
    }
}
