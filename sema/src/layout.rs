//! What the tree does not keep: blanks, line ends, and whether a token was written or supplied by recovery.
//!
//! Elsewhere the checker reads only the text of single nodes: names, literals, formats and directives.

use minic_diagnostics::Span;
use minic_lexer::{Lexer, Token};

/// The keyword that starts `span`. It is empty if recovery supplied the keyword.
pub(crate) fn first_word(source: &str, span: Span) -> Span {
    let length = span.text(source).bytes().take_while(u8::is_ascii_alphabetic).count();
    Span::new(span.start, span.start + length as u32)
}

pub(crate) fn first_line(source: &str, span: Span) -> Span {
    Span::new(span.start, span.start + span.text(source).lines().next().unwrap_or_default().len() as u32)
}

/// It may be a look-alike of an operator, such as `×`.
pub(crate) fn first_character(source: &str, span: Span) -> Span {
    Span::new(span.start, source.ceil_char_boundary(span.start as usize + 1) as u32)
}

pub(crate) fn last_character(source: &str, span: Span) -> Span {
    Span::new(source.floor_char_boundary(span.end.saturating_sub(1) as usize) as u32, span.end)
}

/// The place of `token`, if the author wrote it at the start of `span`.
pub(crate) fn written_first(source: &str, span: Span, token: &str) -> Option<Span> {
    span.text(source).starts_with(token).then(|| Span::new(span.start, span.start + token.len() as u32))
}

/// The place of `token`, if the author wrote it at the end of `span`.
pub(crate) fn written_last(source: &str, span: Span, token: &str) -> Option<Span> {
    span.text(source).ends_with(token).then(|| Span::new(span.end - token.len() as u32, span.end))
}

pub(crate) fn blanks_after(source: &str, offset: u32) -> Span {
    Span::new(offset, (source.len() - source[offset as usize..].trim_start().len()) as u32)
}

/// What to put before a new statement at `offset` so that it lines up with the next one.
pub(crate) fn margin_after(source: &str, offset: u32) -> &str {
    let blanks = blanks_after(source, offset).text(source);
    blanks.rfind('\n').map_or(" ", |line_end| &blanks[line_end..])
}

/// The line end and the blanks before the token at `offset`, which is the first on its line.
pub(crate) fn margin_before(source: &str, offset: u32) -> &str {
    let before = &source[..offset as usize];
    let line_start = before.trim_end_matches([' ', '\t']);
    &before[line_start.len().saturating_sub(if line_start.ends_with("\r\n") { 2 } else { 1 })..]
}

pub(crate) fn has_line_break(source: &str, gap: Span) -> bool {
    gap.text(source).contains('\n')
}

/// The first token at `offset` or after it.
pub(crate) fn next_token(source: &str, offset: u32) -> Token {
    Lexer::starting_at(source, offset).next_token()
}
