//! `#if`, `#ifdef`, `#ifndef`, `#elif`, `#else` and `#endif`: which branch is taken.

use std::rc::Rc;

use minic_diagnostics::Span;
use minic_lexer::{Gap, TokenKind, spelling};

use super::{Directive, condition};
use crate::Preprocessor;
use crate::macros::Marked;
use crate::problem::Problem;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    If,
    IfDefined,
    IfNotDefined,
    ElseIf,
    Else,
    End,
}

const WORDS: [(Kind, &str); 6] = [
    (Kind::If, "if"),
    (Kind::IfDefined, "ifdef"),
    (Kind::IfNotDefined, "ifndef"),
    (Kind::ElseIf, "elif"),
    (Kind::Else, "else"),
    (Kind::End, "endif"),
];

/// The conditionals of one file that are open, the outermost first.
#[derive(Default)]
pub(crate) struct Branches(Vec<Conditional>);

struct Conditional {
    /// Its `#if`.
    opener: Span,
    state: State,
    has_else: bool,
    /// The conditions that were tested so far.
    tests: Vec<Rc<Test>>,
}

pub(super) struct Test {
    kind: Kind,
    tokens: Vec<Marked>,
    has_held: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    /// No branch was taken yet.
    Waiting,
    Taken,
    /// An earlier branch was taken.
    Done,
    /// The whole conditional is in a branch that is not taken.
    Hidden,
}

impl Branches {
    fn is_skipping(&self) -> bool {
        self.0.last().is_some_and(|innermost| innermost.state != State::Taken)
    }

    /// The tests that have led to the current place.
    pub(super) fn tests(&self) -> impl Iterator<Item = Rc<Test>> {
        self.0.iter().flat_map(|conditional| conditional.tests.iter().cloned())
    }
}

impl Preprocessor<'_> {
    /// Returns whether `directive` is a part of a conditional.
    pub(super) fn branch(&mut self, directive: Directive<'_>) -> bool {
        let Some(kind) = self.kind_of(directive) else { return false };
        self.gap = self.gap.max(Gap::Conditional);
        if matches!(kind, Kind::If | Kind::IfDefined | Kind::IfNotDefined) {
            let state = if self.file.branches.is_skipping() { State::Hidden } else { State::Waiting };
            self.file.branches.0.push(Conditional {
                opener: directive.head(),
                state,
                has_else: false,
                tests: Vec::new(),
            });
        }
        let Some(mut conditional) = self.file.branches.0.pop() else {
            self.report(directive.head(), Problem::NeverOpened(directive.word.to_owned()));
            return true;
        };
        if conditional.has_else && kind != Kind::End {
            self.report(directive.head(), Problem::BranchAfterElse { opener: conditional.opener });
        }
        let tokens = if conditional.state == State::Hidden { Vec::new() } else { self.tokens_of(directive) };
        let (kind, tokens) = match &tokens[..] {
            [first, condition @ ..] if kind == Kind::Else && first.token.kind == TokenKind::If => {
                self.report(directive.word_span.cover(first.token.span), Problem::MisspeltWord("elif"));
                (Kind::ElseIf, condition.to_vec())
            }
            _ => (kind, tokens),
        };
        self.problems.extend(extra_text(kind, &tokens).map(|extra| (extra, Problem::ExtraText)));
        conditional.has_else |= kind == Kind::Else;
        conditional.state = match (conditional.state, kind) {
            (_, Kind::End) => return true,
            (State::Waiting, Kind::Else) => State::Taken,
            (State::Waiting, _) => {
                // A branch whose condition has an error is checked, so that its names are declared.
                let has_held = self.test(kind, &tokens).unwrap_or_else(|problem| {
                    self.report(directive.span, problem);
                    true
                });
                conditional.tests.push(Rc::new(Test { kind, tokens, has_held }));
                if has_held { State::Taken } else { State::Waiting }
            }
            (State::Taken | State::Done, _) => State::Done,
            (State::Hidden, _) => State::Hidden,
        };
        self.file.branches.0.push(conditional);
        true
    }

    /// Passes over all tokens up to the next branch that is taken.
    pub(super) fn skip_branches(&mut self) {
        while self.file.branches.is_skipping() {
            let token = self.file.lexer.next_token();
            match token.kind {
                TokenKind::End => return,
                TokenKind::Directive => {
                    let directive = Directive::read(self.file.text, token.span);
                    _ = directive.starts_line && self.branch(directive);
                }
                _ => {}
            }
        }
    }

    /// The current file has ended.
    pub(crate) fn close_conditionals(&mut self) {
        if let Some(innermost) = std::mem::take(&mut self.file.branches).0.last() {
            self.report(innermost.opener, Problem::NeverClosed);
        }
    }

    /// Whether `test` would have the same result now. With a guard that works, it would not.
    pub(super) fn would_repeat(&mut self, test: &Test) -> bool {
        self.test(test.kind, &test.tokens).unwrap_or(true) == test.has_held
    }

    /// A misspelt word is reported, and then counts as the right one. In skipped text, C allows any word.
    fn kind_of(&mut self, directive: Directive<'_>) -> Option<Kind> {
        if let Some(&(kind, _)) = WORDS.iter().find(|(_, known)| *known == directive.word) {
            return Some(kind);
        } else if self.file.branches.is_skipping() {
            return None;
        }
        let is_open = !self.file.branches.0.is_empty();
        let possible = WORDS.iter().filter(|(kind, _)| is_open || matches!(kind, Kind::IfDefined | Kind::IfNotDefined));
        let &(kind, meant) = spelling::nearest(directive.word, possible.map(|known| (known, known.1)))?;
        self.report(directive.word_span, Problem::MisspeltWord(meant));
        Some(kind)
    }

    fn test(&mut self, kind: Kind, tokens: &[Marked]) -> Result<bool, Problem> {
        if matches!(kind, Kind::If | Kind::ElseIf) {
            let expanded = self.expand_line(tokens, true).map_err(|_| Problem::ConditionTooLarge)?;
            return condition::holds(&expanded, &self.words);
        }
        let name = tokens.first().filter(|name| name.is_name()).ok_or(Problem::NoMacroName)?;
        Ok(self.macros.find(name.token.word).is_some() == (kind == Kind::IfDefined))
    }
}

/// The `tokens` that a directive of this kind has no use for.
fn extra_text(kind: Kind, tokens: &[Marked]) -> Option<Span> {
    let needed = match kind {
        Kind::If | Kind::ElseIf => return None,
        Kind::IfDefined | Kind::IfNotDefined => 1,
        Kind::Else | Kind::End => 0,
    };
    tokens.iter().skip(needed).map(|marked| marked.token.span).reduce(Span::cover)
}
