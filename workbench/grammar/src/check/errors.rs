//! The errors of a program, and their words.

use minic_diagnostics::{Certainty, Diagnostic, Edit, Language, Span, is_hidden, quote};
use minic_messages::{Mistake, Named};

use super::repair::Repair;
use super::tree;
use crate::read::is_blank;
use crate::tokens::{Token, TokenKind, Vocabulary};
use crate::{Grammar, RuleId, Terminal, Undecided};

/// A terminal with more spellings goes by its name.
const MAX_SPELLINGS: usize = 6;

pub(super) struct Error {
    /// How many tokens stand before it.
    pub position: usize,
    pub kind: Kind,
}

pub(super) enum Kind {
    NoToken,
    Unexpected {
        expected: Vec<Terminal>,
        suggestion: Option<Repair>,
    },
    /// The message of a routine or of an error production.
    Own(String),
    Bound(Undecided),
    /// The bound was met after other errors.
    RestUnchecked,
}

/// The lexer's errors and the parser's. Where the lexer has one, the parser's says nothing new.
pub(super) fn in_order(tokens: &[Token], mut errors: Vec<Error>) -> Vec<Error> {
    let is_invalid = |position: usize| tokens.get(position).is_some_and(|token| token.kind == TokenKind::Invalid);
    if !errors.is_empty() {
        errors.retain(|it| !(matches!(it.kind, Kind::Unexpected { .. }) && is_invalid(it.position)));
        errors.extend(
            (0..tokens.len()).filter(|&it| is_invalid(it)).map(|position| Error { position, kind: Kind::NoToken }),
        );
        errors.sort_by_key(|error| error.position);
    }
    errors
}

pub(super) fn of_productions<'a>(grammar: &'a Grammar, derivation: &'a [RuleId]) -> impl Iterator<Item = Error> {
    let message = |rule: RuleId| grammar[rule].error.clone().map(Kind::Own);
    tree(grammar, derivation)
        .filter_map(move |node| Some(Error { position: node.position, kind: message(node.rule?)? }))
}

pub(super) struct Wording<'a> {
    pub grammar: &'a Grammar,
    pub vocabulary: &'a Vocabulary,
    pub text: &'a str,
    pub tokens: &'a [Token],
    /// The place after the last token.
    pub end: Span,
    pub language: Language,
    pub uses_table: bool,
}

impl Wording<'_> {
    pub fn of(&self, Error { position, kind }: &Error) -> Diagnostic {
        let span = self.tokens.get(*position).map_or(self.end, |token| token.span);
        let (typed, say) = (span.text(self.text), |mistake: Mistake| mistake.at(span, self.language));
        match kind {
            Kind::NoToken if typed.len() > 1 && typed.starts_with(['"', '\'']) => {
                say(Mistake::Unfinished(named(typed)))
            }
            Kind::NoToken => say(Mistake::NoToken(named(typed))),
            Kind::Unexpected { expected, suggestion } => {
                let error =
                    say(Mistake::Unexpected(expected.iter().flat_map(|&it| self.names(it)).collect(), named(typed)));
                match suggestion.and_then(|repair| self.fix(repair)) {
                    Some((message, edit)) => error.with_fix(Certainty::Guess, message, vec![edit]),
                    None => error,
                }
            }
            Kind::Own(message) => say(Mistake::Own(message.clone())),
            Kind::Bound(bound) => say(Mistake::Bound { steps: bound.bound, is_ll1: self.uses_table }),
            Kind::RestUnchecked => say(Mistake::RestUnchecked),
        }
    }

    /// What a program writes for `terminal`, or else the name of its pattern.
    fn names(&self, terminal: Terminal) -> Vec<Named> {
        match self.vocabulary.spellings.get(terminal.index()) {
            None => vec![Named::End],
            Some(spellings) if (1..=MAX_SPELLINGS).contains(&spellings.len()) => {
                spellings.iter().map(|it| named(it)).collect()
            }
            Some(_) => vec![Named::Class(self.grammar.name(terminal).to_owned())],
        }
    }

    fn fix(&self, Repair { start, end, inserted }: Repair) -> Option<(String, Edit)> {
        let spellings = &self.vocabulary.spellings[inserted?.index()];
        let [spelling] = spellings.as_slice() else { return None };
        if spelling.contains('\\') {
            return None;
        }
        if end > start {
            let span = self.tokens[start].span;
            return Some((Mistake::respell(span.text(self.text), spelling, self.language), Edit::new(span, spelling)));
        }
        let after = start.checked_sub(1).map_or(0, |before| self.tokens[before].span.end);
        let blank = |is_needed: bool| if is_needed && spelling.contains(char::is_alphanumeric) { " " } else { "" };
        let text = [blank(after > 0), spelling, blank(self.text[after as usize..].starts_with(char::is_alphanumeric))];
        Some((Mistake::add(spelling, self.language), Edit::new(Span::at(after), text.concat())))
    }
}

fn named(text: &str) -> Named {
    match text.chars().next() {
        None => Named::End,
        Some(_) if text.starts_with(['\n', '\r']) || text == r"\n" => Named::LineEnd,
        Some(first) if first != ' ' && (is_blank(first) || is_hidden(first)) => {
            Named::Class(format!("U+{:04X}", u32::from(first)))
        }
        Some(_) => Named::Text(quote(text.lines().next().unwrap_or_default())),
    }
}
