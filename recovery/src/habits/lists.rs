//! Parameters, arguments, variables and the parts of a `for` header.

use minic_diagnostics::{Certainty, Code, Diagnostic, Edit, Span, quote};
use minic_lexer::TokenKind::*;
use minic_syntax::{Nonterminal as N, sets};

use crate::explain;
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{MAX_CLAUSE, Stream};

/// `for (i = 0, i < n, i++)`, or the same with colons
pub(crate) fn separators_in_for(stream: &Stream<'_, '_>) -> Option<Repair> {
    let header = stream.now().bracket().filter(|_| stream.now().is_in_for_clause())?;
    let open = stream.index_at(header.opener.start);
    let mut depth = 0;
    let separators: Vec<usize> = (open + 1..stream.closer(open, MAX_CLAUSE)?)
        .filter(|&index| {
            depth += i32::from(stream.kind(index) == LParen) - i32::from(stream.kind(index) == RParen);
            depth == 0 && matches!(stream.kind(index), Comma | Colon | Semicolon)
        })
        .collect();
    let commas = separators.iter().filter(|&&index| stream.kind(index) != Semicolon);
    let splices: Vec<Splice> = commas.map(|&index| Splice::replace(index..index + 1, Semicolon)).collect();
    let first = splices.first().filter(|first| separators.len() == 2 && first.at <= stream.here())?;
    let error = Diagnostic::new(
        Code::WrongSeparator,
        stream.span(first.at),
        format!("expected `;` in the `for` header, found {}", explain::found(stream, first.at)),
    )
    .with_label("expected `;`");
    // With one comma, `for (int i = 0, j = 0; i < j)` may lack its last part instead.
    let is_safe = splices.len() == 2 || !sets::ASSIGN.contains(stream.kind(first.at + 2));
    let make = if is_safe { Repair::safe } else { Repair::suggested };
    Some(make(stream, splices, error, "separate its three parts with `;`"))
}

/// `int f(a, b);` and `int f(int a, b);`
pub(crate) fn untyped_parameters(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    let is_untyped = |&index: &usize| {
        matches!(stream.kind_before(index), LParen | Comma)
            && stream.kind(index) == Name
            && matches!(stream.kind(index + 1), Comma | RParen)
    };
    if !stream.now().is_in_parameters() || !is_untyped(&here) {
        return None;
    }
    let list = (here..here + MAX_CLAUSE)
        .take_while(|&index| matches!(stream.kind(index), Name | Comma) || sets::TYPE.contains(stream.kind(index)));
    let splices: Vec<Splice> = list.filter(is_untyped).map(|index| Splice::insert(index, MissingType)).collect();
    let earlier = here.checked_sub(3).filter(|_| stream.kind_before(here) == Comma).map(|index| stream.kind(index));
    let likely = if earlier == Some(Float) { "float " } else { "int " };
    let edits = splices.iter().map(|&splice| Edit::new(stream.splice_span(splice), likely)).collect();
    let message = format!("expected a type before the parameter {}", quote(stream.text(here)));
    let error = Diagnostic::new(Code::UntypedParameter, stream.span(here), message).with_label("this has no type");
    let error = error.with_fix(Certainty::Guess, "give each parameter a type of its own", edits);
    Some(Repair::doubtful(stream, splices, error))
}

/// `int main {`
pub(crate) fn no_parameters(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    if !stream.now().expects(N::Declared) || stream.kind(here) != LBrace || stream.surplus() > 0 {
        return None;
    }
    let splices = vec![Splice::insert(here, LParen), Splice::insert(here, RParen)];
    let place = Span::at(stream.span(here - 1).end);
    let error =
        Diagnostic::new(Code::MissingParentheses, place, "expected `(` and `)` after the function's name, found `{`")
            .with_label("even a function with no parameters has them")
            .with_fix(Certainty::Guess, "add them", vec![Edit::new(place, "()")]);
    Some(Repair::doubtful(stream, splices, error))
}

/// `int a, float b;`
pub(crate) fn second_type(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    let has_second_type = sets::TYPE.contains(stream.kind(here)) && stream.kind(here + 1) == Name;
    if !has_second_type || stream.kind_before(here) != Comma || stream.now().config.head() != N::MoreVars {
        return None;
    }
    let message = format!("expected `;` before {}, found `,`", explain::found(stream, here));
    let error = Diagnostic::new(Code::WrongSeparator, stream.span(here - 1), message)
        .with_label("expected `;`")
        .with_secondary(stream.span(here), "a type starts a new declaration");
    let splices = vec![Splice::replace(here - 1..here, Semicolon)];
    let suspicion = Repair::doubtful(stream, vec![Splice::delete(here..here + 1)], error.clone()).suspicion;
    let repair = Repair::safe(stream, splices, error, "end the first declaration");
    (!stream.now().is_in_for_clause()).then_some(Repair { suspicion, ..repair })
}

/// `x = max(int a, int b);`
pub(crate) fn typed_arguments(stream: &Stream<'_, '_>) -> Option<Repair> {
    let (here, call) = (stream.here(), stream.now().owner());
    let is_typed = |&index: &usize| {
        matches!(stream.kind_before(index), LParen | Comma)
            && sets::TYPE.contains(stream.kind(index))
            && stream.kind(index + 1) == Name
    };
    // As a whole top-level item, it is a prototype that lacks its result type.
    let open = stream.index_at(call.opener.start);
    let is_prototype = stream.now().block().is_none() && stream.clause_start(open) + 1 == open;
    if call.head() != N::Call || !is_typed(&here) || is_prototype {
        return None;
    }
    let splices = (here..stream.closer(open, MAX_CLAUSE)?)
        .filter(is_typed)
        .map(|index| Splice::delete(index..index + 1))
        .collect();
    let error = explain::unexpected(stream).with_label("an argument has no type before it");
    Some(Repair::suggested(stream, splices, error, "leave the types out of a call"))
}
