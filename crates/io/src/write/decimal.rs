//! Numbers of few digits as text, without a loop or a call.
//!
//! Indices and most real coordinates are short, and formatting them in general would take longer
//! than triangulating. Eight digits are worked out at once, one in each byte of a `u64`.

const EIGHT_DIGITS: u32 = 100_000_000;
/// More than the 24 bytes of the longest float.
pub(super) const ROOM: usize = 32;
const ASCII_ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

/// The text of each number below 10,000, padded with zero bytes.
static SMALL: [u32; 10_000] = {
    let (mut table, mut value) = ([0; 10_000], 0);
    while value < table.len() {
        let digits = digits(value as u32);
        table[value] = ((digits | ASCII_ZEROS) >> (8 * leading_zeros(digits))) as u32;
        value += 1;
    }
    table
};

/// Appends `value`.
#[inline(always)]
pub(super) fn put_whole(value: u32, out: &mut Vec<u8>) {
    let Some(text) = SMALL.get(value as usize) else { return put_large(value, out) };
    let end = out.len() + 4 - text.leading_zeros() as usize / 8;
    out.extend_from_slice(&text.to_le_bytes());
    out.truncate(end);
}

fn put_large(value: u32, out: &mut Vec<u8>) {
    if value >= EIGHT_DIGITS {
        return out.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
    }
    let digits = digits(value);
    let zeros = leading_zeros(digits);
    put_digits(digits >> (8 * zeros), 8 - zeros, out);
}

/// Writes `value` at the start of `room`, which has at least [`ROOM`], and returns its length.
#[inline(always)]
pub(super) fn spell_whole(value: u32, room: &mut [u8]) -> usize {
    let Some(text) = SMALL.get(value as usize) else {
        return spell_at(value.into(), room, 0).min(ROOM);
    };
    room[..4].copy_from_slice(&text.to_le_bytes());
    4 - text.leading_zeros() as usize / 8
}

/// How many of the eight digits are not written.
const fn leading_zeros(digits: u64) -> u32 {
    (digits | 1 << 56).trailing_zeros() / 8
}

/// Appends the shortest text that reads back as `value`.
#[inline(always)]
pub(super) fn put_float(value: f64, out: &mut Vec<u8>) {
    match as_whole(value) {
        Some(whole) => put_whole(whole, out),
        None => put_decimal(value, out),
    }
}

/// Adding 2⁵² leaves a whole number in the low bits. Comparing bits sends −0 the long way.
#[inline(always)]
fn as_whole(value: f64) -> Option<u32> {
    let whole = (value + (1_u64 << 52) as f64).to_bits() as u32;
    (f64::from(whole).to_bits() == value.to_bits()).then_some(whole)
}

fn put_decimal(value: f64, out: &mut Vec<u8>) {
    let start = out.len();
    out.extend_from_slice(&[0; ROOM]);
    let end = spell_at(value, out, start);
    out.truncate(end);
}

/// Writes the shortest text that reads back as `value` at `start`, where there must be [`ROOM`],
/// and returns its end.
#[inline]
pub(super) fn spell_at(value: f64, out: &mut [u8], start: usize) -> usize {
    let room = &mut out[start..start + ROOM];
    let exact = as_whole(value.abs()).filter(|&whole| whole < EIGHT_DIGITS).map(|whole| (whole, 0));
    let Some((whole, fraction)) = exact.or_else(|| short(value.abs())) else {
        return start + spell_long(value, room);
    };
    room[0] = b'-';
    let mut end = usize::from(value.is_sign_negative());
    let (text, count) = match SMALL.get(whole as usize) {
        Some(&text) => (u64::from(text), 4 - text.leading_zeros() / 8),
        None => {
            let digits = digits(whole);
            let zeros = leading_zeros(digits);
            ((digits | ASCII_ZEROS) >> (8 * zeros), 8 - zeros)
        }
    };
    room[end..end + 8].copy_from_slice(&text.to_le_bytes());
    end += count as usize;
    if fraction > 0 {
        let digits = digits(fraction);
        room[end] = b'.';
        room[end + 1..end + 9].copy_from_slice(&(digits | ASCII_ZEROS).to_le_bytes());
        end += 9 - digits.leading_zeros() as usize / 8;
    }
    start + end
}

#[inline(never)]
fn spell_long(value: f64, room: &mut [u8]) -> usize {
    let mut buffer = zmij::Buffer::new();
    let text = buffer.format(value).as_bytes();
    let text = text.strip_suffix(b".0").unwrap_or(text);
    room[..text.len()].copy_from_slice(text);
    text.len()
}

/// The whole part and eight decimals, if they read back as `size`.
///
/// Below 10¹⁵ the scaled integer is exact as a float, so dividing it rounds just as a parser does.
#[inline]
fn short(size: f64) -> Option<(u32, u32)> {
    // Adding 2⁵² rounds to a whole number, and leaves it in the low bits.
    let shifted = size * 1e8 + (1_u64 << 52) as f64;
    let (scaled, scale) = (shifted.to_bits() & ((1 << 52) - 1), u64::from(EIGHT_DIGITS));
    let is_exact = size < 1e7 && (shifted - (1_u64 << 52) as f64) / 1e8 == size;
    is_exact.then_some(((scaled / scale) as u32, (scaled % scale) as u32))
}

/// The eight digits of `value`, the first in the lowest byte. Each step halves every group of
/// digits, and divides by multiplying and shifting.
#[inline]
const fn digits(value: u32) -> u64 {
    let fours = (value / 10_000) as u64 | ((value % 10_000) as u64) << 32;
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | (twos - 10 * tens) << 8
}

/// A copy of fixed length is one store; one of variable length is a call.
#[inline]
fn put_digits(digits: u64, count: u32, out: &mut Vec<u8>) {
    let end = out.len() + count as usize;
    out.extend_from_slice(&(digits | ASCII_ZEROS).to_le_bytes());
    out.truncate(end);
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text<T>(put: fn(T, &mut Vec<u8>), value: T) -> String {
        let mut out = Vec::new();
        put(value, &mut out);
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn every_group_of_four_digits_is_spelt_right() {
        let values = (0..10_000).flat_map(|group| [group, group * 10_000, group * 10_001]);
        for value in values.chain([EIGHT_DIGITS, u32::MAX]) {
            assert_eq!(text(put_whole, value), value.to_string());
        }
    }

    #[test]
    fn floats_read_back_and_are_as_short_as_the_standard_librarys() {
        for step in 0..20_000_u64 {
            let digits = step.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (11 + step % 47);
            let value: f64 = format!("{digits}e-{}", step % 11).parse().unwrap();
            for value in [value, -value, value.next_up()] {
                if (1e-5..1e15).contains(&value.abs()) || value == 0.0 {
                    let text = text(put_float, value);
                    assert_eq!(text.parse().map(f64::to_bits), Ok(value.to_bits()));
                    assert_eq!(text.len(), value.to_string().len(), "{text}");
                }
            }
        }
    }
}
