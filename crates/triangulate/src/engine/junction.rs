//! A junction: an event at which any number of chains end and start. There is one where rings
//! touch, where repair has cut them, and at a lone point. All its vertices appear as one.
//!
//! ```text
//!    ####\   /###/         1. List the chains that end, and those that start.
//!    #####\ /##/           2. Take the ending chains off the line. An interval between two of
//!    ######*'                 them closes, as at an end vertex.
//!    ####/ |\              3. Put the starting chains on. An interval between two of them opens,
//!    ##/   |##\               as at a start vertex.
//! ```
//!
//! An interval to the left or the right of all these chains goes on with a new side. If no chain
//! starts, those two merge; if none ends, they are one interval that splits.

use alloc::vec::Vec;

use polysect_dcel::Point;
use polysect_sweep::Handle;

use super::Contact;
use super::active::ActiveChain;
use super::cell::{Builder, LEFT, OpenCell, RIGHT};
use super::chains::{Event, NONE};
use super::state::{Gap, Interval, SweepState};

/// What the events at one place add up to.
struct Junction {
    point: Point,
    /// The node that stands for all the nodes here.
    node: u32,
    /// How many chains end, and an interval that has one.
    ending: usize,
    interval: Option<Handle>,
}

/// What is kept of a filled interval that goes on to the right of the junction: its right side, and
/// the base of the cell chain there.
type RightSide = Option<(ActiveChain, u32)>;

impl<B: Builder> SweepState<'_, B> {
    #[inline(never)]
    pub(super) fn junction(
        &mut self,
        first: Event,
        more: impl Iterator<Item = Event>,
        starting: &mut Vec<u32>,
    ) -> Result<(), Contact> {
        let junction = self.gather(first, more, starting)?;
        let (gap, right_side) = match junction.interval {
            Some(interval) => self.end_chains(&junction, interval)?,
            None => self.enter_gap(&junction)?,
        };
        if junction.ending == 0 && starting.is_empty() && right_side.is_none() {
            self.nesting.note_stray_point();
        }
        self.start_chains(&junction, gap, right_side, starting)
    }

    /// Step 1. `starting` gets the chains that start, from left to right. Two that leave in one
    /// direction overlap.
    fn gather(
        &self,
        first: Event,
        more: impl Iterator<Item = Event>,
        starting: &mut Vec<u32>,
    ) -> Result<Junction, Contact> {
        let mut junction = Junction { point: first.point, node: NONE, ending: 0, interval: None };
        starting.clear();
        for Event { chains, .. } in core::iter::once(first).chain(more) {
            if let [NONE, lone] = chains {
                junction.node = lone;
                continue;
            }
            for number in chains.into_iter().filter(|&number| number != NONE) {
                let chain = &self.chains[number as usize];
                if chain.has_started() {
                    (junction.node, junction.interval) = (chain.top, Some(chain.interval));
                    junction.ending += 1;
                } else {
                    junction.node = chain.bottom;
                    starting.push(number);
                }
            }
        }
        let compare = |a: &u32, b: &u32| {
            self.compare_at_bottom(&self.chains[*a as usize], &self.chains[*b as usize])
        };
        starting.sort_unstable_by(compare);
        if starting.windows(2).any(|pair| compare(&pair[0], &pair[1]).is_eq()) {
            return Err(Contact);
        }
        Ok(junction)
    }

    /// Step 2 if no chain ends: finds the gap that holds the junction, and brings it up to the line.
    fn enter_gap(
        &mut self,
        &Junction { point, node, .. }: &Junction,
    ) -> Result<(Gap, RightSide), Contact> {
        let gap = self.locate(point, None)?;
        match gap {
            Gap::Inside(interval) => {
                let [_, base] = self.close_cell::<false, false>(interval, point, node)?;
                Ok((gap, Some((self.intervals[interval].sides[RIGHT], base))))
            }
            Gap::After(before) => {
                self.close_gap(before, self.intervals.after(before), point)?;
                Ok((gap, None))
            }
        }
    }

    /// Step 2, from left to right. Gives the gap on the left of the ending chains. A chain that
    /// lies among them and does not end must pass through the junction, which is a contact.
    fn end_chains(
        &mut self,
        junction: &Junction,
        interval: Handle,
    ) -> Result<(Gap, RightSide), Contact> {
        let &Junction { point, node, mut ending, .. } = junction;
        let gap = self.gap_before_ending_chains(interval, point);
        let before = match gap {
            Gap::Inside(interval) => {
                self.close_cell::<false, true>(interval, point, node)?;
                ending -= 1;
                self.close_gap_after(interval, point, ending == 0)?;
                Some(interval)
            }
            Gap::After(before) => {
                if let Some(gap) = self.close_gap(before, self.intervals.after(before), point)? {
                    gap.check_right(self.nodes, point)?;
                }
                before
            }
        };
        while ending > 0 {
            let next = self.intervals.after(before).filter(|&next| self.ends_at(next, LEFT, point));
            let interval = next.ok_or(Contact)?;
            if ending == 1 {
                // Only its left side ends.
                let base = self.close_cell::<true, false>(interval, point, node)?[RIGHT];
                return Ok((gap, Some((self.intervals.remove(interval).sides[RIGHT], base))));
            }
            if !self.ends_at(interval, RIGHT, point) {
                return Err(Contact);
            }
            self.close_cell::<true, true>(interval, point, node)?;
            ending -= 2;
            self.close_gap_after(interval, point, ending == 0)?;
            self.intervals.remove(interval);
        }
        Ok((gap, None))
    }

    /// Step 3. The gaps between the starting chains are filled and empty by turns, so each chain is
    /// the right side of the interval that is open, or else the left side of a new one.
    fn start_chains(
        &mut self,
        &Junction { point, node, .. }: &Junction,
        gap: Gap,
        right_side: RightSide,
        starting: &[u32],
    ) -> Result<(), Contact> {
        let (before, mut is_open) = match gap {
            Gap::Inside(interval) => (Some(interval), true),
            Gap::After(before) => (before, false),
        };
        let mut last = before;
        for &chain in starting {
            if let Some(interval) = last.filter(|_| is_open) {
                let side = self.activate::<RIGHT>(chain);
                self.finish_interval(interval, node, (side, node));
            } else {
                let side = self.activate::<LEFT>(chain);
                // The right side is a stand-in until `finish_interval`.
                let interval = Interval { sides: [side; 2], cell: OpenCell::at(node) };
                last = Some(self.insert(last, interval));
            }
            is_open = !is_open;
        }
        match (last.filter(|_| is_open), right_side) {
            (Some(interval), Some(right_side)) => self.finish_interval(interval, node, right_side),
            (None, None) => self.open_gap(last, self.intervals.after(last), point),
            // The gap on the right would be both filled and empty.
            _ => return Err(Contact),
        }
        if let Gap::After(_) = gap {
            self.open_gap(before, self.intervals.after(before), point);
        }
        Ok(())
    }

    /// Gives an interval its right chain and the base there, with `node` as the helper.
    fn finish_interval(&mut self, interval: Handle, node: u32, (side, base): (ActiveChain, u32)) {
        let bases = [self.intervals[interval].cell.bases[LEFT], base];
        self.set_right(interval, side, OpenCell { helper: node, bases });
    }

    /// Closes the empty gap after an interval whose right side ends. If that `is_last` of the
    /// ending chains, the junction must lie strictly left of the next chain.
    fn close_gap_after(
        &mut self,
        interval: Handle,
        point: Point,
        is_last: bool,
    ) -> Result<(), Contact> {
        match self.close_gap(Some(interval), self.intervals.next(interval), point)? {
            Some(gap) if is_last => gap.check_left(self.nodes, point),
            _ => Ok(()),
        }
    }

    /// Walks left from an interval that has an ending side, past all the chains that end.
    fn gap_before_ending_chains(&self, mut interval: Handle, point: Point) -> Gap {
        while self.ends_at(interval, LEFT, point) {
            match self.intervals.previous(interval) {
                Some(before) if self.ends_at(before, RIGHT, point) => interval = before,
                before => return Gap::After(before),
            }
        }
        Gap::Inside(interval)
    }

    fn ends_at(&self, interval: Handle, side: usize, point: Point) -> bool {
        self.point(self.chains[self.intervals[interval].sides[side].chain as usize].top) == point
    }
}
