//! `answer == "yes"`

use minic_ast::{BinaryOp, Operator};

use crate::advice;
use crate::context::Context;
use crate::value::{Known, Operand};
use crate::warnings::Warning;

pub(crate) fn check(cx: &mut Context, operator: Operator<BinaryOp>, left: &Operand, right: &Operand) {
    let is_literal = |side: &Operand| matches!(side.known, Known::Text(_));
    if matches!(operator.kind, BinaryOp::Equal | BinaryOp::NotEqual)
        && (is_literal(left) || is_literal(right) || left.was_array && right.was_array)
        && let (Some(a), Some(b)) = (cx.types.pointee(left.ty), cx.types.pointee(right.ty))
        && cx.types.is_text(left.ty)
        && cx.types.agree_but_for_const(a, b)
    {
        let test = format!(" {} 0", operator.kind.spelling());
        cx.warn(
            operator.span,
            Warning::StringsCompared,
            advice::call_instead(cx, "strcmp", left.span, right.span, &test),
        );
    }
}
