//! The formats that are tables with a geometry: GeoPackage, FlatGeobuf, Shapefile and CSV.
//!
//! Each starts with its columns, their types and the extent, which are known only after the last
//! record. So an encoder makes rows in one common form, and they wait in a spool. A row has three
//! sections, each after its length: the JSON object of what the record's rows share (empty after
//! the first), that of the row's own properties, and its [`Geometry`].

mod csv;
mod dbf;
#[cfg(feature = "flatgeobuf")]
mod flatgeobuf;
mod geometry;
#[cfg(feature = "geopackage")]
mod geopackage;
mod schema;
mod shapefile;

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, Write};

use tempfile::SpooledTempFile;

use self::geometry::{Extent, Geometry};
use self::schema::{Cell, Column, Schema};
use super::features::{Features, first_properties, members, own_properties, shared_properties};
use super::number::Put;
use super::{Finished, OutputFormat, Record};
use crate::Space;
use crate::system::System;

/// A longer spool moves from memory to a temporary file.
const SPOOL_IN_MEMORY: usize = 4 << 20;
const BUFFER_BYTES: usize = 1 << 16;

pub(super) fn encode(record: &Record<'_>, query: Option<&str>, out: &mut Vec<u8>) {
    let mut is_first = true;
    let mut row = |own: &dyn Fn(&mut Vec<u8>), geometry: &Geometry| {
        let is_first = std::mem::take(&mut is_first);
        section(out, |out| {
            if is_first {
                shared(record, query, out);
            }
        });
        section(out, |out| {
            let start = out.len();
            if is_first {
                first_properties(record, out);
            }
            own(out);
            // The comma before the first member becomes the brace.
            out.resize(out.len().max(start + 1), 0);
            out[start] = b'{';
            out.push(b'}');
        });
        section(out, |out| geometry.encode(out));
    };
    let mut geometry = Geometry::default();
    match Features::of(record) {
        Features::Shares(answer) => answer.for_each_share(|number, parts| {
            geometry.set_share(record, answer, parts);
            row(&|out| own_properties(answer, number, out), &geometry);
        }),
        Features::Points(answer) => (0..answer.points.len()).for_each(|number| {
            geometry.set_point(record, answer, number);
            row(&|out| own_properties(answer, number, out), &geometry);
        }),
        Features::Whole(answer) => row(&|_| (), &Geometry::whole(record, answer)),
        Features::Failed => row(&|_| (), &geometry),
    }
}

/// A table's own key must be unique, and pieces repeat their feature's id; so that is a column.
fn shared(record: &Record<'_>, query: Option<&str>, out: &mut Vec<u8>) {
    out.push(b'{');
    if let Some(id) = record.feature.id() {
        let objects = [record.feature.properties(), query].into_iter().flatten();
        match objects.flat_map(members).find(|(name, _)| name.eq_ignore_ascii_case("id")) {
            Some((_, value)) if value == id => {}
            Some(_) => out.put(&format!("\"feature_id\":{id},")),
            None => out.put(&format!("\"id\":{id},")),
        }
    }
    shared_properties(record, query, out);
    out.push(b'}');
}

fn section(out: &mut Vec<u8>, fill: impl FnOnce(&mut Vec<u8>)) {
    let start = out.len();
    out.extend([0; 8]);
    fill(out);
    let length = (out.len() - start - 8) as u64;
    out[start..start + 8].copy_from_slice(&length.to_le_bytes());
}

fn read_section(rows: &mut impl Read, section: &mut Vec<u8>) -> io::Result<()> {
    let mut length = [0; 8];
    rows.read_exact(&mut length)?;
    section.clear();
    rows.take(u64::from_le_bytes(length)).read_to_end(section).map(drop)
}

fn read_object<'a>(rows: &mut impl Read, section: &'a mut Vec<u8>) -> io::Result<&'a str> {
    read_section(rows, section)?;
    std::str::from_utf8(section).map_err(io::Error::other)
}

/// The rows so far, and what is known about them all.
#[derive(Debug)]
pub(super) struct Table {
    format: OutputFormat,
    space: Space,
    spool: SpooledTempFile,
    schema: Schema,
    extent: Extent,
}

impl Table {
    pub(super) fn new(format: OutputFormat, space: &Space) -> Self {
        let (spool, schema) = (SpooledTempFile::new(SPOOL_IN_MEMORY), Schema::new(space));
        Self { format, space: space.clone(), spool, schema, extent: Extent::default() }
    }

    pub(super) fn write(&mut self, records: &[u8]) -> io::Result<()> {
        let (mut rest, mut section, mut geometry) = (records, Vec::new(), Geometry::default());
        while !rest.is_empty() {
            for _ in 0..2 {
                self.schema.learn(read_object(&mut rest, &mut section)?)?;
            }
            read_section(&mut rest, &mut section)?;
            geometry.decode(&section)?;
            self.extent.add(&geometry);
        }
        self.spool.write_all(records)
    }

    /// `has_companions` says whether files may be put beside the one called `name`.
    pub(super) fn finish<W: Write>(
        mut self,
        mut out: W,
        name: &str,
        has_companions: bool,
    ) -> io::Result<Finished<W>> {
        self.spool.rewind()?;
        let mut layer = Layer {
            name,
            system: self.space.system_within(self.extent.bounds),
            columns: self.schema.columns(),
            extent: &self.extent,
            rows: Rows {
                spool: BufReader::with_capacity(BUFFER_BYTES, self.spool),
                schema: &self.schema,
            },
            companions: Vec::new(),
            warnings: Vec::new(),
        };
        let mut buffered = BufWriter::with_capacity(BUFFER_BYTES, &mut out);
        match self.format {
            OutputFormat::Csv => csv::write(&mut layer, has_companions, &mut buffered)?,
            OutputFormat::Shapefile => shapefile::write(&mut layer, has_companions, &mut buffered)?,
            #[cfg(feature = "flatgeobuf")]
            OutputFormat::FlatGeobuf => flatgeobuf::write(&mut layer, &mut buffered)?,
            #[cfg(feature = "geopackage")]
            OutputFormat::GeoPackage => geopackage::write(&mut layer, &mut buffered)?,
            format => return Err(lacking(&format!("{format:?}").to_lowercase())),
        }
        buffered.flush()?;
        drop(buffered);
        Ok(Finished { out, companions: layer.companions, warnings: layer.warnings })
    }
}

fn lacking(feature: &str) -> io::Error {
    io::Error::new(io::ErrorKind::Unsupported, crate::error::lacking(feature))
}

/// All that a format's writer is told, and what it hands back.
struct Layer<'a> {
    name: &'a str,
    system: Option<System>,
    columns: Vec<Column>,
    extent: &'a Extent,
    rows: Rows<'a>,
    companions: Vec<(&'static str, Option<File>)>,
    warnings: Vec<String>,
}

impl Layer<'_> {
    fn add_companion(&mut self, extension: &'static str, text: Option<&str>) -> io::Result<()> {
        let file = |text: &str| {
            let mut file = tempfile::tempfile()?;
            file.write_all(text.as_bytes()).and_then(|()| file.rewind()).map(|()| file)
        };
        self.companions.push((extension, text.map(file).transpose()?));
        Ok(())
    }

    /// The `.prj` file, or a warning if there can be none.
    fn add_projection(&mut self, define: fn(&System) -> Option<String>) -> io::Result<()> {
        let definition = self.system.as_ref().and_then(define);
        if let (Some(system), None) = (&self.system, &definition) {
            self.warnings.push(format!(
                "no .prj file is written, as the definition of {system} is not known; \
                 GeoPackage and GeoJSON can name it"
            ));
        }
        self.add_companion("prj", definition.as_deref())
    }
}

struct Rows<'a> {
    spool: BufReader<SpooledTempFile>,
    schema: &'a Schema,
}

impl Rows<'_> {
    /// Calls `visit` with each row's cells, one for each column, and its geometry.
    fn for_each(
        &mut self,
        mut visit: impl FnMut(&[Cell], &mut Geometry) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut cells = vec![Cell::Null; self.schema.len()];
        let (mut section, mut geometry, mut own) = (Vec::new(), Geometry::default(), Vec::new());
        while !self.spool.fill_buf()?.is_empty() {
            own.drain(..).for_each(|column| cells[column] = Cell::Null);
            let shared = read_object(&mut self.spool, &mut section)?;
            if !shared.is_empty() {
                cells.fill(Cell::Null);
                self.schema.cells(shared).for_each(|(column, cell)| cells[column] = cell);
            }
            for (column, cell) in self.schema.cells(read_object(&mut self.spool, &mut section)?) {
                cells[column] = cell;
                own.push(column);
            }
            read_section(&mut self.spool, &mut section)?;
            geometry.decode(&section)?;
            visit(&cells, &mut geometry)?;
        }
        Ok(())
    }
}
