//! `x & 1 == 0`, `!x == y`, and `c = getchar() != EOF`

use minic_ast::{AssignOp, Assignment, Binary, BinaryOp, Expr, UnaryOp};
use minic_diagnostics::Span;
use minic_typed::types::{Number, Type};

use crate::context::Context;
use crate::report::parenthesize;
use crate::warnings::Warning;
use crate::warnings::shapes::*;
use crate::warnings::terms::constant;

/// `first` is computed first, where the author expects `meant` to be.
fn warn(cx: &mut Context, whole: Span, first: Span, later: Span, meant: Span) {
    if !cx.has_finding(whole) {
        cx.warn(first, Warning::Precedence { later }, parenthesize(meant));
    }
}

/// `chain` has `&`, `|` or `^`.
pub(crate) fn check_bits(cx: &mut Context, chain: &Binary<'_>) {
    let comparison = |expr| as_comparison(expr).filter(|_| !matches!(expr, Expr::Group(_)));
    for (left, step) in operands(chain).zip(chain.rest) {
        let (right, operator) = (step.operand, step.operator.span);
        if let Some((mask, test, _)) = comparison(right).filter(|_| !is_test(left))
            && (matches!(test.kind, BinaryOp::Equal | BinaryOp::NotEqual) || constant(cx, mask).is_some())
        {
            return warn(cx, chain.span, right.span(), operator, chain.first.span().cover(mask.span()));
        } else if let Some((_, _, value)) = comparison(left).filter(|_| constant(cx, right).is_some()) {
            return warn(cx, chain.span, left.span(), operator, value.span().cover(right.span()));
        }
    }
}

/// `chain` has comparison operators, or starts with `%`.
pub(crate) fn check_negation(cx: &mut Context, chain: &Binary<'_>) {
    let (Some(negated), [step]) = (after_prefix(chain.first, UnaryOp::Not), chain.rest) else { return };
    let is_bool = |expr| type_of_name(cx, expr) == Some(Type::of(Number::Bool));
    let is_meant = match step.operator.kind {
        // For a truth value, `!x == y` and `!(x == y)` are the same.
        BinaryOp::Equal | BinaryOp::NotEqual => {
            is_test(step.operand) || matches!(constant(cx, step.operand), Some(0.0 | 1.0)) || is_bool(step.operand)
        }
        _ => false,
    };
    if !is_meant && !is_test(negated) {
        warn(cx, chain.span, chain.first.span(), step.operator.span, negated.span().cover(step.operand.span()));
    }
}

/// `chain` has comparison operators. The result of `getchar` is nearly never stored as a truth value.
pub(crate) fn check_read_character(cx: &mut Context, chain: &Binary<'_>) {
    if matches!(chain.first, Expr::Call(call) if matches!(cx.callee_name(call), "getchar" | "getc" | "fgetc"))
        && let Some(Expr::Assignment(assignment)) = cx.tree.first_to_start_before(chain.span)
        && cx.tree.exprs_around(assignment.span).len() > 1
    {
        check_assignment(cx, assignment);
    }
}

/// `assignment` is tested.
pub(crate) fn check_assignment(cx: &mut Context, assignment: &Assignment<'_>) {
    let mut tests = parts(assignment.value, is_logical).filter(|&part| !is_logical(part));
    if let [target] = assignment.targets
        && target.operator.kind == AssignOp::Assign
        && let Some(test @ Expr::Binary(_)) = tests.next()
        && let Some((call @ Expr::Call(_), ..)) = as_comparison(test)
    {
        warn(cx, assignment.span, test.span(), target.operator.span, target.place.span().cover(call.span()));
    }
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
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
