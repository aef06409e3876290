//! OBJ numbers vertices through the whole file, and an encoder cannot know how many came before
//! its record. It leaves markers, each followed by a `u32`, which [`Numbering`] fills in.

use std::collections::HashMap;
use std::io::{self, Write};
use std::sync::Arc;

use crate::Space;
use crate::mesh::Header;
use crate::write::number::Put;

/// With the list's position in `LISTS` added: stands for the number of one of the record's entries.
pub(super) const ENTRY: u8 = 1;
/// With the list's position added: says how many entries the record has added, at its end.
pub(super) const ADDED: u8 = 4;
/// Precedes a `v` line of this length, which is left out if the solid already has the same.
pub(super) const SHARED: u8 = 7;
/// Starts a solid: a feature whose faces share their vertices.
pub(super) const SOLID: u8 = 8;

pub(super) fn marker(kind: u8, value: u32, out: &mut Vec<u8>) {
    out.push(kind);
    out.extend_from_slice(&value.to_le_bytes());
}

#[derive(Debug)]
pub(in crate::write) struct Numbering {
    /// The input's own vertices, until they are written.
    header: Option<Arc<Header>>,
    /// The entries of each list before the current record.
    counts: [u64; 3],
    /// The number of each `v` line of the current solid.
    solid: HashMap<Vec<u8>, u64>,
    /// The numbers of the current record's shared vertices.
    shared: Vec<u64>,
    text: Vec<u8>,
}

impl Numbering {
    pub(in crate::write) fn new(space: &Space) -> Self {
        let counts = space.mesh.as_ref().map_or([0; 3], |header| header.counts);
        let (solid, shared, text) = Default::default();
        Self { header: space.mesh.clone(), counts, solid, shared, text }
    }

    pub(in crate::write) fn write(
        &mut self,
        mut records: &[u8],
        out: &mut impl Write,
    ) -> io::Result<()> {
        if let Some(header) = self.header.take() {
            out.write_all(header.text.as_bytes())?;
        }
        self.text.clear();
        loop {
            records = match *records {
                [] => return out.write_all(&self.text),
                [kind @ ENTRY..=SOLID, a, b, c, d, ref rest @ ..] => {
                    self.fill(kind, u32::from_le_bytes([a, b, c, d]), rest)
                }
                [_, ref rest @ ..] => {
                    let plain = rest.iter().take_while(|&&byte| byte > SOLID).count();
                    self.text.extend_from_slice(&records[..=plain]);
                    &rest[plain..]
                }
            };
        }
    }

    /// Acts on a marker, and returns what is left of the bytes after it.
    fn fill<'a>(&mut self, kind: u8, value: u32, rest: &'a [u8]) -> &'a [u8] {
        match kind {
            ENTRY..ADDED => {
                let own = self.counts[usize::from(kind - ENTRY)] + u64::from(value) + 1;
                self.text.put_integer(self.shared.get(value as usize).copied().unwrap_or(own));
            }
            ADDED..SHARED => {
                self.counts[usize::from(kind - ADDED)] += u64::from(value);
                self.shared.clear();
            }
            SHARED => {
                let (line, rest) = rest.split_at(rest.len().min(value as usize));
                let number = self.solid.entry(line.to_vec()).or_insert_with(|| {
                    self.text.extend_from_slice(line);
                    self.counts[0] += 1;
                    self.counts[0]
                });
                self.shared.push(*number);
                return rest;
            }
            _ => self.solid.clear(),
        }
        rest
    }
}
