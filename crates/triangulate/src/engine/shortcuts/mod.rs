//! Fast paths for a single ring. Each proves its own answer or declines, and leaves anything
//! invalid or touching to the sweep.

mod small;
mod star;
pub(crate) mod tiny;

use alloc::vec::Vec;

use polysect_dcel::{Point, Polygon};

pub(crate) use self::small::Width;
use self::small::{FourWords, OneWord};

/// Below this size, a failed search for the kernel would be a noticeable part of the whole.
const STAR_FROM: usize = 512;

#[derive(Clone, Debug, Default)]
pub(crate) struct Shortcuts {
    width: Width,
    small: OneWord,
    stack: Vec<u32>,
}

impl Shortcuts {
    /// Appends triangles that tile the ring, with its vertices numbered from `first`, but only if it
    /// is simple and in range. Else it may do nothing and say so.
    #[inline(never)]
    pub(crate) fn triangulate(
        &mut self,
        ring: &[Point],
        first: u32,
        triangles: &mut Vec<[u32; 3]>,
    ) -> bool {
        let ring = opened(ring);
        match *ring {
            [] | [_] | [_, _] => false,
            [a, b, c] => tiny::triangle([a, b, c], first).map(|one| triangles.push(one)).is_some(),
            [a, b, c, d] => tiny::quadrilateral([a, b, c, d], first)
                .map(|two| triangles.extend_from_slice(&two))
                .is_some(),
            _ if ring.len() <= OneWord::MAX_VERTICES => {
                self.small.triangulate(self.width, ring, first, triangles)
            }
            _ => self.triangulate_long(ring, first, triangles),
        }
    }

    #[inline(never)]
    fn triangulate_long(
        &mut self,
        ring: &[Point],
        first: u32,
        triangles: &mut Vec<[u32; 3]>,
    ) -> bool {
        if ring.len() <= FourWords::MAX_VERTICES {
            return FourWords::default().triangulate(self.width, ring, first, triangles);
        }
        (STAR_FROM..=Polygon::MAX_VERTICES).contains(&ring.len())
            && star::triangulate(ring, first, &mut self.stack, triangles)
    }
}

/// A ring without its closing point.
#[inline(always)]
pub(crate) fn opened(ring: &[Point]) -> &[Point] {
    match ring {
        [head, .., tail] if head == tail => &ring[..ring.len() - 1],
        _ => ring,
    }
}

/// The corners in counter-clockwise order, given that of a ring that winds this way.
#[inline(always)]
fn wound([a, b, c]: [u32; 3], clockwise: bool) -> [u32; 3] {
    if clockwise { [a, c, b] } else { [a, b, c] }
}

#[cfg(test)]
mod tests;
