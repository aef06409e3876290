//! Parts of at most K vertices with small bounding boxes, for a spatial index.
//!
//! 1. As in a k-d tree, a part with too many vertices is cut along a horizontal or vertical line
//!    ([`choice`]), and each component on each side is treated alike.
//! 2. A cut that ends on an earlier one gives the part beyond a vertex too. If that takes it over
//!    the limit, it is cut again: in the end along diagonals, which add no vertex.
//! 3. Neighbours are joined where they fit in one part and its box wastes little more ([`merge`]).

mod choice;
mod merge;

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use polysect_dcel::{Point, PolygonError};
use polysect_repair::Repairer;

use super::clip::{group, settle};
use super::delaunay::Delaunay;
use super::rings::{self, Edge, Rings, vertex_count};
use super::{limit, tidy};

/// How often parts that a neighbour's cut took over the limit are cut by lines again. With a small
/// limit that could go on for ever.
const ROUNDS: usize = 3;

/// Cuts halve the vertices or the box, so only a contrived polygon needs more levels than this.
const MAX_DEPTH: usize = 96;

/// The vertices and the parts.
pub(super) fn divide(
    vertices: &[Point],
    components: &[Rings],
    limit: usize,
) -> Result<(Vec<Point>, Vec<Rings>), PolygonError> {
    let mut cutter = Cutter {
        points: vertices.to_vec(),
        limit,
        splits: BTreeMap::new(),
        repairer: Repairer::new(),
    };
    let mut all = Vec::new();
    // Components share no edge, so each is finished by itself.
    for component in components {
        if vertex_count(component) <= limit {
            all.push(component.clone());
        } else {
            all.extend(cutter.divide(component.clone())?);
        }
    }
    tidy::tidy(&mut cutter.points, vertices.len(), &mut all);
    Ok((cutter.points, all))
}

struct Cutter {
    points: Vec<Point>,
    limit: usize,
    /// The vertex that was put on an edge, by the edge as the part beyond has it.
    splits: BTreeMap<Edge, u32>,
    repairer: Repairer,
}

impl Cutter {
    fn divide(&mut self, whole: Rings) -> Result<Vec<Rings>, PolygonError> {
        let mut cells = alloc::vec![whole];
        for _ in 0..ROUNDS {
            cells = self.cut_by_lines(cells)?;
        }
        let mut parts = Vec::new();
        for mut cell in cells {
            self.take_splits(&mut cell);
            for part in settle(&mut self.points, &cell, &mut self.repairer)? {
                if vertex_count(&part) <= self.limit {
                    parts.push(part);
                } else {
                    let mesh = Delaunay::new(&rings::to_polygon(&self.points, &part), None)?;
                    let pieces = limit::divide(&mesh, self.limit);
                    parts.extend(rings::adopt(&mut self.points, &part, &mesh.points, &pieces));
                }
            }
        }
        self.splits.clear();
        Ok(merge::merge(&self.points, parts, self.limit))
    }

    /// Cuts cells until they are within the limit, or lines no longer lessen their vertices.
    fn cut_by_lines(&mut self, cells: Vec<Rings>) -> Result<Vec<Rings>, PolygonError> {
        let mut pending: Vec<_> = cells.into_iter().rev().map(|cell| (cell, 0)).collect();
        let mut done = Vec::new();
        while let Some((mut cell, depth)) = pending.pop() {
            self.take_splits(&mut cell);
            let is_due = vertex_count(&cell) > self.limit && depth < MAX_DEPTH;
            let Some(line) =
                is_due.then(|| choice::best(&self.points, &cell, self.limit)).flatten()
            else {
                done.push(cell);
                continue;
            };
            let divided = |[a, b]: Edge, vertex| _ = self.splits.insert([b, a], vertex);
            for side in line.cut(&mut self.points, cell, divided).into_iter().rev() {
                let parts = group(&mut self.points, side, &mut self.repairer)?;
                pending.extend(parts.into_iter().map(|part| (part, depth + 1)));
            }
        }
        Ok(done)
    }

    /// Puts in the vertices that the cuts of neighbours have left on a cell's edges.
    fn take_splits(&self, cell: &mut Rings) {
        // Only cuts are shared, and those are horizontal or vertical.
        let split = |edge: Edge| {
            let [a, b] = edge.map(|vertex| self.points[vertex as usize]);
            if a.x == b.x || a.y == b.y { self.splits.get(&edge).copied() } else { None }
        };
        for ring in cell.iter_mut() {
            if rings::ring_edges(ring).all(|edge| split(edge).is_none()) {
                continue;
            }
            let mut pending: Vec<Edge> = rings::ring_edges(ring).collect();
            pending.reverse();
            ring.clear();
            while let Some(edge @ [from, to]) = pending.pop() {
                match split(edge) {
                    Some(middle) => pending.extend([[middle, to], [from, middle]]),
                    None => ring.push(from),
                }
            }
        }
    }
}
