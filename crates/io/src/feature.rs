//! A polygon together with what its file says about it.

use std::fmt;
use std::sync::Arc;

use polysect_dcel::Polygon;

use crate::written::AsWritten;

use crate::mesh::MeshFace;

/// One input polygon. Each member of a multipolygon is a feature of its own, and
/// [`number`](Self::number) tells which belong together.
#[derive(Clone, Debug)]
pub struct Feature {
    /// The rings as written, without their closing repeats.
    pub polygon: Polygon,
    /// Where in the file the polygon's record starts.
    pub place: Place,
    pub(crate) attributes: Option<Arc<Attributes>>,
    pub(crate) heights: Option<Box<[f64]>>,
    pub(crate) written: AsWritten,
    pub(crate) number: u64,
    pub(crate) member: u32,
    pub(crate) member_count: u32,
    pub(crate) has_own_fill_rule: bool,
    pub(crate) has_facing: bool,
    pub(crate) mesh_face: Option<Arc<MeshFace>>,
}

impl Feature {
    /// The feature's identifier, as JSON text.
    pub fn id(&self) -> Option<&str> {
        self.attributes.as_ref()?.id.as_deref()
    }

    /// The feature's properties, as the text of a JSON object on one line.
    pub fn properties(&self) -> Option<&str> {
        self.attributes.as_ref()?.properties.as_deref()
    }

    /// The Z of each of the polygon's points, if the file has Z. All are finite.
    pub fn heights(&self) -> Option<&[f64]> {
        self.heights.as_deref()
    }

    /// The position, from 0, of the geometry, row or shape that the polygon is a member of. Those
    /// without a polygon count too. Whoever parses batches calls
    /// [`Parsed::number_from`](crate::Parsed::number_from).
    pub fn number(&self) -> u64 {
        self.number
    }

    /// The polygon's position, from 0, among those of the same [`number`](Self::number).
    pub fn member(&self) -> usize {
        self.member as usize
    }

    /// How many polygons have this [`number`](Self::number). They come in one batch, in a row.
    pub fn member_count(&self) -> usize {
        self.member_count as usize
    }

    /// Whether the next polygon belongs to another feature.
    pub fn is_last_member(&self) -> bool {
        self.member + 1 == self.member_count
    }

    /// Whether the file states a fill rule, as SVG does. The reader has then applied it.
    pub fn has_own_fill_rule(&self) -> bool {
        self.has_own_fill_rule
    }

    /// Whether the direction of the shell says which way the polygon faces in space. It does not in
    /// a Shapefile of polygons, where every shell is clockwise.
    pub fn has_facing(&self) -> bool {
        self.has_facing
    }

    /// A feature with the same number, place and attributes, whose only member is `polygon`.
    ///
    /// # Panics
    ///
    /// If there are `heights`, but not one for each point.
    #[must_use]
    pub fn with_polygon(&self, polygon: Polygon, heights: Option<Vec<f64>>) -> Self {
        assert!(heights.as_ref().is_none_or(|heights| heights.len() == polygon.points().len()));
        Self {
            polygon,
            attributes: self.attributes.clone(),
            heights: heights.map(Vec::into_boxed_slice),
            written: AsWritten::default(),
            member: 0,
            member_count: 1,
            mesh_face: self.mesh_face.clone(),
            ..*self
        }
    }
}

impl From<Polygon> for Feature {
    fn from(polygon: Polygon) -> Self {
        Self {
            polygon,
            place: Place::Record(1),
            attributes: None,
            heights: None,
            written: AsWritten::default(),
            number: 0,
            member: 0,
            member_count: 1,
            has_own_fill_rule: false,
            has_facing: true,
            mesh_face: None,
        }
    }
}

/// Kept as JSON text, so that big numbers and the order of keys survive.
#[derive(Debug, Default)]
pub(crate) struct Attributes {
    pub(crate) id: Option<String>,
    pub(crate) properties: Option<String>,
}

/// A position in an input file. All counts start at 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// A line of a text file.
    Line(u64),
    /// A line of a text file, and a byte within that line.
    LineAndColumn(u64, u64),
    /// A record of a binary file.
    Record(u64),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::LineAndColumn(line, column) => write!(f, "line {line}, column {column}"),
            Self::Record(record) => write!(f, "record {record}"),
        }
    }
}
