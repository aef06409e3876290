//! The fast path for GeoJSON: a feature with a polygon or a multipolygon, as programs write it.
//!
//! It knows how deep the coordinates lie before it reads them, and notes where the text of each
//! lies. It reports no fault. At anything else it declines, and the general parser starts over.

use polysect_dcel::Point;
use serde_json::value::RawValue;

use super::json_number::{self, EACH_BYTE};
use super::rings::Rings;
use crate::written::Spelling;

/// One buffer serves a whole batch.
#[derive(Default)]
pub(super) struct PlainFeature<'a> {
    pub(super) id: Option<&'a str>,
    pub(super) properties: Option<&'a str>,
    /// The properties are known to have no white space between their tokens.
    pub(super) are_compact: bool,
    pub(super) rings: Rings,
    pub(super) polygon_ends: Vec<usize>,
    /// Those of all features so far, if they are wanted.
    pub(super) spellings: Option<Vec<[Spelling; 2]>>,
    /// Where the text starts, counted back from its end.
    length: usize,
}

impl<'a> PlainFeature<'a> {
    /// Reads the feature that starts at `start`, and returns its end.
    pub(super) fn read(&mut self, text: &'a [u8], start: usize) -> Option<usize> {
        self.length = text.len();
        (self.id, self.properties) = (None, None);
        self.rings.clear();
        self.polygon_ends.clear();
        let (mut cursor, mut is_feature) = (Cursor(&text[start..]), false);
        cursor.list(*b"{}", |cursor| {
            if cursor.key(b"\"type\"") {
                is_feature = true;
                cursor.expect(b"\"Feature\"")
            } else if cursor.key(b"\"properties\"") {
                let flat = cursor.flat_object();
                self.are_compact = flat.is_some_and(|(_, is_compact)| is_compact);
                self.properties = Some(flat.map(|(text, _)| text).or_else(|| cursor.value())?);
                Some(())
            } else if cursor.key(b"\"geometry\"") {
                self.geometry(cursor)
            } else if cursor.key(b"\"id\"") {
                self.id = Some(cursor.value()?);
                Some(())
            } else {
                cursor.foreign_member()
            }
        })?;
        (is_feature && !self.polygon_ends.is_empty()).then_some(text.len() - cursor.0.len())
    }

    fn geometry(&mut self, cursor: &mut Cursor<'a>) -> Option<()> {
        let (mut is_named_multiple, mut is_multiple) = (None, None);
        cursor.list(*b"{}", |cursor| {
            if cursor.key(b"\"type\"") {
                is_named_multiple = Some(cursor.expect(b"\"Polygon\"").is_none());
                if is_named_multiple == Some(true) {
                    cursor.expect(b"\"MultiPolygon\"")
                } else {
                    Some(())
                }
            } else if cursor.key(b"\"coordinates\"") && self.polygon_ends.is_empty() {
                let mut ahead = Cursor(cursor.0);
                is_multiple = Some((0..4).all(|_| ahead.expect(b"[").is_some()));
                match is_multiple {
                    Some(true) => cursor.list(*b"[]", |cursor| self.polygon(cursor)),
                    _ => self.polygon(cursor),
                }
            } else {
                cursor.foreign_member()
            }
        })?;
        (is_multiple? == is_named_multiple?).then_some(())
    }

    #[inline(never)]
    fn polygon(&mut self, outer: &mut Cursor<'a>) -> Option<()> {
        // A copy stays in registers.
        let mut cursor = Cursor(outer.0);
        cursor.expect(b"[")?;
        loop {
            cursor.expect(b"[")?;
            cursor.expect(b"[")?;
            loop {
                let x = cursor.number(self.length)?;
                cursor.expect(b",")?;
                let y = cursor.number(self.length)?;
                let point = Point::new(x.value, y.value);
                if let Some(spellings) = &mut self.spellings {
                    spellings.push([x, y]);
                }
                if let Some(rest) = cursor.0.strip_prefix(b"],[") {
                    self.rings.push(point, None);
                    cursor.0 = rest;
                    continue;
                }
                let height = if cursor.expect(b",").is_some() {
                    Some(cursor.number(self.length)?.value)
                } else {
                    None
                };
                self.rings.push(point, height);
                cursor.expect(b"]")?;
                let Some(()) = cursor.expect(b",") else { break };
                cursor.expect(b"[")?;
            }
            cursor.expect(b"]")?;
            let with_repeat = self.rings.point_count();
            self.rings.end_ring();
            if self.rings.point_count() < with_repeat {
                self.spellings.as_mut().and_then(Vec::pop);
            }
            let Some(()) = cursor.expect(b",") else { break };
        }
        cursor.expect(b"]")?;
        self.polygon_ends.push(self.rings.len());
        outer.0 = cursor.0;
        Some(())
    }
}

struct Cursor<'a>(&'a [u8]);

impl<'a> Cursor<'a> {
    #[inline(always)]
    fn skip_space(&mut self) {
        while let [b' ' | b'\n' | b'\r' | b'\t', rest @ ..] = self.0 {
            self.0 = rest;
        }
    }

    #[inline(always)]
    fn expect<const N: usize>(&mut self, token: &[u8; N]) -> Option<()> {
        if self.0.first().is_some_and(|&byte| byte <= b' ') {
            self.skip_space();
        }
        let (found, rest) = self.0.split_first_chunk()?;
        (found == token).then(|| self.0 = rest)
    }

    /// Passes the name of a member and its colon, if they come next.
    #[inline(always)]
    fn key<const N: usize>(&mut self, name: &[u8; N]) -> bool {
        let mut ahead = Cursor(self.0);
        let is_next = ahead.expect(name).and_then(|()| ahead.expect(b":")).is_some();
        if is_next {
            self.0 = ahead.0;
        }
        is_next
    }

    /// One item or more between brackets, with commas between them.
    #[inline(always)]
    fn list(
        &mut self,
        [open, close]: [u8; 2],
        mut item: impl FnMut(&mut Self) -> Option<()>,
    ) -> Option<()> {
        self.expect(&[open])?;
        loop {
            item(self)?;
            if self.expect(b",").is_none() {
                return self.expect(&[close]);
            }
        }
    }

    /// The text of any value.
    fn value(&mut self) -> Option<&'a str> {
        let mut values = serde_json::Deserializer::from_slice(self.0).into_iter::<&RawValue>();
        let value = values.next()?.ok()?.get();
        self.0 = &self.0[values.byte_offset()..];
        Some(value)
    }

    /// Passes a member such as `bbox`, but none that the general parser heeds.
    #[cold]
    fn foreign_member(&mut self) -> Option<()> {
        const HEEDED: [&str; 8] = [
            "type",
            "coordinates",
            "geometry",
            "features",
            "geometries",
            "id",
            "properties",
            "crs",
        ];
        let name = self.value()?.strip_prefix('"')?.strip_suffix('"')?;
        (!name.contains('\\') && !HEEDED.contains(&name)).then_some(())?;
        self.expect(b":")?;
        self.value().map(drop)
    }

    /// `length` is that of the whole text.
    #[inline(always)]
    fn number(&mut self, length: usize) -> Option<Spelling> {
        if self.0.first().is_some_and(|&byte| byte <= b' ') {
            self.skip_space();
        }
        let start = length.wrapping_sub(self.0.len()) as u32;
        let (value, length, is_plain) = json_number::read(self.0)?;
        self.0 = &self.0[length..];
        Some(Spelling { value, start, length: if is_plain { length as u32 } else { 0 } })
    }

    /// Passes an object of numbers, words and strings without escapes, as most properties are.
    /// Gives its text, and whether that has no white space between its tokens.
    fn flat_object(&mut self) -> Option<(&'a str, bool)> {
        self.skip_space();
        let (mut cursor, mut token_bytes) = (Cursor(self.0), 1);
        cursor.list(*b"{}", |cursor| {
            token_bytes += cursor.plain_token().filter(|&(first, _)| first == b'"')?.1;
            cursor.expect(b":")?;
            token_bytes += cursor.plain_token()?.1 + 2;
            Some(())
        })?;
        let text = std::str::from_utf8(&self.0[..self.0.len() - cursor.0.len()]).ok()?;
        self.0 = cursor.0;
        Some((text, text.len() == token_bytes))
    }

    /// Passes a number, a word or a string without escapes, and gives its first byte and its length.
    #[inline(always)]
    fn plain_token(&mut self) -> Option<(u8, usize)> {
        self.skip_space();
        let length = match self.0 {
            [b'"', rest @ ..] => 2 + plain_string_length(rest)?,
            [b'n', b'u', b'l', b'l', ..] | [b't', b'r', b'u', b'e', ..] => 4,
            [b'f', b'a', b'l', b's', b'e', ..] => 5,
            _ => json_number::read(self.0)?.1,
        };
        let first = self.0[0];
        self.0 = &self.0[length..];
        Some((first, length))
    }
}

/// The position of the first quote, if no backslash and no control character comes before it.
#[inline(always)]
fn plain_string_length(text: &[u8]) -> Option<usize> {
    // The first byte below `limit` borrows, which sets its top bit.
    let below =
        |word: u64, limit: u64| word.wrapping_sub(EACH_BYTE * limit) & !word & (EACH_BYTE * 0x80);
    let equal = |word: u64, byte: u8| below(word ^ (EACH_BYTE * u64::from(byte)), 1);
    for (word, start) in text.as_chunks().0.iter().zip((0..).step_by(8)) {
        let bits = u64::from_le_bytes(*word);
        let found = equal(bits, b'"') | equal(bits, b'\\') | below(bits, 0x20);
        if found != 0 {
            let offset = found.trailing_zeros() as usize / 8;
            return (word[offset] == b'"').then_some(start + offset);
        }
    }
    None
}
