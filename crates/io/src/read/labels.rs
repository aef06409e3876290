//! Which columns of a table of vertices tell its polygons and rings apart.
//!
//! A label stays the same along a ring, so its values come in runs of at least three rows. That
//! finds it whatever it is called. Its name says whether it numbers rings, and how sure that is.

use std::collections::BTreeSet;
use std::ops::Range;

use polysect_dcel::Point;

use super::Parsed;
use super::numbers::{is_number, words};
use super::parsed::{json_object, json_string};
use super::rows::Row;
use super::text::decode;
use crate::error::excerpt;
use crate::{Error, Place};

pub(super) const SHORTEST_RING: usize = 3;

const RING_NAMES: [&str; 7] = ["ring", "part", "hole", "contour", "loop", "piece", "subgroup"];
const POLYGON_NAMES: [&str; 19] = [
    "polygon", "poly", "shape", "feature", "id", "fid", "name", "group", "label", "parcel", "plot",
    "lot", "field", "building", "room", "zone", "region", "object", "key",
];

pub(super) struct Vertex {
    pub(super) point: Point,
    pub(super) height: Option<f64>,
    pub(super) line: u64,
    pub(super) follows_gap: bool,
}

impl Vertex {
    pub(super) fn is_at(&self, other: &Self) -> bool {
        (self.point, self.height) == (other.point, other.height)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Ring,
    Polygon,
    Unknown,
}

struct Label {
    column: usize,
    name: String,
    role: Role,
    /// The first vertex and the value of each run.
    runs: Vec<(usize, Vec<u8>)>,
}

impl Label {
    /// The number of rows in each run, out of `count`.
    fn lengths(&self, count: usize) -> impl Iterator<Item = usize> + Clone {
        let ends = self.runs.iter().skip(1).map(|run| run.0).chain([count]);
        self.runs.iter().zip(ends).map(|(run, end)| end - run.0)
    }
}

pub(super) struct Labels {
    labels: Vec<Label>,
    /// The vertices at which polygons start, once that is settled.
    starts: BTreeSet<usize>,
}

impl Labels {
    pub(super) fn new(
        header: Option<&Row>,
        first: &Row,
        columns: impl Iterator<Item = usize>,
    ) -> Self {
        let label = |column: usize| {
            let name = header.map(|header| header.cell(column));
            let is_called = |names: &[&str]| {
                let is_one = |word: &String| {
                    names.contains(&word.as_str()) || names.contains(&word.trim_end_matches("id"))
                };
                name.is_some_and(|name| words(name).iter().any(is_one))
            };
            let role = match name {
                _ if is_called(&RING_NAMES) => Role::Ring,
                _ if is_called(&POLYGON_NAMES) => Role::Polygon,
                None if !is_number(first.cell(column)) => Role::Polygon,
                _ => Role::Unknown,
            };
            Label {
                column,
                name: name.map_or("name".into(), |name| decode(name).0.into()),
                role,
                runs: Vec::new(),
            }
        };
        let labels = columns.filter(|&column| !first.cell(column).is_empty()).map(label).collect();
        Self { labels, starts: BTreeSet::from([0]) }
    }

    /// Whether the row has the polygon's labels of the one before, and there are such.
    pub(super) fn continues(&self, row: &Row) -> bool {
        let mut named = self.labels.iter().filter(|label| label.role == Role::Polygon).peekable();
        named.peek().is_some()
            && named
                .all(|label| label.runs.last().is_some_and(|run| run.1 == row.cell(label.column)))
    }

    /// Takes the row of vertex number `at`. A label left empty goes on, as merged cells do.
    pub(super) fn note(&mut self, row: &Row, at: usize) {
        self.labels.retain_mut(|label| {
            let value = row.cell(label.column);
            if !value.is_empty() && label.runs.last().is_none_or(|run| run.1 != value) {
                label.runs.push((at, value.into()));
            }
            // A column that changes in most rows, such as the vertex's own number.
            label.runs.len() < 8 || 2 * label.runs.len() <= at
        });
    }

    /// Drops the columns that are no labels, and finds where polygons start.
    pub(super) fn settle(&mut self, vertices: &[Vertex], parsed: &mut Parsed) -> Result<(), Error> {
        let place = |at: usize| Place::Line(vertices[at].line);
        let short_run =
            |label: &Label| label.lengths(vertices.len()).position(|length| length < SHORTEST_RING);
        // Two runs that could be rings make a label, or one at the top. Else it is a note on
        // some vertices. A label with a short run too has a slip in it.
        self.labels.retain(|label| {
            let is_long = |length: &usize| *length >= SHORTEST_RING;
            let lengths = label.lengths(vertices.len());
            lengths.clone().filter(is_long).nth(1).is_some()
                || (label.runs.len() <= 2 && lengths.take(1).all(|length| is_long(&length)))
        });
        for label in self.labels.iter().filter(|label| label.role != Role::Unknown) {
            if let Some((start, value)) = short_run(label).map(|run| &label.runs[run]) {
                let (value, name) = (excerpt(value), &label.name);
                let advice = "remove these rows, or the column if it tells no polygons apart";
                let message = format!(
                    "{value} in the column {name:?} has fewer than three vertices; {advice}"
                );
                return Err(Error::at(place(*start), message));
            } else if label.role == Role::Polygon {
                self.starts.extend(label.runs.iter().map(|run| run.0));
            }
        }
        let doubtful = |label: &&Label| label.role == Role::Unknown && label.runs.len() > 2;
        for label in self.labels.iter().filter(doubtful).filter(|_| self.starts.len() == 1) {
            if let Some(run) = short_run(label) {
                let message = format!(
                    "the column {:?} was not taken to tell polygons apart, as this value has fewer than three rows",
                    label.name,
                );
                parsed.warn("short label", place(label.runs[run].0), &message);
            }
        }
        let (known, count) = (self.starts.clone(), vertices.len());
        // A note such as "fence" or "wall" may change half way round a closed ring.
        let is_mid_ring = |at: usize| {
            let start = known.range(..=at).next_back().map_or(0, |&start| start);
            let end = known.range(at + 1..).next().map_or(count, |&end| end);
            start < at && vertices[start].is_at(&vertices[end - 1])
        };
        self.labels.retain(|label| {
            let is_label = || {
                label.runs.len() > 1
                    && short_run(label).is_none()
                    && !label.runs.iter().any(|run| is_mid_ring(run.0))
            };
            label.role != Role::Unknown || is_label()
        });
        for label in self.labels.iter().filter(|label| label.role == Role::Unknown) {
            for &(start, _) in &label.runs {
                if self.starts.insert(start) {
                    let message = format!(
                        "took the change in the column {:?} for the start of a polygon; \
                         call it \"polygon\" if that is right, and else remove it",
                        label.name,
                    );
                    parsed.warn("label", place(start), &message);
                }
            }
        }
        Ok(())
    }

    /// The vertices of each polygon, out of `count`.
    pub(super) fn polygons(&self, count: usize) -> impl Iterator<Item = Range<usize>> {
        let ends = self.starts.iter().copied().skip(1).chain([count]);
        self.starts
            .iter()
            .zip(ends)
            .map(|(&start, end)| start..end)
            .filter(|group| !group.is_empty())
    }

    /// Whether a ring starts at this vertex; `None` if no column says.
    pub(super) fn starts_ring(&self, at: usize) -> Option<bool> {
        let columns = self.labels.iter().filter(|label| label.role == Role::Ring);
        columns
            .map(|label| label.runs.binary_search_by_key(&at, |run| run.0).is_ok())
            .reduce(|a, b| a || b)
    }

    /// The labels of the polygon that starts at this vertex.
    pub(super) fn properties(
        &self,
        at: usize,
        place: Place,
        parsed: &mut Parsed,
    ) -> Option<String> {
        let labels = self.labels.iter().filter(|label| label.role != Role::Ring);
        let members: Vec<(&str, String)> = labels
            .map(|label| {
                let (_, value) = &label.runs[label.runs.partition_point(|run| run.0 <= at) - 1];
                (label.name.as_str(), json_string(&parsed.decode(value, place)))
            })
            .collect();
        (!members.is_empty()).then(|| json_object(members))
    }
}
