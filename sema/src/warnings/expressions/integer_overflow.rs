//! `short n = 70000;`

use minic_typed::types::Number;

use crate::context::Context;
use crate::value::Operand;
use crate::warnings::Warning;

pub(crate) fn check(cx: &mut Context, value: &Operand, from: Number, to: Number) {
    let Some(exact) = value.known.integer(from).filter(|_| to.is_integer() && to != Number::Bool) else { return };
    // `unsigned all = -1` and `char top = 0xFF` set bits, and lose none.
    let is_bits = to.is_unsigned() || to.is_character();
    let range = if is_bits { -(1 << (to.bits() - 1))..=(1 << to.bits()) - 1 } else { to.range() };
    if !range.contains(&exact) && !cx.has_finding(value.span) {
        cx.warn(value.span, Warning::IntegerOverflow(to), None);
    }
}
