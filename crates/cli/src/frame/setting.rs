//! The way from a record's polygon to the flat one that a job works on, and back.

use std::borrow::Cow;
use std::sync::OnceLock;

use polysect_io::{Answer, Failure, Feature, FillRule, Point, Polygon, PolygonError};
use polysect_repair::{outline, overlaps};
use polysect_triangulate::{FacePlane, FlatFace, FlatFaceOptions, Relief};

use super::dust::Dusted;
use super::lonlat::{Earth, Measures};
use super::{Common, Purpose};

pub(super) struct Setting<'a> {
    /// What the record is about, as it is written.
    pub(super) feature: Cow<'a, Feature>,
    /// The rule to repair by; `None` under `--strict`.
    pub(super) repair: Option<FillRule>,
    dusted: Option<Dusted>,
    pub(super) earth: Option<Box<Earth>>,
    space: Option<Box<Space>>,
    /// Why no job can be done.
    failure: Option<Failure>,
}

/// What a polygon with heights needs.
struct Space {
    face: FlatFace,
    relief: OnceLock<Relief>,
    /// Whether the pieces must be turned over to face as the polygon does.
    is_reversed: bool,
}

impl Space {
    fn lift(&self, point: Point) -> [f64; 3] {
        self.relief.get_or_init(|| self.face.relief()).lift(point)
    }
}

impl<'a> Setting<'a> {
    #[inline]
    pub(super) fn new(feature: Cow<'a, Feature>, common: &Common) -> Self {
        let dusted = Dusted::of(&feature.polygon, common);
        let mut setting = Self {
            feature,
            repair: common.repair(),
            dusted,
            earth: None,
            space: None,
            failure: None,
        };
        if common.is_lonlat() {
            setting.put_on_earth(common);
        }
        if setting.feature.heights().is_some() {
            setting.lay_flat(common);
        }
        if common.purpose == Purpose::Sight && setting.has_unruled_overlap(common) {
            // Even-odd would leave a way open where two walls overlap.
            setting.repair = setting.repair.and(Some(FillRule::Subtract));
        }
        setting
    }

    fn put_on_earth(&mut self, common: &Common) {
        let has_heights = self.feature.heights().is_some();
        match Earth::new(self.polygon(), has_heights, common.measures(), self.repair) {
            Ok(earth) => self.earth = Some(Box::new(earth)),
            Err(failure) => self.failure = Some(failure),
        }
    }

    fn lay_flat(&mut self, common: &Common) {
        if self.earth.as_ref().is_some_and(|earth| earth.is_cut) {
            return;
        }
        // Areas on the ellipsoid are those of the ground under a face.
        let is_ground =
            common.is_lonlat() && matches!(common.measures(), Measures::Areas | Measures::Itself);
        let options = FlatFaceOptions::default()
            .with_plane(if is_ground { FacePlane::Xy } else { common.plane })
            .with_keeps_lengths(common.purpose != Purpose::Tiling);
        let heights = self.feature.heights().unwrap_or_default();
        match FlatFace::new_with(self.polygon(), heights, &options) {
            Ok(face) if face.is_in_own_plane() && self.polygon().obstacles().next().is_some() => {
                let message = "obstacles stand on the ground, but this is a steep face; \
                               --plane xy takes it as seen from above";
                self.failure = Some(Failure::new("steep", message));
            }
            Ok(face) => {
                let is_reversed = face.is_reversed()
                    && common.plane != FacePlane::Xy
                    && self.feature.has_facing();
                self.space = Some(Box::new(Space { face, relief: OnceLock::new(), is_reversed }));
            }
            // The job finds a bad x or y by itself.
            Err(_) if self.polygon().check_range().is_err() => {}
            Err(fault) => self.failure = Some(Failure::new(fault.name(), format!("Z: {fault}"))),
        }
    }

    /// Whether two rings overlap, and neither the user nor the file has said what that means.
    pub(super) fn has_unruled_overlap(&self, common: &Common) -> bool {
        let polygon = self.polygon();
        polygon.ring_count() > 1
            && common.fill_rule.is_none()
            && !self.feature.has_own_fill_rule()
            && overlaps(polygon, FillRule::EvenOdd).is_ok_and(|found| found.rings.is_some())
    }

    /// The polygon to work on.
    #[inline]
    pub(super) fn polygon(&self) -> &Polygon {
        let face = self.space.as_ref().map(|space| space.face.polygon());
        let dusted = self.dusted.as_ref().map(|dusted| &dusted.polygon);
        face.or_else(|| self.earth.as_ref()?.polygon()).or(dusted).unwrap_or(&self.feature.polygon)
    }

    /// The polygon cut at the antimeridian, if it crosses that.
    pub(super) fn flattened(&self) -> Option<&Polygon> {
        Some(&self.earth.as_ref()?.flattened.as_ref()?.polygon)
    }

    /// The ground that the feature covers on a map.
    pub(super) fn footprint(&self) -> &Polygon {
        self.flattened().unwrap_or(&self.feature.polygon)
    }

    #[inline]
    pub(super) fn check(&self) -> Result<(), Failure> {
        self.failure.clone().map_or(Ok(()), Err)
    }

    /// The fault that was repaired on the way.
    pub(super) fn repaired(&self) -> Option<PolygonError> {
        let cut = self.earth.as_ref().filter(|earth| earth.is_cut);
        let fault = cut.and_then(|earth| earth.flattened.as_ref()?.repaired);
        self.dusted.as_ref().map(|dusted| dusted.fault).or(fault)
    }

    pub(super) fn is_in_own_plane(&self) -> bool {
        self.space.as_ref().is_some_and(|space| space.face.is_in_own_plane())
    }

    /// A point that the user gave, in the plane of [`Self::polygon`].
    pub(super) fn place(&self, point: Point) -> Result<Point, Failure> {
        let point = self.earth.as_ref().map_or(Ok(point), |earth| earth.place(point))?;
        let Some(space) = &self.space else { return Ok(point) };
        space.face.locate(point).ok_or_else(|| {
            Failure::new(
                "steep",
                format!("the face is vertical, so {point} names no one point on it"),
            )
        })
    }

    /// A point of the plane of [`Self::polygon`], as the user knows it.
    pub(super) fn unplace(&self, point: Point) -> Point {
        let [x, y, _] = self.lift(point);
        Point::new(x, y)
    }

    /// The same with its height, or 0.
    fn lift(&self, point: Point) -> [f64; 3] {
        let [x, y, z] = self.space.as_ref().map_or([point.x, point.y, 0.0], |s| s.lift(point));
        let point = Point::new(x, y);
        let point = self.earth.as_ref().map_or(point, |earth| earth.unplace(point));
        [point.x, point.y, z]
    }

    /// Makes an answer ready to be written, and gives the feature to write it with.
    #[inline]
    pub(super) fn present(&self, answer: &mut Answer, is_picture: bool) -> Cow<'_, Feature> {
        // From above, a lone wall would be a line.
        let is_face_on = is_picture && self.is_in_own_plane() && self.feature.member_count() == 1;
        let feature = if is_face_on {
            Cow::Owned(self.feature.with_polygon(self.polygon().clone(), None))
        } else {
            self.restore(answer);
            let (given, indices) = (&self.feature.polygon, answer.indices_mut());
            match self.earth.as_ref().and_then(|earth| earth.renumber(given, indices)) {
                Some(polygon) => Cow::Owned(self.feature.with_polygon(polygon, None)),
                None => Cow::Borrowed(&*self.feature),
            }
        };
        if is_picture
            && let Some(boundary) = self.boundary(self.flattened().unwrap_or(&feature.polygon))
        {
            answer.draw_boundary(boundary);
        }
        feature
    }

    /// The feature as a picture of many queries shows it.
    pub(super) fn backdrop(&self) -> Cow<'_, Feature> {
        match self.boundary(self.footprint()) {
            Some(boundary) => Cow::Owned(self.feature.with_polygon(boundary, None)),
            None => Cow::Borrowed(&self.feature),
        }
    }

    /// The rings round what is filled, where those of `polygon` would mislead.
    fn boundary(&self, polygon: &Polygon) -> Option<Polygon> {
        let is_even_odd = self.repair.unwrap_or_default() == FillRule::EvenOdd;
        let outline = (polygon.is_region() || !is_even_odd || self.flattened().is_some())
            .then(|| outline(polygon, self.repair))?;
        let parts = outline.ok()?.to_polygons();
        let rings = parts.iter().flat_map(Polygon::rings);
        Some(Polygon::from_rings(rings.map(|ring| ring.iter().copied())))
    }

    /// Brings an answer back to the coordinates of the input.
    #[inline]
    pub(super) fn restore(&self, answer: &mut Answer) {
        if let Some(space) = &self.space {
            answer.lift_points(|point| self.lift(point));
            if space.is_reversed {
                answer.reverse_rings();
            }
        } else if let Some(earth) = &self.earth {
            answer.map_points(|point| earth.unplace(point));
        }
        self.dusted.iter().for_each(|dusted| dusted.restore(answer));
    }
}
