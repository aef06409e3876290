//! Whether some text starts with well-known text.

use super::{Body, Parser};

/// Whether `text` starts with a geometry, and not merely with a word such as "Polygon".
pub(in crate::read) fn starts(text: &[u8]) -> bool {
    start_of(text).is_some()
}

/// Whether `text` starts with a geometry that may hold polygons.
pub(in crate::read) fn starts_areal(text: &[u8]) -> bool {
    start_of(text).is_some_and(|body| body != Body::Other)
}

/// Whether `text` starts with the name of a type and two numbers, with or without brackets.
pub(in crate::read) fn is_meant(text: &[u8]) -> bool {
    let mut parser = Parser::new(text);
    let is_areal = parser.tag().is_ok_and(|(_, body)| body != Body::Other);
    while parser.eat(b'(') {}
    is_areal
        && parser.number().is_ok()
        && parser.peek() != Some(b',')
        && parser.number().is_ok()
        && parser.eat(b',')
}

fn start_of(text: &[u8]) -> Option<Body> {
    let mut parser = Parser::new(text);
    let (_, body) = parser.tag().ok()?;
    let is_geometry = parser.eat_word("EMPTY")
        || parser.eat(b'(')
            && match body {
                Body::Other if parser.number().is_ok() => parser.number().is_ok(),
                Body::Rings if parser.number().is_ok() => parser.number().is_ok(),
                _ => parser.eat(b'(') || parser.eat_word("EMPTY") || parser.tag().is_ok(),
            };
    is_geometry.then_some(body)
}

/// The length of the empty geometry that `text` starts with.
pub(in crate::read) fn empty_length(text: &[u8]) -> Option<usize> {
    let mut parser = Parser::new(text);
    (parser.tag().is_ok() && parser.eat_word("EMPTY")).then(|| parser.offset())
}
