//! Monotone pieces and mountains from the cells of the engine's sweep.
//!
//! An interval has one unfinished piece, or two after a merge vertex: one on each side of its
//! helper. A cell that is cut from its bottom to its top has a piece on each side of the cut, and
//! a piece is finished when the top lies on its side of the interval.
//!
//! ```text
//!     top        |        Here the cut joins a merge vertex to a vertex on the left side.
//!      | `.      |        That finishes the left piece, and the right one goes on.
//!      |  helper |
//!      |   / \   |
//! ```

use alloc::vec::Vec;

use crate::Pieces;
use crate::engine::cell::{Builder, LEFT, OpenCell, RIGHT, check_apart};
use crate::engine::{Contact, Cursor, Node};

/// The latest corner of an unfinished piece, which stands for all of it.
#[derive(Clone, Copy, Debug)]
struct Corner {
    vertex: u32,
    /// The corner before it in sweep order. The lowest names itself.
    below: u32,
    /// How many corners the left chain and the right have so far, the lowest aside.
    counts: [u32; 2],
}

#[derive(Clone, Debug, Default)]
pub(crate) struct PieceBuffers {
    corners: Vec<Corner>,
    ring: Vec<u32>,
}

/// A node's links name its corners in the pieces on its left and on its right.
pub(crate) struct PieceBuilder<'a> {
    pub(crate) mountains: bool,
    pub(crate) buffers: &'a mut PieceBuffers,
    pub(crate) pieces: &'a mut Pieces,
}

impl Builder for PieceBuilder<'_> {
    fn restart(&mut self, nodes: usize) {
        self.pieces.clear();
        self.buffers.corners.clear();
        self.buffers.corners.reserve(nodes);
    }

    #[inline(always)]
    fn add<const ON_LEFT: bool, const ON_RIGHT: bool>(
        &mut self,
        nodes: &mut [Node],
        cell: &OpenCell,
        sides: [Cursor; 2],
        top: u32,
    ) -> Result<(), Contact> {
        check_apart::<ON_LEFT, ON_RIGHT>(nodes, sides, top)?;
        let (helper, top) = (nodes[cell.helper as usize], &mut nodes[top as usize]);
        let (was_left, was_right) = (cell.has_helper_on(LEFT), cell.has_helper_on(RIGHT));
        // The same rules as in `cuts`.
        let is_cut = if self.mountains {
            !(ON_LEFT & was_left | ON_RIGHT & was_right)
        } else {
            !(was_left | was_right) | !(ON_LEFT | ON_RIGHT)
        };
        if is_cut {
            for (side, is_new, is_finished) in
                [(LEFT, was_left, ON_LEFT), (RIGHT, was_right, ON_RIGHT)]
            {
                let piece = if is_new { self.start(helper.vertex) } else { helper.links[side] };
                self.extend(piece, top, (!is_finished).then_some(side));
            }
        } else {
            let is_new = was_left & was_right;
            let piece = if is_new {
                self.start(helper.vertex)
            } else {
                helper.links[usize::from(was_left)]
            };
            self.extend(piece, top, (!(ON_LEFT & ON_RIGHT)).then_some(usize::from(ON_LEFT)));
        }
        Ok(())
    }
}

impl PieceBuilder<'_> {
    #[inline(always)]
    fn start(&mut self, vertex: u32) -> u32 {
        let piece = self.buffers.corners.len() as u32;
        self.buffers.corners.push(Corner { vertex, below: piece, counts: [0; 2] });
        piece
    }

    /// Adds a node to a piece that goes on at this side of it, or else ends there.
    #[inline(always)]
    fn extend(&mut self, piece: u32, node: &mut Node, side: Option<usize>) {
        let Some(side) = side else { return self.finish(piece, node.vertex) };
        let corners = &mut self.buffers.corners;
        let mut counts = corners[piece as usize].counts;
        counts[1 - side] += 1;
        node.links[side] = corners.len() as u32;
        corners.push(Corner { vertex: node.vertex, below: piece, counts });
    }

    /// Writes a piece counter-clockwise from its lowest corner: up the right chain, down the left.
    fn finish(&mut self, piece: u32, top: u32) {
        let PieceBuffers { corners, ring } = self.buffers;
        let mut corner = corners[piece as usize];
        let [lefts, rights] = corner.counts.map(|count| count as usize);
        let len = lefts + rights + 2;
        if ring.len() < len {
            ring.resize(len.max(super::USUAL_STACK), 0);
        }
        ring[rights + 1] = top;
        for _ in 0..lefts + rights {
            let ([left, right], below) = (corner.counts, corners[corner.below as usize]);
            let is_left = left > below.counts[LEFT];
            let place =
                core::hint::select_unpredictable(is_left, len - left as usize, right as usize);
            (ring[place], corner) = (corner.vertex, below);
        }
        ring[0] = corner.vertex;
        self.pieces.push(ring[..len].iter().copied());
    }
}
