//! Which trapezoids share a stretch of a level side. Exact: no rounded corner has a say.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Range;

use super::levels::{Cell, Levels, edge_order, side};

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
    pub(super) fn find(&mut self, levels: &Levels) {
        let count = levels.cells.len();
        for list in [&mut self.lowers, &mut self.uppers] {
            list.clear();
            list.reserve(count);
        }
        for pairs in [&mut self.pairs_below, &mut self.pairs_above] {
            pairs.clear();
            pairs.resize(count, 0..0);
        }
        let (mut rank, mut upper) = (0, 0);
        while let (Some(&lower), Some(above)) = (levels.by_top.get(rank), levels.cells.get(upper)) {
            let below = &levels.cells[lower as usize];
            let level = levels.level(below.top);
            let mut ends = level.cmp(&levels.level(above.bottom));
            if ends.is_eq() {
                let order = |from_below, to_above| order_at(levels, level, from_below, to_above);
                let ([left, right], [upper_left, upper_right]) = (below.sides, above.sides);
                // Mostly an edge passes the level, and bounds both.
                if (left == upper_left) | (right == upper_right)
                    || have_width(below, above)
                        && order(left, upper_right).is_lt()
                        && order(right, upper_left).is_gt()
                {
                    self.add(lower, upper as u32);
                }
                ends = order(right, upper_right);
            }
            (rank, upper) = (rank + usize::from(ends.is_le()), upper + usize::from(ends.is_ge()));
        }
    }

    #[inline]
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
fn have_width(below: &Cell, above: &Cell) -> bool {
    below.sides[0][1] != below.sides[1][1] && above.sides[0][0] != above.sides[1][0]
}

fn part<'a>(list: &'a [u32], range: Option<&Range<u32>>) -> &'a [u32] {
    range.and_then(|range| list.get(range.start as usize..range.end as usize)).unwrap_or(&[])
}

/// The order from left to right in which a level is met by an edge that comes from below it and
/// one that goes on above it.
#[inline]
fn order_at(levels: &Levels, level: u32, from_below: [u32; 2], to_above: [u32; 2]) -> Ordering {
    if (from_below == to_above) | (from_below[1] == to_above[0]) {
        Ordering::Equal
    } else if levels.level(from_below[1]) == level {
        side(&levels.sites, from_below[1], to_above)
    } else if levels.level(to_above[0]) == level {
        side(&levels.sites, to_above[0], from_below).reverse()
    } else {
        edge_order(&levels.sites, from_below, to_above)
    }
}
