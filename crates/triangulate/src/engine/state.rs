//! The intervals on the sweep line, and what a turning vertex does to them.
//!
//! ```text
//!   start      split        end       merge
//!   \###/    ##\   /##       .      #########
//!    \#/     ###\ /###      /#\     ####.####
//!     '      ####'####     /###\    ###/ \###
//! ```
//!
//! Regular vertices never come here: each interval takes them in when it catches up.

use core::cmp::Ordering;

use polysect_dcel::Point;
use polysect_predicates::turn;
use polysect_sweep::{Handle, Status};

use super::Contact;
use super::active::{ActiveChain, Cursor, EmptyGap};
use super::cell::{Builder, LEFT, OpenCell, RIGHT, catch_up};
use super::chains::{Chain, Event, Node};
use super::nesting::Nesting;

/// A filled gap that the line meets.
#[derive(Clone, Copy, Debug)]
pub(super) struct Interval {
    pub(super) sides: [ActiveChain; 2],
    pub(super) cell: OpenCell,
}

impl Interval {
    #[inline(always)]
    fn edges(&self) -> [Cursor; 2] {
        [self.sides[LEFT].filled_side(), self.sides[RIGHT].filled_side()]
    }

    /// A function of its own, so that its loop keeps all that it needs in registers.
    #[inline(never)]
    fn catch_up(
        &mut self,
        builder: &mut impl Builder,
        nodes: &mut [Node],
        point: Point,
    ) -> Result<(), Contact> {
        let (mut cell, mut edges) = (self.cell, self.edges());
        catch_up(builder, nodes, &mut cell, &mut edges, point)?;
        self.sides[LEFT].set_filled_side(edges[LEFT]);
        self.sides[RIGHT].set_filled_side(edges[RIGHT]);
        self.cell = cell;
        Ok(())
    }
}

/// A gap on the line.
#[derive(Clone, Copy, Debug)]
pub(super) enum Gap {
    Inside(Handle),
    /// The empty gap after this interval, or before all.
    After(Option<Handle>),
}

pub(super) struct SweepState<'a, B> {
    pub(super) builder: &'a mut B,
    pub(super) nodes: &'a mut [Node],
    pub(super) chains: &'a mut [Chain],
    pub(super) intervals: &'a mut Status<Interval>,
    pub(super) nesting: &'a mut Nesting,
}

impl<B: Builder> SweepState<'_, B> {
    /// An event where two chains start, or two end, and nothing else happens.
    #[inline(always)]
    pub(super) fn turning_vertex(
        &mut self,
        Event { point, chains: [a, b] }: Event,
    ) -> Result<(), Contact> {
        let (first, second) = (self.chains[a as usize], self.chains[b as usize]);
        if !first.has_started() {
            let order = self.compare_at_bottom(&first, &second);
            let chains = core::hint::select_unpredictable(order.is_lt(), [a, b], [b, a]);
            return match self.locate(point, Some(a))? {
                _ if order.is_eq() => Err(Contact),
                Gap::After(before) => self.start(point, first.bottom, before, chains),
                Gap::Inside(interval) => self.split(point, first.bottom, interval, chains),
            };
        }
        if first.interval == second.interval {
            return self.end(point, first.top, first.interval);
        }
        let (left, right, right_chain) = core::hint::select_unpredictable(
            self.intervals[first.interval].sides[RIGHT].chain == a,
            (first.interval, second.interval, b),
            (second.interval, first.interval, a),
        );
        let left_chain = a ^ b ^ right_chain;
        if self.intervals.next(left) != Some(right)
            || self.intervals[left].sides[RIGHT].chain != left_chain
            || self.intervals[right].sides[LEFT].chain != right_chain
        {
            return Err(Contact);
        }
        self.merge(point, first.top, left, right)
    }

    #[inline(always)]
    fn start(
        &mut self,
        point: Point,
        node: u32,
        before: Option<Handle>,
        chains: [u32; 2],
    ) -> Result<(), Contact> {
        let after = self.intervals.after(before);
        self.close_gap(before, after, point)?;
        let sides = [self.activate::<LEFT>(chains[0]), self.activate::<RIGHT>(chains[1])];
        let interval = Some(self.insert(before, Interval { sides, cell: OpenCell::at(node) }));
        self.open_gap(before, interval, point);
        self.open_gap(interval, after, point);
        Ok(())
    }

    #[inline(always)]
    fn split(
        &mut self,
        point: Point,
        node: u32,
        interval: Handle,
        chains: [u32; 2],
    ) -> Result<(), Contact> {
        let [left, right] = self.close_cell::<false, false>(interval, point, node)?;
        let inner = [self.activate::<RIGHT>(chains[0]), self.activate::<LEFT>(chains[1])];
        let outer = self.intervals[interval].sides[RIGHT];
        self.set_right(interval, inner[0], OpenCell { helper: node, bases: [left, node] });
        let cell = OpenCell { helper: node, bases: [node, right] };
        self.insert(Some(interval), Interval { sides: [inner[1], outer], cell });
        Ok(())
    }

    #[inline(always)]
    fn end(&mut self, point: Point, node: u32, interval: Handle) -> Result<(), Contact> {
        self.close_cell::<true, true>(interval, point, node)?;
        let (before, after) = (self.intervals.previous(interval), self.intervals.next(interval));
        if let Some(gap) = self.close_gap(before, Some(interval), point)? {
            gap.check_right(self.nodes, point)?;
        }
        if let Some(gap) = self.close_gap(Some(interval), after, point)? {
            gap.check_left(self.nodes, point)?;
        }
        self.intervals.remove(interval);
        self.open_gap(before, after, point);
        Ok(())
    }

    #[inline(always)]
    fn merge(
        &mut self,
        point: Point,
        node: u32,
        left: Handle,
        right: Handle,
    ) -> Result<(), Contact> {
        self.close_gap(Some(left), Some(right), point)?;
        let bases = [
            self.close_cell::<false, true>(left, point, node)?[LEFT],
            self.close_cell::<true, false>(right, point, node)?[RIGHT],
        ];
        let outer = self.intervals.remove(right).sides[RIGHT];
        self.set_right(left, outer, OpenCell { helper: node, bases });
        Ok(())
    }

    /// Brings an interval up to the line, and closes its cell at the event's node. Gives the cell's
    /// bases; the caller opens the cells that follow.
    #[inline(always)]
    pub(super) fn close_cell<const ON_LEFT: bool, const ON_RIGHT: bool>(
        &mut self,
        interval: Handle,
        point: Point,
        node: u32,
    ) -> Result<[u32; 2], Contact> {
        let interval = &mut self.intervals[interval];
        interval.catch_up(self.builder, self.nodes, point)?;
        self.builder.add::<ON_LEFT, ON_RIGHT>(
            self.nodes,
            &interval.cell,
            interval.edges(),
            node,
        )?;
        Ok(interval.cell.bases)
    }

    /// Brings the empty gap between two intervals up to the line, and gives it if it is narrow.
    #[inline(always)]
    pub(super) fn close_gap(
        &mut self,
        left: Option<Handle>,
        right: Option<Handle>,
        point: Point,
    ) -> Result<Option<EmptyGap>, Contact> {
        let Some((left, right, mut gap)) = self.narrow_gap(left, right) else { return Ok(None) };
        gap.check_to(self.nodes, point)?;
        self.store_gap(left, right, gap);
        Ok(Some(gap))
    }

    /// Starts the empty gap between two intervals at the line.
    #[inline(always)]
    pub(super) fn open_gap(&mut self, left: Option<Handle>, right: Option<Handle>, point: Point) {
        if let Some((left, right, mut gap)) = self.narrow_gap(left, right) {
            gap.skip_to(self.nodes, point);
            self.store_gap(left, right, gap);
        }
    }

    #[inline(always)]
    fn narrow_gap(
        &self,
        left: Option<Handle>,
        right: Option<Handle>,
    ) -> Option<(Handle, Handle, EmptyGap)> {
        let (left, right) = (left?, right?);
        let gap = EmptyGap::between(
            &self.intervals[left].sides[RIGHT],
            &self.intervals[right].sides[LEFT],
        )?;
        Some((left, right, gap))
    }

    #[inline(always)]
    fn store_gap(&mut self, left: Handle, right: Handle, gap: EmptyGap) {
        gap.store_left(&mut self.intervals[left].sides[RIGHT]);
        gap.store_right(&mut self.intervals[right].sides[LEFT]);
    }

    /// Makes a chain that starts this side of its interval.
    #[inline(always)]
    pub(super) fn activate<const SIDE: usize>(&mut self, number: u32) -> ActiveChain {
        let chain = &self.chains[number as usize];
        self.nesting.note(chain, SIDE == LEFT);
        ActiveChain::new(chain, number)
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, before: Option<Handle>, interval: Interval) -> Handle {
        let handle = self.intervals.insert_after(before, interval);
        interval.sides.iter().for_each(|side| self.chains[side.chain as usize].interval = handle);
        handle
    }

    #[inline(always)]
    pub(super) fn set_right(&mut self, handle: Handle, side: ActiveChain, cell: OpenCell) {
        let interval = &mut self.intervals[handle];
        (interval.sides[RIGHT], interval.cell) = (side, cell);
        self.chains[side.chain as usize].interval = handle;
    }

    /// The order from left to right of two chains that start at one place.
    #[inline(always)]
    pub(super) fn compare_at_bottom(&self, a: &Chain, b: &Chain) -> Ordering {
        let second = |chain: &Chain| self.point(chain.bottom.wrapping_add(chain.step()));
        let side = turn(second(a), second(b), self.point(a.bottom));
        (side > 0.0).cmp(&(side < 0.0))
    }

    #[inline(always)]
    pub(super) fn point(&self, node: u32) -> Point {
        self.nodes[node as usize].point
    }
}
