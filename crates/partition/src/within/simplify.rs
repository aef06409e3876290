//! Drops the vertices that make next to no difference (Douglas and Peucker).

use alloc::vec::Vec;

use polysect_dcel::{BoxTree, Point};
use polysect_predicates::{Contact, Line, contact};
use polysect_repair::Outline;

/// The longest run of vertices that one edge may replace. The method is quadratic in this at worst.
const LONGEST_RUN: usize = 1024;

/// How often edges that collide are refined, before all vertices are kept instead.
const ROUNDS: usize = 32;

/// The vertices `first..=last` of a ring, whose last vertex may be its first again, as one edge.
#[derive(Clone, Copy)]
struct Run<'a> {
    points: &'a [Point],
    ring: &'a [u32],
    number: usize,
    first: usize,
    last: usize,
}

impl Run<'_> {
    #[inline]
    fn point(&self, at: usize) -> Point {
        self.points[self.ring[at] as usize]
    }

    fn edge(&self) -> Line {
        Line::new(self.point(self.first), self.point(self.last % self.ring.len()))
    }

    /// Splits the run at the vertex farthest from its edge, unless that is nearer than `distance`.
    fn split(self, distance: f64) -> Option<[Self; 2]> {
        let edge = self.edge();
        let gap = |at: usize| (squared_distance(edge, self.point(at)), at);
        let (gap, at) = (self.first + 1..self.last).map(gap).max_by(|a, b| a.0.total_cmp(&b.0))?;
        (gap >= distance * distance)
            .then_some([Self { last: at, ..self }, Self { first: at, ..self }])
    }
}

/// Rings with fewer vertices, each edge within `distance` of the stretch that it replaces.
///
/// No new edge crosses or runs along another, so no part collapses,
/// however thin it is.
pub(super) fn simplify(outline: &Outline, distance: f64) -> Vec<Vec<u32>> {
    let (points, mut rings) = (outline.vertices(), outline.parts().concat());
    for ring in &mut rings {
        // The first vertex always stays, so it should be one that matters.
        let from_first = |at: usize| {
            let gap = points[ring[at] as usize] - points[ring[0] as usize];
            gap.dot(gap).to_bits()
        };
        let farthest = (0..ring.len()).max_by_key(|&at| from_first(at)).unwrap_or(0);
        ring.rotate_left(farthest);
    }
    let mut runs = Vec::new();
    for (number, ring) in rings.iter().enumerate() {
        let whole = Run { points, ring, number, first: 0, last: ring.len() };
        let mut pending = Vec::from([whole]);
        while let Some(run) = pending.pop() {
            let middle = run.first.midpoint(run.last);
            let halves = match run.last - run.first {
                ..=LONGEST_RUN if run.edge().from == run.edge().to => run.split(0.0),
                ..=LONGEST_RUN => run.split(distance),
                _ => Some([Run { last: middle, ..run }, Run { first: middle, ..run }]),
            };
            match halves {
                Some([first, second]) => pending.extend([second, first]),
                None => runs.push(run),
            }
        }
    }
    for _ in 0..ROUNDS {
        let refined = refine_collisions(&runs);
        if refined.len() == runs.len() {
            let ring = |runs: &[Run]| runs.iter().map(|run| run.ring[run.first]).collect();
            return runs.chunk_by(|a, b| a.number == b.number).map(ring).collect();
        }
        runs = refined;
    }
    rings
}

/// To the segment. It may be a few roundings off, for which the padding leaves room.
#[inline]
fn squared_distance(edge: Line, point: Point) -> f64 {
    let (along, offset) = (edge.vector(), point - edge.from);
    let share = if edge.from == edge.to { 0.0 } else { along.dot(offset) / along.dot(along) };
    let gap = offset - along * share.clamp(0.0, 1.0);
    gap.dot(gap)
}

/// Splits each run whose edge meets another anywhere but at an end of both.
fn refine_collisions<'a>(runs: &[Run<'a>]) -> Vec<Run<'a>> {
    let tree = BoxTree::new(runs.iter().map(|run| run.edge().bounds()));
    let mut refined = Vec::with_capacity(runs.len());
    for (index, &run) in runs.iter().enumerate() {
        let Line { from: a, to: b } = run.edge();
        let collides = |other: usize| {
            let Line { from: c, to: d } = runs[other].edge();
            match contact(a, b, c, d) {
                Contact::Apart => false,
                Contact::Touch(at) => !([a, b].contains(&at) && [c, d].contains(&at)),
                Contact::Cross | Contact::Overlap(..) => other != index,
            }
        };
        let is_clear = run.last - run.first < 2 || !tree.meeting(run.edge().bounds()).any(collides);
        match if is_clear { None } else { run.split(0.0) } {
            Some(halves) => refined.extend(halves),
            None => refined.push(run),
        }
    }
    refined
}
