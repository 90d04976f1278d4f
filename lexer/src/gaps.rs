//! What stands between tokens: comments, blanks, and a `\` at the end of a line.

use logos::{Filter, Lexer};

use crate::TokenKind;

/// Skips the comment or the `\` that `lexer` has just begun, and all gaps after it. The automaton calls itself after
/// each skip, so in a debug build a skip for each of many comments would overflow the stack.
///
/// A comment with no end is a token.
pub(crate) fn skip_gaps(lexer: &mut Lexer<TokenKind>) -> Filter<()> {
    let (text, begun) = (lexer.source().as_bytes(), lexer.span());
    let mut end = begun.start;
    while let Some(length) = gap_length(&text[end..]) {
        end += length;
    }
    let is_closed = end > begun.start;
    lexer.bump(if is_closed { end } else { text.len() } - begun.end);
    if is_closed { Filter::Skip } else { Filter::Emit(()) }
}

fn gap_length(text: &[u8]) -> Option<usize> {
    match text {
        [b' ' | b'\t'..=b'\r', ..] => Some(1),
        [b'\\', b'\n', ..] => Some(2),
        [b'\\', b'\r', b'\n', ..] => Some(3),
        [b'/', b'/', ..] => Some(memchr::memchr2(b'\n', b'\r', text).unwrap_or(text.len())),
        [b'/', b'*', ..] => {
            memchr::memchr_iter(b'/', text).find(|&slash| slash > 2 && text[slash - 1] == b'*').map(|slash| slash + 1)
        }
        _ => None,
    }
}
