//! `#if`, `#ifdef`, `#ifndef`, `#elif`, `#else` and `#endif`: which branch is taken.

use minic_diagnostics::Span;
use minic_lexer::{Lexer, spelling};

use super::condition;
use super::macros::Macros;
use super::walk::{Reading, Walk};
use crate::problem::Problem;
use crate::{Directive, DirectiveKind};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Word {
    If,
    IfDefined,
    IfNotDefined,
    ElseIf,
    Else,
    End,
}

const WORDS: [(Word, &str); 6] = [
    (Word::If, "if"),
    (Word::IfDefined, "ifdef"),
    (Word::IfNotDefined, "ifndef"),
    (Word::ElseIf, "elif"),
    (Word::Else, "else"),
    (Word::End, "endif"),
];

/// The conditionals of one file that are open, the outermost first.
#[derive(Default)]
pub(super) struct Branches(Vec<Conditional>);

struct Conditional {
    /// Its `#if`, by joined offsets.
    opener: Span,
    state: State,
    has_else: bool,
    /// The conditions that were tested so far, each with its result.
    tests: Vec<(Word, Box<str>, bool)>,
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
    pub fn is_skipping(&self) -> bool {
        self.0.last().is_some_and(|innermost| innermost.state != State::Taken)
    }

    pub fn innermost_opener(&self) -> Option<Span> {
        self.0.last().map(|innermost| innermost.opener)
    }

    /// Whether the file would get to this place again, if it were read now. With a guard that works, it would not.
    pub fn would_repeat(&self, macros: &mut Macros) -> bool {
        let mut tests = self.0.iter().flat_map(|conditional| &conditional.tests);
        tests.all(|(word, condition, held)| test(*word, condition, macros).unwrap_or(true) == *held)
    }
}

impl Walk<'_, '_> {
    /// Returns whether `directive` is a part of a conditional.
    pub fn branch(&mut self, file: &mut Reading, text: &str, directive: Directive) -> bool {
        let Some(word) = self.word_of(file, text, directive) else { return false };
        let place = Span::new(directive.span.start, directive.word.end);
        if matches!(word, Word::If | Word::IfDefined | Word::IfNotDefined) {
            let state = if file.branches.is_skipping() { State::Hidden } else { State::Waiting };
            file.branches.0.push(Conditional { opener: file.joined(place), state, has_else: false, tests: Vec::new() });
        }
        let Some(mut conditional) = file.branches.0.pop() else {
            self.report(file, place, Problem::NeverOpened(directive.word.text(text).to_owned()));
            return true;
        };
        if conditional.has_else && word != Word::End {
            self.report(file, place, Problem::BranchAfterElse { opener: conditional.opener });
        }
        let (rest, is_seen) = (directive.rest(), conditional.state != State::Hidden);
        if let Some(extra) = extra_text(word, text, rest).filter(|_| is_seen) {
            self.report(file, extra, Problem::ExtraText);
        }
        conditional.has_else |= word == Word::Else;
        conditional.state = match (conditional.state, word) {
            (_, Word::End) => return true,
            (State::Waiting, Word::Else) => State::Taken,
            (State::Waiting, _) => {
                // A branch whose condition has an error is checked, so that its names are declared.
                let holds = test(word, rest.text(text), &mut self.macros).unwrap_or_else(|problem| {
                    self.report(file, directive.span, problem);
                    true
                });
                conditional.tests.push((word, rest.text(text).into(), holds));
                if holds { State::Taken } else { State::Waiting }
            }
            (State::Taken | State::Done, _) => State::Done,
            (State::Hidden, _) => State::Hidden,
        };
        file.branches.0.push(conditional);
        true
    }

    /// A misspelt word is reported, and then counts as the right one. In skipped text, C allows any word.
    fn word_of(&mut self, file: &Reading, text: &str, directive: Directive) -> Option<Word> {
        let written = directive.word.text(text);
        if let Some(&(word, _)) = WORDS.iter().find(|(_, known)| *known == written) {
            return Some(word);
        } else if file.branches.is_skipping() || !matches!(directive.kind, DirectiveKind::Other) || written == "line" {
            return None;
        }
        let is_open = !file.branches.0.is_empty();
        let possible = WORDS.iter().filter(|(word, _)| is_open || matches!(word, Word::IfDefined | Word::IfNotDefined));
        let &(word, meant) = spelling::nearest(written, possible.map(|known| (known, known.1)))?;
        self.report(file, directive.word, Problem::MisspeltWord(meant));
        Some(word)
    }
}

fn test(word: Word, condition: &str, macros: &mut Macros) -> Result<bool, Problem> {
    if matches!(word, Word::If | Word::ElseIf) {
        return condition::holds(condition, macros);
    }
    let name =
        Lexer::new(condition).next().map(|token| token.span.text(condition)).filter(|word| condition::is_name(word));
    Ok(macros.is_defined(name.ok_or(Problem::NoMacroName)?) == (word == Word::IfDefined))
}

/// The tokens in `rest` that a directive with this `word` has no use for.
fn extra_text(word: Word, text: &str, rest: Span) -> Option<Span> {
    let needed = match word {
        Word::If | Word::ElseIf => return None,
        Word::IfDefined | Word::IfNotDefined => 1,
        Word::Else | Word::End => 0,
    };
    let tokens = Lexer::starting_at(&text[..rest.end as usize], rest.start);
    tokens.skip(needed).map(|token| token.span).reduce(Span::cover)
}
