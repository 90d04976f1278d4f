//! `free(p); p = p->next;`

use minic_ast::{Call, Expr, StepKind, UnaryOp};
use minic_diagnostics::Span;

use crate::advice::Advice;
use crate::context::Context;
use crate::report::hint;
use crate::scopes::SymbolId;
use crate::warnings::Warning;
use crate::warnings::shapes::{after_prefix, as_name};
use crate::warnings::tracking::history::Point;

/// So many of the latest calls are remembered.
const MAX_FREED: usize = 8;

#[derive(Clone, Copy)]
pub(crate) struct Freed {
    pub pointer: SymbolId,
    call: Span,
    point: Point,
}

/// `call` is of `free`.
pub(crate) fn note_free(cx: &mut Context, call: &Call<'_>) {
    let pointer = call.arguments.first().and_then(|&argument| cx.scopes.lookup(cx.key(as_name(argument)?)));
    if let Some((pointer, point)) = pointer.zip(cx.flow.here()) {
        cx.notes.freed.truncate(MAX_FREED - 1);
        cx.notes.freed.insert(0, Freed { pointer, call: call.span, point });
    }
}

pub(crate) fn check(cx: &mut Context, symbol: SymbolId, read: Span) {
    let Some(&Freed { call, point, .. }) = cx.notes.freed.iter().find(|freed| freed.pointer == symbol) else { return };
    if cx.flow.has_passed(point) && cx.flow.has_few_changes(symbol, point.time, 0) && uses_the_memory(cx, symbol, read)
    {
        cx.notes.freed.retain(|freed| freed.pointer != symbol);
        cx.warn(read, Warning::UseAfterFree { call }, hint(Advice::FreeLast));
    }
}

/// A comparison, or `%p`, only looks at the address.
fn uses_the_memory(cx: &mut Context, symbol: SymbolId, read: Span) -> bool {
    match cx.tree.exprs_around(read).get(1) {
        Some(Expr::Call(call)) => cx.callee_name(call) != "printf" || cx.types.is_text(cx.value_of(symbol).ty),
        Some(Expr::Postfix(outer)) => outer.steps.iter().any(|step| !matches!(step.kind, StepKind::Change(_))),
        Some(&outer) => after_prefix(outer, UnaryOp::Dereference).is_some(),
        None => false,
    }
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::UseAfterFree,
        &[
            ("int *k = q; free(k); free(p); n = *k + k[1];", ""),
            ("for (struct node *k = list; k; k = k->next) free(k);", ""),
            ("char *k = p; free(k); if (n) free(k);", ""),
            ("free(p); puts(p);", ""),
        ],
    );
    IN_FUNCTION.leaves_alone(&[
        "int *k = q; free(k); k = malloc(4); *k = 1;",
        "int *k = q; if (n) free(k); if (!n) *k = 1;",
        "int *k = q; switch (n) { case 1: free(k); break; case 2: *k = 1; }",
        r#"int *k = q; free(k); printf("%p", k); n = sizeof *k;"#,
        "free(p); show(); puts(p);",
    ]);
}
