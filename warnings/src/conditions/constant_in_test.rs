//! `day == 6 || 7`

use minic_diagnostics::{Edit, Span};
use minic_typed::{Expr, NodeKind};

use crate::context::Context;
use crate::messages::{Advice, Warning};
use crate::report::guess;
use crate::shapes::{Pair, Shape, is_plain, operands};
use crate::terms::integer;

/// `chain` has `&&` or `||`.
pub(crate) fn check(cx: &mut Context, chain: &[Pair<'_>]) {
    for (position, (left, pair)) in operands(chain).zip(chain).enumerate() {
        // `ready && 1` and `ready || 0` may be there on purpose, to switch a test on or off.
        let Some(value) = written_constant(cx, pair.right).filter(|&value| value > 1 || left.as_comparison().is_some())
        else {
            continue;
        };
        if cx.has_finding(pair.right.span()) {
            continue;
        }
        let constants = chain[position..].iter().take_while(|later| written_constant(cx, later.right).is_some());
        let test = left.as_comparison().filter(|test| is_plain(test.left));
        let start = test.map(|test| Span::new(test.left.span().start, test.right.span().start).text(cx.source));
        let edits = constants.filter_map(|later| Some(Edit::new(Span::at(later.right.span().start), start?)));
        let fix = guess(Advice::CompareEach, Vec::from_iter(edits));
        return cx.warn(pair.right.span(), Warning::ConstantInTest { is_true: value != 0 }, fix);
    }
}

/// A macro such as `DEBUG` does not count.
fn written_constant(cx: &Context, expr: Expr<'_>) -> Option<i128> {
    (matches!(expr.written().kind(), NodeKind::Constant) && !cx.is_from_macro(expr.span()))
        .then(|| integer(cx, expr))?
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::ConstantInTest,
        &[
            ("if (n == 1 || 2) show();", "if (n == 1 || n == 2) show();"),
            ("if (c != 'a' && 'e' && 'i') show();", "if (c != 'a' && c != 'e' && c != 'i') show();"),
            ("if (n == RED || GREEN) show();", "if (n == RED || n == GREEN) show();"),
            ("if (n == (1 || 2)) show();", ""),
        ],
    );
    IN_FUNCTION.leaves_alone(&["if (n && 1 || m || 0) show();", "if (n > 0 && SIZE) show();"]);
}
