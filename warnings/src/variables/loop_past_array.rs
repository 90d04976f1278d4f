//! `for (i = 0; i <= 5; i++) v[i] = 0;` for `int v[5];`

use std::ops::Range;

use minic_ast::BinaryOp;
use minic_diagnostics::{Edit, Span};
use minic_typed::types::{Kind, Length};
use minic_typed::{DeclarationId, Expr, Initial, Storage};
use rustc_hash::FxHashSet;

use crate::context::Context;
use crate::counting::Counting;
use crate::graph::{Effect, Graph, Position, Step};
use crate::messages::{Advice, Warning};
use crate::report::{Report, guess, hint};
use crate::shapes::Shape;
use crate::terms::{Term, integer};

/// An index is compared with the counters of so many loops around it.
const MAX_LOOPS: usize = 4;

#[derive(Clone, Copy)]
pub(crate) struct Overrun {
    pub array: Span,
    pub position: Term,
    pub length: Term,
}

/// The first and the last value of a loop's counter, in rising order.
#[derive(Clone, Copy)]
struct Values {
    counter: DeclarationId,
    lowest: Option<Term>,
    highest: Option<Term>,
}

pub(crate) fn note_first_value(cx: &mut Context, variable: DeclarationId, values: &[Initial<'_>]) {
    if let [only] = values
        && let Some(value) = integer(cx, only.value).filter(|_| cx.declarations[variable].storage == Storage::Automatic)
    {
        cx.update(variable, |usage| usage.first_value = value.try_into().ok());
    }
}

/// `countings` has one entry for each loop of the graph.
pub(crate) fn check<'a>(cx: &mut Context<'a>, graph: &Graph<'a>, countings: &[Option<Counting<'a>>]) {
    let values = Vec::from_iter(countings.iter().map(|counting| Values::of(cx, counting.as_ref()?)));
    let (mut found, mut has_shift) = (Vec::new(), vec![false; values.len()]);
    for (position, step) in graph.steps.iter().enumerate() {
        let Step::Element { expr, innermost_loop, conditions } = *step else { continue };
        let Some((array, index)) = expr.as_element() else { continue };
        let Some(Term { variable: Some(counter), offset: shift }) = Term::of(cx, index) else { continue };
        let Some((number, own)) = loop_of(graph, &values, counter, innermost_loop, conditions) else { continue };
        has_shift[number] |= shift != 0;
        let steps = &graph.loops[number].steps;
        if let Some(overrun) = overrun(cx, graph, array, own, shift, steps)
            .filter(|_| !graph.has(Effect::AnyJump, &(steps.start..position)))
        {
            found.push((number, overrun, index.span(), cx.declared_at(array)));
        }
    }
    let mut loops = FxHashSet::default();
    for (number, overrun, index, declaration) in found {
        let (own, Some(counting @ Counting { bound: Some(bound), .. })) = (&graph.loops[number], &countings[number])
        else {
            continue;
        };
        let is_one_too_many = overrun.position.minus(overrun.length) == Some(0) && !has_shift[number];
        // With a `break`, a large limit may only be there to be safe.
        let gets_there =
            (is_one_too_many || graph.is_closed(cx, own)) && graph.has_few_changes(cx, counting.counter, &own.steps, 1);
        if !gets_there || !loops.insert(number) {
            continue;
        }
        let fix = if is_one_too_many && bound.operator == BinaryOp::LessOrEqual {
            let from_zero =
                counting.start.filter(|&start| cx.text(start) == "1").map(|start| Edit::new(start.span(), "0"));
            let strict = Edit::new(bound.sign, if bound.right.span().start > bound.sign.start { "<" } else { ">" });
            guess(Advice::KeepInside, Vec::from_iter(from_zero.into_iter().chain([strict])))
        } else {
            hint(Advice::KeepIndexInside)
        };
        cx.report_once(
            Report::new(index, Warning::LoopPastArray { overrun, test: bound.sign }, fix).with_declaration(declaration),
            declaration,
        );
    }
}

impl Values {
    fn of(cx: &Context, counting: &Counting<'_>) -> Option<Self> {
        let bound = counting.bound?;
        let (first, limit) = (counting.start.and_then(|start| Term::of(cx, start)), Term::of(cx, bound.right));
        let (lowest, highest) = match (counting.by, bound.operator) {
            (1.0, BinaryOp::Less) => (first, limit.map(|limit| limit.plus(-1))),
            (1.0, BinaryOp::LessOrEqual) => (first, limit),
            (-1.0, BinaryOp::Greater) => (limit.map(|limit| limit.plus(1)), first),
            (-1.0, BinaryOp::GreaterOrEqual) => (limit, first),
            _ => return None,
        };
        let may_run =
            highest.zip(lowest).and_then(|(highest, lowest)| highest.minus(lowest)).is_none_or(|rounds| rounds >= 0);
        may_run.then_some(Self { counter: counting.counter, lowest, highest })
    }
}

/// The loop that counts with `counter`, if each of its rounds gets to a step with these `conditions`.
fn loop_of(
    graph: &Graph<'_>,
    values: &[Option<Values>],
    counter: DeclarationId,
    innermost: usize,
    conditions: u32,
) -> Option<(usize, Values)> {
    for (inner_loops, number) in (0..).zip(graph.loops_from(innermost).take(MAX_LOOPS)) {
        let own = values[number].filter(|_| graph.loops[number].conditions + inner_loops == conditions)?;
        if own.counter == counter {
            return Some((number, own));
        }
        // `for (j = i + 1; j < n; j++)` has no round for the last `i`.
        own.lowest
            .zip(own.highest)
            .filter(|(lowest, highest)| ![lowest.variable, highest.variable].contains(&Some(counter)))?;
    }
    None
}

/// The index is the counter plus `shift`, in the loop with these `steps`.
fn overrun(
    cx: &Context,
    graph: &Graph<'_>,
    array: Expr<'_>,
    own: Values,
    shift: i64,
    steps: &Range<Position>,
) -> Option<Overrun> {
    let (length, since) = match cx.types.kind(array.ty()) {
        Kind::Array(_, Length::Fixed(length)) => {
            (Term { variable: None, offset: length.try_into().ok()? }, steps.start)
        }
        Kind::Array(_, Length::Variable(size)) => {
            let (since, bytes) = last_value(graph, size, steps.start)?;
            (Term::of(cx, bytes.as_pair()?.left)?, since)
        }
        _ => return None,
    };
    let past_end = own.highest.and_then(|highest| {
        let is_same = highest.variable == length.variable;
        let [highest, length] = [highest, length].map(|term| if is_same { term } else { resolved(cx, graph, term) });
        let is_steady =
            || highest.variable.is_none_or(|variable| graph.has_few_changes(cx, variable, &(since..steps.end), 0));
        (highest.plus(shift).minus(length) >= Some(0) && is_steady()).then_some((highest, length))
    });
    let before_start = own.lowest.filter(|lowest| lowest.variable.is_none() && lowest.offset + shift < 0);
    let (end, length) = past_end.or(before_start.zip(Some(length)))?;
    Some(Overrun { array: array.span(), position: end.plus(shift), length })
}

/// `term` as a constant, if its variable keeps the value of `int n = 5`.
fn resolved(cx: &Context, graph: &Graph<'_>, term: Term) -> Term {
    // Its definition counts as two changes.
    let is_kept = |variable| graph.has_few_changes(cx, variable, &(0..Position::MAX), 2);
    let first_value = term.variable.and_then(|variable| cx.usage(variable).first_value.filter(|_| is_kept(variable)));
    first_value.map_or(term, |value| Term { variable: None, offset: term.offset + i64::from(value) })
}

/// The last change of `variable` before `end`, if that simply assigns a value.
fn last_value<'a>(graph: &Graph<'a>, variable: DeclarationId, end: Position) -> Option<(Position, Expr<'a>)> {
    let &(_, position) = graph.find(Effect::Write(variable), &(0..end)).last()?;
    if let Step::Write(_, value) = graph.steps[position] { Some((position, value?)) } else { None }
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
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
