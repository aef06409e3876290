//! PNG sprites: the outline of the opaque pixels.
//!
//! A pixel is the unit square whose corner nearest the origin has the pixel's column and row for
//! coordinates, so y points down, as in a drawing.

use std::io::Cursor;

use png::{ColorType, Decoder, DecodingError, Limits, Transformations};
use polysect_dcel::{FillRule, Point, Polygon};
use polysect_repair::repair;

use super::parsed::Origin;
use super::{Bytes, Parsed, Parser};
use crate::error::too_many_vertices;
use crate::limits::{MAX_PIXELS, MAX_RECORD_BYTES, MAX_VERTICES};
use crate::{Error, Place};

pub(super) const MAGIC: &[u8] = b"\x89PNG";

/// A pixel is opaque if its alpha is at least half. The middle of a smoothed edge is where the
/// artist drew it.
const OPAQUE: u8 = 128;

/// An image is one record.
const IMAGE: Place = Place::Record(1);

pub(super) fn whole(input: Bytes) -> Result<Parser, Error> {
    let bytes = super::wkb::read_whole(input)?;
    Ok(Box::new(move |parsed| parse(&bytes, parsed)))
}

fn parse(bytes: &[u8], parsed: &mut Parsed) -> Result<(), Error> {
    let mask = Mask::decode(bytes, parsed)?;
    let parts =
        repair(&mask.trace()?, FillRule::EvenOdd).map_err(|e| Error::at(IMAGE, e.to_string()))?;
    if parts.is_empty() {
        return Err(Error::Unrecognised(
            "no pixel of the PNG image is at least half opaque".into(),
        ));
    }
    let origin = Origin::bare(IMAGE);
    parts.into_iter().try_for_each(|polygon| parsed.push(polygon, &origin))
}

/// Which pixels are opaque.
struct Mask {
    width: i64,
    height: i64,
    pixels: Vec<bool>,
}

impl Mask {
    fn decode(bytes: &[u8], parsed: &mut Parsed) -> Result<Self, Error> {
        let damaged =
            |e: DecodingError| Error::Unrecognised(format!("the PNG image is damaged: {e}"));
        let mut decoder =
            Decoder::new_with_limits(Cursor::new(bytes), Limits { bytes: MAX_RECORD_BYTES });
        // Palettes and colour keys become an alpha channel.
        decoder.set_transformations(Transformations::normalize_to_color8());
        decoder.set_ignore_text_chunk(true);
        decoder.set_ignore_iccp_chunk(true);
        let mut reader = decoder.read_info().map_err(damaged)?;
        let (width, height) = reader.info().size();
        if u64::from(width) * u64::from(height) > MAX_PIXELS as u64 {
            return Err(Error::Unrecognised(format!(
                "the PNG image has {width} by {height} pixels; the limit is {MAX_PIXELS} in all"
            )));
        }
        let colour = reader.output_color_type().0;
        if !matches!(colour, ColorType::Rgba | ColorType::GrayscaleAlpha) {
            let message = "the PNG image has no transparency, so it has no outline; \
                           make its background transparent";
            return Err(Error::Unrecognised(message.into()));
        }
        if reader.info().animation_control.is_some_and(|animation| animation.num_frames > 1) {
            parsed.warn(
                "frames",
                IMAGE,
                "the PNG image is animated; only its first picture is read",
            );
        }
        let mut buffer = vec![0; reader.output_buffer_size().unwrap_or(0)];
        let frame = reader.next_frame(&mut buffer).map_err(damaged)?;
        let pixels = buffer[..frame.buffer_size()].chunks_exact(colour.samples());
        let pixels: Vec<bool> = pixels.map(|pixel| pixel[pixel.len() - 1] >= OPAQUE).collect();
        if !pixels.contains(&false) {
            let message = "every pixel of the PNG image is opaque, so its outline is a rectangle";
            parsed.warn("opaque", IMAGE, message);
        }
        Ok(Self { width: frame.width.into(), height: frame.height.into(), pixels })
    }

    fn is_opaque(&self, x: i64, y: i64) -> bool {
        (0..self.width).contains(&x)
            && (0..self.height).contains(&y)
            && self.pixels[(y * self.width + x) as usize]
    }

    /// Every ring between opaque and clear pixels, with a vertex only where it turns.
    fn trace(&self) -> Result<Polygon, Error> {
        // Each ring runs along the top of some opaque pixel. This marks those that have been passed.
        let (mut is_passed, mut rings) = (vec![false; self.pixels.len()], Polygon::new());
        for y in 0..self.height {
            for x in 0..self.width {
                let is_top = self.is_opaque(x, y) && !self.is_opaque(x, y - 1);
                if is_top && !is_passed[(y * self.width + x) as usize] {
                    rings.push_ring(self.follow([x, y], &mut is_passed));
                    if rings.points().len() > MAX_VERTICES {
                        return Err(Error::at(IMAGE, too_many_vertices()));
                    }
                }
            }
        }
        Ok(rings)
    }

    /// Follows a ring from a corner of the grid, keeping opaque pixels on the side of greater y
    /// while it heads for greater x. Pixels that share only a corner are not joined.
    fn follow(&self, start: [i64; 2], is_passed: &mut [bool]) -> Vec<Point> {
        let (mut corners, [mut x, mut y], [mut dx, mut dy]) = (Vec::new(), start, [1, 0]);
        loop {
            if dx == 1 {
                is_passed[(y * self.width + x) as usize] = true;
            }
            (x, y) = (x + dx, y + dy);
            // The pixel ahead on the inner side (1) or the outer (-1), by its centre.
            let is_ahead = |side: i64| {
                self.is_opaque(x + (dx - side * dy - 1) / 2, y + (dy + side * dx - 1) / 2)
            };
            let turn = if is_ahead(1) { -i64::from(is_ahead(-1)) } else { 1 };
            if turn != 0 {
                corners.push(Point::new(x as f64, y as f64));
                (dx, dy) = (-turn * dy, turn * dx);
            }
            if [x, y] == start && dx == 1 {
                return corners;
            }
        }
    }
}
