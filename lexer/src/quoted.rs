//! Strings and characters.

use std::ops::Range;

use logos::Lexer;

use crate::{TokenKind, runs};

/// Gives `visit` each byte that a string or a character literal stands for. `text` includes the quotes.
///
/// # Errors
///
/// The place in `text` of the first escape that C does not have.
pub fn literal_bytes(text: &str, mut visit: impl FnMut(u8)) -> Result<(), Range<usize>> {
    placed_literal_bytes(text, |byte, _| visit(byte))
}

/// The same for a literal with no wrong escape, many bytes at a time.
pub fn literal_parts(text: &str, mut visit: impl FnMut(&[u8])) {
    let mut rest = text.as_bytes().get(1..text.len().saturating_sub(1)).unwrap_or_default();
    while let Some(backslash) = memchr::memchr(b'\\', rest) {
        visit(&rest[..backslash]);
        let (length, _) = escape(&rest[backslash + 1..], &mut |byte| visit(&[byte]));
        rest = &rest[backslash + 1 + length..];
    }
    visit(rest);
}

/// The value of a character literal. As in gcc, a `char` has a sign, and several bytes stand side by side.
pub fn character_value(text: &str) -> i32 {
    let (mut value, mut bytes) = (0_i32, 0);
    _ = literal_bytes(text, |byte| (value, bytes) = (value << 8 | i32::from(byte), bytes + 1));
    if bytes == 1 { (value as i8).into() } else { value }
}

/// As [`literal_bytes`], and also gives the place in `text` that spells each byte.
///
/// # Errors
///
/// The place in `text` of the first escape that C does not have.
pub fn placed_literal_bytes(text: &str, mut visit: impl FnMut(u8, Range<usize>)) -> Result<(), Range<usize>> {
    let bytes = &text.as_bytes()[..text.len().saturating_sub(1)];
    let mut at = 1;
    while let Some(&byte) = bytes.get(at) {
        if byte != b'\\' {
            visit(byte, at..at + 1);
            at += 1;
            continue;
        }
        let (mut value, mut count) = ([0; 4], 0);
        let (length, is_valid) = escape(&bytes[at + 1..], &mut |byte| (value[count], count) = (byte, count + 1));
        if !is_valid {
            return Err(at..text.ceil_char_boundary(at + 1 + length));
        }
        value[..count].iter().for_each(|&byte| visit(byte, at..at + 1 + length));
        at += 1 + length;
    }
    Ok(())
}

/// Reads what follows a backslash. Returns its length, and whether C has it.
fn escape(rest: &[u8], visit: &mut impl FnMut(u8)) -> (usize, bool) {
    let number = |from: usize, most: usize, radix: u32| {
        let digits = rest[from..].iter().take(most).map_while(|&digit| char::from(digit).to_digit(radix));
        digits.fold((from, 0_u32), |(length, value), digit| {
            (length + 1, value.saturating_mul(radix).saturating_add(digit))
        })
    };
    let (length, value) = match *rest {
        [b'n', ..] => (1, b'\n'.into()),
        [b'\r', b'\n', ..] => return (2, true),
        [b'\n' | b'\r', ..] => return (1, true),
        [b'0'..=b'7', ..] => number(0, 3, 8),
        [b'x', digit, ..] if digit.is_ascii_hexdigit() => number(1, usize::MAX, 16),
        [letter @ (b'u' | b'U'), ..] => {
            let digits = if letter == b'u' { 4 } else { 8 };
            let (length, value) = number(1, digits, 16);
            let named = char::from_u32(value).filter(|&c| length == digits + 1 && (c >= '\u{A0}' || "$@`".contains(c)));
            named.into_iter().for_each(|c| c.encode_utf8(&mut [0; 4]).bytes().for_each(&mut *visit));
            return (length, named.is_some());
        }
        [letter, ..] => match b"abfrtv\\'\"?".iter().position(|&known| known == letter) {
            Some(position) => (1, b"\x07\x08\x0C\r\t\x0B\\'\"?"[position].into()),
            None => return (1, false),
        },
        [] => return (0, false),
    };
    (length, u8::try_from(value).map(visit).is_ok())
}

/// Reads on from an opening quote. An unclosed one is a stray: taking its line with it would lose the `;`.
pub(crate) fn quoted(lexer: &mut Lexer<TokenKind>) -> TokenKind {
    if let Some(length) = usual_string(lexer) {
        lexer.bump(length);
        return TokenKind::StringLiteral;
    }
    // Bounds every search that may fail again and again, or a huge line of unclosed quotes would take quadratic time.
    const MAX_CHARS: usize = 1024;
    let opener = lexer.slice().chars().next().unwrap_or_default();
    let is_escaped = lexer.source()[..lexer.span().start].ends_with('\\');
    let closers: &[char] = match opener {
        '"' => &['"'],
        '\'' | '‘' | '’' => &['\'', '‘', '’'],
        _ => &['"', '“', '”'],
    };
    let most = if opener == '"' && !is_escaped { usize::MAX } else { MAX_CHARS };
    let Some(length) =
        closing(lexer.remainder(), closers, most).or_else(|| closing(lexer.remainder(), &['”'], MAX_CHARS))
    else {
        return TokenKind::Stray;
    };
    lexer.bump(length);
    let (text, mut bytes) = (lexer.slice(), 0_usize);
    match opener {
        _ if !text.ends_with(opener) || literal_bytes(text, |_| bytes += 1).is_err() => TokenKind::Quoted,
        '"' => TokenKind::StringLiteral,
        '\'' if bytes > 0 => TokenKind::CharLiteral,
        _ => TokenKind::Quoted,
    }
}

/// A short cut for speed: the length of the rest of a string that has no escape but `\n` and `\t`.
fn usual_string(lexer: &Lexer<TokenKind>) -> Option<usize> {
    const MAX_BYTES: usize = 256;
    let (rest, mut at) = (lexer.remainder().as_bytes(), 0);
    while at < MAX_BYTES && lexer.slice() == "\"" {
        at += runs::plain_text(rest.get(at..)?)?;
        match rest[at..] {
            [b'"', ..] => return Some(at + 1),
            [b'\\', b'n' | b't', ..] => at += 2,
            [b'\\' | b'\n' | b'\r', ..] => return None,
            _ => {}
        }
    }
    None
}

/// How many bytes of `rest` reach past the first of `closers`, within its line and `most` characters.
fn closing(rest: &str, closers: &[char], most: usize) -> Option<usize> {
    let mut chars = rest.char_indices().take(most);
    while let Some((offset, c)) = chars.next() {
        match c {
            '\\' => _ = chars.nth(usize::from(rest[offset..].starts_with("\\\r\n"))),
            '\n' | '\r' => return None,
            _ if closers.contains(&c) => return Some(offset + c.len_utf8()),
            _ => {}
        }
    }
    None
}
