//! `100000 * 100000`

use minic_ast::BinaryOp;
use minic_diagnostics::{Edit, Span};
use minic_typed::types::Number;

use crate::context::Context;
use crate::messages::{Advice, Warning};
use crate::report::{guess, hint};
use crate::shapes::Pair;
use crate::terms::integer;

pub(crate) fn check(cx: &mut Context, pair: Pair<'_>) {
    if let Some((exact, number)) = exact_result(cx, pair)
        && !number.is_unsigned()
        && !number.range().contains(&exact)
        && !cx.has_finding(pair.span())
    {
        let widen = guess(Advice::ComputeWider, [Edit::new(Span::at(pair.span().start), "(long long) ")]);
        let fix = if Number::LongLong.range().contains(&exact) { widen } else { hint(Advice::UseDouble) };
        cx.warn(pair.span(), Warning::OverflowingConstant { exact, number }, fix);
    }
}

/// Also returns the type that it is computed in.
fn exact_result(cx: &Context, pair: Pair<'_>) -> Option<(i128, Number)> {
    pair.left.constant()?;
    let (a, b, number) = (integer(cx, pair.left)?, integer(cx, pair.right)?, cx.types.number(pair.left.ty())?);
    let exact = match pair.operator {
        BinaryOp::Add => a + b,
        BinaryOp::Subtract => a - b,
        BinaryOp::Multiply => a.checked_mul(b)?,
        // `1 << 31` is a usual way to set the last bit.
        BinaryOp::ShiftLeft if b >= number.bits().into() => a.checked_mul(2_i128.checked_pow(b.try_into().ok()?)?)?,
        _ => return None,
    };
    Some((exact, number))
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::OverflowingConstant,
        &[
            ("x = 100000 * 100000 * 2;", "x = (long long) 100000 * 100000 * 2;"),
            ("x = INT_MAX + 1;", "x = (long long) INT_MAX + 1;"),
            ("x = 1 << 40;", "x = (long long) 1 << 40;"),
            ("x = LLONG_MAX + 1;", ""),
        ],
    );
    IN_FUNCTION
        .leaves_alone(&["x = 100000L * 100000; x = INT_MAX - 1; x = -INT_MAX - 1; bits = 0u - 1; bits = 1 << 31;"]);
}
