//! What every method of recovery hands back.

use minic_ast::Loss;
use minic_diagnostics::{Certainty, Edit, Span};

use crate::findings::Suspicion;
use crate::message::{Advice, SyntaxError};
use crate::splice::Splice;
use crate::stream::Stream;
use crate::suggest;

pub(crate) struct Repair {
    /// In order, and not overlapping.
    pub splices: Vec<Splice>,
    /// `None` where an earlier error said it all.
    pub error: Option<SyntaxError>,
    /// `None` where the mended tokens are surely what the author meant.
    pub suspicion: Option<Suspicion>,
    /// Words whose later uses need no error of their own.
    pub excuses: Vec<Span>,
    /// Whether the slip is so well known that it stands, whatever else the checker finds in its statement.
    pub is_plain: bool,
    /// A word that is to pass for a type from here on.
    pub new_type: Option<Span>,
}

impl Repair {
    /// A repair after which nothing in its statement is trusted.
    pub fn doubtful(stream: &Stream<'_, '_>, splices: Vec<Splice>, error: SyntaxError) -> Self {
        let mut places = splices.iter().map(|&splice| stream.splice_span(splice));
        let first = places.next().unwrap_or(error.span);
        let suspicion = Suspicion::new(places.fold(first, Span::cover), Loss::Nothing);
        Self {
            splices,
            error: Some(error),
            suspicion: Some(suspicion),
            excuses: Vec::new(),
            is_plain: false,
            new_type: None,
        }
    }

    /// A doubtful repair that is also shown as a suggestion.
    pub fn suggested(stream: &Stream<'_, '_>, splices: Vec<Splice>, error: SyntaxError, advice: Advice) -> Self {
        let error = error.with_fix(Certainty::Guess, advice, suggest::edits(stream, &splices));
        Self::doubtful(stream, splices, error)
    }

    /// A repair that `--fix` may make.
    pub fn safe(stream: &Stream<'_, '_>, splices: Vec<Splice>, error: SyntaxError, advice: Advice) -> Self {
        let error = error.with_fix(Certainty::Safe, advice, suggest::edits(stream, &splices));
        Self { splices, error: Some(error), suspicion: None, excuses: Vec::new(), is_plain: false, new_type: None }
    }

    pub fn plain(self) -> Self {
        Self { is_plain: true, ..self }
    }

    /// Its suggestion, if it has one.
    pub fn edits(&self) -> Option<&[Edit]> {
        Some(&self.error.as_ref()?.fix.as_ref()?.edits)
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
