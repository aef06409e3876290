//! Lines, curves and arcs in; rings of points out.
//!
//! Curves are cut into equal steps of their parameter. That takes a few more points than the
//! least, but the tolerance is then a bound and the count is known beforehand.

use kurbo::{Affine, Arc, BezPath, CubicBez, ParamCurve, PathEl, Point, QuadBez, SvgArc, Vec2};

use crate::ring::opened;

type Ring = Vec<polysect_dcel::Point>;

pub(super) struct Subpath {
    pub(super) ring: Ring,
    pub(super) is_closed: bool,
}

pub(super) struct Pen {
    transform: Affine,
    /// In the shape's own units.
    tolerance: f64,
    /// `None` once the limit is passed.
    vertices_left: Option<usize>,
    start: Point,
    position: Point,
    ring: Ring,
    subpaths: Vec<Subpath>,
    /// The curves themselves, in the shape's own units, if a stroke needs them.
    record: Option<BezPath>,
}

impl Pen {
    pub(super) fn new(transform: Affine, tolerance: f64, vertices_left: usize) -> Self {
        let [a, b, c, d, ..] = transform.as_coeffs();
        // The transform's greater singular value: the most that it stretches anything.
        let stretch = (Vec2::new(a + d, b - c).hypot() + Vec2::new(a - d, b + c).hypot()) / 2.0;
        Self {
            transform,
            tolerance: tolerance / stretch,
            vertices_left: Some(vertices_left),
            start: Point::ZERO,
            position: Point::ZERO,
            ring: Vec::new(),
            subpaths: Vec::new(),
            record: None,
        }
    }

    pub(super) fn position(&self) -> Point {
        self.position
    }

    pub(super) fn tolerance(&self) -> f64 {
        self.tolerance
    }

    /// `None` once the limit is passed.
    pub(super) fn vertices_left(&self) -> Option<usize> {
        self.vertices_left
    }

    pub(super) fn spend(&mut self, vertices: usize) {
        self.vertices_left = self.vertices_left.and_then(|left| left.checked_sub(vertices));
    }

    /// Keeps the curves from now on.
    pub(super) fn record(&mut self) {
        self.record = Some(BezPath::new());
    }

    pub(super) fn take_record(&mut self) -> BezPath {
        self.record.take().unwrap_or_default()
    }

    fn note(&mut self, element: PathEl) {
        if let Some(record) = &mut self.record
            && (matches!(element, PathEl::MoveTo(_)) || !record.elements().is_empty())
        {
            record.push(element);
        }
    }

    pub(super) fn follow(&mut self, path: &BezPath) {
        for element in path {
            match element {
                PathEl::MoveTo(point) => self.move_to(point),
                PathEl::LineTo(end) => self.line_to(end),
                PathEl::QuadTo(control, end) => self.quad_to(control, end),
                PathEl::CurveTo(first, second, end) => self.curve_to(first, second, end),
                PathEl::ClosePath => self.close(),
            }
        }
    }

    pub(super) fn move_to(&mut self, point: Point) {
        self.note(PathEl::MoveTo(point));
        self.spend(1);
        self.end_subpath(false);
        (self.start, self.position) = (point, point);
    }

    pub(super) fn close(&mut self) {
        self.note(PathEl::ClosePath);
        self.end_subpath(true);
        self.position = self.start;
    }

    pub(super) fn line_to(&mut self, end: Point) {
        self.note(PathEl::LineTo(end));
        self.sample(0.0, end, |_| end);
    }

    pub(super) fn quad_to(&mut self, control: Point, end: Point) {
        self.note(PathEl::QuadTo(control, end));
        let curve = QuadBez::new(self.position, control, end);
        self.sample(2.0 * bend(curve.p0, control, end), end, |t| curve.eval(t));
    }

    pub(super) fn curve_to(&mut self, first: Point, second: Point, end: Point) {
        self.note(PathEl::CurveTo(first, second, end));
        let curve = CubicBez::new(self.position, first, second, end);
        let greatest_bend = bend(curve.p0, first, second).max(bend(first, second, end));
        self.sample(6.0 * greatest_bend, end, |t| curve.eval(t));
    }

    pub(super) fn arc_to(&mut self, to: Point, radii: Vec2, angle: f64, large: bool, sweep: bool) {
        let from = self.position;
        let arc = SvgArc { from, to, radii, x_rotation: angle, large_arc: large, sweep };
        let is_sane = (to - from).hypot2().is_finite() && radii.hypot2().is_finite();
        let Some(arc) = (is_sane && angle.is_finite()).then(|| Arc::from_svg_arc(&arc)).flatten()
        else {
            return self.line_to(to);
        };
        let frame = Affine::translate(arc.center.to_vec2())
            * Affine::rotate(arc.x_rotation)
            * Affine::scale_non_uniform(arc.radii.x, arc.radii.y);
        let at = |t| frame * Vec2::from_angle(arc.start_angle + t * arc.sweep_angle).to_point();
        self.sample(arc.radii.x.max(arc.radii.y) * arc.sweep_angle * arc.sweep_angle, to, at);
        // A count of vertices within the limit bounds the far smaller count of Béziers.
        if let Some(record) = self.record.as_mut().filter(|_| self.vertices_left.is_some()) {
            record.extend(arc.append_iter(self.tolerance / 3.0));
            if let Some(PathEl::CurveTo(.., end)) = record.elements_mut().last_mut() {
                *end = to;
            }
        }
    }

    /// Follows `curve` from parameter 0 to 1. Where its second derivative is at most
    /// `acceleration`, a chord over a step of 1/n strays by at most `acceleration` / 8n².
    fn sample(&mut self, acceleration: f64, end: Point, curve: impl Fn(f64) -> Point) {
        let steps = ((acceleration / (8.0 * self.tolerance)).sqrt().ceil() as usize).max(1);
        self.spend(steps);
        if self.vertices_left.is_some() {
            if self.ring.is_empty() {
                self.plot(self.position);
            }
            (1..steps).for_each(|step| self.plot(curve(step as f64 / steps as f64)));
            self.plot(end);
        }
        self.position = end;
    }

    fn plot(&mut self, point: Point) {
        let Point { x, y } = self.transform * point;
        let point = polysect_dcel::Point::new(x, y).flushed();
        if self.ring.last() != Some(&point) {
            self.ring.push(point);
        }
    }

    fn end_subpath(&mut self, is_closed: bool) {
        let ring = std::mem::take(&mut self.ring);
        if opened(&ring).len() > 2 {
            let is_closed = is_closed || ring.first() == ring.last();
            self.subpaths.push(Subpath { ring, is_closed });
        }
    }

    pub(super) fn into_subpaths(mut self) -> Vec<Subpath> {
        self.end_subpath(false);
        self.subpaths
    }
}

/// The length of the second difference of three control points.
fn bend(a: Point, b: Point, c: Point) -> f64 {
    ((a - b) + (c - b)).hypot()
}
