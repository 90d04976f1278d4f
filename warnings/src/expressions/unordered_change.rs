//! `i = i++`, and `v[i] = i++`

use minic_diagnostics::{Edit, Span};
use minic_typed::{Expr, NodeKind};
use rustc_hash::FxHashMap;

use crate::context::Context;
use crate::messages::{Advice, Warning};
use crate::report::{guess, hint};
use crate::shapes::{Shape, each_operand, parts};

/// C computes the operands of these in order, or before what uses their result.
fn has_order(expr: Expr<'_>) -> bool {
    matches!(expr.kind(), NodeKind::Logical(..) | NodeKind::Conditional(..) | NodeKind::Comma(_) | NodeKind::Call(_))
}

/// `whole` is no part of a larger expression, and has a `++` or a `--` inside.
pub(crate) fn check(cx: &mut Context, whole: Expr<'_>) {
    for expr in [whole].into_iter().chain(parts(whole, |_| true).filter(|&part| has_order(part))) {
        let mut clash = None;
        match expr.kind() {
            NodeKind::Call(arguments) => clash = find_clash(arguments),
            _ if has_order(expr) => each_operand(expr, |operand| clash = clash.or_else(|| find_clash(&[operand]))),
            _ => clash = find_clash(&[expr]),
        }
        let Some([step, variable, other]) = clash else { continue };
        let fix = match whole.as_assignment() {
            Some((place, value)) if value.span() == step && place.span() == other => {
                guess(Advice::LeaveOutAssignment, [Edit::new(Span::new(other.start, step.start), "")])
            }
            _ => hint(Advice::ChangeSeparately),
        };
        return cx.warn(step, Warning::UnorderedChange { variable, other }, fix);
    }
}

/// A `++` or `--` in `exprs`, the name that it changes, and another use of that name.
fn find_clash(exprs: &[Expr<'_>]) -> Option<[Span; 3]> {
    let all = || exprs.iter().flat_map(|&expr| parts(expr, |part| !has_order(part)));
    let steps = FxHashMap::from_iter(
        all().filter_map(|part| Some((part.as_step()?.as_name()?, [part.span(), part.before().bare().span()]))),
    );
    all().find_map(|used| {
        let NodeKind::Name(id) = used.kind() else { return None };
        steps.get(id).filter(|&&[_, name]| name != used.span()).map(|&[step, name]| [step, name, used.span()])
    })
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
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
