//! Triangulates a filled gap as the sweep passes.
//!
//! This is the stack algorithm for monotone polygons, with two stacks. Above the triangles made so
//! far, the highest vertex is the helper, and from it a reflex chain falls to a base on each side
//! of the interval. Mostly the helper is on a side, so that one reflex chain is empty; after a
//! merge vertex neither is.
//!
//! ```text
//!    |        v        |     A new vertex v sees the helper h, and clips from each reflex
//!    |     _h_         |     chain the triangles that turn left. If v is on a side, the whole
//!    |   a/   \b       |     reflex chain to that side must go.
//!    |  /      \__     |
//!   base          `--base
//! ```
//!
//! That "must" is the check for contacts. The helpers cut the gap into monotone pieces. If a piece
//! is a sum of strictly counter-clockwise triangles, its boundary winds about no point clockwise
//! and has a neighbourhood of triangles on the inside at every point, so its two sides neither
//! cross nor touch. A filled gap thus needs no other test.

use alloc::vec::Vec;

use polysect_dcel::Point;
use polysect_predicates::turn;

use super::Contact;
use super::active::Cursor;
use super::chains::{Node, is_before};

pub(super) const LEFT: usize = 0;
pub(super) const RIGHT: usize = 1;

#[derive(Clone, Copy, Debug)]
pub(super) struct ReflexChains {
    pub(super) helper: u32,
    /// The last node passed on each side, where the reflex chains end.
    pub(super) bases: [u32; 2],
}

impl ReflexChains {
    /// The state of a gap that opens at this node.
    #[inline(always)]
    pub(super) fn at(node: u32) -> Self {
        Self { helper: node, bases: [node; 2] }
    }
}

/// The nodes, and the triangles made of them.
#[derive(Debug)]
pub(super) struct Clipper<'a> {
    pub(super) nodes: &'a mut [Node],
    pub(super) triangles: &'a mut Vec<[u32; 3]>,
}

impl Clipper<'_> {
    /// Takes in the vertices of both sides that come before `point`.
    #[inline(always)]
    pub(super) fn fill_to(
        &mut self,
        reflex: &mut ReflexChains,
        [left, right]: &mut [Cursor; 2],
        point: Point,
    ) -> Result<(), Contact> {
        loop {
            let (on_left, on_right) = (left.upper(self.nodes), right.upper(self.nodes));
            if is_before(on_left, on_right) {
                if !is_before(on_left, point) {
                    return Ok(());
                }
                self.add_on_side::<LEFT>(reflex, left.node)?;
                (reflex.helper, reflex.bases[LEFT]) = (left.node, left.node);
                left.advance();
            } else {
                if !is_before(on_right, point) {
                    return Ok(());
                }
                self.add_on_side::<RIGHT>(reflex, right.node)?;
                (reflex.helper, reflex.bases[RIGHT]) = (right.node, right.node);
                right.advance();
            }
        }
    }

    /// Clips both reflex chains from a node on one of the sides.
    #[inline(always)]
    pub(super) fn add_on_side<const SIDE: usize>(
        &mut self,
        reflex: &ReflexChains,
        node: u32,
    ) -> Result<(), Contact> {
        self.clip_all::<SIDE>(reflex, node)?;
        if SIDE == LEFT {
            self.clip::<RIGHT>(reflex, node)
        } else {
            self.clip::<LEFT>(reflex, node)
        }
        Ok(())
    }

    /// Clips what `node` sees of one reflex chain, and puts it on top of the rest.
    #[inline(always)]
    pub(super) fn clip<const SIDE: usize>(&mut self, reflex: &ReflexChains, node: u32) {
        self.nodes[node as usize].below[SIDE] = self.descend::<SIDE>(reflex, node);
    }

    /// Clips the whole reflex chain towards the side that `node` is on.
    #[inline(always)]
    pub(super) fn clip_all<const SIDE: usize>(
        &mut self,
        reflex: &ReflexChains,
        node: u32,
    ) -> Result<(), Contact> {
        if self.descend::<SIDE>(reflex, node) == reflex.bases[SIDE] {
            Ok(())
        } else {
            Err(Contact(self.nodes[node as usize].point))
        }
    }

    /// Emits triangles from `node` down a reflex chain while they turn left. Gives where that ended.
    #[inline(always)]
    fn descend<const SIDE: usize>(&mut self, reflex: &ReflexChains, node: u32) -> u32 {
        let apex = self.nodes[node as usize];
        let mut at = reflex.helper;
        while at != reflex.bases[SIDE] {
            let upper = &self.nodes[at as usize];
            let lower = &self.nodes[upper.below[SIDE] as usize];
            let (first, second) = if SIDE == LEFT { (lower, upper) } else { (upper, lower) };
            if turn(first.point, second.point, apex.point) <= 0.0 {
                break;
            }
            self.triangles.push([first.vertex, second.vertex, apex.vertex]);
            at = upper.below[SIDE];
        }
        at
    }
}
