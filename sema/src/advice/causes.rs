//! One cause is one error, however many places show it.

use minic_diagnostics::{Certainty, Code, Diagnostic, Span};
use rustc_hash::FxHashMap;

use crate::Checker;

/// How many of the later places an error points at.
const MAX_LABELS: usize = 4;

/// The position of the error for each cause: a code, and the declaration that is at odds with its uses.
pub(crate) type Causes = FxHashMap<(Code, Span), usize>;

impl Checker<'_> {
    /// Reports `error`, unless one of its code has the same `cause`. That one then gains its place and its edits.
    #[cold]
    pub(crate) fn report_once(&mut self, cause: Option<Span>, error: impl FnOnce(&Self) -> Diagnostic) {
        let Some(error) = self.reportable(error(self)) else { return };
        let key = cause.map(|cause| (error.code, cause));
        let earlier =
            key.and_then(|key| self.causes.get(&key)).and_then(|&position| self.diagnostics.get_mut(position));
        let Some(first) = earlier.filter(|first| first.code == error.code && first.message == error.message) else {
            // Its words are kept even if it is not shown, since they tell whether the next has the same cause.
            self.causes.extend(key.map(|key| (key, self.diagnostics.len())));
            return self.diagnostics.push(error);
        };
        if first.secondary.len() < MAX_LABELS {
            first.secondary.push(minic_diagnostics::Label { span: error.primary.span, message: "and here".to_owned() });
        }
        if let (Some(fix), Some(more)) = (&mut first.fix, error.fix)
            && fix.edits.first() != more.edits.first()
        {
            fix.edits.extend(more.edits);
            if more.certainty == Certainty::Guess {
                fix.certainty = Certainty::Guess;
            }
        }
    }

    /// The declaration of the first name in the expression at `span`.
    pub(crate) fn root_of(&self, span: Span) -> Option<Span> {
        let start = span.end - span.text(self.source).trim_start_matches(['(', '*', '&', ' ']).len() as u32;
        let word = minic_lexer::Lexer::starting_at(self.source, start).next()?;
        self.declaration_of(word.span)
    }
}
