//! `"total: " + n`

use minic_ast::BinaryOp;
use minic_typed::{Expr, NodeKind};

use crate::context::Context;
use crate::messages::{Advice, Warning};
use crate::report::hint;
use crate::shapes::Shape;
use crate::walk::Site;

/// `site` adds a number to a pointer, or takes an element.
pub(crate) fn check(cx: &mut Context, site: &Site<'_, '_>, right: Expr<'_>) {
    let left = site.expr.before();
    if [left, right].iter().any(|side| matches!(side.written().kind(), NodeKind::String(_)))
        && matches!(site.expr.kind(), NodeKind::Offset(BinaryOp::Add, _))
        && site.parent().is_none_or(|outer| outer.as_element().is_none())
    {
        cx.warn(cx.token_after(left), Warning::StringPlusNumber, hint(Advice::UseFormat));
    }
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
    let wrong = [(r#"puts("total: " + n);"#, ""), (r#"p = c + "s";"#, "")];
    IN_FUNCTION.warns(minic_diagnostics::Code::StringPlusNumber, &wrong);
    IN_FUNCTION.leaves_alone(&[r#"puts(s + n); c = "abc"[n]; p = &"abc"[n];"#]);
}
