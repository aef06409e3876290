//! Viewports, clip paths and masks, applied to shapes that are polygons already.

use kurbo::{Affine, Rect, Size};
use polysect_dcel::{Bounds, FillRule, Point, Polygon, Region};
use polysect_overlay::{Operation, OverlayOptions, overlay_with};
use svgtypes::FuncIRI;

use super::element::{Element, Shared, look_up};
use super::walk::{Context, Purpose, Shape, Walk};
use crate::Error;

/// A mask that lets through less than this, or hides less, is within a few of 255 levels of plain.
const NEARLY_NOTHING: f64 = 0.02;

impl<'a> Walk<'a, '_> {
    /// Cuts the shapes from `first` on to a window. Says whether any reached beyond it.
    pub(super) fn clip_to_window(
        &mut self,
        element: &Element<'_>,
        first: usize,
        window: Rect,
        transform: Affine,
    ) -> Result<bool, Error> {
        let (inverse, area) = (transform.inverse(), [rectangle(window, transform)]);
        // A shape that was drawn to the edge is not cut for a rounding of its coordinates.
        let roomy = window.inflate(1e-9 * window.width(), 1e-9 * window.height());
        let mut is_cut = false;
        for at in first..self.shapes.len() {
            let mut points = self.shapes[at].polygons.iter().flat_map(Polygon::points);
            if !points.all(|point| roomy.contains(inverse * kurbo::Point::new(point.x, point.y))) {
                self.intersect(element, at, &area)?;
                is_cut = true;
            }
        }
        Ok(is_cut)
    }

    /// Applies an element's `clip-path` and `mask` to its shapes, which are those from `first` on.
    pub(super) fn clip_and_mask(
        &mut self,
        element: &Element<'a>,
        first: usize,
        context: Context,
    ) -> Result<(), Error> {
        for (property, name) in [("clip-path", "clipPath"), ("mask", "mask")] {
            if first == self.shapes.len() || !element.has(property) {
                continue;
            }
            let source = element.own(property, |text| {
                Some(FuncIRI::from_str(text).ok().and_then(|link| element.find(link.0)))
            });
            let is_usable = |source: &Shared<'_>| {
                source.name() == name && !self.open_sources.contains(&source.node)
            };
            let Some(source) = source.flatten().filter(is_usable) else {
                let message = format!("{property} is not applied: it names no usable <{name}>");
                element.warn(property, message);
                continue;
            };
            self.open_sources.push(source.node);
            self.apply(&source, first, context)?;
            self.open_sources.pop();
        }
        Ok(())
    }

    fn apply(&mut self, source: &Shared<'a>, first: usize, context: Context) -> Result<(), Error> {
        let is_mask = source.name() == "mask";
        let is_by_box = |name| {
            let units = [("objectBoundingBox", true), ("userSpaceOnUse", false)];
            source.own(name, |text| look_up(&units, text))
        };
        let own_box =
            context.transform * unit_square_to_box(&self.shapes[first..], context.transform);
        let by_box = Context { transform: own_box, viewport: Size::new(1.0, 1.0), ..context };
        let units = if is_mask { "maskContentUnits" } else { "clipPathUnits" };
        let mut inner = if is_by_box(units) == Some(true) { by_box } else { context };
        inner.purpose = if is_mask { Purpose::Mask } else { Purpose::Clip };
        if !is_mask {
            let to_units = context.transform.inverse() * inner.transform;
            inner.transform = context.transform * source.transform(context.viewport) * to_units;
        }

        let end = self.shapes.len();
        source.children().try_for_each(|child| self.visit(&child, inner))?;
        let content = self.shapes.split_off(end);
        let area = self.area_of(source, content)?;
        (first..end).try_for_each(|at| self.intersect(source, at, &area))?;
        if is_mask {
            let frame = if is_by_box("maskUnits") == Some(false) { context } else { by_box };
            self.clip_to_window(
                source,
                first,
                mask_window(source, frame.viewport),
                frame.transform,
            )?;
        }
        self.clip_and_mask(source, first, context)
    }

    /// Where the content of a clip path or a mask lets paint through.
    fn area_of(
        &mut self,
        source: &Element<'_>,
        content: Vec<Shape>,
    ) -> Result<Vec<Polygon>, Error> {
        let by_luminance = source.name() == "mask"
            && source.own("mask-type", |text| Some(text == "alpha")) != Some(true);
        let mut area = Vec::new();
        for Shape { polygons, ink, .. } in content {
            let level = if by_luminance { ink.luminance() } else { 1.0 };
            let is_grey = (NEARLY_NOTHING..1.0 - NEARLY_NOTHING).contains(&level);
            if is_grey || ink.opacity < 1.0 - NEARLY_NOTHING || !ink.is_flat {
                source.warn("shaded mask", "a mask has shades; what it only dims is kept");
            }
            if level >= NEARLY_NOTHING {
                area.extend(polygons);
            } else if ink.opacity >= 1.0 - NEARLY_NOTHING {
                area = self.combine(source, &area, &polygons, Operation::Difference)?;
            }
        }
        self.combine(source, &area, &[], Operation::Union)
    }

    fn intersect(
        &mut self,
        element: &Element<'_>,
        at: usize,
        area: &[Polygon],
    ) -> Result<(), Error> {
        let whole = std::mem::take(&mut self.shapes[at].polygons);
        self.shapes[at].polygons = self.combine(element, &whole, area, Operation::Intersection)?;
        Ok(())
    }

    /// An overlay of the unions of two sets of polygons.
    pub(super) fn combine(
        &mut self,
        element: &Element<'_>,
        first: &[Polygon],
        second: &[Polygon],
        operation: Operation,
    ) -> Result<Vec<Polygon>, Error> {
        let (first, second) = (Region::union_of(first), Region::union_of(second));
        let work = first.points().len() + second.points().len();
        self.overlay_work_left = self.overlay_work_left.checked_sub(work).ok_or_else(|| {
            element.error("clipping the drawing takes over the limit of work; raise --tolerance")
        })?;
        let options = OverlayOptions::default().with_repair(FillRule::EvenOdd);
        let result = overlay_with(&first, &second, operation, &options);
        let polygons = result.map_err(|why| element.error(why))?.to_polygons();
        let gained = polygons.iter().map(|polygon| polygon.points().len()).sum::<usize>();
        self.spend_vertices(element, gained.saturating_sub(first.points().len()))?;
        Ok(polygons)
    }
}

/// The region of a mask. By default it reaches a tenth beyond its frame on every side.
fn mask_window(mask: &Element<'_>, frame: Size) -> Rect {
    let x = mask.length("x", frame.width).unwrap_or(-0.1 * frame.width);
    let y = mask.length("y", frame.height).unwrap_or(-0.1 * frame.height);
    Rect::from_origin_size((x, y), mask.size(frame, frame * 1.2))
}

/// Maps the unit square to the bounding box of shapes, in the units that `transform` starts from.
fn unit_square_to_box(shapes: &[Shape], transform: Affine) -> Affine {
    let inverse = transform.inverse();
    let points = shapes.iter().flat_map(|shape| &shape.polygons).flat_map(Polygon::points);
    let Bounds { min, max } = Bounds::of(points.map(|point| moved(inverse, point.x, point.y)));
    Affine::new([max.x - min.x, 0.0, 0.0, max.y - min.y, min.x, min.y])
}

/// Empty if it is out of range.
fn rectangle(Rect { x0, y0, x1, y1 }: Rect, transform: Affine) -> Polygon {
    let corners = [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|(x, y)| moved(transform, x, y));
    Polygon::from_rings(corners.iter().all(|corner| corner.is_in_range()).then_some(corners))
}

fn moved(transform: Affine, x: f64, y: f64) -> Point {
    let point = transform * kurbo::Point::new(x, y);
    Point::new(point.x, point.y).flushed()
}
