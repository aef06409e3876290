//! The outline of a stroke.

use kurbo::{BezPath, Cap, Join, ParamCurveArclen, Size, Stroke, StrokeOpts};

use super::element::Element;
use super::flatten::Pen;
use super::units::{diagonal, quantities, share};

/// The most that a stroke's size may exceed the tolerance. Beyond that, rounding would keep the
/// fitting of offset curves from ever meeting it.
const MAX_DETAIL: f64 = 1e10;
/// About the vertices of one straight dash with flat ends.
const VERTICES_PER_DASH: f64 = 4.0;

impl Element<'_> {
    /// The width, joins, caps and dashes of the stroke, unless it has no width.
    pub(super) fn stroke_style(&self, viewport: Size) -> Option<Stroke> {
        let whole = diagonal(viewport);
        let length = |name| self.inherited(name, |owner, text| owner.read_length(text, whole));
        let width = Some(length("stroke-width").unwrap_or(1.0)).filter(|&width| width > 0.0)?;
        let caps = [("butt", Cap::Butt), ("round", Cap::Round), ("square", Cap::Square)];
        let joins = [("miter", Join::Miter), ("round", Join::Round), ("bevel", Join::Bevel)];
        let limit =
            self.inherited("stroke-miterlimit", |_, text| share(text).filter(|&x| x >= 1.0));
        let dashes = self.inherited("stroke-dasharray", |owner, text| {
            let items = if text == "none" { Vec::new() } else { quantities(text)? };
            let resolve = |item| owner.resolve(item, whole).filter(|&length| length >= 0.0);
            items.into_iter().map(resolve).collect::<Option<Vec<f64>>>()
        });
        let dashes = dashes.filter(|dashes| dashes.iter().sum::<f64>() > 0.0).unwrap_or_default();
        // A list of odd length is gone through twice, with dashes and gaps exchanged.
        let dashes = dashes.repeat(1 + dashes.len() % 2);
        let stroke = Stroke::new(width)
            .with_caps(self.keyword("stroke-linecap", &caps).unwrap_or(Cap::Butt))
            .with_join(self.keyword("stroke-linejoin", &joins).unwrap_or(Join::Miter))
            .with_miter_limit(limit.unwrap_or(4.0));
        Some(stroke.with_dashes(length("stroke-dashoffset").unwrap_or(0.0), dashes))
    }

    /// Draws the outline of the stroke along `path`. It crosses itself, and is to be filled by the
    /// non-zero rule.
    pub(super) fn trace_stroke(&self, path: &BezPath, mut style: Stroke, pen: &mut Pen) {
        let (tolerance, bounds) = (pen.tolerance(), path.control_box());
        let reach = [bounds.x0, bounds.y0, bounds.x1, bounds.y1].map(f64::abs).iter().sum::<f64>();
        if !path.is_finite() || (reach + style.width) / tolerance > MAX_DETAIL {
            return pen.spend(usize::MAX);
        }
        if !style.dash_pattern.is_empty() {
            let length: f64 = path.segments().map(|segment| segment.arclen(tolerance)).sum();
            let stated = self.own("pathLength", share).filter(|&stated| stated > 0.0);
            let scale = stated.map_or(1.0, |stated| length / stated);
            style.dash_pattern.iter_mut().for_each(|dash| *dash *= scale);
            let period: f64 = style.dash_pattern.iter().sum();
            if !period.is_normal() {
                return;
            }
            style.dash_offset = (style.dash_offset * scale % period + period) % period;
            let dashes = length / period * style.dash_pattern.len() as f64 / 2.0;
            pen.spend((VERTICES_PER_DASH * dashes) as usize);
        }
        if pen.vertices_left().is_some() {
            pen.follow(&kurbo::stroke(path, &style, &StrokeOpts::default(), tolerance));
        }
    }
}
