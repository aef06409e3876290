//! The input as simple rings, which is what the cutting theorem speaks of.

use alloc::vec::Vec;
use core::ops::Range;

use polysect_dcel::{FillRule, Pieces, Point, Polygon, PolygonError};
use polysect_repair::outline;

use crate::Error;

/// The counter-clockwise ring of each component, one after another. A *position* counts through
/// all of them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Boundary {
    /// The point at each position.
    pub(crate) points: Vec<Point>,
    /// The caller's index for each position.
    pub(crate) indices: Vec<u32>,
    pub(crate) repaired: Option<PolygonError>,
    rings: Vec<Range<u32>>,
    new_vertices: Vec<Point>,
}

impl Boundary {
    /// Validates or repairs a polygon, and refuses holes.
    pub(crate) fn new(polygon: &Polygon, repair: Option<FillRule>) -> Result<Self, Error> {
        let outline = outline(polygon, repair)?;
        let vertices = outline.vertices();
        let mut boundary = Self {
            repaired: outline.repaired().copied(),
            new_vertices: vertices[polygon.points().len()..].to_vec(),
            ..Self::default()
        };
        let holes = outline.parts().iter().flat_map(|rings| rings[1..].iter().flatten());
        if let Some(&vertex) = holes.chain(outline.steiner_points()).next() {
            return Err(Error::Holes { position: vertices[vertex as usize] });
        }
        outline.parts().iter().for_each(|rings| boundary.push_ring(vertices, &rings[0]));
        Ok(boundary)
    }

    pub(crate) fn push_ring(&mut self, vertices: &[Point], ring: &[u32]) {
        let start = self.indices.len() as u32;
        self.indices.extend(ring);
        self.points.extend(ring.iter().map(|&index| vertices[index as usize]));
        self.rings.push(start..self.indices.len() as u32);
    }

    pub(crate) fn ring_count(&self) -> usize {
        self.rings.len()
    }

    /// The positions of each ring.
    pub(crate) fn rings(&self) -> impl Iterator<Item = Range<u32>> {
        self.rings.iter().cloned()
    }

    /// The positions of the one ring.
    pub(crate) fn only_ring(&self) -> Result<Range<u32>, Error> {
        match &self.rings[..] {
            [] => Err(Error::Empty),
            [ring] => Ok(ring.clone()),
            [_, second, ..] => Err(Error::Disconnected {
                components: self.rings.len(),
                position: self.points[second.start as usize],
            }),
        }
    }

    /// The caller's indices for some positions.
    pub(crate) fn indices_at(&self, positions: &[u32]) -> impl Iterator<Item = u32> {
        positions.iter().map(|&position| self.indices[position as usize])
    }

    /// An empty list of pieces that knows of the repair.
    pub(crate) fn no_pieces(&self) -> Pieces {
        let mut pieces = Pieces::new();
        pieces.raw_new_vertices().clone_from(&self.new_vertices);
        pieces.record_repair(self.repaired);
        pieces
    }
}
