//! Which horizontal or vertical line to cut a cell by.
//!
//! As in the binned surface-area heuristic of ray tracers, one pass over the edges gives the box,
//! the area and the vertices on each side of evenly spaced lines. From those come estimates of the
//! parts that a line leads to, and of the *waste*: the area in their boxes that is not theirs.

use polysect_dcel::{Bounds, Point};

use crate::split::clip::CutLine;
use crate::split::rings::{self, Rings};

/// The lines tried across each axis lie between this many slabs.
const SLABS: usize = 32;

/// How full parts come out, as a fraction of the limit.
const FILL: f64 = 0.85;

/// Each pair of crossings after the first cuts off a component or opens a hole. About this many of
/// those end as parts of their own.
const FRAGMENTS: f64 = 0.5;

/// What lies in a slab, or on one side of a line.
#[derive(Clone, Copy)]
struct Tally {
    bounds: Bounds,
    area: f64,
    vertices: usize,
}

impl Tally {
    const EMPTY: Self = Self { bounds: Bounds::EMPTY, area: 0.0, vertices: 0 };

    fn union(self, other: Self) -> Self {
        let (area, vertices) = (self.area + other.area, self.vertices + other.vertices);
        Self { bounds: self.bounds.union(other.bounds), area, vertices }
    }

    /// The number of parts, and their waste. The waste lies along the boundary, in a band as wide
    /// as a part, and m parts are 1/√m as wide as the whole.
    fn outlook(self, limit: usize) -> [f64; 2] {
        let parts = match self.vertices <= limit {
            true => 1.0,
            false => libm::ceil(self.vertices as f64 / (FILL * limit as f64)),
        };
        let size = self.bounds.size();
        [parts, (size.x * size.y - self.area.abs()).max(0.0) / libm::sqrt(parts)]
    }
}

/// The best line that leaves fewer vertices on each side than the cell has.
pub(super) fn best(points: &[Point], cell: &Rings, limit: usize) -> Option<CutLine> {
    let bounds = Bounds::of(cell.iter().flatten().map(|&vertex| points[vertex as usize]));
    let (count, size) = (rings::vertex_count(cell), bounds.size());
    let mut best: Option<(f64, CutLine)> = None;
    for normal in [Point::new(1.0, 0.0), Point::new(0.0, 1.0)] {
        let (slabs, crossings) = tally(points, cell, bounds, normal);
        let mut above = [Tally::EMPTY; SLABS + 1];
        (0..SLABS).rev().for_each(|slab| above[slab] = above[slab + 1].union(slabs[slab]));
        let mut below = Tally::EMPTY;
        for line in 1..SLABS {
            below = below.union(slabs[line - 1]);
            let sides = [below, above[line]];
            let through = bounds.min.lerp(bounds.max, line as f64 / SLABS as f64).flushed();
            let is_inside = (through - bounds.min).dot(normal) > 0.0
                && (bounds.max - through).dot(normal) > 0.0;
            if !is_inside || sides.iter().any(|side| side.vertices + crossings[line] >= count) {
                continue;
            }
            let [low, high] = sides.map(|side| {
                Tally { vertices: side.vertices + crossings[line], ..side }.outlook(limit)
            });
            let parts =
                low[0] + high[0] + FRAGMENTS * (crossings[line] / 2).saturating_sub(1) as f64;
            // One per cent more parts is as bad as one per cent more waste. Where there is no
            // waste, a trace of the cut's length lets the shorter one win.
            let length = size.cross(normal).abs() / size.length();
            let score = parts * ((low[1] + high[1]) / (size.x * size.y) + 1e-9 * (1.0 + length));
            if best.is_none_or(|best| score < best.0) {
                best = Some((score, CutLine { through, normal, tolerance: 0.0 }));
            }
        }
    }
    best.map(|(_, line)| line)
}

/// What lies in each slab across `normal`, and how many edges cross the line before it. Boxes are
/// in coordinates along and across the normal.
fn tally(
    points: &[Point],
    cell: &Rings,
    bounds: Bounds,
    normal: Point,
) -> ([Tally; SLABS], [usize; SLABS]) {
    let width = bounds.size().dot(normal) / SLABS as f64;
    let turned = |vertex: u32| {
        let point = points[vertex as usize] - bounds.min;
        if normal.y == 0.0 { point } else { Point::new(point.y, point.x) }
    };
    let per_width = 1.0 / width;
    let slab_of = |point: Point| ((point.x * per_width) as u32 as usize).min(SLABS - 1);
    let (mut slabs, mut crossings) = ([Tally::EMPTY; SLABS], [0; SLABS]);
    for ring in cell {
        let mut a = turned(ring[ring.len() - 1]);
        let mut slab = slab_of(a);
        for b in ring.iter().map(|&vertex| turned(vertex)) {
            let (mut from, last) = (a, slab_of(b));
            let mut reach = |slab: usize, to: Point| {
                slabs[slab].area += 0.5 * (to.x - from.x) * (to.y + from.y);
                slabs[slab].bounds = slabs[slab].bounds.with(from).with(to);
                from = to;
            };
            while slab != last {
                let next = if last > slab { slab + 1 } else { slab - 1 };
                let line = slab.max(next);
                reach(slab, a.lerp(b, (line as f64 * width - a.x) / (b.x - a.x)));
                crossings[line] += 1;
                slab = next;
            }
            reach(slab, b);
            slabs[slab].vertices += 1;
            a = b;
        }
    }
    (slabs, crossings)
}
