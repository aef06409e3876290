//! Finds where JSON values end, without parsing them.
//!
//! The input is a sequence of values. A feature collection, or an array of objects, is opened and its
//! members become the values, so that it never has to fit in memory.

use std::ops::Range;

use memchr::memmem::Finder;
use memchr::{memchr2, memchr3};
use serde_json::Value;

use super::text::{Text, blank_length, decode};
use super::{BATCH_BYTES, Parser, Source, geojson};
use crate::error::excerpt;
use crate::system::System;
use crate::{Error, Place};

/// Starts each value of an RFC 8142 sequence.
const RECORD_SEPARATOR: u8 = 0x1e;

/// Whether `text` starts with arrays of coordinates, and not with GeoJSON objects.
pub(super) fn starts_with_rings(text: &[u8]) -> bool {
    let mut signs = text.iter().copied().filter(|&byte| byte > b' ');
    match (signs.next(), signs.next()) {
        (Some(b'['), Some(b'{')) => {
            matches!([(); 3].map(|()| signs.next()), [Some(b'"'), Some(b'x' | b'y'), Some(b'"')])
        }
        (first, _) => first == Some(b'['),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Within {
    Sequence,
    Array,
    Collection,
}

pub(super) struct Values {
    text: Text,
    position: usize,
    within: Within,
    collection_key: Finder<'static>,
    /// Coordinate systems that collections state, and that are not yet handed out.
    systems: Vec<(Option<System>, Place)>,
    /// Values that are found and not yet handed out.
    found: Vec<Range<usize>>,
    /// A fault waits until the values before it are handed out.
    fault: Option<Error>,
}

impl Values {
    pub(super) fn new(text: Text) -> Self {
        let (systems, found) = Default::default();
        Self {
            text,
            position: 0,
            within: Within::Sequence,
            collection_key: Finder::new(b"\"features\""),
            systems,
            found,
            fault: None,
        }
    }

    /// Passes one value or one bracket, and says whether there was any.
    fn advance(&mut self) -> Result<bool, Error> {
        let next = self.skip_separators()?;
        let start = self.position;
        match (next, self.within) {
            (None, Within::Sequence) => return Ok(false),
            (None, _) => return Err(self.unfinished(start)),
            (Some(b']'), Within::Array) => self.enter(Within::Sequence, start + 1),
            (Some(b']'), Within::Collection) => self.leave_collection(start + 1)?,
            (Some(b'['), Within::Sequence) if self.holds_objects(start)? => {
                self.enter(Within::Array, start + 1);
            }
            (Some(b'['), Within::Sequence) => {
                self.position = self.end_of(start + 1, [b'[', b']'], false)?.0;
                self.found.push(start..self.position);
            }
            (Some(b'{'), _) if let Some(length) = self.member_length(start) => {
                self.position = start + length;
                self.found.push(start..self.position);
            }
            (Some(b'{'), within) => {
                match self.end_of(start + 1, *b"{}", within == Within::Sequence)? {
                    (end, false) => {
                        self.found.push(start..end);
                        self.position = end;
                    }
                    (members, true) => self.enter_collection(start..members)?,
                }
            }
            _ => {
                let found = excerpt(&self.text.bytes()[start..]);
                let message = format!("expected a GeoJSON object, found {found}");
                return Err(Error::at(self.text.place(start), message));
            }
        }
        Ok(true)
    }

    /// The length of an object that is no collection to be opened, if all of it has been read.
    fn member_length(&self, start: usize) -> Option<usize> {
        let text = &self.text.bytes()[start..];
        object_length(text).filter(|&length| {
            self.within != Within::Sequence || self.collection_key.find(&text[..length]).is_none()
        })
    }

    fn enter(&mut self, within: Within, position: usize) {
        (self.within, self.position) = (within, position);
    }

    /// `opening` runs from the collection's brace to just past the bracket of its members.
    fn enter_collection(&mut self, opening: Range<usize>) -> Result<(), Error> {
        let collection = self.parse_around("", opening.clone(), "]}")?;
        self.note_system(&collection, opening.start);
        if collection["geometryType"].as_str().is_some_and(|name| name.starts_with("esri")) {
            let message = "this is Esri JSON, not GeoJSON; convert it with ogr2ogr";
            return Err(Error::at(self.text.place(opening.start), message));
        }
        self.enter(Within::Collection, opening.end);
        Ok(())
    }

    fn leave_collection(&mut self, start: usize) -> Result<(), Error> {
        let (end, _) = self.end_of(start, *b"{}", false)?;
        let collection = self.parse_around("{\"\":[]", start..end, "")?;
        self.note_system(&collection, start);
        self.enter(Within::Sequence, end);
        Ok(())
    }

    fn note_system(&mut self, collection: &Value, offset: usize) {
        if let Some(member) = collection.get("crs") {
            self.systems.push((System::from_member(member), self.text.place(offset)));
        }
    }

    /// Parses the part of a collection that lies before or after its members.
    fn parse_around(&self, before: &str, part: Range<usize>, after: &str) -> Result<Value, Error> {
        let text = [before, &decode(&self.text.bytes()[part.clone()]).0, after].concat();
        serde_json::from_str(&text).map_err(|error| {
            let (offset, message) = geojson::locate(&text, &error);
            Error::at(self.text.place(part.start + offset.saturating_sub(before.len())), message)
        })
    }

    fn holds_objects(&mut self, bracket: usize) -> Result<bool, Error> {
        while self.text.bytes().len() < bracket + 256 && self.text.grow()? {}
        Ok(!starts_with_rings(&self.text.bytes()[bracket..]))
    }

    fn skip_separators(&mut self) -> Result<Option<u8>, Error> {
        loop {
            // A blank has up to three bytes.
            while self.text.bytes().len() < self.position + 3 && self.text.grow()? {}
            self.position += match &self.text.bytes()[self.position..] {
                [b',' | RECORD_SEPARATOR, ..] => 1,
                rest if blank_length(rest) > 0 => blank_length(rest),
                rest => return Ok(rest.first().copied()),
            };
        }
    }

    /// Just past the bracket that closes the one before `start`. With `opens_collections`, it
    /// stops instead just inside a list of features, and says so.
    fn end_of(
        &mut self,
        start: usize,
        [open, close]: [u8; 2],
        opens_collections: bool,
    ) -> Result<(usize, bool), Error> {
        let (mut position, mut depth) = (start, 1_usize);
        while depth > 0 {
            let found = self.text.find(position, |bytes| memchr3(open, close, b'"', bytes))?;
            let found = found.ok_or_else(|| self.unfinished(start - 1))?;
            position = found + 1;
            match self.text.bytes()[found] {
                b'"' => {
                    position = self.end_of_string(position)?;
                    let string = &self.text.bytes()[found..position];
                    if (opens_collections && depth == 1)
                        && string == b"\"features\""
                        && let Some(colon) = self.past(position, b':')?
                        && let Some(bracket) = self.past(colon, b'[')?
                    {
                        return Ok((bracket, true));
                    }
                }
                byte if byte == open => depth += 1,
                _ => depth -= 1,
            }
        }
        Ok((position, false))
    }

    fn end_of_string(&mut self, start: usize) -> Result<usize, Error> {
        let mut position = start;
        loop {
            match self.text.find(position, |bytes| memchr2(b'"', b'\\', bytes))? {
                Some(quote) if self.text.bytes()[quote] == b'"' => return Ok(quote + 1),
                Some(backslash) => position = backslash + 2,
                None => return Err(self.unfinished(start - 1)),
            }
        }
    }

    /// Just past `sign`, if only white space lies before it.
    fn past(&mut self, start: usize, sign: u8) -> Result<Option<usize>, Error> {
        let next = self.text.find(start, |bytes| bytes.iter().position(|&byte| byte > b' '))?;
        Ok(next.filter(|&next| self.text.bytes()[next] == sign).map(|next| next + 1))
    }

    /// A lost quote or brace shows up here, far from its place; the parser knows better where.
    fn unfinished(&self, start: usize) -> Error {
        let start = start.min(self.position);
        let text = decode(&self.text.bytes()[start..]).0;
        match serde_json::from_str::<serde_core::de::IgnoredAny>(&text) {
            Err(error) if !error.is_eof() && text.starts_with(['{', '[']) => {
                let (offset, message) = geojson::locate(&text, &error);
                Error::at(self.text.place(start + offset), message)
            }
            _ => Error::at(self.text.place(usize::MAX), "the JSON ends too soon; is it cut short?"),
        }
    }
}

impl Source for Values {
    fn next_batch(&mut self) -> Result<Option<Parser>, Error> {
        while self.position < BATCH_BYTES && self.fault.is_none() {
            match self.advance() {
                Ok(true) => {}
                Ok(false) => break,
                Err(fault) => self.fault = Some(fault),
            }
        }
        if self.position == 0 {
            return self.fault.take().map_or(Ok(None), Err);
        }
        let chunk = self.text.take(std::mem::take(&mut self.position));
        let values = std::mem::take(&mut self.found);
        let systems = std::mem::take(&mut self.systems);
        Ok(Some(Box::new(move |parsed| {
            systems.into_iter().for_each(|(system, place)| parsed.state_system(system, place));
            geojson::parse(chunk, &values, parsed)
        })))
    }
}

/// The length of the object that `text` starts with, if it ends there.
///
/// Only quotes, backslashes and braces matter. They are found for 32 bytes at once, and
/// coordinates have none.
fn object_length(text: &[u8]) -> Option<usize> {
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
