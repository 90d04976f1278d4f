//! Reads a grammar as people type it. Every guess is noted, and what cannot be guessed is an error.
//!
//! [`notations`] recognises how the file is written, and that notation's reader makes a [`draft`]: rules as lexemes.
//! From there on all are alike: [`alternatives`] cuts them into symbols, [`build`] numbers those, and [`doubts`] and
//! [`signs`] say where the author may have meant something else. [`search`] does all that for each likely way to read
//! the file, and takes the one with the fewest signs.

mod alternatives;
mod brackets;
mod build;
mod classes;
mod comments;
mod directives;
mod doubts;
mod draft;
mod empty;
mod lexeme;
mod lines;
mod log;
mod markdown;
mod notations;
mod patterns;
mod scan;
mod search;
mod signs;
mod symbols;

use minic_diagnostics::{Diagnostic, Language, Span};
use minic_messages::{Guess, Malformed, Message, Remark, Trouble, Voice, Warning, code, verbatim};

pub(crate) use self::empty::{HOMEMADE_EMPTY, is_word_for_empty};
use self::log::Log;
pub(crate) use self::scan::{canonical, is_blank, is_name_char};
use self::search::Attempt;
pub(crate) use self::symbols::Names;
use crate::tokens::usual;
use crate::{Grammar, Symbol};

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
    /// `{ }`, `[ ]`, `( )`, `*`, `+` and `?` are operators unless quoted.
    Ebnf,
    /// EBNF, whose rules with capital names are terminals.
    Antlr,
    /// JFLAP's XML.
    Jflap,
    /// CUP: `terminal A; non terminal s; s ::= A:x {: … :};`
    Cup,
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
    /// What stands between a head and its alternatives. It is empty if only blanks do.
    pub arrow: Option<String>,
    /// Symbols to drop, in which `*` stands for any text.
    pub ignore: Vec<String>,
    /// The language of the errors. [`Reading::notes`] are always in English.
    pub language: Language,
    /// Whether the grammar is to check programs. Then a mistake in a pattern is an error, and an ANTLR grammar keeps
    /// `EOF`, `.` and `~`.
    pub is_for_programs: bool,
    /// The terminals that are expected, as if the file declared them.
    pub(crate) terminals: Vec<String>,
    /// The guesses that are being tried.
    pub(crate) choices: Vec<search::Choice>,
}

/// A grammar, and how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The grammar.
    pub grammar: Grammar,
    /// The guesses, each with what settles it.
    pub notes: Vec<String>,
    /// The same, to be said in any language. The signs of a misreading come first.
    pub remarks: Vec<Remark>,
    /// A warning for each pattern that is wrong, or that gives no terminal.
    pub pattern_warnings: Vec<Diagnostic>,
    /// Where the rules name each symbol, in the order of the text.
    pub mentions: Vec<Mention>,
}

/// A symbol, where it stands in a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mention {
    /// The symbol.
    pub symbol: Symbol,
    /// Its text. For a nonterminal that stands for an EBNF operator, it is that operator.
    pub span: Span,
    /// Whether it stands before the arrow.
    pub is_head: bool,
}

impl Reading {
    /// The one that starts last at or before `offset`, if it reaches there.
    pub fn mention_at(&self, offset: u32) -> Option<Mention> {
        let before = &self.mentions[..self.mentions.partition_point(|it| it.span.start <= offset)];
        before.last().copied().filter(|it| offset <= it.span.end)
    }
}

/// Reads `text`, whose lines end with `\n`.
///
/// # Errors
///
/// All that is malformed, in source order.
pub fn read(text: &str, options: &ReadOptions) -> Result<Reading, Vec<Diagnostic>> {
    if text.len() > MAX_BYTES {
        return Err(vec![Malformed::TooMuchText(MAX_BYTES >> 20).at(Span::at(0), options.language)]);
    }
    let patterns::Taken { rest, patterns, faults } = patterns::take(text);
    let mut reading = read_rules(&rest, options)?;
    let (grammar, has_own) = (&mut reading.grammar, !patterns.is_empty());
    grammar.lexicon.patterns.extend(patterns);
    let mut found: Vec<Diagnostic> = faults.iter().map(|(span, fault)| fault.at(*span, options.language)).collect();
    if has_own || options.is_for_programs {
        found.extend(patterns::useless(grammar, options.language));
    }
    found.sort_by_key(|it| it.primary.span);
    if options.is_for_programs && found.iter().any(Diagnostic::is_error) {
        return Err(found.into_iter().filter(Diagnostic::is_error).collect());
    }
    reading.pattern_warnings = found.into_iter().map(patterns::as_warning).collect();
    let usual = if options.is_for_programs { usual::terminals(grammar) } else { Vec::new() };
    if !usual.is_empty() {
        let names = usual.iter().rev().map(|&(_, terminal)| code(grammar.name(terminal))).collect();
        let guess = Guess::UsualPatterns(names, usual::comments(grammar, &usual).is_some());
        reading.remarks.push(Remark::new(guess, None));
    }
    reading.notes = reading.remarks.iter().map(|remark| remark.text(Voice::default()).plain()).collect();
    Ok(reading)
}

fn read_rules(text: &str, options: &ReadOptions) -> Result<Reading, Vec<Diagnostic>> {
    let with = |notation| search::attempt(text, &ReadOptions { notation: Some(notation), ..options.clone() }).log;
    let Attempt { grammar, log: Log { mut errors, mut remarks, mut mentions, .. } } = search::best(text, options);
    let Some(grammar) = grammar else {
        let is_ebnf = remarks.iter().any(|it| matches!(it.message, Message::Guess(Guess::Ebnf)));
        if let Some(first) = errors.first_mut().filter(|_| is_ebnf && with(Notation::Plain).errors.is_empty()) {
            first.help = first.help.take().map(|help| Trouble::OrTryPlain(verbatim(help)).words(options.language));
        }
        return Err(errors);
    };
    for remark in &mut remarks {
        if let Message::Warning(Warning::MaybeEbnf(mark)) = &remark.message
            && let Some(fault) = with(Notation::Ebnf).errors.first()
        {
            let line = 1 + text.get(..fault.primary.span.start as usize).unwrap_or_default().matches('\n').count();
            remark.message = Warning::EbnfWithFaults(mark.clone(), line).into();
        }
    }
    remarks.sort_by_key(|remark| !remark.is_warning());
    mentions.sort_by_key(|it| (it.span, it.is_head));
    mentions.dedup();
    Ok(Reading { grammar, notes: Vec::new(), remarks, pattern_warnings: Vec::new(), mentions })
}
