//! What every source of repairs offers.

use minic_ast::Loss;
use minic_diagnostics::Span;
use minic_lexer::TokenKind::{MissingName, MissingType, Plus};

use crate::costs::{Cost, habit};
use crate::findings::{Lesson, Suspicion};
use crate::message::{Advice, SyntaxError};
use crate::splice::Splice;
use crate::stream::Stream;
use crate::suggest;

pub(crate) struct Repair {
    /// In order, and not overlapping.
    pub splices: Vec<Splice>,
    /// How unlikely the mistake is, before the judge is asked.
    pub cost: Cost,
    /// `None` if an earlier error has said it all, or if the splices alone must explain it.
    pub error: Option<SyntaxError>,
    pub kind: Kind,
    /// Whether the author may as well have meant something that no candidate offers.
    pub is_ambiguous: bool,
    /// Whether the line breaks and the indentation speak for it.
    pub fits_layout: bool,
    /// Whether it stays a candidate even if another error follows at once.
    pub is_shown_by_layout: bool,
    /// What is damaged, unless the repair leaves no doubt.
    pub suspicion: Option<Suspicion>,
    pub lesson: Option<Lesson>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// It has no error of its own: the message follows from its splices.
    Plain,
    /// Its splices give the tokens that its suggestion would.
    Exact,
    /// Its splices only get the parser past the mistake, so the judge cannot learn anything from them.
    Rough,
}

impl Repair {
    fn new(stream: &Stream, splices: Vec<Splice>, kind: Kind, loss: Loss) -> Self {
        let span = splices.iter().map(|&splice| stream.splice_span(splice)).reduce(Span::cover);
        let suspicion = span.map(|span| Suspicion::new(span, loss));
        Self {
            splices,
            cost: habit::USUAL,
            error: None,
            kind,
            is_ambiguous: false,
            fits_layout: false,
            is_shown_by_layout: false,
            suspicion,
            lesson: None,
        }
    }

    pub fn plain(stream: &Stream, splices: Vec<Splice>, cost: Cost) -> Self {
        let first = splices[0];
        let loss = match first.insert {
            Some(MissingName) if stream.place(first.at).declares_name() => Loss::Declaration,
            Some(MissingName) => Loss::Use,
            _ => Loss::Nothing,
        };
        let repair = Self::new(stream, splices, Kind::Plain, loss).costing(cost);
        if first.insert == Some(MissingType) { repair.declaring() } else { repair }
    }

    /// `error` has a suggestion with the same effect as `splices`.
    pub fn exact(stream: &Stream, splices: impl Into<Vec<Splice>>, error: SyntaxError) -> Self {
        Self { error: Some(error), ..Self::new(stream, splices.into(), Kind::Exact, Loss::Nothing) }
    }

    /// Its suggestion is made from `splices`.
    pub fn suggested(stream: &Stream, splices: impl Into<Vec<Splice>>, error: SyntaxError, advice: Advice) -> Self {
        let splices = splices.into();
        let error = error.suggesting(advice, suggest::edits(stream, &splices));
        Self::exact(stream, splices, error)
    }

    pub fn rough(stream: &Stream, splices: impl Into<Vec<Splice>>, error: SyntaxError) -> Self {
        Self { kind: Kind::Rough, ..Self::exact(stream, splices, error) }
    }

    /// Whether it puts in a token that stands for any name, type or operator.
    pub fn has_placeholder(&self) -> bool {
        self.splices.iter().any(|splice| matches!(splice.insert, Some(MissingName | MissingType | Plus)))
    }

    pub fn costing(self, cost: Cost) -> Self {
        Self { cost, ..self }
    }

    pub fn ambiguous_if(self, is_ambiguous: bool) -> Self {
        Self { is_ambiguous, ..self }
    }

    pub fn silent_if(self, is_echo: bool) -> Self {
        Self { error: self.error.filter(|_| !is_echo), ..self }
    }

    /// Later uses of `word` need no error of their own.
    pub fn once_for(self, word: impl Into<Option<Span>>) -> Self {
        Self { lesson: word.into().map(Lesson::Reported), ..self }
    }

    /// The names in the statement may be declared there.
    pub fn declaring(self) -> Self {
        Self { suspicion: self.suspicion.map(|suspicion| Suspicion { declares: true, ..suspicion }), ..self }
    }
}
