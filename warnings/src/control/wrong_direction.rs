//! `for (i = 0; i < n; i--)`

use minic_ast::BinaryOp;

use super::endless_loop::{has_likely_cause, is_steady};
use crate::context::Context;
use crate::counting::Counting;
use crate::graph::{Graph, LoopSteps};
use crate::messages::Warning;
use crate::report::write;
use crate::shapes::Pair;
use crate::terms::constant;

pub(crate) fn check(cx: &mut Context, graph: &Graph<'_>, own: &LoopSteps<'_>, counting: &Counting<'_>) {
    let (&Counting { counter, by, start, .. }, Some(Pair { operator, sign, right: limit, .. })) =
        (counting, counting.bound)
    else {
        return;
    };
    let is_wrong = match operator {
        BinaryOp::Less | BinaryOp::LessOrEqual => by < 0.0,
        BinaryOp::Greater | BinaryOp::GreaterOrEqual => by > 0.0,
        _ => false,
    };
    // An unsigned counter may count down until it wraps around.
    if !is_wrong
        || cx.types.number(cx.declarations[counter].ty).is_none_or(|number| number.is_unsigned())
        || !graph.is_closed(cx, own)
        || !graph.has_few_changes(cx, counter, &own.steps, 1)
        || !is_steady(cx, graph, limit, own)
        || has_likely_cause(cx, own, limit)
    {
        return;
    }
    let (first, last) = (start.and_then(|start| constant(cx, start)), constant(cx, limit));
    let is_step_right = match first.zip(last) {
        Some((first, last)) => !operator.compare(first, last),
        None => matches!(if by > 0.0 { first } else { last }, Some(0.0 | 1.0)),
    };
    let place = if is_step_right { sign } else { counting.sign };
    let opposite = |sign| match sign {
        '<' => '>',
        '>' => '<',
        '+' => '-',
        '-' => '+',
        other => other,
    };
    let fix = write(place, &String::from_iter(place.text(cx.source).chars().map(opposite)));
    cx.warn(
        counting.step,
        Warning::WrongDirection {
            counter: counting.name,
            test: sign,
            goes_up: by > 0.0,
            is_tested_last: !own.node.tests_first,
        },
        fix,
    );
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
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
