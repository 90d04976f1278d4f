//! `sizeof v / sizeof v[0]`, where `v` is a pointer.

use minic_ast::{BinaryOp, Expr, Node};
use minic_diagnostics::{Edit, Span};
use minic_typed::types::Type;

use crate::advice::Advice;
use crate::context::Context;
use crate::report::{Report, guess, hint};
use crate::warnings::Warning;
use crate::warnings::shapes::{are_alike, as_name, as_pair};

/// `size_of` measures `operand`, which has the type `ty`.
pub(crate) fn check(cx: &mut Context, size_of: Span, operand: Expr<'_>, ty: Type) {
    if cx.types.pointee(ty).is_none() {
        return;
    }
    let symbol = as_name(operand).and_then(|name| cx.symbol_of(name)).copied();
    let is_parameter = symbol.is_some_and(|symbol| !symbol.suffix_or_signature.is_empty());
    let pointer = operand.ungrouped().span();
    let is_allocated = is_own_allocation(cx, size_of, pointer, ty);
    if is_parameter || is_allocated || is_used_as_length(cx, size_of, pointer) {
        let report = Report::new(size_of, Warning::SizeOfPointer { pointer, is_parameter });
        let fix = match is_allocated {
            true => guess(Advice::FollowPointer, [Edit::new(Span::at(pointer.start), "*")]),
            false => hint(Advice::PassLength),
        };
        cx.report(report.with_declaration(symbol.map(|symbol| symbol.span)).with_fix(fix));
    }
}

/// `p = malloc(sizeof p)`, which gives too little room for anything larger than a pointer.
fn is_own_allocation(cx: &mut Context, size_of: Span, pointer: Span, ty: Type) -> bool {
    let (source, around) = (cx.source, cx.tree.around(size_of));
    let is_allocation = |node: &Node<'_>| matches!(node, Node::Expr(Expr::Call(call)) if matches!(cx.callee_name(call), "malloc" | "calloc"));
    let target = around.into_iter().skip_while(|node| !is_allocation(node)).find_map(|node| match node {
        Node::Expr(Expr::Assignment(assignment)) => Some(assignment.targets.last()?.place.span()),
        Node::Variable(variable) => Some(variable.declarator.name()?.span),
        _ => None,
    });
    target.is_some_and(|target| are_alike(source, target, pointer))
        && cx.types.pointee(ty).and_then(|inner| cx.types.bytes(inner)) > Some(8)
}

fn is_used_as_length(cx: &mut Context, size_of: Span, pointer: Span) -> bool {
    let around = cx.tree.exprs_around(size_of);
    // `sizeof text - 1` is still a length.
    let is_passed_on = |expr: &Expr<'_>| {
        matches!(expr, Expr::SizeOf(_) | Expr::Group(_))
            || expr.as_cast().is_some()
            || as_pair(*expr).is_some_and(|(_, operator, _)| operator.kind == BinaryOp::Subtract)
    };
    match around.into_iter().find(|expr| !is_passed_on(expr)) {
        Some(Expr::Binary(chain)) => match (chain.first, chain.rest) {
            (first, [step, ..]) if step.operator.kind == BinaryOp::Divide => {
                first.span().contains(size_of) && matches!(step.operand.ungrouped(), Expr::SizeOf(_))
            }
            (_, [step]) => {
                matches!(step.operator.kind, BinaryOp::Less | BinaryOp::LessOrEqual)
                    && step.operand.span().contains(size_of)
            }
            _ => false,
        },
        // `fgets(text, sizeof text, stdin)`
        Some(Expr::Call(call)) => {
            !matches!(cx.callee_name(call), "printf" | "realloc")
                && call.arguments.iter().take(2).any(|argument| are_alike(cx.source, argument.span(), pointer))
        }
        _ => false,
    }
}

#[test]
fn examples() {
    use crate::warnings::examples::{AT_TOP_LEVEL, IN_FUNCTION};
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
