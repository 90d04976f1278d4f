//! Builds the graph of each function, and calls the warnings that follow its paths.

use minic_diagnostics::Code;
use minic_typed::{DeclarationId, Function, NodeKind, Stmt, StmtKind};
use smallvec::SmallVec;

use crate::context::Context;
use crate::control::*;
use crate::counting::Counting;
use crate::formats::*;
use crate::graph::{Graph, Role, Step};
use crate::library::Callee;
use crate::shapes::Shape;
use crate::variables::*;

pub(crate) fn check<'a>(cx: &mut Context<'a>, code: &'a minic_typed::Code<'a>) {
    match code.functions.as_slice() {
        [function] => check_body(cx, &function.body.statements, Some(function)),
        [] if code.startup.statements.iter().any(|it| !matches!(it.kind, StmtKind::Define(..))) => {
            check_body(cx, &code.startup.statements, None)
        }
        // A function inside another is an error, and may change the variables of both.
        _ => {}
    }
}

fn check_body<'a>(cx: &mut Context<'a>, statements: &'a [Stmt<'a>], function: Option<&Function<'a>>) {
    let Some(graph) = &Graph::of(cx, statements) else { return };
    unreachable_code::check(cx, graph);
    fall_through::check(cx, graph);
    unassigned_read::check(cx, graph);

    let summary = Summary::of(cx, graph, function.map(|function| function.declaration));
    if let Some(function) = function {
        if summary.has_unused_label {
            unused_label::check(cx, graph, function);
        }
        if graph.gets_to_the_end {
            missing_return::check(cx, graph, function);
        }
        if summary.calls_itself && cx.is_on(Code::EndlessRecursion) {
            endless_recursion::check(cx, graph, function);
        }
        cx.out.never_return.extend((graph.may_exit && !graph.may_return).then_some(function.declaration));
    }
    if summary.has_free && cx.is_on(Code::UseAfterFree) {
        use_after_free::check(cx, graph);
    }
    if summary.has_null && cx.is_on(Code::NoTarget) {
        no_target::check(cx, graph);
    }
    if summary.may_catch_line_end && cx.is_on(Code::LeftoverLineEnd) {
        leftover_line_end::check(cx, graph);
    }
    if summary.has_final_blank && cx.is_on(Code::BlankAfterFormat) {
        blank_after_format::check(cx, graph);
    }

    let countings = SmallVec::<[_; 4]>::from_iter(graph.loops.iter().map(|own| Counting::of(cx, own)));
    // The innermost come first.
    for (own, counting) in graph.loops.iter().zip(&countings).rev() {
        match counting {
            Some(counting @ Counting { bound: Some(_), .. }) => wrong_direction::check(cx, graph, own, counting),
            _ => endless_loop::check(cx, graph, own, counting.as_ref()),
        }
    }
    shared_counter::check(cx, graph, &countings);
    if summary.has_element && cx.is_on(Code::LoopPastArray) {
        loop_past_array::check(cx, graph, &countings);
    }
}

/// Which kinds of step a graph has. Most warnings need one that most functions lack.
#[derive(Default)]
struct Summary {
    calls_itself: bool,
    has_free: bool,
    may_catch_line_end: bool,
    has_final_blank: bool,
    has_element: bool,
    has_unused_label: bool,
    has_null: bool,
}

impl Summary {
    fn of(cx: &Context, graph: &Graph<'_>, function: Option<DeclarationId>) -> Self {
        let mut all = Self::default();
        for step in &graph.steps {
            match *step {
                Step::Call(call, Callee::Own) => all.calls_itself |= call.before().as_name() == function,
                Step::Call(_, Callee::Free) => all.has_free = true,
                Step::Call(call, Callee::Scanf)
                    if let NodeKind::Call([format, ..]) = call.kind()
                        && let Some(text) = format.as_string() =>
                {
                    all.may_catch_line_end |= leftover_line_end::catches_line_end(text);
                    all.has_final_blank |= text.last().is_some_and(u8::is_ascii_whitespace);
                }
                Step::Null(..) => all.has_null = true,
                Step::Element { .. } => all.has_element = true,
                Step::Write(_, Some(value)) if value.constant().is_some() => {
                    all.has_null |= cx.types.pointee(value.ty()).is_some()
                }
                Step::Target(target) => {
                    all.has_unused_label |= matches!(graph.role(target), Role::Named { is_used: false, .. })
                }
                _ => {}
            }
        }
        all
    }
}
