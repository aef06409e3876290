//! Lengths, transforms and viewports.

use kurbo::{Affine, Point, Rect, Size, Vec2};
use svgtypes::{Align, AspectRatio, NumberListParser};

use super::element::{Element, look_up};

/// The size of `medium` text in browsers, in pixels.
const FONT_SIZE: f64 = 16.0;
/// CSS's pixels in each absolute unit.
const UNITS: &[(&str, f64)] = &[
    ("", 1.0),
    ("px", 1.0),
    ("in", 96.0),
    ("cm", 96.0 / 2.54),
    ("mm", 96.0 / 25.4),
    ("q", 96.0 / 101.6),
    ("pt", 96.0 / 72.0),
    ("pc", 16.0),
];
const FONT_KEYWORDS: &[(&str, f64)] = &[
    ("xx-small", 9.0),
    ("x-small", 10.0),
    ("small", 13.0),
    ("medium", FONT_SIZE),
    ("large", 18.0),
    ("x-large", 24.0),
    ("xx-large", 32.0),
];
const DEGREES: &[(&str, f64)] = &[
    ("", 1.0),
    ("deg", 1.0),
    ("grad", 0.9),
    ("turn", 360.0),
    ("rad", 180.0 / std::f64::consts::PI),
];

/// The number at the start of a text, and the rest.
fn split_number(text: &str) -> Option<(f64, &str)> {
    let (number, length) = fast_float2::parse_partial::<f64, _>(text).ok()?;
    number.is_finite().then(|| (number, &text[length..]))
}

/// A plain number or a percentage, as a share.
pub(super) fn share(text: &str) -> Option<f64> {
    let (number, unit) = split_number(text)?;
    Some(number / look_up(&[("", 1.0), ("%", 100.0)], unit)?)
}

/// The items of a list, each a number and its unit. No space is needed before a sign or a point.
pub(super) fn quantities(mut text: &str) -> Option<Vec<(f64, &str)>> {
    let mut items = Vec::new();
    loop {
        text = text.trim_start_matches(|c: char| c == ',' || c.is_whitespace());
        if text.is_empty() {
            return Some(items);
        }
        let (number, rest) = split_number(text)?;
        text = rest.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '%');
        items.push((number, &rest[..rest.len() - text.len()]));
    }
}

/// What a percentage is of when a length has no direction.
pub(super) fn diagonal(viewport: Size) -> f64 {
    viewport.to_vec2().hypot() / std::f64::consts::SQRT_2
}

impl Element<'_> {
    /// A length in user units. A percentage is of `whole`.
    pub(super) fn resolve(&self, (number, unit): (f64, &str), whole: f64) -> Option<f64> {
        let root = || self.lineage().last().map_or(FONT_SIZE, Element::font_size);
        match unit.to_ascii_lowercase().as_str() {
            "%" => Some(number * whole / 100.0),
            "em" => Some(number * self.font_size()),
            // With no font at hand, CSS takes both for half an em.
            "ex" | "ch" => Some(number * self.font_size() / 2.0),
            "rem" => Some(number * root()),
            unit => Some(number * look_up(UNITS, unit)?),
        }
    }

    pub(super) fn read_length(&self, text: &str, whole: f64) -> Option<f64> {
        self.resolve(split_number(text)?, whole)
    }

    pub(super) fn length(&self, name: &'static str, whole: f64) -> Option<f64> {
        self.own(name, |text| self.read_length(text, whole))
    }

    /// Two lengths, each 0 by default.
    pub(super) fn point(&self, x: &'static str, y: &'static str, viewport: Size) -> Point {
        let (x, y) = (self.length(x, viewport.width), self.length(y, viewport.height));
        Point::new(x.unwrap_or(0.0), y.unwrap_or(0.0))
    }

    fn font_size(&self) -> f64 {
        let outer = self.parent.as_ref().map_or(FONT_SIZE, |parent| parent.font_size());
        let read = |text: &str| {
            let relative =
                [("em", outer), ("%", outer / 100.0), ("ex", outer / 2.0), ("rem", FONT_SIZE)];
            let Some((number, unit)) = split_number(text) else {
                let steps = [("larger", outer * 1.2), ("smaller", outer / 1.2)];
                return look_up(FONT_KEYWORDS, text).or(look_up(&steps, text));
            };
            Some(number * look_up(&relative, unit).or(look_up(UNITS, unit))?)
        };
        // In the shorthand a bare number is a weight, and a line height may follow the size.
        let shorthand = |text: &str| {
            let mut words = text.split([' ', '/']).filter(|word| word.parse::<f64>().is_err());
            Some(words.find_map(read))
        };
        self.own("font-size", read).or_else(|| self.own("font", shorthand)?).unwrap_or(outer)
    }

    pub(super) fn transform(&self, viewport: Size) -> Affine {
        let Some(transform) = self.own("transform", |text| self.read_transform(text, viewport))
        else {
            return Affine::IDENTITY;
        };
        let origin = self.own("transform-origin", |text| self.read_origin(text, viewport));
        if self.own("transform-box", |text| Some(text != "view-box")) == Some(true) {
            self.warn("transform-box", "transform-box is not applied");
        }
        origin.map_or(transform, |at| Affine::translate(at) * transform * Affine::translate(-at))
    }

    fn read_origin(&self, text: &str, viewport: Size) -> Option<Vec2> {
        let mut words = text.split_whitespace();
        let (mut x, mut y) = (words.next()?, words.next().unwrap_or("center"));
        if matches!(x, "top" | "bottom") || matches!(y, "left" | "right") {
            (x, y) = (y, x);
        }
        let sides = [("left", 0.0), ("top", 0.0), ("center", 0.5), ("right", 1.0), ("bottom", 1.0)];
        let read = |word, whole: f64| {
            look_up(&sides, word).map(|share| share * whole).or(self.read_length(word, whole))
        };
        Some(Vec2::new(read(x, viewport.width)?, read(y, viewport.height)?))
    }

    /// A list of functions, as the attribute or as CSS spells them.
    fn read_transform(&self, text: &str, viewport: Size) -> Option<Affine> {
        let mut all = Affine::IDENTITY;
        for function in text.split_inclusive(')').filter(|_| !text.eq_ignore_ascii_case("none")) {
            let function =
                function.trim_matches(|c: char| matches!(c, ',' | ';') || c.is_whitespace());
            if !function.is_empty() {
                let (name, arguments) = function.strip_suffix(')')?.split_once('(')?;
                let name = name.trim().to_ascii_lowercase();
                all *= self.read_function(&name, &quantities(arguments)?, viewport)?;
            }
        }
        Some(all)
    }

    fn read_function(
        &self,
        name: &str,
        arguments: &[(f64, &str)],
        viewport: Size,
    ) -> Option<Affine> {
        let x = |length| self.resolve(length, viewport.width);
        let y = |length| self.resolve(length, viewport.height);
        let factor = |(number, unit)| Some(number / look_up(&[("", 1.0), ("%", 100.0)], unit)?);
        let degrees = |(number, unit)| Some(number * look_up(DEGREES, unit)?);
        let slope = |angle| degrees(angle).map(|degrees: f64| degrees.to_radians().tan());
        let scale = Affine::scale_non_uniform;
        Some(match (name, arguments) {
            ("matrix", &[a, b, c, d, e, f]) => Affine::new([a.0, b.0, c.0, d.0, x(e)?, y(f)?]),
            ("translate" | "translatex", &[a]) => Affine::translate((x(a)?, 0.0)),
            ("translatey", &[b]) => Affine::translate((0.0, y(b)?)),
            ("translate", &[a, b]) | ("translate3d", &[a, b, _]) => {
                Affine::translate((x(a)?, y(b)?))
            }
            ("translatez", [_]) => Affine::IDENTITY,
            ("scale", &[a]) => Affine::scale(factor(a)?),
            ("scalex", &[a]) => scale(factor(a)?, 1.0),
            ("scaley", &[b]) => scale(1.0, factor(b)?),
            ("scale", &[a, b]) | ("scale3d", &[a, b, _]) => scale(factor(a)?, factor(b)?),
            ("rotate" | "rotatez", &[angle]) => rotation(degrees(angle)?),
            ("rotate", &[angle, a, b]) => {
                let centre = Vec2::new(x(a)?, y(b)?);
                Affine::translate(centre) * rotation(degrees(angle)?) * Affine::translate(-centre)
            }
            ("skew" | "skewx", &[a]) => Affine::skew(slope(a)?, 0.0),
            ("skewy", &[b]) => Affine::skew(0.0, slope(b)?),
            ("skew", &[a, b]) => Affine::skew(slope(a)?, slope(b)?),
            _ => return None,
        })
    }

    pub(super) fn view_box(&self) -> Option<Rect> {
        self.own("viewBox", |text| {
            let numbers: Vec<f64> = NumberListParser::from(text).collect::<Result<_, _>>().ok()?;
            let [x, y, width, height] = numbers.try_into().ok()?;
            (width >= 0.0 && height >= 0.0).then(|| Rect::from_origin_size((x, y), (width, height)))
        })
    }

    pub(super) fn size(&self, outer: Size, default: Size) -> Size {
        let width = self.length("width", outer.width).unwrap_or(default.width);
        Size::new(width, self.length("height", outer.height).unwrap_or(default.height))
    }

    /// The transform that fits the `viewBox` into a window, as `preserveAspectRatio` says.
    pub(super) fn fit(&self, view: Rect, window: Rect) -> Affine {
        let aspect: AspectRatio =
            self.own("preserveAspectRatio", |text| text.parse().ok()).unwrap_or_default();
        let (x, y) = (window.width() / view.width(), window.height() / view.height());
        let (x, y) = match (aspect.align, aspect.slice) {
            (Align::None, _) => (x, y),
            (_, true) => (x.max(y), x.max(y)),
            (_, false) => (x.min(y), x.min(y)),
        };
        let (across, down) = alignment(aspect.align);
        let left = window.x0 + across * (window.width() - view.width() * x);
        let top = window.y0 + down * (window.height() - view.height() * y);
        Affine::new([x, 0.0, 0.0, y, left, top]) * Affine::translate(-view.origin().to_vec2())
    }
}

/// Exact for quarter turns, so that upright edges stay upright.
fn rotation(degrees: f64) -> Affine {
    let (sine, cosine) = degrees.to_radians().sin_cos();
    let [sine, cosine] = [sine, cosine].map(|x| if degrees % 90.0 == 0.0 { x.round() } else { x });
    Affine::new([cosine, sine, -sine, cosine, 0.0, 0.0])
}

/// The shares of the spare room that go to the left of the content, and above it.
fn alignment(align: Align) -> (f64, f64) {
    match align {
        Align::None | Align::XMinYMin => (0.0, 0.0),
        Align::XMidYMin => (0.5, 0.0),
        Align::XMaxYMin => (1.0, 0.0),
        Align::XMinYMid => (0.0, 0.5),
        Align::XMidYMid => (0.5, 0.5),
        Align::XMaxYMid => (1.0, 0.5),
        Align::XMinYMax => (0.0, 1.0),
        Align::XMidYMax => (0.5, 1.0),
        Align::XMaxYMax => (1.0, 1.0),
    }
}
