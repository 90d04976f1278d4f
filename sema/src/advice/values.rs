//! What to write in place of a value of the wrong type.

use minic_ast::{BinaryOp, Expr, Strings, UnaryOp};
use minic_diagnostics::{Edit, Span};
use minic_typed::types::Type;

use super::Advice;
use crate::context::Context;
use crate::report::{Suggestion, guess, hint, write};
use crate::value::{Operand, Value};
use minic_lexer::layout;

/// A small change to `value` after which it fits `target`.
pub(super) fn to_fit(cx: &mut Context, value: Operand, target: Type) -> Option<Suggestion> {
    let (span, wants_pointer) = (value.span, cx.types.pointee(target).is_some());
    let (start, first_character) = (Span::at(span.start), layout::first_character(cx.source, span));
    let (address, pointee) =
        (cx.types.pointer(value.ty), cx.types.pointee(value.ty).map(|inner| cx.types.decayed(inner)));
    let fits = |ty: Type| cx.fits(Value::of(ty.unqualified()).at(span), target);
    let (address_fits, pointee_fits) = (wants_pointer && fits(address), pointee.is_some_and(fits));
    if let Some(fix) = other_quotes(cx, value, target) {
        return Some(fix);
    } else if let Some(length) = repeated_length(cx, span).filter(|_| wants_pointer) {
        return guess(Advice::PassByName, [Edit::new(length, "")]);
    }
    match cx.tree.first_operator(span) {
        Some(UnaryOp::AddressOf) if pointee_fits => guess(Advice::Remove("&"), [Edit::new(first_character, "")]),
        _ if !value.has_address => None,
        Some(UnaryOp::Dereference) if address_fits => guess(Advice::Remove("*"), [Edit::new(first_character, "")]),
        _ if address_fits => guess(Advice::TakeAddress, [Edit::new(start, "&")]),
        _ if pointee_fits => guess(Advice::FollowPointer, [Edit::new(start, "*")]),
        _ => None,
    }
}

/// The `[10]` of `marks[10]`, if the declaration of `marks` has just that.
fn repeated_length(cx: &mut Context, element: Span) -> Option<Span> {
    let Expr::Name(&array) = cx.tree.expr_at(element)?.as_postfix()?.operand else { return None };
    let (length, declared) = (Span::new(array.span.end, element.end), cx.symbol_of(array)?.suffix_or_signature);
    declared.text(cx.source).starts_with(length.text(cx.source).trim_start()).then_some(length)
}

/// `"a"` where a character is wanted, or `'abc'` where a string is.
pub(super) fn other_quotes(cx: &mut Context, value: Operand, target: Type) -> Option<Suggestion> {
    let literal @ (Expr::Character(_) | Expr::Strings(Strings { pieces: [_], .. })) = cx.tree.expr_at(value.span)?
    else {
        return None;
    };
    let (text, mut bytes) = (Some(value.span.text(cx.source)).filter(|text| text.starts_with(['"', '\'']))?, 0);
    minic_lexer::literal_bytes(text, |_| bytes += 1).ok()?;
    let inside = text.get(1..text.len().checked_sub(1)?)?;
    match literal {
        Expr::Strings(_) if bytes == 0 && cx.types.is_integer(target) => write(value.span, r"'\0'"),
        Expr::Strings(_) if bytes == 1 && cx.types.is_integer(target) => {
            guess(Advice::SingleQuotes, [Edit::new(value.span, format!("'{}'", inside.replace('\'', "\\'")))])
        }
        Expr::Character(_) if cx.types.is_text(target) && !inside.contains('"') => {
            guess(Advice::DoubleQuotes, [Edit::new(value.span, format!("\"{inside}\""))])
        }
        _ => None,
    }
}

/// `case "-":` and `case x > 0:`
pub(super) fn for_case(cx: &mut Context, value: Operand) -> Option<Suggestion> {
    let is_test = |operator: BinaryOp| operator.is_comparison() || matches!(operator, BinaryOp::And | BinaryOp::Or);
    match cx.tree.expr_at(value.span)?.ungrouped() {
        Expr::Binary(chain) if chain.rest.iter().all(|step| is_test(step.operator.kind)) => hint(Advice::UseIf),
        _ => other_quotes(cx, value, Type::INT),
    }
}
