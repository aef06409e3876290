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

use polysect_predicates::turn;

use super::Contact;
use super::active::Cursor;
use super::cell::{Builder, LEFT, OpenCell, RIGHT};
use super::chains::Node;

/// A node's links lead down its two reflex chains.
impl Builder for Vec<[u32; 3]> {
    #[inline]
    fn restart(&mut self, nodes: usize) {
        self.clear();
        self.reserve(nodes);
    }

    #[inline(always)]
    fn add<const ON_LEFT: bool, const ON_RIGHT: bool>(
        &mut self,
        nodes: &mut [Node],
        cell: &OpenCell,
        _: [Cursor; 2],
        top: u32,
    ) -> Result<(), Contact> {
        let apex = nodes[top as usize];
        if ON_LEFT && clip::<LEFT>(self, nodes, cell, apex) != cell.bases[LEFT]
            || ON_RIGHT && clip::<RIGHT>(self, nodes, cell, apex) != cell.bases[RIGHT]
        {
            return Err(Contact);
        }
        if !ON_LEFT {
            nodes[top as usize].links[LEFT] = clip::<LEFT>(self, nodes, cell, apex);
        }
        if !ON_RIGHT {
            nodes[top as usize].links[RIGHT] = clip::<RIGHT>(self, nodes, cell, apex);
        }
        Ok(())
    }
}

/// Makes triangles from `apex` down a reflex chain while they turn left. Gives where that ended.
#[inline(always)]
fn clip<const SIDE: usize>(
    triangles: &mut Vec<[u32; 3]>,
    nodes: &[Node],
    cell: &OpenCell,
    apex: Node,
) -> u32 {
    let (mut at, base) = (cell.helper, cell.bases[SIDE]);
    if at == base {
        return at;
    }
    let mut upper = nodes[at as usize];
    loop {
        let lower = nodes[upper.links[SIDE] as usize];
        let (first, second) = if SIDE == LEFT { (lower, upper) } else { (upper, lower) };
        if turn(first.point, second.point, apex.point) <= 0.0 {
            return at;
        }
        triangles.push([first.vertex, second.vertex, apex.vertex]);
        (at, upper) = (upper.links[SIDE], lower);
        if at == base {
            return at;
        }
    }
}
