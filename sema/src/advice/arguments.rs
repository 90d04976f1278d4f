//! What to add to a call, or to leave out of it.

use minic_ast::Expr;
use minic_diagnostics::{Edit, Span};
use minic_typed::types::Type;

use super::Advice;
use crate::context::Context;
use crate::report::{Suggestion, guess};
use crate::value::Operand;
use minic_lexer::layout;
use minic_typed::formats::{Family, ending};

/// Calls with more arguments get no suggestion.
const MAX_ARGUMENTS: usize = 16;

/// Removes arguments, or adds numbers, at the last position after which all the others suit their parameters.
pub(super) fn to_match(cx: &Context, call: Span, function: Type, given: &[Operand]) -> Option<Suggestion> {
    let (parameters, closer) = (cx.types.parameters(function), layout::written_last(cx.source, call, ")")?);
    let (kept, count) = (given.len().min(parameters.len()), given.len().abs_diff(parameters.len()));
    let suits = |values: &[Operand], types: &[Type]| values.iter().zip(types).all(|(&value, &ty)| cx.fits(value, ty));
    let is_short = given.len() < parameters.len();
    let at = (0..=kept).rev().take_while(|_| kept + count <= MAX_ARGUMENTS).find(|&at| {
        let are_numbers = || parameters[at..at + count].iter().all(|&ty| cx.types.number(ty).is_some());
        suits(&given[..at], parameters)
            && if is_short {
                are_numbers() && suits(&given[at..], &parameters[at + count..])
            } else {
                suits(&given[at + count..], &parameters[at..])
            }
    })?;
    let edit = match (given[..at].last(), given.get(if is_short { at } else { at + count })) {
        (Some(before), _) if is_short => Edit::new(Span::at(before.span.end), ", 0".repeat(count)),
        (None, Some(next)) if is_short => Edit::new(Span::at(next.span.start), "0, ".repeat(count)),
        (None, None) if is_short => Edit::new(Span::at(closer.start), vec!["0"; count].join(", ")),
        (_, Some(next)) => Edit::new(Span::new(given[at].span.start, next.span.start), ""),
        (before, None) => {
            Edit::new(Span::new(before.map_or(given[at].span.start, |before| before.span.end), closer.start), "")
        }
    };
    guess(if is_short { Advice::AddArguments(count) } else { Advice::RemoveArguments(count) }, [edit])
}

/// `printf(n)` and `scanf(&n)`
pub(super) fn missing_format(cx: &mut Context, value: Operand) -> Option<Suggestion> {
    let (call, position) =
        cx.tree.argument_at(value.span).filter(|(call, position)| position + 1 == call.arguments.len())?;
    let (family, function) =
        (Family::of(cx.callee_name(call))?, cx.value_of(cx.scopes.lookup(cx.key(call.name()?))?).ty);
    let converted = if family == Family::Scan { cx.types.pointee(value.ty)? } else { value.ty };
    let is_format =
        position + 1 == cx.types.parameters(function).len() && !matches!(call.arguments[position], Expr::Character(_));
    let format = format!("\"%{}\", ", ending(cx.types.number(converted).filter(|_| is_format)?, family));
    guess(Advice::AddFormat, [Edit::new(Span::at(value.span.start), format)])
}
