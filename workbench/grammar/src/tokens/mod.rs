//! How a text falls into the terminals of a grammar. One lexer serves programs and sentences.

mod automaton;
mod lexer;
mod portable;
pub(crate) mod usual;
mod vocabulary;

use minic_diagnostics::Span;
use regex_syntax::hir::{Hir, HirKind};

pub(crate) use self::lexer::{Entry, Lexer};
pub use self::portable::{Flavour, Portable};
pub(crate) use self::vocabulary::Vocabulary;
use crate::Terminal;

/// A piece of a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Its text.
    pub span: Span,
}

/// What a token is to the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// One of its terminals.
    Terminal(Terminal),
    /// A pattern matches it, but no rule has that pattern's name.
    Unused,
    /// Nothing matches it.
    Invalid,
}

impl TokenKind {
    /// The terminal that it is, if any.
    pub const fn terminal(self) -> Option<Terminal> {
        if let Self::Terminal(terminal) = self { Some(terminal) } else { None }
    }
}

/// The patterns of a grammar file, in its order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Lexicon {
    pub patterns: Vec<Pattern>,
    /// ANTLR's patterns say everything: they include the literals, and a blank that none takes is an error.
    pub is_antlr: bool,
    /// To yacc and CUP, `error` marks a rule for their own recovery, and no program has it.
    pub reserves_error: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Pattern {
    /// That of its terminal, or `None` if what it matches is skipped.
    pub name: Option<String>,
    pub regex: Hir,
    pub span: Span,
    /// Its `%token` or `%skip` line.
    pub line: Option<String>,
}

impl Lexicon {
    pub fn defines_tokens(&self) -> bool {
        self.patterns.iter().any(|pattern| pattern.name.is_some())
    }
}

/// For the patterns that minic writes itself.
pub(crate) fn regex(pattern: &str) -> Hir {
    regex_syntax::parse(pattern).unwrap_or_else(|_| Hir::fail())
}

/// Whether it has a repetition such as `.*?`, which stops as soon as it can.
fn is_lazy(regex: &Hir) -> bool {
    matches!(regex.kind(), HirKind::Repetition(it) if !it.greedy) || regex.kind().subs().iter().any(is_lazy)
}
