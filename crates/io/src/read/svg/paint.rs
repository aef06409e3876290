//! What a fill or a stroke is painted with.

use std::iter::successors;

use svgtypes::{Color, Paint, PaintFallback};

use super::element::{Element, Shared};
use super::units::share;

/// Gradients can take their stops from each other in a circle, so a chain is followed only this far.
const MAX_GRADIENT_CHAIN: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Ink {
    /// None where the drawing leaves the colour to its surroundings, or uses a pattern.
    pub(super) colour: Option<[u8; 3]>,
    pub(super) opacity: f64,
    /// Whether it is the same everywhere, as no gradient or pattern is.
    pub(super) is_flat: bool,
}

impl Ink {
    pub(super) const DEFAULT: Self = Self { colour: None, opacity: 1.0, is_flat: true };

    fn of(Color { red, green, blue, alpha }: Color) -> Self {
        Self { colour: Some([red, green, blue]), opacity: f64::from(alpha) / 255.0, is_flat: true }
    }

    fn faded(self, opacity: Option<f64>) -> Self {
        Self { opacity: self.opacity * opacity.unwrap_or(1.0).clamp(0.0, 1.0), ..self }
    }

    /// How much a mask of this ink lets through. The weights are those that SVG gives.
    pub(super) fn luminance(self) -> f64 {
        let [red, green, blue] = self.colour.unwrap_or_default().map(f64::from);
        (0.2125 * red + 0.7154 * green + 0.0721 * blue) / 255.0
    }

    /// A feature's properties, under the names that SVG and GeoJSON viewers both use.
    pub(super) fn properties(self) -> Option<String> {
        let fill = self.colour.map(|[r, g, b]| format!(r##""fill":"#{r:02x}{g:02x}{b:02x}""##));
        // Three digits tell all 256 levels apart.
        let opacity = (self.opacity * 1000.0).round() / 1000.0;
        let opacity = (opacity < 1.0).then(|| format!(r#""fill-opacity":{opacity}"#));
        let members: Vec<String> = fill.into_iter().chain(opacity).collect();
        (!members.is_empty()).then(|| format!("{{{}}}", members.join(",")))
    }
}

impl Element<'_> {
    /// The ink of the fill, if it leaves any trace.
    pub(super) fn fill(&self) -> Option<Ink> {
        self.ink("fill", "fill-opacity", Some(Ink::DEFAULT))
    }

    /// The ink of the stroke, if it leaves any trace.
    pub(super) fn stroke(&self) -> Option<Ink> {
        self.ink("stroke", "stroke-opacity", None)
    }

    fn ink(&self, name: &'static str, opacity: &'static str, initial: Option<Ink>) -> Option<Ink> {
        let ink = self.inherited(name, |_, text| self.read_paint(text)).unwrap_or(initial)?;
        let ink = ink.faded(self.inherited(opacity, |_, text| share(text)));
        let ink = self.lineage().fold(ink, |ink, group| ink.faded(group.own("opacity", share)));
        (ink.opacity > 0.0).then_some(ink)
    }

    /// None if the text cannot be read, and `Some(None)` if it says to paint nothing.
    fn read_paint(&self, text: &str) -> Option<Option<Ink>> {
        if !text.starts_with("url(") {
            return match text.to_ascii_lowercase().as_str() {
                "none" => Some(None),
                "context-fill" | "context-stroke" => Some(Some(Ink::DEFAULT)),
                _ => self.read_colour(text).map(Some),
            };
        }
        let Ok(Paint::FuncIRI(id, fallback)) = Paint::from_str(text) else { return None };
        Some(match (self.find(id), fallback) {
            (Some(server), _) if server.name().ends_with("Gradient") => mean_of_stops(server),
            (Some(server), _) if server.name() == "pattern" => {
                self.warn("pattern", "a pattern is taken to cover all of its shape");
                Some(Ink { is_flat: false, ..Ink::DEFAULT })
            }
            (_, Some(PaintFallback::Color(colour))) => Some(Ink::of(colour)),
            (_, Some(PaintFallback::CurrentColor)) => self.read_colour("currentColor"),
            (_, Some(PaintFallback::None)) => None,
            (_, None) => {
                self.warn("paint", "its paint names no gradient or pattern, so nothing is painted");
                None
            }
        })
    }

    fn read_colour(&self, text: &str) -> Option<Ink> {
        if text.eq_ignore_ascii_case("currentcolor") {
            let colour = self.inherited("color", |_, text| Some(text.parse().ok()));
            return Some(colour.flatten().map_or(Ink::DEFAULT, Ink::of));
        }
        // A colour in a wider space may follow one that every renderer can read.
        text.split(" icc-color").next()?.parse().ok().map(Ink::of)
    }
}

/// One ink that stands for a gradient. A gradient with no stops paints nothing.
fn mean_of_stops(gradient: Shared<'_>) -> Option<Ink> {
    let stops_of = |gradient: Shared<'_>| {
        let inks = gradient.children().filter(|child| child.name() == "stop").map(|stop| {
            let ink = stop.own("stop-color", |text| stop.read_colour(text));
            ink.unwrap_or(Ink::of(Color::black())).faded(stop.own("stop-opacity", share))
        });
        Some(inks.collect::<Vec<Ink>>()).filter(|stops| !stops.is_empty())
    };
    let chain = successors(Some(gradient), |gradient| gradient.target());
    let stops = chain.take(MAX_GRADIENT_CHAIN).find_map(stops_of)?;
    let weight: f64 = stops.iter().map(|stop| stop.opacity).sum();
    let mean = |channel: usize| {
        let part = |stop: &Ink| stop.opacity * f64::from(stop.colour.unwrap_or_default()[channel]);
        (stops.iter().map(part).sum::<f64>() / weight).round() as u8
    };
    let is_flat = stops.iter().all(|stop| *stop == stops[0]);
    Some(Ink { colour: Some([0, 1, 2].map(mean)), opacity: weight / stops.len() as f64, is_flat })
}
