//! `*` and `&` also start an operand, so a `;` or a `,` that is lost before one leaves a sentence.

use minic_ast::{BinaryOp, Operator};
use minic_diagnostics::{Certainty, Code, Diagnostic, Edit, Span};

use crate::Checker;
use crate::value::Operand;

impl Checker<'_> {
    /// Whether that explains why `operator` does not work on its operands. It is then reported.
    #[cold]
    pub(crate) fn lacks_separator(&mut self, operator: Operator<BinaryOp>, left: Operand, right: Operand) -> bool {
        let place = Span::at(left.span.end);
        let starts_line = Span::new(place.end, operator.span.start).text(self.source).contains('\n');
        let (sign, purpose, certainty) = match operator.kind {
            BinaryOp::Multiply if starts_line && operator.span.end == right.span.start => {
                (";", "after the statement", Certainty::Safe)
            }
            _ => return false,
        };
        self.report(|checker| {
            let message = format!("expected `{sign}` {purpose}, found {}", checker.quote(operator.span));
            Diagnostic::new(Code::MissingToken, place, message).with_label(format!("expected `{sign}`")).with_fix(
                certainty,
                format!("add `{sign}`"),
                vec![Edit::new(place, sign)],
            )
        });
        true
    }
}
