//! `int x; return x;`

use minic_diagnostics::Span;

use super::{Usage, Warning};
use crate::context::Context;
use crate::scopes::SymbolId;

#[inline]
pub(crate) fn check(cx: &mut Context, symbol: SymbolId, usage: &Usage) {
    let (Some(read), variable) = (usage.early_read, cx.scopes[symbol].span) else { return };
    if !cx.damage.may_hide_a_name(Span::new(variable.end, read.span.start)) {
        cx.warn(read.span, Warning::UnassignedRead { variable }, None);
    }
}
