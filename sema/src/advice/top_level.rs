//! Statements outside any function, which minic allows and C does not.

use minic_ast::{Item, Stmt};
use minic_diagnostics::{Certainty, Code, Diagnostic, Edit, Span};

use crate::Checker;

impl Checker<'_> {
    /// Reports a statement at the top level of a C program. Those that follow it have the same cause.
    #[cold]
    pub(crate) fn statement_outside_function(&mut self, statement: Stmt<'_>) {
        let span = statement.span();
        if let Stmt::Empty(_) = statement {
            return self.extra_semicolon(span);
        }
        let is_explained = self.damage.overlaps(Span::new(self.last_function_end.saturating_sub(1), span.end))
            || matches!(statement, Stmt::Block(_)) && self.blames_lost_header(span, None);
        if !std::mem::replace(&mut self.is_astray, true) && !is_explained {
            let closer = Span::new(self.last_function_end.saturating_sub(1), self.last_function_end);
            self.report(|checker| {
                let first_line = span.text(checker.source).lines().next().unwrap_or_default();
                let place = Span::new(span.start, span.start + first_line.len() as u32);
                let error = Diagnostic::new(
                    Code::StatementOutsideFunction,
                    place,
                    "this statement stands outside any function",
                )
                .with_label("only declarations can stand here")
                .with_help("a file that includes a header is a C program, whose statements belong in functions");
                if closer.text(checker.source) == "}" {
                    error.with_secondary(closer, "the function before it ends here")
                } else {
                    error
                }
            });
        }
        // What it declares or mentions in damaged text must still take effect.
        self.pass_over(Item::Statement(statement));
    }

    fn extra_semicolon(&mut self, span: Span) {
        if span.text(self.source) == ";" && !self.is_astray {
            self.report(|_| {
                Diagnostic::new(
                    Code::StatementOutsideFunction,
                    span,
                    "this `;` stands outside any function, and ends nothing",
                )
                .with_label("not allowed in C")
                .with_fix(Certainty::Safe, "remove it", vec![Edit::new(span, "")])
            });
        }
    }
}
