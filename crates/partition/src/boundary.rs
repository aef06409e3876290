//! One closed chain of boundary edges, with its corners numbered in order.

use alloc::vec::Vec;

use polysect_dcel::{HalfEdgeId, Point};

use crate::Error;
use crate::faces::{Faces, NONE};

/// The outlines of a polygon without holes. A point where rings touch is a corner more than once.
#[derive(Clone, Debug, Default)]
pub(crate) struct Boundaries {
    /// The edges in order, chain after chain. A chain that has a notch starts at one.
    edges: Vec<HalfEdgeId>,
    ends: Vec<usize>,
    /// For each half-edge of the triangulation, the number of its origin within its chain.
    corners: Vec<u32>,
}

impl Boundaries {
    /// Traces the outlines of a triangulation.
    pub(crate) fn trace(&mut self, faces: &Faces) -> Result<(), Error> {
        self.edges.clear();
        self.ends.clear();
        self.corners.clear();
        self.corners.resize(faces.half_edges().len(), NONE);
        for &first in faces.loaded_boundary() {
            if self.corners[first.index()] == NONE {
                self.trace_chain(faces, first);
            }
        }
        let hole = self.iter().find_map(|boundary| boundary.foot_of_hole(faces));
        hole.or_else(|| faces.steiner_point())
            .map_or(Ok(()), |position| Err(Error::Holes { position }))
    }

    fn trace_chain(&mut self, faces: &Faces, first: HalfEdgeId) {
        let start = self.edges.len();
        self.edges.extend(core::iter::successors(Some(first), |&edge| {
            Some(faces.boundary_before(edge)).filter(|&before| before != first)
        }));
        self.ends.push(self.edges.len());
        let chain = &mut self.edges[start..];
        chain.reverse();
        let notch = chain.iter().position(|&edge| faces.is_notch(edge));
        chain.rotate_left(notch.unwrap_or(0));
        for (&edge, corner) in chain.iter().zip(0..) {
            faces.fan(edge).for_each(|spoke| self.corners[spoke.index()] = corner);
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Boundary<'_>> {
        let starts = core::iter::once(&0).chain(&self.ends);
        starts.zip(&self.ends).map(|(&start, &end)| Boundary {
            edges: &self.edges[start..end],
            corners: &self.corners,
        })
    }
}

/// One outline, counter-clockwise.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Boundary<'a> {
    /// The edge that leaves each corner.
    pub(crate) edges: &'a [HalfEdgeId],
    corners: &'a [u32],
}

impl Boundary<'_> {
    /// The number of the corner that a half-edge of the triangulation leaves.
    #[inline]
    pub(crate) fn corner(&self, edge: HalfEdgeId) -> u32 {
        self.corners[edge.index()]
    }

    /// The lowest vertex, if this outline is a hole's: only a hole has a notch there.
    fn foot_of_hole(&self, faces: &Faces) -> Option<Point> {
        let points = self.edges.iter().map(|&edge| faces.tail(edge));
        let foot = points.min_by_key(|point| point.sweep_key())?;
        self.edges
            .iter()
            .any(|&edge| faces.tail(edge) == foot && faces.is_notch(edge))
            .then_some(foot)
    }

    /// Replaces the diagonals inside this outline with others, each a pair of corner numbers,
    /// the lesser first.
    pub(crate) fn redraw(&self, faces: &mut Faces, diagonals: &mut [[u32; 2]]) {
        for &edge in self.edges {
            while let before = faces.previous(edge)
                && faces.is_diagonal(before)
            {
                faces.remove_diagonal(before);
            }
        }
        // Outermost first, so that each one is drawn in the face that has its end edges.
        diagonals.sort_unstable_by_key(|&[from, to]| (from, core::cmp::Reverse(to)));
        for &[from, to] in &*diagonals {
            let end = faces.next(self.edges[to as usize - 1]);
            faces.insert_diagonal(self.edges[from as usize], end);
        }
    }
}
