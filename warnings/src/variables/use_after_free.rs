//! `free(p); p = p->next;`

use minic_typed::NodeKind;
use rustc_hash::FxHashMap;

use crate::context::Context;
use crate::graph::{Access, Facts, Graph, Step, Use, groups};
use crate::library::Callee;
use crate::messages::{Advice, Warning};
use crate::report::hint;
use crate::shapes::Shape;

/// The fact is that a pointer has been freed.
pub(crate) fn check<'a>(cx: &mut Context<'a>, graph: &Graph<'a>) {
    let freed = |step: &Step<'a>| match *step {
        Step::Call(call, Callee::Free) if let NodeKind::Call([pointer]) = call.kind() => {
            if let NodeKind::Convert { .. } = pointer.written().kind() { pointer.written().before() } else { *pointer }
                .as_name()
                .map(|id| (id, call.span()))
        }
        _ => None,
    };
    let mut variables =
        Vec::from_iter(graph.steps.iter().filter_map(freed).map(|(id, _)| id).filter(|&id| graph.has_no_alias(cx, id)));
    for group in groups(&mut variables) {
        let statics = group.statics(cx);
        let apply = |step: &Step<'a>, facts: &mut Facts| match *step {
            Step::Read(access, Use::Followed | Use::Passed) => facts.fail(group.bit(access.variable)),
            Step::Call(_, Callee::Own) => facts.clear(statics),
            _ if let Some(variable) = step.changed() => facts.clear(group.bit(variable)),
            _ => freed(step).into_iter().for_each(|(variable, _)| facts.set(group.bit(variable))),
        };
        let mut calls = FxHashMap::from_iter(graph.steps.iter().rev().filter_map(freed));
        graph.solve(apply, |position, step, facts| match *step {
            Step::Read(Access { variable, expr, .. }, Use::Followed | Use::Passed)
                if facts.sure() & group.bit(variable) != 0 =>
            {
                // Each `free` gets one warning.
                if let Some(call) = calls.remove(&variable) {
                    let (warning, advice) = match graph.steps.get(position + 1).and_then(freed) {
                        Some((again, _)) if again == variable => (Warning::FreedTwice { call }, Advice::FreeOnce),
                        _ => (Warning::UseAfterFree { call }, Advice::FreeLast),
                    };
                    cx.warn(expr.bare().span(), warning, hint(advice));
                }
            }
            _ => calls.extend(freed(step)),
        });
    }
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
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
    crate::examples::AT_TOP_LEVEL
        .warns(minic_diagnostics::Code::UseAfterFree, &[("int *f(int *k) { free(k); return k; }", "")]);
    let every_path = [
        "if (n) free(q); else { m++; free(q); } *q = 1;",
        "switch (n) { case 1: free(q); break; default: free(q); } free(q);",
        "free((void *) q); *q = 1;",
        "if (n) { free(q); goto end; } free(q); end: n = *q;",
    ];
    IN_FUNCTION.warns(minic_diagnostics::Code::UseAfterFree, &every_path.map(|wrong| (wrong, "")));
    IN_FUNCTION.leaves_alone(&[
        "if (n) free(q); else if (m) free(q); *q = 1;",
        "int *k = q, **alias = &k; free(k); *alias = v; *k = 1;",
    ]);
}
