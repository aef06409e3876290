//! A GeoPackage (OGC 12-128r18) with one layer.
//!
//! Values reach SQLite only as bound parameters, and names only in quotes.

use std::io::{self, Write};
use std::ops::Range;

use rusqlite::types::Value;
use rusqlite::{Connection, params, params_from_iter};

use super::Layer;
use super::geometry::{Geometry, Kind};
use super::schema::{Cell, Names, bytes_of, renamed};
use crate::column::{ColumnType, quoted_for_sql};
use crate::system::System;

/// The tables that the standard requires. Nobody sees the file before it is complete, so it needs
/// no journal. The time of the last change is fixed, so that the same input gives the same bytes.
const FRAME: &str = "
PRAGMA journal_mode = OFF;
PRAGMA synchronous = OFF;
PRAGMA application_id = 0x47504B47;
PRAGMA user_version = 10200;
BEGIN;
CREATE TABLE gpkg_spatial_ref_sys (
  srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
  organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
CREATE TABLE gpkg_contents (
  table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
  description TEXT DEFAULT '',
  last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
  min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
  srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
CREATE TABLE gpkg_geometry_columns (
  table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name), column_name TEXT NOT NULL,
  geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id),
  z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
INSERT INTO gpkg_spatial_ref_sys VALUES
  ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
  ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL);";

const UNDEFINED_CARTESIAN: i32 = -1;
/// Above the EPSG's codes; GDAL too numbers a system without a code from here.
const FIRST_OWN_SYSTEM: i32 = 100_000;

pub(super) fn write(layer: &mut Layer<'_>, out: &mut impl Write) -> io::Result<()> {
    let mut file = tempfile::NamedTempFile::new()?;
    let database = Connection::open(file.path()).map_err(io::Error::other)?;
    let (insert, srs) = create(&database, layer).map_err(io::Error::other)?;
    let mut insert = database.prepare(&insert).map_err(io::Error::other)?;
    let (kind, mut blob) = (layer.extent.kind(), Vec::new());
    layer.rows.for_each(|cells, geometry| {
        geometry.promote(kind);
        let values = cells.iter().zip(&layer.columns).map(|(cell, column)| match cell {
            Cell::Null => Value::Null,
            Cell::Boolean(value) => (*value).into(),
            Cell::Integer(value) => (*value).into(),
            Cell::Real(value) => (*value).into(),
            Cell::Text(text) if column.kind == ColumnType::Binary => bytes_of(text).into(),
            Cell::Text(text) => text.clone().into(),
        });
        let shape =
            binary(geometry, srs, &mut blob).map_or(Value::Null, |blob| blob.to_vec().into());
        insert
            .execute(params_from_iter([shape].into_iter().chain(values)))
            .map(drop)
            .map_err(io::Error::other)
    })?;
    drop(insert);
    database.execute_batch("COMMIT").map_err(io::Error::other)?;
    drop(database);
    io::copy(file.as_file_mut(), out).map(drop)
}

/// Makes the tables, and returns the statement that adds a row and the number of the system.
fn create(database: &Connection, layer: &mut Layer<'_>) -> rusqlite::Result<(String, i32)> {
    database.execute_batch(FRAME)?;
    System::new(Some(("EPSG", System::WGS_84)), None)
        .map(|wgs_84| add_system(database, &wgs_84))
        .transpose()?;
    let srs = layer
        .system
        .as_ref()
        .map_or(Ok(UNDEFINED_CARTESIAN), |system| add_system(database, system))?;

    let mut taken = Names::of_up_to(usize::MAX);
    let names: Vec<String> = layer.columns.iter().map(|column| taken.take(&column.name)).collect();
    layer.warnings.extend(renamed(&layer.columns, &names, "names in SQL have no letter case"));
    let (key, shape) = (taken.take("fid"), taken.take("geom"));
    let is_reserved = ["gpkg", "sqlite_", "rtree_"]
        .iter()
        .any(|start| layer.name.to_lowercase().starts_with(start));
    let table = if is_reserved { format!("layer_{}", layer.name) } else { layer.name.into() };

    let kind = layer.extent.kind().name();
    let column = |(column, name): (&super::Column, &String)| {
        format!(", {} {}", quoted_for_sql(name), type_name(column.kind))
    };
    let columns: String = layer.columns.iter().zip(&names).map(column).collect();
    let quoted = quoted_for_sql(&table);
    let key = format!("{key} INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL");
    database.execute(&format!("CREATE TABLE {quoted} ({key}, {shape} {kind}{columns})"), [])?;

    let bounds = layer.extent.bounds;
    let [left, bottom, right, top] = [bounds.min.x, bounds.min.y, bounds.max.x, bounds.max.y]
        .map(|end| end.is_finite().then_some(end));
    database.execute(
        "INSERT INTO gpkg_contents VALUES (?1, 'features', ?1, '', '1970-01-01T00:00:00.000Z', ?, ?, ?, ?, ?)",
        params![table, left, bottom, right, top, srs],
    )?;
    // Z is forbidden, required or optional.
    let z = if layer.extent.with_z == 0 { 0 } else { 1 + i32::from(layer.extent.without_z > 0) };
    database.execute(
        "INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, ?, 0)",
        params![table, shape, kind, srs, z],
    )?;
    Ok((format!("INSERT INTO {quoted} VALUES (NULL, ?{})", ", ?".repeat(names.len())), srs))
}

fn add_system(database: &Connection, system: &System) -> rusqlite::Result<i32> {
    let id = system.epsg().map_or(FIRST_OWN_SYSTEM, u32::cast_signed);
    let (authority, code) = system.code.clone().unwrap_or(("NONE".into(), id.cast_unsigned()));
    let definition = system.to_definition();
    database.execute(
        "INSERT OR REPLACE INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)",
        params![system.to_string(), id, authority, code, definition.unwrap_or("undefined".into())],
    )?;
    Ok(id)
}

fn type_name(kind: ColumnType) -> &'static str {
    match kind {
        ColumnType::Boolean => "BOOLEAN",
        ColumnType::Integer => "MEDIUMINT",
        ColumnType::Integer64 => "INTEGER",
        ColumnType::Real => "REAL",
        ColumnType::Text | ColumnType::Json => "TEXT",
        ColumnType::Date => "DATE",
        ColumnType::DateTime => "DATETIME",
        ColumnType::Binary => "BLOB",
    }
}

/// The standard's header with an envelope, then well-known binary, both little-endian.
fn binary<'a>(geometry: &Geometry, srs: i32, out: &'a mut Vec<u8>) -> Option<&'a [u8]> {
    let count = |out: &mut Vec<u8>, count: usize| out.extend((count as u32).to_le_bytes());
    let start = |out: &mut Vec<u8>, kind: Kind| {
        out.push(1);
        count(out, kind as usize + if geometry.heights.is_empty() { 0 } else { 1000 });
    };
    let point = |out: &mut Vec<u8>, at: usize| {
        let numbers =
            [geometry.points[at].x, geometry.points[at].y].into_iter().chain(geometry.height(at));
        numbers.for_each(|number| out.extend(number.to_le_bytes()));
    };
    let ring = |out: &mut Vec<u8>, ring: Range<usize>| {
        count(out, ring.len());
        ring.for_each(|at| point(out, at));
    };
    out.clear();
    out.extend(*b"GP\0\x03");
    out.extend(srs.to_le_bytes());
    let bounds = geometry.bounds();
    out.extend(
        [bounds.min.x, bounds.max.x, bounds.min.y, bounds.max.y]
            .map(f64::to_le_bytes)
            .as_flattened(),
    );
    start(out, geometry.kind);
    match geometry.kind {
        Kind::None => return None,
        Kind::Point => point(out, 0),
        Kind::LineString => ring(out, 0..geometry.points.len()),
        Kind::MultiPoint => {
            count(out, geometry.points.len());
            for at in 0..geometry.points.len() {
                start(out, Kind::Point);
                point(out, at);
            }
        }
        Kind::Polygon | Kind::MultiPolygon => {
            let is_multiple = geometry.kind == Kind::MultiPolygon;
            if is_multiple {
                count(out, geometry.polygons().len());
            }
            for rings in geometry.polygons() {
                if is_multiple {
                    start(out, Kind::Polygon);
                }
                count(out, rings.len());
                rings.for_each(|span| ring(out, span));
            }
        }
    }
    Some(out)
}
