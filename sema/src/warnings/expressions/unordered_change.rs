//! `i = i++`, and `v[i] = i++`

use minic_ast::{AssignOp, Assignment, Expr, Name, Word};
use minic_diagnostics::{Edit, Span};
use rustc_hash::FxHashMap;

use crate::advice::Advice;
use crate::context::Context;
use crate::report::{guess, hint};
use crate::warnings::Warning;
use crate::warnings::shapes::{as_name, as_step, each_operand, is_logical, parts};

/// `whole` is no part of a larger expression.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn check(cx: &mut Context, whole: Expr<'_>) {
    if std::mem::take(&mut cx.notes.has_step) && as_step(whole).is_none_or(|(_, name)| name.is_none()) {
        check_steps(cx, whole);
    }
}

/// C computes the operands of these in order, or before what uses their result.
fn has_order(expr: Expr<'_>) -> bool {
    is_logical(expr) || matches!(expr, Expr::Conditional(_) | Expr::Sequence(_) | Expr::Call(_))
}

#[inline(never)]
fn check_steps(cx: &mut Context, whole: Expr<'_>) {
    for expr in [whole].into_iter().chain(parts(whole, |_| true).filter(|&part| has_order(part))) {
        let mut clash = None;
        match expr {
            Expr::Call(call) => clash = find_clash(call.arguments),
            _ if has_order(expr) => each_operand(expr, |operand| clash = clash.or_else(|| find_clash(&[operand]))),
            _ => clash = find_clash(&[expr]),
        }
        let Some((step, name, other)) = clash else { continue };
        let fix = match whole {
            Expr::Assignment(Assignment { targets: [target], value, span })
                if value.span() == step && target.place.span() == other && target.operator.kind == AssignOp::Assign =>
            {
                guess(Advice::LeaveOutAssignment, [Edit::new(Span::new(span.start, step.start), "")])
            }
            _ => hint(Advice::ChangeSeparately),
        };
        return cx.warn(step, Warning::UnorderedChange { variable: name.span, other }, fix);
    }
}

/// A `++` or `--` in `exprs`, the name that it changes, and another use of that name.
fn find_clash(exprs: &[Expr<'_>]) -> Option<(Span, Name, Span)> {
    let all = || exprs.iter().flat_map(|&expr| parts(expr, |part| !has_order(part)));
    let steps = all().filter_map(|part| as_step(part)?.1.map(|name| (name.word, (part.span(), name))));
    let steps: FxHashMap<Word, (Span, Name)> = steps.collect();
    all().filter_map(as_name).find_map(|used| {
        let &(step, name) = steps.get(&used.word)?;
        (used.span != name.span).then_some((step, name, used.span))
    })
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::UnorderedChange,
        &[
            ("n = n++;", "n++;"),
            ("v[n] = n++;", ""),
            ("int k = n++ + ++n; m = k;", ""),
            (r#"printf("%d %d", n, n--);"#, ""),
            ("if (m && n++ < n) show();", ""),
        ],
    );
    IN_FUNCTION.leaves_alone(&[
        "v[n++] = m++; n++, m = n; m = n++ && n; m = c ? n++ : n--; n = abs(n++); m = n++ + sizeof n;",
    ]);
}
