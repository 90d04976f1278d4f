//! `if (x = 1)`

use minic_ast::{AssignOp, Assignment, Expr, UnaryOp};
use minic_diagnostics::{Code, Edit};

use super::precedence;
use crate::advice::Advice;
use crate::context::Context;
use crate::report::guess;
use crate::warnings::Warning;
use crate::warnings::shapes::{after_prefix, is_logical, is_plain, parts};
use crate::warnings::terms::constant;

pub(crate) fn check(cx: &mut Context, condition: Expr<'_>) {
    match condition {
        Expr::Assignment(assignment) => check_whole(cx, assignment),
        Expr::Sequence(sequence) if let Some(Expr::Assignment(last)) = sequence.parts.last() => check_whole(cx, last),
        _ if joins_tests(condition.ungrouped()) => check_parts(cx, condition),
        _ => {}
    }
}

fn joins_tests(expr: Expr<'_>) -> bool {
    is_logical(expr) || after_prefix(expr, UnaryOp::Not).is_some()
}

fn check_whole(cx: &mut Context, assignment: &Assignment<'_>) {
    precedence::check_assignment(cx, assignment);
    // `while (*to++ = *from++)` copies a string.
    let is_copy = assignment.targets.iter().any(|target| !is_plain(cx, target.place));
    if !is_copy && !cx.findings.codes_inside(assignment.span).any(|code| code == Code::Precedence) {
        warn(cx, assignment);
    }
}

/// Beside `&&`, an assignment needs one pair of parentheses anyway. So these show nothing, and its value decides.
fn check_parts(cx: &mut Context, condition: Expr<'_>) {
    let is_entered = |expr: Expr<'_>| joins_tests(expr.ungrouped());
    for part in parts(condition, is_entered) {
        if let Expr::Group(group) = part
            && let Expr::Assignment(assignment) = group.inner
            && constant(cx, assignment.value).is_some()
        {
            warn(cx, assignment);
        }
    }
}

fn warn(cx: &mut Context, assignment: &Assignment<'_>) {
    if let Some(target) = assignment.targets.first().filter(|target| target.operator.kind == AssignOp::Assign) {
        let span = target.operator.span;
        cx.warn(span, Warning::AssignmentAsCondition, guess(Advice::Compare, [Edit::new(span, "==")]));
    }
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::AssignmentAsCondition,
        &[
            ("if (n = 1) show();", "if (n == 1) show();"),
            ("if (v[n] = v[m]) show();", "if (v[n] == v[m]) show();"),
            ("if (m++, list->data[0] = 0) show();", "if (m++, list->data[0] == 0) show();"),
            ("if ((n > 0) && (m = 2)) show();", "if ((n > 0) && (m == 2)) show();"),
            ("if (!(c = 'y')) show();", "if (!(c == 'y')) show();"),
        ],
    );
    IN_FUNCTION.leaves_alone(&[
        "if ((n = 1)) show(); if (n && (m = ask())) show(); if (n && ((m = 1))) show();",
        "while (*p++ = s[n++]) show(); while (n -= 1) show();",
    ]);
}
