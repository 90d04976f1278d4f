//! Runs a parser over a program. At an error, it goes on with the repair that lets the parser get farthest.
//!
//! This is phrase-level recovery that looks back and ahead: it inserts, deletes or replaces one token, at the error or
//! shortly before it. If no such edit helps, it drops some tokens around the error, as panic mode does.

use std::cmp::Reverse;

use super::errors::{Error, Kind};
use super::recognizer::{Derivation, Recognizer};
use crate::budget::Undecided;
use crate::tokens::{Token, Vocabulary};
use crate::{Grammar, Terminal};

/// How many tokens before an error an edit may be.
const EDIT_BACK: usize = 8;
/// How many tokens may be dropped before an error, and from it on. The parser is marked this often.
const DROPPED: usize = 24;
/// How many tokens a repair must let the parser read, and how many of them are tried at most.
const PROGRESS_AFTER_EDIT: usize = 3;
const PROGRESS_AFTER_DROP: usize = 6;
const HORIZON: usize = 300;
/// ANTLR gives `EOF` as often as the rules ask for it.
const MAX_ENDS: usize = 3;

/// The tokens from `start` to `end` give way to `inserted`.
#[derive(Clone, Copy)]
pub(super) struct Repair {
    pub start: usize,
    pub end: usize,
    pub inserted: Option<Terminal>,
}

pub(super) struct Outcome {
    pub errors: Vec<Error>,
    /// Each `eof` that the grammar has asked for.
    pub ends: Vec<Terminal>,
    pub derivation: Option<Derivation>,
}

pub(super) struct Run<'a, R> {
    recognizer: R,
    grammar: &'a Grammar,
    vocabulary: &'a Vocabulary,
    text: &'a str,
    tokens: &'a [Token],
    /// That of the first token which is not yet read for good. The end of the input has one too.
    position: usize,
    errors: Vec<Error>,
    ends: Vec<Terminal>,
}

/// A position, and the parser before its token.
type Checkpoint<R> = (usize, <R as Recognizer>::Mark);

impl<'a, R: Recognizer> Run<'a, R> {
    pub fn new(
        recognizer: R,
        grammar: &'a Grammar,
        vocabulary: &'a Vocabulary,
        text: &'a str,
        tokens: &'a [Token],
    ) -> Self {
        Self { recognizer, grammar, vocabulary, text, tokens, position: 0, errors: Vec::new(), ends: Vec::new() }
    }

    pub fn outcome(mut self) -> Outcome {
        let read = self.read_all();
        let Self { recognizer, position, mut errors, ends, .. } = self;
        let derivation = read.and_then(|()| if errors.is_empty() { recognizer.derivation() } else { Ok(None) });
        let derivation = derivation.unwrap_or_else(|bound| {
            let kind = if errors.is_empty() { Kind::Bound(bound) } else { Kind::RestUnchecked };
            errors.push(Error { position: position.max(errors.last().map_or(0, |last| last.position)), kind });
            None
        });
        Outcome { errors, ends, derivation }
    }

    fn read_all(&mut self) -> Result<(), Undecided> {
        let (mut newer, mut silent_until) = ((0, self.recognizer.mark()), 0);
        while self.position <= self.tokens.len() {
            let older = std::mem::replace(&mut newer, (self.position, self.recognizer.mark()));
            let limit = self.position + DROPPED;
            self.position = self.read(self.position, limit)?;
            if self.position == limit {
                continue;
            }
            let error = self.position;
            if error >= silent_until {
                let kind = self.what_is_wrong(older, error)?;
                self.errors.push(Error { position: error, kind });
            }
            let repair = self.repair(older, error)?;
            // With no repair, the parser is lost. It says nothing until it has found its way again.
            silent_until = if repair.is_none() { error + DROPPED + PROGRESS_AFTER_DROP } else { 0 };
            let Repair { start, end, inserted } =
                repair.unwrap_or(Repair { start: error, end: error + DROPPED, inserted: None });
            self.go_to(older, start)?;
            inserted.map(|terminal| self.recognizer.take(terminal)).transpose()?;
            (self.position, newer) = (end, (end, self.recognizer.mark()));
        }
        Ok(())
    }

    /// Returns the position of the first token that does not fit, or else `limit`.
    fn read(&mut self, from: usize, limit: usize) -> Result<usize, Undecided> {
        for position in from..limit.min(self.tokens.len() + 1) {
            let fits = match self.tokens.get(position).map(|token| token.kind.terminal()) {
                Some(Some(terminal)) => self.recognizer.take(terminal)?,
                Some(None) => false,
                None => self.finish(MAX_ENDS)?,
            };
            if !fits {
                return Ok(position);
            }
        }
        Ok(limit)
    }

    /// Whether the input may end here, after at most `most` of the grammar's `eof`.
    fn finish(&mut self, most: usize) -> Result<bool, Undecided> {
        let mark = self.recognizer.mark();
        if self.recognizer.take(self.grammar.end())? {
            self.ends.clear();
            return Ok(true);
        }
        for &eof in self.vocabulary.ends.iter().filter(|_| most > 0) {
            self.recognizer.undo(mark);
            if self.recognizer.take(eof)? && self.finish(most - 1)? {
                self.ends.insert(0, eof);
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn go_to(&mut self, (from, mark): Checkpoint<R>, position: usize) -> Result<R::Mark, Undecided> {
        self.recognizer.undo(mark);
        self.read(from, position)?;
        Ok(self.recognizer.mark())
    }

    /// The terminals that a program can have in its text.
    fn written_terminals(&self) -> impl Iterator<Item = Terminal> + use<'a, R> {
        let Vocabulary { spellings, has_pattern, .. } = self.vocabulary;
        self.grammar.terminals().filter(move |it| has_pattern[it.index()] || !spellings[it.index()].is_empty())
    }

    fn what_is_wrong(&mut self, checkpoint: Checkpoint<R>, error: usize) -> Result<Kind, Undecided> {
        let (mark, end) = (self.go_to(checkpoint, error)?, self.grammar.end());
        let mut expected = Vec::new();
        for terminal in self.written_terminals().chain([end]) {
            let fits = if terminal == end { self.finish(MAX_ENDS)? } else { self.recognizer.take(terminal)? };
            expected.extend(fits.then_some(terminal));
            self.recognizer.undo(mark);
        }
        self.read(error, error + 1)?;
        let cell = self.recognizer.top().zip(self.tokens.get(error).map_or(Some(end), |token| token.kind.terminal()));
        Ok(match self.grammar.routines().iter().find(|it| Some((it.top, it.lookahead)) == cell) {
            Some(routine) => Kind::Own(routine.message.clone()),
            None => Kind::Unexpected { expected, suggestion: None },
        })
    }

    fn repair(&mut self, checkpoint: Checkpoint<R>, error: usize) -> Result<Option<Repair>, Undecided> {
        let mut edits = Vec::new();
        for start in checkpoint.0.max(error.saturating_sub(EDIT_BACK))..=error {
            let choices = || self.written_terminals().map(Some);
            edits.extend(choices().map(|inserted| Repair { start, end: start, inserted }));
            edits.extend([None].into_iter().chain(choices()).map(|inserted| Repair {
                start,
                end: start + 1,
                inserted,
            }));
        }
        let best = self.farthest(checkpoint, error, edits, PROGRESS_AFTER_EDIT)?;
        self.suggest(error, &best);
        let rank = |it: &&Repair| (!self.is_respelling(it), Reverse(it.start), it.end, it.inserted.is_some());
        if let Some(&edit) = best.iter().min_by_key(rank) {
            return Ok(Some(edit));
        }
        // The tokens after the error may have a mistake of their own, so few of them are dropped.
        for end in error..=error + DROPPED {
            let starts = checkpoint.0.max(error.saturating_sub(DROPPED))..=error;
            let drops = starts.map(|start| Repair { start, end, inserted: None }).collect();
            if let Some(&shortest) = self.farthest(checkpoint, error, drops, PROGRESS_AFTER_DROP)?.last() {
                return Ok(Some(shortest));
            }
        }
        Ok(None)
    }

    /// Those of `repairs` that get farthest, if they read `progress` tokens. They come in the order of their starts.
    fn farthest(
        &mut self,
        mut from: Checkpoint<R>,
        error: usize,
        repairs: Vec<Repair>,
        progress: usize,
    ) -> Result<Vec<Repair>, Undecided> {
        let (mut best, mut farthest) = (Vec::new(), 0);
        for repair in repairs.into_iter().filter(|it| it.end <= self.tokens.len()) {
            from = (repair.start, self.go_to(from, repair.start)?);
            if !repair.inserted.map_or(Ok(true), |terminal| self.recognizer.take(terminal))? {
                continue;
            }
            let reach = self.read(repair.end, error + HORIZON)?;
            if reach >= farthest.max(repair.end.max(error) + progress) {
                best.retain(|_| reach == farthest);
                best.push(repair);
                farthest = reach;
            }
        }
        Ok(best)
    }

    /// Only a misspelt keyword, or the one token that can be missing at the error, is likely enough to name.
    fn suggest(&mut self, error: usize, best: &[Repair]) {
        let only = |is_wanted: &dyn Fn(&&Repair) -> bool| {
            let mut found = best.iter().filter(is_wanted);
            found.next().copied().filter(|_| found.next().is_none())
        };
        let can_delete = best.iter().any(|it| it.start == error && it.inserted.is_none());
        let likely =
            only(&|it| self.is_respelling(it)).or(only(&|it| it.start == error && it.end == error && !can_delete));
        if let Some(Error { position, kind: Kind::Unexpected { suggestion, .. } }) = self.errors.last_mut()
            && *position == error
        {
            *suggestion = likely;
        }
    }

    /// Whether it puts a keyword in place of a word that is nearly the same.
    fn is_respelling(&self, repair: &Repair) -> bool {
        const MIN_LETTERS: usize = 3;
        let Some(terminal) = repair.inserted.filter(|_| repair.end > repair.start) else { return false };
        let typed = self.tokens[repair.start].span.text(self.text);
        matches!(&self.vocabulary.spellings[terminal.index()][..], [keyword] if keyword.eq_ignore_ascii_case(typed)
            || keyword.len() >= MIN_LETTERS && keyword.len().abs_diff(typed.len()) <= 1 && strsim::osa_distance(keyword, typed) == 1)
    }
}
