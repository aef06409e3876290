//! The boundary as paths that meet only at their ends.

use alloc::vec::Vec;
use core::ops::Range;

use polysect_dcel::{Point, Polygon, PolygonError, PolygonErrorKind};

use crate::bundles::SINGLE;
use crate::rings::{Ring, Rings};
use crate::segment_set::{NEW, SegmentSet};

/// The boundary of a polygon's filled region, as paths that meet each other and themselves only at
/// their ends. [`Repairer::node`](crate::Repairer::node) makes it.
#[derive(Clone, Debug, Default)]
pub struct Noding {
    pub(crate) indices: Vec<u32>,
    pub(crate) paths: Vec<Path>,
    pub(crate) new_vertices: Vec<Point>,
    pub(crate) fault: Option<PolygonError>,
    /// By ring number.
    intact: Vec<bool>,
}

#[derive(Clone, Debug)]
pub(crate) struct Path {
    pub ring: u32,
    /// The edge on which it starts.
    pub edge: u32,
    /// How often the rings run along it, on balance.
    pub weight: i32,
    /// Which rings those are, if they have to be told apart.
    pub bundle: u32,
    /// Where it lies in the indices. Empty once it is erased.
    pub range: Range<usize>,
}

impl Path {
    pub(crate) fn erase(&mut self) {
        self.range = 0..0;
    }

    /// A fault at the start of this path.
    pub(crate) fn error(
        &self,
        kind: PolygonErrorKind,
        polygon: &Polygon,
        rings: &Rings,
        noding: &Noding,
    ) -> PolygonError {
        let position = noding.point(polygon.points(), noding.indices[self.range.start]);
        PolygonError::new(kind, rings.name(polygon, self.edge), position)
    }
}

impl Noding {
    /// For `polysect-triangulate`: whether crossings have made the boundary far larger than the
    /// polygon. The buffers for that may take a gigabyte, so an engine frees each when it is done.
    #[doc(hidden)]
    pub fn is_scribble(&self, polygon: &polysect_dcel::Polygon) -> bool {
        // Below this, they take under 100 MB, and keeping them warm is worth more.
        const FEW_CROSSINGS: usize = 100_000;
        self.new_vertices.len() > FEW_CROSSINGS.max(polygon.points().len())
    }

    /// Each path with the number of the ring that it comes from, ring after ring.
    ///
    /// A path runs in its ring's direction, and is closed if its first and last index are equal.
    /// Indices count the polygon's points, then [`Self::new_vertices`]. Each position has one
    /// index. A path of one index is a ring of one point that lies on no other path.
    #[inline]
    pub fn paths(&self) -> impl ExactSizeIterator<Item = (u32, &[u32])> + Clone {
        self.paths.iter().map(|path| (path.ring, self.path(path)))
    }

    /// Whether a ring meets nothing, not even itself. Then its only path is the ring as given,
    /// less its repeated points, unless the rule leaves it none.
    #[inline]
    pub fn is_intact(&self, ring: u32) -> bool {
        self.intact.get(ring as usize) == Some(&true)
    }

    /// The rounded crossing points.
    #[inline]
    pub fn new_vertices(&self) -> &[Point] {
        &self.new_vertices
    }

    /// The first crossing, overlap or spike found, or else the first path that the non-zero rule
    /// dropped. Only [`validate`](crate::validate) looks for faults in how the rings nest.
    /// But for a region, or under the subtract rule, it is the first fault of any kind in a member.
    #[inline]
    pub fn fault(&self) -> Option<&PolygonError> {
        self.fault.as_ref()
    }

    #[inline]
    pub(crate) fn path(&self, path: &Path) -> &[u32] {
        &self.indices[path.range.clone()]
    }

    #[inline]
    pub(crate) fn point(&self, points: &[Point], vertex: u32) -> Point {
        let vertex = vertex as usize;
        points.get(vertex).copied().unwrap_or_else(|| self.new_vertices[vertex - points.len()])
    }

    /// The shell as an open ring, if it is simple and all that there is. Then no sweep is needed.
    pub(crate) fn only_ring(&self) -> Option<&[u32]> {
        match (&self.paths[..], &self.fault) {
            ([path], None) if path.ring == 0 && path.range.len() > 1 => {
                self.path(path).split_last().map(|(_, ring)| ring)
            }
            _ => None,
        }
    }

    pub(crate) fn clear(&mut self) {
        self.indices.clear();
        self.paths.clear();
        self.new_vertices.clear();
        self.fault = None;
        self.intact.clear();
    }

    /// Walks the rings, taking intact stretches whole and the `marked` edges, which must be sorted,
    /// from the set.
    pub(crate) fn assemble(
        &mut self,
        points: &[Point],
        rings: &Rings,
        marked: &[u32],
        set: &mut SegmentSet,
    ) {
        for node in set.nodes.iter_mut().filter(|p| p.vertex == NEW && p.degree > 0) {
            node.vertex = (points.len() + self.new_vertices.len()) as u32;
            self.new_vertices.push(node.point);
        }
        set.sort_along_rings(points, rings);
        let (mut marked, mut segments) = (marked.iter().peekable(), set.segments.iter().peekable());
        for &ring in &rings.list {
            let mut intact_from = ring.start;
            while let Some(&edge) = marked.next_if(|&&edge| edge < ring.end) {
                self.add_intact(rings, ring, intact_from..edge);
                intact_from = edge + 1;
                while let Some(segment) = segments.next_if(|segment| segment.edge == edge) {
                    let [from, to] = segment.ends().map(|end| set.nodes[end as usize]);
                    if segment.low == segment.high {
                        self.start(ring, edge, (0, SINGLE), from.vertex);
                        continue;
                    }
                    if from.degree > 2 || !self.ends_at(ring, from.vertex) {
                        let weight = if segment.rises { segment.weight } else { -segment.weight };
                        self.start(ring, edge, (weight, segment.bundle), from.vertex);
                    }
                    self.extend(&[to.vertex]);
                }
            }
            self.add_intact(rings, ring, intact_from..ring.end);
            self.set_intact(ring, intact_from == ring.start);
        }
    }

    pub(crate) fn set_intact(&mut self, ring: Ring, is_intact: bool) {
        self.intact.resize(ring.number as usize, false);
        self.intact.push(is_intact);
    }

    /// Erases the paths of one index that lie on another path. `on_path` is scratch.
    pub(crate) fn erase_covered_points(&mut self, on_path: &mut Vec<u32>) {
        if self.paths.iter().all(|path| path.range.len() != 1) {
            return;
        }
        on_path.clear();
        for path in self.paths.iter().filter(|path| path.range.len() > 1) {
            on_path.extend([self.indices[path.range.start], self.indices[path.range.end - 1]]);
        }
        on_path.sort_unstable();
        for path in self.paths.iter_mut().filter(|path| path.range.len() == 1) {
            if on_path.binary_search(&self.indices[path.range.start]).is_ok() {
                path.erase();
            }
        }
    }

    /// Drops the new vertices that no path uses any more. `numbers` is scratch.
    pub(crate) fn drop_unused_vertices(&mut self, first_new: u32, numbers: &mut Vec<u32>) {
        numbers.clear();
        numbers.resize(self.new_vertices.len(), NEW);
        for vertex in self.paths.iter().flat_map(|path| &self.indices[path.range.clone()]) {
            if let Some(new) = vertex.checked_sub(first_new) {
                numbers[new as usize] = 0;
            }
        }
        let mut kept = 0;
        for (new, number) in numbers.iter_mut().enumerate().filter(|(_, number)| **number != NEW) {
            self.new_vertices[kept] = self.new_vertices[new];
            *number = first_new + kept as u32;
            kept += 1;
        }
        self.new_vertices.truncate(kept);
        for vertex in self.indices.iter_mut().filter(|vertex| **vertex >= first_new) {
            *vertex = numbers[(*vertex - first_new) as usize];
        }
    }

    fn add_intact(&mut self, rings: &Rings, ring: Ring, edges: Range<u32>) {
        if let [from, rest @ ..] = &rings.vertices[edges.start as usize..=edges.end as usize]
            && !rest.is_empty()
        {
            if !self.ends_at(ring, *from) {
                self.start(ring, edges.start, (1, SINGLE), *from);
            }
            self.extend(rest);
        }
    }

    fn ends_at(&self, ring: Ring, vertex: u32) -> bool {
        self.indices.last() == Some(&vertex)
            && self.paths.last().is_some_and(|path| path.ring == ring.number)
    }

    #[inline]
    pub(crate) fn start(
        &mut self,
        ring: Ring,
        edge: u32,
        (weight, bundle): (i32, u32),
        vertex: u32,
    ) {
        let range = self.indices.len()..self.indices.len() + 1;
        self.paths.push(Path { ring: ring.number, edge, weight, bundle, range });
        self.indices.push(vertex);
    }

    #[inline]
    pub(crate) fn extend(&mut self, vertices: &[u32]) {
        self.indices.extend_from_slice(vertices);
        if let Some(path) = self.paths.last_mut() {
            path.range.end = self.indices.len();
        }
    }
}
