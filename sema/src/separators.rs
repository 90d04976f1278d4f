//! `*` and `&` also start an operand, so a `;` or a `,` that is lost before one leaves a sentence.

use minic_ast::{BinaryOp, Operator};
use minic_diagnostics::{Certainty, Code, Diagnostic, Edit, Span};

use crate::Checker;
use crate::value::{Known, Operand};

impl Checker<'_> {
    /// Whether that explains why `operator` does not work on its operands. It is then reported.
    #[cold]
    pub(crate) fn lacks_separator(&mut self, operator: Operator<BinaryOp>, left: Operand, right: Operand) -> bool {
        let place = Span::at(left.span.end);
        let starts_line = Span::new(place.end, operator.span.start).text(self.source).contains('\n');
        let follows_format = matches!(left.known, Known::Text(_)) && self.argument.start == left.span.start;
        let takes_operand =
            if operator.kind == BinaryOp::BitAnd { right.has_address } else { self.types.pointee(right.ty).is_some() };
        let (sign, purpose, certainty) = match operator.kind {
            BinaryOp::Multiply if starts_line && operator.span.end == right.span.start => {
                (";", "after the statement", Certainty::Safe)
            }
            BinaryOp::BitAnd | BinaryOp::Multiply if follows_format => {
                (",", "between arguments", if takes_operand { Certainty::Safe } else { Certainty::Guess })
            }
            BinaryOp::Remainder if follows_format => return self.percent_after_format(operator.span),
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
        if let Some(symbol) = self.names.find(right.span.text(self.source)).and_then(|name| self.scopes.lookup(name)) {
            self.scopes[symbol].usage.excuse();
        }
        true
    }

    /// `printf("%d" % n)`, as in Python.
    fn percent_after_format(&mut self, percent: Span) -> bool {
        self.report(|_| {
            Diagnostic::new(Code::WrongSeparator, percent, "expected `,` after the format, found `%`").with_fix(
                Certainty::Guess,
                "write `,`",
                vec![Edit::new(percent, ",")],
            )
        });
        true
    }
}
