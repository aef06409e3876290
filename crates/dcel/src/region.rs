//! Several polygons as one input.

use core::borrow::Borrow;
use core::ops::{Deref, Range};

use crate::Polygon;

/// The union of some polygons, its *members*, less the union of others, its *obstacles*.
///
/// It derefs to a [`Polygon`] that remembers these roles, so every job takes it. The points are
/// the members' and then the obstacles', in order, and results index them as usual.
///
/// The polygons may touch or overlap in any way: that is no fault, and needs no repair. Where they
/// cross, a result has new vertices. Each must be valid by itself, or else is filled by the job's
/// fill rule.
///
/// ```
/// use polysect_dcel::{Polygon, Region};
///
/// let square = |x: i32| Polygon::from_ring([[x, 0], [x + 4, 0], [x + 4, 4], [x, 4]]);
/// let pillar = Polygon::from_ring([[3, 1], [5, 1], [4, 2]]);
/// let rooms = Region::new([square(0), square(4)], [pillar]);
/// assert_eq!((rooms.points().len(), rooms.members().count()), (11, 2));
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Region(Polygon);

/// One polygon of a region. Its rings go on up to the next one's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Role {
    first_ring: usize,
    is_obstacle: bool,
}

impl Region {
    /// What lies in a member and in no obstacle.
    ///
    /// A polygon with no rings counts as one empty ring, and so does an empty list of members
    /// beside obstacles. An argument that is itself a region is taken apart, and its obstacles
    /// become obstacles of the whole.
    pub fn new(
        members: impl IntoIterator<Item: Borrow<Polygon>>,
        obstacles: impl IntoIterator<Item: Borrow<Polygon>>,
    ) -> Self {
        let mut region = Self::default();
        members.into_iter().for_each(|member| region.push(member.borrow(), false));
        for obstacle in obstacles {
            // So that a job which sees a single ring may take it for a shell.
            if region.0.roles.is_empty() {
                region.push(&Polygon::new(), false);
            }
            region.push(obstacle.borrow(), true);
        }
        if region.0.roles.len() == 1 {
            region.0.roles.clear();
        }
        region
    }

    /// What lies in any of these polygons.
    pub fn union_of(members: impl IntoIterator<Item: Borrow<Polygon>>) -> Self {
        Self::new(members, None::<Polygon>)
    }

    fn push(&mut self, polygon: &Polygon, is_obstacle: bool) {
        let whole = &mut self.0;
        let first_ring = whole.ring_count();
        if !polygon.is_region() {
            whole.roles.push(Role { first_ring, is_obstacle });
        }
        whole.roles.extend(polygon.roles.iter().map(|role| Role {
            first_ring: first_ring + role.first_ring,
            is_obstacle: is_obstacle || role.is_obstacle,
        }));
        (0..polygon.ring_count().max(1)).for_each(|ring| whole.push_ring(polygon.ring(ring)));
    }
}

impl Polygon {
    /// Whether this is a [`Region`] of more than one polygon. If so, its rings are not a shell and
    /// its holes: [`Self::members`] and [`Self::obstacles`] say what they are.
    #[inline]
    pub fn is_region(&self) -> bool {
        !self.roles.is_empty()
    }

    /// The ring numbers of each member of a region, the shell first. A polygon that is no region
    /// is its own only member, if it has rings.
    pub fn members(&self) -> impl Iterator<Item = Range<usize>> + Clone {
        let whole = (!self.is_region() && self.ring_count() > 0).then_some(0..self.ring_count());
        whole.into_iter().chain(self.rings_by_role(false))
    }

    /// The ring numbers of each obstacle of a region, the shell first.
    pub fn obstacles(&self) -> impl Iterator<Item = Range<usize>> + Clone {
        self.rings_by_role(true)
    }

    fn rings_by_role(&self, is_obstacle: bool) -> impl Iterator<Item = Range<usize>> + Clone {
        let start = |at: usize| self.roles.get(at).map_or(self.ring_count(), |r| r.first_ring);
        (0..self.roles.len())
            .filter(move |&at| self.roles[at].is_obstacle == is_obstacle)
            .map(move |at| start(at)..start(at + 1))
    }
}

impl Deref for Region {
    type Target = Polygon;

    #[inline]
    fn deref(&self) -> &Polygon {
        &self.0
    }
}

impl From<Region> for Polygon {
    fn from(region: Region) -> Self {
        region.0
    }
}

#[cfg(feature = "serde")]
pub(crate) mod serial {
    use alloc::vec::Vec;

    use super::{Polygon, Range, Region};
    use crate::Point;

    /// A polygon as it is serialised. Any value of this makes a sound one.
    #[derive(serde::Serialize, serde::Deserialize)]
    pub(crate) struct Lists {
        members: Vec<Vec<Vec<Point>>>,
        obstacles: Vec<Vec<Vec<Point>>>,
    }

    impl From<Polygon> for Lists {
        fn from(polygon: Polygon) -> Self {
            let rings = |rings: Range<usize>| rings.map(|n| polygon.ring(n).to_vec()).collect();
            let members = polygon.members().map(rings).collect();
            Self { members, obstacles: polygon.obstacles().map(rings).collect() }
        }
    }

    impl From<Lists> for Polygon {
        fn from(Lists { members, obstacles }: Lists) -> Self {
            let polygons = |lists: Vec<Vec<Vec<Point>>>| lists.into_iter().map(Self::from_rings);
            Region::new(polygons(members), polygons(obstacles)).into()
        }
    }
}
