//! The words for all that the checker says. No other file has any.

mod advice;
mod problems;
mod warnings;

use minic_diagnostics::{Certainty, Code, Diagnostic, Edit, Fix, Label, Span, quote};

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
    diagnostic.lenient_code = report.lenient_code;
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
    if let Some((name, whole)) = report.macro_use {
        let inner = std::mem::replace(&mut diagnostic.primary, Label { span: whole, message: "used here".to_owned() });
        diagnostic.secondary.insert(0, inner);
        diagnostic.message = format!("in this use of {}: {}", words.quote(name), diagnostic.message);
    }
    let Some(fix) = report.fix.take() else { return diagnostic };
    match words.advice(fix.advice) {
        message if has_edits => {
            diagnostic.with_any_fix(Some(Fix { message, edits: fix.edits, certainty: fix.certainty }))
        }
        help => diagnostic.with_help(help),
    }
}

/// One error for `errors`, which are about the undeclared names of one statement.
pub(crate) fn undeclared_together(source: &str, errors: &[Diagnostic], edits: Vec<Edit>) -> Diagnostic {
    const MAX_NAMED: usize = 4;
    let mut names: Vec<String> =
        errors.iter().take(MAX_NAMED).map(|error| quote(error.primary.span.text(source))).collect();
    let last = if errors.len() > MAX_NAMED {
        format!("{} more", errors.len() - MAX_NAMED)
    } else {
        names.pop().unwrap_or_default()
    };
    let label = |error: &Diagnostic| error.fix.as_ref().map_or(&error.primary.message, |fix| &fix.message).clone();
    let message = format!("{} and {last} are not declared", names.join(", "));
    let first = Diagnostic::new(Code::UndeclaredName, errors[0].primary.span, message).with_label(label(&errors[0]));
    let all = errors[1..]
        .iter()
        .take(2 * MAX_NAMED)
        .fold(first, |all, other| all.with_secondary(other.primary.span, label(other)));
    if edits.is_empty() { all } else { all.with_fix(Certainty::Guess, "make these changes", edits) }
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
