//! A table with one vertex a row.

use std::collections::VecDeque;
use std::ops::Range;

use polysect_dcel::Point;

use super::labels::{Labels, SHORTEST_RING, Vertex};
use super::numbers::{self, Numbers, is_number, words};
use super::parsed::Origin;
use super::rings::Rings;
use super::rows::{Row, Rows};
use super::text::{Text, decode};
use super::{Parsed, Parser};
use crate::error::too_many_vertices;
use crate::limits::MAX_VERTICES;
use crate::ring::Holes;
use crate::{Error, Place};

pub(super) const X_NAMES: [&str; 7] = ["x", "lon", "lng", "long", "longitude", "east", "easting"];
pub(super) const Y_NAMES: [&str; 5] = ["y", "lat", "latitude", "north", "northing"];
const Z_NAMES: [&str; 6] = ["z", "height", "elevation", "elev", "altitude", "alt"];

pub(super) fn whole(text: Text) -> Parser {
    Box::new(|parsed| parse(text, parsed))
}

fn parse(text: Text, parsed: &mut Parsed) -> Result<(), Error> {
    let delimiter = numbers::delimiter(text.bytes()).unwrap_or(b',');
    let mut rows = Rows::new(text, delimiter);
    let (header, mut first_rows) = read_head(&mut rows)?;
    let width = header.as_ref().unwrap_or(&first_rows[0]).cells().len();
    let (x, y, z) = choose_axes(header.as_ref(), first_rows.make_contiguous())?;
    let others = (0..width).filter(|&column| ![Some(x), Some(y), z].contains(&Some(column)));
    let mut labels = Labels::new(header.as_ref(), &first_rows[0], others);

    let (mut numbers, mut vertices) = (Numbers::new(delimiter), Vec::new());
    while let Some(row) = first_rows.pop_front().map_or_else(|| rows.next(), |row| Ok(Some(row)))? {
        if numbers::is_comment(&row) || numbers::is_repeat(&row, header.as_ref()) {
            continue;
        } else if numbers::is_summary(&row) && !labels.continues(&row) && !vertices.is_empty() {
            parsed.warn("summary", row.place(), "left out a row of totals");
            continue;
        } else if vertices.len() > MAX_VERTICES {
            return Err(Error::at(row.place(), too_many_vertices()));
        }
        numbers::check_width(&row, width)?;
        let point = Point::new(numbers.read(&row, x)?, numbers.read(&row, y)?);
        let height =
            z.filter(|&z| !row.cell(z).is_empty()).map(|z| numbers.read(&row, z)).transpose()?;
        labels.note(&row, vertices.len());
        vertices.push(Vertex { point, height, line: row.line, follows_gap: row.follows_gap });
    }
    numbers.finish()?;
    labels.settle(&vertices, parsed)?;
    for group in labels.polygons(vertices.len()) {
        let place = Place::Line(vertices[group.start].line);
        let origin = Origin::new(place, None, labels.properties(group.start, place, parsed));
        let rings = rings_of(&vertices, &group, &labels, parsed)?;
        let polygons = rings.nest(Holes::ByDepth);
        polygons
            .iter()
            .try_for_each(|polygon| rings.emit(polygon.iter().copied(), &origin, parsed))?;
    }
    Ok(())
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
    // A first vertex with a slip in it is no title. Where spaces part the cells, "Plot 7" is one.
    let is_word = |cell: &[u8]| cell.len() > 3 && cell.iter().all(u8::is_ascii_alphabetic);
    let is_slip = |row: &mut Row| {
        let fits = |(cell, below): (&[u8], &[u8])| is_number(cell) && is_number(below);
        !names_axes(row)
            && row.cells().len() == first_rows[0].cells().len()
            && row.cells().zip(first_rows[0].cells()).any(fits)
            && !(rows.splits_at_blanks && is_word(row.cell(0)))
    };
    if let Some(row) = header.take_if(is_slip) {
        first_rows.push_front(row);
    }
    let is_header = |row: &Row| match axes(row) {
        Some((x, y)) => x.max(y) < first_rows[0].cells().len(),
        None => row.width() == first_rows[0].width() && count_numbers(row) == 0,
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

/// The columns of x, y and perhaps z.
fn choose_axes(header: Option<&Row>, rows: &[Row]) -> Result<(usize, usize, Option<usize>), Error> {
    let (x, y, third) = match header.and_then(axes) {
        Some((x, y)) => (x, y, None),
        None => unnamed_axes(rows)?,
    };
    let Some(header) = header else { return Ok((x, y, third)) };
    let is_z = |&z: &usize| {
        z != x && z != y && has_word(header.cell(z), &Z_NAMES) && is_number(rows[0].cell(z))
    };
    Ok((x, y, (0..header.width()).find(is_z)))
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

/// The rings of one polygon, or of several that no column tells apart. Without a column for
/// rings, one ends where it returns to its first point, or else perhaps at a blank line.
fn rings_of(
    vertices: &[Vertex],
    group: &Range<usize>,
    labels: &Labels,
    parsed: &mut Parsed,
) -> Result<Rings, Error> {
    let (mut starts, mut gaps) = (vec![group.start], Vec::new());
    let is_closed = |start: usize, end: usize| {
        end - start > SHORTEST_RING && vertices[start].is_at(&vertices[end - 1])
    };
    for at in group.clone().skip(1) {
        match labels.starts_ring(at) {
            Some(false) => {}
            Some(true) => starts.push(at),
            None if is_closed(starts[starts.len() - 1], at)
                && !vertices[at].is_at(&vertices[at - 1]) =>
            {
                starts.push(at)
            }
            None => gaps.extend(vertices[at].follows_gap.then_some(at)),
        }
    }
    let is_last_open =
        labels.starts_ring(0).is_none() && !is_closed(starts[starts.len() - 1], group.end);
    starts.push(group.end);
    let cut_at = |starts: &[usize]| {
        let mut rings = Rings::default();
        for ring in starts.windows(2) {
            vertices[ring[0]..ring[1]]
                .iter()
                .for_each(|vertex| rings.push(vertex.point, vertex.height));
            rings.end_ring();
        }
        rings
    };
    let mut with_gaps = [&starts[..], &gaps].concat();
    with_gaps.sort_unstable();
    let are_rings = with_gaps.windows(2).all(|ring| ring[1] - ring[0] >= SHORTEST_RING);
    if let Some(&gap) = gaps.first().filter(|_| is_last_open && are_rings) {
        let (rings, place) = (cut_at(&with_gaps), Place::Line(vertices[gap].line));
        let advice = "end each ring with its first point, or remove the blank line";
        if rings.nest(Holes::ByDepth).len() > 1 {
            return Err(Error::at(
                place,
                format!("the blank line before may or may not end a ring; {advice}"),
            ));
        }
        parsed.warn(
            "gap",
            place,
            &format!("took the blank line before as the start of a hole; {advice}"),
        );
        return Ok(rings);
    } else if is_last_open && starts.len() > 2 {
        let message = "the last of several rings does not end with its first point";
        return Err(Error::at(Place::Line(vertices[group.end - 1].line), message));
    }
    Ok(cut_at(&starts))
}
