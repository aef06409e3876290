//! Inner lines: their ends become vertices, and flips clear the way between them (Sloan).

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use polysect_dcel::{FaceId, Flip, Flipper, SideId, VertexId};
use polysect_predicates::{Line, in_circle, turn};

use crate::cavity::{Cavity, NONE, Triangulation};
use crate::{Error, Point};

/// A point within this many steps of the floating-point grid of a vertex or a fixed side is on it.
/// A point computed on a slanted edge is off it by one or two.
const ROUNDING_STEPS: f64 = 4.0;

pub(crate) fn insert_lines(
    all: &mut Triangulation,
    cavity: &mut Cavity,
    lines: &[[Point; 2]],
    limit: usize,
) -> Result<(), Error> {
    all.lines.resize(all.mesh.twins().len(), NONE);
    let mut tracer = Tracer { all, cavity, leaving: Vec::new(), recent: SideId(0), limit };
    tracer.leaving.resize(tracer.all.points.len(), SideId(0));
    (0..tracer.all.mesh.triangles().len() as u32).for_each(|face| tracer.note(FaceId(face)));
    for (line, ends) in lines.iter().enumerate() {
        let [from, to] = ends.map(|position| {
            let point = Some(position.flushed()).filter(|point| point.is_in_range());
            point
                .and_then(|point| tracer.vertex_at(point))
                .ok_or(Error::LineOutside { line, position })
        });
        tracer.join(from?, to?, line)?;
    }
    Ok(())
}

/// Keeps each side's line with it.
impl Flip for Triangulation {
    type Edge = SideId;

    fn quadrilateral(&self, ab: SideId) -> Option<[VertexId; 4]> {
        self.through(ab).and(self.mesh.quadrilateral(ab))
    }

    fn flip(&mut self, ab: SideId) -> [SideId; 4] {
        let sides @ [db, ca, ..] = self.mesh.flip(ab);
        self.lines.swap(db.index(), ca.previous().index());
        self.lines.swap(ca.index(), db.previous().index());
        sides
    }
}

struct Tracer<'a> {
    all: &'a mut Triangulation,
    cavity: &'a mut Cavity,
    /// A side that leaves each vertex.
    leaving: Vec<SideId>,
    /// Where the last search ended. The next line often starts near there.
    recent: SideId,
    limit: usize,
}

impl Tracer<'_> {
    fn note(&mut self, face: FaceId) {
        note(self.all, &mut self.leaving, face);
    }

    /// The vertex at a point, which is inserted unless it is there; none outside the polygon.
    fn vertex_at(&mut self, point: Point) -> Option<u32> {
        let all = &*self.all;
        let is_under =
            |side: &SideId| all.through(*side).is_none() && is_near(all.ends(*side), point);
        let Some(face) = self.locate(point) else {
            let side = all.mesh.boundary().find(is_under)?;
            return self.split(side, point);
        };
        self.recent = SideId::of(face)[0];
        let sides = SideId::of(face).into_iter();
        let at_corner = sides.clone().find(|&side| is_near([all.ends(side)[0]; 2], point));
        if let Some(side) = at_corner.or(sides.clone().find(is_under)) {
            return self.split(side, point);
        }
        self.cavity.open(all, face, point, f64::MIN).ok()?;
        Some(self.fill())
    }

    /// Walks towards the point. Where the boundary is in the way, looks at every triangle.
    fn locate(&self, point: Point) -> Option<FaceId> {
        let (all, count) = (&*self.all, self.all.mesh.triangles().len());
        let exit = |face: FaceId| {
            SideId::of(face)
                .into_iter()
                .find(|&side| turn(all.ends(side)[0], all.ends(side)[1], point) < 0.0)
        };
        let step = |&face: &FaceId| Some(all.mesh.across(exit(face)?)?.face());
        let walk = core::iter::successors(Some(self.recent.face()), step).take(count);
        walk.chain((0..count as u32).map(FaceId)).find(|&face| exit(face).is_none())
    }

    /// The vertex at a point on a side: one of its ends, or a new one.
    fn split(&mut self, side: SideId, point: Point) -> Option<u32> {
        let mut ends = self.all.mesh.ends(side).into_iter();
        ends.find(|&end| is_near([self.all.point(end); 2], point)).or_else(|| {
            self.cavity.open_on(self.all, side, point).ok()?;
            Some(self.fill())
        })
    }

    fn fill(&mut self) -> u32 {
        let vertex = self.cavity.fill(self.all);
        self.leaving.push(SideId(0));
        self.cavity.faces.iter().for_each(|&face| note(self.all, &mut self.leaving, face));
        vertex
    }

    /// All sides that leave a vertex. Where rings touch, some lie beyond the boundary, and only a
    /// look at every side finds those. They come last.
    fn spokes(&self, vertex: u32) -> impl Iterator<Item = SideId> {
        let (mesh, first) = (&self.all.mesh, self.leaving[vertex as usize]);
        let turn_back =
            move |side: &SideId| Some(mesh.across(*side)?.next()).filter(|&s| s != first);
        let others = mesh.sides().filter(move |&side| mesh.origin(side).0 == vertex);
        mesh.fan(first).chain(core::iter::successors(Some(first), turn_back)).chain(others)
    }

    fn join(&mut self, mut from: u32, last: u32, line: usize) -> Result<(), Error> {
        // The vertices still to be reached, the next one last.
        let mut goals = Vec::from([last]);
        while let Some(&goal) = goals.last() {
            let position = self.all.point(from);
            if from == goal {
                goals.pop();
            } else if self.all.mesh.triangles().len() > self.limit {
                return Err(Error::TooManyTriangles { position, limit: self.limit });
            } else {
                match self.trace(from, goal).ok_or(Error::LineOutside { line, position })? {
                    Way::Clear(to, crossed) => {
                        self.clear_way(from, to, crossed, line as u32);
                        from = to;
                    }
                    Way::Crosses(side) => {
                        let [a, b] = self.all.ends(side);
                        let point =
                            Line::new(a, b).crossing(Line::new(position, self.all.point(goal)));
                        let crossing = self
                            .split(side, point.flushed())
                            .filter(|v| !goals.contains(v) && *v != from);
                        goals.push(crossing.ok_or(Error::TooFine { position: point })?);
                    }
                }
            }
        }
        Ok(())
    }

    /// Follows the line from one vertex towards another; none if it leaves the polygon.
    fn trace(&self, from: u32, goal: u32) -> Option<Way> {
        let (all, mesh) = (&*self.all, &self.all.mesh);
        let ends @ [start, end] = [from, goal].map(|vertex| all.point(vertex));
        let is_on_line = |vertex: u32| {
            vertex == goal
                || is_near(ends, all.point(vertex))
                    && (all.point(vertex) - start).dot(end - start) > 0.0
        };
        let mut side = self.spokes(from).map(SideId::next).find(|&side| {
            let [right, left] = all.ends(side);
            mesh.ends(side).into_iter().any(is_on_line)
                || turn(start, end, right) < 0.0 && turn(start, end, left) > 0.0
        })?;
        if let Some(to) = mesh.ends(side).into_iter().find(|&vertex| is_on_line(vertex)) {
            return Some(Way::Clear(to, VecDeque::new()));
        }
        let mut crossed = VecDeque::new();
        loop {
            let twin = mesh.across(side)?;
            if all.line(side) != NONE {
                return Some(Way::Crosses(side));
            }
            crossed.push_back(mesh.ends(side));
            if is_on_line(mesh.apex(twin).0) {
                return Some(Way::Clear(mesh.apex(twin).0, crossed));
            }
            side =
                if turn(start, end, all.apex(twin)) > 0.0 { twin.next() } else { twin.previous() };
        }
    }

    /// Flips the edges that cross the way until it is an edge, fixes that, and restores Delaunay.
    fn clear_way(&mut self, from: u32, to: u32, mut crossed: VecDeque<[u32; 2]>, line: u32) {
        let [start, end] = [from, to].map(|vertex| self.all.point(vertex));
        let (mut flipper, mut refusals) = (Flipper::default(), 0);
        // Some quadrilateral is always convex, so a whole round of refusals never happens.
        while refusals < crossed.len()
            && let Some(edge) = crossed.pop_front()
            && let Some(side) = self.side_between(edge)
            && let Some(corners) = self.all.quadrilateral(side)
        {
            let [a, b, c, d] = corners.map(|corner| self.all.point(corner.0));
            if turn(c, d, b) <= 0.0 || turn(d, c, a) <= 0.0 {
                crossed.push_back(edge);
                refusals += 1;
                continue;
            }
            refusals = 0;
            for face in self.all.flip(side).map(SideId::face) {
                self.note(face);
                flipper.suspects.extend(SideId::of(face));
            }
            if turn(start, end, c) * turn(start, end, d) < 0.0 {
                crossed.push_back([corners[2].0, corners[3].0]);
            }
        }
        if let Some(side) = self.side_between([from, to])
            && let Some(twin) = self.all.through(side)
        {
            (self.all.lines[side.index()], self.all.lines[twin.index()]) = (line, line);
        }
        let (mut changed, mut budget) = (Vec::new(), usize::MAX);
        flipper.flip_all(self.all, &mut budget, |all, side, corners| {
            let [a, b, c, d] = corners.map(|corner| all.point(corner.0));
            let is_wrong = in_circle(a, b, c, d) > 0.0;
            changed.extend(
                [Some(side), all.mesh.across(side)].into_iter().flatten().filter(|_| is_wrong),
            );
            is_wrong
        });
        changed.into_iter().for_each(|side| self.note(side.face()));
    }

    /// A side with these ends, either way round.
    fn side_between(&self, [from, to]: [u32; 2]) -> Option<SideId> {
        let mut sides = self.spokes(from).flat_map(|spoke| [spoke, spoke.previous()]);
        sides.find(|&side| self.all.mesh.ends(side).contains(&to))
    }
}

enum Way {
    /// It reaches this vertex across these edges, none of which is fixed.
    Clear(u32, VecDeque<[u32; 2]>),
    /// It meets this side of an earlier line first.
    Crosses(SideId),
}

fn note(all: &Triangulation, leaving: &mut [SideId], face: FaceId) {
    SideId::of(face).into_iter().for_each(|side| leaving[all.mesh.origin(side).index()] = side);
}

/// Whether a point lies on a line segment to within rounding.
fn is_near([a, b]: [Point; 2], point: Point) -> bool {
    let nearest = if a == b { a } else { Line::new(a, b).nearest(point) };
    nearest.distance(point) <= ROUNDING_STEPS * a.resolution().max(b.resolution())
}
