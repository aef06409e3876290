//! What the linear-time algorithms share. They cannot afford a general validation.

use alloc::vec::Vec;

use polysect_predicates::{dot, turn};
use polysect_repair::outline;

use crate::{Direction, Error, Point, Polygon, Triangles};

/// The shell without repeats, counter-clockwise from its lowest vertex if it is simple.
pub(super) fn shell(polygon: &Polygon, direction: Direction) -> Vec<u32> {
    let point = |vertex: u32| polygon.points()[vertex as usize];
    let mut ring: Vec<u32> = (0..polygon.rings().next().map_or(0, <[_]>::len) as u32).collect();
    ring.dedup_by_key(|vertex| point(*vertex));
    if ring.len() > 1 && point(ring[0]) == point(ring[ring.len() - 1]) {
        ring.pop();
    }
    let lowest = (0..ring.len()).min_by(|&a, &b| direction.order(point(ring[a]), point(ring[b])));
    ring.rotate_left(lowest.unwrap_or(0));
    if let [first, second, .., last] = ring[..]
        && turn(point(last), point(first), point(second)) < 0.0
    {
        ring[1..].reverse();
    }
    ring
}

/// Whether a ring other than the shell has two distinct points.
pub(super) fn has_hole(polygon: &Polygon) -> bool {
    polygon.rings().skip(1).any(|ring| ring.iter().any(|&point| point != ring[0]))
}

/// The ends of each edge of a ring, in turn.
pub(super) fn edges(points: &[Point], ring: &[u32]) -> impl Iterator<Item = [Point; 2]> + Clone {
    let targets = ring.iter().skip(1).chain(ring.first());
    ring.iter().zip(targets).map(|(&from, &to)| [points[from as usize], points[to as usize]])
}

/// A vertex at which a ring that starts at its lowest rises again after it has begun to fall, or
/// turns straight back.
pub(super) fn first_cusp(points: &[Point], ring: &[u32], direction: Direction) -> Option<Point> {
    let mut is_falling = false;
    let following = edges(points, ring).cycle().skip(1);
    edges(points, ring).zip(following).find_map(|([a, b], [_, c])| {
        let rise = direction.rise(a, b);
        if is_falling && rise > 0.0 {
            return Some(a);
        }
        is_falling |= rise < 0.0;
        (turn(a, b, c) == 0.0 && dot(a, b, b, c) < 0.0).then_some(b)
    })
}

/// Runs `clip` on the polygon's only ring if that is monotone, and makes sure of the answer.
///
/// `clip` may only cut off counter-clockwise ears. If it gets all n − 2, they cover each point as
/// often as the ring winds around it, which for a monotone ring is at most once. So they tile it,
/// and its chains neither cross nor touch.
pub(super) fn triangulate_checked(
    polygon: &Polygon,
    direction: Direction,
    clip: impl FnOnce(&mut [u32], &mut Vec<[u32; 3]>) -> Result<(), Error>,
) -> Result<Triangles, Error> {
    polygon.check_range()?;
    if let Some((ring, _)) = polygon.rings().enumerate().skip(1).find(|(_, ring)| !ring.is_empty())
    {
        return Err(Error::HasHole { ring });
    }
    let (points, mut ring) = (polygon.points(), shell(polygon, direction));
    let mut triangles = Triangles::new();
    let cusp = first_cusp(points, &ring, direction);
    if cusp.is_none() && ring.len() > 2 {
        clip(&mut ring, triangles.raw_triangles())?;
        if triangles.len() == ring.len() - 2 {
            return Ok(triangles);
        }
    }
    // Only a refusal pays for the validation, which tells an invalid ring from a valid one.
    let outline = outline(polygon, None)?;
    let mut vertices: Vec<u32> = outline.parts().iter().flatten().flatten().copied().collect();
    vertices.sort_unstable();
    let Some(&any) = vertices.first() else { return Ok(Triangles::new()) };
    let touch = vertices.windows(2).find(|pair| pair[0] == pair[1]).map_or(any, |pair| pair[0]);
    Err(Error::NotMonotone { position: cusp.unwrap_or(outline.vertices()[touch as usize]) })
}
