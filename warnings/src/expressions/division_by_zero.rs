//! `x / 0`

use minic_typed::Expr;

use crate::context::Context;
use crate::messages::Warning;
use crate::terms::constant;

pub(crate) fn check(cx: &mut Context, divisor: Expr<'_>) {
    if constant(cx, divisor) == Some(0.0) {
        cx.warn(divisor.span(), Warning::DivisionByZero, None);
    }
}
