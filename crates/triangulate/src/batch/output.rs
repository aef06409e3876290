//! The triangles of many polygons in one index buffer.

use alloc::vec::Vec;

use crate::{Point, PolygonError};

/// What became of one polygon of a batch. A fault counts rings and edges within that polygon.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum Status {
    /// It is valid. It may still have no area, and then has no triangles.
    Valid,
    /// It has this fault, and its triangles are those of the repair.
    Repaired(PolygonError),
    /// It has this fault, and no triangles.
    Refused(PolygonError),
}

/// Counter-clockwise triangles of one polygon after another, and each polygon's [`Status`].
///
/// An index counts through all the vertices of the [`PolygonArray`](crate::PolygonArray), and then
/// through [`Self::new_vertices`]. So the caller's coordinates serve as the vertex buffer.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct TriangleBatch {
    pub(super) triangles: Vec<[u32; 3]>,
    pub(super) offsets: Vec<usize>,
    pub(super) new_vertices: Vec<Point>,
    pub(super) faults: Vec<(usize, Status)>,
}

impl Default for TriangleBatch {
    fn default() -> Self {
        let offsets = Vec::from([0]);
        Self { triangles: Vec::new(), offsets, new_vertices: Vec::new(), faults: Vec::new() }
    }
}

impl TriangleBatch {
    /// No polygons.
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of polygons.
    pub fn len(&self) -> usize {
        self.offsets.len().saturating_sub(1)
    }

    /// Whether there are no polygons.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The triangles and the status of one polygon. O(log f) for f faults.
    pub fn get(&self, polygon: usize) -> Option<(&[[u32; 3]], Status)> {
        let (start, end) = (*self.offsets.get(polygon)?, *self.offsets.get(polygon + 1)?);
        let fault = self.faults.binary_search_by_key(&polygon, |fault| fault.0);
        Some((self.triangles.get(start..end)?, fault.map_or(Status::Valid, |at| self.faults[at].1)))
    }

    /// The triangles and the status of each polygon in turn.
    pub fn iter(&self) -> impl Iterator<Item = (&[[u32; 3]], Status)> + Clone {
        (0..).map_while(|polygon| self.get(polygon))
    }

    /// The corners of all triangles.
    pub fn triangles(&self) -> &[[u32; 3]] {
        &self.triangles
    }

    /// The same, three by three, as a GPU takes them.
    pub fn indices(&self) -> &[u32] {
        self.triangles.as_flattened()
    }

    /// Where each polygon starts in [`Self::triangles`], and where the last ends.
    pub fn offsets(&self) -> &[usize] {
        &self.offsets
    }

    /// The crossing points that repair added. If there are none, every index names a vertex of the
    /// caller's.
    pub fn new_vertices(&self) -> &[Point] {
        &self.new_vertices
    }

    /// The number and the status of each polygon that is not valid, in order.
    pub fn faults(&self) -> &[(usize, Status)] {
        &self.faults
    }

    /// The owned [`Self::triangles`], [`Self::offsets`] and [`Self::new_vertices`].
    pub fn into_buffers(self) -> (Vec<[u32; 3]>, Vec<usize>, Vec<Point>) {
        (self.triangles, self.offsets, self.new_vertices)
    }

    /// Removes everything and keeps the memory.
    pub fn clear(&mut self) {
        self.triangles.clear();
        self.offsets.clear();
        self.offsets.push(0);
        self.new_vertices.clear();
        self.faults.clear();
    }
}
