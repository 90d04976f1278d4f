//! A repair should make sense, and not only parse. So the likeliest ones are made in a copy of the text, and checked.

use minic_diagnostics::{Diagnostic, Edit};

use crate::costs::{Cost, judged};

/// A larger text is mended by its grammar and its layout alone.
const MAX_SOURCE_BYTES: usize = 64 << 10;
/// With more errors than this, one more or less says little.
const MAX_ERRORS: usize = 5;
/// The work allowed for one text, in bytes checked, and what recovery from one error counts as.
const BUDGET: usize = 2 << 20;
const BYTES_PER_ERROR: usize = 32 << 10;

/// What knows more of a program than its grammar. It must not use a judge itself.
pub trait Judge: Sync {
    /// The errors and warnings in `text`.
    fn diagnose(&self, text: &str) -> Vec<Diagnostic>;

    /// A number that is the same for two texts whose trees differ in redundant parentheses only.
    fn meaning(&self, text: &str) -> u64;
}

#[derive(Clone, Copy)]
struct Tally {
    errors: usize,
    warnings: usize,
}

/// Puts repairs of one text before a [`Judge`], within a budget.
pub(crate) struct Hearing<'a> {
    source: &'a str,
    judge: Option<&'a dyn Judge>,
    /// What is left if the current error is mended and brings no other.
    expected: Option<Tally>,
    spent: usize,
}

impl<'a> Hearing<'a> {
    pub fn new(source: &'a str, judge: Option<&'a dyn Judge>) -> Self {
        Self { source, judge: judge.filter(|_| source.len() <= MAX_SOURCE_BYTES), expected: None, spent: 0 }
    }

    /// Starts on the next error. All its repairs are judged, or none is.
    pub fn begin(&mut self) {
        if self.expected.is_none() {
            self.expected = self.tally(&[]).map(|all| Tally { errors: all.errors.saturating_sub(1), ..all });
        }
        self.judge.take_if(|_| self.spent > BUDGET || self.expected.is_none_or(|it| it.errors >= MAX_ERRORS));
    }

    pub fn is_open(&self) -> bool {
        self.judge.is_some()
    }

    /// What the checker holds against `edits`. With none to make, the repair is taken to do as well as expected.
    pub fn cost(&mut self, edits: Option<&[Edit]>) -> Cost {
        let Some((found, expected)) = edits.and_then(|edits| self.tally(edits)).zip(self.expected) else { return 0 };
        let more = |found: usize, expected: usize| found as Cost - expected as Cost;
        more(found.errors, expected.errors).clamp(-2, 3) * judged::ERROR
            + more(found.warnings, expected.warnings).clamp(0, 2) * judged::WARNING
    }

    pub fn meaning(&mut self, edits: &[Edit]) -> Option<u64> {
        self.spent += self.source.len() + self.expected?.errors * BYTES_PER_ERROR;
        Some(self.judge?.meaning(&self.edited(edits)))
    }

    fn tally(&mut self, edits: &[Edit]) -> Option<Tally> {
        let diagnostics = self.judge?.diagnose(&self.edited(edits));
        let errors = diagnostics.iter().filter(|it| it.is_error()).count();
        self.spent += self.source.len() + errors * BYTES_PER_ERROR;
        Some(Tally { errors, warnings: diagnostics.len() - errors })
    }

    fn edited(&self, edits: &[Edit]) -> String {
        minic_diagnostics::edited(self.source, edits)
    }
}
