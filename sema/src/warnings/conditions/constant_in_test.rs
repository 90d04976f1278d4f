//! `day == 6 || 7`

use minic_ast::{BinaryOp, Expr, Operator};

use crate::advice;
use crate::context::Context;
use crate::value::{Known, Operand};
use crate::warnings::Warning;

#[inline]
pub(crate) fn check(cx: &mut Context, operator: Operator<BinaryOp>, right: &Operand) {
    if let (BinaryOp::Or | BinaryOp::And, Known::Integer(value)) = (operator.kind, right.known) {
        check_constant(cx, right, value);
    }
}

#[inline(never)]
fn check_constant(cx: &mut Context, right: &Operand, value: i64) {
    let is_literal = matches!(cx.tree.expr_at(right.span), Some(Expr::Integer(_) | Expr::Character(_)));
    let follows_comparison = match cx.tree.binary_before(right.span).map(|(left, _)| left.ungrouped()) {
        Some(Expr::Binary(left)) => left.rest.iter().all(|step| advice::is_comparison(step.operator.kind)),
        _ => false,
    };
    // `ready && 1` and `ready || 0` may be there on purpose, to switch a test on or off.
    if is_literal && (follows_comparison || value > 1) {
        cx.warn(right.span, Warning::ConstantInTest { is_true: value != 0 }, None);
    }
}
