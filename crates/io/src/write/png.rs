//! The picture as pixels.
//!
//! [`Page`] writes one element a line, from a handful of kinds. Each line is
//! painted as it arrives, so memory does not grow with the drawing, as it would in a general SVG
//! renderer. Labels use a font that is built in, and so look the same on every machine.

use std::io::{self, Write};

use noto_sans_mono_bitmap::{FontWeight, RasterHeight, get_raster, get_raster_width};
use svgtypes::{SimplePathSegment as Segment, SimplifyingPathParser};
use tiny_skia::{
    Color, FillRule, IntSize, LineCap, LineJoin, Paint, Path, PathBuilder, Pixmap, PixmapPaint,
    Stroke, Transform,
};

use super::page::Page;

/// Pixels for each of the page's, across. At two, the thinnest lines still show.
const SCALE: f32 = 2.0;
/// The height of the font that is nearest to the labels' size at that scale.
const FONT_HEIGHT: RasterHeight = RasterHeight::Size32;

pub(super) fn finish(page: Page, out: &mut impl Write) -> io::Result<()> {
    let mut canvas = Canvas::default();
    page.finish(&mut canvas)?;
    let pixels = canvas.pixels.ok_or_else(|| io::Error::other("the picture has no size"))?;
    out.write_all(&pixels.encode_png().map_err(io::Error::other)?)
}

/// Takes the page's markup, and paints it.
#[derive(Default)]
struct Canvas {
    pixels: Option<Pixmap>,
    /// The line that is being received.
    line: Vec<u8>,
    /// The tag of the group that gives the default style.
    defaults: String,
    wall_width: f32,
}

impl Write for Canvas {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for part in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.line.extend_from_slice(part);
            if part.ends_with(b"\n") {
                let line = std::mem::take(&mut self.line);
                self.paint(&String::from_utf8_lossy(&line));
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Canvas {
    /// Gives none for a line with nothing to paint.
    fn paint(&mut self, line: &str) -> Option<()> {
        let (tag, content) = line.split_once('>')?;
        match tag.split(' ').next()? {
            "<svg" => {
                let side = |name| Some((number(tag, name)? * SCALE) as u32);
                self.pixels = Pixmap::new(side("width")?, side("height")?);
                self.pixels.as_mut()?.fill(Color::WHITE);
            }
            "<style" => {
                self.wall_width = content.split_once(':')?.1.split_once("px")?.0.parse().ok()?
            }
            "<g" if self.defaults.is_empty() => self.defaults = tag.to_owned(),
            "<path" => self.shape(tag, &path(attribute(tag, "d")?)?)?,
            "<circle" => {
                self.shape(tag, &PathBuilder::from_circle(0.0, 0.0, number(tag, "r")?)?)?
            }
            "<text" => self.label(tag, content.split_once('<')?.0)?,
            _ => {}
        }
        Some(())
    }

    fn shape(&mut self, tag: &str, path: &Path) -> Option<()> {
        let (pixels, transform) = (self.pixels.as_mut()?, placement(tag));
        let styled = |name| attribute(tag, name).or(attribute(&self.defaults, name));
        let paint = |name, opacity| {
            let svgtypes::Color { red, green, blue, .. } = styled(name)?.parse().ok()?;
            let mut paint = Paint::default();
            paint.set_color_rgba8(
                red,
                green,
                blue,
                (255.0 * number(tag, opacity).unwrap_or(1.0)) as u8,
            );
            Some(paint)
        };
        if let Some(paint) = paint("fill", "fill-opacity") {
            pixels.fill_path(path, &paint, FillRule::EvenOdd, transform, None);
        }
        let is_wall = attribute(tag, "class") == Some("wall");
        let width = if is_wall { self.wall_width } else { styled("stroke-width")?.parse().ok()? };
        let (line_cap, line_join) = (LineCap::Round, LineJoin::Round);
        let stroke = Stroke { width, line_cap, line_join, ..Stroke::default() };
        pixels.stroke_path(path, &paint("stroke", "stroke-opacity")?, &stroke, transform, None);
        Some(())
    }

    /// Centred on its point, in its fill colour on a white rim.
    fn label(&mut self, tag: &str, text: &str) -> Option<()> {
        let text = text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
        let glyph = |letter| get_raster(letter, FontWeight::Bold, FONT_HEIGHT);
        let glyphs: Vec<_> =
            text.chars().filter_map(|letter| glyph(letter).or(glyph('?'))).collect();
        let width = glyphs.len() * get_raster_width(FontWeight::Bold, FONT_HEIGHT);
        let size = IntSize::from_wh(width as u32, FONT_HEIGHT.val() as u32)?;
        let image = |colour: svgtypes::Color| {
            let row =
                |y: usize| glyphs.iter().filter_map(move |glyph| glyph.rows().nth(y)).flatten();
            let pixel = |&cover: &u8| {
                let channels = [colour.red, colour.green, colour.blue, u8::MAX];
                channels.map(|channel| (u16::from(channel) * u16::from(cover) / 255) as u8)
            };
            Pixmap::from_vec((0..FONT_HEIGHT.val()).flat_map(row).flat_map(pixel).collect(), size)
        };
        let (rim, ink) =
            (image(svgtypes::Color::white())?, image(attribute(tag, "fill")?.parse().ok()?)?);
        let centre = placement(tag);
        let x = centre.tx as i32 - size.width() as i32 / 2;
        let y = centre.ty as i32 - size.height() as i32 / 2;
        let rims = [-2, 0, 2].into_iter().flat_map(|dx| [-2, 0, 2].map(|dy| (dx, dy, &rim)));
        for (dx, dy, image) in rims.chain([(0, 0, &ink)]) {
            let (paint, unmoved) = (PixmapPaint::default(), Transform::identity());
            self.pixels.as_mut()?.draw_pixmap(
                x + dx,
                y + dy,
                image.as_ref(),
                &paint,
                unmoved,
                None,
            );
        }
        Some(())
    }
}

fn attribute<'a>(tag: &'a str, name: &str) -> Option<&'a str> {
    let mut parts = tag.split('"');
    let mut pairs = std::iter::from_fn(|| parts.next().zip(parts.next()));
    let is_named =
        |before: &str| before.rsplit(' ').next()?.strip_prefix(name).map(|rest| rest == "=");
    pairs.find(|(before, _)| is_named(before) == Some(true)).map(|(_, value)| value)
}

fn number(tag: &str, name: &str) -> Option<f32> {
    attribute(tag, name)?.parse().ok()
}

/// From an element's own coordinates to pixels. The page only ever translates.
fn placement(tag: &str) -> Transform {
    let own = attribute(tag, "transform").and_then(|text| text.parse().ok());
    let svgtypes::Transform { e, f, .. } = own.unwrap_or_default();
    Transform::from_scale(SCALE, SCALE).pre_translate(e as f32, f as f32)
}

fn path(data: &str) -> Option<Path> {
    let mut path = PathBuilder::new();
    for segment in SimplifyingPathParser::from(data).map_while(Result::ok) {
        match segment {
            Segment::MoveTo { x, y } => path.move_to(x as f32, y as f32),
            Segment::ClosePath => path.close(),
            // The page has no curves.
            Segment::LineTo { x, y }
            | Segment::Quadratic { x, y, .. }
            | Segment::CurveTo { x, y, .. } => {
                path.line_to(x as f32, y as f32);
            }
        }
    }
    path.finish()
}
