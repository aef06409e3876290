//! The diagonals that the search for a minimum has to consider.
//!
//! A minimum partition needs only diagonals with a notch at one end. To build its pieces from
//! triangles that are not flat, diagonals from straight corners are needed as well. Both kinds of
//! corner are *sources* of a triangular expansion.

use alloc::vec::Vec;

use polysect_dcel::{HalfEdgeId, Point};
use polysect_predicates::turn;
use polysect_triangulate::expansion::{Expansion, Guide, Sighting, Wedge};

use crate::boundary::Boundary;
use crate::faces::Faces;

#[derive(Clone, Debug, Default)]
pub(crate) struct Candidates {
    is_source: Vec<bool>,
    expansion: Expansion,
}

impl Candidates {
    /// Reports once, the lesser first, each pair of corners that is an edge, or a diagonal with a
    /// source at one end. A diagonal touches the boundary at its ends only.
    pub(crate) fn for_each_pair(
        &mut self,
        faces: &Faces,
        boundary: Boundary,
        corners: &[Point],
        mut report: impl FnMut(u32, u32),
    ) {
        let Self { is_source, expansion } = self;
        let count = corners.len();
        let after = |corner: usize| if corner + 1 == count { 0 } else { corner + 1 };
        is_source.clear();
        is_source.resize(count, false);
        for corner in 0..count {
            let (next, beyond) = (after(corner), after(after(corner)));
            is_source[next] = turn(corners[corner], corners[next], corners[beyond]) <= 0.0;
            report(corner.min(next) as u32, corner.max(next) as u32);
        }
        for (&first, source) in boundary.edges.iter().zip(0..).filter(|x| is_source[x.1 as usize]) {
            let see = |edge| {
                let seen = boundary.corner(edge);
                if source < seen || !is_source[seen as usize] {
                    report(source.min(seen), source.max(seen));
                }
            };
            let mut guide = Triangulation { faces, see };
            for spoke in faces.fan(first) {
                let exit = faces.next(spoke);
                if spoke != first {
                    (guide.see)(exit);
                }
                let [right, left] = [exit, exit.twin()].map(|edge| guide.sighting(edge));
                expansion.spread(
                    faces.tail(first),
                    Wedge { right, left, exit: exit.0 },
                    &mut guide,
                );
            }
        }
    }
}

/// Calls `see` with a half-edge from each corner in sight.
struct Triangulation<'a, See> {
    faces: &'a Faces,
    see: See,
}

impl<See> Triangulation<'_, See> {
    #[inline]
    fn sighting(&self, edge: HalfEdgeId) -> Sighting {
        Sighting { point: self.faces.tail(edge), id: edge.0 }
    }
}

impl<See: FnMut(HalfEdgeId)> Guide for Triangulation<'_, See> {
    #[inline]
    fn beyond(&mut self, wedge: &Wedge) -> Option<(Sighting, [u32; 2])> {
        let entry = self.faces.across(HalfEdgeId(wedge.exit))?;
        let (right, left) = (self.faces.next(entry), self.faces.previous(entry));
        Some((self.sighting(left), [right.0, left.0]))
    }

    #[inline]
    fn see(&mut self, corner: Sighting, on_ray: bool) {
        if !on_ray {
            (self.see)(HalfEdgeId(corner.id));
        }
    }
}
