//! `int x; x = 1;`, and `x` is never read.

use minic_ast::{Expr, Sequence};

use crate::advice::Advice;
use crate::context::Context;
use crate::report::hint;
use crate::scopes::SymbolId;
use crate::warnings::shapes::{as_name, as_step};
use crate::warnings::tracking::usage::Role;
use crate::warnings::{Usage, Warning};

/// The value of `expr` is thrown away. If it changes a variable, that is no use of the variable.
pub(crate) fn note_discarded(cx: &mut Context, expr: Expr<'_>) {
    let last = if let Expr::Sequence(Sequence { parts: [.., last], .. }) = expr { *last } else { expr };
    // `x += 1` has counted as a read and as a write.
    let (place, mentions) = match last {
        Expr::Assignment(assignment) if let Some(target) = assignment.targets.first() => {
            (as_name(target.place), 1 + u32::from(target.operator.kind.operation().is_some()))
        }
        _ if let Some((_, name)) = as_step(last) => (name, 2),
        _ => return,
    };
    if let Some(symbol) = place.and_then(|name| cx.scopes.lookup(cx.key(name))) {
        cx.flow.update(symbol, |usage| usage.uses = usage.uses.saturating_sub(mentions));
    }
}

pub(crate) fn check(cx: &mut Context, symbol: SymbolId, usage: &Usage) {
    let (variable, assignment) = (cx.scopes[symbol].span, usage.last_assignment);
    if usage.uses == 0
        && !assignment.is_empty()
        && usage.role != Role::Unknown
        && usage.early_read.is_none()
        && cx.is_whole()
    {
        let advice = if usage.role == Role::Parameter { Advice::ReturnOrPoint } else { Advice::UseOrRemove };
        cx.warn(variable, Warning::NeverRead { assignment }, hint(advice));
    }
}

#[test]
fn examples() {
    use crate::warnings::examples::{AT_TOP_LEVEL, IN_FUNCTION};
    let code = minic_diagnostics::Code::NeverRead;
    IN_FUNCTION
        .warns(code, &[("int k; k = ask();", ""), ("int k = 0; k++; k += 2;", ""), ("int k; n = 0, k = 1;", "")]);
    AT_TOP_LEVEL.warns(code, &[("void reset(int k) { k = 0; }", "")]);
    assert_eq!(minic::check("int f(void) {\n int sum;\n sum = 1;\n return total;\n}").len(), 1);
    IN_FUNCTION.leaves_alone(&[
        r#"int k; scanf("%d", &k);"#,
        "int k; while ((k = getchar()) != EOF) show();",
        "int k; n = k = 1;",
        "int k; k = 1; (void) k;",
        "int *k = q; *k = 1; n = 1;",
    ]);
}
