//! Error productions for the parts of C that minic lacks. Each reads past the whole construct, for one error.

use minic_diagnostics::Span;
use minic_lexer::TokenKind::*;
use minic_syntax::sets;

use crate::costs::habit;
use crate::message::{Advice, Feature, Message, SyntaxError};
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::Stream;
use crate::words::{self, Use};

pub(crate) fn lack(span: Span, feature: Feature) -> SyntaxError {
    Message::Lacks(feature).at(span)
}

/// The production whose first tokens fit. The caller tries it.
pub(crate) fn repair(stream: &mut Stream) -> Option<Repair> {
    match stream.kind(stream.here()) {
        Reserved => reserved(stream),
        LBrace if stream.kind_before(stream.here()) == LParen => statement_expression(stream),
        Name => old_style(stream),
        kind if sets::TYPE.contains(kind) && stream.now().is_in_arguments() => type_for_unknown_macro(stream),
        Static | Const | Volatile | Restrict | RBracket => word_in_brackets(stream),
        _ => None,
    }
}

/// A keyword that starts with `_`.
fn reserved(stream: &Stream) -> Option<Repair> {
    let here = stream.here();
    let error = lack(
        stream.span(here),
        if stream.text(here).starts_with("__") { Feature::Extension } else { Feature::Keyword },
    );
    let usage = words::reserved(stream.text(here));
    // `__asm__ volatile (…)`
    let open = here + 1 + usize::from(usage == Use::Item && matches!(stream.kind(here + 1), Volatile | Reserved));
    let end = stream.closer(open).filter(|_| stream.kind(open) == LParen).map_or(here + 1, |close| close + 1);
    let as_one = |kind| Repair::rough(stream, [Splice::replace(here..end, kind)], error.clone());
    Some(match usage {
        Use::Operator => as_one(MissingName),
        Use::Item if stream.now().is_between_statements() => as_one(MissingName).declaring(),
        Use::Type if !sets::TYPE.contains(stream.kind_before(here)) => as_one(MissingType),
        Use::Item | Use::Type | Use::Qualifier => Repair {
            suspicion: None,
            ..Repair::suggested(stream, vec![Splice::delete(here..end)], error, Advice::RemoveIt)
        },
    })
}

/// gcc's `({ f(); x; })`
fn statement_expression(stream: &mut Stream) -> Option<Repair> {
    let here = stream.here();
    let is_its_end = |stream: &Stream, close: usize| {
        matches!(stream.kind_before(close), Semicolon | RBrace) && stream.kind(close + 1) == RParen
    };
    let close = stream.far_closer(here).filter(|&close| is_its_end(stream, close))?;
    let error = lack(stream.span_over(here - 1, here), Feature::StatementExpressions);
    Some(Repair::rough(stream, [Splice::replace(here..close + 1, MissingName)], error).costing(habit::VALID_C))
}

/// `int sum(a, b) int a, b; {`
fn old_style(stream: &Stream) -> Option<Repair> {
    let here =
        Some(stream.here()).filter(|&here| stream.kind_before(here) == LParen && stream.now().is_in_parameters())?;
    let (close, brace) = (stream.closer(here - 1)?, stream.find(here, &[LBrace])?);
    let is_declared = |name: usize| (close..brace).any(|later| stream.text(later) == stream.text(name));
    let is_old = (here..close).all(|at| stream.kind(at) == Comma || stream.kind(at) == Name && is_declared(at))
        && sets::TYPE.contains(stream.kind(close + 1))
        && stream.kind_before(brace) == Semicolon;
    let error = lack(stream.span_over(here, close - 1), Feature::OldStyle);
    let splices = [Splice::delete(here..close), Splice::delete(close + 1..brace)];
    is_old.then(|| Repair::rough(stream, splices, error).declaring().costing(habit::VALID_C))
}

/// `int v[static 3]`, `int v[const]` and `int v[*]`, as parameters
fn word_in_brackets(stream: &Stream) -> Option<Repair> {
    let here = stream.here();
    let at = if (stream.kind_before(here), stream.kind(here)) == (Star, RBracket) { here - 1 } else { here };
    let is_word = stream.kind(at) != RBracket && stream.kind_before(at) == LBracket;
    let end = (at + 1..at + 5).find(|&next| !matches!(stream.kind(next), Static | Const | Volatile | Restrict))?;
    (is_word && stream.place(at - 1).is_in_parameters()).then(|| {
        Repair::rough(stream, [Splice::delete(at..end)], lack(stream.span(at), Feature::WordInBrackets))
            .costing(habit::VALID_C)
    })
}

/// `alignof(int)`. The header that has this macro was not read, and has had its error.
fn type_for_unknown_macro(stream: &Stream) -> Option<Repair> {
    let here = Some(stream.here()).filter(|_| stream.sources.has_unknown_header())?;
    let end = stream.find(here, &[Comma, RParen])?;
    let is_type =
        (here..end).all(|at| stream.kind(at) != Name || matches!(stream.kind_before(at), Struct | Union | Enum));
    let repair =
        Repair::rough(stream, [Splice::replace(here..end, MissingName)], lack(stream.span(here), Feature::Keyword));
    is_type.then(|| repair.silent_if(true).costing(habit::VALID_C))
}
