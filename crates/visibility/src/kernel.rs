//! The kernel: the intersection of the half-planes inside the walls.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cmp::Ordering;

use polysect_predicates::{Bounds, Line};
use polysect_repair::{Outline, outline};

use crate::scene::{EAST, edges};
use crate::{FillRule, Point, Polygon, PolygonError};

/// Options of [`kernel_with`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct KernelOptions {
    /// The rule by which an invalid polygon is repaired. `None`, the default, refuses it.
    pub repair: Option<FillRule>,
}

impl KernelOptions {
    /// Repairs an invalid polygon by this rule.
    #[must_use]
    pub fn with_repair(mut self, repair: impl Into<Option<FillRule>>) -> Self {
        self.repair = repair.into();
        self
    }
}

/// What kind of set a kernel is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum KernelShape {
    /// No point sees everything.
    Empty,
    /// Just one does.
    Point,
    /// The points of a segment do.
    Segment,
    /// The points of a convex polygon do.
    Area,
}

impl KernelShape {
    /// A stable name for programs: `empty`, `point`, `segment` or `area`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Empty => "empty",
            Self::Point => "point",
            Self::Segment => "segment",
            Self::Area => "area",
        }
    }
}

/// The points that see the whole polygon.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Kernel {
    points: Vec<Point>,
    guard: Option<Point>,
    repaired: Option<PolygonError>,
}

impl Kernel {
    /// What kind of set it is. Exact.
    pub fn shape(&self) -> KernelShape {
        match self.points.len() {
            0 => KernelShape::Empty,
            1 => KernelShape::Point,
            2 => KernelShape::Segment,
            _ => KernelShape::Area,
        }
    }

    /// Whether no point sees the whole polygon.
    pub fn is_empty(&self) -> bool {
        self.points.is_empty()
    }

    /// The corners, counter-clockwise, each the nearest `f64` point to the true one.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The corners, as a buffer of their own.
    pub fn into_points(self) -> Vec<Point> {
        self.points
    }

    /// A point that is proven to lie in the kernel: the corners' mean, or else one of a few
    /// corners and vertices. `None` if none of these does, as when the kernel is the point (⅓, ⅓).
    pub fn guard(&self) -> Option<Point> {
        self.guard
    }

    /// A fault of the input, if it had to be repaired.
    pub fn repaired(&self) -> Option<&PolygonError> {
        self.repaired.as_ref()
    }
}

/// The points that see the whole polygon.
///
/// The shape is decided exactly, also when it is a segment or a point. A polygon with a hole, or
/// with no area, has an empty kernel. It takes O(n log n) time.
///
/// ```
/// use polysect_visibility::{KernelShape, Polygon, kernel};
///
/// let step = [[0, 0], [2, 0], [2, 1], [3, 1], [3, 2], [1, 2], [1, 1], [0, 1]];
/// let kernel = kernel(&Polygon::from_ring(step))?;
/// assert_eq!(kernel.shape(), KernelShape::Segment);
/// assert_eq!(kernel.guard(), Some([1.5, 1.0].into()));
/// # Ok::<(), polysect_visibility::PolygonError>(())
/// ```
///
/// # Errors
/// If the polygon is invalid.
pub fn kernel(polygon: &Polygon) -> Result<Kernel, PolygonError> {
    kernel_with(polygon, &KernelOptions::default())
}

/// [`kernel`] with options.
///
/// # Errors
/// If the polygon is invalid and is not to be repaired, or a coordinate is out of range.
pub fn kernel_with(polygon: &Polygon, options: &KernelOptions) -> Result<Kernel, PolygonError> {
    Ok(Kernel::from(&outline(polygon, options.repair)?))
}

/// The kernel of a polygon whose outline is at hand, which saves repairing it again.
impl From<&Outline> for Kernel {
    fn from(outline: &Outline) -> Self {
        let empty = Self { repaired: outline.repaired().copied(), ..Self::default() };
        // The kernel lies in every part, which spares a scribble the sorting of all its walls.
        let point = |&vertex: &u32| outline.vertices()[vertex as usize];
        let boxes = outline.parts().iter().map(|part| Bounds::of(part[0].iter().map(point)));
        if boxes.clone().zip(boxes.skip(1)).any(|(a, b)| !a.meets(b)) {
            return empty;
        }
        let mut walls: Vec<Line> = edges(outline).collect();
        walls.sort_by(|&a, &b| EAST.angle_cmp(a, b));
        let Some(cell) = Cell::inside(&walls) else { return empty };
        let points = cell.corners();
        let guard = cell.guard(&points, walls.iter().map(|wall| wall.from));
        Self { points, guard, ..empty }
    }
}

/// Whether some point sees the whole polygon: whether its [`kernel`] is not empty. Exact.
///
/// # Errors
/// If the polygon is invalid.
pub fn is_star_shaped(polygon: &Polygon) -> Result<bool, PolygonError> {
    Ok(!kernel(polygon)?.is_empty())
}

/// A closed convex set that is not empty, as the cycle of lines that have it on their left.
///
/// Each line points to the left of the one before. Sides may have no length, so a segment and a
/// point need no case of their own.
struct Cell {
    lines: VecDeque<Line>,
}

impl Cell {
    /// Cuts the bounding box down by each wall. They come sorted by angle, so the corner to cut
    /// moves round the cell only once.
    fn inside(walls: &[Line]) -> Option<Self> {
        walls.first()?;
        let Bounds { min: low, max: high } = Bounds::of(walls.iter().map(|wall| wall.from));
        let corners = [low, Point::new(high.x, low.y), high, Point::new(low.x, high.y)];
        let lines = (0..4).map(|k| Line::new(corners[k], corners[(k + 1) % 4])).collect();
        walls.iter().try_fold(Self { lines }, |cell, &wall| cell.cut(wall))
    }

    fn cut(mut self, wall: Line) -> Option<Self> {
        // Bring the corner that lies farthest to the wall's right to the seam of the cycle.
        while self.line(-1).cross(wall) < 0.0 || wall.cross(self.line(0)) <= 0.0 {
            self.lines.rotate_left(1);
        }
        let count = self.lines.len() as isize;
        let is_lost = |&corner: &isize| self.side(corner, wall) == Ordering::Less;
        let ahead = (0..count).take_while(is_lost).count();
        if ahead == self.lines.len() {
            return None;
        }
        if ahead > 0 {
            let behind = (1..count).map(|k| -k).take_while(is_lost).count();
            self.lines.truncate(self.lines.len() - behind);
            self.lines.drain(..ahead - 1);
            self.lines.push_back(wall);
        }
        Some(self)
    }

    fn line(&self, index: isize) -> Line {
        self.lines[index.rem_euclid(self.lines.len() as isize) as usize]
    }

    /// `Greater` if the corner at which line `corner` starts lies to the left of `line`.
    fn side(&self, corner: isize, line: Line) -> Ordering {
        let (before, after) = (self.line(corner - 1), self.line(corner));
        if before.to == after.from {
            line.side(after.from)
        } else {
            line.side_of_crossing([before, after])
        }
    }

    fn corner(&self, corner: isize) -> Point {
        let (before, after) = (self.line(corner - 1), self.line(corner));
        if before.to == after.from { after.from } else { before.crossing(after) }
    }

    /// The distinct corners, rounded.
    fn corners(&self) -> Vec<Point> {
        let starts_a_side = |&corner: &isize| self.side(corner, self.line(corner + 1)).is_ne();
        let distinct = (0..self.lines.len() as isize).filter(starts_a_side);
        let mut corners: Vec<Point> = distinct.map(|corner| self.corner(corner)).collect();
        if corners.is_empty() {
            corners.push(self.corner(0));
        }
        corners
    }

    fn guard(&self, corners: &[Point], vertices: impl Iterator<Item = Point>) -> Option<Point> {
        let mean =
            |axis: fn(&Point) -> f64| corners.iter().map(axis).sum::<f64>() / corners.len() as f64;
        let centre = Point::new(mean(|corner| corner.x), mean(|corner| corner.y)).flushed();
        let holds = |&point: &Point| {
            point.is_in_range() && self.lines.iter().all(|line| line.side(point).is_ge())
        };
        let bounds = Bounds::of(corners.iter().copied());
        let near = vertices.filter(|&vertex| bounds.contains(vertex));
        // Each try takes linear time, so their number is bounded.
        let others = corners.iter().copied().take(32).chain(near.take(32));
        [centre].into_iter().chain(others).find(holds)
    }
}
