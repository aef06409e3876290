//! Cutting along the diagonals of a triangulation.
//!
//! The triangles form a tree, and at its centroid no branch carries more than half the weight.
//! One side of that triangle meets the theorem's bound. With running totals each diagonal is
//! weighed in constant time, so taking the best of all needs no tree and does at least as well.

use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::{FillRule, Point, Polygon, Triangles};
use polysect_triangulate::triangulate;

use crate::Error;
use crate::boundary::Boundary;
use crate::piece::{Piece, Sides};
use crate::weights::Balance;

/// A triangulated polygon that is one simple ring just as it stands, as most are. The triangulation
/// has checked it, so it needs no second sweep, and its offsets follow from its indices.
#[derive(Debug)]
pub(crate) struct PlainRing {
    triangles: Triangles,
    is_clockwise: bool,
}

impl PlainRing {
    /// `None` if the polygon is invalid, has more rings, or repeats a point other than to close.
    pub(crate) fn new(polygon: &Polygon) -> Option<Self> {
        let points = polygon.points();
        if polygon.ring_count() != 1 || points.windows(2).any(|pair| pair[0] == pair[1]) {
            return None;
        }
        let triangles = triangulate(polygon).ok()?;
        let &[a, b, c] = triangles.as_slice().first()?;
        let is_clockwise = u8::from(a < b) + u8::from(b < c) + u8::from(c < a) == 1;
        // Where a ring touches itself, some edge is divided or has an end under another index.
        let count = (points.len() - usize::from(points.first() == points.last())) as u32;
        let follows = |from: u32, to: u32| {
            let (from, to) = if is_clockwise { (to, from) } else { (from, to) };
            u32::from((from + 1 == to) & (to < count) | (from + 1 == count) & (to == 0))
        };
        let outer_edges =
            triangles.iter().map(|[a, b, c]| follows(a, b) + follows(b, c) + follows(c, a));
        let is_simple = outer_edges.sum::<u32>() == count && triangles.len() + 2 == count as usize;
        is_simple.then_some(Self { triangles, is_clockwise })
    }

    pub(crate) fn len(&self) -> u32 {
        self.triangles.len() as u32 + 2
    }

    /// The index at an offset in the counter-clockwise ring, and the other way round.
    #[inline]
    pub(crate) fn index(&self, offset: u32) -> u32 {
        if self.is_clockwise { self.len() - 1 - offset } else { offset }
    }

    /// The diagonals, as ascending offsets. Each triangle but the one on the closing edge is shut in
    /// by the diagonal from its first corner to its last.
    pub(crate) fn diagonals(&self) -> impl Iterator<Item = [u32; 2]> {
        let offsets = self.triangles.iter().map(|triangle| triangle.map(|index| self.index(index)));
        let spans = offsets.map(|[a, b, c]| [a.min(b).min(c), a.max(b).max(c)]);
        spans.filter(|&[low, high]| high - low != self.len() - 1)
    }
}

/// A simple ring with the diagonals of a triangulation.
#[derive(Debug)]
pub(crate) struct TriangulatedRing {
    ring: Vec<u32>,
    /// Pairs of ascending offsets in the ring.
    diagonals: Vec<[u32; 2]>,
}

impl TriangulatedRing {
    /// Triangulates each component of a polygon.
    pub(crate) fn all(
        polygon: &Polygon,
        repair: Option<FillRule>,
    ) -> Result<(Boundary, Vec<Self>), Error> {
        if let Some(plain) = PlainRing::new(polygon) {
            let indices: Vec<u32> = (0..plain.len()).map(|offset| plain.index(offset)).collect();
            let mut boundary = Boundary::default();
            boundary.push_ring(polygon.points(), &indices);
            return Ok((boundary, vec![Self::new(&plain, 0)]));
        }
        let boundary = Boundary::new(polygon, repair)?;
        let piece = |ring: core::ops::Range<u32>| {
            let points = &boundary.points[ring.start as usize..ring.end as usize];
            let plain = PlainRing::new(&Polygon::from_ring(points.iter().copied()));
            Self::new(&plain.expect("the rings of an outline are simple"), ring.start)
        };
        let pieces = boundary.rings().map(piece).collect();
        Ok((boundary, pieces))
    }

    fn new(plain: &PlainRing, start: u32) -> Self {
        let mut diagonals = Vec::with_capacity(plain.len() as usize);
        diagonals.extend(plain.diagonals());
        Self { ring: (start..start + plain.len()).collect(), diagonals }
    }
}

impl Piece for TriangulatedRing {
    fn ring(&self) -> &[u32] {
        &self.ring
    }

    fn diagonal(&self, _: &[Point], balance: &Balance) -> [usize; 2] {
        let diagonals = self.diagonals.iter().map(|ends| ends.map(|end| end as usize));
        diagonals
            .min_by_key(|&diagonal| balance.heavier_side(diagonal))
            .expect("a triangulation of four vertices or more has a diagonal")
    }

    fn divide(self, sides: Sides) -> [Self; 2] {
        let [mut inner, mut outer] = sides
            .rings(&self.ring)
            .map(|ring| Self { diagonals: Vec::with_capacity(ring.len() - 3), ring });
        for [a, b] in self.diagonals {
            match (sides.inner(a).zip(sides.inner(b)), sides.outer(a).zip(sides.outer(b))) {
                (Some(ends), None) => inner.diagonals.push(ends.into()),
                (None, Some(ends)) => outer.diagonals.push(ends.into()),
                _ => {}
            }
        }
        [inner, outer]
    }
}
