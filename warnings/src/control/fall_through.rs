//! A `case` with no `break`.

use minic_diagnostics::{Edit, Span};
use minic_lexer::{TokenKind, layout};
use minic_typed::{NodeKind, Stmt, StmtKind};

use crate::context::Context;
use crate::graph::{Graph, Position, Role, Step};
use crate::indentation::Indent;
use crate::messages::{Advice, Warning};
use crate::report::{Report, guess};
use crate::shapes::Shape;
use std::collections::BTreeMap;

/// What a comment says if it is meant, in English, Spanish or Portuguese.
const ON_PURPOSE: &[&str] = &[
    "fall",
    "no break",
    "on purpose",
    "intention",
    "sin break",
    "sem break",
    "intencion",
    "a prop",
    "continu",
    "sigue",
    "cae ",
];

pub(crate) fn check(cx: &mut Context, graph: &Graph<'_>) {
    // Who forgets one `break` forgets them all, so a `switch` gets one warning.
    let mut by_switch = BTreeMap::<usize, Vec<(Span, Span)>>::new();
    for &position in &graph.open_cases {
        if let Step::Target(target) = graph.steps[position]
            && let Role::Case(switch) = graph.role(target)
        {
            by_switch.entry(switch).or_default().extend(forgotten_break(cx, graph, position - 1));
        }
    }
    for found in by_switch.into_values() {
        let [(from, first), ref later @ ..] = found[..] else { continue };
        let edits = found.iter().map(|&(_, label)| match Indent::of_line_start(cx.source, label.start) {
            Some(_) => {
                Edit::new(Span::at(label.start), format!("    break;{}", layout::margin_before(cx.source, label.start)))
            }
            None => Edit::new(Span::at(label.start), "break; "),
        });
        let report = Report::new(first, Warning::FallThrough { from }, guess(Advice::AddBreak, Vec::from_iter(edits)));
        cx.report(Report { others: later.iter().map(|&(_, label)| label).collect(), ..report });
    }
}

/// The label before the one at `position`, and that one.
fn forgotten_break(cx: &Context, graph: &Graph<'_>, position: Position) -> Option<(Span, Span)> {
    let is_label = |statement: &&Stmt<'_>| matches!(statement.kind, StmtKind::Label(_));
    let mut backwards =
        graph.statements_back_from(position).filter(|statement| !matches!(statement.kind, StmtKind::Block([])));
    let (label, last) = (backwards.next()?.span, backwards.next().filter(|last| !is_label(last))?.span);
    let from = backwards.find(is_label).filter(|from| from.span.text(cx.source).ends_with(':'))?.span;
    let next = graph.steps[position..]
        .iter()
        .find(|step| !matches!(step, Step::Target(_) | Step::Statement(Stmt { kind: StmtKind::Label(_), .. }, _)))?;
    let Step::Statement(next, _) = next else { return None };
    let is_harmless = match next.kind {
        StmtKind::Jump(_) => next.span.text(cx.source).starts_with("break"),
        // `case 3: days += 28; case 2: days += 31;` adds up on purpose.
        StmtKind::Expression(expr) if let NodeKind::Assign { place, steps: [_, ..] } = *expr.kind() => {
            last.text(cx.source).starts_with(place.span().cover(cx.token_after(place)).text(cx.source))
        }
        _ => layout::next_token(cx.source, label.end).kind == TokenKind::Semicolon,
    };
    let gap = Span::new(last.end.min(label.start), label.start).text(cx.source).to_lowercase();
    let is_meant = ON_PURPOSE.iter().any(|word| gap.contains(word));
    (!is_harmless && !is_meant && !cx.doubts.may_hide_a_jump(from.cover(Span::at(label.start))))
        .then_some((from, label))
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::FallThrough,
        &[
            (
                "switch (n) { case 1: m = 1; case 2: m = 2; default: m = 3; }",
                "switch (n) { case 1: m = 1; break; case 2: m = 2; break; default: m = 3; }",
            ),
            (
                "switch (n) {\ncase 1:\n    if (m) break;\ncase 2: show();\n}",
                "switch (n) {\ncase 1:\n    if (m) break;\n    break;\ncase 2: show();\n}",
            ),
        ],
    );
    IN_FUNCTION.leaves_alone(&[
        "switch (n) { case 1: case 2: ; case 3: {} case 4: show(); default: break; }",
        "switch (n) { case 1: show(); /* Falls through. */ case 2: exit(0); case 3: return; case 4: show(); }",
        "switch (n) { case 3: m += 28; case 2: m += 31; }",
    ]);
}
