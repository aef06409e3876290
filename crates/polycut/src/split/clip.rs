//! Cuts rings along a whole line, with no triangulation.
//!
//! Each ring falls into chains between its points on the line. Along the line, a side needs as many
//! edges between two such points as chains have ended before them, less those that have started.
//! That count keeps every winding number right, even where rounding has put two crossings in the
//! wrong order. So rings can be cut again and again unchecked, and [`settle`]d once at the end.

use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::{FillRule, Point, PolygonError};
use polysect_predicates::signed_area;
use polysect_repair::Repairer;

use super::rings::{self, Edge, Rings};

/// A line, and which of its sides is the high one.
#[derive(Clone, Copy, Debug)]
pub(super) struct CutLine {
    pub(super) through: Point,
    /// A unit vector towards the high side.
    pub(super) normal: Point,
    /// A vertex this near is on the line. A crossing could not be rounded to a point between them.
    pub(super) tolerance: f64,
}

impl CutLine {
    #[inline]
    pub(super) fn height(&self, point: Point) -> f64 {
        let height = (point - self.through).dot(self.normal);
        if height.abs() <= self.tolerance { 0.0 } else { height }
    }

    /// Where an edge whose ends have these heights crosses. It is exactly on a horizontal or
    /// vertical line.
    pub(super) fn crossing(&self, [a, b]: [Point; 2], [from, to]: [f64; 2]) -> Point {
        let point = a.lerp(b, from / (from - to));
        let x = if self.normal.y == 0.0 { self.through.x } else { point.x };
        let y = if self.normal.x == 0.0 { self.through.y } else { point.y };
        Point::new(x, y).flushed()
    }

    /// The rings on the low side and on the high. Both get every vertex that is on the line between
    /// them. `divided` is told each edge that is crossed, and the new vertex.
    pub(super) fn cut(
        &self,
        points: &mut Vec<Point>,
        rings: Rings,
        mut divided: impl FnMut(Edge, u32),
    ) -> [Rings; 2] {
        let (mut sides, mut chains) = ([Rings::new(), Rings::new()], [Rings::new(), Rings::new()]);
        let mut stops = Vec::new();
        for ring in rings {
            let mut marked = Vec::with_capacity(ring.len() + 2);
            let mut from = self.height(points[ring[0] as usize]);
            for edge in rings::ring_edges(&ring) {
                let ends = edge.map(|vertex| points[vertex as usize]);
                let to = self.height(ends[1]);
                marked.push((edge[0], from));
                if (from < 0.0 && to > 0.0) || (from > 0.0 && to < 0.0) {
                    divided(edge, points.len() as u32);
                    marked.push((points.len() as u32, 0.0));
                    points.push(self.crossing(ends, [from, to]));
                }
                from = to;
            }
            let Some(first) = marked.iter().position(|vertex| vertex.1 == 0.0) else {
                sides[usize::from(from > 0.0)].push(ring);
                continue;
            };
            marked.rotate_left(first);
            marked.push(marked[0]);
            let mut start = 0;
            for end in (1..marked.len()).filter(|&end| marked[end].1 == 0.0) {
                stops.push(marked[end].0);
                // An edge along the line is left out: the count puts it back on its side.
                if end > start + 1 {
                    let chain = marked[start..=end].iter().map(|vertex| vertex.0).collect();
                    chains[usize::from(marked[start + 1].1 > 0.0)].push(chain);
                }
                start = end;
            }
        }
        let along = |vertex: u32| (points[vertex as usize] - self.through).cross(self.normal);
        let order = |a: &u32, b: &u32| along(*a).total_cmp(&along(*b)).then(a.cmp(b));
        stops.sort_unstable_by(order);
        stops.dedup();
        let stop_of = |vertex: u32| stops.partition_point(|stop| order(stop, &vertex).is_lt());
        for (side, chains) in sides.iter_mut().zip(chains) {
            close(chains, &stops, stop_of, side);
        }
        sides
    }
}

/// Joins chains into rings by edges between successive stops on the line.
fn close(mut chains: Rings, stops: &[u32], stop_of: impl Fn(u32) -> usize, rings: &mut Rings) {
    let ends = |chain: &[u32]| [chain[0], chain[chain.len() - 1]].map(&stop_of);
    let mut surplus = vec![0_i32; stops.len()];
    for [start, end] in chains.iter().map(|chain| ends(chain)) {
        surplus[start] -= 1;
        surplus[end] += 1;
    }
    let mut count = 0;
    for (pair, surplus) in stops.windows(2).zip(surplus) {
        count += surplus;
        let edge = if count > 0 { [pair[0], pair[1]] } else { [pair[1], pair[0]] };
        chains.extend((0..count.abs()).map(|_| edge.to_vec()));
    }
    let mut leaving = vec![Vec::new(); stops.len()];
    chains.into_iter().for_each(|chain| leaving[ends(&chain)[0]].push(chain));
    // As many chains leave a stop as reach it, so a walk ends where it began. It closes a ring at
    // each stop that it meets again. `visits` has the length of the path when it left a stop.
    let (mut path, mut visited, mut visits) = (Vec::new(), Vec::new(), vec![None; stops.len()]);
    for mut stop in 0..stops.len() {
        while let Some(chain) = leaving[stop].pop() {
            visits[stop] = Some(path.len());
            visited.push(stop);
            path.extend(&chain[..chain.len() - 1]);
            stop = ends(&chain)[1];
            if let Some(start) = visits[stop] {
                while let Some(old) = visited.pop_if(|old| visits[*old] >= Some(start)) {
                    visits[old] = None;
                }
                rings.extend(Some(path.split_off(start)).filter(|ring| ring.len() >= 3));
            }
        }
    }
}

/// Groups rings into parts, unchecked where it is plain which holes go with which shell.
pub(super) fn group(
    points: &mut Vec<Point>,
    mut rings: Rings,
    repairer: &mut Repairer,
) -> Result<Vec<Rings>, PolygonError> {
    let is_shell = |ring: &Vec<u32>| signed_area(ring.iter().map(|&v| points[v as usize])) > 0.0;
    if rings.len() == 1 {
        return Ok(vec![rings]);
    }
    match (0..rings.len()).filter(|&ring| is_shell(&rings[ring])).collect::<Vec<_>>()[..] {
        ref shells if shells.len() == rings.len() => {
            Ok(rings.into_iter().map(|r| vec![r]).collect())
        }
        [shell] => {
            rings.swap(0, shell);
            Ok(vec![rings])
        }
        _ => settle(points, &rings, repairer),
    }
}

/// The valid, connected polygons that some rings wind around. Where a rounded crossing has moved an
/// edge over a vertex, that is repaired.
pub(super) fn settle(
    points: &mut Vec<Point>,
    rings: &Rings,
    repairer: &mut Repairer,
) -> Result<Vec<Rings>, PolygonError> {
    let outline = repairer.outline(&rings::to_polygon(points, rings), Some(FillRule::NonZero))?;
    Ok(rings::adopt(points, rings, outline.vertices(), outline.parts()))
}
