//! `x & 1 == 0`, `!x == y`, and `c = getchar() != EOF`

use minic_ast::BinaryOp;
use minic_diagnostics::Span;
use minic_typed::Expr;
use minic_typed::types::Type;

use crate::context::Context;
use crate::messages::Warning;
use crate::report::parenthesize;
use crate::shapes::{Call, Pair, Shape, chain, operands};
use crate::terms::integer;
use crate::walk::Site;

/// `first` is computed first, where the author expects `meant` to be.
fn warn(cx: &mut Context, whole: Span, first: Span, later: Span, meant: Span) {
    if !cx.has_finding(whole) {
        cx.warn(first, Warning::Precedence { later }, parenthesize(meant));
    }
}

/// `expr` ends in `&`, `|` or `^`.
pub(crate) fn check_bits<'a>(cx: &mut Context, expr: Expr<'a>) {
    let comparison = |side: Expr<'a>| side.as_pair().filter(|pair| pair.operator.is_comparison());
    let chain = chain(expr);
    for (left, &Pair { sign, right, .. }) in operands(&chain).zip(&chain) {
        if let Some(test) = comparison(right).filter(|_| !left.is_test())
            && (matches!(test.operator, BinaryOp::Equal | BinaryOp::NotEqual) || test.left.constant().is_some())
        {
            return warn(cx, expr.span(), right.span(), sign, Span::new(expr.span().start, test.left.span().end));
        } else if let Some(test) = comparison(left).filter(|_| right.constant().is_some()) {
            return warn(cx, expr.span(), left.span(), sign, test.right.span().cover(right.span()));
        }
    }
}

/// `pair` is a comparison, or has `%`.
pub(crate) fn check_negation(cx: &mut Context, pair: Pair<'_>) {
    let Some(negated) = pair.left.as_negation() else { return };
    let is_truth = |side: Expr<'_>| {
        side.is_test() || matches!(integer(cx, side), Some(0 | 1)) || side.unconverted().ty() == Type::BOOL
    };
    // For a truth value, `!x == y` and `!(x == y)` are the same.
    let is_meant = matches!(pair.operator, BinaryOp::Equal | BinaryOp::NotEqual) && is_truth(pair.right);
    if !is_meant && !negated.is_test() {
        warn(cx, pair.span(), pair.left.span(), pair.sign, negated.span().cover(pair.right.span()));
    }
}

/// `site` assigns. The result of `getchar` is nearly never stored as a truth value.
pub(crate) fn check_read_character<'a>(cx: &mut Context<'a>, site: &Site<'_, 'a>) {
    if let Some((_, call)) = tested_call(cx, site.expr)
        && matches!(call.name, "getchar" | "getc" | "fgetc")
        && site.parent().is_some()
    {
        check_assignment(cx, site.expr);
    }
}

/// `assignment` is tested.
pub(crate) fn check_assignment<'a>(cx: &mut Context<'a>, assignment: Expr<'a>) {
    if let Some(((place, _), (test, call))) = assignment.as_assignment().zip(tested_call(cx, assignment)) {
        warn(cx, assignment.span(), test, cx.token_after(place), place.span().cover(call.span));
    }
}

/// `f() > 0` and `f()`, if the value of `assignment` starts like that.
fn tested_call<'a>(cx: &Context<'a>, assignment: Expr<'a>) -> Option<(Span, Call<'a>)> {
    let mut pairs = std::iter::successors(assignment.before().as_pair(), |outer| outer.left.as_pair());
    let test = pairs
        .find(|pair| !matches!(pair.operator, BinaryOp::And | BinaryOp::Or))
        .filter(|pair| pair.operator.is_comparison())?;
    Some((test.span(), Call::of(cx, test.left)?))
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::Precedence,
        &[
            ("if (n & 1 == 0) show();", "if ((n & 1) == 0) show();"),
            ("if (0 != n & 4) show();", "if (0 != (n & 4)) show();"),
            ("if (!n == m) show();", "if (!(n == m)) show();"),
            ("if (!n % 2) show();", "if (!(n % 2)) show();"),
            ("while (n = getchar() != EOF) show();", "while ((n = getchar()) != EOF) show();"),
            ("while ((n = getchar() != EOF)) show();", "while (((n = getchar()) != EOF)) show();"),
            ("if (n = ask() > 0 && m) show();", "if ((n = ask()) > 0 && m) show();"),
        ],
    );
    IN_FUNCTION.leaves_alone(&[
        "if (n & (m == 0) || n == 1 & m == 2 || (!n) == m || !n == !m || !n == 0) show();",
        "n = ask() != 0; m = getchar() == 'y'; while ((n = ask() > 0)) show();",
    ]);
}
