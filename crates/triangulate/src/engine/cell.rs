//! What the sweep hands to a decomposition: the cells of the polygon's trapezoidal map.
//!
//! ```text
//!     \        top      /      A filled interval meets its vertices in sweep order. Between each
//!      \ - - - v - - - /       and the next lies a cell, and every decomposition is a rule for
//!       \             /        what to do with it: keep it as a trapezoid, cut it from bottom
//!     helper - - - - /         to top, or clip the triangles that its top vertex sees.
//! ```

use polysect_dcel::Point;

use super::Contact;
use super::active::Cursor;
use super::chains::{Node, is_before};

pub(crate) const LEFT: usize = 0;
pub(crate) const RIGHT: usize = 1;

/// The cell of an interval that has no top yet.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OpenCell {
    /// The node at its bottom: the last that the interval took in.
    pub(crate) helper: u32,
    /// The last node passed on each side.
    pub(crate) bases: [u32; 2],
}

impl OpenCell {
    /// The first cell of an interval that opens at this node.
    #[inline(always)]
    pub(super) fn at(node: u32) -> Self {
        Self { helper: node, bases: [node; 2] }
    }

    #[inline(always)]
    pub(crate) fn has_helper_on(&self, side: usize) -> bool {
        self.helper == self.bases[side]
    }
}

/// Builds a decomposition from the cells. Cells come in sweep order within an interval, and from
/// left to right where they have the same top.
pub(crate) trait Builder {
    /// Forgets all cells, and makes ready for a boundary of so many nodes.
    fn restart(&mut self, nodes: usize);

    /// Takes a cell, the edges on its two sides, and its `top`, which lies on either side, on both
    /// or on neither. It must fail if the sides have met; [`check_apart`] is one way to know.
    fn add<const ON_LEFT: bool, const ON_RIGHT: bool>(
        &mut self,
        nodes: &mut [Node],
        cell: &OpenCell,
        sides: [Cursor; 2],
        top: u32,
    ) -> Result<(), Contact>;
}

/// Checks that a vertex on one side of a cell lies strictly within the other side. The search for
/// a split vertex has checked that already.
#[inline(always)]
pub(crate) fn check_apart<const ON_LEFT: bool, const ON_RIGHT: bool>(
    nodes: &[Node],
    [left, right]: [Cursor; 2],
    top: u32,
) -> Result<(), Contact> {
    let point = nodes[top as usize].point;
    let is_apart = match (ON_LEFT, ON_RIGHT) {
        (true, false) => right.side(nodes, point) > 0.0,
        (false, true) => left.side(nodes, point) < 0.0,
        _ => true,
    };
    if is_apart { Ok(()) } else { Err(Contact) }
}

/// Takes in the regular vertices of both sides that come before `point`.
#[inline(always)]
pub(super) fn catch_up(
    builder: &mut impl Builder,
    nodes: &mut [Node],
    cell: &mut OpenCell,
    [left, right]: &mut [Cursor; 2],
    point: Point,
) -> Result<(), Contact> {
    let (mut on_left, mut on_right) = (left.upper(nodes), right.upper(nodes));
    loop {
        if is_before(on_left, on_right) {
            if !is_before(on_left, point) {
                return Ok(());
            }
            builder.add::<true, false>(nodes, cell, [*left, *right], left.node)?;
            (cell.helper, cell.bases[LEFT]) = (left.node, left.node);
            left.advance();
            on_left = left.upper(nodes);
        } else {
            if !is_before(on_right, point) {
                return Ok(());
            }
            builder.add::<false, true>(nodes, cell, [*left, *right], right.node)?;
            (cell.helper, cell.bases[RIGHT]) = (right.node, right.node);
            right.advance();
            on_right = right.upper(nodes);
        }
    }
}
