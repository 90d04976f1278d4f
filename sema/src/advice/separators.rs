//! `*` and `&` also start an operand, so a `;` or a `,` that is lost before one leaves a sentence.

use minic_ast::{BinaryOp, Operator};
use minic_diagnostics::{Certainty, Code, Diagnostic, Edit, Span};
use minic_lexer::{Lexer, Token, TokenKind};

use crate::Checker;
use crate::value::{Known, Operand};

impl Checker<'_> {
    /// Whether that explains why `operator` does not work on its operands. It is then reported.
    #[cold]
    pub(crate) fn lacks_separator(&mut self, operator: Operator<BinaryOp>, left: Operand, right: Operand) -> bool {
        let place = Span::at(left.span.end);
        let starts_line = Span::new(place.end, operator.span.start).text(self.source).contains('\n');
        let follows_format = matches!(left.known, Known::Text(_)) && self.argument.start == left.span.start;
        let follows_address = left.span.text(self.source).starts_with('&') && self.argument.start == left.span.start;
        let is_scanned =
            self.source[..left.span.start as usize].trim_end().trim_end_matches(['(', ' ']).ends_with("scanf");
        let takes_operand = if operator.kind == BinaryOp::BitAnd {
            right.has_address && (is_scanned || follows_address)
        } else {
            self.types.pointee(right.ty).is_some()
        };
        let (sign, purpose, certainty) = match operator.kind {
            BinaryOp::Multiply if starts_line && operator.span.end == right.span.start => {
                (";", "after the statement", Certainty::Safe)
            }
            BinaryOp::BitAnd | BinaryOp::Multiply if follows_format => {
                (",", "between arguments", if takes_operand { Certainty::Safe } else { Certainty::Guess })
            }
            BinaryOp::BitAnd if follows_address && takes_operand => return self.commas_between_addresses(),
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

    /// `scanf("%d %d", &a &b)`
    fn commas_between_addresses(&mut self) -> bool {
        let tokens: Vec<Token> =
            Lexer::starting_at(&self.source[..self.argument.end as usize], self.argument.start).collect();
        let gaps =
            tokens.windows(2).filter(|pair| pair[1].kind == TokenKind::Amp).map(|pair| Span::at(pair[0].span.end));
        let edits: Vec<Edit> = gaps.map(|gap| Edit::new(gap, ",")).collect();
        let Some(first) = edits.first().map(|edit| edit.span) else { return false };
        self.report(|_| {
            Diagnostic::new(Code::MissingToken, first, "expected `,` between arguments, found `&`")
                .with_label("expected `,`")
                .with_fix(Certainty::Safe, "add `,`", edits)
        });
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
