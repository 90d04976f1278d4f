//! `int *p = NULL; *p = 1;`
//!
//! `unassigned_read.rs` finds the pointers that have no value at all.

use minic_diagnostics::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::context::Context;
use crate::graph::{Access, Facts, Graph, Step, Use, groups};
use crate::library::Callee;
use crate::messages::{Advice, Warning};
use crate::report::hint;
use crate::shapes::Shape;
use crate::terms::truth;

/// The fact is that a pointer is `NULL`.
pub(crate) fn check<'a>(cx: &mut Context<'a>, graph: &Graph<'a>) {
    let types = cx.types;
    let made_null = |step: &Step<'a>| match *step {
        Step::Write(Access { variable, is_whole: true, expr }, Some(value))
            if truth(value) == Some(false) && types.pointee(value.ty()).is_some() =>
        {
            Some((variable, if expr.0.is_empty() { value.span() } else { expr.span().cover(value.span()) }))
        }
        Step::Null(variable, Some(test)) => Some((variable, test)),
        _ => None,
    };
    let is_followed =
        |step: &Step<'a>| if let Step::Read(access, Use::Followed) = *step { Some(access.variable) } else { None };
    let followed = FxHashSet::from_iter(graph.steps.iter().filter_map(is_followed));
    let mut variables = Vec::from_iter(
        graph
            .steps
            .iter()
            .filter_map(made_null)
            .map(|(id, _)| id)
            .filter(|&id| followed.contains(&id) && cx.is_known(id)),
    );
    for group in groups(&mut variables) {
        let statics = group.statics(cx);
        let apply = |step: &Step<'a>, facts: &mut Facts| match *step {
            Step::Read(access, Use::Followed) => facts.fail(group.bit(access.variable)),
            // A test such as `if (p)` may keep the program from following it.
            Step::Read(Access { variable, .. }, _) | Step::Null(variable, None) => facts.clear(group.bit(variable)),
            Step::Call(_, Callee::Own) => facts.clear(statics),
            _ if let Some((variable, _)) = made_null(step) => facts.set(group.bit(variable)),
            _ => facts.clear(step.changed().map_or(0, |variable| group.bit(variable))),
        };
        let mut causes = FxHashMap::default();
        graph.solve(apply, |_, step, facts| match *step {
            Step::Read(Access { variable, expr, .. }, Use::Followed) if facts.sure() & group.bit(variable) != 0 => {
                if let Some(set_by) = causes.remove(&variable).filter(|&set_by: &Span| {
                    graph.has_no_alias(cx, variable)
                        && !cx.has_finding(set_by)
                        && !cx.doubts.may_hide_a_jump(set_by.cover(expr.span()))
                }) {
                    cx.warn(expr.bare().span(), Warning::NullPointer { set_by }, hint(Advice::GiveMemory));
                }
            }
            _ => causes.extend(made_null(step)),
        });
    }
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
    let wrong = [
        "int *k = NULL; *k = 1; k[1] = 2;",
        "list = NULL; if (n) list->next = NULL;",
        r#"char *k = NULL; scanf("%s", k);"#,
        "int *k; if (n) k = 0; else k = NULL; m = *k;",
        "struct node *k = NULL; while (ask()) { k->next = list; k = list; }",
        r#"char *names[3]; strcpy(names[0], "a");"#,
        "if (list == NULL) list->next = NULL;",
        "if (!q && *q) show();",
        "while (list != NULL) list = list->next; list->data[0] = 1;",
        "struct node a; a.next->next = list;",
    ];
    IN_FUNCTION.warns(minic_diagnostics::Code::NoTarget, &wrong.map(|wrong| (wrong, "")));
    assert_eq!(IN_FUNCTION.codes("if (q = NULL) return; *q = 1;"), [minic_diagnostics::Code::AssignmentAsCondition]);
    IN_FUNCTION.leaves_alone(&[
        "int *k = NULL; if (n) k = v; *k = 1;",
        "int *k = NULL; if (k) *k = 1; n = sizeof *k; free(k);",
        "struct node *k = NULL; while (ask()) { if (n) k->next = list; k = list; }",
        "while (list && ask()) list = list->next; list->next = NULL; if (q == NULL || *q) show(); if (!p) show(); *p = 0;",
        "for (; list; list = list->next) if (ask()) break; list->next = NULL; if (q == NULL) q = v; *q = 1;",
        "list = NULL; show(); list->next = NULL;",
        "int *k = NULL; *(&k) = v; *k = 1;",
        r#"char *names[3]; names[n] = s; strcpy(names[0], "a");"#,
    ]);
}
