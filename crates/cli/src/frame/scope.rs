//! What gets a record: a polygon, a feature or the whole input, less the obstacles.

use std::borrow::Cow;
use std::path::Path;

use polysect_dcel::{Bounds, BoxTree, Region};
use polysect_io::{Feature, Polygon};
use polysect_triangulate::{FacePlane, FlatFace, FlatFaceOptions};

use super::{Common, Fatal};

/// The values of `--region`.
#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
pub(crate) enum Scope {
    #[default]
    Member,
    Feature,
    All,
}

impl Scope {
    /// The features of each record.
    pub(super) fn groups(self, features: &[Feature]) -> impl Iterator<Item = &[Feature]> {
        features.chunk_by(move |a, b| match self {
            Self::Member => false,
            Self::Feature => a.number() == b.number(),
            Self::All => true,
        })
    }
}

impl Common {
    /// These options, with all polygons as one region unless `--region` says otherwise.
    pub(crate) fn joined(mut self) -> Self {
        self.region.get_or_insert(Scope::All);
        self
    }
}

/// The polygons of `--obstacles`.
pub(super) struct Obstacles {
    polygons: Vec<Polygon>,
    tree: BoxTree,
}

impl Obstacles {
    pub(super) fn read(path: Option<&Path>, common: &Common) -> Result<Self, Fatal> {
        let features = path.map(|path| common.read_polygons(path)).transpose()?.unwrap_or_default();
        let polygons: Vec<Polygon> = features.into_iter().map(|feature| feature.polygon).collect();
        Ok(Self { tree: BoxTree::new(polygons.iter().map(bounds)), polygons })
    }

    /// The region of one record. Of the obstacles it takes those near it, in their order.
    #[inline]
    pub(super) fn region<'a>(&self, members: &'a [Feature]) -> Cow<'a, Feature> {
        match members {
            [only] if self.polygons.is_empty() => Cow::Borrowed(only),
            _ => self.join(members),
        }
    }

    fn join<'a>(&self, members: &'a [Feature]) -> Cow<'a, Feature> {
        let polygons = || members.iter().map(|member| &member.polygon);
        let mut near: Vec<usize> =
            self.tree.meeting(polygons().map(bounds).fold(Bounds::EMPTY, Bounds::union)).collect();
        near.sort_unstable();
        if let ([only], []) = (members, &near[..]) {
            return Cow::Borrowed(only);
        }
        let region = Region::new(polygons(), near.iter().map(|&at| &self.polygons[at]));
        let heights = heights(members, &region);
        // The attributes of one feature do not describe a union of several.
        let first = &members[0];
        let mut joined = match members.iter().all(|member| member.number() == first.number()) {
            true => first.with_polygon(region.into(), heights),
            false => Feature::from(Polygon::new()).with_polygon(region.into(), heights),
        };
        joined.place = first.place;
        Cow::Owned(joined)
    }
}

pub(super) fn bounds(polygon: &Polygon) -> Bounds {
    Bounds::of(polygon.points().iter().copied())
}

/// A member without Z lies at 0, and an obstacle stands on the members.
fn heights(members: &[Feature], region: &Region) -> Option<Vec<f64>> {
    members.iter().find_map(Feature::heights)?;
    let mut heights = Vec::with_capacity(region.points().len());
    for member in members {
        let end = heights.len() + member.polygon.points().len();
        heights.extend_from_slice(member.heights().unwrap_or_default());
        heights.resize(end, 0.0);
    }
    let obstacles = &region.points()[heights.len()..];
    if !obstacles.is_empty() {
        let ground = Region::union_of(members.iter().map(|member| &member.polygon));
        let from_above = FlatFaceOptions::default().with_plane(FacePlane::Xy);
        let relief = FlatFace::new_with(&ground, &heights, &from_above).map(|face| face.relief());
        let height = |&point| relief.as_ref().map_or(0.0, |relief| relief.lift(point)[2]);
        heights.extend(obstacles.iter().map(height));
    }
    Some(heights)
}
