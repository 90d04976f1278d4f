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
    let continued = &mut lexer.extras.continued_comments;
    while let Some(length) = gap_length(&text[end..], |backslash| continued.push((end + backslash) as u32)) {
        end += length;
    }
    let is_closed = end > begun.start;
    lexer.bump(if is_closed { end } else { text.len() } - begun.end);
    if is_closed { Filter::Skip } else { Filter::Emit(()) }
}

/// The length of a `\` that joins its line to the next. As in gcc, blanks after it do not count, since nobody sees them.
pub(crate) fn splice_length(text: &[u8]) -> Option<usize> {
    let blanks = text.strip_prefix(b"\\")?.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    match text[1 + blanks..] {
        [b'\n', ..] => Some(blanks + 2),
        [b'\r', b'\n', ..] => Some(blanks + 3),
        _ => None,
    }
}

/// The length of the `//` comment that starts `text`. `on_splice` gets the offset of each `\` that makes it go on.
pub(crate) fn line_comment_length(text: &[u8], mut on_splice: impl FnMut(usize)) -> usize {
    let mut start = 0;
    loop {
        let end = memchr::memchr2(b'\n', b'\r', &text[start..]).map_or(text.len(), |length| start + length);
        let last = start + text[start..end].trim_ascii_end().len().saturating_sub(1);
        let Some(length) = splice_length(&text[last..]) else { return end };
        on_splice(last);
        start = last + length;
    }
}

fn gap_length(text: &[u8], on_splice: impl FnMut(usize)) -> Option<usize> {
    match text {
        [b' ' | b'\t'..=b'\r', ..] => Some(1),
        [b'\\', ..] => splice_length(text),
        [b'/', b'/', ..] => Some(line_comment_length(text, on_splice)),
        [b'/', b'*', ..] => {
            memchr::memchr_iter(b'/', text).find(|&slash| slash > 2 && text[slash - 1] == b'*').map(|slash| slash + 1)
        }
        _ => None,
    }
}
