//! Fits the pictures of all records on one page.
//!
//! Viewers compute in single precision, which cannot tell the corners of a house apart in map
//! coordinates. So points are written in pixels, and the scale is known only after the last
//! record: until then the drawing waits in a spool, its points in binary behind a marker.

use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, Write};

use polysect_dcel::{Bounds, Point};
use tempfile::SpooledTempFile;

use super::cameras::{KEY_SIZE, Key};
use super::number::Put;
use crate::Space;

/// XML forbids this byte, so it cannot occur in the markup.
const POINT: u8 = 1;
/// The length of the drawing's longer side, in pixels.
const SIZE: f64 = 960.0;
const MARGIN: f64 = 20.0;
const PAPER: &str = "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n";
/// A longer spool moves from memory to a temporary file.
const SPOOL_IN_MEMORY: usize = 16 << 20;

pub(super) fn put_point(point: Point, out: &mut Vec<u8>) {
    let point = point.flushed();
    out.push(POINT);
    out.extend_from_slice(&point.x.to_le_bytes());
    out.extend_from_slice(&point.y.to_le_bytes());
}

/// Copies the markup up to the next point, if there is one, and reads that point.
fn next_point(drawing: &mut impl BufRead, markup: &mut Vec<u8>) -> io::Result<Option<Point>> {
    markup.clear();
    drawing.read_until(POINT, markup)?;
    if markup.pop_if(|last| *last == POINT).is_none() {
        return Ok(None);
    }
    let mut coordinate = || {
        let mut bytes = [0; 8];
        Read::read_exact(drawing, &mut bytes).map(|()| f64::from_le_bytes(bytes))
    };
    Ok(Some(Point::new(coordinate()?, coordinate()?)))
}

#[derive(Debug)]
pub(super) struct Page {
    spool: SpooledTempFile,
    bounds: Bounds,
    points: u64,
    y_down: bool,
    key: Option<Key>,
}

impl Page {
    pub(super) fn new(space: &Space) -> Self {
        let spool = SpooledTempFile::new(SPOOL_IN_MEMORY);
        Self { spool, bounds: Bounds::EMPTY, points: 0, y_down: space.y_down, key: None }
    }

    pub(super) fn write(&mut self, records: &[u8]) -> io::Result<()> {
        let (mut rest, mut markup) = (records, Vec::new());
        while let Some(point) = next_point(&mut rest, &mut markup)? {
            self.bounds = self.bounds.with(point);
            self.points += 1;
            Key::read(&mut self.key, &markup);
        }
        self.spool.write_all(records)
    }

    pub(super) fn finish(mut self, out: &mut impl Write) -> io::Result<()> {
        let Bounds { min, max } = self.bounds;
        let (width, height) = ((max.x - min.x).max(0.0), (max.y - min.y).max(0.0));
        let scale = if width.max(height) > 0.0 { SIZE / width.max(height) } else { 1.0 };
        let mut out = BufWriter::with_capacity(1 << 16, out);
        self.header(width * scale, height * scale, &mut out)?;

        self.spool.rewind()?;
        let (mut drawing, mut text) = (BufReader::with_capacity(1 << 16, self.spool), Vec::new());
        let pixels = |distance: f64| ((MARGIN + distance * scale) * 1000.0).round() / 1000.0;
        while let Some(point) = next_point(&mut drawing, &mut text)? {
            text.put_float(pixels(point.x - min.x));
            text.push(b',');
            text.put_float(pixels(if self.y_down { point.y - min.y } else { max.y - point.y }));
            out.write_all(&text)?;
        }
        out.write_all(&text)?;
        if let Some(key) = self.key {
            key.write((height * scale + 2.0 * MARGIN).round(), scale, &mut out)?;
        }
        out.write_all(b"</g>\n</svg>\n")?;
        out.flush()
    }

    fn header(&self, width: f64, height: f64, out: &mut impl Write) -> io::Result<()> {
        let [width, height] = [width, height].map(|side| (side + 2.0 * MARGIN).round());
        // A key goes below the drawing, and needs a white page to be read on.
        let (width, height, paper) = match self.key {
            Some(_) => (width.max(KEY_SIZE[0]), height + KEY_SIZE[1], PAPER),
            None => (width, height, ""),
        };
        // A crowded drawing gets thinner lines, or they would hide the pieces.
        let line = match self.points {
            0..=4_000 => 0.8,
            4_001..=40_000 => 0.4,
            40_001..=400_000 => 0.2,
            _ => 0.1,
        };
        writeln!(
            out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\">\n\
             <style>.wall{{stroke-width:{wall}px}}</style>\n{paper}\
             <g fill-rule=\"evenodd\" stroke=\"#55636f\" stroke-width=\"{line}\" \
             stroke-linejoin=\"round\" stroke-linecap=\"round\">",
            wall = 2.5 * line,
        )
    }
}
