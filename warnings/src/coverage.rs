//! Decides whether a `switch` with no `default`, or an `else if` chain with no `else`, leaves a value out.
//!
//! The conditions of a chain are simply tried with some usual values. Where that is not possible, they count as complete.

use minic_ast::BinaryOp;
use minic_typed::types::{Kind, Number};
use minic_typed::{Branch, Expr, NodeKind, Switch};
use rustc_hash::FxHashSet;

use crate::context::Context;
use crate::shapes::{Call, Pair, Shape, are_alike, is_plain, parts};
use crate::terms::{constant, integer, mirrored};

const MAX_TESTS: usize = 32;
const MAX_SUBJECTS: usize = 4;
const MAX_TRIES: usize = 4096;

pub(crate) fn cases_leave_a_value_out(cx: &Context, switch: &Switch<'_>) -> bool {
    let cases = FxHashSet::from_iter(switch.cases.iter().map(|case| case.value));
    let is_flag = cases == FxHashSet::from_iter([0, 1]);
    switch.value.constant().is_none()
        && all_values(cx, switch.value).map_or(!is_flag, |all| all.iter().any(|value| !cases.contains(value)))
}

pub(crate) fn tests_leave_a_value_out(cx: &Context, branches: &[Branch<'_>]) -> bool {
    let Some(subjects) = subjects(cx, branches) else { return false };
    let values = Vec::from_iter(subjects.iter().map(|subject| subject.usual_values(cx)));
    let Some(tries) =
        values.iter().try_fold(1_usize, |tries, own| tries.checked_mul(own.len())).filter(|&tries| tries <= MAX_TRIES)
    else {
        return false;
    };
    (0..tries).any(|mut number| {
        let chosen = Vec::from_iter(subjects.iter().zip(&values).map(|(subject, own)| {
            let value = own[number % own.len()];
            number /= own.len();
            (subject.expr, value)
        }));
        branches.iter().all(|branch| value_of(cx, branch.condition, &chosen) == 0.0)
    })
}

/// What the conditions look at.
struct Subject<'a> {
    expr: Expr<'a>,
    /// The constants that it is compared with, each with the operator.
    limits: Vec<(BinaryOp, f64)>,
}

fn subjects<'a>(cx: &Context<'a>, branches: &[Branch<'a>]) -> Option<Vec<Subject<'a>>> {
    let joins =
        |expr: Expr<'_>| expr.is_logical() || expr.as_negation().is_some() || matches!(expr.kind(), NodeKind::Group);
    let tests = branches.iter().flat_map(|branch| parts(branch.condition, joins)).filter(|&part| !joins(part));
    let (tests, mut all) = (Vec::from_iter(tests.take(MAX_TESTS + 1)), Vec::<Subject<'a>>::new());
    for &test in tests.get(..MAX_TESTS + 1).is_none().then_some(&tests)? {
        let sides = match test.as_comparison() {
            Some(Pair { left, operator, right, .. }) => {
                vec![(left, operator, constant(cx, right)), (right, mirrored(operator), constant(cx, left))]
            }
            None => vec![(test, BinaryOp::NotEqual, Some(0.0))],
        };
        for (expr, operator, limit) in sides.into_iter().filter(|&(side, ..)| constant(cx, side).is_none()) {
            let position = all.iter().position(|known| is_same(cx, known.expr, expr)).unwrap_or(all.len());
            all.extend((position == all.len()).then(|| Subject { expr: expr.bare(), limits: Vec::new() }));
            all[position].limits.extend(limit.map(|limit| (operator, limit)));
        }
    }
    // `n` and `n % 2` cannot be chosen freely, and nor can `ask()` and `ask()`.
    let is_free = |subject: &Subject<'a>| subject.expr.as_name().is_some() || all.len() == 1 && is_plain(subject.expr);
    let compares_strings = |subject: &Subject<'a>| {
        Call::of(cx, subject.expr).is_some_and(|call| {
            call.name == "strcmp" && call.arguments.iter().any(|argument| argument.as_string().is_some())
        })
    };
    (all.len() <= MAX_SUBJECTS && all.iter().all(|subject| is_free(subject) || compares_strings(subject)))
        .then_some(all)
}

fn is_same(cx: &Context, a: Expr<'_>, b: Expr<'_>) -> bool {
    let (a, b) = (a.bare(), b.bare());
    a.as_name() == b.as_name() && (a.span() == b.span() || are_alike(cx.source, a.span(), b.span()))
}

impl Subject<'_> {
    /// A value below 1, or above the last limit, may be one that the user is not expected to type.
    fn usual_values(&self, cx: &Context) -> Vec<f64> {
        if let Some(all) = all_values(cx, self.expr) {
            return all.into_iter().map(|value| value as f64).collect();
        }
        let is_equality = |&(operator, _): &(BinaryOp, f64)| matches!(operator, BinaryOp::Equal | BinaryOp::NotEqual);
        let (limits, has_order) = (self.limits.iter().map(|&(_, limit)| limit), !self.limits.iter().all(is_equality));
        let (lowest, highest) = (limits.clone().fold(f64::MAX, f64::min), limits.clone().fold(f64::MIN, f64::max));
        let goes_below_zero = lowest < 0.0 || self.limits.contains(&(BinaryOp::Less, 0.0));
        let has_upper_part = self.limits.iter().any(|&(operator, limit)| {
            limit == highest && matches!(operator, BinaryOp::Greater | BinaryOp::GreaterOrEqual)
        });
        let mut values = match () {
            () if self.limits.is_empty() => vec![1.0, 2.0, 3.0],
            // A flag.
            () if !has_order && limits.clone().all(|limit| limit == 0.0 || limit == 1.0) => vec![0.0, 1.0],
            () => {
                let is_usual = |&value: &f64| {
                    (value >= 1.0 || goes_below_zero && value >= lowest)
                        && (!has_order || value < highest || has_upper_part)
                };
                limits.flat_map(|limit| [limit - 1.0, limit, limit + 1.0]).filter(is_usual).collect()
            }
        };
        values.sort_by(f64::total_cmp);
        values.dedup();
        values
    }
}

/// If its type or its operator allows only a few.
pub(crate) fn all_values(cx: &Context, expr: Expr<'_>) -> Option<Vec<i128>> {
    const MAX_VALUES: i128 = 256;
    let own = expr.bare();
    match (cx.types.kind(own.ty()), own.as_pair()) {
        (Kind::Enum(_), _) => {
            Some(cx.types.definition(own.ty())?.constants.iter().map(|&(_, value)| value.into()).collect())
        }
        (kind, _) if own.is_test() || kind == Kind::Number(Number::Bool) => Some(vec![0, 1]),
        (_, Some(Pair { operator: BinaryOp::Remainder, right, .. })) => {
            Some((0..integer(cx, right)?.min(MAX_VALUES)).collect())
        }
        (_, Some(Pair { operator: BinaryOp::BitAnd, right, .. })) => {
            integer(cx, right).map(|mask| (0..=MAX_VALUES).map(|value| value & mask).collect())
        }
        (_, Some(Pair { operator: BinaryOp::Add, left, right, .. })) => {
            let more = integer(cx, right)?;
            left.bare().operator().filter(|&operator| operator == BinaryOp::Remainder)?;
            Some(all_values(cx, left)?.into_iter().map(|value| value + more).collect())
        }
        _ => None,
    }
}

fn value_of(cx: &Context, expr: Expr<'_>, chosen: &[(Expr<'_>, f64)]) -> f64 {
    let own = expr.bare();
    let known = constant(cx, own).or_else(|| Some(chosen.iter().find(|&&(subject, _)| is_same(cx, subject, own))?.1));
    let holds = |part| value_of(cx, part, chosen) != 0.0;
    known.unwrap_or_else(|| {
        f64::from(match own.as_pair() {
            Some(Pair { left, operator: BinaryOp::And, right, .. }) => holds(left) && holds(right),
            Some(Pair { left, operator: BinaryOp::Or, right, .. }) => holds(left) || holds(right),
            Some(Pair { left, operator, right, .. }) => {
                operator.compare(value_of(cx, left, chosen), value_of(cx, right, chosen))
            }
            None => own.as_negation().is_none_or(|negated| !holds(negated)),
        })
    })
}
