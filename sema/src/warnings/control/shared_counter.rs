//! `for (i = 0; …; i++)` inside another `for` that counts with `i`.

use minic_ast::{Expr, ExprStmt, For, Item, Stmt};
use minic_diagnostics::Span;

use crate::advice::Advice;
use crate::context::Context;
use crate::report::hint;
use crate::scopes::SymbolId;
use crate::warnings::Warning;
use crate::warnings::terms::constant;
use crate::warnings::tracking::counting::Counting;

/// Each loop is compared with so many of those around it.
const MAX_OUTER: usize = 8;

/// A `for` that counts in its header.
pub(crate) struct Counter {
    symbol: SymbolId,
    step: Span,
    /// The step of an inner loop that has started this counter again.
    inner_step: Option<Span>,
}

pub(crate) fn enter(cx: &mut Context, statement: Stmt<'_>, counting: &Counting<'_>) {
    if let Stmt::For(&For { step: Some(step), init, .. }) = statement {
        // `for (; i < n; i++)` goes on from where the outer loop is, on purpose.
        let starts_again = match counting.start {
            Some(start) => constant(cx, start).is_some(),
            // `for (j = 0; i < n; i++)`
            None => sets_something(init) && counting.bound.is_some() && step.span() == counting.step.span,
        };
        let outer = cx.notes.counters.iter_mut().rev().take(MAX_OUTER).find(|outer| outer.symbol == counting.counter);
        if let Some(outer) = outer.filter(|_| starts_again) {
            outer.inner_step.get_or_insert(counting.step.span);
        }
        cx.notes.counters.push(Counter { symbol: counting.counter, step: counting.step.span, inner_step: None });
    }
}

fn sets_something(init: Item<'_>) -> bool {
    matches!(init, Item::Statement(Stmt::Expression(ExprStmt { expr: Expr::Assignment(_), .. })))
        || init.as_declaration().is_some()
}

pub(crate) fn check(cx: &mut Context, counting: &Counting<'_>) {
    let ended = cx.notes.counters.pop_if(|innermost| innermost.step == counting.step.span);
    if let Some(Counter { step, inner_step: Some(inner), .. }) = ended
        && counting.bound.is_some()
        && cx.flow.start_of_closed_loop().is_some()
    {
        cx.warn(
            inner,
            Warning::SharedCounter { counter: counting.step.counter.span, outer: step },
            hint(Advice::OwnCounter),
        );
    }
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
    let wrong = [
        ("for (n = 0; n < 2; n++) { show(); for (n = 0; n < 3; n++) show(); }", ""),
        ("for (n = 0; n < 2; n++) for (m = 0; n < 3; n++) show();", ""),
    ];
    IN_FUNCTION.warns(minic_diagnostics::Code::SharedCounter, &wrong);
    IN_FUNCTION.leaves_alone(&[
        "for (int i = 0; i < 2; i++) for (int i = 0; i < 3; i++) show();",
        "for (n = 0; n < 9; n++) for (; s[n] == ' '; n++) show();",
        "for (n = 0; n < 9; n++) for (n; n < 5; n++) show();",
        "for (n = 0; n < 9; n++) if (ask()) { for (n = 0; n < 3; n++) show(); break; }",
    ]);
}
