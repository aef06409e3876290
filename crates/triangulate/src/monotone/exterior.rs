//! The exterior of one monotone polygon, in linear time.
//!
//! Each chain is sorted already, so Graham's scan finds its half of the convex hull with no sort.
//! A vertex that the scan discards is the tip of a triangle outside the polygon, and those
//! triangles fill the pockets:
//!
//! ```text
//!     ###\           ###\
//!     ####c          ####c
//!     ###/           ###/|       The chain turns right at b, so b is not on the hull,
//!     ##b      ->    ##b |       and acb is a triangle of the pocket.
//!     ###\           ###\|
//!     ####a          ####a
//! ```

use alloc::vec::Vec;

use polysect_predicates::turn;

use super::ring::shell;
use super::triangulate_monotone;
use crate::exterior::frame;
use crate::{Direction, Error, Horizon, Plane, Point, Polygon, Triangles};

/// [`triangulate_plane`](crate::triangulate_plane) for one polygon that is monotone along a
/// direction, in O(n).
///
/// ```
/// use polysect_triangulate::{Direction, Horizon, Polygon, triangulate_monotone_plane};
///
/// let crown = Polygon::from_ring([[0, 0], [4, 0], [4, 3], [2, 1], [0, 3]]);
/// let plane = triangulate_monotone_plane(&crown, Direction::RIGHT, Horizon::Infinity)?;
/// assert_eq!((plane.interior.len(), plane.exterior.as_slice()), (3, &[[2, 4, 3]][..]));
/// # Ok::<(), polysect_triangulate::Error>(())
/// ```
///
/// # Errors
/// As for [`triangulate_monotone`], or [`Error::FrameOutOfRange`].
pub fn triangulate_monotone_plane(
    polygon: &Polygon,
    direction: Direction,
    horizon: Horizon,
) -> Result<Plane<Triangles>, Error> {
    let mut interior = triangulate_monotone(polygon, direction)?;
    if interior.is_empty() {
        return Ok(Plane::default());
    }
    let point = |vertex: u32| polygon.points()[vertex as usize];
    let mut ring = shell(polygon, direction);
    let top = (0..ring.len()).max_by(|&a, &b| direction.order(point(ring[a]), point(ring[b])));
    let top = top.unwrap_or(0);
    ring.push(ring[0]);

    let (mut boundary, mut exterior) = (Vec::new(), Triangles::new());
    for chain in [&ring[..=top], &ring[top..]] {
        let start = boundary.len();
        for &c in chain {
            while let &[.., a, b] = &boundary[start..]
                && turn(point(a), point(b), point(c)) < 0.0
            {
                exterior.raw_triangles().push([a, c, b]);
                boundary.pop();
            }
            boundary.push(c);
        }
        boundary.pop();
    }
    if horizon == Horizon::Frame {
        let corners = frame(boundary.iter().map(|&vertex| point(vertex)))?;
        join_frame(polygon.points(), &boundary, corners, exterior.raw_triangles());
        interior.raw_new_vertices().extend(corners);
        exterior.raw_new_vertices().extend(corners);
        boundary = (polygon.points().len() as u32..).take(3).collect();
    }
    Ok(Plane { interior, exterior, boundary })
}

/// Fills the ring between the hull and the frame, whose corners are numbered after `points`.
///
/// Each edge of the hull is seen from outside by a corner. Going round, a corner takes edges for
/// as long as it sees them, and then hands over to the next, with a triangle on the frame's side.
fn join_frame(points: &[Point], hull: &[u32], corners: [Point; 3], triangles: &mut Vec<[u32; 3]>) {
    let sees = |corner: usize, [a, b]: [u32; 2]| {
        turn(points[a as usize], points[b as usize], corners[corner % 3]) < 0.0
    };
    let name = |corner: usize| (points.len() + corner % 3) as u32;
    // The earlier of two corners that see the first edge, so that one round comes back to it.
    let first_edge = [hull[0], hull[1]];
    let first = (0..3).find(|&k| sees(k, first_edge) && !sees(k + 2, first_edge)).unwrap_or(0);
    let mut corner = first;
    for (&a, &b) in hull.iter().zip(hull.iter().cycle().skip(1)) {
        while !sees(corner, [a, b]) {
            triangles.push([a, name(corner), name(corner + 1)]);
            corner += 1;
        }
        triangles.push([b, a, name(corner)]);
    }
    triangles.extend((corner..first + 3).map(|k| [hull[0], name(k), name(k + 1)]));
}
