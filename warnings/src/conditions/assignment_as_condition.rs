//! `if (x = 1)`

use minic_diagnostics::{Code, Edit};
use minic_typed::{Expr, NodeKind};

use super::precedence;
use crate::context::Context;
use crate::messages::{Advice, Warning};
use crate::report::guess;
use crate::shapes::{Shape, is_plain, parts};

pub(crate) fn check<'a>(cx: &mut Context<'a>, condition: Expr<'a>) {
    let tested = condition.without_negations().last_part();
    if matches!(tested.kind(), NodeKind::Assign { .. }) {
        check_whole(cx, tested);
    } else if joins_tests(condition) {
        check_parts(cx, condition);
    }
}

fn joins_tests(expr: Expr<'_>) -> bool {
    expr.bare().is_logical() || expr.bare().as_negation().is_some()
}

fn check_whole<'a>(cx: &mut Context<'a>, assignment: Expr<'a>) {
    precedence::check_assignment(cx, assignment);
    // `while (*to++ = *from++)` copies a string.
    let is_copy = assignment.as_assignment().is_some_and(|(place, _)| !is_plain(place));
    if !is_copy && !cx.findings_in(assignment.span()).any(|(_, code)| code == Code::Precedence) {
        warn(cx, assignment);
    }
}

/// Beside `&&`, an assignment needs one pair of parentheses anyway. So these show nothing, and its value decides.
fn check_parts(cx: &mut Context, condition: Expr<'_>) {
    for group in parts(condition, joins_tests).filter(|part| matches!(part.kind(), NodeKind::Group)) {
        if group.before().as_assignment().is_some_and(|(_, value)| value.constant().is_some()) {
            warn(cx, group.before());
        }
    }
}

fn warn(cx: &mut Context, assignment: Expr<'_>) {
    if let Some((place, _)) = assignment.as_assignment()
        && let sign = cx.token_after(place)
        && assignment.span().contains(sign)
    {
        cx.warn(sign, Warning::AssignmentAsCondition, guess(Advice::Compare, [Edit::new(sign, "==")]));
    }
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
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
