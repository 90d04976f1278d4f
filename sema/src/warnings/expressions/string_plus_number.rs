//! `"total: " + n`

use minic_ast::{BinaryOp, Expr, Operator};

use crate::advice::Advice;
use crate::context::Context;
use crate::report::hint;
use crate::value::{Known, Operand};
use crate::warnings::Warning;

#[inline]
pub(crate) fn check(cx: &mut Context, operator: Operator<BinaryOp>, left: &Operand, right: &Operand) {
    let (text, number) = if matches!(left.known, Known::Text(_)) { (left, right) } else { (right, left) };
    if operator.kind == BinaryOp::Add
        && matches!(text.known, Known::Text(_))
        && cx.types.is_integer(number.ty)
        && matches!(cx.tree.expr_at(text.span), Some(Expr::Strings(_)))
    {
        cx.warn(operator.span, Warning::StringPlusNumber, hint(Advice::UseFormat));
    }
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
    let wrong = [(r#"puts("total: " + n);"#, ""), (r#"p = c + "s";"#, "")];
    IN_FUNCTION.warns(minic_diagnostics::Code::StringPlusNumber, &wrong);
    IN_FUNCTION.leaves_alone(&[r#"puts(s + n); c = "abc"[n]; p = &"abc"[n];"#]);
}
