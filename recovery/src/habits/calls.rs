//! Calls and casts that are written like declarations, or lack their parentheses.

use minic_diagnostics::{Certainty, Code, Edit, Span};
use minic_lexer::TokenKind::*;
use minic_syntax::{Nonterminal as N, sets};

use crate::findings::Excused;
use crate::message::{Advice, Message, SyntaxError};
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{MAX_CLAUSE, Stream};
use crate::{explain, words};

/// `max(int a, int b)` and `strlen(text[])`
pub(super) fn declared_arguments(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    if stream.kind(here) != RBracket && !sets::TYPE.contains(stream.kind(here)) {
        return None;
    }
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
        let error = SyntaxError::new(Code::MissingToken, stream.splice_span(first), Message::EmptyIndex);
        let is_whole = |splice: &Splice| {
            stream.kind(splice.end()) != LBracket
                && stream.kind(splice.at - 1) == Name
                && matches!(stream.kind_before(splice.at - 1), LParen | Comma)
        };
        let make = if splices.iter().all(is_whole) { Repair::safe } else { Repair::suggested };
        return Some(make(stream, splices, error, Advice::LeaveOutBrackets));
    }
    let message =
        Message::TypeInArgument(explain::expected(stream.now(), stream.kind(here)), explain::found(stream, here));
    let error = SyntaxError::new(Code::UnexpectedToken, stream.span(here), message);
    Some(Repair::suggested(stream, splices, error, Advice::LeaveOutTypes))
}

/// `double(sum) / n`
pub(super) fn cast_as_call(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    if !N::Basic.first().contains(stream.kind(here)) || !stream.now().wants_operand() || stream.kind(here + 1) != LParen
    {
        return None;
    }
    let error = SyntaxError::new(
        Code::MissingParentheses,
        stream.span(here),
        Message::CastAsCall(explain::found(stream, here)),
    );
    Some(Repair::suggested(
        stream,
        vec![Splice::insert(here, LParen), Splice::insert(here + 1, RParen)],
        error,
        Advice::AddThem,
    ))
}

/// `malloc(struct node)`
pub(super) fn type_as_argument(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    let is_in_type = |index| {
        sets::TYPE.contains(stream.kind(index)) || stream.kind(index) == Star || stream.kind_before(index) == Struct
    };
    let end = (here..here + 8).find(|&index| !is_in_type(index))?;
    if !sets::TYPE.contains(stream.kind(here))
        || !stream.now().is_in_arguments()
        || stream.kind(end) != RParen
        || !stream.text(stream.index_at(stream.now().owner().opener.start).checked_sub(1)?).ends_with("alloc")
    {
        return None;
    }
    let splice = Splice::replace(here..end, MissingName);
    let span = stream.splice_span(splice);
    let edits = vec![Edit::new(Span::at(span.start), "sizeof("), Edit::new(Span::at(span.end), ")")];
    let error = SyntaxError::new(Code::UnexpectedToken, span, Message::TypeAsSize);
    Some(Repair::doubtful(stream, vec![splice], error.with_fix(Certainty::Guess, Advice::TakeSize, edits)))
}

/// `printf "done";` and `free p;`
pub(super) fn bare_arguments(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    if !stream.now().expects(N::Call) || stream.clause_start(here) + 1 != here {
        return None;
    }
    let is_command = words::COMMANDS.contains(&stream.text(here - 1)) && !stream.starts_line(here);
    if stream.kind(here) != StringLiteral && !(is_command && matches!(stream.kind(here), Name | Integer | CharLiteral))
    {
        return None;
    }
    let end = (here..here + MAX_CLAUSE)
        .find(|&index| stream.kind(index) == Semicolon || index > here && stream.starts_line(index))?;
    let span = Span::new(stream.span(here).start, stream.span(end - 1).end);
    let error =
        SyntaxError::new(Code::MissingParentheses, span, Message::BareArguments(explain::found(stream, here - 1)));
    Some(Repair::safe(stream, vec![Splice::insert(here, LParen), Splice::insert(end, RParen)], error, Advice::AddThem))
}

/// `text.length()`
pub(super) fn method_call(stream: &Stream<'_, '_>, excused: &Excused<'_>) -> Option<Repair> {
    let (here, dot) = (stream.here(), stream.here().checked_sub(2)?);
    let is_method = matches!(stream.kind(dot), Dot | Arrow)
        && [here - 1, here, here + 1].map(|index| stream.kind(index)) == [Name, LParen, RParen];
    // A member that points to a function has had its error.
    if !is_method || excused.contains(stream.text(here - 1)) {
        return None;
    }
    let splice = Splice::delete(dot..here + 2);
    let error = SyntaxError::new(Code::UnexpectedToken, stream.splice_span(splice), Message::MethodCall);
    Some(Repair::doubtful(stream, vec![splice], error).plain())
}

/// `puts("say "yes" now");`
pub(super) fn quotes_in_string(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    let first = (here.saturating_sub(4)..here)
        .rfind(|&index| stream.kind(index) == StringLiteral && stream.touches_next(index))?;
    let is_word = |index: usize| {
        !matches!(stream.kind(index), Comma | Semicolon | StringLiteral | End) && !stream.starts_line(index)
    };
    let second =
        (first + 1..first + 16).find(|&index| !is_word(index)).filter(|&index| index >= here && index > first + 1)?;
    if stream.kind(second) != StringLiteral || !stream.touches_next(second - 1) {
        return None;
    }
    let inner = Span::new(stream.span(first).end - 1, stream.span(second).start + 1);
    let edits = vec![Edit::new(Span::at(inner.start), "\\"), Edit::new(Span::at(inner.end - 1), "\\")];
    let error = SyntaxError::new(Code::MalformedLiteral, inner, Message::QuotesInString).with_fix(
        Certainty::Guess,
        Advice::EscapeQuotes,
        edits,
    );
    Some(Repair::doubtful(stream, vec![Splice::replace(first..second + 1, MissingName)], error))
}
