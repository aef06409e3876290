//! The linear-time triangulation of one monotone polygon (Garey, Johnson, Preparata and Tarjan).

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use polysect_predicates::turn;

use super::ring::triangulate_checked;
use crate::engine::Axis;
use crate::{Direction, Error, Point, Polygon, Triangles};

/// Triangulates one polygon that is monotone along a direction, in O(n).
///
/// Level edges, collinear and repeated points and either winding are fine. The answer is checked
/// on the way, so a ring that is not monotone or not simple never gets a wrong mesh.
///
/// ```
/// use polysect_triangulate::{Direction, Polygon, triangulate_monotone};
///
/// let crown = Polygon::from_ring([[0, 0], [4, 0], [4, 3], [2, 1], [0, 3]]);
/// assert_eq!(triangulate_monotone(&crown, Direction::RIGHT)?.len(), 3);
/// assert_eq!(triangulate_monotone(&crown, Direction::UP).unwrap_err().name(), "not-monotone");
/// # Ok::<(), polysect_triangulate::Error>(())
/// ```
///
/// # Errors
/// [`Error::HasHole`], [`Error::NotMonotone`], or what is wrong with an invalid polygon. Naming
/// the fault takes O(n log n).
pub fn triangulate_monotone(polygon: &Polygon, direction: Direction) -> Result<Triangles, Error> {
    triangulate_checked(polygon, direction, |ring, triangles| {
        ReflexChain::new(polygon.points(), direction, triangles).triangulate(ring);
        Ok(())
    })
}

/// Few reflex chains grow longer than this, so one allocation mostly does.
pub(crate) const USUAL_STACK: usize = 32;

/// The algorithm's stack: the reflex chain, from left to right, below which all is triangulated.
///
/// It is open at both ends. A vertex of the left chain joins on the left and one of the right
/// chain on the right, so the cases "same side" and "opposite side" become one.
pub(crate) struct ReflexChain<'a> {
    points: &'a [Point],
    direction: Direction,
    is_up: bool,
    chain: VecDeque<u32>,
    triangles: &'a mut Vec<[u32; 3]>,
}

impl<'a> ReflexChain<'a> {
    pub(crate) fn new(
        points: &'a [Point],
        direction: Direction,
        triangles: &'a mut Vec<[u32; 3]>,
    ) -> Self {
        Self {
            points,
            direction,
            is_up: direction.axis() == Some(Axis::Y),
            chain: VecDeque::with_capacity(USUAL_STACK),
            triangles,
        }
    }

    /// Triangulates a monotone ring that runs counter-clockwise from its lowest vertex.
    pub(crate) fn triangulate(&mut self, ring: &[u32]) {
        // Many pieces are triangles already.
        if let &[a, b, c] = ring {
            self.clip([a, b, c]);
            return;
        }
        // What is left of the ring has the right chain at its start and the left one at its end.
        let (floor, mut rest) = ring.split_at(self.level_run(ring.iter()));
        self.chain.clear();
        self.chain.extend(floor);
        while let &[right, .., left] = rest {
            let rise = self.rise(self.point(left), self.point(right));
            if rise < 0.0 {
                self.join_right(right);
                rest = &rest[1..];
            } else if rise > 0.0 {
                self.join_left(left);
                rest = &rest[..rest.len() - 1];
            } else {
                let (rights, others) = rest.split_at(self.level_run(rest.iter()));
                if others.is_empty() {
                    break;
                }
                let (above, lefts) =
                    others.split_at(others.len() - self.level_run(others.iter().rev()));
                self.cross_level(lefts, rights);
                rest = above;
            }
        }
        rest.iter().rev().for_each(|&vertex| self.join_left(vertex));
    }

    /// Takes the vertices that both chains have on one level, each run in the ring's order.
    ///
    /// ```text
    ///           |     |           A run that goes inwards roofs what is below, and one that goes
    ///     a --- b     c --- d     outwards is a floor for what is above. Either way bc is a
    ///     |                 |     diagonal: finish all below it, and start again from it.
    /// ```
    fn cross_level(&mut self, lefts: &[u32], rights: &[u32]) {
        let runs_leftwards = |run: &[u32]| {
            self.direction.order(self.point(run[0]), self.point(run[run.len() - 1])).is_gt()
        };
        // The ring runs leftwards along a roof.
        let (left_floor, left_roof) =
            lefts.split_at(if runs_leftwards(lefts) { 0 } else { lefts.len() - 1 });
        let (right_roof, right_floor) =
            rights.split_at(if runs_leftwards(rights) { rights.len() } else { 1 });
        let roof = right_roof.iter().chain(left_roof);
        roof.rev().for_each(|&vertex| self.join_left(vertex));
        self.chain.clear();
        let diagonal = [left_roof[0], right_roof[right_roof.len() - 1]];
        self.chain.extend(left_floor.iter().chain(&diagonal).chain(right_floor));
    }

    #[inline(always)]
    fn join_left(&mut self, vertex: u32) {
        while self.chain.len() > 1 && self.clip([self.chain[0], self.chain[1], vertex]) {
            self.chain.pop_front();
        }
        self.chain.push_front(vertex);
    }

    #[inline(always)]
    fn join_right(&mut self, vertex: u32) {
        while let count @ 2.. = self.chain.len()
            && self.clip([self.chain[count - 2], self.chain[count - 1], vertex])
        {
            self.chain.pop_back();
        }
        self.chain.push_back(vertex);
    }

    /// Outputs the triangle if it is counter-clockwise.
    #[inline(always)]
    fn clip(&mut self, [a, b, c]: [u32; 3]) -> bool {
        let is_ear = turn(self.point(a), self.point(b), self.point(c)) > 0.0;
        if is_ear {
            self.triangles.push([a, b, c]);
        }
        is_ear
    }

    /// How many of the first vertices lie on one level.
    fn level_run<'v>(&self, vertices: impl Iterator<Item = &'v u32>) -> usize {
        let mut points = vertices.map(|&vertex| self.point(vertex));
        let Some(first) = points.next() else { return 0 };
        1 + points.take_while(|&point| self.rise(first, point) == 0.0).count()
    }

    /// [`Direction::rise`], which along the y axis is one subtraction.
    #[inline]
    fn rise(&self, a: Point, b: Point) -> f64 {
        if self.is_up { b.y - a.y } else { self.direction.rise(a, b) }
    }

    #[inline]
    fn point(&self, vertex: u32) -> Point {
        self.points[vertex as usize]
    }
}
