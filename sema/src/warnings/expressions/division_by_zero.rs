//! `x / 0`

use minic_ast::{BinaryOp, Operator};

use crate::context::Context;
use crate::value::Operand;
use crate::warnings::Warning;

#[inline]
pub(crate) fn check(cx: &mut Context, operator: Operator<BinaryOp>, left: &Operand, right: &Operand) {
    if matches!(operator.kind, BinaryOp::Divide | BinaryOp::Remainder)
        && right.known.truth() == Some(false)
        && cx.types.number(left.ty).and(cx.types.number(right.ty)).is_some()
    {
        cx.warn(right.span, Warning::DivisionByZero, None);
    }
}
