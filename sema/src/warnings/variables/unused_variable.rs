//! `int x;`, and `x` is never mentioned again.

use minic_diagnostics::Span;

use crate::context::Context;
use crate::scopes::SymbolId;
use crate::warnings::{Usage, Warning};

pub(crate) fn check(cx: &mut Context, symbol: SymbolId, usage: &Usage) {
    let variable = cx.scopes[symbol].span;
    if !usage.is_used && !cx.damage.may_hide_a_name(Span::new(variable.end, u32::MAX)) {
        cx.warn(variable, Warning::UnusedVariable, None);
    }
}
