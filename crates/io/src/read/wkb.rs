//! Well-known binary, in the ISO and the PostGIS dialect, raw or as hexadecimal text.
//!
//! The `wkb` crate refuses TINs and surfaces, and members whose byte order differs from their
//! collection's.

use std::io::Read;

use polysect_dcel::Point;

use super::parsed::Origin;
use super::rings::Rings;
use super::{Bytes, Parsed, Parser};
use crate::error::too_deep;
use crate::limits::{MAX_DEPTH, MAX_RECORD_BYTES};
use crate::system::System;
use crate::{Error, Place};

/// What stands before each geometry and each of its members.
#[derive(Clone, Copy)]
struct Header {
    /// From 1 for a point to 17 for a triangle.
    kind: u32,
    is_big_endian: bool,
    has_z: bool,
    has_m: bool,
    has_srid: bool,
}

impl Header {
    const LENGTH: usize = 5;

    fn of(bytes: &[u8]) -> Option<Self> {
        let code = match *bytes {
            [0, a, b, c, d, ..] => u32::from_be_bytes([a, b, c, d]),
            [1, a, b, c, d, ..] => u32::from_le_bytes([a, b, c, d]),
            _ => return None,
        };
        // PostGIS flags Z, M and an SRID in the top bits; ISO adds 1000 for Z and 2000 for M.
        let (thousands, kind) = ((code & 0x1fff_ffff) / 1000, (code & 0x1fff_ffff) % 1000);
        (thousands < 4 && matches!(kind, 1..=12 | 15..=17)).then_some(Self {
            kind,
            is_big_endian: bytes[0] == 0,
            has_z: code >> 31 == 1 || thousands & 1 == 1,
            has_m: code >> 30 & 1 == 1 || thousands & 2 == 2,
            has_srid: code >> 29 & 1 == 1,
        })
    }

    fn vertex_length(self) -> usize {
        8 * (2 + usize::from(self.has_z) + usize::from(self.has_m))
    }

    fn is_areal(self) -> bool {
        matches!(self.kind, 3 | 6 | 7 | 10 | 12 | 15..=17)
    }
}

pub(super) fn starts(bytes: &[u8]) -> bool {
    Header::of(bytes).is_some()
}

fn hex_header(text: &[u8]) -> Option<Header> {
    // The shortest geometry has nine bytes.
    Header::of(&from_hex(digits(text).get(..18)?).ok()?)
}

pub(super) fn starts_hex(text: &[u8]) -> bool {
    hex_header(text).is_some()
}

/// Whether `text` starts with a geometry that may hold polygons.
pub(super) fn starts_areal_hex(text: &[u8]) -> bool {
    hex_header(text).is_some_and(Header::is_areal)
}

/// Without the prefix that `psql`, `COPY` or SQL Server writes.
fn digits(text: &[u8]) -> &[u8] {
    let prefixes = [&b"\\x"[..], b"\\\\x", b"0x"];
    prefixes.iter().find_map(|prefix| text.strip_prefix(*prefix)).unwrap_or(text)
}

fn from_hex(digits: &[u8]) -> Result<Vec<u8>, String> {
    let value = |position: usize| match digits.get(position) {
        None => Err("the hexadecimal text has an odd number of digits".to_owned()),
        Some(&digit) => char::from(digit)
            .to_digit(16)
            .ok_or_else(|| format!("digit {} of the geometry is not hexadecimal", position + 1)),
    };
    (0..digits.len()).step_by(2).map(|at| Ok((16 * value(at)? + value(at + 1)?) as u8)).collect()
}

/// Parses the one geometry of a table's cell.
pub(super) fn parse_hex(text: &[u8], origin: &Origin, parsed: &mut Parsed) -> Result<(), Error> {
    let bytes = from_hex(digits(text)).map_err(|message| Error::at(origin.place, message))?;
    match parse(&bytes, origin, parsed)? {
        [] => Ok(()),
        _ => Err(Error::at(origin.place, "there are more digits after the end of the geometry")),
    }
}

/// All of a binary file that counts as one record.
pub(super) fn read_whole(input: Bytes) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    if input.take(MAX_RECORD_BYTES as u64 + 1).read_to_end(&mut bytes)? > MAX_RECORD_BYTES {
        return Err(Error::too_long(Place::Record(1)));
    }
    Ok(bytes)
}

/// Reads a file of geometries, one directly after another.
pub(super) fn whole(input: Bytes) -> Result<Parser, Error> {
    let bytes = read_whole(input)?;
    Ok(Box::new(move |parsed| {
        let (mut rest, mut record) = (bytes.as_slice(), 0);
        while !rest.trim_ascii_start().is_empty() {
            record += 1;
            rest = parse(rest, &Origin::bare(Place::Record(record)), parsed)?;
        }
        Ok(())
    }))
}

/// Parses one geometry, and returns what follows it.
pub(super) fn parse<'a>(
    bytes: &'a [u8],
    origin: &Origin,
    parsed: &mut Parsed,
) -> Result<&'a [u8], Error> {
    parsed.open(origin);
    let before = parsed.features.len();
    let mut walk = Walk { rest: bytes, rings: Rings::default(), origin, parsed };
    let rest = walk.geometry(0).map(|()| walk.rest);
    rest.inspect_err(|_| parsed.features.truncate(before))
}

struct Walk<'a, 'b> {
    rest: &'a [u8],
    rings: Rings,
    origin: &'b Origin,
    parsed: &'b mut Parsed,
}

impl<'a> Walk<'a, '_> {
    fn geometry(&mut self, depth: usize) -> Result<(), Error> {
        let header = self.header(depth)?;
        self.rings.clear();
        let skipped = match header.kind {
            3 | 17 | 10 => {
                let mut is_straight = true;
                for _ in 0..self.integer(header)? {
                    let curve = match header.kind {
                        10 => self.header(depth + 1)?,
                        _ => Header { kind: 2, ..header },
                    };
                    is_straight &= self.curve(curve, depth + 1)?;
                    self.rings.end_ring();
                }
                if is_straight {
                    return self.rings.emit(0..self.rings.len(), self.origin, self.parsed);
                }
                "CurvePolygon"
            }
            6 | 7 | 12 | 15 | 16 => {
                return (0..self.integer(header)?).try_for_each(|_| self.geometry(depth + 1));
            }
            kind => {
                self.curve(header, depth)?;
                match kind {
                    1 => "Point",
                    2 => "LineString",
                    4 => "MultiPoint",
                    5 => "MultiLineString",
                    8 => "CircularString",
                    9 => "CompoundCurve",
                    _ => "MultiCurve",
                }
            }
        };
        self.parsed.skip(skipped);
        Ok(())
    }

    /// Adds the points of anything that is not a surface to the open ring, and says whether
    /// straight edges join them.
    fn curve(&mut self, header: Header, depth: usize) -> Result<bool, Error> {
        let count = if header.kind == 1 { 1 } else { self.integer(header)? as usize };
        if matches!(header.kind, 4 | 5 | 9 | 11) {
            return (0..count).try_fold(true, |is_straight, _| {
                self.rings.drop_joint();
                let member = self.header(depth + 1)?;
                Ok(self.curve(member, depth + 1)? && is_straight)
            });
        } else if header.is_areal() {
            return Err(self.fault("bad well-known binary: a surface stands where a line must"));
        }
        let vertices = self.take(count.saturating_mul(header.vertex_length()))?;
        let from_bytes = if header.is_big_endian { f64::from_be_bytes } else { f64::from_le_bytes };
        for vertex in vertices.as_chunks().0.chunks_exact(header.vertex_length() / 8) {
            let point = Point::new(from_bytes(vertex[0]), from_bytes(vertex[1]));
            self.rings.push(point, header.has_z.then(|| from_bytes(vertex[2])));
        }
        Ok(header.kind != 8)
    }

    fn header(&mut self, depth: usize) -> Result<Header, Error> {
        if depth > MAX_DEPTH {
            return Err(self.fault(too_deep()));
        }
        let header = Header::of(self.take(Header::LENGTH)?);
        let header =
            header.ok_or_else(|| self.fault("expected a geometry in well-known binary"))?;
        if header.has_srid {
            let srid = self.integer(header)?;
            self.parsed.state_system(System::from_srid(srid), self.origin.place);
        }
        Ok(header)
    }

    fn integer(&mut self, header: Header) -> Result<u32, Error> {
        let bytes = self.take(4)?.as_chunks().0[0];
        Ok(if header.is_big_endian { u32::from_be_bytes(bytes) } else { u32::from_le_bytes(bytes) })
    }

    fn take(&mut self, length: usize) -> Result<&'a [u8], Error> {
        let taken = self.rest.split_off(..length);
        taken.ok_or_else(|| self.fault("the well-known binary ends too soon"))
    }

    fn fault(&self, message: impl Into<String>) -> Error {
        Error::at(self.origin.place, message)
    }
}
