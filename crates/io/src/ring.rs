//! Rings as files give them, and which lies in which.

use polysect_dcel::{Bounds, Point, Polygon};
use polysect_predicates::{on_segment, turn};

/// The ring without its closing repeat.
pub(crate) fn opened(ring: &[Point]) -> &[Point] {
    match ring {
        [first, .., last] if first == last => &ring[..ring.len() - 1],
        _ => ring,
    }
}

/// The polygon of a shell and its holes, open or closed.
pub(crate) fn polygon_of<'a>(rings: impl IntoIterator<Item = &'a [Point]>) -> Polygon {
    Polygon::from_rings(rings.into_iter().map(|ring| opened(ring).iter().copied()))
}

/// Rounded, and positive if the ring runs counter-clockwise.
pub(crate) fn signed_area(ring: &[Point]) -> f64 {
    let Some(&origin) = ring.first() else { return 0.0 };
    let term = |a: Point, b: Point| {
        (a.x - origin.x) * (b.y - origin.y) - (a.y - origin.y) * (b.x - origin.x)
    };
    ring.windows(2).map(|edge| term(edge[0], edge[1])).sum::<f64>() / 2.0
}

/// How a file says which rings are holes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Holes {
    /// A ring directly inside a shell is its hole.
    ByDepth,
    /// The Shapefile's rule: shells run clockwise and holes the other way. A hole with no shell
    /// round it is a shell that is wound wrongly.
    ByWinding,
}

/// Sorts rings that do not cross, and that come in any order, into polygons: the numbers of
/// each one's shell and holes.
pub(crate) fn nest(rings: &[&[Point]], holes: Holes) -> Vec<Vec<usize>> {
    if rings.len() == 1 {
        return vec![vec![0]];
    }
    let bounds: Vec<Bounds> = rings.iter().map(|ring| Bounds::of(ring.iter().copied())).collect();
    let areas: Vec<f64> = rings.iter().map(|ring| signed_area(ring)).collect();
    let by_size = |&a: &usize, &b: &usize| areas[a].abs().total_cmp(&areas[b].abs());
    // From left to right, a ring comes after all that hold it.
    let mut order: Vec<usize> = (0..rings.len()).collect();
    let left = |ring: usize| bounds[ring].min.x + 0.0;
    order.sort_by(|a, b| left(*a).total_cmp(&left(*b)).then(by_size(b, a)));

    let mut shell_of = vec![None; rings.len()];
    let (mut open, mut around) = (Vec::<usize>::new(), Vec::new());
    for ring in order {
        open.retain(|&outer| bounds[outer].max.x >= left(ring));
        around.clear();
        around.extend(open.iter().filter(|&&outer| bounds[outer].covers(bounds[ring])));
        around.sort_by(by_size);
        let is_parent = |&outer: &usize| holds(rings[outer], rings[ring]);
        shell_of[ring] = match holes {
            Holes::ByDepth => {
                around.iter().copied().find(is_parent).filter(|&outer| shell_of[outer].is_none())
            }
            Holes::ByWinding if areas[ring] < 0.0 => None,
            // Some shell holds it, so the last needs no test: an ocean may have many islands.
            Holes::ByWinding => {
                let last = around.pop();
                around.iter().copied().find(is_parent).or(last)
            }
        };
        if holes == Holes::ByDepth || shell_of[ring].is_none() {
            open.push(ring);
        }
    }
    assemble(&shell_of)
}

/// Keeps the file's order, among the shells and among each shell's holes.
fn assemble(shell_of: &[Option<usize>]) -> Vec<Vec<usize>> {
    let shell = |ring: usize| shell_of[ring].unwrap_or(ring);
    let mut order: Vec<usize> = (0..shell_of.len()).collect();
    order.sort_by_key(|&ring| (shell(ring), shell_of[ring].is_some()));
    order.chunk_by(|&a, &b| shell(a) == shell(b)).map(<[usize]>::to_vec).collect()
}

/// The rings may touch, so the first point of `inner` that is off `outer` decides.
pub(crate) fn holds(outer: &[Point], inner: &[Point]) -> bool {
    let middles = (inner.iter().zip(inner.iter().cycle().skip(1)))
        .map(|(a, b)| Point::new(a.x.midpoint(b.x), a.y.midpoint(b.y)));
    let mut probes = inner.iter().copied().chain(middles);
    probes.find_map(|point| is_inside(outer, point)).unwrap_or(true)
}

/// By the even-odd rule; `None` on the ring itself.
fn is_inside(ring: &[Point], point: Point) -> Option<bool> {
    let mut inside = false;
    let mut a = *ring.last()?;
    for &b in ring {
        if a.y.min(b.y) <= point.y && point.y <= a.y.max(b.y) {
            if on_segment(a, b, point) {
                return None;
            }
            let spans = (a.y > point.y) != (b.y > point.y);
            inside ^= spans && (turn(a, b, point) > 0.0) == (b.y > a.y);
        }
        a = b;
    }
    Some(inside)
}
