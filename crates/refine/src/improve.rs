//! The refinement loop: take the bad triangle with the shortest edge, and mend it.
//!
//! As in Chew's second algorithm, a fixed side is split only when it stands in the way of a vertex
//! that a bad triangle asks for.

use alloc::vec::Vec;

use polysect_dcel::{FaceId, SideId};
use polysect_predicates::turn;

use crate::cavity::{Cavity, NONE, Obstacle, Triangulation};
use crate::petal::{Petal, Petals, circumcentre};
use crate::queue::{Entry, Queue};
use crate::segments::{Corner, Segments};
use crate::{Error, Point, RefineOptions};

/// New triangles aim this much above the least angle, so that rounding leaves them above it.
const AIM: f64 = 1.001;
/// A triangle that has the least angle but for rounding, as half an equilateral one has 30°, passes.
const LENIENCE: f64 = 1.0 - 1e-12;
/// An edge of fewer steps of the floating-point grid than this cannot be given a direction.
const LEAST_STEPS: f64 = 16.0;

/// The lens round a fixed side is this many degrees wide at least, even if no angle is asked for.
/// That keeps new vertices from making slivers along the boundary.
const LEAST_LENS: f64 = 20.0;

/// On the side of a sharp corner, a split makes parts this much longer than the edge that asked for
/// it. With parts of the same length, a pattern of triangles can repeat all the way into the tip.
const GROWTH_IN_CORNERS: f64 = 1.5;

/// The memory that refinement works in.
#[derive(Clone, Debug, Default)]
pub(crate) struct Workspace {
    pub(crate) all: Triangulation,
    pub(crate) segments: Segments,
    pub(crate) cavity: Cavity,
    queue: Queue,
    /// Thin triangles that were left in sharp corners. Some may have gone since.
    excused: Vec<Entry>,
}

struct Improver<'a> {
    work: &'a mut Workspace,
    options: &'a RefineOptions<'a>,
    petals: Petals,
    squared_sine: f64,
    cosine: f64,
    /// The cotangent of the angle at which a vertex is too near a fixed side: in its lens.
    flatness: f64,
}

/// Refines until no triangle is bad, and returns how many are thin in sharp corners.
pub(crate) fn improve(work: &mut Workspace, options: &RefineOptions<'_>) -> Result<usize, Error> {
    let angle = options.min_angle.to_radians();
    let (sine, cosine) = libm::sincos(angle);
    work.queue.clear();
    work.excused.clear();
    // A vertex that sees a fixed side at over 180° − 2α has an angle under α at one of its ends.
    let flatness = -1.0 / libm::tan(2.0 * angle.max(LEAST_LENS.to_radians()));
    let (petals, squared_sine) = (Petals::new(AIM * angle), LENIENCE * sine * sine);
    let mut improver = Improver { work, options, petals, squared_sine, cosine, flatness };
    for face in 0..improver.work.all.mesh.triangles().len() as u32 {
        improver.inspect(FaceId(face))?;
    }
    while let Some(entry) = improver.work.queue.pop() {
        while improver.is_current(entry) && improver.mend(entry)? {}
    }
    Ok(improver.work.excused.iter().filter(|&&entry| improver.is_current(entry)).count())
}

impl Improver<'_> {
    #[inline(always)]
    fn is_current(&self, entry: Entry) -> bool {
        self.work.all.mesh.triangles().as_slice()[entry.side.face().index()][2] == entry.stamp
    }

    /// Queues a triangle if it is bad.
    #[inline(always)]
    fn inspect(&mut self, face: FaceId) -> Result<(), Error> {
        let all = &self.work.all;
        let corners = all.mesh.triangles().as_slice()[face.index()];
        let points @ [a, b, c] = corners.map(|corner| all.point(corner));
        let [ab, bc, ca] = [b - a, c - b, a - c].map(|side| side.dot(side));
        let twice_area = a.twice_area(b, c);
        if self.is_thin(twice_area, (ab * bc).max(bc * ca).max(ca * ab))
            | self.is_large(twice_area, points)?
        {
            let least = ab.min(bc).min(ca);
            let corner = u32::from(ab != least) * (1 + u32::from(bc != least));
            self.work
                .queue
                .push(least, Entry { side: SideId(3 * face.0 + corner), stamp: corners[2] });
        }
        Ok(())
    }

    /// The least angle lies between the two longer sides, and its sine is twice the area over the
    /// product of their lengths.
    #[inline(always)]
    fn is_thin(&self, twice_area: f64, squared_product: f64) -> bool {
        twice_area * twice_area < self.squared_sine * squared_product
    }

    #[inline(always)]
    fn is_large(&self, twice_area: f64, [a, b, c]: [Point; 3]) -> Result<bool, Error> {
        let local = self.options.size.map_or(f64::INFINITY, |size| size((a + b + c) / 3.0));
        let is_large = twice_area > 2.0 * self.options.max_area || twice_area > 2.0 * local;
        if local > 0.0 { Ok(is_large) } else { Err(Error::MaxArea) }
    }

    /// Inserts one vertex for a bad triangle, or else excuses it and returns false.
    #[inline]
    fn mend(&mut self, entry: Entry) -> Result<bool, Error> {
        let (all, side) = (&self.work.all, entry.side);
        let (ends @ [p, q], r) = (all.ends(side), all.apex(side));
        let (twice_area, short) = (p.twice_area(q, r), (q - p).dot(q - p));
        let is_thin = self.is_thin(twice_area, (p - r).dot(p - r) * (q - r).dot(q - r));
        let petal = is_thin.then(|| self.petals.on(ends));
        let corner = self.work.segments.corner_between(all.mesh.ends(side));
        let corner =
            corner.filter(|_| is_thin && self.is_large(twice_area, [p, q, r]) == Ok(false));

        let outcome = self.plan(side, petal, corner);
        let Workspace { all, cavity, segments, excused, .. } = &mut *self.work;
        // Across a sharp corner, only a vertex that makes no shorter edge is sure to lead to an end.
        if corner.is_some() && (outcome.is_none() || cavity.clearance(all) < short) {
            excused.push(entry);
            return Ok(false);
        }
        let grain = LEAST_STEPS * p.resolution();
        let segment =
            outcome.filter(|_| short > grain * grain).ok_or(Error::TooFine { position: p })?;
        if all.mesh.triangles().len() + 2 > self.options.limit() {
            return Err(Error::TooManyTriangles { position: p, limit: self.options.limit() });
        }
        cavity.fill(all);
        segments.push_vertex(segment);
        for at in 0..self.work.cavity.faces.len() {
            self.inspect(self.work.cavity.faces[at])?;
        }
        Ok(true)
    }

    /// Opens the cavity of the vertex that mends a triangle. Returns the segment that it is on.
    #[inline]
    fn plan(&mut self, side: SideId, petal: Option<Petal>, corner: Option<Corner>) -> Option<u32> {
        let Workspace { all, cavity, segments, .. } = &mut *self.work;
        let ends @ [p, q] = all.ends(side);
        // A corner under the least angle has thin triangles whatever is done within it.
        let is_narrow = corner.is_some_and(|corner| corner.cosine > self.cosine);
        if corner.is_some_and(|corner| is_narrow && turn(p, q, corner.tip) > 0.0) {
            return None;
        }
        let point = match petal {
            Some(petal) => petal.best_point(all, side),
            None => p + circumcentre(ends, all.apex(side), p),
        };
        let blocker = match cavity.open(all, side.face(), point.flushed(), self.flatness) {
            Ok(()) => return Some(NONE),
            Err(Obstacle::Side(blocker)) if !is_narrow => blocker,
            Err(_) => return None,
        };
        let (segment, [a, b]) = (segments.of(all.mesh.ends(blocker)), all.ends(blocker));
        let growth = if segments.is_sharp[segment as usize] { GROWTH_IN_CORNERS } else { 1.0 };
        let share = petal.map_or(0.5, |petal| petal.best_share([a, b], growth));
        let whole = segments.ends[segment as usize].map(|end| all.point(end));
        cavity.open_on(all, blocker, on_or_left_of(whole, a, b, share)).ok().map(|()| segment)
    }
}

/// The point at a share of the way from a to b, which lie on a segment. It is rounded to the
/// segment's left, so that the mesh never leaves the polygon.
#[inline]
fn on_or_left_of([from, to]: [Point; 2], a: Point, b: Point, share: f64) -> Point {
    let mut point = a.lerp(b, share).flushed();
    let normal = (to - from).turned_left();
    let inward = normal / normal.x.abs().max(normal.y.abs());
    let mut step = (0.25 * a.resolution().max(b.resolution())).max(Point::MIN_MAGNITUDE);
    while turn(from, to, point) < 0.0 {
        point = (a.lerp(b, share) + inward * step).flushed();
        step *= 2.0;
    }
    point
}
