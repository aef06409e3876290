//! Checks of sight lines, visibility regions and paths.
//!
//! They use no triangulation. The polygon is closed: sight may graze a wall, but not pass between
//! two walls that touch.
//!
//! ```
//! use polysect_verify::sight::{Geodesics, SightFault, Walls};
//! use polysect_verify::{Point, Polygon};
//!
//! let walls = Walls::new(&Polygon::from_ring([[0, 0], [6, 0], [6, 3], [3, 3], [3, 6], [0, 6]]));
//! let [from, corner, wide, to] = [[6, 2], [3, 3], [2, 2], [2, 6]].map(Point::from);
//! assert!(!walls.sees(from, to));
//!
//! let geodesics = Geodesics::new(walls);
//! assert_eq!(geodesics.check_path(from, to, &[from, corner, to]), Ok(()));
//! let detour = geodesics.check_path(from, to, &[from, wide, to]);
//! assert!(matches!(detour, Err(SightFault::NotShortest { .. })));
//! ```

mod fan;
mod limits;
mod paths;
mod region;
mod tree;

use alloc::vec::Vec;
use core::cmp::Ordering;

use polysect_dcel::Polygon;
use polysect_predicates::{Bounds, Contact, Point, contact, on_segment, turn};

pub(crate) use self::fan::Fan;
pub use self::paths::Geodesics;
use self::tree::WallTree;
use crate::{mesh::edges, overlay::Overlay, sweep::walk};

pub(crate) type Edge = (Point, Point);

/// A reason why a region or a path is not what it claims to be.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SightFault {
    /// This point is outside the polygon, or out of range.
    #[error("{0} is outside the polygon or out of range")]
    Outside(Point),
    /// The ring has this point, which is not on the border of what is seen.
    #[error("the ring strays from the border of what is seen at {0}")]
    Strays(Point),
    /// The border of what is seen has this point, and the ring does not.
    #[error("the ring misses the border of what is seen at {0}")]
    Misses(Point),
    /// The ring follows the border, but not once and counter-clockwise.
    #[error("the ring has the area {claimed:?}, and what is seen has {actual:?}")]
    WrongArea {
        /// The ring's signed area.
        claimed: f64,
        /// The area that is seen.
        actual: f64,
    },
    /// The path does not lead from the start to the goal.
    #[error("the path has the wrong ends")]
    WrongEnds,
    /// The path leaves the polygon on its way on from this point.
    #[error("the path is blocked after {0}")]
    Blocked(Point),
    /// The path bends at this point, where walls touch, from one side of them to the other.
    #[error("the path squeezes between walls at {0}")]
    Squeezes(Point),
    /// There is a shorter path.
    #[error("the path has the length {claimed:?}, and the shortest has {least:?}")]
    NotShortest {
        /// The path's length.
        claimed: f64,
        /// The least length.
        least: f64,
    },
    /// The path comes nearer to a wall than its radius, on its way on from this point.
    #[error("the path comes too near a wall after {0}")]
    TooNear(Point),
}

/// The edges of a polygon, as obstacles to sight.
#[derive(Clone, Debug)]
pub struct Walls {
    /// Each wall has the interior on its left.
    pub(crate) tree: WallTree,
    /// Those of the vertices, in sweep order.
    stars: Vec<Star>,
}

impl Walls {
    /// Takes the edges of all rings, which may touch but not cross or overlap. The even-odd rule
    /// says what is inside, so the rings of several parts can be given as one polygon. Takes
    /// O(n log n) time. A polygon with a coordinate out of range contains nothing.
    pub fn new(polygon: &Polygon) -> Self {
        let mut walls = Self { tree: WallTree::new(Vec::new()), stars: Vec::new() };
        if !polygon.points().iter().all(|point| point.is_in_range()) {
            return walls;
        }
        // The sweep stops where walls cross. Any later star is then found as for any other point.
        let _ = walk(&Overlay::new(polygon.points()).with_walls(polygon), |visit| {
            let (centre, mut spokes) = (visit.point, visit.spokes.to_vec());
            spokes.sort_by(|&a, &b| by_angle(centre, a, b));
            let above = spokes.iter().filter(|spoke| spoke.y > centre.y).count();
            let is_first_gap_inside = visit.before.is_odd() ^ (above % 2 == 1);
            walls.stars.push(Star { centre, spokes, is_first_gap_inside });
            Ok(())
        });
        let is_forward = |a: Point, b: Point| {
            let star = walls.vertex(a).map(|vertex| &walls.stars[vertex]);
            star.is_none_or(|star| star.is_inside(star.gap_after(b)))
        };
        let all = polygon.rings().flat_map(edges).filter(|(a, b)| a != b);
        let oriented = all.map(|(a, b)| if is_forward(a, b) { (a, b) } else { (b, a) }).collect();
        Self { tree: WallTree::new(oriented), ..walls }
    }

    /// Whether a point is in range, and inside or on a wall. Exact, in O(n) at worst.
    pub fn contains(&self, point: Point) -> bool {
        point.is_in_range() && {
            let star = self.star(point);
            star.is_first_gap_inside || !star.spokes.is_empty()
        }
    }

    /// Whether the segment between two points stays inside. Exact, in O(n log n) at worst.
    pub fn sees(&self, from: Point, to: Point) -> bool {
        self.contains(from)
            && to.is_in_range()
            && (from == to
                || (self.star(from).gap_towards(to).is_some() && self.is_clear(from, to)))
    }

    /// Whether a segment that starts out inside never leaves. It could only by crossing a wall,
    /// or by passing a vertex from one gap between its walls into another.
    fn is_clear(&self, from: Point, to: Point) -> bool {
        self.tree.near(Bounds::of([from, to])).all(|(a, b)| {
            let passes_start = a != from && a != to && on_segment(from, to, a);
            contact(a, b, from, to) != Contact::Cross
                && (!passes_start || self.star(a).joins(from, to))
        })
    }

    /// The number of a vertex's star.
    fn vertex(&self, point: Point) -> Option<usize> {
        self.stars.binary_search_by(|star| star.centre.sweep_cmp(point)).ok()
    }

    fn star(&self, centre: Point) -> Star {
        if let Some(vertex) = self.vertex(centre) {
            return self.stars[vertex].clone();
        }
        let mut star = Star { centre, spokes: Vec::new(), is_first_gap_inside: false };
        for (a, b) in self.tree.near(Bounds::of([centre, Point::new(f64::MAX, centre.y)])) {
            if on_segment(a, b, centre) {
                star.spokes.extend([a, b].into_iter().filter(|&end| end != centre));
            } else if (a.y > centre.y) != (b.y > centre.y) {
                star.is_first_gap_inside ^= (turn(a, b, centre) > 0.0) == (b.y > a.y);
            }
        }
        star.spokes.sort_by(|&a, &b| by_angle(centre, a, b));
        star
    }
}

/// The walls that meet at a point. The gaps between them lie inside and outside by turns.
#[derive(Clone, Debug)]
struct Star {
    centre: Point,
    /// The walls' far ends, [`by_angle`]. Gap k lies just before spoke k.
    spokes: Vec<Point>,
    /// The first gap holds the direction just above the x axis.
    is_first_gap_inside: bool,
}

impl Star {
    fn is_inside(&self, gap: usize) -> bool {
        gap.is_multiple_of(2) == self.is_first_gap_inside
    }

    /// The gap just counter-clockwise of the direction to `point`.
    fn gap_after(&self, point: Point) -> usize {
        self.spokes.partition_point(|&spoke| by_angle(self.centre, spoke, point).is_le())
    }

    /// The inside gap that holds the direction to `point`, perhaps along one of its walls.
    fn gap_towards(&self, point: Point) -> Option<usize> {
        let before =
            self.spokes.partition_point(|&spoke| by_angle(self.centre, spoke, point).is_lt());
        let gap = [before, self.gap_after(point)].into_iter().find(|&gap| self.is_inside(gap))?;
        Some(gap % self.spokes.len().max(1))
    }

    fn joins(&self, a: Point, b: Point) -> bool {
        self.gap_towards(a).is_some_and(|gap| self.gap_towards(b) == Some(gap))
    }
}

/// Orders points counter-clockwise about a centre, from just above the x axis round to it.
pub(crate) fn by_angle(centre: Point, a: Point, b: Point) -> Ordering {
    let is_late = |p: Point| p.y < centre.y || (p.y == centre.y && p.x > centre.x);
    let within_half = || turn(centre, b, a).partial_cmp(&0.0).unwrap_or(Ordering::Equal);
    is_late(a).cmp(&is_late(b)).then_with(within_half)
}

fn distance(a: Point, b: Point) -> f64 {
    libm::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A room in which two square pillars touch at (3, 3).
    pub(super) fn pillars() -> Walls {
        let square = |low, high| [[low, low], [high, low], [high, high], [low, high]];
        Walls::new(&Polygon::from_rings([square(0, 6), square(2, 3), square(3, 5)]))
    }

    #[test]
    fn sight_grazes_but_does_not_squeeze() {
        let walls = pillars();
        for (from, to, is_seen) in [
            ([0, 2], [6, 2], true),
            ([0, 0], [6, 0], true),
            ([0, 4], [4, 0], true),
            ([3, 3], [6, 0], true),
            ([3, 3], [0, 6], true),
            ([0, 6], [6, 0], false),
            ([0, 3], [6, 3], false),
            ([2, 2], [3, 3], false),
            ([3, 4], [5, 4], false),
            ([4, 4], [4, 4], false),
            ([6, 6], [7, 7], false),
        ] {
            assert_eq!(walls.sees(from.into(), to.into()), is_seen, "{from:?} {to:?}");
            assert_eq!(walls.sees(to.into(), from.into()), is_seen, "{to:?} {from:?}");
        }
    }
}
