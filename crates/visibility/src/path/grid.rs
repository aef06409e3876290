//! A short cut for point location: a grid that names a triangle near each point.
//!
//! The scene's search tree takes O(log n) steps, and most of them miss the cache. That is a third
//! of a query on hub labels.

use alloc::vec::Vec;

use polysect_dcel::{FaceId, SideId};
use polysect_predicates::{Bounds, turn};

use crate::scene::{Location, SectorMesh};
use crate::{Point, Scene};

/// There are this many cells for each triangle, so that most walks take one step or none.
const CELLS_EACH: usize = 4;

/// A longer walk is left to the search tree, which keeps the worst case logarithmic.
const MOST_STEPS: usize = 8;

const NONE: u32 = u32::MAX;

#[derive(Clone, Debug, Default)]
pub(super) struct Grid {
    corner: Point,
    /// Cells to the unit of length.
    density: f64,
    columns: usize,
    /// The triangle at each cell's centre, row by row.
    cells: Vec<u32>,
}

impl Grid {
    /// Covers `bounds` with square cells, if they fit in `bytes`.
    pub(super) fn new(scene: &Scene, bounds: Bounds, bytes: usize) -> Self {
        let (size, wanted) = (bounds.size(), (CELLS_EACH * scene.triangles().len()) as f64);
        // The second term rules in a box that is flatter than one cell.
        let side = libm::sqrt(size.x * size.y / wanted).max(size.x.max(size.y) / wanted);
        let [columns, rows] = [size.x, size.y].map(|length| (length / side) as usize + 1);
        if !side.is_normal() || columns * rows * size_of::<u32>() > bytes {
            return Self::default();
        }
        let triangle = |cell: usize| {
            let centre = Point::new((cell % columns) as f64 + 0.5, (cell / columns) as f64 + 0.5);
            scene.triangle_at(bounds.min + centre * side).map_or(NONE, |triangle| triangle.0)
        };
        let cells = (0..columns * rows).map(triangle).collect();
        Self { corner: bounds.min, density: 1.0 / side, columns, cells }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.cells[..])
    }

    /// Where a point lies, if a short walk from its cell finds it. Exact.
    #[inline]
    pub(super) fn locate(&self, mesh: &SectorMesh, point: Point) -> Option<Location> {
        let Point { x, y } = (point - self.corner) * self.density;
        let cell = (y as u32 as usize).checked_mul(self.columns)?.checked_add(x as usize)?;
        let first = self.cells.get(cell).filter(|&&first| first != NONE && point.is_in_range())?;
        let mut triangle = FaceId(*first);
        for _ in 0..MOST_STEPS {
            let [a, b, c] =
                mesh.triangles().as_slice()[triangle.index()].map(|v| mesh.vertices[v as usize]);
            let turns = [(a, b), (b, c), (c, a)].map(|(from, to)| turn(from, to, point));
            match turns.iter().position(|&turn| turn < 0.0) {
                Some(k) => triangle = mesh.topology.across(SideId::of(triangle)[k])?.face(),
                None if turns.contains(&0.0) => return Some(mesh.location(triangle, point)),
                None => return Some(Location::Triangle(triangle)),
            }
        }
        None
    }
}
