//! `printf("%d", 1.5)`, and `scanf("%d", n)`.

use minic_ast::{BinaryOp, Call, Expr, UnaryOp};
use minic_diagnostics::{Code, Edit, Span};
use minic_typed::types::{Number, Type};

use crate::advice::Advice;
use crate::context::Context;
use crate::library::formats::{Conversion, Family, Format, Wanted, ending};
use crate::report::guess;
use crate::value::Operand;
use crate::warnings::Warning;
use crate::warnings::shapes::operator_of;

pub(crate) fn check(cx: &mut Context, call: &Call<'_>, format: &Format, values: &[Operand]) {
    // After a lost `,`, nothing says how many arguments were meant.
    if cx.findings.codes_inside(call.span).any(|code| code == Code::MissingToken) {
        return;
    }
    let (arguments, callee) = (&call.arguments[format.first_argument..], call.callee.span());
    let (needed, given) = (format.conversions.len(), arguments.len());
    match format.conversions.last().map(|last| (last.span, last.wanted)) {
        Some((span, Wanted::Unknown)) => cx.warn(span, Warning::UnknownConversion { callee }, None),
        Some((span, Wanted::Precision)) => cx.warn(span, Warning::PrecisionInScan { callee }, None),
        _ if given < needed => cx.warn(format.conversions[given].span, Warning::FormatCount { needed, given }, None),
        _ if given > needed => {
            let edits: Vec<Edit> = format.mistyped_percents().map(|sign| Edit::new(sign, "%")).collect();
            let fix = if needed + edits.len() == given { guess(Advice::Write("%".into()), edits) } else { None };
            cx.warn(arguments[needed].span(), Warning::FormatCount { needed, given }, fix);
        }
        _ => {
            for (position, &conversion) in format.conversions.iter().enumerate() {
                let value = &values[format.first_argument + position];
                if !suits(cx, format.family, conversion.wanted, value.ty) {
                    wrong_argument(cx, call, format.family, conversion, arguments[position], value);
                }
            }
        }
    }
}

/// Signs do not matter: `%d` and `%u` both take `int` and `unsigned`.
fn suits(cx: &Context, family: Family, wanted: Wanted, ty: Type) -> bool {
    let pointee = cx.types.pointee(ty).filter(|pointee| family == Family::Print || !pointee.is_const());
    match (wanted, family) {
        _ if ty.is_error() => true,
        (Wanted::Character, _) => suits(cx, family, Wanted::Number(Number::Int), ty),
        (Wanted::Number(wanted), Family::Print) => cx.types.number(ty).is_some_and(|number| match number {
            Number::Float => wanted == Number::Double,
            _ => number.promoted().signed() == wanted,
        }),
        (Wanted::Number(wanted), Family::Scan) => {
            pointee.and_then(|pointee| cx.types.number(pointee)).is_some_and(|number| number.signed() == wanted)
        }
        (Wanted::Count(number), _) => suits(cx, Family::Scan, Wanted::Number(number), ty),
        (Wanted::Text, _) => pointee.is_some() && cx.types.is_text(ty),
        (Wanted::Pointer, _) => pointee.is_some(),
        (Wanted::Unchecked | Wanted::Unknown | Wanted::Precision, _) => true,
    }
}

#[cold]
fn wrong_argument(
    cx: &mut Context,
    call: &Call<'_>,
    family: Family,
    conversion: Conversion,
    argument: Expr<'_>,
    value: &Operand,
) {
    let is_stored = family == Family::Scan || matches!(conversion.wanted, Wanted::Count(_));
    let address = value.has_address.then(|| cx.types.pointer(value.ty));
    let inner = cx.types.pointee(value.ty).map(|inner| cx.types.decayed(inner));
    let would_suit = |ty: Option<Type>| ty.is_some_and(|ty| suits(cx, family, conversion.wanted, ty));
    let converted = if is_stored { cx.types.pointee(value.ty) } else { Some(value.ty) };
    let better = converted.and_then(|ty| cx.types.number(ty)).map(|number| ending(number, family));
    let rewrite = better.or(cx.types.is_text(value.ty).then_some("s")).zip(conversion.ending);
    let rewrite =
        rewrite.and_then(|(better, ending)| guess(Advice::Write(format!("%{better}")), [Edit::new(ending, better)]));
    let (warning, fix) = match argument {
        Expr::Prefix(prefix) if prefix.operator.kind == UnaryOp::AddressOf && would_suit(inner) => (
            Warning::NeedlessAddress { family, conversion: conversion.span, variable: prefix.operand.span() },
            guess(Advice::Remove("&"), [Edit::new(prefix.operator.span, "")]),
        ),
        _ if is_stored && (would_suit(address) || value.has_address && cx.types.number(value.ty).is_some()) => (
            Warning::MissingAddress { callee: call.callee.span() },
            guess(Advice::Add("&"), [Edit::new(Span::at(value.span.start), "&")]).filter(|_| would_suit(address)),
        ),
        // `printf("%.2f", sum / n)`
        _ if conversion.wanted == Wanted::Number(Number::Double)
            && !is_stored
            && operator_of(argument) == Some(BinaryOp::Divide) =>
        {
            (
                Warning::WrongArgument { family, conversion, found: value.ty },
                guess(Advice::DivideReals, [Edit::new(Span::at(value.span.start), "(double) ")]),
            )
        }
        _ => (Warning::WrongArgument { family, conversion, found: value.ty }, rewrite),
    };
    if let (true, Expr::Name(&name)) = (is_stored, argument) {
        // It was meant to be filled, so a warning that it has no value would have the same cause.
        cx.mark_used_and_assigned(name);
    }
    cx.warn(value.span, warning, fix);
}
