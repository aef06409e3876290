//! The picture of a camera plan: what is seen, what is not, the cameras, and a key below it.

use std::io::{self, Write};

use polysect_dcel::{Bounds, Point, Polygon};

use super::answer::Answer;
use super::number::Put;
use super::page::put_point;
use super::svg::{INK, outline, path};

const SEEN: &str = "#e3f0f7";
const UNSEEN: &str = "#d1382b";
const CAMERA: &str = "#1c5d99";
/// How a plan's group starts. The page reads the numbers that follow, and adds them up for its key.
const TAG: &str = "<g class=\"cameras\" data-totals=\"";
/// The least width and the height of the key, in pixels.
pub(super) const KEY_SIZE: [f64; 2] = [640.0, 70.0];

/// What the picture of cameras shows. See [`Answer::draw_cameras`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CameraPlan {
    /// Each camera's position, heading and field of view, in degrees. They are numbered from 1.
    pub cameras: Vec<(Point, f64, f64)>,
    /// Rings to outline, such as what each camera sees.
    pub views: Vec<Vec<Point>>,
    /// Counter-clockwise rings that no camera sees.
    pub unseen: Vec<Vec<Point>>,
    /// The area of the plan.
    pub area: f64,
    /// The share of it that is seen.
    pub share: f64,
    /// Whether lengths are known to be metres.
    pub is_in_metres: bool,
}

/// A plan as shapes, whose points may still be moved into other coordinates.
#[derive(Clone, Debug)]
pub(super) struct Drawing {
    plan: CameraPlan,
    /// For each camera, a small sector that shows where it looks, and the place of its number.
    symbols: Vec<(Vec<Point>, Point)>,
    /// A level line, and its length in the plan's own unit.
    ruler: ([Point; 2], f64),
}

impl Answer {
    /// Makes the picture that of a camera plan on `polygon`, with a key and a scale bar.
    pub fn draw_cameras(&mut self, polygon: &Polygon, mut plan: CameraPlan) {
        let bounds = Bounds::of(polygon.points().iter().copied());
        let size = bounds.size().x.max(bounds.size().y);
        // The page has 960 pixels a side. A twentieth of one does not show, but what is unseen
        // comes in many such pieces.
        let pixel = size / 960.0;
        plan.unseen.retain(|ring| Bounds::of(ring.iter().copied()).size().length() > pixel / 20.0);
        let radius = 2.6 * font_size(plan.cameras.len()) * pixel;
        let symbol = |&(position, heading, fov): &(Point, f64, f64)| {
            let at = |turn: f64, reach: f64| {
                let (sin, cos) = (heading + turn * fov).to_radians().sin_cos();
                position + Point::new(cos, sin) * (reach * radius)
            };
            if fov >= 360.0 {
                return (Vec::new(), position);
            }
            let arc = (-4..=4).map(|k| at(f64::from(k) / 8.0, 1.0));
            (arc.chain([position]).collect(), at(0.0, 0.62))
        };
        let symbols = plan.cameras.iter().map(symbol).collect();
        let (middle, length) = (bounds.min.lerp(bounds.max, 0.5), size / 16.0);
        let ruler = ([middle, middle + Point::new(length, 0.0)], length);
        self.cameras = Some(Box::new(Drawing { plan, symbols, ruler }));
    }
}

/// Smaller numbers for more cameras, or they would hide the plan.
fn font_size(cameras: usize) -> f64 {
    match cameras {
        0..=40 => 13.0,
        41..=150 => 10.0,
        151..=500 => 7.0,
        _ => 5.0,
    }
}

impl Drawing {
    pub(super) fn points_mut(&mut self) -> impl Iterator<Item = &mut Point> {
        let CameraPlan { cameras, views, unseen, .. } = &mut self.plan;
        let symbols =
            self.symbols.iter_mut().flat_map(|(ring, label)| ring.iter_mut().chain([label]));
        let rings = views.iter_mut().chain(unseen).flatten();
        rings.chain(symbols).chain(cameras.iter_mut().map(|c| &mut c.0)).chain(&mut self.ruler.0)
    }

    pub(super) fn encode(&self, boundary: &Polygon, out: &mut Vec<u8>) {
        let Self { plan, symbols, ruler: ([from, to], length) } = self;
        let (count, unit) = (plan.cameras.len(), from.distance(*to) / length);
        let metres = u8::from(plan.is_in_metres);
        out.put(&format!("{TAG}{count} {:?} {:?} {unit:?} {metres}\">\n", plan.area, plan.share));
        path(&format!("fill=\"{SEEN}\" stroke=\"none\""), boundary.rings(), out);
        // The stroke closes the seams between pieces, and lets a sliver show.
        let unseen = format!(
            "fill=\"{UNSEEN}\" fill-rule=\"nonzero\" stroke=\"{UNSEEN}\" stroke-width=\"0.4\""
        );
        path(&unseen, &plan.unseen, out);
        let views = format!(
            "fill=\"none\" stroke=\"{CAMERA}\" stroke-opacity=\"0.45\" stroke-width=\"0.6\""
        );
        path(&views, &plan.views, out);
        outline(boundary, "none", out);
        let cones =
            format!("fill=\"{CAMERA}\" fill-rule=\"nonzero\" stroke=\"#fff\" stroke-width=\"0.6\"");
        path(&cones, symbols.iter().map(|symbol| &symbol.0), out);

        let font = font_size(count);
        out.put(&format!(
            "<g font-family=\"sans-serif\" font-size=\"{font}\" text-anchor=\"middle\" "
        ));
        out.put("fill=\"#fff\" stroke=\"none\">\n");
        let mut placed = |start: String, at: Point, end: String| {
            if at.flushed().is_in_range() {
                out.put(&start);
                out.put(" transform=\"translate(");
                put_point(at, out);
                out.put(")\"");
                out.put(&end);
            }
        };
        for (camera, (cone, _)) in plan.cameras.iter().zip(symbols) {
            let (radius, fill) = if cone.is_empty() { (font, CAMERA) } else { (font / 4.0, INK) };
            let circle = format!("<circle r=\"{radius}\" fill=\"{fill}\" stroke=\"#fff\"");
            placed(circle, camera.0, "/>\n".into());
        }
        for (number, (_, label)) in (1..).zip(symbols) {
            // A rim in the cameras' colour keeps a number legible where it is wider than its cone.
            let rim = format!("stroke=\"{CAMERA}\" stroke-width=\"2\" paint-order=\"stroke\"");
            placed(
                format!("<text y=\"{:.1}\" {rim}", 0.36 * font),
                *label,
                format!(">{number}</text>\n"),
            );
        }
        out.put("</g></g>\n");
    }
}

/// The sums over all plans on a page.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Key {
    cameras: f64,
    area: f64,
    seen: f64,
    has_gap: bool,
    /// The length in the drawing of the plans' unit.
    unit: f64,
    is_in_metres: bool,
}

impl Key {
    /// Adds the plans that start in some markup.
    pub(super) fn read(key: &mut Option<Self>, markup: &[u8]) {
        let text = if markup.len() > TAG.len() { str::from_utf8(markup).unwrap_or("") } else { "" };
        for totals in text.split(TAG).skip(1).filter_map(|rest| rest.split('"').next()) {
            let numbers: Vec<f64> = totals.split(' ').filter_map(|n| n.parse().ok()).collect();
            if let [cameras, area, share, unit, metres] = numbers[..] {
                let key = key.get_or_insert_default();
                key.cameras += cameras;
                (key.area, key.seen) = (key.area + area, key.seen + area * share);
                key.has_gap |= share < 1.0;
                if unit > 0.0 {
                    (key.unit, key.is_in_metres) = (unit, metres == 1.0);
                }
            }
        }
    }

    /// Draws the key from the height `top` down, on a page with `scale` pixels to a length.
    pub(super) fn write(&self, top: f64, scale: f64, out: &mut impl Write) -> io::Result<()> {
        // Rounded down, so that 100% means all.
        let tenths = (1000.0 * self.seen / self.area).floor().min(999.0);
        let percent = if self.has_gap { tenths / 10.0 } else { 100.0 };
        let subject = if self.cameras == 1.0 { "camera sees" } else { "cameras see" };
        writeln!(
            out,
            "<g transform=\"translate(20,{top})\" font-family=\"sans-serif\" font-size=\"13\" \
             fill=\"{INK}\" stroke=\"none\">\n\
             <text y=\"18\" font-size=\"18\" font-weight=\"bold\">{} {subject} {percent}% of the area</text>\n\
             <rect y=\"34\" width=\"22\" height=\"14\" fill=\"{SEEN}\" stroke=\"{INK}\"/>\
             <text x=\"28\" y=\"46\">seen</text>\n\
             <rect x=\"80\" y=\"34\" width=\"22\" height=\"14\" fill=\"{UNSEEN}\" stroke=\"{INK}\"/>\
             <text x=\"108\" y=\"46\">not seen</text>\n\
             <rect x=\"190\" y=\"34\" width=\"14\" height=\"14\" rx=\"7\" fill=\"{CAMERA}\"/>\
             <text x=\"210\" y=\"46\">camera, with its number</text>",
            self.cameras
        )?;
        // The longest bar of 1, 2 or 5 times a power of ten that fits in 160 pixels.
        let most = 160.0 / (scale * self.unit);
        if most.is_normal() {
            let exponent = most.log10().floor();
            let digit = [5.0, 2.0].into_iter().find(|digit| digit * 10_f64.powf(exponent) <= most);
            let text = format!("{}e{exponent}", digit.unwrap_or(1.0));
            let length: f64 = text.parse().unwrap_or(most);
            let number = if exponent.abs() < 7.0 { length.to_string() } else { text };
            let unit = if self.is_in_metres {
                "m"
            } else if length == 1.0 {
                "unit"
            } else {
                "units"
            };
            let pixels = 160.0 * length / most;
            writeln!(
                out,
                "<path d=\"M440,38v8h{pixels:.2}v-8\" fill=\"none\" stroke=\"{INK}\" stroke-width=\"1.5\"/>\
                 <text x=\"{:.1}\" y=\"34\" text-anchor=\"middle\">{number} {unit}</text>",
                440.0 + pixels / 2.0
            )?;
        }
        out.write_all(b"</g>\n")
    }
}
