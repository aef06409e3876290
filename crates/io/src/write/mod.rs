//! Answers as text, meshes and pictures.
//!
//! An [`Encoder`] turns records into bytes, on any number of threads. The one [`Writer`] takes
//! those bytes in order and adds what depends on the whole file.

mod answer;
mod decimal;
mod field;
mod geojson;
mod jsonl;
mod number;
mod obj;
mod page;
mod simple;
mod svg;
mod text;
mod wkt;

use std::io::{self, Write};

use polysect_dcel::Point;

pub use self::answer::{Answer, Failure};
use self::number::Spellings;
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
}

impl OutputFormat {
    pub(crate) fn holds_heights(self) -> bool {
        self != Self::Svg
    }

    /// Whether coordinates are written without the system that `space` states. Pictures and
    /// summaries have no coordinates to misplace.
    pub(crate) fn loses_system(self, space: &Space) -> bool {
        match self {
            Self::Wkt => wkt::srid(space).is_none(),
            Self::Jsonl | Self::Obj => true,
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

    /// Appends a picture of the bare polygon to `out`. Formats other than SVG append nothing.
    pub fn encode_backdrop(&self, feature: &Feature, out: &mut Vec<u8>) {
        if self.format == OutputFormat::Svg {
            svg::backdrop(&feature.polygon, out);
        }
    }

    /// Appends `record` to `out`.
    ///
    /// # Panics
    ///
    /// May panic if an index of the answer names no vertex.
    pub fn encode(&mut self, record: &Record<'_>, out: &mut Vec<u8>) {
        match self.format {
            OutputFormat::Wkt => wkt::encode(record, &mut self.spellings, out),
            OutputFormat::GeoJson => geojson::encode(record, &mut self.spellings, out),
            OutputFormat::Jsonl => jsonl::encode(record, out),
            OutputFormat::Svg => svg::encode(record, self.has_backdrop, out),
            OutputFormat::Obj => obj::encode(record, out),
            OutputFormat::Text => text::encode(record, out),
        }
    }
}

/// Joins encoded records into one file.
#[derive(Debug)]
pub struct Writer<W> {
    out: W,
    state: State,
}

#[derive(Debug)]
enum State {
    Lines,
    /// Each line gets this prefix.
    ExtendedWkt(String),
    GeoJson(geojson::Collection),
    Obj(obj::Numbering),
    Svg(page::Page),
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
            OutputFormat::Obj => State::Obj(obj::Numbering::new(space)),
            OutputFormat::Svg => State::Svg(page::Page::new(space)),
        };
        Self { out, state }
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
            State::Obj(mesh) => mesh.write(records, &mut self.out),
            State::Svg(page) => page.write(records),
        }
    }

    /// Ends the file, flushes it and hands back the underlying writer.
    ///
    /// # Errors
    ///
    /// Those of the underlying writer.
    pub fn finish(mut self) -> io::Result<W> {
        match self.state {
            State::Lines | State::ExtendedWkt(_) | State::Obj(_) => {}
            State::GeoJson(collection) => collection.finish(&mut self.out)?,
            State::Svg(page) => page.finish(&mut self.out)?,
        }
        self.out.flush()?;
        Ok(self.out)
    }
}
