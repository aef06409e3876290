//! The outline of each kind of shape element.

use kurbo::{Point, Size, Vec2};
use svgtypes::{NumberListParser, PathParser, PathSegment};

use super::element::Element;
use super::flatten::Pen;
use super::units::diagonal;

/// As a renderer does, it draws faulty data up to the fault.
pub(super) fn trace(element: &Element<'_>, viewport: Size, pen: &mut Pen) {
    let point = |x, y| element.point(x, y, viewport);
    let radii = || {
        let radius = |name, whole| element.length(name, whole).filter(|&radius| radius >= 0.0);
        let (x, y) = (radius("rx", viewport.width), radius("ry", viewport.height));
        Vec2::new(x.or(y).unwrap_or(0.0), y.or(x).unwrap_or(0.0))
    };
    let tell = |name, why: String| {
        element.warn(
            name,
            format!("cannot read all of {name}, so it is drawn up to the fault: {why}"),
        );
    };
    match element.name() {
        "rect" => rectangle(point("x", "y"), point("width", "height").to_vec2(), radii(), pen),
        "circle" => {
            let radius = element.length("r", diagonal(viewport)).unwrap_or(0.0);
            ellipse(point("cx", "cy"), Vec2::new(radius, radius), pen);
        }
        "ellipse" => ellipse(point("cx", "cy"), radii(), pen),
        "line" => {
            pen.move_to(point("x1", "y1"));
            pen.line_to(point("x2", "y2"));
        }
        "path" => {
            // CSS wraps the data, as in `d: path("M0 0…")`.
            let data = element.own("d", |text| {
                let wrapped = text.strip_prefix("path(").and_then(|rest| rest.strip_suffix(')'));
                Some(wrapped.map_or(text, |data| data.trim().trim_matches(['"', '\''])).to_owned())
            });
            path(&data.unwrap_or_default(), pen).unwrap_or_else(|why| tell("d", why.to_string()));
        }
        name => {
            let list = element.node.attribute("points").unwrap_or("");
            points(list, pen).unwrap_or_else(|why| tell("points", why));
            if name == "polygon" {
                pen.close();
            }
        }
    }
}

fn points(list: &str, pen: &mut Pen) -> Result<(), String> {
    let mut numbers = Vec::new();
    let read = NumberListParser::from(list.trim()).try_for_each(|x| x.map(|x| numbers.push(x)));
    let (pairs, odd) = numbers.as_chunks();
    pairs.first().inspect(|&&[x, y]| pen.move_to(Point::new(x, y)));
    pairs.iter().skip(1).for_each(|&[x, y]| pen.line_to(Point::new(x, y)));
    read.map_err(|error| error.to_string())?;
    if odd.is_empty() { Ok(()) } else { Err("the last x has no y".into()) }
}

fn rectangle(corner: Point, size: Vec2, radii: Vec2, pen: &mut Pen) {
    if size.x <= 0.0 || size.y <= 0.0 {
        return;
    }
    let is_round = radii.x > 0.0 && radii.y > 0.0;
    let (rx, ry) =
        if is_round { (radii.x.min(size.x / 2.0), radii.y.min(size.y / 2.0)) } else { (0.0, 0.0) };
    let (w, h) = (size.x, size.y);
    // Each side's end, and the end of the corner that follows it.
    let sides = [
        ((w - rx, 0.0), (w, ry)),
        ((w, h - ry), (w - rx, h)),
        ((rx, h), (0.0, h - ry)),
        ((0.0, ry), (rx, 0.0)),
    ];
    pen.move_to(corner + (rx, 0.0));
    for (side, turn) in sides {
        pen.line_to(corner + side);
        pen.arc_to(corner + turn, Vec2::new(rx, ry), 0.0, false, true);
    }
    pen.close();
}

fn ellipse(centre: Point, radii: Vec2, pen: &mut Pen) {
    if radii.x > 0.0 && radii.y > 0.0 {
        pen.move_to(centre + (radii.x, 0.0));
        for end in [(0.0, radii.y), (-radii.x, 0.0), (0.0, -radii.y), (radii.x, 0.0)] {
            pen.arc_to(centre + end, radii, 0.0, false, true);
        }
        pen.close();
    }
}

fn path(data: &str, pen: &mut Pen) -> Result<(), svgtypes::Error> {
    use PathSegment as S;
    // A smooth curve mirrors the last control point of the curve before, if that is of its kind.
    let (mut cubic_control, mut quadratic_control) = (None, None);
    for segment in PathParser::from(data.trim_end()) {
        let (segment, from) = (segment?, pen.position());
        let at = |x, y| if segment.is_abs() { Point::new(x, y) } else { from + (x, y) };
        let mirrored = |control: Option<Point>| control.map_or(from, |point| from + (from - point));
        let (cubic, quadratic) = (cubic_control.take(), quadratic_control.take());
        match segment {
            S::MoveTo { x, y, .. } => pen.move_to(at(x, y)),
            S::LineTo { x, y, .. } => pen.line_to(at(x, y)),
            S::HorizontalLineTo { x, .. } => pen.line_to(Point::new(at(x, 0.0).x, from.y)),
            S::VerticalLineTo { y, .. } => pen.line_to(Point::new(from.x, at(0.0, y).y)),
            S::CurveTo { x1, y1, x2, y2, x, y, .. } => {
                pen.curve_to(at(x1, y1), *cubic_control.insert(at(x2, y2)), at(x, y));
            }
            S::SmoothCurveTo { x2, y2, x, y, .. } => {
                pen.curve_to(mirrored(cubic), *cubic_control.insert(at(x2, y2)), at(x, y));
            }
            S::Quadratic { x1, y1, x, y, .. } => {
                pen.quad_to(*quadratic_control.insert(at(x1, y1)), at(x, y));
            }
            S::SmoothQuadratic { x, y, .. } => {
                pen.quad_to(*quadratic_control.insert(mirrored(quadratic)), at(x, y));
            }
            S::EllipticalArc { rx, ry, x_axis_rotation, large_arc, sweep, x, y, .. } => {
                let rotation = x_axis_rotation.to_radians();
                pen.arc_to(at(x, y), Vec2::new(rx, ry), rotation, large_arc, sweep);
            }
            S::ClosePath { .. } => pen.close(),
        }
    }
    Ok(())
}
