//! Reads a grammar as people type it. Every guess is noted, and what cannot be guessed is an error.
//!
//! [`scan`] cuts lines into lexemes, [`layout`] finds the rules among them, [`symbols`] and [`ebnf`] split each
//! alternative, [`build`] numbers the symbols, and [`doubts`] says where the author may have meant something else.

mod build;
mod doubts;
mod ebnf;
mod layout;
mod scan;
mod sections;
mod symbols;
mod yacc;

use minic_diagnostics::{Code, Diagnostic, Span};

pub(crate) use self::scan::{canonical, is_blank, is_name_char};
use crate::Grammar;

const MAX_BYTES: usize = 4 << 20;

/// A way of writing rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// A rule ends with its line, so a final `;` or `.` is a terminal.
    Plain,
    /// `A -> b .`
    Grammophone,
    /// `a : b | c ;`, with `%%` sections and actions.
    Yacc,
    /// `{ }`, `[ ]`, `( )`, `*`, `+` and `?` are operators unless quoted. Never guessed.
    Ebnf,
}

/// How an alternative falls into symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Splitting {
    /// At blanks, and where punctuation touches a name.
    Words,
    /// Also at nonterminals, and between letters but for the usual token names.
    Letters,
}

/// Settles what the reader would guess. Start from the default.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The notation.
    pub notation: Option<Notation>,
    /// The splitting.
    pub splitting: Option<Splitting>,
    /// The start symbol, if not the first head.
    pub start: Option<String>,
    /// More ways to write the empty alternative.
    pub epsilon: Vec<String>,
}

/// A grammar, and how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The grammar.
    pub grammar: Grammar,
    /// The guesses, each with what settles it.
    pub notes: Vec<String>,
}

#[derive(Default)]
struct Log {
    errors: Vec<Diagnostic>,
    notes: Vec<String>,
}

impl Log {
    fn malformed(&mut self, span: Span, message: impl Into<String>, help: &str) {
        self.errors.push(Diagnostic::new(Code::MalformedRule, span, message).with_help(help));
    }
}

/// Reads `text`, whose lines end with `\n`.
///
/// # Errors
///
/// All that is malformed, in source order.
pub fn read(text: &str, options: &ReadOptions) -> Result<Reading, Vec<Diagnostic>> {
    if text.len() > MAX_BYTES {
        return Err(vec![too_large(&format!("{} MiB", MAX_BYTES >> 20))]);
    }
    let (layout, mut log) = layout::read(text, options);
    let grammar = build::build(&layout, options, &mut log);
    log.errors.sort_by_key(|error| error.primary.span.start);
    match grammar {
        Some(grammar) if log.errors.is_empty() => Ok(Reading { grammar, notes: log.notes }),
        _ => Err(log.errors),
    }
}

fn too_large(limit: &str) -> Diagnostic {
    Diagnostic::new(Code::GrammarTooLarge, Span::at(0), format!("the grammar is larger than the limit of {limit}"))
}
