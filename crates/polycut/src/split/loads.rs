//! Islands as point weights on the boundary of the part that is cut.
//!
//! An island goes to the side that its anchor is on. The search for a cut counts its area there, so
//! one cut both balances the sides and leaves each island with the coast that it is nearest to.

use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::{Point, SideId};

use super::part_mesh::PartMesh;
use super::rings::Edge;

/// A cut that leaves less than this fraction of a share on one side makes a scrap: a district's
/// foothold on another's coast, or a small island in two.
const SCRAP: f64 = 0.25;

/// The point of a part's boundary with which another part goes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Anchor {
    /// The other part.
    pub(super) part: usize,
    pub(super) edge: Edge,
    pub(super) point: Point,
}

/// For each anchor, the side of the mesh on its edge that starts nearest to it.
pub(super) fn sides_of(part: &PartMesh, anchors: &[Anchor]) -> Vec<SideId> {
    if anchors.is_empty() {
        return Vec::new();
    }
    let mesh = &part.mesh;
    let mut sides: Vec<_> =
        mesh.boundary().map(|side| (part.host(mesh.ends(side)), side)).collect();
    sides.sort_unstable();
    let nearest = |anchor: &Anchor| {
        let first = sides.partition_point(|&(edge, _)| edge < anchor.edge);
        let on_edge = sides[first..].iter().take_while(|(edge, _)| *edge == anchor.edge);
        let gap = |&side: &SideId| mesh.segment(side)[0].distance(anchor.point).to_bits();
        // Where rings touch, the mesh may know the edge by another vertex at the same point.
        let side = on_edge.map(|&(_, side)| side).min_by_key(gap);
        side.or_else(|| mesh.boundary().min_by_key(gap)).unwrap_or(SideId(0))
    };
    anchors.iter().map(nearest).collect()
}

/// The surcharge for a cut whose smaller side has this area. At most it is the side of a square
/// share, so a scrap is cut only where the other cuts are longer by about that much.
pub(super) fn scrap_surcharge(area: f64, share_area: f64) -> f64 {
    libm::sqrt(share_area) * (1.0 - area / (SCRAP * share_area)).max(0.0)
}

/// The doubled areas of the islands at the corners of a ring.
#[derive(Debug, Default)]
pub(super) struct Loads {
    /// The total up to and including each corner. Empty if there are no islands.
    sums: Vec<f64>,
    share_area: Option<f64>,
}

impl Loads {
    /// Each island is given by its corner and its area.
    pub(super) fn new(
        corners: usize,
        islands: impl ExactSizeIterator<Item = (usize, f64)>,
        share_area: Option<f64>,
    ) -> Self {
        let mut sums = vec![0.0; if islands.len() == 0 { 0 } else { corners }];
        islands.for_each(|(corner, area)| sums[corner] += 2.0 * area);
        (1..sums.len()).for_each(|corner| sums[corner] += sums[corner - 1]);
        Self { sums, share_area }
    }

    #[inline]
    pub(super) fn total(&self) -> f64 {
        self.sums.last().copied().unwrap_or(0.0)
    }

    /// The load after the corner `from`, up to and including `to`.
    #[inline]
    pub(super) fn between(&self, from: usize, to: usize) -> f64 {
        if self.sums.is_empty() {
            return 0.0;
        }
        self.sums[to] - self.sums[from] + if to < from { self.total() } else { 0.0 }
    }

    /// What a cut pays for having only this area of the part itself on one side.
    #[inline]
    pub(super) fn surcharge(&self, area: f64) -> f64 {
        self.share_area.map_or(0.0, |share_area| scrap_surcharge(area, share_area))
    }
}
