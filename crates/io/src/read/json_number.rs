//! JSON numbers of up to 19 digits, read eight digits at a time and rounded correctly.

/// The text must go on this far after the start of a number.
pub(super) const PADDING: usize = 40;

pub(super) const EACH_BYTE: u64 = u64::MAX / 255;
/// So many digits fit a `u64`.
const MOST_DIGITS: usize = 19;
/// So many fit a float, and no other text as short has the same value.
const EXACT_DIGITS: usize = 15;

static POWERS_OF_TEN: [u64; MOST_DIGITS + 1] = {
    let (mut powers, mut at) = ([1; MOST_DIGITS + 1], 1);
    while at < powers.len() {
        powers[at] = 10 * powers[at - 1];
        at += 1;
    }
    powers
};

/// The value and the length of the number that `text` starts with, and whether it is plain: with
/// no exponent and no zero at the end of its decimals.
#[inline(always)]
pub(super) fn read(text: &[u8]) -> Option<(f64, usize, bool)> {
    let head: &[u8; PADDING] = text.first_chunk()?;
    let word = |at: usize| head[at..].first_chunk().map_or(0, |word| u64::from_le_bytes(*word));
    let sign = usize::from(head[0] == b'-');
    let (mut digits, count) = leading_digits(word(sign));
    if count == 0 || (count > 1 && head[sign] == b'0') {
        return None;
    }
    let (mut end, mut decimals, mut is_plain) = (sign + count, 0, true);
    if head[end] == b'.' {
        end += 1;
        for _ in 0..3 {
            let (more, length) = leading_digits(word(end + decimals));
            digits = digits.wrapping_mul(POWERS_OF_TEN[length]).wrapping_add(more);
            decimals += length;
            if length < 8 {
                break;
            }
        }
        (decimals > 0).then_some(())?;
        end += decimals;
        is_plain = head[end - 1] != b'0';
    }
    let size = match count + decimals {
        _ if head[end].is_ascii_digit() || head[end] | 0x20 == b'e' => return any_number(text),
        _ if decimals == 0 => digits as i64 as f64,
        // Both are exact, so their quotient is rounded once.
        ..=EXACT_DIGITS => digits as i64 as f64 / POWERS_OF_TEN[decimals] as i64 as f64,
        ..=MOST_DIGITS if digits > 0 => quotient(digits, POWERS_OF_TEN[decimals]),
        _ => return any_number(text),
    };
    Some((f64::from_bits(size.to_bits() | (sign as u64) << 63), end, is_plain))
}

/// The nearest float to the quotient of two whole numbers above zero.
///
/// Both are shifted up to 64 bits, which gives a quotient of 62 or 63 bits. Its lowest bit is set if
/// anything remains, so that it is rounded as the true quotient is.
#[inline]
fn quotient(dividend: u64, divisor: u64) -> f64 {
    let [up, down] = [dividend, divisor].map(u64::leading_zeros);
    let (dividend, divisor) = (u128::from(dividend << up) << 62, u128::from(divisor << down));
    let whole = dividend / divisor;
    let marked = whole as i64 | i64::from(whole * divisor != dividend);
    marked as f64 * f64::from_bits(u64::from(1023 + down - up - 62) << 52)
}

#[inline(never)]
fn any_number(text: &[u8]) -> Option<(f64, usize, bool)> {
    let (value, length) = fast_float2::parse_partial::<f64, _>(text).ok()?;
    // JSON wants a digit after the point.
    let is_bare_point = |(at, &byte): (usize, &u8)| {
        byte == b'.' && !text.get(at + 1).is_some_and(u8::is_ascii_digit)
    };
    (value.is_finite() && !text[..length].iter().enumerate().any(is_bare_point))
        .then_some((value, length, false))
}

/// The value and the number of the digits that eight bytes of text start with.
#[inline(always)]
fn leading_digits(text: u64) -> (u64, usize) {
    let digits = text ^ (EACH_BYTE * u64::from(b'0'));
    // Adding 118 sets the top bit of each byte above 9.
    let others = (digits.wrapping_add(EACH_BYTE * 118) | digits) & (EACH_BYTE * 0x80);
    let count = others.trailing_zeros() / 8;
    // Zeros go in front. Then each step joins neighbouring groups of digits.
    let ones = digits.unbounded_shl(64 - 8 * count);
    let twos = (ones.wrapping_mul(1 + (10 << 8)) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos.wrapping_mul(1 + (100 << 16)) >> 16) & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(1 + (10_000 << 32)) >> 32, count as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_every_length_are_rounded_as_the_standard_library_does() {
        let mut texts = Vec::new();
        for step in 1..40_000_u64 {
            let digits = format!("{}{step}", step.wrapping_mul(0x9e37_79b9_7f4a_7c15));
            let (whole, decimals) = (1 + step as usize % 9, 1 + step as usize / 9 % 13);
            texts.push(format!("-{}.{}", &digits[..whole], &digits[digits.len() - decimals..]));
            texts.push(format!("0.{}", &digits[..8 + decimals.min(digits.len() - 8)]));
            // The nearest that 19 digits come to the middle between two floats.
            let middle =
                ((2 * (u128::from(step) * 0x9e37_79b9 + (1 << 52)) + 1) * 10_u128.pow(18)) >> 53;
            texts.extend([0, 1].map(|above| format!("1.{}", &(middle + above).to_string()[1..])));
        }
        for text in texts {
            let (value, length, _) = read(format!("{text}]{:PADDING$}", "").as_bytes()).unwrap();
            assert_eq!((value, length), (text.parse().unwrap(), text.len()), "{text}");
        }
    }
}
