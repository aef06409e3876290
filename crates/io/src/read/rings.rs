//! Rings on their way from a parser into polygons, with their heights.

use std::ops::Range;

use polysect_dcel::{Point, Polygon};

use super::Parsed;
use super::parsed::Origin;
use crate::Error;
use crate::face::{self, Face};
use crate::ring::{Holes, nest};

/// Any number of rings, without their closing repeats. One buffer serves a whole batch.
#[derive(Default)]
pub(super) struct Rings {
    points: Vec<Point>,
    /// Empty until a point has a height. NaN stands for one that is missing.
    heights: Vec<f64>,
    ends: Vec<usize>,
}

impl Rings {
    pub(super) fn clear(&mut self) {
        self.points.clear();
        self.heights.clear();
        self.ends.clear();
    }

    /// The number of rings that are ended.
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn point_count(&self) -> usize {
        self.points.len()
    }

    #[inline(always)]
    pub(super) fn push(&mut self, point: Point, height: Option<f64>) {
        if let Some(height) = height {
            self.heights.resize(self.points.len(), f64::NAN);
            self.heights.push(height);
        }
        self.points.push(point);
    }

    /// Drops the last point of the open ring, with which the next stretch of a curve starts.
    pub(super) fn drop_joint(&mut self) {
        if self.points.len() > self.start(self.len()) {
            self.points.pop();
            self.heights.truncate(self.points.len());
        }
    }

    #[inline]
    pub(super) fn end_ring(&mut self) {
        let ring = self.start(self.len())..self.points.len();
        if !self.heights.is_empty() {
            self.heights.resize(ring.end, f64::NAN);
        }
        if matches!(&self.points[ring.clone()], [first, .., last] if first == last)
            && !self.ends_above_its_start(ring)
        {
            self.drop_joint();
        }
        self.ends.push(self.points.len());
    }

    /// The open ring of a wall may end straight above its first point. On flat ground, another
    /// height there is only a slip.
    #[inline]
    fn ends_above_its_start(&self, ring: Range<usize>) -> bool {
        !self.heights.is_empty()
            && self.heights[ring.start] != self.heights[ring.end - 1]
            && Face::new(&self.points[ring.clone()], &self.heights[ring]).is_steep()
    }

    #[inline]
    fn start(&self, ring: usize) -> usize {
        ring.checked_sub(1).map_or(0, |before| self.ends[before])
    }

    #[inline]
    fn span(&self, ring: usize) -> Range<usize> {
        self.start(ring)..self.ends[ring]
    }

    /// Adds the polygon whose shell and holes are the rings with these numbers.
    #[inline]
    pub(super) fn emit(
        &self,
        rings: impl Iterator<Item = usize> + Clone,
        origin: &Origin,
        parsed: &mut Parsed,
    ) -> Result<(), Error> {
        let spans = rings.map(|ring| self.span(ring));
        let polygon =
            Polygon::from_rings(spans.clone().map(|span| self.points[span].iter().copied()));
        if self.heights.is_empty() {
            return parsed.push(polygon, origin);
        }
        let heights = spans.flatten().map(|at| self.heights.get(at).copied().unwrap_or(f64::NAN));
        parsed.push_with_heights(polygon, heights.collect(), origin)
    }

    /// Sorts rings that come in any order into polygons. Seen from above, the walls of a solid
    /// would pass for holes in its floor, so rings among which there is a wall are sorted in space.
    pub(super) fn nest(&self, holes: Holes) -> Vec<Vec<usize>> {
        let spans = (0..self.len()).map(|ring| self.span(ring));
        if self.len() > 1 && self.heights.len() == self.points.len() {
            let face =
                |span: Range<usize>| Face::new(&self.points[span.clone()], &self.heights[span]);
            let faces: Vec<Face<'_>> = spans.clone().map(face).collect();
            if faces.iter().any(Face::is_steep) {
                return face::nest(&faces);
            }
        }
        nest(&spans.map(|span| &self.points[span]).collect::<Vec<_>>(), holes)
    }
}
