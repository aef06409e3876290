//! Triangulates many polygons in one call.

mod input;
mod output;
#[cfg(feature = "rayon")]
mod parallel;

use core::ops::Range;

pub use self::input::PolygonArray;
pub use self::output::{Status, TriangleBatch};
#[cfg(feature = "rayon")]
pub use self::parallel::triangulate_batch_parallel;
use crate::engine::shortcuts::tiny;
use crate::{
    Coordinate, Polygon, PolygonError, PolygonErrorKind, Triangles, TriangulateOptions,
    Triangulator,
};

/// Triangulates polygons that lie in flat arrays, into one index buffer.
///
/// Each polygon gets the triangles that [`triangulate_with`](crate::triangulate_with) gives it. One
/// that is refused gets none, and its [`Status`] says why; the others are not affected. The arrays
/// are read in place, one polygon at a time.
///
/// ```
/// use polysect_triangulate::{PolygonArray, Status, triangulate_batch};
///
/// // A triangle, a square and a bow tie.
/// let xy = [0, 0, 1, 0, 0, 1, /**/ 2, 0, 3, 0, 3, 1, 2, 1, /**/ 4, 0, 5, 1, 5, 0, 4, 1];
/// let polygons = PolygonArray::interleaved(&xy, 2, &[0, 3, 7, 11], &[0, 1, 2, 3])?;
/// let batch = triangulate_batch(&polygons, &Default::default());
/// assert_eq!(batch.triangles(), [[0, 1, 2], [3, 4, 5], [3, 5, 6]]);
/// assert_eq!(batch.offsets(), [0, 1, 3, 3]);
/// assert!(matches!(batch.faults(), [(2, Status::Refused(_))]));
/// # Ok::<(), polysect_triangulate::Error>(())
/// ```
pub fn triangulate_batch<T: Coordinate, O: Copy + Ord + TryInto<usize>>(
    polygons: &PolygonArray<'_, T, O>,
    options: &TriangulateOptions,
) -> TriangleBatch {
    let mut batch = TriangleBatch::new();
    Triangulator::new().triangulate_batch(polygons, options, &mut batch);
    batch
}

impl Triangulator {
    /// As [`triangulate_batch`], but appends to `batch`, whose polygons are numbered on.
    ///
    /// A large array can thus be done part by part, with the same result as in one call.
    pub fn triangulate_batch<T: Coordinate, O: Copy + Ord + TryInto<usize>>(
        &mut self,
        polygons: &PolygonArray<'_, T, O>,
        options: &TriangulateOptions,
        batch: &mut TriangleBatch,
    ) {
        self.append(polygons, 0..polygons.len(), options, batch);
    }

    fn append<T: Coordinate, O: Copy + Ord + TryInto<usize>>(
        &mut self,
        array: &PolygonArray<'_, T, O>,
        polygons: Range<usize>,
        options: &TriangulateOptions,
        batch: &mut TriangleBatch,
    ) {
        if polygons.is_empty() {
            return;
        }
        let (array, is_plain, all) = (*array, options.is_plain(), array.rings(polygons.clone()));
        let vertices = array.vertices(all.clone());
        batch.triangles.reserve(vertices.len());
        batch.offsets.reserve(polygons.len());
        let (mut polygon, mut ring, mut vertex) =
            (core::mem::take(&mut self.polygon), all.start, vertices.start);
        for ring_end in array.ring_ends(polygons) {
            let end = if ring_end > ring { array.end_of(ring_end - 1) } else { vertex };
            // Quadrilaterals go straight from the array.
            if is_plain
                && ring_end == ring + 1
                && let Some(corners) = array.quadrilateral(vertex..end)
                && let Some(two) = tiny::quadrilateral(corners, vertex as u32)
            {
                batch.triangles.extend_from_slice(&two);
            } else {
                array.read(ring..ring_end, &mut polygon);
                self.append_one(&polygon, [vertex, array.vertex_count], options, batch);
            }
            batch.offsets.push(batch.triangles.len());
            (ring, vertex) = (ring_end, end);
        }
        self.polygon = polygon;
    }

    /// For a polygon whose vertices start at `first`, in an array that has `count` of them.
    #[inline(never)]
    fn append_one(
        &mut self,
        polygon: &Polygon,
        [first, count]: [usize; 2],
        options: &TriangulateOptions,
        batch: &mut TriangleBatch,
    ) {
        let answer = if !options.is_plain() {
            self.triangulate(polygon, options)
        } else if polygon.ring_count() == 1
            && self.shortcuts.triangulate(polygon.points(), first as u32, &mut batch.triangles)
        {
            return;
        } else {
            self.sweep(polygon, options)
        };
        let (own, first_new) = (polygon.points().len(), count + batch.new_vertices.len());
        let status = match answer {
            Err(fault) => Status::Refused(fault),
            Ok(triangles) => match too_many(triangles, first_new) {
                Some(fault) => Status::Refused(fault),
                None => {
                    let (own, first) = (own as u32, first as u32);
                    let shift = (first_new as u32).wrapping_sub(own);
                    let start = batch.triangles.len();
                    batch.triangles.extend_from_slice(triangles.as_slice());
                    for vertex in batch.triangles[start..].as_flattened_mut() {
                        *vertex = vertex.wrapping_add(if *vertex < own { first } else { shift });
                    }
                    batch.new_vertices.extend_from_slice(triangles.new_vertices());
                    triangles.repaired().map_or(Status::Valid, |&fault| Status::Repaired(fault))
                }
            },
        };
        if status != Status::Valid {
            batch.faults.push((batch.len(), status));
        }
    }
}

/// The fault of a repaired polygon whose new vertices would have no `u32` index.
fn too_many(triangles: &Triangles, first_new: usize) -> Option<PolygonError> {
    let is_over = first_new as u64 + triangles.new_vertices().len() as u64 > u64::from(u32::MAX);
    let mut fault = *triangles.repaired().filter(|_| is_over)?;
    fault.kind = PolygonErrorKind::TooManyVertices;
    Some(fault)
}
