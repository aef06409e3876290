//! Three-colouring a triangulation, and Fisk's guards.

use alloc::{vec, vec::Vec};

use polysect_dcel::{NO_TWIN, Triangles};

const BLANK: [u8; 3] = [3; 3];

/// The colours 0, 1 and 2 on the corners of a triangulation, all three on every triangle.
///
/// The colours spread from triangle to triangle along a spanning tree of the dual graph. Without
/// holes or touching rings that tree is the whole dual, so each vertex gets one colour and the
/// ends of every edge differ. With them there may be no such colouring, and a vertex where two
/// branches meet can get several colours. Takes O(n) time. From Fisk's proof of the art gallery
/// theorem.
///
/// ```
/// use polysect_artgallery::{Colouring, Triangles};
///
/// let square = Triangles::from_iter([[0, 1, 2], [0, 2, 3]]);
/// let colouring = Colouring::new(&square);
/// assert!(colouring.is_proper());
/// assert_eq!(colouring.vertex(1), colouring.vertex(3));
/// assert_ne!(colouring.vertex(0), colouring.vertex(2));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Colouring {
    corners: Vec<[u8; 3]>,
    /// For each vertex, one bit for each of its colours.
    palettes: Vec<u8>,
}

impl Colouring {
    /// Colours a triangulation.
    pub fn new(triangles: &Triangles) -> Self {
        Self::along(triangles, &triangles.adjacency())
    }

    pub(crate) fn along(triangles: &Triangles, twins: &[u32]) -> Self {
        let mut corners = vec![BLANK; triangles.len()];
        let mut stack = Vec::new();
        for root in 0..corners.len() {
            if corners[root] == BLANK {
                corners[root] = [0, 1, 2];
                stack.push(root);
            }
            while let Some(triangle) = stack.pop() {
                for (k, &twin) in twins[3 * triangle..][..3].iter().enumerate() {
                    let (next, j) = (twin as usize / 3, twin as usize % 3);
                    if twin != NO_TWIN && corners[next] == BLANK {
                        // The shared edge runs the other way, and the far corners match.
                        for (there, here) in [(0, 1), (1, 0), (2, 2)] {
                            corners[next][(j + there) % 3] = corners[triangle][(k + here) % 3];
                        }
                        stack.push(next);
                    }
                }
            }
        }
        let vertex_count = triangles.indices().iter().max().map_or(0, |&last| last as usize + 1);
        let mut palettes = vec![0; vertex_count];
        for (&vertex, colour) in triangles.indices().iter().zip(corners.as_flattened()) {
            palettes[vertex as usize] |= 1 << colour;
        }
        Self { corners, palettes }
    }

    /// The colours of each triangle's corners, in the order of [`Triangles::as_slice`].
    pub fn corners(&self) -> &[[u8; 3]] {
        &self.corners
    }

    /// [`Self::corners`] as an owned buffer.
    pub fn into_corners(self) -> Vec<[u8; 3]> {
        self.corners
    }

    /// The colour of a vertex. `None` if it has several, or is on no triangle.
    pub fn vertex(&self, vertex: u32) -> Option<u8> {
        let palette = self.palettes.get(vertex as usize)?;
        palette.is_power_of_two().then(|| palette.trailing_zeros() as u8)
    }

    /// Whether no vertex has several colours.
    pub fn is_proper(&self) -> bool {
        self.palettes.iter().all(|palette| palette.count_ones() < 2)
    }

    /// The vertices that have a colour, in rising order.
    fn class(&self, colour: u8) -> impl Iterator<Item = u32> {
        (0..).zip(&self.palettes).filter(move |&(_, p)| p >> colour & 1 == 1).map(|(v, _)| v)
    }

    fn rarest(&self) -> u8 {
        (0..3).min_by_key(|&colour| self.class(colour).count()).unwrap_or(0)
    }

    /// Fisk's guards. A tree of t triangles has t + 2 corners to colour, so at most a third of
    /// t + 2 = n + 2h, where n includes each point at which a vertex splits an edge.
    pub(crate) fn smallest_class(&self) -> impl Iterator<Item = u32> {
        self.class(self.rarest())
    }

    /// For each triangle, its vertex in the smallest class.
    pub(crate) fn rarest_corners(&self, triangles: &Triangles) -> impl Iterator<Item = u32> {
        let rarest = self.rarest();
        let corners = triangles.indices().iter().zip(self.corners.as_flattened());
        corners.filter(move |&(_, &colour)| colour == rarest).map(|(&vertex, _)| vertex)
    }
}
