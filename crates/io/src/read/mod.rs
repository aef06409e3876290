//! Polygons from files.
//!
//! Each format has a source, which only finds where records end, and a parser, which does the
//! rest of the work on whichever thread takes the [`Batch`].

mod companions;
mod coordinates;
mod dbf;
mod detect;
mod geojson;
mod json_stream;
mod numbers;
mod obj;
mod options;
mod parsed;
mod rings;
mod rows;
mod shape;
mod shapefile;
mod svg;
mod table;
mod text;
mod wkb;
mod wkt;
mod wkt_stream;
mod xy;

use std::fmt;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

pub use self::numbers::read_columns;
pub use self::options::{Encoding, InputFormat, ReadOptions};
pub use self::parsed::{Parsed, Warnings};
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
/// Memory follows the longest record for WKT, GeoJSON, Shapefile and tables with a geometry
/// column. The other formats are read whole.
pub struct Reader {
    source: Option<Box<dyn Source>>,
    /// Parsed ahead, for the coordinate system that it may state.
    first: Option<Parsed>,
    format: InputFormat,
    space: Space,
    flip_y: bool,
    bytes_read: Arc<AtomicU64>,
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

    fn start(input: Bytes, path: Option<&Path>, options: &ReadOptions) -> Result<Self, Error> {
        let bytes_read = Arc::new(AtomicU64::new(0));
        let (head, input) = peek(Box::new(Counted { input, count: Arc::clone(&bytes_read) }))?;
        let mut space = Space::default();
        let format = match options.format {
            None => detect::binary(&head)?,
            // Well-known binary also comes as text.
            Some(InputFormat::Wkb) if !wkb::starts(&head) => None,
            given => given,
        };
        let (format, source): (_, Box<dyn Source>) = match format {
            Some(format @ InputFormat::Shapefile) => {
                (format, Box::new(shapefile::Shapes::new(input, path, options, &mut space)?))
            }
            Some(format @ InputFormat::Wkb) => (format, Box::new(Some(wkb::whole(input)?))),
            _ => text_source(Text::new(input, options.encoding)?, options, &mut space)?,
        };
        space.y_down = (format == InputFormat::Svg) && !options.flip_y;
        let (source, flip_y) = (Some(source), options.flip_y);
        let mut reader = Self { source, first: None, format, space, flip_y, bytes_read };
        use InputFormat::{Csv, GeoJson, Wkb, Wkt};
        if matches!(format, Wkt | GeoJson | Wkb | Csv) {
            reader.first = reader.next().map(Batch::parse);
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
        self.bytes_read.load(Ordering::Relaxed)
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

fn text_source(
    mut text: Text,
    options: &ReadOptions,
    space: &mut Space,
) -> Result<(InputFormat, Box<dyn Source>), Error> {
    use detect::Layout;
    let (format, layout) = detect::text(&mut text, options.format)?;
    let source: Box<dyn Source> = match layout {
        Layout::Wkt { start } => Box::new(wkt_stream::Geometries::new(text, start)),
        Layout::Json => Box::new(json_stream::Values::new(text)),
        Layout::Table { delimiter } => Box::new(table::Table::new(text, delimiter)?),
        Layout::Xy => Box::new(Some(xy::whole(text))),
        Layout::Obj => Box::new(Some(obj::whole(text, options.flip_y, space)?)),
        Layout::Svg => Box::new(Some(svg::whole(text, options)?)),
    };
    Ok((format, source))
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

/// The first bytes of `input`, and a stream that still starts with them.
fn peek(mut input: Bytes) -> io::Result<(Vec<u8>, Bytes)> {
    let mut head = Vec::new();
    input.by_ref().take(4096).read_to_end(&mut head)?;
    Ok((head.clone(), Box::new(Cursor::new(head).chain(input))))
}

struct Counted {
    input: Bytes,
    count: Arc<AtomicU64>,
}

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.input.read(buffer)?;
        self.count.fetch_add(length as u64, Ordering::Relaxed);
        Ok(length)
    }
}
