//! `x / 0`

use crate::context::Context;
use crate::value::Operand;
use crate::warnings::Warning;

/// `left` is divided by `right`, with `/` or `%`.
pub(crate) fn check(cx: &mut Context, left: &Operand, right: &Operand) {
    if right.known.truth() == Some(false) && cx.types.number(left.ty).and(cx.types.number(right.ty)).is_some() {
        cx.warn(right.span, Warning::DivisionByZero, None);
    }
}
