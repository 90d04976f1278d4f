//! `short n = 70000;`

use minic_typed::Expr;
use minic_typed::types::Number;

use crate::context::Context;
use crate::messages::Warning;
use crate::terms::integer;

/// C converts `value` to an integer, with no cast.
pub(crate) fn check(cx: &mut Context, value: Expr<'_>, to: Number) {
    let Some(exact) = integer(cx, value) else { return };
    // `unsigned all = -1` and `char top = 0xFF` set bits, and lose none.
    let is_bits = to.is_unsigned() || to.is_character();
    let range = if is_bits { -(1 << (to.bits() - 1))..=(1 << to.bits()) - 1 } else { to.range() };
    if !range.contains(&exact) && !cx.has_finding(value.span()) {
        cx.warn(value.span(), Warning::IntegerOverflow(to), None);
    }
}
