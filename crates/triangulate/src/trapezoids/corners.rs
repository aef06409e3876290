//! The trapezoids as pieces. This is the only step that rounds.

use alloc::vec::Vec;

use polysect_predicates::turn;

use super::Levels;
use crate::trapezoidal_map::{Cell, NONE};
use crate::{Pieces, Point};

/// A corner's place, and its vertex once it has one.
#[derive(Clone, Copy)]
struct Corner {
    point: Point,
    vertex: u32,
}

/// Adds each trapezoid's piece, and returns its index. New vertices count from `first_new`.
pub(super) fn draw(levels: &Levels, first_new: u32, pieces: &mut Pieces) -> Vec<Option<u32>> {
    let (mut corners, mut ends) = (Vec::new(), Vec::from([0]));
    let mut add_shape = |cell: &Cell| {
        let sides = [
            (cell.left, cell.bottom),
            (cell.right, cell.bottom),
            (cell.right, cell.top),
            (cell.left, cell.top),
        ];
        let rounded = sides.map(|(edge, event)| corner(levels, edge, levels.level(event)));
        let places = convex_part(rounded.map(|corner| corner.point))?;
        corners.extend(places.iter().map(|&place| rounded[place]));
        ends.push(corners.len());
        Some(ends.len() as u32 - 2)
    };
    let places = levels.cells.iter().map(&mut add_shape).collect();
    weld(levels, &mut corners, first_new, pieces.new_vertices_mut());
    for bounds in ends.windows(2) {
        pieces.push(corners[bounds[0]..bounds[1]].iter().map(|corner| corner.vertex));
    }
    places
}

/// Where an edge meets a level. The trapezoids above and below it get the same point.
fn corner(levels: &Levels, edge: u32, level: u32) -> Corner {
    let (map, direction) = (&levels.map, levels.direction);
    let ends = [map.edge(edge).lower, map.edge(edge).upper];
    if let Some(end) = ends.into_iter().find(|&end| levels.level(end) == level) {
        return Corner { point: map.point(end), vertex: map.vertex(end) };
    }
    let ([a, b], extension) = (ends.map(|end| map.point(end)), map.point(level));
    let (part, whole) = (direction.rise(a, extension), direction.rise(a, b));
    // Dividing last keeps a corner exact whenever small integers allow it.
    let between = |a: f64, b: f64| (a + (b - a) * part / whole).clamp(a.min(b), a.max(b));
    let up = direction.vector();
    let x = if up.y == 0.0 { extension.x } else { between(a.x, b.x) };
    let y = if up.x == 0.0 { extension.y } else { between(a.y, b.y) };
    Corner { point: Point::new(x, y).flushed(), vertex: NONE }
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

/// Gives every corner a vertex, one for each place: an old one if it lies there, else a new one.
fn weld(levels: &Levels, corners: &mut [Corner], first_new: u32, new_vertices: &mut Vec<Point>) {
    // An old vertex has no corner's place to fill, and sorts first.
    let old = levels.map.events.iter().map(|event| (event.point.sweep_key(), None, event.vertex));
    let open = corners.iter().enumerate().filter(|(_, corner)| corner.vertex == NONE);
    let open = open.map(|(place, corner)| (corner.point.sweep_key(), Some(place as u32), NONE));
    let mut entries: Vec<(u128, Option<u32>, u32)> = old.chain(open).collect();
    entries.sort_unstable();

    let mut next_new = first_new;
    for coincident in entries.chunk_by(|a, b| a.0 == b.0) {
        let (_, place, mut vertex) = coincident[0];
        if let Some(place) = place {
            new_vertices.push(corners[place as usize].point);
            vertex = next_new;
            next_new += 1;
        }
        for place in coincident.iter().filter_map(|entry| entry.1) {
            corners[place as usize].vertex = vertex;
        }
    }
}
