//! Polygons from files.
//!
//! Each format has a source, which only finds where records end, and a parser, which does the
//! rest of the work on whichever thread takes the [`Batch`].

#[cfg(feature = "archives")]
mod archive;
mod companions;
mod coordinates;
mod dbf;
mod detect;
mod encoding;
#[cfg(feature = "flatgeobuf")]
mod flatgeobuf;
mod geojson;
#[cfg(feature = "geopackage")]
mod geopackage;
mod input;
mod json_number;
mod json_stream;
mod json_text;
mod labels;
mod layers;
mod numbers;
mod obj;
mod options;
mod parsed;
mod pasted;
mod plain_feature;
mod preamble;
mod queries;
mod rings;
mod rows;
mod shape;
mod shapefile;
mod sources;
mod sprite;
mod svg;
mod table;
mod text;
mod wkb;
mod wkt;
mod wkt_stream;
mod xy;

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use self::encoding::Encoding;
use self::input::{Input, Progress};
pub use self::options::{InputFormat, ReadOptions};
pub use self::parsed::{Parsed, Warnings};
pub use self::queries::{TableRow, read_columns, read_rows};
use self::text::Text;
use crate::{Error, Feature, Space};

/// A batch holds about this many bytes, unless one record is longer: enough to make the hand-over
/// between threads cheap, and few enough to stay in a core's cache.
const BATCH_BYTES: usize = 1 << 16;

type Bytes = Box<dyn Read + Send>;
type Parser = Box<dyn FnOnce(&mut Parsed) -> Result<(), Error> + Send>;

/// Cuts one format's input into batches.
trait Source: Send {
    fn next_batch(&mut self) -> Result<Option<Parser>, Error>;
}

/// A format that is read whole is a single batch.
impl Source for Option<Parser> {
    fn next_batch(&mut self) -> Result<Option<Parser>, Error> {
        Ok(self.take())
    }
}

/// A stream of polygons, as an iterator over [`Batch`]es.
///
/// Memory follows the longest record, except for drawings, tables of vertices and raw WKB, which
/// are read whole.
pub struct Reader {
    source: Option<Box<dyn Source>>,
    /// Parsed ahead, for the coordinate system that it may state.
    first: Option<Parsed>,
    format: InputFormat,
    space: Space,
    flip_y: bool,
    progress: Progress,
    /// Files that were unpacked, where open files cannot be removed.
    _folder: Option<tempfile::TempDir>,
}

impl Reader {
    /// Opens a file. A Shapefile takes its attributes from the files beside it.
    ///
    /// # Errors
    ///
    /// If the file cannot be opened, or does not start like a supported format.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, Error> {
        let path = companions::main_file(path.as_ref());
        Self::start(Box::new(File::open(&path)?), Some(&path), options)
    }

    /// Reads from a stream.
    ///
    /// # Errors
    ///
    /// If the stream fails, or does not start like a supported format.
    pub fn new(input: impl Read + Send + 'static, options: &ReadOptions) -> Result<Self, Error> {
        Self::start(Box::new(input), None, options)
    }

    fn start(bytes: Bytes, path: Option<&Path>, options: &ReadOptions) -> Result<Self, Error> {
        let mut input = Input::new(bytes, path, options.layer.as_deref())?;
        let (mut space, mut warnings) = Default::default();
        let (format, source) = sources::source(&mut input, options, &mut space, &mut warnings)?;
        space.y_down = matches!(format, InputFormat::Svg | InputFormat::Png) && !options.flip_y;
        space.is_geojson = format == InputFormat::GeoJson;
        let (source, flip_y, progress) = (Some(source), options.flip_y, input.progress);
        // Every file is open by now, so even a run that is killed leaves none behind.
        let _folder = input.folder.filter(|_| !cfg!(unix));
        let mut reader = Self { source, first: None, format, space, flip_y, progress, _folder };
        use InputFormat::{Csv, GeoJson, Wkb, Wkt};
        if matches!(format, Wkt | GeoJson | Wkb | Csv) || warnings != Warnings::default() {
            let empty = || Parsed::new(flip_y, Space::default());
            let first = reader.next().map_or_else(empty, Batch::parse);
            reader.first.insert(first).warnings.merge(warnings);
            reader.space.system = reader.space.final_system().cloned();
        }
        Ok(reader)
    }

    /// The format that was asked for or recognised.
    pub fn format(&self) -> InputFormat {
        self.format
    }

    /// What the coordinates mean; a [`Writer`](crate::Writer) takes it.
    pub fn space(&self) -> &Space {
        &self.space
    }

    /// How much of the input has been read.
    pub fn bytes_read(&self) -> u64 {
        self.progress.bytes_read()
    }

    /// Reads all the polygons at once.
    ///
    /// # Errors
    ///
    /// The first fault in the input.
    pub fn read_all(self) -> Result<(Vec<Feature>, Warnings), Error> {
        let (mut features, mut warnings) = (Vec::new(), Warnings::default());
        let mut number = 0;
        for mut parsed in self.map(Batch::parse) {
            number = parsed.number_from(number);
            parsed.error.map_or(Ok(()), Err)?;
            features.extend(parsed.features);
            warnings.merge(parsed.warnings);
        }
        Ok((features, warnings))
    }
}

impl Iterator for Reader {
    type Item = Batch;

    fn next(&mut self) -> Option<Batch> {
        if let Some(first) = self.first.take() {
            return Some(Batch(Stage::Parsed(first)));
        }
        let parser = self.source.as_mut()?.next_batch().transpose();
        if !matches!(parser, Some(Ok(_))) {
            self.source = None;
        }
        Some(Batch(Stage::Cut(parser?, Parsed::new(self.flip_y, self.space.clone()))))
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("format", &self.format).finish_non_exhaustive()
    }
}

/// Some whole records, not yet parsed.
pub struct Batch(Stage);

enum Stage {
    /// With the empty result that the parser fills.
    Cut(Result<Parser, Error>, Parsed),
    Parsed(Parsed),
}

impl Batch {
    /// Parses the records, up to the first fault.
    pub fn parse(self) -> Parsed {
        match self.0 {
            Stage::Parsed(parsed) => parsed,
            Stage::Cut(parser, mut parsed) => {
                parsed.error = parser.and_then(|parser| parser(&mut parsed)).err();
                parsed.count_members();
                parsed
            }
        }
    }
}

impl fmt::Debug for Batch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Batch").finish_non_exhaustive()
    }
}

/// Reads a whole text file, whatever its byte-order mark, encoding and line ends.
///
/// # Errors
///
/// If the file cannot be read, or is longer than [a record may be](crate::limits::MAX_RECORD_BYTES).
pub fn read_text(path: impl AsRef<Path>) -> Result<String, Error> {
    let bytes = Text::new(Box::new(File::open(path)?), None)?.into_bytes()?;
    Ok(text::decode(&bytes).0.into_owned())
}
