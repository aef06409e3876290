//! The named values of an answer.

use polysect_dcel::Point;
use serde_json::Value;

use super::number::{Put, Syntax::Json};

/// A point, and its height if it has one.
pub(super) type Position = (Point, Option<f64>);

/// Points are kept as points, so that they can be moved with the geometry.
#[derive(Clone, Debug)]
pub(super) enum Field {
    Plain(Value),
    /// A value for each piece, share or point, and what one of them is called.
    Each(&'static str, Vec<Value>),
    Point(Position),
    Points(Vec<Position>),
    Rings(Vec<Vec<Position>>),
}

impl Field {
    /// A list of up to this many numbers, such as a point or a box, is repeated with each piece.
    const LONGEST_REPEATED: usize = 4;

    pub(super) fn positions(points: &[Point]) -> Vec<Position> {
        points.iter().map(|&point| (point, None)).collect()
    }

    pub(super) fn positions_mut(&mut self) -> Vec<&mut Position> {
        match self {
            Self::Plain(_) | Self::Each(..) => Vec::new(),
            Self::Point(position) => vec![position],
            Self::Points(positions) => positions.iter_mut().collect(),
            Self::Rings(rings) => rings.iter_mut().flatten().collect(),
        }
    }

    /// Whether repeating the field with each piece would make the output quadratic.
    pub(super) fn is_long(&self) -> bool {
        match self {
            Self::Plain(Value::Array(items)) => {
                items.len() > Self::LONGEST_REPEATED || items.iter().any(Value::is_array)
            }
            Self::Plain(_) | Self::Point(_) => false,
            Self::Each(..) | Self::Points(_) | Self::Rings(_) => true,
        }
    }

    /// The name and the value for one piece, share or point.
    pub(super) fn of_item(&self, item: usize) -> Option<(&'static str, &Value)> {
        let Self::Each(name, values) = self else { return None };
        Some((name, values.get(item)?))
    }

    pub(super) fn to_value(&self) -> Value {
        let position = |&(point, height): &Position| -> Value {
            [point.x, point.y].into_iter().chain(height).collect()
        };
        let list = |positions: &Vec<Position>| positions.iter().map(position).collect::<Value>();
        match self {
            Self::Plain(value) => value.clone(),
            Self::Each(_, values) => values.clone().into(),
            Self::Point(point) => position(point),
            Self::Points(points) => list(points),
            Self::Rings(rings) => rings.iter().map(list).collect(),
        }
    }

    /// Appends the whole field as JSON.
    pub(super) fn put(&self, out: &mut Vec<u8>) {
        match self {
            Self::Plain(value) => out.put_json(value),
            Self::Each(_, values) => Json.list(out, values, Put::put_json),
            _ => out.put_json(&self.to_value()),
        }
    }
}
