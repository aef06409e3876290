//! Character encodings: those of the web, and the DOS code pages of old `.dbf` files.

use std::borrow::Cow;
use std::io::{self, Cursor, Read};
use std::str::FromStr;

use encoding_rs_io::DecodeReaderBytesBuilder;
use oem_cp::code_table::DECODING_TABLE_CP_MAP;

use super::{BATCH_BYTES, Bytes};
use crate::Error;

/// A character encoding, parsed from a name such as `windows-1251`, `shift_jis` or `cp850`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(Family);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Family {
    Web(&'static encoding_rs::Encoding),
    Dos(u16),
}

impl Encoding {
    pub(super) fn web(encoding: &'static encoding_rs::Encoding) -> Self {
        Self(Family::Web(encoding))
    }

    pub(super) fn of_code_page(page: u16) -> Option<Self> {
        let dos = || DECODING_TABLE_CP_MAP.contains_key(&page).then_some(Self(Family::Dos(page)));
        codepage::to_encoding_no_replacement(page).map(Self::web).or_else(dos)
    }

    pub(super) fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        match self.0 {
            Family::Web(encoding) => encoding.decode_without_bom_handling(bytes).0,
            Family::Dos(page) => DECODING_TABLE_CP_MAP[&page].decode_string_lossy(bytes).into(),
        }
    }

    /// The same text as UTF-8.
    pub(super) fn transcode(self, input: Bytes) -> Bytes {
        match self.0 {
            Family::Web(encoding) if encoding == encoding_rs::UTF_8 => input,
            Family::Web(encoding) => {
                Box::new(DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(input))
            }
            Family::Dos(_) => {
                Box::new(SingleBytes { input, encoding: self, ready: Cursor::default() })
            }
        }
    }
}

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let name = name.trim();
        let number = name.trim_start_matches(|c: char| !c.is_ascii_digit());
        // Shapefiles name ISO 8859-1 as 88591, and code pages by their bare numbers.
        let iso = number.strip_prefix("8859").map(|part| format!("iso8859{part}"));
        encoding_rs::Encoding::for_label_no_replacement(name.as_bytes())
            .or_else(|| encoding_rs::Encoding::for_label(iso?.as_bytes()))
            .map(Self::web)
            .or_else(|| Self::of_code_page(number.parse().ok()?))
            .ok_or_else(|| Error::Unrecognised(format!("{name:?} is not a known encoding")))
    }
}

/// Text with one byte a character, which can be decoded in blocks of any length.
struct SingleBytes {
    input: Bytes,
    encoding: Encoding,
    ready: Cursor<Vec<u8>>,
}

impl Read for SingleBytes {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.ready.position() == self.ready.get_ref().len() as u64 {
            let mut block = Vec::new();
            self.input.by_ref().take(BATCH_BYTES as u64).read_to_end(&mut block)?;
            self.ready = Cursor::new(self.encoding.decode(&block).into_owned().into_bytes());
        }
        self.ready.read(buffer)
    }
}
