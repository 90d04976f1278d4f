//! Line breaks and indentation, as evidence.

use minic_diagnostics::Span;

/// No look along a line goes farther, so one huge line costs no more than many short ones.
const MAX_LOOK: usize = 256;

/// The columns before `token`, if it is the first on its line.
pub(crate) fn indent(source: &str, token: Span) -> Option<u32> {
    let margin = margin(source, token)?;
    Some(margin.chars().fold(0, |columns, blank| if blank == '\t' { columns / 8 * 8 + 8 } else { columns + 1 }))
}

/// The blanks before `token`, if it is the first on its line.
pub(crate) fn margin(source: &str, token: Span) -> Option<&str> {
    let before = source.get(..token.start as usize)?;
    let blanks = before.chars().rev().take(MAX_LOOK).take_while(|c| matches!(c, ' ' | '\t' | '\u{A0}'));
    let (rest, margin) = before.split_at(before.len() - blanks.map(char::len_utf8).sum::<usize>());
    (rest.is_empty() || rest.ends_with(['\n', '\r'])).then_some(margin)
}

/// The blanks that start the line of `token`.
pub(crate) fn line_margin(source: &str, token: Span) -> &str {
    line_start(source, token, &[' ', '\t'])
}

/// How far in the first statement on the line of `token` starts, which may be after a `{`.
pub(crate) fn statement_margin(source: &str, token: Span) -> usize {
    line_start(source, token, &[' ', '\t', '{']).len()
}

fn line_start<'a>(source: &'a str, token: Span, made_of: &[char]) -> &'a str {
    let before = &source.as_bytes()[..token.start as usize];
    let back = before.iter().rev().take(MAX_LOOK).take_while(|&&byte| !is_line_break(byte)).count();
    let line = source.get(before.len() - back..before.len()).unwrap_or_default();
    &line[..line.len() - line.trim_start_matches(made_of).len()]
}

/// Where the line of `token` ends, if only blanks and a `//` comment follow the token.
pub(crate) fn line_end(source: &str, token: Span) -> Option<u32> {
    let after = &source.as_bytes()[token.end as usize..];
    let length = after.iter().take(MAX_LOOK).take_while(|&&byte| !is_line_break(byte)).count();
    let rest = after[..length].trim_ascii_start();
    (length < MAX_LOOK && (rest.is_empty() || rest.starts_with(b"//"))).then_some(token.end + length as u32)
}

/// The `//` comment that follows `token` on its line, as far as it is near.
pub(crate) fn comment_after(source: &str, token: Span) -> Option<Span> {
    let rest = source[token.end as usize..].trim_start_matches([' ', '\t']);
    let (start, near) = (source.len() - rest.len(), &rest[..rest.floor_char_boundary(MAX_LOOK)]);
    rest.starts_with("//").then(|| Span::from(start..start + near.find(['\n', '\r']).unwrap_or(near.len())))
}

pub(crate) fn breaks_between(source: &str, first: Span, second: Span) -> bool {
    Span::new(first.end, second.start).text(source).bytes().any(is_line_break)
}

fn is_line_break(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}
