//! The trapezoids as pieces. This is the only step that rounds.

use alloc::vec::Vec;

use polysect_predicates::turn;

use super::levels::{Levels, Site};
use super::neighbours::Neighbours;
use crate::engine::Axis;
use crate::{Direction, Pieces, Point};

/// The sites at each trapezoid's corners, counter-clockwise from the lower left.
#[derive(Clone, Debug, Default)]
pub(super) struct Corners(Vec<[u32; 4]>);

impl Corners {
    /// Adds the trapezoids' pieces, and tells `has_piece` of each trapezoid that has one. New vertices
    /// count from `first_new`.
    pub(super) fn draw(
        &mut self,
        levels: &mut Levels,
        neighbours: &Neighbours,
        (direction, first_new): (Direction, u32),
        pieces: &mut Pieces,
        mut has_piece: impl FnMut(usize),
    ) {
        let old = levels.sites.len();
        self.round(levels, neighbours, direction, first_new);
        let sites = &levels.sites[..];
        if !direction.axis().is_some_and(|axis| self.keep_order(levels, old, axis)) {
            return self.draw_welded(sites.split_at(old), first_new, pieces, has_piece);
        }
        pieces.raw_new_vertices().extend(sites[old..].iter().map(|site| site.point));
        for (cell, &[a, b, c, d]) in self.0.iter().enumerate() {
            let vertex = |site: u32| sites[site as usize].vertex;
            let all = [vertex(a), vertex(b), vertex(c), vertex(d)];
            // A level side may be a point.
            if a == b || c == d {
                pieces.push([all[0], if a == b { all[2] } else { all[1] }, all[3]]);
            } else {
                pieces.push(all);
            }
            has_piece(cell);
        }
    }

    /// Adds a site wherever an edge passes a level, in sweep order. The trapezoid above gets that
    /// corner from the one below.
    fn round(
        &mut self,
        levels: &mut Levels,
        neighbours: &Neighbours,
        direction: Direction,
        first_new: u32,
    ) {
        let Levels { sites, cells, by_top, .. } = levels;
        let (corners, old) = (&mut self.0, sites.len() as u32);
        corners.resize(cells.len(), [0; 4]);
        for &number in by_top.iter() {
            let cell = &cells[number as usize];
            let level = sites[cell.top as usize].level;
            let floor = sites[cell.bottom as usize].level;
            let below = neighbours.below(number);
            for (side, neighbour) in [(0, below.first()), (1, below.last())] {
                let [lower, upper] = cell.sides[side];
                let (from, to) = (sites[lower as usize], sites[upper as usize]);
                corners[number as usize][side] = match neighbour {
                    Some(&neighbour) if from.level != floor => {
                        corners[neighbour as usize][3 - side]
                    }
                    _ => lower,
                };
                corners[number as usize][3 - side] = if to.level == level {
                    upper
                } else {
                    let point =
                        meet([from.point, to.point], sites[level as usize].point, direction);
                    sites.push(Site { point, vertex: first_new + sites.len() as u32 - old, level });
                    sites.len() as u32 - 1
                };
            }
        }
    }

    /// Whether rounding has left all sites distinct and all level sides the right way round, as it
    /// nearly always does. Along an axis, it can only move a corner within its level.
    fn keep_order(&self, levels: &Levels, old: usize, axis: Axis) -> bool {
        let across = |site: &Site| if axis == Axis::X { -site.point.y } else { site.point.x };
        let precedes = |a: &Site, b: &Site| {
            (a.level < b.level) | (a.level == b.level) & (across(a) < across(b))
        };
        let (olds, news) = levels.sites.split_at(old);
        // `next` is the first old site that does not precede the corner.
        let mut next = 0;
        let is_clear = |corner: &Site| {
            next = next.max(corner.level as usize);
            // Most levels have one site, so the first step must not be a branch.
            next += usize::from(olds.get(next).is_some_and(|old| precedes(old, corner)));
            while olds.get(next).is_some_and(|old| precedes(old, corner)) {
                next += 1;
            }
            olds.get(next).is_none_or(|old| precedes(corner, old))
        };
        let is_kept = news.is_sorted_by(precedes) && news.iter().all(is_clear);
        let is_ordered = |a: u32, b: u32| {
            (a == b) | (across(&levels.sites[a as usize]) < across(&levels.sites[b as usize]))
        };
        is_kept && self.0.iter().all(|&[a, b, c, d]| is_ordered(a, b) & is_ordered(d, c))
    }

    /// For corners that rounding may have made equal, or put out of order.
    fn draw_welded(
        &self,
        (olds, news): (&[Site], &[Site]),
        first_new: u32,
        pieces: &mut Pieces,
        mut has_piece: impl FnMut(usize),
    ) {
        let all = [olds, news].concat();
        let shapes: Vec<_> = self
            .0
            .iter()
            .map(|sites| convex_part(sites.map(|site| all[site as usize].point)))
            .collect();
        let kept = |cell: usize| {
            shapes[cell].unwrap_or(&[]).iter().map(move |&at| self.0[cell][at] as usize)
        };
        let mut is_used: Vec<bool> = (0..all.len()).map(|site| site < olds.len()).collect();
        (0..shapes.len()).flat_map(kept).for_each(|site| is_used[site] = true);

        // One vertex for each place: an old one if it lies there, since that sorts first.
        let used = (0..all.len()).filter(|&site| is_used[site]);
        let mut places: Vec<_> = used.map(|site| (all[site].point.sweep_key(), site)).collect();
        places.sort_unstable();
        let (mut vertices, mut next_new) = (alloc::vec![0; all.len()], first_new);
        for coincident in places.chunk_by(|a, b| a.0 == b.0) {
            let Site { point, mut vertex, .. } = all[coincident[0].1];
            if coincident[0].1 >= olds.len() {
                pieces.raw_new_vertices().push(point);
                (vertex, next_new) = (next_new, next_new + 1);
            }
            coincident.iter().for_each(|&(_, site)| vertices[site] = vertex);
        }
        for (cell, shape) in shapes.iter().enumerate() {
            if shape.is_some() {
                pieces.push(kept(cell).map(|site| vertices[site]));
                has_piece(cell);
            }
        }
    }
}

/// Where an edge meets the level of a point.
#[inline]
fn meet([a, b]: [Point; 2], level: Point, direction: Direction) -> Point {
    let (part, whole) = match direction.axis() {
        Some(Axis::Y) => (level.y - a.y, b.y - a.y),
        _ => (direction.rise(a, level), direction.rise(a, b)),
    };
    // Dividing last keeps a corner exact whenever small integers allow it.
    let between = |a: f64, b: f64| {
        let (low, high) = if a < b { (a, b) } else { (b, a) };
        (a + (b - a) * part / whole).clamp(low, high)
    };
    let up = direction.vector();
    let x = if up.y == 0.0 { level.x } else { between(a.x, b.x) };
    let y = if up.x == 0.0 { level.y } else { between(a.y, b.y) };
    Point::new(x, y).flushed()
}

/// Which of four rounded corners make a strictly convex piece: all of them, or else the three that
/// keep the most area. A side of no length, or one that rounding has turned over, goes that way.
fn convex_part(corners: [Point; 4]) -> Option<&'static [usize]> {
    const TRIANGLES: [[usize; 3]; 4] = [[0, 1, 2], [0, 1, 3], [0, 2, 3], [1, 2, 3]];
    let areas = TRIANGLES.map(|[a, b, c]| turn(corners[a], corners[b], corners[c]));
    if areas.iter().all(|&area| area > 0.0) {
        return Some(&[0, 1, 2, 3]);
    }
    let largest = (0..4).max_by(|&a, &b| areas[a].total_cmp(&areas[b]))?;
    (areas[largest] > 0.0).then_some(&TRIANGLES[largest])
}
