//! Tables of numbers, as people and spreadsheets write them.

use super::rows::Row;
use super::text::decode;
use crate::error::excerpt;
use crate::{Error, Place};

/// The lower-case words of a column's name, also of one such as `PolygonID`.
pub(super) fn words(cell: &[u8]) -> Vec<String> {
    let (mut spaced, mut before) = (String::new(), ' ');
    for character in decode(cell).0.chars() {
        spaced.extend((before.is_lowercase() && character.is_uppercase()).then_some(' '));
        spaced.push(character);
        before = character;
    }
    let words = spaced.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect()
}

/// Whether the row is the header again, as in files that were joined.
pub(super) fn is_repeat(row: &Row, header: Option<&Row>) -> bool {
    header.is_some_and(|header| row.cells().eq(header.cells()))
}

/// Whether the row is one that a spreadsheet puts below the data.
pub(super) fn is_summary(row: &Row) -> bool {
    const NAMES: [&str; 9] =
        ["total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt", "average", "mean"];
    let is_name = |cell: &[u8]| NAMES.iter().any(|name| name.as_bytes().eq_ignore_ascii_case(cell));
    is_name(row.cell(0).strip_suffix(b":").unwrap_or(row.cell(0)))
}

/// A spreadsheet's `#DIV/0!`, `#N/A` or `####` beside a number is a fault, not a comment.
pub(super) fn is_comment(row: &Row) -> bool {
    let is_error = |cell: &[u8]| matches!(cell, b"#N/A" | [_, _, .., b'!' | b'?' | b'#']);
    row.cell(0).starts_with(b"#") && !(is_error(row.cell(0)) && row.cells().any(is_number))
}

/// More cells than columns may be numbers that a comma has cut in two.
pub(super) fn check_width(row: &Row, width: usize) -> Result<(), Error> {
    if row.width() <= width {
        return Ok(());
    }
    let message = format!(
        "the row has {} cells where the table has {width} columns; \
         if commas mark decimals, separate the cells with semicolons",
        row.width(),
    );
    Err(Error::at(row.place(), message))
}

/// The delimiter that yields the most numbers, if any yields rows of two or more.
pub(super) fn delimiter(head: &[u8]) -> Option<u8> {
    let score = |delimiter: u8| -> usize {
        let numbers_in = |line: &[u8]| {
            let cells = line.split(|&byte| byte == delimiter || (delimiter, byte) == (b' ', b'\t'));
            cells.filter(|cell| is_number(cell)).count()
        };
        let lines = head.split(|&byte| byte == b'\n').take(1000);
        lines.map(numbers_in).filter(|&count| count > 1).sum()
    };
    // The last of equals wins: `1,5;2,5` has two numbers either way, and so has `1,5 2,5`.
    let scored = b", |\t;".map(|delimiter| (delimiter, score(delimiter)));
    let (delimiter, score) = scored.into_iter().max_by_key(|&(_, score)| score)?;
    (score > 0).then_some(delimiter)
}

/// Also true for numbers with thousands separators, which are refused later and by name.
pub(super) fn is_number(cell: &[u8]) -> bool {
    let text = spelling(cell);
    parse(&text).is_some()
        || (text.starts_with(|c: char| c.is_ascii_digit() || c == '-')
            && text.ends_with(|c: char| c.is_ascii_digit())
            && text.contains('.')
            && text.matches(',').count() == 1
            && text.matches('.').count() == 1
            && text.split([',', '.']).nth(1).is_some_and(|group| group.len() == 3))
}

/// With a plain minus sign, and without quotes or the bracket of a pair such as `(1, 2)`. Brackets
/// on both sides stay, because accountants mean a minus by them.
fn spelling(cell: &[u8]) -> String {
    let marks = if cell.contains(&b'(') && cell.contains(&b')') { "\"'" } else { "\"'()[]" };
    let is_wrapping = |c: char| c.is_whitespace() || marks.contains(c);
    decode(cell).0.trim_matches(is_wrapping).replace('\u{2212}', "-")
}

fn parse(text: &str) -> Option<f64> {
    let is_bare_comma = text.starts_with(',') || text.ends_with(',');
    let value: f64 = fast_float2::parse(text.replacen(',', ".", 1)).ok()?;
    (value.is_finite() && !is_bare_comma).then_some(value)
}

/// Reads numbers, and sees to it that the file has one decimal mark.
pub(super) struct Numbers {
    first_point: Option<u64>,
    first_comma: Option<(u64, String)>,
    commas_are_decimal: bool,
}

impl Numbers {
    pub(super) fn new(delimiter: u8) -> Self {
        Self { first_point: None, first_comma: None, commas_are_decimal: delimiter == b';' }
    }

    pub(super) fn read(&mut self, row: &Row, column: usize) -> Result<f64, Error> {
        let cell = row.cell(column);
        let plain = fast_float2::parse(cell).ok().filter(|value: &f64| value.is_finite());
        let value = plain.or_else(|| parse(&spelling(cell))).ok_or_else(|| {
            let found = if cell.is_empty() { "nothing".into() } else { excerpt(cell) };
            let hint = if is_number(cell) { "; remove the thousands separators" } else { "" };
            let message = format!("expected a number in cell {}, found {found}{hint}", column + 1);
            Error::at(row.place(), message)
        })?;
        if cell.contains(&b'.') {
            self.first_point.get_or_insert(row.line);
        } else if plain.is_none() && cell.contains(&b',') {
            self.commas_are_decimal |= !could_be_thousands(&spelling(cell));
            self.first_comma.get_or_insert_with(|| (row.line, excerpt(cell)));
        }
        Ok(value)
    }

    /// Refuses a file whose commas may be thousands separators.
    pub(super) fn finish(self) -> Result<(), Error> {
        let Some((line, cell)) = self.first_comma else { return Ok(()) };
        let message = match self.first_point {
            Some(other) => format!(
                "{cell} has a comma, but a number on line {other} has a point; \
                 use one decimal mark and no thousands separators"
            ),
            None if self.commas_are_decimal => return Ok(()),
            None => format!(
                "the comma in {cell} may mark decimals or thousands; \
                 use a decimal point and no thousands separators"
            ),
        };
        Err(Error::at(Place::Line(line), message))
    }
}

fn could_be_thousands(number: &str) -> bool {
    number.trim_start_matches(['-', '+']).split_once(',').is_some_and(|(whole, rest)| {
        (1..=3).contains(&whole.len()) && !whole.starts_with('0') && rest.len() == 3
    })
}
