//! `int *f(void) { int x; return &x; }`

use minic_typed::types::Type;

use crate::context::Context;
use crate::value::{Known, Operand};
use crate::warnings::Warning;

pub(crate) fn check(cx: &mut Context, value: &Operand, result: Type) {
    if let (Known::Local(variable), Some(_)) = (value.known, cx.types.pointee(result)) {
        cx.warn(value.span, Warning::LocalAddress { variable }, None);
    }
}
