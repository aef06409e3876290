//! Which ways on from a corner keep a path taut.
//!
//! A path that reaches a corner along a tangent has both walls on one side. It can only go on
//! between straight ahead and the wall on that side: any other bend could be cut off.
//!
//! ```text
//!                          .  straight ahead
//!                      . '
//!     --------->   v '   taut
//!                 /#\
//!                /###\  the wall
//! ```
//!
//! So the ways out of a corner are kept in two *lanes*, one for each wall, sorted by their angle
//! from it. The taut ones come first.

use alloc::vec::Vec;
use core::cmp::Ordering;

use polysect_predicates::{Bounds, Line};

use super::tangents::Leg;
use crate::Point;
use crate::scene::{Sector, SectorMesh};

/// A way that is slack by up to this angle counts as taut. Lengths are rounded, so a search may
/// prefer a path that is slack by a hair, and must then be able to go on.
const SLACK: f32 = 1.0 / 4096.0;

/// Cutting off a bend that is slack by δ saves about r·δ²/4, if there is a room of r round it.
/// With this share of the map's size for r, that is about a hundred roundings of the size.
const LEAST_ROOM: f64 = 1.0 / 524_288.0;

/// A direction of travel at a reflex sector.
#[derive(Clone, Copy, Debug)]
pub(super) struct Heading {
    /// Twice the sector, and one more if the direction is next to the wall that arrives.
    pub(super) lane: u32,
    /// From -1, straight into the obstacle, to 1, straight away from it. For each radian it
    /// changes by ½ to 1.
    pub(super) angle: f32,
}

/// Measures directions at each reflex sector.
#[derive(Clone, Debug)]
pub(super) struct Tautness {
    /// For each sector, the middle of the tangents that are next to the wall that leaves. It is
    /// zero where rounding could outweigh [`SLACK`].
    axes: Vec<[f32; 2]>,
    /// The box round the reflex vertices, and its diagonal.
    pub(super) bounds: Bounds,
    pub(super) size: f64,
}

impl Default for Tautness {
    fn default() -> Self {
        Self { axes: Vec::new(), bounds: Bounds::EMPTY, size: 0.0 }
    }
}

impl Tautness {
    pub(super) const BYTES_EACH: usize = size_of::<[f32; 2]>();

    pub(super) fn new(mesh: &SectorMesh) -> Self {
        let reflex = mesh.sectors.iter().filter(|sector| sector.is_reflex);
        let bounds = Bounds::of(reflex.map(|sector| sector.point));
        let size = bounds.size().length();
        let axis = |sector: &Sector| {
            let walls = [sector.after, sector.before].map(|end| end - sector.point);
            let [after, before] = walls.map(|wall| wall / wall.length());
            // At the tip of a needle, the two lanes cannot be told apart.
            let is_needle = after.distance(before) < f64::from(SLACK);
            let mut rim = mesh.topology.fan(sector.first_side).map(|side| mesh.line(side.next()));
            let is_near =
                |edge: Line| sector.point.distance(edge.nearest(sector.point)) < LEAST_ROOM * size;
            if !sector.is_reflex || is_needle || rim.any(is_near) {
                return [0.0; 2];
            }
            // Both terms point the same way. The first vanishes at a needle, the second at a flat wall.
            let axis = after - before + (after + before).turned_left();
            [axis.x as f32, axis.y as f32]
        };
        Self { axes: mesh.sectors.iter().map(axis).collect(), bounds, size }
    }

    /// The heading of a way out of a sector.
    #[inline(always)]
    pub(super) fn heading(&self, sector: u32, direction: Point) -> Heading {
        let axis = Point::from(self.axes[sector as usize]);
        let (along, across) = (axis.dot(direction), axis.cross(direction));
        let angle = across / (along.abs() + across.abs() + f64::MIN_POSITIVE);
        Heading { lane: 2 * sector + u32::from(along < 0.0), angle: angle as f32 }
    }

    /// The lane, and the greatest angle in it, in which a path can go on after a leg from a point.
    /// `None` if all ways on must be tried.
    #[inline(always)]
    pub(super) fn onward(&self, mesh: &SectorMesh, from: Point, leg: &Leg) -> Option<Heading> {
        (self.axes[leg.to as usize] != [0.0; 2] && leg.length >= LEAST_ROOM * self.size).then(
            || {
                let straight = self.heading(leg.to, mesh.points[leg.to as usize] - from);
                Heading { angle: straight.angle + SLACK, ..straight }
            },
        )
    }
}

impl Heading {
    /// By lane, then by angle.
    pub(super) fn cmp(self, other: Self) -> Ordering {
        self.lane.cmp(&other.lane).then(self.angle.total_cmp(&other.angle))
    }
}
