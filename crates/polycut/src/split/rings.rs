//! A part as rings of indices.

use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::{Point, Polygon};
use polysect_predicates::turn;
use polysect_repair::outline;

/// The shell and then the holes, each with the interior on its left.
pub(super) type Rings = Vec<Vec<u32>>;

/// A directed edge, with the interior on its left.
pub(super) type Edge = [u32; 2];

pub(super) fn ring_edges(ring: &[u32]) -> impl Iterator<Item = Edge> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
}

pub(super) fn edges(rings: &Rings) -> impl Iterator<Item = Edge> {
    rings.iter().flat_map(|ring| ring_edges(ring))
}

pub(super) fn vertex_count(rings: &Rings) -> usize {
    rings.iter().map(Vec::len).sum()
}

pub(super) fn area(points: &[Point], rings: &Rings) -> f64 {
    let ring_area = |ring: &Vec<u32>| {
        let origin = points[ring[0] as usize];
        let fan = |[a, b]: Edge| origin.twice_area(points[a as usize], points[b as usize]);
        ring_edges(ring).map(fan).sum::<f64>() / 2.0
    };
    rings.iter().map(ring_area).sum()
}

pub(super) fn perimeter(points: &[Point], rings: &Rings) -> f64 {
    edges(rings).map(|[a, b]| points[a as usize].distance(points[b as usize])).sum()
}

pub(super) fn to_polygon(points: &[Point], rings: &Rings) -> Polygon {
    Polygon::from_rings(rings.iter().map(|ring| ring.iter().map(|&index| points[index as usize])))
}

/// Whether these are, just as they stand, the rings of one connected polygon. Exact.
pub(super) fn is_valid(points: &[Point], rings: &Rings) -> bool {
    let winds_rightly = |(number, ring): (usize, &Vec<u32>)| {
        ring.len() >= 3 && is_counter_clockwise(points, ring) == (number == 0)
    };
    rings.iter().enumerate().all(winds_rightly)
        && outline(&to_polygon(points, rings), None).is_ok_and(|found| {
            matches!(found.parts(), [part]
                if part.len() == rings.len() && vertex_count(part) == vertex_count(rings))
        })
}

fn is_counter_clockwise(points: &[Point], ring: &[u32]) -> bool {
    let point = |at: usize| points[ring[at % ring.len()] as usize];
    let lowest = (0..ring.len()).min_by_key(|&at| points[ring[at] as usize].sweep_key());
    lowest.is_some_and(|at| turn(point(at + ring.len() - 1), point(at), point(at + 1)) > 0.0)
}

/// The rings around a connected region, from the edges of its pieces in any order. Opposite edges
/// cancel.
///
/// Rings of a connected region touch without closing a cycle, so there is only one way to take its
/// boundary apart into simple rings: walk on, and close a ring at each vertex that is met again.
pub(super) fn trace(points: &[Point], mut edges: Vec<Edge>) -> Rings {
    const OFF_PATH: usize = usize::MAX;
    edges.sort_unstable();
    // A vertex is known by the first edge that leaves it.
    let first_from = |vertex: u32| edges.partition_point(|edge| edge[0] < vertex);
    let mut spent: Vec<bool> =
        edges.iter().map(|&[a, b]| edges.binary_search(&[b, a]).is_ok()).collect();
    let mut cursors: Vec<usize> = (0..edges.len()).collect();
    let mut path_offsets = vec![OFF_PATH; edges.len()];
    let mut path: Vec<usize> = Vec::new();
    let mut rings = Rings::new();
    for start in 0..edges.len() {
        if spent[start] {
            continue;
        }
        let mut vertex = first_from(edges[start][0]);
        while let Some(edge) = (cursors[vertex]..edges.len()).find(|&edge| !spent[edge]) {
            (spent[edge], cursors[vertex], path_offsets[vertex]) = (true, edge + 1, path.len());
            path.push(vertex);
            vertex = first_from(edges[edge][1]);
            if path_offsets[vertex] != OFF_PATH {
                let ring = path.split_off(path_offsets[vertex]);
                ring.iter().for_each(|&vertex| path_offsets[vertex] = OFF_PATH);
                rings.push(ring.into_iter().map(|vertex| edges[vertex][0]).collect());
            }
            if path.is_empty() && spent[start] {
                break;
            }
        }
    }
    if rings.len() > 1 {
        rings.sort_by_cached_key(|ring| !is_counter_clockwise(points, ring));
    }
    rings
}

/// Renumbers parts that were made of [`to_polygon`] of `whole`. `vertices` are that polygon's and
/// then new ones, which are added to `points`.
pub(super) fn adopt(
    points: &mut Vec<Point>,
    whole: &Rings,
    vertices: &[Point],
    parts: &[Rings],
) -> Vec<Rings> {
    let mut numbers = whole.concat();
    let new = &vertices[numbers.len()..];
    numbers.extend((points.len() as u32..).take(new.len()));
    points.extend(new);
    let renumber = |ring: &Vec<u32>| ring.iter().map(|&vertex| numbers[vertex as usize]).collect();
    parts.iter().map(|part| part.iter().map(renumber).collect()).collect()
}
