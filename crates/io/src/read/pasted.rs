//! Coordinates pasted from code: `[(0, 0), (4, 0), …]`, `{{0.f, 0.f}, …}`, `[{x: 0, y: 0}, …]`,
//! `vec![Point::new(0.0, 0.0), …]` or `0,0 4,0 4,3`.
//!
//! Only the brackets and the numbers count, so no language has to be known. Whatever could change
//! a value, such as a variable or an operator, makes the reader decline.

use polysect_dcel::Point;

use super::parsed::Origin;
use super::rings::Rings;
use super::text::skip_blanks;
use super::{Parsed, Parser};
use crate::Place;
use crate::limits::MAX_DEPTH;

/// Nobody pastes more, and the text is held as a tree.
pub(super) const LONGEST: usize = 16 << 20;

/// What a pair of brackets holds.
enum Node {
    /// With its name, as in `x: 4`, and whether a comma comes before it.
    Number(f64, Option<Axis>, bool),
    Vertex(Point, Option<f64>),
    /// Vertices at depth 1, rings at depth 2, polygons at depth 3.
    List(u8, Vec<Node>),
}

#[derive(Clone, Copy, PartialEq)]
enum Axis {
    X,
    Y,
    Z,
}

/// Whether `head` may be the start of a list of coordinates, which is then worth reading to its end.
pub(super) fn may_start(head: &[u8]) -> bool {
    let mut scanner = Scanner { rest: head, may_be_triples: false };
    // A number that is cut short stops the scanner before it.
    scanner.group(None, 0).is_some() || scanner.rest.len() < 64
}

/// The parser of `text`, if that is a list of coordinates and nothing else.
pub(super) fn whole(text: &[u8]) -> Option<Parser> {
    let mut scanner = Scanner { rest: text, may_be_triples: false };
    let polygons = match scanner.group(None, 0)?? {
        Node::List(3, polygons) => polygons,
        rings @ Node::List(2, _) => vec![rings],
        ring @ Node::List(1, _) => vec![ring],
        _ => return None,
    };
    let may_be_triples = scanner.may_be_triples;
    Some(Box::new(move |parsed: &mut Parsed| {
        let origin = Origin::bare(Place::Line(1));
        if may_be_triples {
            let message =
                "took the numbers in pairs; if they are x, y and z, put each vertex in brackets";
            parsed.warn("pairs", origin.place, message);
        }
        polygons.iter().try_for_each(|polygon| {
            let mut rings = Rings::default();
            add(polygon, &mut rings);
            rings.emit(0..rings.len(), &origin, parsed)
        })
    }))
}

fn add(node: &Node, rings: &mut Rings) {
    match node {
        Node::Number(..) => {}
        Node::Vertex(point, height) => rings.push(*point, *height),
        Node::List(depth, items) => {
            items.iter().for_each(|item| add(item, rings));
            if *depth == 1 {
                rings.end_ring();
            }
        }
    }
}

struct Scanner<'a> {
    rest: &'a [u8],
    may_be_triples: bool,
}

impl Scanner<'_> {
    /// Reads up to the `closing` bracket. The inner `None` stands for brackets without numbers.
    fn group(&mut self, closing: Option<u8>, depth: usize) -> Option<Option<Node>> {
        let (mut items, mut axis, mut follows_comma, mut has_word) =
            (Vec::new(), None, false, false);
        loop {
            let before = self.rest;
            self.rest = skip_blanks(before);
            let is_new_line = before[..before.len() - self.rest.len()].contains(&b'\n');
            let Some(&first) = self.rest.first() else { break closing.is_none().then_some(())? };
            match first {
                _ if Some(first) == closing => break self.advance(1),
                b'#' | b'/' if first == b'#' || self.rest.starts_with(b"//") => {
                    self.advance(memchr::memchr(b'\n', self.rest).unwrap_or(self.rest.len()));
                }
                b'(' | b'[' | b'{' if depth < MAX_DEPTH => {
                    self.advance(1);
                    let inner =
                        self.group(Some(if first == b'(' { b')' } else { first + 2 }), depth + 1);
                    // A declaration may hold anything, such as the lengths of an array.
                    if !(depth == 0 && self.is_before_assignment()) {
                        items.extend(inner?);
                    }
                }
                b'.' if !self.rest.get(1).is_some_and(u8::is_ascii_digit) => self.advance(1),
                b'0'..=b'9' | b'-' | b'+' | b'.' => {
                    // Bare numbers on several lines are a table, and `4 +1` is a sum.
                    let follows_number = matches!(items.last(), Some(Node::Number(..)));
                    if follows_number
                        && ((depth == 0 && is_new_line) || (first == b'+' && !follows_comma))
                    {
                        return None;
                    }
                    items.push(Node::Number(
                        self.number()?,
                        axis.take(),
                        std::mem::take(&mut follows_comma),
                    ));
                }
                b',' | b';' => {
                    follows_comma = true;
                    self.advance(1);
                }
                b'=' if depth == 0 => {
                    // A second list would be another polygon, or the y to the first's x.
                    items.is_empty().then_some(())?;
                    has_word = false;
                    self.advance(1);
                }
                b'=' | b':' | b'!' | b'&' | b'<' | b'>' | b'"' | b'\'' | b'$' | b'@' => {
                    self.advance(1)
                }
                b'a'..=b'z' | b'A'..=b'Z' | b'_' => {
                    let word = self.word();
                    match self.rest.trim_ascii_start() {
                        [b':', b':', ..] | [b'(' | b'[' | b'{' | b'.' | b'!' | b'<' | b'>', ..] => {
                        }
                        [b':' | b'=', ..] | [b'"' | b'\'', b':', ..] => axis = axis_of(&word),
                        _ => {
                            has_word |= !matches!(
                                word.as_str(),
                                "new"
                                    | "float"
                                    | "double"
                                    | "int"
                                    | "float32"
                                    | "float64"
                                    | "int32"
                                    | "int64"
                            )
                        }
                    }
                }
                _ => return None,
            }
        }
        if items.is_empty() {
            // A vertex of variables would vanish.
            return (!has_word || (depth == 1 && self.is_before_assignment())).then_some(None);
        }
        if depth == 0 && items.iter().all(|item| matches!(item, Node::List(1, _))) {
            // As in JSON, rings with no brackets round them all are polygons of their own.
            items = items.into_iter().map(|ring| Node::List(2, vec![ring])).collect();
        }
        (!has_word).then(|| self.reduce(items))?.map(Some)
    }

    fn advance(&mut self, length: usize) {
        self.rest = &self.rest[length..];
    }

    fn is_before_assignment(&self) -> bool {
        self.rest
            .iter()
            .take(64)
            .take_while(|byte| !b"\n#/;,(".contains(byte))
            .any(|&byte| byte == b'=')
    }

    fn word(&mut self) -> String {
        let length = self
            .rest
            .iter()
            .take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_')
            .count();
        let word = String::from_utf8_lossy(&self.rest[..length]).to_lowercase();
        self.advance(length);
        word
    }

    /// With any suffix for its type. What follows must part it from the next, or `4-1` would be two.
    fn number(&mut self) -> Option<f64> {
        let (value, length) = fast_float2::parse_partial::<f64, _>(self.rest).ok()?;
        let mut after = Scanner { rest: &self.rest[length..], may_be_triples: false };
        let is_typed =
            matches!(after.word().trim_start_matches('_'), "" | "f" | "d" | "f32" | "f64" | "i32");
        let is_parted = !matches!(after.rest, [b'-' | b'+' | b'.' | b':', ..]);
        (is_typed && is_parted && value.is_finite()).then(|| self.rest = after.rest).map(|()| value)
    }

    fn reduce(&mut self, mut items: Vec<Node>) -> Option<Node> {
        let depth = |node: &Node| match node {
            Node::Number(..) => None,
            Node::Vertex(..) => Some(0),
            Node::List(depth, _) => Some(*depth),
        };
        let inner = depth(&items[0]);
        items.iter().all(|item| depth(item) == inner).then_some(())?;
        match inner {
            // One number in brackets may be the argument of a function.
            _ if items.len() == 1 => inner.and(items.pop()),
            None => self.numbers(&items),
            Some(0) => {
                let has_z = |item: &Node| matches!(item, Node::Vertex(_, Some(_)));
                (items.len() > 2 && items.iter().all(|item| has_z(item) == has_z(&items[0])))
                    .then_some(Node::List(1, items))
            }
            Some(inner) => (inner < 3).then_some(Node::List(inner + 1, items)),
        }
    }

    /// One vertex, or a flat list of a ring's coordinates.
    fn numbers(&mut self, items: &[Node]) -> Option<Node> {
        let number = |item: &Node| match *item {
            Node::Number(value, axis, follows_comma) => Some((value, axis, follows_comma)),
            _ => None,
        };
        let numbers: Vec<_> = items.iter().map(number).collect::<Option<_>>()?;
        let named =
            |wanted| numbers.iter().find(|number| number.1 == Some(wanted)).map(|number| number.0);
        if numbers.iter().any(|number| number.1.is_some()) {
            let vertex = Node::Vertex(Point::new(named(Axis::X)?, named(Axis::Y)?), named(Axis::Z));
            return (numbers.len() <= 4).then_some(vertex);
        }
        let vertex =
            |v: &[(f64, _, _)]| Node::Vertex(Point::new(v[0].0, v[1].0), v.get(2).map(|z| z.0));
        if numbers.len() <= 3 {
            return Some(vertex(&numbers));
        }
        // `0,0 4,0` and `0 0, 4 0` show their vertices by two kinds of gap.
        let within = numbers[1].2;
        let width = (2..numbers.len()).find(|&at| numbers[at].2 != within);
        let fits =
            |width| (1..numbers.len()).all(|at| (numbers[at].2 == within) == (at % width != 0));
        self.may_be_triples |=
            width.is_none() && numbers.len() >= 12 && numbers.len().is_multiple_of(3);
        let width = width.map_or(Some(2), |width| (width <= 3 && fits(width)).then_some(width))?;
        (numbers.len().is_multiple_of(width) && numbers.len() >= 3 * width)
            .then(|| Node::List(1, numbers.chunks(width).map(vertex).collect()))
    }
}

fn axis_of(word: &str) -> Option<Axis> {
    match word {
        "x" | "lon" | "lng" | "long" | "longitude" => Some(Axis::X),
        "y" | "lat" | "latitude" => Some(Axis::Y),
        "z" | "alt" | "altitude" => Some(Axis::Z),
        _ => None,
    }
}
