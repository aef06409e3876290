//! A table with one vertex a row.

use std::collections::VecDeque;

use polysect_dcel::Point;

use super::numbers::{self, Numbers, is_number, words};
use super::parsed::{Origin, json_object, json_string};
use super::rings::Rings;
use super::rows::{Row, Rows};
use super::text::{Text, decode};
use super::{Parsed, Parser};
use crate::error::too_many_vertices;
use crate::limits::MAX_VERTICES;
use crate::ring::Holes;
use crate::{Error, Place};

const X_NAMES: [&str; 7] = ["x", "lon", "lng", "long", "longitude", "east", "easting"];
const Y_NAMES: [&str; 5] = ["y", "lat", "latitude", "north", "northing"];
const Z_NAMES: [&str; 6] = ["z", "height", "elevation", "elev", "altitude", "alt"];
const RING_NAMES: [&str; 5] = ["ring", "part", "hole", "contour", "loop"];
const POLYGON_NAMES: [&str; 9] =
    ["polygon", "poly", "shape", "shapeid", "feature", "id", "fid", "name", "group"];
/// No ring is shorter, so this many rows show which columns stay the same along one.
const SHORTEST_RING: usize = 3;

pub(super) fn whole(text: Text) -> Parser {
    Box::new(|parsed| parse(text, parsed))
}

fn parse(text: Text, parsed: &mut Parsed) -> Result<(), Error> {
    let delimiter = numbers::delimiter(text.bytes()).unwrap_or(b',');
    let mut rows = Rows::new(text, delimiter);
    let (header, mut first_rows) = read_head(&mut rows)?;
    let columns = Columns::choose(header.as_ref(), first_rows.make_contiguous())?;

    let mut numbers = Numbers::new(delimiter);
    let mut groups: Vec<Group> = Vec::new();
    while let Some(row) = first_rows.pop_front().map_or_else(|| rows.next(), |row| Ok(Some(row)))? {
        if numbers::is_comment(&row) {
            continue;
        }
        numbers::check_width(&row, columns.width)?;
        let point = Point::new(numbers.read(&row, columns.x)?, numbers.read(&row, columns.y)?);
        let z = columns.z.filter(|&z| !row.cell(z).is_empty());
        let point = (point, z.map(|z| numbers.read(&row, z)).transpose()?);
        match groups.last_mut() {
            Some(group) if is_same(&group.first_row, &row, &columns.polygon) => {
                group.push(point, row, &columns)?;
            }
            _ => groups.push(Group::new(point, row)),
        }
    }
    numbers.finish()?;
    groups.iter().try_for_each(|group| group.finish(header.as_ref(), &columns, parsed))
}

/// The header, if there is one, and the first rows of numbers.
fn read_head(rows: &mut Rows) -> Result<(Option<Row>, VecDeque<Row>), Error> {
    let count_numbers = |row: &Row| row.cells().filter(|cell| is_number(cell)).count();
    let (mut header, mut first_rows) = (None, VecDeque::<Row>::new());
    while first_rows.len() < SHORTEST_RING {
        let Some(row) = rows.next()? else {
            return Err(Error::Unrecognised(
                "the table has fewer than three rows of x and y".into(),
            ));
        };
        if numbers::is_comment(&row) {
            // NumPy and gnuplot write the header as a comment.
            if first_rows.is_empty() && names_axes(&row) {
                header = Some(row.uncommented());
            }
            continue;
        }
        // A row with one number in two cells is a vertex with a slip in it, not a header.
        let is_vertex = match count_numbers(&row) {
            0 => false,
            1 => {
                row.width() == 2
                    && row.cells().all(|c| c.is_empty() || c.iter().any(u8::is_ascii_digit))
            }
            count => 2 * count >= row.width() || header.as_ref().is_some_and(names_axes),
        };
        if is_vertex || !first_rows.is_empty() {
            first_rows.push_back(row);
        } else if !header.as_ref().is_some_and(names_axes) || names_axes(&row) {
            header = Some(row);
        } else if count_numbers(&row) > 0 {
            first_rows.push_back(row);
        }
    }
    let width = first_rows[0].width();
    let is_header = |row: &Row| match axes(row) {
        Some((x, y)) => x.max(y) < first_rows[0].cells().len(),
        None => row.width() == width && count_numbers(row) == 0,
    };
    Ok((header.filter(is_header), first_rows))
}

fn names_axes(header: &Row) -> bool {
    axes(header).is_some()
}

fn axes(header: &Row) -> Option<(usize, usize)> {
    let find = |names: &[&str]| {
        let exact = header.cells().position(|cell| names.contains(&words(cell).concat().as_str()));
        exact.or_else(|| header.cells().position(|cell| has_word(cell, names)))
    };
    find(&X_NAMES).zip(find(&Y_NAMES)).filter(|(x, y)| x != y)
}

fn has_word(cell: &[u8], names: &[&str]) -> bool {
    words(cell).iter().any(|word| names.contains(&word.as_str()))
}

fn is_same(a: &Row, b: &Row, columns: &[usize]) -> bool {
    columns.iter().all(|&column| a.cell(column) == b.cell(column))
}

struct Columns {
    x: usize,
    y: usize,
    z: Option<usize>,
    /// A change in any of these starts a new polygon.
    polygon: Vec<usize>,
    /// A change in any of these starts a new ring.
    ring: Vec<usize>,
    width: usize,
}

impl Columns {
    fn choose(header: Option<&Row>, rows: &[Row]) -> Result<Self, Error> {
        let width = header.unwrap_or(&rows[0]).cells().len();
        let (x, y, third) = match header.and_then(axes) {
            Some((x, y)) => (x, y, None),
            None => unnamed_axes(rows)?,
        };
        let is_z = |column: &usize| header.is_some_and(|row| has_word(row.cell(*column), &Z_NAMES));
        let named = (0..width).filter(|&column| column != x && column != y).find(is_z);
        let z =
            named.filter(|&z| is_number(rows[0].cell(z))).or(third.filter(|_| header.is_none()));
        let steady = || {
            let is_steady =
                |&column: &usize| rows.iter().all(|row| is_same(row, &rows[0], &[column]));
            (0..width).filter(move |&column| column != x && column != y).filter(is_steady)
        };
        let is_named = |column, names| header.is_some_and(|row| has_word(row.cell(column), names));
        let is_label = |column| header.is_none() && !is_number(rows[0].cell(column));
        let ring: Vec<usize> = steady().filter(|&column| is_named(column, &RING_NAMES)).collect();
        let polygon = steady()
            .filter(|&column| is_named(column, &POLYGON_NAMES) || is_label(column))
            .filter(|column| !ring.contains(column) && !rows[0].cell(*column).is_empty())
            .collect();
        Ok(Self { x, y, z, polygon, ring, width })
    }
}

/// Two columns of numbers are x and y. Three are x, y and z, unless the first may number them.
fn unnamed_axes(rows: &[Row]) -> Result<(usize, usize, Option<usize>), Error> {
    let is_numeric = |&column: &usize| rows.iter().any(|row| is_number(row.cell(column)));
    let numeric: Vec<usize> = (0..rows[0].width()).filter(is_numeric).collect();
    let may_be_label = |column: usize| {
        let labels: Option<Vec<u32>> =
            rows.iter().map(|row| decode(row.cell(column)).0.parse().ok()).collect();
        labels.is_some_and(|labels| {
            let rises_by = |step| labels.windows(2).all(|w| w[1].checked_sub(w[0]) == Some(step));
            rises_by(0) || rises_by(1)
        })
    };
    match numeric[..] {
        [x, y] => Ok((x, y, None)),
        [x, y, z] if !may_be_label(x) => Ok((x, y, Some(z))),
        _ => Err(Error::at(
            rows[0].place(),
            "cannot tell which columns are x and y; add a header row that names them",
        )),
    }
}

/// A point and its height.
type Vertex = (Point, Option<f64>);

/// The rows of one polygon, or of several that no column tells apart.
struct Group {
    first_row: Row,
    last_row: Option<Row>,
    points: Vec<Vertex>,
    /// Where rings start because a column says so or the one before is closed.
    ring_starts: Vec<usize>,
    /// Where a blank line comes before a vertex, and that vertex's line.
    gaps: Vec<(usize, u64)>,
}

impl Group {
    fn new(point: Vertex, first_row: Row) -> Self {
        Self { first_row, last_row: None, points: vec![point], ring_starts: vec![0], gaps: vec![] }
    }

    fn push(&mut self, point: Vertex, row: Row, columns: &Columns) -> Result<(), Error> {
        let count = self.points.len();
        if count > MAX_VERTICES {
            return Err(Error::at(row.place(), too_many_vertices()));
        }
        let starts_ring = if columns.ring.is_empty() {
            is_closed(self.last_ring()) && point != self.points[count - 1]
        } else {
            !is_same(self.last_row.as_ref().unwrap_or(&self.first_row), &row, &columns.ring)
        };
        if starts_ring {
            self.ring_starts.push(count);
        } else if row.follows_gap && columns.ring.is_empty() {
            self.gaps.push((count, row.line));
        }
        self.points.push(point);
        self.last_row = Some(row);
        Ok(())
    }

    fn last_ring(&self) -> &[Vertex] {
        &self.points[self.ring_starts.last().copied().unwrap_or(0)..]
    }

    fn rings(&self, starts: &[usize]) -> Rings {
        let mut rings = Rings::default();
        let ends = starts.iter().skip(1).copied().chain([self.points.len()]);
        for (&start, end) in starts.iter().zip(ends) {
            self.points[start..end].iter().for_each(|&(point, height)| rings.push(point, height));
            rings.end_ring();
        }
        rings
    }

    fn finish(
        &self,
        header: Option<&Row>,
        columns: &Columns,
        parsed: &mut Parsed,
    ) -> Result<(), Error> {
        let place = self.first_row.place();
        let names: Vec<_> = (columns.polygon.iter())
            .map(|&column| header.map_or("name".into(), |row| decode(row.cell(column)).0))
            .collect();
        let members = names.iter().zip(&columns.polygon).map(|(name, &column)| {
            (name.as_ref(), json_string(&parsed.decode(self.first_row.cell(column), place)))
        });
        let properties = (!names.is_empty()).then(|| json_object(members));
        let origin = Origin::new(place, None, properties);

        let is_last_open = columns.ring.is_empty() && !is_closed(self.last_ring());
        let rings = match self.open_rings_between_gaps() {
            Some((rings, line)) if is_last_open => {
                let advice = "end each ring with its first point, or remove the blank line";
                if rings.nest(Holes::ByDepth).len() > 1 {
                    let message =
                        format!("the blank line before may or may not end a ring; {advice}");
                    return Err(Error::at(Place::Line(line), message));
                }
                let message =
                    format!("took the blank line before as the start of a hole; {advice}");
                parsed.warn("gap", Place::Line(line), &message);
                rings
            }
            _ if is_last_open && self.ring_starts.len() > 1 => {
                let last = self.last_row.as_ref().unwrap_or(&self.first_row);
                let message = "the last of several rings does not end with its first point";
                return Err(Error::at(last.place(), message));
            }
            _ => self.rings(&self.ring_starts),
        };
        let polygons = rings.nest(Holes::ByDepth);
        polygons.iter().try_for_each(|polygon| rings.emit(polygon.iter().copied(), &origin, parsed))
    }

    /// The rings if blank lines part them, provided that each is long enough to be one, and the
    /// line after the first blank.
    fn open_rings_between_gaps(&self) -> Option<(Rings, u64)> {
        let &(_, line) = self.gaps.first()?;
        let mut starts: Vec<usize> = self.gaps.iter().map(|&(start, _)| start).collect();
        starts.extend(&self.ring_starts);
        starts.sort_unstable();
        let ends = starts.iter().skip(1).copied().chain([self.points.len()]);
        let are_rings = starts.iter().zip(ends).all(|(start, end)| end - start >= SHORTEST_RING);
        are_rings.then(|| (self.rings(&starts), line))
    }
}

fn is_closed(ring: &[Vertex]) -> bool {
    ring.len() > SHORTEST_RING && ring.first() == ring.last()
}
