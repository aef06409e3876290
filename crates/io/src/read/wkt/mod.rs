//! Well-known text (OGC 06-103r4), as it is really written.
//!
//! The `wkt` crate gives no position with an error, refuses the untagged third coordinate that
//! PostGIS writes, and allocates for each number. The tests compare this parser with it.

mod start;

use polysect_dcel::Point;

pub(super) use self::start::{empty_length, is_meant, starts, starts_areal};
use super::Parsed;
use super::parsed::Origin;
use super::rings::Rings;
use super::text::{blank_length, skip_blanks};
use crate::error::{excerpt, too_deep, too_many_vertices};
use crate::limits::{MAX_DEPTH, MAX_VERTICES};
use crate::system::System;

#[derive(Clone, Copy, PartialEq)]
enum Body {
    /// A list of rings, which may be curves.
    Rings,
    /// A list of geometries, where a bare list of rings is a polygon.
    Members,
    /// Nothing that bounds an area.
    Other,
}

const TYPES: [(&str, Body); 15] = [
    ("Polygon", Body::Rings),
    ("MultiPolygon", Body::Members),
    ("GeometryCollection", Body::Members),
    ("Triangle", Body::Rings),
    ("TIN", Body::Members),
    ("PolyhedralSurface", Body::Members),
    ("MultiSurface", Body::Members),
    ("Point", Body::Other),
    ("MultiPoint", Body::Other),
    ("LineString", Body::Other),
    ("MultiLineString", Body::Other),
    ("CircularString", Body::Other),
    ("CompoundCurve", Body::Other),
    ("MultiCurve", Body::Other),
    ("CurvePolygon", Body::Rings),
];

/// A fault, and its offset in the text.
pub(super) struct Fault {
    pub(super) offset: usize,
    pub(super) message: String,
}

pub(super) struct Parser<'a> {
    length: usize,
    pub(super) rest: &'a [u8],
    rings: Rings,
    /// The last tag with dimensions says that a third number is M.
    is_measured: bool,
    srid: Option<u32>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a [u8]) -> Self {
        Self {
            length: text.len(),
            rest: text,
            rings: Rings::default(),
            is_measured: false,
            srid: None,
        }
    }

    pub(super) fn offset(&self) -> usize {
        self.length - self.rest.len()
    }

    /// Parses one geometry, and hands its polygons to `parsed` only if all of it is well formed.
    pub(super) fn geometry(&mut self, origin: &Origin, parsed: &mut Parsed) -> Result<(), Fault> {
        let before = parsed.features.len();
        parsed.open(origin);
        self.is_measured = false;
        self.tagged(0, origin, parsed).inspect_err(|_| parsed.features.truncate(before))?;
        parsed.state_system(self.srid.take().and_then(System::from_srid), origin.place);
        Ok(())
    }

    fn tagged(&mut self, depth: usize, origin: &Origin, parsed: &mut Parsed) -> Result<(), Fault> {
        if depth > MAX_DEPTH {
            return Err(self.fault(too_deep()));
        }
        match self.tag()? {
            (_, Body::Rings) => self.polygon(origin, parsed),
            (_, Body::Members) => self.list(|parser| {
                if parser.peek() == Some(b'(') || parser.word().eq_ignore_ascii_case(b"EMPTY") {
                    parser.polygon(origin, parsed)
                } else {
                    parser.tagged(depth + 1, origin, parsed)
                }
            }),
            (name, Body::Other) => self.skip_body().map(|()| parsed.skip(name)),
        }
    }

    /// `SRID=4326;POLYGON ZM`, where only the type is required and the space is optional.
    fn tag(&mut self) -> Result<(&'static str, Body), Fault> {
        if self.eat_word("SRID") {
            let srid = if self.eat(b'=') { self.number().ok() } else { None };
            self.srid = srid.filter(|_| self.eat(b';')).map(|srid| srid as u32);
            self.srid.ok_or_else(|| self.expected("\"SRID=number;\""))?;
        }
        let word = self.word();
        let is_dimensions = |suffix: &[u8]| {
            ["", "Z", "M", "ZM"].iter().any(|tag| suffix.eq_ignore_ascii_case(tag.as_bytes()))
        };
        let found = TYPES.iter().find(|(name, _)| {
            word.split_at_checked(name.len()).is_some_and(|(stem, suffix)| {
                stem.eq_ignore_ascii_case(name.as_bytes()) && is_dimensions(suffix)
            })
        });
        let &found = found.ok_or_else(|| self.expected("a geometry such as POLYGON"))?;
        self.rest = &self.rest[word.len()..];
        let mut dimensions = &word[found.0.len()..];
        if dimensions.is_empty() && is_dimensions(self.word()) {
            dimensions = self.word();
            self.rest = &self.rest[dimensions.len()..];
        }
        if !dimensions.is_empty() {
            self.is_measured = dimensions.eq_ignore_ascii_case(b"M");
        }
        Ok(found)
    }

    fn polygon(&mut self, origin: &Origin, parsed: &mut Parsed) -> Result<(), Fault> {
        self.rings.clear();
        let mut is_straight = true;
        self.list(|parser| {
            is_straight &= parser.curve(false)?;
            parser.rings.end_ring();
            Ok(())
        })?;
        if !is_straight {
            parsed.skip("CurvePolygon");
            return Ok(());
        }
        let all = 0..self.rings.len();
        self.rings.emit(all, origin, parsed).map_err(|_| self.fault(too_many_vertices()))
    }

    /// Adds a curve's points to the open ring, and says whether straight edges join them.
    #[inline]
    fn curve(&mut self, is_in_compound: bool) -> Result<bool, Fault> {
        let is_bare = self.peek() == Some(b'(');
        let before = self.rest;
        match if is_bare { None } else { self.tag().ok() } {
            Some(("CompoundCurve", _)) if !is_in_compound => self.compound_curve(),
            Some(("CircularString", _)) => self.vertices().map(|()| false),
            Some(("LineString", _)) => self.vertices().map(|()| true),
            _ => {
                self.rest = before;
                self.vertices().map(|()| true)
            }
        }
    }

    fn compound_curve(&mut self) -> Result<bool, Fault> {
        let mut is_straight = true;
        self.list(|parser| {
            parser.rings.drop_joint();
            parser.curve(true).map(|stretch| is_straight &= stretch)
        })?;
        Ok(is_straight)
    }

    fn vertices(&mut self) -> Result<(), Fault> {
        let mut extra_in_first = None;
        self.list(|parser| {
            let point = Point::new(parser.number()?, parser.number()?);
            let (mut extra, mut third) = (0, None);
            while extra < 2 && parser.peek().is_some_and(|byte| byte != b',' && byte != b')') {
                let number = parser.number().map_err(|_| parser.expected("\",\" or \")\""))?;
                third.get_or_insert(number);
                extra += 1;
            }
            // A lost comma would otherwise pass for Z and M, and a vertex would vanish.
            let wanted = *extra_in_first.get_or_insert(extra);
            if extra != wanted {
                return Err(parser.fault(format!(
                    "this vertex has {} numbers and the ring's first has {}; \
                     vertices are separated by commas, and decimals by a point",
                    extra + 2,
                    wanted + 2,
                )));
            }
            if parser.rings.point_count() > MAX_VERTICES {
                return Err(parser.fault(too_many_vertices()));
            }
            parser.rings.push(point, third.filter(|_| extra == 2 || !parser.is_measured));
            Ok(())
        })
    }

    /// `EMPTY`, or items between brackets with commas between them.
    #[inline]
    fn list(&mut self, mut item: impl FnMut(&mut Self) -> Result<(), Fault>) -> Result<(), Fault> {
        if !self.eat(b'(') {
            return if self.eat_word("EMPTY") { Ok(()) } else { Err(self.expected("\"(\"")) };
        }
        loop {
            item(self)?;
            if !self.eat(b',') {
                return if self.eat(b')') { Ok(()) } else { Err(self.expected("\",\" or \")\"")) };
            }
        }
    }

    /// Passes over a geometry that is not wanted, but not over the polygon after it.
    fn skip_body(&mut self) -> Result<(), Fault> {
        if self.eat_word("EMPTY") {
            return Ok(());
        }
        let mut depth = 0_usize;
        loop {
            match self.peek() {
                Some(b'(') => depth += 1,
                _ if depth == 0 => return Err(self.expected("\"(\"")),
                Some(b')') => depth -= 1,
                Some(byte) if !(byte.is_ascii_alphabetic() && self.is_at_areal_tag()) => {}
                _ => return Err(self.expected("\")\"")),
            }
            self.rest = &self.rest[self.word().len().max(1)..];
            if depth == 0 {
                return Ok(());
            }
        }
    }

    fn is_at_areal_tag(&self) -> bool {
        Parser::new(self.rest).tag().is_ok_and(|(_, body)| body != Body::Other)
    }

    #[inline(always)]
    fn number(&mut self) -> Result<f64, Fault> {
        self.peek();
        let is_end = |rest: &[u8]| {
            matches!(rest, [] | [b' ' | b',' | b')' | b';', ..]) || blank_length(rest) > 0
        };
        match fast_float2::parse_partial(self.rest) {
            Ok((value, length)) if is_end(&self.rest[length..]) => {
                self.rest = &self.rest[length..];
                Ok(value)
            }
            _ => Err(self.expected("a number")),
        }
    }

    /// The next byte that is not blank.
    #[inline(always)]
    pub(super) fn peek(&mut self) -> Option<u8> {
        match *self.rest {
            [byte @ b'!'..=b'~', ..] => Some(byte),
            [b' ', byte @ b'!'..=b'~', ..] => {
                self.rest = &self.rest[1..];
                Some(byte)
            }
            _ => self.peek_past_blanks(),
        }
    }

    #[inline(never)]
    fn peek_past_blanks(&mut self) -> Option<u8> {
        self.rest = skip_blanks(self.rest);
        self.rest.first().copied()
    }

    #[inline(always)]
    fn eat(&mut self, byte: u8) -> bool {
        let is_next = self.peek() == Some(byte);
        self.rest = &self.rest[usize::from(is_next)..];
        is_next
    }

    fn word(&mut self) -> &'a [u8] {
        self.peek();
        &self.rest[..self.rest.iter().take_while(|byte| byte.is_ascii_alphabetic()).count()]
    }

    fn eat_word(&mut self, word: &str) -> bool {
        let is_next = self.word().eq_ignore_ascii_case(word.as_bytes());
        self.rest = &self.rest[if is_next { word.len() } else { 0 }..];
        is_next
    }

    #[cold]
    pub(super) fn expected(&self, what: &str) -> Fault {
        let found = if self.rest.is_empty() { "no more".into() } else { excerpt(self.rest) };
        self.fault(format!("expected {what}, found {found}"))
    }

    fn fault(&self, message: String) -> Fault {
        Fault { offset: self.offset(), message }
    }
}
