//! Which cells of the trapezoidal map to cut, from their bottom vertex to their top.
//!
//! The bottom vertex of an open cell is what the literature calls the *helper* of the edge on the
//! cell's left: the last vertex met from which that edge could be seen along the sweep line.
//!
//! ```text
//!    |   \   /   |        |    top    |
//!    |    \ /    |        |     :     |       A cusp has all its edges on one side of the
//!    |- split - -|        |- merge - -|       sweep line. One cut gives it an edge on the
//!    |     :     |        |    / \    |       other side.
//!    |   helper  |        |   /   \   |
//! ```

use alloc::vec;
use alloc::vec::Vec;

use super::MonotoneOptions;
use crate::trapezoidal_map::{Cell, NONE, TrapezoidMap};

/// The cuts that the options ask for, on both sides of the boundary.
pub(crate) fn chosen(map: &TrapezoidMap, options: &MonotoneOptions) -> Vec<bool> {
    if options.mountains { for_mountains(map) } else { to_helpers(map) }
}

/// Lee and Preparata's two passes, which remove the cusps on both sides of the boundary. Only the
/// lowest and the highest vertex of all stay cusps.
pub(crate) fn to_helpers(map: &TrapezoidMap) -> Vec<bool> {
    let mut is_cut = vec![false; map.cells.len()];
    // Upwards: a vertex with no edge from below is joined to the helper of the cell that it ends.
    for event in map.event_numbers().skip(1) {
        if let &[below] = map.closing(event) {
            is_cut[below as usize] = true;
        }
    }
    // Downwards: the mirror image. A sweep from the top would meet the same cells.
    for event in map.event_numbers().rev().skip(1) {
        if map.starting(event).is_empty() {
            is_cut[map.opening(event).start as usize] = true;
        }
    }
    is_cut
}

/// Every cell whose two supporting vertices are not the ends of one of its sides. That includes
/// the cells at the cusps, and leaves each piece with all its other vertices on one chain.
pub(crate) fn for_mountains(map: &TrapezoidMap) -> Vec<bool> {
    let needs_cut = |cell: &Cell| {
        let spans = |side: u32| {
            let edge = map.edges.get(side as usize);
            edge.is_some_and(|edge| (edge.lower, edge.upper) == (cell.bottom, cell.top))
        };
        cell.bottom != NONE && cell.top != NONE && !spans(cell.left) && !spans(cell.right)
    };
    map.cells.iter().map(needs_cut).collect()
}

/// Those of the cuts that lie inside the polygon.
pub(crate) fn inside_only(map: &TrapezoidMap, mut is_cut: Vec<bool>) -> Vec<bool> {
    (0..).zip(&mut is_cut).for_each(|(cell, is_cut)| *is_cut = *is_cut && map.is_inside(cell));
    is_cut
}
