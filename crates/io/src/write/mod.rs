//! Answers as text, meshes and pictures.
//!
//! An [`Encoder`] turns records into bytes, on any number of threads. The one [`Writer`] takes
//! those bytes in order and adds what depends on the whole file.

mod answer;
mod cameras;
mod decimal;
mod failure;
mod features;
mod field;
mod geojson;
mod gmsh;
mod jsonl;
mod number;
mod obj;
mod page;
#[cfg(feature = "png-output")]
mod png;
mod simple;
mod spellings;
mod svg;
mod table;
mod text;
mod wkt;

use std::fs::File;
use std::io::{self, Write};

use polysect_dcel::Point;

pub use self::answer::Answer;
pub use self::cameras::CameraPlan;
pub use self::failure::Failure;
use self::geojson::Framing;
use self::spellings::Spellings;
use crate::system::System;
use crate::{Feature, Space};

/// A format that answers can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFormat {
    /// One well-known-text geometry a line.
    Wkt,
    /// A feature collection with one feature a piece.
    GeoJson,
    /// One JSON object a line, with indices into the input's vertices.
    Jsonl,
    /// A picture.
    Svg,
    /// A Wavefront mesh.
    Obj,
    /// A summary for people: the fields, without the coordinates.
    Text,
    /// The features of [`GeoJson`](Self::GeoJson), one a line and with no collection round them.
    GeoJsonLines,
    /// The same with a record separator before each, as RFC 8142 has it.
    GeoJsonSequence,
    /// A GeoPackage with one layer. Needs the feature `geopackage`.
    GeoPackage,
    /// FlatGeobuf. Needs the feature `flatgeobuf`.
    FlatGeobuf,
    /// An Esri Shapefile. As a single file it is zipped, which needs the feature `archives`.
    Shapefile,
    /// A table with a column of well-known text, or with x and y for points.
    Csv,
    /// The picture of [`Svg`](Self::Svg), as pixels. Needs the feature `png-output`.
    Png,
    /// Gmsh's MSH 2.2, for triangles and their boundary edges.
    Gmsh,
}

impl OutputFormat {
    /// Whether the format is a GIS layer, in which each piece is a feature with attributes.
    pub fn has_features(self) -> bool {
        use OutputFormat::*;
        matches!(
            self,
            GeoJson | GeoJsonLines | GeoJsonSequence | GeoPackage | FlatGeobuf | Shapefile | Csv
        )
    }

    /// Whether the format is a picture, in which an answer's marks are drawn.
    pub fn is_picture(self) -> bool {
        matches!(self, Self::Svg | Self::Png)
    }

    pub(crate) fn holds_heights(self) -> bool {
        !self.is_picture()
    }

    /// Whether coordinates are written without the system that `space` states. Pictures and
    /// summaries have no coordinates to misplace.
    pub(crate) fn loses_system(self, space: &Space) -> bool {
        match self {
            Self::Wkt => wkt::srid(space).is_none(),
            Self::Jsonl | Self::Gmsh | Self::Obj => true,
            Self::GeoJsonLines | Self::GeoJsonSequence => {
                !space.final_system().is_some_and(System::is_wgs_84)
            }
            _ => false,
        }
    }
}

/// One answer, or failure, with the polygon that it is about.
#[derive(Clone, Copy, Debug)]
pub struct Record<'a> {
    /// The record's position in the output, from 0.
    pub index: u64,
    /// The polygon that was asked about.
    pub feature: &'a Feature,
    /// What came of it.
    pub outcome: Result<&'a Answer, &'a Failure>,
}

impl<'a> Record<'a> {
    /// The vertices that an answer's indices refer to.
    fn vertices(&self, answer: &'a Answer) -> impl Iterator<Item = &'a Point> + use<'a> {
        self.feature.polygon.points().iter().chain(&answer.points)
    }

    /// The Z of each of [`Self::vertices`], if all have one.
    fn heights(&self, answer: &'a Answer) -> Option<impl Iterator<Item = f64> + use<'a>> {
        let given = self.feature.heights().filter(|_| answer.heights.len() == answer.points.len());
        Some(given?.iter().chain(&answer.heights).copied())
    }
}

/// Turns records into bytes for a [`Writer`] of the same format.
#[derive(Debug)]
pub struct Encoder {
    format: OutputFormat,
    spellings: Spellings,
    has_backdrop: bool,
}

impl Encoder {
    /// An encoder for `format`.
    pub fn new(format: OutputFormat) -> Self {
        Self { format, spellings: Spellings::default(), has_backdrop: false }
    }

    /// Leaves the polygon out of each record's picture, because many records share it and
    /// [`encode_backdrop`](Self::encode_backdrop) draws it once.
    #[must_use]
    pub fn with_backdrop(mut self, has_backdrop: bool) -> Self {
        self.has_backdrop = has_backdrop;
        self
    }

    /// Appends a picture of the bare polygon to `out`. Formats that are no picture append nothing.
    pub fn encode_backdrop(&self, feature: &Feature, out: &mut Vec<u8>) {
        if self.format.is_picture() {
            svg::backdrop(&feature.polygon, out);
        }
    }

    /// Appends `record` to `out`.
    ///
    /// # Panics
    ///
    /// May panic if an index of the answer names no vertex.
    pub fn encode(&mut self, record: &Record<'_>, out: &mut Vec<u8>) {
        self.encode_query(record, None, out);
    }

    /// Appends the record of a query, with the [other columns](crate::TableRow::others) of its row
    /// as the text of a JSON object on one line. JSON Lines has them as `query`, and a GIS layer among
    /// its attributes.
    ///
    /// # Panics
    ///
    /// As [`encode`](Self::encode).
    #[inline]
    pub fn encode_query(&mut self, record: &Record<'_>, query: Option<&str>, out: &mut Vec<u8>) {
        let mut geojson =
            |framing, out| geojson::encode(record, query, framing, &mut self.spellings, out);
        match self.format {
            OutputFormat::Wkt => wkt::encode(record, &mut self.spellings, out),
            OutputFormat::GeoJson => geojson(Framing::Collection, out),
            OutputFormat::GeoJsonLines => geojson(Framing::Lines, out),
            OutputFormat::GeoJsonSequence => geojson(Framing::Separators, out),
            OutputFormat::GeoPackage
            | OutputFormat::FlatGeobuf
            | OutputFormat::Shapefile
            | OutputFormat::Csv => table::encode(record, query, out),
            OutputFormat::Jsonl => jsonl::encode(record, query, out),
            OutputFormat::Svg | OutputFormat::Png => svg::encode(record, self.has_backdrop, out),
            OutputFormat::Gmsh => gmsh::encode(record, out),
            OutputFormat::Obj => obj::encode(record, out),
            OutputFormat::Text => text::encode(record, query, out),
        }
    }
}

/// Joins encoded records into one file.
#[derive(Debug)]
pub struct Writer<W> {
    out: W,
    state: State,
    file_name: String,
}

/// What a [`Writer`] leaves behind.
#[derive(Debug)]
#[non_exhaustive]
pub struct Finished<W> {
    /// The underlying writer, flushed.
    pub out: W,
    /// The extension and the contents of each file that belongs beside the one written. `None`
    /// says that an older file with this extension would be wrong now.
    pub companions: Vec<(&'static str, Option<File>)>,
    /// One line for each thing that the format could not hold as it was.
    pub warnings: Vec<String>,
}

#[derive(Debug)]
enum State {
    Lines,
    /// Each line gets this prefix.
    ExtendedWkt(String),
    GeoJson(geojson::Collection),
    Sequence,
    Table(Box<table::Table>),
    Obj(obj::Numbering),
    Svg(page::Page),
    Png(page::Page),
    Gmsh(Box<gmsh::Sections>),
}

impl<W: Write> Writer<W> {
    /// A writer of `format`. Nothing reaches `out` before the first record.
    pub fn new(out: W, format: OutputFormat, space: &Space) -> Self {
        let state = match format {
            OutputFormat::Wkt if let Some(srid) = wkt::srid(space) => {
                State::ExtendedWkt(format!("SRID={srid};"))
            }
            OutputFormat::Wkt | OutputFormat::Jsonl | OutputFormat::Text => State::Lines,
            OutputFormat::GeoJson => State::GeoJson(geojson::Collection::new(space)),
            OutputFormat::GeoJsonLines | OutputFormat::GeoJsonSequence => State::Sequence,
            OutputFormat::GeoPackage
            | OutputFormat::FlatGeobuf
            | OutputFormat::Shapefile
            | OutputFormat::Csv => State::Table(Box::new(table::Table::new(format, space))),
            OutputFormat::Obj => State::Obj(obj::Numbering::new(space)),
            OutputFormat::Svg => State::Svg(page::Page::new(space)),
            OutputFormat::Png => State::Png(page::Page::new(space)),
            OutputFormat::Gmsh => State::Gmsh(Box::new(gmsh::Sections::new())),
        };
        Self { out, state, file_name: String::new() }
    }

    /// Tells the name of the file that is written, such as `parcels.gpkg`. A layer is called after
    /// it. For a `.shp` or `.csv` file, [`finish_all`](Self::finish_all) gives companions.
    #[must_use]
    pub fn with_file_name(self, name: impl Into<String>) -> Self {
        Self { file_name: name.into(), ..self }
    }

    /// Writes any number of whole records from an [`Encoder`].
    ///
    /// # Errors
    ///
    /// Those of the underlying writer.
    pub fn write(&mut self, records: &[u8]) -> io::Result<()> {
        match &mut self.state {
            State::Lines => self.out.write_all(records),
            State::ExtendedWkt(prefix) => self.out.write_all(&wkt::prefixed(records, prefix)),
            State::GeoJson(collection) => collection.write(records, &mut self.out),
            State::Sequence => geojson::expand(records, 0, &mut self.out),
            State::Table(table) => table.write(records),
            State::Obj(mesh) => mesh.write(records, &mut self.out),
            State::Svg(page) | State::Png(page) => page.write(records),
            State::Gmsh(sections) => sections.write(records),
        }
    }

    /// Ends the file, flushes it and hands back the underlying writer.
    ///
    /// # Errors
    ///
    /// Those of the underlying writer.
    pub fn finish(self) -> io::Result<W> {
        Ok(self.end(false)?.out)
    }

    /// [`finish`](Self::finish) for a caller who can write several files, and show warnings.
    ///
    /// # Errors
    ///
    /// Those of the underlying writer and of temporary files, or that the format cannot hold the records.
    pub fn finish_all(self) -> io::Result<Finished<W>> {
        let name = self.file_name.to_lowercase();
        self.end(name.ends_with(".shp") || name.ends_with(".csv"))
    }

    fn end(mut self, has_companions: bool) -> io::Result<Finished<W>> {
        match self.state {
            State::Table(table) => {
                let stem =
                    self.file_name.rsplit_once('.').map_or(&*self.file_name, |(stem, _)| stem);
                let layer = Some(stem.trim_end_matches(".shp")).filter(|stem| !stem.is_empty());
                return table.finish(self.out, layer.unwrap_or("polysect"), has_companions);
            }
            State::Lines | State::ExtendedWkt(_) | State::Sequence | State::Obj(_) => {}
            State::GeoJson(collection) => collection.finish(&mut self.out)?,
            State::Svg(page) => page.finish(&mut self.out)?,
            State::Gmsh(sections) => sections.finish(&mut self.out)?,
            #[cfg(feature = "png-output")]
            State::Png(page) => png::finish(page, &mut self.out)?,
            #[cfg(not(feature = "png-output"))]
            State::Png(_) => {
                return Err(io::Error::other("writing PNG needs polysect-io's feature png-output"));
            }
        }
        self.out.flush()?;
        Ok(Finished { out: self.out, companions: Vec::new(), warnings: Vec::new() })
    }
}
