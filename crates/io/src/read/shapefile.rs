//! Esri Shapefiles.
//!
//! An editor leaves a changed shape where it was, appends the new one and mends only the index. So
//! the `.shx` file says where the shapes are. Without it, they are read from front to back.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::path::Path;

use super::companions::{companion, projection};
use super::dbf::Dbf;
use super::parsed::Origin;
use super::{BATCH_BYTES, Bytes, Parser, ReadOptions, Source, Warnings, shape};
use crate::limits::MAX_RECORD_BYTES;
use crate::{Error, Place, Space};

pub(super) const MAGIC: [u8; 4] = 9994_u32.to_be_bytes();
const HEADER_LENGTH: u64 = 100;

pub(super) struct Shapes {
    input: BufReader<Bytes>,
    /// How far `input` has been read.
    position: u64,
    /// By the header's account. Anything after that is not part of the file.
    length: u64,
    /// The entries of the index, and the shapes once more, for those that are out of order.
    index: Option<(io::Take<BufReader<File>>, File)>,
    records_read: u64,
    /// The number that the first record gives itself. Some programs count from 0.
    first_number: u64,
    is_done: bool,
    table: Option<Dbf>,
}

impl Shapes {
    pub(super) fn new(
        input: Bytes,
        path: Option<&Path>,
        options: &ReadOptions,
        space: &mut Space,
        warnings: &mut Warnings,
    ) -> Result<Self, Error> {
        let mut input = BufReader::with_capacity(BATCH_BYTES, input);
        let length = file_length(&mut input)
            .ok_or_else(|| Error::Unrecognised("the input has no whole Shapefile header".into()))?;
        let table = path.and_then(|path| companion(path, "dbf"));
        let table = table.map(|path| Dbf::open(&path, options.encoding, warnings)).transpose()?;
        space.columns = table.iter().flat_map(Dbf::columns).collect();
        space.system = projection(path, warnings)?;
        if path.is_none() {
            let message = "a Shapefile in a stream has no attributes and no coordinate system; \
                           name the .shp file, or zip it with its companions";
            warnings.add("stream", message);
        }
        let mut index = None;
        if let Some((shp, shx)) = path.and_then(|path| Some((path, companion(path, "shx")?))) {
            let mut entries = BufReader::new(File::open(shx)?);
            if let Some(length) = file_length(&mut entries) {
                index =
                    Some((entries.take(length.saturating_sub(HEADER_LENGTH)), File::open(shp)?));
            }
        }
        Ok(Self {
            input,
            position: HEADER_LENGTH,
            length,
            index,
            records_read: 0,
            first_number: 1,
            is_done: false,
            table,
        })
    }

    fn has_more(&self) -> bool {
        !self.is_done
            && self
                .index
                .as_ref()
                .map_or(self.position < self.length, |(entries, _)| entries.limit() > 0)
    }

    fn next_record(&mut self, place: Place) -> Result<Vec<u8>, Error> {
        if let Some((entries, shapes)) = &mut self.index {
            let mut entry = [0; 8];
            entries
                .read_exact(&mut entry)
                .map_err(|_| Error::at(place, "the .shx file is cut short"))?;
            match length_at(&entry, 0) {
                // Some editors mark a shape that is gone in this way. A null shape stands for it.
                0 => return Ok(vec![0; 4]),
                offset => {
                    match offset.checked_sub(self.position).filter(|&gap| gap <= BATCH_BYTES as u64)
                    {
                        Some(gap) => {
                            self.position +=
                                io::copy(&mut self.input.by_ref().take(gap), &mut io::sink())?
                        }
                        None => {
                            shapes.seek(SeekFrom::Start(offset))?;
                            return Ok(record(shapes, place)?.1);
                        }
                    }
                }
            }
        }
        let (number, content) = record(&mut self.input, place)?;
        self.position += 8 + content.len() as u64;
        if self.records_read == 1 {
            self.first_number = number;
        } else if self.index.is_none()
            && number != 0
            && number < self.first_number + self.records_read - 1
        {
            let message =
                "this shape replaces an earlier one, as after editing; the .shx file is needed";
            return Err(Error::at(place, message));
        }
        Ok(content)
    }
}

/// The length that the header of a `.shp` or `.shx` file states.
fn file_length(input: &mut impl Read) -> Option<u64> {
    let mut header = [0; HEADER_LENGTH as usize];
    (input.read_exact(&mut header).is_ok() && header.starts_with(&MAGIC))
        .then(|| length_at(&header, 24))
}

/// The number and the contents of the next record.
fn record(input: &mut impl Read, place: Place) -> Result<(u64, Vec<u8>), Error> {
    let cut_short = || Error::at(place, "the Shapefile is cut short");
    let mut header = [0; 8];
    input.read_exact(&mut header).map_err(|error| match error.kind() {
        io::ErrorKind::UnexpectedEof => cut_short(),
        _ => error.into(),
    })?;
    let length = length_at(&header, 4);
    if length > MAX_RECORD_BYTES as u64 {
        return Err(Error::too_long(place));
    }
    let mut content = Vec::with_capacity(BATCH_BYTES.min(length as usize));
    if input.take(length).read_to_end(&mut content)? < length as usize {
        return Err(cut_short());
    }
    Ok((length_at(&header, 0) / 2, content))
}

/// Lengths are big-endian, and count 16-bit words.
fn length_at(bytes: &[u8], offset: usize) -> u64 {
    2 * bytes[offset..offset + 4].iter().fold(0, |sum, &byte| (sum << 8) | u64::from(byte))
}

impl Source for Shapes {
    fn next_batch(&mut self) -> Result<Option<Parser>, Error> {
        let (mut records, mut length, mut fault) = (Vec::new(), 0, None);
        while self.has_more() && length < BATCH_BYTES {
            self.records_read += 1;
            let place = Place::Record(self.records_read);
            let record = self.next_record(place).and_then(|content| {
                Ok((content, self.table.as_mut().map(|table| table.next_row(place)).transpose()?))
            });
            match record {
                Ok((content, row)) => {
                    length += 8 + content.len() + row.as_ref().map_or(0, Vec::len);
                    records.push((place, content, row));
                }
                Err(error) => (fault, self.is_done) = (Some(error), true),
            }
        }
        if records.is_empty() && fault.is_none() {
            return Ok(None);
        }
        let fields = self.table.as_ref().map(Dbf::fields);
        Ok(Some(Box::new(move |parsed| {
            for (place, content, row) in records {
                match fields.as_ref().zip(row) {
                    Some((_, row)) if Dbf::is_deleted(&row) => {
                        parsed.open(&Origin::bare(place));
                        parsed.skip("deleted");
                    }
                    table => {
                        let properties =
                            table.map(|(fields, row)| fields.json(&row, place, parsed));
                        shape::parse(&content, &Origin::new(place, None, properties), parsed)?;
                    }
                }
            }
            fault.map_or(Ok(()), Err)
        })))
    }
}
