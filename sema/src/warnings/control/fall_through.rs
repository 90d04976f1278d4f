//! A `case` with no `break`.

use minic_ast::{Assignment, Expr, ExprStmt, Item, LabelKind, Labelled, Stmt};
use minic_diagnostics::{Edit, Span};

use crate::advice::Advice;
use crate::context::Context;
use crate::layout;
use crate::report::{Report, guess};
use crate::warnings::Warning;
use crate::warnings::indentation::Indent;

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

/// What has been seen of a `switch`.
pub(crate) struct Cases {
    switch: Span,
    pub last_label: Option<Span>,
    /// The last statement after that label.
    last_statement: Option<Span>,
}

impl Cases {
    pub fn new(switch: Span) -> Self {
        Self { switch, last_label: None, last_statement: None }
    }
}

pub(crate) fn check(cx: &mut Context, item: Item<'_>) {
    let Some(cases) = cx.notes.switches.last_mut() else { return };
    match item {
        Item::Statement(Stmt::Labelled(next))
            if next.labels.iter().all(|label| matches!(label.kind, LabelKind::Named(_))) => {}
        Item::Statement(Stmt::Labelled(next)) => {
            let before = (cases.switch, cases.last_label, cases.last_statement.take());
            cases.last_label = next.labels.last().map(|label| label.span);
            if let ((switch, Some(label), Some(statement)), true) = (before, cx.flow.is_reachable()) {
                check_next(cx, switch, label, statement, next);
            }
        }
        Item::Statement(Stmt::Empty(_) | Stmt::Block(_)) => {}
        _ => cases.last_statement = Some(item.span()),
    }
}

fn check_next(cx: &mut Context, switch: Span, label: Span, statement: Span, next: &Labelled<'_>) {
    let start = next.span.start;
    let gap = Span::new(statement.end.min(start), start).text(cx.source).to_lowercase();
    let is_harmless = match next.body {
        Stmt::Break(_) | Stmt::Empty(_) => true,
        // `case 3: days += 28; case 2: days += 31;` adds up on purpose.
        Stmt::Expression(ExprStmt { expr: Expr::Assignment(Assignment { targets: [target], span, .. }), .. }) => {
            let change = Span::new(span.start, target.operator.span.end).text(cx.source);
            target.operator.kind.operation().is_some() && statement.text(cx.source).starts_with(change)
        }
        _ => false,
    };
    let may_have_jumped =
        cx.damage.overlaps(label.cover(Span::at(start + 1))) || cx.clues.last_possible_jump > Some(label.start);
    if is_harmless || may_have_jumped || ON_PURPOSE.iter().any(|word| gap.contains(word)) {
        return;
    }
    let text = match Indent::of_line_start(cx.source, start) {
        Some(_) => format!("    break;{}", layout::margin_before(cx.source, start)),
        None => "break; ".to_owned(),
    };
    let place = next.labels.first().map_or(next.span, |label| label.span);
    let report = Report::new(place, Warning::FallThrough { from: label });
    cx.report(report.joined_by(Some(switch)).with_fix(guess(Advice::AddBreak, [Edit::new(Span::at(start), text)])));
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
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
