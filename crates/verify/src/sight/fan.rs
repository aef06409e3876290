//! What a point sees, as the nearest wall between each two neighbouring directions.

use alloc::{vec, vec::Vec};

use polysect_predicates::{Point, turn};

use super::{Edge, Walls, by_angle};

/// The slots around an origin. Slot k lies between the directions k and k + 1.
pub(crate) struct Fan {
    origin: Point,
    /// In the order of [`by_angle`], the nearest end of a wall in each direction that has one.
    pub(crate) directions: Vec<Point>,
    /// The nearest wall in each slot, with the interior on its left.
    nearest: Vec<Option<Edge>>,
    /// The walls in line with the origin, but for some that are hidden.
    pub(crate) edge_on: Vec<Edge>,
}

impl Fan {
    /// Takes O(k log k) time for the k walls that the tree cannot rule out. The `extra` points
    /// count as ends of walls.
    pub(crate) fn new(walls: &Walls, origin: Point, extra: &[Point]) -> Self {
        let (edge_on, across): (Vec<Edge>, Vec<Edge>) =
            walls.tree.unhidden(origin).iter().partition(|&&(a, b)| turn(a, b, origin) == 0.0);
        let spans: Vec<Edge> = across.iter().map(|&wall| span(origin, wall)).collect();
        let ends = spans.iter().flat_map(|&(a, b)| [a, b]).chain(extra.iter().copied());
        let mut ends: Vec<(Point, usize)> = ends.zip(0..).collect();
        // On one ray, the sweep order is that of distance, or its reverse.
        let by_distance = |a: Point, b: Point| match a.precedes(origin) {
            true => b.sweep_cmp(a),
            false => a.sweep_cmp(b),
        };
        ends.sort_unstable_by(|a, b| {
            by_angle(origin, a.0, b.0).then_with(|| by_distance(a.0, b.0))
        });
        let (mut directions, mut slots) = (Vec::new(), vec![0; ends.len()]);
        for group in ends.chunk_by(|a, b| by_angle(origin, a.0, b.0).is_eq()) {
            group.iter().for_each(|&(_, end)| slots[end] = directions.len());
            directions.push(group[0].0);
        }
        let nearest = nearest_spans(&spans, slots.as_chunks().0, directions.len());
        let nearest = nearest.into_iter().map(|span| Some(across[span?])).collect();
        Self { origin, directions, nearest, edge_on }
    }

    /// The wall that is seen in a slot. Where the nearest wall shows its back, or there is none,
    /// the origin is on the boundary and looks out of the polygon.
    pub(crate) fn seen(&self, slot: usize) -> Option<Edge> {
        self.nearest[slot].filter(|&(a, b)| turn(a, b, self.origin) > 0.0)
    }

    /// The ends of walls that lie behind no wall, the nearest alone in each direction.
    pub(super) fn unhidden_ends(&self) -> impl Iterator<Item = Point> {
        let count = self.directions.len();
        let is_unhidden = move |&slot: &usize| {
            let walls = [slot, (slot + count - 1) % count].map(|slot| self.nearest[slot]);
            let mut spans = walls.into_iter().flatten().map(|wall| span(self.origin, wall));
            spans.all(|(a, b)| turn(a, b, self.directions[slot]) >= 0.0)
        };
        (0..count).filter(is_unhidden).map(|slot| self.directions[slot])
    }
}

/// A wall, turned so that the origin is on its left.
fn span(origin: Point, (a, b): Edge) -> Edge {
    if turn(a, b, origin) > 0.0 { (a, b) } else { (b, a) }
}

/// The nearest span in each of `count` slots, given each span's first slot and the one past its
/// last. Each node of a segment tree keeps the nearest of the spans that reach right across it.
fn nearest_spans(spans: &[Edge], slots: &[[usize; 2]], count: usize) -> Vec<Option<usize>> {
    let mut tree: Vec<Option<usize>> = vec![None; 2 * count];
    let offer = |node: &mut Option<usize>, span: usize| {
        if node.is_none_or(|other| hides(spans[span], spans[other])) {
            *node = Some(span);
        }
    };
    for (span, &[first, end]) in slots.iter().enumerate().take(spans.len()) {
        let ranges = if first < end { [(first, end), (0, 0)] } else { [(first, count), (0, end)] };
        for (mut low, mut high) in ranges.map(|(low, high)| (low + count, high + count)) {
            while low < high {
                if low % 2 == 1 {
                    offer(&mut tree[low], span);
                }
                if high % 2 == 1 {
                    offer(&mut tree[high - 1], span);
                }
                (low, high) = (low.div_ceil(2), high / 2);
            }
        }
    }
    for node in 2..tree.len() {
        if let Some(span) = tree[node / 2] {
            offer(&mut tree[node], span);
        }
    }
    tree.split_off(count)
}

/// Whether a ray that meets both spans meets the first one first. They do not cross, so one of
/// them lies to one side of the other's line.
fn hides((a, b): Edge, (c, d): Edge) -> bool {
    let (c_side, d_side) = (turn(a, b, c), turn(a, b, d));
    if c_side.min(d_side) < 0.0 && c_side.max(d_side) > 0.0 {
        turn(c, d, a).min(turn(c, d, b)) >= 0.0
    } else {
        c_side.max(d_side) <= 0.0
    }
}
