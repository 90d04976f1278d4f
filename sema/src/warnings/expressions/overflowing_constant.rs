//! `100000 * 100000`

use minic_ast::{BinaryOp, Operator};
use minic_diagnostics::{Edit, Span};
use minic_typed::types::Number;

use crate::advice::Advice;
use crate::context::Context;
use crate::report::{guess, hint};
use crate::value::Operand;
use crate::warnings::Warning;

/// Both operands are constants.
pub(crate) fn check(cx: &mut Context, operator: Operator<BinaryOp>, left: &Operand, right: &Operand) {
    if let Some((exact, number)) = exact_result(cx, operator.kind, left, right)
        && !number.is_unsigned()
        && !number.range().contains(&exact)
        && let span = left.span.cover(right.span)
        && !cx.has_finding(span)
    {
        let widen = guess(Advice::ComputeWider, [Edit::new(Span::at(span.start), "(long long) ")]);
        let fix = if Number::LongLong.range().contains(&exact) { widen } else { hint(Advice::UseDouble) };
        cx.warn(span, Warning::OverflowingConstant { exact, number }, fix);
    }
}

/// Also returns the type that it is computed in.
fn exact_result(cx: &Context, operator: BinaryOp, left: &Operand, right: &Operand) -> Option<(i128, Number)> {
    let (first, second) = (cx.types.number(left.ty)?, cx.types.number(right.ty)?);
    let (a, b) = (left.known.integer(first)?, right.known.integer(second)?);
    Some(match operator {
        BinaryOp::Add => (a + b, first.common(second)),
        BinaryOp::Subtract => (a - b, first.common(second)),
        BinaryOp::Multiply => (a.checked_mul(b)?, first.common(second)),
        // `1 << 31` is a usual way to set the last bit.
        BinaryOp::ShiftLeft if b >= first.promoted().bits().into() => {
            (a.checked_mul(2_i128.checked_pow(b.try_into().ok()?)?)?, first.promoted())
        }
        _ => return None,
    })
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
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
