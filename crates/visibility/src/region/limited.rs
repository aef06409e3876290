//! The ring of a region that a range or a cone limits too.
//!
//! Each wedge that ends is cut to the cone, then parted into stretches of wall and of arc.

use alloc::vec::Vec;
use core::cmp::Ordering;

use polysect_dcel::SideId;
use polysect_predicates::Line;

use super::options::Limits;
use super::ring::wall_vertices;
use super::{Corner, Ray, Region};
use crate::Point;
use crate::expansion::{Sighting, Visitor, Wedge};
use crate::scene::SectorMesh;

#[derive(Clone, Copy, Debug)]
struct Side {
    ray: Ray,
    direction: Line,
}

/// A piece of the ring that lies on one wall, or on the circle.
#[derive(Clone, Copy, Debug)]
struct Stretch {
    wall: Option<u32>,
    start: (Corner, Point),
    end: (Corner, Point),
    /// The angle of an arc.
    sweep: f64,
    /// Whether the ring passes through the origin just before.
    follows_gap: bool,
}

impl Stretch {
    fn continues(&self, earlier: &Self) -> bool {
        !self.follows_gap && self.wall == earlier.wall
    }

    fn append(&mut self, later: Self) {
        self.end = later.end;
        self.sweep += later.sweep;
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Buffers {
    stretches: Vec<Stretch>,
}

pub(super) struct Limited<'a> {
    mesh: &'a SectorMesh,
    origin: Point,
    limits: Limits,
    stretches: &'a mut Vec<Stretch>,
    /// The first and the latest direction covered.
    covered: Option<[Line; 2]>,
    follows_gap: bool,
}

impl Visitor for Limited<'_> {
    fn enter(&mut self, wedge: &Wedge) -> bool {
        if self.within_cone(wedge).next().is_none() {
            return false;
        }
        let goes_on = self.limits.range.is_none_or(|range| self.reaches_exit(wedge, range));
        if !goes_on {
            self.add_wedge(wedge, None);
        }
        goes_on
    }

    fn wall(&mut self, wedge: &Wedge, wall: u32) {
        self.add_wedge(wedge, Some(wall));
    }
}

impl<'a> Limited<'a> {
    pub(super) fn new(
        mesh: &'a SectorMesh,
        origin: Point,
        limits: Limits,
        buffers: &'a mut Buffers,
    ) -> Self {
        let stretches = &mut buffers.stretches;
        stretches.clear();
        Self { mesh, origin, limits, stretches, covered: None, follows_gap: false }
    }

    pub(super) fn finish(self, region: &mut Region) {
        let Some([first, latest]) = self.covered else { return };
        self.stretches[0].follows_gap = !latest.points_along(first);
        let mut skipped = 0;
        if let [first, .., last] = &mut self.stretches[..]
            && first.continues(last)
        {
            last.append(*first);
            skipped = 1;
        }
        for stretch in &self.stretches[skipped..] {
            if stretch.follows_gap {
                region.push((Corner::Origin, self.origin));
            }
            region.push(stretch.start);
            self.draw_arc(stretch, region);
            region.push(stretch.end);
        }
        // A full circle may start and end on rays that are one but have different names.
        if let [circle] = self.stretches[..]
            && !circle.follows_gap
        {
            region.pop();
        }
    }

    fn side(&self, seen: Sighting) -> Side {
        let ray = Ray::Through(self.mesh.sector(seen.id).vertex);
        Side { ray, direction: Line::new(self.origin, seen.point) }
    }

    /// The parts of a wedge that lie in the cone: two, if the blind angle lies within it.
    fn within_cone(&self, wedge: &Wedge) -> impl Iterator<Item = [Side; 2]> + use<> {
        let (right, left) = (self.side(wedge.right), self.side(wedge.left));
        let Some([opening, closing]) = self.limits.cone else {
            return [Some([right, left]), None].into_iter().flatten();
        };
        let cut = |ray, direction: Line| {
            (right.direction.cross(direction) > 0.0 && direction.cross(left.direction) > 0.0)
                .then_some(Side { ray, direction })
        };
        let (opens, closes) = (cut(Ray::ConeRight, opening), cut(Ray::ConeLeft, closing));
        let end = closes.unwrap_or(left);
        let parts = if opening.angle_cmp(right.direction, closing).is_lt() {
            [Some([right, end]), opens.map(|start| [start, left])]
        } else {
            [opens.map(|start| [start, end]), None]
        };
        parts.into_iter().flatten()
    }

    /// Whether some of the edge that a wedge is about to cross lies within range, or at it.
    fn reaches_exit(&self, wedge: &Wedge, range: f64) -> bool {
        let edge = self.mesh.line(SideId(wedge.exit)).reversed();
        let [right, left] =
            [wedge.right, wedge.left].map(|seen| Line::new(self.origin, seen.point));
        edge.reach_cmp(self.origin, nearest_direction(right, left, edge), range).is_le()
    }

    fn add_wedge(&mut self, wedge: &Wedge, wall: Option<u32>) {
        for [right, left] in self.within_cone(wedge) {
            let [first, latest] = self.covered.unwrap_or([right.direction; 2]);
            self.follows_gap = !latest.points_along(right.direction);
            self.covered = Some([first, left.direction]);
            match wall {
                Some(wall) => self.add_wall(right, left, wall),
                None => self.add(None, self.at_range(right), self.at_range(left)),
            }
        }
    }

    /// The range can cut off either end of the wall, or both, or all of it:
    ///
    /// ```text
    ///            . - ~ - .
    ///    left ---+=======+--- right      arc, wall, arc
    ///          '           '
    ///             origin
    /// ```
    fn add_wall(&mut self, right: Side, left: Side, wall: u32) {
        let (origin, line) = (self.origin, self.mesh.sector(wall).wall());
        let (start, end) = (self.on_wall(right, wall), self.on_wall(left, wall));
        let Some(range) = self.limits.range else { return self.add(Some(wall), start, end) };
        let reach = |direction| line.reach_cmp(origin, direction, range);
        let (right_reach, left_reach) = (reach(right.direction), reach(left.direction));
        let limit = |reach: Ordering, side, on_wall| {
            if reach.is_gt() { self.at_range(side) } else { on_wall }
        };
        let (first, last) = (limit(right_reach, right, start), limit(left_reach, left, end));
        if reach(nearest_direction(right.direction, left.direction, line)).is_ge() {
            return self.add(None, first, last);
        }
        let vertices = wall_vertices(self.mesh, wall);
        let [enters, leaves] =
            crossings(origin, range, line).map(|p| Line::new(start.1, end.1).bounds().clamp(p));
        let enters =
            if right_reach.is_gt() { (Corner::WallEntersRange(vertices), enters) } else { start };
        let leaves =
            if left_reach.is_gt() { (Corner::WallLeavesRange(vertices), leaves) } else { end };
        if right_reach.is_gt() {
            self.add(None, first, enters);
        }
        self.add(Some(wall), enters, leaves);
        if left_reach.is_gt() {
            self.add(None, leaves, last);
        }
    }

    fn on_wall(&self, side: Side, wall: u32) -> (Corner, Point) {
        let (line, vertices) = (self.mesh.sector(wall).wall(), wall_vertices(self.mesh, wall));
        let is_on_ray = |end| side.direction.cross(Line::new(self.origin, end)) == 0.0;
        if is_on_ray(line.from) {
            (Corner::Vertex(vertices[0]), line.from)
        } else if is_on_ray(line.to) {
            (Corner::Vertex(vertices[1]), line.to)
        } else {
            (Corner::Hit { ray: side.ray, wall: vertices }, line.hit(self.origin, side.direction))
        }
    }

    fn at_range(&self, side: Side) -> (Corner, Point) {
        (Corner::RayAtRange(side.ray), self.on_circle(side.direction.vector()))
    }

    fn on_circle(&self, heading: Point) -> Point {
        (self.origin + heading * self.limits.range.unwrap_or(0.0) / heading.length()).flushed()
    }

    fn add(&mut self, wall: Option<u32>, start: (Corner, Point), end: (Corner, Point)) {
        let [from, to] = [start.1, end.1].map(|point| Line::new(self.origin, point));
        let sweep =
            if wall.is_none() { libm::atan2(from.cross(to).abs(), from.dot(to)) } else { 0.0 };
        let follows_gap = core::mem::take(&mut self.follows_gap);
        let stretch = Stretch { wall, start, end, sweep, follows_gap };
        match self.stretches.last_mut() {
            Some(last) if stretch.continues(last) => last.append(stretch),
            _ => self.stretches.push(stretch),
        }
    }

    fn draw_arc(&self, stretch: &Stretch, region: &mut Region) {
        // Without the allowance, rounding would give a full circle one chord too many.
        let chords = libm::ceil(stretch.sweep / self.limits.chord_angle - 1e-6);
        let heading = Line::new(self.origin, stretch.start.1).vector();
        let start = libm::atan2(heading.y, heading.x);
        for chord in 1..chords as u32 {
            let (sin, cos) = libm::sincos(start + stretch.sweep * f64::from(chord) / chords);
            region.push((Corner::Arc, self.on_circle(Point::new(cos, sin))));
        }
    }
}

/// The direction, between `right` and `left`, in which `line` is nearest to a point on its left.
fn nearest_direction(right: Line, left: Line, line: Line) -> Line {
    if right.dot(line) >= 0.0 {
        right
    } else if left.dot(line) <= 0.0 {
        left
    } else {
        line.reversed().turned_left()
    }
}

/// Where a line enters and leaves a circle, rounded.
fn crossings(centre: Point, radius: f64, line: Line) -> [Point; 2] {
    let (length, along) = (line.from.distance(line.to), line.vector());
    let to_centre = Line::new(line.from, centre);
    let (foot, height) = (line.dot(to_centre) / length, line.cross(to_centre) / length);
    let half_chord = libm::sqrt(((radius - height) * (radius + height)).max(0.0));
    [foot - half_chord, foot + half_chord].map(|way| (line.from + along * way / length).flushed())
}
