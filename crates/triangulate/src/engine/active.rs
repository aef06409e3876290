//! A chain on the sweep line, and the check of the empty gap between two of them.

use polysect_dcel::Point;
use polysect_predicates::turn;

use super::Contact;
use super::chains::{Chain, Node, XRange, is_before};

/// An edge of a chain, named by its upper node.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cursor {
    pub(super) node: u32,
    step: u32,
}

impl Cursor {
    #[inline(always)]
    pub(super) fn upper(self, nodes: &[Node]) -> Point {
        nodes[self.node as usize].point
    }

    #[inline(always)]
    pub(super) fn advance(&mut self) {
        self.node = self.node.wrapping_add(self.step);
    }

    /// Moves up to the edge that the sweep line meets at `point`. The chain must reach that far.
    #[inline(always)]
    fn seek(&mut self, nodes: &[Node], point: Point) {
        while is_before(self.upper(nodes), point) {
            self.advance();
        }
    }

    /// The lower and the upper node.
    #[inline(always)]
    pub(crate) fn ends(self) -> [u32; 2] {
        [self.node.wrapping_sub(self.step), self.node]
    }

    /// Positive if the point lies left of the edge.
    #[inline(always)]
    pub(super) fn side(self, nodes: &[Node], point: Point) -> f64 {
        turn(nodes[self.ends()[0] as usize].point, self.upper(nodes), point)
    }
}

/// A chain that the sweep line meets. One of its sides is filled and the other empty.
///
/// The gaps on either side, and the search, each follow it at their own pace.
#[derive(Clone, Copy, Debug)]
pub(super) struct ActiveChain {
    x_range: XRange,
    step: u32,
    searched: u32,
    filled_side: u32,
    empty_side: u32,
    pub(super) chain: u32,
}

impl ActiveChain {
    #[inline(always)]
    pub(super) fn new(chain: &Chain, number: u32) -> Self {
        let (x_range, step) = (chain.x_range, chain.step());
        let first = chain.bottom.wrapping_add(step);
        Self {
            x_range,
            step,
            searched: first,
            filled_side: first,
            empty_side: first,
            chain: number,
        }
    }

    /// The first edge that the filled gap has not passed.
    #[inline(always)]
    pub(super) fn filled_side(&self) -> Cursor {
        self.cursor(self.filled_side)
    }

    #[inline(always)]
    pub(super) fn set_filled_side(&mut self, cursor: Cursor) {
        self.filled_side = cursor.node;
    }

    /// Whether it passes left of a point on the sweep line. Sets `touches` if it passes through.
    #[inline(always)]
    pub(super) fn is_left_of(&mut self, nodes: &[Node], point: Point, touches: &mut bool) -> bool {
        let x = point.x as f32;
        // Which side is a coin toss, so it must not be a branch.
        let is_left = self.x_range.max < x;
        if is_left != (x < self.x_range.min) {
            return is_left;
        }
        let mut cursor = self.cursor(self.searched);
        cursor.seek(nodes, point);
        self.searched = cursor.node;
        let side = cursor.side(nodes, point);
        *touches |= side == 0.0;
        side < 0.0
    }

    #[inline(always)]
    fn cursor(&self, node: u32) -> Cursor {
        Cursor { node, step: self.step }
    }
}

/// The chains of an empty gap, which come near enough in x that they must be watched.
#[derive(Clone, Copy, Debug)]
pub(super) struct EmptyGap {
    left: Cursor,
    right: Cursor,
}

impl EmptyGap {
    /// None if the two chains cannot meet anywhere.
    #[inline(always)]
    pub(super) fn between(left: &ActiveChain, right: &ActiveChain) -> Option<Self> {
        (left.x_range.max >= right.x_range.min).then(|| Self {
            left: left.cursor(left.empty_side),
            right: right.cursor(right.empty_side),
        })
    }

    /// Starts to watch from `point` on. What lies below belonged to other gaps.
    #[inline(always)]
    pub(super) fn skip_to(&mut self, nodes: &[Node], point: Point) {
        self.left.seek(nodes, point);
        self.right.seek(nodes, point);
    }

    /// Checks that each vertex before `point` is strictly on its own side of the other chain.
    #[inline(always)]
    pub(super) fn check_to(&mut self, nodes: &[Node], point: Point) -> Result<(), Contact> {
        loop {
            let (left, right) = (self.left.upper(nodes), self.right.upper(nodes));
            if is_before(left, right) {
                if !is_before(left, point) {
                    return Ok(());
                }
                self.check_left(nodes, left)?;
                self.left.advance();
            } else {
                if !is_before(right, point) {
                    return Ok(());
                }
                self.check_right(nodes, right)?;
                self.right.advance();
            }
        }
    }

    /// Checks a point of the left chain against the right chain.
    #[inline(always)]
    pub(super) fn check_left(&self, nodes: &[Node], point: Point) -> Result<(), Contact> {
        if self.right.side(nodes, point) > 0.0 { Ok(()) } else { Err(Contact) }
    }

    /// Checks a point of the right chain against the left chain.
    #[inline(always)]
    pub(super) fn check_right(&self, nodes: &[Node], point: Point) -> Result<(), Contact> {
        if self.left.side(nodes, point) < 0.0 { Ok(()) } else { Err(Contact) }
    }

    #[inline(always)]
    pub(super) fn store_left(&self, side: &mut ActiveChain) {
        side.empty_side = self.left.node;
    }

    #[inline(always)]
    pub(super) fn store_right(&self, side: &mut ActiveChain) {
        side.empty_side = self.right.node;
    }
}
