//! `x == 3;`, `n + 1;`, `show;` and `x = x;`

use minic_ast::BinaryOp;
use minic_diagnostics::{Edit, Span};
use minic_typed::{Expr, NodeKind};

use crate::context::Context;
use crate::library::Callee;
use crate::messages::{Advice, Useless, Warning};
use crate::report::{Suggestion, guess, hint, parenthesize, write};
use crate::shapes::{Call, Pair, Shape, are_alike, is_plain, names, parts};
use crate::walk::Site;

/// The value of `whole` is thrown away.
pub(crate) fn check<'a>(cx: &mut Context<'a>, whole: Expr<'a>) {
    match *whole.kind() {
        NodeKind::Assign { place, steps: [] }
            if let value = whole.before()
                && are_alike(cx.source, place.span(), value.span()) =>
        {
            if is_plain(value) && !place.ty().is_error() && !cx.has_finding(whole.span()) {
                cx.warn(
                    whole.span(),
                    Warning::NoEffect(Useless::SelfAssignment(value.span())),
                    hint(Advice::RemoveOrCorrect),
                );
            }
        }
        NodeKind::Assign { .. } | NodeKind::Change { .. } => {}
        _ => {
            if let Some(expr) = useless_part(cx, whole) {
                warn(cx, whole.span(), expr, describe(cx, expr));
            }
        }
    }
}

/// `site` is a `,`.
pub(crate) fn check_before_comma<'a>(cx: &mut Context<'a>, site: &Site<'_, 'a>) {
    let is_comma = |expr: Expr<'_>| matches!(expr.kind(), NodeKind::Comma(_));
    // `table[i, j]` is explained where its type is wrong.
    let is_index = || {
        site.around()
            .find(|&outer| !is_comma(outer) && !outer.kind().is_implicit())
            .is_some_and(|outer| matches!(outer.kind(), NodeKind::Offset(..)))
    };
    if let Some(expr) =
        useless_part(cx, site.expr.before()).filter(|_| !cx.has_finding(site.expr.span()) && !is_index())
    {
        let comma = cx.token_after(site.expr.before());
        let has_only_tests = parts(site.expr, is_comma).all(|part| is_comma(part) || part.is_test());
        let fix = if has_only_tests {
            guess(Advice::JoinTests, [Edit::new(comma, " &&")])
        } else {
            hint(Advice::RemoveOrCorrect)
        };
        warn(cx, site.expr.span(), expr, (Useless::BeforeComma(comma), fix));
    }
}

fn warn(cx: &mut Context, whole: Span, expr: Expr<'_>, (kind, fix): (Useless, Option<Suggestion>)) {
    if !cx.has_finding(whole) && !cx.doubts.is_damaged(Span::new(whole.start, whole.end + 1)) {
        // It was probably meant to assign, so a warning that a variable has no value would have the same cause.
        names(expr).for_each(|(variable, place)| cx.note_unknown_use(variable, place));
        cx.warn(expr.span(), Warning::NoEffect(kind), fix);
    }
}

/// What `whole` does last, if that only computes a value.
fn useless_part<'a>(cx: &Context<'a>, whole: Expr<'a>) -> Option<Expr<'a>> {
    let mut expr = whole.bare();
    while let NodeKind::Comma(last) = *expr.kind() {
        expr = last.bare();
    }
    let has_effect = match expr.kind() {
        _ if expr.ty().is_void() || expr.ty().is_error() => true,
        NodeKind::Assign { .. } | NodeKind::Change { .. } | NodeKind::VaArg | NodeKind::Error => true,
        NodeKind::Call(_) => Call::of(cx, expr).is_none_or(|call| call.callee() != Callee::OnlyComputes),
        // `ready && start();`
        NodeKind::Name(_) | NodeKind::Conditional(..) | NodeKind::Logical(..) => !is_plain(expr),
        _ => false,
    };
    (!has_effect).then_some(expr)
}

fn describe(cx: &Context, expr: Expr<'_>) -> (Useless, Option<Suggestion>) {
    let is_place = |pair: &Pair<'_>| {
        matches!(pair.left.written().kind(), NodeKind::Name(_) | NodeKind::Member(_) | NodeKind::Dereference)
    };
    match (expr.kind(), expr.as_pair().filter(is_place)) {
        (NodeKind::Name(_), _) if cx.types.is_function(expr.ty()) => {
            let call = guess(Advice::Add("()"), [Edit::new(Span::at(expr.span().end), "()")]);
            (
                Useless::Function,
                if cx.types.parameters(expr.ty()).is_empty() { call } else { hint(Advice::CallWithArguments) },
            )
        }
        (NodeKind::Name(_), _) => (Useless::Variable, hint(Advice::RemoveOrCorrect)),
        (_, Some(Pair { operator: BinaryOp::Equal, sign, .. })) => {
            (Useless::Comparison, guess(Advice::Assign, [Edit::new(sign, "=")]))
        }
        _ if expr.is_test() => (Useless::Comparison, hint(Advice::UseInCondition)),
        (_, Some(Pair { operator, sign, .. })) => (Useless::Value, write(sign, &format!("{}=", operator.spelling()))),
        (NodeKind::Dereference, _) if matches!(expr.before().kind(), NodeKind::Change { is_postfix: true, .. }) => {
            let pointer = expr.before().before().span();
            (Useless::MovedPointer(pointer), parenthesize(Span::new(expr.span().start, pointer.end)))
        }
        _ => (Useless::Value, hint(Advice::StoreOrRemove)),
    }
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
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
