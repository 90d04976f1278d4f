//! `return 0; x = 1;`

use minic_diagnostics::{Code, Span};
use minic_lexer::layout;
use minic_typed::{Stmt, StmtKind};

use crate::context::Context;
use crate::graph::{Edge, End, Graph, Position, Role, Step};
use crate::messages::Warning;

pub(crate) fn check(cx: &mut Context, graph: &Graph<'_>) {
    for &position in &graph.cut_off {
        if let Step::Statement(own, Some(previous)) = graph.steps[position]
            && let Step::Statement(&Stmt { span: cause, kind }, _) = graph.steps[previous]
            && !matches!(own.kind, StmtKind::Label(_))
            // Many end every `case` with a `break`, needed or not.
            && !matches!(graph.steps[position + 1], Step::Go(to, Edge::BreakOrContinue) if ends_a_switch(graph, graph.role(to)))
            && !graph.steps[previous..position].iter().any(excuses_what_follows)
            && !is_misplaced(cx, graph, previous)
            && !cx.doubts.is_damaged(cause.cover(Span::at(own.span.start)))
        {
            let cause = match kind {
                StmtKind::Return(_) | StmtKind::Jump(_) => cause,
                _ => layout::next_token(cx.source, cause.start).span,
            };
            cx.warn(own.span, Warning::UnreachableCode { cause }, None);
        }
    }
}

/// Whether the statement at `position` was meant to be inside the `if` before it.
fn is_misplaced(cx: &Context, graph: &Graph<'_>, position: Position) -> bool {
    let with_previous =
        graph.statements_back_from(position).take(2).map(|it| it.span).reduce(Span::cover).unwrap_or_default();
    cx.findings_in(with_previous)
        .any(|(_, code)| matches!(code, Code::EmptyIf | Code::StraySemicolon | Code::MisleadingIndentation))
}

fn ends_a_switch(graph: &Graph<'_>, target: Role) -> bool {
    matches!(target, Role::After(number) if matches!(graph.decisions[number].statement.kind, StmtKind::Switch(_)))
}

/// A `return` after `exit(1)` is there for compilers that ask for it, and `if (DEBUG)` is there to be switched.
fn excuses_what_follows(step: &Step<'_>) -> bool {
    match step {
        Step::Statement(Stmt { kind: StmtKind::If(branches, _), .. }, _) => {
            branches.iter().any(|branch| branch.condition.constant().is_some())
        }
        _ => matches!(step, Step::End(End::Exit)),
    }
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
    for wrong in ["return; show(); show();", "goto end; show(); end: show();", "if (n) return; else return; show();"] {
        assert_eq!(IN_FUNCTION.codes(wrong), [Code::UnreachableCode], "{wrong}");
    }
    assert_eq!(IN_FUNCTION.codes("if (n); return; show();"), [Code::EmptyIf]);
    IN_FUNCTION.leaves_alone(&[
        "exit(1); return;",
        "if (SIZE) return; show();",
        "switch (n) { case 1: return; break; }",
    ]);
}
