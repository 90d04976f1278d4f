//! The words for all that the checker says. No other file has any.

mod advice;
mod problems;
mod warnings;

use minic_diagnostics::{Code, Diagnostic, Fix, Label, Span, quote};

use crate::context::Context;
use crate::report::{Message, Report};
use crate::rules::Problem;
use crate::types::Type;

/// Puts `report` into words. That takes its suggestion out.
pub(crate) fn diagnostic(cx: &Context, report: &mut Report) -> Diagnostic {
    let has_edits = report.fix.as_ref().is_some_and(|fix| !fix.edits.is_empty());
    let words = English { cx, code: report.message.code(), span: report.span, has_edits };
    let mut diagnostic = match &report.message {
        Message::Problem(problem) => words.problem(problem),
        Message::LikelyCause(cause) => words.likely_cause(cause),
        Message::Warning(warning) => words.warning(warning),
    };
    if let Some(declaration) = report.declaration {
        let remark = match report.message {
            Message::Problem(Problem::ArgumentCount { function, .. }) => {
                format!("declared here, as {}", words.ty(function))
            }
            Message::Problem(Problem::VoidAsValue) => "declared `void` here".to_owned(),
            _ => "declared here".to_owned(),
        };
        diagnostic = diagnostic.with_secondary(declaration, remark);
    }
    let Some(fix) = report.fix.take() else { return diagnostic };
    match words.advice(fix.advice) {
        message if has_edits => {
            diagnostic.with_any_fix(Some(Fix { message, edits: fix.edits, certainty: fix.certainty }))
        }
        help => diagnostic.with_help(help),
    }
}

/// The label for a later place with the same cause.
pub(crate) fn and_here(span: Span) -> Label {
    Label { span, message: "and here".to_owned() }
}

struct English<'e, 'a, 's> {
    cx: &'e Context<'a, 's>,
    code: Code,
    span: Span,
    /// Whether the report has a suggestion that changes the text.
    has_edits: bool,
}

impl English<'_, '_, '_> {
    fn say(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(self.code, self.span, message)
    }

    /// Adds general `help`, unless a suggestion says exactly what to do.
    fn or_help(&self, diagnostic: Diagnostic, help: &str) -> Diagnostic {
        if self.has_edits { diagnostic } else { diagnostic.with_help(help) }
    }

    fn quote(&self, span: Span) -> String {
        quote(span.text(self.cx.source))
    }

    fn ty(&self, ty: Type) -> String {
        quote(&self.cx.types.spell(ty))
    }
}
