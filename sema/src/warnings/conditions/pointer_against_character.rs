//! `text != '\0'`

use minic_ast::Expr;
use minic_diagnostics::{Edit, Span};

use crate::advice::Advice;
use crate::context::Context;
use crate::report::{guess, write};
use crate::value::{Known, Operand};
use crate::warnings::Warning;
use crate::warnings::shapes::operator_of;

/// The two are compared.
pub(crate) fn check(cx: &mut Context, left: &Operand, right: &Operand) {
    let (pointer, zero) = if left.known == Known::Integer(0) { (right, left) } else { (left, right) };
    if zero.known == Known::Integer(0)
        && cx.types.pointee(pointer.ty).is_some()
        && matches!(cx.tree.expr_at(zero.span), Some(Expr::Character(_)))
    {
        let (start, end) = (Span::at(pointer.span.start), Span::at(pointer.span.end));
        let fix = match cx.tree.expr_at(pointer.span).and_then(operator_of) {
            _ if !cx.types.is_text(pointer.ty) => write(zero.span, "NULL"),
            Some(_) => guess(Advice::FollowPointer, [Edit::new(start, "*("), Edit::new(end, ")")]),
            None => guess(Advice::FollowPointer, [Edit::new(start, "*")]),
        };
        cx.warn(left.span.cover(right.span), Warning::PointerAgainstCharacter { pointer: pointer.span }, fix);
    }
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::PointerAgainstCharacter,
        &[
            (r"while (p != '\0') p++;", r"while (*p != '\0') p++;"),
            (r"if ('\0' == s + n) show();", r"if ('\0' == *(s + n)) show();"),
            (r"if (s == '\0') show();", r"if (*s == '\0') show();"),
            (r"if (list == '\0') show();", "if (list == NULL) show();"),
        ],
    );
    IN_FUNCTION.leaves_alone(&[r"if (p == 0 || p == NULL || s[0] == '\0') show();"]);
}
