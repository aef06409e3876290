//! An answer that is not a list of pieces, as one geometry of the simple-features model.

use polysect_dcel::{Point, Polygon};

use super::Record;
use super::answer::{Answer, Kind};
use super::field::Position;
use super::number::Syntax;

pub(super) enum Simple<'a> {
    Empty,
    Points(&'a [Point]),
    Line(&'a [Point]),
    Polygon(Vec<&'a [Point]>),
}

impl<'a> Simple<'a> {
    /// Rings and lines with too few points become what they have shrunk to, since readers of
    /// WKT and GeoJSON refuse them.
    pub(super) fn of(answer: &'a Answer, polygon: &'a Polygon) -> Self {
        let points = answer.points.as_slice();
        match (answer.kind, points.len()) {
            (Kind::Input, _) => Self::input(polygon),
            (Kind::Pieces | Kind::Parts, _) | (_, 0) => Self::Empty,
            (Kind::Points(_), _) | (_, 1) => Self::Points(points),
            (Kind::Path, _) | (_, 2) => Self::Line(points),
            (Kind::Region, _) => Self::Polygon(vec![points]),
        }
    }

    fn input(polygon: &'a Polygon) -> Self {
        let is_finite = polygon.points().iter().all(|p| p.x.is_finite() && p.y.is_finite());
        match polygon.rings().next() {
            Some(shell) if is_finite && shell.len() > 2 => {
                Self::Polygon(polygon.rings().filter(|ring| ring.len() > 2).collect())
            }
            _ => Self::Empty,
        }
    }

    /// Writes the coordinates.
    pub(super) fn coordinates(
        &self,
        heights: Option<&[Vec<f64>]>,
        syntax: Syntax,
        out: &mut Vec<u8>,
    ) {
        let lines = self.lines(heights);
        let put = |out: &mut Vec<u8>, &(point, height): &Position| syntax.point(out, point, height);
        match self {
            Self::Empty => {}
            Self::Points(_) if syntax == Syntax::Wkt => {
                syntax.list(out, &lines[0], |out, point| syntax.list(out, [point], put));
            }
            Self::Points(_) | Self::Line(_) => syntax.list(out, &lines[0], put),
            Self::Polygon(_) => syntax.list(out, &lines, |out, ring| syntax.list(out, ring, put)),
        }
    }

    /// The heights of the points or of each ring, if the record has them.
    pub(super) fn heights(record: &Record<'_>, answer: &Answer) -> Option<Vec<Vec<f64>>> {
        let (polygon, given) = (&record.feature.polygon, record.feature.heights()?);
        if answer.kind == Kind::Input {
            let rings = polygon.ring_ranges().filter(|ring| ring.len() > 2);
            return Some(rings.map(|ring| given[ring].to_vec()).collect());
        }
        record.heights(answer).map(|_| vec![answer.heights.clone()])
    }

    /// The points, or each ring with its closing repeat. Without heights, a shell runs
    /// counter-clockwise and holes run clockwise. With them, a ring's direction says which way it
    /// faces, and is kept.
    pub(super) fn lines(&self, heights: Option<&[Vec<f64>]>) -> Vec<Vec<Position>> {
        let line = |number: usize, points: &[Point]| -> Vec<Position> {
            let height = |at: usize| heights.map(|heights| heights[number][at]);
            points.iter().enumerate().map(|(at, &point)| (point, height(at))).collect()
        };
        let ring = |(number, points): (usize, &&[Point])| {
            let mut ring = line(number, points);
            ring.push(ring[0]);
            if heights.is_none() && (crate::ring::signed_area(points) >= 0.0) != (number == 0) {
                ring.reverse();
            }
            ring
        };
        match self {
            Self::Empty => Vec::new(),
            Self::Points(points) | Self::Line(points) => vec![line(0, points)],
            Self::Polygon(rings) => rings.iter().enumerate().map(ring).collect(),
        }
    }
}
