//! The shapes of an SVG drawing, in the units of its outermost `viewBox`.
//!
//! `usvg` would do this walk, but in single precision, which moves every vertex.

mod flatten;
mod outline;
mod style;
mod xml;

use std::collections::HashMap;

use kurbo::{Affine, Size};
use polysect_dcel::{FillRule, Point, Polygon};
use roxmltree::{Document, Node};

use self::style::{Element, Inherited};
use super::parsed::{Origin, json_string};
use super::text::Text;
use super::{Parsed, Parser, ReadOptions};
use crate::error::too_deep;
use crate::limits::{MAX_DEPTH, MAX_SVG_ELEMENTS, MAX_VERTICES};
use crate::ring::polygon_of;
use crate::{Error, Place};

/// The default tolerance, as a share of the drawing's longer side.
const RELATIVE_TOLERANCE: f64 = 1.0 / 4000.0;
/// The size that browsers give a drawing that states none.
const DEFAULT_VIEWPORT: Size = Size::new(300.0, 150.0);
const SVG_NAMESPACE: &str = "http://www.w3.org/2000/svg";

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
    let sheet = style::sheet(document);
    let line_starts: Vec<usize> =
        memchr::memchr_iter(b'\n', document.input_text().as_bytes()).collect();
    let element = |node| Element::new(node, &sheet, &line_starts);
    let viewport = element(root).own_viewport(DEFAULT_VIEWPORT)?;
    let by_id = document.descendants().rev().filter_map(|node| Some((node.attribute("id")?, node)));
    let mut walk = Walk {
        element: &element,
        by_id: by_id.collect(),
        tolerance: options.tolerance.unwrap_or(viewport.max_side() * RELATIVE_TOLERANCE),
        fill_rule: options.fill_rule,
        elements_left: MAX_SVG_ELEMENTS,
        vertices_left: MAX_VERTICES,
        parsed,
    };
    let context =
        Context { transform: Affine::IDENTITY, viewport, style: Inherited::INITIAL, depth: 0 };
    walk.visit(root, None, context)
}

/// What an element takes from those round it.
#[derive(Clone, Copy)]
struct Context {
    transform: Affine,
    viewport: Size,
    style: Inherited,
    depth: usize,
}

struct Walk<'a, 'input> {
    element: &'a dyn Fn(Node<'a, 'input>) -> Element<'a, 'input>,
    by_id: HashMap<&'a str, Node<'a, 'input>>,
    tolerance: f64,
    fill_rule: Option<FillRule>,
    elements_left: usize,
    vertices_left: usize,
    parsed: &'a mut Parsed,
}

impl<'a, 'input> Walk<'a, 'input> {
    /// `user` is the `<use>` element that refers to `node`, if one does.
    fn visit(
        &mut self,
        node: Node<'a, 'input>,
        user: Option<&Element<'a, 'input>>,
        mut context: Context,
    ) -> Result<(), Error> {
        let element = (self.element)(node);
        self.count(&element, context.depth)?;
        let is_foreign = node.tag_name().namespace().is_some_and(|name| name != SVG_NAMESPACE);
        if is_foreign || element.property("display") == Some("none") {
            return Ok(());
        }
        context.depth += 1;
        context.style = context.style.under(&element);
        context.transform *= element.transform()?;
        for name in ["clip-path", "mask", "transform-origin"] {
            if element.property(name).is_some_and(|value| value != "none") {
                self.parsed.warn(name, element.place(), &format!("{name} is not applied"));
            }
        }
        match node.tag_name().name() {
            "svg" if context.depth == 1 => self.visit_children(node, context),
            "symbol" if user.is_none() => Ok(()),
            "svg" | "symbol" => {
                let (placement, viewport) = element.placement(user, context.viewport)?;
                context.transform *= placement;
                self.visit_children(node, Context { viewport, ..context })
            }
            "g" | "a" => self.visit_children(node, context),
            "switch" => {
                let mut choices = node.children().filter(Node::is_element);
                let choice = choices.find(|choice| !choice.has_attribute("requiredExtensions"));
                choice.map_or(Ok(()), |choice| self.visit(choice, None, context))
            }
            "use" => self.visit_copy(&element, context),
            "path" | "polygon" | "polyline" | "rect" | "circle" | "ellipse" => {
                self.shape(&element, user, context)
            }
            name => {
                let drawn = ["line", "text", "image"].into_iter().find(|&drawn| drawn == name);
                drawn.inspect(|kind| self.parsed.skip(kind));
                Ok(())
            }
        }
    }

    fn count(&mut self, element: &Element<'_, '_>, depth: usize) -> Result<(), Error> {
        if depth > MAX_DEPTH {
            return Err(element.error(format!("{}; does a <use> refer to itself?", too_deep())));
        }
        self.elements_left = self.elements_left.checked_sub(1).ok_or_else(|| {
            element.error(format!("the drawing has over the limit of {MAX_SVG_ELEMENTS} elements"))
        })?;
        Ok(())
    }

    fn visit_children(&mut self, node: Node<'a, 'input>, context: Context) -> Result<(), Error> {
        let mut children = node.children().filter(Node::is_element);
        children.try_for_each(|child| self.visit(child, None, context))
    }

    fn visit_copy(
        &mut self,
        user: &Element<'a, 'input>,
        mut context: Context,
    ) -> Result<(), Error> {
        let target = user.reference().and_then(|id| self.by_id.get(id)).copied();
        let Some(target) = target else {
            self.parsed.skip("use without a target");
            return Ok(());
        };
        context.transform *= Affine::translate(user.point("x", "y", context.viewport)?.to_vec2());
        self.visit(target, Some(user), context)
    }

    fn shape(
        &mut self,
        element: &Element<'_, '_>,
        user: Option<&Element<'_, '_>>,
        context: Context,
    ) -> Result<(), Error> {
        if !context.style.is_visible {
            return Ok(());
        }
        let mut pen = flatten::Pen::new(context.transform, self.tolerance, self.vertices_left);
        outline::trace(element, context.viewport, &mut pen)?;
        self.vertices_left = pen.vertices_left();
        // Filling closes an open subpath. Without a fill, only a closed one bounds an area.
        let rings = pen.into_rings(context.style.is_filled).map_err(|why| element.error(why))?;
        if rings.is_empty() {
            self.parsed.skip("line");
            return Ok(());
        }
        let id = user.and_then(Element::id).or(element.id()).map(json_string);
        let origin = Origin::new(element.place(), id, None).with_own_fill_rule();
        let rule = self.fill_rule.unwrap_or(context.style.fill_rule);
        let polygons = fill(&rings, rule).map_err(|why| element.error(why))?;
        polygons.into_iter().try_for_each(|polygon| self.parsed.push(polygon, &origin))
    }
}

/// The polygons that `rule` paints. Subpaths may cross and nest freely in SVG, so this is no
/// repair of a fault; but rings that already form a valid polygon stay as they are written.
fn fill(rings: &[Vec<Point>], rule: FillRule) -> Result<Vec<Polygon>, String> {
    let polygon = polygon_of(rings.iter().map(Vec::as_slice));
    let outline = polysect_repair::outline(&polygon, Some(rule)).map_err(|e| e.to_string())?;
    Ok(if outline.repaired().is_some() { outline.to_polygons() } else { vec![polygon] })
}
