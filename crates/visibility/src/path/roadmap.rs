//! A scene that is prepared for paths.

use super::disc::Disc;
use super::tables::Tables;
use super::{PathOptions, Prepare};
use crate::scene::Admitted;
use crate::{Error, Point, Scene};

/// A [`Scene`] prepared for many shortest-path queries. Threads can share it.
///
/// With holes it stores the lines of sight that are tangent to walls at both ends, and either the
/// distances to a few landmarks, or hub labels. There can be Θ(n²) such lines, so it stops at a
/// budget, and leaves the rest to be found by each query that needs them.
///
/// ```
/// use polysect_visibility::{PathOptions, Pathfinder, Polygon, Prepare, Roadmap, Scene};
///
/// let room = vec![[0, 0], [10, 0], [10, 10], [0, 10]];
/// let pillar = vec![[4, 2], [6, 2], [6, 9], [4, 9]];
/// let scene = Scene::new(&Polygon::from_rings([room, pillar]))?;
/// let options = PathOptions::default().with_prepare(Prepare::Full).with_memory(1 << 20);
/// let roadmap = Roadmap::new_with(scene, &options)?;
/// assert!(roadmap.prepared() == Prepare::Full && roadmap.memory() <= 1 << 20);
/// assert_eq!(Pathfinder::new().length(&roadmap, [0, 6], [10, 6])?, 12.0);
/// # Ok::<(), polysect_visibility::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Roadmap {
    pub(super) scene: Scene,
    pub(super) tables: Tables,
    pub(super) disc: Option<Disc>,
    snap: Option<f64>,
}

impl Roadmap {
    /// Prepares a scene lightly, in O(n log n) time and O(n) memory.
    pub fn new(scene: Scene) -> Self {
        Self { tables: Tables::new(&scene, &PathOptions::default()), scene, disc: None, snap: None }
    }

    /// [`Self::new`] with options.
    ///
    /// With a radius, paths keep that far from every wall, to within the rounding of a coordinate,
    /// and are at most 0.5% longer than the shortest that do. A gap narrower than twice the radius
    /// is closed. That costs an offset of the walls, and each corner becomes one for every 7° of
    /// its turn.
    ///
    /// ```
    /// use polysect_visibility::{PathOptions, Polygon, Scene};
    ///
    /// let dumbbell = Polygon::from_ring([[0, 0], [5, 3], [10, 0], [10, 7], [5, 4], [0, 7]]);
    /// let (scene, options) = (Scene::new(&dumbbell)?, PathOptions::default());
    /// assert!(scene.path_with([1, 2], [9, 2], &options.clone().with_radius(0.5)).is_ok());
    /// let refusal = scene.path_with([1, 2], [9, 2], &options.with_radius(0.6)).unwrap_err();
    /// assert_eq!(refusal.name(), "unreachable");
    /// # Ok::<(), polysect_visibility::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a distance is negative or NaN, or the walls cannot be moved by the radius.
    pub fn new_with(scene: Scene, options: &PathOptions) -> Result<Self, Error> {
        Error::check_distance("snap", options.snap.unwrap_or(0.0))?;
        Error::check_distance("radius", options.radius)?;
        let (disc, scene) = match options.radius {
            0.0 => (None, scene),
            radius => Disc::new(scene, radius).map(|(disc, centres)| (Some(disc), centres))?,
        };
        Ok(Self { tables: Tables::new(&scene, options), scene, disc, snap: options.snap })
    }

    /// The scene, for queries about sight. With a radius, it is the one in which the traveller's
    /// centre moves.
    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    /// How much was prepared: never [`Prepare::Auto`], and [`Prepare::Light`] if hub labels were
    /// asked for and did not fit in [`PathOptions::memory`].
    pub fn prepared(&self) -> Prepare {
        self.tables.level
    }

    /// The bytes that the prepared tables take, beside the scene.
    pub fn memory(&self) -> usize {
        self.tables.bytes()
    }

    #[inline]
    pub(super) fn admit(&self, point: Point) -> Result<Admitted, Error> {
        match self.tables.grid.locate(&self.scene.mesh, point) {
            Some(location) => Ok(Admitted { point, location, shown: point }),
            None => match &self.disc {
                Some(disc) => disc.admit(&self.scene, point, self.snap),
                None => self.scene.admit(point, self.snap),
            },
        }
    }
}
