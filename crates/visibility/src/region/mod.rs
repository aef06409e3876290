//! What a point sees.

mod limited;
mod options;
mod ring;

use alloc::vec::Vec;

use polysect_dcel::SideId;

use self::limited::Limited;
pub use self::options::{Cone, RegionOptions};
use self::ring::Ring;
use crate::expansion::{Expansion, Visitor, Wedge};
use crate::scene::{Admitted, SectorMesh};
use crate::{Error, Point, Scene};

/// A ray from the origin of a [`Region`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Ray {
    /// The one through this vertex.
    Through(u32),
    /// The clockwise side of the [`Cone`].
    ConeRight,
    /// The counter-clockwise side of the [`Cone`].
    ConeLeft,
}

/// The exact definition of a corner of a [`Region`].
///
/// Indices refer to [`Scene::vertices`]. A wall runs from its first vertex to its second, with the
/// interior on its left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Corner {
    /// The origin, where a wall through it or the cone limits the view.
    Origin,
    /// This vertex.
    Vertex(u32),
    /// Where a ray meets a wall between its ends.
    Hit {
        /// The ray.
        ray: Ray,
        /// The wall.
        wall: [u32; 2],
    },
    /// Where this ray reaches the range.
    RayAtRange(Ray),
    /// Where this wall comes within range.
    WallEntersRange([u32; 2]),
    /// Where this wall goes out of range.
    WallLeavesRange([u32; 2]),
    /// One of the evenly spaced points that stand for an arc at the range.
    Arc,
}

/// What a point sees: a ring that is star-shaped about that point.
///
/// Lines of sight that have no area on either side are left out. From a point where walls touch,
/// the ring returns to the origin once for each opening. It is empty if a cone looks into a wall.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Region {
    origin: Point,
    points: Vec<Point>,
    corners: Vec<Corner>,
}

impl Region {
    /// The point that sees. If the one that was given lay outside, this is where it was moved to.
    pub fn origin(&self) -> Point {
        self.origin
    }

    /// The corners, counter-clockwise, the first not repeated. Those that are no vertex are
    /// rounded.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The exact definition of each of the [`Self::points`].
    pub fn corners(&self) -> &[Corner] {
        &self.corners
    }

    /// The [`Self::points`] and the [`Self::corners`], as buffers of their own.
    pub fn into_parts(self) -> (Vec<Point>, Vec<Corner>) {
        (self.points, self.corners)
    }

    /// The area of the ring of [`Self::points`].
    pub fn area(&self) -> f64 {
        let edges = self.points.iter().zip(self.points.iter().cycle().skip(1));
        edges.map(|(&a, &b)| polysect_predicates::turn(a, b, self.origin)).sum::<f64>() / 2.0
    }

    fn restart(&mut self, origin: Point) {
        self.origin = origin;
        self.points.clear();
        self.corners.clear();
    }

    /// Adds a corner, unless it repeats the last.
    #[inline]
    fn push(&mut self, (corner, point): (Corner, Point)) {
        if self.corners.last() != Some(&corner) || corner == Corner::Arc {
            self.append((corner, point));
        }
    }

    #[inline(always)]
    fn append(&mut self, (corner, point): (Corner, Point)) {
        self.corners.push(corner);
        self.points.push(point);
    }

    fn pop(&mut self) {
        self.corners.pop();
        self.points.pop();
    }

    fn close(&mut self) {
        if self.corners.len() > 1 && self.corners.first() == self.corners.last() {
            self.pop();
        }
    }
}

/// The part of a triangle that lies between two rays from the origin, all of which is seen.
///
/// The angle from the right ray counter-clockwise to the left is above zero and below a half turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Beam {
    /// An index into [`Scene::triangles`].
    pub triangle: u32,
    /// The vertex through which the right ray runs.
    pub right: u32,
    /// The vertex through which the left ray runs.
    pub left: u32,
}

/// Computes visibility regions, and allocates nothing once warm. Have one for each thread.
///
/// ```
/// use polysect_visibility::{Corner, Polygon, Ray, Scene, Viewer};
///
/// let scene = Scene::new(&Polygon::from_ring([[0, 0], [4, 0], [4, 2], [2, 2], [2, 4], [0, 4]]))?;
/// let mut viewer = Viewer::new();
/// let region = viewer.region(&scene, [4, 1])?;
/// assert_eq!(region.area(), 9.0);
/// assert!(region.corners().contains(&Corner::Hit { ray: Ray::Through(3), wall: [5, 0] }));
/// # Ok::<(), polysect_visibility::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Viewer {
    expansion: Expansion,
    limited: limited::Buffers,
    region: Region,
}

impl Viewer {
    /// An engine that holds no memory yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The region that a point sees. The point may lie on a wall or on a vertex.
    ///
    /// Which corners there are is decided exactly. It takes a step each time that sight enters a
    /// triangle: O(n) in a simple polygon, and O(n·h) at worst with h holes.
    ///
    /// # Errors
    /// If the point is outside or out of range.
    pub fn region(&mut self, scene: &Scene, from: impl Into<Point>) -> Result<&Region, Error> {
        self.look(scene, from.into(), &RegionOptions::default())
    }

    /// [`Self::region`] within a range or a cone of view. Triangles beyond them cost nothing.
    ///
    /// # Errors
    /// If the point is outside or out of range, or the range or the cone is empty.
    pub fn region_with(
        &mut self,
        scene: &Scene,
        from: impl Into<Point>,
        options: &RegionOptions,
    ) -> Result<&Region, Error> {
        self.look(scene, from.into(), options)
    }

    /// Reports the region triangle by triangle, with no rounded point.
    ///
    /// The beams do not overlap, and together they are the region. A triangle that holds the point
    /// has one for each of its edges that does not. The point must be exactly inside, as those of
    /// [`Scene::snap`] are.
    ///
    /// # Errors
    /// If the point is outside or out of range.
    pub fn beams(
        &mut self,
        scene: &Scene,
        from: impl Into<Point>,
        mut report: impl FnMut(Beam),
    ) -> Result<(), Error> {
        self.beams_while(scene, from, |beam| {
            report(beam);
            true
        })
    }

    /// [`Self::beams`], but a beam for which `report` says false goes no farther than its triangle.
    ///
    /// # Errors
    /// If the point is outside or out of range.
    pub fn beams_while(
        &mut self,
        scene: &Scene,
        from: impl Into<Point>,
        report: impl FnMut(Beam) -> bool,
    ) -> Result<(), Error> {
        let (origin, mesh) = (from.into(), &scene.mesh);
        mesh.expand(
            &mut self.expansion,
            origin,
            scene.locate(origin)?,
            &mut Beams { mesh, report, goes_on: true },
        );
        Ok(())
    }

    fn look(
        &mut self,
        scene: &Scene,
        origin: Point,
        options: &RegionOptions,
    ) -> Result<&Region, Error> {
        let (limits, mesh) = (options.limits()?, &scene.mesh);
        let Admitted { point: origin, location, .. } = scene.admit(origin, options.snap)?;
        self.region.restart(origin);
        if limits.range.is_none() && limits.cone.is_none() {
            let mut ring = Ring::new(mesh, &mut self.region);
            mesh.expand(&mut self.expansion, origin, location, &mut ring);
            ring.finish();
        } else {
            let mut limited = Limited::new(mesh, origin, limits, &mut self.limited);
            mesh.expand(&mut self.expansion, origin, location, &mut limited);
            limited.finish(&mut self.region);
        }
        self.region.close();
        Ok(&self.region)
    }
}

impl Scene {
    /// The region that a point sees: [`Viewer::region`] in one call.
    ///
    /// # Errors
    /// If the point is outside or out of range.
    pub fn region(&self, from: impl Into<Point>) -> Result<Region, Error> {
        self.region_with(from, &RegionOptions::default())
    }

    /// The same within a range or a cone of view: [`Viewer::region_with`] in one call.
    ///
    /// # Errors
    /// If the point is outside or out of range, or the range or the cone is empty.
    pub fn region_with(
        &self,
        from: impl Into<Point>,
        options: &RegionOptions,
    ) -> Result<Region, Error> {
        let mut viewer = Viewer::new();
        viewer.look(self, from.into(), options)?;
        Ok(viewer.region)
    }
}

struct Beams<'a, F> {
    mesh: &'a SectorMesh,
    report: F,
    /// Whether the beam in the origin's own triangle may go on.
    goes_on: bool,
}

impl<F: FnMut(Beam) -> bool> Beams<'_, F> {
    fn report(&mut self, side: SideId, wedge: &Wedge) -> bool {
        let [right, left] = [wedge.right, wedge.left].map(|ray| self.mesh.sector(ray.id).vertex);
        (self.report)(Beam { triangle: side.face().0, right, left })
    }
}

impl<F: FnMut(Beam) -> bool> Visitor for Beams<'_, F> {
    fn start(&mut self, side: SideId, _: bool, wedge: &Wedge) {
        self.goes_on = self.report(side, wedge);
    }

    fn enter(&mut self, wedge: &Wedge) -> bool {
        self.goes_on && self.report(SideId(wedge.exit), wedge)
    }
}
