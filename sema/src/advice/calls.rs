//! What was meant by a `(` after something that is no function.

use minic_ast::{BinaryOp, Call, Expr, StepKind};
use minic_diagnostics::{Edit, Span};
use minic_typed::types::Type;

use super::{Advice, LikelyCause};
use crate::context::Context;
use crate::library;
use crate::report::{Report, Suggestion, guess, hint, safe};
use minic_lexer::layout;

/// The callee at the place of `report` has the type `ty`. A lost `;` or operator makes a call too.
pub(super) fn not_a_call(cx: &mut Context, report: Report, ty: Type) -> Report {
    let Some(call) = cx.tree.call_after(report.span) else { return report };
    cx.mark_all_used_and_assigned(call.callee);
    let (end, next) = (Span::at(report.span.end), layout::next_token(cx.source, report.span.end).span);
    if call.name().is_none() && layout::has_line_break(cx.source, end.cover(next)) && !is_test(call.callee) {
        return Report::new(end, LikelyCause::MissingSemicolon { found: next })
            .with_fix(safe(Advice::Add(";"), [Edit::new(end, ";")]));
    }
    // In `p NULL`, the parentheses are those of the macro.
    if cx.macros.use_around(next).is_some_and(|used| used.span.start == next.start) {
        return Report::new(end, LikelyCause::MissingOperator { found: next });
    }
    report.with_fix(other_reading(cx, call, ty))
}

/// `k(x + 1)` may be a product, `(a < b)(b < c)` two tests, and `table(i, j)` an element.
fn other_reading(cx: &mut Context, call: &Call<'_>, ty: Type) -> Option<Suggestion> {
    let (callee, header) =
        (call.callee.span(), call.name().and_then(|name| library::header_with(cx, cx.text(name), true)));
    match call.arguments {
        _ if header.is_some_and(|header| cx.imports.has(header)) => hint(Advice::RenameVariable),
        &[only] if cx.types.number(ty).is_some() => {
            let gap = layout::blanks_after(cx.source, callee.end);
            layout::written_first(cx.source, Span::new(gap.end, call.span.end), "(")?;
            layout::written_last(cx.source, call.span, ")")?;
            let follows_or =
                cx.tree.binary_before(call.span).is_some_and(|(_, operator)| operator.kind == BinaryOp::Or);
            let (advice, operator) = match is_test(call.callee) || is_test(only) {
                true if follows_or => (Advice::Add("||"), " || "),
                true => (Advice::JoinTests, " && "),
                false => (Advice::Multiply, " * "),
            };
            guess(advice, [Edit::new(gap, operator)])
        }
        [_, ..] if cx.types.depth(ty) as usize >= call.arguments.len() => {
            let (mut indexes, mut whole) = (call.arguments.to_vec(), call.span);
            // `table(i)(j)`
            while let Some(outer) = cx
                .tree
                .call_after(whole)
                .filter(|outer| outer.span != whole && indexes.len() < cx.types.depth(ty) as usize)
            {
                indexes.extend(outer.arguments);
                whole = outer.span;
            }
            let indexes = indexes.iter().map(|index| format!("[{}]", index.span().text(cx.source)));
            guess(Advice::IndexInBrackets, [Edit::new(Span::new(callee.end, whole.end), String::from_iter(indexes))])
        }
        _ => None,
    }
}

/// `text.length()`, where `member` is the name or the whole `.length`.
pub(super) fn method(cx: &mut Context, member: Span) -> Option<Report> {
    let call = cx.tree.call_after(member)?;
    let last = Expr::as_postfix(call.callee)?.steps.last()?;
    Some(Report::new(last.span.cover(Span::at(call.span.end)), LikelyCause::MethodCall))
}

/// `System.out.println("hi")`, where `owner` is the first name.
pub(super) fn method_of(cx: &mut Context, owner: Span) -> Option<Report> {
    let path = cx
        .tree
        .exprs_around(owner)
        .into_iter()
        .find_map(Expr::as_postfix)
        .filter(|path| path.span.start == owner.start)?;
    let is_member = matches!(path.steps.last()?.kind, StepKind::Dot(_) | StepKind::Arrow(_));
    method(cx, path.span).filter(|_| is_member)
}

/// Whether its value is 0 or 1 because of its operator.
fn is_test(expr: Expr<'_>) -> bool {
    let gives_truth = |operator: BinaryOp| operator.is_comparison() || matches!(operator, BinaryOp::And | BinaryOp::Or);
    match expr.ungrouped() {
        Expr::Binary(chain) => chain.rest.iter().all(|step| gives_truth(step.operator.kind)),
        Expr::Prefix(prefix) => prefix.operator.kind == minic_ast::UnaryOp::Not,
        _ => false,
    }
}
