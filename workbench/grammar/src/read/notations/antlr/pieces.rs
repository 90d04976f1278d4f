//! Cuts an ANTLR file into pieces that keep every character as it was typed, which patterns need.

use minic_diagnostics::Span;

use crate::read::comments::literal_length;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    /// `'while'`
    Literal,
    /// `[a-z]`
    Set,
    /// `{ … }`
    Action,
    /// `{ … }?`
    Predicate,
    Mark,
}

#[derive(Clone, Copy)]
pub(super) struct Piece<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
}

pub(super) fn pieces(text: &str) -> Vec<Piece<'_>> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let (kind, length) = match first {
            _ if first.is_whitespace() => (None, first.len_utf8()),
            _ if let Some(length) = comment_length(rest) => (None, length),
            '\'' => (Some(Kind::Literal), enclosed_length(rest, '\'')),
            '[' => (Some(Kind::Set), enclosed_length(rest, ']')),
            '{' => match action_length(rest) {
                length if rest[length..].starts_with('?') => (Some(Kind::Predicate), length + 1),
                length => (Some(Kind::Action), length),
            },
            _ if is_in_name(first) => (Some(Kind::Name), rest.find(|c| !is_in_name(c)).unwrap_or(rest.len())),
            _ if ["->", "..", "::", "+="].iter().any(|mark| rest.starts_with(mark)) => (Some(Kind::Mark), 2),
            _ => (Some(Kind::Mark), first.len_utf8()),
        };
        pieces.extend(kind.map(|kind| Piece { kind, text: &rest[..length], span: (start..start + length).into() }));
        start += length;
    }
    pieces
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn comment_length(rest: &str) -> Option<usize> {
    let closer = [("//", "\n"), ("/*", "*/")].into_iter().find(|(opener, _)| rest.starts_with(opener))?.1;
    Some(rest[2..].find(closer).map_or(rest.len(), |at| 2 + at + closer.len()))
}

fn enclosed_length(rest: &str, closer: char) -> usize {
    let mut is_escaped = false;
    let is_closer = |&(_, c): &(usize, char)| {
        let was_escaped = is_escaped;
        is_escaped = c == '\\' && !was_escaped;
        c == closer && !was_escaped
    };
    rest.char_indices().skip(1).find(is_closer).map_or(rest.len(), |(at, _)| at + 1)
}

fn action_length(text: &str) -> usize {
    let (mut length, mut depth) = (1, 1);
    while let Some(c) = text[length..].chars().next().filter(|_| depth > 0) {
        let rest = &text[length..];
        depth += i32::from(c == '{') - i32::from(c == '}');
        length += if matches!(c, '\'' | '"') {
            literal_length(rest, c)
        } else {
            comment_length(rest).unwrap_or(c.len_utf8())
        };
    }
    length
}
