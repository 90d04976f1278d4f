use std::num::{IntErrorKind, ParseIntError};

use crate::TokenKind;

/// The value of a decimal, octal or hexadecimal literal, or `None` if it is malformed or past 64 bits.
pub fn integer_value(text: &str) -> Option<u64> {
    plain_decimal(text).or_else(|| parse_integer(text).ok())
}

/// A short cut for speed: most numbers are a few decimal digits.
fn plain_decimal(text: &str) -> Option<u64> {
    let add_digit = |value: u64, byte: u8| byte.is_ascii_digit().then(|| value * 10 + u64::from(byte - b'0'));
    let is_short_decimal =
        matches!(text.as_bytes(), [_] | [b'1'..=b'9', ..]) && text.len() <= u64::MAX.ilog10() as usize;
    is_short_decimal.then(|| text.bytes().try_fold(0, add_digit))?
}

fn parse_integer(text: &str) -> Result<u64, ParseIntError> {
    let text = without_suffix(text);
    match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => u64::from_str_radix(&text[2..], 16),
        [b'0', ..] => u64::from_str_radix(text, 8),
        _ => text.parse(),
    }
}

/// Takes off `u`, `l` or `ll`, or `u` with either.
fn without_suffix(text: &str) -> &str {
    let digits = text.trim_end_matches(['u', 'U', 'l', 'L']);
    let suffix = &text[digits.len()..];
    let length = suffix.strip_prefix(['u', 'U']).or_else(|| suffix.strip_suffix(['u', 'U'])).unwrap_or(suffix);
    if matches!(length, "" | "l" | "L" | "ll" | "LL") { digits } else { text }
}

/// Tells what a run of digits, letters and dots is.
pub(crate) fn classify(text: &str) -> TokenKind {
    if plain_decimal(text).is_some() {
        return TokenKind::Integer;
    } else if is_real(text.as_bytes()) {
        return TokenKind::Real;
    }
    match parse_integer(text) {
        Ok(_) => TokenKind::Integer,
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => TokenKind::HugeInteger,
        Err(_) => TokenKind::MalformedNumber,
    }
}

/// Digits with a point, an exponent or both, and then an optional `f` or `l`.
fn is_real(text: &[u8]) -> bool {
    let after_whole = skip_digits(text);
    let after_fraction = after_whole.strip_prefix(b".").map_or(after_whole, skip_digits);
    let rest = match after_fraction {
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', rest @ ..] | [b'e' | b'E', b'0'..=b'9', rest @ ..] => skip_digits(rest),
        rest => rest,
    };
    rest.len() < after_whole.len() && matches!(rest, [] | [b'f' | b'F' | b'l' | b'L'])
}

fn skip_digits(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|byte| byte.is_ascii_digit()).count()..]
}
