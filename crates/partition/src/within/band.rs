//! The outer edge of the band round the polygon, which no piece may reach.

use alloc::vec::Vec;

use polysect_dcel::{Bounds, BoxTree, Point, Polygon};
use polysect_predicates::{Line, turn};

use crate::geometry::edges;

/// The boundary of the grown polygon.
#[derive(Debug)]
pub(super) struct Band {
    edges: Vec<Line>,
    tree: BoxTree,
}

impl Band {
    pub(super) fn new(grown: &[Polygon]) -> Self {
        let edges: Vec<Line> = grown.iter().flat_map(Polygon::rings).flat_map(edges).collect();
        Self { tree: BoxTree::new(edges.iter().map(|edge| edge.bounds())), edges }
    }

    /// Fills `view` with what lies in a box.
    pub(super) fn look_at(&self, bounds: Bounds, view: &mut View) {
        view.bounds = Some(bounds);
        view.edges.clear();
        view.edges.extend(self.tree.meeting(bounds).map(|index| self.edges[index]));
    }
}

/// The part of a [`Band`] in one box, for several tests in a row.
#[derive(Debug, Default)]
pub(super) struct View {
    bounds: Option<Bounds>,
    edges: Vec<Line>,
}

impl View {
    pub(super) fn len(&self) -> usize {
        self.edges.len()
    }

    /// Whether a convex counter-clockwise ring, which has a point in the grown polygon, lies wholly
    /// in that and in the box. Exact.
    pub(super) fn holds(&self, ring: &[Point]) -> bool {
        let bounds = Bounds::of(ring);
        self.bounds.is_some_and(|view| view.covers(bounds))
            && self.edges.iter().all(|&edge| !edge.bounds().meets(bounds) || is_apart(edge, ring))
    }
}

/// A segment and a convex ring are apart just if the line of an edge of either separates them.
fn is_apart(Line { from, to }: Line, ring: &[Point]) -> bool {
    let side = turn(from, to, ring[0]).signum();
    ring.iter().all(|&corner| side * turn(from, to, corner) > 0.0)
        || edges(ring).any(|e| turn(e.from, e.to, from) < 0.0 && turn(e.from, e.to, to) < 0.0)
}
