//! The one place where bytes become text: byte-order marks, encodings, line ends and positions.

use std::borrow::Cow;
use std::io::{self, Cursor, Read};

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use memchr::{memchr_iter, memrchr};

use super::input::peek;
use super::json_number::PADDING;
use super::{BATCH_BYTES, Bytes, Encoding};
use crate::limits::MAX_RECORD_BYTES;
use crate::{Error, Place};

/// A window on a stream of text, which grows at the back and is taken from at the front.
///
/// The bytes are UTF-8, or of an undeclared code page that [`decode`] deals with later.
pub(super) struct Text {
    input: Bytes,
    window: Chunk,
}

impl Text {
    pub(super) fn new(input: Bytes, encoding: Option<Encoding>) -> Result<Self, Error> {
        let (head, mut input) = peek(input)?;
        if head.starts_with(b"\xff\xfe\0\0") || head.starts_with(b"\0\0\xfe\xff") {
            return Err(Error::Unrecognised("the text is UTF-32; save it as UTF-8".into()));
        }
        let marked = encoding_rs::Encoding::for_bom(&head);
        input.read_exact(&mut [0; 3][..marked.map_or(0, |(_, length)| length)])?;
        let encoding = marked.map(|(encoding, _)| Encoding::web(encoding)).or(encoding);
        if let Some(encoding) = encoding.or_else(|| unmarked(&head).map(Encoding::web)) {
            input = encoding.transcode(input);
        }

        let mut text = Self { input, window: Chunk { bytes: Vec::new(), line: 1, column: 1 } };
        text.grow()?;
        // A carriage return at the very end may yet be followed by its line feed.
        let inner = text.bytes().split_last().map_or(&[][..], |(_, inner)| inner);
        if inner.contains(&b'\r') && !text.bytes().contains(&b'\n') {
            returns_to_feeds(&mut text.window.bytes);
            text.input = Box::new(ClassicMac(text.input));
        }
        Ok(text)
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.window.bytes
    }

    pub(super) fn place(&self, offset: usize) -> Place {
        self.window.place(offset)
    }

    /// Reads on, and says whether there was more.
    pub(super) fn grow(&mut self) -> Result<bool, Error> {
        if self.bytes().len() > MAX_RECORD_BYTES {
            return Err(Error::too_long(Place::Line(self.window.line)));
        }
        if self.window.bytes.try_reserve(BATCH_BYTES + PADDING).is_err() {
            return Err(Error::at(
                Place::Line(self.window.line),
                "a record is too long for the memory",
            ));
        }
        let mut block = self.input.by_ref().take(BATCH_BYTES as u64);
        Ok(block.read_to_end(&mut self.window.bytes)? > 0)
    }

    /// The first match of `search` from `start` on, reading as far as it takes. A match must be
    /// a single byte.
    #[inline]
    pub(super) fn find(
        &mut self,
        mut start: usize,
        search: impl Fn(&[u8]) -> Option<usize>,
    ) -> Result<Option<usize>, Error> {
        loop {
            if let Some(offset) = self.bytes().get(start..).and_then(&search) {
                return Ok(Some(start + offset));
            }
            start = start.max(self.bytes().len());
            if !self.grow()? {
                return Ok(None);
            }
        }
    }

    /// Takes the first `length` bytes out of the window.
    pub(super) fn take(&mut self, length: usize) -> Chunk {
        let (line, column) = self.window.line_and_column(length);
        let bytes = self.window.bytes.split_off(length);
        std::mem::replace(&mut self.window, Chunk { bytes, line, column })
    }

    pub(super) fn into_bytes(mut self) -> Result<Vec<u8>, Error> {
        while self.grow()? {}
        Ok(self.window.bytes)
    }

    pub(super) fn into_stream(self) -> Bytes {
        Box::new(Cursor::new(self.window.bytes).chain(self.input))
    }
}

/// The encoding of text without a byte-order mark, where the text itself tells.
fn unmarked(head: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let zeros = |offset| head.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    if 4 * zeros(1) > head.len() {
        return Some(UTF_16LE);
    } else if 4 * zeros(0) > head.len() {
        return Some(UTF_16BE);
    }
    let declaration = head.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let after_name = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = after_name.split(|byte| b"\"'".contains(byte)).nth(1)?;
    // What could be read so far is not UTF-16, whatever it declares.
    Some(encoding_rs::Encoding::for_label(label)?.output_encoding())
}

/// UTF-8, but Windows-1252 for bytes that are not; and whether there were any.
pub(super) fn decode(bytes: &[u8]) -> (Cow<'_, str>, bool) {
    match std::str::from_utf8(bytes) {
        Ok(text) => (text.into(), false),
        Err(_) => {
            let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
            let runs =
                bytes.utf8_chunks().flat_map(|run| [run.valid().into(), legacy(run.invalid())]);
            (runs.collect::<String>().into(), true)
        }
    }
}

/// A stretch of text that knows where in the file it starts.
pub(super) struct Chunk {
    pub(super) bytes: Vec<u8>,
    pub(super) line: u64,
    column: u64,
}

impl Chunk {
    pub(super) fn place(&self, offset: usize) -> Place {
        let (line, column) = self.line_and_column(offset);
        Place::LineAndColumn(line, column)
    }

    fn line_and_column(&self, offset: usize) -> (u64, u64) {
        let before = &self.bytes[..offset.min(self.bytes.len())];
        match memrchr(b'\n', before) {
            None => (self.line, self.column + before.len() as u64),
            Some(feed) => (self.line + count_lines(before), (before.len() - feed) as u64),
        }
    }
}

pub(super) fn count_lines(bytes: &[u8]) -> u64 {
    memchr_iter(b'\n', bytes).count() as u64
}

/// Text whose lines end in a carriage return alone.
struct ClassicMac(Bytes);

impl Read for ClassicMac {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.0.read(buffer)?;
        returns_to_feeds(&mut buffer[..length]);
        Ok(length)
    }
}

fn returns_to_feeds(bytes: &mut [u8]) {
    bytes.iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
}

/// The length of the blank at the start of `bytes`, or 0. Text pasted from a page or joined from
/// several files also has no-break spaces and byte-order marks.
#[inline]
pub(super) fn blank_length(bytes: &[u8]) -> usize {
    match bytes {
        [b' ' | b'\t'..=b'\r' | 0x1a | 0xa0, ..] => 1,
        [0xc2, 0xa0, ..] => 2,
        [0xef, 0xbb, 0xbf, ..] | [0xe2, 0x80, 0x8b | 0xaf, ..] => 3,
        _ => 0,
    }
}

#[inline]
pub(super) fn skip_blanks(mut bytes: &[u8]) -> &[u8] {
    while let length @ 1.. = blank_length(bytes) {
        bytes = &bytes[length..];
    }
    bytes
}
