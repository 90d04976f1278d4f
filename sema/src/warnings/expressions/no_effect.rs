//! `x == 3;`, `n + 1;`, `show;` and `x = x;`

use minic_ast::{AssignOp, Assignment, BinaryOp, Expr, Item, Node, Sequence, Stmt, UnaryOp};
use minic_diagnostics::{Edit, Span};

use crate::advice::Advice;
use crate::context::Context;
use crate::report::{Suggestion, guess, hint, parenthesize, write};
use crate::value::Operand;
use crate::warnings::shapes::*;
use crate::warnings::{Useless, Warning};
use crate::{layout, library};

/// The value of `expr` is thrown away.
pub(crate) fn check(cx: &mut Context, expr: Expr<'_>, value: &Operand) {
    match expr {
        Expr::Assignment(&Assignment { targets: [target], value: new, span }) => {
            let is_plain_copy =
                target.operator.kind == AssignOp::Assign && are_alike(cx.source, target.place.span(), new.span());
            if is_plain_copy && is_plain(cx, new) && !cx.has_finding(span) {
                cx.warn(span, Warning::NoEffect(Useless::SelfAssignment(new.span())), hint(Advice::RemoveOrCorrect));
            }
        }
        _ if value.ty.is_void() || value.ty.is_error() => {}
        _ => check_other(cx, expr, value),
    }
}

#[inline(never)]
fn check_other(cx: &mut Context, whole: Expr<'_>, value: &Operand) {
    let mut expr = whole.ungrouped();
    while let Expr::Sequence(&Sequence { parts: &[.., last], .. }) = expr {
        expr = last.ungrouped();
    }
    if has_effect(cx, expr) {
        return;
    }
    let around = cx.tree.around(whole.span());
    let (span, (kind, fix)) = match around.get(1..) {
        // `table[i, j]` is explained where its type is wrong.
        Some([Node::Expr(Expr::Sequence(_)), Node::Selector(_), ..]) => return,
        // `for (i; i < n; i++)` is a habit, and does no harm.
        Some([first, Node::Item(Item::Statement(Stmt::For(header))), ..])
            if first.span() == header.init.span() && as_name(expr).is_some() =>
        {
            return;
        }
        // A list gets one warning, so its parts need not be read again for each later part.
        Some([Node::Expr(Expr::Sequence(sequence)), ..]) if cx.has_finding(sequence.span) => return,
        Some([Node::Expr(Expr::Sequence(sequence)), ..]) => {
            let comma = layout::next_token(cx.source, whole.span().end).span;
            let fix = guess(Advice::JoinTests, [Edit::new(comma, " &&")])
                .filter(|_| sequence.parts.iter().all(|&part| is_test(part)));
            (sequence.span, (Useless::BeforeComma(comma), fix.or(hint(Advice::RemoveOrCorrect))))
        }
        _ => (whole.span(), describe(cx, expr, value)),
    };
    if !cx.has_finding(span) && !cx.damage.overlaps(Span::new(span.start, span.end + 1)) {
        // It was probably meant to assign, so a warning that a variable has no value would have the same cause.
        cx.mark_all_used_and_assigned(expr);
        cx.warn(expr.span(), Warning::NoEffect(kind), fix);
    }
}

/// Whether what `expr` does last is more than computing a value.
fn has_effect(cx: &Context, expr: Expr<'_>) -> bool {
    match expr {
        Expr::Assignment(_) | Expr::VaArg(_) | Expr::Error(_) => true,
        Expr::Call(call) => {
            !library::only_computes(cx.callee_name(call))
                || cx.symbol_of_callee(call).is_none_or(|symbol| !symbol.is_builtin)
        }
        Expr::Name(_) => !is_plain(cx, expr),
        // `ready && start();`
        Expr::Conditional(_) => !is_plain(cx, expr),
        _ if is_logical(expr) => !is_plain(cx, expr),
        _ => as_step(expr).is_some(),
    }
}

fn describe(cx: &Context, expr: Expr<'_>, value: &Operand) -> (Useless, Option<Suggestion>) {
    let function = cx.types.pointee(value.ty).filter(|&ty| cx.types.is_function(ty));
    let is_place = |expr: Expr<'_>| {
        matches!(expr, Expr::Name(_) | Expr::Postfix(_)) || after_prefix(expr, UnaryOp::Dereference).is_some()
    };
    match (expr, as_pair(expr).filter(|&(left, ..)| is_place(left))) {
        (Expr::Name(_), _) if let Some(function) = function => {
            let call = guess(Advice::Add("()"), [Edit::new(Span::at(expr.span().end), "()")]);
            (
                Useless::Function,
                if cx.types.parameters(function).is_empty() { call } else { hint(Advice::CallWithArguments) },
            )
        }
        (Expr::Name(_), _) => (Useless::Variable, hint(Advice::RemoveOrCorrect)),
        (_, Some((_, operator, _))) if operator.kind == BinaryOp::Equal => {
            (Useless::Comparison, guess(Advice::Assign, [Edit::new(operator.span, "=")]))
        }
        _ if is_test(expr) => (Useless::Comparison, hint(Advice::UseInCondition)),
        (_, Some((_, operator, _))) => {
            (Useless::Value, write(operator.span, &format!("{}=", operator.kind.spelling())))
        }
        _ if let Some((step, Some(pointer))) = after_prefix(expr, UnaryOp::Dereference).and_then(as_step)
            && step.span.start >= pointer.span.end =>
        {
            (Useless::MovedPointer(pointer.span), parenthesize(Span::new(expr.span().start, step.span.start)))
        }
        _ => (Useless::Value, hint(Advice::StoreOrRemove)),
    }
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::NoEffect,
        &[
            ("int k; k == 3; n = k;", "int k; k = 3; n = k;"),
            ("n + 1;", "n += 1;"),
            ("for (int i = 0; i < n; i + 2) show();", "for (int i = 0; i < n; i += 2) show();"),
            ("show;", "show();"),
            ("*q++;", "(*q)++;"),
            ("if (n < 3, m < 3) show();", "if (n < 3 && m < 3) show();"),
            ("n = n;", ""),
            ("v[n] = v[n];", ""),
            ("toupper(c);", ""),
            ("n, m, c = 0;", ""),
            ("n = 1, m;", ""),
            ("n > 0;", ""),
            ("if (m) n;", ""),
        ],
    );
    IN_FUNCTION.leaves_alone(&[
        "(void) n; ask(); n++; --m; v[n]++; n = 1, m = 2;",
        "for (n; n < 3; n++) show();",
        "n && ask(); n ? ask() : 0; v[n++] = v[m++];",
        "#define WAIT getchar()\nWAIT;",
    ]);
}
