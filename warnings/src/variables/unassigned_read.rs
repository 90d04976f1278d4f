//! `int x; return x;`

use minic_diagnostics::Span;

use super::sometimes_unassigned::Gaps;
use crate::context::Context;
use crate::graph::{Access, Facts, Graph, Position, Step, Use, groups};
use crate::messages::{Advice, Warning};
use crate::report::{Report, hint};
use crate::shapes::Shape;

/// The fact is that a variable has no value. Its members and elements count as one, so a value for any of them ends that.
pub(crate) fn check<'a>(cx: &mut Context<'a>, graph: &Graph<'a>) {
    let mut variables = graph.maybe_unassigned.clone();
    for group in groups(&mut variables) {
        let apply = |step: &Step<'a>, facts: &mut Facts| match *step {
            Step::Define(variable) => facts.set(group.bit(variable)),
            Step::Write(Access { variable, .. }, _) | Step::Address { variable, .. } => {
                facts.clear(group.bit(variable))
            }
            Step::Read(access, _) => facts.fail(group.bit(access.variable)),
            _ => {}
        };
        let mut gaps = Gaps::default();
        graph.solve(apply, |position, step, facts| match *step {
            Step::Read(access, how) if facts.sure() & group.bit(access.variable) != 0 => {
                warn(cx, graph, position, access, how)
            }
            _ => gaps.note(graph, position, facts),
        });
        gaps.check(cx, graph, group);
    }
}

fn warn(cx: &mut Context, graph: &Graph<'_>, position: Position, access: Access<'_>, how: Use) {
    let (own, read) = (&cx.declarations[access.variable], access.expr.bare().span());
    let may_come_first = |place: u32| {
        place < read.end || graph.loops.iter().any(|it| it.steps.contains(&position) && place < it.span.end)
    };
    if own.ty.is_volatile()
        || own.ty.is_error()
        || cx.usage(access.variable).unknown_from.is_some_and(may_come_first)
        || cx.doubts.may_hide_a_name(Span::new(own.span.end, read.start))
    {
        return;
    }
    cx.note_unknown_use(access.variable, own.span);
    if !access.is_whole && how == Use::Followed {
        return cx
            .report(Report::new(read, Warning::UnsetPointer, hint(Advice::GiveMemory)).with_declaration(own.span));
    }
    // The size of an array goes to a variable with no name.
    let next_write = graph.steps[position..].iter().find(|step| matches!(step, Step::Write(..) | Step::Statement(..)));
    let is_length = matches!(next_write, Some(Step::Write(size, _)) if cx.declarations[size.variable].name.is_none());
    cx.warn(
        read,
        Warning::UnassignedRead { variable: own.span },
        if how == Use::Followed {
            hint(Advice::GiveMemory)
        } else {
            hint(Advice::ReadLengthFirst(own.span)).filter(|_| is_length)
        },
    );
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
    IN_FUNCTION
        .warns(minic_diagnostics::Code::UnassignedRead, &[("int k; n = k;", ""), ("struct node a; *list = a;", "")]);
    IN_FUNCTION.leaves_alone(&[
        "struct node a; (a).next = 0; *list = a;",
        "struct node a; for (int i = 0; i < 2; i++) { if (i) *list = a; a.data[i] = 0; }",
    ]);
    let parts = [
        ("int k = abs(k); n = k;", ""),
        ("int k[3]; for (n = 0; n < 3; n++) k[n] += n;", ""),
        ("struct node a; n = a.data[0];", ""),
    ];
    IN_FUNCTION.warns(minic_diagnostics::Code::UnassignedRead, &parts);
    let jumps = [
        ("int k; goto use; set: k = 1; return; use: n = k; goto set;", ""),
        ("int k; switch (n) { case 1: k = 1; break; case 2: m = k; }", ""),
    ];
    IN_FUNCTION.warns(minic_diagnostics::Code::UnassignedRead, &jumps);
}
