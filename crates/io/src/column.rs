//! The types of attributes. Values travel as JSON text, which knows fewer types than GIS files do.

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ColumnType {
    Boolean,
    /// Of 32 bits.
    Integer,
    Integer64,
    Real,
    Text,
    /// `2024-02-29`
    Date,
    /// `2024-02-29T12:00:00`, perhaps with fractions of a second and a zone.
    DateTime,
    /// A list or an object.
    Json,
    /// Bytes, which travel as hexadecimal text.
    #[cfg_attr(not(any(feature = "flatgeobuf", feature = "geopackage")), allow(dead_code))]
    Binary,
}

/// Keeps our properties apart from the user's.
pub(crate) const PREFIX: &str = "polysect_";
/// The same where a name has ten bytes at most, as in a Shapefile.
pub(crate) const SHORT_PREFIX: &str = "ps_";

impl ColumnType {
    /// The narrowest type that holds the JSON `value`; `None` for null.
    pub(crate) fn of(value: &str) -> Option<Self> {
        Some(match value.as_bytes() {
            [b'n', ..] | [] => return None,
            [b't' | b'f', ..] => Self::Boolean,
            [b'[' | b'{', ..] => Self::Json,
            [b'"', text @ .., _] => match text.split_at_checked(10) {
                Some((date, [])) if is_date(date) => Self::Date,
                Some((date, [b'T', time @ ..])) if is_date(date) && is_time(time) => Self::DateTime,
                _ => Self::Text,
            },
            _ if value.parse::<i32>().is_ok() => Self::Integer,
            _ if value.parse::<i64>().is_ok() => Self::Integer64,
            _ if value.contains(['.', 'e', 'E']) && value.parse().is_ok_and(f64::is_finite) => {
                Self::Real
            }
            // As a float, a longer whole number would lose digits.
            _ => Self::Text,
        })
    }

    /// The narrowest type that holds the values of both.
    pub(crate) fn widened(self, value: Self) -> Self {
        use ColumnType::*;
        match (self, value) {
            _ if self == value => self,
            (Integer | Integer64, Integer | Integer64) => Integer64,
            (Integer | Integer64 | Real, Integer | Integer64 | Real) => Real,
            (Date | DateTime, Date | DateTime) => DateTime,
            (Binary, Text) => Binary,
            _ => Text,
        }
    }
}

fn is_date(text: &[u8]) -> bool {
    fits(text, b"0000-00-00")
        && (&b"01"[..]..=&b"12"[..]).contains(&&text[5..7])
        && (&b"01"[..]..=&b"31"[..]).contains(&&text[8..])
}

fn is_time(text: &[u8]) -> bool {
    text.split_at_checked(8).is_some_and(|(time, rest)| {
        fits(time, b"00:00:00") && rest.iter().all(|byte| b"0123456789.:+-Z".contains(byte))
    })
}

/// A zero in `pattern` stands for any digit.
fn fits(text: &[u8], pattern: &[u8]) -> bool {
    let is_match =
        |(byte, wanted): (&u8, &u8)| byte == wanted || (*wanted == b'0' && byte.is_ascii_digit());
    text.len() == pattern.len() && text.iter().zip(pattern).all(is_match)
}

/// A finite number as JSON that reads back as a real, and anything else as null.
pub(crate) fn json_real(value: f64) -> String {
    serde_json::Value::from(value).to_string()
}

#[cfg(any(feature = "flatgeobuf", feature = "geopackage"))]
pub(crate) fn json_bytes(bytes: &[u8]) -> String {
    let digit = |half: u8| char::from(b"0123456789ABCDEF"[usize::from(half)]);
    let digits = bytes.iter().flat_map(|byte| [digit(byte >> 4), digit(byte & 15)]);
    ['"'].into_iter().chain(digits).chain(['"']).collect()
}

/// A name as SQL takes it, whatever it holds.
#[cfg(feature = "geopackage")]
pub(crate) fn quoted_for_sql(name: &str) -> String {
    format!("\"{}\"", name.replace('"', "\"\""))
}
