//! `0 < x < 10`

use minic_ast::BinaryOp;
use minic_diagnostics::{Edit, Span};
use minic_typed::Expr;

use crate::context::Context;
use crate::messages::{Advice, Warning};
use crate::report::guess;
use crate::shapes::{Pair, Shape, chain, is_plain, operands};

/// `expr` ends in a comparison.
pub(crate) fn check(cx: &mut Context, expr: Expr<'_>) {
    let chain = chain(expr);
    let [first, second, ..] = chain[..] else { return };
    // `(a > 0) == (b > 0) == same` compares truth values on purpose, and so may `a == b == 1`.
    if second.operator == BinaryOp::Equal && cx.text(second.right) == "1" || operands(&chain).any(Shape::is_test) {
        return;
    }
    let repeat = |pair: &Pair<'_>| {
        is_plain(pair.right).then(|| Edit::new(Span::at(pair.right.span().end), format!(" && {}", cx.text(pair.right))))
    };
    let edits: Option<Vec<Edit>> = chain[..chain.len() - 1].iter().map(repeat).collect();
    let warning = Warning::ChainedComparison { first: first.span(), next: second.right.span() };
    cx.warn(expr.span(), warning, guess(Advice::JoinTests, edits.unwrap_or_default()));
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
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
