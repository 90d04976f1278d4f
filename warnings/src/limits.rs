//! Decides whether earlier code may have left a variable only some of its values.

use minic_typed::{Expr, NodeKind, Stmt, StmtKind};

use crate::context::Context;
use crate::coverage::all_values;
use crate::graph::{Decision, Effect, Graph, Step};
use crate::shapes::{Call, Shape, names, parts};

/// How far it looks back.
const MAX_DECISIONS: usize = 16;
const MAX_STEPS: usize = 256;

/// `tested` is what the decision with this `number` looks at.
pub(crate) fn may_be_limited<'a>(cx: &Context<'a>, graph: &Graph<'a>, number: usize, tested: Expr<'_>) -> bool {
    let (Some((variable, _)), start) = (names(tested).next(), graph.decisions[number].steps.start) else {
        return false;
    };
    // `scanf("%d", &n) == 1` says nothing about `n`.
    let tests = |test: Expr<'_>| {
        parts(test, |part| !matches!(part.kind(), NodeKind::AddressOf))
            .take(MAX_STEPS)
            .any(|part| part.as_name() == Some(variable))
    };
    let limits = |Decision { statement, steps }: &Decision<'_>| {
        let is_around = steps.contains(&start);
        match statement.kind {
            StmtKind::If(branches, _) => branches.iter().take(MAX_DECISIONS).any(|branch| {
                let leaves = || ends_in_jump(branch.body) || graph.has(Effect::Exit, steps);
                tests(branch.condition) && (is_around || leaves() || graph.has(Effect::Write(variable), steps))
            }),
            // `do … while (n < 0);`
            StmtKind::Loop(node) => (is_around || node.step.is_none()) && node.condition.is_some_and(tests),
            StmtKind::Switch(switch) => is_around && tests(switch.value),
            _ => false,
        }
    };
    let last_word = graph.steps[..start].iter().rev().take(MAX_STEPS).find_map(|step| match *step {
        // `n = rand() % 3`
        Step::Write(access, Some(value)) if access.variable == variable => {
            Some(value.constant().is_some() || all_values(cx, value).is_some())
        }
        Step::Call(call, _) if let Some(Call { name: "assert", arguments: &[test], .. }) = Call::of(cx, call) => {
            tests(test).then_some(true)
        }
        _ => (step.changed() == Some(variable)).then_some(false),
    });
    last_word == Some(true) || graph.decisions[..number].iter().rev().take(MAX_DECISIONS).any(limits)
}

fn ends_in_jump(body: &[Stmt<'_>]) -> bool {
    body.last().is_some_and(|last| {
        matches!(last.kind, StmtKind::Jump(_)) || matches!(last.kind, StmtKind::Block(inner) if ends_in_jump(inner))
    })
}
