//! Polygons in space.

mod chart;
mod choice;
mod face;
mod relief;

use alloc::vec::Vec;

use self::chart::{Vector, normal_of};
pub use self::face::{FacePlane, FlatFace, FlatFaceOptions};
pub use self::relief::Relief;
use crate::{
    Coordinate, Error, Point, Polygon, PolygonError, Triangles, TriangulateOptions,
    triangulate_with,
};

/// The triangles of a polygon in space. They wind as its shell does.
///
/// An index counts through the given vertices and then [`Self::new_vertices`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Triangles3d {
    projected: Triangles,
    new_vertices: Vec<Vector>,
    normal: Vector,
}

impl Triangles3d {
    /// The number of triangles.
    pub fn len(&self) -> usize {
        self.projected.len()
    }

    /// Whether there are no triangles.
    pub fn is_empty(&self) -> bool {
        self.projected.is_empty()
    }

    /// The corners of each triangle.
    pub fn as_slice(&self) -> &[[u32; 3]] {
        self.projected.as_slice()
    }

    /// The corners of all triangles, three by three, as a GPU takes them.
    pub fn indices(&self) -> &[u32] {
        self.projected.indices()
    }

    /// The vertices that a repair added, lifted onto the polygon's plane. Rounded.
    pub fn new_vertices(&self) -> &[[f64; 3]] {
        &self.new_vertices
    }

    /// The unit normal on the side from which the triangles are counter-clockwise. Rounded; zero
    /// if the shell lies on one line.
    pub fn normal(&self) -> [f64; 3] {
        self.normal
    }

    /// A fault of the input, if it had to be repaired.
    pub fn repaired(&self) -> Option<&PolygonError> {
        self.projected.repaired()
    }
}

/// Triangulates a planar polygon whose vertices have three coordinates.
///
/// `hole_offsets` holds the index at which each hole starts. The coordinate along which the normal
/// is longest is dropped. That rounds nothing, so the mesh is exactly right for that projection,
/// and for the polygon if it is planar. One that is slightly warped does as well, as long as its
/// projection is valid. O(n log n).
///
/// ```
/// use polysect_triangulate::triangulate_3d;
///
/// let wall = [[2, 0, 0], [2, 4, 0], [2, 4, 3], [2, 2, 1], [2, 0, 3]];
/// let triangles = triangulate_3d(&wall, &[])?;
/// assert_eq!((triangles.as_slice().len(), triangles.normal()), (3, [1.0, 0.0, 0.0]));
/// # Ok::<(), polysect_triangulate::Error>(())
/// ```
///
/// # Errors
/// [`Error::Layout`] for offsets that make no rings, or what is wrong with the polygon: the ring,
/// the edge, and the position in the projection.
pub fn triangulate_3d<T: Coordinate>(
    vertices: &[[T; 3]],
    hole_offsets: &[usize],
) -> Result<Triangles3d, Error> {
    triangulate_3d_with(vertices, hole_offsets, &TriangulateOptions::default())
}

/// [`triangulate_3d`] with options. A Delaunay mesh is Delaunay in the projection.
///
/// # Errors
/// As for [`triangulate_3d`].
pub fn triangulate_3d_with<T: Coordinate>(
    vertices: &[[T; 3]],
    hole_offsets: &[usize],
    options: &TriangulateOptions,
) -> Result<Triangles3d, Error> {
    let vertices: Vec<Vector> =
        vertices.iter().map(|vertex| vertex.map(T::to_coordinate)).collect();
    triangulate_projection(&vertices, hole_offsets, options)
}

fn triangulate_projection(
    vertices: &[Vector],
    hole_offsets: &[usize],
    options: &TriangulateOptions,
) -> Result<Triangles3d, Error> {
    let polygon_in = |axes: [usize; 2]| {
        let flat: Vec<f64> =
            vertices.iter().flat_map(|vertex| axes.map(|axis| vertex[axis])).collect();
        Polygon::from_flat(&flat, hole_offsets, 2)
    };
    // Between them, two projections hold every coordinate.
    polygon_in([0, 1])?.check_range()?;
    polygon_in([1, 2])?.check_range()?;

    let shell = &vertices[..hole_offsets.first().copied().unwrap_or(vertices.len())];
    let normal = normal_of(shell);
    let dropped = (0..3).max_by(|&a, &b| normal[a].abs().total_cmp(&normal[b].abs())).unwrap_or(2);
    // Seen from the normal's side, the first kept axis turns left into the second.
    let [u, v] =
        if normal[dropped] < 0.0 { [2, 1] } else { [1, 2] }.map(|step| (dropped + step) % 3);
    let projected = triangulate_with(&polygon_in([u, v])?, options)?;

    let lift = |point: &Point| {
        let mut lifted = vertices[0];
        let along = normal[u] * (point.x - lifted[u]) + normal[v] * (point.y - lifted[v]);
        lifted[dropped] -= if along == 0.0 { 0.0 } else { along / normal[dropped] };
        (lifted[u], lifted[v]) = (point.x, point.y);
        lifted
    };
    let new_vertices = projected.new_vertices().iter().map(lift).collect();
    Ok(Triangles3d { projected, new_vertices, normal })
}
