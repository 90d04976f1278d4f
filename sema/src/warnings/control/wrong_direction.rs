//! `for (i = 0; i < n; i--)`

use minic_ast::{BinaryOp, Stmt};

use super::endless_loop::{has_likely_cause, is_steady};
use crate::context::Context;
use crate::report::write;
use crate::rules::compare;
use crate::warnings::Warning;
use crate::warnings::terms::constant;
use crate::warnings::tracking::counting::Counting;

pub(crate) fn check(cx: &mut Context, statement: Stmt<'_>, counting: &Counting<'_>) {
    let (Counting { step, counter, start, .. }, Some((operator, limit))) = (counting, counting.bound) else { return };
    let is_wrong = match operator.kind {
        BinaryOp::Less | BinaryOp::LessOrEqual => step.by < 0.0,
        BinaryOp::Greater | BinaryOp::GreaterOrEqual => step.by > 0.0,
        _ => false,
    };
    let Some(entered) = cx.flow.start_of_closed_loop().filter(|_| is_wrong) else { return };
    // An unsigned counter may count down until it wraps around.
    if cx.types.number(cx.value_of(*counter).ty).is_none_or(|number| number.is_unsigned())
        || !cx.flow.has_few_changes(*counter, entered, 1)
        || !is_steady(cx, limit, entered)
        || has_likely_cause(cx, statement, limit)
    {
        return;
    }
    let (first, last) = (start.and_then(|start| constant(cx, start)), constant(cx, limit));
    let is_low = |end: Option<f64>| matches!(end, Some(0.0 | 1.0));
    let is_step_right = match first.zip(last) {
        Some((first, last)) => !compare(operator.kind, first, last),
        None => is_low(if step.by > 0.0 { first } else { last }),
    };
    let place = if is_step_right { operator.span } else { step.operator };
    let opposite = |sign| match sign {
        '<' => '>',
        '>' => '<',
        '+' => '-',
        '-' => '+',
        other => other,
    };
    let fix = write(place, &String::from_iter(place.text(cx.source).chars().map(opposite)));
    cx.warn(
        step.span,
        Warning::WrongDirection { counter: step.counter.span, test: operator.span, goes_up: step.by > 0.0 },
        fix,
    );
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::WrongDirection,
        &[
            ("for (int i = 0; i < n; i--) c++;", "for (int i = 0; i < n; i++) c++;"),
            ("for (int i = n; i >= 0; i += 2) c++;", "for (int i = n; i >= 0; i -= 2) c++;"),
            ("for (int i = 10; i < 0; i--) c++;", "for (int i = 10; i > 0; i--) c++;"),
            ("for (m = 0; 9 < m; m++) c++;", "for (m = 0; 9 > m; m++) c++;"),
            ("int i = 9; while (0 < i) { show(); i = i + 1; }", "int i = 9; while (0 < i) { show(); i = i - 1; }"),
        ],
    );
    IN_FUNCTION.leaves_alone(&[
        "for (int i = 0; i < n; i--) if (ask()) break;",
        "for (int i = 0; i < 9; i--) i += ask();",
        "for (unsigned i = 8; i < 9; i--) show();",
        "int k = 9; for (int i = 0; i < k; i--) k -= 2;",
    ]);
}
