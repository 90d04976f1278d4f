//! `printf("%d", 1.5)`, and `scanf("%d", n)`.

use minic_ast::BinaryOp;
use minic_diagnostics::{Code, Edit, Span};
use minic_lexer::layout;
use minic_typed::formats::{Conversion, Family, Wanted};
use minic_typed::types::{Number, Type};
use minic_typed::{Expr, NodeKind};

use crate::context::Context;
use crate::format::Format;
use crate::format::Places;
use crate::messages::{Advice, Warning};
use crate::report::guess;
use crate::shapes::{Call, Shape, names};
use minic_typed::formats::ending;
use std::cell::OnceCell;

pub(crate) fn check(cx: &mut Context, call: Call<'_>, format: &Format<'_>) {
    // After a lost `,`, nothing says how many arguments were meant.
    if cx.findings_in(call.span).any(|(_, code)| code == Code::MissingToken) {
        return;
    }
    let place = |conversion: &Conversion| format.places(cx).shown(cx.source, conversion.bytes.clone());
    let (needed, given, callee) = (format.conversions.len(), format.arguments.len(), call.function.span());
    match format.conversions.last() {
        Some(last) if last.wanted == Wanted::Unknown => {
            cx.warn(place(last), Warning::UnknownConversion { callee }, None)
        }
        Some(last) if last.wanted == Wanted::Precision => {
            cx.warn(place(last), Warning::PrecisionInScan { callee }, None)
        }
        _ if given < needed => cx.warn(place(&format.conversions[given]), Warning::FormatCount { needed, given }, None),
        _ if given > needed => {
            let is_mistyped =
                |&at: &usize| matches!(format.text[at..], [b'&' | b'$', b'd' | b'f' | b'c' | b's' | b'l', ..]);
            let places = format.places(cx);
            let edits = Vec::from_iter(
                (0..format.text.len())
                    .filter(is_mistyped)
                    .filter_map(|at| Some(Edit::new(places.exact(at..at + 1)?, "%"))),
            );
            let fix = if needed + edits.len() == given { guess(Advice::Write("%".into()), edits) } else { None };
            cx.warn(format.arguments[needed].span(), Warning::FormatCount { needed, given }, fix);
        }
        _ => {
            let places = OnceCell::new();
            for (conversion, argument) in format.conversions.iter().zip(format.arguments) {
                if !suits(cx, format.family, conversion.wanted, argument.unconverted().ty()) {
                    wrong_argument(
                        cx,
                        callee,
                        format.family,
                        (conversion, places.get_or_init(|| format.places(cx))),
                        argument.unconverted(),
                    );
                }
            }
        }
    }
}

/// Signs do not matter: `%d` and `%u` both take `int` and `unsigned`. An array counts as its address.
fn suits(cx: &Context, family: Family, wanted: Wanted, ty: Type) -> bool {
    match (wanted, family, cx.types.number(ty)) {
        (Wanted::Unchecked | Wanted::Unknown | Wanted::Precision, ..) => true,
        (Wanted::Character, ..) => suits(cx, family, Wanted::Number(Number::Int), ty),
        (Wanted::Number(wanted), Family::Print, Some(Number::Float)) => wanted == Number::Double,
        (Wanted::Number(wanted), Family::Print, Some(number)) => number.promoted().signed() == wanted,
        _ => {
            ty.is_error()
                || ty.is_void()
                || cx.types.inner(ty).is_some_and(|pointee| address_suits(cx, family, wanted, pointee))
        }
    }
}

fn address_suits(cx: &Context, family: Family, wanted: Wanted, pointee: Type) -> bool {
    let is_stored = family == Family::Scan || matches!(wanted, Wanted::Count(_));
    let number = cx.types.number(pointee);
    !(is_stored && pointee.is_const())
        && match wanted {
            Wanted::Number(wanted) | Wanted::Count(wanted) => {
                is_stored && number.is_some_and(|number| number.signed() == wanted)
            }
            Wanted::Text => number.is_some_and(Number::is_character),
            _ => wanted == Wanted::Pointer,
        }
}

fn wrong_argument(
    cx: &mut Context,
    callee: Span,
    family: Family,
    (asked, places): (&Conversion, &Places),
    argument: Expr<'_>,
) {
    let (wanted, conversion) = (asked.wanted, places.shown(cx.source, asked.bytes.clone()));
    let (found, own, start) = (argument.ty(), argument.written(), Span::at(argument.span().start));
    let is_stored = family == Family::Scan || matches!(wanted, Wanted::Count(_));
    let is_place = matches!(argument.kind(), NodeKind::Load);
    let mismatch = Warning::WrongArgument { family, conversion, wanted, found };
    let (warning, fix) = match own.kind() {
        NodeKind::AddressOf if suits(cx, family, wanted, own.before().ty()) => (
            Warning::NeedlessAddress { family, conversion, variable: own.before().span() },
            guess(Advice::Remove("&"), [Edit::new(layout::first_character(cx.source, own.span()), "")]),
        ),
        _ if is_stored
            && is_place
            && (address_suits(cx, family, wanted, own.ty()) || cx.types.number(found).is_some()) =>
        {
            (
                Warning::MissingAddress { callee },
                guess(Advice::Add("&"), [Edit::new(start, "&")])
                    .filter(|_| address_suits(cx, family, wanted, own.ty())),
            )
        }
        // `printf("%.2f", sum / n)`
        NodeKind::Binary(BinaryOp::Divide, ..) if wanted == Wanted::Number(Number::Double) && !is_stored => {
            (mismatch, guess(Advice::DivideReals, [Edit::new(start, "(double) ")]))
        }
        _ if let Some(comma) = comma_in_index(cx, own) => {
            (mismatch, guess(Advice::OwnBrackets, [Edit::new(comma, "][")]))
        }
        _ => {
            let number =
                if is_stored { cx.types.pointee(found) } else { Some(found) }.and_then(|ty| cx.types.number(ty));
            let better = number.map(|number| ending(number, family)).or(cx.types.is_text(found).then_some("s"));
            let rewrite = better.zip(asked.ending.and_then(|start| places.exact(start..asked.bytes.end)));
            (
                mismatch,
                rewrite
                    .and_then(|(better, place)| guess(Advice::Write(format!("%{better}")), [Edit::new(place, better)])),
            )
        }
    };
    // It was meant to be filled, so a warning that it has no value would have the same cause.
    if is_stored && is_place && !own.0.iter().any(|node| matches!(node.kind, NodeKind::Load)) {
        names(own).take(1).for_each(|(variable, place)| cx.note_unknown_use(variable, place));
    }
    cx.warn(argument.span(), warning, fix);
}

/// `table[i, j]` means `table[j]`, which is a whole row.
fn comma_in_index(cx: &Context, argument: Expr<'_>) -> Option<Span> {
    let place = if matches!(argument.kind(), NodeKind::AddressOf) { argument.before() } else { argument };
    let index = place.as_element().filter(|_| cx.types.is_array(place.ty()))?.1.written();
    if let NodeKind::Comma(last) = index.kind() {
        Some(Span::new(index.before().span().end, last.span().start))
    } else {
        None
    }
}
