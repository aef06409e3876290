//! Decompositions of the whole plane: the polygon's exterior as well as its interior.

use alloc::vec::Vec;

use polysect_predicates::{Bounds, turn};
use polysect_repair::outline;

use crate::methods::{cuts_for, fill, record_repair};
use crate::monotone::{cuts, with_repair};
use crate::trapezoidal_map::{INSIDE, NONE, TrapezoidMap, boundary_segments, ring_segments};
use crate::{
    Direction, Error, MonotoneOptions, Pieces, Point, Polygon, PolygonError, Triangles,
    TriangulateOptions, make_delaunay,
};

/// A decomposition of the plane that has the polygon's edges among its own.
///
/// `interior` and `exterior` have the same new vertices, so their indices agree.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Plane<T> {
    /// The pieces inside the polygon.
    pub interior: T,
    /// The bounded pieces outside it: in its holes and pockets, and within the frame.
    pub exterior: T,
    /// The vertices around all of those, counter-clockwise. Beyond lies the unbounded region.
    pub boundary: Vec<u32>,
}

/// Where a triangulation of the exterior ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Horizon {
    /// At a vertex at infinity. The bounded triangles fill the convex hull, and each edge of
    /// [`Plane::boundary`] makes one more with that vertex. A simple polygon of n vertices gives
    /// 2n − 2 regions in all.
    Infinity,
    /// At a triangle of three new vertices, strictly around the polygon. A simple polygon of n
    /// vertices gives 2n + 1 triangles, with 2n + 3 new edges.
    Frame,
}

/// Triangulates the exterior of a polygon as well as its interior, in O(n log n).
///
/// A polygon with no area has no triangles on either side.
///
/// ```
/// use polysect_triangulate::{Horizon, Polygon, triangulate_plane};
///
/// let dart = Polygon::from_ring([[0, 0], [2, 1], [4, 0], [2, 4]]);
/// let plane = triangulate_plane(&dart, Horizon::Infinity)?;
/// assert_eq!((plane.interior.len(), plane.exterior.len(), plane.boundary.len()), (2, 1, 3));
/// let framed = triangulate_plane(&dart, Horizon::Frame)?;
/// assert_eq!((framed.exterior.len(), framed.boundary), (7, vec![4, 5, 6]));
/// # Ok::<(), polysect_triangulate::Error>(())
/// ```
///
/// # Errors
/// What is wrong with the polygon, and where; or [`Error::FrameOutOfRange`].
pub fn triangulate_plane(polygon: &Polygon, horizon: Horizon) -> Result<Plane<Triangles>, Error> {
    triangulate_plane_with(polygon, horizon, &TriangulateOptions::default())
}

/// [`triangulate_plane`] by a chosen method, constrained Delaunay on both sides, or with repair.
/// [`TriangulateMethod::Auto`](crate::TriangulateMethod::Auto) goes through monotone pieces.
///
/// # Errors
/// What is wrong with the polygon, and where; or [`Error::FrameOutOfRange`].
pub fn triangulate_plane_with(
    polygon: &Polygon,
    horizon: Horizon,
    options: &TriangulateOptions,
) -> Result<Plane<Triangles>, Error> {
    let outline = outline(polygon, options.repair)?;
    let (mut points, mut segments) = (outline.vertices().to_vec(), boundary_segments(&outline));
    let corners = segments.iter().map(|edge| edge.from);
    let boundary = match horizon {
        _ if segments.is_empty() => Vec::new(),
        Horizon::Infinity => convex_hull(&points, corners.collect()),
        Horizon::Frame => {
            points.extend(frame(corners.map(|vertex| points[vertex as usize]))?);
            (outline.vertices().len() as u32..points.len() as u32).collect()
        }
    };
    segments.extend(ring_segments(&boundary, NONE));

    let map = TrapezoidMap::new(&points, &segments, Direction::UP);
    let mut is_cut = cuts_for(&map, options.method);
    for (is_cut, cell) in is_cut.iter_mut().zip(&map.cells) {
        *is_cut &= cell.left != NONE && cell.right != NONE;
    }
    let faces = map.faces(&is_cut);
    let side = |label: u32, lone_points: &[u32]| {
        let (cycles, mut triangles) = (faces.bounded(label), Triangles::new());
        fill(&points, cycles.iter(), lone_points, options.method, triangles.raw_triangles());
        record_repair(polygon, &outline, &mut triangles);
        triangles.raw_new_vertices().extend(&points[outline.vertices().len()..]);
        if options.delaunay {
            make_delaunay(polygon, &mut triangles);
        }
        triangles
    };
    Ok(Plane {
        interior: side(INSIDE, outline.steiner_points()),
        exterior: side(NONE, &[]),
        boundary,
    })
}

/// Cuts a polygon and its exterior into pieces that are monotone along the y axis, in O(n log n).
///
/// This is Lee and Preparata's regularisation. It adds no vertex, and at most one cut for each
/// cusp, which is at most twice the fewest possible. Afterwards every vertex but the lowest has
/// an edge downwards and every vertex but the highest has one upwards, so [`Plane::boundary`] is
/// monotone too. Where the boundary bridges separate parts of a polygon, it passes twice.
///
/// ```
/// use polysect_triangulate::{Polygon, monotone_plane};
///
/// let crown = Polygon::from_ring([[0, 0], [4, 0], [4, 3], [2, 1], [0, 3]]);
/// let plane = monotone_plane(&crown)?;
/// assert_eq!((plane.interior.len(), &plane.exterior[0]), (2, &[3, 2, 4][..]));
/// assert_eq!(plane.boundary, [0, 1, 2, 4]);
/// # Ok::<(), polysect_triangulate::PolygonError>(())
/// ```
///
/// # Errors
/// What is wrong with the polygon, and where.
pub fn monotone_plane(polygon: &Polygon) -> Result<Plane<Pieces>, PolygonError> {
    monotone_plane_with(polygon, &MonotoneOptions::default())
}

/// [`monotone_plane`] along any direction, into mountains, or with repair.
///
/// # Errors
/// What is wrong with the polygon, and where.
pub fn monotone_plane_with(
    polygon: &Polygon,
    options: &MonotoneOptions,
) -> Result<Plane<Pieces>, PolygonError> {
    let outline = outline(polygon, options.repair)?;
    let map = TrapezoidMap::of_outline(&outline, options.direction);
    let faces = map.faces(&cuts::chosen(&map, options));
    let side = |label: u32| with_repair(polygon, &outline, faces.bounded(label));
    Ok(Plane { interior: side(INSIDE), exterior: side(NONE), boundary: faces.outer_boundary() })
}

/// Every vertex on the hull's boundary, collinear ones too, counter-clockwise from the lowest.
fn convex_hull(points: &[Point], mut vertices: Vec<u32>) -> Vec<u32> {
    let point = |vertex: u32| points[vertex as usize];
    vertices.sort_unstable_by_key(|&vertex| point(vertex).sweep_key());
    vertices.dedup();
    let mut hull = Vec::new();
    for _side in ["right", "left"] {
        let start = hull.len();
        for &vertex in &vertices {
            while let &[.., a, b] = &hull[start..]
                && turn(point(a), point(b), point(vertex)) < 0.0
            {
                hull.pop();
            }
            hull.push(vertex);
        }
        hull.pop();
        vertices.reverse();
    }
    hull
}

/// A counter-clockwise triangle strictly around points that span some area.
pub(crate) fn frame(points: impl Iterator<Item = Point>) -> Result<[Point; 3], Error> {
    let Bounds { min: low, max: high } = Bounds::of(points);
    let bounds = [low, Point::new(high.x, low.y), high, Point::new(low.x, high.y)];
    let (mut width, mut height) = (high.x - low.x, high.y - low.y);
    loop {
        // Half a width to each side and a whole height above would just touch the box's upper
        // corners. The extra quarter of a width, and the eighth of a height below, clear it.
        let [a, b, c] = [
            Point::new(low.x - 0.75 * width, low.y - 0.125 * height),
            Point::new(high.x + 0.75 * width, low.y - 0.125 * height),
            Point::new(0.5 * (low.x + high.x), high.y + height),
        ]
        .map(Point::flushed);
        if let Some(corner) = [a, b, c].into_iter().find(|corner| !corner.is_in_range()) {
            return Err(Error::FrameOutOfRange { corner });
        }
        let holds = |&x: &Point| turn(a, b, x) > 0.0 && turn(b, c, x) > 0.0 && turn(c, a, x) > 0.0;
        if bounds.iter().all(holds) {
            return Ok([a, b, c]);
        }
        // Rounding has swallowed the margin.
        (width, height) = (2.0 * width, 2.0 * height);
    }
}
