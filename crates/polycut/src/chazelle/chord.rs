//! Theorems 2 and 3: a balanced vertical chord in linear time, by pruning at median lines.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use polysect_dcel::Point;

use super::View;
use crate::weights::Balance;

/// A vertical chord. The ring runs right along its floor and left along its ceiling.
///
/// ```text
///   ceiling + 1 ◄──────┬────── ceiling
///                      │
///         floor ───────┴─────► floor + 1
///                    line
/// ```
#[derive(Clone, Copy, Debug)]
pub(crate) struct VerticalChord {
    pub(crate) floor: u32,
    pub(crate) ceiling: u32,
    /// The vertex at which the chord ends, if it must end at one to be balanced.
    pub(crate) pivot: Option<u32>,
    /// A point of the chord's line.
    pub(crate) through: Point,
    pub(super) line: u32,
}

/// A chord with at most two thirds of the weight on each side, or else one vertex alone.
///
/// The vertical chords join the vertices into a tree. Each chord that is out of balance rules out
/// its light side, and what no chord on the median line rules out lies wholly on one side of it.
/// So each round at least halves the vertices, and the edges, which are at most four for each.
pub(super) fn balanced(view: &View, balance: &Balance) -> VerticalChord {
    let mut remnant = Remnant::new(view);
    let mut crossing = Vec::new();
    while remnant.horizontal.len() > 1 {
        let line = view.rank(remnant.horizontal[remnant.horizontal.len() / 2]);
        crossing_edges(view, &remnant.outer_edges, &remnant.diagonals, line, &mut crossing);
        let chords = crossing.as_chunks::<2>().0;
        let right_of =
            |[floor, ceiling]: [u32; 2]| balance.between_edges(floor as usize, ceiling as usize);
        let heavier = |chord: [u32; 2]| right_of(chord).max(balance.total() - right_of(chord));
        if let Some(&best) = chords.iter().min_by_key(|&&chord| heavier(chord))
            && 3 * heavier(best) <= 2 * balance.total()
        {
            return on_line(view, best, line);
        }
        let light_sides = chords.iter().map(|&chord @ [floor, ceiling]| {
            if right_of(chord) == heavier(chord) { [ceiling, floor] } else { chord }
        });
        remnant.prune(view, light_sides);
    }
    at_vertex(view, remnant.horizontal[0], &mut crossing)
}

fn on_line(view: &View, [floor, ceiling]: [u32; 2], line: u32) -> VerticalChord {
    let [left, right] = [line - 1, line].map(|r| view.point(view.lists.horizontal[r as usize]));
    let through = Point::new(left.x.midpoint(right.x), left.y.midpoint(right.y)).flushed();
    VerticalChord { floor, ceiling, pivot: None, through, line }
}

/// The chord at the one vertex that pruning leaves. Each of the up to three regions around it
/// weighs less than a third, so a chord that ends at it, and does not count it, is balanced.
fn at_vertex(view: &View, vertex: u32, crossing: &mut Vec<u32>) -> VerticalChord {
    let line = view.rank(vertex) + u32::from(view.rank(view.next(vertex)) > view.rank(vertex));
    crossing_edges(view, &view.lists.outer_edges, &view.lists.diagonals, line, crossing);
    let edges = *crossing
        .as_chunks::<2>()
        .0
        .iter()
        .find(|chord| chord.contains(&vertex))
        .expect("the edge that leaves the vertex crosses the line next to it");
    let chord = on_line(view, edges, line);
    // At a tip the chord would shrink to a point, so it stays beside the vertex.
    let is_tip = edges.iter().any(|&edge| view.next(edge) == vertex);
    if is_tip {
        chord
    } else {
        VerticalChord { pivot: Some(vertex), through: view.point(vertex), ..chord }
    }
}

/// The edges that cross a line, from the bottom up: floors and ceilings by turns.
fn crossing_edges(
    view: &View,
    outer_edges: &[u32],
    diagonals: &[u32],
    line: u32,
    edges: &mut Vec<u32>,
) {
    let crosses = |&edge: &u32| (view.rank(edge) < line) != (view.rank(view.next(edge)) < line);
    view.count(outer_edges.len() + diagonals.len());
    edges.clear();
    // The few diagonals are sorted at the front, and merged with the edges behind it.
    edges.extend(diagonals.iter().copied().filter(crosses));
    edges.sort_unstable_by(|&first, &second| compare(view, first, second));
    let mut waiting = 0..edges.len();
    for outer in outer_edges.iter().copied().filter(crosses) {
        while !waiting.is_empty() && compare(view, edges[waiting.start], outer).is_lt() {
            edges.push(edges[waiting.start]);
            waiting.start += 1;
        }
        edges.push(outer);
    }
    edges.extend_from_within(waiting.clone());
    edges.drain(..waiting.end);
}

/// The order, from the bottom up, of two edges that cross one vertical line.
fn compare(view: &View, first: u32, second: u32) -> Ordering {
    let [[a, b], [c, d]] = [first, second].map(|edge| {
        let next = view.next(edge);
        if view.rank(edge) < view.rank(next) { [edge, next] } else { [next, edge] }
    });
    let height = if view.rank(c) < view.rank(a) {
        view.turn(c, d, a)
    } else {
        -view.turn(a, b, if a == c { d } else { c })
    };
    height.partial_cmp(&0.0).unwrap_or(Ordering::Equal)
}

/// What is left of the three lists. The chords that close it off are not stored: they lie on
/// earlier lines, which no later line meets.
struct Remnant {
    around: Vec<u32>,
    horizontal: Vec<u32>,
    outer_edges: Vec<u32>,
    diagonals: Vec<u32>,
    marks: Vec<Mark>,
}

/// What has become of a vertex and the edge that leaves it.
#[derive(Clone, Copy, Default)]
struct Mark {
    /// 1 if a light side starts on the edge, -1 if one ends there.
    nesting: i8,
    vertex_gone: bool,
    edge_gone: bool,
}

impl Remnant {
    fn new(view: &View) -> Self {
        Self {
            around: (0..view.len() as u32).collect(),
            horizontal: view.lists.horizontal.clone(),
            outer_edges: view.lists.outer_edges.clone(),
            diagonals: view.lists.diagonals.clone(),
            marks: vec![Mark::default(); view.len()],
        }
    }

    /// Drops what the ring passes between each pair of edges. The pairs nest like brackets, so
    /// one walk around the ring does for all.
    fn prune(&mut self, view: &View, light_sides: impl Iterator<Item = [u32; 2]>) {
        view.count(2 * self.around.len() + self.horizontal.len());
        let marks = &mut self.marks;
        let mut depth = 0;
        for [from, to] in light_sides {
            marks[from as usize].nesting = 1;
            marks[to as usize].nesting = -1;
            depth += i32::from(to < from);
        }
        self.around.retain(|&at| {
            let mark = &mut marks[at as usize];
            let after = depth + i32::from(core::mem::take(&mut mark.nesting));
            mark.vertex_gone = depth > 0;
            mark.edge_gone = depth > 0 && after > 0;
            depth = after;
            !mark.edge_gone
        });
        self.horizontal.retain(|&vertex| !marks[vertex as usize].vertex_gone);
        self.outer_edges.retain(|&edge| !marks[edge as usize].edge_gone);
        self.diagonals.retain(|&edge| !marks[edge as usize].edge_gone);
    }
}
