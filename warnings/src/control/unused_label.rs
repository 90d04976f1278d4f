//! `defualt:` and `case1:`, which C takes for the labels of a `goto`.

use minic_lexer::spelling;
use minic_typed::{Function, Stmt};

use crate::context::Context;
use crate::graph::{Graph, Role, Step};
use crate::messages::{Advice, Warning};
use crate::report::{hint, write};

pub(crate) fn check(cx: &mut Context, graph: &Graph<'_>, function: &Function<'_>) {
    if cx.doubts.may_hide_a_name(function.span) {
        return;
    }
    for steps in graph.steps.windows(2) {
        let [Step::Statement(&Stmt { span, .. }, _), Step::Target(target)] = *steps else { continue };
        let (Role::Named { is_used: false, is_in_switch }, text) = (graph.role(target), span.text(cx.source)) else {
            continue;
        };
        // A `case` outside any `switch` has had its error.
        if text.ends_with(':') || cx.has_finding(span) {
            continue;
        }
        let fix = match text.strip_prefix("case") {
            _ if !is_in_switch => hint(Advice::RemoveOrCorrect),
            _ if spelling::distance(text, "default").is_some() => write(span, "default"),
            Some(value) if !value.is_empty() => write(span, &format!("case {value}")),
            _ if cx.words.find(text).is_some_and(|word| cx.types.has_constant(word)) => {
                write(span, &format!("case {text}"))
            }
            _ => hint(Advice::RemoveOrCorrect),
        };
        cx.warn(span, Warning::UnusedLabel, fix);
    }
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::UnusedLabel,
        &[
            ("switch (n) { case 1: break; defualt: show(); }", "switch (n) { case 1: break; default: show(); }"),
            ("switch (n) { case 1: break; case2: show(); }", "switch (n) { case 1: break; case 2: show(); }"),
            ("switch (n) { case RED: break; GREEN: show(); }", "switch (n) { case RED: break; case GREEN: show(); }"),
            ("again: show();", ""),
        ],
    );
    IN_FUNCTION
        .leaves_alone(&["again: if (ask()) goto again;", "int k; goto set; use: n = k; return; set: k = 1; goto use;"]);
}
