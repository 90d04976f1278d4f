//! `int x; if (ready) x = 1; return x;`
//!
//! Two conditions often depend on each other, as in `if (found) x = 1; … if (found) use(x);`. So the read counts only if
//! nothing decides whether it runs.

use minic_ast::{BinaryOp, Expr, If, Name, Switch};
use minic_diagnostics::{Edit, Span};
use minic_lexer::Lexer;

use crate::advice::Advice;
use crate::context::Context;
use crate::report::{Report, guess};
use crate::scopes::SymbolId;
use crate::warnings::Warning;
use crate::warnings::shapes::{are_alike, as_name, operator_of, parts, type_of_name};
use crate::warnings::terms::Test;
use crate::warnings::tracking::counting::last_expression;
use crate::warnings::tracking::history::Point;

/// With more tests than this, an `if` is taken to cover every value.
const MAX_TESTS: usize = 32;
/// A statement that gives more first values than this is not looked at. That keeps deep nesting cheap.
const MAX_VALUES: usize = 64;

/// A way past a statement on which a variable gets no value.
#[derive(Clone, Copy)]
pub(crate) struct Gap {
    /// The condition or the label that leads that way.
    cause: Span,
    /// The end of that statement.
    end: Point,
    conditions: u32,
}

/// `statement` is about to end.
pub(crate) fn note_branches(cx: &mut Context, statement: &If<'_>) {
    let mut assigned: Vec<SymbolId> = cx.flow.assigned_in_branches().take(MAX_VALUES).collect();
    let (Some(frame), Some(first), 1..MAX_VALUES) = (cx.flow.frames.last(), statement.branches.first(), assigned.len())
    else {
        return;
    };
    let may_skip_all =
        statement.otherwise.is_none() && (statement.branches.len() == 1 || leaves_a_value_out(cx, statement));
    // `else fail();` may never come back.
    let may_fail = matches!(statement.otherwise.and_then(last_expression), Some(Expr::Call(call))
        if cx.symbol_of_callee(call).is_none_or(|symbol| !symbol.is_builtin));
    let ways = (frame.branches_going_on as usize + usize::from(may_skip_all)).saturating_sub(may_fail.into());
    assigned.sort_unstable();
    let partly = assigned.chunk_by(PartialEq::eq).filter(|branches| branches.len() < ways).map(|branches| branches[0]);
    note_gaps(cx, partly.collect(), first.condition, first.condition.span());
}

/// `switch`, which has this last label, is about to end.
pub(crate) fn note_cases(cx: &mut Context, switch: &Switch<'_>, label: Span) {
    let Some(frame) = cx.flow.frames.last().filter(|_| label.text(cx.source).starts_with("default")) else { return };
    if cx.flow.is_reachable() || frame.last_break >= frame.reentered {
        let is_left_out =
            |&symbol: &SymbolId| cx.flow.usage(symbol).is_some_and(|usage| usage.last_writes[0] < frame.reentered);
        note_gaps(cx, cx.flow.assigned_in_cases().take(MAX_VALUES).filter(is_left_out).collect(), switch.value, label);
    }
}

fn note_gaps(cx: &mut Context, variables: Vec<SymbolId>, tested: Expr<'_>, cause: Span) {
    // A loop such as `do … while (n < 0);` may have made sure of the branch already.
    let is_checked = |name: Name| {
        let earlier = cx.notes.last_loop_condition.text(cx.source);
        Lexer::new(earlier).take(MAX_TESTS * 4).any(|token| token.span.text(earlier) == name.text(cx.source))
    };
    if variables.is_empty() || parts(tested, |_| true).find_map(as_name).is_some_and(is_checked) {
        return;
    }
    let Some(conditions) = cx.flow.frames.last().map(|frame| frame.conditions) else { return };
    let end = Point { depth: cx.flow.frames.len() - 1, time: cx.flow.history.tick() };
    for symbol in variables {
        if cx.flow.usage(symbol).is_some_and(|usage| !cx.flow.is_in_loop(usage)) {
            cx.flow.update(symbol, |usage| usage.gap = Some(Gap { cause, end, conditions }));
        }
    }
}

/// Whether all the conditions compare one thing with constants, and some usual value passes none of them.
fn leaves_a_value_out(cx: &Context, statement: &If<'_>) -> bool {
    let joins = |expr: Expr<'_>| operator_of(expr.ungrouped()) == Some(BinaryOp::And);
    let tests_of =
        |condition| parts(condition, joins).filter(|&part| !joins(part)).map(|part| Test::of(cx, part)).collect();
    let branches: Option<Vec<Vec<Test<'_>>>> =
        statement.branches.iter().map(|branch| tests_of(branch.condition)).collect();
    let Some(branches) = branches.filter(|branches| branches.iter().flatten().count() <= MAX_TESTS) else {
        return false;
    };
    let (tests, passes) =
        (branches.iter().flatten(), |value| branches.iter().any(|all| all.iter().all(|test| test.holds_for(value))));
    let is_about_one =
        tests.clone().all(|test| are_alike(cx.source, test.subject.span(), branches[0][0].subject.span()));
    let has_both_sides = |value: f64| passes(value - 0.5) && passes(value + 0.5);
    // A value below 1, or above the last limit, may be one that the user is not expected to type.
    let is_lowest_limit = |test: &Test<'_>| {
        matches!(test.operator, BinaryOp::Greater | BinaryOp::GreaterOrEqual)
            && test.constant > 2.0
            && !passes(test.constant - 1.0)
            && !passes(1.0)
            && type_of_name(cx, test.subject)
                .and_then(|ty| cx.types.number(ty))
                .is_some_and(|number| !number.is_character())
    };
    is_about_one
        && tests
            .into_iter()
            .any(|test| !passes(test.constant) && has_both_sides(test.constant) || is_lowest_limit(test))
}

pub(crate) fn check(cx: &mut Context, symbol: SymbolId, read: Span) {
    let Some(gap) = cx.flow.usage(symbol).and_then(|usage| usage.gap.filter(|_| usage.early_read.is_none())) else {
        return;
    };
    let variable = cx.scopes[symbol].span;
    if cx.flow.has_passed(gap.end)
        && cx.flow.conditions == gap.conditions
        && cx.flow.history.last_jump < gap.end.time
        && !cx.damage.overlaps(variable.cover(read))
        && cx.notes.last_gap.replace(gap.cause) != Some(gap.cause)
    {
        cx.flow.update(symbol, |usage| usage.gap = None);
        let fix = guess(Advice::Initialize, [Edit::new(Span::at(variable.end), " = 0")]);
        let report = Report::new(read, Warning::SometimesUnassigned { cause: gap.cause });
        cx.report(report.with_declaration(Some(variable)).with_fix(fix));
    }
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::SometimesUnassigned,
        &[
            (
                "int k; if (n >= 90) k = 1; else if (n >= 80) k = 2; m = k;",
                "int k = 0; if (n >= 90) k = 1; else if (n >= 80) k = 2; m = k;",
            ),
            ("int k; if (n) k = 1; m = k + k;", "int k = 0; if (n) k = 1; m = k + k;"),
            (
                "int k; if (n) show(); else k = 1; if (k) show();",
                "int k = 0; if (n) show(); else k = 1; if (k) show();",
            ),
            (
                "int k; if (n > 0) k = 1; else if (n < 0) k = -1; m = k;",
                "int k = 0; if (n > 0) k = 1; else if (n < 0) k = -1; m = k;",
            ),
            (
                "int k; switch (n) { case 1: k = 1; break; default: show(); } m = k;",
                "int k = 0; switch (n) { case 1: k = 1; break; default: show(); } m = k;",
            ),
        ],
    );
    IN_FUNCTION.leaves_alone(&[
        "int k; if (n) k = 1; else show(); m = k;",
        "int k; if (n >= 50) k = 1; else if (n >= 0) k = 2; m = k;",
        "int k; if (n) k = 1; else k = 2; m = k;",
        "int k; if (n) k = 1; else return; m = k;",
        "int k; if (n > m) k = 1; else if (n <= m) k = 2; m = k;",
        "int k; if (n > 0) k = 1; else if (n <= 0) k = 2; m = k;",
        "int k; if (n) k = 1; if (!n) k = 2; m = k;",
        "int k; if (n) k = 1; if (n) m = k;",
        "int k; do n = ask(); while (n < 0); if (n >= 0) k = 1; m = k;",
        "int k; if (n) k = 1; if (!n) return; m = k;",
        "int k; for (int i = 0; i < 5; i++) { if (i == 0) k = v[0]; m += k; }",
        "int k; switch (n) { case 1: k = 1; break; default: return; } m = k;",
    ]);
}
