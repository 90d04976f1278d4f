//! `"total: " + n`

use minic_ast::Expr;

use crate::advice::Advice;
use crate::context::Context;
use crate::layout;
use crate::report::hint;
use crate::value::{Known, Operand};
use crate::warnings::Warning;

/// The two are added.
pub(crate) fn check(cx: &mut Context, left: &Operand, right: &Operand) {
    let (text, number) = if matches!(left.known, Known::Text(_)) { (left, right) } else { (right, left) };
    if matches!(text.known, Known::Text(_)) {
        check_text(cx, text, number);
    }
}

#[cold]
fn check_text(cx: &mut Context, text: &Operand, number: &Operand) {
    if cx.types.is_integer(number.ty) && matches!(cx.tree.expr_at(text.span), Some(Expr::Strings(_))) {
        let plus = layout::next_token(cx.source, text.span.end.min(number.span.end)).span;
        cx.warn(plus, Warning::StringPlusNumber, hint(Advice::UseFormat));
    }
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
    let wrong = [(r#"puts("total: " + n);"#, ""), (r#"p = c + "s";"#, "")];
    IN_FUNCTION.warns(minic_diagnostics::Code::StringPlusNumber, &wrong);
    IN_FUNCTION.leaves_alone(&[r#"puts(s + n); c = "abc"[n]; p = &"abc"[n];"#]);
}
