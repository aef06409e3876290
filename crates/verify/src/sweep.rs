//! An exact walk over the faces of an overlay whose edges do not cross.
//!
//! This is Shamos and Hoey's sweep on the standard library's B-tree, so that it shares no code with
//! the sweeps that it judges. Edges may touch and overlap: an edge is cut at each vertex that it
//! passes through, and edges that leave a vertex together are summed.

use alloc::{
    collections::{BTreeMap, BinaryHeap},
    vec::Vec,
};
use core::cmp::{Ordering, Reverse};

use polysect_predicates::{Point, turn};

use crate::{
    Fault, FaultKind,
    overlay::{Ends, Overlay, Winding},
};

/// What the sweep met at one place.
pub(crate) struct Visit<'a> {
    pub(crate) place: usize,
    pub(crate) point: Point,
    /// The face just before the place.
    pub(crate) before: Winding,
    /// The face after each edge that leaves the place.
    pub(crate) faces: &'a [Winding],
    /// A point on each edge that meets the place, on each side on which the edge goes on.
    pub(crate) spokes: &'a [Point],
    /// Whether the even-odd region's boundary passes here.
    pub(crate) is_on_wall: bool,
    /// Whether the edge of a piece passes through without a corner.
    pub(crate) is_inside_edge: bool,
}

/// An edge on the sweep line. One with equal ends is a probe, equal to the edges through it.
#[derive(Clone, Copy)]
struct Span {
    low: Point,
    high: Point,
}

impl Span {
    fn side_of(self, point: Point) -> Ordering {
        turn(self.low, self.high, point).partial_cmp(&0.0).unwrap_or(Ordering::Equal)
    }

    /// Order against an edge that entered the sweep no earlier.
    fn cmp_later(self, later: Self) -> Ordering {
        self.side_of(later.low).then_with(|| self.side_of(later.high))
    }

    fn crossing(self, other: Self) -> Option<Point> {
        let parts = |a: Self, b: Self| a.side_of(b.low) as i8 * (a.side_of(b.high) as i8) < 0;
        (parts(self, other) && parts(other, self)).then(|| {
            let [near, far] = [self.low, self.high].map(|end| turn(other.low, other.high, end));
            let (t, Self { low, high }) = (near / (near - far), self);
            Point { x: low.x + t * (high.x - low.x), y: low.y + t * (high.y - low.y) }
        })
    }
}

impl Ord for Span {
    fn cmp(&self, other: &Self) -> Ordering {
        match self.low.sweep_cmp(other.low) {
            Ordering::Greater => other.cmp_later(*self).reverse(),
            _ => self.cmp_later(*other),
        }
    }
}

impl PartialOrd for Span {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Span {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Span {}

/// The part of an edge that lies ahead of the sweep.
#[derive(Clone, Copy)]
struct Ray {
    high: u32,
    step: Winding,
}

struct Sweep<'a> {
    places: &'a [Point],
    /// Each edge on the line, with the face after it.
    status: BTreeMap<Span, (Ray, Winding)>,
    /// What is left of overlapping edges beyond the shortest: ends, walls and pieces.
    tails: BinaryHeap<Reverse<(Ends, i64, i64)>>,
    /// The edges that leave the current place.
    leaving: Vec<Ray>,
    faces: Vec<Winding>,
    spokes: Vec<Point>,
    /// Marks the places found so far inside the edge of a piece.
    is_inside_edge: Vec<bool>,
}

/// Visits every place in order, and with them every face. Walls count modulo two.
pub(crate) fn walk(
    overlay: &Overlay,
    mut visit: impl FnMut(Visit<'_>) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let mut sweep = Sweep {
        places: &overlay.places,
        status: BTreeMap::new(),
        tails: BinaryHeap::new(),
        leaving: Vec::new(),
        faces: Vec::new(),
        spokes: Vec::new(),
        is_inside_edge: alloc::vec![false; overlay.places.len()],
    };
    let mut edges = overlay.edges.iter().peekable();
    for (place, &point) in overlay.places.iter().enumerate() {
        sweep.leaving.clear();
        sweep.spokes.clear();
        while let Some(&(ends, step)) = edges.next_if(|edge| edge.0.low as usize == place) {
            sweep.leaving.push(Ray { high: ends.high, step });
        }
        sweep.resume_tails(place);
        let wall_arrives = sweep.remove_arrivals(place);
        sweep.merge_overlaps(point);
        let before = sweep.insert_departures(point)?;
        visit(Visit {
            place,
            point,
            before,
            faces: &sweep.faces,
            spokes: &sweep.spokes,
            is_on_wall: wall_arrives || sweep.leaving.iter().any(|ray| ray.step.is_odd()),
            is_inside_edge: sweep.is_inside_edge[place],
        })?;
    }
    Ok(())
}

impl Sweep<'_> {
    fn resume_tails(&mut self, place: usize) {
        while let Some(&Reverse((ends, walls, pieces))) = self.tails.peek()
            && ends.low as usize == place
        {
            self.tails.pop();
            self.leaving.push(Ray { high: ends.high, step: Winding { walls, pieces } });
        }
    }

    /// Takes out the edges that end at or pass through the place. Says if one is a wall.
    fn remove_arrivals(&mut self, place: usize) -> bool {
        let point = self.places[place];
        let mut wall_arrives = false;
        while let Some((span, (ray, _))) =
            self.status.remove_entry(&Span { low: point, high: point })
        {
            self.spokes.push(span.low);
            wall_arrives |= ray.step.is_odd();
            if ray.high as usize != place {
                self.is_inside_edge[place] |= ray.step.pieces != 0;
                self.leaving.push(ray);
            }
        }
        wall_arrives
    }

    /// Sorts the departures along the line and leaves one for each direction.
    ///
    /// ```text
    ///   o------>a            o--a+b+c-->--b+c-->--c-->
    ///   o---------->b   =>   one now, and two tails for later
    ///   o-------------->c
    /// ```
    fn merge_overlaps(&mut self, point: Point) {
        let span = |ray: &Ray| Span { low: point, high: self.places[ray.high as usize] };
        self.leaving.sort_unstable_by(|a, b| span(a).cmp(&span(b)).then(b.high.cmp(&a.high)));
        self.leaving.dedup_by(|shorter, longer| {
            if span(shorter) != span(longer) {
                return false;
            }
            if shorter.high != longer.high && matters(longer.step) {
                let Winding { walls, pieces } = longer.step;
                let ends = Ends { low: shorter.high, high: longer.high };
                self.tails.push(Reverse((ends, walls, pieces)));
                self.is_inside_edge[shorter.high as usize] |= pieces != 0;
            }
            longer.high = shorter.high;
            longer.step += shorter.step;
            true
        });
        self.leaving.retain(|ray| matters(ray.step));
    }

    /// Puts the departures on the line and tests new neighbours. Returns the face before them.
    fn insert_departures(&mut self, point: Point) -> Result<Winding, Fault> {
        let probe = Span { low: point, high: point };
        let previous = self.status.range(..probe).next_back();
        let before = previous.map_or(Winding::default(), |(_, &(_, face))| face);
        let mut previous = previous.map(|(&span, &(ray, _))| (span, ray));
        let next = self.status.range(probe..).next().map(|(&span, &(ray, _))| (span, ray));

        let mut face = before;
        self.faces.clear();
        for &ray in &self.leaving {
            let span = Span { low: point, high: self.places[ray.high as usize] };
            require_no_crossing(previous.replace((span, ray)), Some((span, ray)))?;
            face += ray.step;
            self.spokes.push(span.high);
            self.faces.push(face);
            self.status.insert(span, (ray, face));
        }
        require_no_crossing(previous, next)?;
        Ok(before)
    }
}

fn matters(step: Winding) -> bool {
    step.is_odd() || step.pieces != 0
}

fn require_no_crossing(a: Option<(Span, Ray)>, b: Option<(Span, Ray)>) -> Result<(), Fault> {
    let Some((a, b)) = a.zip(b) else { return Ok(()) };
    let Some(position) = a.0.crossing(b.0) else { return Ok(()) };
    let kind = match (a.1.step.is_odd(), b.1.step.is_odd()) {
        (true, true) => FaultKind::CrossingWalls,
        (false, false) => FaultKind::Overlap,
        _ => FaultKind::Outside,
    };
    Err(Fault::at(kind, position))
}
