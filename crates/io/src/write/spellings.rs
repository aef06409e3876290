//! The text of each vertex of a record. A vertex of a mesh appears four times on average, and
//! copying its text costs far less than formatting it again.

use super::decimal::{self, ROOM};
use super::number::Syntax;
use super::{Answer, Record};

/// No vertex's text is longer: three floats of 24 bytes, and their punctuation.
const LONGEST: usize = 80;
/// Nor is that of a vertex without Z whose numbers have up to 15 characters, as most have.
const SHORT: usize = 32;

#[derive(Debug, Default)]
pub(super) struct Spellings {
    /// Each vertex, followed by a comma. The buffer only grows, so its tail is stale.
    text: Vec<u8>,
    /// The start and the length of each vertex's text.
    spans: Vec<(usize, usize)>,
}

impl Spellings {
    pub(super) fn fill<'a>(&mut self, syntax: Syntax, record: &Record<'a>, answer: &'a Answer) {
        self.spans.clear();
        let (mut heights, mut start) = (record.heights(answer), 0);
        let is_json = syntax == Syntax::Json;
        let separator = if is_json { b',' } else { b' ' };
        for points in [record.feature.polygon.points(), &answer.points] {
            self.spans.reserve(points.len());
            for point in points {
                if self.text.len() < start + 4 * ROOM {
                    self.text.resize(start + start / 4 + 64 * ROOM, 0);
                }
                let slot = &mut self.text[start..start + 4 * ROOM];
                slot[0] = b'[';
                let mut end = decimal::spell_at(point.x, slot, usize::from(is_json));
                slot[end] = separator;
                end = decimal::spell_at(point.y, slot, end + 1);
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
    #[inline(always)]
    pub(super) fn share(
        &self,
        syntax: Syntax,
        out: &mut Vec<u8>,
        answer: &Answer,
        parts: &[usize],
    ) {
        match *parts {
            [part] => match answer.only_ring(part) {
                Some(&[a, b, c]) => self.triangle(syntax, out, [a, b, c]),
                _ => self.polygon(syntax, out, answer, part),
            },
            _ => syntax.list(out, parts, |out, &part| self.polygon(syntax, out, answer, part)),
        }
    }

    /// Makes room once, and then copies too much of each vertex: a copy of fixed length is a few
    /// stores, and one of variable length is a call.
    #[inline(always)]
    fn triangle(&self, syntax: Syntax, out: &mut Vec<u8>, corners: [u32; 3]) {
        let [a, b, c] = corners.map(|corner| self.spans[corner as usize]);
        if (a.1 | b.1 | c.1) < SHORT {
            self.corners::<SHORT, { 4 * SHORT + 4 }>(syntax, out, [a, b, c, a]);
        } else {
            self.corners::<LONGEST, { 4 * LONGEST + 4 }>(syntax, out, [a, b, c, a]);
        }
    }

    #[inline(always)]
    fn corners<const EACH: usize, const ALL: usize>(
        &self,
        syntax: Syntax,
        out: &mut Vec<u8>,
        spans: [(usize, usize); 4],
    ) {
        let (opening, closing) = if syntax == Syntax::Json { (b'[', b"]]") } else { (b'(', b"))") };
        let (before, mut end) = (out.len(), 2);
        out.extend_from_slice(&[opening; ALL]);
        let room = &mut out[before..before + ALL];
        for (start, length) in spans {
            room[end..end + EACH].copy_from_slice(&self.text[start..start + EACH]);
            end += length.min(EACH);
        }
        room[end - 1..=end].copy_from_slice(closing);
        out.truncate(before + end + 1);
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
