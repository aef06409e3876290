//! Cuts each notch along its bisector, as far as the first edge or earlier cut.
//!
//! The faces stay triangles, which a ray can walk, and each cut becomes two boundary edges. A cut
//! ends at a rounded point, and the rounding goes *into* the face that is being cut. Faces then
//! only shrink and angles only narrow, so what was convex stays exactly convex. The price is that
//! the face on the far side of an earlier cut does not share that point.
//!
//! Each cut is checked exactly before it is made. Where no `f64` point can end one, the notch is
//! left to the diagonals of the triangulation.

use alloc::vec::Vec;

use polysect_dcel::{Flipper, HalfEdgeId};
use polysect_predicates::turn;

use super::flips::{fatten, fatten_all};
use super::ray::Ray;
use crate::faces::Faces;
use crate::seams::Seams;

#[derive(Clone, Debug, Default)]
pub(crate) struct Bisectors {
    /// Boundary edges whose origin may be a notch, each after its key in the order.
    pending: Vec<(u32, HalfEdgeId)>,
    /// The diagonals that the cut in hand crosses, each from its right to its left.
    crossed: Vec<HalfEdgeId>,
    flipper: Flipper<HalfEdgeId>,
}

impl Bisectors {
    /// Cuts a triangulation at each notch, and leaves it triangulated.
    pub(crate) fn cut(&mut self, faces: &mut Faces, seams: &mut Seams) {
        fatten_all(&mut self.flipper, faces);

        // In scattered order the early cuts shorten the later ones, as pivots do in quicksort.
        // Multiples of 2³² over the golden ratio scatter most evenly.
        let keys = (0..).map(|corner: u32| corner.wrapping_mul(0x9E37_79B1));
        let corners = keys.zip(faces.loaded_corners().iter().copied());
        self.pending
            .extend(corners.filter(|&(_, e)| faces.is_wall(e) && !faces.is_plain(faces.origin(e))));
        self.pending.sort_unstable_by_key(|&(key, _)| key);
        while let Some((_, notch)) = self.pending.pop() {
            if faces.is_notch(notch) {
                self.cut_notch(faces, seams, notch);
            }
        }
    }

    fn cut_notch(&mut self, faces: &mut Faces, seams: &mut Seams, notch: HalfEdgeId) {
        let Some(ray) = Ray::bisector(faces, notch) else { return };
        let ends = ray.walk(faces, &mut self.crossed);
        let end = if let Some((hit, point)) = ends.landing {
            let rest = faces.split_boundary(hit, point);
            seams.split(hit, rest);
            rest
        } else if let Some((corner, crossings)) = ends.corner {
            self.crossed.truncate(crossings);
            corner
        } else {
            return;
        };
        let cut = self.draw(faces, ray.spoke, end);
        let twin = faces.cut_open(cut);
        seams.add(cut, twin);
        fatten(&mut self.flipper, faces);
        // A cut that ends at another notch may take over its reflex angle.
        self.pending.push((0, twin));
    }

    /// Draws a diagonal from the origin of `spoke` to that of `end`, through the crossed edges,
    /// and triangulates what it leaves of their triangles.
    fn draw(&mut self, faces: &mut Faces, spoke: HalfEdgeId, end: HalfEdgeId) -> HalfEdgeId {
        if faces.next(spoke) == end {
            return spoke;
        }
        if faces.previous(spoke) == end {
            return end.twin();
        }
        for &edge in &self.crossed {
            faces.remove_diagonal(edge);
        }
        let cut = faces.insert_diagonal(spoke, end);
        for base in [cut, cut.twin()] {
            self.fill(faces, base);
        }
        cut
    }

    /// Triangulates a face whose corners all see `base`. In such a face each convex corner away
    /// from the base is an ear, so one scan like Graham's is enough.
    fn fill(&mut self, faces: &mut Faces, base: HalfEdgeId) {
        let mut corner = faces.next(faces.next(base));
        while corner != base && faces.next(faces.next(base)) != faces.previous(base) {
            let (before, after) = (faces.previous(corner), faces.next(corner));
            if turn(faces.tail(before), faces.tail(corner), faces.tail(after)) > 0.0 {
                let shortcut = faces.insert_diagonal(before, after);
                self.flipper.suspects.extend([before, corner]);
                corner = if faces.previous(shortcut) == base { after } else { shortcut };
            } else {
                corner = after;
            }
        }
        self.flipper.suspects.extend([faces.next(base), faces.previous(base)]);
    }
}
