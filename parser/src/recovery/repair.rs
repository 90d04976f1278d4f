//! What every method of recovery hands back.

use std::ops::Range;

use minic_ast::Loss;
use minic_diagnostics::{Certainty, Diagnostic, Span};
use minic_lexer::TokenKind;

use super::damage::Suspicion;
use super::stream::{Stream, brace_count};
use super::suggest;

/// Removes pieces at one place, and perhaps puts one there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Splice {
    pub at: usize,
    pub remove: usize,
    pub insert: Option<TokenKind>,
}

impl Splice {
    pub fn insert(at: usize, kind: TokenKind) -> Self {
        Self { at, remove: 0, insert: Some(kind) }
    }

    pub fn delete(pieces: Range<usize>) -> Self {
        Self { at: pieces.start, remove: pieces.len(), insert: None }
    }

    pub fn replace(pieces: Range<usize>, kind: TokenKind) -> Self {
        Self { insert: Some(kind), ..Self::delete(pieces) }
    }

    pub fn end(self) -> usize {
        self.at + self.remove
    }

    pub fn removed_span(self, stream: &Stream<'_, '_>) -> Option<Span> {
        (self.remove > 0).then(|| stream.span(self.at).cover(stream.span(self.end() - 1)))
    }

    /// What it removes, or else the place after the piece before.
    pub fn place(self, stream: &Stream<'_, '_>) -> Span {
        self.removed_span(stream).unwrap_or_else(|| match self.at.checked_sub(1) {
            Some(before) if !self.insert.is_some_and(super::stream::leans_right) => Span::at(stream.span(before).end),
            _ => Span::at(stream.span(self.at).start),
        })
    }

    /// By how much it changes [`Stream::surplus`].
    pub fn brace_change(self, stream: &Stream<'_, '_>) -> i64 {
        self.insert.map_or(0, brace_count)
            - (self.at..self.end()).map(|index| brace_count(stream.kind(index))).sum::<i64>()
    }
}

pub(super) struct Repair {
    /// In order, and not overlapping.
    pub splices: Vec<Splice>,
    /// `None` where an earlier error said it all.
    pub error: Option<Diagnostic>,
    /// `None` where the mended tokens are surely what the author meant.
    pub suspicion: Option<Suspicion>,
    /// Words whose later uses need no error of their own.
    pub excuses: Vec<Span>,
}

impl Repair {
    /// A repair after which nothing in its statement is trusted.
    pub fn doubtful(stream: &Stream<'_, '_>, splices: Vec<Splice>, error: Diagnostic) -> Self {
        let mut places = splices.iter().map(|splice| splice.removed_span(stream).unwrap_or(splice.place(stream)));
        let first = places.next().unwrap_or(error.primary.span);
        let suspicion = Suspicion::new(places.fold(first, Span::cover), Loss::Nothing);
        Self { splices, error: Some(error), suspicion: Some(suspicion), excuses: Vec::new() }
    }

    /// A doubtful repair that is also shown as a suggestion.
    pub fn suggested(stream: &Stream<'_, '_>, splices: Vec<Splice>, error: Diagnostic, advice: &str) -> Self {
        let error = error.with_fix(Certainty::Guess, advice, suggest::edits(stream, &splices));
        Self::doubtful(stream, splices, error)
    }

    /// A repair that `--fix` may make.
    pub fn safe(stream: &Stream<'_, '_>, splices: Vec<Splice>, error: Diagnostic, advice: &str) -> Self {
        let error = error.with_fix(Certainty::Safe, advice, suggest::edits(stream, &splices));
        Self { splices, error: Some(error), suspicion: None, excuses: Vec::new() }
    }

    pub fn silent_if(mut self, is_echo: bool) -> Self {
        self.error.take_if(|_| is_echo);
        self
    }

    pub fn excusing(mut self, words: impl IntoIterator<Item = Span>) -> Self {
        self.excuses.extend(words);
        self
    }

    /// Notes that the statements around the repair can be trusted.
    pub fn standing_alone(mut self) -> Self {
        self.suspicion = self.suspicion.map(|suspicion| Suspicion { stands_alone: true, ..suspicion });
        self
    }

    /// Notes that the names in the statement may be declared there.
    pub fn declaring(mut self) -> Self {
        self.suspicion = self.suspicion.map(|suspicion| Suspicion { declares: true, ..suspicion });
        self
    }
}
