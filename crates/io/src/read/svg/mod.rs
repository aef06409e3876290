//! What a renderer would paint of an SVG drawing, in the units of its outermost `viewBox`.
//!
//! `usvg` would do this walk, but in single precision, which moves every vertex. It also keeps no
//! line numbers, and leaves clip paths and masks to a rasteriser.

mod clip;
mod css;
mod element;
mod flatten;
mod outline;
mod paint;
mod shape;
mod stroke;
mod units;
mod walk;
mod xml;

use kurbo::{Affine, Rect, Size};
use roxmltree::Document;

use self::css::Sheet;
use self::element::{Drawing, Element};
use self::walk::{Context, Purpose, Shape, Walk, hides_overflow};
use super::parsed::{Origin, json_string};
use super::text::Text;
use super::{Parsed, Parser, ReadOptions};
use crate::limits::{MAX_SVG_ELEMENTS, MAX_SVG_NEW_VERTICES, MAX_VERTICES};
use crate::{Error, Place};

/// The default tolerance, as a share of the drawing's longer side.
const RELATIVE_TOLERANCE: f64 = 1.0 / 4000.0;
/// The size that browsers give a drawing that states none.
const DEFAULT_VIEWPORT: Size = Size::new(300.0, 150.0);
/// How often each vertex that a drawing may have can go through an overlay. One clip path over
/// many shapes would otherwise take quadratic time.
const OVERLAYS_PER_VERTEX: usize = 32;

pub(super) fn whole(text: Text, options: &ReadOptions) -> Result<Parser, Error> {
    if options.tolerance.is_some_and(|tolerance| !(tolerance > 0.0 && tolerance.is_finite())) {
        return Err(Error::Unrecognised("the tolerance must be a positive number".into()));
    }
    let (bytes, options) = (text.into_bytes()?, options.clone());
    Ok(Box::new(move |parsed| {
        let text = parsed.decode(&bytes, Place::Line(1));
        parse(&xml::parse(&text)?, &options, parsed)
    }))
}

fn parse(document: &Document<'_>, options: &ReadOptions, parsed: &mut Parsed) -> Result<(), Error> {
    let root = document.root_element();
    if root.tag_name().name() != "svg" {
        let name = root.tag_name().name();
        return Err(Error::Unrecognised(format!(
            "the input is XML with a <{name}> root, not SVG; convert KML or GML with ogr2ogr"
        )));
    }
    let texts = css::sheet_texts(document);
    let drawing = Drawing::new(document, Sheet::new(&texts));
    let root = drawing.element(root, None);
    let Page { viewport, window, pixel } = Page::of(&root);
    let vertices = MAX_VERTICES.min(MAX_SVG_NEW_VERTICES + document.input_text().len());
    let mut walk = Walk {
        options,
        parsed,
        tolerance: options.tolerance.unwrap_or(viewport.max_side() * RELATIVE_TOLERANCE),
        pixel,
        shapes: Vec::new(),
        open_sources: Vec::new(),
        elements_left: MAX_SVG_ELEMENTS,
        vertices_left: vertices,
        overlay_work_left: OVERLAYS_PER_VERTEX * vertices,
    };
    let transform = Affine::IDENTITY;
    walk.visit(&root, Context { transform, viewport, purpose: Purpose::Picture, depth: 0 })?;
    choose_hollow_shapes(&root, &mut walk.shapes);
    if let Some(window) = window.filter(|_| hides_overflow(&root))
        && walk.clip_to_window(&root, 0, window, transform)?
    {
        root.warn(
            "page",
            "shapes are cut at the edge of the page; overflow=\"visible\" keeps them whole",
        );
    }

    let shapes = walk.shapes;
    for (topic, (place, message)) in drawing.warnings.take() {
        parsed.warn(topic, place, &message);
    }
    for Shape { polygons, ink, place, id, .. } in shapes {
        let origin = Origin::new(place, id.as_deref().map(json_string), ink.properties());
        let origin = origin.with_own_fill_rule();
        polygons.into_iter().try_for_each(|polygon| parsed.push(polygon, &origin))?;
    }
    Ok(())
}

/// Plans and cutting patterns are drawn in lines alone, and mean the areas within those lines. In
/// a drawing that fills anything, a shape with no fill is meant to be empty.
fn choose_hollow_shapes(root: &Element<'_>, shapes: &mut Vec<Shape>) {
    if shapes.iter().any(|shape| !shape.is_hollow) {
        shapes.retain(|shape| !shape.is_hollow);
    } else if !shapes.is_empty() {
        root.warn("hollow", "nothing is filled, so the areas within closed strokes are read");
    }
}

/// The outermost element, in the drawing's own units.
struct Page {
    /// What percentages are of.
    viewport: Size,
    /// What is shown, if the drawing says.
    window: Option<Rect>,
    pixel: f64,
}

impl Page {
    fn of(root: &Element<'_>) -> Self {
        let is_usable = |size: &Size| size.min_side() > 0.0 && size.is_finite();
        // A percentage of nothing is no usable size either.
        let size = Some(root.size(Size::ZERO, Size::ZERO)).filter(is_usable);
        match (root.view_box().filter(|view| is_usable(&view.size())), size) {
            (Some(view), Some(size)) => {
                let to_units = root.fit(view, size.to_rect()).inverse();
                let shown = to_units.transform_rect_bbox(size.to_rect());
                // Where the two differ by rounding alone, the viewBox has the digits.
                let is_same = (shown.area() - view.area()).abs() <= 1e-9 * view.area();
                let window = Some(if is_same { view } else { shown });
                Self { viewport: view.size(), window, pixel: to_units.determinant().sqrt() }
            }
            (Some(view), None) => Self { viewport: view.size(), window: Some(view), pixel: 1.0 },
            (None, _) => {
                let viewport =
                    Some(root.size(DEFAULT_VIEWPORT, DEFAULT_VIEWPORT)).filter(is_usable);
                let viewport = viewport.unwrap_or(DEFAULT_VIEWPORT);
                Self { viewport, window: size.map(Size::to_rect), pixel: 1.0 }
            }
        }
    }
}
