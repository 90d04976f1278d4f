//! Checks programs in the language of a grammar, and goes on after an error.
//!
//! ```
//! use minic_grammar::check::{Checker, Options};
//! use minic_grammar::{Analysis, ReadOptions, read};
//!
//! let mut options = ReadOptions::default();
//! options.is_for_programs = true;
//! let grammar = read("%token word /[a-z]+/\nS -> say word ; S | ε", &options).unwrap().grammar;
//! let analysis = Analysis::new(&grammar);
//! let checked = Checker::new(&analysis).check("say hello say bye;", &Options::default());
//! assert_eq!(checked.shown[0].message, "expected `;`, found `say`");
//! ```

mod errors;
mod recognizer;
mod repair;
mod table;
mod tree;

use minic_diagnostics::{Diagnostic, Language, Span};
use minic_messages::{Mistake, Unit};

use self::errors::Wording;
use self::recognizer::{Earley, Recognizer};
use self::repair::Run;
use self::table::Table;
pub use self::tree::{TreeNode, tree};
use crate::budget::Budget;
use crate::tokens::{Lexer, Token, TokenKind, Vocabulary};
use crate::{Analysis, RuleId};

/// The bound of Earley's method for one program.
const EARLEY_STEPS: usize = 20_000_000;
/// That of the table. Only a great many errors reach it.
const TABLE_STEPS: usize = 50_000_000;
const TABLE_STEPS_PER_TOKEN: usize = 100;

/// The choices for one program. Start from the default.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// How many errors get their words. By default, all do.
    pub max_errors: Option<usize>,
    /// That of the errors.
    pub language: Language,
    /// Whether to keep the derivation.
    pub wants_derivation: bool,
}

/// What a program turned out to be.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Checked {
    /// Its tokens. In a right program, they end with the grammar's `eof`, which has no text.
    pub tokens: Vec<Token>,
    /// The first errors, in the order of the text.
    pub shown: Vec<Diagnostic>,
    /// How many errors there are in all.
    pub errors: usize,
    /// The leftmost derivation, if it was wanted and there is no error.
    pub derivation: Option<Vec<RuleId>>,
    /// Whether that is only one of several.
    pub is_ambiguous: bool,
}

/// A lexer and a parser for one grammar. It goes by the table if the grammar is LL(1), and else by Earley's method.
pub struct Checker<'a> {
    analysis: &'a Analysis<'a>,
    vocabulary: Vocabulary,
    lexer: Option<Lexer>,
    is_usable: Vec<bool>,
    table: Option<Table>,
}

impl<'a> Checker<'a> {
    /// The grammar should have been read [for programs](crate::ReadOptions::is_for_programs).
    pub fn new(analysis: &'a Analysis<'a>) -> Self {
        let vocabulary = Vocabulary::new(analysis.grammar());
        let is_usable = vocabulary.usable_rules(analysis.grammar());
        Self { analysis, lexer: vocabulary.lexer(), vocabulary, table: Table::new(analysis, &is_usable), is_usable }
    }

    /// Checks `text`, whose lines end with `\n`.
    pub fn check(&mut self, text: &str, options: &Options) -> Checked {
        let tokens = match self.lexer.as_mut().map(|lexer| lexer.tokens(text)) {
            Some(tokens) if tokens.is_whole => tokens.list,
            cut_short => {
                let start = cut_short.and_then(|tokens| Some(tokens.list.last()?.span.start)).unwrap_or(0);
                let shown = vec![Mistake::PatternsTooSlow.at(Span::at(start), options.language)];
                return Checked { shown, errors: 1, ..Checked::default() };
            }
        };
        // Only the derivation shows where an error production is used.
        let derives = options.wants_derivation || self.analysis.grammar().rules().any(|(_, rule)| rule.error.is_some());
        let budget = |steps| Budget::new(steps, Unit::Steps);
        match &self.table {
            Some(table) => {
                let steps = TABLE_STEPS.saturating_add(TABLE_STEPS_PER_TOKEN.saturating_mul(tokens.len()));
                self.parse(table.parser(derives, budget(steps)), text, tokens, options)
            }
            None => self.parse(
                Earley::new(self.analysis, &self.is_usable, derives, || budget(EARLEY_STEPS)),
                text,
                tokens,
                options,
            ),
        }
    }

    fn parse(&self, recognizer: impl Recognizer, text: &str, mut tokens: Vec<Token>, options: &Options) -> Checked {
        let (grammar, vocabulary, language) = (self.analysis.grammar(), &self.vocabulary, options.language);
        let outcome = Run::new(recognizer, grammar, vocabulary, text, &tokens).outcome();
        let end = Span::at(tokens.last().map_or(0, |last| last.span.end));
        let mut found = errors::in_order(&tokens, outcome.errors);
        let (mut derivation, mut is_ambiguous) = (None, false);
        if found.is_empty() {
            tokens.extend(outcome.ends.into_iter().map(|eof| Token { kind: TokenKind::Terminal(eof), span: end }));
            (derivation, is_ambiguous) = outcome.derivation.map_or((None, false), |it| (Some(it.rules), it.has_rival));
            found.extend(derivation.iter().flat_map(|rules| errors::of_productions(grammar, rules)));
        }
        let wording =
            Wording { grammar, vocabulary, text, tokens: &tokens, end, language, uses_table: self.table.is_some() };
        let shown = found.iter().take(options.max_errors.unwrap_or(usize::MAX)).map(|it| wording.of(it)).collect();
        let derivation = derivation.filter(|_| options.wants_derivation && found.is_empty());
        Checked { tokens, shown, errors: found.len(), derivation, is_ambiguous }
    }
}
