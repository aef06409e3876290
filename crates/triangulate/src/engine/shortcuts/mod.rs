//! Fast paths for a single ring. Each proves its own answer or declines, and leaves anything
//! invalid or touching to the sweep.

mod fan;
mod small;
mod star;
mod tiny;

use alloc::vec::Vec;

use polysect_dcel::Point;

use self::small::Small;

/// Below this size, a failed search for the kernel would be a noticeable part of the whole.
const STAR_FROM: usize = 512;

#[derive(Clone, Debug, Default)]
pub(super) struct Shortcuts {
    small: Small,
    stack: Vec<u32>,
}

impl Shortcuts {
    /// True only if the ring is simple, and `triangles`, which was empty, now tiles it.
    #[inline(always)]
    pub(super) fn triangulate(&mut self, ring: &[Point], triangles: &mut Vec<[u32; 3]>) -> bool {
        // The commonest case goes first. A closed triangle fails it, and is taken below.
        matches!(*ring, [a, b, c, d] if tiny::quadrilateral([a, b, c, d], triangles))
            || self.by_size(ring, triangles)
    }

    #[inline(never)]
    fn by_size(&mut self, ring: &[Point], triangles: &mut Vec<[u32; 3]>) -> bool {
        let ring = match ring {
            [head, .., tail] if head == tail => &ring[..ring.len() - 1],
            _ => ring,
        };
        match *ring {
            [] | [_] | [_, _] => false,
            [a, b, c] => tiny::triangle([a, b, c], triangles),
            [a, b, c, d] => tiny::quadrilateral([a, b, c, d], triangles),
            _ if ring.len() <= small::MAX_VERTICES => self.small.triangulate(ring, triangles),
            _ => ring.len() >= STAR_FROM && star::triangulate(ring, &mut self.stack, triangles),
        }
    }
}

/// The corners in counter-clockwise order, given that of a ring that winds this way.
#[inline(always)]
fn wound([a, b, c]: [u32; 3], clockwise: bool) -> [u32; 3] {
    if clockwise { [a, c, b] } else { [a, b, c] }
}

#[cfg(test)]
mod tests {
    use polysect_dcel::Polygon;
    use polysect_shapes::{self as shapes, symmetries, to_wkt};

    use super::super::sweep::Sweep;
    use super::*;

    /// Whether a shortcut took the ring. If one did, the sweep and the checker must agree with it.
    fn is_taken(polygon: &Polygon) -> bool {
        let (mut quick, mut swept, mut sweep) = (Vec::new(), Vec::new(), Sweep::default());
        let taken = Shortcuts::default().triangulate(polygon.points(), &mut quick);
        if taken {
            sweep.load_rings(polygon);
            assert!(sweep.run(&mut swept).is_ok(), "{}", to_wkt(polygon));
            assert_eq!(quick.len(), swept.len(), "{}", to_wkt(polygon));
            assert_eq!(polysect_verify::tiling(polygon, &quick[..]), Ok(()), "{}", to_wkt(polygon));
        }
        taken
    }

    #[test]
    fn most_small_simple_rings_are_taken() {
        let (mut taken, mut all) = (0, 0);
        for seed in 0..400 {
            let size = 3 + seed as usize % if seed % 8 == 0 { small::MAX_VERTICES - 2 } else { 12 };
            for polygon in [
                shapes::random_simple(size, seed),
                shapes::orthogonal(size, seed),
                shapes::degenerate_simple(2 + seed as u32 % 4, seed),
            ] {
                taken += symmetries(&polygon).filter(is_taken).count();
                all += symmetries(&polygon).count();
            }
            assert!(is_taken(&shapes::regular(3 + seed as usize % (small::MAX_VERTICES - 2))));
        }
        assert!(3 * taken > 2 * all, "{taken} of {all}");
    }

    #[test]
    fn a_random_ring_is_taken_only_if_simple() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..200_000 {
            let (count, size) = (random.u32(4..10), random.u32(3..9));
            let polygon =
                Polygon::from_ring((0..count).map(|_| [(); 2].map(|()| random.u32(..size))));
            let ring = polygon.points();
            assert!(
                ring.first() == ring.last()
                    || !is_taken(&polygon)
                    || polysect_verify::is_simple(&polygon)
            );
        }
    }

    #[test]
    fn a_small_ring_with_a_moved_vertex_is_taken_only_if_simple() {
        for seed in 0..4000 {
            let mut ring = shapes::degenerate_simple(3 + seed as u32 % 4, seed).points().to_vec();
            let moved = seed as usize % ring.len();
            ring[moved].x += (seed / 7 % 5) as f64 - 2.0;
            ring[moved].y += (seed / 11 % 3) as f64 - 1.0;
            let polygon = Polygon::from_ring(&ring);
            let is_closed = ring.first() == ring.last();
            assert!(!is_taken(&polygon) || is_closed || polysect_verify::is_simple(&polygon));
        }
    }

    #[test]
    fn a_fan_is_taken_only_short_of_a_full_turn() {
        let coil = [[0, 0], [4, 0], [0, 5], [-6, 0], [0, -7]];
        for (last, is_simple) in [([8, -1], true), ([8, 0], false), ([8, 1], false)] {
            let polygon = Polygon::from_ring(coil.into_iter().chain([last]));
            for variant in shapes::variants(&polygon) {
                assert_eq!(is_taken(&variant), is_simple, "{}", to_wkt(&variant));
            }
        }
    }

    #[test]
    fn large_stars_are_taken_unless_they_cross_or_wind_twice() {
        for seed in 0..8 {
            let star =
                if seed == 0 { shapes::regular(STAR_FROM) } else { shapes::star(STAR_FROM, seed) };
            assert!(symmetries(&star).all(|variant| is_taken(&variant)));
            let twice = star.points().iter().step_by(2).chain(star.points()[1..].iter().step_by(2));
            assert!(!is_taken(&Polygon::from_ring(twice)));
            let mut crossed = star.points().to_vec();
            crossed.swap(7, 300);
            assert!(!is_taken(&Polygon::from_ring(crossed)));
        }
    }
}
