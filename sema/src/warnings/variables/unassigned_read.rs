//! `int x; return x;`

use minic_ast::Node;
use minic_diagnostics::Span;

use crate::advice::Advice;
use crate::context::Context;
use crate::report::hint;
use crate::scopes::SymbolId;
use crate::warnings::{Usage, Warning};

#[inline]
pub(crate) fn check(cx: &mut Context, symbol: SymbolId, usage: &Usage) {
    let (Some(read), variable) = (usage.early_read, cx.scopes[symbol].span) else { return };
    if !cx.damage.may_hide_a_name(Span::new(variable.end, read.span.start)) {
        let is_length = cx.tree.around(read.span).iter().any(|node| matches!(node, Node::Size(_)));
        cx.warn(
            read.span,
            Warning::UnassignedRead { variable },
            hint(Advice::ReadLengthFirst(variable)).filter(|_| is_length),
        );
    }
}
