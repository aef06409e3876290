//! Ear clipping for a small ring, many vertices at a time: guess, then prove.
//!
//! The textbook tests each ear for vertices inside it. Here each round clips one ear beside every
//! notch untested, which is nearly always right, and a fan finishes. The proof has two parts:
//!
//! 1. All the triangles turn strictly left ([`ears`]). So they form a disc that is laid on the
//!    plane without a fold, though one part of it might lie over another.
//! 2. The ring makes no U-turn to the right, or its pockets can be filled until it makes none
//!    ([`pockets`]). Such a disc cannot lie over itself.
//!
//! So the ring is simple, and the triangles tile it. The arithmetic is in `f32`, and a sign counts
//! only where it exceeds an error bound. Whatever is in doubt is left to the sweep.

mod ears;
mod lanes;
mod pockets;
mod rows;

use alloc::vec::Vec;

use polysect_dcel::Point;
use polysect_predicates::{SingleErrors, are_surely_in_range};
use wide::f32x4;

pub(crate) use self::lanes::Width;
use self::lanes::{Lanes, Portable};
use self::pockets::Turning;
use self::rows::{Rows, SLACK};

/// For rings whose sets of vertices fit in one word.
pub(super) type OneWord = Small<{ 64 + SLACK }, 1>;

/// For longer rings. Beyond this size, most real rings have a wrong guess somewhere.
pub(super) type FourWords = Small<{ 256 + SLACK }, 4>;

/// All the rounds of ears, and those of pockets, may each visit this many times the ring's
/// vertices. Three or four is usual, and by eight the sweep would have been as fast.
const BUDGET: usize = 8;

#[derive(Clone, Debug)]
pub(super) struct Small<const SIZE: usize, const WORDS: usize> {
    /// The ring as it loses its ears.
    ring: Rows<SIZE>,
    /// First the ring as it gains its pockets, then the corners of the triangles.
    other: Rows<SIZE>,
}

impl<const SIZE: usize, const WORDS: usize> Default for Small<SIZE, WORDS> {
    #[inline]
    fn default() -> Self {
        Self { ring: Rows::EMPTY, other: Rows::EMPTY }
    }
}

impl<const SIZE: usize, const WORDS: usize> Small<SIZE, WORDS> {
    pub(super) const MAX_VERTICES: usize = Rows::<SIZE>::CAPACITY;

    /// Appends the triangles of a ring of 4 to [`Self::MAX_VERTICES`] vertices, numbered from
    /// `first`, or else declines.
    #[inline(always)]
    pub(super) fn triangulate(
        &mut self,
        width: Width,
        ring: &[Point],
        first: u32,
        triangles: &mut Vec<[u32; 3]>,
    ) -> bool {
        match width {
            Width::Portable => self.run_portable(ring, first, triangles),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            Width::Avx2(lanes) => lanes.vectorize(
                #[inline(always)]
                || self.run(lanes, ring, first, triangles),
            ),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            Width::Avx512(lanes) => lanes.vectorize(
                #[inline(always)]
                || self.run(lanes, ring, first, triangles),
            ),
        }
    }

    #[inline(never)]
    fn run_portable(&mut self, ring: &[Point], first: u32, triangles: &mut Vec<[u32; 3]>) -> bool {
        self.run(Portable, ring, first, triangles)
    }

    #[inline(always)]
    fn run<L: Lanes>(
        &mut self,
        lanes: L,
        points: &[Point],
        first: u32,
        triangles: &mut Vec<[u32; 3]>,
    ) -> bool {
        let Some(errors) = self.load(points, first) else { return false };
        let Self { ring, other } = self;
        let turning = Turning::<WORDS>::of(lanes, ring, errors);
        let clockwise = turning.half_turns < 0;
        let convex = turning.convex(clockwise);
        ears::are_plentiful(ring, &convex)
            && (turning.is_close_to_convex(ring, clockwise)
                || pockets::fill(lanes, ring, other, turning, clockwise, errors))
            && ears::clip(lanes, [ring, other], convex, clockwise, errors, triangles)
    }

    /// Takes in the ring, as offsets from its first point. None if it is out of range.
    #[inline(always)]
    fn load(&mut self, points: &[Point], first: u32) -> Option<SingleErrors> {
        let (origin, mut reach, mut is_in_range) = (points[0], [f32x4::ZERO; 2], true);
        for four in 0..points.len().div_ceil(4) {
            // The last four may overlap those before them.
            let at = (4 * four).min(points.len() - 4);
            let (points, column) = (&points[at..at + 4], at % Self::MAX_VERTICES + 1);
            is_in_range &= are_surely_in_range(points);
            let mut offsets = [[0.0; 2]; 4];
            for (lane, offset) in offsets.iter_mut().enumerate() {
                let Point { x, y } = points[lane] - origin;
                *offset = [x as f32, y as f32];
                self.ring.rows[2][column + lane] = f32::from_bits(first + at as u32 + lane as u32);
            }
            let [a, b, c, d] = offsets;
            for axis in 0..2 {
                let row = [a[axis], b[axis], c[axis], d[axis]];
                self.ring.rows[axis][column..column + 4].copy_from_slice(&row);
                reach[axis] = reach[axis].fast_max(f32x4::from_array(row).abs());
            }
        }
        self.ring.close::<3>(points.len());
        let greatest = |vector: f32x4| {
            let ([a, b, c, d], max) = (vector.to_array(), |a, b| if a > b { a } else { b });
            max(max(a, c), max(b, d))
        };
        SingleErrors::within([greatest(reach[0]), greatest(reach[1])]).filter(|_| is_in_range)
    }
}
