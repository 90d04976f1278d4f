//! `x ^ 2`

use minic_ast::BinaryOp;
use minic_diagnostics::{Edit, Span};
use minic_typed::types::Number;
use minic_typed::{Expr, NodeKind};

use crate::context::Context;
use crate::messages::{Advice, Warning};
use crate::report::{guess, hint};
use crate::shapes::{Shape, chain, first_leaf, is_plain, last_leaf, operands};
use crate::walk::Site;

pub(crate) fn is_for_bits(operator: BinaryOp) -> bool {
    matches!(operator, BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::ShiftLeft | BinaryOp::ShiftRight)
}

/// `site` ends a chain of `&`, `|` or `^`.
pub(crate) fn check(cx: &mut Context, site: &Site<'_, '_>) {
    let chain = chain(site.expr);
    let is_signed = |side: Expr<'_>| {
        matches!(cx.types.number(side.unconverted().ty()), Some(Number::Int | Number::Long | Number::LongLong))
    };
    let Some(first) =
        chain.first().filter(|first| !cx.works_on_bits && is_signed(first.left) && is_signed(first.right))
    else {
        return;
    };
    // `^` binds loosely, so `a ^ 2 + b` reads as `a ^ (2 + b)`. Its author meant the nearest operands.
    let powers = operands(&chain).zip(&chain).map(|(left, pair)| (last_leaf(left), first_leaf(pair.right)));
    let is_power = |(base, exponent)| matches!(cx.text(exponent), "2" | "3") || matches!(cx.text(base), "2" | "10");
    if !powers.clone().all(is_power) || site.around().filter_map(Shape::operator).any(is_for_bits) {
        cx.works_on_bits = true;
        return;
    }
    let as_product = |(base, exponent): (Expr<'_>, Expr<'_>)| {
        let place = Span::new(base.span().end, exponent.span().end);
        // `-x * -x` and `a / x * x` would be wrong.
        let is_alone = !matches!(base.kind(), NodeKind::Unary(_))
            && !Span::new(0, base.span().start).text(cx.source).trim_end().ends_with(['/', '%']);
        (cx.text(exponent) == "2" && is_alone && is_plain(base))
            .then(|| Edit::new(place, format!(" * {}", cx.text(base))))
    };
    let fix = match powers.map(as_product).collect::<Option<Vec<Edit>>>() {
        Some(edits) => guess(Advice::SquareByMultiplying, edits),
        None => hint(Advice::CallPow),
    };
    cx.warn(first.sign, Warning::CaretAsPower, fix);
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::CaretAsPower,
        &[
            ("m = 18 / n ^ 2;", ""),
            ("m = -n ^ 2;", ""),
            ("m = n ^ 2;", "m = n * n;"),
            ("x = sqrt(n^2 + m^2);", "x = sqrt(n * n + m * m);"),
            ("if (n ^ 2 == m) show();", "if (n * n == m) show();"),
            ("m = 2 ^ n;", ""),
            ("m = 10 ^ 6;", ""),
        ],
    );
    IN_FUNCTION.leaves_alone(&[
        "m = n ^ m;",
        "m = n ^ 1;",
        "m = n ^ 0x2;",
        "n ^= 2;",
        "bits = bits ^ 2; c = c ^ 3;",
        "m = (n ^ 2) & 7;",
        "m = n & 1; m = n ^ 2;",
    ]);
}
