//! `x ^ 2`

use minic_ast::{Binary, BinaryOp, Expr};
use minic_diagnostics::{Edit, Span};
use minic_typed::types::Number;

use crate::advice::Advice;
use crate::context::Context;
use crate::report::{guess, hint};
use crate::value::Operand;
use crate::warnings::Warning;
use crate::warnings::shapes::{first_leaf, is_plain, last_leaf, operands, operator_of};

pub(crate) fn is_for_bits(operator: BinaryOp) -> bool {
    matches!(operator, BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::ShiftLeft | BinaryOp::ShiftRight)
}

pub(crate) fn check(cx: &mut Context, caret: Span, left: &Operand, right: &Operand) {
    let is_signed =
        |side: &Operand| matches!(cx.types.number(side.ty), Some(Number::Int | Number::Long | Number::LongLong));
    if cx.notes.works_on_bits || !is_signed(left) || !is_signed(right) {
        return;
    }
    // This only saves a search in the tree.
    if !right.span.text(cx.source).starts_with(['2', '3']) && !left.span.text(cx.source).ends_with(['2', '0']) {
        cx.notes.works_on_bits = true;
        return;
    }
    let around = cx.tree.exprs_around(caret);
    let Some(Expr::Binary(chain @ Binary { rest: [first, ..], .. })) = around.first() else { return };
    if first.operator.span != caret {
        return;
    }
    // `^` binds loosely, so `a ^ 2 + b` reads as `a ^ (2 + b)`. Its author meant the nearest operands.
    let powers = operands(chain).zip(chain.rest).map(|(left, step)| (last_leaf(left), first_leaf(step.operand)));
    let text = |expr: Expr<'_>| expr.span().text(cx.source);
    let is_power = |(base, exponent)| matches!(text(exponent), "2" | "3") || matches!(text(base), "2" | "10");
    if !powers.clone().all(is_power) || around.iter().any(|&outer| operator_of(outer).is_some_and(is_for_bits)) {
        cx.notes.works_on_bits = true;
        return;
    }
    let as_product = |(base, exponent): (Expr<'_>, Expr<'_>)| {
        let place = Span::new(base.span().end, exponent.span().end);
        // `-x * -x` and `a / x * x` would be wrong.
        let is_alone = !matches!(base, Expr::Prefix(_))
            && !cx.source[..base.span().start as usize].trim_end().ends_with(['/', '%']);
        (text(exponent) == "2" && is_alone && is_plain(cx, base))
            .then(|| Edit::new(place, format!(" * {}", text(base))))
    };
    let fix = match powers.map(as_product).collect::<Option<Vec<Edit>>>() {
        Some(edits) => guess(Advice::SquareByMultiplying, edits),
        None => hint(Advice::CallPow),
    };
    cx.warn(caret, Warning::CaretAsPower, fix);
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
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
