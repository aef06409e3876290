//! From one shape element to the polygons of its fill and its stroke.

use kurbo::{Affine, BezPath, Stroke};
use polysect_dcel::{FillRule, Polygon};
use polysect_overlay::Operation;

use super::element::Element;
use super::flatten::{Pen, Subpath};
use super::outline::trace;
use super::paint::Ink;
use super::walk::{Context, Purpose, Shape, Walk};
use crate::Error;
use crate::ring::polygon_of;

const RULES: &[(&str, FillRule)] =
    &[("nonzero", FillRule::NonZero), ("evenodd", FillRule::EvenOdd)];
const VISIBILITY: &[(&str, bool)] = &[("visible", true), ("hidden", false), ("collapse", false)];

impl Walk<'_, '_> {
    pub(super) fn shape(&mut self, element: &Element<'_>, context: Context) -> Result<(), Error> {
        let is_clip = context.purpose == Purpose::Clip;
        let fill = if is_clip { Some(Ink::DEFAULT) } else { element.fill() };
        let stroke = element.stroke().filter(|_| !is_clip);
        let stroke = stroke.and_then(|ink| Some((ink, element.stroke_style(context.viewport)?)));
        if element.keyword("visibility", VISIBILITY) == Some(false)
            || context.transform.determinant() == 0.0
        {
            return Ok(());
        }
        let has_marker =
            |name| element.inherited(name, |_, text| Some(text != "none")) == Some(true);
        if ["marker", "marker-start", "marker-mid", "marker-end"].into_iter().any(has_marker) {
            element.warn("marker", "markers are left out");
        }
        if fill.is_none() && stroke.is_none() {
            return Ok(());
        }

        let wants_stroke = self.options.strokes || context.purpose == Purpose::Mask;
        let mut pen = Pen::new(context.transform, self.tolerance, self.vertices_left);
        if wants_stroke && stroke.is_some() {
            pen.record();
        }
        trace(element, context.viewport, &mut pen);
        let path = pen.take_record();
        let mut subpaths = self.lift(element, pen)?;
        // Filling closes an open subpath. Without a fill, only a closed one bounds an area.
        subpaths.retain(|subpath| fill.is_some() || subpath.is_closed && !wants_stroke);
        let own_rule = element.keyword(if is_clip { "clip-rule" } else { "fill-rule" }, RULES);
        let rule = self.options.fill_rule.filter(|_| !is_clip).or(own_rule);
        let mut inside = polygons(element, &subpaths, rule.unwrap_or(FillRule::NonZero))?;

        let mut outline = None;
        match stroke {
            Some((ink, style)) if wants_stroke => {
                let band = self.stroke(element, &path, style, context)?;
                if inside.is_empty() {
                    outline = Some((band, ink));
                } else if fill == Some(ink) {
                    inside = self.combine(element, &inside, &band, Operation::Union)?;
                } else {
                    let is_under = element
                        .inherited("paint-order", |_, text| Some(text.starts_with("stroke")));
                    if is_under == Some(true) {
                        outline = Some((
                            self.combine(element, &band, &inside, Operation::Difference)?,
                            ink,
                        ));
                    } else {
                        inside = self.combine(element, &inside, &band, Operation::Difference)?;
                        outline = Some((band, ink));
                    }
                }
            }
            Some(_) => {
                element.warn("stroke", "strokes are left out; --strokes reads their outlines")
            }
            None if inside.is_empty() && !is_clip => self.parsed.skip("line"),
            None => {}
        }
        self.add(element, inside, fill);
        outline.into_iter().for_each(|(band, ink)| self.add(element, band, Some(ink)));
        Ok(())
    }

    fn stroke(
        &mut self,
        element: &Element<'_>,
        path: &BezPath,
        style: Stroke,
        context: Context,
    ) -> Result<Vec<Polygon>, Error> {
        // Such a stroke's width is in the pixels of the page, whatever transforms its path.
        let is_fixed = element.own("vector-effect", |text| Some(text == "non-scaling-stroke"));
        let (transform, path) = match Affine::scale(self.pixel) {
            page if is_fixed == Some(true) => (page, &(page.inverse() * context.transform * path)),
            _ => (context.transform, path),
        };
        // Arcs become Béziers, these are offset, and the offsets are flattened: a third for each.
        let mut pen = Pen::new(transform, self.tolerance / 3.0, self.vertices_left);
        element.trace_stroke(path, style, &mut pen);
        polygons(element, &self.lift(element, pen)?, FillRule::NonZero)
    }

    /// What a pen has drawn, if that is within the limit.
    fn lift(&mut self, element: &Element<'_>, pen: Pen) -> Result<Vec<Subpath>, Error> {
        let used = pen.vertices_left().map_or(usize::MAX, |left| self.vertices_left - left);
        self.spend_vertices(element, used)?;
        Ok(pen.into_subpaths())
    }

    fn add(&mut self, element: &Element<'_>, polygons: Vec<Polygon>, ink: Option<Ink>) {
        let id = element.user().into_iter().chain([element]).find_map(|e| e.node.attribute("id"));
        if !polygons.is_empty() {
            self.shapes.push(Shape {
                polygons,
                ink: ink.unwrap_or(Ink::DEFAULT),
                place: element.place(),
                id: id.map(str::to_owned),
                is_hollow: ink.is_none(),
            });
        }
    }
}

/// The polygons that `rule` paints. Subpaths may cross and nest freely in SVG, so this is no
/// repair of a fault; but rings that already form a valid polygon stay as they are written.
fn polygons(
    element: &Element<'_>,
    subpaths: &[Subpath],
    rule: FillRule,
) -> Result<Vec<Polygon>, Error> {
    let polygon = polygon_of(subpaths.iter().map(|subpath| &subpath.ring[..]));
    if polygon.check_range().is_err() {
        element.warn("range", "it has a coordinate out of range, so it is left out");
        return Ok(Vec::new());
    }
    let outline =
        polysect_repair::outline(&polygon, Some(rule)).map_err(|why| element.error(why))?;
    let is_as_written = outline.repaired().is_none() && !outline.parts().is_empty();
    Ok(if is_as_written { vec![polygon] } else { outline.to_polygons() })
}
