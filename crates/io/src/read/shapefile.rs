//! Esri Shapefiles, read from front to back: the index file is not needed.

use std::io::{self, BufReader, Read};
use std::path::Path;

use super::companions::companion;
use super::dbf::Dbf;
use super::parsed::Origin;
use super::{BATCH_BYTES, Bytes, Parser, ReadOptions, Source, read_text, shape};
use crate::limits::MAX_RECORD_BYTES;
use crate::system::System;
use crate::{Error, Place, Space};

pub(super) const MAGIC: [u8; 4] = 9994_u32.to_be_bytes();
const HEADER_LENGTH: usize = 100;

pub(super) struct Shapes {
    input: BufReader<Bytes>,
    /// By the header's account. Anything after that is not part of the file.
    bytes_left: u64,
    records_read: u64,
    table: Option<Dbf>,
}

impl Shapes {
    pub(super) fn new(
        input: Bytes,
        path: Option<&Path>,
        options: &ReadOptions,
        space: &mut Space,
    ) -> Result<Self, Error> {
        let mut input = BufReader::with_capacity(BATCH_BYTES, input);
        let mut header = [0; HEADER_LENGTH];
        if input.read_exact(&mut header).is_err() || !header.starts_with(&MAGIC) {
            return Err(Error::Unrecognised("the input has no whole Shapefile header".into()));
        }
        let bytes_left = length_at(&header, 24).saturating_sub(HEADER_LENGTH as u64);
        let table = path.and_then(|path| companion(path, "dbf"));
        let table = table.map(|path| Dbf::open(&path, options.encoding)).transpose()?;
        let definition = path.and_then(|path| companion(path, "prj")).map(read_text).transpose()?;
        space.system = System::new(None, definition.as_deref());
        Ok(Self { input, bytes_left, records_read: 0, table })
    }

    fn next_record(&mut self, place: Place) -> Result<Vec<u8>, Error> {
        let cut_short = || Error::at(place, "the Shapefile is cut short");
        let mut header = [0; 8];
        self.input.read_exact(&mut header).map_err(|error| match error.kind() {
            io::ErrorKind::UnexpectedEof => cut_short(),
            _ => error.into(),
        })?;
        let length = length_at(&header, 4);
        if length > MAX_RECORD_BYTES as u64 {
            return Err(Error::too_long(place));
        }
        let mut content = Vec::with_capacity(BATCH_BYTES.min(length as usize));
        if self.input.by_ref().take(length).read_to_end(&mut content)? < length as usize {
            return Err(cut_short());
        }
        self.bytes_left = self.bytes_left.saturating_sub(header.len() as u64 + length);
        Ok(content)
    }
}

/// Lengths are big-endian, and count 16-bit words.
fn length_at(bytes: &[u8], offset: usize) -> u64 {
    2 * bytes[offset..offset + 4].iter().fold(0, |sum, &byte| (sum << 8) | u64::from(byte))
}

impl Source for Shapes {
    fn next_batch(&mut self) -> Result<Option<Parser>, Error> {
        let (mut records, mut length, mut fault) = (Vec::new(), 0, None);
        while self.bytes_left > 0 && length < BATCH_BYTES && fault.is_none() {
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
                Err(error) => (fault, self.bytes_left) = (Some(error), 0),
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
