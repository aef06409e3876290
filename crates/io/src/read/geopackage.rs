//! One layer of a GeoPackage (OGC 12-128r18), read in pages by row id.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use rusqlite::types::Value;
use rusqlite::{Connection, OpenFlags, OptionalExtension};

use super::layers::choose;
use super::parsed::{NO_GEOMETRY, Origin, json_object, json_string};
use super::{BATCH_BYTES, Parsed, Parser, Source, wkb};
use crate::column::{ColumnType, json_bytes, json_real, quoted_for_sql};
use crate::system::System;
use crate::{Error, Place, Space};

/// Layers of these types are not offered as long as there is another.
const WITHOUT_AREA: [&str; 4] = ["POINT", "LINE", "CURVE", "STRING"];

pub(super) struct Layer {
    database: Connection,
    /// Gives the row id, the geometry and the attributes, from a row id on.
    select: String,
    next_id: Option<i64>,
    rows_read: u64,
    columns: Arc<[(String, ColumnType)]>,
    /// The key is an id if it says more than a feature's number does.
    has_ids: bool,
    bytes_read: Arc<AtomicU64>,
}

fn damaged(error: rusqlite::Error) -> Error {
    Error::Unrecognised(format!("the GeoPackage cannot be read: {error}"))
}

impl Layer {
    pub(super) fn open(
        path: &Path,
        wanted: Option<&str>,
        bytes_read: Arc<AtomicU64>,
        space: &mut Space,
    ) -> Result<Self, Error> {
        let database = connect(path)?;
        for name in ["gpkg_geometry_columns", "gpkg_spatial_ref_sys"] {
            if !is_table(&database, name).map_err(damaged)? {
                let message = "the input is an SQLite database, not a GeoPackage with features; convert it with ogr2ogr";
                return Err(Error::Unrecognised(message.into()));
            }
        }
        let sql = "SELECT table_name, column_name, upper(geometry_type_name), srs_id FROM gpkg_geometry_columns ORDER BY 1";
        let mut layers: Vec<(String, String, String, i64)> =
            all_rows(&database, sql, []).map_err(damaged)?;
        let has_area = |kind: &str| {
            kind.contains("POLYGON") || !WITHOUT_AREA.iter().any(|word| kind.contains(word))
        };
        if wanted.is_none() && layers.iter().any(|layer| has_area(&layer.2)) {
            layers.retain(|layer| has_area(&layer.2));
        } else if layers.is_empty() {
            return Err(Error::Unrecognised("the GeoPackage has no layer of features".into()));
        }
        let names: Vec<String> = layers.iter().map(|layer| layer.0.clone()).collect();
        let (table, geometry, _, srs) = &layers[choose(&names, wanted)?];
        // A view may compute for ever.
        if !is_table(&database, table).map_err(damaged)? {
            return Err(Error::Unrecognised(format!(
                "the layer {table:?} is not a plain table; export it with ogr2ogr"
            )));
        }
        space.system = system(&database, *srs).map_err(damaged)?;
        let layer = Self::select(database, table, geometry, bytes_read).map_err(damaged)?;
        space.columns = Arc::clone(&layer.columns);
        Ok(layer)
    }

    fn select(
        database: Connection,
        table: &str,
        geometry: &str,
        bytes_read: Arc<AtomicU64>,
    ) -> rusqlite::Result<Self> {
        let described: Vec<(String, String, i64)> =
            all_rows(&database, "SELECT name, upper(type), pk FROM pragma_table_info(?)", [table])?;
        let key = described.iter().find(|(_, kind, key)| *key == 1 && kind == "INTEGER");
        let is_fid =
            |name: &str| key.is_some_and(|key| key.0 == name) && name.eq_ignore_ascii_case("fid");
        let attributes = described
            .iter()
            .filter(|(name, ..)| !name.eq_ignore_ascii_case(geometry) && !is_fid(name));
        let columns: Arc<[_]> =
            attributes.map(|(name, kind, _)| (name.clone(), column_type(kind))).collect();

        let table = quoted_for_sql(table);
        // With its table before it, a name that is missing is an error and not a string.
        let qualified = |name: &str| format!("{table}.{}", quoted_for_sql(name));
        let has_fid = key.is_some_and(|key| is_fid(&key.0));
        let key = key.map_or("_rowid_".into(), |key| qualified(&key.0));
        let sql = format!(
            "SELECT count(*) > 0 AND (min({key}) != 1 OR max({key}) != count(*)) FROM {table}"
        );
        let has_ids = has_fid && database.query_row(&sql, [], |row| row.get(0))?;
        let others: String =
            columns.iter().map(|(name, _)| format!(", {}", qualified(name))).collect();
        let select = format!(
            "SELECT {key}, {}{others} FROM {table} WHERE {key} >= ? ORDER BY {key}",
            qualified(geometry)
        );
        Ok(Self {
            database,
            select,
            next_id: Some(i64::MIN),
            rows_read: 0,
            columns,
            has_ids,
            bytes_read,
        })
    }

    /// Adds rows to `page` until it is a batch.
    fn read_page(&mut self, page: &mut Vec<(Place, i64, Vec<Value>)>) -> rusqlite::Result<()> {
        let Some(first) = self.next_id.take() else { return Ok(()) };
        let mut statement = self.database.prepare(&self.select)?;
        let (mut rows, mut length) = (statement.query([first])?, 0);
        while let Some(row) = rows.next()? {
            let id: i64 = row.get(0)?;
            // Only a damaged file goes backwards, and it might do so for ever.
            if length >= BATCH_BYTES && id > first {
                self.next_id = Some(id);
                break;
            }
            let value = |at| match row.get_ref(at)? {
                rusqlite::types::ValueRef::Text(text) => {
                    Ok(Value::Text(super::text::decode(text).0.into()))
                }
                _ => row.get(at),
            };
            let values =
                (1..self.columns.len() + 2).map(value).collect::<rusqlite::Result<Vec<Value>>>()?;
            length += values.iter().map(size).sum::<usize>();
            self.rows_read += 1;
            page.push((Place::Record(self.rows_read), id, values));
        }
        self.bytes_read.fetch_add(length as u64, Ordering::Relaxed);
        Ok(())
    }
}

impl Source for Layer {
    fn next_batch(&mut self) -> Result<Option<Parser>, Error> {
        let mut page = Vec::new();
        let fault = self.read_page(&mut page).err();
        let fault = fault
            .map(|error| Error::at(Place::Record(self.rows_read + 1), damaged(error).to_string()));
        if page.is_empty() {
            return fault.map_or(Ok(None), Err);
        }
        let (columns, has_ids) = (Arc::clone(&self.columns), self.has_ids);
        Ok(Some(Box::new(move |parsed| {
            for (place, id, values) in page {
                let members = columns
                    .iter()
                    .zip(&values[1..])
                    .map(|((name, kind), value)| (name.as_str(), json(value, *kind)));
                let properties = (!columns.is_empty()).then(|| json_object(members));
                parse(
                    &values[0],
                    &Origin::new(place, has_ids.then(|| id.to_string()), properties),
                    parsed,
                )?;
            }
            fault.map_or(Ok(()), Err)
        })))
    }
}

/// Opening a file that QGIS has had open would leave `-wal` and `-shm` files beside it, and fail
/// in a folder that is read-only. So unless there is a log to heed, the file is taken as immutable.
fn connect(path: &Path) -> Result<Connection, Error> {
    let path = std::path::absolute(path)?;
    let has_log = |suffix| {
        let mut log = path.clone().into_os_string();
        log.push(suffix);
        Path::new(&log).metadata().is_ok_and(|log| log.len() > 0)
    };
    let escape = |&byte: &u8| if byte == b'/' { "/".into() } else { format!("%{byte:02X}") };
    let escaped: String = path.as_os_str().as_encoded_bytes().iter().map(escape).collect();
    let uri =
        format!("file:{escaped}?immutable={}", u8::from(!has_log("-wal") && !has_log("-journal")));
    let flags = OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_URI;
    let database = Connection::open_with_flags(uri, flags).map_err(damaged)?;
    database.execute_batch("PRAGMA trusted_schema = OFF").map(|()| database).map_err(damaged)
}

fn all_rows<T>(
    database: &Connection,
    sql: &str,
    values: impl rusqlite::Params,
) -> rusqlite::Result<Vec<T>>
where
    T: for<'a> TryFrom<&'a rusqlite::Row<'a>, Error = rusqlite::Error>,
{
    database.prepare(sql)?.query_map(values, |row| T::try_from(row))?.collect()
}

fn is_table(database: &Connection, name: &str) -> rusqlite::Result<bool> {
    let sql = "SELECT count(*) FROM sqlite_master WHERE type = 'table' AND rootpage > 0 AND name = ? COLLATE NOCASE";
    database.query_row(sql, [name], |row| row.get(0))
}

/// An extension keeps the definitions that only the newer well-known text can give.
fn system(database: &Connection, srs: i64) -> rusqlite::Result<Option<System>> {
    let read = |row: &rusqlite::Row<'_>| {
        let texts = ["definition", "definition_12_063"].map(|name| row.get::<_, String>(name).ok());
        let definition = texts.iter().flatten().find(|text| text.contains('['));
        let (authority, code): (String, i64) =
            (row.get("organization")?, row.get("organization_coordsys_id")?);
        let code = u32::try_from(code).ok().map(|code| (authority.as_str(), code));
        Ok(System::new(code, definition.map(String::as_str))
            .filter(|_| srs > 0 && code != Some(("GDAL", 99_999))))
    };
    Ok(database
        .query_row("SELECT * FROM gpkg_spatial_ref_sys WHERE srs_id = ?", [srs], read)
        .optional()?
        .flatten())
}

fn column_type(declared: &str) -> ColumnType {
    match declared.split('(').next().unwrap_or_default().trim() {
        "BOOLEAN" => ColumnType::Boolean,
        "TINYINT" | "SMALLINT" | "MEDIUMINT" => ColumnType::Integer,
        "INT" | "INTEGER" | "BIGINT" => ColumnType::Integer64,
        "FLOAT" | "DOUBLE" | "REAL" | "NUMERIC" => ColumnType::Real,
        "DATE" => ColumnType::Date,
        "DATETIME" => ColumnType::DateTime,
        "BLOB" => ColumnType::Binary,
        _ => ColumnType::Text,
    }
}

fn size(value: &Value) -> usize {
    match value {
        Value::Text(text) => 8 + text.len(),
        Value::Blob(bytes) => 8 + bytes.len(),
        _ => 8,
    }
}

fn json(value: &Value, kind: ColumnType) -> String {
    match value {
        Value::Null => "null".into(),
        Value::Integer(value) if kind == ColumnType::Boolean => (*value != 0).to_string(),
        Value::Integer(value) => value.to_string(),
        Value::Real(value) => json_real(*value),
        Value::Text(text) => json_string(text),
        Value::Blob(bytes) => json_bytes(bytes),
    }
}

/// A header, an envelope whose size the flags give, and well-known binary.
fn parse(geometry: &Value, origin: &Origin, parsed: &mut Parsed) -> Result<(), Error> {
    let binary = match geometry {
        Value::Null => {
            parsed.open(origin);
            parsed.skip(NO_GEOMETRY);
            return Ok(());
        }
        Value::Blob(blob) if let [b'G', b'P', _, flags, _, _, _, _, rest @ ..] = &blob[..] => {
            [0, 32, 48, 48, 64]
                .get(usize::from(flags >> 1 & 7))
                .and_then(|&envelope| rest.get(envelope..))
        }
        _ => None,
    };
    let binary =
        binary.ok_or_else(|| Error::at(origin.place, "the geometry has no GeoPackage header"))?;
    wkb::parse(binary, origin, parsed).map(drop)
}
