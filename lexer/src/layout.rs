//! What a tree does not keep: blanks, line ends, and whether a token was written or supplied by recovery.

use minic_diagnostics::Span;

use crate::{Lexer, Token};

/// The keyword that starts `span`. It is empty if recovery supplied the keyword.
pub fn first_word(source: &str, span: Span) -> Span {
    let length = span.text(source).bytes().take_while(u8::is_ascii_alphabetic).count();
    Span::new(span.start, span.start + length as u32)
}

/// `span`, up to the end of its first line.
pub fn first_line(source: &str, span: Span) -> Span {
    Span::new(span.start, span.start + span.text(source).lines().next().unwrap_or_default().len() as u32)
}

/// It may be a look-alike of an operator, such as `×`.
pub fn first_character(source: &str, span: Span) -> Span {
    Span::new(span.start, source.ceil_char_boundary(span.start as usize + 1) as u32)
}

/// The character that `span` ends with.
pub fn last_character(source: &str, span: Span) -> Span {
    Span::new(source.floor_char_boundary(span.end.saturating_sub(1) as usize) as u32, span.end)
}

/// The place of `token`, if the author wrote it at the start of `span`.
pub fn written_first(source: &str, span: Span, token: &str) -> Option<Span> {
    span.text(source).starts_with(token).then(|| Span::new(span.start, span.start + token.len() as u32))
}

/// The place of `token`, if the author wrote it at the end of `span`.
pub fn written_last(source: &str, span: Span, token: &str) -> Option<Span> {
    span.text(source).ends_with(token).then(|| Span::new(span.end - token.len() as u32, span.end))
}

/// The blanks and line ends from `offset` on.
pub fn blanks_after(source: &str, offset: u32) -> Span {
    Span::new(offset, (source.len() - source[offset as usize..].trim_start().len()) as u32)
}

/// What to put before a new statement at `offset` so that it lines up with the next one.
pub fn margin_after(source: &str, offset: u32) -> &str {
    let blanks = blanks_after(source, offset).text(source);
    blanks.rfind('\n').map_or(" ", |line_end| &blanks[line_end..])
}

/// The line end and the blanks before the token at `offset`, which is the first on its line.
pub fn margin_before(source: &str, offset: u32) -> &str {
    let before = &source[..offset as usize];
    let line_start = before.trim_end_matches([' ', '\t']);
    &before[line_start.len().saturating_sub(if line_start.ends_with("\r\n") { 2 } else { 1 })..]
}

/// Whether a line ends in `gap`.
pub fn has_line_break(source: &str, gap: Span) -> bool {
    gap.text(source).contains('\n')
}

/// The first token at `offset` or after it.
pub fn next_token(source: &str, offset: u32) -> Token {
    Lexer::starting_at(source, offset).next_token()
}
