//! The picture of one record. Its points stay in the polygon's own coordinates until
//! [`Page`](super::page::Page) places them.

use polysect_dcel::{Point, Polygon};

use super::Record;
use super::answer::{Answer, Kind, Mark};
use super::number::Put;
use super::page::put_point;
use crate::Feature;

pub(super) const INK: &str = "#22303c";
const FLOOR: &str = "#f1efe9";
const ACCENT: &str = "#d1382b";
const FAILED: &str = "#f6c9c4";
/// Pale fills for pieces.
const TINTS: [&str; 8] =
    ["#a8d5e2", "#f9dc9c", "#b9dfb4", "#f5b9a8", "#c9bfe6", "#8fcfc4", "#f3c8dc", "#dfe6a5"];
/// Strong colours for points and what belongs to them.
const HUES: [&str; 8] =
    ["#f2a516", "#2b83c9", "#e0483c", "#2fa360", "#8d5bc7", "#14a8b3", "#d9569d", "#8a7a1e"];

pub(super) fn backdrop(polygon: &Polygon, out: &mut Vec<u8>) {
    outline(polygon, FLOOR, out);
}

pub(super) fn encode(record: &Record<'_>, has_backdrop: bool, out: &mut Vec<u8>) {
    let polygon = &record.feature.polygon;
    out.put("<g>");
    title(record, out);
    match record.outcome {
        Err(_) if has_backdrop => {}
        Err(_) => outline(polygon, FAILED, out),
        Ok(Answer { cameras: Some(drawing), boundary, .. }) => {
            drawing.encode(boundary.as_ref().unwrap_or(polygon), out);
        }
        Ok(answer) => {
            let boundary = answer.boundary.as_ref().unwrap_or(polygon);
            match answer.kind {
                Kind::Pieces | Kind::Parts => pieces(record.feature, answer, out),
                _ if has_backdrop => {}
                _ => path(&format!("fill=\"{FLOOR}\" stroke=\"none\""), boundary.rings(), out),
            }
            areas(answer, out);
            if !has_backdrop {
                outline(boundary, "none", out);
            }
            lines(answer, out);
            dots(answer, out);
            labels(answer, out);
        }
    }
    out.put("</g>\n");
}

/// What a viewer shows when the pointer rests on the polygon.
fn title(record: &Record<'_>, out: &mut Vec<u8>) {
    out.put("<title>");
    out.put_integer(record.index);
    let failure = record.outcome.err().map(|failure| failure.message.as_str());
    for text in [record.feature.id(), record.feature.properties(), failure].into_iter().flatten() {
        out.push(b' ');
        escaped(text, out);
    }
    out.put("</title>\n");
}

fn escaped(text: &str, out: &mut Vec<u8>) {
    for character in text.chars() {
        match character {
            '<' => out.put("&lt;"),
            '>' => out.put("&gt;"),
            '&' => out.put("&amp;"),
            // XML has no way to write these.
            '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => out.put("\u{fffd}"),
            _ => out.put(character.encode_utf8(&mut [0; 4])),
        }
    }
}

/// Each label has a pale rim, which keeps it legible across lines.
fn labels(answer: &Answer, out: &mut Vec<u8>) {
    for mark in &answer.marks {
        if let Mark::Label(point, text) = mark
            && point.flushed().is_in_range()
        {
            out.put(&format!("<text y=\"6\" fill=\"{INK}\" stroke=\"#fff\" stroke-width=\"3\" "));
            out.put("paint-order=\"stroke\" text-anchor=\"middle\" font-family=\"sans-serif\" ");
            out.put("font-size=\"17\" transform=\"translate(");
            put_point(*point, out);
            out.put(")\">");
            escaped(text, out);
            out.put("</text>\n");
        }
    }
}

pub(super) fn outline(polygon: &Polygon, fill: &str, out: &mut Vec<u8>) {
    path(&format!("class=\"wall\" fill=\"{fill}\" stroke=\"{INK}\""), polygon.rings(), out);
}

/// The colour that a drawing gave the shape, as attributes.
fn own_fill(feature: &Feature) -> Option<String> {
    let properties = feature.properties().filter(|_| feature.has_own_fill_rule())?;
    let properties: serde_json::Value = serde_json::from_str(properties).ok()?;
    let opacity =
        properties["fill-opacity"].as_f64().map(|share| format!(" fill-opacity=\"{share}\""));
    Some(format!("fill=\"{}\"{}", properties["fill"].as_str()?, opacity.unwrap_or_default()))
}

fn pieces(feature: &Feature, answer: &Answer, out: &mut Vec<u8>) {
    // Shares are told apart by their tints alone.
    let (given, own) =
        (feature.polygon.points(), own_fill(feature).filter(|_| answer.owners.is_empty()));
    let vertex = |&index: &u32| {
        let index = index as usize;
        given.get(index).unwrap_or_else(|| &answer.points[index - given.len()])
    };
    for (number, rings) in answer.parts().enumerate() {
        let number = answer.owners.get(number).map_or(number, |&owner| owner as usize);
        let tint = || format!("fill=\"{}\"", TINTS[number % TINTS.len()]);
        let style = own.clone().unwrap_or_else(tint);
        path(&style, rings.map(|ring| ring.iter().map(vertex)), out);
    }
}

fn areas(answer: &Answer, out: &mut Vec<u8>) {
    let mut area = |ring: &[Point], colour: usize, opacity: f64| {
        let hue = HUES[colour % HUES.len()];
        path(&format!("fill=\"{hue}\" fill-opacity=\"{opacity}\" stroke=\"none\""), [ring], out);
    };
    if answer.kind == Kind::Region {
        area(&answer.points, 0, 0.5);
    }
    for mark in &answer.marks {
        if let Mark::Area(ring, colour) = mark {
            area(ring, *colour, 0.28);
        }
    }
}

fn lines(answer: &Answer, out: &mut Vec<u8>) {
    let mut line = |points: &[Point]| {
        out.put(&format!("<path fill=\"none\" stroke=\"{ACCENT}\" stroke-width=\"3\" d=\""));
        polyline(points, out);
        out.put("\"/>\n");
    };
    if answer.kind == Kind::Path {
        line(&answer.points);
    }
    for mark in &answer.marks {
        if let Mark::Line(points) = mark {
            line(points);
        }
    }
}

fn dots(answer: &Answer, out: &mut Vec<u8>) {
    let mut dot = |point: &Point, fill: &str| {
        if point.flushed().is_in_range() {
            out.put(&format!("<circle r=\"6\" fill=\"{fill}\" stroke=\"{INK}\" "));
            out.put("stroke-width=\"1.5\" transform=\"translate(");
            put_point(*point, out);
            out.put(")\"/>\n");
        }
    };
    match answer.kind {
        Kind::Points(_) => {
            answer.points.iter().zip(HUES.iter().cycle()).for_each(|(point, hue)| dot(point, hue));
        }
        Kind::Path => {
            answer.points.first().inspect(|start| dot(start, "#fff"));
            answer.points.last().inspect(|goal| dot(goal, ACCENT));
        }
        _ => {}
    }
    for mark in &answer.marks {
        if let Mark::Dot(point) = mark {
            dot(point, ACCENT);
        }
    }
}

pub(super) fn path<'a>(
    style: &str,
    rings: impl IntoIterator<Item = impl IntoIterator<Item = &'a Point>>,
    out: &mut Vec<u8>,
) {
    out.put("<path ");
    out.put(style);
    out.put(" d=\"");
    for ring in rings {
        if polyline(ring, out) {
            out.push(b'Z');
        }
    }
    out.put("\"/>\n");
}

/// Writes the points that can be drawn, and says whether there were any.
fn polyline<'a>(points: impl IntoIterator<Item = &'a Point>, out: &mut Vec<u8>) -> bool {
    let mut is_started = false;
    for point in points.into_iter().filter(|point| point.flushed().is_in_range()) {
        out.push(if is_started { b' ' } else { b'M' });
        put_point(*point, out);
        is_started = true;
    }
    is_started
}
