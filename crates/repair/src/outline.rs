//! The filled region as connected parts with simple rings.

use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::{Point, Polygon, PolygonError, Region};
use polysect_predicates::turn;

/// The filled region of a polygon, as clean rings of indices. [`outline`](crate::outline) makes it.
///
/// Each position has one index, so rings touch exactly where they share an index.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Outline {
    pub(crate) vertices: Vec<Point>,
    pub(crate) parts: Vec<Vec<Vec<u32>>>,
    pub(crate) steiner_points: Vec<u32>,
    pub(crate) repaired: Option<PolygonError>,
}

impl Outline {
    /// For `polysect-overlay`. Nothing is checked.
    #[doc(hidden)]
    pub fn from_parts(
        vertices: Vec<Point>,
        parts: Vec<Vec<Vec<u32>>>,
        repaired: Option<PolygonError>,
    ) -> Self {
        Self { vertices, parts, steiner_points: Vec::new(), repaired }
    }

    /// The outline of a simple ring.
    pub(crate) fn of_ring(vertices: Vec<Point>, ring: &[u32]) -> Self {
        let mut ring = ring.to_vec();
        if !is_counter_clockwise(&vertices, &ring) {
            ring[1..].reverse();
        }
        Self { vertices, parts: vec![vec![ring]], ..Self::default() }
    }

    /// The polygon's points as given, then the rounded crossing points.
    pub fn vertices(&self) -> &[Point] {
        &self.vertices
    }

    /// The parts whose interiors are connected, each as its shell and then its holes.
    ///
    /// A ring has the interior on its left, is open, and has no index twice. A vertex that touches
    /// an edge is a vertex of that edge's ring too. A valid polygon has one part, unless it has no
    /// area or its rings touch so as to cut it apart.
    pub fn parts(&self) -> &[Vec<Vec<u32>>] {
        &self.parts
    }

    /// The vertices and the parts, as owned buffers.
    pub fn into_parts(self) -> (Vec<Point>, Vec<Vec<Vec<u32>>>) {
        (self.vertices, self.parts)
    }

    /// The same parts with fewer vertices: the first `keep`, and of the others those in use.
    #[must_use]
    pub fn without_unused_vertices(mut self, keep: usize) -> Self {
        let keep = keep.min(self.vertices.len());
        let rest = self.vertices.split_off(keep);
        let mut numbers = vec![None; rest.len()];
        for vertex in self.parts.iter_mut().flatten().flatten().chain(&mut self.steiner_points) {
            let Some(at) = (*vertex as usize).checked_sub(keep) else { continue };
            *vertex = *numbers[at].get_or_insert_with(|| {
                self.vertices.push(rest[at]);
                self.vertices.len() as u32 - 1
            });
        }
        self
    }

    /// The rings of one point that lie strictly inside the filled region.
    pub fn steiner_points(&self) -> &[u32] {
        &self.steiner_points
    }

    /// What was wrong with the polygon, if it had to be repaired.
    pub fn repaired(&self) -> Option<&PolygonError> {
        self.repaired.as_ref()
    }

    /// Each part as a polygon that is valid by the rules of OGC Simple Features.
    pub fn to_polygons(&self) -> Vec<Polygon> {
        let point = |&vertex: &u32| self.vertices[vertex as usize];
        let polygon = |rings: &Vec<Vec<u32>>| {
            Polygon::from_rings(rings.iter().map(|ring| ring.iter().map(point)))
        };
        self.parts.iter().map(polygon).collect()
    }

    /// All parts as one input for a further job.
    pub fn to_region(&self) -> Region {
        Region::union_of(self.to_polygons())
    }
}

impl<'a> IntoIterator for &'a Outline {
    type Item = &'a Vec<Vec<u32>>;
    type IntoIter = core::slice::Iter<'a, Vec<Vec<u32>>>;

    fn into_iter(self) -> Self::IntoIter {
        self.parts.iter()
    }
}

/// A simple ring is convex at its lowest vertex.
pub(crate) fn is_counter_clockwise(vertices: &[Point], ring: &[u32]) -> bool {
    let point = |at: usize| vertices[ring[at] as usize];
    let lowest = (0..ring.len()).min_by_key(|&at| point(at).sweep_key()).unwrap_or(0);
    let [before, after] = [ring.len() - 1, 1].map(|step| (lowest + step) % ring.len());
    turn(point(before), point(lowest), point(after)) > 0.0
}
