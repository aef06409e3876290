//! Small changes to JSON text that need no parser.

/// An id is a string or a number.
pub(super) fn id(json: Option<&str>) -> Option<String> {
    json.filter(|id| id.starts_with(|c| matches!(c, '"' | '-' | '0'..='9'))).map(String::from)
}

/// An object without the white space between its tokens.
pub(super) fn properties(json: Option<&str>) -> Option<String> {
    let json = json.filter(|text| text.starts_with('{'))?;
    // White space between tokens lies beside one of these signs, which most strings do not have.
    let is_sign =
        |byte: u8| (byte == b':') | (byte == b',') | (byte | 0x20 == b'{') | (byte | 0x20 == b'}');
    let is_gap = |(&a, &b): (&u8, &u8)| ((a <= b' ') & is_sign(b)) | ((b <= b' ') & is_sign(a));
    if !json
        .as_bytes()
        .iter()
        .zip(&json.as_bytes()[1..])
        .fold(false, |found, pair| found | is_gap(pair))
    {
        return Some(json.into());
    }
    let (mut strings, mut bytes, mut length) = (Strings::default(), json.as_bytes().to_vec(), 0);
    for &byte in json.as_bytes() {
        bytes[length] = byte;
        length += usize::from(strings.is_inside(byte.into()) | (byte > b' '));
    }
    bytes.truncate(length);
    String::from_utf8(bytes).ok()
}

/// What Python writes for floats that JSON lacks.
pub(super) const NOT_NUMBERS: [&str; 3] = ["NaN", "-Infinity", "Infinity"];

/// The text with null for each of [`NOT_NUMBERS`] outside strings.
pub(super) fn with_nulls(mut json: &str) -> String {
    let (mut strings, mut mended) = (Strings::default(), String::new());
    while let Some(character) = json.chars().next() {
        let is_outside = !strings.is_inside(character as u32);
        let word = NOT_NUMBERS.iter().find(|word| is_outside && json.starts_with(**word));
        let length = word.map_or(character.len_utf8(), |word| word.len());
        mended += if word.is_some() { "null" } else { &json[..length] };
        json = &json[length..];
    }
    mended
}

/// Follows JSON text in and out of its strings.
#[derive(Default)]
struct Strings {
    is_open: bool,
    is_escaped: bool,
}

impl Strings {
    #[inline]
    fn is_inside(&mut self, next: u32) -> bool {
        self.is_open ^= next == u32::from(b'"') && !self.is_escaped;
        self.is_escaped = next == u32::from(b'\\') && !self.is_escaped;
        self.is_open
    }
}
