//! A batch on rayon's threads.

use alloc::vec::Vec;

use rayon::prelude::*;

use super::{PolygonArray, TriangleBatch};
use crate::{Coordinate, TriangulateOptions, Triangulator};

/// About how many vertices make one task: a tenth of a millisecond at least, which is long beside
/// the handing over, and short enough to share out evenly.
const TASK_VERTICES: usize = 16_384;

/// [`triangulate_batch`](crate::triangulate_batch) on the current rayon pool. The result is the same
/// for any number of threads. One polygon is never shared between them.
pub fn triangulate_batch_parallel<T, O>(
    polygons: &PolygonArray<'_, T, O>,
    options: &TriangulateOptions,
) -> TriangleBatch
where
    T: Coordinate + Sync,
    O: Copy + Ord + TryInto<usize> + Sync,
{
    let (mut tasks, mut start) = (Vec::new(), 0);
    for end in 1..=polygons.len() {
        if end == polygons.len()
            || polygons.vertices(polygons.rings(start..end)).len() >= TASK_VERTICES
        {
            tasks.push(core::mem::replace(&mut start, end)..end);
        }
    }
    let run = |engine: &mut Triangulator, task| {
        let mut part = TriangleBatch::new();
        engine.append(polygons, task, options, &mut part);
        part
    };
    let parts: Vec<_> = tasks.par_iter().cloned().map_init(Triangulator::new, run).collect();

    let mut batch = TriangleBatch::new();
    batch.triangles.reserve(parts.iter().map(|part| part.triangles.len()).sum());
    batch.offsets.reserve(polygons.len());
    for (task, mut part) in tasks.into_iter().zip(parts) {
        let (count, earlier) = (polygons.vertex_count as u32, batch.new_vertices.len());
        if !part.new_vertices.is_empty() {
            // Which polygons have room for their new vertices depends on all before them.
            if u64::from(count) + (earlier + part.new_vertices.len()) as u64 > u64::from(u32::MAX) {
                Triangulator::new().append(polygons, task, options, &mut batch);
                continue;
            }
            let vertices = part.triangles.as_flattened_mut().iter_mut();
            vertices
                .filter(|vertex| **vertex >= count)
                .for_each(|vertex| *vertex += earlier as u32);
        }
        let (first, triangles) = (batch.len(), batch.triangles.len());
        batch.faults.extend(part.faults.iter().map(|&(number, status)| (first + number, status)));
        batch.offsets.extend(part.offsets[1..].iter().map(|offset| triangles + offset));
        batch.triangles.append(&mut part.triangles);
        batch.new_vertices.append(&mut part.new_vertices);
    }
    batch
}
