//! `int half = 0.5;`

use minic_typed::types::Number;

use crate::context::Context;
use crate::value::{Known, Operand};
use crate::warnings::Warning;

pub(crate) fn check(cx: &mut Context, value: &Operand, from: Number, to: Number) {
    let is_whole = || match value.known {
        Known::Real(real) | Known::RealLiteral(real) => real.fract() == 0.0 && to.range().contains(&(real as i128)),
        known => known == Known::WholeReal,
    };
    if !from.is_integer() && to.is_integer() && to != Number::Bool && !is_whole() {
        cx.warn(value.span, Warning::FloatToInt { from, to }, None);
    }
}
