//! `for (j = 0; j < n; i++)`, and `while (i < n)` with no `i++`.

use minic_diagnostics::{Code, Edit, Severity, Span};
use minic_lexer::layout;
use minic_typed::{Expr, NodeKind};

use crate::context::Context;
use crate::counting::Counting;
use crate::graph::{Effect, Graph, LoopSteps};
use crate::library::Callee;
use crate::messages::{Advice, Warning};
use crate::report::{guess, hint, write};
use crate::shapes::{Call, Shape, names, parts};

pub(crate) fn check(cx: &mut Context, graph: &Graph<'_>, own: &LoopSteps<'_>, counting: Option<&Counting<'_>>) {
    let Some(condition) = own.node.condition else { return };
    let has_counter = counting.is_some_and(|counting| names(condition).any(|(id, _)| id == counting.counter));
    if has_counter
        || !is_steady(cx, graph, condition, own)
        || !graph.is_closed(cx, own)
        || has_likely_cause(cx, own, condition)
    {
        return;
    }
    let Some((_, first)) =
        names(condition).find(|&(id, _)| !cx.declarations[id].ty.is_const() && !cx.declarations[id].is_builtin)
    else {
        return;
    };
    // `while (running)` may stand for `while (1)`, with an `exit` in a function that it calls.
    if condition.as_name().is_some() && graph.has(Effect::OwnCall, &own.steps) {
        return;
    }
    let other_counter =
        own.node.step.and_then(Shape::as_step).filter(|place| place.as_name().is_some()).map(Expr::span);
    let fix = match other_counter {
        // The first part of the `for` shows which variable it is about.
        Some(other) if counting.is_some_and(|counting| counting.start.is_some()) => write(first, other.text(cx.source)),
        Some(other) => guess(Advice::StepInstead(first), [Edit::new(other, first.text(cx.source))]),
        None => hint(Advice::ChangeInLoop),
    };
    cx.warn(condition.span(), Warning::EndlessLoop { is_tested_last: !own.node.tests_first, other_counter }, fix);
}

/// Whether `expr` surely has one value in all rounds of the loop.
pub(super) fn is_steady(cx: &Context, graph: &Graph<'_>, expr: Expr<'_>, own: &LoopSteps<'_>) -> bool {
    let happens = |effect| graph.has(effect, &own.steps);
    parts(expr, |_| true).all(|part| match *part.kind() {
        _ if part.ty().is_volatile() => false,
        NodeKind::Name(id) if cx.types.is_function(part.ty()) => cx.declarations[id].is_builtin,
        // Another function may have the address of a global pointer.
        NodeKind::Name(id)
            if !cx.is_local(id) && cx.types.pointee(part.ty()).is_some() && happens(Effect::Store(None)) =>
        {
            false
        }
        NodeKind::Name(id) => graph.has_few_changes(cx, id, &own.steps, 0),
        NodeKind::Dereference if let array @ Some(_) = cx.array_of(part) => {
            !happens(Effect::Store(array)) && !happens(Effect::Store(None))
        }
        NodeKind::Dereference => !happens(Effect::AnyStore),
        NodeKind::Call(_) => {
            Call::of(cx, part).is_some_and(|call| call.callee() == Callee::OnlyComputes) && !happens(Effect::AnyStore)
        }
        NodeKind::Assign { .. }
        | NodeKind::Change { .. }
        | NodeKind::VaArg
        | NodeKind::Compound(..)
        | NodeKind::Error => false,
        _ => true,
    })
}

/// Whether another message explains why the loop does not end.
pub(super) fn has_likely_cause(cx: &Context, own: &LoopSteps<'_>, condition: Expr<'_>) -> bool {
    let explains = |code: Code| {
        code.severity() == Severity::Error
            || matches!(code, Code::StraySemicolon | Code::MisleadingIndentation | Code::NoEffect | Code::EndlessLoop)
    };
    // A statement that only seems to be in the body comes after the loop.
    let with_next = own.span.cover(Span::at(layout::next_token(cx.source, own.span.end).span.start));
    cx.findings_in(with_next).any(|(span, code)| explains(code) || condition.span().contains(span))
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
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
            ("while (isalpha(s[n])) m++;", ""),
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
    let top = crate::examples::AT_TOP_LEVEL;
    let copy = "void copy(int *from, int *to) { int i = 0, k = 0; while (from[i] != -1) { to[k++] = from[i]; } }";
    top.warns(minic_diagnostics::Code::EndlessLoop, &[(copy, "")]);
    top.leaves_alone(&[
        "void f(struct node **k) { while (list) *k = (*k)->next; }",
        "void f(char *a, char *b) { b = a; while (a[0]) b[0]--; }",
        &copy.replace("= from[i]", "= from[i++]"),
        &copy.replace("to[k++]", "from[k++]"),
    ]);
    IN_FUNCTION.leaves_alone(&["int *alias = v; while (v[0] > 0) alias[m]--;", "while (v[0] > 0) v[m++] = 0;"]);
}
