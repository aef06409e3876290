//! Reads the faces into a [`Partition`].

use alloc::vec::Vec;

use polysect_dcel::HalfEdgeId;

use crate::faces::{Faces, NONE};
use crate::limit::Limit;
use crate::seams::Seams;
use crate::{Partition, Portal};

#[derive(Clone, Debug, Default)]
pub(crate) struct Collector {
    edges: Vec<HalfEdgeId>,
    /// The piece of each half-edge.
    owners: Vec<u32>,
    /// The vertices of the piece in hand.
    ring: Vec<u32>,
    /// With the half-edge across each for a neighbour, until all pieces have numbers.
    portals: Vec<Portal>,
}

impl Collector {
    /// Adds each face, and its portals, to a partition that has none.
    pub(crate) fn collect(
        &mut self,
        faces: &Faces,
        seams: &Seams,
        limit: Limit,
        out: &mut Partition,
    ) {
        self.list_edges(faces);
        self.owners.clear();
        self.owners.resize(faces.half_edges().len(), NONE);
        // Each entry is written, and then kept or not by the count, which spares a branch.
        let blank = Portal { neighbour: NONE, ends: [NONE; 2] };
        let room = self.portals.len().max(self.edges.len() + seams.stretch_count());
        self.portals.resize(room, blank);
        self.ring.resize(room, NONE);
        let (owners, ring, portals) =
            (&mut self.owners[..], &mut self.ring[..], &mut self.portals[..]);

        let mut portal_count = 0;
        for &start in &self.edges {
            if owners[start.index()] != NONE {
                continue;
            }
            let (piece, mut vertex_count) = (out.pieces.len() as u32, 0);
            for edge in faces.cycle(start) {
                owners[edge.index()] = piece;
                let ends = [faces.origin(edge).0, faces.target(edge).0];
                ring[vertex_count] = ends[0];
                vertex_count += usize::from(limit.counts(faces, edge));
                portals[portal_count] = Portal { neighbour: edge.twin().0, ends };
                portal_count += usize::from(faces.is_inside(edge.twin()));
                if seams.stretch_count() > 0 {
                    for stretch in seams.stretches(edge) {
                        portals[portal_count] =
                            Portal { neighbour: stretch.other.0, ends: stretch.ends };
                        portal_count += 1;
                    }
                }
            }
            out.pieces.push(ring[..vertex_count].iter().copied());
            out.portal_ends.push(portal_count as u32);
        }
        let numbered =
            |portal: &Portal| Portal { neighbour: owners[portal.neighbour as usize], ..*portal };
        out.portals.extend(portals[..portal_count].iter().map(numbered));
    }

    /// Lists the inner half-edges, with no branch, as it would be a coin toss.
    fn list_edges(&mut self, faces: &Faces) {
        self.edges.clear();
        self.edges.extend_from_slice(faces.loaded_corners());
        self.edges.extend(faces.added_edges());
        let (edges, mut count) = (&mut self.edges[..], 0);
        for at in 0..edges.len() {
            edges[count] = edges[at];
            count += usize::from(faces.is_inside(edges[at]));
        }
        self.edges.truncate(count);
    }
}
