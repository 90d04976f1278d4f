//! A token as the parser gets it.

use minic_diagnostics::Span;

use crate::{Token, TokenKind, Word, Words};

/// A token with its word, and with the place that it comes from.
///
/// In `MAX(a, 1)`, the token `a` has its own span. The `>` from the body of `MAX` has the span of the whole use, so a
/// message always points at what the user has written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FullToken {
    /// What it is.
    pub kind: TokenKind,
    /// Its text, if it is a name or comes from the body of a macro. Otherwise, the word of its kind.
    pub word: Word,
    /// Where it is written, or else the use of the macro that has it in its body.
    pub span: Span,
    /// The outermost use of a macro that it is a part of. Outside macros, this is `span`.
    pub outer: Span,
    /// The offset of its text, which may be in a `#define`. It is [`Self::NOWHERE`] if no file has the text.
    pub spelt_at: u32,
    /// The tokens that stand for one parameter of a macro share a number. All others have 0.
    pub argument: u16,
    /// What the preprocessor has taken out before it.
    pub gap: Gap,
}

/// The directives between two tokens. If there are several, the last variant counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    /// None.
    #[default]
    None,
    /// One such as `#define`.
    Directive,
    /// A part of a conditional, so other settings may put other tokens there.
    Conditional,
    /// An `#include`, or the end of a header.
    File,
}

impl FullToken {
    /// The place of a token from `#`, from `##` or from a built-in macro.
    pub const NOWHERE: u32 = u32::MAX;

    /// A token outside macros, which has only the word of its kind so far.
    pub const fn plain(Token { kind, span }: Token) -> Self {
        Self { kind, word: Word::of(kind), span, outer: span, spelt_at: span.start, argument: 0, gap: Gap::None }
    }

    /// The same with its word, if it is a name of `source`.
    #[must_use]
    #[inline(always)]
    pub fn named(mut self, source: &str, words: &mut Words) -> Self {
        if self.kind == TokenKind::Name {
            self.word = words.name_at(source, self.span);
        }
        self
    }

    /// Whether `span` has its text.
    pub const fn is_written(&self) -> bool {
        self.spelt_at == self.span.start
    }

    /// Whether it comes from a macro: from its body, or from an argument.
    pub fn is_expanded(&self) -> bool {
        !self.is_written() || self.outer != self.span
    }

    /// Its text. `source` is that of its span.
    pub fn text<'t>(&self, source: &'t str, words: &'t Words) -> &'t str {
        words.text_or(self.word, self.span, source)
    }

    /// The text from this token to `last`. If they are not in one argument, it takes in the whole uses of macros.
    pub fn span_to(&self, last: &Self) -> Span {
        let (first, last) =
            if self.argument == last.argument { (self.span, last.span) } else { (self.outer, last.outer) };
        Span::new(first.start, last.end.max(first.end))
    }
}
