//! `for (j = 0; j < n; i++)`, and `while (i < n)` with no `i++`.

use minic_ast::{Expr, Name, Stmt, UnaryOp};
use minic_diagnostics::{Code, Edit, Severity};

use crate::advice::Advice;
use crate::context::Context;
use crate::report::{guess, hint, write};
use crate::scopes::Meaning;
use crate::warnings::Warning;
use crate::warnings::shapes::{after_prefix, as_name, as_step, parts};
use crate::warnings::tracking::counting::{Counting, loop_condition};
use crate::warnings::tracking::history::Time;

pub(crate) fn check(cx: &mut Context, statement: Stmt<'_>) {
    let (Some(condition), Some(start)) = (loop_condition(statement), cx.flow.start_of_closed_loop()) else { return };
    if !is_steady(cx, condition, start) || has_likely_cause(cx, statement, condition) {
        return;
    }
    let is_variable = |&name: &Name| {
        cx.symbol_of(name)
            .is_some_and(|symbol| matches!(symbol.meaning, Meaning::Variable { ty, .. } if !ty.is_const()))
    };
    let names =
        parts(condition, |_| true).filter_map(|part| if let Expr::Name(&name) = part { Some(name) } else { None });
    let Some(first) = names.into_iter().find(is_variable) else { return };
    // `while (running)` may stand for `while (1)`, with an `exit` in a function that it calls.
    if as_name(condition).is_some() && cx.flow.history.last_own_call >= start {
        return;
    }
    let step = if let Stmt::For(node) = statement { node.step } else { None };
    let other_counter = step.and_then(as_step).and_then(|(_, counter)| counter);
    let fix = match other_counter {
        // The first part of the `for` shows which variable it is about.
        Some(other) if Counting::of(cx, statement).is_some_and(|counting| counting.start.is_some()) => {
            write(first.span, other.text(cx.source))
        }
        Some(other) => guess(Advice::StepInstead(first.span), [Edit::new(other.span, first.text(cx.source))]),
        None => hint(Advice::ChangeInLoop),
    };
    let is_tested_last = matches!(statement, Stmt::DoWhile(_));
    cx.warn(
        condition.span(),
        Warning::EndlessLoop { is_tested_last, other_counter: other_counter.map(|name| name.span) },
        fix,
    );
}

/// Whether `expr` has surely had one value since `start`.
pub(super) fn is_steady(cx: &Context, expr: Expr<'_>, start: Time) -> bool {
    parts(expr, |_| true).all(|part| match part {
        Expr::Name(&name) => cx.scopes.lookup(cx.key(name)).is_some_and(|symbol| match cx.scopes[symbol].meaning {
            Meaning::Variable { ty, .. } => !ty.is_volatile() && cx.flow.has_few_changes(symbol, start, 0),
            meaning => matches!(meaning, Meaning::Constant(_)),
        }),
        Expr::Assignment(_) | Expr::Call(_) | Expr::VaArg(_) | Expr::Compound(_) | Expr::Error(_) => false,
        _ if as_step(part).is_some() => false,
        _ if part.as_postfix().is_some() || after_prefix(part, UnaryOp::Dereference).is_some() => {
            cx.flow.history.last_memory_change < start
        }
        _ => true,
    })
}

/// Whether another message explains why the loop does not end.
pub(super) fn has_likely_cause(cx: &Context, statement: Stmt<'_>, condition: Expr<'_>) -> bool {
    let explains = |code: Code| {
        code.severity() == Severity::Error
            || matches!(code, Code::StraySemicolon | Code::MisleadingIndentation | Code::NoEffect | Code::EndlessLoop)
    };
    cx.findings.inside(statement.span()).any(|(code, span)| explains(code) || condition.span().contains(span))
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::EndlessLoop,
        &[
            ("for (int j = 0; n < 3; j++) c = s[j];", "for (int j = 0; j < 3; j++) c = s[j];"),
            (
                "for (int i = 0; i < 2; i++) for (int j = 0; j < 3; i++) grid[i][j] = 0;",
                "for (int i = 0; i < 2; i++) for (int j = 0; j < 3; j++) grid[i][j] = 0;",
            ),
            (r#"int k; scanf("%d", &k); while (k > 0) { scanf("%d", &v[0]); }"#, ""),
            ("int i = 0, length = 0; while (s[i] != 0) length++; n = length;", ""),
            (r#"do printf("%d", n); while (n < SIZE);"#, ""),
        ],
    );
    IN_FUNCTION.leaves_alone(&[
        "int k = 1; while (k > 0) if (ask()) break;",
        "int k = 1; while (k > 0) if (ask()) exit(0);",
        r#"int k = 1; while (k > 0) scanf("%d", &k);"#,
        "int k = 1, *alias = &k; while (k > 0) --*alias;",
        "while (n > 0) show(); while (v[0] > 0) v[m]--; while (ask()) m++;",
        "int running = 1; while (running) show();",
        "#define NEXT k++\nint k = 0; while (k < 3) NEXT;",
    ]);
}
