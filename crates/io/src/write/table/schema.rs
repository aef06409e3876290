//! The columns of a table, learnt from its rows.

use std::collections::{BTreeSet, HashMap};
use std::io;

use crate::Space;
use crate::column::{ColumnType, PREFIX};
use crate::limits::MAX_COLUMNS;
use crate::write::features::{members, text_of};

#[derive(Clone, Debug)]
pub(super) struct Column {
    pub(super) name: String,
    pub(super) kind: ColumnType,
    /// The most bytes in the text of a value.
    pub(super) width: usize,
    /// `kind` stands on a value or on the input's word.
    is_typed: bool,
}

/// A value, as its column's type holds it.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Cell {
    Null,
    Boolean(bool),
    Integer(i64),
    Real(f64),
    Text(String),
}

#[derive(Debug)]
pub(super) struct Schema {
    columns: Vec<Column>,
    by_name: HashMap<String, usize>,
    /// JSON has no type for dates, so GDAL takes a string that looks like one for one. In a table
    /// without types nothing says so, and text stays text.
    finds_dates: bool,
}

impl Schema {
    /// Starts with the columns that the input declares.
    pub(super) fn new(space: &Space) -> Self {
        let mut schema =
            Self { columns: Vec::new(), by_name: HashMap::new(), finds_dates: space.is_geojson };
        for (name, kind) in space.columns.iter().filter(|(name, _)| !name.starts_with(PREFIX)) {
            let column = schema.column(name);
            (column.kind, column.is_typed) = (*kind, true);
        }
        schema
    }

    pub(super) fn len(&self) -> usize {
        self.columns.len()
    }

    pub(super) fn columns(&self) -> Vec<Column> {
        self.columns.clone()
    }

    fn column(&mut self, name: &str) -> &mut Column {
        let at = self.by_name.get(name).copied().unwrap_or(self.columns.len());
        if at == self.columns.len() {
            self.by_name.insert(name.into(), at);
            self.columns.push(Column {
                name: name.into(),
                kind: ColumnType::Text,
                width: 0,
                is_typed: false,
            });
        }
        &mut self.columns[at]
    }

    /// Widens the columns to hold the members of a JSON object.
    pub(super) fn learn(&mut self, object: &str) -> io::Result<()> {
        let finds_dates = self.finds_dates;
        for (name, value) in if object.is_empty() { Vec::new() } else { members(object) } {
            let column = self.column(&name);
            let Some(kind) = ColumnType::of(value) else { continue };
            column.width = column.width.max(text_of(value).len());
            column.kind = match kind {
                _ if std::mem::replace(&mut column.is_typed, true) => column.kind.widened(kind),
                ColumnType::Date | ColumnType::DateTime if !finds_dates => ColumnType::Text,
                _ => kind,
            };
        }
        if self.len() > MAX_COLUMNS {
            return Err(io::Error::other(format!(
                "the features have more than the limit of {MAX_COLUMNS} different properties; \
                 GeoJSON holds any number"
            )));
        }
        Ok(())
    }

    /// The column and the value of each member of a JSON object that has been learnt.
    pub(super) fn cells(&self, object: &str) -> impl Iterator<Item = (usize, Cell)> {
        members(object).into_iter().filter_map(|(name, value)| {
            let column = *self.by_name.get(&*name)?;
            let cell = match self.columns[column].kind {
                _ if value == "null" => Cell::Null,
                ColumnType::Boolean => Cell::Boolean(value == "true"),
                ColumnType::Integer | ColumnType::Integer64 => Cell::Integer(value.parse().ok()?),
                ColumnType::Real => Cell::Real(value.parse().ok()?),
                _ => Cell::Text(text_of(value).into_owned()),
            };
            Some((column, cell))
        })
    }
}

/// Hands out names that differ in more than letter case, as SQL and dBASE need.
pub(super) struct Names {
    taken: BTreeSet<String>,
    longest: usize,
}

impl Names {
    pub(super) fn of_up_to(longest: usize) -> Self {
        Self { taken: BTreeSet::new(), longest }
    }

    pub(super) fn take(&mut self, wanted: &str) -> String {
        let wanted = if wanted.is_empty() { "field".into() } else { wanted.replace('\0', "_") };
        let mut suffix = String::new();
        for number in 1.. {
            let name =
                [&wanted[..wanted.floor_char_boundary(self.longest - suffix.len())], &suffix]
                    .concat();
            if self.taken.insert(name.to_lowercase()) {
                return name;
            }
            suffix = format!("_{number}");
        }
        unreachable!("only so many names are taken")
    }
}

/// A warning that lists the user's columns that are called otherwise in `names`.
pub(super) fn renamed(columns: &[Column], names: &[String], reason: &str) -> Option<String> {
    let is_changed = |(column, name): &(&Column, &String)| {
        column.name != **name && !column.name.starts_with(PREFIX)
    };
    let changed = columns.iter().zip(names).filter(is_changed);
    let changes: Vec<_> =
        changed.map(|(column, name)| format!("{:?} is {name:?}", column.name)).collect();
    let more = if changes.len() > 5 { ", …" } else { "" };
    (!changes.is_empty())
        .then(|| format!("{reason}, so {}{more}", changes[..changes.len().min(5)].join(", ")))
}

/// The bytes that hexadecimal text stands for.
#[cfg(any(feature = "flatgeobuf", feature = "geopackage"))]
pub(super) fn bytes_of(text: &str) -> Vec<u8> {
    let byte = |at: usize| u8::from_str_radix(text.get(at..at + 2)?, 16).ok();
    (0..text.len()).step_by(2).map(byte).collect::<Option<_>>().unwrap_or_else(|| text.into())
}
