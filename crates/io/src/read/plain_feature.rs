//! The fast path for GeoJSON: a feature with a polygon or a multipolygon, as programs write it.
//!
//! It knows how deep the coordinates lie before it reads them, and reads short numbers eight digits
//! at a time. It reports no fault. At anything else it declines, and the general parser starts over.

use polysect_dcel::Point;
use serde_json::value::RawValue;

use super::rings::Rings;

/// The text must go on this far after each number, so that digits can be read a word at a time.
pub(super) const PADDING: usize = 24;

const POWERS_OF_TEN: [u64; 8] = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000];

/// One buffer serves a whole batch.
#[derive(Default)]
pub(super) struct PlainFeature<'a> {
    pub(super) id: Option<&'a str>,
    pub(super) properties: Option<&'a str>,
    pub(super) rings: Rings,
    pub(super) polygon_ends: Vec<usize>,
}

impl<'a> PlainFeature<'a> {
    /// Reads the feature that `text` starts with, and returns what follows it.
    pub(super) fn read(&mut self, text: &'a [u8]) -> Option<&'a [u8]> {
        (self.id, self.properties) = (None, None);
        self.rings.clear();
        self.polygon_ends.clear();
        let (mut cursor, mut is_feature) = (Cursor(text), false);
        cursor.list(*b"{}", |cursor| {
            if cursor.key(b"\"type\"") {
                is_feature = true;
                cursor.expect(b"\"Feature\"")
            } else if cursor.key(b"\"properties\"") {
                self.properties = Some(cursor.value()?);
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
        (is_feature && !self.polygon_ends.is_empty()).then_some(cursor.0)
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
                let x = cursor.number()?;
                cursor.expect(b",")?;
                let point = Point::new(x, cursor.number()?);
                if let Some(rest) = cursor.0.strip_prefix(b"],[") {
                    self.rings.push(point, None);
                    cursor.0 = rest;
                    continue;
                }
                let height =
                    if cursor.expect(b",").is_some() { Some(cursor.number()?) } else { None };
                self.rings.push(point, height);
                cursor.expect(b"]")?;
                let Some(()) = cursor.expect(b",") else { break };
                cursor.expect(b"[")?;
            }
            cursor.expect(b"]")?;
            self.rings.end_ring();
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

    /// Up to seven digits on either side of the point make a whole number that is exact as a
    /// float, as is the power of ten. So their quotient is rounded correctly.
    #[inline(always)]
    fn number(&mut self) -> Option<f64> {
        if self.0.first().is_some_and(|&byte| byte <= b' ') {
            self.skip_space();
        }
        let text: &[u8; PADDING] = self.0.first_chunk()?;
        let sign = usize::from(text[0] == b'-');
        let (mut whole, count) = leading_digits(&text[sign..])?;
        if count > 1 && text[sign] == b'0' {
            return None;
        }
        let (mut end, mut decimals) = (sign + count, 0);
        let mut size = whole as i64 as f64;
        if text[end] == b'.' {
            let fraction;
            (fraction, decimals) = leading_digits(&text[end + 1..])?;
            end += 1 + decimals;
            let scale = POWERS_OF_TEN[decimals % 8];
            whole = whole * scale + fraction;
            size = whole as i64 as f64 / scale as i64 as f64;
        }
        if (count | decimals) >= 8 || text[end] | 0x20 == b'e' {
            let (value, length) = long_number(self.0)?;
            self.0 = &self.0[length..];
            return Some(value);
        }
        self.0 = &self.0[end..];
        Some(f64::from_bits(size.to_bits() | (sign as u64) << 63))
    }
}

#[inline(never)]
fn long_number(text: &[u8]) -> Option<(f64, usize)> {
    let (value, length) = fast_float2::parse_partial::<f64, _>(text).ok()?;
    (value.is_finite() && text[length - 1] != b'.').then_some((value, length))
}

/// The value and the number of the digits that `text` starts with, from one to eight.
#[inline(always)]
fn leading_digits(text: &[u8]) -> Option<(u64, usize)> {
    const EACH_BYTE: u64 = u64::MAX / 255;
    let digits = u64::from_le_bytes(*text.first_chunk()?) ^ (EACH_BYTE * u64::from(b'0'));
    // Adding 118 sets the top bit of each byte above 9.
    let others = (digits.wrapping_add(EACH_BYTE * 118) | digits) & (EACH_BYTE * 0x80);
    let count = others.trailing_zeros() / 8;
    // Zeros go in front. Then each step joins neighbouring groups of digits.
    let ones = digits.checked_shl(64 - 8 * count)?;
    let twos = (ones.wrapping_mul(1 + (10 << 8)) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos.wrapping_mul(1 + (100 << 16)) >> 16) & 0x0000_ffff_0000_ffff;
    Some((fours.wrapping_mul(1 + (10_000 << 32)) >> 32, count as usize))
}

/// The length of the object that `text` starts with, if it ends there.
///
/// Only quotes, backslashes and braces matter. They are found for 32 bytes at once, and
/// coordinates have none.
pub(super) fn object_length(text: &[u8]) -> Option<usize> {
    let (mut depth, mut is_in_string, mut escaped) = (0_usize, false, usize::MAX);
    for (block, start) in text.as_chunks::<32>().0.iter().zip((0..).step_by(32)) {
        let mut flags = [0_u8; 32];
        for (flag, &byte) in flags.iter_mut().zip(block) {
            *flag = u8::from((byte == b'"') | (byte == b'\\') | (byte == b'{') | (byte == b'}'));
        }
        // The product gathers the low bits of eight bytes in its top byte.
        let gather = |mask: u64, flags: &[u8; 8]| {
            mask << 8 | u64::from_le_bytes(*flags).wrapping_mul(0x0102_0408_1020_4080) >> 56
        };
        let mut mask = flags.as_chunks().0.iter().rev().fold(0, gather) as u32;
        while mask != 0 {
            let offset = mask.trailing_zeros() as usize;
            mask &= mask - 1;
            match block[offset] {
                _ if start + offset == escaped => {}
                b'"' => is_in_string = !is_in_string,
                byte if is_in_string => {
                    escaped = if byte == b'\\' { start + offset + 1 } else { escaped }
                }
                b'{' => depth += 1,
                b'}' if depth <= 1 => return Some(start + offset + 1),
                b'}' => depth -= 1,
                _ => {}
            }
        }
    }
    None
}
