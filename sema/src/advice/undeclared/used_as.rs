//! What the expression around an undeclared name shows about it.

use minic_ast::{AssignOp, BinaryOp, Expr, Name, StepKind, UnaryOp};
use minic_diagnostics::Span;
use minic_typed::types::{Arity, Length, Type};

use crate::context::Context;
use crate::rules::Role;
use minic_typed::formats::{Family, Wanted, conversions};

/// A format is read again for each undeclared argument, so that is done only in calls with so few.
const MAX_ARGUMENTS: usize = 64;

pub(super) struct UsedAs<'s> {
    pub name: Name,
    pub text: &'s str,
    pub role: Role,
    /// The type that would suit it, with its indexes and members.
    pub wanted: Option<Type>,
    /// How many `[ ]` follow it, and one more for a `->` after them.
    pub indexes: usize,
    pub has_member: bool,
    /// Whether `=` follows it or `&` stands before it.
    pub is_written: bool,
}

impl<'s> UsedAs<'s> {
    pub fn of(cx: &mut Context<'s, '_>, name: Name, role: Role, wanted: Option<Type>) -> Self {
        let around = cx.tree.exprs_around(name.span);
        let access =
            around.get(1).and_then(|parent| parent.as_postfix()).filter(|access| access.span.start == name.span.start);
        let (mut indexes, mut end, mut next) = (0, name.span.end, None);
        for step in access.into_iter().flat_map(|access| access.steps.iter()) {
            let StepKind::Index(_) = step.kind else {
                next = Some(step.kind);
                break;
            };
            (indexes, end) = (indexes + 1, step.span.end);
        }
        let is_assigned = around.iter().any(|expr| {
            let Expr::Assignment(assignment) = expr else { return false };
            let target = assignment.targets.binary_search_by_key(&end, |target| target.place.span().end);
            target.is_ok_and(|position| assignment.targets[position].operator.kind == AssignOp::Assign)
        });
        let prefix = cx.tree.prefix_before(name.span);
        let has_ampersand = prefix.is_some_and(|prefix| prefix.kind == UnaryOp::AddressOf)
            || cx.tree.binary_before(name.span).is_some_and(|(_, operator)| operator.kind == BinaryOp::BitAnd);
        Self {
            name,
            text: cx.text(name),
            role,
            wanted: wanted
                .or_else(|| wanted_by_call(cx, prefix.map_or(name.span, |prefix| prefix.span), prefix.is_some())),
            indexes: indexes + usize::from(matches!(next, Some(StepKind::Arrow(_)))),
            has_member: matches!(next, Some(StepKind::Dot(_) | StepKind::Arrow(_))),
            is_written: is_assigned || has_ampersand,
        }
    }
}

/// The type that a parameter or a format asks for, if an argument starts at `start`.
fn wanted_by_call(cx: &mut Context, start: Span, has_prefix: bool) -> Option<Type> {
    let (call, position) = cx.tree.argument_at(start).filter(|(call, _)| call.arguments.len() <= MAX_ARGUMENTS)?;
    let value_of = |name: Name| Some(cx.value_of(cx.scopes.lookup(cx.key(name))?));
    let function = value_of(call.name()?).map(|callee| cx.types.pointee(callee.ty).unwrap_or(callee.ty))?;
    let (parameters, arity) = (cx.types.parameters(function), cx.types.signature(function)?.arity);
    if let Some(&parameter) = parameters.get(position) {
        let extra = call.arguments.len().checked_sub(parameters.len())?;
        return (!has_prefix && (extra == 0 || arity != Arity::Exact)).then_some(parameter);
    }
    let (family, mut text, mut wanted) = (Family::of(cx.callee_name(call))?, Vec::new(), Vec::new());
    let Expr::Strings(format) = call.arguments.get(parameters.len().checked_sub(1)?)?.ungrouped() else { return None };
    format
        .pieces
        .iter()
        .for_each(|&piece| _ = minic_lexer::literal_bytes(cx.literal_text(piece), |byte| text.push(byte)));
    conversions(&text, family, |conversion| wanted.push(conversion.wanted));
    if parameters.len() + wanted.len() != call.arguments.len() {
        return None;
    }
    let number = match wanted[position - parameters.len()] {
        Wanted::Number(number) => number,
        Wanted::Text if !has_prefix => return Some(cx.types.array(Type::CHAR, Length::Unknown)),
        _ => return None,
    };
    // `%d` prints any small integer, so it says little.
    (family == Family::Scan || !number.is_integer()).then_some(Type::of(number))
}
