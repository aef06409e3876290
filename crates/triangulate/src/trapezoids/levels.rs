//! The cells that have some height, in order, from the engine's sweep or from the trapezoidal map.
//!
//! Both sweeps meet the vertices of one level from left to right, as if the line were tilted ever
//! so little. Grouping the vertices by level undoes that.

use alloc::vec::Vec;
use core::cmp::Ordering;

use polysect_predicates::{sign, turn};
use polysect_sweep::{Event, EventQueue};

use crate::engine::cell::{Builder, LEFT, OpenCell, check_apart};
use crate::engine::{Axis, Contact, Cursor, Node};
use crate::trapezoidal_map::TrapezoidMap;
use crate::{Direction, Point};

/// A place that has a vertex.
#[derive(Clone, Copy, Debug)]
pub(super) struct Site {
    pub(super) point: Point,
    pub(super) vertex: u32,
    /// The first site on its level.
    pub(super) level: u32,
}

/// A trapezoid, by the numbers of sites; or of nodes, as the engine gives it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cell {
    pub(super) bottom: u32,
    pub(super) top: u32,
    /// The lower and upper ends of the left edge, and of the right.
    pub(super) sides: [[u32; 2]; 2],
    /// Its place in [`Levels::by_top`], while that is being made.
    rank_by_top: u32,
}

impl Builder for Vec<Cell> {
    fn restart(&mut self, nodes: usize) {
        self.clear();
        self.reserve(nodes);
    }

    #[inline(always)]
    fn add<const ON_LEFT: bool, const ON_RIGHT: bool>(
        &mut self,
        nodes: &mut [Node],
        cell: &OpenCell,
        sides @ [left, right]: [Cursor; 2],
        top: u32,
    ) -> Result<(), Contact> {
        if nodes[cell.helper as usize].point.y != nodes[top as usize].point.y {
            let sides = [left.ends(), right.ends()];
            self.push(Cell { bottom: cell.helper, top, sides, rank_by_top: 0 });
        }
        check_apart::<ON_LEFT, ON_RIGHT>(nodes, sides, top)
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Levels {
    /// In sweep order. Rounded corners are added after them.
    pub(super) sites: Vec<Site>,
    /// By their bottom, then from left to right.
    pub(super) cells: Vec<Cell>,
    /// Their numbers by their top, then from left to right.
    pub(super) by_top: Vec<u32>,
    /// What the engine gave, and the room to sort it.
    pub(super) swept: Vec<Cell>,
    queue: EventQueue<Visit>,
    site_of: Vec<u32>,
    starts: Vec<[u32; 2]>,
}

impl Levels {
    /// Sorts the engine's nodes and [`Self::swept`].
    pub(super) fn sort_swept(&mut self, nodes: &[Node], axis: Axis) {
        self.number_sites(nodes, axis);
        let Self { sites, cells, by_top, swept, site_of, starts, .. } = self;
        // Two counting sorts at once.
        starts.clear();
        starts.resize(sites.len() + 1, [0; 2]);
        for Cell { bottom, top, sides: [[a, b], [c, d]], .. } in swept.iter_mut() {
            for node in [&mut *bottom, &mut *top, a, b, c, d] {
                *node = site_of[*node as usize];
            }
            starts[*bottom as usize + 1][0] += 1;
            starts[*top as usize + 1][1] += 1;
        }
        starts.iter_mut().fold([0; 2], |[bottoms, tops], start| {
            *start = [start[0] + bottoms, start[1] + tops];
            *start
        });
        let take = |start: &mut u32| core::mem::replace(start, *start + 1);
        cells.resize(swept.len(), Cell::default());
        for cell in swept.iter() {
            let rank_by_top = take(&mut starts[cell.top as usize][1]);
            cells[take(&mut starts[cell.bottom as usize][0]) as usize] =
                Cell { rank_by_top, ..*cell };
        }
        // Cells with one top came from left to right, but those with one bottom need not have.
        for fan in cells.chunk_by_mut(|a, b| a.bottom == b.bottom) {
            fan.sort_unstable_by(|a, b| edge_order(sites, a.sides[LEFT], b.sides[LEFT]));
        }
        by_top.resize(cells.len(), 0);
        (0..).zip(&*cells).for_each(|(number, cell)| by_top[cell.rank_by_top as usize] = number);
    }

    /// Takes the sites and cells of a map.
    pub(super) fn read_map(&mut self, map: &TrapezoidMap, direction: Direction) {
        self.sites.clear();
        for (number, event) in (0..).zip(&map.events) {
            let last =
                self.sites.last().filter(|last| direction.rise(last.point, event.point) == 0.0);
            let level = last.map_or(number, |last| last.level);
            self.sites.push(Site { point: event.point, vertex: event.vertex, level });
        }
        self.cells.clear();
        let mut numbers = alloc::vec![None; map.cells.len()];
        for (number, cell) in (0..).zip(&map.cells) {
            if map.is_inside(number) && self.level(cell.bottom) != self.level(cell.top) {
                numbers[number as usize] = Some(self.cells.len() as u32);
                let sides = [cell.left, cell.right]
                    .map(|edge| [map.edge(edge).lower, map.edge(edge).upper]);
                self.cells.push(Cell { bottom: cell.bottom, top: cell.top, sides, rank_by_top: 0 });
            }
        }
        self.by_top = map.closed.iter().filter_map(|&cell| numbers[cell as usize]).collect();
    }

    #[inline]
    pub(super) fn level(&self, site: u32) -> u32 {
        self.sites[site as usize].level
    }

    fn number_sites(&mut self, nodes: &[Node], axis: Axis) {
        let Self { sites, queue, site_of, .. } = self;
        queue.clear();
        queue.extend((0..).zip(nodes).map(|(node, &Node { point, vertex, .. })| Visit {
            point,
            vertex,
            node,
        }));
        sites.clear();
        // A trapezoid adds about one rounded corner.
        sites.reserve(2 * nodes.len());
        site_of.resize(nodes.len(), 0);
        let (mut last, mut level) = (Point::new(f64::NAN, f64::NAN), 0);
        while let Some(Visit { point, vertex, node }) = queue.pop() {
            if point != last {
                level = if point.y == last.y { level } else { sites.len() as u32 };
                let unturned = if axis == Axis::X { -point.turned_left() } else { point };
                sites.push(Site { point: unturned, vertex, level });
            }
            (site_of[node as usize], last) = (sites.len() as u32 - 1, point);
        }
    }
}

/// `Less` if the site lies to the left of the edge's line, `Equal` if on it.
#[inline]
pub(super) fn side(sites: &[Site], site: u32, [lower, upper]: [u32; 2]) -> Ordering {
    let point = |site: u32| sites[site as usize].point;
    sign(-turn(point(lower), point(upper), point(site)))
}

/// The order from left to right of two edges that the sweep line meets at once.
pub(super) fn edge_order(sites: &[Site], a: [u32; 2], b: [u32; 2]) -> Ordering {
    match a[0].cmp(&b[0]) {
        Ordering::Equal => side(sites, a[1], b),
        Ordering::Greater => side(sites, a[0], b),
        Ordering::Less => side(sites, b[0], a).reverse(),
    }
}

/// The event of meeting a node.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Visit {
    point: Point,
    vertex: u32,
    node: u32,
}

impl Eq for Visit {}

impl Ord for Visit {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let numbers = |visit: &Self| (visit.vertex, visit.node);
        self.point.sweep_cmp(other.point).then_with(|| numbers(self).cmp(&numbers(other)))
    }
}

impl PartialOrd for Visit {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    /// Sorting asks only this, and floats answer it sooner than keys do.
    #[inline]
    fn lt(&self, other: &Self) -> bool {
        let is_same = self.point == other.point;
        self.point.precedes(other.point)
            | is_same & ((self.vertex, self.node) < (other.vertex, other.node))
    }
}

impl Event for Visit {
    #[inline]
    fn position(&self) -> f64 {
        self.point.y
    }
}
