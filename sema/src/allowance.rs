//! Keeps no words for the diagnostics that will only be counted.

use minic_diagnostics::Diagnostic;

pub(crate) struct Allowance {
    /// How many more errors are shown.
    left: usize,
    /// Where the last of those so far starts.
    reach: u32,
}

impl Allowance {
    pub fn new(max_errors: usize) -> Self {
        Self { left: max_errors, reach: 0 }
    }

    /// `diagnostic`, or only its code and its place if enough errors stand before it. One that may yet be withdrawn is
    /// not `is_final`.
    pub fn admit(&mut self, diagnostic: Diagnostic, is_final: bool) -> Diagnostic {
        let span = diagnostic.primary.span;
        if self.left == 0 && span.start > self.reach {
            return Diagnostic::new(diagnostic.code, span, "");
        }
        if self.left > 0 && is_final && diagnostic.is_error() {
            (self.left, self.reach) = (self.left - 1, self.reach.max(span.start));
        }
        diagnostic
    }
}
