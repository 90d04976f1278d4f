//! The way from a rule to a diagnostic: the message gets its advice, then its words, and is collected.

use minic_ast::{Name, Word};
use minic_diagnostics::{Certainty, Code, Diagnostic, Edit, Span};
use minic_typed::types::Type;

use crate::advice::{self, Advice, LikelyCause};
use crate::context::Context;
use crate::findings::{Cause, Finding, Lost, OnRepeat};
use crate::rules::Problem;
use crate::value::Value;
use crate::wording;

pub(crate) enum Message {
    Problem(Problem),
    LikelyCause(LikelyCause),
}

impl From<Problem> for Message {
    fn from(problem: Problem) -> Self {
        Self::Problem(problem)
    }
}

impl From<LikelyCause> for Message {
    fn from(cause: LikelyCause) -> Self {
        Self::LikelyCause(cause)
    }
}

/// A diagnostic before it is put into words.
pub(crate) struct Report {
    pub span: Span,
    pub message: Message,
    /// The declaration that the message is about.
    pub declaration: Option<Span>,
    pub fix: Option<Suggestion>,
    /// The name that it is about. If that comes from a macro, `span` does not have its text.
    pub word: Option<Word>,
    /// The warning that `--lenient` makes of it.
    pub lenient_code: Option<Code>,
    // These five are for the [`Finding`].
    pub cause: Option<Cause>,
    pub on_repeat: OnRepeat,
    pub unless: Option<(Code, Cause)>,
    pub may_be_lost: Option<Lost>,
    pub statement: Option<u32>,
}

pub(crate) struct Suggestion {
    pub advice: Advice,
    pub edits: Vec<Edit>,
    pub certainty: Certainty,
}

/// A suggestion that the author should look at first.
pub(crate) fn guess(advice: Advice, edits: impl Into<Vec<Edit>>) -> Option<Suggestion> {
    Some(Suggestion { advice, edits: edits.into(), certainty: Certainty::Guess })
}

/// A guess that writes `text` in place of `span`.
pub(crate) fn write(span: Span, text: &str) -> Option<Suggestion> {
    guess(Advice::Write(text.to_owned()), [Edit::new(span, text)])
}

/// A guess that puts `span` in parentheses.
pub(crate) fn parenthesize(span: Span) -> Option<Suggestion> {
    guess(Advice::AddParentheses, [Edit::new(Span::at(span.start), "("), Edit::new(Span::at(span.end), ")")])
}

/// Advice in words alone.
pub(crate) fn hint(advice: Advice) -> Option<Suggestion> {
    guess(advice, [])
}

/// A suggestion that `--fix` may apply, if recovery's rule confirms it.
pub(crate) fn safe(advice: Advice, edits: impl Into<Vec<Edit>>) -> Option<Suggestion> {
    Some(Suggestion { advice, edits: edits.into(), certainty: Certainty::Safe })
}

impl Message {
    pub fn code(&self) -> Code {
        match self {
            Self::Problem(problem) => problem.code(),
            Self::LikelyCause(cause) => cause.code(),
        }
    }
}

impl Report {
    pub fn new(span: Span, message: impl Into<Message>) -> Self {
        let (message, on_repeat) = (message.into(), OnRepeat::Nothing);
        Self {
            span,
            message,
            declaration: None,
            fix: None,
            word: None,
            lenient_code: None,
            cause: None,
            on_repeat,
            unless: None,
            may_be_lost: None,
            statement: None,
        }
    }

    pub fn with_fix(self, fix: Option<Suggestion>) -> Self {
        Self { fix, ..self }
    }

    pub fn with_lenient_code(self, code: impl Into<Option<Code>>) -> Self {
        Self { lenient_code: code.into(), ..self }
    }

    pub fn with_declaration(self, declaration: Option<Span>) -> Self {
        Self { declaration, ..self }
    }

    /// The same message with the same `cause` becomes one error, which points at each place.
    pub fn joined_by(self, cause: Option<Span>) -> Self {
        Self { cause: cause.map(Cause::At), on_repeat: OnRepeat::Point, ..self }
    }

    /// The same message with the same `cause` is shown only the first time.
    pub fn once_for(self, cause: Span) -> Self {
        Self { cause: Some(Cause::At(cause)), ..self }
    }
}

impl Context<'_, '_> {
    /// Reports that a rule is broken at `span`.
    #[cold]
    pub fn error(&mut self, span: Span, problem: Problem) {
        if let Some(report) = advice::advise(self, span, problem) {
            self.report(report);
        }
    }

    /// The same, for a rule about `name`.
    #[cold]
    pub fn error_at(&mut self, name: Name, problem: Problem) {
        if let Some(report) = advice::advise(self, name.span, problem) {
            self.report(Report { word: (report.span == name.span).then_some(name.word), ..report });
        }
    }

    /// The same, for a rule that must give a type.
    pub fn error_type(&mut self, span: Span, problem: Problem) -> Type {
        self.error(span, problem);
        Type::ERROR
    }

    /// The same, for a rule that must give a value.
    pub fn error_value(&mut self, span: Span, problem: Problem) -> Value {
        Value::of(self.error_type(span, problem))
    }

    /// Whether `report` is inside the use of a macro, which has an error at the same place already.
    fn is_repeat_in_macro(&self, report: &Report) -> bool {
        const MAX_COMPARED: usize = 8;
        // The undeclared names of a statement become one error later.
        report.message.code() != Code::UndeclaredName
            && self.macros.use_around(report.span).is_some()
            && self.findings.inside(report.span).take(MAX_COMPARED).any(|(_, place)| place == report.span)
    }

    /// Nothing is reported inside damaged text.
    #[cold]
    pub fn report(&mut self, mut report: Report) {
        let place = report.span;
        self.doubts.errors.push((report.message.code(), place));
        if !self.damage.covers(place.start) && !self.is_repeat_in_macro(&report) {
            advice::blame_comma_index(self, &mut report);
            self.doubts.has_error |= report.lenient_code.is_none();
            let diagnostic = match report.cause {
                None if self.tables.is_trial => {
                    Diagnostic::new(report.message.code(), place, "").with_lenient_code(report.lenient_code)
                }
                _ => wording::diagnostic(self, &mut report),
            };
            let Report { cause, on_repeat, unless, may_be_lost, statement, .. } = report;
            let (repeats, is_hidden, item) = (Vec::new(), false, self.tree.span().start);
            self.findings.add(Finding {
                diagnostic,
                cause,
                on_repeat,
                repeats,
                unless,
                may_be_lost,
                is_hidden,
                statement,
                item,
            });
        }
    }
}
