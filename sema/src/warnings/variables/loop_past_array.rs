//! `for (i = 0; i <= 5; i++) v[i] = 0;` for `int v[5];`

use minic_ast::{BinaryOp, Declarator, Expr, Name, StepKind};
use minic_diagnostics::{Edit, Span};
use minic_typed::types::{Kind, Length};

use crate::advice::Advice;
use crate::context::Context;
use crate::report::{Report, guess, hint};
use crate::scopes::SymbolId;
use crate::warnings::Warning;
use crate::warnings::shapes::{as_name, first_leaf};
use crate::warnings::terms::Term;
use crate::warnings::tracking::counting::{Counting, is_named};
use crate::warnings::tracking::history::Time;

/// An index is compared with the counters of so many loops around it.
const MAX_LOOPS: usize = 4;

/// The values that the counter of an open loop takes.
pub(crate) struct Range {
    counter: SymbolId,
    name: Name,
    lowest: Option<Term>,
    highest: Option<Term>,
    /// `Flow::conditions` in the body. With more than that, an element may be skipped.
    conditions: u32,
    entered: Time,
    overrun: Option<Overrun>,
    /// Whether an index such as `i + 1` was seen.
    has_shift: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Overrun {
    pub array: Span,
    pub index: Span,
    pub position: Term,
    pub length: Term,
    declaration: Span,
    /// A variable in the loop's limit, and from when on it must have kept its value.
    steady: Option<(SymbolId, Time)>,
}

/// Notes the lengths in `int v[n]`.
pub(crate) fn note_lengths(cx: &mut Context, declarator: &Declarator<'_>) {
    for (dimension, size) in declarator.sizes().iter().enumerate() {
        let entry = declarator.name().zip(size.length.and_then(|length| Term::of(cx, length)));
        let now = cx.flow.history.tick();
        cx.notes.lengths.extend(entry.map(|(array, length)| ((array.span, dimension), (length, now))));
    }
}

/// Notes the 5 in `int n = 5`.
pub(crate) fn note_first_value(cx: &mut Context, symbol: SymbolId, value: Expr<'_>) {
    if matches!(first_leaf(value), Expr::Integer(_) | Expr::SizeOf(_))
        && let Some(Term { variable: None, offset }) = Term::of(cx, value)
    {
        cx.flow.update(symbol, |usage| usage.first_value = offset.try_into().ok());
    }
}

pub(crate) fn enter(cx: &mut Context, counting: &Counting<'_>) {
    let Some((operator, limit)) = counting.bound else { return };
    let (first, limit) = (counting.start.and_then(|start| Term::of(cx, start)), Term::of(cx, limit));
    let (lowest, highest) = match (counting.step.by, operator.kind) {
        (1.0, BinaryOp::Less) => (first, limit.map(|limit| limit.plus(-1))),
        (1.0, BinaryOp::LessOrEqual) => (first, limit),
        (-1.0, BinaryOp::Greater) => (limit.map(|limit| limit.plus(1)), first),
        (-1.0, BinaryOp::GreaterOrEqual) => (limit, first),
        _ => return,
    };
    if highest.zip(lowest).and_then(|(highest, lowest)| highest.minus(lowest)).is_none_or(|rounds| rounds >= 0) {
        let (counter, name, conditions, entered) =
            (counting.counter, counting.step.counter, cx.flow.conditions, cx.flow.history.now);
        cx.notes.ranges.push(Range {
            counter,
            name,
            lowest,
            highest,
            conditions,
            entered,
            overrun: None,
            has_shift: false,
        });
    }
}

pub(crate) fn note_access(cx: &mut Context, expr: Expr<'_>) {
    if cx.notes.ranges.last().is_some_and(|range| range.conditions == cx.flow.conditions) && cx.flow.surely_runs() {
        follow(cx, expr);
    }
}

/// Goes through `m[i][j].x`, and compares each index with the length of its array.
fn follow(cx: &mut Context, expr: Expr<'_>) -> Option<()> {
    let access = expr.as_postfix()?;
    let symbol = cx.scopes.lookup(cx.key(as_name(access.operand)?))?;
    let (mut ty, mut declaration, mut array) = (cx.value_of(symbol).ty, cx.scopes[symbol].span, access.operand.span());
    for (dimension, step) in access.steps.iter().enumerate() {
        match (step.kind, cx.types.kind(ty)) {
            (StepKind::Index(index), Kind::Array(element, length)) => {
                let length = match length {
                    Length::Fixed(length) => {
                        Some((Term { variable: None, offset: length.try_into().ok()? }, Time::NEVER))
                    }
                    _ => cx.notes.lengths.get(&(declaration, dimension)).copied(),
                };
                length.and_then(|(length, since)| note_index(cx, array, declaration, index, length, since));
                ty = element;
            }
            (StepKind::Index(_), Kind::Pointer(element)) => ty = element,
            (StepKind::Dot(name) | StepKind::Arrow(name), _) => {
                let member = cx.types.definition(cx.types.inner(ty).unwrap_or(ty))?.member(name.word)?;
                (ty, declaration) = (member.ty, member.span);
            }
            _ => break,
        }
        array.end = step.span.end;
    }
    None
}

fn note_index(
    cx: &mut Context,
    array: Span,
    declaration: Span,
    index: Expr<'_>,
    length: Term,
    since: Time,
) -> Option<()> {
    let ranges = &cx.notes.ranges;
    let inner = ranges.iter().rev().take(MAX_LOOPS).position(|range| is_named(first_leaf(index), range.name))?;
    let (range, inner_ranges) = ranges[ranges.len() - 1 - inner..].split_first()?;
    let shift = Term::of(cx, index).filter(|term| term.variable == Some(range.counter))?.offset;
    let (highest, length, since) = match range.highest {
        Some(highest) if highest.variable != length.variable => {
            (Some(highest.resolved(cx)), length.resolved(cx), range.entered)
        }
        highest => (highest, length, since),
    };
    let past_end = highest.filter(|highest| highest.plus(shift).minus(length) >= Some(0));
    let steady = past_end.and(range.highest).and_then(|highest| highest.variable).map(|variable| (variable, since));
    let before_start = range.lowest.filter(|lowest| lowest.variable.is_none() && lowest.offset + shift < 0);
    // `for (j = i + 1; j < n; j++)` has no round for the last `i`.
    let is_fixed = |end: Option<Term>| end.is_some_and(|end| end.variable != Some(range.counter));
    let always_runs = range.conditions as usize + inner == cx.flow.conditions as usize
        && inner_ranges.iter().all(|inner| is_fixed(inner.lowest) && is_fixed(inner.highest))
        && cx.flow.history.last_jump < range.entered;
    let position = past_end.or(before_start).filter(|_| always_runs).map(|end| end.plus(shift));
    let range = cx.notes.ranges.iter_mut().nth_back(inner)?;
    range.has_shift |= shift != 0;
    range.overrun.get_or_insert(Overrun {
        array,
        index: index.span(),
        position: position?,
        length,
        declaration,
        steady,
    });
    None
}

pub(crate) fn check(cx: &mut Context, counting: &Counting<'_>) {
    let ended = cx.notes.ranges.pop_if(|range| range.name.span == counting.step.counter.span);
    let (Some(Range { overrun: Some(overrun), entered, has_shift, .. }), Some((operator, limit))) =
        (ended, counting.bound)
    else {
        return;
    };
    let is_one_too_many = overrun.position.minus(overrun.length) == Some(0) && !has_shift;
    // With a `break`, a large limit may only be there to be safe.
    if !(is_one_too_many || cx.flow.start_of_closed_loop().is_some())
        || !cx.flow.has_few_changes(counting.counter, entered, 1)
        || overrun.steady.is_some_and(|(variable, since)| !cx.flow.has_few_changes(variable, since, 0))
    {
        return;
    }
    let fix = match counting.start.map(|start| (start.span(), start.span().text(cx.source))) {
        _ if !is_one_too_many || operator.kind != BinaryOp::LessOrEqual => hint(Advice::KeepIndexInside),
        start => {
            let from_zero = start.filter(|&(_, text)| text == "1").map(|(span, _)| Edit::new(span, "0"));
            let strict = Edit::new(operator.span, if limit.span().start > operator.span.start { "<" } else { ">" });
            guess(Advice::KeepInside, Vec::from_iter(from_zero.into_iter().chain([strict])))
        }
    };
    let report = Report::new(overrun.index, Warning::LoopPastArray { overrun, test: operator.span });
    cx.report(report.once_for(overrun.declaration).with_declaration(Some(overrun.declaration)).with_fix(fix));
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::LoopPastArray,
        &[
            (
                "const int k = 5; for (int i = 0; i <= k; i++) v[i] = 0;",
                "const int k = 5; for (int i = 0; i < k; i++) v[i] = 0;",
            ),
            ("int k = sizeof v / sizeof *v; for (int i = 0; i < k + 1; i++) v[i] = 0;", ""),
            ("for (int i = 0; i < sizeof v; i++) v[i] = 0;", ""),
            ("for (int i = 1; i <= 5; i++) n = v[i - 1] + v[i];", ""),
            ("int i = 0; do { v[i] = 0; i++; } while (i <= 5);", "int i = 0; do { v[i] = 0; i++; } while (i < 5);"),
            ("for (int i = 0; i <= 5; i++) v[i] = v[i] + 1;", "for (int i = 0; i < 5; i++) v[i] = v[i] + 1;"),
            ("for (n = 1; n <= SIZE; n++) if (v[n]) break;", "for (n = 0; n < SIZE; n++) if (v[n]) break;"),
            (
                "int k = ask(), a[k]; for (int i = 0; i <= k; i++) a[i] = 0;",
                "int k = ask(), a[k]; for (int i = 0; i < k; i++) a[i] = 0;",
            ),
            ("for (int i = 0; i < 3; i++) for (int j = 0; j < 3; j++) grid[i][j] = 0;", ""),
            ("for (int i = 0; i < SIZE; i++) v[i] = v[i + 1];", ""),
            ("for (int i = 0; i < SIZE; i++) v[i] = v[i - 1];", ""),
            ("for (int i = 3; i > 0; i--) list->data[i] = 0;", ""),
            ("int i = 0; while (i < 9) { v[i] = 0; i++; }", ""),
        ],
    );
    IN_FUNCTION.leaves_alone(&[
        "int k = 9; for (int i = 0; i < k; i++) { v[i] = 0; k--; }",
        "int k = 9; k = ask(); for (int i = 0; i < k; i++) v[i] = 0;",
        "for (int i = 0; i <= 4; i++) v[i] = 0;",
        "for (int i = 1; i <= 5; i++) v[i - 1] = 0;",
        "for (int i = 0; i <= 5; i++) if (i < 5) v[i] = 0;",
        "for (int i = 0; i <= 5; i++) m = i < 5 && v[i];",
        "for (int i = 0; i <= 5; i++) { if (i == 5) continue; v[i] = 0; }",
        "for (int i = 0; i <= 5; i++) for (int j = i; j < 5; j++) v[i] += v[j];",
        "for (int i = 0; i < 99; i++) if (s[i] == 0) break;",
        "for (int i = 0; i <= 5; i++) { v[i] = 0; i++; }",
        "int k = ask(), a[k]; k--; for (int i = 0; i <= k; i++) a[i] = 0;",
    ]);
}
