//! Turns minic source into a stream of tokens.
//!
//! The lexer never fails and reports nothing. Text that is not minic becomes a token of its own kind, such as
//! [`TokenKind::Stray`], which no production accepts; the parser's recovery explains it.

mod full;
mod gaps;
mod keywords;
mod kind;
pub mod layout;
mod number;
mod quoted;
mod runs;
mod set;
pub mod spelling;
mod words;

pub use full::{FullToken, Gap};
pub use kind::TokenKind;
use minic_diagnostics::Span;
pub use number::integer_value;
pub use quoted::{character_value, literal_bytes, literal_parts, placed_literal_bytes};
pub use set::TokenSet;
pub use words::{Word, Words};

/// The most bytes that a source text may have: 512 MiB.
pub const MAX_SOURCE_BYTES: usize = 512 << 20;

/// A kind and a place. The text is [`Span::text`] of the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Where it is.
    pub span: Span,
}

/// What the automaton keeps between tokens.
#[derive(Clone, Debug, Default)]
pub struct State {
    is_in_directive: bool,
    continued_comments: Vec<u32>,
}

/// Yields the tokens of a text one at a time, skipping white space and comments.
#[derive(Clone, Debug)]
pub struct Lexer<'src>(logos::Lexer<'src, TokenKind>);

impl<'src> Lexer<'src> {
    /// Starts at the beginning of `source`, and reads at most [`MAX_SOURCE_BYTES`] of it.
    pub fn new(source: &'src str) -> Self {
        Self::starting_at(&source[..source.floor_char_boundary(MAX_SOURCE_BYTES)], 0)
    }

    /// Starts at byte `offset` of `source`. Spans still count from the beginning.
    pub fn starting_at(source: &'src str, offset: u32) -> Self {
        let source = &source[..source.floor_char_boundary(i32::MAX as usize)];
        let mut inner = logos::Lexer::new(source);
        let offset = source.floor_char_boundary(offset as usize);
        if offset > 0 {
            inner.bump(offset);
        }
        Self(inner)
    }

    /// Reads the part of a directive at `span`. A `#` is an operator there.
    pub fn inside_directive(source: &'src str, span: Span) -> Self {
        let mut lexer = Self::starting_at(&source[..source.floor_char_boundary(span.end as usize)], span.start);
        lexer.0.extras.is_in_directive = true;
        lexer
    }

    /// A lexer for the tokens that come next. It leaves this one where it is.
    #[must_use]
    pub fn ahead(&self) -> Self {
        Self::starting_at(self.0.source(), self.position())
    }

    /// Where the last token ends.
    pub fn position(&self) -> u32 {
        self.0.span().end as u32
    }

    /// The offset of each `\` that has made a `//` comment go on, since the last call.
    pub fn take_continued_comments(&mut self) -> Vec<u32> {
        std::mem::take(&mut self.0.extras.continued_comments)
    }

    /// The next token; at the end, [`TokenKind::End`] for ever.
    #[inline(always)]
    pub fn next_token(&mut self) -> Token {
        // Most tokens follow blanks, which would cost a round through the automaton.
        if let Some(rest @ [0..=b' ', ..]) = self.0.source().as_bytes().get(self.0.span().end..) {
            self.0.bump(if matches!(rest, [b' ', b'!'..=0xFF, ..]) { 1 } else { runs::blanks(rest) });
        }
        let kind = match self.0.next() {
            Some(Ok(kind)) => kind,
            Some(Err(())) => TokenKind::Stray,
            None => TokenKind::End,
        };
        // Without the `min`, the compiler reads both ends with one wide load, which stalls on the two fresh stores.
        let span = self.0.span();
        Token { kind, span: (span.start.min(span.end)..span.end).into() }
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        Some(self.next_token()).filter(|token| token.kind != TokenKind::End)
    }
}
