//! `x < 1 && x > 5`, `x == x`, and `unsigned_value < 0`

use minic_ast::BinaryOp;
use minic_diagnostics::{Edit, Span};
use minic_typed::Expr;
use minic_typed::types::{Kind, Number, Type};
use smallvec::SmallVec;

use crate::context::Context;
use crate::messages::{Advice, Fixed, Warning};
use crate::report::{guess, hint};
use crate::shapes::{Pair, Shape, are_alike, is_plain, operands};
use crate::terms::{Test, integer, mirrored};

/// Each test is compared with so many of those before it.
const MAX_EARLIER: usize = 4;

/// `chain` has `&&` or `||`.
pub(crate) fn check_tests(cx: &mut Context, chain: &[Pair<'_>], operator: BinaryOp) {
    let tests = SmallVec::<[Test<'_>; 4]>::from_iter(operands(chain).filter_map(|operand| Test::of(cx, operand)));
    let is_true = operator == BinaryOp::Or;
    let are_about_one = |a: &Test<'_>, b: &Test<'_>| {
        are_alike(cx.source, a.subject.span(), b.subject.span())
            && a.other.zip(b.other).map_or(a.other == b.other, |(a, b)| are_alike(cx.source, a, b))
    };
    let mut pairs = tests
        .iter()
        .enumerate()
        .flat_map(|(last, b)| tests[last.saturating_sub(MAX_EARLIER)..last].iter().map(move |a| (a, b)));
    let Some((a, b)) = pairs.find(|&(a, b)| are_about_one(a, b) && one_always_gives(a, b, is_true)) else { return };
    let whole = operands(chain).map(Expr::span).fold(a.span, Span::cover);
    // A call between the two may change what they test.
    if operands(chain).all(is_plain) && !cx.has_finding(whole) {
        let other = if is_true { "&&" } else { "||" };
        let has_no_other =
            tests.len() > chain.len() && tests.iter().all(|test| test.span == a.span || are_about_one(test, a));
        let edits = chain.iter().filter(|_| has_no_other).map(|pair| Edit::new(pair.sign, other));
        // `n > 0 && n <= 0` is as constant as `n > 0 || n <= 0`.
        let fix = if one_always_gives(a, b, !is_true) {
            hint(Advice::RemoveOrCorrect)
        } else {
            guess(Advice::UseOther(other), Vec::from_iter(edits))
        };
        let reason = Fixed::Tests { subject: a.subject.span(), first: a.span, second: b.span };
        cx.warn(a.span.cover(b.span), Warning::FixedCondition { is_true, reason }, fix);
    }
}

/// Whether for every value at least one of the tests has this `result`.
fn one_always_gives(a: &Test<'_>, b: &Test<'_>, result: bool) -> bool {
    // A test changes its result only at its constant.
    let values = [f64::MIN, a.constant, a.constant.midpoint(b.constant), b.constant, f64::MAX];
    values.iter().all(|&value| a.holds_for(value) == result || b.holds_for(value) == result)
}

pub(crate) fn check_comparison(cx: &mut Context, pair: Pair<'_>) {
    let (left, right) = (pair.left.unconverted(), pair.right.unconverted());
    let found = match (left.constant(), right.constant()) {
        (None, None) => with_itself(cx, pair.operator, left, right),
        (None, Some(_)) if left.ty() != Type::INT => with_constant(cx, pair.operator, left, right),
        (Some(_), None) => with_constant(cx, mirrored(pair.operator), right, left),
        _ => None,
    };
    if let Some((is_true, reason)) = found.filter(|_| !cx.has_finding(pair.span())) {
        let advice = if matches!(reason, Fixed::Range(..)) { Advice::UseInt } else { Advice::RemoveOrCorrect };
        cx.warn(pair.span(), Warning::FixedCondition { is_true, reason }, hint(advice));
    }
}

fn with_itself(cx: &Context, operator: BinaryOp, left: Expr<'_>, right: Expr<'_>) -> Option<(bool, Fixed)> {
    // `x != x` is how a real number is tested for NaN.
    let is_same = are_alike(cx.source, left.span(), right.span())
        && cx.types.number(left.ty()).is_some_and(|number| number.is_integer() || operator != BinaryOp::NotEqual)
        && is_plain(left);
    is_same.then(|| (operator.compare(0, 0), Fixed::Itself(left.span())))
}

fn with_constant(cx: &Context, operator: BinaryOp, value: Expr<'_>, constant: Expr<'_>) -> Option<(bool, Fixed)> {
    let limit = integer(cx, constant)?;
    if limit == 0 && (value.as_array(cx).is_some() || is_function(cx, value)) {
        let reason = if is_function(cx, value) { Fixed::Function(value.span()) } else { Fixed::Array(value.span()) };
        return Some((operator == BinaryOp::NotEqual, reason));
    }
    let Kind::Number(number) = cx.types.kind(value.ty()) else { return None };
    let is_fixed = match operator {
        BinaryOp::Less | BinaryOp::GreaterOrEqual if number.is_unsigned() && limit == 0 => true,
        // A character such as `'ñ'` depends on the file's encoding.
        _ => number < Number::Int && !number.range().contains(&limit) && !cx.text(constant).starts_with('\''),
    };
    is_fixed.then(|| (operator.compare(0, limit), Fixed::Range(value.span(), number)))
}

/// `if (is_ready)`, for a function `is_ready`.
pub(crate) fn check_condition(cx: &mut Context, condition: Expr<'_>) {
    if is_function(cx, condition) {
        let warning = Warning::FixedCondition { is_true: true, reason: Fixed::Function(condition.span()) };
        cx.warn(condition.span(), warning, hint(Advice::CallWithArguments));
    }
}

fn is_function(cx: &Context, value: Expr<'_>) -> bool {
    value.as_name().is_some_and(|id| cx.types.is_function(cx.declarations[id].ty))
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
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
            ("if (!ask) show();", ""),
            ("if (ask != 0) show();", ""),
        ],
    );
    let with_error = "unknown a; if (a.y == n && a.m > n) show();";
    assert_eq!(IN_FUNCTION.codes(with_error).len(), 1);
    IN_FUNCTION.leaves_alone(&[
        "if (n > 1 && n < 5 || n < 1 && m > 5 || n >= 3 && n <= 3) show();",
        "if (x > 1 && x < 2 || x != x || c == EOF || bits > 0) show();",
        "if (ask() == 1 && ask() == 2 || n == 0 && ask() && n == 1) show();",
        "while (1) show();",
        "if (n > m || n <= c || n > 0) show();",
    ]);
    let constant_either_way = [
        ("if (n || !n) show();", ""),
        ("if (n > m || n <= m) show();", ""),
        ("if (n > 0 && !(n > 0)) show();", ""),
        ("if (!q && q) show();", ""),
        ("if (n > 0 || n <= 0) show();", ""),
    ];
    IN_FUNCTION.warns(minic_diagnostics::Code::FixedCondition, &constant_either_way);
}
