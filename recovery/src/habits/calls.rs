//! Calls and casts that are written like declarations, or lack their parentheses.

use minic_diagnostics::{Code, Diagnostic, Span};
use minic_lexer::TokenKind::*;
use minic_syntax::{Nonterminal as N, sets};

use crate::explain;
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{MAX_CLAUSE, Stream};

/// `max(int a, int b)` and `strlen(text[])`
pub(super) fn declared_arguments(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    let place = stream.place(here - usize::from(stream.kind(here) == RBracket && here > 0));
    let (call, open) = (place.owner(), stream.index_at(place.owner().opener.start));
    // As a whole top-level item, it is a prototype that lacks its result type.
    if call.head() != N::Call || place.block().is_none() && stream.clause_start(open) + 1 == open {
        return None;
    }
    let declared_part = |index: usize| {
        if (stream.kind(index), stream.kind(index + 1)) == (LBracket, RBracket) {
            return matches!(stream.kind(index + 2), Comma | RParen | LBracket)
                .then(|| Splice::delete(index..index + 2));
        }
        let is_type = |at: usize| {
            sets::TYPE.contains(stream.kind(at))
                || at > index && stream.kind(at) == Star
                || stream.kind_before(at) == Struct
        };
        let name = (index..index + 8).find(|&at| !is_type(at))?;
        let starts_argument = index == open + 1 || stream.kind_before(index) == Comma;
        (starts_argument && name > index && stream.kind(name) == Name).then(|| Splice::delete(index..name))
    };
    let splices: Vec<Splice> = (open + 1..stream.closer(open, MAX_CLAUSE)?).filter_map(declared_part).collect();
    let first = *splices.first().filter(|first| first.at <= here && here < first.end())?;
    if splices.iter().all(|splice| stream.kind(splice.at) == LBracket) {
        let error =
            Diagnostic::new(Code::MissingToken, stream.splice_span(first), "expected an index between `[` and `]`")
                .with_label("an array is passed by its name alone");
        let is_whole = |splice: &Splice| {
            stream.kind(splice.at - 1) == Name && matches!(stream.kind_before(splice.at - 1), LParen | Comma)
        };
        let make = if splices.iter().all(is_whole) { Repair::safe } else { Repair::suggested };
        return Some(make(stream, splices, error, "leave out the `[]`"));
    }
    let error = explain::unexpected(stream).with_label("an argument has no type before it");
    Some(Repair::suggested(stream, splices, error, "leave the types out of a call"))
}

/// `double(sum) / n`
pub(super) fn cast_as_call(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    if !stream.now().wants_operand() || !N::Basic.first().contains(stream.kind(here)) || stream.kind(here + 1) != LParen
    {
        return None;
    }
    let error = Diagnostic::new(
        Code::MissingParentheses,
        stream.span(here),
        format!("expected `(` and `)` around {}, to cast to it", explain::found(stream, here)),
    );
    Some(Repair::suggested(
        stream,
        vec![Splice::insert(here, LParen), Splice::insert(here + 1, RParen)],
        error,
        "add them",
    ))
}

/// `printf "done";`
pub(super) fn bare_arguments(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    if stream.kind(here) != StringLiteral || !stream.now().expects(N::Call) || stream.clause_start(here) + 1 != here {
        return None;
    }
    let end = (here..here + MAX_CLAUSE)
        .find(|&index| stream.kind(index) == Semicolon || index > here && stream.starts_line(index))?;
    let span = Span::new(stream.span(here).start, stream.span(end - 1).end);
    let error = Diagnostic::new(
        Code::MissingParentheses,
        span,
        format!("expected `(` and `)` around the arguments of {}", explain::found(stream, here - 1)),
    )
    .with_label("needs parentheses");
    Some(Repair::safe(stream, vec![Splice::insert(here, LParen), Splice::insert(end, RParen)], error, "add them"))
}
