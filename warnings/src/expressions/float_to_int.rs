//! `int half = 0.5;`

use minic_typed::Expr;
use minic_typed::types::Number;

use crate::context::Context;
use crate::library;
use crate::messages::Warning;
use crate::shapes::{Call, Shape};
use crate::terms::constant;

/// C converts `value` to an integer, with no cast.
pub(crate) fn check<'a>(cx: &mut Context<'a>, value: Expr<'a>, from: Number, to: Number) {
    let is_whole = || match constant(cx, value) {
        Some(real) => real.fract() == 0.0 && to.range().contains(&(real as i128)),
        None => Call::of(cx, value.bare()).is_some_and(|call| library::rounds(call.name)),
    };
    if !from.is_integer() && !is_whole() {
        cx.warn(value.span(), Warning::FloatToInt { from, to }, None);
    }
}
