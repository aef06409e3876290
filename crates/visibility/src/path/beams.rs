//! For each triangle, the beams that reach it from reflex sectors along their tangents.
//!
//! A point of the triangle can bend round just those sectors whose beams hold it. Testing a list
//! is several times quicker than an expansion, which must also visit every notch in sight.

use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::{FaceId, SideId};
use polysect_predicates::turn;

use super::tangents::{Ends, Leg, TangentFinder};
use crate::Point;
use crate::expansion::Wedge;
use crate::scene::SectorMesh;

/// The sector that a beam starts from, and those that its right and its left ray run through.
type Beam = [u32; 3];

#[derive(Clone, Debug, Default)]
pub(super) struct BeamLists {
    /// Where each triangle's list starts. One that did not fit the budget is empty.
    starts: Vec<u32>,
    beams: Vec<Beam>,
}

impl BeamLists {
    /// Lists the beams of as many triangles as fit in `bytes`, given how many each has.
    ///
    /// Queries are taken to be spread by area, so the triangles with the most area for each beam
    /// come first. Small triangles along ragged walls hold most of the beams.
    pub(super) fn new(mesh: &SectorMesh, counts: &[u32], bytes: usize) -> Self {
        let Some(bytes) = bytes.checked_sub((counts.len() + 1) * size_of::<u32>()) else {
            return Self::default();
        };
        let worth = |(corners, &count): ([u32; 3], &u32)| {
            let [a, b, c] = corners.map(|vertex| mesh.vertices[vertex as usize]);
            turn(a, b, c) / f64::from(count.max(1))
        };
        let mut order: Vec<(f64, usize)> =
            mesh.triangles().iter().zip(counts).map(worth).zip(0..).collect();
        order.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut room = u32::try_from(bytes / size_of::<Beam>()).unwrap_or(u32::MAX);
        let mut starts = vec![0; counts.len() + 1];
        for (_, triangle) in order {
            if let Some(left) = room.checked_sub(counts[triangle]) {
                (room, starts[triangle + 1]) = (left, counts[triangle]);
            }
        }
        (0..counts.len()).for_each(|triangle| starts[triangle + 1] += starts[triangle]);

        let mut beams = vec![[0; 3]; starts[counts.len()] as usize];
        let (mut finder, mut ends) = (TangentFinder::default(), starts.clone());
        for sector in 0..mesh.sectors.len() as u32 {
            finder.leaving(mesh, sector, Ends::None, |side: SideId, wedge: &Wedge| {
                let (triangle, end) = (side.face().index(), &mut ends[side.face().index()]);
                if *end < starts[triangle + 1] {
                    beams[*end as usize] = [sector, wedge.right.id, wedge.left.id];
                    *end += 1;
                }
            });
        }
        Self { starts, beams }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.starts[..]) + size_of_val(&self.beams[..])
    }

    /// Finds the tangent legs, and a few others, of a point of this triangle that is none of its
    /// corners. False if the triangle has no list.
    #[inline]
    pub(super) fn find_legs(
        &self,
        mesh: &SectorMesh,
        triangle: FaceId,
        point: Point,
        legs: &mut Vec<Leg>,
    ) -> bool {
        let Some(&[start, end]) = self.starts.get(triangle.index()..triangle.index() + 2) else {
            return false;
        };
        let (beams, points) = (&self.beams[start as usize..end as usize], &mesh.points[..]);
        legs.clear();
        legs.resize(beams.len(), Leg { to: 0, length: 0.0 });
        // Whether a beam holds the point is a coin toss, so no branch depends on it.
        let mut count = 0;
        for beam in beams {
            let [bend, right, left] = beam.map(|sector| points[sector as usize]);
            legs[count].to = beam[0];
            count +=
                usize::from((turn(right, point, bend) >= 0.0) & (turn(left, point, bend) <= 0.0));
        }
        legs.truncate(count);
        legs.iter_mut().for_each(|leg| leg.length = point.distance(points[leg.to as usize]));
        start < end
    }
}
