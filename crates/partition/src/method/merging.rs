//! The two methods that only remove and move diagonals, on faces of either size.

use polysect_dcel::{Flipper, HalfEdgeId, Polygon, Triangles};

use super::flips::fatten_all;
use super::hertel_mehlhorn::Merger;
use super::slides::Slides;
use crate::corners::Corners;
use crate::small::{Set, SmallFaces};
use crate::{Partition, PartitionMethod};

#[derive(Clone, Debug, Default)]
pub(crate) struct Merging {
    flipper: Flipper<HalfEdgeId>,
    merger: Merger,
    slides: Slides,
}

impl Merging {
    pub(crate) fn remove_inessential(&mut self, faces: &mut impl Corners) {
        self.merger.remove_inessential(faces);
    }

    pub(crate) fn auto(&mut self, faces: &mut impl Corners) {
        fatten_all(&mut self.flipper, faces);
        let can_swing = self.merger.remove_inessential(faces);
        self.slides.improve(faces, can_swing);
    }

    /// Fills `out` and returns true, if the polygon is a ring that fits and the method only merges.
    pub(crate) fn divide_small<S: Set, const N: usize>(
        &mut self,
        faces: &mut SmallFaces<S, N>,
        polygon: &Polygon,
        triangles: &Triangles,
        method: PartitionMethod,
        out: &mut Partition,
    ) -> bool {
        match method {
            PartitionMethod::Auto if faces.load(polygon, triangles) => self.auto(faces),
            PartitionMethod::HertelMehlhorn if faces.load(polygon, triangles) => {
                faces.merge(triangles)
            }
            _ => return false,
        }
        faces.collect(out);
        true
    }
}
