//! Checks of paths.

use alloc::boxed::Box;
use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use once_cell::race::OnceBox;
use polysect_predicates::{Point, turn};

use super::{Fan, SightFault, Star, Walls, distance};

impl Walls {
    /// Checks that a path leads from `from` to `to` and stays inside. Exact.
    ///
    /// # Errors
    /// The first place at which it goes wrong.
    pub fn check_path(&self, from: Point, to: Point, path: &[Point]) -> Result<(), SightFault> {
        if path.first() != Some(&from) || path.last() != Some(&to) {
            return Err(SightFault::WrongEnds);
        }
        if let Some(&point) = path.iter().find(|&&point| !self.contains(point)) {
            return Err(SightFault::Outside(point));
        }
        let mut path = path.to_vec();
        path.dedup();
        if let Some(ends) = path.windows(2).find(|ends| !self.sees(ends[0], ends[1])) {
            return Err(SightFault::Blocked(ends[0]));
        }
        let squeeze = path.windows(3).find(|bend| !self.star(bend[1]).joins(bend[0], bend[2]));
        squeeze.map_or(Ok(()), |bend| Err(SightFault::Squeezes(bend[1])))
    }
}

/// An inside gap of a half turn or more. Shortest paths bend nowhere else.
#[derive(Clone, Debug)]
struct Notch {
    gap: usize,
    walls: [Point; 2],
    /// The vertices to which a taut string can go on, once a search has asked.
    neighbours: OnceBox<Vec<u32>>,
}

/// Lengths of shortest paths, by A* on the graph of the corners that see each other.
///
/// What a corner sees is worked out when a search first reaches it, and then kept. That takes
/// O(k log k) time for the k walls in or near its sight.
#[derive(Clone, Debug)]
pub struct Geodesics {
    walls: Walls,
    /// For each vertex, its notch if it has one.
    notches: Vec<Option<Notch>>,
}

impl Geodesics {
    /// Finds the corners at which a path can bend, in O(n).
    pub fn new(walls: Walls) -> Self {
        Self { notches: walls.stars.iter().map(notch).collect(), walls }
    }

    /// The length of the shortest path. `None` if there is no path.
    pub fn distance(&self, from: Point, to: Point) -> Option<f64> {
        if !self.walls.contains(from) || !self.walls.contains(to) {
            return None;
        }
        if self.walls.sees(from, to) {
            return Some(distance(from, to));
        }
        let mut last_bends = self.bends_from(to);
        last_bends.sort_unstable();
        let (mut lengths, mut queue) = (vec![f64::INFINITY; self.notches.len()], BinaryHeap::new());
        let (first_bends, mut least) = (self.bends_from(from), f64::INFINITY);
        let (mut here, mut length, mut onward) = (from, 0.0, &first_bends);
        loop {
            for &next in onward {
                let point = self.point(next);
                let further = length + distance(here, point);
                if further < lengths[next as usize] {
                    lengths[next as usize] = further;
                    // Lengths are not negative, so they are ordered as their bits are.
                    let estimate = further + distance(point, to);
                    queue.push(Reverse((estimate.to_bits(), further.to_bits(), next)));
                }
            }
            let mut entries = core::iter::from_fn(|| queue.pop());
            let fresh = entries.find(|entry| entry.0.1 == lengths[entry.0.2 as usize].to_bits());
            let Some(Reverse((estimate, _, vertex))) = fresh else { break };
            if last_bends.binary_search(&vertex).is_ok() {
                least = f64::from_bits(estimate);
                break;
            }
            (here, length) = (self.point(vertex), lengths[vertex as usize]);
            onward = self.neighbours(vertex)?;
        }
        least.is_finite().then_some(least)
    }

    fn point(&self, vertex: u32) -> Point {
        self.walls.stars[vertex as usize].centre
    }

    /// Whether a taut string could come from `other` and wrap round a vertex.
    fn can_wrap(&self, vertex: u32, other: Point) -> bool {
        let star = &self.walls.stars[vertex as usize];
        self.notches[vertex as usize].as_ref().is_some_and(|notch| {
            let [first, second] = notch.walls.map(|end| turn(other, star.centre, end));
            (first.min(second) >= 0.0 || first.max(second) <= 0.0)
                && star.gap_towards(other) == Some(notch.gap)
        })
    }

    /// The vertices round which a string from a point can first wrap. Of several in one direction
    /// the nearest will do, since the string reaches the others by way of it.
    fn bends_from(&self, origin: Point) -> Vec<u32> {
        let (fan, star) = (Fan::new(&self.walls, origin, &[]), self.walls.star(origin));
        let inside = fan.unhidden_ends().filter(|&end| star.gap_towards(end).is_some());
        let vertices = inside.filter_map(|end| Some(self.walls.vertex(end)? as u32));
        vertices.filter(|&vertex| self.can_wrap(vertex, origin)).collect()
    }

    fn neighbours(&self, vertex: u32) -> Option<&Vec<u32>> {
        Some(self.notches[vertex as usize].as_ref()?.neighbours.get_or_init(|| {
            let mut bends = self.bends_from(self.point(vertex));
            bends.retain(|&other| self.can_wrap(vertex, self.point(other)));
            bends.shrink_to_fit();
            Box::new(bends)
        }))
    }

    /// [`Walls::check_path`], and that no path is shorter by more than a part in 10¹².
    ///
    /// # Errors
    /// The first place at which it goes wrong, or the two lengths.
    pub fn check_path(&self, from: Point, to: Point, path: &[Point]) -> Result<(), SightFault> {
        self.walls.check_path(from, to, path)?;
        let claimed: f64 = path.windows(2).map(|ends| distance(ends[0], ends[1])).sum();
        let least = self.distance(from, to).unwrap_or(f64::INFINITY);
        if (claimed - least).abs() > 1e-12 * claimed {
            return Err(SightFault::NotShortest { claimed, least });
        }
        Ok(())
    }
}

fn notch(star: &Star) -> Option<Notch> {
    let count = star.spokes.len();
    let sides = |gap: usize| [star.spokes[(gap + count - 1) % count], star.spokes[gap]];
    let is_reflex = |[right, left]: [Point; 2]| turn(star.centre, right, left) <= 0.0;
    let gap = (0..count).find(|&gap| star.is_inside(gap) && is_reflex(sides(gap)))?;
    Some(Notch { gap, walls: sides(gap), neighbours: OnceBox::new() })
}

#[cfg(test)]
mod tests {
    use super::super::tests::pillars;
    use super::*;

    #[test]
    fn each_kind_of_bad_path_is_refused() {
        let geodesics = Geodesics::new(pillars());
        let check = |path: &[[i32; 2]]| {
            let path: Vec<Point> = path.iter().map(|&point| point.into()).collect();
            geodesics.check_path([2, 4].into(), [4, 2].into(), &path)
        };
        assert_eq!(check(&[[2, 4], [2, 2], [4, 2]]), Ok(()));
        assert_eq!(check(&[[2, 4], [2, 2]]), Err(SightFault::WrongEnds));
        assert_eq!(check(&[[2, 4], [4, 4], [4, 2]]), Err(SightFault::Outside([4, 4].into())));
        assert_eq!(check(&[[2, 4], [4, 2]]), Err(SightFault::Blocked([2, 4].into())));
        assert_eq!(
            check(&[[2, 4], [3, 3], [3, 3], [4, 2]]),
            Err(SightFault::Squeezes([3, 3].into()))
        );
        let detour = check(&[[2, 4], [1, 4], [1, 2], [4, 2]]);
        assert_eq!(detour, Err(SightFault::NotShortest { claimed: 6.0, least: 4.0 }));
    }
}
