//! What parsers produce.

use std::borrow::Cow;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::Arc;

use polysect_dcel::{Point, Polygon};

use super::text;
use crate::error::too_many_vertices;
use crate::feature::Attributes;
use crate::limits::MAX_VERTICES;
use crate::system::System;
use crate::{Error, Feature, OutputFormat, Place, Space};

/// The contents of one [`Batch`](super::Batch).
#[derive(Debug)]
#[non_exhaustive]
pub struct Parsed {
    /// The polygons, in the file's order.
    pub features: Vec<Feature>,
    /// What was skipped or assumed.
    pub warnings: Warnings,
    /// The fault that follows the last of the features, if parsing stopped at one.
    pub error: Option<Error>,
    flip_y: bool,
    /// How many of the file's features the batch holds, with or without polygons.
    feature_count: u64,
    first_number: u64,
    pub(super) space: Space,
}

/// What the polygons of one input feature share. Each origin gets a number of its own.
pub(super) struct Origin {
    pub(super) place: Place,
    pub(super) attributes: Option<Arc<Attributes>>,
    has_own_fill_rule: bool,
    is_counted: Cell<bool>,
}

impl Origin {
    pub(super) fn new(place: Place, id: Option<String>, properties: Option<String>) -> Self {
        let is_bare = id.is_none() && properties.is_none();
        let attributes = (!is_bare).then(|| Arc::new(Attributes { id, properties }));
        Self { place, attributes, has_own_fill_rule: false, is_counted: Cell::new(false) }
    }

    pub(super) fn bare(place: Place) -> Self {
        Self::new(place, None, None)
    }

    /// Marks polygons that the file's own fill rule has made.
    pub(super) fn with_own_fill_rule(self) -> Self {
        Self { has_own_fill_rule: true, ..self }
    }
}

impl Parsed {
    pub(super) fn new(flip_y: bool, space: Space) -> Self {
        let (features, warnings) = Default::default();
        Self { features, warnings, error: None, flip_y, feature_count: 0, first_number: 0, space }
    }

    /// Makes the features' [numbers](Feature::number) start at `first`, and returns the number at
    /// which the next batch starts. Batches are parsed apart, so each starts at 0 until then.
    pub fn number_from(&mut self, first: u64) -> u64 {
        let old = std::mem::replace(&mut self.first_number, first);
        self.features.iter_mut().for_each(|feature| feature.number = feature.number - old + first);
        first + self.feature_count
    }

    /// Counts the input feature, once. Needed only where it may turn out to have no polygon.
    pub(super) fn open(&mut self, origin: &Origin) {
        self.feature_count += u64::from(!origin.is_counted.replace(true));
    }

    /// Tells each polygon its place among the members of its feature.
    pub(super) fn count_members(&mut self) {
        for members in self.features.chunk_by_mut(|a, b| a.number == b.number) {
            let count = members.len() as u32;
            for (feature, member) in members.iter_mut().zip(0..) {
                (feature.member, feature.member_count) = (member, count);
            }
        }
    }

    #[inline]
    pub(super) fn push(&mut self, mut polygon: Polygon, origin: &Origin) -> Result<(), Error> {
        if polygon.points().len() > MAX_VERTICES {
            return Err(Error::at(origin.place, too_many_vertices()));
        }
        if self.flip_y {
            let flip = |point: &Point| Point::new(point.x, 0.0 - point.y);
            polygon = Polygon::from_rings(polygon.rings().map(|ring| ring.iter().map(flip)));
        }
        self.open(origin);
        self.features.push(Feature {
            place: origin.place,
            attributes: origin.attributes.clone(),
            number: self.feature_count - 1,
            has_own_fill_rule: origin.has_own_fill_rule,
            ..polygon.into()
        });
        Ok(())
    }

    /// `heights` has one for each point. NaN stands for a missing one, as GEOS writes it.
    pub(super) fn push_with_heights(
        &mut self,
        polygon: Polygon,
        heights: Vec<f64>,
        origin: &Origin,
    ) -> Result<(), Error> {
        self.push(polygon, origin)?;
        if heights.iter().all(|height| height.is_nan()) {
            return Ok(());
        }
        if !heights.iter().all(|height| height.is_finite()) {
            let message = "only some vertices have a finite Z, so the polygon is read without Z";
            self.warn("heights", origin.place, message);
        } else if let Some(feature) = self.features.last_mut() {
            feature.heights = Some(heights.into());
            self.warnings.has_heights = true;
        }
        Ok(())
    }

    /// Takes a coordinate system that is stated among the features.
    pub(super) fn state_system(&mut self, system: Option<System>, place: Place) {
        let Some(system) = system else { return };
        let late = &self.space.late_system;
        let first =
            self.space.system.as_ref().unwrap_or_else(|| late.get_or_init(|| system.clone()));
        if !first.is_same(&system) {
            let message = format!(
                "the input mixes the coordinate systems {first} and {system}; \
                 nothing is reprojected, and the output names only {first}"
            );
            self.warn("system", place, &message);
        }
    }

    /// Counts something that is not a polygon.
    pub(super) fn skip(&mut self, kind: &'static str) {
        *self.warnings.skipped.entry(kind).or_default() += 1;
    }

    /// Warns, unless there already is a warning on this topic.
    pub(super) fn warn(&mut self, topic: &'static str, place: Place, message: &str) {
        self.warnings.others.entry(topic).or_insert_with(|| format!("{place}: {message}"));
    }

    /// Text of no declared encoding, with a warning if it had to be guessed.
    pub(super) fn decode<'a>(&mut self, bytes: &'a [u8], place: Place) -> Cow<'a, str> {
        let (text, is_guess) = text::decode(bytes);
        if is_guess {
            let message = "text that is not UTF-8 was read as Windows-1252; \
                           if that is wrong, name the right encoding with --encoding";
            self.warn("encoding", place, message);
        }
        text
    }
}

/// What a reader skipped or assumed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Warnings {
    skipped: BTreeMap<&'static str, u64>,
    others: BTreeMap<&'static str, String>,
    has_heights: bool,
}

impl Warnings {
    /// Warns about the file as a whole.
    pub(super) fn add(&mut self, topic: &'static str, message: impl Into<String>) {
        self.others.entry(topic).or_insert_with(|| message.into());
    }

    /// Adds the warnings of a later batch.
    pub fn merge(&mut self, later: Self) {
        self.has_heights |= later.has_heights;
        for (kind, count) in later.skipped {
            *self.skipped.entry(kind).or_default() += count;
        }
        for (topic, message) in later.others {
            self.others.entry(topic).or_insert(message);
        }
    }

    /// One line for each thing that was read and that `format` cannot hold. Ask when all is read.
    pub fn losses(&self, format: OutputFormat, space: &Space) -> Vec<String> {
        let heights = self.has_heights && !format.holds_heights();
        let heights = heights.then(|| "the picture is flat, so Z is left out".to_owned());
        let system = space.final_system().filter(|_| format.loses_system(space)).map(|system| {
            format!(
                "the output cannot name the coordinate system, {system}; GeoPackage and GeoJSON can"
            )
        });
        heights.into_iter().chain(system).collect()
    }

    /// One line for each topic, however often it came up.
    pub fn messages(&self) -> Vec<String> {
        let mut messages: Vec<String> = self.others.values().cloned().collect();
        let kinds: Vec<_> =
            self.skipped.iter().map(|(kind, count)| format!("{count} {kind}")).collect();
        let what = match self.skipped.values().sum::<u64>() {
            0 => return messages,
            1 => "1 feature that is not a polygon".to_owned(),
            total => format!("{total} features that are not polygons"),
        };
        messages.push(format!("skipped {what} ({})", kinds.join(", ")));
        messages
    }
}

/// The kind under which a feature with no geometry is counted.
pub(super) const NO_GEOMETRY: &str = "without geometry";

/// The text of a JSON object, from names and the JSON text of their values.
pub(super) fn json_object<'a>(members: impl IntoIterator<Item = (&'a str, String)>) -> String {
    let mut object = String::from("{");
    for (name, value) in members {
        object.extend([if object.len() > 1 { "," } else { "" }, &json_string(name), ":", &value]);
    }
    object + "}"
}

pub(super) fn json_string(text: &str) -> String {
    serde_json::to_string(text).expect("every string has a JSON form")
}
