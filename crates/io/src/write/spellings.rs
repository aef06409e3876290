//! The text of each vertex of a record. A vertex of a mesh appears four times on average, and
//! copying its text costs far less than formatting it again.

use super::decimal::{self, ROOM};
use super::number::Syntax;
use super::{Answer, Record};
use crate::written::Spelling;

/// No vertex's text is longer: three floats of 24 bytes, and their punctuation.
const LONGEST: usize = 80;
/// Nor is that of a vertex without Z whose numbers have up to 22 characters, as most have.
const SHORT: usize = 48;

#[derive(Debug, Default)]
pub(super) struct Spellings {
    /// Each vertex, followed by a comma. The buffer only grows, so its tail is stale.
    text: Vec<u8>,
    /// The start and the length of each vertex's text.
    spans: Vec<(usize, usize)>,
    /// Kept for a writer that puts each piece together before it copies it out.
    pub(super) line: Vec<u8>,
}

impl Spellings {
    pub(super) const TRIANGLE_ROOM: usize = 4 * LONGEST;

    pub(super) fn fill<'a>(&mut self, syntax: Syntax, record: &Record<'a>, answer: &'a Answer) {
        self.spans.clear();
        let (mut heights, mut start) = (record.heights(answer), 0);
        let is_json = syntax == Syntax::Json;
        let separator = if is_json { b',' } else { b' ' };
        let (given, written) = record.feature.written.get();
        let spell = |value: f64, known: Option<&Spelling>, slot: &mut [u8], at: usize| match known {
            Some(known) if known.length > 0 && known.value.to_bits() == value.to_bits() => {
                let text = &given[known.start as usize..][..Spelling::LONGEST];
                slot[at..at + Spelling::LONGEST].copy_from_slice(text);
                at + known.length as usize
            }
            _ => decimal::spell_at(value, slot, at),
        };
        for (points, written) in [(record.feature.polygon.points(), written), (&answer.points, &[])]
        {
            self.spans.reserve(points.len());
            for (number, point) in points.iter().enumerate() {
                if self.text.len() < start + 4 * ROOM {
                    self.text.resize(start + start / 4 + 64 * ROOM, 0);
                }
                let (slot, known) = (&mut self.text[start..start + 4 * ROOM], written.get(number));
                slot[0] = b'[';
                let mut end = spell(point.x, known.map(|[x, _]| x), slot, usize::from(is_json));
                slot[end] = separator;
                end = spell(point.y, known.map(|[_, y]| y), slot, end + 1);
                if let Some(height) = heights.as_mut().and_then(Iterator::next) {
                    slot[end] = separator;
                    end = decimal::spell_at(height, slot, end + 1);
                }
                slot[end..end + 2].copy_from_slice(if is_json { b"]," } else { b",," });
                end += 1 + usize::from(is_json);
                self.spans.push((start, end));
                start += end;
            }
        }
    }

    /// Writes the coordinates of one part as a polygon, or those of several as a multipolygon.
    pub(super) fn share(
        &self,
        syntax: Syntax,
        out: &mut Vec<u8>,
        answer: &Answer,
        parts: &[usize],
    ) {
        match *parts {
            [part] => self.polygon(syntax, out, answer, part),
            _ => syntax.list(out, parts, |out, &part| self.polygon(syntax, out, answer, part)),
        }
    }

    /// Writes a triangle's closed ring without brackets into `room`, and returns its length. Too
    /// much of each vertex is copied: a copy of fixed length is a few stores, and any other a call.
    #[inline(always)]
    pub(super) fn triangle(
        &self,
        corners: [u32; 3],
        room: &mut [u8; Self::TRIANGLE_ROOM],
    ) -> usize {
        let [a, b, c] = corners.map(|corner| self.spans[corner as usize]);
        let mut end = 0;
        for (start, length) in [a, b, c, a] {
            let (from, to) = (&self.text[start..start + LONGEST], &mut room[end..end + LONGEST]);
            to[..SHORT].copy_from_slice(&from[..SHORT]);
            if length > SHORT {
                to[SHORT..].copy_from_slice(&from[SHORT..]);
            }
            end += length.min(LONGEST);
        }
        end - 1
    }

    /// Writes a polygon's rings, each closed by repeating its first vertex.
    fn polygon(&self, syntax: Syntax, out: &mut Vec<u8>, answer: &Answer, part: usize) {
        syntax.list(out, answer.part(part), |out, ring| {
            syntax.list(out, ring.iter().chain(ring.first()), |out, &index| {
                let (start, length) = self.spans[index as usize];
                let end = out.len() + length - 1;
                out.extend_from_slice(&self.text[start..start + LONGEST]);
                out.truncate(end);
            });
        });
    }
}
