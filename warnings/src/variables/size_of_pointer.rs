//! `sizeof v / sizeof v[0]`, where `v` is a pointer.

use minic_ast::BinaryOp;
use minic_diagnostics::{Edit, Span};
use minic_typed::{Expr, NodeKind};

use super::allocation_size::allocated_type;
use crate::context::Context;
use crate::messages::{Advice, Warning};
use crate::report::{Report, guess, hint};
use crate::shapes::{Call, Pair, Shape, are_alike};
use crate::walk::Site;

/// `site` measures `operand`.
pub(crate) fn check<'a>(cx: &mut Context<'a>, site: &Site<'_, 'a>, operand: Expr<'a>) {
    let Some(pointee) = cx.types.pointee(operand.ty()) else { return };
    let (variable, pointer) = (operand.as_name(), operand.bare().span());
    let is_parameter = variable.is_some_and(|id| cx.parameters.binary_search(&id).is_ok() && cx.has_brackets(id));
    // `p = malloc(sizeof p)` gives too little room for anything larger than a pointer.
    let is_allocated =
        allocated_type(cx, site) == Some(pointee) && cx.types.bytes(pointee) > cx.types.bytes(operand.ty());
    if is_parameter || is_allocated || is_used_as_length(cx, site, pointer) {
        let fix = if is_allocated {
            guess(Advice::FollowPointer, [Edit::new(Span::at(pointer.start), "*")])
        } else {
            hint(Advice::PassLength)
        };
        let report = Report::new(site.expr.span(), Warning::SizeOfPointer { pointer, is_parameter }, fix);
        cx.report(report.with_declaration(variable.map(|id| cx.declarations[id].span)));
    }
}

fn is_used_as_length<'a>(cx: &Context<'a>, site: &Site<'_, 'a>, pointer: Span) -> bool {
    // `sizeof text - 1` is still a length.
    let is_passed_on = |outer: &Expr<'_>| {
        matches!(outer.kind(), NodeKind::Group | NodeKind::Convert { .. } | NodeKind::Binary(BinaryOp::Subtract, ..))
    };
    let Some(user) = site.around().find(|outer| !is_passed_on(outer)) else { return false };
    match (user.as_pair(), Call::of(cx, user)) {
        (Some(Pair { operator: BinaryOp::Divide, left, right, .. }), _) => {
            left.span().contains(pointer) && matches!(right.bare().kind(), NodeKind::SizeOf(..))
        }
        (Some(Pair { operator: BinaryOp::Less | BinaryOp::LessOrEqual, right, .. }), _) => {
            right.span().contains(pointer)
        }
        // `fgets(text, sizeof text, stdin)`
        (_, Some(call)) => {
            !matches!(call.name, "printf" | "realloc")
                && call.arguments.iter().take(2).any(|argument| are_alike(cx.source, argument.span(), pointer))
        }
        _ => false,
    }
}

#[test]
fn examples() {
    use crate::examples::{AT_TOP_LEVEL, IN_FUNCTION};
    let code = minic_diagnostics::Code::SizeOfPointer;
    AT_TOP_LEVEL.warns(code, &[("int bytes(int a[9]) { return sizeof(a); }", "")]);
    IN_FUNCTION.warns(
        code,
        &[
            ("list = malloc(sizeof(list));", "list = malloc(sizeof(*list));"),
            ("n = sizeof(q) / sizeof(q[0]);", ""),
            ("fgets(p, sizeof p - 1, stdin);", ""),
            ("for (bits = 0; bits < sizeof p; bits++) show();", ""),
        ],
    );
    IN_FUNCTION.leaves_alone(&[
        "n = sizeof v / sizeof v[0]; fgets(s, sizeof s, stdin);",
        r#"char *names[2]; n = sizeof names / sizeof names[0]; printf("%s %zu", p, sizeof p);"#,
    ]);
}
