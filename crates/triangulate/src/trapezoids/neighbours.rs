//! Which trapezoids share a stretch of a level side. Exact: no rounded corner has a say.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Range;

use super::Levels;
use crate::trapezoidal_map::Cell;

/// The pairs of neighbours, by level and then from left to right. That order keeps together both
/// the pairs below a trapezoid and those above it.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Neighbours {
    lowers: Vec<u32>,
    uppers: Vec<u32>,
    pairs_below: Vec<Range<u32>>,
    pairs_above: Vec<Range<u32>>,
}

impl Neighbours {
    /// Merges the list of all upper sides with that of all lower sides, in O(n).
    pub(super) fn new(levels: &Levels) -> Self {
        let none = vec![0..0; levels.cells.len()];
        let mut neighbours =
            Self { pairs_below: none.clone(), pairs_above: none, ..Self::default() };
        let mut lowers = levels.by_top.iter().copied().peekable();
        let mut uppers = (0..levels.cells.len() as u32).peekable();
        while let (Some(&lower), Some(&upper)) = (lowers.peek(), uppers.peek()) {
            let (below, above) = (levels.cells[lower as usize], levels.cells[upper as usize]);
            let level = levels.level(below.top);
            let mut ends = level.cmp(&levels.level(above.bottom));
            if ends.is_eq() {
                let order = |from_below, to_above| order_at(levels, level, from_below, to_above);
                if have_width(levels, below, above)
                    && order(below.left, above.right).is_lt()
                    && order(below.right, above.left).is_gt()
                {
                    neighbours.add(lower, upper);
                }
                ends = order(below.right, above.right);
            }
            if ends.is_lt() {
                lowers.next()
            } else {
                uppers.next()
            };
        }
        neighbours
    }

    pub(super) fn below(&self, trapezoid: u32) -> &[u32] {
        part(&self.lowers, self.pairs_below.get(trapezoid as usize))
    }

    pub(super) fn above(&self, trapezoid: u32) -> &[u32] {
        part(&self.uppers, self.pairs_above.get(trapezoid as usize))
    }

    fn add(&mut self, lower: u32, upper: u32) {
        let pair = self.lowers.len() as u32;
        for pairs in [&mut self.pairs_above[lower as usize], &mut self.pairs_below[upper as usize]]
        {
            *pairs = if pairs.end == 0 { pair } else { pairs.start }..pair + 1;
        }
        self.lowers.push(lower);
        self.uppers.push(upper);
    }
}

/// Whether neither the upper side of `below` nor the lower side of `above` is a single point.
fn have_width(levels: &Levels, below: Cell, above: Cell) -> bool {
    let edge = |edge: u32| levels.map.edge(edge);
    [edge(below.left).upper, edge(below.right).upper] != [below.top; 2]
        && [edge(above.left).lower, edge(above.right).lower] != [above.bottom; 2]
}

fn part<'a>(list: &'a [u32], range: Option<&Range<u32>>) -> &'a [u32] {
    range.and_then(|range| list.get(range.start as usize..range.end as usize)).unwrap_or(&[])
}

/// The order from left to right in which a level is met by an edge that comes from below it and
/// one that goes on above it.
fn order_at(levels: &Levels, level: u32, from_below: u32, to_above: u32) -> Ordering {
    let map = &levels.map;
    let (first, second) = (map.edge(from_below), map.edge(to_above));
    if levels.level(first.upper) == level {
        map.side(first.upper, second)
    } else if levels.level(second.lower) == level {
        map.side(second.lower, first).reverse()
    } else {
        map.edge_order(from_below, to_above)
    }
}
