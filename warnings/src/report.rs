//! The way from a warning to a diagnostic.

use minic_diagnostics::{Code, Diagnostic, Edit, Span};

use crate::context::Context;
use crate::messages::{Advice, Warning};
use crate::wording;

/// A warning before it is put into words.
pub(crate) struct Report {
    pub span: Span,
    pub warning: Warning,
    pub fix: Option<Suggestion>,
    /// The declaration that it is about.
    pub declaration: Option<Span>,
    /// More places with the same cause.
    pub others: Vec<Span>,
}

/// It is never a safe fix, so `--fix` leaves it to the author.
pub(crate) struct Suggestion {
    pub advice: Advice,
    pub edits: Vec<Edit>,
}

pub(crate) fn guess(advice: Advice, edits: impl Into<Vec<Edit>>) -> Option<Suggestion> {
    Some(Suggestion { advice, edits: edits.into() })
}

/// Writes `text` in place of `span`.
pub(crate) fn write(span: Span, text: &str) -> Option<Suggestion> {
    guess(Advice::Write(text.to_owned()), [Edit::new(span, text)])
}

pub(crate) fn parenthesize(span: Span) -> Option<Suggestion> {
    guess(Advice::AddParentheses, [Edit::new(Span::at(span.start), "("), Edit::new(Span::at(span.end), ")")])
}

/// Advice in words alone.
pub(crate) fn hint(advice: Advice) -> Option<Suggestion> {
    guess(advice, [])
}

impl Report {
    pub fn new(span: Span, warning: Warning, fix: Option<Suggestion>) -> Self {
        Self { span, warning, fix, declaration: None, others: Vec::new() }
    }

    pub fn with_declaration(self, declaration: impl Into<Option<Span>>) -> Self {
        Self { declaration: declaration.into(), ..self }
    }
}

impl Context<'_> {
    pub fn is_on(&self, code: Code) -> bool {
        !self.out.allowed.contains(&code)
    }

    pub fn warn(&mut self, span: Span, warning: Warning, fix: Option<Suggestion>) {
        self.report(Report::new(span, warning, fix));
    }

    pub fn report(&mut self, report: Report) {
        let (span, code) = (report.span, report.warning.code());
        let is_damaged = self.doubts.is_damaged(Span::new(span.start, span.start + 1));
        if is_damaged || self.is_skipped && is_about_values(code) || self.is_noise_of_macro(span, code) {
            return;
        }
        // One that is off still explains others.
        self.findings.insert(span, code);
        if !self.is_on(code) {
            return;
        }
        let count = self.out.counts.entry(code).or_default();
        *count += 1;
        if self.out.limit.is_some_and(|limit| *count > limit) {
            self.out.more.push((code, span.start));
        } else {
            let diagnostic =
                if self.out.needs_words { wording::diagnostic(self, report) } else { Diagnostic::new(code, span, "") };
            self.out.found.push(diagnostic);
        }
    }

    /// An array that is too short gets one warning, however often it is used. So does any other such `cause`.
    pub fn report_once(&mut self, report: Report, cause: Option<Span>) {
        if !self.is_skipped && cause.is_none_or(|cause| self.out.blamed.insert(cause)) {
            self.report(report);
        }
    }

    /// Whether `span` is inside the use of a macro, and the warning says nothing new, or nothing that the user would change.
    fn is_noise_of_macro(&self, span: Span, code: Code) -> bool {
        let Some(around) = self.macros.use_around(span) else { return false };
        let is_in_body = self.macros.use_at(span).is_some_and(|used| !used.is_one_token);
        self.findings.contains_key(&span)
            || code == Code::NoEffect && !around.is_one_token
            || is_in_body && !is_about_values(code) && code != Code::MacroGrouping
    }
}

/// Whether the warning is about what the code computes when it runs. The others are about how it is written, which in the
/// body of a macro is often unusual on purpose.
fn is_about_values(code: Code) -> bool {
    use Code::*;
    matches!(
        code,
        OverflowingConstant | IntegerOverflow | DivisionByZero | FloatToInt | FormatMismatch | IndexOutOfBounds
    ) || matches!(code, UnassignedRead | LocalAddress | UseAfterFree | NoTarget | AllocationSize | StringTooLong)
}
