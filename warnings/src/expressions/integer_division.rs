//! `1 / 2 * base`, and `float mean = sum / n;`

use minic_ast::{BinaryOp, UnaryOp};
use minic_diagnostics::{Edit, Span};
use minic_lexer::Lexer;
use minic_typed::types::Type;
use minic_typed::{Expr, NodeKind};

use crate::context::Context;
use crate::messages::{Advice, Warning};
use crate::report::guess;
use crate::shapes::{Call, Pair, Shape, first_leaf, parts};
use crate::terms::{Term, integer};
use crate::walk::Site;

/// `site` is the division `pair`.
pub(crate) fn check<'a>(cx: &mut Context<'a>, site: &Site<'_, 'a>, pair: Pair<'a>) {
    let (dividend, divisor) = (integer(cx, pair.left), integer(cx, pair.right));
    let constants = dividend.zip(divisor);
    if !cx.types.is_integer(site.expr.ty())
        || matches!(divisor, Some(-1..=1))
        || constants.is_some_and(|(a, b)| a % b == 0)
    {
        return;
    }
    let quotient = constants.map(|(a, b)| a / b);
    let Some(value) = value_that_needs_the_fraction(cx, site, quotient) else { return };
    if cx.has_finding(value) || quotient.is_none() && is_meant(cx, site, pair, value) {
        return;
    }
    let (divisor, text) = (pair.right.span(), cx.text(pair.right));
    let edit = match text.bytes().all(|byte| byte.is_ascii_digit()) && !text.starts_with('0') {
        true => Edit::new(Span::at(divisor.end), ".0"),
        false => Edit::new(Span::at(divisor.start), "(double) "),
    };
    cx.warn(pair.span(), Warning::IntegerDivision { quotient }, guess(Advice::DivideReals, [edit]));
}

/// Goes out from the division, through plain arithmetic, to where its result is used as a real number.
fn value_that_needs_the_fraction(cx: &Context, site: &Site<'_, '_>, quotient: Option<i128>) -> Option<Span> {
    use BinaryOp::*;
    let is_real = |ty: Type| cx.types.number(ty).is_some_and(|number| !number.is_integer());
    let (mut value, mut around) = (site.expr.span(), site.around());
    loop {
        let outer = around.next()?;
        match *outer.kind() {
            NodeKind::Convert { is_cast } if is_real(outer.ty()) => {
                // `x < n / 2` and `x + n / 2` often mean the whole number.
                let next = around.next().filter(|_| !is_cast).map(Shape::kind);
                let is_factor = !matches!(next, Some(NodeKind::Conditional(..)))
                    && !matches!(next, Some(NodeKind::Binary(operator, ..)) if !matches!(operator, Multiply | Divide));
                return (is_factor || quotient.is_some()).then_some(value);
            }
            NodeKind::Assign { place, .. } if is_real(place.ty()) => return Some(value),
            // A factor that is always 0 is wrong among integers too.
            NodeKind::Binary(Multiply, ..) if quotient == Some(0) => return Some(value),
            NodeKind::Assign { steps, .. } if quotient == Some(0) => {
                return steps.iter().any(|step| matches!(step.kind, NodeKind::Binary(Multiply, ..))).then_some(value);
            }
            NodeKind::Binary(Divide, divisor, _) if divisor.span() == value => return None,
            NodeKind::Binary(Add | Subtract | Multiply | Divide, ..)
            | NodeKind::Unary(UnaryOp::Plus | UnaryOp::Negate) => {}
            NodeKind::Group | NodeKind::Convert { is_cast: false } if outer.ty() != Type::BOOL => {}
            _ => return None,
        }
        value = outer.span();
    }
}

/// Whether the author shows that the division in `value` should give a whole number.
fn is_meant<'a>(cx: &Context<'a>, site: &Site<'_, 'a>, pair: Pair<'a>, value: Span) -> bool {
    // `(int) x / 2`
    let first = first_leaf(pair.left);
    let has_cast = matches!(first.kind(), NodeKind::Convert { is_cast: true }) && first.ty() == Type::INT;
    // `pow(10, digits / 2)`
    let is_rounded = site
        .around()
        .filter_map(|outer| Call::of(cx, outer))
        .any(|call| matches!(call.name, "pow" | "powf" | "floor" | "floorf" | "trunc"));
    // `total - total / 8` takes away a whole number of things.
    let mut operators = site.around().take_while(|outer| value.contains(outer.span())).filter_map(Shape::operator);
    let is_share = pair.left.as_name().is_some()
        && pair.right.constant().is_some()
        && operators.any(|it| matches!(it, BinaryOp::Add | BinaryOp::Subtract));
    has_cast || is_rounded || is_share || is_exact(cx, pair) || has_remainder_nearby(cx, pair)
}

/// `n * (n + 1) / 2`, and the other formulas for the sum of a series.
fn is_exact(cx: &Context, pair: Pair<'_>) -> bool {
    const MAX_FACTORS: usize = 8;
    let is_product = |part: Expr<'_>| part.bare().operator() == Some(BinaryOp::Multiply);
    let factors = Vec::from_iter(parts(pair.left, is_product).filter_map(|part| Term::of(cx, part)).take(MAX_FACTORS));
    let are_neighbours = |a: &Term| a.variable.is_some() && factors.iter().any(|b| b.minus(*a) == Some(1));
    match integer(cx, pair.right) {
        Some(2) => factors.iter().any(are_neighbours),
        Some(3 | 4 | 6) => {
            factors.iter().any(are_neighbours)
                && parts(pair.left, is_product).filter(|&part| !is_product(part)).count() > 2
        }
        _ => false,
    }
}

/// `n % 60` beside `n / 60` takes care of the rest.
fn has_remainder_nearby(cx: &Context, pair: Pair<'_>) -> bool {
    const MAX_BYTES: u32 = 500;
    let (own, dividend) = (pair.span(), cx.text(pair.left));
    let start = if cx.nearby.start + MAX_BYTES < own.start { own.start } else { cx.nearby.start.min(own.start) };
    let mut tokens = Lexer::starting_at(cx.source, start)
        .take_while(|token| token.span.end <= cx.nearby.end.min(own.end + MAX_BYTES));
    tokens.any(|token| {
        let before = Span::new(start, token.span.start).text(cx.source).trim_end().strip_suffix(dividend);
        matches!(token.span.text(cx.source), "%" | "%=")
            && before.is_some_and(|rest| !rest.ends_with(char::is_alphanumeric))
    })
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::IntegerDivision,
        &[
            ("x = n / 2 / 3;", "x = n / 2.0 / 3;"),
            ("x = 1 / 2 * x;", "x = 1 / 2.0 * x;"),
            ("x = 1 / 2 * n * m;", "x = 1 / 2.0 * n * m;"),
            ("x = (4 / 3) * 3.14;", "x = (4 / 3.0) * 3.14;"),
            ("x = (x - 32) * (5 / 9);", "x = (x - 32) * (5 / 9.0);"),
            ("float mean = n / m; x = mean;", "float mean = n / (double) m; x = mean;"),
            ("x = n / m * 100;", "x = n / (double) m * 100;"),
            ("x += 1 / n;", "x += 1 / (double) n;"),
            ("x = (float) (n / m);", "x = (float) (n / (double) m);"),
            ("x = pow(x, 1 / 2);", "x = pow(x, 1 / 2.0);"),
            ("x = ceil(n / 2);", "x = ceil(n / 2.0);"),
        ],
    );
    IN_FUNCTION.leaves_alone(&[
        "x = n / 60 * 2.5 + n % 60 * 0.1;",
        "x = n / 60; m = n % 60;",
        "int half = n / 2; m = half;",
        "x = 10 / 2 * x; x = x * 4 / 3; x = (double) n / m; n /= 2; x = n;",
        "x = v[n / 2]; x = abs(n / 2); x = n / 10 % 10; x = (int) (n / 2);",
        "x = pow(10, n / 2); x = floor((double) (n / 2)); x = (int) x / n; x = n - n / 8;",
        "if (x < n / 2) show();",
    ]);
    let not_a_series =
        [("x = n * (n + 2) / 2;", "x = n * (n + 2) / 2.0;"), ("x = n * (n + 1) / 3;", "x = n * (n + 1) / 3.0;")];
    IN_FUNCTION.warns(minic_diagnostics::Code::IntegerDivision, &not_a_series);
    IN_FUNCTION.leaves_alone(&["x = n * (n + 1) / 2; x = ((n - 1) * n) / 2; x = n * (n + 1) * (2 * n + 1) / 6;"]);
}
