//! `int x; return x;`

use minic_ast::{Expr, Node};
use minic_diagnostics::Span;
use minic_typed::types::Kind;

use crate::advice::Advice;
use crate::context::Context;
use crate::report::hint;
use crate::scopes::SymbolId;
use crate::warnings::{Usage, Warning};

/// The members of a struct are not followed one by one, so any use of one counts as giving the struct a value.
pub(crate) fn note_member(cx: &mut Context, symbol: SymbolId, name: Span) {
    if cx
        .flow
        .usage(symbol)
        .is_some_and(|usage| !usage.may_have_value || usage.early_read.is_some() || usage.gap.is_some())
        && cx.types.kind(cx.value_of(symbol).ty) == Kind::Struct
        && cx
            .tree
            .exprs_around(name)
            .into_iter()
            .skip(1)
            .find(|outer| !matches!(outer, Expr::Group(_)))
            .is_some_and(|outer| outer.as_postfix().is_some())
    {
        cx.flow.write(symbol, Span::default(), Span::default());
    }
}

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

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
    IN_FUNCTION
        .warns(minic_diagnostics::Code::UnassignedRead, &[("int k; n = k;", ""), ("struct node a; *list = a;", "")]);
    IN_FUNCTION.leaves_alone(&[
        "struct node a; (a).next = 0; *list = a;",
        "struct node a; for (int i = 0; i < 2; i++) { if (i) *list = a; a.data[i] = 0; }",
    ]);
}
