//! `0 < x < 10`

use minic_ast::{Binary, BinaryOp, Operation};
use minic_diagnostics::{Edit, Span};

use crate::advice::Advice;
use crate::context::Context;
use crate::report::{guess, hint};
use crate::warnings::Warning;
use crate::warnings::shapes::{is_plain, is_test, operands};

/// `chain` has comparison operators.
pub(crate) fn check(cx: &mut Context, chain: &Binary<'_>) {
    let [first, second, ..] = chain.rest else { return };
    // `(a > 0) == (b > 0) == same` compares truth values on purpose, and so may `a == b == 1`.
    let is_true = second.operator.kind == BinaryOp::Equal && second.operand.span().text(cx.source) == "1";
    if is_true || operands(chain).any(is_test) {
        return;
    }
    let repeat = |step: &Operation<'_>| {
        let span = step.operand.span();
        is_plain(cx, step.operand).then(|| Edit::new(Span::at(span.end), format!(" && {}", span.text(cx.source))))
    };
    let fix = match chain.rest[..chain.rest.len() - 1].iter().map(repeat).collect::<Option<Vec<Edit>>>() {
        Some(edits) => guess(Advice::JoinTests, edits),
        None => hint(Advice::JoinTests),
    };
    let first = Span::new(chain.span.start, first.operand.span().end);
    cx.warn(chain.span, Warning::ChainedComparison { first, next: second.operand.span() }, fix);
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::ChainedComparison,
        &[
            ("if (0 < n < 10) show();", "if (0 < n && n < 10) show();"),
            ("if (n == m == v[0] == 1) show();", "if (n == m && m == v[0] && v[0] == 1) show();"),
            ("if (1 <= ask() <= 3) show();", ""),
        ],
    );
    IN_FUNCTION.leaves_alone(&["if ((n > 0) == (m > 0) == c) show();", "if (n < 0 == m < 0 || n == m == 1) show();"]);
}
