//! What a line that starts with `#` says. To the lexer, the line is one token.

use minic_diagnostics::Span;
use minic_lexer::{Lexer, Token, TokenKind, spelling};

use crate::Header;

/// A directive, as far as it can be made out.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Directive {
    /// The whole line.
    pub span: Span,
    /// What it was meant to be.
    pub kind: DirectiveKind,
    /// The word after the `#`.
    pub word: Span,
    /// Whether nothing but a comment stands before it on its line.
    pub starts_line: bool,
    /// Whether its place, its `#`, its word, a header's name and a macro's parameters are all as they should be.
    pub is_exact: bool,
}

/// What a [`Directive`] does.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum DirectiveKind {
    /// `#include <name>`, and the built-in header that it names or misspells.
    Include(Span, Option<Header>),
    /// `#define name body`, where the body reaches to the end of the line.
    Define(Token, Span),
    /// `#define name(parameters) body`. The body is empty if the `)` is missing.
    Macro(Token, Span),
    /// `#undef name`
    Undef(Token),
    /// Any other.
    Other,
}

impl Directive {
    /// Reads the line at `span`, which may have lost its `#`.
    pub fn read(source: &str, span: Span) -> Self {
        let source = &source[..span.end as usize];
        let has_hash = span.text(source).starts_with('#');
        let mut tokens = Lexer::starting_at(source, span.start + u32::from(has_hash));
        let word = tokens.next_token().span;
        let resembles = |meant| word.text(source) == meant || spelling::distance(word.text(source), meant).is_some();
        let (kind, is_exact) = if resembles("include") {
            let (kind, is_exact) = include(source, word.end);
            (kind, is_exact && word.text(source) == "include")
        } else if resembles("define") {
            let name = tokens.next_token();
            let body = Span::new(name.span.end, span.end);
            let (kind, has_right_list) = match body.text(source).starts_with('(') {
                true => with_parameters(name, tokens, span.end),
                false => (DirectiveKind::Define(name, body), true),
            };
            (kind, has_right_list && name.kind == TokenKind::Name && word.text(source) == "define")
        } else if word.text(source) == "undef" {
            let name = tokens.next_token();
            (DirectiveKind::Undef(name), name.kind == TokenKind::Name && tokens.next().is_none())
        } else {
            (DirectiveKind::Other, false)
        };
        let before = source[..span.start as usize].trim_end_matches([' ', '\t']);
        let starts_line = before.is_empty() || before.ends_with(['\n', '\r']) || before.ends_with("*/");
        Self { span, kind, word, starts_line, is_exact: is_exact && has_hash && starts_line }
    }

    /// The tokens from the `(` to the `)` of a macro with parameters.
    pub fn parameter_list<'src>(&self, source: &'src str) -> Lexer<'src> {
        match self.kind {
            DirectiveKind::Macro(name, body) => Lexer::starting_at(&source[..body.start as usize], name.span.end),
            _ => Lexer::new(""),
        }
    }

    /// What follows its word.
    pub fn rest(&self) -> Span {
        Span::new(self.word.end, self.span.end)
    }
}

/// `tokens` start with the `(` after `name`. Also returns whether the list has only names, with commas between them.
fn with_parameters(name: Token, tokens: Lexer<'_>, end: u32) -> (DirectiveKind, bool) {
    use TokenKind::{Comma, LParen, Name, RParen};
    let (mut previous, mut is_right) = (LParen, true);
    for Token { kind, span } in tokens.skip(1) {
        is_right &= matches!((previous, kind), (LParen | Comma, Name) | (Name, Comma) | (LParen | Name, RParen));
        if kind == RParen {
            return (DirectiveKind::Macro(name, Span::new(span.end, end)), is_right);
        }
        previous = kind;
    }
    (DirectiveKind::Macro(name, Span::at(end)), false)
}

/// Reads what follows `#include` at `offset`, to the end of `source`.
fn include(source: &str, offset: u32) -> (DirectiveKind, bool) {
    let is_in_name = |c: char| c.is_alphanumeric() || "_./-+".contains(c);
    let rest = &source[offset as usize..];
    // Between quotes, a file's name may have any character.
    let in_quotes = rest.trim_start().strip_prefix('"').and_then(|inside| inside.split_once('"'));
    let (opener, name, after) = match in_quotes.filter(|(name, _)| !name.is_empty() && name.trim() == *name) {
        Some((name, _)) => {
            let start = rest.len() - rest.trim_start().len() + 1;
            (&rest[..start], name, &rest[start + name.len()..])
        }
        None => {
            let (opener, from_name) = rest.split_at(rest.find(is_in_name).unwrap_or(rest.len()));
            let (name, after) = from_name.split_at(from_name.find(|c| !is_in_name(c)).unwrap_or(from_name.len()));
            (opener, name, after)
        }
    };
    let closer = match opener.trim_start() {
        "<" => Some('>'),
        "\"" => Some('"'),
        _ => None,
    };
    let is_closed = closer.and_then(|it| after.strip_prefix(it)).is_some_and(|rest| Lexer::new(rest).next().is_none());
    let (start, exact) = (offset as usize + opener.len(), Header::named(name));
    // A name in quotes is the author's own file, whatever it resembles.
    let header = exact.or_else(|| Header::nearest(name).filter(|_| closer != Some('"')));
    (
        DirectiveKind::Include(Span::from(start..start + name.len()), header),
        is_closed && !name.is_empty() && header == exact,
    )
}
