//! Removes the traces of cuts that were given up.

use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::Point;

use super::rings::{self, Rings};

/// Drops new vertices that lie idle on a straight edge, and numbers the others without gaps.
/// The first `given` points are not new.
pub(super) fn tidy(points: &mut Vec<Point>, given: usize, parts: &mut Vec<Rings>) {
    while drop_idle(points, given, parts) {}
    renumber(points, given, parts);
}

/// Tells whether any vertex went.
fn drop_idle(points: &[Point], given: usize, parts: &mut Vec<Rings>) -> bool {
    let mut idle = idle_vertices(points, given, parts);
    // Such a vertex was rounded, so even taking it out can make edges cross. Then it stays.
    *parts = loop {
        let without =
            |ring: &Vec<u32>| ring.iter().copied().filter(|&v| !idle[v as usize]).collect();
        let trimmed: Vec<Rings> =
            parts.iter().map(|part| part.iter().map(without).collect()).collect();
        let mut is_sound = true;
        for (old, new) in parts.iter().zip(&trimmed) {
            if old != new && !rings::is_valid(points, new) {
                old.iter().flatten().for_each(|&vertex| idle[vertex as usize] = false);
                is_sound = false;
            }
        }
        if is_sound {
            break trimmed;
        }
    };
    idle.contains(&true)
}

fn renumber(points: &mut Vec<Point>, given: usize, parts: &mut [Rings]) {
    let added = points.split_off(given);
    let mut numbers = vec![None; added.len()];
    for vertex in parts.iter_mut().flatten().flatten() {
        if let Some(new) = (*vertex as usize).checked_sub(given) {
            *vertex = *numbers[new].get_or_insert_with(|| {
                points.push(added[new]);
                points.len() as u32 - 1
            });
        }
    }
}

/// The new vertices that have the same two neighbours in every ring, and lie between them to within
/// rounding. No two are neighbours: of a pair that nearly coincide at a corner, each looks idle.
fn idle_vertices(points: &[Point], given: usize, parts: &[Rings]) -> Vec<bool> {
    let tolerance = 2.0 * points.iter().map(|point| point.resolution()).fold(0.0, f64::max);
    let mut neighbours = vec![None; points.len()];
    let mut idle = vec![false; points.len()];
    for ring in parts.iter().flatten() {
        for (at, &vertex) in ring.iter().enumerate().filter(|&(_, &v)| v as usize >= given) {
            let [before, after] = [ring.len() - 1, 1].map(|by| ring[(at + by) % ring.len()]);
            let pair = [before.min(after), before.max(after)];
            let [a, here, b] = [before, vertex, after].map(|vertex| points[vertex as usize]);
            idle[vertex as usize] = match neighbours[vertex as usize].replace(pair) {
                Some(earlier) => idle[vertex as usize] && earlier == pair,
                None => {
                    a.twice_area(b, here).abs() <= tolerance * a.distance(b)
                        && (0.0..1.0).contains(&here.share_along(a, b))
                }
            };
        }
    }
    for vertex in given..points.len() {
        if let Some(pair) = neighbours[vertex].filter(|_| idle[vertex]) {
            pair.into_iter().for_each(|neighbour| idle[neighbour as usize] = false);
        }
    }
    idle
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_corner_made_of_two_close_vertices_stays() {
        let given = [[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]];
        let new = [[1.5, 0.5], [3.0, 1.0], [3.0_f64.next_up(), 1.0_f64.next_up()]];
        let mut points: Vec<Point> = given.iter().chain(&new).map(Point::from).collect();
        let mut parts = vec![vec![vec![0, 1, 2, 6, 5, 4]], vec![vec![0, 4, 5, 6, 2, 3]]];
        tidy(&mut points, given.len(), &mut parts);
        assert_eq!(parts, [[[0, 1, 2, 4]], [[0, 4, 2, 3]]]);
        assert!((rings::area(&points, &parts[0]) - 4.0).abs() < 1e-12);
    }
}
