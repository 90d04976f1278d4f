//! What was meant by an assignment to something that cannot be assigned.

use minic_ast::{AssignOp, Assignment, Expr, Item, Node, Stmt, UnaryOp};
use minic_diagnostics::{Edit, Span};
use minic_typed::types::Type;

use super::{Advice, call_instead};
use crate::context::Context;
use crate::report::{Suggestion, guess, parenthesize};
use crate::rules::Purpose;
use crate::value::Operand;

/// `x + 1 = y` is a comparison, or has its sides swapped.
pub(super) fn to_value(cx: &mut Context, operator: Span, value: Operand) -> Option<Suggestion> {
    let (assignment, is_statement) = plain_assignment(cx, operator)?;
    match assignment.targets {
        targets if !is_statement => {
            guess(Advice::Compare, Vec::from_iter(targets.iter().map(|target| Edit::new(target.operator.span, "=="))))
        }
        [only] if value.has_address => {
            let (left, right) = (only.place.span(), assignment.value.span());
            let (new_left, new_right) = (right.text(cx.source), left.text(cx.source));
            let edits = [Edit::new(left, new_left), Edit::new(right, new_right)];
            guess(Advice::SwapSides(format!("{new_left} = {new_right}")), edits)
        }
        [only]
            if let Expr::Prefix(prefix) = only.place
                && prefix.operator.kind == UnaryOp::AddressOf =>
        {
            guess(Advice::Remove("&"), [Edit::new(prefix.operator.span, "")])
        }
        _ => None,
    }
}

/// `name = "Ana"` needs `strcpy`.
pub(super) fn to_array(cx: &mut Context, array: Span, ty: Type, operator: Span, value: Operand) -> Option<Suggestion> {
    let is_alone = plain_assignment(cx, operator)?.0.targets.len() == 1;
    let copies_text = cx.types.is_array(ty) && cx.types.is_text(ty) && cx.types.is_text(value.ty);
    if is_alone && copies_text { call_instead(cx, "strcpy", array, value.span, "") } else { None }
}

/// The assignment that has `operator`, if all its operators are `=`, and whether it is a whole statement.
fn plain_assignment<'a>(cx: &mut Context<'a, '_>, operator: Span) -> Option<(&'a Assignment<'a>, bool)> {
    let around = cx.tree.around(operator);
    let [_, Node::Expr(Expr::Assignment(assignment)), parent, ..] = around[..] else { return None };
    let is_plain = assignment.targets.iter().all(|target| target.operator.kind == AssignOp::Assign);
    is_plain.then_some((assignment, matches!(parent, Node::Item(Item::Statement(Stmt::Expression(_))))))
}

/// `if (file = fopen(…) == NULL)` compares first, and assigns the result.
pub(super) fn compared_first(cx: &mut Context, value: Operand, purpose: Purpose) -> Option<Suggestion> {
    let (Purpose::Variable(place), Expr::Binary(chain)) = (purpose, cx.tree.expr_at(value.span)?) else { return None };
    let is_assigned = matches!(cx.tree.first_to_start_before(value.span), Some(Expr::Assignment(_)));
    let is_tested_call =
        matches!(chain.first, Expr::Call(_)) && chain.rest.iter().all(|step| step.operator.kind.is_comparison());
    parenthesize(place.cover(chain.first.span())).filter(|_| is_assigned && is_tested_call)
}
