//! The walk through the elements that a renderer would paint.

use kurbo::{Affine, Rect, Size};
use polysect_dcel::Polygon;
use roxmltree::Node;

use super::element::{Element, Shared};
use super::paint::Ink;
use crate::error::too_deep;
use crate::limits::{MAX_DEPTH, MAX_SVG_ELEMENTS, MAX_SVG_NEW_VERTICES};
use crate::read::{Parsed, ReadOptions};
use crate::{Error, Place};

const SVG_NAMESPACE: &str = "http://www.w3.org/2000/svg";

/// What one fill or one stroke paints.
pub(super) struct Shape {
    /// They do not overlap.
    pub(super) polygons: Vec<Polygon>,
    pub(super) ink: Ink,
    pub(super) place: Place,
    pub(super) id: Option<String>,
    /// Whether it is just the area within the stroke of a shape that has no fill.
    pub(super) is_hollow: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Picture,
    /// Only geometry counts, whatever it is painted with.
    Clip,
    Mask,
}

/// What an element takes from those round it, besides its properties.
#[derive(Clone, Copy)]
pub(super) struct Context {
    pub(super) transform: Affine,
    pub(super) viewport: Size,
    pub(super) purpose: Purpose,
    pub(super) depth: usize,
}

pub(super) struct Walk<'a, 'p> {
    pub(super) options: &'p ReadOptions,
    pub(super) parsed: &'p mut Parsed,
    pub(super) tolerance: f64,
    /// The size of a pixel in the drawing's units.
    pub(super) pixel: f64,
    /// In the order of painting.
    pub(super) shapes: Vec<Shape>,
    /// The clip paths and masks that are being applied, which must not be entered again.
    pub(super) open_sources: Vec<Node<'a, 'a>>,
    pub(super) elements_left: usize,
    pub(super) vertices_left: usize,
    pub(super) overlay_work_left: usize,
}

impl<'a> Walk<'a, '_> {
    /// Adds the shapes of an element and of all within it.
    pub(super) fn visit(
        &mut self,
        element: &Shared<'a>,
        mut context: Context,
    ) -> Result<(), Error> {
        context.depth += 1;
        if context.depth > MAX_DEPTH + 1 {
            return Err(element.error(too_deep()));
        }
        self.elements_left = self.elements_left.checked_sub(1).ok_or_else(|| {
            element.error(format!("the drawing has over the limit of {MAX_SVG_ELEMENTS} elements"))
        })?;
        let is_off = element.own("display", |text| Some(text.eq_ignore_ascii_case("none")));
        if !is_for_us(element) || is_off == Some(true) {
            return Ok(());
        }
        context.transform *= element.transform(context.viewport);
        let (first, is_clip) = (self.shapes.len(), context.purpose == Purpose::Clip);
        match element.name() {
            "path" | "polygon" | "polyline" | "rect" | "circle" | "ellipse" | "line" => {
                self.shape(element, context)?;
            }
            "use" => {
                let shift = element.point("x", "y", context.viewport).to_vec2();
                context.transform *= Affine::translate(shift);
                self.visit_copy(element, context)?;
            }
            "text" => self.parsed.skip("text"),
            // A clip path holds nothing else.
            _ if is_clip => {}
            "svg" if element.parent.is_none() => self.visit_children(element, context)?,
            "symbol" if element.user().is_none() => return Ok(()),
            "svg" | "symbol" => self.visit_viewport(element, context)?,
            "g" | "a" => self.visit_children(element, context)?,
            "switch" => {
                let is_drawn =
                    |child: &Shared<'_>| !matches!(child.name(), "title" | "desc" | "metadata");
                let choice = element.children().find(|child| is_for_us(child) && is_drawn(child));
                choice.map_or(Ok(()), |choice| self.visit(&choice, context))?;
            }
            "image" => self.parsed.skip("image"),
            "foreignObject" => self.parsed.skip("foreign object"),
            _ => return Ok(()),
        }
        if !is_clip && element.has("filter") {
            element.warn("filter", "filter is not applied");
        }
        self.clip_and_mask(element, first, context)
    }

    fn visit_children(&mut self, element: &Shared<'a>, context: Context) -> Result<(), Error> {
        element.children().try_for_each(|child| self.visit(&child, context))
    }

    fn visit_copy(&mut self, user: &Shared<'a>, context: Context) -> Result<(), Error> {
        match user.target() {
            None => self.parsed.skip("use without a target"),
            Some(target) if user.lineage().any(|outer| outer.node == target.node) => {
                user.warn("use", "it refers to an element that holds it, so it is left out");
            }
            Some(target) => self.visit(&target, context)?,
        }
        Ok(())
    }

    /// A nested `<svg>` or a copy of a `<symbol>`.
    fn visit_viewport(&mut self, element: &Shared<'a>, context: Context) -> Result<(), Error> {
        let outer = context.viewport;
        let size = element.size(outer, outer);
        let size = element.user().map_or(size, |user| user.size(outer, size));
        let window = Rect::from_origin_size(element.point("x", "y", outer), size);
        let view = element.view_box().unwrap_or(size.to_rect());
        if size.min_side() <= 0.0 || view.is_zero_area() {
            return Ok(());
        }
        let (first, transform) = (self.shapes.len(), context.transform * element.fit(view, window));
        self.visit_children(element, Context { transform, viewport: view.size(), ..context })?;
        if hides_overflow(element) {
            self.clip_to_window(element, first, window, context.transform)?;
        }
        Ok(())
    }

    pub(super) fn spend_vertices(
        &mut self,
        element: &Element<'_>,
        count: usize,
    ) -> Result<(), Error> {
        self.vertices_left = self.vertices_left.checked_sub(count).ok_or_else(|| {
            element.error(format!(
                "curves, dashes and copies make over the limit of {MAX_SVG_NEW_VERTICES} vertices; \
                 raise --tolerance"
            ))
        })?;
        Ok(())
    }
}

pub(super) fn hides_overflow(element: &Element<'_>) -> bool {
    element.own("overflow", |text| Some(!matches!(text, "visible" | "auto"))) != Some(false)
}

/// Whether it is SVG, and needs neither an extension nor a reader of a language other than English.
fn is_for_us(element: &Element<'_>) -> bool {
    let (node, is_english) = (element.node, |tag: &str| tag.trim().split('-').next() == Some("en"));
    node.tag_name().namespace().is_none_or(|name| name == SVG_NAMESPACE)
        && !node.has_attribute("requiredExtensions")
        && node.attribute("systemLanguage").is_none_or(|list| list.split(',').any(is_english))
}
