//! `x < 1 && x > 5`, `x == x`, and `unsigned_value < 0`

use minic_ast::{Binary, BinaryOp, Expr, Operator};
use minic_diagnostics::Edit;
use minic_typed::types::{Kind, Number, Type};

use crate::advice::Advice;
use crate::context::Context;
use crate::report::{guess, hint};
use crate::rules::compare;
use crate::value::{Known, Operand};
use crate::warnings::shapes::{are_alike, as_comparison, is_plain, operands};
use crate::warnings::terms::{Test, mirrored};
use crate::warnings::{Fixed, Warning};

/// Each test is compared with so many of those before it.
const MAX_EARLIER: usize = 4;

/// `chain` has `&&` or `||`.
pub(crate) fn check_tests(cx: &mut Context, chain: &Binary<'_>, operator: BinaryOp) {
    let operand = |position: usize| position.checked_sub(1).map_or(chain.first, |step| chain.rest[step].operand);
    let mut pairs = (1..=chain.rest.len())
        .flat_map(|last| (last.saturating_sub(MAX_EARLIER)..last).map(move |first| (first, last)));
    let is_true = operator == BinaryOp::Or;
    let Some((a, b)) = pairs.find_map(|(first, last)| deciding_tests(cx, operand(first), operand(last), is_true))
    else {
        return;
    };
    // A call between the two may change what they test.
    if operands(chain).all(|operand| is_plain(cx, operand)) && !cx.has_finding(chain.span) {
        let other = if is_true { "&&" } else { "||" };
        let is_about_one = operands(chain).all(|operand| {
            Test::of(cx, operand).is_some_and(|test| are_alike(cx.source, test.subject.span(), a.subject.span()))
        });
        let edits = chain.rest.iter().filter(|_| is_about_one).map(|step| Edit::new(step.operator.span, other));
        let reason = Fixed::Tests { subject: a.subject.span(), first: a.span, second: b.span };
        cx.warn(
            a.span.cover(b.span),
            Warning::FixedCondition { is_true, reason },
            guess(Advice::UseOther(other), Vec::from_iter(edits)),
        );
    }
}

/// Both tests, if for every value at least one of them has this `result`.
fn deciding_tests<'e>(cx: &Context, a: Expr<'e>, b: Expr<'e>, result: bool) -> Option<(Test<'e>, Test<'e>)> {
    let ((a_left, _, a_right), (b_left, _, b_right)) = (as_comparison(a)?, as_comparison(b)?);
    [a_left, a_right]
        .iter()
        .find(|side| [b_left, b_right].iter().any(|other| are_alike(cx.source, side.span(), other.span())))?;
    let (a, b) = (Test::of(cx, a)?, Test::of(cx, b)?);
    // A test changes its result only at its constant.
    let values = [f64::MIN, a.constant, a.constant.midpoint(b.constant), b.constant, f64::MAX];
    let decide = values.iter().all(|&value| a.holds_for(value) == result || b.holds_for(value) == result);
    (decide && are_alike(cx.source, a.subject.span(), b.subject.span())).then_some((a, b))
}

pub(crate) fn check_comparison(cx: &mut Context, operator: Operator<BinaryOp>, left: &Operand, right: &Operand) {
    let found = match (left.known, right.known) {
        (Known::Unknown, Known::Integer(_)) if left.ty == Type::INT => None,
        (Known::Unknown, Known::Unknown) => with_itself(cx, operator.kind, left, right),
        (_, Known::Integer(_) | Known::Null) => with_constant(cx, operator.kind, left, right),
        (Known::Integer(_) | Known::Null, _) => with_constant(cx, mirrored(operator.kind), right, left),
        _ => None,
    };
    let span = left.span.cover(right.span);
    if let Some((is_true, reason)) = found.filter(|_| !cx.has_finding(span)) {
        let advice = if matches!(reason, Fixed::Range(..)) { Advice::UseInt } else { Advice::RemoveOrCorrect };
        cx.warn(span, Warning::FixedCondition { is_true, reason }, hint(advice));
    }
}

fn with_itself(cx: &mut Context, operator: BinaryOp, left: &Operand, right: &Operand) -> Option<(bool, Fixed)> {
    // `x != x` is how a real number is tested for NaN.
    let is_same = are_alike(cx.source, left.span, right.span)
        && cx.types.number(left.ty).is_some_and(|number| number.is_integer() || operator != BinaryOp::NotEqual)
        && (left.has_address && !left.span.text(cx.source).contains(['(', '+', '-', '='])
            || cx.tree.expr_at(left.span).is_some_and(|expr| is_plain(cx, expr)));
    is_same.then(|| (compare(operator, 0, 0), Fixed::Itself(left.span)))
}

fn with_constant(cx: &mut Context, operator: BinaryOp, value: &Operand, constant: &Operand) -> Option<(bool, Fixed)> {
    if constant.is_null() && (value.was_array || is_function(cx, value)) {
        let reason = if value.was_array { Fixed::Array(value.span) } else { Fixed::Function(value.span) };
        return Some((operator == BinaryOp::NotEqual, reason));
    }
    let (Kind::Number(number), Known::Unknown) = (cx.types.kind(value.ty), value.known) else { return None };
    let limit = constant.known.integer(cx.types.number(constant.ty)?)?;
    let is_fixed = match operator {
        BinaryOp::Less | BinaryOp::GreaterOrEqual if number.is_unsigned() && limit == 0 => true,
        // A character such as `'ñ'` depends on the file's encoding.
        _ => {
            number < Number::Int && !number.range().contains(&limit) && !constant.span.text(cx.source).starts_with('\'')
        }
    };
    is_fixed.then(|| (compare(operator, 0, limit), Fixed::Range(value.span, number)))
}

/// `if (is_ready)`, for a function `is_ready`.
pub(crate) fn check_condition(cx: &mut Context, value: &Operand) {
    if is_function(cx, value) {
        cx.warn(
            value.span,
            Warning::FixedCondition { is_true: true, reason: Fixed::Function(value.span) },
            hint(Advice::CallWithArguments),
        );
    }
}

fn is_function(cx: &Context, value: &Operand) -> bool {
    value.known == Known::StaticAddress && cx.types.pointee(value.ty).is_some_and(|ty| cx.types.is_function(ty))
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::FixedCondition,
        &[
            ("if (n < 1 && n > 5) show();", "if (n < 1 || n > 5) show();"),
            ("if (c != 'y' || c != 'n' || c != 'q') show();", "if (c != 'y' && c != 'n' && c != 'q') show();"),
            ("if ((0 <= x) || (x <= 1.5)) show();", "if ((0 <= x) && (x <= 1.5)) show();"),
            ("if (v[n] == RED && m > 0 && v[n] == GREEN) show();", ""),
            ("if (v[n] < v[n]) show();", ""),
            ("if (bits >= 0) show();", ""),
            ("if (c == 300) show();", ""),
            ("if (s == NULL) show();", ""),
            ("if (ask) show();", ""),
            ("if (ask != 0) show();", ""),
        ],
    );
    IN_FUNCTION.leaves_alone(&[
        "if (n > 1 && n < 5 || n < 1 && m > 5 || n >= 3 && n <= 3) show();",
        "if (x > 1 && x < 2 || x != x || c == EOF || bits > 0) show();",
        "if (ask() == 1 && ask() == 2 || n == 0 && ask() && n == 1) show();",
        "while (1) show();",
    ]);
}
