//! Trapezoidalization: a level extension from every vertex to the nearest edge on either side.

mod corners;
mod levels;
mod neighbours;

use alloc::vec::Vec;

use polysect_repair::outline;

use self::corners::Corners;
use self::levels::Levels;
use self::neighbours::Neighbours;
use crate::engine::Engine;
use crate::trapezoidal_map::TrapezoidMap;
use crate::{Decomposer, Direction, FillRule, Pieces, Polygon, PolygonError};

/// How to cut a polygon into trapezoids.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct TrapezoidOptions {
    /// The direction of the sweep; the extensions are at right angles to it. The y axis by default.
    pub direction: Direction,
    /// The rule to repair an invalid polygon by. `None`, the default, refuses it.
    pub repair: Option<FillRule>,
}

impl TrapezoidOptions {
    /// Sets [`Self::direction`].
    #[must_use]
    pub fn with_direction(self, direction: Direction) -> Self {
        Self { direction, ..self }
    }

    /// Sets [`Self::repair`].
    #[must_use]
    pub fn with_repair(self, repair: impl Into<Option<FillRule>>) -> Self {
        Self { repair: repair.into(), ..self }
    }
}

/// One trapezoid, described exactly by indices of vertices. One of its level sides may be a point.
///
/// ```text
///    left[1]         top         right[1]
///        \- - - - - - v - - - - - - -/
///         \                         /
///          \- - - - - - - - ^ - - -/
///       left[0]          bottom   right[0]
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Trapezoid {
    /// The supporting vertex on the lower side; the rightmost if there are several.
    pub bottom: u32,
    /// The supporting vertex on the upper side; the leftmost if there are several.
    pub top: u32,
    /// The edge that the left side lies on, from its lower end to its upper.
    pub left: [u32; 2],
    /// The edge that the right side lies on, likewise.
    pub right: [u32; 2],
    /// Its index in [`Trapezoids::pieces`], unless rounding leaves it no area.
    pub piece: Option<u32>,
}

/// The trapezoids of a polygon, from the lowest bottom side up and then from left to right.
///
/// Vertex indices count through the polygon's points, then the new vertices of [`Self::pieces`].
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Trapezoids {
    trapezoids: Vec<Trapezoid>,
    neighbours: Neighbours,
    pieces: Pieces,
}

impl Trapezoids {
    /// Each trapezoid in turn.
    pub fn iter(&self) -> core::slice::Iter<'_, Trapezoid> {
        self.trapezoids.iter()
    }

    /// The owned [`Self::as_slice`] and [`Self::pieces`].
    pub fn into_buffers(self) -> (Vec<Trapezoid>, Pieces) {
        (self.trapezoids, self.pieces)
    }

    /// The number of trapezoids.
    pub fn len(&self) -> usize {
        self.trapezoids.len()
    }

    /// Whether there are no trapezoids.
    pub fn is_empty(&self) -> bool {
        self.trapezoids.is_empty()
    }

    /// Each trapezoid's supporting vertices and edges.
    pub fn as_slice(&self) -> &[Trapezoid] {
        &self.trapezoids
    }

    /// The trapezoids that share a stretch of this one's lower side, from left to right. There are
    /// at most two, unless several vertices lie on that side.
    pub fn below(&self, trapezoid: u32) -> &[u32] {
        self.neighbours.below(trapezoid)
    }

    /// The trapezoids that share a stretch of this one's upper side, from left to right.
    pub fn above(&self, trapezoid: u32) -> &[u32] {
        self.neighbours.above(trapezoid)
    }

    /// The trapezoids as strictly convex pieces of three or four corners, in the same order.
    ///
    /// A corner where an extension meets an edge is a new vertex, and is rounded; if the extensions
    /// are parallel to an axis it stays exactly on its level. A trapezoid that is thinner than the
    /// rounding has no piece. A corner of one piece may lie in the middle of another's level side.
    pub fn pieces(&self) -> &Pieces {
        &self.pieces
    }

    /// A fault of the input, if it had to be repaired.
    pub fn repaired(&self) -> Option<&PolygonError> {
        self.pieces.repaired()
    }
}

impl<'a> IntoIterator for &'a Trapezoids {
    type Item = &'a Trapezoid;
    type IntoIter = core::slice::Iter<'a, Trapezoid>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// Cuts a polygon into trapezoids with level extensions, in O(n log n).
///
/// Which trapezoids there are, what supports them and which are neighbours is exact. Each has some
/// height. A polygon of n vertices and h holes gives n + h − 1 of them, or fewer if vertices that
/// see each other share a level.
///
/// ```
/// use polysect_triangulate::{Polygon, trapezoids};
///
/// let dart = Polygon::from_ring([[2, 0], [4, 4], [2, 2], [0, 3]]);
/// let trapezoids = trapezoids(&dart)?;
/// let lowest = trapezoids.as_slice()[0];
/// assert_eq!((lowest.bottom, lowest.top, lowest.left, lowest.right), (0, 2, [0, 3], [0, 1]));
/// assert_eq!(trapezoids.above(0), [1, 2]);
/// # Ok::<(), polysect_triangulate::PolygonError>(())
/// ```
///
/// # Errors
/// What is wrong with the polygon, and where.
pub fn trapezoids(polygon: &Polygon) -> Result<Trapezoids, PolygonError> {
    trapezoids_with(polygon, &TrapezoidOptions::default())
}

/// [`trapezoids`] with extensions at any angle, or with repair.
///
/// # Errors
/// What is wrong with the polygon, and where.
pub fn trapezoids_with(
    polygon: &Polygon,
    options: &TrapezoidOptions,
) -> Result<Trapezoids, PolygonError> {
    let mut decomposer = Decomposer::new();
    decomposer.trapezoids(polygon, options)?;
    Ok(decomposer.trapezoids)
}

#[derive(Clone, Debug, Default)]
pub(crate) struct TrapezoidBuffers {
    levels: Levels,
    corners: Corners,
}

impl TrapezoidBuffers {
    /// Replaces `answer` with the polygon's trapezoids.
    pub(crate) fn run(
        &mut self,
        engine: &mut Engine,
        polygon: &Polygon,
        &TrapezoidOptions { direction, repair }: &TrapezoidOptions,
        answer: &mut Trapezoids,
    ) -> Result<(), PolygonError> {
        let (Self { levels, corners }, Trapezoids { trapezoids, neighbours, pieces }) =
            (self, answer);
        pieces.clear();
        if let Some(axis) = direction.axis() {
            pieces.record_repair(engine.run(polygon, repair, axis, &mut levels.swept)?);
            pieces.raw_new_vertices().extend(&engine.new_vertices);
            levels.sort_swept(engine.nodes(), axis);
        } else {
            let outline = outline(polygon, repair)?;
            pieces.record_repair(outline.repaired().copied());
            pieces.raw_new_vertices().extend(&outline.vertices()[polygon.points().len()..]);
            levels.read_map(&TrapezoidMap::of_outline(&outline, direction), direction);
        }
        neighbours.find(levels);

        let vertex = |site: u32| levels.sites[site as usize].vertex;
        trapezoids.clear();
        trapezoids.extend(levels.cells.iter().map(|cell| Trapezoid {
            bottom: vertex(cell.bottom),
            top: vertex(cell.top),
            left: cell.sides[0].map(vertex),
            right: cell.sides[1].map(vertex),
            piece: None,
        }));
        let (first_new, mut numbers) =
            ((polygon.points().len() + pieces.new_vertices().len()) as u32, 0..);
        corners.draw(levels, neighbours, (direction, first_new), pieces, |cell| {
            trapezoids[cell].piece = numbers.next();
        });
        Ok(())
    }
}
